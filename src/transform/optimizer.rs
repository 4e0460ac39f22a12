//! The optimizer of the paper's section 6, with the proof of its Lemma 10 made as it goes.
//!
//! It folds operators and conditionals, and inlines calls on values. Substitution does not rename,
//! so only closed values are inlined.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use crate::kernel::Judgment;
use crate::kernel::lemmas::equalities::DENOT_EQ;
use crate::prover::{Failure, Proof, Proofs, Proved, room_for};
use crate::rule;
use crate::term::Term;
use crate::term::syntax::{APP, EXP, IF, LAM, PRIM};

/// An estimate of what one inlined call keeps while the calls inside it are inlined, in bytes.
const KEPT_PER_LEVEL: u64 = 2000;

/// `e ≃ O⟦e⟧depth`. `fuel` is how many calls may be inlined.
pub fn optimize(proofs: &mut Proofs, e: Term, depth: u32, fuel: u64) -> Proved<Proof> {
    let (room, outermost) = (room_for(fuel), depth);
    let mut optimizer = Optimizer { proofs, fuel, room, outermost, done: HashMap::default() };
    let equality = Stack::new().enter(|stk| optimizer.optimize(stk, e, depth)).finish()?;
    let result = optimizer.result(equality);
    proofs.derive(rule::denot_sound_wrt_ctx_equiv, &[e, result], &[equality])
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
    fn result(&self, equality: Proof) -> Term {
        self.proofs.sides(equality).right
    }

    fn equal(&mut self, rule: &str, left: Term, right: Term, premises: &[Proof]) -> Proved<Proof> {
        let (rule, premises) =
            if left == right { (rule::denot_refl, &[][..]) } else { (rule, premises) };
        self.proofs.derive_judgment(rule, Judgment::new(&DENOT_EQ, &[left, right]), premises)
    }

    fn then(&mut self, first: Proof, second: Proof) -> Proved<Proof> {
        self.equal(
            rule::denot_trans,
            self.proofs.sides(first).left,
            self.result(second),
            &[first, second],
        )
    }

    /// `E⟦e⟧ = E⟦O⟦e⟧depth⟧`
    async fn optimize(&mut self, stk: &mut Stk, e: Term, depth: u32) -> Proved<Proof> {
        let Some(mut node) = self.proofs.terms.node(e) else {
            return self.equal(rule::denot_refl, e, e, &[]);
        };
        if let Some(&known) = self.done.get(&(e, depth)) {
            return Ok(known);
        }
        self.proofs.terms.spend(1)?;
        let mut parts = Vec::new();
        for at in (0..node.form.args.len()).filter(|&at| node.form.args[at] == &EXP) {
            let part = stk.run(|stk| self.optimize(stk, node.args[at], depth)).await?;
            node.args[at] = self.result(part);
            parts.push(part);
            if node.form == &IF && node.args[0].is_number() {
                break;
            }
        }
        let [first, second, third] = node.args;
        let equality = if node.form == &IF && first.is_number() {
            let (rule, branch) = if first == Term::ZERO {
                (rule::eval_ifz, third)
            } else {
                (rule::eval_ifnz, second)
            };
            let chosen = self.equal(rule, e, branch, &parts)?;
            let rest = stk.run(|stk| self.optimize(stk, branch, depth)).await?;
            self.then(chosen, rest)?
        } else if node.form == &PRIM
            && let Some(n) = self.proofs.terms.apply(first, second, third)?
        {
            self.equal(rule::eval_prim, e, n, &parts)?
        } else {
            let congruences = [
                (&LAM, rule::e_lam_cong),
                (&APP, rule::e_app_cong),
                (&PRIM, rule::e_prim_cong),
                (&IF, rule::e_if_cong),
            ];
            let (_, rule) =
                congruences.into_iter().find(|rule| rule.0 == node.form).expect("an expression");
            let rebuilt = self.proofs.terms.make(node.form, &node.args);
            let congruence = self.equal(rule, e, rebuilt, &parts)?;
            self.inline(stk, congruence, depth).await?
        };
        self.done.insert((e, depth), equality);
        Ok(equality)
    }

    /// Goes on from `so_far`, if its result is a call that may be inlined.
    async fn inline(&mut self, stk: &mut Stk, so_far: Proof, depth: u32) -> Proved<Proof> {
        let call = self.result(so_far);
        let terms = &mut self.proofs.terms;
        let Some([function, v, _]) = terms.args(call, &APP).filter(|_| depth > 0) else {
            return Ok(so_far);
        };
        let (Some([x, body, _]), true) = (terms.args(function, &LAM), terms.is_value(v)?) else {
            return Ok(so_far);
        };
        self.fuel = self.fuel.checked_sub(1).ok_or(Failure::OutOfFuel)?;
        if u64::from(self.outermost - depth) * KEPT_PER_LEVEL > self.room {
            return Err(Failure::OutOfRoom(self.room));
        }
        let inlined = terms.subst(body, x, v)?;
        let beta = self.equal(rule::eval_app_lam, call, inlined, &[])?;
        let so_far = self.then(so_far, beta)?;
        let rest = stk.run(|stk| self.optimize(stk, inlined, depth - 1)).await?;
        self.then(so_far, rest)
    }
}
