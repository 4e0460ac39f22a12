//! Searches small contexts for one that tells two expressions apart.
//!
//! Each is `(λx1. … λxk. □) v1 … vn`: it binds the free variables, and then supplies arguments. Trial
//! runs screen the contexts, so steps are derived only for one that looks right.

mod candidates;
mod values;

use super::outcomes::{Ending, emptiness, ending};
use super::trial::{Sight, glance};
use super::{Failure, Proof, Proofs, Proved};
use crate::builtin::afp::{APP, LAM};
use crate::rule;
use crate::term::Term;
use candidates::Candidates;

/// The fuel of each side in a context, besides what it took to get to the last argument.
const FUEL_PER_CONTEXT: u64 = 1_000;
/// All contexts together get the fuel up to this much, or a fifth of it if that is more.
const FUEL_FOR_ALL: u64 = 1_000_000;
/// What it costs to set a context up, in fuel: for the context, and for each of its values.
const SETUP: u64 = 8;
const SETUP_PER_VALUE: u64 = 2;
/// What deriving a run costs, as a multiple of its fuel: in fuel, and in work on terms at most.
const DERIVING: u64 = 4;
const WORK_PER_FUEL: u64 = 1_000;

/// What a program comes to. To a context, the last two are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Observation {
    Number(Term),
    Function,
    GoesWrong,
    Diverges,
}

/// A context, and what each of two expressions comes to in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distinction {
    /// Each free variable of either expression, with its value.
    pub bindings: Vec<(Term, Term)>,
    pub arguments: Vec<Term>,
    pub left: Observation,
    pub right: Observation,
}

type Found = Option<(Proof, Distinction)>;

/// `not_ctx_equiv left right`. `None` says only that no context that was tried shows it.
pub fn distinguish(proofs: &mut Proofs, left: Term, right: Term, fuel: u64) -> Proved<Found> {
    if left == right {
        return Ok(None);
    }
    let mut search = Search::new(proofs, [left, right])?;
    let mut head_start = 0;
    if search.variables.is_empty() {
        match search.screen(&[], fuel) {
            (Screened::Differ, _) => {
                return search.derive(&[], fuel).or_else(give_up_unless_too_large);
            }
            (Screened::Functions, cost) => head_start = cost,
            (Screened::Useless, _) => return Ok(None),
        }
    }
    let [numbers, mixed] = values::pools(&mut search.proofs.terms, [left, right]);
    let mut allowance = fuel.min(FUEL_FOR_ALL.max(fuel / 5));
    for (pool, kept_back) in [(numbers, allowance - allowance / 3), (mixed, 0)] {
        allowance -= kept_back;
        if let Some(found) = search.among(&pool, head_start, &mut allowance) {
            return Ok(Some(found));
        }
        allowance += kept_back;
    }
    if search.was_too_large { Err(Failure::TooLarge) } else { Ok(None) }
}

fn give_up_unless_too_large(failure: Failure) -> Proved<Found> {
    if failure == Failure::TooLarge { Err(failure) } else { Ok(None) }
}

enum Screened {
    Differ,
    /// Another argument may tell them apart.
    Functions,
    /// They agree or one is unknown, and that stays so with more arguments.
    Useless,
}

struct Search<'a> {
    proofs: &'a mut Proofs,
    /// The free variables, in the order of their names.
    variables: Vec<Term>,
    /// The two expressions, and then the same under one more binder each time.
    bound: Vec<[Term; 2]>,
    /// Whether a context that looked right had a derivation past the limit.
    was_too_large: bool,
}

impl<'a> Search<'a> {
    fn new(proofs: &'a mut Proofs, sides: [Term; 2]) -> Proved<Search<'a>> {
        let terms = &mut proofs.terms;
        let free = [terms.free_variables(sides[0])?, terms.free_variables(sides[1])?];
        let free = terms.union(free[0], free[1])?;
        let mut variables = Vec::from_iter(terms.elements(free));
        variables.sort_by_key(|&x| terms.name(x));
        let mut bound = vec![sides];
        for &x in variables.iter().rev() {
            bound.push(bound[bound.len() - 1].map(|body| terms.make(&LAM, &[x, body])));
        }
        Ok(Search { proofs, variables, bound, was_too_large: false })
    }

    /// Tries the contexts whose values are from `pool`, until the allowance of fuel is spent.
    fn among(&mut self, pool: &[Term], head_start: u64, allowance: &mut u64) -> Found {
        let mut candidates = Candidates::new(self.variables.len(), pool.len());
        while *allowance > 0 {
            let candidate = candidates.next()?;
            let values = Vec::from_iter(candidate.choices.iter().map(|&at| pool[at]));
            if values.is_empty() {
                // The empty context has had its turn.
                candidates.lengthen(candidate, head_start);
                continue;
            }
            let count = values.len() as u64;
            let fuel = (FUEL_PER_CONTEXT + count + candidate.head_start).min(*allowance);
            let (screened, mut cost) = self.screen(&values, fuel);
            match screened {
                Screened::Differ => match self.derive_with_little_work(&values, fuel) {
                    Ok(found @ Some(_)) => return found,
                    outcome => {
                        self.was_too_large |= outcome == Err(Failure::TooLarge);
                        cost +=
                            DERIVING * if outcome == Err(Failure::OutOfFuel) { fuel } else { cost };
                    }
                },
                Screened::Functions => candidates.lengthen(candidate, cost),
                Screened::Useless => {}
            }
            *allowance = allowance.saturating_sub(cost + SETUP + SETUP_PER_VALUE * count);
        }
        None
    }

    /// Both sides with all their binders, applied to none of the values, then to one, and so on.
    fn applied(&mut self, values: &[Term]) -> Vec<[Term; 2]> {
        let mut layers = vec![self.bound[self.variables.len()]];
        for &value in values {
            let functions = layers[layers.len() - 1];
            layers.push(functions.map(|function| self.proofs.terms.make(&APP, &[function, value])));
        }
        layers
    }

    /// With what it cost.
    fn screen(&mut self, values: &[Term], fuel: u64) -> (Screened, u64) {
        let [left, right] = self.applied(values)[values.len()];
        let left = glance(self.proofs, left, fuel);
        let Some(seen) = left.sight else { return (Screened::Useless, left.cost) };
        let right = glance(self.proofs, right, fuel);
        let screened = match right.sight {
            Some(other) if other != seen => Screened::Differ,
            Some(Sight::Function) => Screened::Functions,
            _ => Screened::Useless,
        };
        (screened, left.cost + right.cost)
    }

    /// Reduction goes on to the right of what is stuck, where no trial run has been. What it meets
    /// there must not use up the budget of the other contexts.
    fn derive_with_little_work(&mut self, values: &[Term], fuel: u64) -> Proved<Found> {
        let budget = &mut self.proofs.terms.budget;
        let kept_back = budget.saturating_sub(fuel.saturating_mul(WORK_PER_FUEL).max(*budget / 8));
        *budget -= kept_back;
        let found = self.derive(values, fuel);
        self.proofs.terms.budget += kept_back;
        found
    }

    fn derive(&mut self, values: &[Term], fuel: u64) -> Proved<Found> {
        let (applied, proofs) = (self.applied(values), &mut *self.proofs);
        let programs = applied[values.len()];
        let endings = [ending(proofs, programs[0], fuel)?, ending(proofs, programs[1], fuel)?];
        let Some(mut proof) = observed_difference(proofs, programs, endings)? else {
            return Ok(None);
        };
        for sides in applied.iter().rev().skip(1) {
            proof = proofs.derive(rule::context_app_left, sides, &[proof])?;
        }
        for sides in self.bound.iter().rev().skip(1) {
            proof = proofs.derive(rule::context_lam, sides, &[proof])?;
        }
        let [left, right] = endings.map(|ending| observation(proofs, ending));
        let bindings = self.variables.iter().copied().zip(values.iter().copied()).collect();
        let arguments = values[self.variables.len()..].to_vec();
        Ok(Some((proof, Distinction { bindings, arguments, left, right })))
    }
}

fn observation(proofs: &Proofs, ending: Ending) -> Observation {
    match ending {
        Ending::Value(run) => match proofs.ends(run).after {
            n if n.is_number() => Observation::Number(n),
            _ => Observation::Function,
        },
        Ending::Wrong(_) => Observation::GoesWrong,
        Ending::Diverges(_) => Observation::Diverges,
    }
}

/// `not_ctx_equiv` of two closed programs, if their endings show it.
fn observed_difference(
    proofs: &mut Proofs,
    [left, right]: [Term; 2],
    [first, second]: [Ending; 2],
) -> Proved<Option<Proof>> {
    if let Some(proof) = observed_in_order(proofs, [left, right], [first, second])? {
        return Ok(Some(proof));
    }
    let swapped = observed_in_order(proofs, [right, left], [second, first])?;
    swapped.map(|proof| proofs.derive(rule::observe_sym, &[left, right], &[proof])).transpose()
}

/// The rules want a number before a function, and a value before what has none.
fn observed_in_order(
    proofs: &mut Proofs,
    programs: [Term; 2],
    [first, second]: [Ending; 2],
) -> Proved<Option<Proof>> {
    let Ending::Value(run) = first else { return Ok(None) };
    let (rule, premises) = match (observation(proofs, first), observation(proofs, second), second) {
        (Observation::Number(a), Observation::Number(b), Ending::Value(other)) if a != b => {
            (rule::observe_nats, vec![run, other, proofs.derive(rule::not_le, &[a, b], &[])?])
        }
        (Observation::Number(_), Observation::Function, Ending::Value(other)) => {
            (rule::observe_lam, vec![run, other])
        }
        _ => match emptiness(proofs, programs[1], second)? {
            Some(empty) => (rule::observe_empty, vec![run, empty]),
            None => return Ok(None),
        },
    };
    proofs.derive(rule, &programs, &premises).map(Some)
}

#[cfg(test)]
mod tests;
