//! How the goals of a system are decided.

use super::{Failure, Misplaced, Proof, Proofs, Proved, has_unknown, rule_search};
use crate::kernel::Judgment;

/// A system's entry in the registry names one of these.
pub trait Decider: Sync {
    /// The search itself. Others call [`Decider::settle`].
    fn solve(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof>;

    /// Adds the explanation to a refutation of the goal, if the search gave none.
    fn explain(&self, _: &mut Proofs, _goal: Judgment, failure: Failure, _fuel: u64) -> Failure {
        failure
    }

    /// The judgment that holds just if the goal does not, if the system has one.
    fn opposite(&self, _: &Proofs, _goal: Judgment) -> Option<Judgment> {
        None
    }

    /// A derivation of the goal with an answer in the place of each `?`, in the primitive rules if
    /// they have its form. It fails as [`Failure::Refuted`] only if there is none, whatever results
    /// the declared operators are given, and then says why.
    fn decide(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        self.settle(proofs, goal, fuel).map_err(|failure| self.explain(proofs, goal, failure, fuel))
    }

    /// As [`Decider::decide`], but a `?` may be an input too. That is a choice, so it is for a goal
    /// on its own.
    fn decide_with_inputs(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        self.decide(proofs, goal, fuel)
    }

    /// A derivation of the goal's negation. It fails as [`Failure::Holds`] if the goal is true.
    fn refute(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        if goal.args().iter().any(|&arg| has_unknown(&mut proofs.terms, arg)) {
            return Err(Failure::NotAQuestion(Misplaced::Negation));
        }
        let contrary = self.opposite(proofs, goal);
        match (self.settle(proofs, contrary.unwrap_or(goal), fuel), contrary) {
            (Err(Failure::Refuted(_)), Some(_)) | (Ok(_), None) => {
                Err(Failure::Holds(Box::new(goal)))
            }
            (Err(Failure::Refuted(_)), None) => Err(Failure::NoNegation(goal.form.keyword)),
            (outcome, _) => outcome,
        }
    }

    /// As [`Decider::decide`] without the explanation, for a goal in which each `?` is a result.
    fn settle(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        let earlier = proofs.missed.take();
        let outcome = self.solve(proofs, goal, fuel);
        let missed = proofs.missed;
        proofs.missed = earlier.or(missed);
        match (outcome, missed) {
            // One that comes with its cause rests on a derivation, which holds for every operator.
            (Err(Failure::Refuted(refutation)), Some(point))
                if refutation.explanation.is_none() =>
            {
                Err(Failure::Undeclared(point))
            }
            (outcome, _) => outcome,
        }
    }
}

/// Searches over the rules, for a system that has no prover of its own.
pub struct ByRules;

impl Decider for ByRules {
    fn solve(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        rule_search::search(proofs, goal, fuel)
    }
}
