//! The language server. This thread only takes in changes and hands out requests, so it is never
//! kept waiting by a check or a search.

mod actions;
mod diagnostics;
mod document;
mod pending;
mod positions;
mod queries;
mod transport;
mod workspace;

use std::io;
use std::sync::Mutex;

use certcheck::Prover;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit,
    Notification as _, ShowMessage,
};
use lsp_types::request::{
    ApplyWorkspaceEdit, CodeActionRequest, Completion, DocumentSymbolRequest, ExecuteCommand,
    Formatting, GotoDefinition, HoverRequest, Initialize, References, Rename, Request as _,
    Shutdown,
};
use lsp_types::{
    ApplyWorkspaceEditParams, DidChangeTextDocumentParams, DidCloseTextDocumentParams,
    DidOpenTextDocumentParams, MessageType, ShowMessageParams, TextDocumentSyncKind, Uri,
};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use self::actions::Order;
use self::document::Document;
use self::pending::{Pending, respond};
use self::workspace::Workspace;

const QUERIES_AT_ONCE: usize = 32;
const SEARCHES_AT_ONCE: usize = 2;
/// In bytes: the size from which requests take turns.
const LARGE: usize = 1 << 20;
/// In bytes, as the main thread has.
const STACK: usize = 8 << 20;

pub struct Failure(ErrorCode, String);
type Answer<T> = Result<T, Failure>;

impl From<certcheck::Error> for Failure {
    fn from(error: certcheck::Error) -> Failure {
        let problem = error.report().and_then(|report| report.errors().first());
        let details = problem.map(certcheck::Problem::details).unwrap_or_default();
        Failure(ErrorCode::RequestFailed, [vec![error.to_string()], details].concat().join("\n\n"))
    }
}

fn spawn(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK).spawn(work).expect("a thread can be started");
}

fn parse<T: DeserializeOwned>(value: Value) -> Answer<T> {
    serde_json::from_value(value).map_err(|why| Failure(ErrorCode::InvalidParams, why.to_string()))
}

fn capabilities() -> Value {
    json!({
        "serverInfo": {"name": "certcheck", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": TextDocumentSyncKind::INCREMENTAL},
            "hoverProvider": true,
            "definitionProvider": true,
            "referencesProvider": true,
            "renameProvider": true,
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
    workspace: Workspace,
    queries: Pending,
    searches: Pending,
}

/// Serves until the client leaves. True if it asked for a shutdown first.
pub fn serve(prover: Prover) -> io::Result<bool> {
    let mut server = Server {
        phase: Phase::New,
        workspace: Workspace::new(prover),
        queries: Pending::new(QUERIES_AT_ONCE),
        searches: Pending::new(SEARCHES_AT_ONCE),
    };
    let mut input = io::stdin().lock();
    while let Some(message) = transport::receive(&mut input)? {
        match message {
            Message::Notification(it) if it.method == Exit::METHOD => break,
            Message::Notification(it) => {
                if let Err(Failure(_, why)) = server.take_in(it) {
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
            Message::Response(_) => {}
        }
    }
    Ok(server.phase == Phase::ShutDown)
}

impl Server {
    fn take_in(&mut self, Notification { method, params }: Notification) -> Answer<()> {
        match &*method {
            _ if self.phase != Phase::Running => {}
            DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document: it } = parse(params)?;
                self.workspace.set(it.uri, it.version, it.text);
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document: it, content_changes } =
                    parse(params)?;
                let text = self.workspace.open.get(&it.uri)?.changed(content_changes);
                self.workspace.set(it.uri, it.version, text);
            }
            DidCloseTextDocument::METHOD => {
                self.workspace
                    .close(&parse::<DidCloseTextDocumentParams>(params)?.text_document.uri);
            }
            Cancel::METHOD => {
                let id: RequestId = parse(params.get("id").cloned().unwrap_or_default())?;
                [&self.queries, &self.searches].iter().for_each(|pending| pending.cancel(&id));
            }
            _ => {}
        }
        Ok(())
    }

    /// Sees to it that the request is answered, unless it fails.
    fn hand_out(&mut self, request: Request) -> Answer<()> {
        let refuse = |code, why: &str| Err(Failure(code, why.to_owned()));
        let (phase, answer) = match (self.phase, &*request.method) {
            (Phase::New, Initialize::METHOD) => (Phase::Running, capabilities()),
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
            (_, HoverRequest::METHOD) => return self.query(request, queries::hover),
            (_, GotoDefinition::METHOD) => return self.query(request, queries::definition),
            (_, References::METHOD) => return self.query(request, queries::references),
            (_, Rename::METHOD) => return self.query(request, queries::rename),
            (_, DocumentSymbolRequest::METHOD) => return self.query(request, queries::outline),
            (_, Completion::METHOD) => return self.query(request, queries::completion),
            (_, Formatting::METHOD) => return self.query(request, queries::formatting),
            (_, CodeActionRequest::METHOD) => return self.query(request, actions::list),
            (_, ExecuteCommand::METHOD) => return self.search(request),
            _ => return refuse(ErrorCode::MethodNotFound, "certcheck has no such method"),
        };
        self.phase = phase;
        respond(request.id, Ok(answer));
        Ok(())
    }

    fn query<P: DeserializeOwned + Send + 'static, R: Serialize + 'static>(
        &self,
        Request { id, params, .. }: Request,
        answer: fn(&Document, P) -> Answer<R>,
    ) -> Answer<()> {
        let uri: Uri = parse(params.pointer("/textDocument/uri").cloned().unwrap_or_default())?;
        let (document, params) = (self.workspace.open.get(&uri)?, parse(params)?);
        let open = self.workspace.open.clone();
        let work = move || {
            // While a large file is being typed in, only its latest version is worth the work.
            static TURN: Mutex<()> = Mutex::new(());
            let turn = (document.draft.text().len() > LARGE).then(|| TURN.lock());
            if turn.is_some() && open.still(&uri, document.version).is_err() {
                return Err(Failure(ErrorCode::ContentModified, "the file has changed".to_owned()));
            }
            answer(&document, params)
        };
        self.queries.start(id, work, |result| Ok(json!(result)))
    }

    /// The result goes to the client as an edit. A failure is shown as a message, because
    /// some clients only log a command's error.
    fn search(&self, Request { id, params, .. }: Request) -> Answer<()> {
        if params.get("command") != Some(&json!(actions::COMMAND)) {
            return Err(Failure(
                ErrorCode::InvalidParams,
                "certcheck has no such command".to_owned(),
            ));
        }
        let order: Order = parse(params.pointer("/arguments/0").cloned().unwrap_or_default())?;
        let (open, own_id) = (self.workspace.open.clone(), RequestId::from(format!("edit {id}")));
        let work = move || {
            let edit = open.still(&order.uri, order.version).and_then(|it| order.carry_out(&it));
            Ok(open.still(&order.uri, order.version).and(edit))
        };
        self.searches.start(id, work, |outcome| {
            match outcome {
                Ok(edit) => {
                    let params = ApplyWorkspaceEditParams { label: None, edit };
                    transport::send(Request::new(
                        own_id,
                        ApplyWorkspaceEdit::METHOD.to_owned(),
                        params,
                    ));
                }
                Err(Failure(_, message)) => {
                    transport::notify::<ShowMessage>(ShowMessageParams {
                        typ: MessageType::WARNING,
                        message,
                    });
                }
            }
            Ok(Value::Null)
        })
    }
}
