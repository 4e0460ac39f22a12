//! Core systems: names, binders, lists, sets, maps, functions and sequences.

const RULES: &str = include_str!("own.sexp");

/// The exit code, and then what is printed.
fn outcome(items: &str) -> String {
    let file = format!("(certificate (version 1) (system own) {items})");
    match minicheck::check(file.as_bytes(), Some(RULES)) {
        Ok(accepted) => format!("0 {accepted}"),
        Err(refusal) => format!("{} {refusal}", refusal.exit_code()),
    }
}

/// Checks `RULE: JUDGMENT <- PREMISE <- ...` after `defs`. Each premise is a `sorry`, so a right
/// step that has any is `incomplete`.
fn step(defs: &str, case: &str) -> String {
    let (rule, rest) = case.split_once(':').unwrap();
    let mut judgments = rest.split("<-");
    let judgment = judgments.next().unwrap();
    let (ids, holes): (String, String) = judgments
        .enumerate()
        .map(|(i, it)| (format!(" p{i}"), format!("(step p{i} ({it}) sorry)")))
        .unzip();
    outcome(&format!(
        "{defs} {holes} (step s ({judgment}) {rule} {ids}) (theorem t ({judgment}) s)"
    ))
}

/// Each line is a step, and then after `=>` why it is refused, if it is.
#[track_caller]
fn assert_cases(cases: &str) {
    for line in cases.lines().map(str::trim) {
        let right = if line.contains("<-") { "1 incomplete" } else { "0 valid" };
        let (case, expected) = line.split_once(" => ").unwrap_or((line, right));
        let outcome = step("", case);
        assert!(outcome.contains(expected), "{line}\n{outcome}");
    }
}

#[test]
fn compares_up_to_bound_names() {
    assert_cases(
        "same: same (lam x (app x z)) (lam y (app y z))
        same: same (lam x (app x y)) (lam y (app y y)) => cannot conclude
        same: same (lam x (lam y x)) (lam y (lam x y))
        same: same (lam x (lam y x)) (lam x (lam x x)) => cannot conclude
        same: same (lam2 x x x) (lam2 a b b)
        same: same (lam2 x x x) (lam2 a b a) => cannot conclude
        same: same (lam x (ty x)) (lam y (ty x))
        same: same (lam x (ty x)) (lam y (ty y)) => cannot conclude
        same: same (lam x (get x)) (lam y (get y)) => cannot conclude
        same: same (vlam x (v x)) (vlam y (v y)) => cannot conclude
        same: same (let (list (x x)) x) (let (list (y x)) y)
        same: same (let (list (x x)) x) (let (list (y y)) y) => cannot conclude
        same: same (rec (list (x x)) x) (rec (list (y y)) y)
        same: same (let (list (x 1) (x 1)) x) (let (list (x 1) (y 1)) x) => cannot conclude
        same: same (dep (list (x x)) (list (x x)) x) (dep (list (a x)) (list (b a)) b)
        differ: differ (lam x x) (lam y y) => `differs` fails
        has: has (bag (lam x x) 1) (lam y y)
        same: same (bag (lam x x) (lam y y)) (bag (lam z z))",
    );
    let theorem = |it| outcome(&format!("(step s (closed (lam x x)) closed) (theorem t {it} s)"));
    assert!(theorem("(closed (lam y y))").starts_with("0 valid"));
    assert!(theorem("(closed (lam y x))").contains("differs from step"));
}

#[test]
fn compares_sets_maps_and_text() {
    assert_cases(
        r#"same: same (set (list 1 2 1)) (set (cons 2 (list 1)))
        same: same (set (list 1 2)) (set (list 1)) => cannot conclude
        same: same (lam2 x y (set (list x y))) (lam2 y x (set (list x y)))
        same: same (map (list (x 1) (y 2) (x 3))) (map (list (y 2) (z zero) (x 1)))
        same: same (map (list (x zero) (x 1))) (map (list (x 1))) => cannot conclude
        closed: closed (map (list (x zero) (x y)))
        closed: closed (map (list (x 1))) => `closed` fails
        closed: closed (get x)
        same: same (say "é\"\\\n") (say (list 233 34 92 92 110))
        same: same (say "") (say (list))
        same: same (say "a") (say "b") => cannot conclude
        closed: closed (set "a") => found a string
        closed: closed (get zero) => is a constant of another sort"#,
    );
    assert!(step("", "same: same -1 -1").contains("with numbers int"));
    assert_eq!(outcome("(numbers nat)"), "1 malformed: the numbers of `own` are `int`");
}

#[test]
fn substitutes_without_capture() {
    assert_cases(
        "subst: subst (lam y (app x y)) x y (lam z (app y z))
        subst: subst (lam y (app x y)) x y (lam y (app y y)) => `substitutes` fails
        subst: subst (tlam a x) x (ty a) (tlam b (ty a))
        subst: subst (tlam a x) x (ty a) (tlam a (ty a)) => `substitutes` fails
        subst: subst (let (list (x x)) x) x 1 (let (list (x 1)) x)
        subst: subst (rec (list (y x)) y) x y (rec (list (z y)) z)
        subst: subst (rec (list (y x)) y) x y (rec (list (y y)) y) => `substitutes` fails
        subst: subst (vlam y x) x (v y) (vlam y (v y)) => `substitutes` fails
        subst: subst (vlam y x) x (v y) (vlam z (v y)) => `substitutes` fails
        subst: subst (map (list (x 1))) x 2 (map (list (x 1))) => `substitutes` fails",
    );
}

#[test]
fn renames_binders_to_fit_a_rule() {
    assert_cases(
        "lam: ok (list (x 1)) (lam x x) <- ok (list (y zero) (x 1)) y
        lam: ok (list (x 1)) (lam x 2) <- ok (list (y zero) (x 1)) 2
        lam: ok (list (x 1)) (lam x x) <- ok (list (y zero) (x 1)) x => `p0` does not fit
        lam: ok (list (x 1)) (lam x x) <- ok (list (x zero) (x 1)) x => `avoids` fails
        lam: ok (list) (lam x y) <- ok (list (y zero)) y => `p0` does not fit
        bodies: bodies (lam2 x y x) (lam2 y x y) <- same x x
        bodies: bodies (lam2 x y x) (lam2 y x y) <- same b b
        bodies: bodies (lam2 x y x) (lam2 y x x) <- same x x => `p0` does not fit
        bodies: bodies (lam2 x y x) (lam2 a b x) <- same x x => cannot conclude
        let: ok (list) (let (list (x 1) (y 2)) y) <- ok (list (y 1) (x 2)) x
        let: ok (list) (let (list (x 1)) y) <- ok (list (y 1)) y => 1 invalid",
    );
}

#[test]
fn tries_last_with_every_binder_renamed() {
    assert_cases(
        "inner: inner (list (app x (lam y y))) x
        inner: inner (list (app x (lam x x))) x
        inner: inner (list (app (lam x x) (lam x x)) x) (lam y y)
        inner: inner (list (app x (lam x x))) y => 1 invalid
        inner: inner (list (app (lam x y) (lam y y))) (lam y y) => 1 invalid
        let: ok (list) (let (list (x 1)) x) <- ok (list (x 1)) y => 1 invalid",
    );
}

#[test]
fn runs_functions_picks_and_sequences() {
    assert_cases(
        "var: ok (list (x 1) (y 2)) y
        var: ok (list (x 1)) y => `find` fails
        self: ok (list) this
        self: ok (list) that => cannot conclude
        twice: twice (list 1 2 3) (app 3 2)
        twice: twice (list 1 2 3) (app 3 4) => `equal` fails
        twice: twice (list) 1 => `pick` fails
        first: first (list zero 1 2) 1
        first: first (list zero 1 2) 2 => `head` fails
        first: first (list x 1) 1 => `head` fails
        first: first (list x 1) zero => `head` fails
        both: both (list) (list)
        both: both (list 1 2) (list 3) <- closed 1 <- closed 2 <- same 3 3
        both: both (list 1 2) (list 3) <- closed 1 <- same 3 3 => 1 invalid
        both: both (list 1 2) (list) <- closed 2 <- closed 1 => `equal` fails
        both: both (list) (list) <- closed 1 => `equal` fails
        loop: loop 1 => 2 unchecked: calls and choices are nested too deeply",
    );
}

/// Defines `$NAME0` as `first`, and each later one by `next`, where `@` is the one before.
fn chain(name: &str, first: &str, next: &str, last: usize) -> String {
    let body = |i: usize| next.replace('@', &format!("${name}{}", i - 1));
    let later: String = (1..=last).map(|i| format!("(def ${name}{i} tm {})", body(i))).collect();
    format!("(def ${name}0 tm {first}) {later}")
}

#[test]
fn keeps_sharing() {
    let defs = chain("a", "(app x y)", "(lam y (app @ (app y @)))", 200)
        + &chain("b", "(app y z)", "(lam z (app @ (app z @)))", 200);
    assert!(step(&defs, "subst: subst $a200 x y $b200").starts_with("0 valid"));
    assert!(step(&defs, "same: same $a200 $b200").contains("cannot conclude"));
}

#[test]
fn survives_deep_terms() {
    let same = |n| {
        let defs = chain("a", "x", "(tlam a @)", n) + &chain("b", "y", "(tlam b @)", n);
        step(&defs, &format!("same: same (lam x $a{n}) (lam y $b{n})"))
    };
    assert!(same(99_990).starts_with("0 valid"));
    assert!(same(100_001).contains("levels deep"));
    let binder = format!("(list {})", "(x 1)".repeat(99_990));
    let long = step("", &format!("closed: closed (let {binder} x)"));
    assert!(long.starts_with("0 valid") || long.contains("too much work"), "{long}");
}
