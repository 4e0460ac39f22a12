//! Quick fixes, and the commands on a hole. Listing them starts no search.

use certcheck::editor::Fix;
use lsp_types::{CodeActionKind, Command, Range, TextEdit};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Answer;
use super::diagnostics::{diagnostic, range_of};
use super::document::{Document, Language};

pub const COMMAND: &str = "certcheck.hole";

/// The argument of [`COMMAND`].
#[derive(Serialize, Deserialize)]
pub struct Order {
    /// Of the file and version that it is for.
    pub serial: u64,
    change: Change,
}

#[derive(Serialize, Deserialize)]
enum Change {
    Apply { at: usize, rule: String },
    Fill { at: usize },
    Known(Vec<TextEdit>),
}

impl Order {
    pub fn carry_out(self, document: &Document) -> Answer<Value> {
        let Document { draft, prover, .. } = document;
        Ok(document.workspace_edit(&match self.change {
            Change::Apply { at, rule } => document.text_edits(draft.apply(at, &rule, prover)?),
            Change::Fill { at } => document.text_edits(draft.fill(at, prover)?),
            Change::Known(edits) => edits,
        }))
    }
}

struct Action {
    title: String,
    kind: CodeActionKind,
    change: Change,
    /// The diagnostic that it puts right.
    cures: Option<Value>,
}

impl Action {
    fn of_fix(document: &Document, fix: Fix, kind: CodeActionKind) -> Action {
        let change = Change::Known(document.text_edits(fix.edits));
        Action { title: fix.title, kind, change, cures: None }
    }

    /// In the form that the editor takes. `None` if there is no way for it to get the edit.
    fn offered(self, document: &Document) -> Option<Value> {
        let (Action { title, kind, change, cures }, client) = (self, document.client);
        let mut literal = json!({"title": title, "kind": kind});
        if let Some(diagnostic) = cures {
            literal["diagnostics"] = json!([diagnostic]);
        }
        match change {
            Change::Known(edits) if client.action_literals => {
                literal["edit"] = document.workspace_edit(&edits);
            }
            _ if !client.applies_edits => return None,
            change => {
                let order = json!(Order { serial: document.version.serial, change });
                let command = json!(Command::new(title, COMMAND.to_owned(), Some(vec![order])));
                if !client.action_literals {
                    return Some(command);
                }
                literal["command"] = command;
            }
        }
        Some(literal)
    }
}

/// For the problems on these lines.
fn quick_fixes(document: &Document, wanted: Range) -> impl Iterator<Item = Action> {
    document.problems().iter().filter_map(move |problem| {
        let Range { start, end } = range_of(document, problem);
        let is_here = start.line <= wanted.end.line && wanted.start.line <= end.line;
        let fix = is_here.then(|| document.draft.fix(problem))??;
        let cures = Some(diagnostic(document, problem));
        Some(Action { cures, ..Action::of_fix(document, fix, CodeActionKind::QUICKFIX) })
    })
}

fn on_hole(document: &Document, at: usize) -> Option<Vec<Action>> {
    let applying = document.draft.rules_at_hole(at)?.into_iter().map(|rule| {
        let rule = rule.name().to_owned();
        (format!("Apply rule {rule}"), Change::Apply { at, rule })
    });
    let all = applying.chain([("Fill".to_owned(), Change::Fill { at })]);
    let action = |(title, change)| Action {
        title,
        kind: CodeActionKind::REFACTOR_REWRITE,
        change,
        cures: None,
    };
    Some(all.map(action).collect())
}

#[derive(Deserialize)]
pub struct Params {
    range: Range,
    context: Context,
}

#[derive(Deserialize)]
struct Context {
    only: Option<Vec<String>>,
}

pub fn list(document: &Document, params: Params) -> Vec<Value> {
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
        actions.extend(theorem.map(|fix| Action::of_fix(document, fix, CodeActionKind::REFACTOR)));
    }
    if let Some(only) = params.context.only {
        actions.retain(|action| only.iter().any(|kind| action.kind.as_str().starts_with(kind)));
    }
    actions.into_iter().filter_map(|action| action.offered(document)).collect()
}
