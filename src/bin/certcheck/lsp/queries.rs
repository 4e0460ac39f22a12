//! The requests that read a file, or propose a change that needs no search.

use certcheck::editor::{self, SymbolKind};
use certcheck::text::Alphabet;
use lsp_types::{
    CompletionItem, CompletionList, CompletionParams, CompletionResponse, DocumentFormattingParams,
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, GotoDefinitionParams,
    GotoDefinitionResponse, Hover, HoverContents, HoverParams, Location, MarkupContent, MarkupKind,
    Position, ReferenceParams, RenameParams, TextEdit, WorkspaceEdit,
};

use super::Answer;
use super::document::{Document, FOR_BYTE_ORDER_MARK, Language};

/// The most entries of an outline.
const OUTLINE: usize = 10_000;

fn location(document: &Document, span: &std::ops::Range<usize>) -> Location {
    Location::new(document.uri.clone(), document.range(span))
}

/// In a system file, the figure of the rule whose name stands at a place.
fn figure(document: &Document, at: usize) -> Option<(std::ops::Range<usize>, String)> {
    let (text, is_break) = (document.draft.text(), |c: char| c.is_whitespace() || ":;".contains(c));
    let start = text[..at].trim_end_matches(|c| !is_break(c)).len();
    let span = start..text[at..].find(is_break).map_or(text.len(), |length| at + length);
    let rule = document.system().ok()?.rules().find(|rule| rule.name() == &text[span.clone()])?;
    Some((span, rule.figure(Alphabet::new(document.prover.options.ascii)).to_string()))
}

pub fn hover(document: &Document, params: HoverParams) -> Answer<Option<Hover>> {
    let at = document.offset(params.text_document_position_params.position);
    let found = match document.language {
        Language::Proof => document.draft.hover(at),
        Language::System => figure(document, at),
        Language::Program => None,
    };
    // Plain text, so that no name is taken for markup.
    Ok(found.map(|(span, value)| Hover {
        contents: HoverContents::Markup(MarkupContent { kind: MarkupKind::PlainText, value }),
        range: Some(document.range(&span)),
    }))
}

fn occurrences(document: &Document, position: Position) -> Option<editor::Occurrences> {
    document.draft.occurrences(document.offset(position))
}

pub fn definition(
    document: &Document,
    params: GotoDefinitionParams,
) -> Answer<Option<GotoDefinitionResponse>> {
    let found = occurrences(document, params.text_document_position_params.position);
    Ok(found.and_then(|it| it.definition).map(|span| location(document, &span).into()))
}

pub fn references(document: &Document, params: ReferenceParams) -> Answer<Option<Vec<Location>>> {
    Ok(occurrences(document, params.text_document_position.position).map(|found| {
        let is_wanted = |span: &&_| {
            params.context.include_declaration || Some(*span) != found.definition.as_ref()
        };
        found.all.iter().filter(is_wanted).map(|span| location(document, span)).collect()
    }))
}

pub fn rename(document: &Document, params: RenameParams) -> Answer<Option<WorkspaceEdit>> {
    let at = document.offset(params.text_document_position.position);
    let edits = document.draft.rename(at, &params.new_name)?;
    Ok(Some(super::actions::workspace_edit(document, edits)))
}

pub fn outline(
    document: &Document,
    _: DocumentSymbolParams,
) -> Answer<Option<DocumentSymbolResponse>> {
    let symbols = document.draft.symbols().take(OUTLINE).map(|symbol| {
        let (kind, keyword) = match symbol.kind {
            SymbolKind::Def => (lsp_types::SymbolKind::CONSTANT, "def"),
            SymbolKind::Theorem => (lsp_types::SymbolKind::INTERFACE, "theorem"),
            _ => (lsp_types::SymbolKind::FUNCTION, "step"),
        };
        #[expect(deprecated, reason = "the struct cannot be made without that field")]
        DocumentSymbol {
            name: document.draft.text()[symbol.name.clone()].to_owned(),
            detail: Some(keyword.to_owned()),
            kind,
            tags: None,
            deprecated: None,
            range: document.range(&symbol.span),
            selection_range: document.range(&symbol.name),
            children: None,
        }
    });
    Ok(Some(DocumentSymbolResponse::Nested(symbols.collect())))
}

pub fn completion(
    document: &Document,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let words = document.draft.completions(document.offset(params.text_document_position.position));
    let items = words.into_iter().enumerate().map(|(rank, word)| CompletionItem {
        text_edit: Some(TextEdit::new(document.range(&word.span), word.text.clone()).into()),
        sort_text: Some(format!("{rank:04}")),
        ..CompletionItem::new_simple(word.text, word.detail)
    });
    // Incomplete, since the list of steps is cut, and depends on what has been typed.
    Ok(Some(CompletionList { is_incomplete: true, items: items.collect() }.into()))
}

/// One edit, from the first byte that differs to the last.
pub fn formatting(
    document: &Document,
    _: DocumentFormattingParams,
) -> Answer<Option<Vec<TextEdit>>> {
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
