//! Undoes what copying from a PDF or a word processor does to a formula.

use crate::format::{Span, is_unprintable};
use crate::kernel::System;
use crate::notation::words::plain_form;
use crate::term::Piece;

/// A text with one spelling for each character, outside quoted names.
pub struct Pasted {
    pub text: String,
    /// For each byte of `text`, and for its end, the place in the original.
    origins: Vec<usize>,
}

fn push_plain(text: &mut String, c: char) {
    match c {
        _ if c.is_whitespace() => text.push(if c.is_ascii() { c } else { ' ' }),
        _ if is_unprintable(c) => {}
        '−' | '–' | '‐' | '‑' | '‒' => text.push('-'),
        '∗' | '⋆' | '×' | '·' | '⋅' => text.push('*'),
        '’' => text.push('\''),
        '∶' => text.push(':'),
        '≔' => text.push_str(":="),
        '≤' | '⩽' => text.push_str("<="),
        '⩾' => text.push_str(">="),
        '↠' => text.push_str("⟶*"),
        _ if c.is_numeric() => text.push(c),
        _ => text.push_str(&plain_form(c).unwrap_or_else(|| c.into())),
    }
}

fn ends_with_stop(system: &System) -> bool {
    let mut ends = system.forms().filter_map(|form| form.notation.pieces().last());
    ends.any(|end| matches!(end, Piece::Symbols(symbols) if symbols.ends_with(['.', '·'])))
}

impl Pasted {
    /// Of `original[start..]`. TeX's double brackets are copied as letters, so that `E⟦e⟧` becomes
    /// `EJeK`; `has_letter_brackets` undoes that.
    /// What the notation of `system` has itself stays as it is.
    pub fn new(system: &System, original: &str, start: usize, has_letter_brackets: bool) -> Pasted {
        let symbols = system.forms().flat_map(|form| form.notation.pieces());
        let own = String::from_iter(symbols.filter_map(|piece| match *piece {
            Piece::Symbols(symbols) => Some(symbols),
            Piece::Argument { .. } => None,
        }));
        let (mut text, mut origins) = (String::new(), Vec::new());
        let (mut is_quoted, mut is_in_brackets) = (false, false);
        for (at, c) in original[start..].char_indices() {
            is_quoted ^= c == '"';
            match c {
                _ if is_quoted || !c.is_ascii() && own.contains(c) => text.push(c),
                'J' if has_letter_brackets && text.trim_end().ends_with('E') => {
                    is_in_brackets = true;
                    text.push('⟦');
                }
                'K' if std::mem::take(&mut is_in_brackets) => text.push('⟧'),
                _ => push_plain(&mut text, c),
            }
            origins.resize(text.len(), start + at);
        }
        origins.push(original.len());
        // The full stop of the sentence that it was in.
        if text.trim_end().ends_with('.') && !text.contains("...") && !ends_with_stop(system) {
            text.truncate(text.trim_end().len() - 1);
        }
        Pasted { text, origins }
    }

    pub fn in_original(&self, span: &Span) -> Span {
        self.origins[span.start]..self.origins[span.end]
    }
}
