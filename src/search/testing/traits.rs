//! The traits of a case, as numbers. One that has a new trait is worth varying.

use std::hash::BuildHasher;

use foldhash::HashSet;
use foldhash::quality::FixedState;

use super::places::Places;
use crate::search::rule_search::pair;
use crate::search::{Proof, Proofs};
use crate::term::{Form, Node, Piece, Shape, Term, Terms};

/// How many steps of a case, and how many of its terms, are looked at.
const MAX_LOOKED_AT: usize = 1000;

/// It is even, as the traits of terms are.
pub fn hash(value: impl std::hash::Hash) -> u64 {
    FixedState::with_seed(0).hash_one(value) & !1
}

/// Adds the pairs of rules in these derivations, and about how often each rule is used. It gives
/// the positions of those rules.
pub fn of_steps(proofs: &Proofs, roots: &[Proof], traits: &mut Vec<u64>) -> Vec<usize> {
    let (mut pending, mut seen, mut used) = (roots.to_vec(), HashSet::default(), Vec::new());
    while let Some(proof) = pending.pop().filter(|_| used.len() < 20 * MAX_LOOKED_AT) {
        let rule = proofs.rule_of(proof);
        for (position, &premise) in proofs.premises(proof).iter().enumerate() {
            let position = position.min(rule.premises.len());
            traits.extend(
                (used.len() < MAX_LOOKED_AT).then(|| pair(rule, position, proofs.rule_of(premise))),
            );
            pending.extend(seen.insert(premise).then_some(premise));
        }
        used.extend(proofs.system.rules.element_offset(rule));
    }
    used.sort_unstable();
    traits.extend(
        used.chunk_by(|a, b| a == b).map(|run| hash((run[0], run.len().min(8).ilog2())) | 1),
    );
    used.dedup();
    used
}

/// What a term begins with. A form that only embeds another sort is seen through.
fn head(terms: &Terms, term: Term) -> Option<Node> {
    let node = terms.node(term)?;
    let is_embedding = matches!(node.form.notation.pieces(), [Piece::Argument { .. }]);
    is_embedding.then(|| terms.node(node.args[0])).flatten().or(Some(node))
}

/// Adds which forms stand side by side in these terms, and in those of a case also which two levels
/// below another.
pub fn of_terms(
    terms: &Terms,
    some: impl Iterator<Item = Term>,
    is_case: bool,
    traits: &mut Vec<u64>,
) {
    let nodes = some.take(MAX_LOOKED_AT).filter_map(|it| terms.node(it));
    for Node { form, args } in nodes.filter(|it| it.args[0] != Term::NONE) {
        let heads = args.map(|it| head(terms, it));
        traits.push(hash((is_case, form, heads.map(|it| it.map(|part| part.form)))));
        for (at, part) in heads.into_iter().enumerate().filter(|_| is_case) {
            let below = part.iter().flat_map(|it| it.args).map(|it| head(terms, it)).enumerate();
            let below = below.filter_map(|(place, it)| Some((place, it?.form)));
            traits.extend(below.map(|it| hash((form, at, part.map(|it| it.form), it))));
        }
    }
}

/// The form at the far left of a term, which for a call is what is called.
fn leftmost(terms: &Terms, term: Term) -> Option<&'static Form> {
    let first = head(terms, term)?;
    let next = |it: &Node| {
        head(terms, it.args[0])
            .filter(|_| it.form == first.form && it.form.args.first() == Some(&it.form.sort))
    };
    std::iter::successors(Some(first), next).take(8).last().map(|it| it.form)
}

/// Adds the pairs of surroundings in which one name stands.
pub fn of_names(terms: &Terms, places: &Places, traits: &mut Vec<u64>) {
    let mut uses: Vec<(Term, u64)> = Vec::new();
    for (at, place) in places.0.iter().enumerate().filter(|it| it.1.term.is_variable()).take(20) {
        let mut around =
            places.around(at).filter_map(|it| Some((terms.node(places.0[it.0].term)?, it.1)));
        let Some((node, position)) = around.find(|it| it.0.form.args.len() > 1) else { continue };
        let own =
            hash((node.form, position, leftmost(terms, node.args[usize::from(position == 0)])));
        traits.extend(uses.iter().filter(|it| it.0 == place.term).map(|it| hash((it.1, own))));
        uses.push((place.term, own));
    }
}

/// Whether a list or an environment has two unlike members, or entries with unlike values.
fn is_mixed(terms: &Terms, list: Term) -> bool {
    let is_cell = |it: &Node| matches!(it.form.args, [own @ .., last] if *last == it.form.sort && !own.contains(last));
    let cell = |it: Term| terms.node(it).filter(is_cell);
    let cells = std::iter::successors(cell(list), |it| cell(it.args[it.form.args.len() - 1]));
    let mut members = cells.filter_map(|it| {
        let member = *it.args[..it.form.args.len() - 1].last()?;
        let entry = terms.node(member).filter(|it| it.form.shape == Shape::Tuple);
        Some(entry.map_or(member, |it| it.args[1]))
    });
    members.next().is_some_and(|first| members.any(|it| it != first))
}

/// Which values of a case are equal, whether the first is mixed, and which of its premises of one
/// judgment have gone different ways. A conjecture about two runs is at stake only where those differ.
pub fn contrast(proofs: &Proofs, case: Proof, values: &[Term]) -> u64 {
    let (premises, mut all) = (proofs.premises(case), Vec::new());
    for (at, value) in values.iter().enumerate() {
        all.extend(values[..at].iter().map(|it| it == value));
    }
    let terms = &proofs.terms;
    all.extend(values.iter().find(|&&it| terms.node(it).is_some()).map(|&it| is_mixed(terms, it)));
    for (at, &one) in premises.iter().enumerate() {
        let twins = premises[..at]
            .iter()
            .filter(|&&it| proofs.judgment(it).form == proofs.judgment(one).form);
        let rules = |proof| of_steps(proofs, &[proof], &mut Vec::new());
        all.extend(twins.map(|&other| rules(other) == rules(one)));
    }
    hash(all)
}

/// The trait of steps that another is, in cases with this [`contrast`].
pub fn under(contrast: u64, own: u64) -> u64 {
    hash((contrast, own)) | 1
}
