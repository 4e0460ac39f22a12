//! The checker beside `sexp::parse` and `wc -w`.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::measure::{Cost, certcheck, cost, costs, helper, megabytes, reported};
use crate::proving::factorial;
use crate::shapes::SHAPES;

/// Prints the seconds that the parse alone takes: not reading the file, nor dropping the tree.
pub fn parse_with_sexp(file: &Path) {
    let text = fs::read_to_string(file).expect("text");
    let start = Instant::now();
    let tree = sexp::parse(&text).expect("an S-expression");
    println!("{}", start.elapsed().as_secs_f64());
    std::mem::forget(tree);
}

fn sexp_seconds(runs: usize, file: &Path) -> f64 {
    let once = |_| -> f64 {
        let output = helper(&["sexp"]).arg(file).output().expect("it runs");
        String::from_utf8_lossy(&output.stdout).trim().parse().expect("seconds")
    };
    (0..runs).map(once).fold(f64::INFINITY, f64::min)
}

pub fn shapes(folder: &Path) {
    let (text, binary) = (folder.join("shape.cert"), folder.join("shape.certb"));
    println!(
        "| shape | steps | MB | text, ms | of `sexp` | of `wc -w` | memory of size | binary: time | binary: bytes | growth: bytes, time, memory |"
    );
    println!("|{}", " --- |".repeat(10));
    for (shape, sizes) in SHAPES {
        let mut smaller: Option<(f64, Cost)> = None;
        for size in sizes {
            cost(1, helper(&["generate", shape, &size.to_string()]).arg(&text));
            cost(1, certcheck(&["convert"]).arg(&text).arg("-o").arg(&binary));
            let bytes = megabytes(&text);
            let runs = if bytes < 100.0 { 15 } else { 5 };
            let [as_text, as_binary, words] = costs(
                runs,
                [
                    certcheck(&[]).arg(&text),
                    certcheck(&[]).arg(&binary),
                    Command::new("wc").arg("-w").arg(&text),
                ],
            );
            let growth =
                smaller.replace((bytes, as_text)).map_or(String::new(), |(before, cost)| {
                    format!(
                        "{:.1}, {:.1}, {:.1} ",
                        bytes / before,
                        as_text.seconds / cost.seconds,
                        as_text.mebibytes / cost.mebibytes
                    )
                });
            println!(
                "| {shape}, {size} | {} | {bytes:.1} | {:.0} | {:.2} | {:.2} | {:.1} | {:.2} | {:.2} | {growth}|",
                reported(&text, "steps"),
                as_text.seconds * 1e3,
                as_text.seconds / sexp_seconds(runs / 5 + 1, &text),
                as_text.seconds / words.seconds,
                as_text.mebibytes * 1.048_576 / bytes,
                as_binary.seconds / as_text.seconds,
                megabytes(&binary) / bytes,
            );
        }
    }
}

pub fn many_files(folder: &Path) {
    println!(
        "| 1,000 files of | KB each | one job, ms | two jobs, ms | speed-up | one job, of `wc -w` |"
    );
    println!("|{}", " --- |".repeat(6));
    for (name, program) in [
        ("`(λx. x + 1) 2`", "(\\x. x + 1) 2".to_owned()),
        ("fact 3", factorial(3)),
        ("fact 10", factorial(10)),
    ] {
        let many = tempfile::tempdir_in(folder).expect("a scratch folder");
        let files: Vec<_> = (0..1000).map(|n| many.path().join(format!("{n}.cert"))).collect();
        cost(1, certcheck(&["prove", "-e", &program, "-o"]).arg(&files[0]));
        files[1..].iter().for_each(|file| _ = fs::copy(&files[0], file).expect("a copy"));
        let mut words = Command::new("wc");
        words.arg("-w").args(&files);
        let [mut one, mut two] = ["1", "2"].map(|jobs| certcheck(&["--jobs", jobs]));
        let commands = [one.arg(many.path()), two.arg(many.path()), &mut words];
        let [one, two, words] = costs(25, commands).map(|cost| cost.seconds);
        println!(
            "| {name} | {:.1} | {:.0} | {:.0} | {:.2} | {:.2} |",
            megabytes(&files[0]) * 1e3,
            one * 1e3,
            two * 1e3,
            one / two,
            one / words
        );
    }
}
