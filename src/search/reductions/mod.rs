//! Follows a reduction judgment from one term, along every path.

mod ends;
mod relation;

pub use ends::no_step;
pub use relation::{Relation, redex};

use foldhash::HashMap;
use petgraph::graph::{DiGraph, NodeIndex};

use super::fuel::DEFAULT_FUEL;
use super::rule_search::up_to_renaming;
use super::{Extent, Failure, Proof, Proofs, Proved, all_answers};
use crate::kernel::Judgment;

const MAX_SUCCESSORS: usize = 1000;
/// All its steps and terms together may take this many times the fuel for one term.
const FUELS_PER_RUN: u64 = 2;

pub struct State {
    /// The question of what it reduces to.
    pub goal: Judgment,
    /// `None` until that has been asked. It is refuted for a normal form.
    pub successors: Option<Proved<Extent>>,
}

/// The first node is where the run starts. Terms that differ only in bound names are one node.
pub type Graph = DiGraph<State, Proof>;

/// Breadth first, and it asks about `most` terms at most, while it has room. `start` has a `?` for each on its right.
pub fn explore(
    proofs: &mut Proofs,
    relation: Relation,
    start: Judgment,
    most: usize,
    fuel: u64,
) -> Proved<Graph> {
    let mut graph = Graph::new();
    let first = graph.add_node(State { goal: start, successors: None });
    let mut known = HashMap::from_iter([(
        up_to_renaming(&mut proofs.terms, &start.args[relation.left()])?,
        first,
    )]);
    let room = fuel.max(DEFAULT_FUEL).saturating_mul(FUELS_PER_RUN);
    for from in (0..most).map(NodeIndex::new) {
        let Some(&State { goal, .. }) = graph.node_weight(from) else { break };
        if (2 * proofs.count() + proofs.terms.size()) as u64 > room {
            break;
        }
        let (steps, successors) = match all_answers(proofs, goal, MAX_SUCCESSORS, fuel) {
            Ok((steps, extent)) => (steps, Ok(extent)),
            Err(failure @ (Failure::Refuted(_) | Failure::GaveUp(..))) => {
                (Vec::new(), Err(failure))
            }
            Err(failure) => return Err(failure),
        };
        graph[from].successors = Some(successors);
        for step in steps {
            let goal = relation.after(&proofs.judgment(step), start);
            let to = known.entry(up_to_renaming(&mut proofs.terms, &goal.args[relation.left()])?);
            let to = *to.or_insert_with(|| graph.add_node(State { goal, successors: None }));
            graph.add_edge(from, to, step);
        }
    }
    Ok(graph)
}
