//! All that can be asked about one file, and which process answers it.

use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, Formatting, GotoDefinition, HoverRequest,
    PrepareRenameRequest, References, Rename, Request,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::actions::{self, Order};
use super::document::{Document, Language};
use super::rules::Rules;
use super::{Answer, child, diagnostics, parse, queries};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Task {
    Diagnostics,
    Command,
    Actions,
    Completion,
    Definition,
    Formatting,
    Hover,
    Outline,
    PrepareRename,
    References,
    Rename,
}

impl Task {
    pub fn of_request(method: &str) -> Option<Task> {
        Some(match method {
            CodeActionRequest::METHOD => Task::Actions,
            Completion::METHOD => Task::Completion,
            GotoDefinition::METHOD => Task::Definition,
            Formatting::METHOD => Task::Formatting,
            HoverRequest::METHOD => Task::Hover,
            DocumentSymbolRequest::METHOD => Task::Outline,
            PrepareRenameRequest::METHOD => Task::PrepareRename,
            References::METHOD => Task::References,
            Rename::METHOD => Task::Rename,
            _ => return None,
        })
    }

    /// Whether it fails if the rules are broken. The others do what they can without them.
    pub fn judges(self) -> bool {
        matches!(self, Task::Diagnostics | Task::Command)
    }

    /// Whether the editor makes the edits in its answer, which must then be for the latest text.
    pub fn edits(self) -> bool {
        matches!(self, Task::Actions | Task::Formatting | Task::Rename)
    }

    fn needs_only_brackets(self) -> bool {
        use Task::{Definition, Outline, PrepareRename, References, Rename};
        matches!(self, Definition | Outline | PrepareRename | References | Rename)
    }

    /// In a child if it loads a system, and else here, where what is known of the text is kept.
    pub fn run(self, document: &Document, rules: Option<&Rules>, params: Value) -> Answer<Value> {
        let loads = rules.is_some() || document.language == Language::System;
        if loads && !self.needs_only_brackets() {
            child::ask(self, document, rules, params)
        } else {
            self.perform(document, params)
        }
    }

    pub fn perform(self, document: &Document, params: Value) -> Answer<Value> {
        Ok(match self {
            Task::Diagnostics => json!(diagnostics::all(document)),
            Task::Command => parse::<Order>(params)?.carry_out(document)?,
            Task::Actions => json!(actions::list(document, parse(params)?)),
            Task::Completion => json!(queries::completion(document, parse(params)?)),
            Task::Definition => json!(queries::definition(document, parse(params)?)),
            Task::Formatting => json!(queries::formatting(document)?),
            Task::Hover => json!(queries::hover(document, parse(params)?)),
            Task::Outline => json!(queries::outline(document)),
            Task::PrepareRename => json!(queries::prepare_rename(document, parse(params)?)),
            Task::References => json!(queries::references(document, parse(params)?)),
            Task::Rename => queries::rename(document, parse(params)?)?,
        })
    }
}
