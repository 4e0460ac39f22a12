//! The systems that bring syntax of their own, one module each.

pub mod set_models;
pub mod system_f;
