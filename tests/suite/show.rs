//! `certcheck show`, as text and as LaTeX.

use unicode_width::UnicodeWidthStr;

use crate::support::{command, files_in, in_repository, read, run, run_command, run_with_stdin};

const WITNESS: &str = "certs/proved/two_calls.wt.witness.cert";

/// A failing step, a hole, an overclaiming theorem and a failure that no theorem reaches.
const ODD_NAMES: &str = r"(certificate (version 1) (system afp) (operator a_b% (1 1 2))
  (def $\input{x} exp (lam ^^M (lam 日本 (lam α (lam é (lam } (lam # x\y)))))))
  (step </script> (wt (env (é 1)) 1 1) wt_nat)
  (step } (wt (env (é 1)) (a_b% 1 1) 2) wt_prim </script> </script>)
  (step \input{x} (wt (env) $\input{x} top) sorry)
  (step 日本 (wt (env) x\y 1) wt_sub } \input{x})
  (step ^^M (wt (env (# 1)) α 1) wt_var)
  (theorem # (wt (env (é 1)) (a_b% 1 1) 3) })
  (theorem é (wt (env) x\y 1) 日本))";

fn show(text: &str, args: &[&str]) -> String {
    let run = run_with_stdin(&[&["show", "-"], args].concat(), text);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    run.stdout
}

fn latex(text: &str) -> String {
    show(text, &["--format", "latex"])
}

fn certificate(items: impl IntoIterator<Item = String>) -> String {
    format!("(certificate (version 1) (system afp) {})", String::from_iter(items))
}

/// Step n is about a term of 2^n nodes. Step 7 is wrong, and step 3 is a hole.
fn doubling(steps: usize) -> String {
    let step = |n: usize| {
        let by = if n == 3 { "sorry".to_owned() } else { format!("wt_prim s{0} s{0}", n - 1) };
        let (last, result) = (n - 1, u8::from(n == 7));
        format!("(def $e{n} exp (+ $e{last} $e{last})) (step s{n} (wt (env) $e{n} {result}) {by})")
    };
    let first = "(def $e0 exp 0) (step s0 (wt (env) 0 0) wt_nat)".to_owned();
    let theorem = format!("(theorem t (wt (env) $e{steps} 0) s{steps})");
    certificate([first].into_iter().chain((1..=steps).map(step)).chain([theorem]))
}

/// The identity's table of `size` entries, with a premise for each.
fn table(size: usize) -> String {
    let premises = (0..size).map(|n| format!("(step p{n} (rel_sem (env (x {n})) x {n}) sorry)"));
    let entries: String = (0..size).map(|n| format!("({n} {n})")).collect();
    let names: String = (0..size).map(|n| format!(" p{n}")).collect();
    let judgment = "(rel_sem (env) (lam x x) $t)";
    let rest = format!(
        "(def $t val (table {entries})) (step all {judgment} rlam{names}) (theorem t {judgment} all)"
    );
    certificate(premises.chain([rest]))
}

#[track_caller]
fn assert_has(shown: &str, parts: &[&str]) {
    for part in parts {
        assert!(shown.contains(part), "no {part:?} in:\n{shown}");
    }
}

#[test]
fn a_witness_has_its_tree_and_its_backward_walk() {
    insta::assert_snapshot!(run(&["show", WITNESS]).stdout);
}

#[test]
fn faults_are_marked_and_names_stay_text() {
    insta::assert_snapshot!(show(ODD_NAMES, &[]));
}

#[test]
fn faults_are_marked_and_names_stay_text_in_latex() {
    let document = latex(ODD_NAMES);
    for name in [r"\input", "^^M", "</script>", "a_b%", r"x\y", "日本", "α"] {
        assert!(!document.contains(name), "{name} is not escaped");
    }
    insta::assert_snapshot!(document);
}

#[test]
fn the_manual_shows_real_output() {
    let manual = read(&in_repository("docs/guide/views.md"));
    assert_has(&manual, &[&run(&["show", "certs/typing.cert"]).stdout]);
}

#[test]
fn a_choice_that_the_file_lacks_is_not_made_up() {
    let walk = |flags: &[&str]| {
        let args = [&["prove", "-", "--witness"], flags].concat();
        show(&run_with_stdin(&args, r"(\x. x) (1 + 1)").stdout, &[])
    };
    assert_has(&walk(&[]), &["does not record the type chosen for x", "--every-beta"]);
    assert_has(&walk(&["--every-beta"]), &["chooses x : 2"]);
    let tables = run(&["show", "certs/proved/two_calls.sem.witness.cert"]).stdout;
    assert_has(&tables, &["chooses x := {(1, 7), (2, 0)}"]);
}

#[test]
fn every_system_fits_a_narrow_ascii_screen() {
    let folders = ["certs/engeler", "certs/plotkin", "certs/isabelle-system-f", "certs/paper"];
    for file in folders.iter().flat_map(|folder| files_in(folder, "cert")) {
        let shown = show(&read(&file), &["--ascii", "--width", "40"]);
        assert!(shown.contains("Theorem ") && shown.is_ascii(), "{shown}");
        assert!(!shown.contains(r"\u{") && shown.lines().all(|line| line.len() <= 40), "{shown}");
    }
}

#[test]
fn the_flag_overrides_columns_which_overrides_the_default() {
    let widest = |args: &[&str]| {
        let mut command = command(&[&["show", "-"], args].concat());
        let shown = run_command(command.env("COLUMNS", "30"), ODD_NAMES).stdout;
        shown.lines().map(UnicodeWidthStr::width).max().unwrap()
    };
    assert!((21..=30).contains(&widest(&[])));
    assert!((31..=50).contains(&widest(&["--width", "50"])));
}

#[test]
fn a_file_never_gets_colour() {
    assert!(show(ODD_NAMES, &["--color", "always"]).contains("\x1b[1;31mFAILS"));
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out.txt");
    show(ODD_NAMES, &["--color", "always", "-o", out.to_str().unwrap()]);
    assert_eq!(read(&out), show(ODD_NAMES, &[]));
}

#[test]
fn binary_input_gives_the_same_view() {
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("witness.certb");
    assert_eq!(run(&["convert", WITNESS, "-o", binary.to_str().unwrap()]).code, 0);
    let shown = run_with_stdin(&["show", "-"], std::fs::read(binary).unwrap()).stdout;
    assert_eq!(shown, show(&read(&in_repository(WITNESS)), &[]));
}

#[test]
fn a_deep_derivation_of_huge_terms_is_cut_but_keeps_its_faults() {
    let text = doubling(3000);
    let (shown, document) = (show(&text, &[]), latex(&text));
    assert!(shown.len() < 100_000 && document.len() < 250_000);
    let both = ["Failing step s7", "FAILS E0306", "Hole s3", "Steps shown:"];
    assert_has(&shown, &both);
    assert_has(&document, &both);
    assert_has(&shown, &["2 premises: --step s2750", "see above", ", continued"]);
}

#[test]
fn a_step_has_its_terms_spelt_out() {
    let text = doubling(1200);
    let shown = show(&text, &["--step", "s200", "--depth", "0"]);
    assert_has(
        &shown,
        &["∅ ⊢ $e199 + $e199 : 0", "$e199 = $e196 + ", "= 0 + 0 + (0 + 0) + (0 + 0 + (0 + 0))"],
    );
    assert!(!shown.contains("unexplained"));
    assert_has(&show(&text, &["--depth", "0"]), &["Names left unexplained: 1."]);
}

#[test]
fn many_premises_are_listed_up_to_a_limit() {
    assert_has(&latex(&table(7)), &[r"\stack{"]);
    let text = table(2000);
    assert_has(&show(&text, &[]), &["1970 more premises: --step all", "Sets are cut"]);
    assert_has(&show(&text, &["--step", "all"]), &["p499 ", "1500 more premises"]);
    assert_has(&latex(&text), &["the premises listed below", "1970 more premises"]);
}

#[test]
fn a_failing_theorem_is_found_among_many() {
    let theorem = |n| format!("(theorem t{n} (wt (env) 0 {}) s)", u8::from(n == 1500));
    let step = "(step s (wt (env) 0 0) wt_nat)".to_owned();
    let shown = show(&certificate([step].into_iter().chain((0..2000).map(theorem))), &[]);
    assert_has(&shown, &["Theorem t1500\nFAILS", "Theorems not shown: 1899."]);
}

#[test]
fn every_named_sub_derivation_has_exactly_one_figure() {
    for file in [WITNESS, "certs/proved/factorial.sem.cert", "certs/plotkin/two_calls.cert"] {
        let document = run(&["show", file, "--format", "latex"]).stdout;
        let cited = document.split(r"\derivation{s").skip(1);
        let names: Vec<&str> = cited.map(|rest| rest.split_once('}').unwrap().0).collect();
        assert!(names.len() > 5);
        for name in names {
            let figure = format!(r"\showfigure{{\derivation{{s{name}}}}}");
            assert_eq!(document.matches(&figure).count(), 1, "{file}: s{name}");
        }
    }
}
