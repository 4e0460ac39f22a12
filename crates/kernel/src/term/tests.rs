use std::cell::Cell;
use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::index::Index;
use super::*;

static EXP: Sort = Sort { has_numbers: true, has_variables: true, ..Sort::new("exp") };
static APP: Form = Form::new("app", &[&EXP, &EXP], &EXP);
static LAM: Form =
    Form { binds: Some(Binder { variable: 0, scope: 1 }), ..Form::new("lam", &[&VAR, &EXP], &EXP) };
static TABLE: Form = Form { shape: Shape::Set, ..Form::new("table", &[&EXP], &EXP) };
static BIND_TY: Form = Form::new("bind", &[&VAR, &EXP, &EXP], &EXP);
static NO_TYS: Form = Form::new("env", &[], &EXP);

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(200)
    }
}

fn numbers() -> impl Strategy<Value = Vec<i64>> {
    prop::collection::vec(prop_oneof![-20..20_i64, -(1_i64 << 29)..1 << 29], 0..30)
}

fn table(terms: &mut Terms, numbers: &[i64]) -> (Term, BTreeSet<Term>) {
    let elements: Vec<Term> = numbers.iter().map(|&n| terms.int(n)).collect();
    (terms.collection(&TABLE, elements.clone()), elements.into_iter().collect())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn sets_agree_with_btree_set(a in numbers(), b in numbers()) {
        let mut terms = Terms::new(Domain::Int, u64::MAX);
        let ((left, left_model), (right, right_model)) = (table(&mut terms, &a), table(&mut terms, &b));
        prop_assert_eq!(left == right, left_model == right_model);
        let joined = terms.join(&TABLE, left, right).unwrap();
        prop_assert_eq!(joined, table(&mut terms, &[b, a].concat()).0);
        prop_assert_eq!(joined == right, left_model.is_subset(&right_model));
        let both: Vec<Term> = left_model.union(&right_model).copied().collect();
        prop_assert_eq!(&terms.elements(terms.set_of(joined).unwrap()).collect::<Vec<_>>(), &both);
        let set = terms.set_of(left).unwrap();
        for element in both {
            prop_assert_eq!(terms.contains(set, element), left_model.contains(&element));
            let rest = terms.collection(&TABLE, left_model.iter().copied().filter(|&other| other != element).collect());
            prop_assert_eq!(terms.remove(set, element).ok(), terms.set_of(rest));
        }
    }

    #[test]
    fn lookup_finds_the_first_binding(names in prop::collection::vec(0..40_u8, 0..120)) {
        let mut terms = Terms::new(Domain::Nat, 0);
        let mut env = terms.make(&NO_TYS, &[]);
        for (at, &name) in names.iter().enumerate() {
            let (x, value) = (terms.variable(&[b'A' + name]), terms.number(at.into()));
            env = terms.make(&BIND_TY, &[x, value, env]);
            for sought in (0..40).filter(|_| at % 7 == 0) {
                let expected = names[..=at].iter().rposition(|&name| name == sought).map(|at| terms.number(at.into()));
                let x = terms.variable(&[b'A' + sought]);
                prop_assert_eq!(terms.lookup(env, x), expected);
            }
        }
    }

    #[test]
    fn division_satisfies_its_definition(a in -40..40_i64, b in -9..9_i64, scale in prop_oneof![Just(1_i64), Just(1 << 40)]) {
        let mut terms = Terms::new(Domain::Int, u64::MAX);
        let (a, b) = (a * scale, b * scale);
        let [quotient, rest] = [b"div", b"mod"].map(|name| {
            let (operator, a, b) = (terms.operator(name).unwrap(), terms.int(a), terms.int(b));
            let result = terms.apply(operator, a, b).unwrap().unwrap();
            i64::try_from(&*terms.value(result).unwrap()).unwrap()
        });
        prop_assert_eq!(quotient * b + rest, a);
        let in_range = if b == 0 { quotient == 0 } else { rest.abs() < b.abs() && rest.signum() != -b.signum() };
        prop_assert!(in_range);
    }
}

#[test]
fn a_number_has_one_id_on_both_sides_of_the_inline_range() {
    let mut terms = Terms::new(Domain::Int, 0);
    let edge = 1 << 28;
    for (n, inline) in [
        (0, true),
        (edge - 1, true),
        (edge, false),
        (-edge, true),
        (-edge - 1, false),
        (i64::MAX, false),
        (i64::MIN, false),
    ] {
        let term = terms.int(n);
        assert_eq!(term, terms.number(n.into()));
        assert_eq!(*terms.value(term).unwrap(), n.into());
        assert_eq!(term.kind() == Kind::Small(n), inline);
        assert_eq!(term == Term::ZERO, n == 0);
    }
}

#[test]
fn large_arithmetic_is_paid_for_once() {
    let mut terms = Terms::new(Domain::Nat, 1000);
    let big = terms.number(dashu_int::IBig::ONE << 6400);
    let [plus, times] = [b"+", b"*"].map(|name| terms.operator(name).unwrap());
    let square = terms.apply(times, big, big).unwrap();
    assert_eq!(terms.budget, 1000 - 200 * 11 / 16 - 200 / 2);
    terms.budget = 11;
    assert_eq!(terms.apply(times, big, big), Ok(square));
    assert_eq!(terms.apply(plus, big, big), Err(OutOfWork));
    terms.budget = 12;
    let sum = terms.number(dashu_int::IBig::ONE << 6401);
    assert_eq!(terms.apply(plus, big, big), Ok(Some(sum)), "a known result takes no memory");
    assert_eq!(terms.declared_points().count(), 0);
}

#[test]
fn substitution_visits_only_where_the_variable_is_free() {
    let mut terms = Terms::new(Domain::Nat, u64::MAX);
    let (x, one) = (terms.variable(b"x"), terms.int(1));
    let closed = (0..1000).fold(x, |e, _| terms.make(&APP, &[e, e]));
    let closed = terms.make(&LAM, &[x, closed]);
    let e = terms.make(&APP, &[closed, x]);
    assert_eq!(terms.free_variables(e), Ok(x));
    terms.budget = 0;
    assert_eq!(terms.subst(e, x, one), Err(OutOfWork));
    terms.budget = 1;
    assert_eq!(terms.subst(e, x, one), Ok(terms.make(&APP, &[closed, one])));
}

#[test]
fn the_search_for_free_variables_pays_for_going_down() {
    let mut terms = Terms::new(Domain::Nat, 0);
    let e = (0..10).fold(Term::ZERO, |e, _| terms.make(&APP, &[e, e]));
    terms.budget = 8;
    assert_eq!(terms.free_variables(e), Err(OutOfWork));
    terms.budget = 9;
    assert_eq!(terms.free_variables(e), Ok(Term::NONE));
}

#[test]
fn a_union_remembers_its_parts_only_when_it_is_new() {
    let mut terms = Terms::new(Domain::Nat, u64::MAX);
    let [literal, one, two, three] =
        [&[1, 2][..], &[1], &[2], &[3]].map(|numbers| table(&mut terms, numbers).0);
    assert_eq!(terms.join(&TABLE, one, two), Ok(literal));
    let joined = terms.join(&TABLE, literal, three).unwrap();
    assert_eq!((terms.parts(literal), terms.parts(joined)), (None, Some([literal, three])));
}

#[test]
fn values_with_one_hash_stay_apart() {
    let mut index = Index::default();
    let hash = index.hash("same");
    assert_eq!(index.intern(hash, 0, |_| false), 0);
    assert_eq!(index.intern(hash, 1, |_| false), 1);
    assert_eq!(index.intern(hash, 2, |at| at == 1), 1);
    assert_eq!(index.find("same", |at| at == 1), Some(1));
    assert_eq!(index.find("same", |_| false), None);
}

#[test]
fn different_values_are_seldom_compared() {
    let (mut index, comparisons) = (Index::default(), Cell::new(0));
    for value in 0..1000 {
        index.intern(index.hash(value), value, |at| {
            comparisons.update(|count| count + 1);
            at == value
        });
    }
    assert!(comparisons.get() < 1000, "{comparisons:?}");
}

#[test]
#[should_panic(expected = "fewer than 2^29 terms")]
fn an_index_never_spills_into_the_next_kind() {
    Term::node(1 << 29);
}

#[test]
fn small_arithmetic_is_free_and_is_not_remembered() {
    let mut terms = Terms::new(Domain::Nat, 0);
    let (plus, two) = (terms.operator(b"+").unwrap(), terms.int(2));
    assert_eq!(terms.apply(plus, two, two), Ok(Some(terms.int(4))));
    assert!(terms.results.is_empty());
}

#[test]
fn declared_operators_list_their_points() {
    let mut terms = Terms::new(Domain::Nat, 0);
    let (f, [a, b, c]) = (terms.declare(b"f").unwrap(), [1, 2, 3].map(|n| terms.int(n)));
    assert!(terms.define(f, [a, b, c]) && !terms.define(f, [a, b, a]));
    assert_eq!(Vec::from_iter(terms.declared()), [f]);
    assert_eq!(Vec::from_iter(terms.declared_points()), [[f, a, b, c]]);
    assert_eq!(terms.name(f), Some("f"));
    assert_eq!(terms.declare(b"f"), None);
}

#[test]
fn names_are_numbered_in_order_of_arrival() {
    let mut names = Names::default();
    let numbers = ["é", "ab", "é", "a"].map(|name| names.intern(name.as_bytes()));
    assert_eq!(numbers, [(0, true), (1, true), (0, false), (2, true)]);
    assert_eq!([0, 1, 2].map(|at| names.get(at)), ["é", "ab", "a"]);
    assert_eq!((names.find(b"a"), names.find(b"b")), (Some(2), None));
}

#[test]
fn variables_and_domains_keep_their_names() {
    let mut terms = Terms::default();
    let x = terms.variable(b"x");
    assert_eq!([x, Term::ZERO].map(|term| terms.name(term)), [Some("x"), None]);
    assert_eq!([Domain::Nat, Domain::Int].map(Domain::name), ["nat", "int"]);
}

#[test]
fn equal_nodes_get_one_id_however_they_are_found() {
    let (mut rng, mut terms) = (fastrand::Rng::with_seed(1), Terms::new(Domain::Nat, 0));
    let (mut made, mut model) =
        (vec![terms.int(0), terms.variable(b"x")], std::collections::HashMap::new());
    for _ in 0..20_000 {
        let form = [&APP, &LAM][rng.usize(..2)];
        let range = made.len().min(rng.usize(1..100));
        let args = [0, 1].map(|_| made[rng.usize(..range)]);
        let (term, fresh) = (terms.make(form, &args), Term::node(model.len()));
        assert_eq!(term, *model.entry((form, args)).or_insert(fresh));
        made.extend((term == fresh).then_some(term));
    }
    assert!((1000..19_000).contains(&model.len()));
}

#[test]
fn a_declared_binder_hides_its_variable_in_its_scope_alone() {
    static LET: Form = Form {
        binds: Some(Binder { variable: 0, scope: 2 }),
        ..Form::new("let", &[&VAR, &EXP, &EXP], &EXP)
    };
    let mut terms = Terms::new(Domain::Nat, u64::MAX);
    let (x, y, one) = (terms.variable(b"x"), terms.variable(b"y"), terms.int(1));
    for (before, free, after) in [
        ([x, x, x], vec![x], [x, one, x]),
        ([x, y, x], vec![y], [x, y, x]),
        ([y, x, x], vec![x], [y, one, one]),
        ([y, y, x], vec![x, y], [y, y, one]),
        ([x, one, x], vec![], [x, one, x]),
    ] {
        let e = terms.make(&LET, &before);
        let found = terms.free_variables(e).unwrap();
        assert_eq!(Vec::from_iter(terms.elements(found)), free);
        assert_eq!(terms.subst(e, x, one), Ok(terms.make(&LET, &after)));
    }
}

#[test]
fn substitution_is_undefined_on_capture_and_where_the_sort_does_not_fit() {
    static LABELS: Form = Form { shape: Shape::Set, ..Form::new("labels", &[&VAR], &EXP) };
    static FIELD: Form = Form::new("field", &[&VAR, &EXP], &EXP);
    let mut terms = Terms::new(Domain::Nat, u64::MAX);
    let ([x, y, z], one) = ([b"x", b"y", b"z"].map(|it| terms.variable(it)), terms.int(1));
    let shapes: [fn(&mut Terms, Term, Term) -> Term; 6] = [
        |terms, it, y| terms.make(&LAM, &[y, it]),
        |terms, it, y| {
            let constant = terms.make(&LAM, &[y, y]);
            terms.make(&APP, &[constant, it])
        },
        |terms, it, y| terms.make(&FIELD, &[it, y]),
        |terms, it, y| terms.make(&FIELD, &[y, it]),
        |terms, it, y| terms.collection(&LABELS, vec![it, y]),
        |terms, it, y| terms.collection(&TABLE, vec![it, y]),
    ];
    // For each shape, the values with which it is undefined.
    for (shape, refused) in shapes.into_iter().zip([&[y][..], &[], &[one], &[], &[one], &[]]) {
        for v in [y, z, one] {
            let (e, result) = (shape(&mut terms, x, y), shape(&mut terms, v, y));
            let expected = (!refused.contains(&v)).then_some(result);
            assert_eq!(terms.substitute(e, x, v), Ok(expected));
            let (twice, both) = (terms.make(&APP, &[e, e]), terms.make(&APP, &[result, result]));
            assert_eq!(terms.substitute(twice, x, v), Ok(expected.map(|_| both)));
        }
    }
}

#[test]
fn a_notation_is_a_level_and_then_symbols_and_arguments() {
    use Piece::{Argument, Symbols};
    let notation = Notation::parse(3, "⟨{1}{3:8} → {2}{x}").unwrap();
    let [first, second, third] = [(0, 0), (2, 8), (1, 0)].map(|(at, level)| Argument { at, level });
    assert_eq!(
        notation.pieces(),
        [Symbols("⟨"), first, second, Symbols(" → "), third, Symbols("{x}")]
    );
    assert_eq!(notation.level, 3);
    assert!(Notation::parse(0, "{1}".repeat(34).leak()).is_none());
}
