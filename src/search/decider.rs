//! How the goals of a system are decided.

use super::explanation::Cause;
use super::refutation::{self, goal_of, question_of, with_wildcards};
use super::{Failure, Misplaced, Proof, Proofs, Proved, has_unknown, rule_search};
use crate::kernel::Judgment;
use crate::kernel::negation::Negation;
use crate::term::{Form, Term};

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
        by_opposite(self, proofs, goal, fuel)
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

/// Refutes a goal in a built-in system.
fn by_opposite(
    decider: &(impl Decider + ?Sized),
    proofs: &mut Proofs,
    goal: Judgment,
    fuel: u64,
) -> Proved<Proof> {
    if goal.args().iter().any(|&arg| has_unknown(&mut proofs.terms, arg)) {
        return Err(Failure::NotAQuestion(Misplaced::Negation));
    }
    let contrary = decider.opposite(proofs, goal);
    match (decider.settle(proofs, contrary.unwrap_or(goal), fuel), contrary) {
        (Err(Failure::Refuted(_)), Some(_)) | (Ok(_), None) => Err(Failure::Holds(Box::new(goal))),
        (Err(Failure::Refuted(_)), None) => Err(Failure::NoNegation(goal.form.keyword)),
        (outcome, _) => outcome,
    }
}

/// Searches over the rules, for a system that has no prover of its own.
pub struct ByRules;

impl Decider for ByRules {
    fn solve(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        let (negation, [first, second, ..]) = (proofs.system.negation, goal.args);
        let is_own =
            |form: fn(&Negation) -> &Form| negation.is_some_and(|it| form(it) == goal.form);
        if goal.form.is_negation() {
            let question = with_wildcards(&mut proofs.terms, first);
            let denied = goal_of(proofs.system, &mut proofs.terms, question)?;
            return deny(proofs, denied, question, fuel).map_err(|failure| match failure {
                Failure::Holds(fact) => Failure::because(goal, Cause::Holds(vec![*fact])),
                other => other,
            });
        } else if is_own(|it| it.only) && !has_unknown(&mut proofs.terms, second) {
            let answers = Vec::from_iter(proofs.terms.members(second));
            let question = with_wildcards(&mut proofs.terms, first);
            return match refutation::exhaust(proofs, question, &answers, fuel) {
                Err(Failure::Uncertified(_)) => Err(why_not_only(proofs, goal, question, fuel)?),
                outcome => outcome,
            };
        } else if is_own(|it| it.only) || is_own(|it| it.table) {
            return Err(Failure::Undecided("`--all` finds the answers and their table"));
        } else if goal.args().iter().any(|&arg| proofs.terms.is_open(arg)) {
            return Err(Failure::NotAQuestion(Misplaced::Wildcard));
        }
        rule_search::search(proofs, goal, fuel)
    }

    /// A `?` is any term, so the goal must be false for all.
    fn refute(&self, proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
        let is_open = goal.args().iter().any(|&arg| proofs.terms.is_open(arg));
        match question_of(proofs.system, &mut proofs.terms, &goal) {
            _ if proofs.system.negation.is_none() => by_opposite(self, proofs, goal, fuel),
            _ if is_open => Err(Failure::NotAQuestion(Misplaced::Wildcard)),
            Some(question) => deny(proofs, goal, question, fuel),
            None => Err(Failure::Undecided("a negation has no negation; prove what it denies")),
        }
    }
}

/// For an `only` that has no table: an answer that it lacks, if the search finds one.
fn why_not_only(proofs: &mut Proofs, only: Judgment, question: Term, fuel: u64) -> Proved<Failure> {
    let asked = goal_of(proofs.system, &mut proofs.terms, question)?;
    let listed = Vec::from_iter(proofs.terms.members(only.args[1]));
    let listed = rule_search::up_to_renaming(&mut proofs.terms, &listed)?;
    let found = rule_search::all_answers(proofs, asked, listed.len() + 1, fuel);
    for proof in found.map_or(Vec::new(), |it| it.0) {
        let answer = proofs.judgment(proof);
        let fact = question_of(proofs.system, &mut proofs.terms, &answer).expect("a fact");
        if !listed.contains(&proofs.terms.canonical(fact)?) {
            return Ok(Failure::because(only, Cause::Holds(vec![answer])));
        }
    }
    Ok(Failure::Undecided("no other answer was found, but no table shows that there is none"))
}

/// The search comes second, since a table can be finite where it is not. It says why there is none.
fn deny(proofs: &mut Proofs, goal: Judgment, question: Term, fuel: u64) -> Proved<Proof> {
    let lack = match refutation::deny(proofs, question, fuel) {
        Err(lack @ Failure::Uncertified(_)) => lack,
        outcome => return outcome,
    };
    let outcome = rule_search::search(proofs, goal, fuel);
    proofs.instance = None;
    Err(match outcome {
        Ok(proof) => Failure::Holds(Box::new(proofs.judgment(proof))),
        Err(Failure::Refuted(_)) => lack,
        Err(failure) => failure,
    })
}
