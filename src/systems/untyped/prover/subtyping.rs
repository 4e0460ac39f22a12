//! Decides subtyping in each system, and ⊑.
//!
//! A goal is split at each intersection on its right. What remains is a number, `top` or an arrow,
//! to be found among the conjuncts on the left. In `afp` an arrow needs an equivalent one. With
//! distributivity, it needs the outputs of all the arrows that accept its input, taken together.

use std::rc::Rc;

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::Sides;
use super::conjunction::conjunction;
use super::isomorphism::Elements;
use crate::builtin::afp::{AND, ARROW, FSUBTYPE, SUBTYPE, TABLE, TOP, VAL_LE};
use crate::kernel::Judgment;
use crate::rule;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::{Form, Term};

fn refuted(form: &'static Form, left: Term, right: Term) -> Failure {
    Failure::refuted(Judgment::new(form, &[left, right]))
}

/// `part ⊑ whole`
pub fn order(proofs: &mut Proofs, part: Term, whole: Term) -> Proved<Proof> {
    let terms = &mut proofs.terms;
    match (terms.set_of(part), terms.set_of(whole)) {
        (Some(small), Some(large)) if terms.union(small, large)? == large => {
            proofs.derive(rule::vfun_le, &[part, whole], &[])
        }
        (Some(small), Some(large)) => {
            let stray = terms
                .elements(small)
                .filter(|&entry| !terms.contains(large, entry))
                .take(1)
                .collect();
            Err(refuted(&VAL_LE, terms.collection(&TABLE, stray), whole))
        }
        _ if part == whole => proofs.derive(rule::vnat_le, &[part, whole], &[]),
        _ => Err(refuted(&VAL_LE, part, whole)),
    }
}

/// `left <: right`, or `left <:: right`, as `form` says.
pub fn subtyping(
    proofs: &mut Proofs,
    form: &'static Form,
    left: Term,
    right: Term,
) -> Proved<Proof> {
    let mut search = Search { memory: std::mem::take(proofs.kept.get()), proofs };
    let proof = Stack::new().enter(|stk| search.goal(stk, form, left, right)).finish();
    *search.proofs.kept.get() = search.memory;
    proof
}

/// The types that an intersection is made of, at any depth.
struct Conjuncts {
    /// Those that are no intersection themselves, from the left.
    atoms: Vec<Term>,
    /// For each but the whole, an intersection that it is a side of.
    parents: HashMap<Term, Term>,
    /// In `afp`: an arrow of each equivalence class, by its table.
    by_table: HashMap<Term, Term>,
}

/// What earlier goals have found out, besides their derivations.
#[derive(Default)]
pub struct Memory {
    conjuncts: HashMap<Term, Rc<Conjuncts>>,
    /// A false goal, and the part of its right side that has no match.
    unmatched: HashMap<[Term; 2], Term>,
    pub elements: Elements,
}

struct Search<'a> {
    proofs: &'a mut Proofs,
    memory: Memory,
}

impl Search<'_> {
    async fn goal(
        &mut self,
        stk: &mut Stk,
        form: &'static Form,
        left: Term,
        right: Term,
    ) -> Proved<Proof> {
        if let Some(known) = self.proofs.find(form, &[left, right]) {
            return Ok(known);
        } else if let Some(&part) = self.memory.unmatched.get(&[left, right]) {
            return Err(refuted(form, left, part));
        }
        self.proofs.terms.spend(1)?;
        let reflexivity = if form == &FSUBTYPE { rule::fsub_refl } else { rule::sub_refl };
        let outcome = if left == right && self.proofs.intersections().is_reflexive {
            self.proofs.derive(reflexivity, &[left, right], &[])
        } else if form == self.proofs.intersections().judgment {
            stk.run(|stk| self.by_right_side(stk, form, left, right)).await
        } else if left.is_number() || right.is_number() {
            Err(refuted(form, left, right))
        } else {
            stk.run(|stk| self.goal(stk, &FSUBTYPE, left, right))
                .await
                .and_then(|proof| self.proofs.as_subtype(proof))
        };
        let Err(Failure::Refuted(refutation)) = outcome else { return outcome };
        let unmatched = refutation.part.args[1];
        self.memory.unmatched.insert([left, right], unmatched);
        Err(refuted(form, left, unmatched))
    }

    async fn by_right_side(
        &mut self,
        stk: &mut Stk,
        form: &'static Form,
        left: Term,
        right: Term,
    ) -> Proved<Proof> {
        if self.proofs.terms.args(left, &AND).is_some_and(|sides| sides.contains(&right)) {
            return self.proofs.narrow(None, left, right);
        } else if let Some([first, second, _]) = self.proofs.terms.args(right, &AND) {
            let first = stk.run(|stk| self.goal(stk, form, left, first)).await?;
            let second = stk.run(|stk| self.goal(stk, form, left, second)).await?;
            return self.pair(first, second);
        }
        let conjuncts = self.conjuncts(left)?;
        let terms = &self.proofs.terms;
        if left != right && conjuncts.parents.contains_key(&right) {
            Ok(self.project(left, right)?.expect("a proper part"))
        } else if right.is_number() {
            if left == right {
                self.proofs.derive(rule::sub_nat, &[left, right], &[])
            } else {
                Err(refuted(form, left, right))
            }
        } else if terms.args(right, &TOP).is_some() {
            let function = *conjuncts
                .atoms
                .iter()
                .find(|atom| !atom.is_number())
                .ok_or(refuted(form, left, right))?;
            let last = self.proofs.derive(
                if function == right { rule::sub_top_top } else { rule::sub_fun_top },
                &[function, right],
                &[],
            )?;
            let first = self.project(left, function)?;
            self.proofs.then(first, last)
        } else if form == &FSUBTYPE {
            let table = self.memory.elements.of_type(&mut self.proofs.terms, right)?;
            let arrow = *conjuncts.by_table.get(&table).ok_or(refuted(form, left, right))?;
            self.goal_via(stk, left, arrow, right).await
        } else {
            self.distribute(stk, left, &conjuncts.atoms, right).await
        }
    }

    fn arrow_parts(&self, arrow: Term) -> [Term; 2] {
        let [input, output, _] = self.proofs.terms.args(arrow, &ARROW).expect("an arrow");
        [input, output]
    }

    /// `sub_fun`, in whichever form the system has it.
    async fn arrows(&mut self, stk: &mut Stk, left: Term, right: Term) -> Proved<Proof> {
        let ([a, b], [c, d]) = (self.arrow_parts(left), self.arrow_parts(right));
        let is_invariant = !self.proofs.intersections().distributes;
        let mut premises = Vec::new();
        for [lower, upper] in
            if is_invariant { vec![[a, c], [c, a], [b, d], [d, b]] } else { vec![[c, a], [b, d]] }
        {
            premises.push(stk.run(|stk| self.goal(stk, &SUBTYPE, lower, upper)).await?);
        }
        self.proofs.derive(rule::sub_fun, &[left, right], &premises)
    }

    /// Whether `left <: right`.
    async fn holds(&mut self, stk: &mut Stk, left: Term, right: Term) -> Proved<bool> {
        match stk.run(|stk| self.goal(stk, &SUBTYPE, left, right)).await {
            Err(Failure::Refuted(_)) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    async fn distribute(
        &mut self,
        stk: &mut Stk,
        left: Term,
        atoms: &[Term],
        right: Term,
    ) -> Proved<Proof> {
        let [input, output] = self.arrow_parts(right);
        let (mut matching, mut outputs) = (Vec::new(), Vec::new());
        self.proofs.terms.spend(atoms.len() as u64)?;
        for &atom in atoms {
            let Some([accepted, given, _]) = self.proofs.terms.args(atom, &ARROW) else { continue };
            if !self.holds(stk, input, accepted).await? {
                continue;
            } else if self.holds(stk, given, output).await? {
                return self.goal_via(stk, left, atom, right).await;
            }
            matching.push(atom);
            outputs.push(given);
        }
        let together = conjunction(&mut self.proofs.terms, &outputs);
        if matching.len() < 2 || !self.holds(stk, together, output).await? {
            return Err(refuted(&SUBTYPE, left, right));
        }
        let mut narrowed = Vec::new();
        for (atom, given) in matching.into_iter().zip(outputs) {
            let arrow = self.proofs.terms.make(&ARROW, &[input, given]);
            narrowed.push(self.goal_via(stk, left, atom, arrow).await?);
        }
        let merged = self.merge(input, &narrowed)?;
        let arrow = self.proofs.sides(merged).right;
        if arrow == right {
            return Ok(merged);
        }
        let last = self.arrows(stk, arrow, right).await?;
        self.proofs.then(Some(merged), last)
    }

    /// `left <: arrow`, through its conjunct `atom`.
    async fn goal_via(
        &mut self,
        stk: &mut Stk,
        left: Term,
        atom: Term,
        arrow: Term,
    ) -> Proved<Proof> {
        match self.project(left, atom)? {
            Some(first) if atom == arrow => Ok(first),
            first => {
                self.arrows(stk, atom, arrow).await.and_then(|last| self.proofs.then(first, last))
            }
        }
    }

    /// From each `A <: input → Bᵢ` to `A <: input → B`, where B is the [`conjunction`] of the Bᵢ.
    fn merge(&mut self, input: Term, parts: &[Proof]) -> Proved<Proof> {
        if let [only] = parts {
            return Ok(*only);
        }
        let (first, second) = parts.split_at(parts.len() / 2);
        let halves = [self.merge(input, first)?, self.merge(input, second)?];
        let outputs = halves.map(|half| self.arrow_parts(self.proofs.sides(half).right)[1]);
        let paired = self.pair(halves[0], halves[1])?;
        let output = self.proofs.terms.make(&AND, &outputs);
        let arrow = self.proofs.terms.make(&ARROW, &[input, output]);
        let last =
            self.proofs.derive(rule::sub_dist, &[self.proofs.sides(paired).right, arrow], &[])?;
        self.proofs.then(Some(paired), last)
    }

    /// `A <: B ∧ C` from `A <: B` and `A <: C`.
    fn pair(&mut self, first: Proof, second: Proof) -> Proved<Proof> {
        let proofs = &mut *self.proofs;
        let (Sides { left, right: b }, c) = (proofs.sides(first), proofs.sides(second).right);
        let both = proofs.terms.make(&AND, &[b, c]);
        if proofs.intersections().has_pairing {
            return proofs.derive(rule::sub_inter_r, &[left, both], &[first, second]);
        }
        let doubled = proofs.terms.make(&AND, &[left, left]);
        let idem = proofs.derive(rule::sub_idem, &[left, doubled], &[])?;
        let mono = proofs.derive(rule::sub_inter_mono, &[doubled, both], &[first, second])?;
        proofs.then(Some(idem), mono)
    }

    /// `whole <: part`, for one of its conjuncts; `None` if that is the whole.
    fn project(&mut self, whole: Term, mut part: Term) -> Proved<Option<Proof>> {
        let (conjuncts, form) = (self.conjuncts(whole)?, self.proofs.intersections().judgment);
        let (mut path, mut so_far) = (Vec::new(), None);
        while let Some(&parent) = conjuncts.parents.get(&part) {
            so_far = self.proofs.find(form, &[whole, part]);
            if so_far.is_some() {
                break;
            }
            path.push((parent, part));
            part = parent;
        }
        path.into_iter().rev().try_fold(so_far, |so_far, (both, side)| {
            self.proofs.narrow(so_far, both, side).map(Some)
        })
    }

    fn conjuncts(&mut self, whole: Term) -> Proved<Rc<Conjuncts>> {
        if let Some(known) = self.memory.conjuncts.get(&whole) {
            return Ok(Rc::clone(known));
        }
        let is_invariant = !self.proofs.intersections().distributes;
        let terms = &mut self.proofs.terms;
        let mut found = Conjuncts {
            atoms: Vec::new(),
            parents: HashMap::default(),
            by_table: HashMap::default(),
        };
        let mut pending = vec![whole];
        while let Some(ty) = pending.pop() {
            terms.spend(1)?;
            if let Some([left, right, _]) = terms.args(ty, &AND) {
                for side in [right, left] {
                    found.parents.entry(side).or_insert_with(|| {
                        pending.push(side);
                        ty
                    });
                }
            } else {
                found.atoms.push(ty);
                if is_invariant {
                    found.by_table.entry(self.memory.elements.of_type(terms, ty)?).or_insert(ty);
                }
            }
        }
        Ok(Rc::clone(self.memory.conjuncts.entry(whole).or_insert(Rc::new(found))))
    }
}
