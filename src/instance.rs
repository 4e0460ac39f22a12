//! Matches a step against its rule without judging it: for Isabelle, and for an editor.

use crate::kernel::{Bindings, Certificate, Judgment, Pattern, Rule, StepId, Test};
use crate::term::{OutOfWork, Term, Terms};

/// What a rule's patterns met in a step. Unlike the kernel, it passes over what does not fit.
#[derive(Clone)]
pub struct Instance {
    pub bindings: Bindings,
    /// The terms that a pattern looks into, whose definitions must be unfolded.
    pub opened: Vec<Term>,
}

impl Instance {
    pub fn empty() -> Instance {
        Instance { bindings: Bindings::EMPTY, opened: Vec::new() }
    }

    /// From the conclusion and the listed premises.
    pub fn of_step(certificate: &Certificate, id: StepId, rule: &Rule) -> Instance {
        let Certificate { terms, steps, .. } = certificate;
        let mut instance = Instance::empty();
        instance.judgment(terms, &rule.conclusion, &steps[id].judgment);
        for (pattern, premise) in rule.premises.iter().zip(certificate.premises(id)) {
            instance.judgment(terms, pattern, &steps[premise].judgment);
        }
        instance
    }

    /// Binds the metavariables that no judgment names, where one of the side conditions `choices`
    /// gives a term.
    pub fn choose(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        choices: &[&str],
    ) -> Result<(), OutOfWork> {
        for (condition, patterns) in rule.conditions {
            if choices.contains(&condition.form.keyword)
                && let Test::Function(pick) = condition.primitive.test
                && let [given @ .., chosen] = *patterns
                && !self.binds(chosen)
                && given.iter().all(|pattern| self.binds(pattern))
            {
                let args = self.bindings.instantiate_all(terms, given);
                if let Some(term) = pick(terms, &args, condition)? {
                    self.fit(terms, std::slice::from_ref(chosen), &[term]);
                }
            }
        }
        Ok(())
    }

    pub fn judgment(&mut self, terms: &Terms, pattern: &Pattern, judgment: &Judgment) {
        if let Pattern::Form(form, parts) = pattern
            && *form == judgment.form
        {
            self.fit(terms, parts, &judgment.args);
        }
    }

    pub fn fit(&mut self, terms: &Terms, patterns: &[Pattern], args: &[Term]) {
        for (pattern, &found) in patterns.iter().zip(args) {
            match pattern {
                Pattern::Meta(meta, range) if self.bindings.0[*meta] == Term::NONE => {
                    let in_range = range.has(terms, found);
                    self.bindings.0[*meta] = if in_range { found } else { Term::NONE };
                }
                Pattern::Form(form, parts) => {
                    if let Some(args) = terms.args(found, form) {
                        self.opened.push(found);
                        self.fit(terms, parts, &args);
                    }
                }
                _ => {}
            }
        }
    }

    pub fn binds(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Meta(meta, _) => self.bindings.0[*meta] != Term::NONE,
            Pattern::Form(_, parts) => parts.iter().all(|part| self.binds(part)),
            Pattern::Constant(_) => true,
        }
    }
}
