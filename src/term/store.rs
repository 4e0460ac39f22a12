//! The arena in which terms live.

use dashu_int::IBig;
use foldhash::HashMap;

use super::env::LookupIndex;
use super::index::{Index, Names};
use super::{BUILT_IN_OPERATORS, Domain, Form, Kind, Term};

/// A form applied to arguments, padded with [`Term::NONE`]. Arguments are older than their node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub form: &'static Form,
    pub args: [Term; 3],
}

/// The work budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OutOfWork;

/// Every term of one certificate, and what has been computed about them.
#[derive(Clone, Default)]
pub struct Terms {
    pub domain: Domain,
    /// Units of work left for unions, free variables, substitution and large arithmetic.
    pub budget: u64,
    nodes: Vec<Node>,
    node_index: Index,
    variables: Names,
    pub(super) bigs: Vec<IBig>,
    pub(super) big_index: Index,
    pub(super) operators: Names,
    /// `[operator, left, right]` to result: declared graphs, and large results already computed.
    pub(super) results: HashMap<[Term; 3], Term>,
    pub(super) unions: HashMap<[Term; 2], Term>,
    /// Each collection first made as a union, with its two parts, oldest first.
    pub(super) joins: Vec<[Term; 3]>,
    pub(super) free: Vec<Option<Term>>,
    pub(super) substituted: HashMap<[Term; 3], Term>,
    pub(super) lookups: LookupIndex,
}

impl Terms {
    pub fn new(domain: Domain, budget: u64) -> Terms {
        let mut terms = Terms { domain, budget, ..Terms::default() };
        for name in BUILT_IN_OPERATORS {
            terms.operators.intern(name.as_bytes());
        }
        terms
    }

    #[inline]
    pub fn make(&mut self, form: &'static Form, args: &[Term]) -> Term {
        let arg = |at: usize| *args.get(at).unwrap_or(&Term::NONE);
        self.intern(form, arg(0), arg(1), arg(2))
    }

    fn intern(&mut self, form: &'static Form, a: Term, b: Term, c: Term) -> Term {
        let key = (form, a, b, c);
        let (at, new) = self.node_index.intern(key, |at| {
            let Node { form: known, args: [x, y, z] } = self.nodes[at];
            (known, x, y, z) == key
        });
        if new {
            self.nodes.push(Node { form, args: [a, b, c] });
        }
        Term::node(at)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, term: Term) -> Option<Node> {
        if let Kind::Node(at) = term.kind() { Some(self.nodes[at]) } else { None }
    }

    /// The arguments of `term`, if it has this form.
    pub fn args(&self, term: Term, form: &'static Form) -> Option<[Term; 3]> {
        self.node(term).filter(|node| node.form == form).map(|node| node.args)
    }

    pub fn variable(&mut self, name: &[u8]) -> Term {
        Term::variable(self.variables.intern(name).0)
    }

    /// The name of a variable or an operator.
    pub fn name(&self, term: Term) -> Option<&str> {
        match term.kind() {
            Kind::Variable(at) => Some(self.variables.get(at)),
            Kind::Operator(at) => Some(self.operators.get(at)),
            _ => None,
        }
    }

    pub fn spend(&mut self, units: u64) -> Result<(), OutOfWork> {
        self.budget = self.budget.checked_sub(units).ok_or(OutOfWork)?;
        Ok(())
    }
}
