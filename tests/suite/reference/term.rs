//! Terms of every sort, judgments, and the functions that side conditions use.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::rc::Rc;

use num_bigint::BigInt;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Int(BigInt),
    Var(String),
    Lam(String, Term),
    App(Term, Term),
    Prim(String, Term, Term),
    If(Term, Term, Term),
    TypedLam(String, Term, Term),
    Fix(String, Term, Term),
    Abs(Term),
    Inst(Term, Term),
    Index(BigInt),
    IntType,
    Forall(Term),
    Thunk(Term),
    Wrong,
    TyBind(Term),
    Top,
    Arrow(Term, Term),
    And(Term, Term),
    Table(BTreeSet<(Term, Term)>),
    Closure(String, Term, Term),
    Pair(Term, Term),
    Set(BTreeSet<Term>),
    Empty,
    Bind(String, Term, Term),
}

#[derive(PartialEq, Eq)]
pub enum Judgment {
    Wt(Term, Term, Term),
    Subtype(Term, Term),
    Fsubtype(Term, Term),
    InSem(Term, Term, Term),
    SubsetSem(Term, Term, Term),
    ValLe(Term, Term),
    RelSem(Term, Term, Term),
    Iterate(Term, String, Term, Term),
    InType(Term, Term),
    Reduce(Term, Term),
    MultiStep(Term, Term),
    Eval(Term, Term, Term),
    RevSubstWt(Term, String, Term, Term, Term, Term),
    RevSubstSem(Term, String, Term, Term, Term, Term),
    CompleteWt(Term, Term, Term),
    CompleteSem(Term, Term, Term),
    DenotEq(Term, Term),
    CtxEquiv(Term, Term),
    DenotEqOn(Term, Term, Term),
    Stuck(Term),
    Diverge(Term),
    GoesWrong(Term),
    DenotEmpty(Term),
    NotDiverge(Term),
    NotGoesWrong(Term),
    NotDenotEmpty(Term),
    NotValLe(Term, Term),
    NotRelSem(Term, Term, Term),
    EmptyIn(Term, Term),
    EntryFails(Term, Term, Term, Term, Term, Term),
    NotSubtype(Term, Term),
    NotFsubtype(Term, Term),
    NotWt(Term, Term, Term),
    Eltof(Term, Term),
    EltofEnv(Term, Term),
    NotDenotEq(Term, Term),
    NotCtxEquiv(Term, Term),
}

/// A tree, compared structurally. Two uses of one `def` are equal without a look inside.
#[derive(Clone)]
pub struct Term(Rc<Node>);

impl Ord for Term {
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) { Ordering::Equal } else { self.0.cmp(&other.0) }
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Term {}

impl From<Node> for Term {
    fn from(node: Node) -> Self {
        Term(Rc::new(node))
    }
}

pub fn bind(x: &str, value: &Term, rest: &Term) -> Term {
    Node::Bind(x.to_owned(), value.clone(), rest.clone()).into()
}

pub fn arrow(from: &Term, to: &Term) -> Term {
    Node::Arrow(from.clone(), to.clone()).into()
}

pub fn and(left: &Term, right: &Term) -> Term {
    Node::And(left.clone(), right.clone()).into()
}

pub fn lam(x: &str, body: &Term) -> Term {
    Node::Lam(x.to_owned(), body.clone()).into()
}

pub fn app(function: &Term, argument: &Term) -> Term {
    Node::App(function.clone(), argument.clone()).into()
}

impl Term {
    pub fn node(&self) -> &Node {
        &self.0
    }

    pub fn int(&self) -> Option<&BigInt> {
        if let Node::Int(n) = self.node() { Some(n) } else { None }
    }

    pub fn is_int(&self) -> bool {
        self.int().is_some()
    }

    pub fn is_zero(&self) -> bool {
        self.int() == Some(&BigInt::ZERO)
    }

    pub fn is_nonzero(&self) -> bool {
        self.is_int() && !self.is_zero()
    }

    pub fn is_lam(&self) -> bool {
        matches!(self.node(), Node::Lam(..))
    }

    pub fn is_top(&self) -> bool {
        matches!(self.node(), Node::Top)
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.node(), Node::Arrow(..))
    }

    pub fn is_empty_env(&self) -> bool {
        matches!(self.node(), Node::Empty)
    }

    pub fn is_value(&self) -> bool {
        self.is_int() || (self.is_lam() && self.is_closed())
    }

    pub fn is_closed(&self) -> bool {
        self.free_variables().is_empty()
    }

    /// `self ⊑ other`
    pub fn is_below(&self, other: &Term) -> bool {
        match (self.node(), other.node()) {
            (Node::Table(low), Node::Table(high)) => low.is_subset(high),
            _ => self == other,
        }
    }

    pub fn free_variables(&self) -> BTreeSet<&str> {
        match self.node() {
            Node::Int(_) => BTreeSet::new(),
            Node::Var(x) => BTreeSet::from([x.as_str()]),
            Node::Lam(x, body) => body.free_variables().into_iter().filter(|y| y != x).collect(),
            Node::App(a, b) | Node::Prim(_, a, b) => &a.free_variables() | &b.free_variables(),
            Node::If(a, b, c) => [a, b, c].into_iter().flat_map(Term::free_variables).collect(),
            _ => unreachable!("only expressions have variables"),
        }
    }

    /// `self[x:=v]`
    pub fn substitute(&self, x: &str, v: &Term) -> Term {
        let inside = |e: &Term| e.substitute(x, v);
        match self.node() {
            Node::Var(y) if y == x => v.clone(),
            Node::Lam(y, body) if y != x => Node::Lam(y.clone(), inside(body)).into(),
            Node::App(a, b) => Node::App(inside(a), inside(b)).into(),
            Node::Prim(op, a, b) => Node::Prim(op.clone(), inside(a), inside(b)).into(),
            Node::If(a, b, c) => Node::If(inside(a), inside(b), inside(c)).into(),
            _ => self.clone(),
        }
    }

    /// This environment's first binding of `x`.
    pub fn lookup(&self, x: &str) -> Option<&Term> {
        let Node::Bind(y, value, rest) = self.node() else { return None };
        if y == x { Some(value) } else { rest.lookup(x) }
    }

    pub fn maps(&self, x: &str, expected: &Term) -> bool {
        self.lookup(x) == Some(expected)
    }

    /// The variables that this environment binds.
    pub fn domain(&self) -> BTreeSet<&str> {
        let Node::Bind(x, _, rest) = self.node() else { return BTreeSet::new() };
        &rest.domain() | &BTreeSet::from([x.as_str()])
    }
}
