//! Checks a file whenever it or its rules have changed, on a thread of its own.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::Duration;

use lsp_server::Notification;
use lsp_types::notification::{Notification as _, PublishDiagnostics};
use serde_json::{Value, json};

use super::diagnostics::unchecked;
use super::document::Language;
use super::pending::guarded;
use super::tasks::Task;
use super::transport::send;
use super::workspace::Workspace;

/// A check waits until nothing has been typed for this long.
const PAUSE: Duration = Duration::from_millis(100);
/// How often system files are read again. Not every editor can watch files for a server.
const POLL: Duration = Duration::from_millis(500);

struct Publisher {
    workspace: Arc<Workspace>,
    /// For each URI, a hash of what its diagnostics came from.
    published: HashMap<String, u64>,
    hasher: RandomState,
}

fn publish(params: Value) {
    send(Notification::new(PublishDiagnostics::METHOD.to_owned(), params));
}

impl Publisher {
    fn catch_up(&mut self) {
        let mut open = self.workspace.all();
        self.published.retain(|uri, _| {
            let is_open = open.iter().any(|document| document.address.uri == *uri);
            if !is_open {
                publish(json!({"uri": uri, "diagnostics": []}));
            }
            is_open
        });
        open.sort_by_key(|document| document.language != Language::System);
        for document in open {
            let (uri, version) = (&document.address.uri, document.version);
            let rules = self.workspace.rules_of(&document);
            let basis = self.hasher.hash_one((version.serial, &rules));
            if self.published.get(uri) == Some(&basis) {
                continue;
            }
            let found = guarded(|| Task::Diagnostics.run(&document, rules.as_ref(), Value::Null));
            let found = found.unwrap_or_else(|failure| unchecked(&document, &failure.message));
            let is_latest = self.workspace.unchanged(version.serial).is_some();
            if is_latest && self.workspace.rules_of(&document) == rules {
                publish(json!({"uri": uri, "diagnostics": found, "version": version.number}));
                self.published.insert(uri.clone(), basis);
            }
        }
    }

    fn keep_up(mut self, changes: &Receiver<()>) {
        loop {
            match changes.recv_timeout(POLL) {
                Ok(()) => while changes.recv_timeout(PAUSE).is_ok() {},
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return,
            }
            self.catch_up();
        }
    }
}

/// The channel is for saying that something has changed. If it is full, that has been said.
pub fn start(workspace: Arc<Workspace>) -> SyncSender<()> {
    let (sender, changes) = sync_channel(1);
    let publisher = Publisher { workspace, published: HashMap::new(), hasher: RandomState::new() };
    super::spawn(move || publisher.keep_up(&changes));
    sender
}
