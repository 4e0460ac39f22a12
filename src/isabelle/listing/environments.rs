//! Derives comparisons of two environments, variable by variable.

use super::conditions::Condition::{self, *};
use super::conditions::{Reason, by};
use super::expressions::is_free;
use super::lines::{Part, Statement};
use super::sets::Elements;
use crate::builtin::afp::sort::{BVAL, ENV, TY, TYENV, VAL};
use crate::term::{OutOfWork, Sort, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Environment {
    Types,
    Values,
    Closures,
}

impl Environment {
    pub fn of(sort: &Sort) -> Environment {
        match sort.name {
            name if name == TYENV.name => Environment::Types,
            name if name == ENV.name => Environment::Values,
            _ => Environment::Closures,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Environment::Types => "tyenv",
            Environment::Values => "env",
            Environment::Closures => "benv",
        }
    }

    pub fn values(self) -> &'static Sort {
        match self {
            Environment::Types => &TY,
            Environment::Values => &VAL,
            Environment::Closures => &BVAL,
        }
    }
}

/// How a binding may change. Where any change is allowed, so is a new variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Allowed {
    Nothing,
    Raising,
    /// By one of this set of pairs.
    Retyping(Term),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Comparison {
    pub sort: Environment,
    pub old: Term,
    pub new: Term,
    pub allowed: Allowed,
    /// An expression, if only its free variables count.
    pub on: Option<Term>,
}

/// What `name_set_of` reads, in `Checker_Terms.thy`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum NameSet {
    Free(Term),
    Listed(Term),
    Bound(Environment, Term),
    Changed(Environment, Term, Term),
    Holding(Comparison),
}

impl NameSet {
    /// Its shape and its parts.
    pub fn node(self) -> (String, Vec<Part>) {
        let of = |sort: Environment, word: &str| format!("{}_{word}", sort.name());
        match self {
            NameSet::Free(e) => ("names_free".to_owned(), vec![Part::expression(e)]),
            NameSet::Listed(names) => ("names_listed".to_owned(), vec![Part::Set(names)]),
            NameSet::Bound(sort, env) => (of(sort, "bound"), vec![Part::Bare(env)]),
            NameSet::Changed(sort, old, new) => {
                let kept = Comparison { sort, old, new, allowed: Allowed::Nothing, on: None };
                ("names_other".to_owned(), vec![Part::Names(kept.holds_on())])
            }
            NameSet::Holding(it @ Comparison { on: Some(e), .. }) => {
                let parts = vec![Part::expression(e), Part::Names(it.everywhere().holds_on())];
                ("names_unless_free".to_owned(), parts)
            }
            NameSet::Holding(it) => (of(it.sort, it.allowed.word()), it.parts()),
        }
    }
}

impl Allowed {
    fn word(self) -> &'static str {
        match self {
            Allowed::Nothing => "kept",
            Allowed::Raising => "raised",
            Allowed::Retyping(_) => "retyped",
        }
    }
}

impl Comparison {
    pub fn holds_on(self) -> NameSet {
        NameSet::Holding(self)
    }

    fn everywhere(self) -> Comparison {
        Comparison { on: None, ..self }
    }

    fn parts(self) -> Vec<Part> {
        let mut parts = Vec::from_iter(self.on.map(Part::expression));
        parts.extend([self.old, self.new].map(Part::Bare));
        if let Allowed::Retyping(changes) = self.allowed {
            parts.push(Part::Set(changes));
        }
        parts
    }

    pub fn statement(self) -> Statement {
        let (sort, parts) = (self.sort.name(), self.parts());
        match (self.allowed, self.on) {
            (Allowed::Nothing, None) => Statement::new_at("equivalent", sort, parts),
            (Allowed::Nothing, Some(_)) => Statement::new_at("agree", sort, parts),
            (Allowed::Raising, None) => Statement::new("below", parts),
            (Allowed::Raising, Some(_)) => Statement::new("below_on", parts),
            (Allowed::Retyping(_), _) => Statement::new("retypes", parts),
        }
    }
}

/// Takes the first binding off the newer of two different environments, which is not yet their
/// common tail. Returns its variable and the two that are left.
fn unbind(terms: &Terms, mut both: [Term; 2]) -> Option<(Term, [Term; 2])> {
    let newer = (both[0] != both[1]).then(|| usize::from(both[0] < both[1]))?;
    let [x, _, rest] = terms.bindings(both[newer]).next()?;
    both[newer] = rest;
    Some((x, both))
}

/// Whether there are at most as many bindings above the common tail as `names`.
fn has_fewer_changes(
    terms: &Terms,
    Comparison { old, new, .. }: Comparison,
    mut names: impl Iterator<Item = Term>,
) -> bool {
    let first = unbind(terms, [old, new]);
    std::iter::successors(first, |&(_, rest)| unbind(terms, rest)).all(|_| names.next().is_some())
}

/// Looks at the bindings above the common tail, unless fewer variables count than that.
pub fn compares(terms: &mut Terms, it: Comparison) -> Result<Reason, OutOfWork> {
    let changes = HoldsOn(NameSet::Changed(it.sort, it.old, it.new), it);
    let rule = match (it.allowed, it.on) {
        (Allowed::Nothing, None) => {
            return Ok(by(format!("{}_equivalent", it.sort.name()), [changes]));
        }
        (Allowed::Nothing, Some(_)) => format!("{}_agree", it.sort.name()),
        _ => it.statement().kind.into_owned(),
    };
    let by_names = if let Some(e) = it.on {
        let free = terms.free_variables(e)?;
        (!has_fewer_changes(terms, it, terms.elements(free)))
            .then(|| vec![FreeIn(e, free), HoldsOn(NameSet::Listed(free), it.everywhere())])
    } else {
        (!has_fewer_changes(terms, it, terms.bindings(it.old).map(|[x, ..]| x)))
            .then(|| vec![HoldsOn(NameSet::Bound(it.sort, it.old), it)])
    };
    Ok(match by_names {
        Some(premises) => by(rule + "_by_names", premises),
        None => by(rule + "_by_changes", [changes]),
    })
}

pub fn holds_on(terms: &Terms, names: NameSet, it: Comparison) -> Reason {
    let rule = |word: &str| format!("{}_{word}", it.sort.name());
    let and_on = |x: Term, rest: NameSet| [HoldsAt(x, it), HoldsOn(rest, it)];
    match names {
        NameSet::Changed(sort, old, new) => match unbind(terms, [old, new]) {
            Some((x, [older, newer])) => {
                let word = if older == old { "changed_new" } else { "changed_old" };
                by(rule(word), and_on(x, NameSet::Changed(sort, older, newer)))
            }
            None => by(rule("changed_none"), []),
        },
        NameSet::Bound(sort, env) => match terms.bindings(env).next() {
            Some([x, _, rest]) => by(rule("bound_more"), and_on(x, NameSet::Bound(sort, rest))),
            None => by(rule("bound_none"), []),
        },
        NameSet::Listed(Term::NONE) => by("listed_empty", []),
        NameSet::Listed(set) => match terms.halves(set) {
            Some(both) => by("listed_union", both.map(|half| HoldsOn(NameSet::Listed(half), it))),
            None => by("listed_single", [HoldsAt(set, it)]),
        },
        NameSet::Free(_) | NameSet::Holding(_) => unreachable!("`compares` lists its variables"),
    }
}

pub fn holds_at(terms: &mut Terms, x: Term, it: Comparison) -> Result<Reason, OutOfWork> {
    if let Some(e) = it.on {
        return Ok(match is_free(terms, x, e)? {
            true => by("unless_among", [HoldsAt(x, it.everywhere())]),
            false => by("unless_absent", [NotFree(x, e)]),
        });
    }
    let [old, new] = [it.old, it.new].map(|env| terms.lookup(env, x));
    let binding = |env: Term, value: Option<Term>| -> Condition {
        value.map_or(Unbound(it.sort, env, x), |value| Lookup(it.sort, env, x, value))
    };
    let bindings = [binding(it.old, old), binding(it.new, new)];
    let rule = |case: &str| format!("{}_{case}", it.allowed.word());
    Ok(match (it.allowed, old, new) {
        (Allowed::Nothing, ..) => {
            let case = if old.is_some() { "bound" } else { "unbound" };
            by(format!("{}_{}", it.sort.name(), rule(case)), bindings)
        }
        (_, None, _) => by(rule("unbound"), [bindings[0]]),
        (allowed, Some(old), Some(new)) if old != new => {
            let change = match allowed {
                Allowed::Retyping(all) => {
                    let pair = terms.elements(all).next().and_then(|pair| terms.node(pair));
                    pair.map(|it| Member(Elements::Changes, terms.make(it.form, &[new, old]), all))
                }
                _ => (terms.set_of(old).zip(terms.set_of(new)))
                    .map(|(s, t)| Subset(Elements::Entries, s, t)),
            };
            by(rule("changed"), bindings.into_iter().chain(change))
        }
        _ => by(rule("kept"), [HoldsAt(x, Comparison { allowed: Allowed::Nothing, ..it })]),
    })
}
