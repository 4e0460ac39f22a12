//! Types and tables are two ways to say the same things. This is what they have in common.
//!
//! A *meaning* is a type or a table, or in both a number.

use super::conjunction::conjunction;
use super::demands::Meanings;
use super::order;
use crate::builtin::afp::{
    ARROW, BIND_TY, BIND_VAL, ENTRY, NO_TYS, NO_VALS, REL_SEM, TABLE, TOP, WT,
};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::Semantics;
use crate::term::{Form, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Types,
    Tables,
}

impl Semantics {
    pub(in crate::systems::untyped) fn model(self) -> Option<Model> {
        match self {
            Semantics::Typing => Some(Model::Types),
            Semantics::Denotation => Some(Model::Tables),
            Semantics::Evaluation | Semantics::Reduction => None,
        }
    }
}

/// One meaning for a variable that serves all its uses.
#[derive(Clone)]
pub struct Combined {
    pub meaning: Term,
    /// Sorted and distinct.
    pub uses: Vec<Term>,
}

impl Combined {
    /// The union of collections of this form.
    pub fn union(terms: &mut Terms, form: &'static Form, mut uses: Vec<Term>) -> Proved<Combined> {
        uses.sort_unstable();
        uses.dedup();
        if let [meaning] = uses[..] {
            return Ok(Combined { meaning, uses });
        }
        // Lone elements go into one literal, so that only collections worth sharing are joined.
        let lone_element = |collection: &Term| {
            terms
                .set_of(*collection)
                .filter(|&set| set != Term::NONE && terms.halves(set).is_none())
        };
        let (small, large): (Vec<Term>, Vec<Term>) =
            uses.iter().partition(|collection| lone_element(collection).is_some());
        let elements = small.iter().filter_map(lone_element).collect();
        let literal = terms.collection(form, elements);
        let meaning =
            large.into_iter().try_fold(literal, |all, part| terms.join(form, part, all))?;
        Ok(Combined { meaning, uses })
    }
}

impl Meanings for Model {
    fn of_number(self, _: &mut Terms, n: Term) -> Term {
        n
    }

    fn of_call(self, terms: &mut Terms, input: Term, output: Term) -> Proved<Term> {
        Ok(self.arrow(terms, input, output))
    }

    fn of_uses(self, terms: &mut Terms, uses: Vec<Term>) -> Proved<Combined> {
        self.combine(terms, uses)
    }
}

impl Model {
    /// The model that a `wt` or `rel_sem` derivation is in.
    pub fn of(proofs: &Proofs, proof: Proof) -> Model {
        if proofs.judgment(proof).form == &WT { Model::Types } else { Model::Tables }
    }

    pub fn either<T>(self, for_types: T, for_tables: T) -> T {
        if self == Model::Types { for_types } else { for_tables }
    }

    pub fn judgment(self) -> &'static Form {
        self.either(&WT, &REL_SEM)
    }

    pub fn empty_env(self, terms: &mut Terms) -> Term {
        terms.make(self.either(&NO_TYS, &NO_VALS), &[])
    }

    pub fn bind(self, terms: &mut Terms, x: Term, meaning: Term, env: Term) -> Term {
        terms.make(self.either(&BIND_TY, &BIND_VAL), &[x, meaning, env])
    }

    /// The meaning that says only that something is a function.
    pub fn any_function(self, terms: &mut Terms) -> Term {
        terms.make(self.either(&TOP, &TABLE), &[])
    }

    /// The meaning of a function that takes `input` to `output`, and nothing more.
    pub fn arrow(self, terms: &mut Terms, input: Term, output: Term) -> Term {
        let arrow = terms.make(self.either(&ARROW, &ENTRY), &[input, output]);
        if self == Model::Types { arrow } else { terms.make(&TABLE, &[arrow]) }
    }

    /// The intersection or the union of meanings of a function.
    pub fn combine(self, terms: &mut Terms, mut uses: Vec<Term>) -> Proved<Combined> {
        if self == Model::Tables {
            return Combined::union(terms, &TABLE, uses);
        }
        uses.sort_unstable();
        uses.dedup();
        Ok(Combined { meaning: conjunction(terms, &uses), uses })
    }

    pub fn number(self, proofs: &mut Proofs, env: Term, n: Term) -> Proved<Proof> {
        proofs.derive(self.either(rule::wt_nat, rule::rnat), &[env, n, n], &[])
    }

    /// The rule for an `if` whose condition is `n`.
    pub fn branch_rule(self, n: Term) -> &'static str {
        if n == Term::ZERO {
            self.either(rule::wt_ifz, rule::rifz)
        } else {
            self.either(rule::wt_ifnz, rule::rifnz)
        }
    }

    /// Derives `[env, call, output]` from `function`, whose meaning is one [`Model::arrow`].
    pub fn call(
        self,
        proofs: &mut Proofs,
        conclusion: [Term; 3],
        function: Proof,
        argument: Proof,
    ) -> Proved<Proof> {
        if self == Model::Types {
            return proofs.derive(rule::wt_app, &conclusion, &[function, argument]);
        }
        let (input, [.., output]) = (proofs.sequent(argument).meaning, conclusion);
        let premises =
            [function, argument, order(proofs, input, input)?, order(proofs, output, output)?];
        proofs.derive(rule::rapp, &conclusion, &premises)
    }

    /// Derives `[env, x, wanted]`, where `env` binds `x` to `combined` and `wanted` is one of its uses.
    pub fn variable(
        self,
        proofs: &mut Proofs,
        conclusion: [Term; 3],
        combined: &Combined,
    ) -> Proved<Proof> {
        let [env, x, wanted] = conclusion;
        if self == Model::Tables {
            let below = order(proofs, wanted, combined.meaning)?;
            return proofs.derive(rule::rvar, &conclusion, &[below]);
        }
        let exact = proofs.derive(rule::wt_var, &[env, x, combined.meaning], &[])?;
        let at = combined.uses.partition_point(|&other| other < wanted);
        match proofs.project(combined.meaning, combined.uses.len(), at)? {
            Some(subtype) => proofs.derive(rule::wt_sub, &conclusion, &[exact, subtype]),
            None => Ok(exact),
        }
    }
}
