//! The files that are open, each in its latest version.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_server::ErrorCode;

use super::address::Address;
use super::document::Document;
use super::rules::{Given, Rules};
use super::{Answer, Failure};

pub struct Workspace {
    open: Mutex<Vec<Arc<Document>>>,
    given: Given,
}

impl Workspace {
    pub fn new(given: Given) -> Workspace {
        Workspace { open: Mutex::default(), given }
    }

    fn open(&self) -> MutexGuard<'_, Vec<Arc<Document>>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn all(&self) -> Vec<Arc<Document>> {
        self.open().clone()
    }

    pub fn get(&self, address: &Address) -> Answer<Arc<Document>> {
        let found = self.open().iter().find(|document| document.address == *address).cloned();
        found.ok_or_else(|| Failure::new(ErrorCode::InvalidParams, "that file is not open"))
    }

    /// The file, unless it has been changed or closed since it had this serial number.
    pub fn unchanged(&self, serial: u64) -> Option<Arc<Document>> {
        self.open().iter().find(|document| document.version.serial == serial).cloned()
    }

    pub fn rules_of(&self, document: &Document) -> Option<Rules> {
        Rules::of(document, &self.all(), &self.given)
    }

    pub fn close(&self, address: &Address) {
        self.open().retain(|document| document.address != *address);
    }

    pub fn set(&self, document: Document) {
        let mut open = self.open();
        open.retain(|other| other.address != document.address);
        open.push(Arc::new(document));
    }
}
