//! Runs a term by a reduction judgment of its system.

use std::fmt::Write;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::NodeIndex;

use super::answers::doubt;
use super::sides::Sides;
use super::{Certificate, Prover};
use crate::goal::{Goal, Question};
use crate::notation::Printer;
use crate::report::Error;
use crate::search::explanation::Cause;
use crate::search::reductions::{Graph, explore, no_step, redex};
use crate::search::{Failure, Proof, Proofs, has_unknown};
use crate::term::Term;
use crate::view::dot_label;

const WIDTH_OF_RESULT: usize = 2000;
const WIDTH_OF_STEP: usize = 100;
/// Of normal forms in the summary, and of terms in the drawing.
const MAX_LISTED: usize = 100;
const MAX_DRAWN: usize = 400;

/// What [`Prover::reduce`] is to do. Start from [`RunRequest::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunRequest {
    /// The keyword of the reduction. Without one it is `step`, or the only judgment that could be one.
    pub judgment: Option<String>,
    /// How many different terms it may try to reduce.
    pub max_terms: usize,
    /// Whether to fill in [`Reductions::trace`].
    pub trace: bool,
    /// Whether to fill in [`Reductions::dot`].
    pub dot: bool,
}

impl Default for RunRequest {
    fn default() -> RunRequest {
        RunRequest { judgment: None, max_terms: 100_000, trace: false, dot: false }
    }
}

/// All that a term reduces to. The kernel has checked each step, and that a normal form has none
/// unless the summary says otherwise. That there is no other path is the word of the search.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reductions {
    /// A line for each normal form, and then for a cycle and for what was not followed.
    pub summary: String,
    /// Each step, with its rule and its redex.
    pub trace: String,
    /// The reduction graph, for Graphviz.
    pub dot: String,
    /// Whether a normal form is no value, in a system that says what those are.
    pub is_stuck: bool,
    /// Whether all paths were followed, and each has an end.
    pub has_ended: bool,
    /// It has a theorem for each step, and then for each normal form. `None` if there is neither.
    pub certificate: Option<Certificate>,
}

struct Account<'a> {
    prover: &'a Prover,
    proofs: &'a mut Proofs,
    sides: &'a Sides,
    graph: &'a Graph,
    max_terms: usize,
    /// For normal forms, that they have no step.
    denials: Vec<Proof>,
}

impl Account<'_> {
    fn printer(&self, width: usize) -> Printer<'_> {
        Printer { width, ..self.prover.printer(self.proofs) }
    }

    fn term(&self, node: NodeIndex, width: usize) -> String {
        self.sides.show(&self.printer(width), &self.graph[node].goal)
    }

    /// That a part of it has no step either, as a value has none, would explain nothing.
    fn why_stuck(&self, failure: &Failure, part: Option<Term>) -> String {
        let explanation =
            if let Failure::Refuted(it) = failure { it.explanation.as_ref() } else { None };
        let sentence = self.prover.problem(self.proofs, failure).to_string();
        let reason = sentence.split_once(", because ").filter(|_| {
            explanation.is_some_and(|it| !matches!(it.cause, Cause::NoRule | Cause::Unexplained))
        });
        let attempt = reason.map_or(String::new(), |it| format!("; of those tried, {}", it.1));
        match part.map(|it| self.printer(WIDTH_OF_STEP).term(it)) {
            Some(part) => format!(
                "\n  is stuck at `{part}`: that is no value, and no rule reduces it{attempt}"
            ),
            None => format!("\n  is stuck: it is no value, and no rule reduces it{attempt}"),
        }
    }

    fn normal_form(&mut self, node: NodeIndex, failure: &Failure, is_stuck: bool) -> String {
        let (state, fuel) = (&self.graph[node].goal, self.prover.fuel);
        let (mut lines, denial) =
            (self.term(node, WIDTH_OF_RESULT), no_step(self.proofs, state, fuel / 8));
        self.denials.extend(denial);
        if is_stuck {
            let part = self.sides.relation.stuck_part(self.proofs, state, denial, fuel);
            lines += &self
                .why_stuck(part.as_ref().map_or(failure, |it| &it.1), part.as_ref().map(|it| it.0));
        }
        lines + if denial.is_some() { "\n" } else { "\n  has no step by search only\n" }
    }

    fn summary(&mut self, run: &mut Reductions) {
        let (graph, mut normal_forms, mut doubts) = (self.graph, 0, Vec::new());
        for node in graph.node_indices() {
            let failure = match &graph[node].successors {
                Some(Err(failure @ Failure::Refuted(_))) => failure,
                Some(Ok(extent)) => {
                    doubts.extend(doubt(*extent).map(|it| (node, it)));
                    continue;
                }
                Some(Err(failure)) => {
                    let reason =
                        if let Failure::GaveUp(reason, _) = failure { *reason } else { None };
                    doubts.push((node, reason.unwrap_or("the fuel ran out")));
                    continue;
                }
                None if node.index() < self.max_terms => {
                    doubts.push((node, "its steps have used up the fuel of the whole run"));
                    continue;
                }
                None => {
                    doubts.push((node, "the run has reached its limit of terms"));
                    continue;
                }
            };
            let is_value =
                self.sides.relation.has_value(self.proofs, &graph[node].goal, self.prover.fuel);
            run.is_stuck |= is_value == Some(false);
            normal_forms += 1;
            if normal_forms <= MAX_LISTED {
                run.summary += &self.normal_form(node, failure, is_value == Some(false));
            }
        }
        if normal_forms > MAX_LISTED {
            let _ = writeln!(run.summary, "and {} more normal forms", normal_forms - MAX_LISTED);
        }
        let is_cycle =
            |nodes: &Vec<NodeIndex>| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
        let cycle = kosaraju_scc(graph).into_iter().filter(is_cycle).flatten().min();
        if let Some(node) = cycle {
            let _ = writeln!(
                run.summary,
                "a path never ends: it comes back to {}",
                self.term(node, WIDTH_OF_STEP)
            );
        }
        if let Some(&(node, reason)) = doubts.first() {
            let term = self.term(node, WIDTH_OF_STEP);
            let _ = writeln!(run.summary, "there may be other steps from {term}: {reason}");
        }
        run.has_ended = cycle.is_none() && doubts.is_empty();
    }

    fn trace(&mut self) -> String {
        let (mut text, mut edges) = (String::new(), self.graph.raw_edges().iter().peekable());
        for node in self.graph.node_indices() {
            let _ = writeln!(text, "{}. {}", node.index(), self.term(node, WIDTH_OF_STEP));
            while let Some(edge) = edges.next_if(|edge| edge.source() == node) {
                let (rule, terms) = redex(self.proofs, edge.weight);
                let printer = self.printer(WIDTH_OF_STEP);
                let redex = Vec::from_iter(terms.iter().map(|&it| printer.term(it))).join(", ");
                let _ = writeln!(text, "   to {} by {rule} on {redex}", edge.target().index());
            }
        }
        text
    }

    fn dot(&mut self) -> String {
        let (graph, mut text) = (self.graph, "digraph run {\n  node [shape=box];\n".to_owned());
        if graph.node_count() > MAX_DRAWN {
            let _ = writeln!(
                text,
                "  label=\"the first {MAX_DRAWN} of {} terms\";",
                graph.node_count()
            );
        }
        for node in graph.node_indices().take(MAX_DRAWN) {
            let is_normal = matches!(graph[node].successors, Some(Err(Failure::Refuted(_))));
            let (label, borders) =
                (dot_label(&[self.term(node, WIDTH_OF_STEP)]), 1 + u8::from(is_normal));
            let _ = writeln!(text, "  {} [label={label}, peripheries={borders}];", node.index());
        }
        for edge in graph.raw_edges() {
            let [from, to] = [edge.source(), edge.target()].map(NodeIndex::index);
            if from.max(to) < MAX_DRAWN {
                let label = dot_label(&[redex(self.proofs, edge.weight).0.to_owned()]);
                let _ = writeln!(text, "  {from} -> {to} [label={label}];");
            }
        }
        text + "}\n"
    }
}

impl Prover {
    /// Follows every path of reductions from a term, which is written as it would be to the left of
    /// the judgment's arrow.
    ///
    /// ```
    /// use certcheck::{Prover, RunRequest, System};
    ///
    /// let rules = r#"naturals nat as n; judgment step "n ⟶ n′";
    ///     down: n ⟶ n - 2  if n ≥ 2;"#;
    /// let mut prover = Prover::default();
    /// prover.system = System::load("parity.system", rules, &prover.options)?;
    /// assert_eq!(prover.reduce("7", &RunRequest::default())?.summary, "1\n");
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn reduce(
        &self,
        term: impl AsRef<[u8]>,
        request: &RunRequest,
    ) -> Result<Reductions, Error> {
        let sides = Sides::choose(self.system.0, request.judgment.as_deref())?;
        let term = String::from_utf8_lossy(&crate::format::decode(term.as_ref())).into_owned();
        let (text, relation) = (sides.goal(&term), sides.relation);
        let goal = Goal::new(&text, self.system.0, self.numbers.domain(), &self.options)?;
        let (mut document, question) = goal.read(&[])?;
        let mut proofs = self.proofs(&mut document, 0);
        let start = match question {
            Question::All(goals) if goals.len() == 1 && goals[0].form == relation.form => goals[0],
            _ => {
                return Err(Error::refusal(format!(
                    "this is no left side of `{}`",
                    relation.form.keyword
                )));
            }
        };
        let given = &start.args[..relation.right().start];
        if proofs.terms.has_wilds() || given.iter().any(|&it| has_unknown(&mut proofs.terms, it)) {
            return Err(Error::refusal("a term to run has no `?`"));
        }
        let graph = explore(&mut proofs, relation, start, request.max_terms, self.fuel)
            .map_err(|failure| self.problem(&proofs, &failure))?;
        let mut account = Account {
            prover: self,
            proofs: &mut proofs,
            sides: &sides,
            graph: &graph,
            max_terms: request.max_terms,
            denials: Vec::new(),
        };
        let mut run = Reductions::default();
        account.summary(&mut run);
        run.trace.extend(request.trace.then(|| account.trace()));
        run.dot.extend(request.dot.then(|| account.dot()));
        let names = (1..).map(|number| format!("step{number}"));
        let mut theorems = Vec::from_iter(names.zip(graph.edge_weights().copied()));
        theorems.extend((1..).map(|number| format!("normal{number}")).zip(account.denials));
        if !theorems.is_empty() {
            run.certificate = Some(self.conclude(document, proofs, theorems)?);
        }
        Ok(run)
    }
}
