//! The causes that a rejection names.

use crate::support::{in_repository, read, run_with_stdin};

/// All the help of a file that is refused.
fn help(text: &str) -> String {
    let run = run_with_stdin(&["--format", "json", "-"], text);
    assert_eq!(run.code, 1, "{text}");
    let report = run.json_lines().remove(0);
    let errors = report["errors"].as_array().unwrap().iter();
    let lines = errors.flat_map(|error| error["help"].as_array().into_iter().flatten());
    Vec::from_iter(lines.map(|line| line.as_str().unwrap())).join("\n")
}

fn fault(name: &str) -> String {
    read(&in_repository(format!("tests/faults/{name}.cert")))
}

fn with_items(system: &str, items: &str) -> String {
    let theorem = "(step ok (val_le 1 1) sorry) (theorem ok (val_le 1 1) ok)";
    format!("(certificate (version 1) (system {system})\n{items}\n{theorem})")
}

#[track_caller]
fn assert_names(text: &str, cause: &str) {
    assert!(help(text).contains(cause), "{text}\n{}", help(text));
}

#[test]
fn an_environment_in_the_printed_order_gets_the_text_to_write() {
    let (wrong, right) = ("(env (x 1) (y 2))", "(env (y 2) (x 1))");
    assert_names(&fault("env_order"), "the newest binding comes first");
    assert_names(&fault("env_order"), &format!("write `{right}`"));
    run_with_stdin(&["-"], fault("env_order").replace(wrong, right)).succeeds();
    let items = "(def $A ty (-> 1 1)) (step a (wt (env (y 2) (x $A)) 1 1) wt_nat)
                 (theorem t (wt (env (x $A) (y 2)) 1 1) a)";
    assert_names(&with_items("afp", items), "write `(env (y 2) (x $A))`");
}

#[test]
fn subtype_for_fsubtype_is_not_blamed_on_another_system() {
    let said = help(&fault("wrong_system_hint"));
    assert!(
        said.contains("`fsubtype`") && said.contains("`sub_funty`") && !said.contains("intersect"),
        "{said}"
    );
    let restated = fault("wrong_system_hint").replace("(subtype ", "(fsubtype ");
    assert_names(&restated, "a `sub_funty` step turns");
}

#[test]
fn a_missing_dollar_is_named_unless_the_variable_is_bound() {
    assert_names(&fault("missing_dollar"), "the `def` is `$inc`");
    let bound = fault("missing_dollar").replace("(env)", "(env (inc 1))");
    assert!(!help(&bound).contains("$inc"));
}

#[test]
fn a_missing_step_is_named() {
    let both = "(def $G tyenv (env (f (and (-> 1 2) (-> 3 4))))) (step one (wt $G 1 1) wt_nat)";
    let exact = "(step f (wt $G f (and (-> 1 2) (-> 3 4))) wt_var)";
    let sum = "(step r (reduce (+ 1 1) 2) delta)";
    for (items, cause) in [
        (format!("{both} (step a (wt $G f (-> 1 2)) wt_var)"), "`wt_sub`"),
        (format!("{both} {exact} (step a (wt $G (app f 1) 2) wt_app f one)"), "`wt_sub`"),
        (format!("{both} {exact} (theorem t (wt $G f top) f)"), "`wt_sub`"),
        (format!("{sum} (step a (multi_step (+ 1 1) 2) ms_cons r)"), "`ms_nil`"),
        (format!("{sum} (step a (multi_step (+ 1 1) 2) ms_cons r r)"), "`ms_nil`"),
        (format!("{sum} (theorem t (multi_step (+ 1 1) 2) r)"), "`ms_nil`"),
        ("(step a (multi_step (+ 1 1) 2) delta)".to_owned(), "`ms_nil`"),
    ] {
        assert_names(&with_items("afp", &items), cause);
    }
    assert!(!help(&with_items("afp", "(step a (wt (env (x 1)) x 2) wt_var)")).contains("wt_sub"));
}

#[test]
fn a_named_type_variable_is_explained() {
    for def in [
        "ty (forall a (-> a a))",
        "ty (forall (-> α 0))",
        "exp (lam x a x)",
        "exp (abs a (lam x 0 x))",
        "tyenv (tybind a (env))",
    ] {
        assert_names(
            &with_items("system-f", &format!("(def $d {def})")),
            "type variables have no names",
        );
    }
    assert!(!help(&with_items("afp", "(def $d ty a)")).contains("type variables"));
}

#[test]
fn the_syntax_of_other_lisps_is_named() {
    for (items, cause) in [
        ("#| a note |#", "no block comments"),
        ("(step a (wt (env) #| one |# 1 1) wt_nat)", "no block comments"),
        ("(* a note *)", "no block comments"),
        ("#;(step a (wt (env) 1 1) wt_nat)", "`#;` does not comment out"),
        ("(step a (wt (env) 1 1) wt_nat #;b)", "`#;` does not comment out"),
        ("// a note", "a comment begins with `;`"),
        ("(step a (wt (env [x 2]) x 2) wt_var)", "square brackets"),
        ("[def $a ty 1]", "square brackets"),
        ("(origin “by hand”)", "typographic quotes"),
    ] {
        assert_names(&with_items("afp", items), cause);
    }
    assert!(!help(&with_items("afp", "(def $a exp [x]) (def $b ty)")).contains("square"));
}

#[test]
fn a_variable_that_system_f_binds_is_not_taken_for_a_def() {
    let hints = |exp: &str| {
        let text = format!(
            "(certificate (version 1) (system system-f) (def $id exp (lam y int y))\n(step a (well_typed (env) {exp} int) wtnat) (theorem t (well_typed (env) {exp} int) a))"
        );
        crate::agreement::check(&text).errors()[0].hints().concat()
    };
    assert!(hints("(lam x int id)").contains("the `def` is `$id`"));
    assert!(
        !hints("(lam id int id)").contains("`$id`") && !hints("(fix id int id)").contains("`$id`")
    );
}
