//! Says that a judgment has no derivation, by a table that is closed under the rules.
//!
//! An entry has a *question*, which is a judgment with wildcards, and lists its answers. If no rule
//! leads from listed answers to one that is missing, then by induction on derivations none is
//! missing. `docs/reference/negation.md` has the argument in full.

mod binders;
mod branch;
mod caution;
mod conditions;
mod facts;
mod unify;

use alloc::vec::Vec;

pub use branch::{Table, follow};
pub(crate) use caution::Caution;
pub use facts::{Facts, foreign_name, key};
use hashbrown::HashMap;

use crate::term::{Form, OutOfWork, Sort, Term, Terms};
use crate::{Judgment, Place, Rule, RuleError, Step, System};

/// That of a judgment which is written inside another.
pub static FACT: Sort = Sort { abbreviation: "j", ..Sort::new(":fact") };

/// What a loaded system has besides its own forms and rules.
pub struct Negation {
    /// Each of its judgments, with the form that it has as a fact.
    pub facts: &'static [(&'static Form, &'static Form)],
    /// `(not QUESTION)`
    pub not: &'static Form,
    /// `(only QUESTION ANSWERS)`
    pub only: &'static Form,
    /// `(table ENTRIES)`
    pub table: &'static Form,
    /// `(QUESTION ANSWERS)`
    pub entry: &'static Form,
    pub no_answers: &'static Form,
    pub no_entries: &'static Form,
    /// All of those, and what they are made of.
    pub forms: &'static [&'static Form],
    /// The ones that conclude `table`, `not` and `only`.
    pub rules: [Rule; 3],
}

impl Form {
    /// Whether it is the `not` of some system.
    pub fn is_negation(&self) -> bool {
        self.args == [&FACT]
    }
}

/// The table that a step states, while one of its entries is being checked.
struct Stated {
    entries: HashMap<Term, Vec<Term>, foldhash::fast::RandomState>,
    derived: Facts,
    answers: Facts,
    /// The first conclusion that none of those answers covers.
    missing: Option<Term>,
}

impl Table for Stated {
    fn answers(
        &mut self,
        terms: &mut Terms,
        premises: &[Term],
        _: bool,
    ) -> Result<Option<(usize, &[Term])>, OutOfWork> {
        for (at, &premise) in premises.iter().enumerate() {
            if let Some(answers) = self.entries.get(&terms.canonical(premise)?) {
                return Ok(Some((at, answers)));
            }
        }
        Ok(None)
    }

    fn is_derived(&mut self, terms: &mut Terms, question: Term) -> Result<bool, OutOfWork> {
        self.derived.has_instance_of(terms, question)
    }

    fn covers(&mut self, terms: &mut Terms, fact: Term) -> Result<bool, OutOfWork> {
        Ok(self.missing.is_some() || self.answers.covers(terms, fact)?)
    }

    fn lacks(&mut self, _: &mut Terms, fact: Term) -> Result<(), OutOfWork> {
        self.missing = Some(fact);
        Ok(())
    }
}

impl Negation {
    /// `None` for a judgment of the negation's own.
    pub fn fact(&self, terms: &mut Terms, judgment: &Judgment) -> Option<Term> {
        let &(_, form) = self.facts.iter().find(|it| it.0 == judgment.form)?;
        let args = terms.pack(form, terms.unpack(judgment.form, &judgment.args));
        Some(terms.make(form, &args))
    }

    /// The form of the judgment that a fact is.
    pub fn judgment_of(&self, terms: &Terms, fact: Term) -> &'static Form {
        let form = terms.node(fact).expect("a fact").form;
        self.facts.iter().find(|it| it.1 == form).expect("one of this system").0
    }

    /// For a step by one of [`Negation::rules`].
    pub(crate) fn check(
        &self,
        (system, terms): (&System, &mut Terms),
        Step { judgment, rule }: &Step,
        premises: &[Judgment],
    ) -> Result<(), RuleError> {
        let [first, second, ..] = judgment.args;
        match premises {
            _ if rule.is_none_or(|rule| rule.concludes() != judgment.form) => {
                Err(RuleError::WrongJudgment(Place::Conclusion))
            }
            _ if judgment.form == self.table => self.close((system, terms), first, premises),
            [premise] if premise.form == self.table => {
                let answers = if judgment.form == self.not {
                    terms.list(self.no_answers, &[])
                } else {
                    second
                };
                let wanted = key(terms, first)?;
                let mut rest = premise.args[0];
                while let Some([entry, later, _]) = terms.args(rest, self.no_entries.cell()) {
                    let [question, own, _] = terms.args(entry, self.entry).expect("an entry");
                    terms.spend(1)?;
                    rest = later;
                    if terms.alike(own, answers)? && key(terms, question)? == wanted {
                        return Ok(());
                    }
                }
                Err(RuleError::NoEntry)
            }
            [_] => Err(RuleError::WrongJudgment(Place::Premise(0))),
            _ => Err(RuleError::PremiseCount { expected: 1, found: premises.len() }),
        }
    }

    /// The `premises` are what is known to hold, and so to rule a negated premise out.
    fn close(
        &self,
        (system, terms): (&System, &mut Terms),
        list: Term,
        premises: &[Judgment],
    ) -> Result<(), RuleError> {
        let (derived, answers) = (Facts::default(), Facts::default());
        let mut table = Stated { entries: HashMap::default(), derived, answers, missing: None };
        for (at, premise) in premises.iter().enumerate() {
            let fact = self.fact(terms, premise).filter(|&fact| !terms.is_open(fact));
            table.derived.add(terms, fact.ok_or(RuleError::WrongJudgment(Place::Premise(at)))?)?;
        }
        let entries = entries(terms, list);
        for &[question, answers] in &entries {
            let answers = Vec::from_iter(terms.members(answers));
            terms.spend(1 + answers.len() as u64)?;
            table.entries.entry(key(terms, question)?).or_insert(answers);
        }
        for [question, answers] in entries {
            table.answers = Facts::default();
            for answer in Vec::from_iter(terms.members(answers)) {
                if let Some(name) = foreign_name(system, terms, question, answer)? {
                    return Err(RuleError::ForeignName { answer, name });
                }
                table.answers.add(terms, answer)?;
            }
            let form = self.judgment_of(terms, question);
            terms.spend(system.rules.len() as u64 / 16)?;
            for rule in system.rules.iter().filter(|rule| rule.concludes() == form) {
                follow(system, terms, rule, question, &mut table)?;
                if let Some(answer) = table.missing {
                    return Err(RuleError::NotClosed { rule: &rule.name, question, answer });
                }
            }
        }
        Ok(())
    }
}

/// Each question of a table, with its list of answers.
pub fn entries(terms: &Terms, list: Term) -> Vec<[Term; 2]> {
    let entries = terms.members(list).filter_map(|entry| terms.node(entry));
    entries.map(|entry| [entry.args[0], entry.args[1]]).collect()
}
