//! The direct route to `wt` and `rel_sem`: one pass backwards over a trace finds what each use asks
//! of each value, and a second derives just that. Both are linear in the trace.

use reblessive::{Stack, Stk};

use super::demands::Demands;
use super::trace::Action;
use super::{Model, Proof, Proofs, Proved, Trace};
use crate::builtin::afp::{AND, NO_TYS, NO_VALS};
use crate::rule;
use crate::term::Term;

/// `∅ ⊢ program : A`, or `d ∈ E⟦program⟧∅`. A function gets `top` or the empty table.
pub fn direct(proofs: &mut Proofs, model: Model, trace: &Trace) -> Proved<Proof> {
    let demands = Demands::collect(&mut proofs.terms, model, trace, None)?;
    let envs = demands.environments(&mut proofs.terms, trace, model.either(&NO_TYS, &NO_VALS));
    let mut emitter = Emitter { proofs, model, trace, demands, envs };
    Stack::new().enter(|stk| emitter.event(stk, trace.last())).finish()
}

struct Emitter<'a> {
    proofs: &'a mut Proofs,
    model: Model,
    trace: &'a Trace,
    demands: Demands,
    envs: Vec<Term>,
}

impl Emitter<'_> {
    async fn event(&mut self, stk: &mut Stk, at: usize) -> Proved<Proof> {
        let (event, model) = (self.trace.events[at], self.model);
        let conclusion = [self.envs[event.frame], event.exp, self.demands.events[at]];
        let (first, second) = match event.action {
            Action::Number => return model.number(self.proofs, conclusion[0], event.exp),
            Action::Variable(frame) => {
                return model.variable(self.proofs, conclusion, &self.demands.parameters[frame]);
            }
            Action::Lambda => return stk.run(|stk| self.closure(stk, at, conclusion)).await,
            Action::Call { function, argument, .. } => (function, argument),
            Action::Operation { left, right } => (left, right),
            Action::Branch { condition, taken } => (condition, taken),
            _ => unreachable!("the run is untyped"),
        };
        if let Some(known) = self.proofs.find(model.judgment(), &conclusion) {
            return Ok(known);
        }
        let premises = [
            stk.run(|stk| self.event(stk, first)).await?,
            stk.run(|stk| self.event(stk, second)).await?,
        ];
        match event.action {
            Action::Call { .. } => model.call(self.proofs, conclusion, premises[0], premises[1]),
            Action::Branch { .. } => self.proofs.derive(
                model.branch_rule(self.demands.events[first]),
                &conclusion,
                &premises,
            ),
            _ => {
                self.proofs.derive(model.either(rule::wt_prim, rule::rprim), &conclusion, &premises)
            }
        }
    }

    /// Derives a meaning of the `lam` of event `at` from the bodies of its calls.
    async fn closure(&mut self, stk: &mut Stk, at: usize, conclusion: [Term; 3]) -> Proved<Proof> {
        let [env, lam, meaning] = conclusion;
        if let Some(known) = self.proofs.find(self.model.judgment(), &conclusion) {
            return Ok(known);
        }
        let mut premises = Vec::new();
        let rule = if let Some(set) = self.proofs.terms.set_of(meaning) {
            for entry in self.proofs.terms.elements(set).collect::<Vec<Term>>() {
                let body = self.demands.calls[&(at, entry)];
                premises.push(stk.run(|stk| self.event(stk, body)).await?);
            }
            rule::rlam
        } else if let Some([left, right, _]) = self.proofs.terms.args(meaning, &AND) {
            for side in [left, right] {
                premises.push(stk.run(|stk| self.closure(stk, at, [env, lam, side])).await?);
            }
            rule::wt_inter
        } else if let Some(&body) = self.demands.calls.get(&(at, meaning)) {
            premises.push(stk.run(|stk| self.event(stk, body)).await?);
            rule::wt_lam
        } else {
            rule::wt_top
        };
        self.proofs.derive(rule, &conclusion, &premises)
    }
}
