//! The reader's state, and its smallest moves: expecting a token and reading an atom.

use super::error::{Read, ReadError};
use super::grammar::Alternatives;
use super::lexer::{Lexer, Token};
use super::names::{begins_like_a_number, has_def_sign};
use super::orders::Order;
use super::relay::Relay;
use super::ticket::Ticket;
use super::{Document, Fault, Limits, quoted};
use crate::term::{Domain, Form, Law, Sort, Term, Terms, WILD};

/// Makes the term for a `?` at this place of a goal.
pub type Unknown = fn(&mut Terms, usize) -> Term;

pub struct Reader<'t> {
    pub lexer: Lexer<'t>,
    pub limits: &'t Limits,
    pub document: Document,
    pub relay: Option<&'t mut Relay>,
    /// A file has none.
    pub unknown: Option<Unknown>,
    pub has_read_wildcard: bool,
}

/// Counting, which never stops early, is done many bytes at a time.
pub fn is_integer(atom: &[u8]) -> bool {
    let digits = atom.strip_prefix(b"-").unwrap_or(atom);
    !digits.is_empty() && digits.iter().filter(|byte| byte.is_ascii_digit()).count() == digits.len()
}

/// Of an integer. `-0` is not.
fn is_negative(atom: &[u8]) -> bool {
    atom.strip_prefix(b"-").is_some_and(|digits| digits.iter().any(|&digit| digit != b'0'))
}

/// How messages call a term of this sort.
pub fn describe(sort: &Sort) -> String {
    match sort.name {
        "variable" | "judgment" => format!("a {}", sort.name),
        "entry" => "an entry `(input output)`".to_owned(),
        name => format!("a term of sort `{name}`"),
    }
}

impl<'t> Reader<'t> {
    pub fn new(lexer: Lexer<'t>, limits: &'t Limits, document: Document) -> Reader<'t> {
        Reader { lexer, limits, document, relay: None, unknown: None, has_read_wildcard: false }
    }

    #[inline(always)]
    pub fn make(&mut self, order: Order) -> Ticket {
        order.place(&mut self.document, &mut self.relay).expect("neither a union nor a point")
    }

    pub fn list(&mut self, empty: &'static Form, members: &[Ticket]) -> Ticket {
        let end = self.make(Order::term(empty, &[]));
        members.iter().rfold(end, |rest, &it| self.make(Order::term(empty.cell(), &[it, rest])))
    }

    /// The last token, a string, as the list of its code points.
    #[cold]
    pub fn text(&mut self, sort: &Alternatives) -> Ticket {
        let mut forms = sort.lists.iter().map(|list| list.form);
        let empty = forms.find(|form| form.args.is_empty()).expect("a list");
        let string = self.lexer.string();
        let codes = string.chars().filter_map(|c| Term::small(u32::from(c).into()));
        self.list(empty, &Vec::from_iter(codes.map(Ticket::of)))
    }

    /// A fault at the last token.
    pub fn fault(&self, fault: Fault) -> Box<ReadError> {
        fault.at(self.lexer.span())
    }

    /// The last token, `token`, is not what belongs here.
    #[cold]
    pub fn unexpected(&self, token: Token, expected: impl Into<String>) -> Box<ReadError> {
        let expected = expected.into();
        match token {
            Token::Bad => self.fault(self.lexer.fault()),
            Token::String | Token::OpenString => self.fault(Fault::MisplacedString),
            Token::End => self.fault(Fault::CutShort { expected }),
            _ => self.fault(Fault::Unexpected { expected, found: quoted(self.lexer.atom()) }),
        }
    }

    #[inline(always)]
    pub fn expect(&mut self, wanted: Token, expected: &str) -> Read<&'t [u8]> {
        let token = self.lexer.next();
        if token == wanted { Ok(self.lexer.atom()) } else { Err(self.unexpected(token, expected)) }
    }

    /// An ID or NAME.
    #[inline(always)]
    pub fn name(&mut self, expected: &str) -> Read<&'t [u8]> {
        self.expect(Token::Atom, expected)?;
        self.plain(expected)
    }

    /// The last token, as such a name.
    #[inline(always)]
    pub fn plain(&self, expected: &str) -> Read<&'t [u8]> {
        if has_def_sign(self.lexer.atom()) {
            let error = self.unexpected(Token::Atom, expected);
            return Err(error.help("only the name of a `def` starts with `$`"));
        }
        Ok(self.lexer.atom())
    }

    /// The last token, an atom for which [`is_integer`] holds.
    #[inline]
    pub fn integer(&mut self) -> Read<Ticket> {
        let atom = self.lexer.atom();
        let digits = atom.strip_prefix(b"-").unwrap_or(atom);
        if is_negative(atom) && self.document.certificate.terms.domain == Domain::Nat {
            let error = self.fault(Fault::Negative { number: quoted(atom) });
            return Err(error.help("under `nat`, subtraction stops at 0; for the integers, put `(numbers int)` after the `system`"));
        }
        if digits.len() > self.limits.max_digits {
            return Err(self.fault(Fault::TooManyDigits { limit: self.limits.max_digits }));
        }
        let text = str::from_utf8(atom).expect("an optional sign, then digits");
        let value = text.parse::<i64>().map(Into::into).or_else(|_| text.parse()).expect("digits");
        Ok(self.make(Order::Number(value)))
    }

    /// The last token as a `$name`, a number, a variable or a constant of the given sort.
    #[inline(never)]
    pub fn atom(&mut self, alternatives: &Alternatives) -> Read<Ticket> {
        let (atom, sort) = (self.lexer.atom(), alternatives.sort);
        if atom[0] == b'$' {
            self.reference(sort)
        } else if begins_like_a_number(atom) {
            self.numeric(sort)
        } else if let Some(form) =
            alternatives.constants.iter().find(|form| form.keyword.as_bytes() == atom)
        {
            let term = self.make(Order::term(form, &[]));
            if form.sort == sort { Ok(term) } else { Err(self.wrong_sort(sort, form.sort)) }
        } else if let (b"?", Some(unknown)) = (atom, self.unknown)
            // In the built-in systems, a goal may have a variable of this name.
            && (!sort.has_variables || self.document.certificate.system.file.is_some())
        {
            Ok(Ticket::of(unknown(&mut self.document.certificate.terms, self.lexer.start)))
        } else if sort.has_variables {
            let variable = self.document.certificate.terms.variable(atom).in_space(sort.space);
            variable.map(Ticket::of).ok_or_else(|| self.fault(Fault::OutOfWork))
        } else {
            Err(self.stray_atom(sort))
        }
    }

    /// The last token has the sort `found`.
    #[cold]
    pub fn wrong_sort(&self, expected: &Sort, found: &Sort) -> Box<ReadError> {
        let name = quoted(self.lexer.atom());
        let error =
            self.fault(Fault::WrongSort { name, expected: expected.name, found: found.name });
        match self
            .document
            .certificate
            .system
            .syntax
            .iter()
            .find(|it| it.sort == expected && matches!(it.law, Some(Law::Set | Law::Map(_))))
        {
            Some(form) => error.help(format!("write `({} (list ...))`", form.keyword)),
            None => error,
        }
    }

    #[inline]
    fn numeric(&mut self, sort: &'static Sort) -> Read<Ticket> {
        let atom = self.lexer.atom();
        if !is_integer(atom) {
            let error = self.fault(Fault::BadNumber { atom: quoted(atom) });
            return Err(error.help("an integer is digits after an optional `-`; a variable may not begin like a number"));
        }
        if !sort.has_numbers {
            return Err(self.stray_atom(sort));
        } else if !sort.has_negatives && is_negative(atom) {
            return Err(self.fault(Fault::NegativeIndex { number: quoted(atom), sort: sort.name }));
        }
        self.integer()
    }

    #[cold]
    fn stray_atom(&self, sort: &'static Sort) -> Box<ReadError> {
        let atom = self.lexer.atom();
        let error = self.unexpected(Token::Atom, describe(sort));
        let forms = self.document.certificate.system.forms();
        let keywords = forms.filter(|form| form.sort == sort).map(|form| form.keyword);
        if self.document.def_names.find(&[b"$", atom].concat()).is_some() {
            error.help("a `def` is referred to with its `$`")
        } else if let Some(keyword) = keywords.clone().find(|keyword| keyword.as_bytes() == atom) {
            error.help(format!("this form needs brackets: `({keyword} ...)`"))
        } else {
            error.suggest(atom, keywords)
        }
    }

    #[inline]
    fn reference(&mut self, sort: &'static Sort) -> Read<Ticket> {
        let def = self.document.def_names.find(self.lexer.atom());
        if def.is_none()
            && let Some(wildcard) = self.wildcard(sort)
        {
            return Ok(wildcard);
        }
        let usable = def.filter(|&def| self.document.defs[def].1 == sort);
        let at = usable.ok_or_else(|| self.bad_reference(def, sort))?;
        Ok(self.relay.as_ref().map_or(Ticket::of(self.document.defs[at].0), |relay| relay.defs[at]))
    }

    /// The last token, if it is `$?` and a number, and may stand here.
    #[cold]
    fn wildcard(&mut self, sort: &Sort) -> Option<Ticket> {
        let digits = self.lexer.atom().strip_prefix(b"$?").filter(|it| is_integer(it))?;
        let number = Term::small(str::from_utf8(digits).ok()?.parse::<u32>().ok()?.into())?;
        let may_be = self.document.certificate.system.negation.is_some() && sort.may_be_wild();
        self.has_read_wildcard |= may_be;
        may_be.then(|| self.make(Order::term(&WILD, &[Ticket::of(number)])))
    }

    #[cold]
    fn bad_reference(&self, def: Option<usize>, sort: &'static Sort) -> Box<ReadError> {
        let (atom, document) = (self.lexer.atom(), &self.document);
        let Some(def) = def else {
            let error = self.fault(Fault::Undefined { what: "`def`", name: quoted(atom) });
            return error
                .help("a `def` must come before its first use")
                .suggest(atom, document.def_names.iter());
        };
        let start = document.def_starts[def] as usize;
        self.wrong_sort(sort, document.defs[def].1).related(start..start, "defined here")
    }
}
