//! The language server with editors that differ in what they send and understand.

use serde_json::{Value, json};

use crate::language_client::{Client, HEADER, PROOF, full_capabilities, range};

fn with_hole() -> String {
    format!("{HEADER}\n(step goal.1 (val_le 1 1) sorry)\n(theorem t (val_le 1 1) goal.1))")
}

/// Line 3 has its premises the wrong way round.
fn swapped() -> String {
    let premises = "(step a (wt (env) 1 1) wt_nat)\n(step b (wt (env) 2 2) wt_nat)";
    let step = "(step s (wt (env) (+ 1 2) 3) wt_prim b a)";
    format!("{HEADER}\n{premises}\n{step}\n(theorem t (wt (env) 1 1) a))")
}

fn declaring(capabilities: Value) -> Client {
    Client::uninitialized(&[]).declaring(capabilities)
}

#[test]
fn every_edit_names_the_version_that_it_is_for() {
    let mut as_neovim = full_capabilities();
    as_neovim["workspace"]["workspaceEdit"] = json!({"resourceOperations": ["rename"]});
    for capabilities in [full_capabilities(), as_neovim] {
        let mut client = declaring(capabilities);
        let is_for = |edit: &Value, version: u32| {
            let file = &edit["documentChanges"][0]["textDocument"];
            assert_eq!(*file, json!({"uri": PROOF, "version": version}));
            assert_eq!(edit["changes"], Value::Null);
        };
        client.open(PROOF, &swapped());
        is_for(&client.ask_at("codeAction", (3, 0))[0]["edit"], 1);
        client.change(7, Value::Null, &with_hole());
        is_for(&client.ask_at("rename", (1, 6)), 7);
        for title in ["Fill", "Apply rule vnat_le"] {
            let command = client.command(title, (1, 0));
            is_for(&client.execute(command)["edit"], 7);
        }
    }
}

#[test]
fn a_command_is_refused_for_another_text_with_the_same_version() {
    let mut client = Client::new(&[]);
    client.open(PROOF, &with_hole());
    let fill = client.command("Fill", (1, 0));
    client.close(PROOF);
    client.open(PROOF, &with_hole().replace("1 1", "2 2"));
    assert_eq!(client.execute(fill)["message"], "the file has changed; ask again");
}

#[test]
fn an_edit_that_the_editor_refuses_is_not_lost_in_silence() {
    let mut client = Client::new(&[]);
    client.open(PROOF, &with_hole());
    let fill = client.command("Fill", (1, 0));
    client.send("workspace/executeCommand", fill);
    let id = client.next(|message| message["method"] == "workspace/applyEdit")["id"].take();
    client.frame(json!({"jsonrpc": "2.0", "id": id, "result": {"applied": false}}).to_string());
    let shown = client.next(|message| message["method"] == "window/showMessage");
    assert_eq!(shown["params"]["message"], "the editor did not take the change; ask again");
}

#[test]
fn a_uri_comes_back_as_it_was_sent() {
    let mut client = Client::new(&[]);
    for name in ["[a]", "a^b", "é", "a b|c", "100%", "%E9", "%5Bb%5d"] {
        let uri = format!("file:///{name}/{name}.cert");
        let found = client.open(&uri, &swapped());
        assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], uri);
        client.file = uri.clone();
        assert_eq!(client.ask_at("definition", (3, 37))["uri"], uri);
        let context = json!({"diagnostics": found});
        let params =
            json!({"textDocument": {"uri": uri}, "range": range(3, 0, 0), "context": context});
        let edit = client.ask("textDocument/codeAction", params)["result"][0]["edit"].take();
        assert_eq!(edit["documentChanges"][0]["textDocument"]["uri"], uri);
    }
    client.file = "file:/[b]/[b].cert".to_owned();
    assert_eq!(client.ask_at("definition", (3, 37))["uri"], "file:///%5Bb%5d/%5Bb%5d.cert");
}

#[test]
fn a_rename_begins_with_the_whole_name() {
    let mut client = Client::uninitialized(&[]);
    let answer = client.ask("initialize", json!({"capabilities": full_capabilities()}));
    assert_eq!(answer["result"]["capabilities"]["renameProvider"]["prepareProvider"], true);
    client.open(PROOF, &with_hole());
    for (line, start) in [(1, 6), (2, 24)] {
        let name = json!({"range": range(line, start, start + 6), "placeholder": "goal.1"});
        for column in start..=start + 6 {
            assert_eq!(client.ask_at("prepareRename", (line, column)), name);
        }
    }
    assert_eq!(client.ask_at("prepareRename", (1, 28)), Value::Null);
}

#[test]
fn a_client_without_capabilities_gets_only_the_plain_forms() {
    let mut client = Client::uninitialized(&[]);
    let answer = client.ask("initialize", json!({"capabilities": {}}));
    assert_eq!(answer["result"]["capabilities"]["renameProvider"], true);
    let found = client.open(PROOF, &swapped());
    assert_eq!(found[0]["relatedInformation"], Value::Null);
    assert!(found[0]["message"].as_str().unwrap().contains("\n\nline 3: "), "{found}");
    let location = json!({"uri": PROOF, "range": range(1, 0, 30)});
    let symbol = json!({"name": "a", "kind": 12, "location": location});
    assert_eq!(client.ask_at("documentSymbol", (0, 0))[0], symbol);
    let hover = client.ask_at("hover", (1, 10));
    assert_eq!(hover["contents"], json!({"language": "text", "value": "∅ ⊢ 1 : 1"}));
    assert_eq!(client.ask_at("rename", (1, 6))["changes"][PROOF][0]["newText"], "renamed");
    assert_eq!(client.ask_at("codeAction", (3, 0)), json!([]));
    let refused = client.ask("workspace/executeCommand", json!({"command": "certcheck.hole"}));
    assert!(refused["error"]["message"].as_str().unwrap().contains("applyEdit"));
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let mut client = declaring(json!({"workspace": {"applyEdit": true}}));
    client.open(PROOF, &swapped());
    let command = client.ask_at("codeAction", (3, 0))[0].take();
    assert_eq!(command["command"], "certcheck.hole");
    let edits = client.execute(command)["edit"]["changes"][PROOF].take();
    assert_eq!(edits[0], json!({"range": range(3, 37, 38), "newText": "a"}));
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_the_editor() {
    for by_flag in [true, false] {
        let mut editor = Client::uninitialized(&[]);
        let id = editor.server.id();
        let flag = format!("--clientProcessId={id}");
        let mut client = Client::uninitialized(&[if by_flag { &flag } else { "--stdio" }]);
        client.ask("initialize", json!({"processId": (!by_flag).then_some(id)}));
        assert_eq!(client.open(PROOF, &with_hole())[0]["code"], "E0401");
        editor.exit_code();
        assert_eq!(client.ends(), Some(1));
    }
}

#[test]
fn half_a_surrogate_pair_keeps_its_column() {
    let pairs: [(&[u8], u32); 8] = [
        (br"\ud835", 1),
        (br"\uDC4E", 1),
        (br"\udc4e\ud835", 2),
        (br"\ud835\ud835\udc4e", 3),
        (br"\\ud835\ud835\t", 8),
        (br"\\\ud835", 2),
        (b"\xed\xa0\xb5", 1),
        (b"\xe9\xff", 2),
    ];
    let valid = with_hole().replace("sorry", "vnat_le");
    let mut client = Client::new(&[]);
    client.open(PROOF, &valid);
    for (text, width) in pairs {
        let changes = json!([{"range": range(1, 0, 0), "text": "TEXT"}]);
        let params =
            json!({"textDocument": {"uri": PROOF, "version": 2}, "contentChanges": changes});
        let message = json!({"method": "textDocument/didChange", "params": params}).to_string();
        let (before, after) = message.split_once("TEXT").unwrap();
        client.frame([before.as_bytes(), text, after.as_bytes()].concat());
        assert_eq!(client.ask_at("definition", (2, 24))["range"], range(1, width + 6, width + 12));
        client.change(3, range(1, 0, width), "");
    }
    // Each half of a pair can be deleted on its own.
    for first in [range(1, 0, 1), range(1, 1, 2)] {
        client.change(4, range(1, 0, 0), "𝑎");
        client.change(5, first, "");
        assert_eq!(client.ask_at("definition", (2, 24))["range"], range(1, 7, 13));
        client.change(6, range(1, 0, 1), "");
    }
    client.change(7, range(0, 0, 0), "");
    let last = client.next(|message| message["params"]["version"] == 7);
    assert_eq!(last["params"]["diagnostics"], json!([]));
}
