//! A system's forms, arranged so that the reader finds one in a few integer comparisons.

use super::lexer::Lexer;
use crate::kernel::System;
use crate::term::{Form, JUDGMENT, MAX_ARGUMENTS, OP, Shape, Sort, VAR, WILD};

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
    /// The members of a `(list ...)`.
    Listed,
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
    pub sorts: [usize; MAX_ARGUMENTS],
    pub allows_numbers: bool,
    keyword: &'static str,
    /// As in [`Lexer::word`].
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
    /// The one whose keyword is the last token.
    #[inline(always)]
    pub fn list(&self, lexer: &Lexer) -> Option<&Production> {
        match lexer.word() {
            0 => self.lists.iter().find(|list| list.keyword.as_bytes() == lexer.atom()),
            word => self.lists.iter().find(|list| list.word == word),
        }
    }

    pub fn keywords(&self) -> impl Iterator<Item = &'static str> {
        self.lists.iter().map(|list| list.keyword).filter(|keyword| !keyword.is_empty())
    }
}

impl Grammar {
    pub fn new(system: &'static System) -> Grammar {
        let mut grammar = Grammar { system, sorts: Vec::new() };
        grammar.admit(&JUDGMENT);
        for form in system.all_forms() {
            let (at, plain) =
                (grammar.admit(form.sort), grammar.production(form, Members::Arguments));
            let lists = match form.shape {
                Shape::Plain if form.args.is_empty() => vec![],
                Shape::Tuple | Shape::Operation | Shape::Rest => vec![],
                Shape::Plain | Shape::Cell => vec![plain],
                Shape::List(_) => vec![grammar.production(form, Members::Listed)],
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
                Shape::Tuple | Shape::Rest => alternatives.tuple = Some(plain),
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

    /// How each binding is written in an `(env ...)`.
    pub fn binding(&self, env: &Production) -> &Production {
        let lists = &self.sorts[self.position(env.form.sort).expect("a known sort")].lists;
        lists.iter().find(|list| list.members == Members::NameAndValue).expect("an environment")
    }

    /// The sorts that a `def` may have.
    pub fn def_sorts(&self) -> impl Iterator<Item = &Alternatives> {
        self.sorts[1..].iter().filter(|it| {
            it.tuple.is_none() && ![&VAR, &OP, WILD.sort, WILD.args[0]].contains(&it.sort)
        })
    }

    pub fn position(&self, sort: &Sort) -> Option<usize> {
        self.sorts.iter().position(|known| known.sort == sort)
    }

    fn admit(&mut self, sort: &'static Sort) -> usize {
        self.position(sort).unwrap_or_else(|| {
            let (lists, constants) = (Vec::new(), Vec::new());
            self.sorts.push(Alternatives { sort, lists, tuple: None, operation: None, constants });
            self.sorts.len() - 1
        })
    }

    fn production(&mut self, form: &'static Form, members: Members) -> Production {
        let written = Vec::from_iter(form.sorts());
        let (keyword, sorts, least, most) = match members {
            Members::Arguments => (form.keyword, &written[..], written.len(), written.len()),
            Members::Listed => (form.keyword, &form.cell().args[..1], 0, usize::MAX),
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
        let word = keyword.bytes().rev().fold(0, |word, byte| word << 8 | u64::from(byte));
        let word = if keyword.len() > 8 { 0 } else { word };
        Production { form, members, least, most, sorts, allows_numbers, keyword, word }
    }
}

impl Production {
    /// Its shape, for a message.
    pub fn usage(&self) -> String {
        let sorts: Vec<&str> = self.form.sorts().map(|sort| sort.name).collect();
        let keyword = self.form.keyword;
        match (self.members, self.form.shape) {
            (Members::Arguments, Shape::Tuple | Shape::Operation) => {
                format!("({})", sorts.join(" "))
            }
            (Members::Arguments, _) => format!("({keyword} {})", sorts.join(" ")),
            (Members::Elements, _) => format!("({keyword} {} ...)", sorts[0]),
            (Members::Listed, _) => format!("(list {} ...)", self.form.cell().args[0].name),
            (Members::Parts, _) => format!("(union {keyword} {keyword} ...)"),
            (Members::Bindings, _) => "(env (variable value) ...)".to_owned(),
            (Members::NameAndValue, _) => format!("(env ({} {}) ...)", sorts[0], sorts[1]),
        }
    }
}
