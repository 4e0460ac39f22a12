//! The direct route to `in_sem`, in Plotkin's and Engeler's models. Each event is asked for a set.

use reblessive::{Stack, Stk};

use crate::builtin::afp::LAM;
use crate::builtin::engeler::PAIR as ENGELER_PAIR;
use crate::builtin::plotkin::{BIND_SET, IN_SEM, NO_SETS, PAIR as PLOTKIN_PAIR, SET, SUBSET_SEM};
use crate::rule;
use crate::search::{Proof, Proofs, Proved, WORK_PER_STEP};
use crate::systems::untyped::prover::demands::{Demands, Meanings};
use crate::systems::untyped::prover::trace::{Action, Value};
use crate::systems::untyped::prover::{Combined, Trace};
use crate::systems::{Task, Theorems};
use crate::term::{Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SetModel {
    Plotkin,
    Engeler,
}

impl SetModel {
    pub fn prove(self, proofs: &mut Proofs, program: Term, task: Task) -> Proved<Theorems> {
        let trace = Trace::untyped(proofs, program, task.fuel)?;
        Ok(vec![("main".to_owned(), membership(proofs, self, &trace)?)])
    }
}

impl Meanings for SetModel {
    fn of_number(self, terms: &mut Terms, n: Term) -> Term {
        terms.collection(&SET, vec![n])
    }

    fn of_call(self, terms: &mut Terms, input: Term, output: Term) -> Proved<Term> {
        if self == SetModel::Plotkin {
            let pair = terms.make(&PLOTKIN_PAIR, &[input, output]);
            return Ok(terms.collection(&SET, vec![pair]));
        }
        let mut pairs = elements(terms, output);
        // Each pair will need a step, so too many are refused before they fill the memory.
        terms.spend(WORK_PER_STEP * pairs.len() as u64)?;
        for pair in &mut pairs {
            *pair = terms.make(&ENGELER_PAIR, &[input, *pair]);
        }
        Ok(terms.collection(&SET, pairs))
    }

    fn of_uses(self, terms: &mut Terms, uses: Vec<Term>) -> Proved<Combined> {
        Combined::union(terms, &SET, uses)
    }
}

fn elements(terms: &Terms, set: Term) -> Vec<Term> {
    terms.elements(terms.set_of(set).expect("a set")).collect()
}

/// `n ∈ E⟦program⟧∅`. A function gets `(∅, ∅)` in Plotkin's model. In Engeler's its meaning may be
/// empty, so it gets only `∅ ⊆ E⟦program⟧∅`.
fn membership(proofs: &mut Proofs, model: SetModel, trace: &Trace) -> Proved<Proof> {
    let terms = &mut proofs.terms;
    let empty = terms.collection(&SET, Vec::new());
    let result = match (trace.events[trace.last()].value, model) {
        (Value::Number(n), _) => Some(n),
        (_, SetModel::Plotkin) => Some(terms.make(&PLOTKIN_PAIR, &[empty, empty])),
        (_, SetModel::Engeler) => None,
    };
    let asked = terms.collection(&SET, Vec::from_iter(result));
    let demands = Demands::collect(terms, model, trace, Some(asked))?;
    let envs = demands.environments(terms, trace, &NO_SETS);
    let mut emitter = Emitter { proofs, model, trace, demands, envs };
    let mut stack = Stack::new();
    match result {
        Some(result) => stack.enter(|stk| emitter.element(stk, trace.last(), result)).finish(),
        None => stack.enter(|stk| emitter.subset(stk, trace.last())).finish(),
    }
}

struct Emitter<'a> {
    proofs: &'a mut Proofs,
    model: SetModel,
    trace: &'a Trace,
    demands: Demands,
    envs: Vec<Term>,
}

impl Emitter<'_> {
    /// Derives that all that is asked of event `at` is in its meaning.
    async fn subset(&mut self, stk: &mut Stk, at: usize) -> Proved<Proof> {
        let (event, asked) = (self.trace.events[at], self.demands.events[at]);
        let conclusion = [self.envs[event.frame], event.exp, asked];
        if let Some(known) = self.proofs.find(&SUBSET_SEM, &conclusion) {
            return Ok(known);
        }
        let (rule, premises) = match event.action {
            _ if self.proofs.terms.set_of(asked) == Some(Term::NONE) => (rule::subset_each, vec![]),
            Action::Variable(_) => (rule::subset_var, vec![]),
            Action::Branch { condition, taken } => (
                if self.number(condition) == Term::ZERO {
                    rule::subset_ifz
                } else {
                    rule::subset_ifnz
                },
                vec![self.value(stk, condition).await?, stk.run(|s| self.subset(s, taken)).await?],
            ),
            Action::Call { function, argument, .. } if self.model == SetModel::Plotkin => {
                (rule::subset_app, self.call(stk, function, argument, asked).await?)
            }
            _ => {
                let mut premises = Vec::new();
                for element in elements(&self.proofs.terms, asked) {
                    premises.push(stk.run(|stk| self.element(stk, at, element)).await?);
                }
                (rule::subset_each, premises)
            }
        };
        self.proofs.derive(rule, &conclusion, &premises)
    }

    /// Derives that `element`, which is among what is asked of event `at`, is in its meaning.
    async fn element(&mut self, stk: &mut Stk, at: usize, element: Term) -> Proved<Proof> {
        let event = self.trace.events[at];
        let conclusion = [self.envs[event.frame], event.exp, element];
        if let Some(known) = self.proofs.find(&IN_SEM, &conclusion) {
            return Ok(known);
        }
        let (rule, premises) = match event.action {
            Action::Number => (rule::in_nat, vec![]),
            Action::Variable(_) => (rule::in_var, vec![]),
            Action::Lambda => (rule::in_lam, vec![self.body(stk, at, element).await?]),
            Action::Operation { left, right } => {
                (rule::in_prim, vec![self.value(stk, left).await?, self.value(stk, right).await?])
            }
            Action::Branch { condition, taken } => (
                if self.number(condition) == Term::ZERO { rule::in_ifz } else { rule::in_ifnz },
                vec![
                    self.value(stk, condition).await?,
                    stk.run(|stk| self.element(stk, taken, element)).await?,
                ],
            ),
            Action::Call { function, argument, .. } => {
                let is_plotkin = self.model == SetModel::Plotkin;
                let output = if is_plotkin { self.demands.events[at] } else { element };
                (rule::in_app, self.call(stk, function, argument, output).await?)
            }
            _ => unreachable!("the run is untyped"),
        };
        self.proofs.derive(rule, &conclusion, &premises)
    }

    fn number(&self, at: usize) -> Term {
        let Value::Number(n) = self.trace.events[at].value else { unreachable!("a stuck run") };
        n
    }

    /// Derives that an event has the number that it came to.
    async fn value(&mut self, stk: &mut Stk, at: usize) -> Proved<Proof> {
        let n = self.number(at);
        stk.run(|stk| self.element(stk, at, n)).await
    }

    /// The premises of a call that uses a pair with this `output`.
    async fn call(
        &mut self,
        stk: &mut Stk,
        function: usize,
        argument: usize,
        output: Term,
    ) -> Proved<Vec<Proof>> {
        let form = if self.model == SetModel::Plotkin { &PLOTKIN_PAIR } else { &ENGELER_PAIR };
        let pair = self.proofs.terms.make(form, &[self.demands.events[argument], output]);
        Ok(vec![
            stk.run(|stk| self.element(stk, function, pair)).await?,
            stk.run(|stk| self.subset(stk, argument)).await?,
        ])
    }

    /// The premise for one pair of the `lam` of event `at`, from the body of the call that asked.
    async fn body(&mut self, stk: &mut Stk, at: usize, pair: Term) -> Proved<Proof> {
        let (terms, event) = (&mut self.proofs.terms, self.trace.events[at]);
        let [input, output, _] = terms.node(pair).expect("a pair").args;
        match (self.demands.calls.get(&(at, pair)), self.model) {
            (Some(&body), SetModel::Plotkin) => stk.run(|stk| self.subset(stk, body)).await,
            (Some(&body), SetModel::Engeler) => stk.run(|s| self.element(s, body, output)).await,
            // The program's own value, which is asked for `(∅, ∅)` and never called.
            (None, _) => {
                let [x, body, _] = terms.args(event.exp, &LAM).expect("a lam");
                let env = terms.make(&BIND_SET, &[x, input, self.envs[event.frame]]);
                self.proofs.derive(rule::subset_each, &[env, body, output], &[])
            }
        }
    }
}
