//! What can be said of a term that has no step: a derivation of that, and the part that is to blame.

use super::Relation;
use super::relation::choice_of_place;
use crate::kernel::negation::entries;
use crate::kernel::{Bindings, Judgment, Place, Rule};
use crate::search::modes::has_inputs;
use crate::search::refutation::{deny, goal_of, question_of};
use crate::search::{Failure, Proof, Proofs, has_unknown, rule_search};
use crate::term::Term;

/// A derivation of `not` for the question of what a term reduces to.
pub fn no_step(proofs: &mut Proofs, state: &Judgment, fuel: u64) -> Option<Proof> {
    let question = question_of(proofs.system, &mut proofs.terms, state)?;
    deny(proofs, question, fuel).ok()
}

/// What a rule with a context could have in its hole.
fn in_holes(
    proofs: &mut Proofs,
    rule: &'static Rule,
    state: &Judgment,
    given: usize,
) -> Option<Vec<Term>> {
    let (terms, mut metas) = (&mut proofs.terms, Bindings::EMPTY);
    let (at, list) = choice_of_place(rule).map(|at| (at, &rule.conditions[at].1[0]))?;
    metas.fit(terms, &rule.conclusion.parts()[..given], &state.args, Place::Conclusion).ok()?;
    let (condition, parts) = rule.conditions[at.checked_sub(1)?];
    (has_inputs(&metas, condition, parts) && condition.is_call() && parts.last() == Some(list))
        .then(|| metas.condition(terms, rule, at - 1).ok())??;
    let places = metas.instantiate(terms, list);
    Some(terms.members(places).filter_map(|it| Some(terms.node(it)?.args[1])).collect())
}

impl Relation {
    /// An innermost part of a stuck term that is no value, though the rules would reduce it there.
    /// `denial` is what [`no_step`] gives. It comes with why it has no step, and is `None` if it is the whole.
    pub fn stuck_part(
        self,
        proofs: &mut Proofs,
        state: &Judgment,
        denial: Option<Proof>,
        fuel: u64,
    ) -> Option<(Term, Failure)> {
        let (system, mut asked) = (proofs.system, Vec::new());
        let at = self.place_of_value(system)?.0;
        if let Some(&[table]) = denial.map(|it| proofs.premises(it)) {
            let questions = entries(&proofs.terms, proofs.judgment(table).args[0]).into_iter();
            let goals = questions.filter_map(|it| goal_of(system, &mut proofs.terms, it[0]).ok());
            asked.extend(goals.filter(|it| it.form == self.form).map(|it| it.args[at]));
        }
        for rule in system.rules.iter().filter(|rule| rule.concludes() == self.form) {
            asked.extend(in_holes(proofs, rule, state, self.right().start).into_iter().flatten());
        }
        // A part is older than what it is a part of.
        asked.sort_unstable_by_key(|part| part.node_index());
        asked.dedup();
        asked.into_iter().filter(|&it| it != state.args[at]).find_map(|part| {
            let mut own = *state;
            own.args[at] = part;
            let is_part = proofs.terms.has_sort(part, self.form.args[at])
                && !has_unknown(&mut proofs.terms, part);
            (is_part && self.has_value(proofs, &own, fuel) == Some(false)).then_some(())?;
            let failure = rule_search::search(proofs, own, fuel).err()?;
            matches!(failure, Failure::Refuted(_)).then_some((part, failure))
        })
    }
}
