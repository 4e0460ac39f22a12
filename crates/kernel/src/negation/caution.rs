//! Tests a side condition for all terms that its arguments could be, or be alike to.
//!
//! The usual code does the work. It gives up as soon as it looks at a wildcard, or at how a term is
//! spelt, and unwinds as if it were out of work.

use crate::term::{Form, HashMap, Law, Node, OutOfWork, Term, Terms};
use crate::{Bindings, Condition, Pattern, Place, Range, RuleError, Test};

#[derive(Clone, Default)]
pub struct Caution {
    pub is_on: bool,
    has_given_up: bool,
    /// What calls have come to in this way, or while it is on, in the usual way.
    notes: HashMap<Node, Term>,
}

pub(super) enum Decision {
    Holds,
    Fails,
    /// A wildcard without a number stands for each part that depends on a spelling.
    Gives(Term),
    Undecided,
}

pub(super) fn decide(
    terms: &mut Terms,
    condition: &Condition,
    mut args: [Term; 6],
) -> Result<Decision, OutOfWork> {
    // These two can be seen to fail though an argument is open.
    let may_only_fail = match condition.primitive.keyword {
        "differs" if args[0] == args[1] => return Ok(Decision::Fails),
        "avoids" if !terms.is_open(args[0]) && !args.iter().any(|&it| terms.has_map(it)) => {
            terms.is_open(args[1])
        }
        _ => false,
    };
    if may_only_fail {
        args[1] = terms.generalised(args[1], &mut 0)?;
        return Ok(if condition.holds(terms, args)? {
            Decision::Undecided
        } else {
            Decision::Fails
        });
    }
    terms.switch_caution();
    let outcome = terms.admit(condition, &args).and_then(|()| match condition.primitive.test {
        Test::Function(compute) => {
            Ok(compute(terms, &args, condition)?.map_or(Decision::Fails, Decision::Gives))
        }
        Test::Choice => Ok(Decision::Undecided),
        _ => Ok(if condition.holds(terms, args)? { Decision::Holds } else { Decision::Fails }),
    });
    terms.switch_caution();
    if core::mem::take(&mut terms.caution.has_given_up) { Ok(Decision::Undecided) } else { outcome }
}

impl Terms {
    fn switch_caution(&mut self) {
        self.caution.is_on = !self.caution.is_on;
        core::mem::swap(&mut self.notes, &mut self.caution.notes);
    }

    /// Gives up unless `is_safe`, if caution is on.
    pub(crate) fn insist(
        &mut self,
        is_safe: impl FnOnce(&mut Terms) -> bool,
    ) -> Result<(), OutOfWork> {
        if self.caution.is_on && !is_safe(self) {
            self.caution.has_given_up = true;
            return Err(OutOfWork);
        }
        Ok(())
    }

    /// Whether a list does not end in a wildcard.
    pub(crate) fn has_end(&self, list: Term) -> bool {
        let tail = |&list: &Term| Some(self.node(list)?.args[1]).filter(|&it| it != Term::NONE);
        core::iter::successors(Some(list), tail).all(|it| !self.is_wild(it))
    }

    /// Gives up unless the condition treats all that its inputs could be in one way.
    pub(crate) fn admit(&mut self, condition: &Condition, args: &[Term]) -> Result<(), OutOfWork> {
        let inputs = &args[..condition.inputs()];
        let mut sorted = inputs.iter().zip(condition.form.args);
        self.insist(|terms| match condition.primitive.keyword {
            "call" | "equal" => true,
            // One wildcard may stand in places of two sorts.
            _ if !sorted.all(|(&input, sort)| terms.is_well_sorted(input, sort)) => false,
            "fresh" | "retypes" | "replaced" => false,
            "avoids" | "substitutes" if inputs.iter().any(|&it| terms.has_map(it)) => false,
            // Among names, a `variable` can be captured, or become a binder, in one spelling only.
            "substitutes"
                if terms.has_laws() && inputs[1..].iter().any(|&it| terms.has_variable(it)) =>
            {
                false
            }
            "lookup" | "unbound" => terms.is_clear_way(inputs[0], inputs[1]),
            _ => inputs.iter().all(|&it| !terms.is_open(it)),
        })
    }

    /// Whether one that is no name is free in it. Those come first in a set.
    fn has_variable(&mut self, term: Term) -> bool {
        self.free_variables(term)
            .map_or(true, |free| self.elements(free).next().is_some_and(|it| !it.is_name()))
    }

    /// Whether no name and no tail is a wildcard, down to the binding of `x`.
    fn is_clear_way(&mut self, mut env: Term, x: Term) -> bool {
        while self.is_open(env) && self.spend(1).is_ok() {
            match self.bindings(env).next() {
                Some([name, _, rest]) if name != x && !self.is_wild(name) => env = rest,
                binding => return binding.is_some_and(|it| it[0] == x && x.is_variable()),
            }
        }
        x.is_variable() && !self.is_open(env)
    }
}

impl Form {
    /// Whether terms of this form that are alike have arguments here that are alike.
    pub(super) fn is_plain_at(&self, at: usize) -> bool {
        match self.law {
            Some(Law::Binds(scopes)) => {
                scopes[at] == 0 && scopes.iter().all(|it| it >> at & 1 == 0)
            }
            ref law => law.is_none(),
        }
    }
}

impl Bindings {
    /// Matches a form that has a law. What depends on the spelling can only be passed on unseen.
    #[cold]
    pub(crate) fn fit_unseen(
        &mut self,
        terms: &mut Terms,
        (form, pattern): (&'static Form, &'static Pattern),
        args: [Term; 3],
        place: Place,
    ) -> Result<(), RuleError> {
        let parts = pattern.unpacked().into_iter().zip(terms.unpack(form, &args)).zip(form.sorts());
        for (at, ((part, arg), sort)) in parts.enumerate() {
            if form.is_plain_at(at) {
                self.fit(terms, core::slice::from_ref(part), &[arg], place)?;
                continue;
            }
            let has_only_names =
                !sort.has_numbers && terms.core.is_some_and(|it| it.owns_space(sort));
            match *part {
                Pattern::Meta(meta, range)
                    if self.0[meta] == Term::NONE
                        && (range == Range::Any || range == Range::Variable && has_only_names) =>
                {
                    self.0[meta] = terms.unnumbered_wild();
                }
                _ => terms.insist(|_| false)?,
            }
        }
        Ok(())
    }
}
