//! The lemmas of the completeness proof, each a function from derivations to derivations.
//! They serve `wt`, in all three systems, and `rel_sem` alike.

mod environment;
mod inversion;
mod reverse_reduction;
mod reverse_substitution;
mod values;

pub use environment::{lower, strengthen};
pub use reverse_reduction::{Expansions, reverse_multi_step};
pub use reverse_substitution::reverse_substitution;
pub use values::{combine_values, meaning_of_value};
