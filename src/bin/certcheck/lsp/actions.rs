//! Quick fixes, and the commands on a hole. Listing them starts no search.

use certcheck::editor::Edit;
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse, Command,
    Uri, WorkspaceEdit,
};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::Answer;
use super::diagnostics::diagnostic;
use super::document::{Document, Language};

pub const COMMAND: &str = "certcheck.hole";

/// The argument of [`COMMAND`].
#[derive(Serialize, Deserialize)]
pub struct Order {
    pub uri: Uri,
    pub version: i32,
    at: usize,
    /// The rule to apply; `None` fills the hole.
    rule: Option<String>,
}

impl Order {
    pub fn carry_out(&self, document: &Document) -> Answer<WorkspaceEdit> {
        let edits = match &self.rule {
            Some(rule) => document.draft.apply(self.at, rule, &document.prover),
            None => document.draft.fill(self.at, &document.prover),
        };
        Ok(workspace_edit(document, edits?))
    }
}

pub fn workspace_edit(document: &Document, edits: Vec<Edit>) -> WorkspaceEdit {
    WorkspaceEdit::new([(document.uri.clone(), document.text_edits(edits))].into())
}

pub fn list(document: &Document, params: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
    let (text, wanted) = (document.draft.text(), params.range);
    let mut actions = Vec::new();
    for problem in document.problems() {
        let diagnostic = diagnostic(document, problem);
        let lines = diagnostic.range.start.line..=diagnostic.range.end.line;
        let is_here = *lines.start() <= wanted.end.line && wanted.start.line <= *lines.end();
        actions.extend(is_here.then(|| document.draft.fix(problem)).flatten().map(|fix| {
            CodeAction {
                title: fix.title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![diagnostic]),
                edit: Some(workspace_edit(document, fix.edits)),
                ..CodeAction::default()
            }
        }));
    }

    // A cursor before or after an item, on its line, means that item.
    let (before, after) = text.split_at(document.offset(wanted.start));
    let nearby = [
        text.len() - after.trim_start_matches([' ', '\t']).len(),
        before.trim_end_matches([' ', '\t', ')']).len().saturating_sub(1),
    ];
    let mut nearby = nearby.into_iter().filter(|_| document.language == Language::Proof);
    if let Some((at, rules)) = nearby.find_map(|at| Some((at, document.draft.rules_at_hole(at)?))) {
        let applying = rules.iter().map(|rule| Some(rule.name().to_owned()));
        actions.extend(applying.chain([None]).map(|rule| {
            let title =
                rule.as_ref().map_or("Fill".to_owned(), |rule| format!("Apply rule {rule}"));
            let order = Order { uri: document.uri.clone(), version: document.version, at, rule };
            CodeAction {
                command: Some(Command::new(
                    title.clone(),
                    COMMAND.to_owned(),
                    Some(vec![json!(order)]),
                )),
                title,
                kind: Some(CodeActionKind::REFACTOR_REWRITE),
                ..CodeAction::default()
            }
        }));
    }
    let is_asked_for = |action: &CodeAction| {
        let kind = action.kind.as_ref().map_or("", CodeActionKind::as_str);
        params
            .context
            .only
            .as_ref()
            .is_none_or(|only| only.iter().any(|it| kind.starts_with(it.as_str())))
    };
    Ok(Some(actions.into_iter().filter(is_asked_for).map(CodeActionOrCommand::from).collect()))
}
