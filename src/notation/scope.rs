//! Whether `true`, `false` or `not` is bound at a place in a judgment. If not, a goal reads sugar.

use std::iter::successors;

use crate::builtin::afp::CLOSURE;
use crate::builtin::afp::sort::EXP;
use crate::program::{WORDS, which_word};
use crate::term::{Form, Term, Terms, VAR};

/// A word that is bound further down an environment is quoted, which is never wrong.
const MAX_BINDINGS: usize = 1000;

#[derive(Clone, Copy)]
pub struct Scope {
    /// For each of [`WORDS`], whether a binder around this place has it.
    bound: [bool; WORDS.len()],
    environment: Term,
}

fn environment_among(form: &Form, args: &[Term]) -> Option<Term> {
    form.args.iter().position(|sort| sort.name.ends_with("env")).map(|at| args[at])
}

impl Scope {
    /// Where no expression stands, and so no sugar can.
    pub const NO_SUGAR: Scope = Scope { bound: [true; WORDS.len()], environment: Term::NONE };

    /// The scope of argument `at` of a term or a judgment that stands in this one.
    pub fn of_argument(mut self, terms: &Terms, form: &Form, args: &[Term], at: usize) -> Scope {
        if form.args.get(at) != Some(&&EXP) {
            return Scope::NO_SUGAR;
        } else if form.sort != &EXP {
            let environment = environment_among(form, args).unwrap_or(Term::NONE);
            self = Scope { bound: Default::default(), environment };
        }
        let binder = form.binds.filter(|binder| binder.scope == at).map(|binder| binder.variable);
        let binder = binder.or((form == &CLOSURE).then_some(0));
        if let Some(word) = binder.and_then(|variable| which_word(terms, args[variable])) {
            self.bound[word] = true;
        }
        self
    }

    pub fn reads_as_sugar(self, terms: &Terms, variable: Term) -> bool {
        let entries = successors(terms.node(self.environment), |entry| {
            terms.node(environment_among(entry.form, &entry.args)?)
        });
        which_word(terms, variable).is_some_and(|word| !self.bound[word])
            && !entries
                .take(MAX_BINDINGS)
                .any(|entry| entry.form.args.first() == Some(&&VAR) && entry.args[0] == variable)
    }
}
