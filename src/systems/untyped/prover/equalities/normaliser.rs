//! Runs an expression by equations, from the left and not under `λ`, until it can go no further.
//!
//! Unlike reduction, this goes on where an argument is an open `lam` or a bound variable.

use foldhash::{HashMap, HashSet};
use reblessive::Stk;

use super::Scope;
use super::equations::parts_of;
use crate::builtin::afp::{APP, IF, LAM};
use crate::search::fuel::Fuel;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::untyped::prover::reduction::is_reducible;
use crate::term::Term;

const FIRST_ALLOWANCE: u64 = 256;

/// Its callers work in rounds, each of which allows more, so that an endless run hides no other.
pub struct Normaliser<'a> {
    pub proofs: &'a mut Proofs,
    pub fuel: Fuel,
    /// What one run may take in this round.
    pub allowance: u64,
    /// Whether more of that might help.
    pub is_cut: bool,
    /// Expressions that need their own value. They are left as they are.
    pub looping: HashSet<Term>,
    left: u64,
    /// By expression and unbound variables, with the equation once it is finished.
    begun: HashMap<[Term; 2], Option<Proof>>,
}

impl<'a> Normaliser<'a> {
    pub fn new(proofs: &'a mut Proofs, fuel: Fuel) -> Normaliser<'a> {
        let (looping, begun) = Default::default();
        Normaliser {
            proofs,
            fuel,
            allowance: FIRST_ALLOWANCE,
            is_cut: false,
            looping,
            left: 0,
            begun,
        }
    }

    /// Begins another round, and is false if that cannot help.
    pub fn next_round(&mut self) -> Proved<bool> {
        if self.is_cut && self.allowance > self.fuel.given() {
            return Err(Failure::OutOfFuel);
        }
        self.allowance = self.allowance.saturating_mul(4);
        Ok(std::mem::take(&mut self.is_cut))
    }

    /// How deep a search may go in this round.
    pub fn depth(&self) -> u64 {
        self.allowance / FIRST_ALLOWANCE
    }

    /// `None` if it takes more than this round allows.
    pub async fn run(&mut self, stk: &mut Stk, scope: Scope, e: Term) -> Proved<Option<Proof>> {
        self.left = self.allowance;
        let equation = stk.run(|stk| self.normalise(stk, scope, e)).await?;
        self.is_cut |= equation.is_none();
        Ok(equation)
    }

    /// What `e` comes to, which later runs find remembered.
    pub async fn run_to_the_end(&mut self, stk: &mut Stk, scope: Scope, e: Term) -> Proved<Term> {
        self.left = u64::MAX;
        let equation = self.normalise(stk, scope, e).await?.ok_or(Failure::OutOfFuel)?;
        Ok(self.proofs.equated(equation).right)
    }

    /// `denot_empty e`, if `e` is closed and this round allows enough for `show` to show it.
    pub fn emptiness(
        &mut self,
        e: Term,
        show: fn(&mut Proofs, Term, u64) -> Proved<Option<Proof>>,
    ) -> Proved<Option<Proof>> {
        if self.proofs.terms.free_variables(e)? != Term::NONE {
            return Ok(None);
        }
        match show(self.proofs, e, self.allowance.min(self.fuel.given())) {
            Err(Failure::OutOfFuel) => self.is_cut = true,
            Err(Failure::Undecided(_)) => {}
            outcome => return outcome,
        }
        Ok(None)
    }

    async fn normalise(&mut self, stk: &mut Stk, scope: Scope, e: Term) -> Proved<Option<Proof>> {
        let key = [e, scope.unbound];
        match self.begun.get(&key) {
            Some(&Some(known)) => return Ok(Some(known)),
            Some(None) => _ = self.looping.insert(e),
            None if !is_reducible(self.proofs, e) => {}
            None if self.left == 0 => return Ok(None),
            None => {
                self.left -= 1;
                self.fuel.burn(self.proofs)?;
                self.begun.insert(key, None);
                let equation = self.compound(stk, scope, e).await?;
                match equation {
                    Some(_) => self.begun.insert(key, equation),
                    None => self.begun.remove(&key),
                };
                return Ok(equation);
            }
        }
        self.proofs.unchanged(e).map(Some)
    }

    async fn compound(&mut self, stk: &mut Stk, scope: Scope, e: Term) -> Proved<Option<Proof>> {
        let node = self.proofs.terms.node(e).expect("what is reducible is compound");
        let mut parts = Vec::new();
        for at in parts_of(node) {
            let part = stk.run(|stk| self.normalise(stk, scope, node.args[at])).await?;
            let Some(part) = part else { return Ok(None) };
            parts.push(part);
            let (terms, value) = (&self.proofs.terms, self.proofs.equated(part).right);
            let is_misfit = if node.form == &APP {
                value.is_number()
            } else {
                terms.args(value, &LAM).is_some()
            };
            if node.form == &IF || is_misfit || !scope.has_value(terms, value) {
                break;
            }
        }
        let step = match self.proofs.fold(scope, e, &parts)? {
            Some(folded) => folded,
            None => {
                let rewritten = self.proofs.congruence(scope, e, &parts)?;
                let call = self.proofs.equated(rewritten).right;
                let inlined = match self.proofs.beta(scope, call)? {
                    None => self.proofs.identity(scope, call)?,
                    inlined => inlined,
                };
                match inlined {
                    Some(inlined) => self.proofs.chained(scope, rewritten, inlined)?,
                    None => return Ok(Some(rewritten)),
                }
            }
        };
        let next = self.proofs.equated(step).right;
        let rest = stk.run(|stk| self.normalise(stk, scope, next)).await?;
        rest.map(|rest| self.proofs.chained(scope, step, rest)).transpose()
    }
}
