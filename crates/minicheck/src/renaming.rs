//! Looks for other names for the binders of a rule, when a step fails with those that it has.
//! These are only guesses: the step is then checked in full with each.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use crate::matching::Bindings;
use crate::system::{Pattern, Rule};
use crate::terms::{Node, Term, Terms};
use crate::{Result, text::try_map};

/// A combination is dear, since all are kept at once.
const GUESS_WORK: usize = 8;

/// The terms to try for some metavariables.
type Guesses = BTreeMap<usize, BTreeSet<Term>>;

impl<'a> Terms<'a> {
    /// The binders of names in these patterns.
    fn binders(&self, mut left: Vec<&'a Pattern<'a>>) -> Vec<&'a Pattern<'a>> {
        let mut binders = Vec::new();
        while let Some(pattern) = left.pop() {
            let Pattern::Form(id, parts) = pattern else { continue };
            binders.extend(self.system.name_binders(*id).map(|place| &parts[place]));
            left.extend(parts);
        }
        binders
    }

    /// Whether a step is wrong if every guess fails. The guesses cover a binder that is one name
    /// and is in the conclusion or in a single premise; others might have to be renamed too.
    pub fn can_refute(&self, rule: &'a Rule<'a>) -> bool {
        let guessed = self.binders(rule.singles());
        let premises = rule.premises.iter().map(|it| &it.pattern);
        let mut all = self.binders(premises.chain(&rule.each).chain([&rule.conclusion]).collect());
        let uses = |name| rule.conditions.iter().filter(move |it| it.name == name && !it.is_call);
        all.extend(uses("avoids").map(|it| &it.inputs[0]));
        all.iter().all(|it| matches!(it, Pattern::Metavariable("variable", _)) && guessed.contains(it))
            // No other member is picked once the conditions hold, though `each` may then fail.
            && (rule.each.is_empty() || uses("pick").next().is_none())
    }

    /// Each combination of guesses, for a step with these judgments.
    pub fn guesses(&mut self, rule: &'a Rule<'a>, judgments: &[Term]) -> Result<Vec<Bindings>> {
        let binders = self.binders(rule.singles()).into_iter().flat_map(Pattern::metavariables);
        let mut guesses = Guesses::from_iter(binders.map(|n| (n, BTreeSet::new())));
        if guesses.is_empty() {
            return Ok(Vec::new());
        }
        for pattern in rule.singles() {
            try_map(judgments, |it| self.look(pattern, *it, &mut guesses))?;
        }
        let (free, mut all) = (try_map(judgments, |it| self.free(*it))?, vec![Bindings::new()]);
        for (n, mut terms) in guesses {
            let spaces = HashSet::<_>::from_iter(terms.iter().map(|it| self.space(*it)));
            terms.extend(
                free.iter()
                    .flat_map(|it| it.iter())
                    .filter(|it| spaces.contains(&self.space(**it))),
            );
            self.spend(all.len() * terms.len() * GUESS_WORK)?;
            let with =
                |known: &Bindings, term| known.clone().into_iter().chain([(n, term)]).collect();
            all = all.iter().flat_map(|known| terms.iter().map(|it| with(known, *it))).collect();
        }
        Ok(all)
    }

    /// Notes what stands in the place of each metavariable, also once it has new bound names.
    fn look(&mut self, pattern: &Pattern, term: Term, guesses: &mut Guesses) -> Result<()> {
        match (pattern, self.node(term)) {
            (Pattern::Metavariable(_, n), _) if let Some(all) = guesses.get_mut(n) => {
                _ = all.insert(term)
            }
            (Pattern::Form(id, parts), Node::Form(found, _)) if id == found => {
                for term in BTreeSet::from([term, self.freshen(term, |_| true)?]) {
                    for (part, argument) in parts.iter().zip(self.arguments(term).to_vec()) {
                        self.look(part, argument, guesses)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }
}
