//! Tells two closed programs apart without reducing both.
//!
//! A step of `reduce` rebuilds the whole term, so a deep run takes quadratically many. Equations and
//! `rel_sem` take linearly many. Every rule that observes wants one reduction to a value, though.

use reblessive::Stack;

use super::{Layer, unwrap_layers, values};
use crate::builtin::afp::{APP, IF, NO_VALS, PRIM, REL_SEM};
use crate::kernel::Judgment;
use crate::rule;
use crate::search::explanation::Observation;
use crate::search::unknowns::any_result;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::equalities::{Normaliser, Scope};
use crate::systems::untyped::prover::goal::small_step::normal_form;
use crate::systems::untyped::prover::non_members::{empty_by_equations, meaningless, not_member};
use crate::systems::untyped::prover::outcomes::{Ending, ending};
use crate::systems::untyped::prover::settle;
use crate::systems::untyped::prover::trial::{Sight, fuel_for, glance};
use crate::term::Term;

/// For a function's run on an argument that is only a guess.
const FUEL_PER_ARGUMENT: u64 = 1_000;
/// Equations take fuel for each part that they visit, and visit some again in a later round.
const FUEL_PER_REDUCTION: u64 = 8;

pub struct Runs {
    programs: [Term; 2],
    pub observations: [Observation; 2],
    /// The places of the programs that have a value, with the shorter reduction first.
    valued: Vec<usize>,
    /// What each run costs in fuel.
    costs: [u64; 2],
    fuel: u64,
}

impl Runs {
    /// `None` if it is not known how one of them ends.
    pub fn of(proofs: &mut Proofs, programs: [Term; 2], fuel: u64) -> Option<Runs> {
        let glances = programs.map(|program| glance(proofs, program, fuel));
        let fuel = fuel.saturating_mul(FUEL_PER_REDUCTION);
        let mut observe = |at: usize| {
            Some(match glances[at].sight.clone()? {
                Sight::Number(n) => Observation::Number(proofs.terms.number(n)),
                Sight::Function => Observation::Function,
                Sight::NoValue => without_a_value(proofs, programs[at], fuel).ok()?,
            })
        };
        let observations = [observe(0)?, observe(1)?];
        let mut valued =
            Vec::from_iter((0..2).filter(|&at| glances[at].sight != Some(Sight::NoValue)));
        valued.sort_by_key(|&at| glances[at].small_steps);
        Some(Runs { programs, observations, valued, costs: glances.map(|it| it.cost), fuel })
    }

    /// `not_denot_eq` of the `sides` that the programs have in a context. It takes no reduction: what
    /// one side contributes to its program's value is not in the denotation of the other.
    pub fn by_element(&self, proofs: &mut Proofs, sides: [Term; 2]) -> Proved<Option<Proof>> {
        let Some(&at) = self.valued.first() else { return Ok(None) };
        let (one, other, terms) = (sides[at], sides[1 - at], &mut proofs.terms);
        let question = [terms.make(&NO_VALS, &[]), self.programs[at], any_result(terms)];
        let mut present = settle(proofs, Judgment::new(&REL_SEM, &question), self.fuel)?;
        while proofs.sequent(present).exp != one {
            let Some(&inner) = proofs.premises(present).first() else { return Ok(None) };
            present = inner;
        }
        let sequent = proofs.sequent(present);
        let absent = not_member(proofs, [sequent.env, other, sequent.meaning], self.fuel)?;
        let Some(absent) = absent else { return Ok(None) };
        let proof = proofs.derive(rule::not_eq_element, &[one, other], &[present, absent])?;
        proofs.derive(rule::not_eq_sym, &sides, &[proof]).map(Some)
    }

    /// `not_ctx_equiv` of the programs, in a context where one has a value and the other no meaning.
    pub fn by_one_reduction(&self, proofs: &mut Proofs) -> Proved<Option<Proof>> {
        let mut sieves = self.valued.iter().filter_map(|&at| self.sieve(proofs, at));
        let Some(layers) = sieves.next() else { return Ok(None) };
        let ([_, inner], outer @ [kept, lost]) = (layers[0].1, layers[layers.len() - 1].1);
        let empty = if lost == inner {
            meaningless(proofs, lost, self.fuel)?
        } else {
            empty_by_equations(proofs, lost, inner, self.fuel)?
        };
        let (Some(empty), Ending::Value(run)) = (empty, ending(proofs, kept, self.fuel)?) else {
            return Ok(None);
        };
        let proof = proofs.derive(rule::observe_empty, &outer, &[run, empty])?;
        let proof = unwrap_layers(proofs, &layers, proof)?;
        proofs.derive(rule::observe_sym, &self.programs, &[proof]).map(Some)
    }

    /// A context that only the program at this place gets through, which comes first in each pair.
    fn sieve(&self, proofs: &mut Proofs, at: usize) -> Option<Vec<Layer>> {
        let programs = [self.programs[at], self.programs[1 - at]];
        let mut layers = vec![(rule::context_app_left, programs)];
        match self.observations[at] {
            _ if self.valued.len() == 1 => {}
            // `if □ = n then 0 else 0 0`
            Observation::Number(n) => {
                let terms = &mut proofs.terms;
                let (equals, wrong) = (terms.operator(b"=")?, terms.make(&APP, &[Term::ZERO; 2]));
                let tests = programs.map(|program| terms.make(&PRIM, &[equals, program, n]));
                let branches = tests.map(|test| terms.make(&IF, &[test, Term::ZERO, wrong]));
                layers.extend([(rule::context_prim_left, tests), (rule::context_if, branches)]);
            }
            // `□ v`, since the other is a number.
            _ => {
                let [_, pool] = values::pools(&mut proofs.terms, programs);
                let fuel = self.costs[at].saturating_add(FUEL_PER_ARGUMENT).min(self.fuel);
                let calls = pool.into_iter().find_map(|v| {
                    let calls = programs.map(|program| proofs.terms.make(&APP, &[program, v]));
                    (glance(proofs, calls[0], fuel).sight? != Sight::NoValue).then_some(calls)
                })?;
                layers.push((rule::context_app_left, calls));
            }
        }
        Some(layers)
    }
}

/// A run by equations stops at what is stuck. Reduction goes on to the right of that, and may diverge.
fn without_a_value(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Observation> {
    let scope = Scope::around(&mut proofs.terms, program)?;
    let limit = fuel_for(proofs, fuel, [scope.env, program, Term::NONE]);
    let mut normaliser = Normaliser::new(proofs, limit);
    let rest = Stack::new().enter(|stk| normaliser.run_to_the_end(stk, scope, program)).finish()?;
    Ok(normal_form(proofs, rest, fuel)?.map_or(Observation::Diverges, |_| Observation::GoesWrong))
}
