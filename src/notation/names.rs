//! Spells variables and declared operators so that none passes for syntax, a number or another.

use std::borrow::Cow;

use super::escape::{
    has_hidden_character, hidden_characters, in_quotes, is_mark, runs_right_to_left,
};
use super::lookalikes::{is_familiar, skeleton, twins};
use super::words::{continues_word, first_dotted_word, first_word, keywords, plain_form};
use super::{Alphabet, Memo, placeholder};
use crate::format::Document;
use crate::kernel::System;
use crate::term::{Term, Terms};

/// Why a name deserves a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hazard {
    /// This character does not show, or attaches to what stands beside the name.
    Invisible(char),
    /// Such as `−1` or `１`.
    LikeNumber,
    /// A word of the notation such as `then`, or a look-alike of one.
    Keyword,
    /// Such as `+` or `λx.`.
    Symbols,
    /// It looks like this other name. Of a pair, one in ASCII or ordinary Greek is not blamed.
    LikeName(Term),
}

/// The names in one store of terms. It costs nothing to make, and looks only when it is asked.
#[derive(Clone)]
pub struct Names<'a> {
    pub system: &'static System,
    pub terms: &'a Terms,
    pub memo: Memo,
}

impl<'a> Names<'a> {
    pub fn new(system: &'static System, terms: &'a Terms) -> Names<'a> {
        Names { system, terms, memo: Memo::default() }
    }

    /// `memo` must be kept for this document alone.
    pub fn of(document: &'a Document, memo: &Memo) -> Names<'a> {
        let certificate = &document.certificate;
        Names { system: certificate.system, terms: &certificate.terms, memo: memo.clone() }
    }

    /// A variable, an operator or a placeholder, in full.
    pub fn spell(&self, term: Term, alphabet: Alphabet) -> Cow<'a, str> {
        let name = self.terms.name(term).unwrap_or("?");
        match self.users_name(term) {
            None => placeholder::label(name).unwrap_or(name).into(),
            Some(_) if self.is_disguised(term, name) => in_quotes(name, Alphabet::Ascii).into(),
            Some(_) => self.spell_part(term, name, alphabet),
        }
    }

    /// A stretch of the name of `term`, whatever the whole looks like.
    pub fn spell_part<'n>(&self, term: Term, part: &'n str, alphabet: Alphabet) -> Cow<'n, str> {
        let alphabet = if runs_right_to_left(part) { Alphabet::Ascii } else { alphabet };
        let is_bare = is_word(term, part)
            && !self.keywords().contains(&part)
            && (part.is_ascii() || alphabet == Alphabet::Unicode && !has_hidden_character(part));
        if is_bare { part.into() } else { in_quotes(part, alphabet).into() }
    }

    /// `None` for a harmless name, and for what is not a variable or a declared operator.
    pub fn hazard(&self, term: Term) -> Option<Hazard> {
        let name = self.users_name(term)?;
        if let Some((c, _)) = hidden_characters(name).find(|&(_, is_hidden)| is_hidden) {
            Some(Hazard::Invisible(c))
        } else if begins_like_a_number(name) {
            Some(Hazard::LikeNumber)
        } else if self.keywords().contains(&name) {
            Some(Hazard::Keyword)
        } else if !is_word(term, name) && !is_word(term, &plain_letters(name)) {
            Some(Hazard::Symbols)
        } else {
            self.disguise(term, name)
        }
    }

    /// Whether the name would mislead without its escapes, and not merely without its quotes.
    pub fn needs_escapes(&self, term: Term) -> bool {
        self.users_name(term)
            .is_some_and(|name| has_hidden_character(name) || self.is_disguised(term, name))
    }

    fn users_name(&self, term: Term) -> Option<&'a str> {
        let name = self.terms.name(term).filter(|_| term.built_in_name().is_none())?;
        placeholder::label(name).is_none().then_some(name)
    }

    fn keywords(&self) -> &[&'static str] {
        self.memo.keywords.get_or_init(|| keywords(self.system))
    }

    fn is_disguised(&self, term: Term, name: &str) -> bool {
        self.disguise(term, name).is_some()
    }

    /// What the name's unfamiliar characters make it pass for.
    fn disguise(&self, term: Term, name: &str) -> Option<Hazard> {
        if name.chars().all(is_familiar) {
            return None;
        }
        let look = skeleton(name);
        // Some letters look like digits or symbols, and nothing else would put them in quotes.
        let is_false_word = is_word(term, name) && look.is_ascii() && !is_word(term, &look);
        if is_false_word && look.bytes().all(|byte| byte.is_ascii_digit()) {
            Some(Hazard::LikeNumber)
        } else if is_word(term, name) && passes_for_syntax(name) {
            Some(Hazard::Symbols)
        } else if self.keywords().iter().any(|keyword| skeleton(keyword) == look) {
            Some(Hazard::Keyword)
        } else {
            self.twin(term).map(Hazard::LikeName)
        }
    }

    fn twin(&self, term: Term) -> Option<Term> {
        let all = || {
            let named = self.terms.variables().chain(self.terms.declared());
            named.filter_map(|term| Some((term, self.users_name(term)?)))
        };
        self.memo
            .twins
            .get_or_init(|| twins(all).into_iter().collect())
            .get(&term.in_space(0).unwrap_or(term))
            .copied()
    }
}

/// Whether a word is a dash, or has a letter like `λ`, or one like a symbol among familiar ones.
fn passes_for_syntax(name: &str) -> bool {
    // Lambdas of other alphabets, which the table of look-alikes lacks.
    const LAMBDAS: [char; 3] = ['ƛ', 'ⲗ', '\u{a7db}'];
    let (look, is_symbol) =
        (skeleton(name), |c: char| c.is_ascii_punctuation() && !continues_word(c));
    look == skeleton("—")
        || name.contains(LAMBDAS)
        || look.contains(&skeleton("λ"))
        || look.contains(is_symbol) && (look.is_ascii() || name.contains(is_familiar))
}

fn is_word(term: Term, name: &str) -> bool {
    let word = if term.is_variable() { first_word(name) } else { first_dotted_word(name) };
    word.len() == name.len()
}

/// `name` without its marks and fonts, which may need quotes but do not make it symbols.
fn plain_letters(name: &str) -> String {
    let letters = name.chars().filter(|&c| !is_mark(c));
    letters.map(|c| plain_form(c).unwrap_or_else(|| c.into())).collect()
}

fn begins_like_a_number(name: &str) -> bool {
    let is_sign_or_point = |c: char| {
        matches!(c, '+' | '-' | '.' | '—' | '⁺' | '⁻' | '₊' | '₋')
            || !c.is_ascii() && matches!(&*skeleton(c.encode_utf8(&mut [0; 4])), "+" | "-" | ".")
    };
    name.trim_start_matches(is_sign_or_point).starts_with(char::is_numeric)
}
