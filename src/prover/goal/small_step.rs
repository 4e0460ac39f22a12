//! Decides `reduce` and `multi_step` between two given expressions, whatever the order of operands.
//!
//! No interleaving is ever tried. Either a reduction stays inside the operands, each of which then
//! reaches its part of the target on its own; or it first takes them all to their normal forms,
//! which are unique, and contracts the whole.

use foldhash::{HashMap, HashSet};
use reblessive::{Stack, Stk};

use crate::paper::placeholder::is_unknown;
use crate::prover::Ends;
use crate::prover::fuel::Fuel;
use crate::prover::reduction::{CONGRUENCES, chain, contract};
use crate::prover::{Proof, Proofs, Proved};
use crate::term::syntax::{APP, NO_BVALS};
use crate::term::{Term, Terms};

/// A place that may step: the rule for stepping there, an expression, and one of its arguments.
#[derive(Clone, Copy)]
pub struct Operand {
    pub rule: &'static str,
    whole: Term,
    at: usize,
}

impl Operand {
    pub fn all(terms: &Terms, whole: Term) -> Vec<Operand> {
        let places = CONGRUENCES.iter().filter(|place| terms.args(whole, place.1).is_some());
        places.map(|&(rule, _, at)| Operand { rule, whole, at }).collect()
    }

    /// What stands at this place of `e`.
    pub fn of(self, terms: &Terms, e: Term) -> Term {
        terms.node(e).map_or(Term::NONE, |node| node.args[self.at])
    }

    /// `e` with `part` at this place.
    fn replace(self, terms: &mut Terms, e: Term, part: Term) -> Term {
        let mut node = terms.node(e).expect("what has operands is compound");
        node.args[self.at] = part;
        terms.make(node.form, &node.args)
    }

    /// From a step of the operand to a step of the whole.
    fn lift(self, proofs: &mut Proofs, step: Proof) -> Proved<Proof> {
        let Ends { before, after } = proofs.ends(step);
        let ends = [before, after].map(|part| self.replace(&mut proofs.terms, self.whole, part));
        proofs.derive(self.rule, &ends, &[step])
    }
}

/// Whether `e` and `target` differ at most at these places of `e`.
pub fn agree_outside(terms: &Terms, places: &[Operand], e: Term, target: Term) -> bool {
    let (Some(e), Some(target)) = (terms.node(e), terms.node(target)) else { return false };
    let is_free = |at| places.iter().any(|place| place.at == at);
    e.form == target.form && (0..3).all(|at| e.args[at] == target.args[at] || is_free(at))
}

/// The step of `e` itself, if it is a redex.
fn contraction(proofs: &mut Proofs, e: Term) -> Proved<Option<Proof>> {
    match proofs.terms.args(e, &APP) {
        Some([_, argument, _]) if !proofs.terms.is_value(argument)? => Ok(None),
        _ => contract(proofs, e),
    }
}

/// `e ⟶ target`, if that holds. For a target that is a `?`, the leftmost step that there is.
pub fn one_step(proofs: &mut Proofs, e: Term, target: Term) -> Proved<Option<Proof>> {
    let mut tried = HashSet::default();
    Stack::new().enter(|stk| step_to(stk, proofs, &mut tried, [e, target])).finish()
}

async fn step_to(
    stk: &mut Stk,
    proofs: &mut Proofs,
    tried: &mut HashSet<[Term; 2]>,
    [e, target]: [Term; 2],
) -> Proved<Option<Proof>> {
    let is_asked = is_unknown(&proofs.terms, target);
    if !tried.insert([e, target]) {
        return Ok(None);
    } else if let Some(step) = contraction(proofs, e)? {
        return Ok((is_asked || proofs.ends(step).after == target).then_some(step));
    }
    for operand in Operand::all(&proofs.terms, e) {
        let [part, aim] = [e, target].map(|whole| operand.of(&proofs.terms, whole));
        let parts = [part, if is_asked { target } else { aim }];
        if (is_asked || agree_outside(&proofs.terms, &[operand], e, target))
            && let Some(step) = stk.run(|stk| step_to(stk, proofs, tried, parts)).await?
        {
            return operand.lift(proofs, step).map(Some);
        }
    }
    Ok(None)
}

/// What `e` reduces to and no further: its value, if it has one.
pub fn normal_form(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Term> {
    let mut reducer = Reducer::new(proofs, e, fuel);
    Stack::new().enter(|stk| reducer.normal_form(stk, e)).finish()
}

/// `e ⟶* target`, if that holds. A target that is a `?` is the [`normal_form`].
pub fn many_steps(
    proofs: &mut Proofs,
    e: Term,
    mut target: Term,
    fuel: u64,
) -> Proved<Option<Proof>> {
    let (mut reducer, mut stack) = (Reducer::new(proofs, e, fuel), Stack::new());
    if is_unknown(&reducer.proofs.terms, target) {
        target = stack.enter(|stk| reducer.normal_form(stk, e)).finish()?;
    } else if !stack.enter(|stk| reducer.reaches(stk, e, target)).finish()? {
        return Ok(None);
    }
    stack.enter(|stk| reducer.walk(stk, e, target)).finish()?;
    chain(reducer.proofs, &reducer.steps, target).map(Some)
}

struct Reducer<'a> {
    proofs: &'a mut Proofs,
    fuel: Fuel,
    normal_forms: HashMap<Term, Term>,
    reachable: HashMap<[Term; 2], bool>,
    /// Where [`Reducer::walk`] is, outermost first.
    context: Vec<Operand>,
    steps: Vec<Proof>,
}

impl Reducer<'_> {
    fn new(proofs: &mut Proofs, e: Term, fuel: u64) -> Reducer<'_> {
        let empty = proofs.terms.make(&NO_BVALS, &[]);
        Reducer {
            fuel: Fuel::new(proofs, fuel, [empty, e, Term::NONE]),
            proofs,
            normal_forms: HashMap::default(),
            reachable: HashMap::default(),
            context: Vec::new(),
            steps: Vec::new(),
        }
    }

    /// `e` with its operands in normal form, and what that contracts to.
    async fn advance(&mut self, stk: &mut Stk, mut e: Term) -> Proved<(Term, Option<Term>)> {
        for operand in Operand::all(&self.proofs.terms, e) {
            let part = operand.of(&self.proofs.terms, e);
            let normal = stk.run(|stk| self.normal_form(stk, part)).await?;
            e = operand.replace(&mut self.proofs.terms, e, normal);
        }
        let Some(step) = contraction(self.proofs, e)? else { return Ok((e, None)) };
        self.fuel.burn(self.proofs)?;
        Ok((e, Some(self.proofs.ends(step).after)))
    }

    async fn normal_form(&mut self, stk: &mut Stk, start: Term) -> Proved<Term> {
        let mut e = start;
        let normal = loop {
            if let Some(&known) = self.normal_forms.get(&e) {
                break known;
            }
            match self.advance(stk, e).await? {
                (_, Some(next)) => e = next,
                (normal, None) => break normal,
            }
        };
        self.normal_forms.insert(start, normal);
        Ok(normal)
    }

    async fn reaches(&mut self, stk: &mut Stk, start: Term, target: Term) -> Proved<bool> {
        let mut e = start;
        let reaches = loop {
            if let Some(&known) = self.reachable.get(&[e, target]) {
                break known;
            } else if e == target || self.reaches_inside(stk, e, target).await? {
                break true;
            }
            let (_, Some(next)) = self.advance(stk, e).await? else { break false };
            e = next;
        };
        self.reachable.insert([start, target], reaches);
        Ok(reaches)
    }

    /// Whether `e` reaches `target` by steps of its operands alone.
    async fn reaches_inside(&mut self, stk: &mut Stk, e: Term, target: Term) -> Proved<bool> {
        self.proofs.terms.spend(1)?;
        let operands = Operand::all(&self.proofs.terms, e);
        if !agree_outside(&self.proofs.terms, &operands, e, target) {
            return Ok(false);
        }
        for operand in operands {
            let [part, aim] = [e, target].map(|whole| operand.of(&self.proofs.terms, whole));
            if !stk.run(|stk| self.reaches(stk, part, aim)).await? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Records the steps from `e` to a `target` that it is known to reach.
    async fn walk(&mut self, stk: &mut Stk, mut e: Term, target: Term) -> Proved<()> {
        // The answer is known, so only the limit on size applies from here on.
        self.fuel.lift_limits();
        while e != target {
            let is_last = self.reaches_inside(stk, e, target).await?;
            let aim = if is_last { target } else { self.advance(stk, e).await?.0 };
            for operand in Operand::all(&self.proofs.terms, e) {
                let [part, end] = [e, aim].map(|whole| operand.of(&self.proofs.terms, whole));
                self.context.push(Operand { whole: e, ..operand });
                stk.run(|stk| self.walk(stk, part, end)).await?;
                self.context.pop();
                e = operand.replace(&mut self.proofs.terms, e, end);
            }
            if !is_last {
                let step = contraction(self.proofs, e)?.expect("the target lies beyond it");
                e = self.proofs.ends(step).after;
                self.proofs.terms.spend(1 + self.context.len() as u64)?;
                let mut places = self.context.iter().rev();
                self.steps
                    .push(places.try_fold(step, |step, place| place.lift(self.proofs, step))?);
            }
        }
        Ok(())
    }
}
