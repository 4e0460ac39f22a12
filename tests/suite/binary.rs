//! The binary form says what its text says. `crates/format` tests each way to break it.

use std::collections::BTreeSet;
use std::fs;

use certcheck::{Options, Report, Verdict};
use fastrand::Rng;

use crate::support::{Run, files_in, in_repository, read, run, run_with_stdin};
use crate::{cases, mutations};

const GOLDEN: &str = "tests/golden/version1.certb";

fn check(bytes: &[u8]) -> Report {
    let mut options = Options::default();
    options.max_errors = 0;
    certcheck::check(bytes, &options)
}

/// The file in its other form.
fn convert_with(flags: &[&str], bytes: &[u8]) -> Result<Vec<u8>, Run> {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let args = [&["convert", "-", "-o", out.to_str().unwrap()], flags].concat();
    let run = run_with_stdin(&args, bytes);
    assert_eq!(out.exists(), run.code == 0, "{run:?}");
    fs::read(out).map_err(|_| run)
}

pub fn convert(bytes: &[u8]) -> Vec<u8> {
    convert_with(&[], bytes).unwrap()
}

/// The step and the code of each error.
type Errors<'a> = BTreeSet<(Option<&'a str>, &'a str)>;

fn outcome(report: &Report) -> (Verdict, Errors<'_>, Vec<&str>) {
    let errors = report.errors().iter().map(|error| (error.step(), error.error_code()));
    (report.verdict(), errors.collect(), report.theorems().iter().map(|one| one.name()).collect())
}

pub fn assert_same_in_binary(text: &[u8]) -> Verdict {
    let (report, shown) = (check(text), String::from_utf8_lossy(text));
    match (report.verdict(), convert_with(&[], text)) {
        (verdict @ (Verdict::Malformed | Verdict::Unchecked), result) => {
            let run = result.unwrap_err();
            assert_eq!(run.code, i32::from(verdict.exit_code()));
            assert!(run.stderr.contains(&format!("nothing was written, because - is {verdict}")));
        }
        (_, result) => {
            let binary = result.unwrap_or_else(|run| panic!("{run:?} on {shown}"));
            assert!(binary.starts_with(b"\x89certb\r\n"));
            assert_eq!(outcome(&check(&binary)), outcome(&report), "{shown}");
        }
    }
    report.verdict()
}

#[test]
fn files_keep_their_outcome() {
    for path in [files_in("tests/conformance", "cert"), files_in("certs", "cert")].concat() {
        assert_same_in_binary(&fs::read(path).unwrap());
    }
}

#[test]
fn rule_cases_keep_their_outcome() {
    for case in cases::all() {
        assert_same_in_binary(case.certificate().as_bytes());
    }
}

#[test]
fn mutants_keep_their_outcome() {
    let verdicts: Vec<Verdict> =
        mutations::mutants(8).map(|text| assert_same_in_binary(text.as_bytes())).collect();
    for verdict in [Verdict::Valid, Verdict::Invalid, Verdict::Malformed] {
        assert!(verdicts.iter().filter(|&&found| found == verdict).count() >= 10, "{verdict}");
    }
}

#[test]
fn an_error_is_placed_in_the_text_that_convert_writes() {
    let is_well_formed = |text: &String| {
        !matches!(minicheck::check(text.as_bytes(), None), Err(minicheck::Refusal::Malformed(_)))
    };
    let texts = files_in("certs/wrong", "cert").into_iter().map(|path| read(&path));
    let texts = Vec::from_iter(texts.filter(is_well_formed));
    assert!(texts.len() >= 5, "{}", texts.len());
    for text in texts {
        let binary = convert(text.as_bytes());
        let [of_binary, of_text] =
            [&binary, &convert(&binary)].map(|file| run_with_stdin(&["-"], file));
        assert!(of_binary.stderr.contains("(step "), "{of_binary:?}");
        assert_eq!((of_binary.stderr, of_binary.stdout), (of_text.stderr, of_text.stdout));
    }
}

#[test]
fn the_golden_file_still_opens() {
    let (golden, text) = (fs::read(in_repository(GOLDEN)).unwrap(), "tests/golden/version1.cert");
    let report = check(&golden);
    assert_eq!(report.theorems(), check(read(&in_repository(text)).as_bytes()).theorems());
    assert_eq!(outcome(&report).2, ["tables", "opérateur", "product", "anything"]);
    let back = String::from_utf8(convert(&golden)).unwrap();
    for kept in
        [r#"(origin "a \"golden\" file")"#, "(def $t2 val (union $t1 ", "eval_prim gauche s7"]
    {
        assert!(back.contains(kept), "{back}");
    }
    let statements = run(&["statements", text]).stdout;
    assert_eq!(run_with_stdin(&["--expect", "-", GOLDEN], statements).code, 0);
}

#[test]
fn every_truncation_is_malformed() {
    let golden = fs::read(in_repository(GOLDEN)).unwrap();
    for length in 0..golden.len() {
        let report = check(&golden[..length]);
        assert_eq!(report.verdict(), Verdict::Malformed, "{length}");
        assert!(length < 8 || report.errors()[0].message().contains("cut short"), "{report:?}");
    }
}

#[test]
fn a_damaged_file_that_passes_proves_only_what_is_true() {
    let examples = ["certs/typing.cert", "certs/operator.cert", "tests/golden/version1.cert"];
    let (mut rng, mut passed) = (Rng::with_seed(0), 0);
    for original in examples.map(|path| convert(read(&in_repository(path)).as_bytes())) {
        for _ in 0..2000 {
            let mut bytes = original.clone();
            for _ in 0..rng.usize(1..=2) {
                let mask = if rng.bool() { 1 << rng.u8(..3) } else { rng.u8(1..) };
                bytes[rng.usize(..original.len())] ^= mask;
            }
            if check(&bytes).verdict() == Verdict::Valid {
                let text = String::from_utf8(convert(&bytes)).unwrap();
                assert!(minicheck::check(text.as_bytes(), None).is_ok(), "{text}");
                passed += 1;
            }
        }
    }
    assert!(passed >= 50, "{passed}");
}

#[test]
fn work_that_a_long_text_pays_for_is_paid_for_in_binary() {
    let name = "n".repeat(10_000);
    let text = format!(
        "(certificate (version 1) (system afp) (step {name} (reduce 0 0) sorry)
         (step s (reduce 0 0) beta {}) (theorem t (reduce 0 0) s))",
        format!("{name} ").repeat(600)
    );
    let verdict = |bytes: &[u8]| {
        let mut options = Options::default();
        options.limits.work_per_byte = 1;
        certcheck::check(bytes, &options).verdict()
    };
    assert_eq!(verdict(text.as_bytes()), Verdict::Invalid);
    assert_eq!(verdict(&convert(text.as_bytes())), Verdict::Unchecked);
    let padded = convert_with(&["--max-work", "1"], text.as_bytes()).unwrap();
    assert_eq!(verdict(&padded), Verdict::Invalid);
}

#[test]
fn commands_write_by_extension_and_read_by_magic_number() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let is_binary = |name: &str| fs::read(path(name)).unwrap()[0] == 0x89;
    let succeeds = |args: &[&str]| assert_eq!(run(args).code, 0, "{:?}", run(args));
    succeeds(&["prove", "-e", "1 + 2", "-o", &path("sum.certb")]);
    succeeds(&["statements", &path("sum.certb"), "-o", &path("expected.certb")]);
    succeeds(&["convert", &path("sum.certb"), "-o", &path("same.certb")]);
    succeeds(&["convert", &path("sum.certb"), "--to", "binary", "-o", &path("disguised.cert")]);
    succeeds(&["convert", &path("expected.certb"), "-o", &path("expected")]);
    succeeds(&["convert", &path("expected"), "-o", &path("again")]);
    assert!(
        ["sum.certb", "expected.certb", "same.certb", "disguised.cert", "again"].map(is_binary)
            == [true; 5]
    );
    assert!(!is_binary("expected"));
    for statements in ["expected.certb", "expected", "again"] {
        succeeds(&["--expect", &path(statements), &path("disguised.cert")]);
    }
    succeeds(&["export", "--to", "isabelle", &path("sum.certb")]);
    let unmet = run(&["--expect", &path("again"), GOLDEN]);
    assert!(
        unmet.code == 1 && unmet.stderr.contains("E0701") && unmet.stderr.contains("(theorem ")
    );
}
