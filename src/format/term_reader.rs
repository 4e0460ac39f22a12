//! Reads terms and judgments straight into ids, with a stack of the brackets that are open.

use super::error::{Read, ReadError};
use super::lexer::Token;
use super::reader::{Reader, describe};
use super::{Fault, quoted};
use crate::kernel::rules::JUDGMENT;
use crate::kernel::{Judgment, SYSTEMS, System};
use crate::term::{BUILT_IN_OPERATORS, Form, Shape, Sort, Term};

/// An item's terms sit inside `(certificate` and the item's own bracket.
const OUTER_BRACKETS: usize = 2;

/// What the members of an open list are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Members {
    Arguments,
    Elements,
    /// The collections of a `union`.
    Parts,
    /// The `(name value)` lists of an environment.
    Bindings,
    NameAndValue,
}

#[derive(Clone, Copy)]
struct List {
    form: &'static Form,
    members: Members,
    /// Where its members start on the stack of values.
    base: usize,
}

impl List {
    /// The sort of the member that follows `count` others, if one may.
    fn next_sort(self, count: usize) -> Option<&'static Sort> {
        match self.members {
            Members::Arguments => self.form.args.get(count).copied(),
            Members::Elements => Some(self.form.args[0]),
            Members::Parts => Some(self.form.sort),
            Members::Bindings => None,
            Members::NameAndValue => self.form.args[..2].get(count).copied(),
        }
    }

    fn may_close(self, count: usize) -> bool {
        match self.members {
            Members::Arguments => count == self.form.args.len(),
            Members::Elements | Members::Bindings => true,
            Members::Parts => count >= 2,
            Members::NameAndValue => count == 2,
        }
    }

    fn usage(self) -> String {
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

pub struct TermReader {
    system: &'static System,
    forms: Vec<&'static Form>,
    open: Vec<List>,
    values: Vec<Term>,
}

fn is_constant(form: &Form) -> bool {
    form.shape == Shape::Plain && form.args.is_empty()
}

impl TermReader {
    pub fn new(system: &'static System) -> TermReader {
        TermReader { system, forms: system.forms().collect(), open: Vec::new(), values: Vec::new() }
    }

    /// The sorts that a `def` may have.
    pub fn sorts(&self) -> impl Iterator<Item = &'static Sort> + Clone + use<> {
        self.system.syntax.iter().filter(|form| form.shape != Shape::Tuple).map(|form| form.sort)
    }

    pub fn judgment(&mut self, reader: &mut Reader) -> Read<Judgment> {
        reader.expect(Token::Open, "a judgment")?;
        let list = self.list(reader, &JUDGMENT)?;
        let judgment = Judgment::new(list.form, &self.values);
        self.values.clear();
        Ok(judgment)
    }

    pub fn term(&mut self, reader: &mut Reader, sort: &'static Sort) -> Read<Term> {
        match reader.lexer.next() {
            Token::Atom => self.atom(reader, sort),
            Token::Open => {
                let list = self.list(reader, sort)?;
                self.build(reader, list)
            }
            token => Err(reader.unexpected(token, describe(sort))),
        }
    }

    #[inline]
    fn atom(&self, reader: &mut Reader, sort: &'static Sort) -> Read<Term> {
        let atom = reader.lexer.atom();
        if !sort.has_variables
            && atom[0].is_ascii_alphabetic()
            && let Some(form) =
                self.form(sort, |form| is_constant(form) && form.keyword.as_bytes() == atom)
        {
            return Ok(reader.document.certificate.terms.make(form, &[]));
        }
        reader.atom(sort)
    }

    fn form(&self, sort: &Sort, wanted: impl Fn(&Form) -> bool) -> Option<&'static Form> {
        self.forms.iter().copied().find(|form| form.sort == sort && wanted(form))
    }

    /// Reads the list whose `(` was the last token, and leaves its members on the stack of values.
    fn list(&mut self, reader: &mut Reader, sort: &'static Sort) -> Read<List> {
        let mut list = self.head(reader, sort, 0)?;
        loop {
            let count = self.values.len() - list.base;
            match (reader.lexer.next(), list.next_sort(count)) {
                (Token::Atom, Some(sort)) => {
                    let term = self.atom(reader, sort)?;
                    if term.is_number() {
                        self.admit_number(reader, list)?;
                    }
                    self.values.push(term);
                }
                (Token::Open, Some(sort)) => {
                    self.open.push(list);
                    list = self.head(reader, sort, self.open.len())?;
                }
                (Token::Open, None) if list.members == Members::Bindings => {
                    self.open.push(list);
                    check_depth(reader, self.open.len())?;
                    list = List {
                        form: bind_form(list.form),
                        members: Members::NameAndValue,
                        base: self.values.len(),
                    };
                }
                (Token::Close, _) if list.may_close(count) => {
                    let Some(outer) = self.open.pop() else { return Ok(list) };
                    if list.members != Members::NameAndValue {
                        let term = self.build(reader, list)?;
                        self.values.push(term);
                    }
                    list = outer;
                }
                (token, sort) => {
                    let expected = sort.map_or("`)`".to_owned(), describe);
                    return Err(reader
                        .unexpected(token, expected)
                        .help(format!("the form is `{}`", list.usage())));
                }
            }
        }
    }

    fn admit_number(&self, reader: &Reader, list: List) -> Read<()> {
        let (form, needed) = if list.members == Members::Parts {
            ("union", "collections")
        } else if self.system.functions_only.contains(&list.form) {
            (list.form.keyword, "function types")
        } else {
            return Ok(());
        };
        Err(reader.fault(Fault::NumberForbidden {
            form,
            needed,
            number: quoted(reader.lexer.atom()),
        }))
    }

    /// Reads the keyword after a `(`, if lists of this sort have one.
    fn head(&mut self, reader: &mut Reader, sort: &'static Sort, depth: usize) -> Read<List> {
        check_depth(reader, depth)?;
        let base = self.values.len();
        let Some(first) = self.form(sort, |_| true) else {
            return Err(reader.unexpected(Token::Open, describe(sort)));
        };
        if first.shape == Shape::Tuple {
            return Ok(List { form: first, members: Members::Arguments, base });
        }
        let keyword = reader.expect(Token::Atom, "a keyword")?;
        let named = |form: &Form| {
            form.keyword.as_bytes() == keyword
                && form.shape != Shape::Operation
                && !is_constant(form)
        };
        if let Some(form) = self.form(sort, named) {
            let members = match form.shape {
                Shape::Set => Members::Elements,
                Shape::Bindings(_) => Members::Bindings,
                _ => Members::Arguments,
            };
            Ok(List { form, members, base })
        } else if let Some(form) = self.form(sort, |form| form.shape == Shape::Operation)
            && let Some(operator) = reader.document.certificate.terms.operator(keyword)
        {
            self.values.push(operator);
            Ok(List { form, members: Members::Arguments, base })
        } else if keyword == b"union"
            && let Some(form) = self.form(sort, |form| form.shape == Shape::Set)
        {
            Ok(List { form, members: Members::Parts, base })
        } else {
            Err(self.unknown_keyword(reader, sort))
        }
    }

    /// Takes a closed list's members off the stack and makes its term.
    fn build(&mut self, reader: &mut Reader, list: List) -> Read<Term> {
        let terms = &mut reader.document.certificate.terms;
        let members = &self.values[list.base..];
        let term = match list.members {
            Members::Elements => Ok(terms.collection(list.form, members.to_vec())),
            Members::Parts => members[1..]
                .iter()
                .try_fold(members[0], |all, &part| terms.join(list.form, all, part)),
            Members::Bindings => {
                let (bind, empty) = (bind_form(list.form), terms.make(list.form, &[]));
                Ok(members
                    .rchunks(2)
                    .fold(empty, |rest, pair| terms.make(bind, &[pair[0], pair[1], rest])))
            }
            Members::Arguments | Members::NameAndValue => Ok(terms.make(list.form, members)),
        };
        self.values.truncate(list.base);
        term.map_err(|_| reader.fault(Fault::OutOfWork))
    }

    #[cold]
    fn unknown_keyword(&self, reader: &Reader, sort: &'static Sort) -> Box<ReadError> {
        let keyword = reader.lexer.atom();
        let (name, is_named) = (quoted(keyword), |form: &&Form| form.keyword.as_bytes() == keyword);
        if let Some(form) =
            self.system.forms().find(is_named).filter(|form| form.shape != Shape::Operation)
        {
            let error =
                reader.fault(Fault::WrongSort { name, expected: sort.name, found: form.sort.name });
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
        let mut known: Vec<&str> = Vec::new();
        for form in self.forms.iter().filter(|form| form.sort == sort && !is_constant(form)) {
            match form.shape {
                Shape::Operation => known.extend(BUILT_IN_OPERATORS),
                Shape::Set => known.extend([form.keyword, "union"]),
                _ => known.push(form.keyword),
            }
        }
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

fn check_depth(reader: &Reader, enclosing: usize) -> Read<()> {
    let limit = reader.limits.max_depth;
    if OUTER_BRACKETS + enclosing < limit {
        Ok(())
    } else {
        Err(reader.fault(Fault::TooDeep { limit }))
    }
}
