//! The rules, steps and `def`s that may stand at a place.

use std::ops::Range;

use super::premises::Backwards;
use super::syntax::{Item, JUDGMENT, RULE};
use super::{Draft, SymbolKind};
use crate::kernel::{Judgment, Rule};
use crate::search::premises_by;
use crate::term::Terms;

/// The most steps or `def`s that are offered at once.
const OFFERED: usize = 200;

/// A word for a place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// What has been typed of it.
    pub span: Range<usize>,
    /// The word.
    pub text: String,
    /// What it says.
    pub detail: String,
}

impl Draft {
    /// The rule that an item means by a name. Two may share one, and then the judgment decides.
    pub(super) fn rule_for(&self, number: usize, name: &str) -> Option<&'static Rule> {
        let system = self.system()?;
        let rule = system.rule(name)?;
        Some(self.judgment_of(number).map_or(rule, |judgment| system.overload(rule, judgment.form)))
    }

    /// A store to work in, with a budget of its own.
    fn terms(&self) -> Option<Terms> {
        let mut terms = self.skeleton()?.document.certificate.terms.clone();
        terms.budget = self.options.limits.work_budget(self.text.len());
        Some(terms)
    }

    /// The rules that can conclude an item's judgment, lemmas last. `None` if it cannot be read.
    pub(super) fn rules_for(&self, number: usize) -> Option<Vec<&'static Rule>> {
        let (judgment, mut terms) = (self.judgment_of(number)?, self.terms()?);
        let system = self.system()?;
        let allowed =
            system.rules.iter().filter(|rule| self.options.lemmas || !rule.theory.is_lemmas);
        let mut rules = Vec::from_iter(allowed.filter(|&rule| match system.core {
            Some(_) => premises_by((system, rule), &mut terms, judgment, &[]).is_some(),
            None => Backwards::new(&mut terms, rule, &judgment).is_some(),
        }));
        rules.sort_by_key(|rule| rule.theory.is_lemmas);
        Some(rules)
    }

    /// In the place of a rule, those that can conclude the step's judgment. In the place of a
    /// premise, the steps that fit there. After a `$`, the `def`s so far. The best come first.
    pub fn completions(&self, at: usize) -> Vec<Completion> {
        let Some(number) = self.item_at(at) else { return Vec::new() };
        let item = &self.items()[number];
        let span = self.atom_at(item, at).unwrap_or(at..at);
        let (typed, part) = (self.text.get(span.start..at).unwrap_or(""), self.part_at(item, at));
        let words = match (item.kind, item.first_cited()) {
            _ if part < JUDGMENT || self.is_in_comment(item, at) => None,
            _ if typed.starts_with('$') => self.def_words(number, typed),
            (Some(SymbolKind::Step), _) if part == RULE => self.rule_words(number),
            (_, Some(first)) if part >= first => self.step_words(number, part - first, typed),
            _ => None,
        };
        let complete = |(text, detail): (&str, String)| Completion {
            span: span.clone(),
            text: text.to_owned(),
            detail,
        };
        words.into_iter().flatten().map(complete).collect()
    }

    fn is_in_comment(&self, item: &Item, at: usize) -> bool {
        let before = self.text.get(item.span.start..at).unwrap_or("");
        before.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains(';'))
    }

    fn named(&self, kind: SymbolKind, typed: &str) -> impl Iterator<Item = (usize, &str)> {
        let items = self.items().iter().enumerate().filter(move |it| it.1.kind == Some(kind));
        items
            .map(|(number, item)| (number, self.at(&item.name)))
            .filter(move |it| it.1.starts_with(typed))
    }

    fn def_words(&self, number: usize, typed: &str) -> Option<Vec<(&str, String)>> {
        let earlier = self.named(SymbolKind::Def, typed).take_while(|it| it.0 < number);
        Some(
            earlier
                .take(OFFERED)
                .map(|(at, name)| (name, self.expanded(at).unwrap_or_default()))
                .collect(),
        )
    }

    fn rule_words(&self, number: usize) -> Option<Vec<(&str, String)>> {
        let system = self.system()?;
        let rules = self.rules_for(number).unwrap_or_else(|| system.rules.iter().collect());
        let alphabet = self.options.alphabet();
        let word = |rule: &'static Rule| (rule.name, crate::api::Rule(rule, system).text(alphabet));
        Some(rules.into_iter().map(word).chain([("sorry", "a hole".to_owned())]).collect())
    }

    /// The judgment of each step that an item cites, where that can be read.
    fn premises_of(&self, item: &Item) -> impl Iterator<Item = Option<Judgment>> {
        let judgment = |name| self.judgment_of(self.defining(SymbolKind::Step, self.at(&name))?);
        self.cited(item).map(judgment)
    }

    /// The step's rule, with what its judgment and its listed premises before `position` give.
    fn backwards(&self, terms: &mut Terms, number: usize, position: usize) -> Option<Backwards> {
        let item = &self.items()[number];
        let rule = self.rule_for(number, self.at(&self.parts(item).nth(RULE)?))?;
        let mut backwards = Backwards::new(terms, rule, &self.judgment_of(number)?)?;
        for (pattern, premise) in rule.premises.iter().zip(self.premises_of(item)).take(position) {
            let mut with_it = backwards.clone();
            if premise.is_some_and(|premise| with_it.take(terms, pattern, &premise)) {
                backwards = with_it;
            }
        }
        Some(backwards)
    }

    fn step_words(
        &self,
        number: usize,
        position: usize,
        typed: &str,
    ) -> Option<Vec<(&str, String)>> {
        let (mut terms, excluded) = (self.terms()?, self.resting_on(number));
        let (item, system, stated) =
            (&self.items()[number], self.system()?, self.judgment_of(number));
        let mut fits: Box<dyn FnMut(Judgment) -> bool> = match (item.kind, system.core) {
            (Some(SymbolKind::Step), None) => {
                let backwards = self.backwards(&mut terms, number, position)?;
                Box::new(move |found| backwards.admits(&mut terms, position, &found))
            }
            (Some(SymbolKind::Step), Some(_)) => {
                let rule = self.rule_for(number, self.at(&self.parts(item).nth(RULE)?))?;
                let (earlier, stated) =
                    (Vec::from_iter(self.premises_of(item).take(position)), stated?);
                Box::new(move |found| {
                    let given = [&earlier[..], &[Some(found)]].concat();
                    premises_by((system, rule), &mut terms, stated, &given).is_some()
                })
            }
            _ => Box::new(move |found| {
                position == 0 && stated.is_some_and(|it| it.is_like(&found, &mut terms) == Ok(true))
            }),
        };
        let steps = self.named(SymbolKind::Step, typed).filter(|it| !excluded.contains(it.1));
        let fitting =
            steps.filter(|it| self.judgment_of(it.0).is_some_and(&mut fits)).take(OFFERED);
        Some(fitting.map(|(at, name)| (name, self.on_paper(at).unwrap_or_default())).collect())
    }
}
