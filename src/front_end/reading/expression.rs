//! The terms and tests of a rule, as they were read.

use crate::front_end::indices::Span;
use crate::front_end::metavariables::Meta;
use crate::kernel::library::Primitive;
use crate::term::Form;

#[derive(Clone)]
pub struct Expr {
    /// That of the place where it stands.
    pub sort: &'static str,
    pub node: Node,
    /// How it is printed.
    pub text: String,
}

#[derive(Clone, PartialEq)]
pub enum Node {
    Meta(Meta),
    /// Each member of a sequence in turn.
    Member(Meta, Span),
    /// A number, an operator or a given name.
    Word(String),
    Form(&'static Form, Vec<Expr>),
    /// In the order in which it is written.
    List(Vec<Item>),
    Op(Op, Vec<Expr>),
}

#[derive(Clone, PartialEq)]
pub enum Item {
    One(Expr),
    /// A member for each index of the sequences in it.
    Dots(Expr),
    /// All the members of another list.
    Splice(Expr),
}

/// What a rule may have and a certificate may not.
#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    /// The function or predicate with this name.
    Call(&'static str),
    /// A term, and a list of [`Op::Replacement`]s.
    Substitute,
    Replacement,
    /// From a term, a name and the result: what the name has been replaced by.
    Guess,
    Plug,
    Compose,
    Arithmetic(&'static str),
    /// The operator, and whether the operands change places.
    Compare(&'static str, bool),
    /// A number or a name in a sort that has other terms too.
    Inject,
    Lookup,
    Update,
    /// A map, and a list of [`Op::Replacement`]s.
    UpdateAll,
    Remove,
    Union,
    Intersection,
    Difference,
    Size,
    Concatenation,
    /// All the lists of a sequence, one after another.
    Flatten,
    Equal,
    Defined,
    Free,
    Closed,
    Member,
    InDomain,
    /// Whether one domain is within another, or the same.
    Domains {
        are_equal: bool,
    },
    /// No test, but an exception to the variable convention.
    MayOccur,
    Subset,
    Distinct,
    Not,
    Library(Library),
    /// These three are gone once a list has been read.
    Dots,
    Append,
    Whole,
}

#[derive(Clone, Copy)]
pub struct Library(pub &'static Primitive);

impl PartialEq for Library {
    fn eq(&self, other: &Library) -> bool {
        self.0.keyword == other.0.keyword
    }
}

/// Readings that differ only in how a list is bracketed are the same.
impl PartialEq for Expr {
    fn eq(&self, other: &Expr) -> bool {
        self.node == other.node
    }
}

impl Item {
    pub fn expr(&self) -> &Expr {
        let (Item::One(expr) | Item::Dots(expr) | Item::Splice(expr)) = self;
        expr
    }
}

impl Expr {
    pub fn meta(meta: Meta) -> Expr {
        Expr { sort: meta.stem.sort, text: meta.to_string(), node: Node::Meta(meta) }
    }

    pub fn with(&self, node: Node) -> Expr {
        Expr { sort: self.sort, node, text: self.text.clone() }
    }

    pub fn parts(&self) -> Vec<&Expr> {
        match &self.node {
            Node::Form(_, parts) | Node::Op(_, parts) => parts.iter().collect(),
            Node::List(items) => items.iter().map(Item::expr).collect(),
            _ => Vec::new(),
        }
    }

    pub fn parts_mut(&mut self) -> Vec<&mut Expr> {
        match &mut self.node {
            Node::Form(_, parts) | Node::Op(_, parts) => parts.iter_mut().collect(),
            Node::List(items) => items
                .iter_mut()
                .map(|(Item::One(it) | Item::Dots(it) | Item::Splice(it))| it)
                .collect(),
            _ => Vec::new(),
        }
    }

    /// It and all that is inside it, from left to right.
    pub fn all(&self) -> Vec<&Expr> {
        [self].into_iter().chain(self.parts().into_iter().flat_map(Expr::all)).collect()
    }

    /// Calls `change` on each node that has no parts.
    pub fn change_leaves(&mut self, change: &mut impl FnMut(&mut Node)) {
        match self.node {
            Node::Meta(_) | Node::Member(..) | Node::Word(_) => change(&mut self.node),
            _ => self.parts_mut().into_iter().for_each(|part| part.change_leaves(change)),
        }
    }

    /// The metavariable that it is, where all members of a sequence count as one.
    pub fn as_metavariable(&self) -> Option<Meta> {
        match &self.node {
            Node::Meta(meta) | Node::Member(meta, _) => Some(meta.clone()),
            _ => None,
        }
    }
}

impl Op {
    pub fn is_membership(self) -> bool {
        matches!(self, Op::Member | Op::InDomain)
            || matches!(self, Op::Library(it) if it.0.keyword == "member")
    }
}
