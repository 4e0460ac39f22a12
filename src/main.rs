//! The `certcheck` command.

fn main() {}
