//! The language server. This thread only takes in changes and hands out requests, so it is never
//! kept waiting by a check or a search.

mod actions;
mod address;
pub mod child;
mod client;
mod diagnostics;
mod document;
mod pending;
mod positions;
mod publisher;
mod queries;
mod rules;
mod surrogates;
mod tasks;
mod transport;
mod workspace;

use std::io;
use std::path::PathBuf;
use std::sync::mpsc::SyncSender;
use std::sync::{Arc, Mutex};

use certcheck::Prover;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::TextDocumentSyncKind;
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit,
    Notification as _,
};
use lsp_types::request::{ApplyWorkspaceEdit, ExecuteCommand, Initialize, Request as _, Shutdown};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use self::actions::Order;
use self::address::Address;
use self::client::Client;
use self::document::{Document, Version};
use self::pending::{Pending, respond};
use self::rules::Given;
use self::tasks::Task;
use self::workspace::Workspace;

const QUERIES_AT_ONCE: usize = 32;
const SEARCHES_AT_ONCE: usize = 2;
/// In bytes: the size from which requests take turns.
const LARGE: usize = 1 << 20;
/// In bytes, as the main thread has.
const STACK: usize = 8 << 20;

#[derive(Serialize, Deserialize)]
pub struct Failure {
    code: i32,
    message: String,
}

type Answer<T> = Result<T, Failure>;

impl Failure {
    fn new(code: ErrorCode, message: impl Into<String>) -> Failure {
        Failure { code: code as i32, message: message.into() }
    }

    fn of_request(message: impl Into<String>) -> Failure {
        Failure::new(ErrorCode::RequestFailed, message)
    }
}

impl From<certcheck::Error> for Failure {
    fn from(error: certcheck::Error) -> Failure {
        let problem = error.report().and_then(|report| report.errors().first());
        let details = problem.map(certcheck::Problem::details).unwrap_or_default();
        Failure::of_request([vec![error.to_string()], details].concat().join("\n\n"))
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK).spawn(work).expect("a thread can be started");
}

fn parse<T: DeserializeOwned>(value: Value) -> Answer<T> {
    serde_json::from_value(value)
        .map_err(|why| Failure::new(ErrorCode::InvalidParams, why.to_string()))
}

/// Takes one parameter out of the rest.
fn take<T: DeserializeOwned>(params: &mut Value, pointer: &str) -> Answer<T> {
    parse(params.pointer_mut(pointer).map(Value::take).unwrap_or_default())
}

fn take_address(params: &mut Value) -> Answer<Address> {
    take(params, "/textDocument/uri").map(Address::new)
}

fn capabilities(client: Client) -> Value {
    let rename =
        if client.prepares_rename { json!({"prepareProvider": true}) } else { json!(true) };
    json!({
        "serverInfo": {"name": "certcheck", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": TextDocumentSyncKind::INCREMENTAL},
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": rename,
            "documentSymbolProvider": true,
            "completionProvider": {"triggerCharacters": [" ", "$"]},
            "codeActionProvider": true,
            "executeCommandProvider": {"commands": [actions::COMMAND]},
            "documentFormattingProvider": true,
        },
    })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    New,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    client: Client,
    /// It knows no loaded system.
    prover: Prover,
    workspace: Arc<Workspace>,
    /// The last that a version was given.
    serial: u64,
    changes: SyncSender<()>,
    queries: Pending,
    searches: Pending,
}

/// Serves until the client leaves, or its process ends. True if it asked for a shutdown first.
pub fn serve(
    mut prover: Prover,
    system_files: &[PathBuf],
    client_process: Option<u32>,
) -> io::Result<bool> {
    client_process.into_iter().for_each(client::leave_with);
    let given = Given::new(&std::mem::take(&mut prover.options.systems), system_files);
    let workspace = Arc::new(Workspace::new(given));
    let mut server = Server {
        phase: Phase::New,
        client: Client::default(),
        prover,
        changes: publisher::start(Arc::clone(&workspace)),
        workspace,
        serial: 0,
        queries: Pending::new(QUERIES_AT_ONCE),
        searches: Pending::new(SEARCHES_AT_ONCE),
    };
    let mut input = io::stdin().lock();
    while let Some(message) = transport::receive(&mut input)? {
        match message {
            Message::Notification(it) if it.method == Exit::METHOD => break,
            Message::Notification(it) => {
                if let Err(Failure { message: why, .. }) = server.take_in(it) {
                    eprintln!(
                        "certcheck: a notification was ignored: {}",
                        certcheck::text::printable(&why, 200)
                    );
                }
            }
            Message::Request(request) => {
                let id = request.id.clone();
                server.hand_out(request).unwrap_or_else(|failure| respond(id, Err(failure)));
            }
            Message::Response(Response { response_result: Ok(it), .. })
                if it["applied"] == false =>
            {
                transport::warn("the editor did not take the change; ask again".to_owned());
            }
            Message::Response(_) => {}
        }
    }
    Ok(server.phase == Phase::ShutDown)
}

impl Server {
    fn take_in(&mut self, Notification { method, mut params }: Notification) -> Answer<()> {
        let params = &mut params;
        let (address, text) = match &*method {
            _ if self.phase != Phase::Running => return Ok(()),
            DidOpenTextDocument::METHOD => {
                (take_address(params)?, Some(take(params, "/textDocument/text")?))
            }
            DidChangeTextDocument::METHOD => {
                let old = self.workspace.get(&take_address(params)?)?;
                (old.address.clone(), Some(old.changed(take(params, "/contentChanges")?)))
            }
            DidCloseTextDocument::METHOD => (take_address(params)?, None),
            Cancel::METHOD => {
                let id: RequestId = take(params, "/id")?;
                [&self.queries, &self.searches].iter().for_each(|pending| pending.cancel(&id));
                return Ok(());
            }
            _ => return Ok(()),
        };
        if let Some(text) = text {
            self.serial += 1;
            let number = take(params, "/textDocument/version")?;
            let version = Version { number, serial: self.serial };
            self.workspace.set(Document::new(address, version, text, &self.prover, self.client));
        } else {
            self.workspace.close(&address);
        }
        let _ = self.changes.try_send(());
        Ok(())
    }

    /// Sees to it that the request is answered, unless it fails.
    fn hand_out(&mut self, mut request: Request) -> Answer<()> {
        let refuse = |code, why: &str| Err(Failure::new(code, why));
        let (phase, answer) = match (self.phase, &*request.method) {
            (Phase::New, Initialize::METHOD) => {
                self.client = Client::new(&request.params["capabilities"]);
                take(&mut request.params, "/processId").into_iter().for_each(client::leave_with);
                (Phase::Running, capabilities(self.client))
            }
            (Phase::New, _) => {
                return refuse(ErrorCode::ServerNotInitialized, "send `initialize` first");
            }
            (Phase::ShutDown, _) => {
                return refuse(ErrorCode::InvalidRequest, "the server is shut down");
            }
            (_, Initialize::METHOD) => {
                return refuse(ErrorCode::InvalidRequest, "it is initialized");
            }
            (_, Shutdown::METHOD) => (Phase::ShutDown, Value::Null),
            (_, ExecuteCommand::METHOD) => return self.search(request),
            (_, method) => match Task::of_request(method) {
                Some(task) => return self.query(request, task),
                None => return refuse(ErrorCode::MethodNotFound, "certcheck has no such method"),
            },
        };
        self.phase = phase;
        respond(request.id, Ok(answer));
        Ok(())
    }

    fn query(&self, Request { id, mut params, .. }: Request, task: Task) -> Answer<()> {
        let document = self.workspace.get(&take_address(&mut params)?)?;
        let workspace = Arc::clone(&self.workspace);
        let work = move || {
            let is_outdated = || workspace.unchanged(document.version.serial).is_none();
            let outdated = || Err(Failure::new(ErrorCode::ContentModified, "the file has changed"));
            // While a large file is being typed in, only its latest version is worth the work.
            static TURN: Mutex<()> = Mutex::new(());
            let turn = (document.draft.text().len() > LARGE).then(|| TURN.lock());
            if turn.is_some() && is_outdated() {
                return outdated();
            }
            let answer = task.run(&document, workspace.rules_of(&document).as_ref(), params);
            if task.edits() && is_outdated() { outdated() } else { answer }
        };
        self.queries.start(id, work, Ok)
    }

    /// The result goes to the client as an edit. A failure is shown as a message, because
    /// some clients only log a command's error.
    fn search(&self, Request { id, mut params, .. }: Request) -> Answer<()> {
        if params["command"] != actions::COMMAND {
            return Err(Failure::new(ErrorCode::InvalidParams, "certcheck has no such command"));
        } else if !self.client.applies_edits {
            return Err(Failure::of_request("this editor does not declare `workspace.applyEdit`"));
        }
        let order: Order = take(&mut params, "/arguments/0")?;
        let (workspace, own_id) = (Arc::clone(&self.workspace), format!("edit {id}"));
        let work = move || Ok(carry_out(&order, &workspace));
        self.searches.start(id, work, |outcome| {
            match outcome {
                Ok(edit) => {
                    let method = ApplyWorkspaceEdit::METHOD.to_owned();
                    transport::send(Request::new(own_id.into(), method, json!({"edit": edit})));
                }
                Err(failure) => transport::warn(failure.message),
            }
            Ok(Value::Null)
        })
    }
}

/// What it finds, even that a hole is false, holds only of the text and the rules it began with.
fn carry_out(order: &Order, workspace: &Workspace) -> Answer<Value> {
    let changed = || Failure::of_request("the file has changed; ask again");
    let document = workspace.unchanged(order.serial).ok_or_else(changed)?;
    let rules = workspace.rules_of(&document);
    let edit = Task::Command.run(&document, rules.as_ref(), json!(order));
    if workspace.rules_of(&document) != rules {
        return Err(Failure::of_request("the rules have changed; ask again"));
    }
    workspace.unchanged(order.serial).ok_or_else(changed).and(edit)
}
