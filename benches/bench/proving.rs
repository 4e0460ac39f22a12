//! Programs to prove, and how their witnesses grow.

use std::fs;
use std::path::Path;

use crate::measure::{certcheck, cost, megabytes, reported};

/// `certs/programs/sum_loop.lam`, with this many turns.
pub fn sum_loop(turns: usize) -> String {
    include_str!("../../certs/programs/sum_loop.lam").replace("sum 10000", &format!("sum {turns}"))
}

pub fn factorial(n: usize) -> String {
    format!("let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact {n}")
}

pub fn witness_growth(folder: &Path) {
    let file = folder.join("witness.cert");
    let factorial = |n: usize| (format!("fact {n}"), factorial(n));
    let ackermann = "let rec a m n = if m = 0 then n + 1 else if n = 0 then a (m - 1) 1 else a (m - 1) (a m (n - 1)) in a 2 3";
    println!(
        "| program | β steps in the run | β steps that `main` rests on | steps | MB | prove, s |"
    );
    println!("| --- | --- | --- | --- | --- | --- |");
    for (name, program) in [
        factorial(10),
        factorial(20),
        factorial(40),
        factorial(80),
        ("Ackermann(2,3)".to_owned(), ackermann.to_owned()),
    ] {
        let prove = |flags: &[&str]| {
            cost(
                3,
                certcheck(&["prove", "--witness", "-e", &program]).args(flags).arg("-o").arg(&file),
            )
        };
        prove(&["--every-beta"]);
        let in_run = reported(&file, "theorems").as_array().map_or(0, Vec::len) - 1;
        let seconds = prove(&[]).seconds;
        let under_main = fs::read_to_string(&file).expect("text").matches(" wt_beta ").count();
        println!(
            "| {name} | {in_run} | {under_main} | {} | {:.2} | {seconds:.3} |",
            reported(&file, "steps"),
            megabytes(&file)
        );
    }
}
