//! Turns an answer into steps, with a value for every unknown on the way.

use std::cmp::Reverse;
use std::iter::successors;

use foldhash::HashMap;

use super::engine::Search;
use super::unifier::{Fits, Miss, Unifier};
use crate::kernel::{Bindings, Judgment, Rule, RuleError};
use crate::search::{Failure, Proof, Proofs, Proved, WORK_PER_STEP};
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
        let links = successors(answer.last, |&link| self.links[link].before);
        let used =
            Vec::from_iter(links.map(|link| (self.links[link].answer, self.links[link].position)));
        let (names, mut open) = (answer.unknowns.old.clone(), answer.instances.clone());
        let mut premises = Vec::new();
        for (premise, position) in used {
            let own = open.split_off(open.len() - self.answers[premise].unknowns.new.len());
            premises.push((position, self.ground(premise, &own, &names, &instance.values)?));
        }
        premises.sort_by_key(|premise| Reverse(premise.0));
        Ok(premises.into_iter().map(|premise| premise.1).collect())
    }

    fn plan(&mut self, answer: usize, open: &[Term]) -> Fits<Vec<Planned>> {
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
    /// The steps of an answer to the goal, each after its premises.
    pub fn steps(&mut self, goal: Judgment, answer: usize, open: &[Term]) -> Proved<Vec<Planned>> {
        let mut steps = self.plan(answer, open).map_err(|miss| match miss {
            Miss::Clash => Failure::Undecided("a sort has no term to put in an unknown's place"),
            Miss::TooLarge | Miss::OutOfWork => Failure::TooLarge,
        })?;
        let ((rule, found, cited), earlier) = steps.split_last_mut().expect("it has a step");
        if self.unifier.terms.has_laws() {
            let premises = Vec::from_iter(cited.iter().map(|&at| earlier[at].1));
            *found = self
                .unifier
                .as_asked(goal, (rule, *found, &premises))
                .ok()
                .flatten()
                .unwrap_or(*found);
        }
        Ok(steps)
    }
}

impl Unifier<'_> {
    /// The judgment of a step, with the goal's own bound names if it can have those. `None` if it is
    /// no instance of the goal.
    pub fn as_asked(
        &mut self,
        goal: Judgment,
        (rule, found, premises): (&'static Rule, Judgment, &[Judgment]),
    ) -> Fits<Option<Judgment>> {
        self.reset(0);
        self.visits = 0;
        let mut own = self.with_unknowns(goal)?;
        match own
            .args
            .into_iter()
            .zip(found.args)
            .try_for_each(|(asked, found)| self.unify(asked, found))
        {
            Err(Miss::Clash) => return Ok(None),
            outcome => outcome?,
        }
        own.args.iter_mut().try_for_each(|arg| self.resolve(*arg).map(|it| *arg = it))?;
        if !own.is_like(&found, self.terms)? {
            return Err(Miss::TooLarge);
        }
        let is_right =
            own == found || { Bindings::EMPTY }.check(self.terms, rule, premises, &own).is_ok();
        Ok(Some(if is_right { own } else { found }))
    }
}

pub fn derive(proofs: &mut Proofs, steps: Vec<Planned>, fuel: u64) -> Proved<Proof> {
    let mut derived: Vec<Proof> = Vec::new();
    for (rule, judgment, cited) in steps {
        if judgment.form.is_negation() {
            derived.push(proofs.denial(judgment.args[0], fuel).map_err(
                |failure| match failure {
                    Failure::Uncertified(_) => Failure::Undecided(
                        "a negated premise holds by search only, and has no certificate",
                    ),
                    other => other,
                },
            )?);
            continue;
        }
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
