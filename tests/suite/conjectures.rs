//! `test` finds what is false, certifies it, and leaves the rules alone.

#[path = "../../benches/bugs/patches.rs"]
mod patches;

use certcheck::{Encoding, Finding, Options, Prover, System, TestOutcome, TestRequest, Tests};

use crate::second_checker::uncontested;
use crate::support::{Folder, example_prover, in_repository, prover_in, read};

const SUMS: &str = "sort t; form t: z; form t: s t;
    judgment add t t t; judgment even t; judgment spin t;
    add_z: ⊢ add z b b;
    add_s: add a b c ⊢ add (s a) b (s c);
    even_z: ⊢ even z;
    even_s: even a ⊢ even (s (s a));
    spin: spin (s a) ⊢ spin a;
";

fn request(cases: u64) -> TestRequest {
    let mut request = TestRequest::default();
    (request.time, request.cases, request.threads) = (None, Some(cases), 1);
    request
}

fn tested(prover: &Prover, cases: u64) -> Tests {
    prover.test(&request(cases)).unwrap()
}

fn finding(rules: &str, conjecture: &str) -> Finding {
    tested(&prover_in("own", &format!("{rules}\nconjecture c: {conjecture};")), 60)
        .findings
        .remove(0)
}

fn values(finding: &Finding) -> String {
    Vec::from_iter(finding.counterexample.iter().map(|it| it.join(" = "))).join(", ")
}

#[test]
fn planted_bugs_are_found_shrunk_and_certified() {
    for (model, bug, smallest) in [
        ("stlc", 2, "%cons 0 %nil"),
        ("stlc", 5, "%tl (%cons 0 %nil)"),
        ("poly-stlc", 1, "%hd[int] 0"),
        ("rbtrees", 2, "B(R(E, s O, E), s s O, E)"),
        ("list-machine", 2, "l0: cons v0 v0 v0 then halt | end"),
    ] {
        let (prover, mut request) =
            (prover_in(model, &patches::bugs(model)[bug - 1].1), request(2000));
        request.stops_at_first = true;
        let tests = prover.test(&request).unwrap();
        let found =
            tests.findings.iter().find(|it| it.outcome == TestOutcome::Refuted).expect(model);
        assert_eq!((found.counterexample[0][1].as_str(), found.is_certified), (smallest, true));
        assert_eq!(uncontested(tests.certificate.unwrap().bytes(), prover.system), "valid");
    }
}

#[test]
fn the_sound_models_and_the_claims_of_the_sources_pass() {
    let models = patches::MODELS.map(|model| prover_in(model, &patches::sound(model)));
    for prover in models.into_iter().chain([example_prover("claims")]) {
        let tests = tested(&prover, 40);
        assert_eq!(tests.exit_code(), 0, "{:?}", tests.findings);
        assert!(tests.findings.iter().all(|it| it.cases == 40) && tests.certificate.is_none());
    }
    assert_eq!(patches::MODELS.iter().flat_map(|it| patches::bugs(it)).count(), 40);
}

#[test]
fn the_threads_make_no_difference() {
    for text in [patches::sound("stlc"), patches::bugs("stlc")[5].1.clone()] {
        let (prover, mut request) = (prover_in("stlc", &text), request(600));
        (request.names, request.seed) = (vec!["soundness".to_owned()], 3);
        let [one, several] = [1, 5].map(|threads| {
            request.threads = threads;
            prover.test(&request).unwrap().findings[0].to_string()
        });
        assert_eq!(one, several);
    }
}

#[test]
fn each_part_of_a_conjecture_means_what_the_manual_says() {
    for (conjecture, counterexample) in [
        ("add a b c ⊢ add b a c", ""),
        ("add a b c ⊢ even c", "a = s(z), b = z, c = s(z)"),
        ("add a b c, even a, even b ⊢ even c", ""),
        ("add a b c ⊢ even c if a = b", ""),
        ("add a b c, a ≠ b ⊢ not (even c)", "a = s(s(z)), b = z, c = s(s(z))"),
        ("any t a ⊢ even a or even (s a)", ""),
        ("any t a b ⊢ add a b c", ""),
        ("any t a ⊢ add a a c, equal c a", "a = s(z)"),
        ("any t a, not (add a ? (s z)) ⊢ even a", "a = s(s(s(z)))"),
        ("⊢ add a a (s (s z))", ""),
        ("even z", ""),
    ] {
        let found = finding(SUMS, conjecture);
        let outcome =
            if counterexample.is_empty() { TestOutcome::Passed } else { TestOutcome::Refuted };
        assert_eq!(
            (found.outcome, values(&found).as_str()),
            (outcome, counterexample),
            "{conjecture}: {found}"
        );
    }
}

#[test]
fn a_notation_may_have_the_signs_of_a_conjecture() {
    let rules = r#"sort b as p, q ::= yes | no | or "p or p" left 3 | if "if p then p";
        judgment ok "⊢ p"; judgment odd "conjecture p : p";
        y: ⊢ yes;
        l: ⊢ p --- ⊢ p or q;
        i: ⊢ q --- ⊢ if p then q;

        conjecture p : q
        ---------------- swap
        conjecture q : p
"#;
    assert!(
        prover_in("own", rules)
            .test(&request(1))
            .unwrap_err()
            .to_string()
            .contains("has no conjecture")
    );
    let rules = rules.split("\n\n").next().unwrap();
    assert_eq!(finding(rules, "⊢ p or q  ---  ⊢ p  or  ⊢ q").outcome, TestOutcome::Passed);
    assert_eq!(values(&finding(rules, "⊢ p or q  ⊢  ⊢ if p then q")), "p = yes, q = no");
}

#[test]
fn running_out_of_fuel_is_no_counterexample_and_no_case_is_no_pass() {
    let rules = format!("{SUMS} far: even a ⊢ spin (s (s (s (s a))));")
        .replace("spin: spin (s a) ⊢ spin a;", "spin: spin (s (s a)) ⊢ spin a;");
    let some = finding(&rules, "any t a ⊢ spin a");
    assert!(
        some.outcome == TestOutcome::Passed && some.undecided > 0 && some.undecided < some.cases,
        "{some}"
    );
    assert_eq!(some.smallest_undecided, [["a", "s(z)"]]);
    for (conjecture, reason) in [
        ("any t a ⊢ spin a", "no case was decided"),
        ("even (s z) ⊢ even z", "no case meets its premises"),
    ] {
        let found = finding(SUMS, conjecture);
        assert_eq!(
            (found.outcome, found.problem.unwrap().message()),
            (TestOutcome::Untested, reason)
        );
    }
}

#[test]
fn a_pass_names_the_rules_that_it_has_missed_and_the_lemmas_that_it_has_used() {
    let found = finding(SUMS, "even z ⊢ add z z a");
    assert!(found.is_exhaustive && found.cases == 1);
    assert_eq!(found.unused_rules, ["add_s", "even_s"]);
    let with_lemma = format!("{SUMS} lemmas \"Wrong\"; all: ⊢ even a;");
    assert_eq!(finding(&with_lemma, "any t a ⊢ even a").used_lemmas, ["all"]);
}

#[test]
fn a_mistake_in_a_conjecture_is_placed_and_stops_no_other() {
    let paper = r#"naturals nat as n; sort tm as t ::= n | tup "⟨t₁, …, tₙ⟩"; judgment ok "t ok";
        a: n ok;"#;
    for (rules, conjecture, reason) in [
        (SUMS, "even a ⊢ evn a", "evn"),
        (SUMS, "even a ⊢ add a a", "add"),
        (SUMS, "even a ⊢", "lacks a conclusion"),
        (SUMS, "even a, differs a b ⊢ even a", "`b`"),
        (paper, "¬(t ok) --- t ok", "no premise gives `t` one value"),
        (paper, "⟨t₁, …, tₙ⟩ ok --- tᵢ ok", "cannot share a sequence"),
    ] {
        let other = if rules == SUMS { "even a ⊢ even a" } else { "t ok --- t ok" };
        let text = format!("{rules}\nconjecture c: {conjecture};\nconjecture d: {other};");
        let tests = tested(&prover_in("own", &text), 5);
        let problem = tests.findings[0].problem.as_ref().expect(conjecture);
        assert!(problem.message().contains(reason), "{conjecture}: {problem}");
        assert_eq!(problem.line(), text.lines().count() - 1);
        assert_eq!((tests.findings[1].outcome, tests.exit_code()), (TestOutcome::Passed, 2));
    }
    let error =
        System::load("own.system", format!("{SUMS}conjecture c: ⊢ even z"), &Options::default());
    assert!(error.err().unwrap().to_string().contains("this conjecture has no `;`"));
}

#[test]
fn conjectures_are_inherited_and_are_no_part_of_the_rules() {
    let text = format!("{SUMS}conjecture c: even a ⊢ add b b a;");
    let mut prover = prover_in("sums", &text);
    assert_eq!(prover.system.digest(), prover_in("sums", SUMS).system.digest());
    assert_eq!((prover.system.text(), tested(&prover, 20).exit_code()), (&text[..], 0));
    prover.system =
        System::load("more.system", "extends sums; one: ⊢ even (s z);", &prover.options).unwrap();
    prover.encoding = Encoding::Binary;
    let tests = tested(&prover, 20);
    assert_eq!(
        (tests.findings[0].file.as_str(), values(&tests.findings[0]).as_str()),
        ("sums.system", "a = s(z)")
    );
    assert_eq!(
        tests.certificate.unwrap().report().theorems()[1].statement(),
        "¬(add(?1, ?1, s(z)))"
    );
}

#[test]
fn the_command_prints_json_and_annotations() {
    let folder = Folder::new();
    folder.write(
        "own.system",
        format!("{SUMS}conjecture c: add a b c ⊢ even c;\nconjecture d: even (s z) ⊢ even z;"),
    );
    let json = folder.run(&["test", "own.system", "--format", "json"]);
    let outcomes =
        Vec::from_iter(json.json_lines().into_iter().map(|it| it["outcome"].to_string()));
    assert_eq!((outcomes.join(" ").as_str(), json.code), (r#""refuted" "untested""#, 1));
    let github = folder.run(&["test", "own.system", "--format", "github"]).stdout;
    assert!(
        github.contains(
            "line=8,col=12,title=E0613::the conjecture `c` is false%0A%0Acounterexample:"
        ),
        "{github}"
    );
    assert!(github.contains("line=9,col=12,title=E0614::no case meets"), "{github}");
    assert_eq!(folder.run(&["test", "own.system", "d"]).code, 2);
    folder.write("LOUD.SYSTEM", read(&folder.path("own.system")));
    assert!(folder.run(&["test", "LOUD.SYSTEM", "c"]).stdout.starts_with("c: false"));
    assert!(folder.run(&["test", "own.system", "e"]).stderr.contains("no conjecture called `e`"));
}

#[test]
fn a_folder_called_test_is_still_checked() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("test")).unwrap();
    folder.write("test/a.cert", read(&in_repository("certs/typing.cert")));
    folder.write("plain.system", SUMS);
    folder.write("own.system", format!("{SUMS}conjecture c: ⊢ even z;"));
    for args in [
        &["test"][..],
        &["--no-lemmas", "test"],
        &["test", "plain.system"],
        &["check", "test", "own.system"],
    ] {
        assert!(folder.run(args).stdout.contains("a.cert: valid"), "{args:?}");
    }
    assert!(
        folder.run(&["test", "own.system"]).stdout.starts_with("c: no counterexample in 1 case,")
    );
}

#[test]
fn sets_and_maps_are_told_apart_and_bound_names_are_new() {
    let rules = r#"atoms loc as l; names var as x; naturals nat as n;
        set eff as ε ::= "{l₁, …, lₙ}"; map heap as μ ::= "[l₁ ↦ n₁, …, lₖ ↦ nₖ]";
        sort tm as t ::= x | n | lam "λx. t" binds x in t;
        judgment ok "t ok";  r: t ok;"#;
    assert_eq!(values(&finding(rules, "any eff ε --- |ε| = 0")), "ε = {l}");
    assert_eq!(values(&finding(rules, "any heap μ --- |μ| = 0")), "μ = [l ↦ 0]");
    assert_eq!(values(&finding(rules, "any nat n --- n < 2")), "n = 2");
    let same = finding(rules, "any var x   any var x′   t ok --- λx. λx′. t ok");
    assert_eq!(same.outcome, TestOutcome::Passed, "{same}");
    assert_eq!(finding(rules, "t ok --- t′ ok").existentials, ["t′"]);
}

#[test]
fn each_judgment_of_the_examples_has_cases_and_implies_itself() {
    for name in ["exceptions", "fj", "fsub", "gradual", "hm", "imp", "records", "stlc"] {
        let mut text = read(&in_repository(format!("certs/systems/{name}.system")));
        for line in example_prover(name).system.modes().lines() {
            let words =
                Vec::from_iter(line.trim_start_matches("# ").split(';').next().unwrap().split(' '));
            let args = String::from_iter((2..words.len()).map(|at| format!(" a_{at}")));
            text += &format!("\n\nconjecture {0}: {0}{args} ⊢ {0}{args};", words[1]);
        }
        for found in tested(&prover_in(name, &text), 60).findings {
            assert_eq!(found.outcome, TestOutcome::Passed, "{name}: {found}");
        }
    }
}
