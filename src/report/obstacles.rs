//! Problems for what is valid, but cannot be elaborated or translated.

use super::{Explainer, Problem, codes};
use crate::format::item_span;
use crate::kernel::StepId;
use crate::transform::Obstacle;

const ALL_CONTEXTS: &str = "speaks of all environments or contexts, which no primitive rule does";

impl Explainer<'_> {
    pub fn not_elaborable(&self, step: StepId) -> Problem {
        let keyword = self.document.certificate.steps[step].judgment.form.keyword;
        let message = format!("cannot be elaborated, because `{keyword}` {ALL_CONTEXTS}");
        self.at_step(step, &codes::NOT_ELABORABLE, &message, "only lemmas derive this")
    }

    pub fn not_translatable(&self, theorem: usize, obstacle: &Obstacle) -> Problem {
        let certificate = &self.document.certificate;
        let keyword = certificate.theorems[theorem].judgment.form.keyword;
        let reason = match *obstacle {
            Obstacle::NoTables => {
                format!(
                    "only system `afp` has `rel_sem`, and this is `{}`",
                    certificate.system.name
                )
            }
            Obstacle::NoProgram => format!("`{keyword}` does not give the result of a program"),
            Obstacle::NotPrimitive => format!("`{keyword}` {ALL_CONTEXTS}"),
            Obstacle::Open(x) => format!("the program is open: `{}` is free in it", self.term(x)),
            Obstacle::Unfinished(e) => {
                format!("the reduction ends in `{}`, which is not a value", self.term(e))
            }
        };
        let name = self.document.theorem_names.get(theorem);
        let message = format!("theorem {} cannot be translated: {reason}", self.quoted(name));
        let mut problem = Problem::new(&codes::NOT_TRANSLATABLE, message);
        problem.step = Some(name.to_owned());
        let span = item_span(self.source.text, self.document.theorem_starts[theorem] as usize);
        self.source.label(&mut problem, span, "this theorem");
        problem
    }
}
