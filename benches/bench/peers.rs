//! The same rules and goals in SWI-Prolog and in PLT Redex. Their programs are in `benches/peers`.

use std::fs;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::measure::{Cost, certcheck, costs};
use crate::peer_terms::{Term, application_tree, counting_loop, let_chain, recursive_sum};

const RUNS: usize = 5;

pub fn compare(folder: &Path) {
    if succeeds(Command::new("swipl").arg("--version")) {
        with_prolog(folder);
    } else {
        println!("SWI-Prolog is not installed, so its table is left out.");
    }
    println!();
    if succeeds(Command::new("racket").args(["-n", "-l", "redex/reduction-semantics"])) {
        with_redex(folder);
    } else {
        println!("PLT Redex is not installed, so its table is left out.");
    }
}

fn with_prolog(folder: &Path) {
    let file = folder.join("goal.certb");
    let prolog = |wanted: &str, turns: usize| {
        let mut command = Command::new("swipl");
        command.args(["-O", "--stack-limit=4g"]).arg(in_repository("benches/peers/imp.pl"));
        command.arg(wanted).arg(turns.to_string());
        command
    };
    println!(
        "| turns of `while` | steps | ms | MiB | Prolog's steps | Prolog, ms | Prolog, MiB \
         | time ÷ Prolog's | processor time ÷ Prolog's | memory ÷ Prolog's |"
    );
    println!("|{}", " --- |".repeat(10));
    for turns in [10_000, 100_000] {
        let goal = format!("<s := 0; while i do s := s + i; i := i - 1 end, (i |-> {turns})> => ?");
        let (mut own, mut peer) = (prove("imp", &goal, &file), prolog("store", turns));
        assert_eq!(after(" => ", &printed(&mut own)), printed(&mut peer), "the stores differ");
        let [own, peer] = costs(RUNS, [&mut own, &mut peer]);
        println!(
            "| {turns} | {} | {} | {} | {} | {:.2} | {:.2} | {:.2} |",
            steps(&shipped_rules("imp"), &file),
            time_and_memory(&own),
            printed(&mut prolog("steps", turns)),
            time_and_memory(&peer),
            own.over(&peer),
            own.processor_over(&peer),
            own.mebibytes / peer.mebibytes
        );
    }
}

fn with_redex(folder: &Path) {
    let file = folder.join("goal.certb");
    let [reducer, typer] = ["lambda.rkt", "stlc.rkt"].map(|name| compiled(name, folder));
    println!(
        "| task | size | steps | ms | MiB | Redex, ms | Redex, MiB \
         | Redex without start-up, ms | that ÷ our whole time |"
    );
    println!("|{}", " --- |".repeat(9));
    let row = |task: &str, size, rules: &Path, mut own: Command, program: &Path, term: &Term| {
        let (mut peer, mut start_up) = (racket(program, &term.redex), racket(program, "0"));
        assert_eq!(after(" : ", &printed(&mut own)), printed(&mut peer), "{task}: results differ");
        let [own, peer, start_up] = costs(RUNS, [&mut own, &mut peer, &mut start_up]);
        let work = peer.less(&start_up);
        println!(
            "| {task} | {size} | {} | {} | {} | {:.0} | {:.1} |",
            steps(rules, &file),
            time_and_memory(&own),
            time_and_memory(&peer),
            work.seconds * 1e3,
            work.over(&own)
        );
    };
    let lambda = in_repository("benches/peers/lambda.system");
    for (task, turns, make) in [
        ("reducing a loop", 2000, counting_loop as fn(usize) -> Term),
        ("reducing a recursion", 50, recursive_sum),
        ("reducing a recursion", 150, recursive_sum),
    ] {
        let term = make(turns);
        let mut run = certcheck(&["run", "-e", &term.own]);
        run.arg(&lambda).arg("-o").arg(&file);
        row(task, turns, &lambda, run, &reducer, &term);
    }
    for (task, size, make) in [
        ("typing a chain of `let`s", 1500, let_chain as fn(usize) -> Term),
        ("typing a chain of `let`s", 3000, let_chain),
        // Many more leaves would pass the 128 KiB that Linux allows for one argument.
        ("typing a tree of applications", 4000, application_tree),
    ] {
        let term = make(size);
        let own = prove("stlc", &format!("(wt (env) {} ?)", term.own), &file);
        row(task, size, &shipped_rules("stlc"), own, &typer, &term);
    }
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn shipped_rules(system: &str) -> PathBuf {
    in_repository(&format!("certs/systems/{system}.system"))
}

fn prove(system: &str, goal: &str, file: &Path) -> Command {
    let mut command = certcheck(&["prove", "--ascii", "--goal", goal]);
    command.arg(shipped_rules(system)).arg("-o").arg(file);
    command
}

/// The report on a run has megabytes of theorems. Holding it would raise the peak of later children.
fn steps(rules: &Path, file: &Path) -> u64 {
    #[derive(serde::Deserialize)]
    struct Report {
        steps: u64,
    }
    let mut check = certcheck(&["--format", "json"]);
    let mut child = check.arg(rules).arg(file).stdout(Stdio::piped()).spawn().expect("it starts");
    let output = BufReader::new(child.stdout.take().expect("a pipe"));
    let report: Report = serde_json::from_reader(output).expect("one report");
    assert!(child.wait().expect("it ends").success(), "{check:?} failed");
    report.steps
}

/// A copy, since `raco make` writes beside the source.
fn compiled(name: &str, folder: &Path) -> PathBuf {
    let copy = folder.join(name);
    fs::copy(in_repository("benches/peers").join(name), &copy).expect("it is copied");
    printed(Command::new("raco").arg("make").arg(&copy));
    copy
}

fn racket(program: &Path, term: &str) -> Command {
    let mut command = Command::new("racket");
    command.arg(program).arg(term);
    command
}

pub fn succeeds(command: &mut Command) -> bool {
    command.output().is_ok_and(|output| output.status.success())
}

pub fn printed(command: &mut Command) -> String {
    let output = command.output().expect("it runs");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{:?} failed: {errors}", command.get_program());
    String::from_utf8(output.stdout).expect("text").trim_end().to_owned()
}

/// `prove` prints the whole judgment, with the result last. `run` prints the result alone.
fn after<'t>(symbol: &str, text: &'t str) -> &'t str {
    text.rsplit_once(symbol).map_or(text, |(_, result)| result)
}

fn time_and_memory(cost: &Cost) -> String {
    format!("{:.0} | {:.0}", cost.seconds * 1e3, cost.mebibytes)
}
