//! One error, ready to be rendered by miette or serialised.

use std::fmt::Display;
use std::ops::Range;

use miette::{Diagnostic, LabeledSpan, Severity, SourceCode};
use serde::Serialize;
use thiserror::Error;

use super::codes::Code;
use super::excerpt::Excerpts;

/// One error or warning. It is a [`miette::Diagnostic`] that carries the few lines of source it shows.
#[derive(Clone, Debug, Error, Serialize)]
#[error("{message}")]
pub struct Problem {
    pub(crate) code: &'static Code,
    pub(crate) step: Option<String>,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) premise: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) expected: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) found: Option<String>,
    /// Paragraphs that go below the source: a rule's figure, where two terms differ.
    #[serde(skip)]
    pub(crate) notes: Vec<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) help: Vec<String>,
    #[serde(skip)]
    pub(crate) excerpts: Excerpts,
    #[serde(skip)]
    pub(crate) repair: Option<Repair>,
}

/// The change that a hint describes.
#[derive(Clone, Debug)]
pub enum Repair {
    /// For each premise, the position of the one that belongs there.
    Order(Vec<usize>),
    Rule(&'static str),
    /// The `def` whose name was written without its `$`.
    Dollar(String),
}

impl Problem {
    /// A problem with the file as a whole, until it is given a place.
    pub(crate) fn new(code: &'static Code, message: impl Into<String>) -> Problem {
        Problem {
            code,
            step: None,
            line: 1,
            column: 1,
            message: message.into(),
            premise: None,
            expected: None,
            found: None,
            notes: Vec::new(),
            help: Vec::new(),
            excerpts: Excerpts::default(),
            repair: None,
        }
    }

    /// Advice on how to put it right.
    pub fn hints(&self) -> &[String] {
        &self.help
    }

    /// Paragraphs that go below the source: what was expected and found, and the rule's figure.
    pub fn details(&self) -> Vec<String> {
        let comparison = self.expected.iter().zip(&self.found);
        let comparison =
            comparison.map(|(expected, found)| format!("expected  {expected}\n   found  {found}"));
        comparison.chain(self.notes.iter().cloned()).collect()
    }

    /// Its stable code, such as `E0303`.
    pub fn error_code(&self) -> &str {
        self.code.id
    }

    /// Whether it leaves the verdict as it is.
    pub fn is_warning(&self) -> bool {
        self.code.is_warning()
    }

    /// The ID of the failing step or the NAME of the failing theorem, if there is one.
    pub fn step(&self) -> Option<&str> {
        self.step.as_deref()
    }

    /// Which of the step's premises is at fault, counted from 1, if one is.
    pub fn premise(&self) -> Option<usize> {
        self.premise
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// In characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What it points at, each with a label: its own place first, and then others, such as a premise.
    /// Places are byte offsets in the text as UTF-8, after any byte-order mark.
    pub fn places(&self) -> impl Iterator<Item = (Range<usize>, &str)> {
        self.excerpts.places()
    }

    /// One line that says what is wrong.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl Diagnostic for Problem {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.code.id))
    }

    fn severity(&self) -> Option<Severity> {
        self.is_warning().then_some(Severity::Warning)
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        let paragraphs = [self.help.clone(), self.details()].concat();
        (!paragraphs.is_empty()).then(|| Box::new(paragraphs.join("\n\n")) as Box<dyn Display>)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.excerpts)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.excerpts.labels()))
    }
}
