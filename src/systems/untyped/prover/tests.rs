//! The subtyping decision against brute force.

use super::*;
use crate::builtin::afp::{AND, ARROW, SUBTYPE, TOP};
use crate::kernel::{Lemmas, System, Verdict};
use crate::search::{Failure, Proofs};
use crate::term::{Domain, Form, Term, Terms};

/// Small types, closed under taking parts, with both sides of `sub_dist` among them.
fn small_types(system: &System, terms: &mut Terms) -> Vec<Term> {
    let atoms = vec![terms.int(0), terms.int(1), terms.make(&TOP, &[])];
    let mut all = |form: &'static Form, left: &[Term], right: &[Term]| -> Vec<Term> {
        let pairs = left.iter().flat_map(|&a| right.iter().map(move |&b| [a, b]));
        let allowed = |pair: &[Term; 2]| {
            !system.without_numbers.contains(&form) || !pair.iter().any(|side| side.is_number())
        };
        pairs.filter(allowed).map(|pair| terms.make(form, &pair)).collect()
    };
    let (arrows, ands) = (all(&ARROW, &atoms, &atoms), all(&AND, &atoms, &atoms));
    let two_arrows = all(&AND, &arrows, &arrows);
    let larger = [
        all(&ARROW, &atoms, &ands),
        all(&ARROW, &ands, &atoms[..1]),
        all(&ARROW, &arrows[..2], &atoms[..1]),
        all(&AND, &atoms, &arrows[..2]),
    ];
    [atoms, arrows, ands, two_arrows, larger.concat()].concat()
}

/// Applies each rule to everything until nothing more follows. Middle types stay among `types`.
fn closure(system: &str, terms: &Terms, types: &[Term]) -> Vec<Vec<bool>> {
    let index = |ty: Term| types.iter().position(|&other| other == ty).unwrap();
    let split = |form| -> Vec<Option<(usize, usize)>> {
        types.iter().map(|&ty| terms.args(ty, form).map(|[a, b, _]| (index(a), index(b)))).collect()
    };
    let (arrow, and, count) = (split(&ARROW), split(&AND), types.len());
    let mut below = vec![vec![false; count]; count];
    loop {
        let mut grew = false;
        for (a, b) in (0..count).flat_map(|a| (0..count).map(move |b| (a, b))) {
            let follows = below[a][b]
                || a == b
                    && (system != "intersect"
                        || terms.node(types[a]).is_none_or(|node| node.form == &TOP))
                || arrow[a].is_some() && terms.args(types[b], &TOP).is_some()
                || and[a].is_some_and(|(left, right)| b == left || b == right)
                || and[b].is_some_and(|(left, right)| below[a][left] && below[a][right])
                || arrow[a].zip(arrow[b]).is_some_and(|((i, o), (j, p))| {
                    below[j][i] && below[o][p] && (system != "afp" || below[i][j] && below[p][o])
                })
                || system != "afp"
                    && and[a]
                        .and_then(|(left, right)| arrow[left].zip(arrow[right]))
                        .zip(arrow[b])
                        .is_some_and(|(((i, o), (j, p)), (input, output))| {
                            i == input && j == input && and[output] == Some((o, p))
                        })
                || (0..count).any(|middle| below[a][middle] && below[middle][b]);
            grew |= follows && !below[a][b];
            below[a][b] = follows;
        }
        if !grew {
            return below;
        }
    }
}

/// `coppo` has no `sub_inter_r`, but derives it by `sub_idem` and `sub_inter_mono`.
#[test]
fn subtyping_proves_all_that_the_rules_do_and_only_what_the_kernel_accepts() {
    for name in ["afp", "intersect", "coppo"] {
        let system = crate::builtin::named(name).unwrap();
        let mut terms = Terms::new(Domain::Nat, 0);
        let types = small_types(system, &mut terms);
        let derivable = closure(name, &terms, &types);
        let (mut proofs, mut roots) = (Proofs::new(system, terms, u32::MAX), Vec::new());
        for (a, b) in (0..types.len()).flat_map(|a| (0..types.len()).map(move |b| (a, b))) {
            match subtyping(&mut proofs, &SUBTYPE, types[a], types[b]) {
                Ok(proof) => {
                    assert_eq!(
                        proofs.judgment(proof),
                        crate::kernel::Judgment::new(&SUBTYPE, &[types[a], types[b]])
                    );
                    roots.push(proof);
                }
                Err(failure) => assert!(
                    matches!(failure, Failure::Refuted(_)) && !derivable[a][b],
                    "{name}: {a} <: {b}"
                ),
            }
        }
        assert!(roots.len() > 3 * types.len());
        let findings = proofs.into_certificate(&roots).check(Lemmas::Forbidden).unwrap();
        assert_eq!(findings.verdict(), Verdict::Valid, "{findings:?}");
    }
}
