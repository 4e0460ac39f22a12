//! The models of this folder with their planted bugs, for the benchmark and the tests.
//!
//! In a `.bugs` file, `== N what` begins a bug. The text after each `-` is replaced by the lines
//! after the `+`s that follow it, and `?` gives a counterexample.

use std::fs;
use std::path::Path;

pub const MODELS: [&str; 6] =
    ["stlc", "poly-stlc", "stlc-sub", "let-poly", "list-machine", "rbtrees"];

fn read(file: &str) -> String {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/bugs").join(file);
    fs::read_to_string(path).expect("a file of the benchmark")
}

pub fn sound(model: &str) -> String {
    read(&format!("{model}.system"))
}

/// For each bug in order, what it is and the system that has it.
pub fn bugs(model: &str) -> Vec<(String, String)> {
    let planted = |section: &str| {
        let (mut text, title) = (sound(model), section.lines().next().expect("a title"));
        for change in section.split("\n- ").skip(1) {
            let old = change.lines().next().expect("what it replaces");
            let new = change.lines().filter_map(|it| it.strip_prefix('+')).map(str::trim_start);
            assert_eq!(text.matches(old).count(), 1, "{model} {title}: {old}");
            text = text.replace(old, &Vec::from_iter(new).join("\n"));
        }
        (title.split_once(' ').expect("a number").1.to_owned(), text)
    };
    read(&format!("{model}.bugs")).split("\n== ").skip(1).map(planted).collect()
}
