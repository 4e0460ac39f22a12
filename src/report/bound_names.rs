//! Finds two terms that would be equal, if bound variables could be renamed.

use std::iter::successors;

use foldhash::HashSet;

use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::explanation::{Cause, Explanation, Outcome};
use crate::term::{Binder, Term, Terms};

/// Terms are graphs, and this walk takes them as trees.
const MAX_VISITS: usize = 20_000;

/// What was found and what was wanted, if they differ only in bound names.
pub fn renamed_pair(terms: &Terms, explanation: &Explanation) -> Option<[Term; 2]> {
    let Explanation { way, cause, facts } = explanation;
    let (start, _, end) = way.stretches();
    let against = |fact: &Judgment, missed: &Judgment| {
        let pairs = fact.args().iter().zip(missed.args()).filter(|_| fact.form == missed.form);
        Vec::from_iter(pairs.map(|(&found, &wanted)| [found, wanted]))
    };
    let mut pairs = match *cause {
        Cause::StepsElsewhere { reduct: found, wanted, .. }
        | Cause::EndsElsewhere { normal_form: found, wanted, .. } => vec![[found, wanted]],
        Cause::OtherResults { ref results, wanted, .. } => match results.listed[..] {
            [Outcome::Exactly(found)] => vec![[found, wanted]],
            _ => Vec::new(),
        },
        _ => Vec::new(),
    };
    for level in start.iter().chain(end) {
        pairs.extend(facts.iter().flat_map(|fact| against(fact, &level.judgment)));
    }
    // A rule or a condition may need two arguments to be the same.
    let condition =
        if let Cause::Condition { condition, .. } = cause { Some(*condition) } else { None };
    for missed in [way.deepest(), start[0].judgment].into_iter().chain(condition) {
        let args = missed.args();
        pairs.extend(
            (0..args.len()).flat_map(|at| args[..at].iter().map(move |&it| [it, args[at]])),
        );
    }
    pairs.into_iter().find(|&pair| differ_only_in_bound_names(terms, pair))
}

/// A `?` is like any term.
fn differ_only_in_bound_names(terms: &Terms, pair: [Term; 2]) -> bool {
    // The names that two binders have, and the place here of the two around them.
    let mut binders: Vec<([Term; 2], Option<usize>)> = Vec::new();
    let (mut pending, mut visits) = (vec![(pair, None)], 0);
    while let Some(([one, other], around)) = pending.pop() {
        visits += 1;
        if visits > MAX_VISITS {
            return false;
        } else if is_unknown(terms, one) || is_unknown(terms, other) {
            // Where one side hides a name and the other does not, the `?` might have no way to say it.
            let names = Vec::from_iter(
                successors(around, |&at: &usize| binders[at].1).map(|at| binders[at].0),
            );
            let count = |side: usize| HashSet::from_iter(names.iter().map(|it| it[side])).len();
            visits += names.len();
            if count(0) != count(1) {
                return false;
            }
            continue;
        }
        let Some((left, right)) = terms.node(one).zip(terms.node(other)) else {
            let mut names = successors(around, |&at: &usize| binders[at].1).map(|at| binders[at].0);
            let binder = names.find(|names| names[0] == one || names[1] == other);
            if binder.map_or(one != other, |names| names != [one, other]) {
                return false;
            }
            continue;
        };
        if left.form != right.form {
            return false;
        } else if let Some(sets) = terms.set_of(one).zip(terms.set_of(other)) {
            let [own, its] = [sets.0, sets.1].map(|set| Vec::from_iter(terms.elements(set)));
            if own.len() != its.len() {
                return false;
            }
            visits += own.len();
            pending.extend(own.into_iter().zip(its).map(|pair| (pair.into(), around)));
            continue;
        }
        let pair = |at: usize| [left.args[at], right.args[at]];
        for at in 0..left.form.args.len() {
            match left.form.binds {
                Some(Binder { variable, .. }) if at == variable => {}
                Some(Binder { variable, scope }) if at == scope => {
                    pending.push((pair(at), Some(binders.len())));
                    binders.push((pair(variable), around));
                }
                _ => pending.push((pair(at), around)),
            }
        }
    }
    binders.iter().any(|&([one, other], _)| {
        one != other && !is_unknown(terms, one) && !is_unknown(terms, other)
    })
}
