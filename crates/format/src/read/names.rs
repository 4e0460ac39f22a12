//! What a name may be in each position, for text and for the binary form alike.

use super::lexer::{Lexer, Token};
use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Shape};

/// Whether the lexer reads all of `text` as one token of this kind.
fn is_one(token: Token, text: &str) -> bool {
    let mut lexer = Lexer::new(text.as_bytes(), 0);
    lexer.next() == token && lexer.span() == (0..text.len())
}

pub fn is_atom(text: &str) -> bool {
    is_one(Token::Atom, text)
}

/// Whether a string can say this.
pub fn is_string(text: &str) -> bool {
    is_one(Token::String, &format!("\"{}\"", text.replace(['"', '\\'], "_")))
}

#[inline]
pub fn has_def_sign(atom: &[u8]) -> bool {
    atom.first() == Some(&b'$')
}

#[inline]
pub fn begins_like_a_number(atom: &[u8]) -> bool {
    let unsigned = if let [b'+' | b'-', rest @ ..] = atom { rest } else { atom };
    matches!(unsigned, [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// Whether this may be the name of a step, a theorem or an operator.
pub fn is_id(text: &str) -> bool {
    is_atom(text) && !has_def_sign(text.as_bytes())
}

pub fn is_def_name(text: &str) -> bool {
    is_atom(text) && has_def_sign(text.as_bytes()) && text.len() > 1
}

pub fn is_variable(text: &str) -> bool {
    is_id(text) && !begins_like_a_number(text.as_bytes())
}

/// Whether a constant of the system keeps variables from having this name.
pub fn is_constant(system: &System, name: &[u8]) -> bool {
    system.reserved().any(|form| form.keyword.as_bytes() == name)
}

/// Whether no declared operator may have this name.
pub fn is_reserved(system: &System, name: &[u8]) -> bool {
    let forms = system.syntax.iter().filter(|form| form.shape != Shape::Operation);
    let mut taken = forms.map(|form| form.keyword).chain(["union"]).chain(BUILT_IN_OPERATORS);
    taken.any(|keyword| keyword.as_bytes() == name)
}
