//! Reads the statements that only a file which begins with `core;` has.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use super::rules::Parser;
use super::{Fault, Limit, Loaded, Signature, Statement, keep, notations};
use crate::library::{Primitive, primitive};
use crate::term::{Form, JUDGMENT, Law, Notation, Shape, Sort};
use crate::{Clause, Condition, Pattern, Rule, Test, Theory};

static OF_CLAUSES: Theory = Theory { title: "", source: "", judgments: &[], is_lemmas: false };

impl Signature {
    /// Moves the arguments past `width` to a form of their own, and so on.
    pub(super) fn narrow(&mut self, form: Form, width: usize, place: &'static str) -> Loaded<Form> {
        if form.args.len() <= width {
            return Ok(form);
        }
        let (own, later) = form.args.split_at(width - 1);
        let name = format!("{}:{}", form.sort.name, form.keyword).leak();
        let sort = keep(Sort { is_pattern: true, ..Sort::new(name) });
        let is_hidden =
            self.hidden.contains(&form.sort) || later.iter().any(|it| self.hidden.contains(it));
        self.hidden.extend(is_hidden.then_some(sort));
        let rest = keep(self.narrow(
            Form { shape: Shape::Rest, ..Form::new("", later, sort) },
            3,
            place,
        )?);
        self.forms.push((rest, place));
        Ok(Form { args: [own, &[sort]].concat().leak(), rest: Some(rest), ..form })
    }

    /// The rest of a list: `of SORT ["NOTATION OF A CELL" "THAT OF THE EMPTY LIST"]`.
    pub(super) fn list(&mut self, statement: &mut Statement, sort: &'static Sort) -> Loaded<()> {
        statement.expect("of")?;
        let (args, place) = (vec![self.known_sort(statement)?, sort].leak(), statement.peek());
        let notation = notations::parse(1, statement.string().unwrap_or("{1}, {2}"), 2, place)?;
        if sort.is_text && !args[0].has_numbers {
            return Err(Fault::Breaks("a text is a list of numbers").at(sort.name));
        }
        let cell = Form { shape: Shape::Cell, notation, ..Form::new("cons", args, sort) };
        let shape = Shape::List(self.add(cell, sort.name)?);
        let notation =
            notations::parse(Notation::ATOM, statement.string().unwrap_or("•"), 0, place)?;
        self.add(Form { shape, notation, ..Form::new("list", &[], sort) }, sort.name)?;
        statement.end()
    }

    /// `binds I in J..., ...` after the `binds`.
    pub(super) fn scopes(statement: &mut Statement, args: &[&Sort]) -> Loaded<Law> {
        let mut scopes = vec![0; args.len()];
        let position = |statement: &mut Statement| {
            let word = statement.next();
            let at = word.parse::<usize>().ok().filter(|at| (1..=args.len()).contains(at));
            at.map(|at| at - 1).ok_or(Fault::Unknown("argument", Vec::new()).at(word))
        };
        while scopes.iter().all(|&scope| scope == 0) || statement.eat(",") {
            let (place, binder) = (statement.peek(), position(statement)?);
            statement.expect("in")?;
            scopes[binder] |= 1 << position(statement)?;
            while statement.has_word() {
                scopes[binder] |= 1 << position(statement)?;
            }
            if !args[binder].is_pattern {
                let law = "this binder must be of a sort of `names`, or be a pattern or a list";
                return Err(Fault::Breaks(law).at(place));
            }
        }
        Ok(Law::Binds(scopes.leak()))
    }

    /// `set`, or `map [default CONSTANT]`, after the `is`.
    pub(super) fn unordered(&self, statement: &mut Statement, args: &[&Sort]) -> Loaded<Law> {
        let (place, is_map) = (
            statement.peek(),
            statement.one_of("law", [("set", false), ("map", true)].into_iter())?,
        );
        let form_of =
            |sort: &Sort, shape| self.forms().find(|it| it.sort == sort && it.shape == shape);
        let cell =
            args.first().filter(|_| args.len() == 1).and_then(|list| form_of(list, Shape::Cell));
        let pair = cell.and_then(|cell| form_of(cell.args[0], Shape::Tuple));
        match pair.filter(|pair| pair.args.len() == 2 && pair.law.is_none()) {
            _ if cell.is_some() && !is_map => Ok(Law::Set),
            Some(pair) if statement.eat("default") => {
                let mut parser = Parser::new(self, self.forms.len(), statement.clone());
                let default = parser.term(pair.args[1])?;
                statement.at = parser.statement.at;
                let is_constant = default.metavariables() == 0 && default.parts().is_empty();
                is_constant
                    .then_some(Law::Map(Some(default)))
                    .ok_or(Fault::Expected("a constant").at(place))
            }
            Some(_) => Ok(Law::Map(None)),
            None => {
                Err(Fault::Breaks("a set has one list as its argument, and a map a list of pairs")
                    .at(place))
            }
        }
    }

    /// `function NAME SORT...: SORT`
    pub(super) fn function(&mut self, statement: &mut Statement) -> Loaded<()> {
        statement.next();
        let (name, mut args) = (statement.name("function", "_-'.")?, Vec::new());
        while !statement.eat(":") {
            Limit::CoreArguments.admit(args.len() + 1, statement.peek())?;
            args.push(self.known_sort(statement)?);
        }
        if let Some(first) = self.functions.iter().find(|it| it.keyword == name) {
            return Err(Fault::Repeated("function", first.keyword).at(name));
        }
        // No certificate has a call, so its later arguments must not join the syntax.
        let (known, result) = (self.forms.len(), self.known_sort(statement)?);
        let form = self.narrow(Form::new(name, args.leak(), result), 3, name)?;
        self.forms.truncate(known);
        self.functions.push(keep(form));
        statement.end()
    }

    /// `name SORT: NAME`
    pub(super) fn given_name(&mut self, statement: &mut Statement) -> Loaded<()> {
        statement.next();
        let (place, sort) = (statement.peek(), self.known_sort(statement)?);
        statement.expect(":")?;
        let name = statement.name("name", "_'")?;
        if sort.space == 0 || self.given.iter().any(|it| it.0 == name) {
            return Err(
                Fault::Breaks("a name is given once, in a sort of names or atoms").at(place)
            );
        }
        self.given.push((name, sort));
        statement.end()
    }

    /// `clause NAME TERM... = TERM [if CONDITION, ...] [where CONDITION, ...]`, and whose it is.
    pub(super) fn clause(&self, statement: Statement) -> Loaded<(usize, Clause)> {
        let mut parser = Parser::new(self, self.forms.len(), statement);
        parser.statement.next();
        let (text, name) = (parser.statement.rest(), parser.statement.peek());
        let (function, form) = parser.function()?;
        let call = Pattern::Form(form, parser.arguments(form)?.leak());
        parser.statement.expect("=")?;
        let (conclusion, mut bound) = (parser.term(form.sort)?, call.metavariables());
        let mut conditions = parser.conditions("if", &mut bound)?;
        let guards = conditions.len();
        conditions.extend(parser.conditions("where", &mut bound)?);
        parser.require(&conclusion, bound, 0)?;
        parser.statement.end()?;
        let rule = Rule {
            name,
            theory: &OF_CLAUSES,
            text,
            metavariables: parser.metavariables.leak(),
            premises: vec![call].leak(),
            sequences: &[],
            repeated: None,
            conclusion,
            conditions: conditions.leak(),
        };
        Ok((function, Clause { rule, guards }))
    }
}

impl Parser<'_> {
    pub fn function(&mut self) -> Loaded<(usize, &'static Form)> {
        let all = self.signature.functions.iter().enumerate();
        self.statement.one_of("function", all.map(|(at, &form)| (form.keyword, (at, form))))
    }

    /// One for each of the form's arguments as they are written, and then packed.
    pub fn arguments(&mut self, form: &Form) -> Loaded<Vec<Pattern>> {
        let mut args = form.sorts().map(|sort| self.term(sort)).collect::<Loaded<Vec<_>>>()?;
        form.pack(&mut args, &mut |rest, later| Pattern::Form(rest, later.leak()));
        Ok(args)
    }

    /// `NAME TERM... RESULT`, after the `call`.
    pub fn call(&mut self) -> Loaded<(&'static Condition, &'static [Pattern])> {
        static CALL: Primitive = primitive("call", &[], "", Test::Function(crate::functions::call));
        let (function, form) = self.function()?;
        let mut args = self.arguments(form)?;
        args.push(self.term(form.sort)?);
        let form = Form::new(CALL.keyword, [form.args, &[form.sort]].concat().leak(), &JUDGMENT);
        Ok((keep(Condition { form, primitive: &CALL, builds: &[], function }), args.leak()))
    }
}
