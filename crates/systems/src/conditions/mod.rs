//! Every side condition that a system file may cite: the kernel's, and those of the built-in
//! calculi, which know a form by its keyword. The build script compiles this module too.

pub mod indices;
pub mod lambda;

use certcheck_kernel::library::{Primitive, environments, general, names, sets};

pub static GROUPS: [&[Primitive]; 6] =
    [general::ALL, sets::ALL, environments::ALL, lambda::ALL, indices::ALL, names::ALL];
