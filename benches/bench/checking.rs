//! The checker beside `sexp::parse` and `wc -w`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::measure::{Cost, certcheck, cost, costs, costs_of, helper, median, megabytes, reported};
use crate::proving::factorial;
use crate::shapes::{SHAPES, generate, proving};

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
    median((0..runs).map(once))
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

/// What one file of a shape costs.
struct Row {
    text: PathBuf,
    binary: PathBuf,
    check: Cost,
    one_job: Cost,
    as_binary: Cost,
    words: Cost,
    prove: Option<Cost>,
}

fn measure(folder: &Path, shape: &str, sizes: [usize; 2]) -> [Row; 2] {
    let files = sizes.map(|size| files(folder, shape, size));
    let with = |mut command: Command, file: &Path| {
        command.arg(file);
        command
    };
    let mut commands = Vec::new();
    for (size, [text, binary]) in sizes.into_iter().zip(&files) {
        let checks = [certcheck(&[]), certcheck(&["--jobs", "1"]), word_count()];
        commands.extend(checks.map(|command| with(command, text)));
        commands.push(with(certcheck(&[]), binary));
        commands.extend(proving(shape, size, &text.with_extension("again")));
    }
    let costs = costs_of(7, Vec::from_iter(&mut commands));
    [0, 1].map(|at| {
        let (costs, [text, binary]) =
            (&costs[at * costs.len() / 2..][..costs.len() / 2], files[at].clone());
        let [check, one_job, words, as_binary] =
            costs.first_chunk().expect("four commands").clone();
        Row { text, binary, check, one_job, as_binary, words, prove: costs.get(4).cloned() }
    })
}

pub fn shapes(folder: &Path) {
    println!(
        "| shape, size | MB | ms | ÷ `wc -w` | with `--jobs 1` | ÷ `sexp` | memory ÷ size | smaller file ÷ `wc -w` | growth in size, time, memory |"
    );
    println!("|{}", " --- |".repeat(9));
    let mut others = String::new();
    for (shape, sizes) in SHAPES {
        let [small, row] = measure(folder, shape, sizes);
        let (Row { text, check, words, .. }, bytes) = (&row, megabytes(&row.text));
        println!(
            "| {shape}, {} | {bytes:.0} | {:.0} | {:.2} | {:.2} | {:.2} | {:.1} | {:.2} | {:.1}, {:.1}, {:.1} |",
            sizes[1],
            check.seconds * 1e3,
            check.over(words),
            row.one_job.over(words),
            check.seconds / sexp_seconds(if bytes < 100.0 { 3 } else { 1 }, text),
            check.mebibytes * 1.048_576 / bytes,
            small.check.over(&small.words),
            bytes / megabytes(&small.text),
            check.over(&small.check),
            check.mebibytes / small.check.mebibytes,
        );
        let proving =
            row.prove.as_ref().zip(small.prove).map_or("|".to_owned(), |(prove, less)| {
                format!("{:.1} | {:.1}", prove.over(check), prove.over(&less))
            });
        others += &format!(
            "| {shape} | {:.2} | {:.2} | {:.2} | {proving} |\n",
            megabytes(&row.binary) / bytes,
            row.as_binary.over(check),
            row.as_binary.processor_over(check),
        );
    }
    println!(
        "\n| shape | binary ÷ text, in size | in time | in processor time | proving ÷ checking | growth in time to prove |"
    );
    print!("|{}\n{others}", " --- |".repeat(6));
}

pub fn rejections(folder: &Path) {
    assert!(helper(&["change-loop"]).arg(folder).status().expect("it runs").success());
}

/// The loop, changed in ways that make the checker read it twice.
pub fn check_changed_loops(folder: &Path) {
    let file = folder.join("changed.cert");
    generate("loop", 10_000, &file);
    let valid = fs::read_to_string(&file).expect("text");
    let (steps, theorem) = valid.split_at(valid.rfind("(theorem").expect("a theorem"));
    let wrong = "(step wrong (wt (env) 1 2) wt_nat)";
    let early =
        "(step early (subtype top top) sub_funty late) (step late (fsubtype top top) fsub_refl)";
    println!("| the loop, with | verdict | time ÷ that of `wc -w` |");
    println!("|{}", " --- |".repeat(3));
    for (change, text) in [
        ("a wrong first step", valid.replacen("(step ", &format!("{wrong} (step "), 1)),
        ("a wrong last step", format!("{steps}{wrong}{theorem}")),
        ("a last step that is cited before it comes", format!("{steps}{early}{theorem}")),
    ] {
        fs::write(&file, text).expect("a scratch file");
        let mut check = Command::new("sh");
        check.args(["-c", "\"$0\" \"$1\" 2>&1; [ $? -le 1 ]", env!("CARGO_BIN_EXE_certcheck")]);
        let [check, words] = costs(9, [check.arg(&file), word_count().arg(&file)]);
        println!(
            "| {change} | {} | {:.2} |",
            reported(&file, "verdict").as_str().expect("a verdict"),
            check.over(&words),
        );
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
        let [one, two, words] = costs(25, commands);
        println!(
            "| {name} | {:.1} | {:.0} | {:.0} | {:.2} | {:.2} |",
            megabytes(&files[0]) * 1e3,
            one.seconds * 1e3,
            two.seconds * 1e3,
            one.over(&two),
            one.over(&words)
        );
    }
}
