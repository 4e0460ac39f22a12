//! Substitution into a term that has unknowns, as when a type scheme is inferred and then instantiated.

use super::attempt::{Constraint, RuleAttempt};
use super::engine::Search;
use super::unifier::{Fits, Miss, Unifier};
use super::unknowns::{VARIABLE, as_unknown};
use crate::term::{Shape, Term};

/// How many unknowns may each be the variable or not.
const MAX_PLACES: usize = 5;

impl Unifier<'_> {
    /// `e[x:=v]`, where the unknowns of `e` are taken not to have `x`.
    pub(super) fn substitute_open(&mut self, [e, x, v]: [Term; 3]) -> Fits<Term> {
        let mark = self.terms.variable(b"the hole").in_space(x.space()).ok_or(Miss::TooLarge)?;
        let taken = self.terms.free_variables(v)?;
        let marked = self.terms.substitute(e, x, mark)?.ok_or(Miss::Clash)?;
        self.fill(marked, [mark, v], taken)
    }

    fn fill(&mut self, term: Term, [mark, v]: [Term; 2], taken: Term) -> Fits<Term> {
        if term == mark || !self.terms.is_free(mark, term)? {
            return Ok(if term == mark { v } else { term });
        }
        let term = self.terms.freshen(term, taken)?;
        let form = self.terms.node(term).expect("it has a name").form;
        let parts = crate::search::unknowns::children(self.terms, term);
        let parts = self.deeper(|this| {
            parts.iter().map(|&it| this.fill(it, [mark, v], taken)).collect::<Fits<Vec<_>>>()
        })?;
        Ok(if form.shape == Shape::Set {
            self.terms.collection(form, parts)
        } else {
            self.terms.make(form, &parts)
        })
    }

    /// Gives a `substitutes` its result, and leaves it to be tested once all of it is known.
    pub(super) fn substitute_early(&mut self, constraint: Constraint) -> Fits<Constraint> {
        let [e, x, v, wanted, ..] = constraint.args;
        let known = [self.resolve(e)?, self.resolve(x)?, self.resolve(v)?];
        let result = self.substitute_open(known)?;
        self.unify(wanted, result)?;
        self.news += 1;
        Ok(Constraint { is_last_check: true, ..constraint })
    }
}

impl Search<'_> {
    /// Adds a branch for each choice of the unknowns that are the variable, in a substitution of the
    /// attempt's own rule which cannot be carried out yet. The attempt itself goes on waiting.
    pub(super) fn guess_occurrences(&mut self, attempt: &RuleAttempt) -> Fits {
        let is_stuck = |it: &Constraint| {
            it.keyword() == "substitutes"
                && it.source.is_some()
                && !it.is_last_check
                && as_unknown(self.unifier.terms, it.args[0]).is_none()
        };
        let Some(place) = attempt.constraints.iter().position(is_stuck) else { return Ok(()) };
        let [e, x, ..] = attempt.constraints[place].args;
        let name = match as_unknown(self.unifier.terms, x) {
            Some((_, kind)) => {
                let others =
                    [&attempt.metas.0[..], self.tables[attempt.table].goal.args()].concat();
                let sort = self.unifier.memory.sorts[kind.sort].0;
                self.unifier.new_name(sort, &others)?
            }
            None => x,
        };
        let mut places = Vec::new();
        for unknown in self.unifier.unknowns(e)? {
            let (_, kind) = as_unknown(self.unifier.terms, unknown).expect("an unknown");
            let sort = self.unifier.memory.sorts[kind.sort].0;
            let may_be = kind.classes & VARIABLE != 0
                && kind.classes != VARIABLE
                && sort.space == name.space();
            places.extend((may_be && !places.contains(&unknown)).then_some(unknown));
        }
        places.truncate(MAX_PLACES);
        for chosen in 0_u32..1 << places.len() {
            self.branch_with(attempt, chosen.count_ones().abs_diff(1), |unifier, copy| {
                let own = places.iter().enumerate().filter(|it| chosen >> it.0 & 1 == 1);
                own.map(|it| *it.1).chain([x]).try_for_each(|it| unifier.unify(it, name))?;
                copy.constraints[place] = unifier.substitute_early(copy.constraints[place])?;
                Ok(())
            })?;
        }
        self.unifier.reset(attempt.unknowns);
        Ok(())
    }
}
