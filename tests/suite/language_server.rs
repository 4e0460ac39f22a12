//! `certcheck lsp`, spoken to directly. `tests/neovim` has a session in a real editor.

use serde_json::{Value, json};

use crate::language_client::{Client, HEADER, PROOF, range};

#[test]
fn positions_count_utf16_units_whatever_the_line_ends() {
    for (mark, end) in [("", "\n"), ("\u{feff}", "\r\n"), ("", "\r")] {
        // The blanks take the line past the marks that the server keeps along it.
        let blanks = " ".repeat(2000);
        let steps = format!(
            "(step 𝑎 (val_le 1 1) vnat_le){blanks}(step 𝑏 (rel_sem (env (x 2)) x 1) rvar 𝑎)"
        );
        let mut client = Client::new(&[]);
        let found = client
            .open(PROOF, &format!("{mark}{HEADER}{end}{steps}{end}(theorem t (val_le 1 1) 𝑎))"));
        assert_eq!(found[0]["range"], range(1, 2030, 2073));
        assert_eq!(client.ask_at("definition", (2, 25))["range"], range(1, 6, 8));
        let references = client.ask_at("references", (1, 6));
        assert_eq!(
            [&references[0]["range"], &references[1]["range"]],
            [&range(1, 2070, 2072), &range(2, 24, 26)]
        );
        client.change(2, range(1, 2056, 2057), "1");
        assert_eq!(client.diagnostics(PROOF), json!([]));
    }
}

#[test]
fn an_error_points_at_its_premise_and_has_a_quick_fix() {
    let steps = "(step a (wt (env) 1 1) wt_nat)\n(step b (wt (env) 2 2) wt_nat)\n(step s (wt (env) (+ 1 2) 3) wt_prim b a)";
    let mut client = Client::new(&[]);
    let found = client.open(PROOF, &format!("{HEADER}\n{steps}\n(theorem t (wt (env) 1 1) a))"));
    assert_eq!(found[0]["relatedInformation"][0]["location"]["range"], range(2, 0, 30));
    let edits = &client.ask_at("codeAction", (3, 0))[0]["edit"]["documentChanges"][0]["edits"];
    assert_eq!(edits[0], json!({"range": range(3, 37, 38), "newText": "a"}));
    client.notify("textDocument/didClose", json!({"textDocument": {"uri": PROOF}}));
    assert_eq!(client.diagnostics(PROOF), json!([]));
}

#[test]
fn programs_statements_and_systems_are_checked_too() {
    let mut client = Client::new(&[]);
    assert_eq!(client.open("file:///a.lam", "let x = in 1")[0]["range"], range(0, 8, 10));
    assert_eq!(client.open("file:///b.lam", r"(\x. x x) (\x. x x)"), json!([]));
    let statements = "(statements (version 1) (system afp) (theorem t (wt (env) 1)))";
    assert_eq!(client.open("file:///a.statements", statements)[0]["severity"], 1);
    let wrong = client.open("file:///b.system", "judgment even number; zero: |- evn 0;");
    assert!(wrong[0]["message"].as_str().unwrap().contains("did you mean `even`?"));

    let slip = "sort exp with numbers; form exp: pair exp exp; judgment ok exp; num: |- ok n; \
                pair: ok e1, ok e1 |- ok (pair e1 e2);";
    let warning = &client.open("file:///slip.system", slip)[0];
    assert_eq!((&warning["severity"], &warning["code"]), (&json!(2), &json!("W0801")));

    let proof =
        "(certificate (version 1) (system my-rules) (step s (even 0) zero) (theorem t (even 0) s))";
    assert!(client.open(PROOF, proof)[0]["message"].as_str().unwrap().contains("my-rules"));
    client.open("file:///my%2Drules.system", "judgment even number; zero: |- even 0;");
    assert_eq!(client.diagnostics(PROOF), json!([]));
}

#[test]
fn bad_messages_are_answered_and_the_server_goes_on() {
    let mut client = Client::uninitialized(&[]);
    assert_eq!(client.ask("shutdown", Value::Null)["error"]["code"], -32002);
    client.ask("initialize", json!({}));
    client.write(b"\xff\r\nContent-Length: many\r\n\r\nContent-Length: 99999999999999\r\n\r\n{}");
    client.frame("{\"id\": ");
    assert_eq!(client.next(|_| true)["error"]["code"], -32700);
    client.frame("[".repeat(100_000));
    assert_eq!(client.next(|_| true)["error"]["code"], -32700);
    client.frame("{\"id\": 1.5, \"method\": 7}");
    assert_eq!(client.next(|_| true)["error"]["code"], -32600);
    assert_eq!(client.ask("no/such", json!({}))["error"]["code"], -32601);
    assert_eq!(client.ask("textDocument/hover", json!([1]))["error"]["code"], -32602);
    client.change(2, range(0, 0, 0), "not open");

    client.open(PROOF, HEADER);
    client.change(
        2,
        json!({"start": {"line": 9, "character": 9}, "end": {"line": 0, "character": 99}}),
        "\n(def $a ty 1)",
    );
    assert_eq!(client.ask_at("hover", (1, 6))["contents"]["value"], "1");
    assert_eq!(client.ask_at("hover", (4_000_000_000, 7)), Value::Null);
    assert_eq!(client.ask("shutdown", Value::Null)["result"], Value::Null);
    assert_eq!(client.exit_code(), Some(0));
    assert_eq!(Client::new(&[]).exit_code(), Some(1));
}

#[test]
fn an_endless_search_holds_nothing_up_and_can_be_cancelled() {
    let mut client = Client::new(&["--fuel", "1000000000000"]);
    let count = "(lam f (lam n (app (app f f) (+ n 1))))";
    client.open(
        PROOF,
        &format!("{HEADER}\n(step s (wt (env) (app (app {count} {count}) 0) 1) sorry))"),
    );
    let fill = client.command("Fill", (1, 0));
    let search = client.send("workspace/executeCommand", fill.clone());
    assert_eq!(client.ask_at("definition", (1, 6))["range"], range(1, 6, 7));
    client.notify("$/cancelRequest", json!({"id": search}));
    assert_eq!(client.next(|message| message["id"] == search)["error"]["code"], -32800);

    client.change(2, range(0, 0, 0), " ");
    client.send("workspace/executeCommand", fill);
    let shown = client.next(|message| message["method"] == "window/showMessage");
    assert_eq!(shown["params"]["message"], "the file has changed; ask again");
}

#[test]
fn a_hole_is_found_from_the_end_of_its_line_and_a_mark_survives_formatting() {
    let mut client = Client::new(&[]);
    client.open(PROOF, &format!("\u{feff} {HEADER}\n  (step s (val_le 1 1) sorry))\n"));
    assert_eq!(client.ask_at("codeAction", (1, 30))[0]["title"], "Apply rule vnat_le");
    let options = json!({"tabSize": 2, "insertSpaces": true});
    let params = json!({"textDocument": {"uri": PROOF}, "options": options});
    let edit = client.ask("textDocument/formatting", params)["result"][0].take();
    assert_eq!(edit["range"]["start"], json!({"line": 0, "character": 1}));
    assert_eq!(edit["newText"], format!("{HEADER}\n"));
}
