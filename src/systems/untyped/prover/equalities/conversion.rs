//! Proves two expressions equal by normalising both, under `λ` too, and only where they differ.
//!
//! A recursive function has no normal form, so the comparison stops at parts that are the same.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::equations::parts_of;
use super::{Normaliser, Scope};
use crate::builtin::afp::{APP, LAM, PRIM};
use crate::rule;
use crate::search::fuel::Fuel;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Sides;
use crate::systems::untyped::prover::non_members::meaningless;
use crate::systems::untyped::prover::trial::fuel_for;
use crate::term::Term;

/// `denot_eq left right`. `None` if they have different normal forms, which settles nothing.
///
/// With `runs_first`, each side is first run to its end, which may take more room than a search has.
pub fn convert(
    proofs: &mut Proofs,
    sides: [Term; 2],
    fuel: u64,
    runs_first: bool,
) -> Proved<Option<Proof>> {
    let both = proofs.terms.make(&APP, &sides);
    let scope = Scope::around(&mut proofs.terms, both)?;
    let (search, mut stack) = (Fuel::bounded(proofs, fuel), Stack::new());
    let mut normaliser = Normaliser::new(proofs, search);
    for side in sides.into_iter().filter(|_| runs_first) {
        normaliser.fuel = fuel_for(normaliser.proofs, fuel, [scope.env, side, Term::NONE]);
        stack.enter(|stk| normaliser.run_to_the_end(stk, scope, side)).finish()?;
        normaliser.fuel = Fuel::bounded(normaliser.proofs, fuel);
    }
    let mut converter = Converter { normaliser, tried: HashMap::default() };
    loop {
        let depth = converter.normaliser.depth();
        if let Some(equation) =
            stack.enter(|stk| converter.compare(stk, scope, sides, depth)).finish()?
        {
            return converter.normaliser.proofs.in_general(equation).map(Some);
        } else if !converter.normaliser.next_round()? {
            return Ok(None);
        }
        converter.tried.retain(|_, (equation, _)| equation.is_some());
    }
}

struct Converter<'a> {
    normaliser: Normaliser<'a>,
    /// By the two sides and the unbound variables: the outcome, and the depth that was allowed.
    tried: HashMap<([Term; 2], Term), (Option<Proof>, u64)>,
}

impl Converter<'_> {
    /// `depth` is how many times a pair may be run inside the result of running another.
    async fn compare(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        sides @ [left, right]: [Term; 2],
        depth: u64,
    ) -> Proved<Option<Proof>> {
        let key = (sides, scope.unbound);
        if left == right {
            return self.normaliser.proofs.unchanged(left).map(Some);
        } else if let Some(&(known, allowed)) = self.tried.get(&key)
            && (known.is_some() || allowed >= depth)
        {
            return Ok(known);
        }
        self.normaliser.fuel.burn(self.normaliser.proofs)?;
        self.tried.insert(key, (None, depth));
        let mut equation = stk.run(|stk| self.by_parts(stk, scope, sides, depth)).await?;
        if equation.is_none() {
            equation = stk.run(|stk| self.by_running(stk, scope, sides, depth)).await?;
        }
        self.tried.insert(key, (equation, depth));
        Ok(equation)
    }

    async fn by_parts(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        sides: [Term; 2],
        depth: u64,
    ) -> Proved<Option<Proof>> {
        let proofs = &mut *self.normaliser.proofs;
        let [Some(left), Some(right)] = sides.map(|side| proofs.terms.node(side)) else {
            return Ok(None);
        };
        let has_other_head = left.args[0] != right.args[0];
        if left.form != right.form || left.form == &PRIM && has_other_head {
            return Ok(None);
        } else if left.form == &LAM && has_other_head {
            let y = proofs.fresh(&sides, Term::ZERO)?;
            let renamings = [proofs.alpha(sides[0], y)?, proofs.alpha(sides[1], y)?];
            return self.after(stk, scope, renamings, depth).await;
        }
        let (inner, mut parts) = (scope.inside(&mut proofs.terms, left)?, Vec::new());
        for at in parts_of(left) {
            let pair = [left.args[at], right.args[at]];
            let Some(part) = self.compare(stk, inner, pair, depth).await? else { return Ok(None) };
            parts.push(part);
        }
        self.normaliser.proofs.congruence(scope, sides[0], &parts).map(Some)
    }

    async fn by_running(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        sides: [Term; 2],
        depth: u64,
    ) -> Proved<Option<Proof>> {
        let Some(left) = self.normaliser.run(stk, scope, sides[0]).await? else { return Ok(None) };
        let Some(right) = self.normaliser.run(stk, scope, sides[1]).await? else { return Ok(None) };
        let proofs = &*self.normaliser.proofs;
        let results = [left, right].map(|run| proofs.equated(run).right);
        if results != sides {
            self.normaliser.is_cut |= depth == 0;
            let Some(depth) = depth.checked_sub(1) else { return Ok(None) };
            return self.after(stk, scope, [left, right], depth).await;
        } else if sides.iter().any(|&side| scope.has_value(&proofs.terms, side)) {
            return Ok(None);
        }
        let Some(left) = self.normaliser.emptiness(sides[0], meaningless)? else { return Ok(None) };
        let Some(right) = self.normaliser.emptiness(sides[1], meaningless)? else {
            return Ok(None);
        };
        self.normaliser.proofs.equal(rule::denot_both_empty, sides, &[left, right]).map(Some)
    }

    /// Compares what two equations have made of the two sides.
    async fn after(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        [left, right]: [Proof; 2],
        depth: u64,
    ) -> Proved<Option<Proof>> {
        let results = [left, right].map(|it| self.normaliser.proofs.equated(it));
        let results = results.map(|Sides { right, .. }| right);
        let Some(middle) = stk.run(|stk| self.compare(stk, scope, results, depth)).await? else {
            return Ok(None);
        };
        let proofs = &mut *self.normaliser.proofs;
        let (there, back) = (proofs.chained(scope, left, middle)?, proofs.reversed(scope, right)?);
        proofs.chained(scope, there, back).map(Some)
    }
}
