//! One file for each command.

pub mod check;
pub mod completions;
pub mod convert;
pub mod elaborate;
pub mod explain;
pub mod export;
pub mod fill;
pub mod fmt;
pub mod graph;
pub mod lsp;
pub mod man;
pub mod optimize;
pub mod prove;
pub mod rules;
pub mod run;
pub mod show;
pub mod slice;
pub mod statements;
pub mod stats;
pub mod test;
pub mod translate;
