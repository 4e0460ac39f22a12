//! One version of an open file. It never changes, so any thread may work on it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

use certcheck::editor::{Draft, Edit};
use certcheck::{Problem, Prover, System};
use lsp_types::{Position, TextDocumentContentChangeEvent, TextEdit};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::address::{Address, real_path};
use super::client::Client;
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

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Version {
    /// The editor's, which starts again when a file is opened again.
    pub number: i32,
    /// The server's, which no other file or version has.
    pub serial: u64,
}

pub struct Document {
    pub address: Address,
    /// Of a file on disk, which may have other paths too.
    pub real_path: Option<PathBuf>,
    pub version: Version,
    pub language: Language,
    pub draft: Draft,
    pub prover: Prover,
    pub client: Client,
    positions: OnceLock<Positions>,
    problems: OnceLock<Vec<Problem>>,
}

impl Document {
    pub fn new(
        address: Address,
        version: Version,
        mut text: String,
        prover: &Prover,
        client: Client,
    ) -> Document {
        if text.starts_with('\u{feff}') {
            text.replace_range(..FOR_BYTE_ORDER_MARK.len(), FOR_BYTE_ORDER_MARK);
        }
        let extension = address.path.to_string_lossy().rsplit('.').next().map(str::to_lowercase);
        let language = match extension.as_deref() {
            Some("lam") => Language::Program,
            Some("system") => Language::System,
            _ => Language::Proof,
        };
        let (draft, prover) = (Draft::new(text, &prover.options), prover.clone());
        Document {
            real_path: address.view.is_none().then(|| real_path(&address.path)),
            address,
            version,
            language,
            draft,
            prover,
            client,
            positions: OnceLock::new(),
            problems: OnceLock::new(),
        }
    }

    /// Its text after these changes.
    pub fn changed(&self, changes: Vec<TextDocumentContentChangeEvent>) -> String {
        changes.into_iter().fold(self.draft.text().to_owned(), |mut text, change| {
            let Some(range) = change.range else { return change.text };
            let positions = Positions::new(&text);
            let range = [range.start, range.end.max(range.start)];
            let [start, end] = range.map(|it| positions.offset(&text, it));
            // Of a pair that the range cuts, one half stays.
            let [before, after] = range.map(|it| positions.halved(&text, it));
            let half = |pair: Option<char>| pair.map_or("", |_| "\u{fffd}");
            let new = [half(before), &change.text, half(after)].concat();
            text.replace_range(start..end + after.map_or(0, char::len_utf8), &new);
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

    pub fn location(&self, span: &Range<usize>) -> Value {
        json!({"uri": self.address.uri, "range": self.range(span)})
    }

    /// With the version, if the editor takes one, so that it refuses them for any other text.
    pub fn workspace_edit(&self, edits: &[TextEdit]) -> Value {
        let uri = &self.address.uri;
        if self.client.versioned_edits {
            let file = json!({"uri": uri, "version": self.version.number});
            json!({"documentChanges": [{"textDocument": file, "edits": edits}]})
        } else {
            json!({"changes": {uri: edits}})
        }
    }

    /// The system that a system file defines. It is never freed, so only a child may ask for it.
    pub fn system(&self) -> Result<System, certcheck::Error> {
        super::rules::load_with_bases(
            &self.address.path.to_string_lossy(),
            self.draft.text().as_bytes(),
            &self.prover.options,
        )
    }

    pub fn problems(&self) -> &[Problem] {
        let errors = |error: certcheck::Error| {
            error.report().map(|report| report.errors().to_vec()).unwrap_or_default()
        };
        self.problems.get_or_init(|| match self.language {
            Language::Proof => self.draft.problems(),
            Language::System => match self.system() {
                Ok(system) => system.warnings(&self.prover.options),
                Err(error) => errors(error),
            },
            Language::Program => {
                let mut prover = self.prover.clone();
                prover.fuel = FUEL_FOR_PROGRAMS;
                // A program that runs on is no mistake.
                let stuck = prover.run(self.draft.text()).err().filter(|it| it.exit_code() == 1);
                stuck.map(errors).unwrap_or_default()
            }
        })
    }
}
