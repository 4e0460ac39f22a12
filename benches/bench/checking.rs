//! The checker beside `sexp::parse` and `wc -w`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::measure::{certcheck, cost, costs, helper, megabytes, reported};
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

/// The shape as text and as binary, with nothing left for the disk to write while it is measured.
fn files(folder: &Path, shape: &str, size: usize) -> [PathBuf; 2] {
    let [text, binary] =
        ["cert", "certb"].map(|extension| folder.join(format!("{size}.{extension}")));
    cost(1, helper(&["generate", shape, &size.to_string()]).arg(&text));
    cost(1, certcheck(&["convert"]).arg(&text).arg("-o").arg(&binary));
    fs::File::open(&text).and_then(|file| file.sync_all()).expect("a scratch file");
    [text, binary]
}

pub fn shapes(folder: &Path) {
    println!(
        "| shape, size | steps | MB | time to check, ms | time ÷ that of `sexp` | time ÷ that of `wc -w` | memory ÷ file size | time, binary ÷ text | size, binary ÷ text | size, time and memory ÷ the row above |"
    );
    println!("|{}", " --- |".repeat(10));
    for (shape, sizes) in SHAPES {
        let files = sizes.map(|size| files(folder, shape, size));
        let mut commands = [0, 1, 2, 3, 4, 5].map(|at| {
            let mut command = if at % 3 < 2 { certcheck(&[]) } else { word_count() };
            command.arg(&files[at / 3][at % 3 % 2]);
            command
        });
        let costs = costs(9, commands.each_mut());
        for (at, [text, binary]) in files.iter().enumerate() {
            let (bytes, [as_text, as_binary, words]) =
                (megabytes(text), [0, 1, 2].map(|kind| costs[3 * at + kind]));
            let growth = [
                bytes / megabytes(&files[0][0]),
                as_text.seconds / costs[0].seconds,
                as_text.mebibytes / costs[0].mebibytes,
            ];
            println!(
                "| {shape}, {} | {} | {bytes:.1} | {:.0} | {:.2} | {:.2} | {:.1} | {:.2} | {:.2} | {} |",
                sizes[at],
                reported(text, "steps"),
                as_text.seconds * 1e3,
                as_text.seconds / sexp_seconds(if bytes < 100.0 { 5 } else { 2 }, text),
                as_text.seconds / words.seconds,
                as_text.mebibytes * 1.048_576 / bytes,
                as_binary.seconds / as_text.seconds,
                megabytes(binary) / bytes,
                if at == 0 {
                    String::new()
                } else {
                    growth.map(|ratio| format!("{ratio:.1}")).join(", ")
                },
            );
        }
    }
}

fn word_count() -> Command {
    let mut command = Command::new("wc");
    command.arg("-w");
    command
}

pub fn many_files(folder: &Path) {
    println!(
        "| program | KB in each of 1,000 files | one job, ms | two jobs, ms | one job ÷ two | one job ÷ `wc -w` |"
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
        let mut words = word_count();
        words.args(&files);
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
