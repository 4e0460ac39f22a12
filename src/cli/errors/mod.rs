//! Problems for the commands that make certificates. Those of checking are in `report`.

mod programs;
mod proving;
mod rewriting;

pub use proving::failure;
