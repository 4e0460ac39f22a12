//! The editor at the other end: what it understands, and whether it is still there.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// What it has not declared, it does not get.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Client {
    pub applies_edits: bool,
    pub versioned_edits: bool,
    pub action_literals: bool,
    pub nested_symbols: bool,
    pub plain_hover: bool,
    pub prepares_rename: bool,
    pub related_information: bool,
}

impl Client {
    pub fn new(capabilities: &Value) -> Client {
        let (workspace, text) = (&capabilities["workspace"], &capabilities["textDocument"]);
        let edits = &workspace["workspaceEdit"];
        Client {
            applies_edits: workspace["applyEdit"] == true,
            // Either allows `documentChanges`, and Neovim declares only the second.
            versioned_edits: edits["documentChanges"] == true
                || edits["resourceOperations"].as_array().is_some_and(|all| !all.is_empty()),
            action_literals: text["codeAction"]["codeActionLiteralSupport"].is_object(),
            nested_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            plain_hover: (text["hover"]["contentFormat"].as_array())
                .is_some_and(|formats| formats.contains(&json!("plaintext"))),
            prepares_rename: text["rename"]["prepareSupport"] == true,
            related_information: text["publishDiagnostics"]["relatedInformation"] == true,
        }
    }
}

/// Ends the server when this process ends. One that cannot be seen now, as from inside a
/// container, is not watched.
#[cfg(unix)]
pub fn leave_with(process: u32) {
    use nix::{errno::Errno, sys::signal::kill, unistd::Pid};
    let Ok(id @ 1..) = i32::try_from(process) else { return };
    // Without a signal, this only asks whether there is such a process.
    let is_there = move || kill(Pid::from_raw(id), None) != Err(Errno::ESRCH);
    if is_there() {
        std::thread::spawn(move || {
            while is_there() {
                std::thread::sleep(std::time::Duration::from_millis(500));
            }
            std::process::exit(1)
        });
    }
}

/// Here the end of the input is the only sign.
#[cfg(not(unix))]
pub fn leave_with(_: u32) {}
