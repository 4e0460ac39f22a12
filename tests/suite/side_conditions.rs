//! The library of side conditions, at sorts that no built-in system has.

use certcheck::check;

use crate::support::{in_repository, prover_in, read};

const SYNTAX: &str = "
    sort exp with numbers, variables, operators;
    form exp: let variable exp exp binds 1 in 3;
    form exp: assign variable exp;
    form exp: typed exp ty;
    form exp: set exp ...;
    form exp: match arm;
    form exp: unit;
    sort arm; form arm: (exp variable) binds 2 in 1;
    sort ty with variables; form ty: all variable ty binds 1 in 2;
    sort map; sort pair; form map: map pair ...; form pair: (exp exp);
    environment store of exp;";

/// `ok`, or the message for a step that claims `condition` of these terms of these sorts.
fn outcome(condition: &str, sorts: &str, terms: &str) -> String {
    let metas = Vec::from_iter((0..sorts.split(' ').count()).map(|at| format!("a{at}"))).join(" ");
    let condition =
        if condition.contains(' ') { condition.to_owned() } else { format!("{condition} {metas}") };
    let prover =
        prover_in("c", &format!("{SYNTAX} judgment it {sorts}; r: |- it {metas} if {condition};"));
    let text = format!(
        "(certificate (version 1) (system c) (step s (it {terms}) r) (theorem t (it {terms}) s))"
    );
    let report = check(text.as_bytes(), &prover.options);
    report
        .errors()
        .first()
        .map_or("ok".to_owned(), |error| error.message().replace("step `s`: ", ""))
}

#[test]
fn substitution_goes_by_the_declared_binders() {
    for (terms, expected) in [
        ("(let x x x) x 1 (let x 1 x)", "ok"),
        ("(let y x (+ x y)) x 1 (let y 1 (+ 1 y))", "ok"),
        ("(let y x 0) x y (let y y 0)", "ok"),
        ("(let y 0 x) x y (let y 0 y)", "would capture a variable"),
        ("(let y 0 x) x y (let z 0 y)", "would capture a variable"),
        ("(let x x (let y 0 x)) x y (let x y (let y 0 x))", "ok"),
        ("(match (x x)) x 1 (match (x x))", "ok"),
        ("(match (x y)) x (+ y 1) (match ((+ y 1) y))", "would capture a variable"),
        ("(typed 0 (all y x)) x y (typed 0 (all y y))", "would capture a variable"),
        ("(assign x x) x y (assign y y)", "ok"),
        ("(assign x x) x 1 (assign x 1)", "`x` stands where that cannot"),
        ("(typed x x) x 1 (typed 1 x)", "`x` stands where that cannot"),
        ("(set x 1 y (+ x x)) x 1 (set y 1 (+ 1 1))", "ok"),
        ("(set x 1 2) x (set 3 4) (set 2 1 (set 4 3))", "ok"),
        ("(set (let y 0 x) 1) x y (set (let y 0 y) 1)", "would capture a variable"),
        ("(+ x x) x 1 (+ 1 x)", "gives something else"),
    ] {
        let found = outcome("substitutes", "exp variable exp exp", terms);
        assert!(found.ends_with(expected), "{terms}: {found}");
    }
    for (terms, expected) in [
        ("(typed 0 a) a (all b b) (typed 0 (all b b))", "ok"),
        ("(set a 1) a (all b b) (set a 1)", "`a` stands where that cannot"),
        ("a a (all b b) a", "`a` stands where that cannot"),
    ] {
        let found = outcome("substitutes", "exp variable ty exp", terms);
        assert!(found.ends_with(expected), "{terms}: {found}");
    }
}

#[test]
fn each_general_condition_holds_and_fails() {
    for (condition, sorts, right, wrong, reason) in [
        ("equal", "exp exp", "(set 1 2) (set 2 1)", "1 2", "needs: 1 = 2"),
        ("differs", "exp exp", "x y", "x x", "needs: x ≠ x"),
        ("free", "variable exp", "x (set 1 2 x)", "x (let x 1 x)", "x ∈ FV("),
        ("not_free", "variable exp", "x (match (x x))", "x (assign x 1)", "x ∉ FV("),
        ("closed", "exp", "(set 1 2 (let x 1 x))", "(set 1 2 x)", "is closed"),
        ("computes + a0 1 a1", "exp exp", "2 3", "x 3", "`+` needs two numbers"),
        ("computes < a0 a1 1", "exp exp", "2 3", "3 3", "3 < 3 = 0, not 1"),
        ("not_member", "exp exp", "1 (set 2)", "1 2", "needs: 1 ∉ 2"),
        ("not_member", "exp exp", "1 (set)", "1 (set 1 2)", "needs: 1 ∉ {1, 2}"),
        ("subset", "exp exp", "(set 1) (set 1 2)", "unit (set)", "must both be collections"),
        ("unites", "exp exp exp", "(set 1) (set 2) (set 1 2)", "(set 1) 2 (set 1 2)", "∪"),
        ("inserts", "exp exp exp", "1 (set 2) (set 1 2)", "1 x (set 1)", "insert(1, x)"),
        ("singleton", "exp exp", "(set) (set (set))", "1 (set 1 2)", "has only 1"),
        ("functional", "map", "(map (1 2) (2 2))", "(map (1 2) (2 2) (1 3))", "one entry for each"),
        (
            "lookup a0 a1 n",
            "store variable",
            "(env (x 1)) x",
            "(env (x y)) x",
            "bound to `y`, not `n`",
        ),
        (
            "lookup a0 a1 (+ e e)",
            "store variable",
            "(env (x (+ 1 1))) x",
            "(env (x (+ 1 2))) x",
            "not `1 + 1`",
        ),
        (
            "updates",
            "store variable exp store",
            "(env (y 1) (x 2) (x 3)) x 4 (env (y 1) (x 4) (x 3))",
            "(env (x 2)) x 4 (env (x 4) (x 2))",
            "[x ↦ 4]",
        ),
        (
            "updates",
            "store variable exp store",
            "(env (y 1)) x 4 (env (x 4) (y 1))",
            "(env) x 4 (env)",
            "∅[x ↦ 4]",
        ),
    ] {
        assert_eq!(outcome(condition, sorts, right), "ok", "{condition} {right}");
        let found = outcome(condition, sorts, wrong);
        assert!(found.contains(reason), "{condition} {wrong}: {found}");
    }
}

#[test]
fn a_premise_for_each_element_needs_a_collection() {
    let prover =
        prover_in("c", &format!("{SYNTAX} judgment it exp; r: it a for set a in e |- it e;"));
    let text = "(certificate (version 1) (system c) (step s (it 1) r) (theorem t (it 1) s))";
    let report = check(text.as_bytes(), &prover.options);
    assert_eq!(report.errors()[0].message(), "step `s`: `r` needs a collection, and `1` is none");
}

#[test]
fn the_manual_lists_the_library() {
    use certcheck_kernel::Test;
    let page = |name| read(&in_repository(format!("docs/reference/{name}.md")));
    let manual = page("system-files") + &page("core");
    for primitive in certcheck_systems::conditions::GROUPS.into_iter().flatten() {
        let start = format!("\n| `{} ", primitive.keyword);
        let (_, row) = manual.split_once(&start).unwrap_or_else(|| panic!("{start}"));
        let (args, rest) = row.split_once('`').unwrap();
        assert_eq!(args.split(' ').count(), primitive.slots.len(), "{start}");
        let computes = matches!(primitive.test, Test::Function(_) | Test::Choice);
        assert_eq!(rest.starts_with(" ⇐"), computes, "{start}");
    }
}
