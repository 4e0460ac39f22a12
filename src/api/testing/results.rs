//! What the tests of conjectures have shown.

use std::fmt;

use serde::Serialize;

use crate::api::Certificate;
use crate::report::Problem;

/// What [`Prover::test`](crate::Prover::test) has found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Tests {
    /// One for each conjecture, in the order of the file.
    pub findings: Vec<Finding>,
    /// For each counterexample, its premises and what is known against its conclusion. `None` if
    /// that makes no theorem.
    pub certificate: Option<Certificate>,
}

/// How the test of a conjecture has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TestOutcome {
    /// It has held in some cases, and failed in none. That is no proof.
    Passed,
    /// It has a counterexample.
    Refuted,
    /// It could not be read, or no case was decided.
    Untested,
}

/// The test of one conjecture. It displays as the command prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The file that states it.
    pub file: String,
    /// Its name.
    pub conjecture: String,
    /// How the test has ended.
    pub outcome: TestOutcome,
    /// How many different cases have met the premises.
    pub cases: u64,
    /// Whether the search has found that no other case does.
    pub is_exhaustive: bool,
    /// Whether it has ended because no new case came up, though there may be more.
    pub has_given_up: bool,
    /// Whether another conjecture's counterexample has ended it.
    pub is_cut_short: bool,
    /// The metavariables that only its conclusion has, which stand for some term.
    pub existentials: Vec<String>,
    /// In how many of them the conclusion was neither proved nor ruled out.
    pub undecided: u64,
    /// Each metavariable with its value, in the smallest of those.
    pub smallest_undecided: Vec<[String; 2]>,
    /// Of the rules that its judgments can come to, those that no case has used. Empty unless it has passed.
    pub unused_rules: Vec<String>,
    /// The lemmas that some case has used, which may hide a counterexample. Empty unless it has passed.
    pub used_lemmas: Vec<String>,
    /// Each metavariable with its value.
    pub counterexample: Vec<[String; 2]>,
    /// The premises, as they hold in the counterexample.
    pub premises: Vec<String>,
    /// For each alternative of the conclusion, a paragraph on why it fails there.
    pub failures: Vec<String>,
    /// Whether the certificate has those premises, and all that is needed against the conclusion.
    pub is_certified: bool,
    /// Unless it has passed, what is wrong and where.
    pub problem: Option<Problem>,
}

impl Tests {
    /// 1 if there is a counterexample, else 2 if a conjecture is untested, and else 0.
    pub fn exit_code(&self) -> u8 {
        let has = |outcome| self.findings.iter().any(|it| it.outcome == outcome);
        if has(TestOutcome::Refuted) { 1 } else { 2 * u8::from(has(TestOutcome::Untested)) }
    }
}

fn block(heading: &str, lines: impl IntoIterator<Item = String>) -> Option<String> {
    let lines = String::from_iter(lines.into_iter().map(|it| format!("\n  {it}")));
    (!lines.is_empty()).then(|| format!("{heading}:{lines}"))
}

fn values(all: &[[String; 2]]) -> impl Iterator<Item = String> {
    all.iter().map(|[name, value]| format!("{name} = {value}"))
}

impl Finding {
    pub(super) fn paragraphs(&self) -> Vec<String> {
        let mut all = Vec::from_iter(block("counterexample", values(&self.counterexample)));
        all.extend(block("the premises hold", self.premises.iter().cloned()));
        all.extend(self.failures.iter().cloned());
        if self.outcome == TestOutcome::Refuted {
            let remark = "not all of this can be certified, and the rest is by search only";
            all.extend((!self.is_certified).then(|| remark.to_owned()));
        } else if self.undecided > 0 {
            let heading = format!("the conclusion is undecided in {} of the cases", self.undecided);
            all.push(
                block(&format!("{heading}, such as"), values(&self.smallest_undecided))
                    .unwrap_or(heading),
            );
        }
        let some = self.existentials.join(", ");
        let has_passed = self.outcome == TestOutcome::Passed;
        all.extend(
            (has_passed && !some.is_empty()).then(|| format!("read as \"for some\": {some}")),
        );
        let unused = self.unused_rules.join(", ");
        all.extend((!unused.is_empty()).then(|| format!("no case has used: {unused}")));
        let lemmas = self.used_lemmas.join(", ");
        all.extend(
            (!lemmas.is_empty()).then(|| format!("it has taken these lemmas on trust: {lemmas}")),
        );
        all
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Finding { conjecture, cases, .. } = self;
        let counted = format!("{cases} case{}", if *cases == 1 { "" } else { "s" });
        match (self.outcome, &self.problem) {
            (TestOutcome::Refuted, _) => writeln!(f, "{conjecture}: false, after {counted}"),
            (TestOutcome::Untested, Some(problem)) => {
                writeln!(f, "{conjecture}: untested: {problem}")
            }
            _ if self.is_cut_short => return writeln!(f, "{conjecture}: stopped after {counted}"),
            _ if self.has_given_up => writeln!(
                f,
                "{conjecture}: no counterexample in {counted}, and no other case came up"
            ),
            _ if self.is_exhaustive => writeln!(
                f,
                "{conjecture}: no counterexample in {counted}, and the search finds no other case"
            ),
            _ => writeln!(f, "{conjecture}: no counterexample in {counted}"),
        }?;
        self.paragraphs()
            .iter()
            .flat_map(|it| it.lines())
            .try_for_each(|line| writeln!(f, "  {line}"))
    }
}
