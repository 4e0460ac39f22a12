//! What is cut is marked, stays distinct, and does not hide a difference.

use num_bigint::BigUint;
use serde_json::Value;

use crate::support::{Folder, run_with_stdin};

fn certificate(items: &str) -> String {
    format!("(certificate (version 1) (system afp) {items})")
}

/// The first error as JSON, and the report for people with each run of white space as one space.
fn error(items: &str) -> (Value, String) {
    let json = run_with_stdin(&["check", "--format", "json", "-"], certificate(items));
    let human = run_with_stdin(&["check", "-"], certificate(items));
    let error = json.json_lines()[0]["errors"][0].clone();
    assert!(error["expected"].is_string() && error["expected"] != error["found"], "{error}");
    (error, Vec::from_iter((human.stdout + &human.stderr).split_whitespace()).join(" "))
}

fn overclaim(proved: &str, claimed: &str) -> String {
    error(&format!("(step s {proved} sorry) (theorem t {claimed} s)")).1
}

#[test]
fn long_numbers_show_the_digit_that_differs() {
    let factorial = |n: u32| (1..=n).map(BigUint::from).product::<BigUint>().to_string();
    let right = factorial(100);
    let wrong = format!("{}0{}", &right[..79], &right[80..]);
    let place = format!("at digit 80: …{}… against …{}…", &right[71..88], &wrong[71..88]);
    let judgment = |product| format!("(reduce (* 100 {}) {product})", factorial(99));
    let (error, _) = error(&format!("(step s {0} delta) (theorem t {0} s)", judgment(&wrong)));
    assert!(error["message"].as_str().unwrap().ends_with(&place), "{error}");
    let report = overclaim(&judgment(&right), &judgment(&wrong));
    assert!(report.contains(&place), "{report}");
}

#[test]
fn long_names_show_the_character_that_differs() {
    for length in [41, 50, 500] {
        let judgment = |end| format!("(reduce (lam {}{end} 1) 1)", "x".repeat(length));
        let report = overclaim(&judgment('a'), &judgment('b'));
        let place = format!("at character {}: …xxxxxxxxa against …xxxxxxxxb", length + 1);
        assert!(report.contains(&place), "{report}");
    }
}

#[test]
fn a_deep_difference_is_shown() {
    for (form, open, close) in [("subtype", "(-> 1 ", ")"), ("val_le", "(table (2 3) (1 ", "))")] {
        let judgment = |end| format!("({form} {}{end}{} 1)", open.repeat(300), close.repeat(300));
        let report = overclaim(&judgment(77), &judgment(78));
        assert!(report.contains("77") && report.contains("they differ"), "{report}");
        assert!(report.contains("`77` is expected") || report.contains("(1, 77)"), "{report}");
    }
}

#[test]
fn long_names_stay_distinct_in_every_view() {
    let items = "(step sNAME (wt (env (xNAME 1)) xNAME 1) wt_var)
        (theorem tNAME (wt (env (xNAME 1)) xNAME 1) sNAME)";
    for varied in ["xNAME", "tNAME", "sNAME"] {
        let [first, second] = ["a", "b"].map(|end| {
            let items = items.replace(varied, &format!("{varied}{end}"));
            certificate(&items.replace("NAME", &"n".repeat(1000)))
        });
        let views: [&[&str]; 5] = [
            &["show", "-"],
            &["show", "--format", "latex", "-"],
            &["show", "--format", "html", "-"],
            &["graph", "-"],
            &["check", "-"],
        ];
        for view in views.into_iter().filter(|view| varied != "sNAME" || view[0] != "check") {
            let [first, second] = [&first, &second].map(|text| run_with_stdin(view, text).stdout);
            assert!(first != second && !first.contains(&"n".repeat(300)), "{view:?}: {first}");
        }
    }
}

#[test]
fn what_is_left_out_has_a_fingerprint_of_its_structure() {
    let deep = |end: &str| format!("{}{end}{}", "(-> 1 ".repeat(200), ")".repeat(200));
    let item = |name: &str, ty: &str| {
        format!(
            "(step {name} (subtype {ty} {ty}) sub_refl) (theorem {name} (subtype {ty} {ty}) {name})"
        )
    };
    let folder = Folder::new();
    folder.write("both.cert", certificate(&(item("a", &deep("7")) + &item("b", &deep("8")))));
    folder.write("one.cert", certificate(&item("b", &deep("8"))));
    folder.run(&["convert", "both.cert", "-o", "both.certb"]).succeeds();
    let theorems =
        |file| folder.run(&["check", "--format", "json", file]).json_lines()[0]["theorems"].clone();
    let both = theorems("both.cert");
    assert!(both[0]["statement"].as_str().unwrap().contains("…#"), "{both}");
    assert_ne!(both[0]["statement"], both[1]["statement"]);
    assert_eq!((&both, &both[1]), (&theorems("both.certb"), &theorems("one.cert")[0]));
}

#[test]
fn a_cut_set_has_a_fingerprint_whatever_the_order_of_its_elements() {
    let fingerprint = |view: &[&str], inputs: Vec<u32>| {
        let entries = String::from_iter(inputs.iter().map(|n| format!("({n} 0)")));
        let judgment = format!("(val_le (table {entries}) 1)");
        let text = certificate(&format!("(step s {judgment} sorry) (theorem t {judgment} s)"));
        let shown = run_with_stdin(view, text).stdout;
        shown.split_once("…#").expect(&shown).1[..4].to_owned()
    };
    for view in [&["show", "-"][..], &["show", "--format", "html", "-"]] {
        let forwards = fingerprint(view, (0..1100).collect());
        assert_eq!(forwards, fingerprint(view, (0..1100).rev().collect()));
        assert_ne!(forwards, fingerprint(view, (0..1101).collect()));
    }
}
