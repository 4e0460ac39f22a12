//! Words for an answer that is one instance among many.

use crate::notation::Printer;
use crate::notation::phrases::{list, wide};
use crate::search::{Freedom, Generality};

/// More placeholders of one kind than this are counted.
const MAX_LISTED: usize = 6;

pub fn instance(generality: &Generality, printer: &Printer) -> String {
    let among_others = |why| format!("this is an instance: {why}, so other answers may hold too");
    let (judgment, parts) = match generality {
        Generality::Any(judgment, parts) => (judgment, parts),
        Generality::Guessed => return among_others("side conditions leave a choice"),
        Generality::FirstInput => return among_others("it has the first inputs that were found"),
    };
    let mut freedoms = Vec::new();
    for &(_, freedom) in parts {
        freedoms.extend((!freedoms.contains(&freedom)).then_some(freedom));
    }
    let clauses = freedoms.into_iter().map(|freedom| {
        let mut alike = parts.iter().filter(|part| part.1 == freedom);
        let mut labels =
            Vec::from_iter(alike.by_ref().take(MAX_LISTED).map(|it| printer.term(it.0)));
        labels.extend(Some(alike.count()).filter(|&more| more > 0).map(|it| format!("{it} more")));
        let noun = match freedom {
            Freedom::Name => "name".to_owned(),
            Freedom::Number => "number".to_owned(),
            Freedom::Operator => "operator".to_owned(),
            Freedom::Collection => "collection".to_owned(),
            Freedom::Term(sort) => format!("`{}`", sort.name),
        };
        format!("any {noun} as {}", list(&labels, "and").unwrap_or_default())
    });
    let (judgment, clauses) = (wide(printer, judgment), Vec::from_iter(clauses).join(", and "));
    format!("this is an instance of {judgment}, which holds with {clauses}")
}
