//! Follows one rule from a question to all that it could conclude.
//!
//! A branch stands for the instances of the rule that fit what is known so far. No move may lose an
//! instance, but any may gain some: what cannot be decided waits, and is left out in the end.

use alloc::vec::Vec;

use super::facts::names;
use crate::term::{OutOfWork, Shape, Term, Terms};
use crate::{Bindings, Condition, Judgment, Pattern, Range, Rule, Sequence, System};

/// What [`follow`] asks and tells. The kernel has a table as it is stated, and a prover one that grows.
pub trait Table {
    /// One of the premises, by its position, and its answers. Each is
    /// [generalised](Terms::generalised). With `None`, the branch takes another way if it `has_another`, and else does without them.
    fn answers(
        &mut self,
        terms: &mut Terms,
        premises: &[Term],
        has_another: bool,
    ) -> Result<Option<(usize, &[Term])>, OutOfWork>;
    /// Whether an instance of the question is known to hold.
    fn is_derived(&mut self, terms: &mut Terms, question: Term) -> Result<bool, OutOfWork>;
    /// Whether every instance of the fact is among the answers to the question at hand.
    fn covers(&mut self, terms: &mut Terms, fact: Term) -> Result<bool, OutOfWork>;
    /// Whether the answers are fixed, so that a fact may have to be split into constants to be covered.
    fn is_final(&self) -> bool {
        true
    }
    /// The rule could conclude this fact, which is not covered.
    fn lacks(&mut self, terms: &mut Terms, fact: Term) -> Result<(), OutOfWork>;
}

/// Something that every instance meets.
#[derive(Clone)]
pub(super) enum Need {
    Alike(Term, Term),
    InRange(Term, Range),
    Holds(Test),
    /// The wildcard is a name of this name space.
    Name(Term, u8),
    /// These are the parts of a term that is alike to this one, which binds names.
    Parts(Term, Vec<Term>),
    /// A premise for each member of this list.
    Members(&'static Sequence, Term),
    /// The repeated premise, for each element of this collection.
    Elements(Term),
    /// The fact of a negated premise, and what its metavariables are.
    Absent(&'static Pattern, Vec<Term>),
}

#[derive(Clone, Copy)]
pub(super) struct Test {
    pub condition: &'static Condition,
    pub args: [Term; 6],
    /// Whether it is the rule's own, and not from a clause.
    pub is_own: bool,
    /// Whether it has given a result with gaps.
    pub is_sketched: bool,
    /// Whether a clause has been taken for it.
    pub is_unfolded: bool,
    /// Whether it has been found undecided with these arguments.
    pub is_stuck: bool,
}

#[derive(Clone)]
pub(super) struct Branch {
    /// What each wildcard has become, by its number; [`Term::NONE`] if nothing yet.
    pub values: Vec<Term>,
    /// The set of the question's names, and of those that have been chosen.
    pub names: Term,
    pub needs: Vec<Need>,
    /// Those that have no answer yet.
    pub premises: Vec<Term>,
}

/// What all branches of one rule share.
pub(super) struct Setting<'s> {
    pub system: &'s System,
    pub terms: &'s mut Terms,
    pub table: &'s mut dyn Table,
    pub rule: &'static Rule,
    metas: Bindings,
}

/// Ends a branch.
pub(super) enum End {
    /// It has no instance.
    Empty,
    OutOfWork,
}

impl From<OutOfWork> for End {
    fn from(_: OutOfWork) -> End {
        End::OutOfWork
    }
}

pub(super) type Goes<T = ()> = Result<T, End>;

pub(super) fn require(holds: bool) -> Goes {
    if holds { Ok(()) } else { Err(End::Empty) }
}

pub(super) fn unless_empty<T>(outcome: Goes<T>) -> Result<Option<T>, OutOfWork> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(End::Empty) => Ok(None),
        Err(End::OutOfWork) => Err(OutOfWork),
    }
}

/// Tells the table of each instance of the question that the rule could conclude from its answers.
pub fn follow(
    system: &System,
    terms: &mut Terms,
    rule: &'static Rule,
    question: Term,
    table: &mut dyn Table,
) -> Result<(), OutOfWork> {
    let question = terms.generalised(question, &mut 0)?;
    // Most rules are for another form, and need cost no more than this.
    let asked = terms.node(question).map_or(Vec::new(), |it| terms.unpack(it.form, &it.args));
    let clashes = |(part, &arg): (&Pattern, &Term)| matches!(*part, Pattern::Form(form, _) if terms.args(arg, form).is_none() && !terms.is_wild(arg));
    if rule.conclusion.unpacked().into_iter().zip(&asked).any(clashes) {
        return Ok(());
    }
    let (names, values) = (names(system, terms, question)?, Vec::from([Term::NONE]));
    let mut first = Branch { values, names, needs: Vec::new(), premises: Vec::new() };
    let (question, mut metas) = (first.take_in(terms, question)?, Bindings::EMPTY);
    first.renew(terms, rule, &mut metas, u32::MAX)?;
    let mut setting = Setting { system, terms, table, rule, metas };
    let mut branches = Vec::from_iter(unless_empty(first.begin(&mut setting, question))?);
    while let Some(branch) = branches.pop() {
        let next = unless_empty(branch.go_on(&mut setting, question))?;
        branches.extend(next.into_iter().flatten().rev());
    }
    Ok(())
}

impl Setting<'_> {
    fn fact(&mut self, pattern: &Pattern, metas: &Bindings) -> Term {
        let Pattern::Form(form, parts) = *pattern else { unreachable!("a judgment") };
        let judgment = Judgment { form, args: metas.instantiate_all(self.terms, parts) };
        let fact = self.system.negation.and_then(|it| it.fact(self.terms, &judgment));
        fact.expect("a judgment of the system's own")
    }
}

impl Branch {
    fn begin(mut self, setting: &mut Setting, question: Term) -> Goes<Branch> {
        let Setting { rule, metas, .. } = *setting;
        let conclusion = setting.fact(&rule.conclusion, &metas);
        self.unify(setting.terms, conclusion, question)?;
        self.add_conditions(setting.terms, rule, &metas, true);
        for (at, premise) in rule.premises.iter().enumerate() {
            match rule.sequences.iter().find(|it| it.premise == at) {
                Some(sequence) => self.needs.push(Need::Members(sequence, metas.0[sequence.list])),
                None => self.add_premise(setting, premise, &metas),
            }
        }
        let collection = rule.repeated.map(|it| metas.instantiate(setting.terms, &it.collection));
        self.needs.extend(collection.map(Need::Elements));
        Ok(self)
    }

    fn add_premise(&mut self, setting: &mut Setting, premise: &'static Pattern, metas: &Bindings) {
        match premise.denied() {
            Some(fact) => self.needs.push(Need::Absent(fact, metas.0.to_vec())),
            None => self.premises.push(setting.fact(premise, metas)),
        }
    }

    /// The premise for one member. The metavariables that are `local` start afresh.
    fn add_repetition(
        &mut self,
        setting: &mut Setting,
        [premise, element]: [&'static Pattern; 2],
        local: u32,
        member: Term,
    ) -> Goes {
        let mut metas = setting.metas;
        self.renew(setting.terms, setting.rule, &mut metas, local)?;
        self.add_premise(setting, premise, &metas);
        let element = metas.instantiate(setting.terms, element);
        self.unify(setting.terms, element, member)
    }

    /// Acts on a need. It is given back if too little is known.
    fn meet(&mut self, setting: &mut Setting, need: Need) -> Goes<Option<Need>> {
        let (rule, terms) = (setting.rule, &mut *setting.terms);
        match need {
            Need::Alike(a, b) => return self.align(terms, a, b),
            Need::Holds(test) => return self.test(setting, test),
            Need::Parts(whole, ref parts) if self.respell(terms, whole, parts)? => {}
            Need::Name(name, _) if self.is_known(terms, name) => {}
            Need::InRange(term, range) if self.is_known(terms, term) => {
                require(range.has(terms, self.head(terms, term)))?;
            }
            Need::Members(sequence, list) if self.is_known(terms, list) => {
                let cell = terms.node(self.head(terms, list));
                if let Some(cell) = cell.filter(|it| it.form.shape == Shape::Cell) {
                    let Sequence { premise, element, .. } = sequence;
                    let patterns = [&rule.premises[*premise], element];
                    self.add_repetition(setting, patterns, element.metavariables(), cell.args[0])?;
                    self.needs.push(Need::Members(sequence, cell.args[1]));
                }
            }
            Need::Elements(collection) if self.is_known(terms, collection) => {
                let set = terms.set_of(self.head(terms, collection)).ok_or(End::Empty)?;
                let conditions = rule.conditions.iter().flat_map(|it| it.1);
                let others = rule.premises.iter().chain([&rule.conclusion]).chain(conditions);
                let local = !others.fold(0, |all, it| all | it.metavariables());
                let repeated = rule.repeated.expect("it has a collection");
                for element in Vec::from_iter(terms.elements(set)) {
                    let patterns = [&repeated.premise, &repeated.element];
                    self.add_repetition(setting, patterns, local, element)?;
                }
            }
            Need::Absent(fact, ref values) => {
                let mut metas = Bindings::EMPTY;
                for at in (0..values.len()).filter(|at| fact.metavariables() >> at & 1 == 1) {
                    metas.0[at] = self.resolve(terms, values[at])?;
                }
                if metas.0.iter().any(|&it| terms.is_open(it)) {
                    return Ok(Some(need));
                }
                let question = metas.instantiate(terms, fact);
                require(!setting.table.is_derived(terms, question)?)?;
            }
            _ => return Ok(Some(need)),
        }
        Ok(None)
    }

    /// Meets the needs that can be met, and gives the branches that this one then splits into.
    fn go_on(mut self, setting: &mut Setting, question: Term) -> Goes<Vec<Branch>> {
        let mut is_moving = true;
        while core::mem::take(&mut is_moving) {
            for need in core::mem::take(&mut self.needs) {
                setting.terms.spend(1)?;
                let waiting = self.meet(setting, need)?;
                is_moving |= waiting.is_none();
                self.needs.extend(waiting);
            }
        }
        let conclusion = self.as_question(setting.terms, question)?;
        require(!setting.table.covers(setting.terms, conclusion)?)?;
        if let Some(branches) = self.by_name_or_member(setting.terms)? {
            return Ok(branches);
        }
        let (by_clause, terms) = (self.by_clause(setting)?, &mut *setting.terms);
        let premises = self.premises.iter().map(|&it| self.as_question(terms, it));
        let premises = premises.collect::<Result<Vec<_>, _>>()?;
        if let Some((at, answers)) = setting.table.answers(terms, &premises, by_clause.is_some())? {
            let premise = self.premises.remove(at);
            return self.split(terms, answers.iter().copied(), |branch, terms, answer| {
                let answer = branch.take_in(terms, answer)?;
                branch.unify(terms, premise, answer)
            });
        }
        match by_clause.map_or_else(|| self.by_constant(setting, question), |it| Ok(Some(it)))? {
            Some(branches) => Ok(branches),
            None => Ok(setting.table.lacks(setting.terms, conclusion).map(|()| Vec::new())?),
        }
    }

    /// A copy for each option that `take` does not find empty.
    pub fn split<T>(
        &self,
        terms: &mut Terms,
        options: impl IntoIterator<Item = T>,
        mut take: impl FnMut(&mut Branch, &mut Terms, T) -> Goes,
    ) -> Goes<Vec<Branch>> {
        let mut branches = Vec::new();
        for option in options {
            let size = self.values.len() / 8 + self.needs.len() + self.premises.len();
            terms.spend(2 + size as u64)?;
            let mut branch = self.clone();
            branches.extend(unless_empty(take(&mut branch, terms, option))?.map(|()| branch));
        }
        Ok(branches)
    }
}
