//! Reads terms and judgments straight into ids, with a stack of the brackets that are open.

use super::error::{Read, ReadError};
use super::grammar::{Alternatives, Grammar, Members, Production};
use super::lexer::Token;
use super::reader::{Reader, describe};
use super::{Fault, quoted};
use crate::builtin::SYSTEMS;
use crate::kernel::{Judgment, System};
use crate::term::{BUILT_IN_OPERATORS, Form, JUDGMENT, Shape, Term};

/// An item's terms sit inside `(certificate` and the item's own bracket.
const OUTER_BRACKETS: usize = 2;

#[derive(Clone, Copy)]
struct List<'g> {
    production: &'g Production,
    /// Where its members start on the stack of values.
    base: usize,
}

pub struct TermReader<'g> {
    pub grammar: &'g Grammar,
    open: Vec<List<'g>>,
    values: Vec<Term>,
}

impl<'g> TermReader<'g> {
    pub fn new(grammar: &'g Grammar) -> TermReader<'g> {
        TermReader { grammar, open: Vec::new(), values: Vec::new() }
    }

    /// The sorts that a `def` may have.
    pub fn sorts(&self) -> impl Iterator<Item = &'g Alternatives> + use<'g> {
        self.grammar.def_sorts()
    }

    pub fn judgment(&mut self, reader: &mut Reader) -> Read<Judgment> {
        reader.expect(Token::Open, "a judgment")?;
        let list = self.list(reader, &self.grammar.sorts[0])?;
        let judgment = Judgment::new(list.production.form, &self.values);
        self.values.clear();
        Ok(judgment)
    }

    pub fn term(&mut self, reader: &mut Reader, sort: &'g Alternatives) -> Read<Term> {
        match reader.lexer.next() {
            Token::Atom => reader.atom(sort),
            Token::Open => {
                let list = self.list(reader, sort)?;
                self.build(reader, list)
            }
            token => Err(reader.unexpected(token, describe(sort.sort))),
        }
    }

    /// Reads the list whose `(` was the last token, and leaves its members on the stack of values.
    fn list(&mut self, reader: &mut Reader, sort: &'g Alternatives) -> Read<List<'g>> {
        let (mut list, grammar) = (self.head(reader, sort)?, self.grammar);
        loop {
            let (production, count) = (list.production, self.values.len() - list.base);
            let next_sort = || &grammar.sorts[production.sorts[count.min(5)]];
            match reader.lexer.next() {
                Token::Atom if count < production.most => {
                    let term = reader.atom(next_sort())?;
                    if !production.allows_numbers && term.is_number() {
                        return Err(number_forbidden(reader, production));
                    }
                    self.values.push(term);
                }
                Token::Open if count < production.most => {
                    self.open.push(list);
                    list = self.head(reader, next_sort())?;
                }
                Token::Close if count >= production.least => {
                    let Some(outer) = self.open.pop() else { return Ok(list) };
                    if production.members != Members::NameAndValue {
                        let term = self.build(reader, list)?;
                        self.values.push(term);
                    }
                    list = outer;
                }
                Token::Open if production.members == Members::Bindings => {
                    self.open.push(list);
                    self.check_depth(reader)?;
                    let binding = grammar
                        .position(production.form.sort)
                        .and_then(|at| grammar.sorts[at].binding());
                    list = List {
                        production: binding.expect("a sort of environments"),
                        base: self.values.len(),
                    };
                }
                token => {
                    let expected = if count < production.most {
                        describe(next_sort().sort)
                    } else {
                        "`)`".to_owned()
                    };
                    return Err(reader
                        .unexpected(token, expected)
                        .help(format!("the form is `{}`", production.usage())));
                }
            }
        }
    }

    fn check_depth(&self, reader: &Reader) -> Read<()> {
        let limit = reader.limits.max_depth;
        if OUTER_BRACKETS + self.open.len() < limit {
            Ok(())
        } else {
            Err(reader.fault(Fault::TooDeep { limit }))
        }
    }

    /// Reads the keyword after a `(`, if lists of this sort have one.
    #[inline(always)]
    fn head(&mut self, reader: &mut Reader, sort: &'g Alternatives) -> Read<List<'g>> {
        self.check_depth(reader)?;
        let base = self.values.len();
        if sort.lists.is_empty() && sort.operation.is_none() {
            let tuple = sort
                .tuple
                .as_ref()
                .ok_or_else(|| reader.unexpected(Token::Open, describe(sort.sort)));
            return tuple.map(|production| List { production, base });
        }
        let keyword = reader.expect(Token::Atom, "a keyword")?;
        if let Some(production) = sort.list(keyword, reader.lexer.word()) {
            Ok(List { production, base })
        } else if let Some(production) = &sort.operation
            && let Some(operator) = reader.document.certificate.terms.operator(keyword)
        {
            self.values.push(operator);
            Ok(List { production, base })
        } else {
            Err(self.unknown_keyword(reader, sort))
        }
    }

    /// Takes a closed list's members off the stack and makes its term.
    #[inline(always)]
    fn build(&mut self, reader: &mut Reader, list: List) -> Read<Term> {
        let terms = &mut reader.document.certificate.terms;
        let form = list.production.form;
        let members = &self.values[list.base..];
        let term = match list.production.members {
            Members::Elements => Ok(terms.collection(form, members.to_vec())),
            Members::Parts => {
                let mut forms = members.iter().filter_map(|&part| Some(terms.node(part)?.form));
                if let Some(found) = forms.find(|&found| found != form) {
                    let fault = Fault::NotJoinable { form: form.keyword, found: found.keyword };
                    return Err(reader.fault(fault));
                }
                members[1..].iter().try_fold(members[0], |all, &part| terms.join(form, all, part))
            }
            Members::Bindings => {
                let (bind, empty) = (bind_form(form), terms.make(form, &[]));
                Ok(members
                    .rchunks(2)
                    .fold(empty, |rest, pair| terms.make(bind, &[pair[0], pair[1], rest])))
            }
            Members::Arguments | Members::NameAndValue => Ok(terms.make(form, members)),
        };
        self.values.truncate(list.base);
        term.map_err(|_| reader.fault(Fault::OutOfWork))
    }

    #[cold]
    fn unknown_keyword(&self, reader: &Reader, alternatives: &Alternatives) -> Box<ReadError> {
        let (keyword, sort) = (reader.lexer.atom(), alternatives.sort);
        let (name, is_named) = (quoted(keyword), |form: &&Form| form.keyword.as_bytes() == keyword);
        if let Some(form) =
            self.grammar.system.forms().find(is_named).filter(|form| form.shape != Shape::Operation)
        {
            let error = reader.wrong_sort(sort, form.sort);
            let bracketed = reader.unexpected(Token::Atom, "a keyword that takes arguments");
            return if form.sort == sort {
                bracketed.help(format!("write `{}` without brackets", form.keyword))
            } else {
                error
            };
        }
        let what = if sort == &JUDGMENT { "judgment" } else { "form" };
        let has_it = |system: &'static System| {
            system.forms().any(|form| is_named(&form) && form.shape != Shape::Operation)
        };
        if let Some(error) = other_system(reader, what, has_it) {
            return error;
        }
        let operators = alternatives.operation.iter().flat_map(|_| BUILT_IN_OPERATORS);
        let known: Vec<&str> = alternatives.keywords().chain(operators).collect();
        let mut help = format!("{} starts with one of: {}", describe(sort), known.join(" "));
        if sort.has_variables {
            help.push_str("\napplication is written `(app f x)`, and an `operator` is declared before its first use");
        }
        reader
            .fault(Fault::UnknownKeyword { what: what.to_owned(), name })
            .help(help)
            .suggest(keyword, known)
    }
}

/// The error for a last token that only other systems have.
pub fn other_system(
    reader: &Reader,
    what: &'static str,
    has_it: impl Fn(&'static System) -> bool,
) -> Option<Box<ReadError>> {
    let owners: Vec<String> =
        SYSTEMS.iter().filter(|system| has_it(system)).map(|system| quoted(system.name)).collect();
    let fault = Fault::OtherSystem {
        what,
        name: quoted(reader.lexer.atom()),
        system: reader.document.certificate.system.name,
    };
    (!owners.is_empty())
        .then(|| reader.fault(fault).help(format!("it belongs to {}", owners.join(" and "))))
}

fn bind_form(empty: &Form) -> &'static Form {
    let Shape::Bindings(bind) = empty.shape else { unreachable!("{empty:?} is no environment") };
    bind
}

#[cold]
fn number_forbidden(reader: &Reader, production: &Production) -> Box<ReadError> {
    let (form, needed) = match production.members {
        Members::Parts => ("union", "collections"),
        _ if reader.document.certificate.system.file.is_some() => {
            (production.form.keyword, "other terms")
        }
        _ => (production.form.keyword, "function types"),
    };
    reader.fault(Fault::NumberForbidden { form, needed, number: quoted(reader.lexer.atom()) })
}
