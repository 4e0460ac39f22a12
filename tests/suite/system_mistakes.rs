//! A mistake in a system file gets a diagnostic, and never a panic.

use certcheck::{Options, Prover, System};
use fastrand::Rng;

use crate::support::{Folder, files_in, read};

fn refusal(text: &str) -> String {
    let error = System::load("mine.system", text, &Options::default()).expect_err(text);
    let problem = &error.report().unwrap().errors()[0];
    let hints = String::from_iter(
        problem.hints().iter().map(|it| format!("\n    {}", it.replace('\n', " / "))),
    );
    format!("{} at {}: {problem}{hints}", problem.error_code(), problem.column())
}

#[test]
fn each_mistake_has_its_words() {
    let lines = include_str!("system_mistakes.txt").lines();
    insta::assert_snapshot!(String::from_iter(
        lines.map(|it| format!("{it}\n  {}\n", refusal(it)))
    ));
}

#[test]
fn both_sides_of_each_limit() {
    let many = |count: usize, one: fn(usize) -> String| String::from_iter((0..count).map(one));
    type Text<'t> = &'t dyn Fn(usize) -> String;
    let texts: [(usize, Text, &str); 7] = [
        (300, &|count| format!("rules \"{}\";", "t".repeat(count)), "300 bytes"),
        (100, &|count| many(count, |at| format!("sort s{at} with numbers;")), "100 sorts"),
        (
            499,
            &|count| format!("sort s; {}", many(count, |at| format!("form s: k{at};"))),
            "500 forms",
        ),
        (1999, &|count| many(count, |at| format!("r{at}: |- j 0;")), "2000 rules"),
        (131, &|count| format!("long: {} |- j 0;", vec!["j 0"; count].join(",")), "400 words"),
        (40, &|count| format!("{}: |- j 0;", "r".repeat(count)), "40 bytes"),
        ((1 << 20) - 29, &|count| " ".repeat(count), "1048576 bytes"),
    ];
    for (most, text, reason) in texts {
        let file = |count| format!("judgment j number; r: |- j n;{}", text(count));
        assert!(System::load("mine.system", file(most), &Options::default()).is_ok(), "{reason}");
        let message = refusal(&file(most + 1));
        assert!(message.starts_with("E0806") && message.contains(reason), "{message}");
    }
}

#[test]
fn the_command_reports_a_mistake_in_the_format_that_was_asked_for() {
    let folder = Folder::new();
    folder.write("bad.system", "sort;");
    let run = folder.run(&["--system-file", "bad.system", "--format", "json", "a.cert"]);
    assert_eq!((run.verdicts(), run.code), (vec!["malformed".to_owned()], 1));
    let run = folder.run(&["--system-file", "bad.system", "--format", "github", "a.cert"]);
    assert!(run.stdout.starts_with("::error file=bad.system,line=1"), "{run:?}");
    folder.run(&["rules", "--system-file", "absent.system"]).fails(2, "E0501");
    folder.write("huge.system", vec![b'#'; 2 << 20]);
    folder.run(&["rules", "--system-file", "huge.system"]).fails(2, "may have 1048576 bytes");
    folder.run(&["bad.system"]).fails(1, "`;` cannot name a sort");
}

#[test]
fn a_changed_example_is_refused_or_works() {
    let (mut random, mut counts) = (Rng::with_seed(16), [0; 3]);
    let examples = Vec::from_iter(files_in("certs/systems", "system").iter().map(|it| read(it)));
    for round in 0..1200 {
        let text = &examples[round % examples.len()];
        let mut words = Vec::from_iter(text.split_inclusive([' ', '\n', '(']));
        let [one, other] = [0; 2].map(|_| random.usize(..words.len()));
        match random.u8(..3) {
            0 => words[one] = "",
            1 => words[one] = words[other],
            _ => words.swap(one, other),
        }
        let mut prover = Prover::default();
        prover.fuel = 5000;
        let Ok(system) = System::load("changed.system", words.concat(), &prover.options) else {
            counts[0] += 1;
            continue;
        };
        prover.system = system;
        for goal in text.lines().filter_map(|line| line.strip_prefix("#   ")) {
            let outcome = prover.decide(goal);
            // Only a result that the kernel has refused comes with a summary.
            assert_eq!(
                outcome.as_ref().err().and_then(|it| it.summary()),
                None,
                "{}",
                system.text()
            );
            counts[1 + usize::from(outcome.is_ok())] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}
