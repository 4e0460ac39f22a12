//! How terms, judgments, lists and systems stand in a sentence.

use super::{Alphabet, Printer};
use crate::kernel::{Judgment, System};
use crate::term::Term;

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

/// Its name, and for a user's system where the rules are from.
pub fn system(system: &System, alphabet: Alphabet) -> String {
    let origin = system.file.map(|file| format!(", user-defined in {}", alphabet.name(file, 200)));
    format!("{}{}", system.name, origin.unwrap_or_default())
}
