//! Undoes what copying from a PDF or a word processor does to a formula.

use super::words::plain_form;
use crate::format::{Span, is_unprintable};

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
        _ => text.push_str(&plain_form(c).unwrap_or_else(|| c.into())),
    }
}

impl Pasted {
    /// Of `original[start..]`.
    pub fn new(original: &str, start: usize) -> Pasted {
        let (mut text, mut origins, mut is_quoted) = (String::new(), Vec::new(), false);
        // TeX's double brackets are copied as letters: `E⟦e⟧` becomes `EJeK`.
        let mut closing_bracket = None;
        for (at, c) in original[start..].char_indices() {
            is_quoted ^= c == '"';
            if is_quoted {
                text.push(c);
            } else if c == 'J' && ["∈ E", "∈E"].iter().any(|it| text.trim_end().ends_with(it)) {
                closing_bracket = original[start..].rfind('K');
                text.push('⟦');
            } else if closing_bracket == Some(at) {
                text.push('⟧');
            } else {
                push_plain(&mut text, c);
            }
            origins.resize(text.len(), start + at);
        }
        origins.push(original.len());
        Pasted { text, origins }
    }

    pub fn in_original(&self, span: &Span) -> Span {
        self.origins[span.start]..self.origins[span.end]
    }
}
