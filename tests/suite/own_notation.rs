//! Whatever notation a system file declares, what is printed has one reading, the right one.

use certcheck::{Numbers, Prover};
use fastrand::Rng;

use crate::show_html::root_judgment;
use crate::support::{answer, in_repository, prover_in, read};

fn prover(name: &str) -> Prover {
    prover_in(name, &read(&in_repository(format!("tests/faults/notation/{name}.system"))))
}

#[track_caller]
fn every_view_shows(prover: &Prover, goal: &str, wanted: &str) {
    let certificate = prover.decide(goal).unwrap();
    assert_eq!(certificate.report().theorems()[0].statement(), wanted);
    let view = certificate.view();
    assert!(view.text(200, false).contains(wanted), "{}", view.text(200, false));
    assert!(view.dot().contains(wanted), "{}", view.dot());
    assert_eq!(root_judgment(&view.html()), wanted);
}

#[test]
fn brackets_are_kept_across_sorts() {
    let prover = prover("twosort");
    every_view_shows(&prover, "(1 + 2) * 3 => ?", "(1 + 2) * 3 ⇓ 9");
    let latex = prover.decide("(1 + 2) * 3 => ?").unwrap().view().latex();
    assert!(latex.contains(r"(1 $+$ 2) $*$ 3 $\Downarrow$ 9"), "{latex}");
}

#[test]
fn a_negative_argument_is_no_subtraction() {
    let mut prover = prover("neg");
    prover.numbers = Numbers::Int;
    every_view_shows(&prover, "(same (app f -1) ?)", "f (-1) ≡ f (-1)");
}

#[test]
fn left_and_right_at_one_level_are_bracketed() {
    let prover = prover("mixed");
    let refusal = answer(&prover, "(same (sub (cat 1 2) 3) (cat 1 (sub 2 3)))");
    assert!(refusal.contains("no rule concludes (1 ^ 2) - 3 ≡ 1 ^ (2 - 3)"), "{refusal}");
    assert!(answer(&prover, "1 - 2 ^ 3 ≡ ?").contains("more than one way"));
    assert!(answer(&prover, "1 ^ 2 - 3 ≡ ?").contains("more than one way"));
    every_view_shows(&prover, "(same (fact (neg 1)) ?)", "(~1)! ≡ (~1)!");
    every_view_shows(&prover, "(same (neg (fact 1)) ?)", "~(1!) ≡ ~(1!)");
}

#[test]
fn a_dangling_else_is_bracketed_and_a_goal_with_one_shows_both_readings() {
    let prover = prover("amb");
    let readings = ["if a then (if b then c) else d", "if a then (if b then c else d)"];
    let certificate = "(certificate (version 1) (system amb)
        (step r (full (cond a (when b c) d)) full) (theorem t (full (when a (cond b c d))) r))";
    let report =
        serde_json::to_string(&certcheck::check(certificate.as_bytes(), &prover.options)).unwrap();
    assert!(readings.iter().all(|it| report.contains(&format!("{it} is two-armed"))), "{report}");

    let error = prover.decide("if a then if b then c else d is two-armed").err().unwrap();
    let report = serde_json::to_string(error.report().unwrap()).unwrap();
    assert!(report.contains("the goal can be read in more than one way"), "{report}");
    assert!(readings.iter().all(|it| report.contains(it)), "{report}");
}

#[test]
fn a_binding_may_begin_with_a_symbol() {
    let prover = prover("envprefix");
    every_view_shows(&prover, "(ok (env (a ?) (b int)))", "[b is int], [a is int] ok");
    assert_eq!(answer(&prover, "[a is int] ok"), "[a is int] ok");
    assert_eq!(answer(&prover, "b is int], [a is int] ok"), "[b is int], [a is int] ok");
}

#[test]
fn a_sign_between_two_terms_is_a_subtraction() {
    let prover = prover("neg");
    for goal in ["3 - 1 ⇓ ?", "3-1 ⇓ ?", "3 -1 ⇓ ?"] {
        assert_eq!(answer(&prover, goal), "3 - 1 ⇓ 2");
    }
    let chain = format!("{}x", "x - ".repeat(110));
    let certificate = prover.decide(&format!("{chain} ≡ ?")).unwrap();
    assert!(!String::from_utf8_lossy(certificate.bytes()).contains("(neg"));
    every_view_shows(&prover, "(same (sub (app f (neg x)) y) ?)", "f (-x) - y ≡ f (-x) - y");
}

#[test]
fn a_goal_too_long_for_every_reading_is_not_misread() {
    let rules = read(&in_repository("tests/faults/notation/twosort.system"))
        + r#"form exp: seq exp exp "{1}; {2}" right 1; seq: val b n ⊢ val (seq a b) n;"#;
    let (prover, long) = (prover_in("long", &rules), "0; ".repeat(1500));
    assert!(answer(&prover, &format!("{long} 2 * 7 ⇓ ?")).contains(" 14"));
    assert!(answer(&prover, &format!("{long} 2 * 3 + 4 ⇓ 10")).contains("too long to tell"));
}

#[test]
fn an_argument_does_not_run_into_the_word_before_it() {
    let rules = r#"sort n with variables; form n: s n "S{1}" at 8; form n: add n n "{1} + {2}" left 6;
        judgment ok n "{1} ok"; any: |- ok a;"#;
    every_view_shows(&prover_in("glued", rules), "S(x + y) + S(x) ok", "S(x + y) + S(x) ok");
}

/// A form's sort and those of its arguments, by number.
type Signature = (usize, Vec<usize>);
const SORTS: [&str; 2] = ["exp", "aux"];

/// Symbols are few, so that forms often share them.
fn random_notation(rng: &mut Rng, arity: usize) -> String {
    let mut symbol = || rng.choice(["+", "-", "*", "!", "~", "^", "if", "then", "else"]).unwrap();
    let (a, b, c) = (symbol(), symbol(), symbol());
    let shapes = match arity {
        1 => vec![format!("{a} {{1}}"), format!("{{1}} {a}"), format!("[{{1}}]"), "{1}".into()],
        2 => vec![
            format!("{{1}} {a} {{2}}"),
            format!("{{2}} {a} {{1}}"),
            format!("{a} {{1}} {b} {{2}}"),
            "{1} {2}".into(),
        ],
        _ => vec![format!("{a} {{1}} {b} {{2}} {c} {{3}}"), format!("{{1}} {a} {{2}} {b} {{3}}")],
    };
    let leaning = rng.choice(["left", "right"]).unwrap();
    format!("\"{}\" {leaning} {}", rng.choice(shapes).unwrap(), rng.u8(5..8))
}

fn random_system(rng: &mut Rng) -> (String, Vec<Signature>) {
    let mut text =
        "sort exp with numbers, variables, operators; sort aux with numbers;\n".to_owned();
    let mut forms = Vec::new();
    for _ in 0..rng.usize(3..7) {
        let sort = usize::from(rng.u8(..4) == 0);
        let args = Vec::from_iter((0..rng.usize(1..4)).map(|_| usize::from(rng.u8(..4) == 0)));
        let names = Vec::from_iter(args.iter().map(|&it| SORTS[it])).join(" ");
        let notation = random_notation(rng, args.len());
        // Two forms may not have the same one.
        let shape = |text: &str| text.replace(['1', '2', '3'], "");
        if shape(&text).contains(&shape(&notation[..=notation.rfind('"').unwrap()])) {
            continue;
        }
        let at = forms.len();
        text += &format!("form {}: f{at} {names} {notation};\n", SORTS[sort]);
        forms.push((sort, args));
    }
    (text + "judgment ok exp \"{1} ok\";\nany: ⊢ ok e;\n", forms)
}

fn random_term(rng: &mut Rng, forms: &[Signature], sort: usize, depth: usize) -> String {
    if sort == 0 && depth > 0 && rng.u8(..6) == 0 {
        let [a, b] = [(); 2].map(|()| random_term(rng, forms, sort, depth - 1));
        return format!("({} {a} {b})", rng.choice(["+", "-", "max"]).unwrap());
    }
    let own = Vec::from_iter(forms.iter().enumerate().filter(|form| form.1.0 == sort));
    let Some((at, (_, args))) = rng.choice(own).filter(|_| depth > 0 && rng.u8(..6) > 0) else {
        return rng.choice(["1", "-2", "x"][..3 - sort].iter()).unwrap().to_string();
    };
    let args = args.iter().map(|&sort| random_term(rng, forms, sort, depth - 1));
    format!("(f{at} {})", Vec::from_iter(args).join(" "))
}

#[test]
fn what_any_view_prints_of_a_random_notation_reads_back() {
    let (mut rng, mut in_notation, mut all) = (Rng::with_seed(25), 0, 0);
    for _ in 0..60 {
        let (text, forms) = random_system(&mut rng);
        let mut prover = prover_in("random", &text);
        prover.numbers = Numbers::Int;
        prover.options.ascii = rng.bool();
        let mut in_latex = std::collections::HashMap::new();
        for _ in 0..12 {
            let goal = format!("(ok {})", random_term(&mut rng, &forms, 0, 2));
            let certificate = prover.decide(&goal).unwrap();
            let (report, view) = (certificate.report(), certificate.view());
            let statement = report.theorems()[0].statement();
            for printed in [statement, &root_judgment(&view.html())] {
                let again = prover
                    .decide(printed)
                    .unwrap_or_else(|it| panic!("{text}{goal}\n{printed}\n{it}"));
                assert_eq!(again.bytes(), certificate.bytes(), "{text}{printed}");
            }
            for shown in [view.text(400, false), view.dot()] {
                assert!(shown.contains(statement) || shown.contains("#"), "{statement}\n{shown}");
            }
            let earlier = in_latex.entry(view.latex()).or_insert_with(|| goal.clone());
            assert_eq!(*earlier, goal, "{text}");
            (in_notation, all) = (in_notation + usize::from(statement.ends_with(" ok")), all + 1);
        }
    }
    assert!(in_notation * 2 > all, "only {in_notation} of {all} are in the declared notation");
}

#[test]
fn a_constant_of_an_embedded_sort_is_no_variable() {
    let rules = r#"names var as x; sort constant as c ::= plus | nil;
        sort tm as t ::= x | c | app "t t" left 8; judgment ok "t ok"; judgment free "t free";
        r: c ok;
        v: x free;"#;
    let prover = crate::support::prover_in("embedded", rules);
    for goal in ["plus ok", "\"plus\" free"] {
        assert_eq!(crate::support::answer(&prover, goal), goal);
    }
}
