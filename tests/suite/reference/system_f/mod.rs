//! System `system-f`, written from `docs/system-f.md` and the AFP theory `SystemF`.

pub mod denotation;
mod grammar;
mod indices;
pub mod typing;

/// The heads that no operator may take as its name in this system.
pub const TERM_FORMS: [&str; 6] = ["fix", "abs", "inst", "forall", "thunk", "tybind"];
