//! Explains a step that fails on a side condition which the compiler has added.

use super::explainer::TERM_WIDTH;
use super::step_errors::FailedStep;
use super::written_conditions::BrokenOrigin;
use super::{Explainer, Problem, codes};
use crate::kernel::{Bindings, Judgment, Pattern, Sequence};
use crate::notation::written::Purpose;
use crate::term::Term;
use crate::view::with_metavariables;

impl Explainer<'_> {
    fn premise_for(
        &mut self,
        failed: &FailedStep,
        sequence: &'static Sequence,
        member: Term,
    ) -> Judgment {
        let (certificate, mut bindings): (_, Bindings) =
            (&mut self.document.certificate, failed.bindings);
        let element = std::slice::from_ref(&sequence.element);
        let _ = bindings.fit(
            &mut certificate.terms,
            element,
            &[member],
            crate::kernel::Place::Conclusion,
        );
        let named = with_metavariables(
            bindings,
            (certificate.system, failed.rule),
            &mut certificate.terms,
            self.source.alphabet,
        );
        let Pattern::Form(form, parts) = failed.rule.premises[sequence.premise] else {
            unreachable!("a judgment")
        };
        Judgment { form, args: named.instantiate_all(&mut certificate.terms, parts) }
    }

    /// The premises of a sequence should have been those for the list `wanted`.
    fn wrong_premises(
        &mut self,
        failed: &FailedStep,
        sequence: &'static Sequence,
        wanted: Term,
        text: &str,
    ) -> Problem {
        let terms = &mut self.document.certificate.terms;
        let [wanted, given] = [wanted, failed.bindings.0[sequence.list]]
            .map(|list| Vec::from_iter(terms.members(list)));
        let same = wanted
            .iter()
            .zip(&given)
            .take_while(|(one, other)| terms.alike(**one, **other) == Ok(true))
            .count();
        let earlier = failed.rule.sequences.iter().filter(|it| it.premise < sequence.premise);
        let before = earlier.fold(sequence.premise, |at, it| {
            at + terms.members(failed.bindings.0[it.list]).count() - 1
        });
        let (name, at) = (failed.rule.name, before + same);
        let expected = wanted.get(same).map(|&member| self.premise_for(failed, sequence, member));
        if wanted.len() != given.len() {
            let message = format!(
                "`{name}` needs {} for {text}, but is given {}",
                super::step_errors::premises_phrase(wanted.len()),
                given.len()
            );
            let mut problem = self.at_step(
                failed.step,
                &codes::PREMISE_COUNT,
                &message,
                "needs one premise for each member, in order",
            );
            problem.notes.extend(
                expected.map(|it| format!("premise {} should be {}", at + 1, self.judgment(&it))),
            );
            return problem;
        }
        let message = format!(
            "premise {} of `{name}`, {}, does not fit",
            at + 1,
            self.step_name(failed.premise_ids[at])
        );
        let mut problem =
            self.at_step(failed.step, &codes::PREMISE, &message, "this does not follow");
        self.blame_premise(&mut problem, failed, at);
        self.show_judgments(
            &mut problem,
            &expected.expect("the lists differ"),
            &failed.premises[at],
        );
        problem
    }

    /// `None` if the author wrote the condition as the core has it.
    pub(super) fn broken_origin(
        &mut self,
        failed: &FailedStep,
        condition: usize,
        computed: Option<Term>,
    ) -> Option<Problem> {
        let broken =
            BrokenOrigin { rule: failed.rule, condition, bindings: &failed.bindings, computed };
        let (system, last) =
            (self.document.certificate.system, failed.rule.conditions[condition].1.last()?);
        let (_, origin) = broken.origin(system)?;
        if let (Purpose::Premises(premise), Some(wanted)) = (origin.purpose, computed)
            && let Some(sequence) = failed.rule.sequences.iter().find(|it| {
                it.premise == premise && matches!(*last, Pattern::Meta(list, _) if list == it.list)
            })
        {
            return Some(self.wrong_premises(
                failed,
                sequence,
                wanted,
                &self.source.alphabet.symbols(&origin.text),
            ));
        }
        let (code, message, hint) = self.print(TERM_WIDTH, |printer| broken.account(printer))?;
        let mut problem = self.at_step(failed.step, code, &message, "this does not follow");
        problem.help.extend(hint);
        let terms = &self.document.certificate.terms;
        let is_shown =
            |term: &Term| terms.node(*term).is_none_or(|it| system.syntax.contains(&it.form));
        if let Some(expected) = computed
            .filter(is_shown)
            .filter(|_| matches!(origin.purpose, Purpose::Value | Purpose::Shape))
        {
            let found =
                self.named_bindings(failed).instantiate(&mut self.document.certificate.terms, last);
            (problem.expected, problem.found) = (Some(self.term(expected)), Some(self.term(found)));
        }
        Some(problem)
    }
}
