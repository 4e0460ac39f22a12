//! The result of checking one file.

use std::fmt;

use serde::Serialize;

use super::Problem;
use crate::format::printable;
use crate::kernel::{self, Findings};

/// What the checker concludes about a file. Only [`Verdict::Valid`] is a pass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// Every step and theorem holds.
    Valid,
    /// Well formed, but a step breaks its rule or a theorem differs from its step.
    Invalid,
    /// Nothing is invalid, but there is a `sorry`.
    Incomplete,
    /// The text or the grammar is broken.
    Malformed,
    /// Unreadable, of a later format version, or past a limit.
    Unchecked,
}

impl Verdict {
    pub(crate) fn of(findings: &Findings) -> Verdict {
        match findings.verdict() {
            kernel::Verdict::Valid => Verdict::Valid,
            kernel::Verdict::Invalid => Verdict::Invalid,
            kernel::Verdict::Incomplete => Verdict::Incomplete,
        }
    }

    /// The verdict as the command prints it.
    pub fn name(self) -> &'static str {
        match self {
            Verdict::Valid => "valid",
            Verdict::Invalid => "invalid",
            Verdict::Incomplete => "incomplete",
            Verdict::Malformed => "malformed",
            Verdict::Unchecked => "unchecked",
        }
    }

    /// The command's exit code for it: 0 if valid, 2 if unchecked, and otherwise 1.
    pub fn exit_code(self) -> u8 {
        match self {
            Verdict::Valid => 0,
            Verdict::Unchecked => 2,
            _ => 1,
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A theorem of a valid certificate.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Theorem {
    pub(crate) name: String,
    pub(crate) statement: String,
    #[serde(serialize_with = "shared_list")]
    pub(crate) operators: std::sync::Arc<[String]>,
    pub(crate) lemmas: Vec<String>,
}

fn shared_list<S: serde::Serializer>(list: &[String], to: S) -> Result<S::Ok, S::Error> {
    list.serialize(to)
}

impl Theorem {
    /// Its NAME in the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its judgment as it reads on paper. Parts of a very long one are elided.
    pub fn statement(&self) -> &str {
        &self.statement
    }

    /// The declared operators that its derivation applies. It holds for all functions that agree
    /// with their graphs.
    pub fn operators(&self) -> &[String] {
        &self.operators
    }

    /// The lemmas that its derivation cites as rules, in alphabetical order.
    pub fn lemmas(&self) -> &[String] {
        &self.lemmas
    }
}

/// Everything the checker has to say about one file.
#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub(crate) verdict: Verdict,
    pub(crate) system: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) system_file: Option<&'static str>,
    pub(crate) numbers: Option<&'static str>,
    pub(crate) steps: usize,
    pub(crate) holes: usize,
    /// Counts them even if they are not described.
    #[serde(skip)]
    pub(crate) theorem_count: usize,
    pub(crate) theorems: Vec<Theorem>,
    pub(crate) errors: Vec<Problem>,
    pub(crate) omitted_errors: usize,
    pub(crate) warnings: Vec<Problem>,
    pub(crate) omitted_warnings: usize,
}

impl Report {
    /// For a file whose steps were never judged.
    pub(crate) fn refusal(problem: Problem) -> Report {
        Report::of_problems(vec![problem])
    }

    /// A problem that is known to be the file's fault decides the verdict, before one past a limit.
    pub(crate) fn of_problems(errors: Vec<Problem>) -> Report {
        let verdicts = errors.iter().map(|problem| problem.code.verdict);
        Report {
            verdict: verdicts.min_by_key(|verdict| verdict.exit_code()).expect("a problem"),
            system: None,
            system_file: None,
            numbers: None,
            steps: 0,
            holes: 0,
            theorem_count: 0,
            theorems: Vec::new(),
            errors,
            omitted_errors: 0,
            warnings: Vec::new(),
            omitted_warnings: 0,
        }
    }

    pub(crate) fn ran_out_of_work(&self) -> bool {
        self.errors.iter().any(|error| error.code == &super::codes::OUT_OF_WORK)
    }

    /// Shows `name` as the file's name when its errors are rendered.
    #[must_use]
    pub fn named(mut self, name: &str) -> Report {
        for problem in self.errors.iter_mut().chain(&mut self.warnings) {
            problem.excerpts.file = Some(printable(name, usize::MAX));
        }
        self
    }

    /// Adds advice to the first error, if there is one.
    #[must_use]
    pub fn with_hint(mut self, hint: &str) -> Report {
        self.errors
            .iter_mut()
            .take(1)
            .for_each(|problem| problem.help.push(printable(hint, usize::MAX)));
        self
    }

    /// How many steps were judged.
    pub fn step_count(&self) -> usize {
        self.steps
    }

    /// How many of those are `sorry`.
    pub fn hole_count(&self) -> usize {
        self.holes
    }

    /// How many theorems the file states, whether or not they are proved or listed.
    pub fn theorem_count(&self) -> usize {
        self.theorem_count
    }

    /// The verdict.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// The name of the file's system, if its steps were judged.
    pub fn system(&self) -> Option<&str> {
        self.system
    }

    /// The file that the system was [loaded](crate::System::load) from, if it is not built in. The
    /// verdict then says only what follows from the rules in that file.
    pub fn system_file(&self) -> Option<&str> {
        self.system_file
    }

    /// `nat` or `int`, if its steps were judged.
    pub fn numbers(&self) -> Option<&str> {
        self.numbers
    }

    /// What was proved. Empty unless the verdict is [`Verdict::Valid`], and also past
    /// [`Options::max_listed`](crate::Options::max_listed).
    pub fn theorems(&self) -> &[Theorem] {
        &self.theorems
    }

    /// The first errors, in the order of the file. Empty exactly when the file is valid.
    pub fn errors(&self) -> &[Problem] {
        &self.errors
    }

    /// How many errors there are beyond [`Options::max_errors`](crate::Options::max_errors).
    pub fn omitted_errors(&self) -> usize {
        self.omitted_errors
    }

    /// The first names that could mislead a reader. They do not affect the verdict.
    pub fn warnings(&self) -> &[Problem] {
        &self.warnings
    }

    /// How many warnings there are beyond [`Options::max_errors`](crate::Options::max_errors).
    pub fn omitted_warnings(&self) -> usize {
        self.omitted_warnings
    }
}
