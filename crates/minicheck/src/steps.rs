//! Checks each step against its rule, and each theorem against its step.

use std::collections::BTreeSet;

use crate::certificate::{Certificate, HOLE, Step};
use crate::matching::Bindings;
use crate::system::{Pattern, Premise, Rule};
use crate::terms::{Node, Term, Terms};
use crate::{Refusal, Result, bail, ensure, solve::unless_invalid, text::try_map};

/// The ID and the judgment of a step that another cites.
type Cited<'a> = (&'a str, Term);

impl Certificate<'_> {
    /// Returns the names of the lemmas that were cited.
    pub fn check(&self, terms: &mut Terms) -> Result<Vec<String>> {
        let mut lemmas = BTreeSet::new();
        for step in self.steps.iter().filter(|it| it.rule != HOLE || !it.premises.is_empty()) {
            let item = || format!("step `{}` by `{}`", step.id, step.rule);
            let is_lemma = self.check_step(step, terms).map_err(|it| it.within(item()))?;
            lemmas.extend(is_lemma.then_some(step.rule));
        }
        for (name, judgment, id) in &self.theorems {
            let fits = terms.alike(*judgment, self.steps[self.place(id)?].judgment)?;
            ensure!(fits, Invalid, "theorem `{name}` differs from step `{id}`");
        }
        match self.steps.iter().find(|step| step.rule == HOLE) {
            Some(hole) => bail!(Incomplete, "step `{}` is a `{HOLE}`", hole.id),
            None => Ok(lemmas.into_iter().map(String::from).collect()),
        }
    }

    /// Returns whether its rule is a lemma.
    fn check_step(&self, step: &Step, terms: &mut Terms) -> Result<bool> {
        ensure!(step.rule != HOLE, Invalid, "a hole takes no premises");
        let cited = try_map(&step.premises, |id| Ok((*id, self.steps[self.place(id)?].judgment)))?;
        let Some(rules) =
            terms.system.rules.get(step.rule).filter(|_| terms.is_fact(step.judgment))
        else {
            let cited = Vec::from_iter(cited.iter().map(|it| it.1));
            return terms.table_step(step.rule, step.judgment, &cited).map(|()| false);
        };
        let is_of_its_kind = |rule: &&Rule| {
            matches!((&rule.conclusion, terms.node(step.judgment)),
            (Pattern::Form(wanted, _), Node::Form(found, _)) if wanted == found)
        };
        let rule = rules.iter().find(is_of_its_kind).unwrap_or(&rules[0]);
        let why = match terms.search(rule, step.judgment, &cited) {
            Err(Refusal::Invalid(why)) => why,
            outcome => return outcome.map(|()| rule.lemma),
        };
        let renamed = terms.rename_all(step.judgment)?;
        if renamed != step.judgment
            && unless_invalid(terms.search(rule, renamed, &cited))?.is_some()
        {
            return Ok(rule.lemma);
        }
        // No other member is picked once the conditions hold, though `each` may then fail.
        let is_sure = rule.each.is_empty() || rule.conditions.iter().all(|it| it.name != "pick");
        ensure!(is_sure, Unchecked, "step `{}` might hold with another pick: {why}", step.id);
        bail!(Invalid, "{why}")
    }
}

impl Terms<'_> {
    /// Tries a step as it is written, and then with each guess for the binders of the rule.
    fn search(&mut self, rule: &Rule, judgment: Term, cited: &[Cited]) -> Result<()> {
        let attempt = |this: &mut Self, known| this.instance(rule, judgment, cited, known);
        let outcome = attempt(self, Bindings::new());
        let Err(Refusal::Invalid(_)) = outcome else { return outcome };
        let judgments = Vec::from_iter(cited.iter().map(|it| it.1).chain([judgment]));
        let guesses = self.guesses(rule, &judgments)?;
        unless_invalid(self.first_of(guesses, attempt))?.map_or(outcome, Ok)
    }

    /// Checks that a step is an instance of the rule, where some metavariables may be `known`.
    fn instance(
        &mut self,
        rule: &Rule,
        judgment: Term,
        cited: &[Cited],
        mut known: Bindings,
    ) -> Result<()> {
        let fits = self.matches(&rule.conclusion, judgment, &mut known)?;
        ensure!(fits, Invalid, "the rule cannot conclude {}", self.show(judgment));
        let (needed, given) = (rule.singles().len() - 1, cited.len());
        let repeats = needed < rule.premises.len() || !rule.each.is_empty();
        let fits = given == needed || (given > needed && repeats);
        ensure!(fits, Invalid, "the number of premises is {given}, and the rule has {needed}");
        self.premises(rule, &rule.premises, cited, known)
    }

    /// Matches the premises that are `left` of the rule, and goes on with its conditions.
    fn premises(
        &mut self,
        rule: &Rule,
        left: &[Premise],
        cited: &[Cited],
        mut known: Bindings,
    ) -> Result<()> {
        let [Premise { pattern, sequence }, left @ ..] = left else {
            let known = self.solve(&rule.conditions, known)?;
            return self.each(rule, cited, &known);
        };
        let Some((sort, element, list)) = sequence else {
            let [first, cited @ ..] = cited else { bail!(Invalid, "a premise is missing") };
            self.premise(pattern, *first, &mut known)?;
            return self.first_of([known], |this, known| this.premises(rule, left, cited, known));
        };
        // The longest share comes first. The last sequence can only have all that is spare.
        let most =
            cited.len().saturating_sub(left.iter().filter(|it| it.sequence.is_none()).count());
        let is_last = rule.each.is_empty() && left.iter().all(|it| it.sequence.is_none());
        self.first_of((if is_last { most } else { 0 }..=most).rev(), |this, share| {
            let (mut known, own) = (known.clone(), element.metavariables());
            let elements = try_map(&cited[..share], |it| {
                let mut inner = known.clone();
                inner.retain(|n, _| !own.contains(n));
                this.premise(pattern, *it, &mut inner)?;
                known.extend(inner.iter().filter(|(n, _)| !own.contains(n)));
                this.fill(element, &inner)
            })?;
            let elements = this.list(*sort, elements)?;
            let fits = this.matches(list, elements, &mut known)?;
            ensure!(fits, Invalid, "the sequence {} does not fit the rule", this.show(elements));
            this.premises(rule, left, &cited[share..], known)
        })
    }

    fn premise(&mut self, pattern: &Pattern, (id, it): Cited, known: &mut Bindings) -> Result<()> {
        let fits = self.matches(pattern, it, known)?;
        ensure!(fits, Invalid, "the premise `{id}` does not fit the rule");
        self.spend(1)
    }

    /// Checks the premises that are left over.
    fn each(&mut self, rule: &Rule, cited: &[Cited], known: &Bindings) -> Result<()> {
        let [element, collection, premise] = &rule.each[..] else {
            ensure!(cited.is_empty(), Invalid, "the premise `{}` is left over", cited[0].0);
            return Ok(());
        };
        let mut covered = try_map(cited, |it| {
            let mut known = known.clone();
            self.premise(premise, *it, &mut known)?;
            self.fill(element, &known).and_then(|it| self.normal(it))
        })?;
        covered.sort();
        let all = self.fill(collection, known).and_then(|it| self.normal(it))?;
        let fits = self.elements(all) == Some(&covered);
        ensure!(fits, Invalid, "it needs one premise for each element of {}", self.show(all));
        Ok(())
    }
}
