//! Memory and threads.

pub mod memory;
pub mod probe;
pub mod workers;
