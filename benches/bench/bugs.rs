//! How long `test` takes to find the bugs of Redex's benchmark, and how long Redex does.

#[path = "../bugs/patches.rs"]
mod patches;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use crate::measure::certcheck;
use crate::peers::{in_repository, printed, succeeds};

const SEEDS: usize = 5;
const SECONDS: f64 = 5.0;
const GENERATORS: [&str; 4] = ["ad hoc", "enumeration", "in order", "typed"];

/// Its exit code, its whole time, and its cases.
fn test(file: &Path, seed: usize) -> (i32, f64, u64) {
    let mut command = certcheck(&["test", "--first", "--jobs", "1", "--format", "json"]);
    command.arg(file).args(["--seconds", &SECONDS.to_string(), "--seed", &seed.to_string()]);
    let start = Instant::now();
    let output = command.output().expect("it runs");
    let seconds = start.elapsed().as_secs_f64();
    let lines =
        serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let cases = lines.map(|it| it.expect("JSON")["cases"].as_u64().expect("a count")).sum();
    (output.status.code().expect("it exits"), seconds, cases)
}

/// What each generator prints.
fn redex(model: &str, number: usize) -> Vec<String> {
    let folder = match model {
        "stlc" => "stlc+lists",
        "stlc-sub" => "stlc-subst",
        _ => model,
    };
    let mut command = Command::new("racket");
    command
        .arg(in_repository("benches/peers/bugs.rkt"))
        .arg(format!("{folder}/{model}-{number}.rkt"));
    printed(command.args(["1", &SECONDS.to_string()])).lines().map(str::to_owned).collect()
}

pub fn find(folder: &Path) {
    let has_redex = succeeds(Command::new("racket").args(["-n", "-l", "redex/benchmark"]));
    println!(
        "| bug | found, of {SEEDS} | least, s | median, s | most, s | Redex: {} |",
        GENERATORS.join(" | ")
    );
    println!("|{}", " --- |".repeat(5 + GENERATORS.len()));
    let (mut by_seed, mut by_generator, mut by_any) = ([0; SEEDS], [0; GENERATORS.len()], 0);
    let file = folder.join("model.system");
    for model in patches::MODELS {
        for (number, (_, text)) in (1..).zip(patches::bugs(model)) {
            fs::write(&file, text).expect("a scratch file");
            let runs = (0..SEEDS).map(|seed| test(&file, seed));
            let mut times = Vec::from_iter(runs.map(|(code, time, _)| {
                if code == 1 && time <= SECONDS { time } else { f64::INFINITY }
            }));
            by_seed
                .iter_mut()
                .zip(&times)
                .for_each(|(count, time)| *count += usize::from(time.is_finite()));
            times.sort_by(f64::total_cmp);
            let shown =
                |time: f64| if time.is_finite() { format!("{time:.2}") } else { "late".to_owned() };
            let own = [0, times.len() / 2, times.len() - 1].map(|at| shown(times[at])).join(" | ");
            let peers = if has_redex {
                redex(model, number)
            } else {
                vec!["not run".to_owned(); GENERATORS.len()]
            };
            let found = Vec::from_iter(peers.iter().map(|it| it.parse::<f64>().ok()));
            by_generator
                .iter_mut()
                .zip(&found)
                .for_each(|(count, time)| *count += usize::from(time.is_some()));
            by_any += usize::from(found.iter().any(Option::is_some));
            let peers = Vec::from_iter(
                found.iter().zip(peers).map(|(time, text)| time.map_or(text, shown)),
            );
            let count = times.iter().filter(|it| it.is_finite()).count();
            println!("| {model} {number} | {count} | {own} | {} |", peers.join(" | "));
        }
    }
    println!(
        "\nFound for each seed: {by_seed:?}. By each of Redex's generators: {by_generator:?}; by any: {by_any}.\n"
    );
    println!("| sound model | exit code | cases |\n| --- | --- | --- |");
    for model in patches::MODELS {
        fs::write(&file, patches::sound(model)).expect("a scratch file");
        let (code, _, cases) = test(&file, 0);
        println!("| {model} | {code} | {cases} |");
    }
}
