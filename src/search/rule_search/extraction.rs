//! Turns an answer into steps, with a value for every unknown on the way.

use std::iter::successors;

use foldhash::HashMap;

use super::engine::Search;
use super::unifier::{Fits, Unifier};
use crate::kernel::{Bindings, Judgment, Rule, RuleError};
use crate::search::{Proof, Proofs, Proved, WORK_PER_STEP};
use crate::term::Term;

/// A step, whose premises are at these earlier places of a list.
pub type Planned = (&'static Rule, Judgment, Vec<usize>);

/// An answer, what its unknowns are, and the judgment that it then has.
struct Instance {
    answer: usize,
    values: Vec<Term>,
    judgment: Judgment,
}

impl Unifier<'_> {
    /// `args` with these values for the unknowns, by their numbers.
    pub fn with_values(&mut self, mut args: [Term; 6], values: &[Term]) -> Fits<[Term; 6]> {
        for arg in args.iter_mut().filter(|_| !values.is_empty()) {
            *arg = self.map(*arg, &mut |_, _, number, _| Ok(values[number]))?;
        }
        Ok(args)
    }
}

impl Search<'_> {
    /// `open` has the unknowns `names`, which get these `values`. Any others are free to be anything.
    fn ground(
        &mut self,
        answer: usize,
        open: &[Term],
        names: &[Term],
        values: &[Term],
    ) -> Fits<Instance> {
        let (unifier, mut made) = (&mut self.unifier, HashMap::default());
        unifier.visits = 0;
        let ground = open.iter().map(|&term| {
            unifier.map(term, &mut |unifier, own, _, kind| match names
                .iter()
                .position(|&it| it == own)
            {
                Some(at) => Ok(values[at]),
                None => unifier.smallest(kind, &mut made),
            })
        });
        let values = ground.collect::<Fits<Vec<Term>>>()?;
        let general = self.answers[answer].judgment;
        let judgment = Judgment { args: unifier.with_values(general.args, &values)?, ..general };
        Ok(Instance { answer, values, judgment })
    }

    /// The last one first.
    fn premises(&mut self, instance: &Instance) -> Fits<Vec<Instance>> {
        let answer = &self.answers[instance.answer];
        let links = successors(answer.last, |&link| self.links[link].1);
        let used = Vec::from_iter(links.map(|link| self.links[link].0));
        let (names, mut open) = (answer.unknowns.old.clone(), answer.instances.clone());
        let mut premises = Vec::new();
        for premise in used {
            let own = open.split_off(open.len() - self.answers[premise].unknowns.new.len());
            premises.push(self.ground(premise, &own, &names, &instance.values)?);
        }
        Ok(premises)
    }

    /// The steps of an answer, each after its premises. The last one concludes the answer.
    pub fn plan(&mut self, answer: usize, open: &[Term]) -> Fits<Vec<Planned>> {
        self.unifier.reset(0);
        let (names, values) = self.unifier.name_unknowns(open)?;
        let (mut steps, mut places) = (Vec::new(), HashMap::<Judgment, usize>::default());
        let root = self.ground(answer, open, &names, &values)?;
        // Each instance is met twice: then with how many of the `finished` places are its premises.
        let (mut pending, mut finished) = (vec![(root, None)], Vec::new());
        while let Some((instance, count)) = pending.pop() {
            if let Some(count) = count {
                let (rule, cited) = (
                    self.answers[instance.answer].rule,
                    finished.split_off(finished.len() - count),
                );
                finished.push(*places.entry(instance.judgment).or_insert(steps.len()));
                steps.push((rule, instance.judgment, cited));
            } else if let Some(&place) = places.get(&instance.judgment) {
                finished.push(place);
            } else {
                // One answer with unknowns can have exponentially many instances.
                self.unifier.terms.spend(WORK_PER_STEP / 2)?;
                let premises = self.premises(&instance)?;
                pending.push((instance, Some(premises.len())));
                pending.extend(premises.into_iter().map(|premise| (premise, None)));
            }
        }
        Ok(steps)
    }
}

impl Search<'_> {
    /// Gives the last step the goal's own bound names, where the search has changed those.
    pub fn restore_names(&mut self, goal: Judgment, steps: &mut [Planned]) {
        let (Some(((rule, found, cited), earlier)), true) =
            (steps.split_last_mut(), self.unifier.terms.has_laws())
        else {
            return;
        };
        let unifier = &mut self.unifier;
        (_, unifier.visits) = (unifier.reset(0), 0);
        let own = unifier.with_unknowns(goal).and_then(|mut goal| {
            goal.args
                .into_iter()
                .zip(found.args)
                .try_for_each(|(asked, found)| unifier.unify(asked, found))?;
            goal.args
                .iter_mut()
                .try_for_each(|arg| unifier.resolve(*arg).map(|it| *arg = it))
                .map(|()| goal)
        });
        let (premises, mut bindings) =
            (Vec::from_iter(cited.iter().map(|&at| earlier[at].1)), Bindings::EMPTY);
        if let Ok(own) = own
            && own.is_like(found, unifier.terms) == Ok(true)
            && bindings.check(unifier.terms, rule, &premises, &own).is_ok()
        {
            *found = own;
        }
    }
}

pub fn derive(proofs: &mut Proofs, steps: Vec<Planned>) -> Proved<Proof> {
    let mut derived: Vec<Proof> = Vec::new();
    for (rule, judgment, cited) in steps {
        let mut premises = Vec::from_iter(cited.into_iter().map(|at| derived[at]));
        // Elements that were unknown may have turned out equal, and then need one premise.
        while rule.repeated.is_some() {
            let given = Vec::from_iter(premises.iter().map(|&it| proofs.judgment(it)));
            let mut bindings = Bindings::EMPTY;
            match bindings.check(&mut proofs.terms, rule, &given, &judgment) {
                Err(RuleError::Surplus { premise, .. }) => premises.remove(premise),
                _ => break,
            };
        }
        derived.push(proofs.find_or_add(rule, judgment, &premises)?);
    }
    Ok(derived[derived.len() - 1])
}
