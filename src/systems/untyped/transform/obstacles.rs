//! Problems for what is valid, but cannot be elaborated or translated.

use super::Obstacle;
use crate::format::item_span;
use crate::kernel::StepId;
use crate::report::{Explainer, Problem, codes};
use crate::term::Form;

/// Why only lemmas derive a judgment of this form.
fn beyond_primitive_rules(form: &Form) -> String {
    let keyword = form.keyword;
    let claim = match keyword {
        "denot_eq" | "denot_eq_on" | "ctx_equiv" => "speaks of all environments or contexts",
        "not_denot_eq" | "not_ctx_equiv" => "says that two expressions differ",
        "stuck" | "goes_wrong" | "not_diverge" => "says that a run cannot go on",
        "diverge" | "not_goes_wrong" => "speaks of all the runs of an expression",
        "denot_empty" | "empty_in" | "not_rel_sem" | "entry_fails" => {
            "says what is not in a denotation"
        }
        "not_denot_empty" => "says that there is an element without naming one",
        "not_val_le" | "not_subtype" | "not_fsubtype" | "not_wt" => {
            "says that a judgment has no derivation"
        }
        "eltof" | "eltof_env" => "relates types to elements",
        _ => return format!("no primitive rule concludes `{keyword}`"),
    };
    format!("`{keyword}` {claim}, which no primitive rule does")
}

impl Explainer<'_> {
    pub fn not_elaborable(&self, step: StepId) -> Problem {
        let form = self.document.certificate.steps[step].judgment.form;
        let message = format!("cannot be elaborated, because {}", beyond_primitive_rules(form));
        self.at_step(step, &codes::NOT_ELABORABLE, &message, "only lemmas derive this")
    }

    pub fn not_translatable(&self, theorem: usize, obstacle: &Obstacle) -> Problem {
        let certificate = &self.document.certificate;
        let form = certificate.theorems[theorem].judgment.form;
        let reason = match *obstacle {
            Obstacle::NoTables => {
                format!(
                    "only system `afp` has `rel_sem`, and this is `{}`",
                    certificate.system.name
                )
            }
            Obstacle::NoProgram => {
                format!("`{}` does not give the result of a program", form.keyword)
            }
            Obstacle::NotPrimitive => beyond_primitive_rules(form),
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
