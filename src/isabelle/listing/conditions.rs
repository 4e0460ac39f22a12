//! Side conditions as the verified checker states them. Each is derived by the rules of
//! `Checker_Conditions.thy`: if it holds, rightly, and if not, with a wrong step on the way.

use std::borrow::Cow;

use super::environments::{self, Allowed, Comparison, Environment, NameSet};
use super::lines::{Part, Statement};
use super::sets::{self, Elements};
use super::{expressions, redexes};
use crate::builtin::afp::sort::VAL;
use crate::term::{Form, OutOfWork, Term, Terms};

/// A `kind` of `Checker_Terms.thy`, with its arguments. A set is one of the kernel's tries.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    /// The environment binds the variable to this.
    Lookup(Environment, Term, Term, Term),
    Unbound(Environment, Term, Term),
    Computes([Term; 4]),
    Differ(Term, Term),

    Value(Term),
    Unfinished(Term),
    NoRedex(Term),
    Function(Term, Term),

    Substitutes([Term; 4]),
    Uncaptured([Term; 3]),
    Closed(Term),
    Occurs(Term, Term),
    NotFree(Term, Term),
    FreeIn(Term, Term),

    Absent(Term, Term),
    Subset(Elements, Term, Term),
    /// The first set, less the variable, is within the second.
    SubsetBut(Term, Term, Term),
    /// The first set of entries is within the union of the others.
    Covered([Term; 3]),
    Member(Elements, Term, Term),
    NotMember(Term, Term),
    NotBelow(Term, Term),
    NoEntries(Term),
    Inserts([Term; 3]),
    Unites([Term; 3]),

    Compares(Comparison),
    /// The comparison holds at this variable, or at these.
    HoldsAt(Term, Comparison),
    HoldsOn(NameSet, Comparison),
}

use Condition::*;

/// The last step of a derivation: the name of a rule, and its premises.
pub struct Reason {
    pub rule: Cow<'static, str>,
    pub premises: Vec<Condition>,
}

pub fn by(
    rule: impl Into<Cow<'static, str>>,
    premises: impl IntoIterator<Item = Condition>,
) -> Reason {
    Reason { rule: rule.into(), premises: Vec::from_iter(premises) }
}

impl Condition {
    /// A side condition of `afp`. `None` for one that only picks a variable for the others.
    pub fn of(form: &Form, [a, b, c, d, ..]: [Term; 6], terms: &Terms) -> Option<Condition> {
        let set = |table: Term| terms.set_of(table).expect("the rule's collection");
        let environment = |at: usize| Environment::of(form.args[at]);
        let everywhere =
            |allowed| Comparison { sort: environment(0), old: a, new: b, allowed, on: None };
        let where_free =
            |allowed| Comparison { sort: environment(1), old: b, new: c, allowed, on: Some(a) };
        Some(match form.keyword {
            "lookup" => Lookup(environment(0), a, b, c),
            "unbound" => Unbound(environment(0), a, b),
            "computes" => Computes([a, b, c, d]),
            "nonzero" => Differ(a, Term::ZERO),
            "value" => Value(a),
            "unfinished" => Unfinished(a),
            "no_redex" => NoRedex(a),
            "function" => Function(a, b),
            "substitutes" => Substitutes([a, b, c, d]),
            "uncaptured" => Uncaptured([a, b, c]),
            "closed" => Closed(a),
            "not_free" => NotFree(a, b),
            "member" => Member(Elements::Entries, a, set(b)),
            "subset" => Subset(Elements::Entries, set(a), set(b)),
            "not_below" => NotBelow(a, b),
            "empty" => NoEntries(set(a)),
            "singleton" => Inserts([a, Term::NONE, set(b)]),
            "inserts" => Inserts([a, set(b), set(c)]),
            "unites" => Unites([a, b, c].map(set)),
            "equivalent" => Compares(everywhere(Allowed::Nothing)),
            "agree_on" => Compares(where_free(Allowed::Nothing)),
            "below" => Compares(everywhere(Allowed::Raising)),
            "below_on" => Compares(where_free(Allowed::Raising)),
            "retypes" => Compares(everywhere(Allowed::Retyping(set(c)))),
            "replaced" => return None,
            other => unreachable!("no rule of `afp` has the condition `{other}`"),
        })
    }

    pub fn statement(self) -> Statement {
        let (bare, exp, set) = (Part::Bare, Part::expression, Part::Set);
        let value = |d: Term| Part::of(d, &VAL);
        let is = Statement::new;
        match self {
            Lookup(sort, env, x, bound) => {
                let parts = vec![bare(env), bare(x), Part::of(bound, sort.values())];
                Statement::new_at("lookup", sort.name(), parts)
            }
            Unbound(sort, env, x) => {
                Statement::new_at("unbound", sort.name(), vec![bare(env), bare(x)])
            }
            Computes(point) => is("computes", point.map(bare).to_vec()),
            Differ(a, b) => is("differ", vec![bare(a), bare(b)]),
            Value(v) => is("value", vec![exp(v)]),
            Unfinished(e) => is("unfinished", vec![exp(e)]),
            NoRedex(e) => is("no_redex", vec![exp(e)]),
            Function(env, e) => is("function", vec![bare(env), exp(e)]),
            Substitutes([e, x, v, to]) => is("substitutes", vec![exp(e), bare(x), exp(v), exp(to)]),
            Uncaptured([e, x, v]) => is("uncaptured", vec![exp(e), bare(x), exp(v)]),
            Closed(e) => is("closed", vec![exp(e)]),
            Occurs(x, e) => is("among", vec![bare(x), Part::Names(NameSet::Free(e))]),
            NotFree(x, e) => is("not_free", vec![bare(x), exp(e)]),
            FreeIn(e, names) => is("free_in", vec![exp(e), set(names)]),
            Absent(x, names) => is("absent", vec![bare(x), set(names)]),
            Subset(of, s, t) => Statement::new_at("subset", of.name(), vec![set(s), set(t)]),
            SubsetBut(s, x, t) => is("subset_but", vec![set(s), bare(x), set(t)]),
            Covered([s, t, u]) => is("subset_entries", vec![set(s), Part::Union(t, u)]),
            Member(of, pair, t) => Statement::new_at("member", of.name(), vec![bare(pair), set(t)]),
            NotMember(entry, t) => is("not_member", vec![bare(entry), set(t)]),
            NotBelow(a, b) => is("not_val_le", vec![value(a), value(b)]),
            NoEntries(t) => is("no_entries", vec![set(t)]),
            Inserts([entry, t, u]) => is("inserts", vec![bare(entry), set(t), set(u)]),
            Unites(all) => is("unites", all.map(set).to_vec()),
            Compares(comparison) => comparison.statement(),
            HoldsAt(x, it) => is("among", vec![bare(x), Part::Names(it.holds_on())]),
            HoldsOn(names, it) => is("within", [names, it.holds_on()].map(Part::Names).to_vec()),
        }
    }

    pub fn reason(self, terms: &mut Terms) -> Result<Reason, OutOfWork> {
        Ok(match self {
            Lookup(..) | Unbound(..) | Computes(_) | Differ(..) => by("computed", []),
            Value(v) if v.is_number() => by("value_number", []),
            Value(v) => by("value_lam", [Closed(v)]),
            Unfinished(e) => redexes::unfinished(terms, e),
            NoRedex(e) => redexes::no_redex(terms, e)?,
            Function(env, e) => redexes::function(terms, env, e),
            Substitutes(args) => expressions::substitution(terms, args)?,
            Uncaptured(args) => expressions::uncaptured(terms, args)?,
            Closed(e) => by("closed", [FreeIn(e, Term::NONE)]),
            Occurs(x, e) => expressions::occurrence(terms, x, e)?,
            NotFree(x, e) => {
                let free = terms.free_variables(e)?;
                by("not_free", [FreeIn(e, free), Absent(x, free)])
            }
            FreeIn(e, names) => expressions::free_in(terms, e, names)?,
            Absent(x, names) => sets::absent(terms, x, names),
            Subset(of, s, t) => sets::subset(terms, of, s, t),
            SubsetBut(s, x, t) => sets::subset_but(terms, s, x, t),
            Covered(args) => sets::covered(terms, args)?,
            Member(of, pair, t) => by(format!("{}_member", of.name()), [Subset(of, pair, t)]),
            NotMember(entry, t) => sets::not_member(terms, entry, t)?,
            NotBelow(a, b) => sets::not_below(terms, a, b)?,
            NoEntries(_) => by("no_entries", []),
            // A set of one element is that element.
            Inserts(args) => by("inserts", [Unites(args)]),
            Unites([s, t, u]) => {
                let [left, right] = [s, t].map(|part| Subset(Elements::Entries, part, u));
                by("unites", [left, right, Covered([u, s, t])])
            }
            Compares(comparison) => environments::compares(terms, comparison)?,
            HoldsAt(x, comparison) => environments::holds_at(terms, x, comparison)?,
            HoldsOn(names, comparison) => environments::holds_on(terms, names, comparison),
        })
    }
}
