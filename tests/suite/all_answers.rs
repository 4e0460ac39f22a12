//! `prove --all` lists the answers, and says truly whether there are others.

use std::collections::BTreeSet;

use certcheck::{Answers, Prover};
use fastrand::Rng;

use crate::on_paper::text_of;
use crate::support::{Folder, prover_in};

const RACE: &str = r#"naturals nat as n;
sort cmd as c ::= skip | set "set n" | par "c ∥ c" left 3;
context any of cmd as E ::= □ | "E ∥ c" | "c ∥ E";
judgment step "c, n ⟶ c′, n′";
judgment ends "c, n ends in n′";
judgment upto "n ≼ n′";
write: E[set n], n′ ⟶ E[skip], n;
join:  E[skip ∥ skip], n ⟶ E[skip], n;
done:  skip, n ends in n;
go:    c, n ⟶ c′, n′    c′, n′ ends in n″  ---  c, n ends in n″;
same:  n ≼ n;
next:  n ≼ n′  ---  n ≼ n′ + 1;
"#;

fn listed(answers: &Answers) -> BTreeSet<String> {
    let theorems = &answers.certificate.report().theorems()[..answers.count];
    let distinct = BTreeSet::from_iter(theorems.iter().map(|it| it.statement().to_owned()));
    assert_eq!(distinct.len(), theorems.len());
    distinct
}

#[test]
fn the_command_shows_each_result_of_a_race() {
    let folder = Folder::new();
    folder.write("race.system", RACE);
    let prove = |goal: &str, flags: &[&str]| {
        folder.run(
            &[&["prove", "race.system", "--all", "-o", "a.cert", "--goal", goal], flags].concat(),
        )
    };
    let text = prove("set 1 ∥ set 2, 0 ends in ?", &[]).succeeds().stdout;
    assert!(text.contains("ends in 1\n") && text.contains("ends in 2\n"), "{text}");
    assert_eq!(Vec::from_iter(text.lines().skip(2)), ["there is no other answer"]);
    assert!(
        folder
            .run(&["race.system", "a.cert"])
            .succeeds()
            .stdout
            .contains("all: (set 1 ∥ set 2, 0 ends in ?1) only as [")
    );
    for (most, last) in [("1", "more answers than the limit"), ("2", "no other answer")] {
        let run = prove("set 1 ∥ set 2, 0 ends in ?", &["--max-answers", most]).succeeds();
        assert!(run.stdout.contains(last), "{run:?}");
    }
    prove("skip, 0 ⟶ ?, ?", &[]).fails(1, "the goal is false");
    prove("skip, 0 ends in ?", &["--max-answers", "0"]).fails(2, "--max-answers");
}

#[test]
fn a_list_that_may_lack_an_answer_says_why() {
    let mut prover = prover_in("race", RACE);
    prover.fuel = 3000;
    for (goal, reason) in
        [("0 ≼ ?", "the fuel ran out"), ("set 1, ? ends in ?", "leaves a part open")]
    {
        let answers = prover.answers(goal, 100_000).unwrap();
        let remark = answers.certificate.remark().unwrap();
        assert!(!answers.is_complete && remark.contains(reason), "{goal}: {remark}");
    }
    let answers = prover_in("stores", &text_of("stores")).answers("ref 1 | {} ⟶ ? | ?", 9).unwrap();
    assert!(!answers.is_complete && answers.certificate.remark().unwrap().contains("a new name"));
    let answers =
        prover_in("stores", &text_of("stores")).answers("!@a | {a ↦ 1} ⟶ ? | ?", 9).unwrap();
    assert!(answers.is_complete && !answers.is_certified);
    assert_eq!(answers.certificate.remark(), Some("there is no other answer, by search only"));
    let refusal = Prover::default().answers("E⟦1⟧ = ?", 9).unwrap_err();
    assert!(refusal.to_string().contains("one judgment"), "{refusal}");
}

#[test]
fn answers_that_differ_only_in_bound_names_are_one() {
    let prover = prover_in("binders", &text_of("binders"));
    let answers = prover.answers("λx. (λy. y) x ⟶ ?", 9).unwrap();
    assert!(listed(&answers).len() == 1 && answers.is_complete);
}

#[test]
fn the_list_is_that_of_a_plain_closure_on_random_graphs() {
    let (mut random, mut sizes) = (Rng::with_seed(28), BTreeSet::new());
    for _ in 0..60 {
        let edges = BTreeSet::from_iter((0..9).map(|_| (random.u8(..7), random.u8(..7))));
        let facts = String::from_iter(edges.iter().map(|(a, b)| format!("e{a}{b}: {a} to {b};\n")));
        let rules = "naturals nat as a, b, c; judgment to \"a to b\";\ntrans: a to b    b to c  ---  a to c;\n";
        let (prover, mut paths) = (prover_in("graph", &format!("{rules}{facts}")), edges.clone());
        for _ in 0..7 {
            let longer = paths.iter().flat_map(|&(a, b)| {
                edges.iter().filter(move |it| it.0 == b).map(move |it| (a, it.1))
            });
            paths.extend(Vec::from_iter(longer));
        }
        let answers = prover.answers("? to ?", 100).unwrap();
        assert_eq!(listed(&answers), paths.iter().map(|(a, b)| format!("{a} to {b}")).collect());
        assert!(answers.is_complete && answers.is_certified);
        sizes.insert(paths.len());
    }
    assert!(sizes.len() > 10);
}
