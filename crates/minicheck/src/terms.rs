//! The store of terms. Each term is kept once, so two are equal exactly if their ids are.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use num_bigint::{BigInt, Sign};

use crate::system::{
    FIRST_SORTS, Form, FormId, NOT, OPERATION, SortId, Space, System, TABLE, TUPLE,
};
use crate::{MAX_DEPTH, Result, ensure, operations::Reindex};

const SHOWN_BYTES: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Number(BigInt),
    /// A variable, a name or an atom.
    Variable(Space, String),
    Operator(String),
    Wildcard(usize),
    /// The arguments of a collection, a set or a map are sorted, without repeats.
    Form(FormId, Vec<Term>),
}

/// The results of each walk by its arguments, so that a shared subterm is visited once.
#[derive(Default)]
pub struct Memo {
    pub free: HashMap<Term, Rc<BTreeSet<Term>>>,
    pub substituted: HashMap<([Term; 3], Option<SortId>), Option<Term>>,
    pub reindexed: HashMap<(Term, usize, Reindex), Term>,
    pub normal: HashMap<Term, Term>,
    pub renamed: HashMap<Term, Term>,
    pub called: HashMap<(String, Vec<Term>, bool), Option<Term>>,
}

pub struct Terms<'a> {
    pub system: &'a System<'a>,
    pub naturals: bool,
    /// The results of the declared operators, by operator and arguments.
    pub declared: HashMap<[Term; 3], Term>,
    pub memo: Memo,
    /// How many calls and choices are open.
    pub nesting: usize,
    /// Whether an outcome must hold for all terms that the inputs could be, or be alike to.
    pub cautious: bool,
    /// The part that each wildcard hides from a clause.
    pub hidden: HashMap<Term, Term>,
    /// Each node, with its height, and whether it has a wildcard, has a map, and is well sorted.
    nodes: Vec<(Rc<Node>, usize, bool, bool, bool)>,
    ids: HashMap<Rc<Node>, Term>,
    work_left: usize,
}

impl<'a> Terms<'a> {
    pub fn new(system: &'a System, naturals: bool, work_left: usize) -> Self {
        let (declared, memo, nesting, cautious, hidden, nodes, ids) = Default::default();
        Self { system, naturals, declared, memo, nesting, cautious, hidden, nodes, ids, work_left }
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        ensure!(work <= self.work_left, Unchecked, "the file asks for too much work");
        self.work_left -= work;
        Ok(())
    }

    /// Every recursive walk gets its nodes from here, which bounds its depth and its work.
    pub fn visit(&mut self, term: Term) -> Result<Rc<Node>> {
        let (node, height, ..) = self.nodes[term.0].clone();
        ensure!(height <= MAX_DEPTH, Unchecked, "a term is more than {MAX_DEPTH} levels deep");
        self.spend(1 + self.arguments(term).len())?;
        Ok(node)
    }

    pub fn add(&mut self, mut node: Node) -> Result<Term> {
        let (mut height, mut is_open, mut has_map) = (0, matches!(node, Node::Wildcard(_)), false);
        let mut is_sorted = true;
        if let Node::Number(number) = &node {
            self.spend(words(number))?;
        }
        if let Node::Form(form, arguments) = &mut node {
            self.spend(arguments.len())?;
            height = 1 + arguments.iter().map(|it| self.nodes[it.0].1).max().unwrap_or(0);
            is_open = arguments.iter().any(|it| self.is_open(*it));
            has_map = self.system.forms[*form].is("map") || self.has_map(arguments);
            is_sorted = self.are_well_sorted(arguments, &self.system.forms[*form].arguments);
            if self.system.forms[*form].is_unordered() {
                arguments.sort();
                arguments.dedup();
            }
        }
        Ok(*self.ids.entry(Rc::new(node)).or_insert_with_key(|node| {
            self.nodes.push((node.clone(), height, is_open, has_map, is_sorted));
            Term(self.nodes.len() - 1)
        }))
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0].0
    }

    pub fn height(&self, term: Term) -> usize {
        self.nodes[term.0].1
    }

    /// Whether it has a wildcard.
    pub fn is_open(&self, term: Term) -> bool {
        self.nodes[term.0].2
    }

    pub fn has_map(&self, terms: &[Term]) -> bool {
        terms.iter().any(|it| self.nodes[it.0].3)
    }

    /// Whether each term has its sort, at every depth. A collection has one sort for all.
    pub fn are_well_sorted(&self, terms: &[Term], sorts: &[SortId]) -> bool {
        let mut pairs = terms.iter().zip(sorts.iter().cycle());
        pairs.all(|(it, sort)| self.nodes[it.0].4 && self.has_sort(*it, *sort))
    }

    pub fn is_wildcard(&self, term: Term) -> bool {
        matches!(self.node(term), Node::Wildcard(_))
    }

    /// Whether it is a judgment of the system's own.
    pub fn is_fact(&self, term: Term) -> bool {
        !matches!(self.node(term), Node::Form(NOT..=TABLE, _))
    }

    /// How many terms there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn space(&self, term: Term) -> Option<Space> {
        if let Node::Variable(space, _) = self.node(term) { Some(*space) } else { None }
    }

    pub fn number(&self, term: Term) -> Option<&BigInt> {
        if let Node::Number(number) = self.node(term) { Some(number) } else { None }
    }

    pub fn is_number(&self, term: Term) -> bool {
        self.number(term).is_some()
    }

    pub fn form(&self, term: Term) -> Option<&'a Form<'a>> {
        if let Node::Form(id, _) = self.node(term) { Some(&self.system.forms[*id]) } else { None }
    }

    /// Empty if the term is no form.
    pub fn key(&self, term: Term) -> &'a str {
        self.form(term).map_or("", |form| form.key)
    }

    pub fn arguments(&self, term: Term) -> &[Term] {
        if let Node::Form(_, arguments) = self.node(term) { arguments } else { &[] }
    }

    /// The elements of a term, if it is a collection.
    pub fn elements(&self, term: Term) -> Option<&[Term]> {
        self.form(term)?.is("collection").then(|| self.arguments(term))
    }

    pub fn has_sort(&self, term: Term, id: SortId) -> bool {
        let sort = &self.system.sorts[id];
        match self.node(term) {
            Node::Number(n) if n.sign() == Sign::Minus => sort.has("numbers") && !self.naturals,
            Node::Number(_) => sort.has("numbers") || sort.has("indices"),
            Node::Variable(space, _) => sort.space == Some(*space),
            Node::Operator(_) => sort.name == "operator",
            Node::Wildcard(_) => id >= FIRST_SORTS.len() && sort.name != "operator",
            Node::Form(form, _) => self.system.forms[*form].sort == id,
        }
    }

    /// The term as a certificate could write it, cut short if it is long.
    pub fn show(&self, term: Term) -> String {
        let mut text = String::new();
        self.write(term, &mut text);
        if text.len() > SHOWN_BYTES {
            text.truncate(text.floor_char_boundary(SHOWN_BYTES));
            text.push_str("...");
        }
        text
    }

    fn write(&self, term: Term, text: &mut String) {
        match self.node(term) {
            // Its digits would take long to find, and would not fit.
            Node::Number(n) if words(n) > 32 => {
                let sign = if n.sign() == Sign::Minus { "-" } else { "" };
                let end = n.magnitude() % 1_000_000_000_u32;
                text.push_str(&format!("<{sign}...{end:09}, {} bits>", n.bits()));
            }
            Node::Number(n) => text.push_str(&n.to_string()),
            Node::Wildcard(n) => text.push_str(&format!("$?{n}")),
            Node::Variable(_, it) | Node::Operator(it) => {
                text.extend(it.chars().take(SHOWN_BYTES + 1))
            }
            Node::Form(id, _) if self.system.forms[*id].is_constant() => *text += self.key(term),
            Node::Form(_, arguments) => {
                let keyword = Some(self.key(term)).filter(|key| ![TUPLE, OPERATION].contains(key));
                text.extend(["(", keyword.unwrap_or("")]);
                for (place, argument) in arguments.iter().enumerate() {
                    if text.len() <= SHOWN_BYTES {
                        text.push_str(if keyword.is_some() || place > 0 { " " } else { "" });
                        self.write(*argument, text);
                    }
                }
                text.push(')');
            }
        }
    }
}

/// The size of a number, in machine words.
pub fn words(number: &BigInt) -> usize {
    number.iter_u64_digits().len()
}
