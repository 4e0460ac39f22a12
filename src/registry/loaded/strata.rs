//! Finds a judgment that depends on its own negation, and so would have no meaning.

use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::kernel::{Pattern, Rule, System};
use crate::term::Form;

/// A rule with a negated premise, and the judgments that lead from that premise back to its conclusion.
pub fn circle(system: &System) -> Option<(&'static Rule, Vec<&'static Form>)> {
    let facts = system.negation?.facts;
    let node = |pattern: &Pattern| {
        let is_it = |&(judgment, fact): &(&Form, &Form)| {
            pattern.has_form(judgment) || pattern.has_form(fact)
        };
        NodeIndex::new(facts.iter().position(is_it).expect("a judgment"))
    };
    let (mut needs, mut denials) = (DiGraph::<(), ()>::new(), Vec::new());
    facts.iter().for_each(|_| _ = needs.add_node(()));
    for rule in system.rules {
        for premise in rule.premises.iter().chain(rule.repeated.map(|it| &it.premise)) {
            let (from, to) = (node(&rule.conclusion), node(premise.denied().unwrap_or(premise)));
            needs.update_edge(from, to, ());
            denials.extend(premise.denied().map(|_| (rule, from, to)));
        }
    }
    let mut strata = vec![0; facts.len()];
    for (stratum, members) in kosaraju_scc(&needs).into_iter().enumerate() {
        members.into_iter().for_each(|it| strata[it.index()] = stratum);
    }
    let (rule, from, to) =
        denials.into_iter().find(|it| strata[it.1.index()] == strata[it.2.index()])?;
    let (_, way) = astar(&needs, to, |it| it == from, |_| 1, |_| 0)?;
    Some((rule, way.into_iter().map(|it| facts[it.index()].0).collect()))
}
