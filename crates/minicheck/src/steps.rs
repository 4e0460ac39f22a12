//! Checks each step against its rule, and each theorem against its step.

use std::collections::{BTreeMap, BTreeSet};

use crate::certificate::{Certificate, HOLE, Step};
use crate::rules::{Pattern, Rule, SortId};
use crate::terms::{Node, Term, Terms};
use crate::{Result, bail, conditions::signature, ensure, text::try_map};

/// The term that each metavariable of a rule stands for.
type Bindings = BTreeMap<usize, Term>;

impl Certificate<'_> {
    /// Returns the names of the lemmas that were cited.
    pub fn check(&self, terms: &mut Terms) -> Result<Vec<String>> {
        let mut lemmas = BTreeSet::new();
        for step in self.steps.iter().filter(|it| it.rule != HOLE || !it.premises.is_empty()) {
            let item = || format!("step `{}` by `{}`", step.id, step.rule);
            let rule = self.check_step(step, terms).map_err(|refusal| refusal.within(item()))?;
            lemmas.extend(rule.lemma.then_some(step.rule));
        }
        for (name, judgment, id) in &self.theorems {
            let proved = self.steps[self.place(id)?].judgment;
            ensure!(*judgment == proved, Invalid, "theorem `{name}` differs from step `{id}`");
        }
        match self.steps.iter().find(|step| step.rule == HOLE) {
            Some(hole) => bail!(Incomplete, "step `{}` is a `{HOLE}`", hole.id),
            None => Ok(lemmas.into_iter().map(String::from).collect()),
        }
    }

    fn check_step<'a>(&self, step: &Step, terms: &mut Terms<'a>) -> Result<&'a Rule<'a>> {
        ensure!(step.rule != HOLE, Invalid, "a hole takes no premises");
        let Some((rule, mut bindings)) = terms.system.rules[step.rule].iter().find_map(|rule| {
            let mut bindings = Bindings::new();
            let fits = terms.matches(&rule.conclusion, step.judgment, &mut bindings);
            fits.then_some((rule, bindings))
        }) else {
            bail!(Invalid, "the rule cannot conclude {}", terms.show(step.judgment))
        };
        let (needed, given) = (rule.premises.len(), step.premises.len());
        let fits = given == needed || (given > needed && !rule.each.is_empty());
        ensure!(fits, Invalid, "the number of premises is {given}, and the rule has {needed}");
        let check_premise = |pattern, id, bindings: &mut Bindings, terms: &Terms| {
            let fits = terms.matches(pattern, self.steps[self.place(id)?].judgment, bindings);
            ensure!(fits, Invalid, "the premise `{id}` does not fit the rule");
            Ok(())
        };
        for (pattern, id) in rule.premises.iter().zip(&step.premises) {
            check_premise(pattern, id, &mut bindings, terms)?;
        }
        for (name, sorts, arguments) in &rule.conditions {
            terms.check_condition(name, sorts, arguments, &mut bindings)?;
        }
        if let [element, collection, premise] = &rule.each[..] {
            let all = terms.fill(collection, &bindings)?;
            let mut covered = try_map(&step.premises[needed..], |id| {
                let mut bindings = bindings.clone();
                check_premise(premise, id, &mut bindings, terms)?;
                terms.fill(element, &bindings)
            })?;
            covered.sort();
            let fits = terms.elements(all) == Some(&covered);
            ensure!(fits, Invalid, "it needs one premise for each element of {}", terms.show(all));
        }
        Ok(rule)
    }
}

impl Terms<'_> {
    fn check_condition(
        &mut self,
        name: &str,
        sorts: &[SortId],
        arguments: &[Pattern],
        bindings: &mut Bindings,
    ) -> Result<()> {
        let computes = signature(name).is_some_and(|(_, computes)| computes);
        let (inputs, output) = arguments.split_at(arguments.len() - usize::from(computes));
        let inputs = try_map(inputs, |input| self.fill(input, bindings))?;
        let holds = match output {
            [output] => self
                .compute(name, &inputs, sorts)?
                .is_some_and(|it| self.matches(output, it, bindings)),
            _ => self.test(name, &inputs)?,
        };
        let shown = || Vec::from_iter(inputs.iter().map(|input| self.show(*input))).join(", ");
        ensure!(holds, Invalid, "the condition `{name}` fails for {}", shown());
        Ok(())
    }

    fn matches(&self, pattern: &Pattern, term: Term, bindings: &mut Bindings) -> bool {
        match (pattern, self.node(term)) {
            (Pattern::Metavariable("number", _), _) if !self.is_number(term) => false,
            (Pattern::Metavariable("variable", _), it) if !matches!(it, Node::Variable(_)) => false,
            (Pattern::Metavariable("collection", _), _) if self.elements(term).is_none() => false,
            (Pattern::Metavariable(_, n), _) => *bindings.entry(*n).or_insert(term) == term,
            (Pattern::Leaf(wanted), found) => wanted == found,
            (Pattern::Form(wanted, patterns), Node::Form(found, arguments)) if wanted == found => {
                patterns.iter().zip(arguments).all(|(it, term)| self.matches(it, *term, bindings))
            }
            (Pattern::Form(..), _) => false,
        }
    }

    /// The term that a pattern stands for.
    fn fill(&mut self, pattern: &Pattern, bindings: &Bindings) -> Result<Term> {
        let node = match pattern {
            Pattern::Metavariable(_, n) if let Some(term) = bindings.get(n) => return Ok(*term),
            Pattern::Metavariable(_, n) => {
                bail!(Unchecked, "the RULES leave metavariable {n} unbound")
            }
            Pattern::Leaf(node) => node.clone(),
            Pattern::Form(id, parts) => {
                Node::Form(*id, try_map(parts, |it| self.fill(it, bindings))?)
            }
        };
        self.add(node)
    }
}
