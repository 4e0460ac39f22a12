//! Checks files as they change, on a thread of its own.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use certcheck::Problem;
use lsp_types::notification::PublishDiagnostics;
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    PublishDiagnosticsParams, Uri,
};

use super::document::Document;
use super::transport::notify;

/// A check waits until nothing has been typed for this long.
const PAUSE: Duration = Duration::from_millis(100);
const HOLE: &str = "E0401";

/// A file, and its new version unless it was closed.
pub type Change = (Uri, Option<Arc<Document>>);

pub fn diagnostic(document: &Document, problem: &Problem) -> Diagnostic {
    let mut places = problem.places();
    let range = places.next().map(|(span, _)| document.range(&span)).unwrap_or_default();
    let related = places.map(|(span, label)| DiagnosticRelatedInformation {
        location: Location::new(document.uri.clone(), document.range(&span)),
        message: label.to_owned(),
    });
    let is_mild = problem.is_warning() || problem.error_code() == HOLE;
    let paragraphs =
        [vec![problem.message().to_owned()], problem.hints().to_vec(), problem.details()];
    Diagnostic {
        range,
        severity: Some(if is_mild {
            DiagnosticSeverity::WARNING
        } else {
            DiagnosticSeverity::ERROR
        }),
        code: Some(NumberOrString::String(problem.error_code().to_owned())),
        source: Some("certcheck".to_owned()),
        message: paragraphs.concat().join("\n\n"),
        related_information: Some(related.collect()),
        ..Diagnostic::default()
    }
}

fn publish((uri, document): Change) {
    let version = document.as_ref().map(|document| document.version);
    let all = document.iter().flat_map(|it| it.problems().iter().map(|one| diagnostic(it, one)));
    notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, all.collect(), version));
}

fn check_after_pauses(changes: &Receiver<Change>) {
    while let Ok(first) = changes.recv() {
        let mut latest = vec![first];
        while let Ok(change) = changes.recv_timeout(PAUSE) {
            latest.retain(|earlier| earlier.0 != change.0);
            latest.push(change);
        }
        latest.into_iter().for_each(publish);
    }
}

pub fn start() -> Sender<Change> {
    let (sender, receiver) = channel();
    super::spawn(move || check_after_pauses(&receiver));
    sender
}
