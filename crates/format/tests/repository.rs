//! The readers and the kernel, with no other code, against the repository's cases and its
//! reference checker. A packaged crate has neither, so it leaves this file out.

#[path = "../../../tests/suite/cases.rs"]
#[expect(dead_code, reason = "the main suite uses more of it")]
mod cases;
#[path = "../../../tests/suite/corner_cases.rs"]
mod corner_cases;
#[path = "../../../tests/suite/files.rs"]
mod files;
#[path = "../../../tests/suite/reference/mod.rs"]
#[expect(dead_code, reason = "the main suite uses more of it")]
mod reference;
mod relayed;

use std::collections::BTreeSet;

use certcheck_format::{Contents, Document, Fault, Limits, open, write_binary};
use certcheck_kernel::{Findings, Lemmas, Place, Refusal, RuleError, Verdict};
use files::{files_in, read};
use reference::Outcome;

/// What `corner_cases` calls.
mod agreement {
    pub use super::agreed_outcome;
}

fn judge(bytes: &[u8]) -> Result<(Document, Findings), &'static str> {
    relayed::assert_relay_agrees(bytes, false);
    let mut document = open(bytes, &Limits::default(), Contents::Certificate, &[]).1.map_err(
        |error| match error.fault {
            Fault::LaterVersion { .. } => "unchecked",
            _ => "malformed",
        },
    )?;
    match document.certificate.check(Lemmas::Allowed) {
        Ok(findings) => Ok((document, findings)),
        Err(Refusal::Cycle(_)) => Err("malformed"),
        Err(Refusal::OutOfWork(_)) => Err("unchecked"),
    }
}

fn outcome_of(document: &Document, findings: &Findings) -> Outcome {
    let steps = findings.failed_steps().iter().map(|failed| document.step_name(failed.0));
    let theorems = findings.failed_theorems().iter().map(|&at| document.theorem_names.get(at));
    let verdict = match findings.verdict() {
        Verdict::Valid => "valid",
        Verdict::Invalid => "invalid",
        Verdict::Incomplete => "incomplete",
    };
    Outcome { verdict, failing: steps.chain(theorems).map(str::to_owned).collect() }
}

/// The outcome of a text, which its binary form must have too.
fn outcome(text: &str) -> Outcome {
    match judge(text.as_bytes()) {
        Err(verdict) => Outcome { verdict, failing: BTreeSet::new() },
        Ok((document, findings)) => {
            let outcome = outcome_of(&document, &findings);
            let (document, findings) =
                judge(&write_binary(&document, Contents::Certificate)).unwrap();
            assert_eq!(outcome_of(&document, &findings), outcome, "in binary:\n{text}");
            outcome
        }
    }
}

pub fn agreed_outcome(text: &str) -> Outcome {
    let found = outcome(text);
    assert_eq!(found, reference::verdict(text), "{text}");
    found
}

#[test]
fn conformance_files_get_the_verdict_of_their_folder() {
    for verdict in ["valid", "invalid", "incomplete", "malformed", "unchecked"] {
        for path in files_in(&format!("tests/conformance/{verdict}"), "cert") {
            assert_eq!(outcome(&read(&path)).verdict, verdict, "{}", path.display());
        }
    }
}

#[test]
fn each_case_fails_at_its_own_part_of_the_rule() {
    for case in cases::all() {
        let (_, findings) = judge(case.certificate().as_bytes()).unwrap();
        let found = match findings.failed_steps() {
            [] => "ok".to_owned(),
            [(_, RuleError::PremiseCount { .. })] => "E0301".to_owned(),
            [(_, RuleError::WrongJudgment(place) | RuleError::Mismatch { place, .. })] => {
                match place {
                    Place::Conclusion => "E0302".to_owned(),
                    Place::Premise(at) => format!("E0303:{}", at + 1),
                }
            }
            [(_, RuleError::Unproved { .. })] => "E0313".to_owned(),
            [(_, RuleError::Surplus { premise, .. })] => format!("E0314:{}", premise + 1),
            _ => "a side condition".to_owned(),
        };
        let is_condition =
            ("E0304"..="E0312").contains(&&*case.expected) || case.expected == "E0316";
        assert_eq!(found, if is_condition { "a side condition" } else { &case.expected }, "{case}");
    }
}
