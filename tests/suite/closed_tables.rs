//! A table is accepted only if it is closed, and the prover makes such tables.

use certcheck::{Encoding, Options, Prover};

use crate::second_checker::uncontested;
use crate::support::{Folder, answer, example_prover, in_repository, prover_in, read};

pub fn calculus(name: &str) -> Prover {
    prover_in(name, &read(&in_repository(format!("tests/calculi/{name}.system"))))
}

/// `valid`, or the code of the first error.
pub fn outcome(prover: &Prover, items: &str) -> String {
    let file = format!("(certificate (version 1) (system {}) {items})", prover.system.name());
    let report = certcheck::check(file.as_bytes(), &prover.options);
    if !matches!(report.verdict().name(), "valid" | "unchecked") {
        assert!(
            minicheck::check(file.as_bytes(), Some(&prover.system.to_sexp())).is_err(),
            "{file}"
        );
    }
    report.errors().first().map_or("valid", |error| error.error_code()).to_owned()
}

#[test]
fn each_hand_written_table_gets_its_verdict() {
    let all = read(&in_repository("tests/negation/tables.txt"));
    for section in all.split("\n== ").skip(1) {
        let (name, text) = section.split_once('\n').unwrap();
        let (cases, rules): (Vec<&str>, Vec<&str>) =
            text.lines().partition(|line| line.starts_with("E0") || line.starts_with("valid "));
        let prover = prover_in(name, &rules.join("\n"));
        assert!(!cases.is_empty());
        for (wanted, items) in cases.into_iter().filter_map(|case| case.split_once(' ')) {
            assert_eq!(outcome(&prover, items), wanted, "{name}: {items}");
        }
    }
}

#[test]
fn false_goals_get_refutations_that_both_checkers_accept() {
    let classes = "class A extends Object {;}, class B extends Object {;}";
    let cases = [
        (example_prover("stlc"), "∅ ⊢ (λx:int. x) (λy:int. y) : ?1".to_owned()),
        (example_prover("stlc"), "∅ ⊢ λf:?1. f f : ?2".to_owned()),
        (example_prover("imp"), "⟨while 1 do skip end, ∅⟩ ⇒ ?1".to_owned()),
        (example_prover("fsub"), "∅ ⊢ λx:Top. x x : ?1".to_owned()),
        (example_prover("records"), "let {a=x} = 1 2 in x ⟶ ?1".to_owned()),
        (example_prover("records"), "{a:Nat} <: {b:Nat}".to_owned()),
        (example_prover("fj"), format!("{} ⊢ A <: B", classes.replace(';', "; "))),
        (calculus("curry"), "∅ ⊢ λx. x x : ?1".to_owned()),
        (calculus("lone"), "⟨1 + true, ∅⟩ ⟶ ⟨?1, ?2⟩".to_owned()),
        (calculus("records"), "∅ ⊢ {a=1}.b : ?1".to_owned()),
    ];
    for (mut prover, stated) in cases {
        let goal = stated.replace("?1", "?").replace("?2", "?");
        let certificate = prover.refute(&goal).unwrap_or_else(|error| panic!("{goal}: {error}"));
        assert_eq!(certificate.report().theorems()[0].statement(), format!("¬({stated})"));
        assert_eq!(uncontested(certificate.bytes(), prover.system), "valid");
        prover.encoding = Encoding::Binary;
        assert_eq!(answer(&prover, &format!("¬({goal})")), format!("¬({stated})"));
    }
}

#[test]
fn what_has_no_refutation_says_why() {
    let code = |prover: Prover, goal| {
        let error = prover.refute(goal).unwrap_err();
        format!("{} {error}", error.report().unwrap().errors()[0].error_code())
    };
    let stores = prover_in("stores", &crate::on_paper::text_of("stores"));
    for (prover, goal, start) in [
        (
            example_prover("stlc"),
            "λx:int. x : ?",
            "E0609 the goal is true, so it cannot be refuted: ∅ ⊢ λx:int. x : int → int",
        ),
        (example_prover("hm"), "λx. ? : int → int", "E0609"),
        (stores, "!@a | {b ↦ 1} ⟶ ? | ?", "E0610 the goal is false by search only"),
        (example_prover("stlc"), "(wt (env) $?1 int)", "E0608 only a negation may have a wildcard"),
        (
            example_prover("stlc"),
            "¬(1 2 : ?)",
            "E0605 the goal is undecided: a negation has no negation",
        ),
    ] {
        let found = code(prover, goal);
        assert!(found.starts_with(start), "{goal}: {found}");
    }
    assert!(
        answer(&example_prover("stlc"), "¬(1 : ?)")
            .starts_with("E0604: the goal is false, because ∅ ⊢ 1 : int")
    );
}

#[test]
fn a_negation_is_not_printed_as_the_system_s_own() {
    let rules = r#"sort prop; form prop: p; form prop: q; form prop: neg prop "¬{1}" right 8;
        judgment holds prop "{1}"; ax: ⊢ holds p;"#;
    let prover = prover_in("logic", rules);
    assert_eq!(prover.refute("q").unwrap().report().theorems()[0].statement(), "underivable(q)");
    assert_eq!(answer(&prover, "underivable(¬q)"), "underivable(¬q)");
}

#[test]
fn a_negation_goes_through_the_other_commands() {
    let folder = Folder::new();
    folder.write("stlc.system", example_prover("stlc").system.text());
    let run = |args: &str| {
        folder
            .run(&[&Vec::from_iter(args.split(' '))[..], &["stlc.system"]].concat())
            .succeeds()
            .stdout
    };
    folder.write(
        "hole.cert",
        "(certificate (version 1) (system stlc) (def $e exp (app (lam x $?1 (app x x)) 1))
           (step h (not (wt (bind y $?2 (env)) $e $?3)) sorry) (theorem no (not (wt (env (y $?2)) $e $?3)) h))",
    );
    run("fill hole.cert -o no.cert");
    run("convert no.cert -o no.certb");
    run("convert no.certb -o back.cert");
    run("statements no.certb -o no.statements");
    assert!(run("back.cert --expect no.statements").contains("no: ¬(y:?2 ⊢ (λx:?1. x x) 1 : ?3)"));
    for view in [
        "show no.cert",
        "show no.cert --format latex",
        "show no.cert --format html",
        "graph no.cert",
    ] {
        assert!(run(view).contains("closed"), "{view}");
    }
}

#[test]
fn a_built_in_system_has_no_wildcard() {
    let file = "(certificate (version 1) (system afp) (step s (wt (env) $?1 1) sorry))";
    let report = certcheck::check(file.as_bytes(), &Options::default());
    assert!(report.errors()[0].to_string().contains("`$?1`"), "{:?}", report.errors());
    assert_eq!(report.verdict().name(), "malformed");
}

#[test]
fn a_step_that_takes_little_from_a_long_table_pays_for_little() {
    let prover = prover_in("count", "judgment j number; r: ⊢ j 0;");
    let entries = String::from_iter((1..3000).map(|n| format!("((j {n}) (list))")));
    let steps = String::from_iter((0..3000).map(|n| format!("(step s{n} (not (j 1)) by_table t)")));
    let items =
        format!("(step t (table (list {entries})) closed) {steps} (theorem no (not (j 1)) s0)");
    assert_eq!(outcome(&prover, &items), "valid");
    assert_eq!(outcome(&prover, &items.replace("(not (j 1))", "(not (j 2999))")), "E0506");
}

#[test]
fn a_wildcard_is_not_printed_as_something_else() {
    let rules = r#"sort prop as A ::= p | q | tup "⟨A₁, …, Aₙ⟩"; judgment ok "A ok";  o: p ok;"#;
    let statement = |prover: &Prover, fact: &str| {
        let goal = format!("(not (ok {fact}))");
        answer(prover, &goal)
    };
    let lists = prover_in("lists", rules);
    assert_eq!(statement(&lists, "(tup (list p $?1))"), "¬(⟨p, ?1⟩ ok)");
    assert_eq!(statement(&lists, "(tup (cons p $?1))"), "¬(⟨p, ?1…⟩ ok)");
    let rules = r#"naturals nat as n; sort ty as T ::= evar "?n" | box "[T]"; judgment ok "T ok";
        r: ?0 ok;"#;
    assert_eq!(statement(&prover_in("marks", rules), "(box $?1)"), "¬([$?1] ok)");
}

#[test]
fn a_hole_that_lacks_an_answer_is_false() {
    let prover = calculus("lights");
    let hole = "(only (reach red $?1) (list (reach red red)))";
    let text = format!(
        "(certificate (version 1) (system lights) (step s {hole} sorry) (theorem t {hole} s))"
    );
    let read = certcheck::Certificate::read(text, &prover.options).unwrap();
    let error = prover.fill(read).unwrap_err();
    assert!(error.to_string().contains("the goal is false, because reach(red, "), "{error}");
}

#[test]
fn the_names_of_a_table_get_no_warning() {
    let rules = r#"names var as x; sort tm as t ::= x | lam "λx. t" binds x in t | app "t t" left 8;
        judgment step "t ⟶ t′";
        beta: (λx. t) t′ ⟶ t[x:=t′];
        under: t ⟶ t′ --- λx. t ⟶ λx. t′;"#;
    let certificate = prover_in("under", rules).refute("λx. x ⟶ ?").unwrap();
    assert!(String::from_utf8_lossy(certificate.bytes()).contains("#1"));
    assert!(certificate.report().warnings().is_empty());
}

#[test]
fn a_def_does_not_capture_a_wildcard_of_another_file() {
    let folder = Folder::new();
    folder.write(
        "two.system",
        "sort t; form t: a; form t: b; judgment ok t; judgment bad t; a: ⊢ ok a;",
    );
    for (name, def, fact) in [("one", "(def $?1 t b)", "(ok $?1)"), ("two", "", "(bad $?1)")] {
        let items = format!(
            "{def} (step t (table (list ({fact} (list)))) closed) (step n (not {fact}) by_table t) (theorem {name} (not {fact}) n)"
        );
        folder.write(
            &format!("{name}.cert"),
            format!("(certificate (version 1) (system two) {items})"),
        );
    }
    let statements = folder.run(&["statements", "two.system", "one.cert", "two.cert"]).stdout;
    folder.write("both.statements", statements);
    let run = folder.run(&["two.system", "--expect", "both.statements", "one.cert", "two.cert"]);
    assert_eq!(run.code, 0, "{}", run.stderr);
}

#[test]
fn nested_calls_pay_for_their_terms_at_once() {
    let rules = "core; sort t; form t: z; form t: s t; form t: l t; form t: r t; function f t t: t;
        clause f z a = (s (s (s (s (s (s (s (s (s (s a))))))))));
        clause f (s d) a = z if call f d (l a) b, call f d (r a) c;
        judgment j t; go: ⊢ j d if call f d z c;";
    let kernel = certcheck_kernel::load::system("tree", None, rules, &[], &[]).ok().unwrap();
    let mut terms = certcheck_kernel::term::Terms::new(certcheck_kernel::term::Domain::Nat, 10_000);
    terms.serve(&kernel);
    let form = |keyword| *kernel.syntax.iter().find(|it| it.keyword == keyword).unwrap();
    let zero = terms.make(form("z"), &[]);
    let deep = (0..30).fold(zero, |below, _| terms.make(form("s"), &[below]));
    let mut metas = certcheck_kernel::Bindings::EMPTY;
    metas.0[0] = deep;
    let outcome = metas.condition(&mut terms, &kernel.rules[0], 0);
    assert!(outcome == Err(certcheck_kernel::RuleError::OutOfWork));
    assert!(terms.size() < 11_000, "{}", terms.size());
}

#[test]
fn a_negated_premise_that_is_found_at_once_has_all_the_fuel_for_its_table() {
    let rules = read(&in_repository("benches/bugs/list-machine.system"));
    let program =
        "l0: cons v0 v0 v0 then jump m | m: cons v0 v0 v0 then cons v0 v0 v0 then halt | end";
    prover_in("machine", &rules).decide(&format!("({program}) is safe")).unwrap();
}
