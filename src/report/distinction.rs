//! Words for a context that tells two expressions apart.

use crate::notation::Printer;
use crate::notation::phrases::{in_sentence, list};
use crate::search::explanation::{Distinction, Observation};
use crate::term::Term;

/// With more free variables than this, those that are 0 are not named.
const MAX_BINDINGS: usize = 8;

/// One clause, such as "applied to 0 and 1, the left gives 0 and the right 1".
pub fn distinction(distinction: &Distinction, printer: &Printer) -> String {
    let Distinction { bindings, arguments, left, right } = distinction;
    let term = |term: Term| in_sentence(printer, term);
    // The simplest context leaves most of them 0, so the others are the ones to name.
    let is_named =
        |binding: &&(Term, Term)| bindings.len() <= MAX_BINDINGS || binding.1 != Term::ZERO;
    let named = bindings.iter().filter(is_named);
    let mut bound = Vec::from_iter(named.map(|&(x, v)| format!("{} as {}", term(x), term(v))));
    if bound.len() < bindings.len() {
        let others = if bound.is_empty() { "" } else { "other " };
        bound.push(format!("every {others}free variable as 0"));
    }
    let mut parts = Vec::new();
    parts.extend(list(&bound, "and").map(|bound| format!("with {bound}")));
    let arguments = Vec::from_iter(arguments.iter().map(|&argument| term(argument)));
    parts.extend(list(&arguments, "and").map(|arguments| format!("applied to {arguments}")));

    let words = |observation: Observation, gives: &str| match observation {
        Observation::Number(n) => format!("{gives}{}", term(n)),
        Observation::Function => format!("{gives}a function"),
        Observation::GoesWrong => "goes wrong".to_owned(),
        Observation::Diverges => "diverges".to_owned(),
    };
    let has_said_gives = matches!(left, Observation::Number(_) | Observation::Function);
    let right = words(*right, if has_said_gives { "" } else { "gives " });
    parts.push(format!("the left {} and the right {right}", words(*left, "gives ")));
    parts.join(", ")
}
