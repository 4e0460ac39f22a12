//! What `show --format html` puts in a page. `tests/browser` tests what the page does with it.

use serde_json::{Value, json};

use crate::support::{files_in, run, run_with_stdin};

fn page(items: &str, flags: &[&str]) -> String {
    let text = format!("(certificate (version 1) (system coppo) {items})");
    let run = run_with_stdin(&[&["show", "--format", "html", "-"], flags].concat(), text);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    run.stdout
}

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    serde_json::from_str(rest.split_once('<').unwrap().0).unwrap()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn at<'a>(data: &'a Value, table: &str, position: &Value) -> &'a Value {
    &list(&data[table])[usize::try_from(position.as_u64().unwrap()).unwrap()]
}

/// A small term or judgment, printed from the page's tables alone.
fn spelt(data: &Value, term: &Value) -> String {
    if let Some(atom) = term["variable"].as_str().or(term["constant"].as_str()) {
        return atom.to_owned();
    }
    let notation = at(data, "notations", &term["form"]);
    let piece = |piece: &Value| match piece.as_str() {
        Some(text) => text.to_owned(),
        None => {
            let arg = at(data, "terms", at(term, "args", &piece["arg"]));
            let is_bracketed =
                term["brackets"].as_array().is_some_and(|it| it.contains(&piece["arg"]));
            if is_bracketed { format!("({})", spelt(data, arg)) } else { spelt(data, arg) }
        }
    };
    list(&notation["pieces"]).iter().map(piece).collect()
}

pub fn root_judgment(page: &str) -> String {
    let data = data(page);
    spelt(&data, &at(&data, "steps", &data["roots"][0]["step"])["judgment"])
}

fn has_cut_term(data: &Value) -> bool {
    list(&data["terms"]).iter().any(|term| term["cut"].is_string())
}

/// Steps `s0` to `s{length}`, of which only `s0` fails.
fn chain(length: usize) -> String {
    let link = |n| format!("(step s{} (subtype 1 1) sub_trans s{n} refl)", n + 1);
    let links: String = (0..length).map(link).collect();
    format!(
        "(step refl (subtype 1 1) sub_refl) (step s0 (subtype 1 1) sub_trans) {links}
         (theorem top (subtype 1 1) s{length})"
    )
}

#[test]
fn a_page_holds_the_derivation_in_the_papers_notation() {
    let page = run(&["show", "--format", "html", "certs/typing.cert"]).stdout;
    assert!(page.contains("Content-Security-Policy\" content=\"default-src 'none';"));
    let data = data(&page);
    let goal = at(&data, "steps", &data["roots"][0]["step"]);
    assert_eq!(spelt(&data, &goal["judgment"]), "∅ ⊢ (λx. x + 1) 2 : 3");
    let premises = list(&goal["premises"]).iter().map(|step| &at(&data, "steps", step)["id"]);
    assert_eq!(premises.collect::<Vec<_>>(), ["fun", "arg"]);
}

#[test]
fn every_system_has_a_page_with_all_its_steps() {
    for folder in ["certs/engeler", "certs/plotkin", "certs/system-f", "certs/proved"] {
        for file in files_in(folder, "cert") {
            let data = data(&run(&["show", "--format", "html", file.to_str().unwrap()]).stdout);
            assert_eq!(data["totals"]["steps"], list(&data["steps"]).len(), "{file:?}");
            assert!(!has_cut_term(&data), "{file:?}");
        }
    }
}

#[test]
fn binary_input_gives_the_same_figures() {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("typing.certb");
    let binary = binary.to_str().unwrap();
    assert_eq!(run(&["convert", "certs/typing.cert", "-o", binary]).code, 0);
    let [text, binary] = ["certs/typing.cert", binary]
        .map(|file| data(&run(&["show", "--format", "html", file]).stdout));
    assert_eq!((&text["steps"], &text["roots"]), (&binary["steps"], &binary["roots"]));
}

#[test]
fn names_stay_text() {
    for name in ["</script>", "<!--", "<img/src=x/onerror=f>", "a_b%", "x\\y", "é𝒳", "__proto__"]
    {
        let items =
            format!("(step {name} (subtype 1 1) sub_refl) (theorem {name} (subtype 1 1) {name})");
        let data = data(&page(&items, &[]));
        assert_eq!([&data["steps"][0]["id"], &data["roots"][0]["theorem"]], [name, name]);
        assert!(page(&items, &["--ascii"]).is_ascii());
    }
    let failing = "(step s (wt (env) é 1) wt_var) (theorem t (wt (env) é 1) s)";
    assert!(page(failing, &["--ascii"]).is_ascii());
}

#[test]
fn errors_come_in_the_order_of_the_file_even_if_no_theorem_reaches_them() {
    let items = "(step ok (subtype 1 1) sub_refl) (theorem greedy (subtype 1 2) ok)
        (step stray (reduce (+ 2 2) 5) delta) (step gap (subtype 2 2) sorry)";
    let data = data(&page(items, &[]));
    assert_eq!(data["errors"], json!([{"root": 0}, {"step": 0}]));
    assert_eq!(spelt(&data, &data["roots"][0]["claim"]), "1 <: 2");
    assert!(data["steps"][0]["error"].as_str().unwrap().ends_with("2 + 2 = 4, not 5"));
    assert_eq!(data["totals"], json!({"steps": 3, "roots": 1, "errors": 2, "holes": 1}));
}

#[test]
fn a_long_derivation_is_cut_but_keeps_its_failure() {
    for (flags, held) in [(&[][..], 4000), (&["--theorem", "top", "--depth", "1"], 4)] {
        let data = data(&page(&chain(20_000), flags));
        assert_eq!(list(&data["steps"]).len(), held);
        assert_eq!(at(&data, "steps", &data["errors"][0]["step"])["id"], "s0");
        assert!(list(&data["steps"]).iter().any(|step| step["omitted"] == 2));
    }
}

#[test]
fn many_premises_and_theorems_are_cut_but_an_overclaim_is_kept() {
    let theorems: String =
        (0..100_000).map(|n| format!("(theorem t{n} (subtype 1 1) one)")).collect();
    let items = format!(
        "(step one (subtype 1 1) sub_refl) (step wide (subtype 1 1) sub_trans {}) {theorems}
         (theorem last (subtype 1 2) one)",
        "one ".repeat(100_000)
    );
    let page = page(&items, &[]);
    let data = data(&page);
    assert!(page.len() < 100_000);
    assert_eq!(data["steps"][0]["omitted"], 99_800);
    assert_eq!(at(&data, "roots", &data["errors"][1]["root"])["theorem"], "last");
}

#[test]
fn huge_terms_are_shared_or_cut() {
    for (levels, is_cut) in [(200, false), (40_000, true)] {
        let def = |n| format!("(def $t{} ty (-> $t{n} $t{n}))", n + 1);
        let defs: String = (0..levels).map(def).collect();
        let claim = format!("(subtype $t{levels} $t{levels})");
        let items =
            format!("(def $t0 ty 1) {defs} (step s {claim} sub_refl) (theorem t {claim} s)");
        let data = data(&page(&items, &[]));
        assert_eq!(has_cut_term(&data), is_cut);
        assert!(list(&data["terms"]).len() <= 30_100.min(levels + 1));
    }
}
