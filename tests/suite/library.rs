//! The public API, as a Rust program uses it.

use std::collections::HashMap;
use std::fs;

use certcheck::petgraph::visit::EdgeRef;
use certcheck::{
    Builder, Certificate, Encoding, Error, Gate, Numbers, Options, Prover, Request, Semantics,
    System, Term, TermHandle, TermKind, TheoryName, Verdict, convert,
};

use crate::support::{files_in, in_repository, read};

fn open(path: &str) -> Certificate {
    Certificate::read(fs::read(in_repository(path)).unwrap(), &Options::default()).unwrap()
}

#[track_caller]
fn fails<T: std::fmt::Debug>(outcome: Result<T, Error>, code: u8, reason: &str) {
    let error = outcome.unwrap_err();
    assert!(error.exit_code() == code && error.to_string().contains(reason), "{error:?}");
}

#[expect(clippy::mutable_key_type, reason = "a term hashes by its id alone")]
fn copy<'c>(
    builder: &mut Builder,
    term: Term<'c>,
    copies: &mut HashMap<Term<'c>, TermHandle>,
) -> TermHandle {
    if let Some(&known) = copies.get(&term) {
        return known;
    }
    let handle = match term.kind() {
        TermKind::Number(digits) => builder.number(digits),
        TermKind::Variable(name) => builder.variable(name),
        TermKind::Compound(keyword, args) => {
            let args = Vec::from_iter(args.into_iter().map(|arg| copy(builder, arg, copies)));
            builder.term(keyword, &args)
        }
        other => panic!("{other:?}"),
    };
    *copies.entry(term).or_insert(handle)
}

/// Takes a certificate apart, and builds it again.
fn rebuild(original: &Certificate) -> Certificate {
    let is_nat = original.report().numbers() == Some("nat");
    let mut builder =
        Builder::new(original.system(), if is_nat { Numbers::Nat } else { Numbers::Int });
    let (graph, mut copies, mut steps) = (original.graph(), HashMap::new(), HashMap::new());
    for node in certcheck::petgraph::algo::toposort(&graph, None).unwrap().into_iter().rev() {
        let (step, mut edges) = (graph[node], Vec::from_iter(graph.edges(node)));
        edges.sort_by_key(|edge| *edge.weight());
        assert!(
            edges
                .iter()
                .map(|edge| (*edge.weight(), edge.target()))
                .eq(step.premises().map(|it| it.index()).enumerate())
        );
        let premises = Vec::from_iter(edges.iter().map(|edge| steps[&edge.target()]));
        let args =
            step.judgment().args().into_iter().map(|arg| copy(&mut builder, arg, &mut copies));
        let (args, rule) = (Vec::from_iter(args), step.rule());
        let rule = rule.as_ref().map_or("sorry", |rule| rule.name());
        steps
            .insert(node, builder.step(step.judgment().keyword(), &args, rule, &premises).unwrap());
    }
    for claim in original.claims() {
        builder.theorem(claim.name(), steps[&claim.step().index()]).unwrap();
    }
    builder.finish(&Options::default()).unwrap()
}

#[test]
fn what_is_taken_apart_can_be_built_again_in_every_system() {
    let (options, mut systems) = (Options::default(), Vec::new());
    for path in [files_in("certs", "cert"), files_in("tests/conformance/valid", "cert")].concat() {
        let text = read(&path);
        if text.contains("(operator") || path.to_string_lossy().contains("wrong") {
            continue;
        }
        let original = Certificate::read(text, &options).unwrap();
        let (mut before, mut after) = (Gate::default(), Gate::default());
        before.add("before", original.bytes(), &options);
        after.add("after", rebuild(&original).bytes(), &options);
        let statements = before.statements(Encoding::Binary, &options).unwrap();
        assert_eq!(after.expect(&statements, &options).verdict(), Verdict::Valid, "{path:?}");
        systems.push(original.system().name().to_owned());
    }
    assert!(System::all().all(|system| systems.iter().any(|name| name == system.name())));
}

#[test]
fn a_built_step_is_judged_by_the_kernel() {
    let outcome = |result: i32, rule| {
        let mut builder = Builder::new(System::default(), Numbers::Nat);
        builder.operator("gcd", &[[4, 6, 2]]).unwrap();
        let [a, b, result] = [4, 6, result].map(|n| builder.number(n));
        let call = builder.term("gcd", &[a, b]);
        let step = builder.step("reduce", &[call, result], rule, &[]).unwrap();
        builder.theorem("t", step).unwrap();
        builder.finish(&Options::default()).map(|it| it.report().verdict())
    };
    assert_eq!(outcome(2, "delta").unwrap(), Verdict::Valid);
    assert_eq!(outcome(3, "delta").unwrap(), Verdict::Invalid);
    assert_eq!(outcome(3, "sorry").unwrap(), Verdict::Incomplete);
    fails(outcome(-2, "delta"), 1, "is negative");
}

#[test]
fn the_builder_refuses_what_would_be_read_as_something_else() {
    let mut builder = Builder::new(System::default(), Numbers::Nat);
    let (one, env) = (builder.number(1), builder.term("env", &[]));
    for (exp, reason) in [
        (builder.variable("x) (y"), "`x) (y` is no `exp`"),
        (builder.variable("1"), "`1` is no `exp`"),
        (builder.variable("$d"), "`$d` is no `exp`"),
        (builder.number("one"), "`one` is no integer"),
        (builder.term("lam", &[one, one]), "`1` is no `variable`"),
        (builder.term("app", &[one]), "`app` with 1 arguments is no `exp`"),
        (builder.term("OP", &[one, one, one]), "is no `exp`"),
        (builder.term("gcd", &[one, one]), "is no `exp`"),
        (env, "is no `exp`"),
    ] {
        fails(builder.step("wt", &[env, exp, one], "wt_nat", &[]), 2, reason);
    }
    let top = builder.variable("top");
    fails(builder.step("subtype", &[top, top], "sub_refl", &[]), 2, "`top` is no `ty`");
    fails(builder.step("wt", &[env, one], "wt_nat", &[]), 2, "is no `judgment`");
    fails(builder.step("wt", &[env, one, one], "sub_dist", &[]), 2, "no rule `sub_dist`");
    fails(builder.operator("lam", &[[1, 2, 3]]), 2, "cannot name a new operator");
    fails(builder.operator("f", &[[1, 2, 3], [1, 2, 4]]), 2, "two results");
    builder.operator("f", &[[1, 2, 3]]).unwrap();
    let step = builder.step("wt", &[env, one, one], "wt_nat", &[]).unwrap();
    fails(builder.theorem("a b", step), 2, "cannot name a theorem");

    let mut other = Builder::new(System::default(), Numbers::Nat);
    fails(other.theorem("t", step), 2, "another builder's");
    fails(other.step("reduce", &[one, one], "sorry", &[]), 2, "another builder's");
    fails(other.finish(&Options::default()), 1, "no theorem");
    ["t"; 2].into_iter().for_each(|name| builder.theorem(name, step).unwrap());
    fails(builder.finish(&Options::default()), 2, "two theorems have one name");
}

#[test]
fn every_system_proves_a_program() {
    for system in System::all() {
        let mut prover = Prover::default();
        (prover.system, prover.encoding) = (system, Encoding::Binary);
        let certificate = prover.prove("let x = 6 in x * 7", &Request::default()).unwrap();
        assert_eq!(certificate.system().name(), system.name());
        assert_eq!(Encoding::of(certificate.bytes()), Encoding::Binary);
        let result = certificate.claims().next().unwrap().judgment().args()[2];
        assert_eq!(result.to_string(), if system.name() == "system-f" { "int" } else { "42" });
    }
}

#[test]
fn the_prover_says_why_it_has_no_certificate() {
    let (mut prover, request) = (Prover::default(), Request::default());
    fails(prover.prove("1 2", &request), 1, "stuck");
    fails(prover.decide("(wt (env) 1 2)"), 1, "the goal is false");
    fails(prover.fill(open("certs/wrong/nat_subtraction.cert")), 1, "2 - 5 = 0");
    fails(prover.elaborate(prover.optimize("1 + 2", 1).unwrap()), 1, "cannot be elaborated");
    prover.name = Some("a) (b".to_owned());
    fails(prover.prove("1", &request), 2, "cannot name a theorem");
    prover.system = System::named("plotkin").unwrap();
    fails(prover.decide_with("1", "1 ∈ E⟦main⟧"), 2, "`plotkin` has no `--goal with a program`");
    fails(Gate::default().statements(Encoding::Text, &prover.options), 2, "no valid certificate");
    fails(open("certs/typing.cert").view().slice(Encoding::Text), 2, "a theorem or a step");
    fails(TheoryName::new("a b"), 2, "cannot be called");
}

#[test]
fn certificates_are_translated_and_converted() {
    let translated =
        Prover::default().translate(open("certs/typing.cert"), Semantics::Evaluation).unwrap();
    assert_eq!(translated.report().theorems()[0].statement(), "∅ ⊢ (λx. x + 1) 2 ⇓ 3");
    let binary = convert(translated.bytes(), Encoding::Binary, &Options::default()).unwrap();
    let mut again = Certificate::read(binary, &Options::default()).unwrap();
    assert_eq!(again.report().theorems(), translated.report().theorems());
    assert_eq!(again.statistics().rules["eval_app"], 1);
    let [env, program, _] = again.claims().next().unwrap().judgment().args()[..] else { panic!() };
    assert_eq!(program.to_program(100).unwrap(), r"(\x. x + 1) 2");
    assert_eq!((program.to_program(5), env.to_program(100)), (None, None));
}

#[test]
fn text_from_a_file_or_a_caller_stays_text() {
    for (name, program) in [("x'", Some(r"\y. x'")), ("x-1", None), ("let", None), ("a--b", None)] {
        let certificate =
            Prover::default().decide(&format!("(wt (env) (lam y {name}) top)")).unwrap();
        let lam = certificate.claims().next().unwrap().judgment().args()[1];
        assert_eq!(lam.to_program(100).as_deref(), program);
    }
    let report = certcheck::check(b"(certificate 1)", &Options::default());
    let report = report.named("a\x1b[2J").with_hint("b\x1b[2J");
    let mut shown = String::new();
    miette::NarratableReportHandler::new().render_report(&mut shown, &report.errors()[0]).unwrap();
    assert!(shown.contains(r"a\u{1b}[2J") && shown.contains(r"b\u{1b}[2J"), "{shown}");
}

#[test]
fn the_binary_names_no_inner_crate() {
    for path in [files_in("src/bin", "rs"), files_in("examples", "rs")].concat() {
        let source = read(&path);
        assert!(
            !source.contains("certcheck_kernel") && !source.contains("certcheck_format"),
            "{path:?}"
        );
    }
}
