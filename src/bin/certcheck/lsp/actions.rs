//! Quick fixes, and the commands on a hole. Listing them starts no search.

use certcheck::editor::{Edit, Fix};
use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse, Command,
    Range, Uri, WorkspaceEdit,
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

fn action(document: &Document, fix: Fix, kind: CodeActionKind) -> CodeAction {
    let edit = Some(workspace_edit(document, fix.edits));
    CodeAction { title: fix.title, kind: Some(kind), edit, ..CodeAction::default() }
}

/// For the problems on these lines.
fn quick_fixes(document: &Document, wanted: Range) -> impl Iterator<Item = CodeAction> {
    document.problems().iter().filter_map(move |problem| {
        let diagnostic = diagnostic(document, problem);
        let Range { start, end } = diagnostic.range;
        let is_here = start.line <= wanted.end.line && wanted.start.line <= end.line;
        let fix = is_here.then(|| document.draft.fix(problem))??;
        let diagnostics = Some(vec![diagnostic]);
        Some(CodeAction { diagnostics, ..action(document, fix, CodeActionKind::QUICKFIX) })
    })
}

fn on_hole(document: &Document, at: usize) -> Option<Vec<CodeAction>> {
    let rules = document.draft.rules_at_hole(at)?;
    let applying = rules.iter().map(|rule| Some(rule.name().to_owned()));
    let actions = applying.chain([None]).map(|rule| {
        let title = rule.as_ref().map_or("Fill".to_owned(), |rule| format!("Apply rule {rule}"));
        let order = Order { uri: document.uri.clone(), version: document.version, at, rule };
        let command = Command::new(title.clone(), COMMAND.to_owned(), Some(vec![json!(order)]));
        let kind = Some(CodeActionKind::REFACTOR_REWRITE);
        CodeAction { title, kind, command: Some(command), ..CodeAction::default() }
    });
    Some(actions.collect())
}

pub fn list(document: &Document, params: CodeActionParams) -> Answer<Option<CodeActionResponse>> {
    let mut actions = Vec::from_iter(quick_fixes(document, params.range));
    if document.language == Language::Proof {
        // A cursor before or after an item, on its line, means that item.
        let text = document.draft.text();
        let (before, after) = text.split_at(document.offset(params.range.start));
        let nearby = [
            text.len() - after.trim_start_matches([' ', '\t']).len(),
            before.trim_end_matches([' ', '\t', ')']).len().saturating_sub(1),
        ];
        actions.extend(nearby.iter().find_map(|&at| on_hole(document, at)).unwrap_or_default());
        let theorem = nearby.iter().find_map(|&at| document.draft.theorem_for(at));
        actions.extend(theorem.map(|fix| action(document, fix, CodeActionKind::REFACTOR)));
    }
    if let Some(only) = params.context.only {
        let is_among =
            |kind: &CodeActionKind| only.iter().any(|it| kind.as_str().starts_with(it.as_str()));
        actions.retain(|action| action.kind.as_ref().is_some_and(is_among));
    }
    Ok(Some(actions.into_iter().map(CodeActionOrCommand::from).collect()))
}
