//! Derives from a run just the elements that are asked of its events, so its size is linear in it.

use reblessive::{Stack, Stk};

use super::demands::Demands;
use crate::builtin::afp::{BIND_VAL, NO_VALS, TABLE};
use crate::builtin::system_f::{ABS, DENOTES, FIX, INST, LAM, THUNK, VAL_LE};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Trace;
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::trace::{Action, Event, Fault, OnFault};
use crate::term::{Term, Terms};

/// `d ∈ E⟦program⟧∅`, for the least `d` that the value of the closed program has.
pub fn denotation(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Proof> {
    let trace = Trace::record(proofs, calculus, OnFault::GoWrong, program, fuel)?;
    let demands = Demands::collect(&mut proofs.terms, &trace)?;
    let mut envs = vec![proofs.terms.make(&NO_VALS, &[])];
    for (frame, &element) in trace.frames.iter().zip(&demands.variables).skip(1) {
        envs.push(proofs.terms.make(&BIND_VAL, &[frame.name, element, envs[frame.parent]]));
    }
    let mut emitter = Emitter { proofs, trace: &trace, demands, envs };
    Stack::new().enter(|stk| emitter.event(stk, trace.events.len() - 1)).finish()
}

pub fn calculus(terms: &Terms, e: Term) -> Construct {
    match terms.node(e).map(|node| (node.form, node.args)) {
        Some((form, [x, _, body])) if form == &LAM => Construct::Function { x, body },
        Some((form, [x, _, body])) if form == &FIX => Construct::Recursion { x, body },
        Some((form, [body, ..])) if form == &ABS => Construct::Wrap(body),
        Some((form, [polymorphic, ..])) if form == &INST => Construct::Unwrap(polymorphic),
        _ => untyped(terms, e),
    }
}

fn rule_for(fault: Fault) -> &'static str {
    match fault {
        Fault::WrongFunction => rule::Eapp_wrong_fun,
        Fault::WrongArgument => rule::Eapp_wrong_arg,
        Fault::NotAFunction => rule::Eapp_not_table,
        Fault::NotWrapped => rule::Einst_wrong,
        Fault::BadCondition => rule::Eif_wrong,
        Fault::WrongLeftOperand => rule::Eprim_wrong_left,
        Fault::WrongRightOperand => rule::Eprim_wrong_right,
        Fault::BadOperands => rule::Eprim_not_numbers,
        Fault::Unbound => unreachable!("the parser admits only closed programs"),
    }
}

/// `lower ⊑ upper`, which must hold.
fn order(proofs: &mut Proofs, mut pair: [Term; 2]) -> Proved<Proof> {
    let mut thunks = Vec::new();
    let innermost = loop {
        if let Some(known) = proofs.find(&VAL_LE, &pair) {
            break known;
        }
        let rule = match pair.map(|element| proofs.terms.args(element, &THUNK)) {
            [Some([lower, ..]), Some([upper, ..])] => {
                thunks.push(std::mem::replace(&mut pair, [lower, upper]));
                continue;
            }
            _ if pair[0].is_number() => rule::le_nat,
            _ if proofs.terms.set_of(pair[0]).is_some() => rule::le_table,
            _ => rule::le_wrong,
        };
        break proofs.derive(rule, &pair, &[])?;
    };
    thunks
        .iter()
        .rev()
        .try_fold(innermost, |inner, pair| proofs.derive(rule::le_thunk, pair, &[inner]))
}

struct Emitter<'a> {
    proofs: &'a mut Proofs,
    trace: &'a Trace,
    demands: Demands,
    envs: Vec<Term>,
}

impl Emitter<'_> {
    async fn event(&mut self, stk: &mut Stk, at: usize) -> Proved<Proof> {
        let (Event { exp, frame, action, .. }, asked) =
            (self.trace.events[at], &self.demands.events);
        let element = asked[at];
        let conclusion = [self.envs[frame], exp, element];
        if let Some(known) = self.proofs.find(&DENOTES, &conclusion) {
            return Ok(known);
        }
        let itself = [element; 2];
        // The events that are premises, and then the pairs that must be in order.
        let (rule, events, pairs) = match action {
            Action::Recursion { body } => {
                return stk.run(|stk| self.fix(stk, body, conclusion)).await;
            }
            Action::Number => (rule::Enat, vec![], vec![]),
            Action::Variable(binder) => {
                (rule::Evar, vec![], vec![[element, self.demands.variables[binder]]])
            }
            Action::Lambda => (rule::Elam, self.bodies(at), vec![]),
            Action::Call { function, argument, .. } => {
                (rule::Eapp, vec![function, argument], vec![[asked[argument]; 2], itself])
            }
            Action::Operation { .. } => (rule::Eprim, action.parts(), vec![]),
            Action::Unwrap { wrapped } => (rule::Einst, vec![wrapped], vec![itself]),
            Action::Wrap { body } => (rule::Eabs, vec![body], vec![]),
            Action::Branch { condition, .. } if asked[condition] == Term::ZERO => {
                (rule::Eifz, action.parts(), vec![])
            }
            Action::Branch { .. } => (rule::Eifnz, action.parts(), vec![]),
            Action::Wrong { fault, .. } => (rule_for(fault), action.parts(), vec![]),
        };
        let mut premises = Vec::new();
        for event in events {
            premises.push(stk.run(|stk| self.event(stk, event)).await?);
        }
        for pair in pairs {
            premises.push(order(self.proofs, pair)?);
        }
        self.proofs.derive(rule, &conclusion, &premises)
    }

    /// For each entry asked of a closure, the body of a call that shows it.
    fn bodies(&self, closure: usize) -> Vec<usize> {
        let terms = &self.proofs.terms;
        let entries = terms.set_of(self.demands.events[closure]).expect("a closure means tables");
        terms.elements(entries).map(|entry| self.demands.calls[&(closure, entry)]).collect()
    }

    /// The deepest level that was run is the first round of the iteration.
    async fn fix(&mut self, stk: &mut Stk, top: usize, conclusion: [Term; 3]) -> Proved<Proof> {
        let ([env, exp, _], trace) = (conclusion, self.trace);
        let [x, _, body] = self.proofs.terms.args(exp, &FIX).expect("a `fix`");
        let under = |&level: &usize| trace.frames[trace.events[level].frame].next_level;
        let levels = Vec::from_iter(std::iter::successors(Some(top), under));
        let empty = self.proofs.terms.make(&TABLE, &[]);
        let mut iteration = self.proofs.derive(rule::iterate_none, &[env, x, body, empty], &[])?;
        for level in levels.into_iter().rev() {
            let round = stk.run(|stk| self.event(stk, level)).await?;
            let reached = [env, x, body, self.demands.events[level]];
            iteration = self.proofs.derive(rule::iterate_again, &reached, &[iteration, round])?;
        }
        self.proofs.derive(rule::Efix, &conclusion, &[iteration])
    }
}
