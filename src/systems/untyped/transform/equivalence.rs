//! Theorem 1 of the paper, run on derivations: `wt` to `rel_sem` and back, in system `afp`.

use foldhash::{HashMap, HashSet};
use reblessive::{Stack, Stk};

use crate::builtin::afp::{AND, ARROW, ENTRY, LAM, REL_SEM, TABLE, WT};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::lemmas::{body_for, invert, tabulate};
use crate::systems::untyped::prover::{Elements, Model, Sequent, Sides, Types, order};
use crate::term::{Term, Terms};

/// Carries derivations from the other model into one.
pub struct Equivalence {
    into: Model,
    elements: Elements,
    types: Types,
    envs: HashMap<Term, Term>,
    /// Typings of a `lam` whose bodies have all been carried over.
    opened: HashSet<Proof>,
}

impl Equivalence {
    pub fn new(into: Model) -> Equivalence {
        let (elements, types, envs, opened) = Default::default();
        Equivalence { into, elements, types, envs, opened }
    }

    /// `typof` or `eltof`.
    pub fn meaning(&mut self, terms: &mut Terms, meaning: Term) -> Proved<Term> {
        match self.into {
            Model::Types => Ok(self.types.of_element(terms, meaning)),
            Model::Tables => self.elements.of_type(terms, meaning),
        }
    }

    /// The same, for each binding.
    pub fn env(&mut self, terms: &mut Terms, env: Term) -> Proved<Term> {
        let (mut rest, mut bindings) = (env, Vec::new());
        while !self.envs.contains_key(&rest)
            && let Some([x, meaning, next]) = terms.bindings(rest).next()
        {
            bindings.push([rest, x, meaning]);
            rest = next;
        }
        let mut carried =
            self.envs.get(&rest).copied().unwrap_or_else(|| self.into.empty_env(terms));
        for [original, x, meaning] in bindings.into_iter().rev() {
            let meaning = self.meaning(terms, meaning)?;
            carried = self.into.bind(terms, x, meaning, carried);
            self.envs.insert(original, carried);
        }
        Ok(carried)
    }

    /// Proposition 3, for a derivation of `<:`, `<::` or `⊑`. The two sides change places.
    pub fn ordering(&mut self, proofs: &mut Proofs, derivation: Proof) -> Proved<Proof> {
        let Sides { left, right } = proofs.sides(derivation);
        if self.into == Model::Types {
            return self.types.subtype(proofs, right, left);
        }
        let part = self.meaning(&mut proofs.terms, right)?;
        let whole = self.meaning(&mut proofs.terms, left)?;
        order(proofs, part, whole)
    }

    /// Theorem 1, for a derivation of `wt` or `rel_sem`.
    pub fn derivation(&mut self, proofs: &mut Proofs, derivation: Proof) -> Proved<Proof> {
        let mut stack = Stack::new();
        match self.into {
            Model::Types => stack.enter(|stk| self.typing(stk, proofs, derivation)).finish(),
            Model::Tables => stack.enter(|stk| self.whole(stk, proofs, derivation)).finish(),
        }
    }

    fn conclusion(&mut self, proofs: &mut Proofs, derivation: Proof) -> Proved<[Term; 3]> {
        let Sequent { env, exp: e, meaning } = proofs.sequent(derivation);
        Ok([self.env(&mut proofs.terms, env)?, e, self.meaning(&mut proofs.terms, meaning)?])
    }

    /// From `Γ ⊢ e : A`, a derivation of `eltof(A) ∈ E⟦e⟧eltof(Γ)`.
    async fn whole(&mut self, stk: &mut Stk, proofs: &mut Proofs, typing: Proof) -> Proved<Proof> {
        let conclusion = self.conclusion(proofs, typing)?;
        stk.run(|stk| self.denotation(stk, proofs, typing, conclusion)).await
    }

    /// The same for any element below `eltof(A)`, which is how `wt_sub` goes away.
    async fn denotation(
        &mut self,
        stk: &mut Stk,
        proofs: &mut Proofs,
        mut typing: Proof,
        conclusion: [Term; 3],
    ) -> Proved<Proof> {
        let [env, e, wanted] = conclusion;
        if let Some(known) = proofs.find(&REL_SEM, &conclusion) {
            return Ok(known);
        } else if e.is_number() {
            return Model::Tables.number(proofs, env, e);
        } else if e.is_variable() {
            let bound = proofs.terms.lookup(env, e).expect("a variable with a type is bound");
            let below = order(proofs, wanted, bound)?;
            return proofs.derive(rule::rvar, &conclusion, &[below]);
        } else if proofs.terms.args(e, &LAM).is_some() {
            for body in self.unopened_bodies(proofs, typing) {
                self.whole(stk, proofs, body).await?;
            }
            return tabulate(proofs, conclusion);
        }
        while proofs.rule(typing) == rule::wt_sub {
            proofs.terms.spend(1)?;
            typing = proofs.premises(typing)[0];
        }
        let step = invert(proofs, typing)?;
        let [first, second] = [0, 1].map(|at| step.premises[at].1);
        let mut premises = vec![self.whole(stk, proofs, first).await?];
        if matches!(step.rule, rule::wt_ifz | rule::wt_ifnz) {
            let branch = [env, proofs.sequent(second).exp, wanted];
            premises.push(stk.run(|stk| self.denotation(stk, proofs, second, branch)).await?);
            let rule = Model::Tables.branch_rule(proofs.sequent(first).meaning);
            return proofs.derive(rule, &conclusion, &premises);
        }
        premises.push(self.whole(stk, proofs, second).await?);
        if step.rule == rule::wt_prim {
            return proofs.derive(rule::rprim, &conclusion, &premises);
        }
        let input = proofs.sequent(premises[1]).meaning;
        let [_, _, output] = self.conclusion(proofs, typing)?;
        premises.extend([order(proofs, input, input)?, order(proofs, wanted, output)?]);
        proofs.derive(rule::rapp, &conclusion, &premises)
    }

    /// The premises of the `wt_lam` steps in a typing of a `lam`, but for those met before. Going
    /// past the intersections keeps a chain of them from becoming a table at each link.
    fn unopened_bodies(&mut self, proofs: &Proofs, typing: Proof) -> Vec<Proof> {
        let (mut bodies, mut pending) = (Vec::new(), vec![typing]);
        while let Some(typing) = pending.pop() {
            match proofs.rule(typing) {
                _ if !self.opened.insert(typing) => {}
                rule::wt_lam => bodies.extend(proofs.premises(typing)),
                rule::wt_sub => pending.push(proofs.premises(typing)[0]),
                _ => pending.extend(proofs.premises(typing).iter().rev()),
            }
        }
        bodies
    }

    /// From `d ∈ E⟦e⟧ρ`, a derivation of `typof(ρ) ⊢ e : typof(d)`.
    async fn typing(
        &mut self,
        stk: &mut Stk,
        proofs: &mut Proofs,
        denotation: Proof,
    ) -> Proved<Proof> {
        let conclusion @ [env, e, _] = self.conclusion(proofs, denotation)?;
        if let Some(known) = proofs.find(&WT, &conclusion) {
            return Ok(known);
        }
        let step = invert(proofs, denotation)?;
        let (mut parts, mut orders) = (Vec::new(), Vec::new());
        for &(_, premise) in &step.premises {
            if proofs.judgment(premise).form == &REL_SEM {
                parts.push(stk.run(|stk| self.typing(stk, proofs, premise)).await?);
            } else {
                orders.push(premise);
            }
        }
        match step.rule {
            rule::rnat => Model::Types.number(proofs, env, e),
            rule::rprim => proofs.derive(rule::wt_prim, &conclusion, &parts),
            rule::rifz => proofs.derive(rule::wt_ifz, &conclusion, &parts),
            rule::rifnz => proofs.derive(rule::wt_ifnz, &conclusion, &parts),
            rule::rlam => intersection(proofs, conclusion),
            rule::rvar => {
                let Sides { left: wanted, right: bound } = proofs.sides(orders[0]);
                let ty = self.types.of_element(&mut proofs.terms, bound);
                let exact = proofs.derive(rule::wt_var, &[env, e, ty], &[])?;
                self.subsume(proofs, exact, bound, wanted)
            }
            _ => {
                let table = proofs.sequent(step.premises[0].1).meaning;
                let Sides { left: input, right: given } = proofs.sides(orders[0]);
                let Sides { left: wanted, right: output } = proofs.sides(orders[1]);
                let entry = proofs.terms.make(&ENTRY, &[input, output]);
                let used = proofs.terms.make(&TABLE, &[entry]);
                let function = self.subsume(proofs, parts[0], table, used)?;
                let argument = self.subsume(proofs, parts[1], given, input)?;
                let ty = self.types.of_element(&mut proofs.terms, output);
                let call = proofs.derive(rule::wt_app, &[env, e, ty], &[function, argument])?;
                self.subsume(proofs, call, output, wanted)
            }
        }
    }

    /// From a typing at `typof(whole)`, one at `typof(part)`.
    fn subsume(
        &mut self,
        proofs: &mut Proofs,
        typing: Proof,
        whole: Term,
        part: Term,
    ) -> Proved<Proof> {
        if whole == part {
            return Ok(typing);
        }
        let subtype = self.types.subtype(proofs, whole, part)?;
        let Sequent { env, exp: e, .. } = proofs.sequent(typing);
        proofs.derive(rule::wt_sub, &[env, e, proofs.sides(subtype).right], &[typing, subtype])
    }
}

/// Types a `lam` at the `typof` of a table, whose bodies have been typed. It recurses on the depth
/// of the table's trie.
fn intersection(proofs: &mut Proofs, conclusion: [Term; 3]) -> Proved<Proof> {
    let [env, lam, ty] = conclusion;
    if let Some(known) = proofs.find(&WT, &conclusion) {
        Ok(known)
    } else if let Some([input, output, _]) = proofs.terms.args(ty, &ARROW) {
        let body = body_for(proofs, Model::Types, [env, lam], [input, output]);
        proofs.derive(rule::wt_lam, &conclusion, &[body])
    } else if let Some([left, right, _]) = proofs.terms.args(ty, &AND) {
        let sides =
            [intersection(proofs, [env, lam, left])?, intersection(proofs, [env, lam, right])?];
        proofs.derive(rule::wt_inter, &conclusion, &sides)
    } else {
        proofs.derive(rule::wt_top, &conclusion, &[])
    }
}
