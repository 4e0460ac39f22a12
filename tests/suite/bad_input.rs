//! Files that are long, deep, oddly encoded or past a limit.

use serde_json::Value;

use crate::support::{run, run_with_stdin};

const LONG: usize = 200_000;
const LONE_SURROGATE: u16 = 0xd800;

/// A file with these items, and a theorem that always holds.
fn file(items: &str) -> String {
    format!(
        "(certificate (version 1) (system afp)\n{items}\n\
         (step ok (val_le 0 0) vnat_le) (theorem ok (val_le 0 0) ok))\n"
    )
}

fn lines(numbers: impl Iterator<Item = usize>, line: impl Fn(usize) -> String) -> String {
    numbers.map(|n| line(n) + "\n").collect()
}

/// `(app x (app x ... leaf))`, with this many brackets.
fn nested(depth: usize, leaf: &str) -> String {
    format!("{}{leaf}{}", "(app x ".repeat(depth), ")".repeat(depth))
}

/// Defines `$NAME0` to `$NAME200`, the last of which has 2^200 leaves as a tree.
fn doubling(name: &str, leaf: &str) -> String {
    let double = |n| format!("(def ${name}{} exp (app ${name}{n} ${name}{n}))", n + 1);
    format!("(def ${name}0 exp {leaf})\n{}", lines(0..200, double))
}

/// The JSON report, once its exit code has been seen to match its verdict.
fn report(flags: &[&str], input: impl AsRef<[u8]>) -> Value {
    let run = run_with_stdin(&[&["--format", "json", "-"], flags].concat(), input);
    let report = run.json_lines().pop().unwrap_or_else(|| panic!("no report: {}", run.stderr));
    let code = match report["verdict"].as_str() {
        Some("valid") => 0,
        Some("unchecked") => 2,
        _ => 1,
    };
    assert_eq!(run.code, code, "{report}");
    report
}

/// The verdict, then the code of each error.
fn outcome(report: &Value) -> String {
    let codes = report["errors"].as_array().unwrap().iter().map(|error| &error["code"]);
    let words = [&report["verdict"]].into_iter().chain(codes);
    words.map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

fn judge(flags: &[&str], input: impl AsRef<[u8]>) -> String {
    outcome(&report(flags, input))
}

fn first_place(report: &Value) -> (u64, u64) {
    let error = &report["errors"][0];
    (error["line"].as_u64().unwrap(), error["column"].as_u64().unwrap())
}

/// Everything that a person would see.
fn shown(input: impl AsRef<[u8]>) -> String {
    let run = run_with_stdin(&["-"], input);
    run.stderr + &run.stdout
}

/// Each step but `s0` comes before the one that it needs.
fn chain(length: usize, last_rule: &str) -> String {
    let step = |n| format!("(step s{n} $J sub_trans s{} t)", n - 1);
    let steps = lines((1..length).rev(), step);
    let items = format!("{steps}(step s0 $J {last_rule}) (step t $J sub_top_top)");
    file(&items.replace("$J", "(fsubtype top top)"))
}

#[test]
fn a_long_chain_in_reverse_order_passes() {
    let report = report(&[], chain(LONG, "sub_top_top"));
    assert_eq!(outcome(&report), "valid");
    assert_eq!(report["steps"], LONG + 2);
}

#[test]
fn a_long_cycle_is_reported_briefly() {
    let report = report(&[], chain(100_000, "sub_trans s99999 t"));
    assert_eq!((outcome(&report).as_str(), first_place(&report)), ("malformed E0213", (2, 1)));
    let message = report["errors"][0]["message"].as_str().unwrap();
    assert!(message.contains("`s99999` → `s99998`"), "{message}");
    assert!(message.ends_with("(99988 more) → `s99999`"), "{message}");
}

#[test]
fn substitution_goes_through_deeply_nested_defs() {
    let defs = lines(0..LONG, |n| format!("(def ${} exp (lam y ${n}))", n + 1));
    let result = format!("{}7{}", "(lam y ".repeat(LONG), ")".repeat(LONG));
    let step = format!("(step s (reduce (app (lam x ${LONG}) 7) {result}) beta)");
    assert_eq!(judge(&[], file(&format!("(def $0 exp x) {defs} {step}"))), "valid");
}

#[test]
fn a_difference_is_found_below_deep_brackets() {
    let [one, two] = ["1", "2"].map(|leaf| nested(100_000, leaf));
    let shown = shown(file(&format!("(step s (multi_step {one} {two}) ms_nil)")));
    assert!(shown.contains("they differ where `1` is expected and `2` is found"), "{shown}");
    assert!(shown.len() < 4000, "{} bytes", shown.len());
}

#[test]
fn the_size_limit_is_exact() {
    let text = file("");
    let with_limit = |limit: usize| judge(&["--max-bytes", &limit.to_string()], &text);
    assert_eq!(with_limit(text.len()), "valid");
    assert_eq!(with_limit(text.len() - 1), "unchecked E0503");
}

#[test]
fn a_file_past_the_default_size_is_refused() {
    let sparse = tempfile::NamedTempFile::new().unwrap();
    sparse.as_file().set_len((1 << 30) + 1).unwrap();
    let run = run(&["--format", "json", sparse.path().to_str().unwrap()]);
    assert_eq!((outcome(&run.json_lines()[0]).as_str(), run.code), ("unchecked E0503", 2));
}

#[test]
fn the_depth_limit_is_exact() {
    // `(certificate` and `(def` are two of the brackets.
    let deepest_is_9 = [
        format!("(def $e exp {})", nested(7, "x")),
        "(def $t val (table (0 (table (0 (table (0 (table))))))))".to_owned(),
        "(def $r env (bind x 0 (env (x (union (table) (table (0 (table))))))))".to_owned(),
        "(def $w bval (closure x x (env (x (closure x x (bind x 0 (env (x 0))))))))".to_owned(),
    ];
    for def in deepest_is_9 {
        assert_eq!(judge(&["--max-depth", "9"], file(&def)), "valid", "{def}");
        assert_eq!(judge(&["--max-depth", "8"], file(&def)), "unchecked E0504", "{def}");
    }
}

#[test]
fn the_default_depth_is_a_million_and_can_be_raised() {
    // Never closed, so a reader that gets past the last bracket finds the file cut short.
    let opened = |depth: usize| {
        format!("(certificate (version 1) (system afp) (def $e exp {}", "(+ x".repeat(depth - 2))
    };
    assert_eq!(judge(&[], opened(1_000_000)), "malformed E0103");
    assert_eq!(judge(&[], opened(1_000_001)), "unchecked E0504");
    assert_eq!(judge(&["--max-depth", "1000001"], opened(1_000_001)), "malformed E0103");
}

#[test]
fn the_digit_limit_is_exact_and_can_be_raised() {
    let number = |digits: usize| file(&format!("(def $n exp {})", "7".repeat(digits)));
    assert_eq!(judge(&[], number(1_000_000)), "valid");
    assert_eq!(judge(&[], number(1_000_001)), "unchecked E0505");
    assert_eq!(judge(&["--max-digits", "1000001"], number(1_000_001)), "valid");
    assert_eq!(judge(&["--max-digits", "2"], file("(operator f (1 2 300))")), "unchecked E0505");
}

#[test]
fn side_conditions_and_unions_stop_when_the_work_runs_out() {
    let beta = file("(step s (reduce (app (lam x (+ x x)) 1) (+ 1 1)) beta)");
    let union = file("(def $t val (union (table (0 0)) (table (1 1))))");
    for text in [&beta, &union] {
        assert_eq!(judge(&["--max-work", "0"], text), "unchecked E0506");
        assert_eq!(judge(&["--max-work", "1"], text), "valid");
    }
    assert_eq!(report(&["--max-work", "0"], beta)["errors"][0]["step"], "s");
}

#[test]
fn large_results_spend_the_default_budget_which_can_be_raised() {
    let sums = lines(1..2000, |n| format!("(step s{n} (reduce (+ $n {n}) 0) delta)"));
    let text = file(&format!("(def $n exp {})\n{sums}", "7".repeat(100_000)));
    assert_eq!(judge(&[], &text), "unchecked E0506");
    assert_eq!(judge(&["--max-work", "8", "--max-errors", "1"], &text), "invalid E0306");
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect()
}

#[test]
fn every_encoding_and_line_ending_gives_the_clean_result() {
    let step =
        |rest: &str| file(&format!("; λ\n(def $é𝑥 exp é) (step s\n  (reduce (+ 2 2) {rest}"));
    let cases = [
        (step("4) delta)"), "valid", None),
        (step("5) delta)"), "invalid E0306", Some((3, 17))),
        (step("4) Delta)"), "malformed E0203", Some((4, 22))),
        (step("4) delta)").replace("ok))", "ok)"), "malformed E0103", Some((5, 60))),
        ("(certificat)".to_owned(), "malformed E0201", Some((1, 2))),
    ];
    for (text, expected, place) in cases {
        let clean = (report(&[], &text), shown(&text));
        assert_eq!(outcome(&clean.0), expected);
        assert_eq!((expected != "valid").then(|| first_place(&clean.0)), place, "{expected}");
        for ending in ["\n", "\r\n", "\r"] {
            let text = text.replace('\n', ending);
            let marked = format!("\u{feff}{text}").into_bytes();
            let (little, big) = (utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes));
            for bytes in [marked, little, big, text.into_bytes()] {
                assert_eq!((report(&[], &bytes), shown(&bytes)), clean, "{bytes:?}");
            }
        }
    }
}

/// `text` with `bytes` in place of its `@`.
fn splice(text: &str, bytes: &[u8]) -> Vec<u8> {
    let (before, after) = text.split_once('@').unwrap();
    [before.as_bytes(), bytes, after.as_bytes()].concat()
}

#[test]
fn bad_bytes_are_errors_only_outside_comments() {
    let cases: [(&[u8], &str); 9] = [
        (b"\xff", "E0101"),
        (b"\x80", "E0101"),
        (b"\xe2\x82", "E0101"),
        (b"\xc0\xa8", "E0101"),
        (b"\xed\xa0\x80", "E0101"),
        (b"\0", "E0102"),
        (b"\x1b", "E0102"),
        ("\u{9b}".as_bytes(), "E0102"),
        ("\u{202e}".as_bytes(), "E0102"),
    ];
    let places = [("@", 1), ("(def $e exp x@)", 14), ("(origin \"@\")", 10)];
    for (bytes, code) in cases {
        assert_eq!(judge(&[], splice(&file("; @"), bytes)), "valid", "{bytes:?}");
        for (item, column) in places {
            let report = report(&[], splice(&file(item), bytes));
            let found = (outcome(&report), first_place(&report));
            assert_eq!(found, (format!("malformed {code}"), (2, column)), "{bytes:?} in {item}");
        }
    }
}

#[test]
fn broken_utf16_is_an_error_only_outside_comments() {
    let encoded = |items| {
        utf16(&file(items), |unit| {
            if unit == u16::from(b'@') { LONE_SURROGATE } else { unit }.to_le_bytes()
        })
    };
    assert_eq!(judge(&[], encoded("; @")), "valid");
    assert_eq!(judge(&[], encoded("(def $e exp @)")), "malformed E0101");
    assert_eq!(judge(&[], [encoded(""), vec![b' ']].concat()), "malformed E0101", "an odd byte");
    assert_eq!(judge(&[], &encoded("")[2..]), "malformed E0102", "no byte-order mark");
}

#[test]
fn controls_and_invisible_characters_are_spelt_out() {
    let step = "(step s (multi_step x x\u{ad}\u{200d}\u{e0041}) ms_nil) ; \u{1b}[2J\u{202e}";
    let shown = shown(file(step));
    let difference = r#"`x` is expected and `"x\u{ad}\u{200d}\u{e0041}"` is found"#;
    assert!(shown.contains(difference), "{shown}");
    assert!(shown.contains(r"; \u{1b}[2J\u{202e}"), "{shown}");
    assert!(!shown.contains(['\u{ad}', '\u{200d}', '\u{e0041}', '\u{1b}', '\u{202e}']));
}

#[test]
fn output_is_short_for_terms_of_2_to_the_200_nodes() {
    let defs = doubling("x", "x") + &doubling("a", "1") + &doubling("b", "2");
    let claim = |result: &str| {
        let judgment = format!("(reduce (app (lam x $x200) 1) {result})");
        shown(file(&format!("{defs} (step s {judgment} beta) (theorem t {judgment} s)")))
    };
    let (right, wrong) = (claim("$a200"), claim("$b200"));
    assert!(right.starts_with("-: valid"), "{right}");
    assert!(wrong.contains("they differ where `1` is expected and `2` is found"), "{wrong}");
    assert!(right.len() < 2000 && wrong.len() < 4000, "{} and {} bytes", right.len(), wrong.len());
}

#[test]
fn output_is_short_for_one_line_of_20_megabytes() {
    let name = "x".repeat(10_000_000);
    let text = file(&format!("(def $e exp {name}) (step s (multi_step $e {name}y) ms_nil)"));
    let shown = shown(text.replace('\n', " "));
    assert!(shown.starts_with("error[E0302]") && shown.contains("[-:1:10000053]"), "{shown}");
    assert!(shown.len() < 4000, "{} bytes", shown.len());
}

#[test]
fn many_errors_about_one_large_table_share_the_search_for_their_cause() {
    let entries = lines(0..5000, |n| format!("({n} 0)"));
    let defs = format!("(def $a val (table {entries})) (def $b val (union $a (table (0 1))))");
    let steps = lines(0..300, |n| format!("(step s{n} (val_le $b $a) vfun_le)"));
    let text = file(&format!("{defs}\n{steps}"));
    for (shown, count, cause) in [("1", 1, "(0, 1) is in"), ("0", 300, "some entry is in")] {
        let report = report(&["--max-errors", shown], &text);
        assert_eq!(outcome(&report), format!("invalid{}", " E0311".repeat(count)));
        let message = report["errors"][0]["message"].as_str().unwrap();
        assert!(message.starts_with(&format!("step `s0`: {cause}")), "{message}");
    }
}
