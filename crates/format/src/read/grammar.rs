//! A system's forms, arranged so that the reader finds one in a few integer comparisons.

use super::lexer::first_word;
use crate::kernel::System;
use crate::term::{Form, JUDGMENT, OP, Shape, Sort, VAR};

/// What the members of a list are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Members {
    Arguments,
    Elements,
    /// The collections of a `union`.
    Parts,
    /// The `(name value)` lists of an environment.
    Bindings,
    NameAndValue,
}

/// One way to write a list.
#[derive(Clone, Copy)]
pub struct Production {
    pub form: &'static Form,
    pub members: Members,
    /// How many members it needs, and how many it may have besides `(name value)` lists.
    pub least: usize,
    pub most: usize,
    /// The position in [`Grammar::sorts`] of each member's sort. The last stands for all later ones.
    pub sorts: [usize; 6],
    pub allows_numbers: bool,
    keyword: &'static str,
    word: u64,
}

/// The ways to write a term of one sort.
pub struct Alternatives {
    pub sort: &'static Sort,
    /// Those that are `(keyword ...)`.
    pub lists: Vec<Production>,
    pub tuple: Option<Production>,
    pub operation: Option<Production>,
    /// For a sort with variables, then also those of the other such sorts, since no variable has their names.
    pub constants: Vec<&'static Form>,
}

pub struct Grammar {
    pub system: &'static System,
    /// The first is that of judgments.
    pub sorts: Vec<Alternatives>,
}

impl Alternatives {
    /// `word` is the [`first_word`] of `keyword`.
    #[inline]
    pub fn list(&self, keyword: &[u8], word: u64) -> Option<&Production> {
        self.lists.iter().find(|list| {
            list.word == word && (keyword.len() < 8 || list.keyword.as_bytes() == keyword)
        })
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static str> {
        self.lists
            .iter()
            .filter(|list| list.members != Members::NameAndValue)
            .map(|list| list.keyword)
    }

    /// For a sort of environments: how each binding is written in `(env ...)`.
    pub fn binding(&self) -> Option<&Production> {
        self.lists.iter().find(|list| list.members == Members::NameAndValue)
    }
}

impl Grammar {
    pub fn new(system: &'static System) -> Grammar {
        let mut grammar = Grammar { system, sorts: Vec::new() };
        grammar.admit(&JUDGMENT);
        for form in system.forms() {
            let (at, plain) =
                (grammar.admit(form.sort), grammar.production(form, Members::Arguments));
            let lists = match form.shape {
                Shape::Plain if form.args.is_empty() => vec![],
                Shape::Tuple | Shape::Operation => vec![],
                Shape::Plain => vec![plain],
                Shape::Set => vec![
                    grammar.production(form, Members::Elements),
                    grammar.production(form, Members::Parts),
                ],
                Shape::Bindings(bind) => vec![
                    grammar.production(form, Members::Bindings),
                    grammar.production(bind, Members::NameAndValue),
                ],
            };
            let alternatives = &mut grammar.sorts[at];
            match form.shape {
                Shape::Tuple => alternatives.tuple = Some(plain),
                Shape::Operation => alternatives.operation = Some(plain),
                _ if lists.is_empty() => alternatives.constants.push(form),
                _ => alternatives.lists.extend(lists),
            }
        }
        for alternatives in grammar.sorts.iter_mut().filter(|it| it.sort.has_variables) {
            alternatives
                .constants
                .extend(system.reserved().filter(|form| form.sort != alternatives.sort));
        }
        grammar
    }

    /// The sorts that a `def` may have.
    pub fn def_sorts(&self) -> impl Iterator<Item = &Alternatives> {
        self.sorts[1..].iter().filter(|it| it.tuple.is_none() && ![&VAR, &OP].contains(&it.sort))
    }

    pub fn position(&self, sort: &Sort) -> Option<usize> {
        self.sorts.iter().position(|known| known.sort == sort)
    }

    fn admit(&mut self, sort: &'static Sort) -> usize {
        self.position(sort).unwrap_or_else(|| {
            self.sorts.push(Alternatives {
                sort,
                lists: Vec::new(),
                tuple: None,
                operation: None,
                constants: Vec::new(),
            });
            self.sorts.len() - 1
        })
    }

    fn production(&mut self, form: &'static Form, members: Members) -> Production {
        let (keyword, sorts, least, most) = match members {
            Members::Arguments => (form.keyword, form.args, form.args.len(), form.args.len()),
            Members::Elements => (form.keyword, form.args, 0, usize::MAX),
            Members::Parts => ("union", std::slice::from_ref(&form.sort), 2, usize::MAX),
            Members::Bindings => (form.keyword, form.args, 0, 0),
            Members::NameAndValue => ("", form.args, 2, 2),
        };
        let sorts = std::array::from_fn(|at| {
            sorts.get(at).or(sorts.last()).map_or(0, |sort| self.admit(sort))
        });
        let allows_numbers =
            members != Members::Parts && !self.system.without_numbers.contains(&form);
        Production {
            form,
            members,
            least,
            most,
            sorts,
            allows_numbers,
            keyword,
            word: first_word(keyword.as_bytes()),
        }
    }
}

impl Production {
    /// Its shape, for a message.
    pub fn usage(&self) -> String {
        let sorts: Vec<&str> = self.form.args.iter().map(|sort| sort.name).collect();
        let keyword = self.form.keyword;
        match (self.members, self.form.shape) {
            (Members::Arguments, Shape::Tuple | Shape::Operation) => {
                format!("({})", sorts.join(" "))
            }
            (Members::Arguments, _) => format!("({keyword} {})", sorts.join(" ")),
            (Members::Elements, _) => format!("({keyword} {} ...)", sorts[0]),
            (Members::Parts, _) => format!("(union {keyword} {keyword} ...)"),
            (Members::Bindings, _) => "(env (variable value) ...)".to_owned(),
            (Members::NameAndValue, _) => format!("(env ({} {}) ...)", sorts[0], sorts[1]),
        }
    }
}
