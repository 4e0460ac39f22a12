//! How terms, judgments and lists stand in a sentence of the prover's messages.

use crate::kernel::Judgment;
use crate::term::Term;
use crate::view::Printer;

/// A number as it is, and any other term in backticks.
pub fn in_sentence(printer: &Printer, term: Term) -> String {
    let text = printer.term(term);
    if term.is_number() { text } else { format!("`{text}`") }
}

/// A judgment gets twice the room of a term.
pub fn wide(printer: &Printer, judgment: &Judgment) -> String {
    Printer { width: 2 * printer.width, ..printer.clone() }.judgment(judgment)
}

/// Such as `a, b or c`. `None` if there are no items.
pub fn list(items: &[String], conjunction: &str) -> Option<String> {
    Some(match items.split_last()? {
        (only, []) => only.clone(),
        (last, before) => format!("{} {conjunction} {last}", before.join(", ")),
    })
}
