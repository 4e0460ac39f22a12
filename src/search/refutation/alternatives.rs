//! Says why a rule concludes nothing, in theorems about its premises alone.

use foldhash::HashMap;

use super::{close, negation, state};
use crate::kernel::Rule;
use crate::kernel::negation::{Facts, Table, follow, key};
use crate::search::{Proof, Proofs, Proved};
use crate::term::{OutOfWork, Term, Terms};

/// A closed table, which notes what a rule asks of it.
struct Asked<'a> {
    entries: HashMap<Term, (usize, &'a [Term])>,
    /// What is known to hold, each by itself.
    derived: Vec<Facts>,
    /// Positions among those two.
    used: [Vec<usize>; 2],
}

impl Table for Asked<'_> {
    fn answers(
        &mut self,
        terms: &mut Terms,
        premises: &[Term],
        _: bool,
    ) -> Result<Option<(usize, &[Term])>, OutOfWork> {
        for (at, &premise) in premises.iter().enumerate() {
            if let Some(&(place, answers)) = self.entries.get(&terms.canonical(premise)?) {
                self.used[0].push(place);
                return Ok(Some((at, answers)));
            }
        }
        Ok(None)
    }

    fn is_derived(&mut self, terms: &mut Terms, question: Term) -> Result<bool, OutOfWork> {
        for (place, fact) in self.derived.iter().enumerate() {
            if fact.has_instance_of(terms, question)? {
                self.used[1].push(place);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn covers(&mut self, _: &mut Terms, _: Term) -> Result<bool, OutOfWork> {
        Ok(false)
    }

    fn lacks(&mut self, _: &mut Terms, _: Term) -> Result<(), OutOfWork> {
        Err(OutOfWork)
    }
}

/// For a question that only this rule could answer, and that no premise asks: a `not` or an `only`
/// for each premise that the rule comes to, and a derivation of each that it denies in vain.
pub fn against_premises(
    proofs: &mut Proofs,
    rule: &'static Rule,
    question: Term,
    fuel: u64,
) -> Proved<Vec<Proof>> {
    let (mut entries, derived) = close(proofs, question, &[], fuel)?;
    entries.remove(0);
    let mut asked =
        Asked { entries: HashMap::default(), derived: Vec::new(), used: Default::default() };
    let negation = negation(proofs);
    for (place, (question, answers)) in entries.iter().enumerate() {
        asked.entries.insert(key(&mut proofs.terms, *question)?, (place, answers));
    }
    for &proof in &derived {
        let (judgment, mut own) = (proofs.judgment(proof), Facts::default());
        let fact = negation.fact(&mut proofs.terms, &judgment).expect("a judgment of the system");
        own.add(&mut proofs.terms, fact)?;
        asked.derived.push(own);
    }
    follow(proofs.system, &mut proofs.terms, rule, question, &mut asked)?;
    for places in &mut asked.used {
        places.sort_unstable();
        places.dedup();
    }
    let mut theorems = Vec::from_iter(asked.used[1].iter().map(|&place| derived[place]));
    for (question, answers) in asked.used[0].iter().map(|&place| &entries[place]) {
        let table = state(proofs, &entries, &derived)?;
        theorems.push(super::by_table(
            proofs,
            table,
            *question,
            Some(&answers[..]).filter(|it| !it.is_empty()),
        )?);
    }
    Ok(theorems)
}
