//! System F with general recursion: section 8 of the paper, and the AFP theory `SystemF`.

pub mod denotation;
pub mod indices;
pub mod syntax;
pub mod typing;

use crate::rules::judgment;
use crate::term::Form;
use crate::term::syntax::VAL;
use crate::{System, Theory};

pub static SYSTEM_F: System = System::new(
    "system-f",
    syntax::FORMS,
    &[],
    &[
        &typing::TYPING,
        &typing::ARITHMETIC,
        &denotation::ORDER,
        &denotation::DENOTATION,
        &denotation::ARITHMETIC,
        &SOUNDNESS,
    ],
);

pub static IN_TYPE: Form = judgment("in_type", &[&VAL, &syntax::TY], "0wrong ≠ {0} ∈ T⟦{1}⟧∅");

pub static SOUNDNESS: Theory = Theory {
    title: "Semantic soundness of System F",
    source: "AFP theory SystemF, under the same name, with its wrong_not_in_T; for arithmetic, Theorem 1 of the paper's section 8; for the conditional, neither.",
    judgments: &[&IN_TYPE],
    rules: "welltyped_dont_go_wrong:  well_typed (env) e A, denotes (env) e d  ⊢ in_type d A;",
    ..Theory::LEMMAS
};
