//! Which rules the language server judges a certificate by, and what loading them costs.
#![cfg(unix)]

use serde_json::{Value, json};

use crate::language_client::{Client, range};
use crate::support::Folder;

/// Only `even N` holds in it.
fn rules(n: u32) -> String {
    format!("judgment even number;\nbase: |- even {n};\n")
}

const PROOF_OF_1: &str =
    "(certificate (version 1) (system tiny)\n(step s (even 1) base)\n(theorem t (even 1) s))";

fn uri(folder: &Folder, name: &str) -> String {
    format!("file://{}", folder.path(name).display())
}

/// In one step, so that the server never finds half of it.
fn save(folder: &Folder, name: &str, text: &str) {
    folder.write("saving", text);
    std::fs::rename(folder.path("saving"), folder.path(name)).unwrap();
}

#[track_caller]
fn says(diagnostics: &Value, words: &str) {
    let message = diagnostics[0]["message"].as_str().unwrap_or_default();
    assert!(message.contains(words) && diagnostics[0]["severity"] == 1, "{words}: {diagnostics}");
}

/// The certificate fails under `rules(n)`, and no others.
#[track_caller]
fn is_judged_by(diagnostics: &Value, n: u32) {
    says(diagnostics, &format!("even({n})"));
}

#[test]
fn rules_that_are_closed_unsaved_give_way_to_those_on_disk() {
    let (folder, mut client) = (Folder::new(), Client::new(&[]));
    let (proof, system) = (uri(&folder, "a.cert"), uri(&folder, "tiny.system"));
    folder.write("tiny.system", rules(0));
    is_judged_by(&client.open(&proof, PROOF_OF_1), 0);
    client.open(&system, &rules(0));
    client.change_in(&system, 2, range(1, 14, 15), "1");
    assert_eq!(client.diagnostics(&proof), json!([]));
    client.close(&system);
    is_judged_by(&client.diagnostics(&proof), 0);

    std::fs::remove_file(folder.path("tiny.system")).unwrap();
    says(&client.diagnostics(&proof), "in this file's folder and those above it");
    client.open(&system, &format!("\u{feff}{}", rules(1)));
    assert_eq!(client.diagnostics(&proof), json!([]));
    client.close(&system);
    says(&client.diagnostics(&proof), "unknown system `tiny`");
}

#[test]
fn a_system_file_flag_is_read_again_and_yields_to_the_folder() {
    let folder = Folder::new();
    folder.write("rules/tiny.system", rules(1));
    let given = folder.path("rules/../rules/tiny.system");
    let mut client = Client::new(&["--system-file", given.to_str().unwrap()]);
    let (proof, system) = (uri(&folder, "a.cert"), uri(&folder, "rules/tiny.system"));
    assert_eq!(client.open(&proof, PROOF_OF_1), json!([]));
    save(&folder, "rules/tiny.system", &rules(2));
    is_judged_by(&client.diagnostics(&proof), 2);
    client.open(&system, &rules(3));
    is_judged_by(&client.diagnostics(&proof), 3);
    save(&folder, "tiny.system", &rules(4));
    is_judged_by(&client.diagnostics(&proof), 4);

    is_judged_by(&client.open("untitled:Untitled-1", PROOF_OF_1), 3);
    std::fs::remove_file(given).unwrap();
    client.close(&system);
    says(&client.diagnostics("untitled:Untitled-1"), "tiny.system` cannot be read");
}

#[test]
fn a_certificate_goes_by_its_own_folder_or_the_nearest_above() {
    let (folder, mut client) = (Folder::new(), Client::new(&[]));
    folder.write("tiny.system", rules(2));
    folder.write("c/tiny.system", rules(5));
    client.open(&uri(&folder, "a/tiny.system"), &rules(3));
    client.open(&uri(&folder, "b/tiny.system"), &rules(4));
    for (name, n) in [("x", 2), ("a/x", 3), ("a/b/x", 3), ("b/x", 4), ("c/d/x", 5), ("ab/x", 2)] {
        is_judged_by(&client.open(&uri(&folder, &format!("{name}.cert")), PROOF_OF_1), n);
    }
    let statements = "(statements (version 1) (system tiny) (theorem t (odd 1)))";
    says(&client.open(&uri(&folder, "a/x.statements"), statements), "`odd`");
    let elsewhere = PROOF_OF_1.replace("tiny", "c/tiny");
    says(&client.open(&uri(&folder, "y.cert"), &elsewhere), "unknown system");
}

#[test]
fn a_view_of_another_version_judges_no_file_on_disk() {
    let (folder, mut client) = (Folder::new(), Client::new(&[]));
    folder.write("tiny.system", rules(0));
    let view = |name, query| format!("git:{}?{query}", folder.path(name).display());
    client.open(&view("tiny.system", r#"{"ref":"HEAD"}"#), &rules(2));
    is_judged_by(&client.open(&uri(&folder, "a.cert"), PROOF_OF_1), 0);
    is_judged_by(&client.open(&view("a.cert", r#"{"ref":"HEAD"}"#), PROOF_OF_1), 2);
    is_judged_by(&client.open(&view("a.cert", r#"{"ref":"main"}"#), PROOF_OF_1), 0);
    let remote = format!("vfs://elsewhere{}", folder.path("a.cert").display());
    says(&client.open(&remote, PROOF_OF_1), "unknown system");
}

#[test]
fn an_open_file_counts_by_whichever_path_it_was_opened() {
    let (folder, mut client) = (Folder::new(), Client::new(&[]));
    folder.write("real/tiny.system", rules(0));
    folder.write("é [1]/a.cert", "");
    let link = folder.path("é [1]/tiny.system");
    std::os::unix::fs::symlink(folder.path("real/tiny.system"), link).unwrap();
    let proof = uri(&folder, "%C3%A9%20[1%5d/a.cert");
    is_judged_by(&client.open(&proof, PROOF_OF_1), 0);
    client.open(&uri(&folder, "real/tiny.system"), &rules(2));
    is_judged_by(&client.diagnostics(&proof), 2);
}

#[test]
fn nothing_stands_in_for_broken_rules() {
    let (folder, mut client) = (Folder::new(), Client::new(&[]));
    let (proof, system) = (uri(&folder, "a/a.cert"), uri(&folder, "a/tiny.system"));
    folder.write("tiny.system", rules(1));
    client.open(&system, &rules(1));
    assert_eq!(client.open(&proof, PROOF_OF_1), json!([]));
    client.change_in(&system, 2, range(1, 9, 13), "evn");
    let found = client.diagnostics(&proof);
    says(&found, "a/tiny.system` have a mistake in line 2");
    assert_eq!(found[0]["range"], range(0, 33, 37));
    client.file = proof;
    assert_eq!(client.ask_at("hover", (1, 10)), Value::Null);
    assert_eq!(client.ask_at("definition", (2, 20))["range"], range(1, 6, 7));
}

#[test]
fn questions_and_searches_go_by_the_rules_of_the_moment_and_the_flags() {
    let (folder, mut client) = (Folder::new(), Client::new(&["--ascii", "--max-digits", "3"]));
    folder.write("tiny.system", rules(1));
    client.file = uri(&folder, "a.cert");
    client.open(&client.file.clone(), &PROOF_OF_1.replace("base", "sorry"));
    assert_eq!(client.ask_at("completion", (1, 17))["items"][0]["label"], "base");
    let fill = client.command("Fill", (1, 0));
    let edit = client.execute(fill.clone());
    assert_eq!(edit["edit"]["documentChanges"][0]["edits"][0]["newText"], "base");
    save(&folder, "tiny.system", &rules(0));
    let shown = client.execute(fill);
    assert!(shown["message"].as_str().unwrap().contains("false"), "{shown}");
    says(
        &client.open(&uri(&folder, "b.cert"), &PROOF_OF_1.replace("even 1", "even 1000")),
        "digits",
    );

    client.file = uri(&folder, "tiny.system");
    client.open(&client.file.clone(), &rules(7));
    let figure = client.ask_at("hover", (1, 1))["contents"]["value"].take();
    assert!(figure.as_str().is_some_and(|it| it.is_ascii() && it.contains("even(7)")), "{figure}");
}

/// Each version is loaded, since a question about it is answered. Together they exceed the cap.
#[cfg(target_os = "linux")]
#[test]
fn memory_stays_flat_while_rules_are_typed() {
    let (folder, mut shell) = (Folder::new(), std::process::Command::new("sh"));
    shell.args(["-c", "ulimit -v 150000 && exec \"$0\" lsp", env!("CARGO_BIN_EXE_certcheck")]);
    // Or else the C library sets 64 MB of addresses aside for each thread.
    shell.env("MALLOC_ARENA_MAX", "1");
    let mut client = Client::start(shell).declaring(json!({}));
    let (proof, system) = (uri(&folder, "a.cert"), uri(&folder, "tiny.system"));
    client.open(&system, &format!("{}# {}", rules(1000), "-".repeat(900_000)));
    client.open(&proof, PROOF_OF_1);
    client.file = proof.clone();
    for n in 1001..=1200 {
        client.change_in(&system, n, range(1, 14, 18), &n.to_string());
        let figure = client.ask_at("hover", (1, 18))["contents"]["value"].take();
        assert!(figure.as_str().unwrap().contains(&format!("even({n})")), "{figure}");
    }
    // Nor do those that are refused, or typed too fast to be checked, pile up.
    for version in 2000..2200 {
        client.change_in(&system, version, range(0, 0, 0), "x");
    }
    let is_last = |message: &Value| message["params"]["version"] == 2199;
    assert_eq!(client.next(is_last)["params"]["diagnostics"][0]["range"]["start"]["line"], 0);
    says(&client.diagnostics(&proof), "have a mistake in line 1");
}

#[test]
fn the_server_starts_though_a_system_file_has_a_mistake() {
    let folder = Folder::new();
    folder.write("rules/tiny.system", "sort");
    let mut client =
        Client::new(&["--system-file", folder.path("rules/tiny.system").to_str().unwrap()]);
    let proof = uri(&folder, "a.cert");
    says(&client.open(&proof, PROOF_OF_1), "have a mistake in line 1");
    save(&folder, "rules/tiny.system", &rules(2));
    is_judged_by(&client.diagnostics(&proof), 2);
}
