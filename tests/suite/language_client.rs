//! An editor's side of `certcheck lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::command;

pub const HEADER: &str = "(certificate (version 1) (system afp)";
pub const PROOF: &str = "file:///a.cert";
/// A message that never comes fails its test, and does not hang it.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    pub server: Child,
    /// The file that questions and changes are about.
    pub file: String,
    messages: Receiver<Value>,
    requests: u64,
}

/// All that the server asks about.
pub fn full_capabilities() -> Value {
    json!({
        "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
        "textDocument": {
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "publishDiagnostics": {"relatedInformation": true},
            "rename": {"prepareSupport": true},
        },
    })
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).and_then(|_| output.read_line(&mut header)).ok()?;
    let mut body = vec![0; header.trim().split_once(' ')?.1.parse().unwrap()];
    Read::read_exact(output, &mut body).ok()?;
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    pub fn start(mut command: Command) -> Client {
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut server = command.spawn().unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).all(|it| sender.send(it).is_ok())
        });
        Client { server, file: PROOF.to_owned(), messages, requests: 0 }
    }

    pub fn uninitialized(flags: &[&str]) -> Client {
        Client::start(command(&[&["lsp"], flags].concat()))
    }

    pub fn declaring(mut self, capabilities: Value) -> Client {
        self.ask("initialize", json!({"capabilities": capabilities}));
        self
    }

    pub fn new(flags: &[&str]) -> Client {
        Client::uninitialized(flags).declaring(full_capabilities())
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) {
        self.server.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
    }

    pub fn frame(&mut self, body: impl AsRef<[u8]>) {
        self.write(format!("Content-Length: {}\r\n\r\n", body.as_ref().len()));
        self.write(body);
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.frame(json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub fn send(&mut self, method: &str, params: Value) -> u64 {
        self.requests += 1;
        let id = self.requests;
        self.frame(
            json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params}).to_string(),
        );
        id
    }

    /// The next message that passes a test.
    pub fn next(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        let mut all = std::iter::from_fn(|| self.messages.recv_timeout(PATIENCE).ok());
        all.find(is_wanted).expect("the server sends the message")
    }

    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let id = self.send(method, params);
        self.next(|message| message["id"] == id)
    }

    pub fn ask_at(&mut self, method: &str, (line, character): (u32, u32)) -> Value {
        let at = json!({"line": line, "character": character});
        let params = json!({
            "textDocument": {"uri": self.file},
            "position": at,
            "range": {"start": at, "end": at},
            "context": {"diagnostics": [], "includeDeclaration": false},
            "newName": "renamed",
        });
        let mut answer = self.ask(&format!("textDocument/{method}"), params);
        assert_eq!(answer["error"], Value::Null);
        answer["result"].take()
    }

    /// The command of the code action with this title.
    pub fn command(&mut self, title: &str, at: (u32, u32)) -> Value {
        let actions = self.ask_at("codeAction", at);
        let found = actions.as_array().unwrap().iter().find(|it| it["title"] == title);
        found.unwrap_or_else(|| panic!("no {title} in {actions}"))["command"].clone()
    }

    /// The parameters of the edit or the message that a command leads to.
    pub fn execute(&mut self, command: Value) -> Value {
        self.send("workspace/executeCommand", command);
        let is_outcome = |message: &Value| {
            message["method"] == "workspace/applyEdit" || message["method"] == "window/showMessage"
        };
        self.next(is_outcome)["params"].take()
    }

    pub fn diagnostics(&mut self, uri: &str) -> Value {
        self.next(|message| message["params"]["uri"] == uri)["params"]["diagnostics"].take()
    }

    pub fn open(&mut self, uri: &str, text: &str) -> Value {
        let document = json!({"uri": uri, "languageId": "", "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
        self.diagnostics(uri)
    }

    pub fn close(&mut self, uri: &str) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    /// A range of `null` is the whole text.
    pub fn change_in(&mut self, uri: &str, version: u32, range: Value, text: &str) {
        let (document, change) =
            (json!({"uri": uri, "version": version}), json!({"range": range, "text": text}));
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": [change]}),
        );
    }

    pub fn change(&mut self, version: u32, range: Value, text: &str) {
        self.change_in(&self.file.clone(), version, range, text);
    }

    pub fn exit_code(&mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }

    /// Its exit code, once it has ended by itself. Its input stays open meanwhile.
    pub fn ends(&mut self) -> Option<i32> {
        let end =
            std::iter::repeat_with(|| self.messages.recv_timeout(PATIENCE)).find_map(Result::err);
        assert_eq!(end, Some(std::sync::mpsc::RecvTimeoutError::Disconnected));
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = (self.server.kill(), self.server.wait());
    }
}

pub fn range(line: u32, from: u32, to: u32) -> Value {
    json!({"start": {"line": line, "character": from}, "end": {"line": line, "character": to}})
}
