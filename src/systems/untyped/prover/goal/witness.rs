//! Decides `complete_*` and `rev_subst_*`. Each has one rule, and states all that its premises mention.

use foldhash::HashSet;

use super::settle;
use super::small_step::normal_form;
use crate::builtin::afp::{AND, COMPLETE_SEM, COMPLETE_WT, MULTI_STEP};
use crate::builtin::conditions::lambda::is_value;
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::unknowns::has_unknown;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::lemmas::reverse_substitution;
use crate::term::Term;

/// `None` if what should be a value is not. A false premise is the part to blame.
pub fn witness(
    proofs: &mut Proofs,
    model: Model,
    goal: Judgment,
    fuel: u64,
) -> Proved<Option<Proof>> {
    let mut premises = Premises { proofs, model, fuel };
    let found = if goal.form == model.either(&COMPLETE_WT, &COMPLETE_SEM) {
        premises.of_completeness(goal)?
    } else {
        premises.of_reverse_substitution(goal)?
    };
    found.map(|(args, premises)| proofs.derive(goal.form.keyword, &args, &premises)).transpose()
}

/// The arguments of a conclusion, and the derivations of its premises.
type Instance = (Vec<Term>, Vec<Proof>);

struct Premises<'a> {
    proofs: &'a mut Proofs,
    model: Model,
    fuel: u64,
}

impl Premises<'_> {
    fn of_completeness(&mut self, goal: Judgment) -> Proved<Option<Instance>> {
        let [e, mut v, meaning, ..] = goal.args;
        if is_unknown(&self.proofs.terms, v) {
            let Some(end) = normal_form(self.proofs, e, self.fuel)? else { return Ok(None) };
            v = end;
        }
        if !is_value(&mut self.proofs.terms, v)? {
            return Ok(None);
        }
        let (empty, run) =
            (self.model.empty_env(&mut self.proofs.terms), Judgment::new(&MULTI_STEP, &[e, v]));
        let meaning = self.answered([empty, v, meaning])?;
        let premises = [run, self.has([empty, v, meaning]), self.has([empty, e, meaning])];
        Ok(Some((vec![e, v, meaning], self.all(premises)?)))
    }

    fn of_reverse_substitution(&mut self, goal: Judgment) -> Proved<Option<Instance>> {
        let [env, y, v, e, meaning, asked_bound] = goal.args;
        let terms = &mut self.proofs.terms;
        if !is_value(terms, v)? {
            return Ok(None);
        }
        let (empty, after) = (self.model.empty_env(terms), terms.subst(e, y, v)?);
        let mut meaning = meaning;
        let bound = if is_unknown(terms, asked_bound) {
            let whole = self.one(self.has([env, after, meaning]))?;
            meaning = self.proofs.sequent(whole).meaning;
            let [value, _] = reverse_substitution(self.proofs, whole, y, v, e)?;
            self.proofs.sequent(value).meaning
        } else {
            self.answered([empty, v, asked_bound])?
        };
        let inner = self.model.bind(&mut self.proofs.terms, y, bound, env);
        let outcome = self.answered([inner, e, meaning]).and_then(|meaning| {
            let premises = [[env, after, meaning], [empty, v, bound], [inner, e, meaning]];
            Ok((vec![env, y, v, e, meaning, bound], self.all(premises.map(|it| self.has(it)))?))
        });
        match outcome {
            Err(Failure::Refuted(_)) if self.could_say_more(asked_bound, bound)? => {
                self.one(self.has([env, after, meaning]))?;
                Err(Failure::Undecided(
                    "a `?` in the variable's meaning is a function; give its inputs, \
                     or ask for the whole meaning",
                ))
            }
            outcome => outcome.map(Some),
        }
    }

    /// Whether a `?` of `pattern` may have been a function, of which `answer` then says nothing.
    fn could_say_more(&mut self, pattern: Term, answer: Term) -> Proved<bool> {
        let terms = &mut self.proofs.terms;
        let any_function = self.model.any_function(terms);
        let (mut pending, mut seen) = (vec![answer], HashSet::default());
        while let Some(meaning) = pending.pop().filter(|_| pattern != answer) {
            terms.spend(1)?;
            if meaning == any_function {
                return Ok(true);
            } else if !seen.insert(meaning) {
                continue;
            }
            match (terms.set_of(meaning), terms.node(meaning)) {
                (Some(entries), _) => pending.extend(terms.elements(entries)),
                (_, Some(node)) if node.form == &AND => pending.extend(&node.args[..2]),
                (_, Some(node)) => pending.push(node.args[1]),
                _ => {}
            }
        }
        Ok(false)
    }

    fn has(&self, args: [Term; 3]) -> Judgment {
        Judgment::new(self.model.judgment(), &args)
    }

    /// The meaning, with answers that make this premise hold.
    fn answered(&mut self, premise @ [.., meaning]: [Term; 3]) -> Proved<Term> {
        if !has_unknown(&mut self.proofs.terms, meaning) {
            return Ok(meaning);
        }
        let proof = self.one(self.has(premise))?;
        Ok(self.proofs.sequent(proof).meaning)
    }

    fn one(&mut self, premise: Judgment) -> Proved<Proof> {
        match settle(self.proofs, premise, self.fuel) {
            Err(Failure::Refuted(_)) => Err(Failure::refuted(premise)),
            outcome => outcome,
        }
    }

    fn all(&mut self, premises: [Judgment; 3]) -> Proved<Vec<Proof>> {
        let mut outcomes = Vec::new();
        for premise in premises {
            // A false premise settles it, even after one that was too hard.
            match self.one(premise) {
                Err(refuted @ Failure::Refuted(_)) => return Err(refuted),
                outcome => outcomes.push(outcome),
            }
        }
        outcomes.into_iter().collect()
    }
}
