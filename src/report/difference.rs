//! Where two terms differ.

use dashu_int::ops::BitTest;

use crate::notation::{Alphabet, MAX_BITS, Printer};
use crate::term::{OP, Term, Terms, VAR};

/// How many digits or characters are shown on each side of one that differs.
const CONTEXT: usize = 8;
/// A number or a name of up to this many characters is never cut.
const SHORT: usize = 40;

#[derive(Clone, Copy)]
pub enum Difference {
    /// The first pair of subterms that differ at their root, expected before found.
    Terms(Term, Term),
    /// An element that only the expected collection has.
    Missing(Term),
    /// An element that only the found collection has.
    Extra(Term),
}

/// An element of the collection `part` that `whole` lacks, if one of the first `search_limit` is.
pub fn stray_element(terms: &Terms, part: Term, whole: Term, search_limit: usize) -> Option<Term> {
    stray_within(terms, part, whole, &mut { search_limit })
}

fn stray_within(terms: &Terms, part: Term, whole: Term, allowance: &mut usize) -> Option<Term> {
    let whole = terms.set_of(whole)?;
    terms
        .elements(terms.set_of(part)?)
        .take(*allowance)
        .inspect(|_| *allowance -= 1)
        .find(|&element| !terms.contains(whole, element))
}

/// Goes at most `search_limit` levels down.
pub fn first_difference(
    printer: &Printer,
    mut expected: Term,
    mut found: Term,
    search_limit: usize,
) -> Difference {
    let terms = printer.terms;
    let [mut for_expected, mut for_found] = [search_limit; 2];
    for _ in 0..search_limit {
        let (Some(left), Some(right)) = (terms.node(expected), terms.node(found)) else { break };
        if terms.set_of(expected).is_some() {
            let missing = stray_within(terms, expected, found, &mut for_expected);
            (expected, found) =
                match (missing, stray_within(terms, found, expected, &mut for_found)) {
                    // Where it is cut, an element may hide what sets it apart from the one in its place.
                    (Some(missing), Some(extra)) if !printer.shows_whole(missing) => {
                        (missing, extra)
                    }
                    (Some(missing), _) => return Difference::Missing(missing),
                    (None, Some(extra)) => return Difference::Extra(extra),
                    (None, None) => break,
                };
            continue;
        }
        let at = (0..left.form.args.len()).find(|&at| left.args[at] != right.args[at]);
        // A binder or an operator means little without its term, and a swap nothing in halves.
        let swapped = left.args[0] == right.args[1] && left.args[1] == right.args[0];
        let is_short_name = |at: usize| {
            [&VAR, &OP].contains(&left.form.args[at])
                && are_short(printer, [left.args[at], right.args[at]])
        };
        match at.filter(|&at| left.form == right.form && !swapped && !is_short_name(at)) {
            Some(at) => (expected, found) = (left.args[at], right.args[at]),
            None => break,
        }
    }
    Difference::Terms(expected, found)
}

fn are_short(printer: &Printer, atoms: [Term; 2]) -> bool {
    let narrow = Printer { width: SHORT, ..printer.clone() };
    atoms.into_iter().all(|atom| narrow.shows_whole(atom))
}

/// The first digit or character in which two long numbers or names differ.
pub struct Divergence {
    /// Such as `digit 80`.
    pub place: String,
    /// Each with its neighbours.
    pub expected: String,
    pub found: String,
}

/// `None` unless both are numbers or both names, and one is too long to compare at a glance.
pub fn divergence(
    printer: &Printer,
    expected: Term,
    found: Term,
    search_limit: usize,
) -> Option<Divergence> {
    let terms = printer.terms;
    if are_short(printer, [expected, found]) {
        return None;
    }
    let digits = |term| {
        let number = terms.value(term).filter(|it| it.bit_len() <= MAX_BITS.max(search_limit))?;
        Some(number.to_string())
    };
    let ellipsis = |is_cut: bool| printer.alphabet.symbols(if is_cut { "…" } else { "" });
    let around = |term: Term, text: &str, at: usize| {
        let offset = |count| text.char_indices().nth(count).map_or(text.len(), |(start, _)| start);
        let (start, end) = (offset(at.saturating_sub(CONTEXT)), offset(at + 1 + CONTEXT));
        let part = &text[start..end];
        // In ASCII, since the two characters may be look-alikes.
        let part = if term.is_number() {
            part.into()
        } else {
            printer.names.spell_part(term, part, Alphabet::Ascii)
        };
        format!("{}{part}{}", ellipsis(start > 0), ellipsis(end < text.len()))
    };
    let between = |unit: &str, left: &str, right: &str, limit: usize| {
        let at = left.chars().zip(right.chars()).take(limit).take_while(|(a, b)| a == b).count();
        let sign = usize::from(terms.is_negative(expected));
        (at < limit).then(|| Divergence {
            place: format!("{unit} {}", at + 1 - sign),
            expected: around(expected, left, at),
            found: around(found, right, at),
        })
    };
    match (terms.name(expected), terms.name(found)) {
        (Some(left), Some(right)) => between("character", left, right, search_limit),
        _ if terms.is_negative(expected) != terms.is_negative(found) => None,
        _ => between("digit", &digits(expected)?, &digits(found)?, usize::MAX),
    }
}
