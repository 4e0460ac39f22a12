//! No name passes for syntax, a number or another name, in any view.

use crate::support::{in_repository, read, run, run_with_stdin};

const VIEWS: &[&[&str]] = &[
    &["check"],
    &["check", "--format", "json"],
    &["check", "--format", "sexp"],
    &["show"],
    &["show", "--format", "latex"],
    &["show", "--format", "html"],
    &["graph"],
    &["stats"],
];

fn certificate(system: &str, items: &str) -> String {
    format!("(certificate (version 1) (system {system}) (numbers int) {items})")
}

fn output(view: &[&str], text: &str) -> String {
    let run = run_with_stdin(&[view, &["-"]].concat(), text);
    run.stdout + &run.stderr
}

/// A judgment as a diagnostic prints it.
fn printed(system: &str, items: &str, judgment: &str, flags: &[&str]) -> String {
    let text =
        certificate(system, &format!("{items} (step s {judgment} sorry) (theorem t {judgment} s)"));
    let run = run_with_stdin(&[&["check", "--format", "json", "-"], flags].concat(), text);
    let message = run.json_lines()[0]["errors"][0]["message"].as_str().unwrap().to_owned();
    let judgment = message.strip_prefix("step `s`: ").expect(&message);
    judgment.strip_suffix(" is assumed, not proved").expect(&message).to_owned()
}

fn expression(e: &str, flags: &[&str]) -> String {
    let operators = "(operator op.gcd (1 1 1)) (operator 1+ (1 1 1)) (operator then (1 1 1))";
    let judgment = printed("afp", operators, &format!("(reduce {e} 0)"), flags);
    judgment.rsplitn(3, ' ').last().unwrap().to_owned()
}

#[test]
fn the_known_faults_print_what_they_prove() {
    for (file, statement) in [
        ("variable_like_a_binder", r#"t: (λx. "λx." x) 1 ≃ "λx." 1"#),
        ("invisible_character", r#"t: ∅ ⊢ (λx. λ"x\u{fe0f}". x) 1 2 : 1"#),
        ("unicode_minus", r#"t: if 0 then 1 else "−1" ⟶ "−1""#),
    ] {
        let run = run(&["check", &format!("tests/faults/{file}.cert")]).succeeds();
        assert!(run.stdout.contains(statement), "{}", run.stdout);
    }
}

#[test]
fn different_expressions_print_differently() {
    for (e, expected) in [
        ("(+ a b)", "a + b"),
        ("(app (app a +) b)", r#"a "+" b"#),
        ("(app (app a mod) b)", r#"a "mod" b"#),
        ("(app (app if a) then)", r#""if" a "then""#),
        ("(app f -1)", "f (-1)"),
        ("(- f 1)", "f - 1"),
        ("(app -1 f)", "-1 f"),
        ("(- a (app -1 f))", "a - -1 f"),
        ("(op.gcd a op.gcd)", r#"op.gcd(a, "op.gcd")"#),
        ("(1+ a (then a b))", r#""1+"(a, "then"(a, b))"#),
        ("(app ... ?)", r#""..." "?""#),
    ] {
        assert_eq!([expression(e, &[]), expression(e, &["--ascii"])], [expected; 2]);
    }
    assert_eq!(expression(r"(lam é \x.)", &["--ascii"]), r#"\"\u{e9}". "\\x.""#);
    let typing = "(well_typed (env) (app fix (inst f int)) int)";
    assert_eq!(printed("system-f", "", typing, &[]), r#"∅ ⊢ "fix" (f [int]) : int"#);
}

#[test]
fn a_word_that_goals_read_as_sugar_is_quoted_unless_it_is_bound() {
    for (judgment, expected) in [
        ("(reduce (app (lam true true) true) not)", r#"(λtrue. true) "true" ⟶ "not""#),
        ("(wt (env (x 1) (not 1)) (app not false) 1)", r#"not:1, x:1 ⊢ not "false" : 1"#),
        (
            "(eval (env (true 1)) true (closure not (app (app not false) true) (env (false 0))))",
            r#"true:=1 ⊢ true ⇓ ⟨λnot. not false "true", (false:=0)⟩"#,
        ),
    ] {
        assert_eq!(printed("afp", "", judgment, &[]), expected);
    }
}

#[test]
fn no_view_has_an_invisible_character_or_takes_text_for_its_escape() {
    let items = "(operator fNAME (1 1 1)) (def $dNAME exp (lam xNAME (fNAME 1 1)))
        (step sNAME (reduce (fNAME 1 1) 1) delta) (theorem tNAME (reduce (fNAME 1 1) 1) sNAME)";
    let failing = format!("{items} (step badNAME (wt (env (xNAME 1)) yNAME 1) wt_var)");
    for items in [items, &failing] {
        let [hidden, literal] =
            ["\u{fe0f}", r"\u{fe0f}"].map(|name| certificate("afp", &items.replace("NAME", name)));
        for view in VIEWS {
            assert!(!output(view, &hidden).contains('\u{fe0f}'), "{view:?}");
            assert_ne!(output(view, &hidden), output(view, &literal), "{view:?}");
        }
    }
}

#[test]
fn an_s_expression_tells_a_name_from_its_escape() {
    let [hidden, literal] = ["t\u{200b}", r"t\u{200b}"].map(|name| {
        let items = format!("(step s (subtype 1 1) sub_refl) (theorem {name} (subtype 1 1) s)");
        output(&["check", "--format", "sexp"], &certificate("afp", &items))
    });
    assert_ne!(hidden, literal);
}

#[test]
fn every_view_quotes() {
    let text = read(&in_repository("tests/faults/variable_like_a_binder.cert"));
    for (view, expected) in [
        (&["show"][..], r#""λx." 1"#),
        (&["show", "--ascii"], r#""\u{3bb}x." 1"#),
        (&["show", "--format", "latex"], r"\variable{\ascii{34}$\lambda$x.\ascii{34}}"),
        (&["show", "--format", "html"], r#"{"variable":"\"λx.\""}"#),
        (&["graph"], r#"\"λx.\" 1"#),
        (&["check", "--format", "sexp"], r#"\"λx.\" 1"#),
    ] {
        assert!(output(view, &text).contains(expected), "{}", output(view, &text));
    }
    let certificate = certcheck::Certificate::read(text, &certcheck::Options::default()).unwrap();
    let judgment = certificate.claims().next().unwrap().judgment();
    assert_eq!(judgment.args()[1].to_string(), r#""λx." 1"#);
    assert!(judgment.to_string().ends_with(r#"≃ "λx." 1"#));
}

#[test]
fn steps_and_theorems_that_look_alike_are_told_apart() {
    let item = |name| {
        format!("(step {name} (subtype 1 1) sub_refl) (theorem {name} (subtype 1 1) {name})")
    };
    let text = certificate("afp", &(item("a") + &item("\u{430}")));
    for view in [&["check"][..], &["show"], &["show", "--format", "html"], &["graph"]] {
        let output = output(view, &text);
        assert!(output.contains("u{430}") && !output.contains('\u{430}'), "{output}");
    }
}

#[test]
fn a_variable_is_not_taken_for_a_metavariable() {
    let judgment = "(reduce (if n e1 e2) e1)";
    let text = certificate("afp", &format!("(step s {judgment} if_nz) (theorem t {judgment} s)"));
    let run = run_with_stdin(&["check", "--format", "json", "--ascii", "-"], text);
    let error = &run.json_lines()[0]["errors"][0];
    assert!(error["expected"].is_string() && error["expected"] != error["found"], "{error}");
}

#[test]
fn an_optimized_program_shows_its_invisible_characters() {
    let run = run(&["optimize", "-e", "\\x. \\x\u{3164}. \\é. x é"]).succeeds();
    assert_eq!(run.stdout, "\\x. \\\"x\\u{3164}\". \\é. x é\n");
}

#[test]
fn latex_raises_and_lowers() {
    let judgment = "(reduce (app (app x₁ x²) (app x1 x_1)) 0)";
    let text = certificate("afp", &format!("(step s {judgment} sorry) (theorem t {judgment} s)"));
    let latex = output(&["show", "--format", "latex"], &text);
    for name in [r"x\textsubscript{1}", r"x\textsuperscript{2}", "x1", r"x\_1"] {
        assert!(latex.contains(&format!("\\variable{{{name}}}")), "{latex}");
    }
}
