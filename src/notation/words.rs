//! Which names can be written as they are. All others go between double quotes.

use unicode_normalization::UnicodeNormalization;

use crate::format::is_unprintable;
use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Form, Piece, Shape, Sort};

/// Raised and lowered characters, as in `x₁`, which are not the plain ones in another font.
fn is_script(c: char) -> bool {
    matches!(c, '²' | '³' | '¹' | 'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵪ' | '⁰'..='ₜ' | 'ⱼ')
}

/// What `c` is a typographic variant of, as `𝑥` is of `x` and `ﬁ` of `fi`.
pub fn plain_form(c: char) -> Option<String> {
    if c.is_ascii() || is_script(c) {
        return None;
    }
    Some(c.nfkc().collect()).filter(|plain: &String| !plain.chars().eq([c]))
}

pub fn continues_word(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || matches!(c, '_' | '\'');
    }
    (c.is_alphanumeric() || c == '′')
        && !matches!(c, 'λ' | 'Λ')
        && !is_unprintable(c)
        && plain_form(c).is_none()
}

pub fn begins_word(c: char) -> bool {
    (c == '_' || c.is_alphabetic()) && continues_word(c)
}

/// The word that `text` begins with, which may be empty.
pub fn first_word(text: &str) -> &str {
    let end = text.find(|c| !continues_word(c)).unwrap_or(text.len());
    &text[..if text.starts_with(begins_word) { end } else { 0 }]
}

/// The same for an operator, whose name may be words joined by dots, as in `op.fn.2`.
pub fn first_dotted_word(text: &str) -> &str {
    let mut end = first_word(text).len();
    while let Some(rest) = text[end..].strip_prefix('.').filter(|_| end > 0)
        && rest.starts_with(continues_word)
    {
        end += 1 + rest.find(|c| !continues_word(c)).unwrap_or(rest.len());
    }
    &text[..end]
}

/// The words that are syntax where a variable could stand.
pub fn keywords(system: &System) -> Vec<&'static str> {
    // With the notation `q b`, the constants in `un true` would also be two variables.
    let is_juxtaposed = |sort: &Sort| {
        system.syntax.iter().any(|form| match *form.notation.pieces() {
            [Piece::Argument { at, .. }, Piece::Symbols(" "), Piece::Argument { .. }] => {
                form.sort.has_variables && form.args[at] == sort
            }
            _ => false,
        })
    };
    // Where one sort stands for another, its constants meet the other's variables.
    let embedded = |sort: &'static Sort| {
        let mut all = vec![sort];
        for at in 0.. {
            let Some(&outer) = all.get(at) else { break };
            let own = system.syntax.iter().filter(|it| it.sort == outer && it.args.len() == 1);
            let own = own.filter(|it| matches!(it.notation.pieces(), [Piece::Argument { .. }]));
            all.extend(Vec::from_iter(own.map(|it| it.args[0]).filter(|it| !all.contains(it))));
        }
        all
    };
    let embeddings = system.syntax.iter().filter(|it| {
        system.core.is_some() && matches!(it.notation.pieces(), [Piece::Argument { .. }])
    });
    let families = embeddings.map(|it| embedded(it.sort));
    let mixed =
        Vec::from_iter(families.filter(|all| all.iter().any(|it| it.has_variables)).flatten());
    let is_word = |form: &Form| matches!(form.notation.pieces(), [Piece::Symbols(word)] if word.chars().all(continues_word));
    let forms = system.syntax.iter().filter(|form| {
        form.sort.has_variables
            || mixed.contains(&form.sort) && is_word(form)
            || system.core.is_some() && form.args.is_empty() && is_juxtaposed(form.sort)
    });
    let words = |piece: &Piece| match *piece {
        Piece::Symbols(symbols) => symbols.split(|c| !continues_word(c)).collect(),
        Piece::Argument { .. } => Vec::new(),
    };
    let mut all = Vec::from_iter(forms.flat_map(|form| form.notation.pieces()).flat_map(words));
    if system.syntax.iter().any(|form| form.shape == Shape::Operation) {
        all.extend(BUILT_IN_OPERATORS);
    }
    if system.file.is_none() {
        all.extend(["let", "rec", "in"]);
    } else {
        // A word right after an argument, as in `while a do`, must not be taken for more of it.
        let pairs = system.forms().flat_map(|form| form.notation.pieces().windows(2));
        all.extend(pairs.filter_map(|pair| match pair[1] {
            Piece::Symbols(symbols) => Some(first_word(symbols.trim_start())),
            Piece::Argument { .. } => None,
        }));
        all.extend(system.reserved().map(|form| form.keyword).chain(["in"]));
    }
    all.retain(|word| word.starts_with(begins_word));
    all
}
