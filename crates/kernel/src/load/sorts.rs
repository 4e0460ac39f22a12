//! Reads the declarations of sorts and environments.

use alloc::format;
use alloc::vec;

use super::{Fault, Limit, Loaded, Signature, Statement, keep, notations};
use crate::term::{Form, JUDGMENT, Notation, OP, Piece, SPACES, Shape, Sort, VAR};

/// Only the core has those after the fourth.
const KINDS: [&str; 7] =
    ["numbers", "indices", "variables", "operators", "names", "atoms", "patterns"];

impl Signature {
    pub(super) fn known_sort(&self, statement: &mut Statement) -> Loaded<&'static Sort> {
        statement.one_of("sort", self.sorts.iter().map(|&(sort, _)| (sort.name, sort)))
    }

    /// The one that this statement has declared.
    pub(super) fn declared(&self, statement: &Statement) -> &'static Sort {
        self.sorts.iter().find(|(sort, _)| sort.name == statement.word(1)).expect("declared").0
    }

    /// The number of a new name space, of names or of atoms.
    fn new_space(&self, is_for_atoms: bool, place: &'static str) -> Loaded<u8> {
        let before = SPACES * u8::from(is_for_atoms);
        let own = self
            .sorts
            .iter()
            .filter_map(|it| it.0.space.checked_sub(before).filter(|&it| it <= SPACES));
        let count = own.max().unwrap_or(0) + 1;
        Limit::Spaces.admit(count.into(), place).map(|()| before + count)
    }

    /// `sort NAME [as LETTERS] [with KIND, ...] [hidden]`, or the beginning of an environment or a list.
    pub(super) fn sort(&mut self, statement: &mut Statement) -> Loaded<()> {
        let kind = statement.next();
        let name = statement.name("sort", if self.is_core { "_-." } else { "_-" })?;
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
        while kind != "environment" && statement.eat(core::mem::replace(&mut separator, ",")) {
            let named = self.sorts.iter().map(|it| it.0).filter(|it| it.space != 0);
            let kinds = match (kind, self.is_core) {
                ("list", _) => &["text"][..],
                (_, false) => &KINDS[..4],
                _ => &KINDS,
            };
            let (place, had_variables) = (statement.peek(), sort.has_variables);
            let kinds = kinds.iter().map(|&it| (it, (it, 0)));
            let named =
                named.filter(|_| kind == "sort").map(|it| (it.name, ("variables", it.space)));
            let (word, space) = statement.one_of("kind of term", kinds.chain(named))?;
            match word {
                "numbers" => (sort.has_numbers, sort.has_negatives) = (true, true),
                "indices" => sort.has_numbers = true,
                "variables" if had_variables && sort.space == space => {}
                "variables" | "names" | "atoms" if had_variables => {
                    return Err(Fault::Breaks("a sort has names of one kind at most").at(place));
                }
                "variables" => (sort.has_variables, sort.space) = (true, space),
                "names" | "atoms" => {
                    (sort.has_variables, sort.space) =
                        (true, self.new_space(word == "atoms", name)?);
                    sort.is_pattern |= word == "names";
                }
                "patterns" => sort.is_pattern = true,
                "text" => sort.is_text = true,
                _ => has_operators = true,
            }
        }
        sort.is_pattern |= kind == "list";
        let sort = keep(sort);
        self.sorts.push((sort, name));
        if has_operators {
            let form = Form::new("OP", vec![&OP, sort, sort].leak(), sort);
            self.add(Form { shape: Shape::Operation, ..form }, name)?;
        }
        self.hidden.extend((kind != "environment" && statement.eat("hidden")).then_some(sort));
        let hidden = if self.is_core { self.hidden.len() } else { 0 };
        Limit::Sorts.admit(self.sorts.len() - 2 - hidden, name)?;
        if kind == "sort" { statement.end() } else { Ok(()) }
    }

    /// The rest of an environment: `of SORT ["NOTATION OF ONE BINDING"]`.
    pub(super) fn environment(
        &mut self,
        statement: &mut Statement,
        sort: &'static Sort,
    ) -> Loaded<()> {
        let name = statement.word(1);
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
