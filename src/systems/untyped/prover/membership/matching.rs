//! Finds answers that make a given meaning subsume a pattern. Nothing is run.

use foldhash::{HashMap, HashSet};
use reblessive::{Stack, Stk};

use super::meanings::Meanings;
use crate::notation::placeholder::is_unknown;
use crate::search::Proved;
use crate::search::unknowns::{Solution, has_unknown};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::conjunction::conjunction;
use crate::systems::untyped::prover::subtyping::Memory;
use crate::term::{Term, Terms};

impl Meanings<'_> {
    /// `None` if there are no such answers. The pattern need not have an unknown.
    pub fn solve(&mut self, given: Term, pattern: Term) -> Proved<Option<Solution>> {
        let mut solution = Solution::new();
        let fits = Stack::new().enter(|stk| self.fits(stk, given, pattern, &mut solution)).finish();
        Ok(fits?.then_some(solution))
    }

    /// The outputs that `given` has for `input`: by its arrows that accept it, if arrows vary, and
    /// otherwise by its arrows or entries for just that input.
    pub fn outputs(&mut self, given: Term, input: Term) -> Proved<Vec<Term>> {
        let mut outputs = Vec::new();
        for part in self.offers(given)? {
            let Some([accepted, output]) = self.sides(part) else { continue };
            let applies = if self.distributes {
                self.subsumes(input, accepted)?
            } else {
                self.class(input)? == self.class(accepted)?
            };
            outputs.extend(applies.then_some(output));
        }
        Ok(outputs)
    }

    /// The same for equivalent meanings, in a system whose arrows are invariant.
    fn class(&mut self, meaning: Term) -> Proved<Term> {
        match self.model {
            Model::Tables => Ok(meaning),
            Model::Types => {
                self.proofs.kept.get::<Memory>().elements.of_type(&mut self.proofs.terms, meaning)
            }
        }
    }

    /// If this is false, the caller must drop what was added to `solution`.
    pub(super) async fn fits(
        &mut self,
        stk: &mut Stk,
        given: Term,
        pattern: Term,
        solution: &mut Solution,
    ) -> Proved<bool> {
        if !has_unknown(&mut self.proofs.terms, pattern) {
            return self.subsumes(given, pattern);
        } else if is_unknown(&self.proofs.terms, pattern) {
            solution.push((pattern, given));
            return Ok(true);
        } else if given.is_number() && !self.distributes {
            return Ok(false);
        }
        for part in self.offers(pattern)? {
            let is_open = has_unknown(&mut self.proofs.terms, part);
            let fits = if let Some(sides) = self.sides(part).filter(|_| is_open) {
                stk.run(|stk| self.has_output(stk, given, sides, solution)).await?
            } else {
                let part = self.alone(part);
                stk.run(|stk| self.fits(stk, given, part, solution)).await?
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }

    async fn has_output(
        &mut self,
        stk: &mut Stk,
        given: Term,
        [input, pattern]: [Term; 2],
        solution: &mut Solution,
    ) -> Proved<bool> {
        let (outputs, before) = (self.outputs(given, input)?, solution.len());
        if self.distributes && !outputs.is_empty() {
            let together = conjunction(&mut self.proofs.terms, &outputs);
            return self.fits(stk, together, pattern, solution).await;
        }
        for output in outputs {
            if self.equals(stk, output, pattern, solution).await? {
                return Ok(true);
            }
            solution.truncate(before);
        }
        Ok(false)
    }

    /// As [`Meanings::fits`], but the pattern must also account for all of `given`. That is what an
    /// entry or an invariant arrow asks of its output.
    async fn equals(
        &mut self,
        stk: &mut Stk,
        given: Term,
        pattern: Term,
        solution: &mut Solution,
    ) -> Proved<bool> {
        if !has_unknown(&mut self.proofs.terms, pattern) {
            return Ok(self.class(given)? == self.class(pattern)?);
        }
        let parts = self.offers(pattern)?;
        if given.is_number() || parts.iter().any(|&part| is_unknown(&self.proofs.terms, part)) {
            return self.fits(stk, given, pattern, solution).await;
        }
        let (mut open, mut accounted) = (Vec::new(), HashSet::default());
        for part in parts {
            let alone = self.alone(part);
            if has_unknown(&mut self.proofs.terms, part) {
                open.extend(self.sides(part));
            } else if self.subsumes(given, alone)? {
                accounted.insert(self.class(part)?);
            } else {
                return Ok(false);
            }
        }
        let (mut pairing, mut first_fits) = (Pairing::default(), vec![None; open.len()]);
        for offer in self.offers(given)? {
            let Some([accepted, output]) = self.sides(offer) else { continue };
            let mut candidates = Vec::new();
            self.proofs.terms.spend(open.len() as u64)?;
            for (at, &[input, wanted]) in open.iter().enumerate() {
                let mut found = Solution::new();
                if self.class(input)? == self.class(accepted)?
                    && stk.run(|stk| self.equals(stk, output, wanted, &mut found)).await?
                {
                    first_fits[at].get_or_insert_with(|| found.clone());
                    candidates.push((at, found));
                }
            }
            if accounted.insert(self.class(offer)?)
                && !pairing.add(stk, &mut self.proofs.terms, candidates).await?
            {
                return Ok(false);
            }
        }
        for (at, first) in first_fits.iter().enumerate() {
            let Some(found) = pairing.solution_of(at).or(first.as_ref()) else { return Ok(false) };
            solution.extend(found);
        }
        Ok(true)
    }
}

/// Gives each offered entry a part of the pattern to itself: a matching in a bipartite graph.
#[derive(Default)]
struct Pairing {
    /// For each offer, the parts that can be made equal to it, and the answers that do so.
    candidates: Vec<Vec<(usize, Solution)>>,
    /// For each part that is taken, the offer and which of its candidates that is.
    taken: HashMap<usize, [usize; 2]>,
}

impl Pairing {
    /// False if the offers so far cannot all have a part.
    async fn add(
        &mut self,
        stk: &mut Stk,
        terms: &mut Terms,
        candidates: Vec<(usize, Solution)>,
    ) -> Proved<bool> {
        self.candidates.push(candidates);
        self.place(stk, terms, self.candidates.len() - 1, &mut HashSet::default()).await
    }

    async fn place(
        &mut self,
        stk: &mut Stk,
        terms: &mut Terms,
        offer: usize,
        tried: &mut HashSet<usize>,
    ) -> Proved<bool> {
        for at in 0..self.candidates[offer].len() {
            terms.spend(1)?;
            let part = self.candidates[offer][at].0;
            let is_free = match self.taken.get(&part) {
                _ if !tried.insert(part) => false,
                Some(&[holder, _]) => stk.run(|stk| self.place(stk, terms, holder, tried)).await?,
                None => true,
            };
            if is_free {
                self.taken.insert(part, [offer, at]);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn solution_of(&self, part: usize) -> Option<&Solution> {
        self.taken.get(&part).map(|&[offer, at]| &self.candidates[offer][at].1)
    }
}
