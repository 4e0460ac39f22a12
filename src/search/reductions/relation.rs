//! Which judgments are reductions, which terms are values, and where a step has its redex.

use std::ops::Range;

use crate::kernel::{Bindings, Condition, Judgment, Rule, System, Test};
use crate::search::{Failure, Proof, Proofs, rule_search};
use crate::term::{Form, JUDGMENT, Term};

/// The first that a system has says where a run may end.
const NAMES_OF_VALUES: [&str; 4] = ["answer", "result", "value", "val"];

/// A judgment whose last arguments have the sorts of those before them, as `Σ ⊢ e, σ ⟶ e′, σ′` does.
#[derive(Clone, Copy)]
pub struct Relation {
    pub form: &'static Form,
    /// How many arguments each side has.
    width: usize,
}

impl Relation {
    pub fn of(form: &'static Form) -> Option<Relation> {
        let (sorts, count) = (form.args, form.args.len());
        let repeats =
            |&width: &usize| sorts[count - 2 * width..count - width] == sorts[count - width..];
        let width = (1..=count / 2).rev().find(repeats)?;
        (form.sort == &JUDGMENT && form.rest.is_none()).then_some(Relation { form, width })
    }

    pub fn all(system: &'static System) -> impl Iterator<Item = Relation> {
        system.forms().filter_map(Relation::of)
    }

    pub fn left(self) -> Range<usize> {
        self.right().start - self.width..self.right().start
    }

    pub fn right(self) -> Range<usize> {
        self.form.args.len() - self.width..self.form.args.len()
    }

    /// The question of what follows the right side of `step`. `asked` has the `?`s.
    pub fn after(self, step: &Judgment, mut asked: Judgment) -> Judgment {
        asked.args[self.left()].copy_from_slice(&step.args[self.right()]);
        asked
    }

    /// The argument on the left that can be a value, and what says whether it is.
    pub(super) fn place_of_value(self, system: &System) -> Option<(usize, Values)> {
        let mut places =
            NAMES_OF_VALUES.into_iter().flat_map(|name| self.left().map(move |at| (name, at)));
        let functions = system.core.map_or(&[][..], |core| core.functions);
        places.find_map(|(wanted, at)| {
            let sort = self.form.args[at];
            let clauses = functions.iter().flat_map(|it| it.clauses).map(|it| &it.rule);
            let mut conditions =
                system.rules.iter().chain(clauses).flat_map(|it| it.conditions).map(|it| it.0);
            let subsort = conditions.find(|it| {
                let own = it.is_call().then(|| functions[it.function].form);
                own.is_some_and(|it| {
                    it.args == [sort] && it.keyword.strip_prefix("is.") == Some(wanted)
                })
            });
            let is_it =
                |it: &&Form| it.sort == &JUDGMENT && it.args == [sort] && it.keyword == wanted;
            let judgment = || system.forms().find(is_it).map(Values::Judgment);
            Some((at, subsort.map(Values::Subsort).or_else(judgment)?))
        })
    }

    /// Whether the left side has a value, by a subsort or a judgment that is called so. `None` if
    /// the system has neither, or that is undecided.
    pub fn has_value(self, proofs: &mut Proofs, state: &Judgment, fuel: u64) -> Option<bool> {
        match self.place_of_value(proofs.system)? {
            (at, Values::Subsort(condition)) => {
                let Test::Function(call) = condition.primitive.test else { unreachable!("a call") };
                call(&mut proofs.terms, &[state.args[at]], condition).ok().map(|it| it.is_some())
            }
            (at, Values::Judgment(form)) => {
                match rule_search::search(proofs, Judgment::new(form, &[state.args[at]]), fuel) {
                    Ok(_) => Some(true),
                    Err(Failure::Refuted(_)) => Some(false),
                    Err(_) => None,
                }
            }
        }
    }
}

pub(super) enum Values {
    Subsort(&'static Condition),
    Judgment(&'static Form),
}

/// The position of the condition by which a rule picks a context and what is in its hole.
pub(super) fn choice_of_place(rule: &Rule) -> Option<usize> {
    rule.conditions.iter().position(|(condition, _)| {
        matches!(condition.primitive.test, Test::Choice)
            && condition.form.args[1].name.contains("path.")
    })
}

/// The rule that does the work of a step, and the terms that it rewrites: those of the innermost
/// premise that is a reduction, or what that has in the hole of a context.
pub fn redex(proofs: &mut Proofs, mut proof: Proof) -> (&'static str, Vec<Term>) {
    let sides = |proof: Proof| {
        let relation = Relation::of(proofs.judgment(proof).form)?;
        Some((relation, relation.form.args[relation.left().start]))
    };
    let (mut relation, sort) = sides(proof).expect("a step of a reduction");
    while let Some((inner, own)) = proofs
        .premises(proof)
        .iter()
        .find_map(|&it| Some((it, sides(it).filter(|it| it.1 == sort)?.0)))
    {
        (proof, relation) = (inner, own);
    }
    let (rule, step) = (proofs.rule_of(proof), proofs.judgment(proof));
    let premises = Vec::from_iter(proofs.premises(proof).iter().map(|&it| proofs.judgment(it)));
    let in_hole = choice_of_place(rule).and_then(|at| {
        let pattern = rule.conditions[at].1[1].parts().get(1)?;
        let mut bindings = Bindings::EMPTY;
        bindings.check(&mut proofs.terms, rule, &premises, &step).ok()?;
        Some(bindings.instantiate(&mut proofs.terms, pattern))
    });
    (rule.name, in_hole.map_or_else(|| step.args[relation.left()].to_vec(), |it| vec![it]))
}
