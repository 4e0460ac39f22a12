//! Derives side conditions by the rules of the locale `conditions` in `Checker_Rules.thy`.

use super::lines::{Part, Statement};
use crate::builtin::afp::LAM;
use crate::term::{Form, Node, OutOfWork, Shape, Sort, Term, Terms};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Elements {
    Names,
    Entries,
}

/// A `kind` of `Checker_Terms.thy`, with its arguments. A set is one of the kernel's tries.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition {
    Lookup(&'static str, Term, Term, Part),
    Computes([Term; 4]),
    Differ(Term, Term),
    Value(Term),
    Substitutes([Term; 4]),
    Closed(Term),
    NotFree(Term, Term),
    FreeIn(Term, Term),
    Absent(Term, Term),
    Subset(Elements, Term, Term),
    /// The first set, less the variable, is within the second.
    SubsetBut(Term, Term, Term),
    Member(Term, Term),
}

use Condition::*;

/// The name of a rule, and its premises.
type Reason = (&'static str, Vec<Condition>);

impl Condition {
    /// A side condition of a covered rule.
    pub fn of(form: &Form, [a, b, c, d, ..]: [Term; 6], terms: &Terms) -> Condition {
        let set = |table: Term| terms.set_of(table).expect("the rule's table");
        let lookup =
            |kind: &'static str, value: &'static Sort| Lookup(kind, a, b, Part::of(c, value));
        match (form.keyword, form.args[0].name) {
            ("lookup", "tyenv") => lookup("lookup_tyenv", form.args[2]),
            ("lookup", "env") => lookup("lookup_env", form.args[2]),
            ("lookup", _) => lookup("lookup_benv", form.args[2]),
            ("computes", _) => Computes([a, b, c, d]),
            ("nonzero", _) => Differ(a, Term::ZERO),
            ("value", _) => Value(a),
            ("substitutes", _) => Substitutes([a, b, c, d]),
            ("closed", _) => Closed(a),
            ("not_free", _) => NotFree(a, b),
            ("member", _) => Member(a, set(b)),
            ("subset", _) => Subset(Elements::Entries, set(a), set(b)),
            (other, _) => unreachable!("no covered rule has the condition `{other}`"),
        }
    }

    pub fn statement(self) -> Statement {
        let (bare, exp, set) = (Part::Bare, Part::expression, Part::Set);
        let (kind, parts) = match self {
            Lookup(kind, env, x, value) => (kind, vec![bare(env), bare(x), value]),
            Computes(point) => ("computes", point.map(bare).to_vec()),
            Differ(a, b) => ("differ", vec![bare(a), bare(b)]),
            Value(v) => ("value", vec![exp(v)]),
            Substitutes([e, x, v, to]) => ("substitutes", vec![exp(e), bare(x), exp(v), exp(to)]),
            Closed(e) => ("closed", vec![exp(e)]),
            NotFree(x, e) => ("not_free", vec![bare(x), exp(e)]),
            FreeIn(e, names) => ("free_in", vec![exp(e), set(names)]),
            Absent(x, names) => ("absent", vec![bare(x), set(names)]),
            Subset(Elements::Names, s, t) => ("subset_names", vec![set(s), set(t)]),
            Subset(Elements::Entries, s, t) => ("subset_entries", vec![set(s), set(t)]),
            SubsetBut(s, x, t) => ("subset_but", vec![set(s), bare(x), set(t)]),
            Member(entry, t) => ("member", vec![bare(entry), set(t)]),
        };
        Statement { kind, parts }
    }

    /// The last step of its derivation if it holds. If not, some step on the way will be wrong.
    pub fn reason(self, terms: &mut Terms) -> Result<Reason, OutOfWork> {
        Ok(match self {
            Lookup(..) | Computes(_) | Differ(..) => ("computed", vec![]),
            Value(v) if v.is_number() => ("value_number", vec![]),
            Value(v) => ("value_lam", vec![Closed(v)]),
            Substitutes(args) => substitution(terms, args)?,
            Closed(e) => ("closed", vec![FreeIn(e, Term::NONE)]),
            NotFree(x, e) => {
                let free = terms.free_variables(e)?;
                ("not_free", vec![FreeIn(e, free), Absent(x, free)])
            }
            FreeIn(e, names) => free_in(terms, e, names)?,
            Absent(_, Term::NONE) => ("absent_empty", vec![]),
            Absent(x, names) => match terms.halves(names) {
                Some(halves) => ("absent_union", halves.map(|half| Absent(x, half)).to_vec()),
                None => ("absent_single", vec![Differ(x, names)]),
            },
            Subset(elements, s, t) => subset(terms, elements, s, t),
            SubsetBut(s, x, t) if !terms.contains(s, x) => {
                ("but_subset", vec![Subset(Elements::Names, s, t)])
            }
            SubsetBut(s, x, t) => match terms.halves(s) {
                Some(halves) => ("but_union", halves.map(|half| SubsetBut(half, x, t)).to_vec()),
                None => ("but_single", vec![]),
            },
            Member(entry, t) => ("member", vec![Subset(Elements::Entries, entry, t)]),
        })
    }
}

/// For an application, an operation or an `if`: its rules for substitution and for free
/// variables, and where its subexpressions are.
fn congruence(node: Node) -> ([&'static str; 2], std::ops::Range<usize>) {
    match (node.form.shape, node.form.keyword) {
        (Shape::Operation, _) => (["subst_op", "free_op"], 1..3),
        (_, "app") => (["subst_app", "free_app"], 0..2),
        _ => (["subst_if", "free_if"], 0..3),
    }
}

/// Follows the result that the certificate states, and does not compute one.
fn substitution(terms: &mut Terms, [e, x, v, to]: [Term; 4]) -> Result<Reason, OutOfWork> {
    let free = terms.free_variables(e)?;
    if !terms.contains(free, x) {
        return Ok(("subst_absent", vec![NotFree(x, e)]));
    }
    let both = terms.node(e).and_then(|node| Some((node, terms.args(to, node.form)?)));
    let Some((node, results)) = both else { return Ok(("subst_variable", vec![])) };
    let inside = |at: usize| Substitutes([node.args[at], x, v, results[at]]);
    if node.form == &LAM {
        return Ok(("subst_lam", vec![inside(1), Differ(x, node.args[0])]));
    }
    let ([rule, _], places) = congruence(node);
    Ok((rule, places.map(inside).collect()))
}

fn free_in(terms: &mut Terms, e: Term, names: Term) -> Result<Reason, OutOfWork> {
    let free = terms.free_variables(e)?;
    Ok(match terms.node(e) {
        _ if free != names => {
            ("free_wider", vec![FreeIn(e, free), Subset(Elements::Names, free, names)])
        }
        None if e.is_number() => ("free_number", vec![]),
        None => ("free_variable", vec![]),
        Some(Node { form, args: [x, body, _] }) if form == &LAM => {
            let inside = terms.free_variables(body)?;
            ("free_lam", vec![FreeIn(body, inside), SubsetBut(inside, x, free)])
        }
        Some(node) => {
            let ([_, rule], places) = congruence(node);
            (rule, places.map(|at| FreeIn(node.args[at], free)).collect())
        }
    })
}

/// Goes down both tries, and stops at the parts that they share.
fn subset(terms: &Terms, elements: Elements, s: Term, t: Term) -> Reason {
    let [same, empty, left, right, union] = match elements {
        Elements::Names => {
            ["names_same", "names_empty", "names_left", "names_right", "names_union"]
        }
        Elements::Entries => {
            ["entries_same", "entries_empty", "entries_left", "entries_right", "entries_union"]
        }
    };
    let end =
        |side: usize| std::iter::successors(Some(s), |&set| Some(terms.halves(set)?[side])).last();
    let spans = |half: Term| [0, 1].into_iter().flat_map(end).all(|end| terms.contains(half, end));
    match (terms.halves(s), terms.halves(t)) {
        _ if s == t => (same, vec![]),
        _ if s == Term::NONE => (empty, vec![]),
        (_, Some([low, _])) if spans(low) => (left, vec![Subset(elements, s, low)]),
        (_, Some([_, high])) if spans(high) => (right, vec![Subset(elements, s, high)]),
        (Some(halves), _) => (union, halves.map(|half| Subset(elements, half, t)).to_vec()),
        (None, _) => (same, vec![]),
    }
}
