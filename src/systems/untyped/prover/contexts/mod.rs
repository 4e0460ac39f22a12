//! Searches small contexts for one that tells two expressions apart.
//!
//! Each is `(λx1. … λxk. □) v1 … vn`: it binds the free variables, and then supplies arguments. Trial
//! runs screen the contexts, so steps are derived only for one that looks right.

mod candidates;
mod long_runs;
mod observation;
mod values;

use super::outcomes::SHORT_REDUCTION;
use super::trial::{Sight, glance};
use crate::builtin::afp::{APP, DENOT_EQ, LAM};
use crate::rule;
use crate::search::explanation::{Distinction, Observation};
use crate::search::fuel::with_little_work;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{Form, Term};
use candidates::Candidates;
use long_runs::Runs;
use observation::by_reduction;

/// The fuel of each side in a context, besides its size and what it took to get to the last argument.
const FUEL_PER_CONTEXT: u64 = 1_000;
/// All contexts together get the fuel up to this much, or a fifth of it if that is more.
const FUEL_FOR_ALL: u64 = 1_000_000;
/// What it costs to set a context up, in fuel: for the context, and for each of its values.
const SETUP: u64 = 8;
const SETUP_PER_VALUE: u64 = 2;
/// What deriving a run costs, as a multiple of its fuel: in fuel, and in work on terms at most.
const DERIVING: u64 = 4;
const WORK_PER_FUEL: u64 = 1_000;

type Found = Option<(Proof, Distinction)>;

/// The negation of `form`, which is `ctx_equiv` or `denot_eq`. `None` says only that no context that
/// was tried shows it.
pub fn distinguish(
    proofs: &mut Proofs,
    form: &Form,
    [left, right]: [Term; 2],
    fuel: u64,
) -> Proved<Found> {
    if left == right {
        return Ok(None);
    }
    let mut search = Search::new(proofs, [left, right], form == &DENOT_EQ)?;
    let mut head_start = 0;
    if search.variables.is_empty() {
        match search.screen(&[], fuel) {
            (Screened::Differ, _) => {
                return search.derive(&[], fuel, u64::MAX).or_else(give_up_unless_too_large);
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
    /// Whether `not_denot_eq` is wanted, and not `not_ctx_equiv`.
    is_of_denotations: bool,
    /// The free variables, in the order of their names.
    variables: Vec<Term>,
    /// The two expressions, and then the same under one more binder each time.
    bound: Vec<[Term; 2]>,
    /// Whether a context that looked right had a derivation past the limit.
    was_too_large: bool,
}

impl<'a> Search<'a> {
    fn new(
        proofs: &'a mut Proofs,
        sides: [Term; 2],
        is_of_denotations: bool,
    ) -> Proved<Search<'a>> {
        let terms = &mut proofs.terms;
        let free = [terms.free_variables(sides[0])?, terms.free_variables(sides[1])?];
        let free = terms.union(free[0], free[1])?;
        let mut variables = Vec::from_iter(terms.elements(free));
        variables.sort_by_key(|&x| terms.name(x));
        let mut bound = vec![sides];
        for &x in variables.iter().rev() {
            bound.push(bound[bound.len() - 1].map(|body| terms.make(&LAM, &[x, body])));
        }
        Ok(Search { proofs, is_of_denotations, variables, bound, was_too_large: false })
    }

    /// Tries the contexts whose values are from `pool`, until the allowance of fuel is spent.
    fn among(&mut self, pool: &[Term], head_start: u64, allowance: &mut u64) -> Found {
        let mut candidates = Candidates::new(self.variables.len(), pool.len());
        let sizes = self.bound[0].map(|side| values::parts(&self.proofs.terms, side).len());
        let per_context = FUEL_PER_CONTEXT + sizes[0].max(sizes[1]) as u64;
        while *allowance > 0 {
            let candidate = candidates.next()?;
            let values = Vec::from_iter(candidate.choices.iter().map(|&at| pool[at]));
            if values.is_empty() {
                // The empty context has had its turn.
                candidates.lengthen(candidate, head_start);
                continue;
            }
            let count = values.len() as u64;
            let fuel = (per_context + count + candidate.head_start).min(*allowance);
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
        let work = fuel.saturating_mul(WORK_PER_FUEL).max(self.proofs.terms.budget / 8);
        self.derive(values, fuel, work)
    }

    fn derive(&mut self, values: &[Term], fuel: u64, work: u64) -> Proved<Found> {
        // Each pair is the one before it in one more layer of the context.
        let mut layers = Vec::from_iter(self.bound.iter().map(|&sides| (rule::context_lam, sides)));
        layers
            .extend(self.applied(values)[1..].iter().map(|&sides| (rule::context_app_left, sides)));
        let is_of_denotations = self.is_of_denotations;
        let found = with_little_work(self.proofs, work, |proofs| {
            derive_through(proofs, &layers, is_of_denotations, fuel)
        })?;
        let bindings = self.variables.iter().copied().zip(values.iter().copied()).collect();
        let arguments = values[self.variables.len()..].to_vec();
        Ok(found.map(|(proof, [left, right])| {
            (proof, Distinction { bindings, arguments, left, right })
        }))
    }
}

/// A pair of expressions, and the rule that takes its outermost layer off.
type Layer = (&'static str, [Term; 2]);

/// Tells the first pair apart by the last, which is closed.
fn derive_through(
    proofs: &mut Proofs,
    layers: &[Layer],
    is_of_denotations: bool,
    fuel: u64,
) -> Proved<Option<(Proof, [Observation; 2])>> {
    let (sides, programs) = (layers[0].1, layers[layers.len() - 1].1);
    let reduce_both = |proofs: &mut Proofs| by_reduction(proofs, programs, fuel);
    let found = match with_little_work(proofs, SHORT_REDUCTION, reduce_both) {
        Ok(found) => found,
        Err(_) => match Runs::of(proofs, programs, fuel) {
            Some(runs)
                if is_of_denotations && let Ok(Some(proof)) = runs.by_element(proofs, sides) =>
            {
                return Ok(Some((proof, runs.observations)));
            }
            Some(runs) if let Ok(Some(proof)) = runs.by_one_reduction(proofs) => {
                Some((proof, runs.observations))
            }
            _ => reduce_both(proofs)?,
        },
    };
    let Some((proof, observations)) = found else { return Ok(None) };
    let mut proof = unwrap_layers(proofs, layers, proof)?;
    if is_of_denotations {
        proof = proofs.derive(rule::not_eq_context, &sides, &[proof])?;
    }
    Ok(Some((proof, observations)))
}

/// From `not_ctx_equiv` of the last pair to that of the first.
fn unwrap_layers(proofs: &mut Proofs, layers: &[Layer], proof: Proof) -> Proved<Proof> {
    layers
        .windows(2)
        .rev()
        .try_fold(proof, |proof, pair| proofs.derive(pair[1].0, &pair[0].1, &[proof]))
}

#[cfg(test)]
mod tests;
