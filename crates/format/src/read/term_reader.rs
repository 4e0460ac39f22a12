//! Reads terms and judgments straight into ids, with a stack of the brackets that are open.

use super::error::{Read, ReadError};
use super::grammar::{Alternatives, Grammar, Members, Production};
use super::lexer::Token;
use super::orders::{Order, Stated};
use super::reader::{Reader, describe};
use super::recent::{Recent, first_word};
use super::ticket::Ticket;
use super::{Fault, quoted};
use crate::builtin::SYSTEMS;
use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Form, JUDGMENT, MAX_ARGUMENTS, Shape};

/// An item's terms sit inside `(certificate` and the item's own bracket.
const OUTER_BRACKETS: usize = 2;
/// In bytes. Comparing longer ones at each level of a deep term would take quadratic time.
const SHORT_LIST: usize = 100;

#[derive(Clone, Copy)]
struct List<'g> {
    production: &'g Production,
    /// Where its members start on the stack of values.
    base: usize,
}

pub struct TermReader<'g> {
    pub grammar: &'g Grammar,
    /// Each outer list, with the text from the bracket of the next one on, and that one's sort.
    open: Vec<(List<'g>, &'g [u8], usize)>,
    values: Vec<Ticket>,
    /// By [word](super::Lexer::word). A sort is its position in [`Grammar::sorts`].
    atoms: Recent<u64>,
    lists: Recent<&'g [u8]>,
}

impl<'g> TermReader<'g> {
    pub fn new(grammar: &'g Grammar) -> TermReader<'g> {
        TermReader {
            grammar,
            open: Vec::new(),
            values: Vec::new(),
            atoms: Recent::new(),
            lists: Recent::new(),
        }
    }

    #[inline(always)]
    pub fn judgment(&mut self, reader: &mut Reader<'g>) -> Read<Stated> {
        reader.expect(Token::Open, "a judgment")?;
        let list = self.list(reader, &self.grammar.sorts[0])?;
        if list.production.form.rest.is_some() {
            self.pack(reader, list);
        }
        // Padded, so that the copy has a fixed length.
        self.values.extend([Ticket::NONE; 6]);
        let args = *self.values.first_chunk().expect("it is padded");
        self.values.clear();
        Ok(Stated { form: list.production.form, args })
    }

    pub fn term(&mut self, reader: &mut Reader<'g>, sort: &'g Alternatives) -> Read<Ticket> {
        match reader.lexer.next() {
            Token::Atom => reader.atom(sort),
            Token::String if sort.sort.is_text => Ok(reader.text(sort)),
            Token::Open => {
                let list = self.list(reader, sort)?;
                self.build(reader, list)
            }
            token => Err(reader.unexpected(token, describe(sort.sort))),
        }
    }

    /// Reads the list whose `(` was the last token, and leaves its members on the stack of values.
    fn list(&mut self, reader: &mut Reader<'g>, sort: &'g Alternatives) -> Read<List<'g>> {
        let (mut list, grammar) = (self.head(reader, sort)?, self.grammar);
        loop {
            let (production, count) = (list.production, self.values.len() - list.base);
            let sort = production.sorts[count.min(MAX_ARGUMENTS - 1)];
            match reader.lexer.next() {
                Token::Atom if count < production.most => {
                    let term = self.atom(reader, sort)?;
                    if !production.allows_numbers && term.is_number() {
                        return Err(number_forbidden(reader, production));
                    }
                    self.values.push(term);
                }
                Token::Open if count < production.most => {
                    let rest = &reader.lexer.text[reader.lexer.start..];
                    let (text, known, term) = *self.lists.slot(first_word(rest), sort);
                    if known == sort && rest.starts_with(text) && self.has_room(reader, text.len())
                    {
                        reader.lexer.end += text.len() - 1;
                        self.values.push(term);
                    } else {
                        self.open.push((list, rest, sort));
                        list = self.head(reader, &grammar.sorts[sort])?;
                    }
                }
                Token::Close if count >= production.least => {
                    let Some((outer, rest, sort)) = self.open.pop() else { return Ok(list) };
                    if production.members != Members::NameAndValue {
                        let term = self.build(reader, list)?;
                        let text = &rest[..rest.len() + reader.lexer.end - reader.lexer.text.len()];
                        // Each `?` of a goal is another term.
                        if text.len() <= SHORT_LIST && reader.unknown.is_none() {
                            *self.lists.slot(first_word(rest), sort) = (text, sort, term);
                        }
                        self.values.push(term);
                    }
                    list = outer;
                }
                Token::Open if production.members == Members::Bindings => {
                    self.open.push((list, &[], sort));
                    self.check_depth(reader)?;
                    list =
                        List { production: grammar.binding(production), base: self.values.len() };
                }
                Token::String if count < production.most && grammar.sorts[sort].sort.is_text => {
                    self.values.push(reader.text(&grammar.sorts[sort]));
                }
                token => {
                    let expected = if count < production.most {
                        describe(grammar.sorts[sort].sort)
                    } else {
                        "`)`".to_owned()
                    };
                    let help = format!("the form is `{}`", production.usage());
                    return Err(reader.unexpected(token, expected).help(help));
                }
            }
        }
    }

    #[inline(always)]
    fn atom(&mut self, reader: &mut Reader, sort: usize) -> Read<Ticket> {
        let word = reader.lexer.word();
        let slot = self.atoms.slot(word, sort);
        if (slot.0, slot.1) == (word, sort) {
            return Ok(slot.2);
        }
        let term = reader.atom(&self.grammar.sorts[sort])?;
        if word != 0 && reader.unknown.is_none() {
            *slot = (word, sort, term);
        }
        Ok(term)
    }

    fn has_room(&self, reader: &Reader, more_brackets: usize) -> bool {
        OUTER_BRACKETS + self.open.len() + more_brackets < reader.limits.max_depth
    }

    fn check_depth(&self, reader: &Reader) -> Read<()> {
        let limit = reader.limits.max_depth;
        if self.has_room(reader, 0) { Ok(()) } else { Err(reader.fault(Fault::TooDeep { limit })) }
    }

    /// Reads the keyword after a `(`, if lists of this sort have one.
    #[inline(always)]
    fn head(&mut self, reader: &mut Reader<'g>, sort: &'g Alternatives) -> Read<List<'g>> {
        self.check_depth(reader)?;
        let base = self.values.len();
        if sort.lists.is_empty() && sort.operation.is_none() {
            let tuple = sort.tuple.as_ref().map(|production| List { production, base });
            return tuple.ok_or_else(|| reader.unexpected(Token::Open, describe(sort.sort)));
        }
        let keyword = reader.expect(Token::Atom, "a keyword")?;
        if let Some(production) = sort.list(&reader.lexer) {
            Ok(List { production, base })
        } else if let Some(production) = &sort.operation
            && let Some(operator) = reader.document.certificate.terms.operator(keyword)
        {
            self.values.push(Ticket::of(operator));
            Ok(List { production, base })
        } else {
            Err(self.unknown_keyword(reader, sort))
        }
    }

    /// Takes a closed list's members off the stack and makes its term.
    #[inline(always)]
    fn build(&mut self, reader: &mut Reader<'g>, list: List) -> Read<Ticket> {
        let (form, members) = (list.production.form, &self.values[list.base..]);
        let term = match list.production.members {
            Members::Parts => {
                let Reader { document, relay, .. } = reader;
                let join = |all, &part| Order::Union(form, [all, part]).place(document, relay);
                let union = members[1..].iter().try_fold(members[0], join);
                union.ok_or_else(|| not_joined(reader, form, members))?
            }
            Members::Bindings => {
                let Shape::Bindings(bind) = form.shape else { unreachable!("an environment") };
                let empty = reader.make(Order::term(form, &[]));
                let bind =
                    |rest, it: &[Ticket]| reader.make(Order::Node(bind, [it[0], it[1], rest]));
                members.rchunks(2).fold(empty, bind)
            }
            Members::Listed => reader.list(form, members),
            _ if form.rest.is_some() => {
                self.pack(reader, list);
                reader.make(Order::term(form, &self.values[list.base..]))
            }
            _ => reader.make(Order::term(form, members)),
        };
        self.values.truncate(list.base);
        Ok(term)
    }

    /// Makes the members of a list into the few arguments that its form has room for.
    #[cold]
    fn pack(&mut self, reader: &mut Reader, list: List) {
        let mut args = self.values.split_off(list.base);
        list.production
            .form
            .pack(&mut args, &mut |rest, later| reader.make(Order::term(rest, &later)));
        self.values.extend(args);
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
        let error = reader.fault(Fault::UnknownKeyword { what: what.to_owned(), name });
        error.help(help).suggest(keyword, known)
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

#[cold]
fn not_joined(reader: &Reader, form: &'static Form, parts: &[Ticket]) -> Box<ReadError> {
    let nodes = parts
        .iter()
        .filter_map(|&part| reader.document.certificate.terms.node(part.at_once(&reader.relay)));
    let other = nodes.map(|node| node.form).find(|&found| found != form);
    let fault = |found: &Form| Fault::NotJoinable { form: form.keyword, found: found.keyword };
    reader.fault(other.map_or(Fault::OutOfWork, fault))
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
