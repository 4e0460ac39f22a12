use super::rules::subtyping::SUBTYPE;
use super::*;
use crate::term::{Term, Terms};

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
