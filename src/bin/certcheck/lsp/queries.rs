//! The requests that read a file, or propose a change that needs no search.

use certcheck::editor::{self, SymbolKind};
use certcheck::text::Alphabet;
use lsp_types::{
    CompletionItem, CompletionList, Hover, HoverContents, MarkedString, MarkupContent, MarkupKind,
    Position, ReferenceContext, TextEdit,
};
use serde::Deserialize;
use serde_json::{Value, json};

use super::Answer;
use super::document::{Document, FOR_BYTE_ORDER_MARK, Language};

/// The most entries of an outline.
const OUTLINE: usize = 10_000;

// The crate's types for parameters refuse URIs that editors send.
#[derive(Deserialize)]
pub struct At {
    position: Position,
}

#[derive(Deserialize)]
pub struct ReferenceParams {
    position: Position,
    context: ReferenceContext,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RenameParams {
    position: Position,
    new_name: String,
}

/// In a system file, the figure of the rule whose name stands at a place.
fn figure(document: &Document, at: usize) -> Option<(std::ops::Range<usize>, String)> {
    let (text, is_break) = (document.draft.text(), |c: char| c.is_whitespace() || ":;".contains(c));
    let start = text[..at].trim_end_matches(|c| !is_break(c)).len();
    let span = start..text[at..].find(is_break).map_or(text.len(), |length| at + length);
    let rule = document.system().ok()?.rules().find(|rule| rule.name() == &text[span.clone()])?;
    Some((span, rule.figure(Alphabet::new(document.prover.options.ascii)).to_string()))
}

pub fn hover(document: &Document, params: At) -> Option<Hover> {
    let at = document.offset(params.position);
    let found = match document.language {
        Language::Proof => document.draft.hover(at),
        Language::System => figure(document, at),
        Language::Program => None,
    };
    let (span, value) = found?;
    // Plain text or a block of code, so that no name is taken for markup.
    let contents = if document.client.plain_hover {
        HoverContents::Markup(MarkupContent { kind: MarkupKind::PlainText, value })
    } else {
        HoverContents::Scalar(MarkedString::from_language_code("text".to_owned(), value))
    };
    Some(Hover { contents, range: Some(document.range(&span)) })
}

fn occurrences(document: &Document, position: Position) -> Option<editor::Occurrences> {
    document.draft.occurrences(document.offset(position))
}

pub fn definition(document: &Document, params: At) -> Option<Value> {
    Some(document.location(&occurrences(document, params.position)?.definition?))
}

pub fn references(document: &Document, params: ReferenceParams) -> Option<Vec<Value>> {
    let found = occurrences(document, params.position)?;
    let is_wanted =
        |span: &&_| params.context.include_declaration || Some(*span) != found.definition.as_ref();
    Some(found.all.iter().filter(is_wanted).map(|span| document.location(span)).collect())
}

/// The whole name, which an editor by itself would cut at a `.` or a `-`.
pub fn prepare_rename(document: &Document, params: At) -> Option<Value> {
    let at = document.offset(params.position);
    let all = document.draft.occurrences(at)?.all;
    let name = all.into_iter().find(|span| span.start <= at && at <= span.end)?;
    Some(json!({"range": document.range(&name), "placeholder": document.draft.text()[name]}))
}

pub fn rename(document: &Document, params: RenameParams) -> Answer<Value> {
    let edits = document.draft.rename(document.offset(params.position), &params.new_name)?;
    Ok(document.workspace_edit(&document.text_edits(edits)))
}

pub fn outline(document: &Document) -> Vec<Value> {
    let symbols = document.draft.symbols().take(OUTLINE).map(|symbol| {
        let (kind, keyword) = match symbol.kind {
            SymbolKind::Def => (lsp_types::SymbolKind::CONSTANT, "def"),
            SymbolKind::Theorem => (lsp_types::SymbolKind::INTERFACE, "theorem"),
            _ => (lsp_types::SymbolKind::FUNCTION, "step"),
        };
        let name = &document.draft.text()[symbol.name.clone()];
        if document.client.nested_symbols {
            json!({
                "name": name,
                "detail": keyword,
                "kind": kind,
                "range": document.range(&symbol.span),
                "selectionRange": document.range(&symbol.name),
            })
        } else {
            json!({"name": name, "kind": kind, "location": document.location(&symbol.span)})
        }
    });
    symbols.collect()
}

pub fn completion(document: &Document, params: At) -> CompletionList {
    let words = document.draft.completions(document.offset(params.position));
    let items = words.into_iter().enumerate().map(|(rank, word)| CompletionItem {
        text_edit: Some(TextEdit::new(document.range(&word.span), word.text.clone()).into()),
        sort_text: Some(format!("{rank:04}")),
        ..CompletionItem::new_simple(word.text, word.detail)
    });
    // Incomplete, since the list of steps is cut, and depends on what has been typed.
    CompletionList { is_incomplete: true, items: items.collect() }
}

/// One edit, from the first byte that differs to the last.
pub fn formatting(document: &Document) -> Answer<Option<Vec<TextEdit>>> {
    if document.language != Language::Proof {
        return Ok(None);
    }
    let whole = document.draft.text();
    let old = whole.strip_prefix(FOR_BYTE_ORDER_MARK).unwrap_or(whole);
    let new = editor::format(old.as_bytes(), &document.prover.options)?;
    let new = String::from_utf8_lossy(&new);
    // Whole lines, so that no edit falls inside a character or a CRLF.
    let (old_lines, new_lines) = (old.split_inclusive('\n'), new.split_inclusive('\n'));
    let start: usize =
        old_lines.zip(new_lines).take_while(|it| it.0 == it.1).map(|it| it.0.len()).sum();
    let [old_lines, new_lines] =
        [&old[start..], &new[start..]].map(|it| it.split_inclusive('\n').rev());
    let kept: usize =
        old_lines.zip(new_lines).take_while(|it| it.0 == it.1).map(|it| it.0.len()).sum();
    let edit = TextEdit::new(
        document.range(&(whole.len() - old.len() + start..whole.len() - kept)),
        new[start..new.len() - kept].to_owned(),
    );
    Ok(Some(Vec::from_iter((old != new).then_some(edit))))
}
