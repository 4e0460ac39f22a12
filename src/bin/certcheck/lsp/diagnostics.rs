//! Problems in the protocol's terms.

use certcheck::Problem;
use lsp_types::{DiagnosticSeverity, Range};
use serde_json::{Value, json};

use super::document::{Document, Language};

const HOLE: &str = "E0401";

pub fn range_of(document: &Document, problem: &Problem) -> Range {
    problem.places().next().map(|(span, _)| document.range(&span)).unwrap_or_default()
}

/// What the editor adds to the error about a system that it has found no file for.
fn where_rules_go(document: &Document, problem: &Problem) -> Option<String> {
    let is_about_system = document.language == Language::Proof
        && problem.message().starts_with("unknown system")
        && problem.places().next().map(|it| it.0) == document.draft.system_name();
    let hint = "the editor also looks for `NAME.system` in this file's folder and those above it";
    is_about_system.then(|| hint.to_owned())
}

pub fn diagnostic(document: &Document, problem: &Problem) -> Value {
    let is_mild = problem.is_warning() || problem.error_code() == HOLE;
    let mut diagnostic = json!({
        "range": range_of(document, problem),
        "severity": if is_mild { DiagnosticSeverity::WARNING } else { DiagnosticSeverity::ERROR },
        "code": problem.error_code(),
        "source": "certcheck",
    });
    let mut paragraphs = [&[problem.message().to_owned()], problem.hints()].concat();
    paragraphs.extend(where_rules_go(document, problem).into_iter().chain(problem.details()));
    let others = problem.places().skip(1);
    if document.client.related_information {
        let related =
            |(span, label)| json!({"location": document.location(&span), "message": label});
        diagnostic["relatedInformation"] = others.map(related).collect();
    } else {
        let line = |span| document.range(&span).start.line + 1;
        paragraphs.extend(others.map(|(span, label)| format!("line {}: {label}", line(span))));
    }
    diagnostic["message"] = paragraphs.join("\n\n").into();
    diagnostic
}

pub fn all(document: &Document) -> Vec<Value> {
    document.problems().iter().map(|problem| diagnostic(document, problem)).collect()
}

/// A file without diagnostics looks valid, so one that could not be checked gets an error.
pub fn unchecked(document: &Document, why: &str) -> Value {
    let name = (document.language == Language::Proof).then(|| document.draft.system_name());
    json!([{
        "range": name.flatten().map(|span| document.range(&span)).unwrap_or_default(),
        "severity": DiagnosticSeverity::ERROR,
        "source": "certcheck",
        "message": format!("this file is not checked, because {why}"),
    }])
}
