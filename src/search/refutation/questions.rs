//! A goal has a `?` where the question of a table has a wildcard.

use foldhash::HashSet;

use crate::kernel::{Judgment, System};
use crate::notation::placeholder;
use crate::search::unknowns::{children, fill_in, has_unknown};
use crate::term::{Kind, OutOfWork, Term, Terms};

/// A fact, with a wildcard for each `?`, numbered from the left.
pub fn with_wildcards(terms: &mut Terms, fact: Term) -> Term {
    let (mut pending, mut seen, mut solution) = (vec![fact], HashSet::default(), Vec::new());
    while let Some(term) = pending.pop() {
        if has_unknown(terms, term) && seen.insert(term) {
            pending.extend(children(terms, term).into_iter().rev());
            if terms.node(term).is_none() {
                solution.push((term, terms.wild(solution.len() + 1)));
            }
        }
    }
    fill_in(terms, fact, solution)
}

/// `None` unless it is one of a loaded system's own judgments.
pub fn question_of(system: &System, terms: &mut Terms, goal: &Judgment) -> Option<Term> {
    let fact = system.negation?.fact(terms, goal)?;
    Some(with_wildcards(terms, fact))
}

pub fn goal_of(system: &System, terms: &mut Terms, question: Term) -> Result<Judgment, OutOfWork> {
    let form = system.negation.expect("a loaded system").judgment_of(terms, question);
    let fact = terms.replace_open(question, 0, &mut |terms, part, _| {
        let number = terms.node(part).filter(|_| terms.is_wild(part)).map(|it| it.args[0].kind());
        Ok(match number {
            Some(Kind::Small(number)) => {
                Some(placeholder::unknown(terms, number.try_into().or(Err(OutOfWork))?))
            }
            _ if number.is_some() || terms.set_of(part).is_some() => return Err(OutOfWork),
            _ => None,
        })
    })?;
    let node = terms.node(fact).expect("a fact");
    Ok(Judgment::new(form, &terms.pack(form, terms.unpack(node.form, &node.args))))
}
