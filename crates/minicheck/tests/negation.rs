//! Negation: wildcards, tables and negated premises.

/// Each line has some items, a judgment in square brackets, and its rule with the premises. After
/// `=>` it says why that is refused, if it is. A `?` is short for `$?`.
#[track_caller]
fn assert_cases(cases: &str) {
    for line in cases.lines().map(str::trim) {
        let (case, expected) = line.split_once(" => ").unwrap_or((line, "0 valid"));
        let [before, judgment, rule] = case.split(['[', ']']).collect::<Vec<_>>()[..] else {
            panic!()
        };
        let items = format!("{before} (step s ({judgment}) {rule}) (theorem t ({judgment}) s)");
        let file = format!("(certificate (version 1) (system no) {items})").replace('?', "$?");
        let outcome = match minicheck::check(file.as_bytes(), Some(include_str!("no.sexp"))) {
            Ok(accepted) => format!("0 {accepted}"),
            Err(refusal) => format!("{} {refusal}", refusal.exit_code()),
        };
        assert!(outcome.contains(expected), "{line}\n{outcome}");
    }
}

#[test]
fn checks_that_a_table_is_closed() {
    assert_cases(
        "[table (list ((step zero ?1) (list)))] closed
        [table (list ((step ?1 ?2) (list (step (app zero ?1) ?1))))] closed
        [table (list ((step ?1 ?2) (list (step (app ?1 ?1) ?2))))] closed => `drop`: it could conclude
        [table (list ((same ?1 (app ?1 ?1)) (list)))] closed
        [table (list ((other red ?1) (list (other red green))))] closed
        [table (list ((other ?1 ?2) (list (other red green))))] closed => could conclude (other green red)
        [table (list ((small 2) (list)))] closed
        [table (list ((small ?1) (list)))] closed => could conclude (small $?1)",
    );
}

#[test]
fn splits_on_a_constant_of_the_conclusion() {
    assert_cases(
        "[table (list ((warm ?1 ?2) (list (warm red red) (warm red green))))] closed
        [table (list ((warm ?1 ?2) (list (warm red red))))] closed => could conclude (warm red green)",
    );
}

#[test]
fn leaves_doubtful_conditions_undecided() {
    assert_cases(
        "[table (list ((sub (app x x) y zero) (list)))] closed
        [table (list ((sub (app x x) (use y) zero) (list)))] closed => could conclude
        [table (list ((mixed ?1 (app x zero)) (list)))] closed
        [table (list ((mixed ?1 (app x ?1)) (list)))] closed => could conclude",
    );
}

#[test]
fn ignores_names_in_entries_that_do_not_count() {
    assert_cases(
        "[table (list ((step (map (list (1 #1))) ?1) (list (step zero #1))))] closed
        [table (list ((step (map (list (1 1) (1 #1))) ?1) (list (step zero #1))))] closed => question lacks",
    );
}

#[test]
fn tries_every_spelling() {
    assert_cases(
        "[table (list ((body (lam x x) zero) (list)))] closed
        [table (list ((body (lam x x) y) (list)))] closed => could conclude (body (lam x x) y)
        [table (list ((body (lam x y) ?1) (list (body (lam x y) y))))] closed
        [table (list ((body (lam x x) ?1) (list (body (lam x x) #1))))] closed => a name that its question lacks
        [table (list ((same a ?1) (list (same a a) (same a b))))] closed => 2 unchecked: (same a b) has a name
        [table (list ((same a ?1) (list (same a b))))] closed => could conclude (same a a)
        [table (list ((binder (lam x x) y) (list)))] closed => could conclude (binder (lam x x) y)
        [table (list ((same ?1 ?1) (list (same (lam x ?1) ?2))))] closed => could conclude
        [table (list ((knot zero) (list)) ((same ?1 ?2) (list (same ?1 ?1))))] closed => could conclude (knot zero)",
    );
}

#[test]
fn checks_negated_premises() {
    let table = "(step a (table (list ((step zero ?1) (list)) ((step 1 2) (list)))) closed)";
    let fact = "(step a (step (app zero 1) 1) drop)";
    assert_cases(&format!(
        "{table} (step n (not (step zero ?7)) by_table a) [normal zero] normal n => does not fit
        {table} (step n (not (step zero ?1)) by_table a) [normal zero] normal n
        {table} (step n (not (step 1 2)) by_table a) [normal 1] normal n => does not fit
        {table} [not (step 1 ?1)] by_table a => no entry has these answers
        {table} [only (step zero ?7) (list)] by_table a
        {table} [only (step 1 2) (list (step 1 2))] by_table a => no entry has these answers
        {table} [table (list)] closed a => no judgment of the system's own
        {fact} [not (step 1 2)] by_table a => which is a table
        {fact} [table (list ((normal (app zero 1)) (list)))] closed a
        {fact} [table (list ((normal (app zero 2)) (list)))] closed a => `normal`: it could conclude
        {fact} [table (list ((normal (app zero 1)) (list)) ((all (list 1 (app zero 1))) (list)))] closed a
        {fact} [table (list ((normal (app zero 1)) (list)) ((all (list 1)) (list)))] closed a => `all`: it could"
    ));
}

#[test]
fn keeps_wildcards_in_their_places() {
    assert_cases(
        "[same ?1 ?1] same => the rule cannot conclude
        [same zero zero] closed => the rule cannot conclude
        [not ?1] by_table => is not of the sort `:fact`
        [not (not (same 1 2))] by_table => is no fact
        [table ?1] closed => is not of the sort `:entries`
        [not (same ?268435456 1)] by_table => is not defined
        (def $q :fact (same 1 2)) (def $a :answers (list)) [table (cons ($q $a) (list))] closed",
    );
}

#[test]
fn solves_a_sum_for_one_summand() {
    assert_cases(
        "[table (list ((sum ?1 2 5) (list (sum 3 2 5))))] closed
        [table (list ((sum 2 ?1 5) (list (sum 2 3 5))))] closed
        [table (list ((sum ?1 2 5) (list)))] closed => could conclude (sum 3 2 5)
        (numbers nat) [table (list ((sum ?1 2 1) (list)))] closed
        (numbers int) [table (list ((sum ?1 2 1) (list)))] closed => could conclude (sum -1 2 1)
        [table (list ((sum ?1 ?1 4) (list)))] closed => could conclude (sum $?1 $?1 4)
        [table (list ((sum ?1 2 ?2) (list)))] closed => could conclude (sum $?1 2 $?2)
        [table (list ((times ?1 2 6) (list)))] closed => could conclude (times $?1 2 6)",
    );
}

#[test]
fn keeps_wildcards_apart_from_defs() {
    assert_cases(
        "(def ?1 tm zero) [same ?1 zero] same
        (def $a tm ?1) (def ?x tm zero) (def ?268435456 tm zero) [same ?x ?268435456] same
        (def $a tm ?1) (def ?1 tm zero) [same 1 1] same => after the first wildcard
        (def $a tm ?1) (def ?02 tm zero) [same 1 1] same => after the first wildcard
        (def ?1 tm ?1) [same 1 1] same
        [table (list ((same ?01 (app ?1 ?1)) (list)))] closed",
    );
}
