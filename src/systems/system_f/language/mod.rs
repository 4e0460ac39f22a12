//! The surface language of System F, in which type variables have names.

mod errors;
mod functions;
mod names;
mod parser;
mod typer;

pub use parser::{fragment, parse};
pub use typer::bound_variables;
