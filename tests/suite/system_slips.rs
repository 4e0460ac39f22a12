//! Warnings about likely slips in a system file.

use certcheck::{Options, System};

use crate::support::{Folder, files_in, in_repository, prover_in, read, run};

const SYNTAX: &str = r#"sort ty with variables; form ty: int; form ty: -> ty ty;
    sort exp with numbers, variables; form exp: app exp exp; form exp: plus exp exp;
    form exp: lam variable ty exp binds 1 in 3; form exp: if exp exp exp;
    environment ctx of ty; environment store of number;
    judgment wt ctx exp ty; judgment step exp exp; judgment val exp; judgment sub ty ty;
    judgment eval store exp number store; judgment unlike ty ty;
    t: |- wt G n int; v: |- val n; s: |- step (if 0 e1 e2) e2; r: |- sub A A; e: |- eval s n n s;
    u: |- unlike int (-> A B);
"#;

/// Each warning's code, and the text at its place.
fn slips(text: &str) -> Vec<String> {
    let warnings = prover_in("my", text).system.warnings(&Options::default());
    let described = warnings.iter().map(|warning| {
        assert!(warning.is_warning() && warning.hints().len() == 2, "{warning}");
        format!("{} {}", warning.error_code(), &text[warning.places().next().unwrap().0])
    });
    described.collect()
}

fn fault(name: &str) -> String {
    read(&in_repository(format!("tests/faults/{name}.system")))
}

#[test]
fn each_kind_of_slip_is_found_at_its_place() {
    for (name, slip) in
        [("typo", "W0801 e2"), ("shadow", "W0802 A"), ("capital", "W0803 X"), ("dynq", "W0804 dyn")]
    {
        assert_eq!(slips(&fault(name)), [slip]);
    }
    for (statements, slip) in [
        ("a: wt G e1 (-> A B), wt G e1 A |- wt G (app e1 e2) B;", "W0801 e2"),
        ("a: wt G e1 (-> A B), wt G e3 A |- wt G (app e1 e2) B;", "W0801 e2"),
        ("a: wt G e1 (-> A B), wt G e2 A |- wt G (app e1 e2) C;", "W0801 C"),
        ("a: wt G e1 (-> A B), wt G e2 C |- wt G (app e1 e2) B;", "W0801 C"),
        ("a: wt G e1 (-> A B), wt H e2 A |- wt G (app e1 e2) B;", "W0801 H"),
        ("a: wt G e1 int, wt G e2 A, wt G e3 A |- wt G (if e1 e1 e3) A;", "W0801 e2"),
        ("a: wt (bind y A G) e B |- wt G (lam x A e) (-> A B);", "W0801 x"),
        ("a: wt G e1 (-> A B), wt G e2 B |- wt G (app e1 e2) B;", "W0801 A"),
        ("a: wt G e B |- wt G (lam x A e) (-> A B);", "W0801 x"),
        ("a: wt (bind x A G) e B |- wt G (lam x A1 e) (-> A B);", "W0801 A1"),
        (
            "a: eval s e1 n1 s, eval s e2 n2 s |- eval s (plus e1 e2) n s if computes + n1 n1 n;",
            "W0801 n2",
        ),
        ("a: |- wt G x A if lookup G x B;", "W0801 A"),
        ("a: step e1 e1' |- step (app e1 e2) (app e1 e2);", "W0801 e1'"),
        ("a: step e1 e1' |- step (app e1 e2) (app e1' e3);", "W0801 e2"),
        ("a: val v |- step (app (lam x A e) v) e if substitutes e x v e';", "W0801 e'"),
        ("a: wt G e A, sub A B |- wt H e B;", "W0801 H"),
        ("a: wt G e A, sub A B |- wt G e C;", "W0801 C"),
        ("a: wt env e1 int |- val (app e 0);", "W0801 e1"),
        ("a: wt (bind x C G) e B |- wt G (lam x A e) (-> A B);", "W0801 C"),
        ("a: |- step (plus e 0) (plus e' 1);", "W0801 e"),
        ("form ty: B; a: sub A B |- sub (-> A A) B;", "W0802 B"),
        ("form ty: T; a: sub T1 T |- sub T1 int;", "W0802 T"),
        ("a: |- step z z;", "W0803 z"),
        ("s_var: |- sub α α;", "W0803 α"),
        ("t_num: |- wt G N int;", "W0803 N"),
        ("a: |- step (plus n m) (plus m n);", "W0803 m"),
        ("a: |- step (app (lam x A e) v) e' if substitutes e x v e';", "W0803 v"),
        (r#"form ty: maybe ty "?{1}";"#, "W0804 maybe"),
        (r#"form exp: zero "0";"#, "W0804 zero"),
        (r#"form exp: paren exp "({1})";"#, "W0804 paren"),
        (r#"form ty: pi variable ty "∀{1}. {2}"; a: |- val e if closed e;"#, "W0805 pi"),
        ("a: sub A B, sub A B |- sub B A;", "W0806 sub"),
        ("a: val e |- val e;", "W0806 val"),
        ("judgment ok ty; a: val e, ok A |- wt G e A;", "W0806 ok"),
    ] {
        assert_eq!(slips(&format!("{SYNTAX}{statements}")), [slip], "{statements}");
    }
}

#[test]
fn right_rules_get_no_warning() {
    for statements in [
        "a: wt G e1 A, wt G e2 B |- wt G (plus e1 e2) B;",
        "a: wt G e (-> A B) |- wt G (app e 0) A;",
        "a: eval s e1 n1 s1, eval s1 e2 n2 s2 |- eval s (plus e1 e2) n2 s2;",
        "a: unlike A C |- unlike (-> A B) (-> C D);",
        "a: step e e' |- val (app e e2);",
        "a: |- wt G x int if lookup G x A;",
        "sort nat; form nat: z; judgment le nat nat; a: |- le z z;",
        "form ty: N; a: |- wt G 0 N;",
        r#"form ty: maybe ty "{1}?"; form exp: fix variable exp;"#,
    ] {
        assert_eq!(slips(&format!("{SYNTAX}{statements}")), [""; 0], "{statements}");
    }
    let built_in = System::all().map(|system| system.text().to_owned());
    let examples = files_in("certs/systems", "system").into_iter().map(|path| read(&path));
    for text in built_in.chain(examples).chain(["curry", "records"].map(fault)) {
        assert_eq!(slips(&text), [""; 0], "{text}");
    }
}

#[test]
fn meant_exempts_one_statement_and_keeps_the_digest() {
    let (a, b) = ("a: |- step X X;", "b: |- step Y Y;");
    let digest = |rules: &str| prover_in("my", &format!("{SYNTAX}{rules}")).system.digest();
    for (rules, left) in [
        (format!("{a} # meant\n{b}"), &["W0803 Y"][..]),
        (format!("{a}\r\n#meant: any term\r\n{b}"), &["W0803 X"]),
        (format!("a: # meant\n |- step X X; {b}"), &["W0803 Y"]),
        (format!("{a} {b} # meant"), &["W0803 X"]),
        (format!("{a} # meant to be sound\n{b}"), &["W0803 X", "W0803 Y"]),
    ] {
        assert_eq!(slips(&format!("{SYNTAX}{rules}")), left, "{rules}");
        assert_eq!(digest(&rules), digest(&format!("{a}{b}")));
    }
    assert_eq!(slips(&fault("shadow").replace("form ty: A;", "form ty: A; # meant\n")), [""; 0]);
}

#[test]
fn commands_print_and_count_them() {
    let folder = Folder::new();
    folder.write("typo.system", fault("typo"));
    let run = |args: &[&str]| folder.run(&[args, &["--system-file", "typo.system"]].concat());
    for args in [
        &["prove", "--system", "typo", "--goal", "1 : int", "-o", "a.cert"][..],
        &["--quiet", "a.cert"],
        &["show", "a.cert"],
        &["statements", "a.cert"],
        &["rules"],
    ] {
        let said = run(args).succeeds().stderr;
        assert_eq!(said.matches("warning[W0801]").count(), 1, "{args:?}: {said}");
        assert!(said.contains("[typo.system:6:49]"), "{said}");
    }
    for command in ["check", "statements"] {
        run(&[command, "--deny-warnings", "a.cert"]).fails(1, "does not allow 1 warning");
    }

    let json = run(&["--format", "json", "a.cert"]).succeeds();
    assert_eq!(json.verdicts(), ["valid"]);
    let line: serde_json::Value = serde_json::from_str(&json.stderr).unwrap();
    assert_eq!([&line["file"], &line["warnings"][0]["code"]], ["typo.system", "W0801"]);

    let github = run(&["--format", "github", "--deny-warnings", "a.cert"]);
    assert_eq!((github.code, github.stderr.as_str()), (1, ""));
    assert!(github.stdout.contains("typo.system,line=6,col=49,title=W0801::"), "{github:?}");
}

#[test]
fn explain_gives_them_no_verdict() {
    let said = run(&["explain", "W0801"]).succeeds().stdout;
    assert!(said.contains("`# meant`") && !said.contains("Verdict"), "{said}");
}

#[test]
fn a_family_of_constants_may_be_repeated() {
    let rules =
        "sort b; form b: T; form b: F; judgment and b b b; a: |- and T T T; b: |- and F a F;";
    assert_eq!(slips(rules), [""; 0]);
}
