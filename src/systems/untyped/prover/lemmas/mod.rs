//! The lemmas of the sources, each a function from derivations to derivations. Those of the
//! completeness proof serve `wt`, in all three systems, and `rel_sem` alike.

mod closure;
mod environment;
mod inversion;
mod preservation;
mod reverse_reduction;
mod reverse_substitution;
mod transitivity;
mod values;

pub use closure::{body_for, downward_closure, tabulate};
pub use environment::{lower, strengthen, variable};
pub use inversion::invert;
pub use preservation::{preservation, subject_reduction, substitution};
pub use reverse_reduction::{Expansions, reverse_multi_step, reverse_step};
pub use reverse_substitution::reverse_substitution;
pub use transitivity::{multi_step_trans, sub_inter_left};
pub use values::{combine_values, meaning_of_value};
