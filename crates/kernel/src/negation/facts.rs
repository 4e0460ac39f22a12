//! Sets of facts, and when one fact is an instance of another.

use alloc::vec::Vec;

use foldhash::fast::RandomState;
use hashbrown::{HashMap, HashSet};

use crate::System;
use crate::term::{OutOfWork, Term, Terms};

/// What questions have in common if they differ only in their wildcards' numbers, or are alike.
pub fn key(terms: &mut Terms, question: Term) -> Result<Term, OutOfWork> {
    let general = terms.generalised(question, &mut 0)?;
    terms.canonical(general)
}

/// The set of names that are free in a question, or that rules may spell out.
pub(super) fn names(system: &System, terms: &mut Terms, question: Term) -> Result<Term, OutOfWork> {
    let general = terms.generalised(question, &mut 0)?;
    let given = system.core.iter().flat_map(|core| core.given).enumerate();
    let mut given = given.filter_map(|(at, (_, sort))| Term::variable(at).in_space(sort.space));
    let free = if terms.has_laws() { terms.free_variables(general)? } else { Term::NONE };
    given.try_fold(free, |all, name| terms.union(all, name))
}

/// A name that is free in an answer, and is not among the question's. One new name is tried for
/// all, so such an answer would stand for others that it does not show.
pub fn foreign_name(
    system: &System,
    terms: &mut Terms,
    question: Term,
    answer: Term,
) -> Result<Option<Term>, OutOfWork> {
    // An entry of a map that does not count is not there in every premise that asks this.
    let question = key(terms, question)?;
    let (known, own) = (names(system, terms, question)?, names(system, terms, answer)?);
    if terms.union(known, own)? == known {
        return Ok(None);
    }
    terms.spend(terms.elements(own).count() as u64)?;
    Ok(terms.elements(own).find(|&name| name.is_name() && !terms.contains(known, name)))
}

/// Whether some terms for the wildcards of `general` make it `specific`, whose own stay as they are.
fn is_instance(terms: &mut Terms, specific: Term, general: Term) -> Result<bool, OutOfWork> {
    let mut values = HashMap::<Term, Term, RandomState>::default();
    let mut pending = Vec::from([(specific, general)]);
    while let Some((specific, general)) = pending.pop() {
        terms.spend(1)?;
        let fits = match terms.node(general) {
            _ if !terms.is_open(general) => terms.alike(specific, general)?,
            _ if terms.is_wild(general) => {
                terms.alike(specific, *values.entry(general).or_insert(specific))?
            }
            node => {
                let node = node.filter(|&node| !terms.is_opaque(node));
                let parts =
                    node.and_then(|node| Some((terms.args(specific, node.form)?, node.args)));
                parts.map(|(own, its)| pending.extend(own.into_iter().zip(its))).is_some()
            }
        };
        if !fits {
            return Ok(false);
        }
    }
    Ok(true)
}

#[derive(Default)]
pub struct Facts {
    pub all: Vec<Term>,
    keys: HashSet<Term, RandomState>,
    open: Vec<Term>,
}

impl Facts {
    pub fn add(&mut self, terms: &mut Terms, fact: Term) -> Result<(), OutOfWork> {
        self.all.push(fact);
        if terms.is_open(fact) {
            self.open.push(fact);
        } else {
            self.keys.insert(terms.canonical(fact)?);
        }
        Ok(())
    }

    /// Whether `fact`, which is [generalised](Terms::generalised), is an instance of one of them.
    pub fn covers(&self, terms: &mut Terms, fact: Term) -> Result<bool, OutOfWork> {
        let is_listed = self.keys.contains(&terms.canonical(fact)?);
        self.open
            .iter()
            .try_fold(is_listed, |found, &it| Ok(found || is_instance(terms, fact, it)?))
    }

    /// For a set without open facts.
    pub fn has_instance_of(&self, terms: &mut Terms, question: Term) -> Result<bool, OutOfWork> {
        if !terms.is_open(question) {
            return self.covers(terms, question);
        }
        self.all.iter().try_fold(false, |found, &it| Ok(found || is_instance(terms, it, question)?))
    }
}
