//! Requests that are being answered, each on a thread of its own.

use std::collections::HashSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use lsp_server::{ErrorCode, RequestId, Response};
use serde_json::Value;

use super::transport::send;
use super::{Answer, Failure};

/// A search cannot be stopped before its fuel runs out, so threads are counted, and not requests.
#[derive(Clone)]
pub struct Pending {
    unanswered: Arc<Mutex<HashSet<RequestId>>>,
    threads: Arc<AtomicUsize>,
    most_threads: usize,
}

pub fn respond(id: RequestId, answer: Answer<Value>) {
    send(match answer {
        Ok(value) => Response::new_ok(id, value),
        Err(Failure { code, message }) => Response::new_err(id, code, message),
    });
}

/// A panic fails this work, and leaves the server running.
pub fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Failure::new(ErrorCode::InternalError, "certcheck has a bug")))
}

impl Pending {
    pub fn new(most_threads: usize) -> Pending {
        Pending { unanswered: Arc::default(), threads: Arc::default(), most_threads }
    }

    /// True for whoever is the one to answer it.
    fn claim(&self, id: &RequestId) -> bool {
        self.unanswered.lock().is_ok_and(|mut unanswered| unanswered.remove(id))
    }

    /// Does the `work`, and then has `finish` make the answer, unless the request was cancelled.
    pub fn start<T>(
        &self,
        id: RequestId,
        work: impl FnOnce() -> Answer<T> + Send + 'static,
        finish: impl FnOnce(T) -> Answer<Value> + Send + 'static,
    ) -> Answer<()> {
        if self.threads.load(Ordering::Relaxed) >= self.most_threads {
            return Err(Failure::of_request("earlier requests are still running"));
        }
        self.threads.fetch_add(1, Ordering::Relaxed);
        let _ = self.unanswered.lock().map(|mut unanswered| unanswered.insert(id.clone()));
        let this = self.clone();
        super::spawn(move || {
            let outcome = guarded(work);
            this.threads.fetch_sub(1, Ordering::Relaxed);
            if this.claim(&id) {
                respond(id, outcome.and_then(finish));
            }
        });
        Ok(())
    }

    pub fn cancel(&self, id: &RequestId) {
        if self.claim(id) {
            respond(id.clone(), Err(Failure::new(ErrorCode::RequestCanceled, "cancelled")));
        }
    }
}
