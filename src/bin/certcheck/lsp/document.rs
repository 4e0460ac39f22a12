//! One version of an open file. It never changes, so any thread may work on it.

use std::ops::Range;
use std::sync::OnceLock;

use certcheck::editor::{Draft, Edit};
use certcheck::{Options, Problem, Prover, System};
use lsp_types::{Position, TextDocumentContentChangeEvent, TextEdit, Uri};

use super::positions::Positions;

/// How many reductions a program is run for, to see whether it gets stuck.
const FUEL_FOR_PROGRAMS: u64 = 100_000;

/// A blank of the same length, in bytes and in UTF-16, which keeps every place as it is.
pub const FOR_BYTE_ORDER_MARK: &str = "\u{2003}";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    /// A certificate or a statements file.
    Proof,
    Program,
    System,
}

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub language: Language,
    pub draft: Draft,
    /// With the systems that there were when this version was made.
    pub prover: Prover,
    positions: OnceLock<Positions>,
    problems: OnceLock<Vec<Problem>>,
}

impl Document {
    pub fn new(uri: Uri, version: i32, mut text: String, prover: &Prover) -> Document {
        if text.starts_with('\u{feff}') {
            text.replace_range(..FOR_BYTE_ORDER_MARK.len(), FOR_BYTE_ORDER_MARK);
        }
        let language =
            match uri.path().as_str().rsplit('.').next().map(str::to_ascii_lowercase).as_deref() {
                Some("lam") => Language::Program,
                Some("system") => Language::System,
                _ => Language::Proof,
            };
        let (draft, prover) = (Draft::new(text, &prover.options), prover.clone());
        Document {
            uri,
            version,
            language,
            draft,
            prover,
            positions: OnceLock::new(),
            problems: OnceLock::new(),
        }
    }

    /// Its text after these changes.
    pub fn changed(&self, changes: Vec<TextDocumentContentChangeEvent>) -> String {
        changes.into_iter().fold(self.draft.text().to_owned(), |mut text, change| {
            let Some(range) = change.range else { return change.text };
            let positions = Positions::new(&text);
            let [start, end] = [range.start, range.end].map(|it| positions.offset(&text, it));
            text.replace_range(start..end.max(start), &change.text);
            text
        })
    }

    fn positions(&self) -> &Positions {
        self.positions.get_or_init(|| Positions::new(self.draft.text()))
    }

    pub fn offset(&self, position: Position) -> usize {
        self.positions().offset(self.draft.text(), position)
    }

    pub fn range(&self, span: &Range<usize>) -> lsp_types::Range {
        self.positions().range(self.draft.text(), span)
    }

    pub fn text_edits(&self, edits: Vec<Edit>) -> Vec<TextEdit> {
        edits.into_iter().map(|edit| TextEdit::new(self.range(&edit.span), edit.text)).collect()
    }

    /// The system that a system file defines. Loading the same text again costs nothing.
    pub fn system(&self) -> Result<System, certcheck::Error> {
        let path = self.uri.path().as_estr().decode().into_string_lossy();
        System::load(&path, self.draft.text(), &Options::default())
    }

    pub fn problems(&self) -> &[Problem] {
        self.problems.get_or_init(|| {
            let error = match self.language {
                Language::Proof => return self.draft.problems(),
                Language::System => self.system().err(),
                Language::Program => {
                    let mut prover = self.prover.clone();
                    prover.fuel = FUEL_FOR_PROGRAMS;
                    // A program that runs on is no mistake.
                    prover.run(self.draft.text()).err().filter(|error| error.exit_code() == 1)
                }
            };
            error.and_then(|error| Some(error.report()?.errors().to_vec())).unwrap_or_default()
        })
    }
}
