//! Shifting, substitution and lookup in `system-f`, and the corners of its grammar.

use certcheck::{Options, Problem};
use fastrand::Rng;

use crate::agreement::agreed_outcome;
use crate::binary::{assert_same_in_binary, convert};
use crate::reference;
use crate::support::run_with_stdin;

/// Just below where the checker changes how it holds a number, and one far past them all.
const LARGE_INDICES: [u128; 5] =
    [(1 << 28) - 1, (1 << 40) - 1, (1 << 63) - 1, (1 << 64) - 1, 1 << 100];

fn certificate(items: &str) -> String {
    format!(
        "(certificate (version 1) (system system-f) (numbers int)\n{items}\n\
         (step one (val_le 1 1) le_nat) (theorem main (val_le 1 1) one))"
    )
}

fn lookup(id: &str, context: &str, x: &str, ty: &str) -> String {
    format!("(step {id} (well_typed {context} {x} {ty}) wtvar)\n")
}

/// Claims that `body` with `argument` for index 0 is `result`.
fn instance(id: &str, body: &str, argument: &str, result: &str) -> String {
    let context = format!("(env (f (forall {body})))");
    lookup(&format!("{id}.f"), &context, "f", &format!("(forall {body})"))
        + &format!(
            "(step {id} (well_typed {context} (inst f {argument}) {result}) wtinst {id}.f)\n"
        )
}

/// Exactly these steps fail, in text and in binary.
fn assert_failing(items: &str, expected: &[&str]) {
    let text = certificate(items);
    for bytes in [convert(text.as_bytes()), text.into_bytes()] {
        let report = certcheck::check(&bytes, &Options::default());
        let failing: Vec<_> = report.errors().iter().filter_map(Problem::step).collect();
        assert_eq!((report.verdict().name(), &failing[..]), ("invalid", expected));
        assert!(report.errors().iter().all(|error| error.message().len() < 2000));
    }
}

/// Parts are often earlier types, so that one part meets a memo table under different binders.
fn random_type(random: &mut Rng, earlier: &[String], depth: u32) -> String {
    let choice = random.u8(if depth == 0 { 0..8 } else { 4..16 });
    match choice {
        0 => "int".to_owned(),
        1 => (random.choice(LARGE_INDICES).unwrap() + random.u128(..3)).to_string(),
        6 | 7 if !earlier.is_empty() => random.choice(earlier).unwrap().clone(),
        2..8 => random.u8(..4).to_string(),
        8..12 => format!("(forall {})", random_type(random, earlier, depth - 1)),
        _ => {
            let [a, b] = [(); 2].map(|()| random_type(random, earlier, depth - 1));
            format!("(-> {a} {b})")
        }
    }
}

fn random_context(random: &mut Rng, types: &[String]) -> String {
    (0..random.u8(..40)).fold("(env)".to_owned(), |rest, _| match random.u8(..3) {
        0 => format!("(tybind {rest})"),
        _ => format!("(bind x{} {} {rest})", random.u8(..12), random.choice(types).unwrap()),
    })
}

#[test]
fn lookup_and_substitution_agree_with_the_reference_on_random_types() {
    let mut rejected = 0;
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let mut types = Vec::new();
        for _ in 0..8 {
            types.push(random_type(random, &types, 3));
        }
        let contexts = [(); 3].map(|()| random_context(random, &types));
        let mut items = String::new();
        for n in 0..20 {
            let [body, argument, other] = [(); 3].map(|()| random.choice(&types).unwrap());
            let result = reference::system_f::instantiated(body, argument);
            items += &instance(&format!("right{n}"), body, argument, &result);
            let near = reference::system_f::instantiated(body, other);
            items += &instance(&format!("guess{n}"), body, argument, &near);

            let (context, x) = (random.choice(&contexts).unwrap(), format!("x{}", random.u8(..12)));
            if let Some(ty) = reference::system_f::looked_up(context, &x) {
                items += &lookup(&format!("right{n}.x"), context, &x, &ty);
            }
            items += &lookup(&format!("guess{n}.x"), context, &x, other);
        }
        let text = certificate(&items);
        let failing = agreed_outcome(&text).failing;
        assert!(failing.iter().all(|id| id.starts_with("guess")), "{failing:?}");
        assert_same_in_binary(text.as_bytes());
        rejected += failing.len();
    }
    assert!(rejected > 800, "only {rejected} guesses were wrong");
}

/// Defines `$name0` as `leaf`, and each up to `$name{height}` as `layer` of the one before.
fn tower(name: &str, sort: &str, leaf: &str, height: usize, layer: &str) -> String {
    let mut defs = format!("(def ${name}0 {sort} {leaf})\n");
    for n in 0..height {
        let body = layer.replace('_', &format!("${name}{n}"));
        defs += &format!("(def ${name}{} {sort} {body})\n", n + 1);
    }
    defs
}

/// Shifts and instantiates, rightly and wrongly. The one free index is 0 in `a` and 1 in `b`.
fn assert_handled(mut items: String, a: &str, b: &str) {
    let context = format!("(tybind (env (x {a})))");
    items += &lookup("shifted", &context, "x", b);
    items += &lookup("unshifted", &context, "x", a);
    items += &instance("replaced", a, "1", b);
    items += &instance("kept", a, "1", a);
    items += &instance("lowered", b, "int", a);
    items += &instance("moved", "(forall 1)", a, &format!("(forall {b})"));
    items += &instance("captured", "(forall 1)", a, &format!("(forall {a})"));
    assert_failing(&items, &["unshifted", "kept", "captured"]);
}

#[test]
fn types_of_two_to_the_200_nodes() {
    for (layer, leaves) in [("(-> _ _)", ["0", "1"]), ("(forall (-> _ _))", ["200", "201"])] {
        let defs =
            tower("a", "ty", leaves[0], 200, layer) + &tower("b", "ty", leaves[1], 200, layer);
        assert_handled(defs, "$a200", "$b200");
    }
}

#[test]
fn a_shared_type_under_every_number_of_binders() {
    let tower = |name, leaf| tower(name, "ty", leaf, 200, "(-> _ (forall _))");
    let items = tower("a", "200") + &tower("b", "201");
    let context = "(tybind (env (x $a200)))";
    // Index 200 is free on every path, and is the instantiated one on the deepest alone.
    let steps = lookup("shifted", context, "x", "$b200")
        + &instance("lowered", "$b200", "int", "$a200")
        + &instance("raised", "$a200", "1", "$b200");
    assert_failing(&(items + &steps), &["raised"]);
}

#[test]
fn types_100_000_deep() {
    const DEPTH: usize = 100_000;
    let (open, close) = ("(forall ".repeat(DEPTH), ")".repeat(DEPTH));
    let defs = format!("(def $a ty {open}{DEPTH}{close}) (def $b ty {open}{}{close})", DEPTH + 1);
    let steps = lookup("unshifted", "(tybind (env (x $a)))", "x", "$a")
        + &instance("lowered", "$b", "int", "$a");
    assert_failing(&(defs + &steps), &["unshifted"]);
}

#[test]
fn many_far_lookups_fit_the_work_budget() {
    const COUNT: usize = 20_000;
    let mut items = tower("G", "tyenv", "(env (x 0))", COUNT, "(tybind (bind y int _))");
    for n in (0..=COUNT).rev() {
        items += &lookup(&format!("s{n}"), &format!("$G{n}"), "x", &n.to_string());
    }
    items += &lookup("short", &format!("$G{COUNT}"), "x", &(COUNT - 1).to_string());
    items += &lookup("unbound", &format!("$G{COUNT}"), "z", "0");
    assert_failing(&items, &["short", "unbound"]);
}

#[test]
fn many_instances_of_one_large_type_fit_the_work_budget() {
    const COUNT: usize = 3_000;
    let mut items = tower("a", "ty", "1", COUNT, "(-> int _)");
    items += &tower("b", "ty", "0", COUNT, "(-> int _)");
    let body = format!("(-> 0 $a{COUNT})");
    for n in 0..COUNT {
        items += &instance(&format!("s{n}"), &body, &n.to_string(), &format!("(-> {n} $b{COUNT})"));
    }
    items += &instance("stale", &body, "int", &format!("(-> 0 $b{COUNT})"));
    assert_failing(&items, &["stale"]);
}

#[test]
fn indices_of_a_thousand_digits_are_exact() {
    let (nines, next) = ("9".repeat(1000), format!("1{}", "0".repeat(1000)));
    let context = format!("(tybind (env (x {nines})))");
    let items = lookup("shifted", &context, "x", &next)
        + &lookup("unshifted", &context, "x", &nines)
        + &instance("lowered", &next, "int", &nines)
        + &instance("kept", &next, "int", &next);
    assert_failing(&items, &["unshifted", "kept"]);
}

#[test]
fn ill_sorted_terms_are_malformed() {
    for items in [
        "(def $a ty -1)",
        "(def $a ty (forall (-> int -18446744073709551616)))",
        "(def $G tyenv (env (x -1)))",
        "(def $e exp (inst f -1))",
        "(def $n val -1) (def $a ty (forall $n))",
        "(def $a ty top)",
        "(def $a ty (and int int))",
        "(def $a ty wrong)",
        "(def $d val int)",
        "(def $d val (thunk))",
        "(def $d val (union (table) (thunk (table))))",
        "(def $d val (union wrong wrong))",
        "(def $d val (thunk 1)) (def $t val (union $d (table)))",
        "(def $d val 1) (def $t val (union (table) $d))",
        "(def $R env (tybind (env)))",
        "(def $G tyenv (env)) (def $R env (bind x 1 $G))",
        "(def $B benv (env))",
        "(def $e exp (lam x x))",
        "(step s (wt (env) 1 int) sorry)",
        "(step s (iterate (env) 1 e (table)) sorry)",
    ] {
        assert_eq!(agreed_outcome(&certificate(items)).verdict, "malformed", "{items}");
    }
}

#[test]
fn an_operator_may_have_the_name_of_another_systems_form() {
    let declaring = |system: &str, name: &str| {
        agreed_outcome(&format!(
            "(certificate (version 1) (system {system}) (operator {name} (1 2 3))\n\
             (step s (val_le 1 1) sorry) (theorem t (val_le 1 1) s) (def $e exp ({name} 1 2)))"
        ))
        .verdict
    };
    for name in ["fix", "abs", "inst", "int", "forall", "thunk", "wrong", "tybind"] {
        assert_eq!(
            [declaring("afp", name), declaring("system-f", name)],
            ["incomplete", "malformed"]
        );
    }
    for name in ["and", "top", "closure"] {
        assert_eq!(
            [declaring("afp", name), declaring("system-f", name)],
            ["malformed", "incomplete"]
        );
    }
}

#[test]
fn what_is_spelt_alike_in_two_sorts_stays_apart_through_conversion() {
    let text = certificate(
        "(step a (denotes (env (wrong wrong)) wrong wrong) Evar w) (step w (val_le wrong wrong) le_wrong)
         (step b (well_typed (env (int int)) int int) wtvar)
         (step c (well_typed (env (x 18446744073709551616)) x 18446744073709551616) wtvar)
         (step d (denotes (env) 18446744073709551616 18446744073709551616) Enat)
         (step e (well_typed (env) -1 int) wtnat)",
    );
    let written = String::from_utf8(convert(&convert(text.as_bytes()))).unwrap();
    assert_eq!(agreed_outcome(&written).verdict, "valid");
}

#[test]
fn soundness_without_lemmas_is_not_sent_to_elaborate() {
    let text = certificate(
        "(step t (well_typed (env) 1 int) wtnat) (step d (denotes (env) 1 1) Enat)
         (step s (in_type 1 int) welltyped_dont_go_wrong t d)",
    );
    let run = run_with_stdin(&["--no-lemmas", "-"], text);
    assert!(run.stderr.starts_with("error[E0317]"), "{}", run.stderr);
    assert!(run.stderr.contains("only a lemma can prove `in_type`"), "{}", run.stderr);
}
