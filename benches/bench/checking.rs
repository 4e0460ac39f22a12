//! The checker beside `sexp::parse` and `wc -w`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::measure::{Cost, certcheck, cost, costs, costs_of, helper, megabytes, reported};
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

/// What one file of a shape costs.
struct Row {
    name: String,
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
    let costs = costs_of(9, Vec::from_iter(&mut commands));
    [0, 1].map(|at| {
        let (costs, [text, binary]) =
            (&costs[at * costs.len() / 2..][..costs.len() / 2], files[at].clone());
        let [check, one_job, words, as_binary] = *costs.first_chunk().expect("four commands");
        let (name, prove) = (format!("{shape}, {}", sizes[at]), costs.get(4).copied());
        Row { name, text, binary, check, one_job, as_binary, words, prove }
    })
}

pub fn shapes(folder: &Path) {
    println!(
        "| shape, size | steps | MB | time to check, ms | time ÷ that of `wc -w` | the same with `--jobs 1` | time ÷ that of `sexp` | memory ÷ file size | size, time and memory ÷ the row above |"
    );
    println!("|{}", " --- |".repeat(9));
    let mut others = String::new();
    for (shape, sizes) in SHAPES {
        let rows = measure(folder, shape, sizes);
        let growth = [
            megabytes(&rows[1].text) / megabytes(&rows[0].text),
            rows[1].check.seconds / rows[0].check.seconds,
            rows[1].check.mebibytes / rows[0].check.mebibytes,
        ];
        let growths = [String::new(), growth.map(|ratio| format!("{ratio:.1}")).join(", ")];
        for (row, growth) in rows.iter().zip(growths) {
            let (Row { name, text, check, words, .. }, bytes) = (row, megabytes(&row.text));
            println!(
                "| {name} | {} | {bytes:.1} | {:.0} | {:.2} | {:.2} | {:.2} | {:.1} | {growth} |",
                reported(text, "steps"),
                check.seconds * 1e3,
                check.seconds / words.seconds,
                row.one_job.seconds / words.seconds,
                check.seconds / sexp_seconds(if bytes < 100.0 { 3 } else { 1 }, text),
                check.mebibytes * 1.048_576 / bytes,
            );
            others += &format!(
                "| {name} | {:.2} | {:.2} | {:.2} | {} |\n",
                megabytes(&row.binary) / bytes,
                row.as_binary.seconds / check.seconds,
                row.as_binary.processor_seconds / check.processor_seconds,
                row.prove.map_or(String::new(), |it| format!("{:.1}", it.seconds / check.seconds)),
            );
        }
    }
    println!(
        "\n| shape, size | size, binary ÷ text | time, binary ÷ text | processor time, binary ÷ text | time to prove ÷ time to check |"
    );
    print!("|{}\n{others}", " --- |".repeat(5));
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
            check.seconds / words.seconds,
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
