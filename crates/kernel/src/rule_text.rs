//! Turns the text of a theory's rules into patterns.
//!
//! ```text
//! name: premise, ... [for table element in collection] ⊢ conclusion [if condition, ...];
//! ```
//!
//! A word that is no keyword is a metavariable. One that starts with `n` stands for a number, with
//! `x` or `y` for a variable, and with `t` for a table. The texts are constants of this crate, so a
//! mistake in one, an ill-sorted pattern included, is a panic that every test meets.

use alloc::vec::Vec;

use super::matcher::MAX_METAVARIABLES;
use super::rule::Repeated;
use super::rules::JUDGMENT;
use super::{Pattern, Range, Rule, System, Theory};
use crate::term::{Form, Shape, Sort};

pub fn parse(system: &'static System, theory: &'static Theory) -> impl Iterator<Item = Rule> {
    let texts = theory.rules.split(';').filter(|text| !text.trim().is_empty());
    texts.map(move |text| Parser { system, theory, rest: text, metavariables: Vec::new() }.rule())
}

struct Parser {
    system: &'static System,
    theory: &'static Theory,
    rest: &'static str,
    metavariables: Vec<(&'static str, &'static Sort)>,
}

impl Parser {
    fn peek(&self) -> &'static str {
        let rest = self.rest.trim_start();
        let end = rest.find(|c: char| c.is_whitespace() || "(),:".contains(c));
        &rest[..end.map_or(rest.len(), |end| end.max(1))]
    }

    fn next(&mut self) -> &'static str {
        let word = self.peek();
        self.rest = &self.rest.trim_start()[word.len()..];
        word
    }

    fn eat(&mut self, word: &str) -> bool {
        self.peek() == word && self.next() == word
    }

    fn expect(&mut self, word: &str) {
        assert!(self.eat(word), "expected `{word}` before `{}`", self.rest);
    }

    fn forms(&self) -> impl Iterator<Item = &'static Form> + use<> {
        self.system.forms().chain(self.theory.inner_forms.iter().copied())
    }

    fn rule(mut self) -> Rule {
        let (name, theory) = (self.next(), self.theory);
        self.expect(":");
        let (text, mut premises) = (self.rest, Vec::new());
        while !matches!(self.peek(), "⊢" | "for") {
            premises.push(self.compound(&JUDGMENT));
            self.eat(",");
        }
        let repeated = self.eat("for").then(|| self.repeated(premises.pop().expect("a premise")));
        self.expect("⊢");
        let conclusion = self.compound(&JUDGMENT);
        let mut conditions = Vec::new();
        while self.eat("if") || self.eat(",") {
            let keyword = self.next();
            let known = theory.conditions.iter().find(|known| known.form.keyword == keyword);
            let condition = *known.expect("a condition of this theory");
            conditions.push((condition, self.args(&condition.form)));
        }
        self.expect("");
        let metavariables = self.metavariables;
        assert!(metavariables.len() <= MAX_METAVARIABLES, "in {name}");
        Rule { name, theory, text, metavariables, premises, repeated, conclusion, conditions }
    }

    fn repeated(&mut self, premise: Pattern) -> Repeated {
        let keyword = self.next();
        let form = self.forms().find(|form| form.keyword == keyword).expect("a collection");
        let element = self.term(form.args[0]);
        self.expect("in");
        Repeated { premise, element, collection: self.term(form.sort) }
    }

    fn args(&mut self, form: &'static Form) -> Vec<Pattern> {
        form.args.iter().map(|sort| self.term(sort)).collect()
    }

    fn keyword(&mut self, sort: &'static Sort) -> Option<&'static Form> {
        let word = self.peek();
        self.forms()
            .find(|form| form.sort == sort && form.keyword == word)
            .filter(|_| self.eat(word))
    }

    fn compound(&mut self, sort: &'static Sort) -> Pattern {
        let headless = |form: &&Form| {
            form.sort == sort && matches!(form.shape, Shape::Tuple | Shape::Operation)
        };
        let form = self.keyword(sort).or_else(|| self.forms().find(headless));
        let form = form.unwrap_or_else(|| panic!("expected a {sort:?} at `{}`", self.rest));
        Pattern::Form(form, self.args(form))
    }

    fn term(&mut self, sort: &'static Sort) -> Pattern {
        if self.eat("(") {
            let pattern = self.compound(sort);
            self.expect(")");
            return pattern;
        }
        if let Some(constant) = self.keyword(sort) {
            return Pattern::Form(constant, self.args(constant));
        }
        let name = self.next();
        let range = match name.chars().next() {
            Some('0') => return Pattern::Zero,
            Some('n') => Range::Number,
            Some('x' | 'y') => Range::Variable,
            Some('t') => Range::Collection,
            _ => Range::Any,
        };
        let known = self.metavariables.iter().position(|known| known.0 == name);
        let number = known.unwrap_or_else(|| {
            self.metavariables.push((name, sort));
            self.metavariables.len() - 1
        });
        let well_sorted = match range {
            Range::Number => sort.has_numbers,
            Range::Variable => sort.has_variables,
            _ => self.metavariables[number].1 == sort,
        };
        assert!(well_sorted, "`{name}` is no {sort:?}");
        Pattern::Meta(number, range)
    }
}
