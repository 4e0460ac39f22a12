//! The store of terms. Each term is kept once, so two are equal exactly if their ids are.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use num_bigint::{BigInt, Sign};

use crate::MAX_DEPTH;
use crate::rules::{Form, FormId, OPERATION, SortId, System, TUPLE};
use crate::verdict::{Result, unchecked};

const SHOWN_BYTES: usize = 500;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(usize);

#[derive(PartialEq, Eq, Hash)]
pub enum Node {
    Number(BigInt),
    Variable(String),
    Operator(String),
    /// The arguments of a collection are sorted, without repeats.
    Form(FormId, Vec<Term>),
}

pub struct Terms<'a> {
    pub system: &'a System,
    pub naturals: bool,
    /// The results of the declared operators, by operator and arguments.
    pub declared: HashMap<[Term; 3], Term>,
    pub memo: Memo,
    nodes: Vec<Rc<Node>>,
    heights: Vec<usize>,
    ids: HashMap<Rc<Node>, Term>,
    work_left: usize,
}

/// The results of each walk by its arguments, so that a shared subterm is visited once.
#[derive(Default)]
pub struct Memo {
    pub free: HashMap<Term, Rc<BTreeSet<Term>>>,
    pub captures: HashMap<[Term; 3], bool>,
    pub replace: HashMap<([Term; 3], SortId), Option<Term>>,
    pub shift: HashMap<(Term, usize, usize), Term>,
    pub instantiate: HashMap<(Term, usize, Term), Term>,
}

impl<'a> Terms<'a> {
    pub fn new(system: &'a System, naturals: bool, work_left: usize) -> Self {
        let (declared, memo, nodes, heights, ids) = Default::default();
        Self { system, naturals, declared, memo, nodes, heights, ids, work_left }
    }

    pub fn spend(&mut self, work: usize) -> Result<()> {
        let Some(left) = self.work_left.checked_sub(work) else {
            return unchecked!("the file asks for too much work");
        };
        self.work_left = left;
        Ok(())
    }

    /// Every recursive walk gets its nodes from here, which bounds its depth and its work.
    pub fn visit(&mut self, term: Term) -> Result<Rc<Node>> {
        if self.heights[term.0] > MAX_DEPTH {
            return unchecked!("a side condition walks a term more than {MAX_DEPTH} levels deep");
        }
        self.spend(1 + self.arguments(term).len())?;
        Ok(self.nodes[term.0].clone())
    }

    pub fn add(&mut self, mut node: Node) -> Result<Term> {
        let mut height = 0;
        if let Node::Number(number) = &node {
            self.spend(words(number))?;
        }
        if let Node::Form(form, arguments) = &mut node {
            self.spend(arguments.len())?;
            height = 1 + arguments.iter().map(|it| self.heights[it.0]).max().unwrap_or(0);
            if self.system.forms[*form].collection {
                arguments.sort();
                arguments.dedup();
            }
        }
        Ok(*self.ids.entry(Rc::new(node)).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.heights.push(height);
            Term(self.nodes.len() - 1)
        }))
    }

    pub fn node(&self, term: Term) -> &Node {
        &self.nodes[term.0]
    }

    pub fn number(&self, term: Term) -> Option<&BigInt> {
        if let Node::Number(number) = self.node(term) { Some(number) } else { None }
    }

    pub fn is_number(&self, term: Term) -> bool {
        self.number(term).is_some()
    }

    pub fn form(&self, term: Term) -> Option<&'a Form> {
        if let Node::Form(id, _) = self.node(term) { Some(&self.system.forms[*id]) } else { None }
    }

    pub fn key(&self, term: Term) -> Option<&'a str> {
        self.form(term).map(|form| form.key.as_str())
    }

    pub fn arguments(&self, term: Term) -> &[Term] {
        if let Node::Form(_, arguments) = self.node(term) { arguments } else { &[] }
    }

    /// The elements of a term, if it is a collection.
    pub fn elements(&self, term: Term) -> Option<&[Term]> {
        self.form(term)?.collection.then(|| self.arguments(term))
    }

    pub fn has_sort(&self, term: Term, id: SortId) -> bool {
        let sort = &self.system.sorts[id];
        match self.node(term) {
            Node::Number(n) if n.sign() == Sign::Minus => sort.numbers && !self.naturals,
            Node::Number(_) => sort.numbers || sort.indices,
            Node::Variable(_) => sort.variables,
            Node::Operator(_) => sort.name == "operator",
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
                let sign = if n.sign() == num_bigint::Sign::Minus { "-" } else { "" };
                let end = n.magnitude() % 1_000_000_000_u32;
                text.push_str(&format!("<{sign}...{end:09}, {} bits>", n.bits()));
            }
            Node::Number(n) => text.push_str(&n.to_string()),
            Node::Variable(name) | Node::Operator(name) => {
                text.extend(name.chars().take(SHOWN_BYTES + 1));
            }
            Node::Form(id, arguments) => {
                let form = &self.system.forms[*id];
                if form.is_constant() {
                    return text.push_str(&form.key);
                }
                let has_keyword = form.key != TUPLE && form.key != OPERATION;
                text.extend(["(", if has_keyword { &form.key } else { "" }]);
                for (place, argument) in arguments.iter().enumerate() {
                    if text.len() > SHOWN_BYTES {
                        break;
                    }
                    text.push_str(if has_keyword || place > 0 { " " } else { "" });
                    self.write(*argument, text);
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
