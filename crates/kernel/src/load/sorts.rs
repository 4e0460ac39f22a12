//! Reads the declarations of sorts and environments.

use alloc::format;
use alloc::vec;

use super::{Fault, Limit, Loaded, Signature, Statement, keep, notations};
use crate::term::{Form, JUDGMENT, Notation, OP, Piece, Shape, Sort, VAR};

impl Signature {
    pub(super) fn known_sort(&self, statement: &mut Statement) -> Loaded<&'static Sort> {
        statement.one_of("sort", self.sorts.iter().map(|&(sort, _)| (sort.name, sort)))
    }

    /// `sort NAME [as LETTERS] [with ATOMS, ...] [hidden]`, or `environment NAME [as LETTERS]`.
    pub(super) fn sort(&mut self, statement: &mut Statement) -> Loaded<()> {
        let (is_environment, name) = (statement.next() != "sort", statement.name("sort", "_-")?);
        Limit::Sorts.admit(self.sorts.len() - 1, name)?;
        if let Some(&(_, first)) = self.sorts.iter().find(|(known, _)| known.name == name) {
            return Err(Fault::Repeated("sort", first).at(name));
        } else if [JUDGMENT.name, OP.name].contains(&name) {
            return Err(Fault::Repeated("sort", "").at(name));
        }
        let letters = if statement.eat("as") { statement.name("stem", "")? } else { &name[..1] };
        if letters.contains(|c: char| c.is_ascii_digit()) {
            return Err(Fault::BadName("stem").at(letters));
        }
        let (mut sort, mut has_operators) =
            (Sort { abbreviation: letters, ..Sort::new(name) }, false);
        let mut separator = "with";
        while !is_environment && statement.eat(core::mem::replace(&mut separator, ",")) {
            let kinds = ["numbers", "indices", "variables", "operators"].map(|it| (it, it));
            match statement.one_of("kind of term", kinds.into_iter())? {
                "numbers" => (sort.has_numbers, sort.has_negatives) = (true, true),
                "indices" => sort.has_numbers = true,
                "variables" => sort.has_variables = true,
                _ => has_operators = true,
            }
        }
        let sort = keep(sort);
        self.sorts.push((sort, name));
        if has_operators {
            let form = Form::new("OP", vec![&OP, sort, sort].leak(), sort);
            self.add(Form { shape: Shape::Operation, ..form }, name)?;
        }
        if is_environment {
            return Ok(());
        }
        self.hidden.extend(statement.eat("hidden").then_some(sort));
        statement.end()
    }

    /// The rest of an environment: `of SORT ["NOTATION OF ONE BINDING"]`.
    pub(super) fn environment(&mut self, statement: &mut Statement) -> Loaded<()> {
        let name = statement.word(1);
        let sort = self.sorts.iter().find(|(sort, _)| sort.name == name).expect("declared").0;
        statement.expect("of")?;
        let args = vec![&VAR, self.known_sort(statement)?, sort].leak();
        let (place, binding) = (statement.peek(), statement.string().unwrap_or("{1}:{2}"));
        let own = notations::parse(0, binding, 2, place)?;
        notations::parse(0, format!("{{3}}, {binding}").leak(), 3, place)?;
        let older = [Piece::Argument { at: 2, level: 0 }, Piece::Symbols(", ")];
        let notation = Notation::of(0, &[&older, own.pieces()].concat());
        let bind = self.add(Form { notation, ..Form::new("bind", args, sort) }, name)?;
        let notation = const { Notation::parse(Notation::ATOM, "∅").unwrap() };
        let empty = Form { shape: Shape::Bindings(bind), notation, ..Form::new("env", &[], sort) };
        self.add(empty, name)?;
        statement.end()
    }
}
