//! The optimizer of the paper's section 6, with the proof of its Lemma 10 made as it goes.
//!
//! It folds operators and conditionals, and inlines calls on numbers, `lam`s and variables.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use crate::builtin::afp::IF;
use crate::rule;
use crate::search::{Failure, Proof, Proofs, Proved, room_for};
use crate::systems::untyped::prover::equalities::{Scope, parts_of};
use crate::term::Term;

/// An estimate of what one inlined call keeps while the calls inside it are inlined, in bytes.
const KEPT_PER_LEVEL: u64 = 2000;

/// `e ≃ O⟦e⟧depth`, for a closed `e`. `fuel` is how many calls may be inlined.
pub fn optimize(proofs: &mut Proofs, e: Term, depth: u32, fuel: u64) -> Proved<Proof> {
    let (room, outermost, scope) = (room_for(fuel), depth, Scope::around(&mut proofs.terms, e)?);
    let mut optimizer = Optimizer { proofs, fuel, room, outermost, done: HashMap::default() };
    let equation = Stack::new().enter(|stk| optimizer.optimize(stk, scope, e, depth)).finish()?;
    let (result, equation) = (proofs.equated(equation).right, proofs.in_general(equation)?);
    proofs.derive(rule::denot_sound_wrt_ctx_equiv, &[e, result], &[equation])
}

struct Optimizer<'a> {
    proofs: &'a mut Proofs,
    fuel: u64,
    room: u64,
    /// The depth that was asked for.
    outermost: u32,
    done: HashMap<(Term, u32), Proof>,
}

impl Optimizer<'_> {
    fn result(&self, equation: Proof) -> Term {
        self.proofs.equated(equation).right
    }

    /// `E⟦e⟧ = E⟦O⟦e⟧depth⟧`
    async fn optimize(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        e: Term,
        depth: u32,
    ) -> Proved<Proof> {
        let Some(node) = self.proofs.terms.node(e) else { return self.proofs.unchanged(e) };
        if let Some(&known) = self.done.get(&(e, depth)) {
            return Ok(known);
        }
        self.proofs.terms.spend(1)?;
        let (inner, mut parts) = (scope.inside(&mut self.proofs.terms, node)?, Vec::new());
        for at in parts_of(node) {
            parts.push(stk.run(|stk| self.optimize(stk, inner, node.args[at], depth)).await?);
            if node.form == &IF && self.result(parts[0]).is_number() {
                break;
            }
        }
        let equation = match self.proofs.fold(scope, e, &parts)? {
            Some(folded) => self.go_on(stk, scope, folded, depth).await?,
            None => {
                let congruence = self.proofs.congruence(scope, e, &parts)?;
                self.inline(stk, scope, congruence, depth).await?
            }
        };
        self.done.insert((e, depth), equation);
        Ok(equation)
    }

    /// Goes on from `so_far`, if its result is a call that may be inlined.
    async fn inline(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        so_far: Proof,
        depth: u32,
    ) -> Proved<Proof> {
        let call = self.result(so_far);
        let beta = if depth > 0 { self.proofs.beta(scope, call)? } else { None };
        let Some(beta) = beta else { return Ok(so_far) };
        self.fuel = self.fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
        if u64::from(self.outermost - depth) * KEPT_PER_LEVEL > self.room {
            return Err(Failure::OutOfRoom(self.room));
        }
        let so_far = self.proofs.chained(scope, so_far, beta)?;
        self.go_on(stk, scope, so_far, depth - 1).await
    }

    async fn go_on(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        so_far: Proof,
        depth: u32,
    ) -> Proved<Proof> {
        let next = self.result(so_far);
        let rest = stk.run(|stk| self.optimize(stk, scope, next, depth)).await?;
        self.proofs.chained(scope, so_far, rest)
    }
}
