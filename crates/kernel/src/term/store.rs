//! The arena in which terms live.

use alloc::vec::Vec;

use dashu_int::IBig;

use super::env::LookupIndex;
use super::index::{Index, Names};
use super::{BUILT_IN_OPERATORS, Domain, Form, HashMap, Kind, Sort, Term, WILD};
use crate::negation::Caution;
use crate::{Core, System};

/// A form applied to arguments, padded with [`Term::NONE`]. Arguments are older than their node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub form: &'static Form,
    pub args: [Term; 3],
}

#[derive(Clone, Copy)]
struct Stored {
    form: &'static Form,
    args: [Term; 3],
    first_parent: Term,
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
    nodes: Vec<Stored>,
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
    /// For each `[x, v]`, what terms became; [`Term::NONE`] where that is undefined. One small table
    /// for each substitution stays in the cache, where one for all would not.
    pub(super) substituted: HashMap<[Term; 2], HashMap<Term, Term>>,
    pub(super) lookups: LookupIndex,
    pub(crate) notes: HashMap<Node, Term>,
    pub(super) has_wilds: bool,
    /// What each node has inside it, as far as that has been asked.
    pub(super) traits: Vec<u8>,
    pub(crate) caution: Caution,
    /// The functions and laws of the system, if it has such.
    pub core: Option<&'static Core>,
    /// Whether another store has the spellings of its names, so that it cannot spell new ones.
    pub(crate) borrows_names: bool,
    pub(super) canonical: HashMap<(Term, super::Made), (Term, usize)>,
    /// The functions and arguments of the calls that are under way.
    pub(crate) calls: Vec<(usize, [Term; 3])>,
    /// How deep the last of those has gone into others.
    pub(crate) nesting: usize,
    /// The size of the store when they last paid for new terms.
    pub(crate) paid: usize,
}

fn note(form: &'static Form, args: &[Term]) -> Node {
    Node { form, args: core::array::from_fn(|at| *args.get(at).unwrap_or(&Term::NONE)) }
}

impl Terms {
    pub fn new(domain: Domain, budget: u64) -> Terms {
        let mut terms = Terms { domain, budget, ..Terms::default() };
        for name in BUILT_IN_OPERATORS {
            terms.operators.intern(name.as_bytes());
        }
        terms
    }

    /// Makes it a store for this system. It may have no variables yet, unless it is one already.
    pub fn serve(&mut self, system: &System) {
        self.core = system.core;
        self.domain = if system.has_integers() { Domain::Int } else { self.domain };
        for (at, (name, _)) in system.core.iter().flat_map(|core| core.given).enumerate() {
            assert_eq!(
                self.variable(name.as_bytes()),
                Term::variable(at),
                "given names come first"
            );
        }
    }

    #[inline]
    pub fn make(&mut self, form: &'static Form, args: &[Term]) -> Term {
        let arg = |at: usize| *args.get(at).unwrap_or(&Term::NONE);
        self.intern(form, arg(0), arg(1), arg(2))
    }

    /// Each node remembers the first parent that had it as its newest argument. Most terms are such
    /// a parent, and are found there without hashing. The others are in `node_index`.
    fn intern(&mut self, form: &'static Form, a: Term, b: Term, c: Term) -> Term {
        let (args, next) = ([a, b, c], self.nodes.len());
        let is_at = |at: usize| (self.nodes[at].form, self.nodes[at].args) == (form, args);
        let newest = args.iter().take(form.args.len()).filter_map(|arg| arg.node_index()).max();
        let at = match newest.map(|arg| (arg, self.nodes[arg].first_parent.node_index())) {
            Some((_, Some(parent))) if is_at(parent) => parent,
            Some((arg, None)) => {
                self.nodes[arg].first_parent = Term::node(next);
                next
            }
            _ => self.node_index.intern(
                self.node_index.hash_of_node(form, args.map(Term::bits)),
                next,
                is_at,
            ),
        };
        if at == next {
            self.nodes.push(Stored { form, args, first_parent: Term::NONE });
            self.has_wilds |= form == &WILD;
        }
        Term::node(at)
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes, and the cells of the index of environments.
    pub fn size(&self) -> usize {
        self.nodes.len() + self.lookups.cells.len()
    }

    pub fn node(&self, term: Term) -> Option<Node> {
        let Stored { form, args, .. } = self.nodes[term.node_index()?];
        Some(Node { form, args })
    }

    /// The arguments of `term`, if it has this form.
    pub fn args(&self, term: Term, form: &'static Form) -> Option<[Term; 3]> {
        self.node(term).filter(|node| node.form == form).map(|node| node.args)
    }

    /// Whether `term` may stand where this sort belongs.
    pub fn has_sort(&self, term: Term, sort: &Sort) -> bool {
        match self.node(term) {
            Some(node) => node.form.sort == sort,
            None if self.is_negative(term) => sort.has_negatives,
            None if term.is_number() => sort.has_numbers,
            None => term.is_variable() && sort.has_variables && term.space() == sort.space,
        }
    }

    pub fn variable(&mut self, name: &[u8]) -> Term {
        Term::variable(self.variables.intern(name).0)
    }

    /// Takes the names of variables and operators from the store that gave out their ids.
    pub fn adopt_names(&mut self, from: Terms) {
        (self.variables, self.operators) = (from.variables, from.operators);
        // What was computed may have names without a spelling.
        if self.core.is_some() {
            (self.notes, self.substituted, self.caution) = Default::default();
        }
        self.borrows_names = false;
    }

    pub fn variables(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.variables.len()).map(Term::variable)
    }

    /// The name of a variable or an operator.
    pub fn name(&self, term: Term) -> Option<&str> {
        match term.kind() {
            Kind::Variable(at) if at >= self.variables.len() => Some("_"),
            Kind::Variable(at) => Some(self.variables.get(at)),
            Kind::Operator(at) => Some(self.operators.get(at)),
            _ => None,
        }
    }

    /// What was remembered for this job and these arguments. A system memoises its own operations
    /// here, each under a form that is private to it.
    pub fn recall(&self, job: &'static Form, args: &[Term]) -> Option<Term> {
        self.notes.get(&note(job, args)).copied()
    }

    pub fn remember(&mut self, job: &'static Form, args: &[Term], result: Term) {
        self.notes.insert(note(job, args), result);
    }

    pub fn spend(&mut self, units: u64) -> Result<(), OutOfWork> {
        self.budget = self.budget.checked_sub(units).ok_or(OutOfWork)?;
        Ok(())
    }
}
