//! Decides `reduce` and `multi_step` between two given expressions, whatever the order of operands.
//!
//! No interleaving is ever tried. Either a reduction stays inside the operands, each of which then
//! reaches its part of the target on its own; or it first takes them all to their normal forms,
//! which are unique, and contracts the whole.

use foldhash::{HashMap, HashSet};
use reblessive::{Stack, Stk};

use crate::builtin::afp::{APP, NO_BVALS};
use crate::builtin::conditions::lambda::is_value;
use crate::notation::placeholder::is_unknown;
use crate::search::fuel::{Fuel, OnRepetition};
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::untyped::prover::Ends;
use crate::systems::untyped::prover::reduction::{CONGRUENCES, chain, contract, is_reducible};
use crate::systems::untyped::prover::trial::fuel_for;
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
        Some([_, argument, _]) if !is_value(&mut proofs.terms, argument)? => Ok(None),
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

/// What `e` reduces to and no further: its value, if it has one. `None` if it diverges.
pub fn normal_form(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Option<Term>> {
    match Reducer::new(proofs, e, fuel, OnRepetition::Stop)?.end() {
        Err(Failure::Diverges) => Ok(None),
        end => end.map(Some),
    }
}

/// `e ⟶* target`, if that holds. A target that is a `?` is the [`normal_form`].
pub fn many_steps(proofs: &mut Proofs, e: Term, target: Term, fuel: u64) -> Proved<Option<Proof>> {
    let is_asked = is_unknown(&proofs.terms, target);
    // What diverges has no normal form, but it may still reach a target that can step.
    let is_final = is_asked || !is_reducible(proofs, target);
    let on_repetition = if is_final { OnRepetition::Stop } else { OnRepetition::KeepLooking };
    let mut reducer = Reducer::new(proofs, e, fuel, on_repetition)?;
    let reached = if is_asked {
        reducer.end().map(Some)
    } else {
        let reaches = Stack::new().enter(|stk| reducer.reaches(stk, e, target)).finish();
        reaches.map(|reaches| reaches.then_some(target))
    };
    match reached {
        Ok(Some(target)) => reducer.reduction_to(target).map(Some),
        Ok(None) | Err(Failure::Diverges) => Ok(None),
        Err(failure) => Err(failure),
    }
}

/// Finds out where one expression goes, and only then derives the steps.
pub struct Reducer<'a> {
    pub proofs: &'a mut Proofs,
    /// The order changes no normal form, only which endless operand is met first.
    pub takes_right_first: bool,
    program: Term,
    fuel: Fuel,
    /// `None` for what diverges.
    normal_forms: HashMap<Term, Option<Term>>,
    reachable: HashMap<[Term; 2], bool>,
    /// The number of the sequence of contractions that each redex was last in. To meet a redex
    /// again in an operand is no cycle, since the whole has grown.
    contracted_in: HashMap<Term, u32>,
    sequences: u32,
    /// The last redex that was found to reduce to itself.
    repeated: Option<Term>,
    /// Where [`Reducer::walk`] is, outermost first.
    context: Vec<Operand>,
    steps: Vec<Proof>,
}

/// What comes of an expression once its operands are in normal form.
enum Advance {
    Normal(Term),
    Contracts { redex: Term, reduct: Term },
}

impl<'a> Reducer<'a> {
    pub fn new(
        proofs: &'a mut Proofs,
        program: Term,
        fuel: u64,
        on_repetition: OnRepetition,
    ) -> Proved<Reducer<'a>> {
        let empty = proofs.terms.make(&NO_BVALS, &[]);
        let mut fuel = fuel_for(proofs, fuel, [empty, program, Term::NONE]);
        // A trial run passes an open `lam` as an argument, and reduction does not.
        if proofs.terms.free_variables(program)? == Term::NONE {
            fuel.on_repetition = on_repetition;
        }
        Ok(Reducer {
            proofs,
            takes_right_first: false,
            program,
            fuel,
            normal_forms: HashMap::default(),
            reachable: HashMap::default(),
            contracted_in: HashMap::default(),
            sequences: 0,
            repeated: None,
            context: Vec::new(),
            steps: Vec::new(),
        })
    }

    /// The program's normal form. It fails as [`Failure::Diverges`] if there is a cycle instead.
    pub fn end(&mut self) -> Proved<Term> {
        let program = self.program;
        let normal = Stack::new().enter(|stk| self.normal_form(stk, program)).finish()?;
        normal.ok_or(Failure::Diverges)
    }

    /// `program ⟶* target`, for a target that it is known to reach.
    pub fn reduction_to(mut self, target: Term) -> Proved<Proof> {
        let program = self.program;
        Stack::new().enter(|stk| self.walk(stk, program, target)).finish()?;
        chain(self.proofs, &self.steps, target)
    }

    /// `program ⟶* e1`, `e1 ⟶ e2` and `e2 ⟶* e1`, once [`Reducer::end`] has come upon a cycle.
    pub fn cycle(mut self) -> Proved<[Proof; 3]> {
        let entry = Stack::new().enter(|stk| self.walk_round(stk)).finish()?;
        let (way_in, step, way_back) =
            (&self.steps[..entry], self.steps[entry], &self.steps[entry + 1..]);
        let start = self.proofs.ends(step).before;
        Ok([chain(self.proofs, way_in, start)?, step, chain(self.proofs, way_back, start)?])
    }

    fn operands(&self, e: Term) -> Vec<Operand> {
        let mut operands = Operand::all(&self.proofs.terms, e);
        if self.takes_right_first {
            operands.reverse();
        }
        operands
    }

    fn new_sequence(&mut self) -> u32 {
        self.sequences = self.sequences.wrapping_add(1);
        self.sequences
    }

    fn is_repeated(&mut self, redex: Term, sequence: u32) -> bool {
        self.contracted_in.insert(redex, sequence) == Some(sequence)
    }

    /// `None` if an operand diverges.
    async fn advance(&mut self, stk: &mut Stk, mut e: Term) -> Proved<Option<Advance>> {
        for operand in self.operands(e) {
            let part = operand.of(&self.proofs.terms, e);
            let Some(normal) = stk.run(|stk| self.normal_form(stk, part)).await? else {
                return Ok(None);
            };
            e = operand.replace(&mut self.proofs.terms, e, normal);
        }
        let Some(step) = contraction(self.proofs, e)? else { return Ok(Some(Advance::Normal(e))) };
        self.fuel.burn(self.proofs)?;
        Ok(Some(Advance::Contracts { redex: e, reduct: self.proofs.ends(step).after }))
    }

    /// `None` if it diverges.
    async fn normal_form(&mut self, stk: &mut Stk, start: Term) -> Proved<Option<Term>> {
        let (mut e, sequence) = (start, self.new_sequence());
        let normal = loop {
            if let Some(&known) = self.normal_forms.get(&e) {
                break known;
            }
            match self.advance(stk, e).await? {
                None => break None,
                Some(Advance::Normal(normal)) => break Some(normal),
                Some(Advance::Contracts { redex, .. }) if self.is_repeated(redex, sequence) => {
                    self.repeated = Some(redex);
                    break None;
                }
                Some(Advance::Contracts { reduct, .. }) => e = reduct,
            }
        };
        self.normal_forms.insert(start, normal);
        Ok(normal)
    }

    async fn reaches(&mut self, stk: &mut Stk, start: Term, target: Term) -> Proved<bool> {
        let (mut e, sequence) = (start, self.new_sequence());
        let reaches = loop {
            if let Some(&known) = self.reachable.get(&[e, target]) {
                break known;
            } else if e == target || self.reaches_inside(stk, e, target).await? {
                break true;
            }
            match self.advance(stk, e).await? {
                Some(Advance::Contracts { redex, reduct })
                    if !self.is_repeated(redex, sequence) =>
                {
                    e = reduct;
                }
                _ => break false,
            }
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
            let aim = if is_last {
                target
            } else if let Some(Advance::Contracts { redex, .. }) = self.advance(stk, e).await? {
                redex
            } else {
                unreachable!("the target lies beyond a contraction")
            };
            for operand in Operand::all(&self.proofs.terms, e) {
                let end = operand.of(&self.proofs.terms, aim);
                e = self.walk_operand(stk, e, operand, end).await?;
            }
            if !is_last {
                e = self.record_contraction(e)?;
            }
        }
        Ok(())
    }

    /// Records the steps that take an operand of `e` to `end`, and gives what `e` is then.
    async fn walk_operand(
        &mut self,
        stk: &mut Stk,
        e: Term,
        operand: Operand,
        end: Term,
    ) -> Proved<Term> {
        let part = operand.of(&self.proofs.terms, e);
        self.context.push(Operand { whole: e, ..operand });
        stk.run(|stk| self.walk(stk, part, end)).await?;
        self.context.pop();
        Ok(operand.replace(&mut self.proofs.terms, e, end))
    }

    /// Records the steps into the cycle and once round it, and gives how many lead into it.
    async fn walk_round(&mut self, stk: &mut Stk) -> Proved<usize> {
        self.fuel.lift_limits();
        let (mut e, mut entry) = (self.program, None);
        'inwards: loop {
            // Beside an operand that diverges, the others need not take a step.
            let mut ends = Vec::new();
            for operand in self.operands(e) {
                let part = operand.of(&self.proofs.terms, e);
                let Some(end) = self.normal_form(stk, part).await? else {
                    self.context.push(operand);
                    e = part;
                    continue 'inwards;
                };
                ends.push((operand, end));
            }
            for (operand, end) in ends {
                e = self.walk_operand(stk, e, operand, end).await?;
            }
            if self.repeated == Some(e)
                && let Some(entry) = entry.replace(self.steps.len())
            {
                return Ok(entry);
            }
            e = self.record_contraction(e)?;
        }
    }

    /// Records the step of the whole program in which `redex` contracts, and gives the reduct.
    fn record_contraction(&mut self, redex: Term) -> Proved<Term> {
        let step = contraction(self.proofs, redex)?.expect("it was contracted before");
        self.proofs.terms.spend(1 + self.context.len() as u64)?;
        let mut places = self.context.iter().rev();
        self.steps.push(places.try_fold(step, |step, place| place.lift(self.proofs, step))?);
        Ok(self.proofs.ends(step).after)
    }
}
