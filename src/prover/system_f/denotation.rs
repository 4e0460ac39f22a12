//! Derives from a run just the elements that are asked of its events, so its size is linear in it.

use reblessive::{Stack, Stk};

use super::demands::Demands;
use super::run::{Event, How, Run};
use crate::kernel::systems::system_f::denotation::{DENOTES, VAL_LE};
use crate::kernel::systems::system_f::syntax::{FIX, THUNK};
use crate::prover::{Proof, Proofs, Proved};
use crate::term::Term;
use crate::term::syntax::{BIND_VAL, NO_VALS, TABLE};

/// `d ∈ E⟦program⟧∅`, for the least `d` that the value of the closed program has.
pub fn denotation(proofs: &mut Proofs, program: Term, fuel: u64) -> Proved<Proof> {
    let run = Run::new(proofs, program, fuel)?;
    let demands = Demands::collect(&mut proofs.terms, &run)?;
    let mut envs = vec![proofs.terms.make(&NO_VALS, &[])];
    for (frame, &element) in run.frames.iter().zip(&demands.variables).skip(1) {
        envs.push(proofs.terms.make(&BIND_VAL, &[frame.name, element, envs[frame.parent]]));
    }
    let mut emitter = Emitter { proofs, run: &run, demands, envs };
    Stack::new().enter(|stk| emitter.event(stk, run.events.len() - 1)).finish()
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
            _ if pair[0].is_number() => "le_nat",
            _ if proofs.terms.set_of(pair[0]).is_some() => "le_table",
            _ => "le_wrong",
        };
        break proofs.derive(rule, &pair, &[])?;
    };
    thunks.iter().rev().try_fold(innermost, |inner, pair| proofs.derive("le_thunk", pair, &[inner]))
}

struct Emitter<'a> {
    proofs: &'a mut Proofs,
    run: &'a Run,
    demands: Demands,
    envs: Vec<Term>,
}

impl Emitter<'_> {
    async fn event(&mut self, stk: &mut Stk, at: usize) -> Proved<Proof> {
        let Event { exp, frame, how, parts, count, .. } = self.run.events[at];
        let (element, asked) = (self.demands.events[at], self.demands.events[parts[0]]);
        let conclusion = [self.envs[frame], exp, element];
        if let Some(known) = self.proofs.find(&DENOTES, &conclusion) {
            return Ok(known);
        }
        let itself = [element; 2];
        // The events that are premises, and then the pairs that must be in order.
        let (rule, events, pairs) = match how {
            How::Fix => return stk.run(|stk| self.fix(stk, parts[0], conclusion)).await,
            How::Variable(binder) => {
                ("Evar", Vec::new(), vec![[element, self.demands.variables[binder]]])
            }
            How::Lambda => ("Elam", self.bodies(at), Vec::new()),
            How::Call => {
                ("Eapp", parts[..2].to_vec(), vec![[self.demands.events[parts[1]]; 2], itself])
            }
            How::Instance => ("Einst", vec![parts[0]], vec![itself]),
            How::Abstraction => ("Eabs", vec![parts[0]], Vec::new()),
            How::Branch if asked == Term::ZERO => ("Eifz", parts[..2].to_vec(), Vec::new()),
            How::Branch => ("Eifnz", parts[..2].to_vec(), Vec::new()),
            How::Rule(rule) => (rule, parts[..count].to_vec(), Vec::new()),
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

    /// For each entry asked of a closure, the body of a call that bears it out.
    fn bodies(&self, closure: usize) -> Vec<usize> {
        let terms = &self.proofs.terms;
        let entries = terms.set_of(self.demands.events[closure]).expect("a closure means tables");
        terms.elements(entries).map(|entry| self.demands.calls[&(closure, entry)]).collect()
    }

    /// The deepest level that was run is the first round of the iteration.
    async fn fix(&mut self, stk: &mut Stk, top: usize, conclusion: [Term; 3]) -> Proved<Proof> {
        let ([env, exp, _], run) = (conclusion, self.run);
        let [x, _, body] = self.proofs.terms.args(exp, &FIX).expect("a `fix`");
        let under = |&level: &usize| run.frames[run.events[level].frame].next_level;
        let levels = Vec::from_iter(std::iter::successors(Some(top), under));
        let empty = self.proofs.terms.make(&TABLE, &[]);
        let mut iteration = self.proofs.derive("iterate_none", &[env, x, body, empty], &[])?;
        for level in levels.into_iter().rev() {
            let round = stk.run(|stk| self.event(stk, level)).await?;
            let reached = [env, x, body, self.demands.events[level]];
            iteration = self.proofs.derive("iterate_again", &reached, &[iteration, round])?;
        }
        self.proofs.derive("Efix", &conclusion, &[iteration])
    }
}
