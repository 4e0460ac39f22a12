//! Prints a theorem so that no other could be printed alike, whatever a user's notation is.

use super::reader::read_judgment;
use crate::format::{Copier, Document, Limits};
use crate::kernel::{Certificate, Judgment, System};
use crate::term::Terms;
use crate::view::Printer;

/// Whether it begins as another judgment would, that is printed with its keyword.
fn passes_for_keywords(system: &System, text: &str) -> bool {
    let mut judgments = system.theories.iter().flat_map(|theory| theory.judgments);
    judgments.any(|form| text.trim_start().starts_with(&format!("({} ", form.keyword)))
}

/// In the notation of its system, unless that would be read as something else. Then it has the
/// keywords of a certificate. The built-in notations always read back.
pub fn theorem(printer: &Printer, judgment: &Judgment) -> String {
    let system = printer.names.system;
    let Some(text) = system.file.and_then(|_| printer.whole_judgment(judgment)) else {
        return printer.judgment(judgment);
    };
    let mut terms = Terms::new(printer.terms.domain, u64::MAX);
    let copy = Copier::new(printer.terms).judgment(&mut terms, judgment);
    let mut document = Document::new(Certificate::new(system, terms));
    match read_judgment(&text, &mut document, &Limits::default(), None) {
        Ok(read) if read == copy && !passes_for_keywords(system, &text) => text,
        _ => Printer { by_keywords: true, ..printer.clone() }.judgment(judgment),
    }
}
