//! A snapshot of every diagnostic, as a user sees it.

use std::collections::BTreeSet;
use std::fs::File;

use crate::support::{Folder, Run, files_in, in_repository, read, run, run_with_stdin, stem};

const HEADER: &str = "(certificate (version 1) (system afp)";

/// The codes that the manual lists.
fn documented_codes() -> BTreeSet<String> {
    let manual = read(&in_repository("docs/reference/diagnostics.md"));
    manual
        .lines()
        .filter(|line| line.starts_with("| E") || line.starts_with("| W"))
        .map(|line| line[2..7].to_owned())
        .collect()
}

/// A certificate of `items`, with a theorem that holds.
fn certificate(items: &str) -> String {
    format!(
        "{HEADER}\n(step ok (wt (env) 0 0) wt_nat) (theorem fine (wt (env) 0 0) ok)\n{items})\n"
    )
}

fn check(flags: &[&str], text: impl AsRef<[u8]>) -> Run {
    run_with_stdin(&[flags, &["-"]].concat(), text)
}

fn typed(program: &str) -> Run {
    run(&["prove", "--system", "system-f", "-e", program])
}

fn expect(statements: &str) -> Run {
    run_with_stdin(
        &["--expect", "-", "certs/operator.cert"],
        format!("(statements (version 1) {statements})"),
    )
}

fn load(name: &str, text: &str) -> Run {
    let (folder, file) = (Folder::new(), format!("{name}.system"));
    folder.write(&file, text);
    folder.run(&["rules", "--system-file", &file])
}

fn slip(text: &str) -> Run {
    Run { stdout: String::new(), ..load("my", text) }
}

/// The example that `explain` gives, or an input of our own where it can give none.
fn provoke(code: &str) -> Run {
    let valid = certificate("");
    match code {
        "E0101" => check(&[], [HEADER.as_bytes(), b" (step caf\xe9))"].concat()),
        "E0102" => check(&[], certificate("(step a\u{202e}b\u{1b}[2J)")),
        "E0106" => check(&[], b"\x89certb\r\n\x01\x00\x03af"),
        "E0107" => check(&[], b"\x1f\x8b\x08"),
        "E0214" => check(&[], format!("{HEADER})")),
        "E0317" => check(&["--no-lemmas"], certificate("(step a (val_le 1 1) val_le_refl)")),
        "E0501" => run(&["src/view"]),
        "E0502" => check(&[], valid.replace("version 1", "version 2")),
        "E0503" => check(&["--max-bytes", "20"], valid),
        "E0504" => check(&["--max-depth", "3"], valid),
        "E0505" => check(&["--max-digits", "3"], certificate("(def $n exp 1234)")),
        "E0506" => check(
            &["--max-work", "0"],
            certificate("(step a (reduce (app (lam x (+ x x)) 1) (+ 1 1)) beta)"),
        ),
        "E0507" => {
            let folder = Folder::new();
            File::create(folder.path("huge.cert")).unwrap().set_len(900 << 20).unwrap();
            folder.run_after("ulimit -v 200000", &["huge.cert"])
        }
        "E0601" => run(&["prove", "-e", "let f x = x in\n  if f 1 then 2"]),
        "E0602" => run(&["prove", "-e", "let loop n = loop n in loop 1"]),
        "E0603" => run(&["prove", "-e", "let twice f = f (f 1) in twice (\\x. x) + twice 3"]),
        "E0604" => run(&["prove", "--goal", "(subtype (-> 1 2) (and (-> 1 2) (-> 3 4)))"]),
        "E0605" => run(&["prove", "--fuel", "99", "-e", "let rec f n = f (n + 1) in f 0"]),
        "E0606" => run(&["prove", "--max-steps", "2", "-e", "1 + 2"]),
        "E0607" => run(&["prove", "--goal", "⊢ λx. x : 1 →"]),
        "E0608" => run(&["prove", "--goal", "x:? ⊢ x : 1"]),
        "E0609" => run(&["prove", "--refute", "--goal", "1 + 2 : 3"]),
        "E0610" => run(&["prove", "--refute", "--goal", "1 + 2 --> 4"]),
        "W0001" => check(&[], certificate("(def $a exp x\u{200b})")),
        "W0002" => check(&[], certificate("(def $a exp −1)")),
        "W0004" => check(&[], certificate("(def $a exp (app a \u{430}))")),
        "E0611" => {
            run_with_stdin(&["elaborate", "-"], certificate("(step a (denot_eq x x) denot_refl)"))
        }
        "E0612" => run_with_stdin(
            &["translate", "-", "--to", "eval"],
            certificate(
                "(step a (wt (env) (lam x y) top) wt_top)\n(theorem t (wt (env) (lam x y) top) a)",
            ),
        ),
        "E0620" => typed("/\\item. \\x:iten. x"),
        "E0621" => typed("/\\a b. \\f:(forall c. c -> a) -> b.\n  f (/\\d. \\x:d. x)"),
        "E0622" => typed("let id = /\\a. \\x:a. x in id 1"),
        "E0623" => typed("let id = \\x:int. x in id [int] 1"),
        "E0624" => typed("fix f:forall a. a -> a. /\\a. \\x:a. f [a] x"),
        "E0701" => expect("(system afp) (theorem common_diviser (reduce 1 1))"),
        "E0702" => expect(
            "(system afp) (numbers int) (operator gcd (12 -18 6))\n(theorem common_divisor (eval (env) (gcd 12 18) 6))",
        ),
        "E0703" => expect("(system afp) (theorem common_divisor (reduce 1 1))"),
        "E0704" => expect(
            "(system afp) (numbers int) (operator gcd (12 -18 5))\n(theorem common_divisor (eval (env) (gcd 12 -18) 6))",
        ),
        "E0705" => {
            let statements = "(statements (version 1) (system imp) (theorem one (eval (env) 1 1)))";
            let flags = ["--quiet", "--system-file", "certs/systems/imp.system", "--expect", "-"];
            run_with_stdin(&[&flags[..], &["certs/typing.cert"]].concat(), statements)
        }
        "E0318" | "E0319" | "E0320" => {
            let items = match code {
                "E0318" => "(step a (wt (env (x $?1)) 0 int) t_int)",
                "E0319" => "(step a (table (list ((wt (env) 0 $?1) (list)))) closed)",
                _ => "(step t (table (list)) closed) (step a (not (wt (env) 0 $?1)) by_table t)",
            };
            let file = format!(
                "(certificate (version 1) (system stlc)\n{items}\n(step b (wt (env) 0 int) t_int) (theorem b (wt (env) 0 int) b))"
            );
            run_with_stdin(&["certs/systems/stlc.system", "-"], file)
        }
        "E0801" => load("my", "sort ty\nform ty: int;"),
        "E0802" => load("my", "extends afp;\nwt_any:  ⊢ wt G (lam x e) tpo;"),
        "E0803" => load("my", "sort ty;\nform ty: int;\nform ty: int ty;"),
        "E0804" => load("my", "extends afp;\nwrong:  wt G e A  ⊢ wt G A A;"),
        "E0805" => load("my", "extends afp;\nwrong:  ⊢ wt G x A  if lookup G y A;"),
        "E0806" => load("my", &format!("extends afp;\nform exp: wide{};", " exp".repeat(17))),
        "E0807" => load("afp", "extends afp;"),
        "W0701" => {
            let folder = Folder::new();
            folder.write("a.cert", &valid);
            folder.write("b.cert", valid.replace("0 0", "1 1"));
            let statement = "(theorem fine (wt (env) 0 0))";
            folder.write("expected", format!("(statements (version 1) (system afp)\n{statement})"));
            folder.run(&["--expect", "expected", "a.cert", "b.cert"])
        }
        "W0801" => slip("extends afp;\nmy:  wt G e3 A  ⊢ wt G (lam x e) (-> A A);"),
        "W0802" => slip("extends afp;\nform ty: A;\nmy:  ⊢ subtype A A;"),
        "W0803" => slip("extends afp;\nmy:  ⊢ reduce X X;"),
        "W0804" => slip("extends afp;\nform ty: dyn \"?\";"),
        "W0805" => slip("extends afp;\nform exp: fix variable exp;"),
        "W0806" => slip("extends afp;\nmy:  subtype A B, subtype A B  ⊢ subtype B A;"),
        "W0808" => slip("sort t with numbers; judgment j t t; mode j in out;\nany: ⊢ j a b;"),
        "W0809" => slip("extends afp;\nconjecture:  subtype A B  ⊢ subtype B A;"),
        "W0807" => slip("extends afp;\nsort exp as e;\npredicate pure \"pure(e)\";"),
        _ => {
            let explanation = run(&["explain", code]).stdout;
            let (_, example) = explanation
                .split_once("For example:\n\n")
                .unwrap_or_else(|| panic!("{code} has no example"));
            check(
                &[],
                certificate(example.lines().map(str::trim).collect::<Vec<_>>().join("\n").as_str()),
            )
        }
    }
}

#[test]
fn every_code() {
    // Only Linux is asked how much memory there is.
    let can_occur = |code: &String| cfg!(target_os = "linux") || code != "E0507";
    // `test` prints these only for programs, and has tests of that.
    let is_printed = |code: &String| !matches!(code.as_str(), "E0613" | "E0614");
    for code in documented_codes().into_iter().filter(can_occur).filter(is_printed) {
        let run = provoke(&code);
        let kind = if code.starts_with('W') { "warning" } else { "error" };
        assert!(run.stderr.starts_with(&format!("{kind}[{code}]")), "{code}: {}", run.stderr);
        insta::assert_snapshot!(code, format!("{}{}exit {}", run.stderr, run.stdout, run.code));
    }
}

#[test]
fn the_manual_lists_the_codes_that_explain_knows() {
    let known = run(&["explain", "codes"]).stdout;
    let manual = read(&in_repository("docs/reference/diagnostics.md"));
    for line in known.lines() {
        let (code, title) = line.split_once("  ").unwrap();
        assert!(manual.contains(&format!("| {code} | {title} |")), "{line}");
    }
    assert_eq!(known.lines().count(), documented_codes().len());
}

#[test]
fn wrong_examples() {
    for path in files_in("certs/wrong", "cert") {
        let run = check(&[], read(&path));
        assert_eq!(run.code, 1);
        insta::assert_snapshot!(stem(&path), run.stderr + &run.stdout);
    }
}

#[test]
fn known_confusions_are_named() {
    for (items, help) in [
        ("(step a (wt (env) 1 1) WT_NAT)", "letter case matters: did you mean `wt_nat`?"),
        (
            "(def $inc exp 1) (step a (wt (env) $Inc 1) wt_nat)",
            "letter case matters: did you mean `$inc`?",
        ),
        ("(def $T ty 1) (step a (wt (env) 1 T) wt_nat)", "a `def` is referred to with its `$`"),
        ("(step a (wt (env) (lam x x) Top) wt_top)", "letter case matters: did you mean `top`?"),
        ("(step a (wt (env) (lam x x) (top)) wt_top)", "write `top` without brackets"),
        ("(step a (wt env 1 1) wt_nat)", "this form needs brackets: `(env ...)`"),
        ("(step a (wt (env) (f 1) 1) wt_nat)", "application is written `(app f x)`"),
        ("(numbers int)", "these come once each, before any item"),
        ("(step a (reduce (if 0 1 2) 2) if_nz)", "the step is right with the rule `if_zero`"),
        ("(step a (reduce (div 1 0) 1) delta)", "n div 0 = 0 and n mod 0 = n"),
        ("(step a (reduce (< 1 2) 0) delta)", "a comparison gives 1 if it holds"),
        ("(step a (reduce (app (lam x x) (+ 1 1)) (+ 1 1)) beta)", "reduce this first"),
        ("(step a (multi_step (lam x x) (lam y y)) ms_nil)", "terms are compared without renaming"),
        (
            "(step a (subtype (and top (-> 1 1)) (and (-> 1 1) top)) sub_refl)",
            "`and` is not reordered",
        ),
        (
            "(step p (wt (env) 1 1) wt_nat) (step a (fsubtype (-> 1 1) (-> 1 1)) sub_fun p p)",
            "`sub_fun` of system `intersect`",
        ),
    ] {
        let run = check(&[], certificate(items));
        assert!(run.stderr.lines().any(|line| line.contains(help)), "{items}\n{}", run.stderr);
    }
}

#[test]
fn a_step_over_several_lines() {
    let items =
        "(step a\r\n\t(wt (env (é 1))\r\n\t    (lam x x)\r\n\t    (-> 1 1))\r\n\twt_lam\r\n\tok)";
    insta::assert_snapshot!(check(&[], certificate(items)).stderr);
}

#[test]
fn the_first_twenty_errors_are_shown_and_the_rest_counted() {
    let text = certificate(
        &(1..=25).map(|n| format!("(step s{n} (wt (env) {n} 0) wt_nat)\n")).collect::<String>(),
    );
    let run = check(&[], &text);
    assert_eq!(run.stderr.matches("error[E0302]").count(), 20);
    assert!(run.stderr.contains("5 more errors not shown") && !run.stderr.contains("s21"));
    assert!(run.stdout.contains("25 errors"));
    assert_eq!(check(&["--max-errors", "0"], &text).stderr.matches("error[E0302]").count(), 25);
}
