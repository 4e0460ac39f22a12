//! The files that are open, and the systems that they may use.

use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, PoisonError};

use certcheck::{Prover, System};
use lsp_server::ErrorCode;
use lsp_types::Uri;

use super::diagnostics::{self, Change};
use super::document::{Document, Language};
use super::{Answer, Failure};

/// The latest version of each.
#[derive(Clone, Default)]
pub struct Open(Arc<Mutex<Vec<Arc<Document>>>>);

impl Open {
    fn with<T>(&self, work: impl FnOnce(&mut Vec<Arc<Document>>) -> T) -> T {
        work(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn get(&self, uri: &Uri) -> Answer<Arc<Document>> {
        let found = self.with(|all| all.iter().find(|document| document.uri == *uri).cloned());
        found.ok_or_else(|| Failure(ErrorCode::InvalidParams, "that file is not open".to_owned()))
    }

    /// Fails if the file has changed since this version.
    pub fn still(&self, uri: &Uri, version: i32) -> Answer<Arc<Document>> {
        let document = self.get(uri).ok().filter(|document| document.version == version);
        document.ok_or_else(|| {
            Failure(ErrorCode::RequestFailed, "the file has changed; ask again".to_owned())
        })
    }
}

pub struct Workspace {
    pub open: Open,
    prover: Prover,
    changes: Sender<Change>,
}

impl Workspace {
    pub fn new(prover: Prover) -> Workspace {
        Workspace { open: Open::default(), prover, changes: diagnostics::start() }
    }

    pub fn close(&self, uri: &Uri) {
        self.open.with(|all| all.retain(|document| document.uri != *uri));
        let _ = self.changes.send((uri.clone(), None));
    }

    pub fn set(&mut self, uri: Uri, version: i32, text: String) {
        let document = Arc::new(Document::new(uri, version, text, &self.prover));
        self.open.with(|all| {
            all.retain(|other| other.uri != document.uri);
            all.push(Arc::clone(&document));
        });
        let _ = self.changes.send((document.uri.clone(), Some(Arc::clone(&document))));
        if document.language == Language::System
            && let Ok(system) = document.system()
        {
            self.learn(system);
        }
    }

    /// A system file that the user has opened counts as loaded, in its last version that loads.
    fn learn(&mut self, system: System) {
        let systems = &mut self.prover.options.systems;
        systems.retain(|known| known.name() != system.name());
        systems.push(system);
        for proof in
            self.open.with(|all| all.clone()).iter().filter(|it| it.language == Language::Proof)
        {
            self.set(proof.uri.clone(), proof.version, proof.draft.text().to_owned());
        }
    }
}
