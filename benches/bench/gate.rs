//! The gate on a chain of theorems, each of which rests on one more operator than the last.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::measure::{certcheck, cost, costs, megabytes};

const SIZES: [usize; 2] = [12_000, 120_000];

fn operator_chain(length: usize) -> String {
    let mut text = "(certificate (version 1) (system afp)\n  (def $e0 exp 1)".to_owned();
    text += "\n  (step s0 (wt (env) 1 1) wt_nat)";
    for (n, before) in (0..length).map(|n| (n + 1, n)) {
        let _ = write!(
            text,
            "\n  (operator f{n} (1 1 1))\n  (def $e{n} exp (f{n} $e{before} 1))\
             \n  (step s{n} (wt (env) $e{n} 1) wt_prim s{before} s0)\
             \n  (theorem t{n} (wt (env) $e{n} 1) s{n})"
        );
    }
    text + ")\n"
}

pub fn write_operator_chain(length: usize, file: &Path) {
    fs::write(file, operator_chain(length)).expect("a scratch file");
}

pub fn scaling(folder: &Path) {
    let files = SIZES.map(|size| {
        let [chain, statements] =
            ["cert", "statements"].map(|it| folder.join(format!("chain{size}.{it}")));
        cost(
            1,
            crate::measure::helper(&["generate", "operator chain", &size.to_string()]).arg(&chain),
        );
        cost(1, certcheck(&["statements"]).arg(&chain).arg("-o").arg(&statements));
        [chain, statements]
    });
    let [small, large] = [0, 1].map(|at| megabytes(&files[at][0]));
    println!(
        "| command | {} theorems, {small:.1} MB | {} theorems, {large:.1} MB | larger ÷ smaller |",
        SIZES[0], SIZES[1]
    );
    println!("|{}", " --- |".repeat(4));
    for words in [
        &["check"][..],
        &["check", "--quiet"],
        &["statements"],
        &["check", "--expect"],
        &["check", "--quiet", "--expect"],
    ] {
        let mut commands = files.each_ref().map(|[chain, statements]| {
            let mut command = certcheck(words);
            command.args(words.contains(&"--expect").then_some(statements)).arg(chain);
            command
        });
        let [small, large] = costs(5, commands.each_mut());
        println!(
            "| `{}` | {:.0} ms | {:.0} ms | {:.1}× |",
            words.join(" "),
            small.seconds * 1e3,
            large.seconds * 1e3,
            large.over(&small)
        );
    }
}
