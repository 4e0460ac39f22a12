//! Finding, reading and writing files.

pub mod compression;
pub mod file_name;
pub mod input;
pub mod load;
pub mod output;
pub mod replace;
pub mod search;
