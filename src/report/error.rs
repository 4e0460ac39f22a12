//! Why a function of the library gave no result.

use std::fmt;

use miette::Diagnostic;

use super::{Problem, Report, Verdict};

/// Why there is no result: problems with the input, a sentence, or both.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    report: Option<Report>,
    summary: Option<String>,
    exit_code: u8,
    /// If not, the report's places are in another text, such as a result that was thrown away.
    is_about_input: bool,
    missing_points: Vec<[String; 3]>,
}

impl Error {
    /// For what cannot be done at all.
    pub(crate) fn refusal(summary: impl Into<String>) -> Error {
        Error::new(None, Some(summary.into()), 2)
    }

    fn new(report: Option<Report>, summary: Option<String>, exit_code: u8) -> Error {
        let (is_about_input, missing_points) = (true, Vec::new());
        Error(Box::new(Details { report, summary, exit_code, is_about_input, missing_points }))
    }

    /// For inputs that are each right, and do not go together.
    pub(crate) fn conflict(summary: String) -> Error {
        Error(Box::new(Details { exit_code: 1, ..*Error::refusal(summary).0 }))
    }

    pub(crate) fn of_input(report: Report, summary: Option<String>) -> Error {
        let exit_code = report.verdict().exit_code();
        Error::new(Some(report), summary, exit_code)
    }

    pub(crate) fn of_result(report: Report, reason: &str) -> Error {
        let refusal = Error::refusal(format!("nothing was written, because {reason}"));
        let report = Some(report).filter(|report| report.verdict() != Verdict::Valid);
        Error(Box::new(Details { report, is_about_input: false, ..*refusal.0 }))
    }

    /// The problems, if it has any.
    pub fn report(&self) -> Option<&Report> {
        self.0.report.as_ref()
    }

    /// What there is to say besides the problems.
    pub fn summary(&self) -> Option<&str> {
        self.0.summary.as_deref()
    }

    /// The command's exit code for it: 1 if the input is wrong, and 2 if there is no answer.
    pub fn exit_code(&self) -> u8 {
        self.0.exit_code
    }

    /// For an undecided goal: up to 100 places where the search needed a result that a declared
    /// operator lacks. Each is the operator's name and its two operands.
    pub fn missing_points(&self) -> &[[String; 3]] {
        &self.0.missing_points
    }

    /// An error that is an answer keeps none, since no result would change it.
    pub(crate) fn with_missing_points(self, missing_points: Vec<[String; 3]>) -> Error {
        let missing_points = if self.exit_code() == 1 { Vec::new() } else { missing_points };
        Error(Box::new(Details { missing_points, ..*self.0 }))
    }

    /// Shows `name` as the input's name when its problems are rendered.
    #[must_use]
    pub fn named(mut self, name: &str) -> Error {
        if self.0.is_about_input {
            self.0.report = self.0.report.map(|report| report.named(name));
        }
        self
    }

    /// For problems in another text than the caller's input.
    pub(crate) fn always_named(self, name: &str) -> Error {
        Error(Box::new(Details { is_about_input: false, ..*self.named(name).0 }))
    }

    fn problems(&self) -> &[Problem] {
        self.report().map_or(&[], Report::errors)
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Error {
        Error::of_input(Report::refusal(problem), None)
    }
}

impl From<Box<Problem>> for Error {
    fn from(problem: Box<Problem>) -> Error {
        Error::from(*problem)
    }
}

/// The first problem's message, or else the summary.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let first = self.problems().first().map(Problem::message);
        f.write_str(first.or(self.summary()).unwrap_or_default())
    }
}

impl std::error::Error for Error {}

impl Diagnostic for Error {
    fn related(&self) -> Option<Box<dyn Iterator<Item = &dyn Diagnostic> + '_>> {
        Some(Box::new(self.problems().iter().map(|problem| problem as &dyn Diagnostic)))
    }
}
