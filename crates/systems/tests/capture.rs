use fastrand::Rng;

use certcheck_kernel::term::{Domain, OutOfWork, Term, Terms};
use certcheck_systems::afp::{APP, IF, LAM, PRIM};

fn variables(terms: &mut Terms) -> [Term; 3] {
    [b"x", b"y", b"z"].map(|name| terms.variable(name))
}

fn random_expression(terms: &mut Terms, random: &mut Rng, depth: u8) -> Term {
    let (variable, plus) = (variables(terms)[random.usize(..3)], terms.operator(b"+").unwrap());
    let kind = random.u8(..if depth == 0 { 3 } else { 10 });
    let mut part = || random_expression(terms, random, depth - 1);
    let (form, args) = match kind {
        0 => return Term::ZERO,
        1..=2 => return variable,
        3..=6 => (&LAM, [variable, part(), Term::NONE]),
        7 => (&APP, [part(), part(), Term::NONE]),
        8 => (&PRIM, [plus, part(), part()]),
        _ => (&IF, [part(), part(), part()]),
    };
    terms.make(form, &args)
}

/// For each free occurrence of `x` in `e`, the variables that are bound there.
fn occurrences(terms: &Terms, e: Term, x: Term) -> Vec<Vec<Term>> {
    match (terms.args(e, &LAM), terms.node(e)) {
        (Some([bound, ..]), _) if bound == x => Vec::new(),
        (Some([bound, body, _]), _) => {
            let inner = occurrences(terms, body, x).into_iter();
            inner.map(|binders| [binders, vec![bound]].concat()).collect()
        }
        (_, Some(node)) => node.args.iter().flat_map(|&arg| occurrences(terms, arg, x)).collect(),
        _ => Vec::from_iter((e == x).then(Vec::new)),
    }
}

#[test]
fn capture_agrees_with_a_naive_walk() {
    // One store for all, so that an answer that is remembered under the wrong key shows.
    let (terms, random) = (&mut Terms::new(Domain::Nat, u64::MAX), &mut Rng::with_seed(1));
    let mut counts = [0; 2];
    for _ in 0..2000 {
        let [e, v] = [5, 2].map(|depth| random_expression(terms, random, depth));
        for x in variables(terms) {
            let is_free_in_v = |&y: &Term| !occurrences(terms, v, y).is_empty();
            let expected = occurrences(terms, e, x).iter().flatten().any(is_free_in_v);
            assert_eq!(terms.captures(e, x, v), Ok(expected));
            counts[usize::from(expected)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count >= 300), "{counts:?}");
}

/// `λy. x`, doubled so many times.
fn doubled(terms: &mut Terms, times: u64) -> Term {
    let [x, y, _] = variables(terms);
    (0..times).fold(terms.make(&LAM, &[y, x]), |e, _| terms.make(&APP, &[e, e]))
}

#[test]
fn capture_visits_a_shared_term_once() {
    for times in [200, 100_000] {
        let terms = &mut Terms::new(Domain::Nat, 10 * times);
        let ([x, y, z], e) = (variables(terms), doubled(terms, times));
        assert_eq!(terms.captures(e, x, y), Ok(true));
        assert_eq!(terms.captures(e, x, z), Ok(false));
        terms.budget = 0;
        assert_eq!(terms.captures(e, x, y), Ok(true), "an answer is remembered");
    }
}

#[test]
fn capture_pays_for_each_node_and_is_right_after_running_out() {
    let terms = &mut Terms::new(Domain::Nat, u64::MAX);
    let ([x, y, _], e) = (variables(terms), doubled(terms, 200));
    terms.free_variables(e).unwrap();
    for budget in [0, 199, 300] {
        terms.budget = budget;
        assert_eq!(terms.captures(e, x, y), Err(OutOfWork));
    }
    terms.budget = 400;
    assert_eq!(terms.captures(e, x, y), Ok(true));
}
