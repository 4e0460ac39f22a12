//! Reads what has no parts: numbers, names, and `?`.

use dashu_int::IBig;

use super::{Phrase, Reader};
use crate::format::{Fault, is_constant, is_variable, quoted};
use crate::notation::placeholder;
use crate::notation::words::{continues_word, first_dotted_word, first_word};
use crate::program::{SyntaxError, SyntaxFault};
use crate::term::{Domain, Notation, OP, Sort, Term, VAR};

impl Reader<'_> {
    /// `start` is after any space.
    pub fn atom(&mut self, sort: &'static Sort, needed: u8, start: usize) -> Option<Phrase> {
        let rest = &self.text.0[start..];
        let (term, end) = match rest.chars().next()? {
            _ if let Some((term, end, _)) = self.metavariable(sort, start) => (term, end),
            _ if sort == &OP => self.operator(start)?,
            '"' if sort.is_text => self.string(sort, start)?,
            '?' | '$' if self.metavariable.is_some() => return None,
            '?' if sort != &VAR || self.document.certificate.system.file.is_some() => {
                (placeholder::unknown(self.terms(), start), start + 1)
            }
            '$' => self.reference(sort, start)?,
            '0'..='9' if sort.has_numbers => self.number(start, start)?,
            // As an argument it needs brackets: `f -1` is a subtraction.
            '-' if sort.has_negatives && needed < Notation::ATOM => {
                self.number(start, start + 1)?
            }
            _ if sort.has_variables && self.metavariable.is_none() => {
                let (variable, end) = self.variable(start)?;
                (variable.in_space(sort.space)?, end)
            }
            _ => return None,
        };
        Some(Phrase::atom(term, end))
    }

    /// With where it ends, and the liberties that it takes to stand in this sort.
    pub fn metavariable(
        &mut self,
        sort: &'static Sort,
        start: usize,
    ) -> Option<(Term, usize, u32)> {
        let rest = &self.text.0[start..];
        let (term, length, liberties) = self.metavariable?(self.terms(), rest, sort)?;
        Some((term, start + length, liberties))
    }

    fn string(&mut self, sort: &'static Sort, start: usize) -> Option<(Term, usize)> {
        let (text, end) = self.text.quoted(start)?;
        let empty = self.productions_of(sort).find(|it| it.form.args.is_empty())?.form;
        let codes = Vec::from_iter(text.chars().filter_map(|c| Term::small(u32::from(c).into())));
        Some((self.terms().list(empty, &codes), end))
    }

    fn refuse<T>(&mut self, error: SyntaxError) -> Option<T> {
        self.complaints.object(self.text.skip_space(error.span.end), error);
        None
    }

    fn number(&mut self, start: usize, first_digit: usize) -> Option<(Term, usize)> {
        let digits = self.text.token(first_digit);
        let (end, limit) = (first_digit + digits.len(), self.limits.max_digits);
        if digits.is_empty() || !digits.bytes().all(|digit| digit.is_ascii_digit()) {
            return None;
        } else if digits.len() > limit {
            let error =
                SyntaxError::new(Fault::TooManyDigits { limit }.to_string(), start..end, None);
            return self.refuse(SyntaxError { fault: SyntaxFault::TooManyDigits, ..error });
        }
        let n: IBig = self.text.0[start..end].parse().ok()?;
        if n < IBig::ZERO && self.terms().domain == Domain::Nat {
            return self.refuse(SyntaxError::negative_nat(start..end));
        }
        Some((self.terms().number(n), end))
    }

    fn variable(&mut self, start: usize) -> Option<(Term, usize)> {
        let word = first_word(&self.text.0[start..]);
        let system = self.document.certificate.system;
        if !word.is_empty() && !self.keywords.contains(&word) {
            return Some((self.terms().variable(word.as_bytes()), start + word.len()));
        }
        // Where there are strings, quotes are theirs.
        let has_strings = system.syntax.iter().any(|form| form.sort.is_text);
        let (name, end) = self.text.quoted(start).filter(|_| !has_strings)?;
        if !is_variable(&name) || is_constant(system, name.as_bytes()) {
            let message = format!("{} cannot name a variable", quoted(name));
            return self.refuse(SyntaxError::new(message, start..end, None));
        }
        Some((self.terms().variable(name.as_bytes()), end))
    }

    /// One that is written before its operands.
    fn operator(&mut self, start: usize) -> Option<(Term, usize)> {
        let word = first_dotted_word(&self.text.0[start..]);
        let (name, end) = self.text.quoted(start).unwrap_or((word.to_owned(), start + word.len()));
        let operator = self.terms().operator(name.as_bytes());
        if operator.is_none() && !name.is_empty() && self.text.0[end..].starts_with('(') {
            self.undeclared.insert(end, start);
        }
        Some((operator?, end))
    }

    /// For a bracket that is followed by an expression and a comma.
    pub fn object_to_pair(&mut self, bracket: usize, comma: usize) {
        if let Some(&start) = self.undeclared.get(&bracket) {
            let name = &self.text.0[start..bracket];
            let message = format!("the operator {} is not declared", quoted(name));
            let help = "before the goal, put `(operator NAME (LEFT RIGHT RESULT) ...)`; \
                        a function takes its arguments as in `f a b`";
            self.complaints.object(comma, SyntaxError::new(message, start..bracket, Some(help)));
        }
    }

    fn reference(&mut self, sort: &'static Sort, start: usize) -> Option<(Term, usize)> {
        let rest = &self.text.0[start + 1..];
        let length = rest.find(|c| !continues_word(c) && !matches!(c, '.' | '-'));
        let end = start + 1 + length.unwrap_or(rest.len());
        let name = &self.text.0[start..end];
        // A `.` or a `-` may also be the notation's.
        let lengths = name.rmatch_indices(['.', '-']).map(|it| it.0);
        let defined = |length| {
            Some((self.document.def_names.find(&name.as_bytes()[..length])?, start + length))
        };
        let Some((def, end)) = std::iter::once(name.len()).chain(lengths).find_map(defined) else {
            let message = Fault::Undefined { what: "`def`", name: quoted(name) }.to_string();
            let help = "before the goal, put `(def $NAME SORT TERM)`";
            return self.refuse(SyntaxError::new(message, start..end, Some(help)));
        };
        let (term, own_sort) = self.document.defs[def];
        (own_sort == sort).then_some((term, end))
    }
}
