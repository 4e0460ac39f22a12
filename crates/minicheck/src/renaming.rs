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

impl Terms<'_> {
    /// Each combination of guesses, for a step with these judgments.
    pub fn guesses(&mut self, rule: &Rule, judgments: &[Term]) -> Result<Vec<Bindings>> {
        let (mut guesses, mut left) = (Guesses::new(), rule.singles());
        while let Some(pattern) = left.pop() {
            let Pattern::Form(id, parts) = pattern else { continue };
            let binders = self.system.name_binders(*id).flat_map(|it| parts[it].metavariables());
            guesses.extend(binders.map(|n| (n, BTreeSet::new())));
            left.extend(parts);
        }
        if guesses.is_empty() {
            return Ok(Vec::new());
        }
        let (mut free, mut all) = (Vec::<Term>::new(), vec![Bindings::new()]);
        for &judgment in judgments {
            free.extend(self.free(judgment)?.iter());
            try_map(&rule.singles(), |pattern| self.look(pattern, judgment, &mut guesses))?;
        }
        for (n, mut terms) in guesses {
            let spaces = HashSet::<_>::from_iter(terms.iter().map(|it| self.space(*it)));
            terms.extend(free.iter().filter(|it| spaces.contains(&self.space(**it))));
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
