//! `certcheck` and `minicheck` give the same verdicts, in built-in systems and in users'.

use std::collections::BTreeMap;

use certcheck::{Options, System};
use minicheck::Refusal;

use crate::support::{example_prover, files_in, prover_in};
use crate::{cases, mutations};

/// The verdict that both give. `own` is the system of the file, if that is not built in.
#[track_caller]
fn agreed(file: &[u8], own: Option<System>) -> &'static str {
    let mut options = Options::default();
    options.systems.extend(own);
    let report = certcheck::check(file, &options);
    let rules = own.filter(|own| report.system() == Some(own.name())).map(|own| own.to_sexp());
    let outcome = minicheck::check(file, rules.as_deref());
    let verdict = match &outcome {
        Ok(accepted) => {
            let names = accepted.theorems.iter().map(|theorem| theorem.0.as_str());
            assert!(names.eq(report.theorems().iter().map(|it| it.name())), "{accepted}");
            "valid"
        }
        Err(Refusal::Malformed(_)) => "malformed",
        Err(Refusal::Invalid(_)) => "invalid",
        Err(Refusal::Incomplete(_)) => "incomplete",
        // Without rules it cannot know that a system does not exist, nor read the rest.
        Err(Refusal::Unchecked(why))
            if why.contains("RULES must be given") && report.system().is_none() =>
        {
            "malformed"
        }
        Err(Refusal::Unchecked(_)) => "unchecked",
    };
    assert_eq!(verdict, report.verdict().name(), "{outcome:?}\n{}", String::from_utf8_lossy(file));
    verdict
}

/// The same, where `minicheck` may decline to say that a step is wrong.
#[track_caller]
pub fn uncontested(file: &[u8], own: System) -> &'static str {
    let mut options = Options::default();
    options.systems.push(own);
    match (
        certcheck::check(file, &options).verdict().name(),
        minicheck::check(file, Some(&own.to_sexp())),
    ) {
        (verdict @ "invalid", Err(Refusal::Unchecked(_))) => verdict,
        _ => agreed(file, Some(own)),
    }
}

#[track_caller]
fn assert_each_occurs(verdicts: impl Iterator<Item = &'static str>, wanted: &[&str], least: usize) {
    let mut counts = BTreeMap::<_, usize>::new();
    verdicts.for_each(|verdict| *counts.entry(verdict).or_default() += 1);
    assert!(wanted.iter().all(|it| counts.get(it).is_some_and(|&n| n >= least)), "{counts:?}");
}

#[test]
fn the_embedded_rules_are_those_of_the_built_in_systems() {
    let printed = Vec::from_iter(System::all().map(|it| (it.name().to_owned(), it.to_sexp())));
    assert_eq!(printed.len(), minicheck::BUILT_IN.len());
    for ((name, rules), embedded) in printed.iter().zip(minicheck::BUILT_IN) {
        assert!(
            (&**name, &**rules) == embedded,
            "run `certcheck rules --system {name} --format sexp > crates/minicheck/rules/{name}.sexp`"
        );
    }
}

#[test]
fn they_agree_on_the_examples_and_the_conformance_cases() {
    let files = ["certs", "tests/conformance"].into_iter().flat_map(|it| files_in(it, "cert"));
    let verdicts = files.map(|path| agreed(&std::fs::read(path).unwrap(), None));
    assert_each_occurs(verdicts, &["valid", "invalid", "incomplete", "malformed", "unchecked"], 1);
}

/// The premises of a case are holes, so one that is accepted is incomplete.
#[test]
fn they_agree_on_the_cases_of_each_rule() {
    let verdicts = cases::all().into_iter().map(|case| agreed(case.certificate().as_bytes(), None));
    assert_each_occurs(verdicts, &["valid", "incomplete", "invalid"], 100);
}

#[test]
fn they_agree_on_mutants() {
    let verdicts = mutations::mutants(12).map(|mutant| agreed(mutant.as_bytes(), None));
    assert_each_occurs(verdicts, &["valid", "invalid", "incomplete", "malformed"], 10);
}

#[test]
fn they_agree_on_proofs_in_users_systems_and_on_their_mutants() {
    let mut verdicts = Vec::new();
    for (name, seed) in ["stlc", "imp", "pairs", "figure8"].into_iter().zip(0..) {
        let prover = example_prover(name);
        for goal in prover.system.text().lines().filter_map(|line| line.strip_prefix("#   ")) {
            let certificate = prover.decide(goal).unwrap();
            assert_eq!(agreed(certificate.bytes(), Some(prover.system)), "valid");
            let mutants = mutations::mutants_of(str::from_utf8(certificate.bytes()).unwrap(), seed);
            verdicts.extend(mutants.take(80).map(|it| agreed(it.as_bytes(), Some(prover.system))));
        }
    }
    assert_each_occurs(verdicts.into_iter(), &["valid", "invalid", "malformed"], 20);
}

#[test]
fn they_agree_on_proofs_by_rules_as_on_paper_and_on_their_mutants() {
    let mut verdicts = Vec::new();
    for ((prover, goals), seed) in crate::on_paper::answers().zip(0..) {
        for (goal, _) in goals.into_iter().filter(|it| it.1 != "false") {
            let certificate = prover.decide(goal).unwrap();
            assert_eq!(agreed(certificate.bytes(), Some(prover.system)), "valid");
            let mutants = mutations::mutants_of(str::from_utf8(certificate.bytes()).unwrap(), seed);
            verdicts.extend(mutants.take(12).map(|it| uncontested(it.as_bytes(), prover.system)));
        }
    }
    assert_each_occurs(verdicts.into_iter(), &["valid", "invalid", "malformed"], 20);
}

#[test]
fn they_agree_on_which_sorts_a_def_may_have() {
    let rules = "sort shown with numbers; sort inner with numbers hidden; sort outer hidden;
        form outer: box inner; judgment ok shown; any: |- ok a if differs (box 1) (box 2);";
    let system = prover_in("boxes", rules).system;
    for (sort, verdict) in [("shown", "valid"), ("inner", "malformed"), ("number", "malformed")] {
        let file = format!(
            "(certificate (version 1) (system boxes) (def $a {sort} 1) (step s (ok 1) any) (theorem t (ok 1) s))"
        );
        assert_eq!(agreed(file.as_bytes(), Some(system)), verdict);
    }
}
