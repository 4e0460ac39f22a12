use certcheck_kernel::library::environments;
use certcheck_kernel::term::{self, OutOfWork, Term, Terms};
use certcheck_kernel::*;
use certcheck_systems::afp::{BIND_VAL, NO_VALS, SUBTYPE, VAL_LE};
use certcheck_systems::conditions::indices::{instantiate, shift};
use certcheck_systems::system_f::ARROW;
use certcheck_systems::{AFP, SYSTEMS};

/// The order of three steps, given as pairs of a step and its one premise.
fn order(edges: &[(usize, usize)]) -> Result<Vec<usize>, Refusal> {
    let mut certificate = Certificate::new(&AFP, Terms::default());
    for _ in 0..3 {
        certificate.steps.add_node(Step { judgment: Judgment::new(&SUBTYPE, &[]), rule: None });
    }
    for &(step, premise) in edges {
        certificate.set_premises(StepId::new(step), &[StepId::new(premise)]);
    }
    Ok(certificate.premises_first()?.into_iter().map(StepId::index).collect())
}

#[test]
fn premises_come_first_whichever_way_the_edges_point() {
    assert_eq!(order(&[(1, 0), (2, 1)]), Ok(vec![0, 1, 2]));
    assert_eq!(order(&[(0, 1), (1, 2)]), Ok(vec![2, 1, 0]));
    assert_eq!(order(&[(0, 2), (1, 0)]), Ok(vec![2, 0, 1]));
    assert_eq!(order(&[(1, 0), (2, 2)]), Err(Refusal::Cycle(StepId::new(2))));
}

#[test]
fn a_judgment_lists_its_arguments_without_padding() {
    assert_eq!(Judgment::new(&SUBTYPE, &[Term::ZERO; 2]).args(), [Term::ZERO; 2]);
}

#[test]
fn a_system_finds_only_its_own_rules() {
    assert_eq!(
        AFP.rule("sub_fun").map(|rule| (rule.name, rule.premises.len())),
        Some(("sub_fun", 4))
    );
    assert!(AFP.rule("sub_dist").is_none());
}

#[test]
fn a_comparison_of_environments_is_whole_or_refused() {
    let mut terms = Terms::default();
    let empty = terms.make(&NO_VALS, &[]);
    let [x, y, z] = [b"x", b"y", b"z"].map(|name| terms.variable(name));
    let full =
        [x, y, z].iter().fold(empty, |rest, &x| terms.make(&BIND_VAL, &[x, Term::ZERO, rest]));
    for compare in [environments::changes, environments::changes_from] {
        for budget in 0..5 {
            terms.budget = budget;
            let expected = if budget < 3 { Err(OutOfWork) } else { Ok(3) };
            assert_eq!(compare(&mut terms, full, empty).map(|all| all.len()), expected);
        }
    }
}

#[test]
fn a_lemma_fails_only_where_lemmas_are_forbidden() {
    let verdicts = |name| {
        let mut certificate = Certificate::new(&AFP, Terms::default());
        let judgment = Judgment::new(&VAL_LE, &[Term::ZERO; 2]);
        certificate.steps.add_node(Step { judgment, rule: AFP.rule(name) });
        assert_eq!(certificate.steps[StepId::new(0)].rule_name(), name);
        [Lemmas::Allowed, Lemmas::Forbidden].map(|lemmas| {
            let findings = certificate.check(lemmas).unwrap();
            (
                findings.verdict(),
                findings.failed_steps().first().map(|failed| failed.1),
                findings.holes().len(),
            )
        })
    };
    let valid = (Verdict::Valid, None, 0);
    assert_eq!(verdicts("val_le_refl"), [valid, (Verdict::Invalid, Some(RuleError::Lemma), 0)]);
    assert_eq!(verdicts("vnat_le"), [valid; 2]);
    assert_eq!(verdicts("sorry"), [(Verdict::Incomplete, None, 1); 2]);
}

#[test]
fn a_theorem_fails_unless_its_step_states_it() {
    let mut certificate = Certificate::new(&AFP, Terms::default());
    let judgments = [0, 1].map(|n| Judgment::new(&SUBTYPE, &[certificate.terms.int(n); 2]));
    let step = certificate.steps.add_node(Step { judgment: judgments[0], rule: None });
    certificate.theorems.extend(judgments.map(|judgment| Theorem { judgment, step }));
    let findings = certificate.check(Lemmas::Allowed).unwrap();
    assert_eq!((findings.verdict(), findings.failed_theorems()), (Verdict::Invalid, &[1][..]));
}

#[test]
fn every_theory_says_what_it_is_and_where_it_comes_from() {
    for rule in SYSTEMS.iter().flat_map(|system| system.rules) {
        let theory = rule.theory;
        assert!(!theory.title.is_empty() && !theory.source.is_empty(), "{}", rule.name);
    }
}

#[test]
fn a_type_remembered_for_one_argument_is_not_used_for_another() {
    let mut terms = Terms::new(term::Domain::Int, 1000);
    let arrow = |terms: &mut Terms, indices: [i64; 2]| {
        let indices = indices.map(|index| terms.int(index));
        terms.make(&ARROW, &indices)
    };
    let body = arrow(&mut terms, [0, 1]);
    for n in [5, 7] {
        let argument = terms.int(n);
        assert_eq!(instantiate(&mut terms, body, argument), Ok(arrow(&mut terms, [n, 0])));
        assert_eq!(shift(&mut terms, body, n), Ok(arrow(&mut terms, [n, n + 1])));
    }
}

#[test]
fn a_set_of_two_has_its_elements_as_halves() {
    let mut terms = Terms::new(term::Domain::Int, 1000);
    let [x, y] = [b"x", b"y"].map(|name| terms.variable(name));
    let both = terms.union(y, x).unwrap();
    assert_eq!((terms.halves(both), terms.halves(x)), (Some([x, y]), None));
}
