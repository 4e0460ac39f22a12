//! What is printed, for people and for programs.

pub mod console;
pub mod github;
pub mod human;
pub mod machine;
pub mod progress;
