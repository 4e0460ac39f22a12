//! What a verdict in a loaded system rests on, and how the gate pins it.

use certcheck::{Encoding, Gate, Options, System, Verdict, check, convert};

use crate::support::{Folder, example_prover, in_repository, prover_in, read};

const RULES: &str = r#"sort exp with numbers, variables;
    form exp: lam variable exp "λ{1}. {2}" binds 1 in 2;
    judgment ok exp;
    number: |- ok n;
    function: ok e |- ok (lam x e) if closed e;"#;

fn digest(text: &str) -> String {
    prover_in("mine", text).system.digest()
}

#[test]
fn a_certificate_cannot_have_anything_loaded() {
    let folder = Folder::new();
    folder.write("mine.system", RULES);
    for name in ["mine", "mine.system", "./mine.system"] {
        let text = format!("(certificate (version 1) (system {name}) (step a (ok 1) number))");
        folder.write("a.cert", text);
        let run = folder.run(&["a.cert"]);
        run.fails(1, "unknown system");
        run.fails(1, "`--system-file NAME.system` loads");
    }
}

#[test]
fn no_file_takes_a_built_in_name_or_that_of_another() {
    let folder = Folder::new();
    for name in ["afp.system", "AFP.system", "system-f.system", "coppo", "a/afp.system.gz"] {
        folder.write(name, RULES);
        folder.run(&["rules", "--system-file", name]).fails(2, "a built-in system has that name");
    }
    folder.write("\u{430}fp.system", RULES);
    folder.run(&["rules", "--system-file", "\u{430}fp.system"]).fails(2, "an ASCII letter");
    folder.write("a/mine.system", RULES);
    folder.write("b/mine.system", format!("{RULES} any: |- ok e;"));
    let both =
        |other| folder.run(&["rules", "--system-file", "a/mine.system", "--system-file", other]);
    both("b/mine.system").fails(2, "both define `mine`");
    both("a/mine.system").succeeds();
}

#[test]
fn an_extension_has_the_rules_of_its_base_and_no_lemma() {
    let prover = example_prover("pairs");
    let own = Vec::from_iter(prover.system.rules().map(|rule| rule.name().to_owned()));
    assert!(prover.system.rules().all(|rule| !rule.is_lemma()));
    let primitive = System::default().rules().filter(|rule| !rule.is_lemma());
    assert!(own.starts_with(&Vec::from_iter(primitive.map(|rule| rule.name().to_owned()))));
    for step in ["(val_le 1 1) val_le_refl", "(not_val_le 1 2) not_le"] {
        let text = format!("(certificate (version 1) (system pairs) (step a {step}))");
        assert_eq!(check(text.as_bytes(), &prover.options).errors()[0].error_code(), "E0204");
    }
}

#[test]
fn a_new_constant_does_not_change_an_inherited_rule() {
    let prover = prover_in("mine", "extends afp; form ty: A; only: |- subtype A top;");
    let verdict = |step: &str| {
        let text = format!(
            "(certificate (version 1) (system mine) (step a {step}) (theorem t (subtype 1 1) a))"
        );
        check(text.as_bytes(), &prover.options)
            .errors()
            .first()
            .map(|it| it.error_code().to_owned())
    };
    assert_eq!(verdict("(subtype 1 1) sub_refl"), None);
    assert_eq!(verdict("(subtype 1 top) only").as_deref(), Some("E0302"));
}

#[test]
fn a_users_lemma_is_listed_and_can_be_ruled_out() {
    let mut prover =
        prover_in("mine", &format!("{RULES} lemmas \"Mine\"; shortcut: |- ok (lam x x);"));
    let certificate = prover.decide("ok(λx. x)").unwrap();
    assert_eq!(certificate.report().theorems()[0].lemmas(), ["shortcut"]);
    prover.options.lemmas = false;
    assert_eq!(check(certificate.bytes(), &prover.options).errors()[0].error_code(), "E0317");
}

#[test]
fn the_digest_changes_with_the_meaning_and_with_nothing_else() {
    for (old, new) in [
        ("judgment", "# a comment\njudgment"),
        ("λ{1}. {2}", "fun {1} -> {2}"),
        ("number:", "rules \"Mine\"; number:"),
        ("ok e |- ok (lam x e) if closed e", "ok b ⊢ ok (lam y b) if closed b"),
        ("judgment ok exp;\n    number: |- ok n;", "number: |- ok n; judgment ok exp;"),
    ] {
        assert!(RULES.contains(old));
        assert_eq!(digest(&RULES.replace(old, new)), digest(RULES), "{new}");
    }
    let mut digests = vec![digest(RULES)];
    for (old, new) in [
        ("|- ok n", "|- ok e"),
        ("|- ok n", "|- ok x"),
        ("|- ok n", "|- ok 1"),
        ("|- ok n", "|- ok 2"),
        ("number:", "numeral:"),
        (" binds 1 in 2", ""),
        (" if closed e", ""),
        ("closed e", "closed (lam x e)"),
        ("closed e", "value e"),
        ("ok e |-", "|-"),
        ("ok e |-", "ok e' |-"),
        ("numbers,", "indices,"),
        ("variables;", "variables, operators;"),
        ("function:", "lemmas \"Mine\"; function:"),
        ("judgment", "forbid numbers in lam; judgment"),
        ("judgment", "form exp: unit; judgment"),
    ] {
        let other = digest(&RULES.replace(old, new));
        assert!(!digests.contains(&other), "{new}");
        digests.push(other);
    }
}

#[test]
fn an_added_axiom_fails_the_gate_in_either_form() {
    let honest = prover_in("mine", "extends afp;");
    let cheat = prover_in("mine", "extends afp; anything: ⊢ wt G e A;");
    let gate_of = |prover: &certcheck::Prover| {
        let mut gate = Gate::default();
        gate.add("a.cert", prover.decide("1 + 1 : 2").unwrap().bytes(), &prover.options);
        gate
    };
    for encoding in [Encoding::Text, Encoding::Binary] {
        let statements = gate_of(&honest).statements(encoding, &honest.options).unwrap();
        assert_eq!(gate_of(&honest).expect(&statements, &honest.options).verdict(), Verdict::Valid);
        // Converting under the changed rules must not pin those.
        let converted = [Encoding::Text, Encoding::Binary]
            .map(|to| convert(&statements, to, &cheat.options).unwrap());
        for file in converted.iter().chain([&statements]) {
            let report = gate_of(&cheat).expect(file, &cheat.options);
            assert_eq!(
                (report.verdict(), report.errors()[0].error_code()),
                (Verdict::Invalid, "E0705")
            );
        }
        let mixed = gate_of(&cheat).expect(&statements, &honest.options);
        assert_eq!(mixed.errors()[0].error_code(), "E0703");
    }
}

#[test]
fn only_statements_in_a_loaded_system_have_a_digest() {
    let prover = prover_in("mine", RULES);
    let pin = format!("(rules {})", prover.system.digest());
    let statements =
        format!("(statements (version 1) (system afp) {pin} (theorem t (reduce 1 1)))");
    let report = Gate::default().expect(statements.as_bytes(), &Options::default());
    assert_eq!(report.errors()[0].message(), "unknown item `rules`");
    let certificate = format!("(certificate (version 1) (system mine) {pin})");
    assert_eq!(
        check(certificate.as_bytes(), &prover.options).errors()[0].message(),
        "unknown item `rules`"
    );
}

#[test]
fn a_verdict_names_every_operator_that_a_rule_applies() {
    let prover = prover_in(
        "mine",
        "sort exp with numbers, operators; judgment ok exp exp;
         both: |- ok (op1 n n) (op2 n n) if computes op1 n n n, computes op2 n n n;",
    );
    let goal = "(operator f (1 1 1)) (operator g (1 1 1)) (ok (f 1 1) (g 1 1))";
    assert_eq!(prover.decide(goal).unwrap().report().theorems()[0].operators(), ["f", "g"]);
}

#[test]
fn the_golden_files_of_a_loaded_system_still_pass() {
    let path = |name: &str| in_repository(format!("tests/golden/loaded/{name}"));
    let prover = prover_in("version1", &read(&path("version1.system")));
    let mut gate = Gate::default();
    let report = gate.add("a", &std::fs::read(path("version1.certb")).unwrap(), &prover.options);
    assert_eq!(report.verdict(), Verdict::Valid);
    for name in ["version1.statements", "statements.certb"] {
        let report = gate.expect(&std::fs::read(path(name)).unwrap(), &prover.options);
        assert_eq!(report.verdict(), Verdict::Valid, "{name}");
    }
}

#[test]
fn operators_are_listed_even_if_the_budget_ends_while_they_are_sought() {
    let mut prover = prover_in(
        "mine",
        "sort exp with numbers, operators; environment store of exp;
         judgment j store store variable; judgment chain exp;
         r: |- j G H x if equivalent G H, lookup G x (op n1 n2), computes op n1 n2 n;
         first: |- chain 0;
         next: chain e |- chain (op n n) if computes op n n n;",
    );
    prover.options.limits.work_per_byte = 1;
    let many = |count, one: &dyn Fn(usize) -> String| String::from_iter((0..count).map(one));
    let names = many(1000, &|at| format!("(v{at} 0)"));
    // The chain is free to check, but uniting its operators takes what the last step then lacks.
    let link =
        |at| format!("(operator o{at} (1 1 1)) (step c{} (chain (o{at} 1 1)) next c{at})", at + 1);
    let listed = |count| {
        let text = format!(
            "(certificate (version 1) (system mine) (operator f (1 1 1)) (step c0 (chain 0) first) {}
             (def $G store (env (x (f 1 1)) {names})) (def $H store (env {names} (x (f 1 1))))
             {} (theorem t (j $G $H x) s{}))",
            many(5000, &link),
            many(count, &|at| format!("(step s{at} (j $G $H x) r)")),
            count - 1
        );
        Some(check(text.as_bytes(), &prover.options).theorems().first()?.operators().to_vec())
    };
    assert_eq!(listed(1).unwrap(), ["f"]);
    let most = Vec::from_iter(1..1000).partition_point(|&count| listed(count).is_some());
    let operators = listed(most).unwrap();
    assert!(operators.len() > 1 && operators[0] == "f", "{operators:?}");
}
