//! The direct route to `wt` and `rel_sem`: one pass backwards over a trace finds what each use asks
//! of each value, and a second derives just that. Both are linear in the trace.

use super::demands::Demands;
use super::trace::Action;
use super::{Model, Trace};
use crate::builtin::afp::{AND, NO_TYS, NO_VALS};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

/// `∅ ⊢ program : A`, or `d ∈ E⟦program⟧∅`. A function gets `top` or the empty table.
pub fn direct(proofs: &mut Proofs, model: Model, trace: &Trace) -> Proved<Proof> {
    let demands = Demands::collect(&mut proofs.terms, model, trace, None)?;
    let envs = demands.environments(&mut proofs.terms, trace, model.either(&NO_TYS, &NO_VALS));
    let tasks = vec![Task::Show(trace.last(), demands.events[trace.last()])];
    let mut emitter = Emitter { proofs, model, trace, demands, envs, tasks, shown: Vec::new() };
    while let Some(task) = emitter.tasks.pop() {
        let proof = match task {
            Task::Show(at, meaning) => emitter.show(at, meaning)?,
            Task::Conclude(at, meaning, rule, first) => {
                Some(emitter.conclude(at, meaning, rule, first)?)
            }
        };
        emitter.shown.extend(proof);
    }
    Ok(emitter.shown[0])
}

/// Each is about an event, and a meaning of its expression.
enum Task {
    Show(usize, Term),
    /// By this rule, from what has been shown from this position on.
    Conclude(usize, Term, &'static str, usize),
}

struct Emitter<'a> {
    proofs: &'a mut Proofs,
    model: Model,
    trace: &'a Trace,
    demands: Demands,
    envs: Vec<Term>,
    /// The last is next.
    tasks: Vec<Task>,
    shown: Vec<Proof>,
}

impl Emitter<'_> {
    fn conclusion(&self, at: usize, meaning: Term) -> [Term; 3] {
        let event = &self.trace.events[at];
        [self.envs[event.frame], event.exp, meaning]
    }

    /// The derivation, unless it needs premises. Then it leaves tasks that will give it.
    fn show(&mut self, at: usize, meaning: Term) -> Proved<Option<Proof>> {
        let (action, model) = (self.trace.events[at].action, self.model);
        let conclusion @ [env, exp, _] = self.conclusion(at, meaning);
        let (rule, premises) = match action {
            Action::Number => return model.number(self.proofs, env, exp).map(Some),
            Action::Variable(frame) => {
                let parameter = &self.demands.parameters[frame];
                return model.variable(self.proofs, conclusion, parameter).map(Some);
            }
            _ if let Some(known) = self.proofs.find(model.judgment(), &conclusion) => {
                return Ok(Some(known));
            }
            Action::Lambda => {
                self.plan_closure(at, meaning);
                return Ok(None);
            }
            Action::Call { function, argument, .. } => {
                (model.either(rule::wt_app, rule::rapp), [function, argument])
            }
            Action::Operation { left, right } => {
                (model.either(rule::wt_prim, rule::rprim), [left, right])
            }
            Action::Branch { condition, taken } => {
                (model.branch_rule(self.demands.events[condition]), [condition, taken])
            }
            _ => unreachable!("the run is untyped"),
        };
        let [first, second] = premises.map(|part| Task::Show(part, self.demands.events[part]));
        self.tasks.extend([Task::Conclude(at, meaning, rule, self.shown.len()), second, first]);
        Ok(None)
    }

    /// A meaning of the `lam` of event `at` comes from the bodies of its calls.
    fn plan_closure(&mut self, at: usize, meaning: Term) {
        let Emitter { proofs, demands, tasks, shown, .. } = self;
        let by = |rule| Task::Conclude(at, meaning, rule, shown.len());
        let show = |body: usize| Task::Show(body, demands.events[body]);
        if let Some(set) = proofs.terms.set_of(meaning) {
            tasks.push(by(rule::rlam));
            let first = tasks.len();
            tasks.extend(proofs.terms.elements(set).map(|entry| show(demands.calls[&(at, entry)])));
            tasks[first..].reverse();
        } else if let Some([left, right, _]) = proofs.terms.args(meaning, &AND) {
            tasks.extend([by(rule::wt_inter), Task::Show(at, right), Task::Show(at, left)]);
        } else if let Some(&body) = demands.calls.get(&(at, meaning)) {
            tasks.extend([by(rule::wt_lam), show(body)]);
        } else {
            tasks.push(by(rule::wt_top));
        }
    }

    fn conclude(&mut self, at: usize, meaning: Term, rule: &str, first: usize) -> Proved<Proof> {
        let (conclusion, premises) = (self.conclusion(at, meaning), &self.shown[first..]);
        let proof = match self.trace.events[at].action {
            Action::Call { .. } => {
                self.model.call(self.proofs, conclusion, premises[0], premises[1])
            }
            _ => self.proofs.derive(rule, &conclusion, premises),
        };
        self.shown.truncate(first);
        proof
    }
}
