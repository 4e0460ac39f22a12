//! Which words of a rule are metavariables, and in which sorts they may stand.

use std::cell::RefCell;

use foldhash::HashMap;

use super::expression::Node;
use super::language::Mode;
use super::operations::includes;
use crate::front_end::declarations::Declarations;
use crate::front_end::metavariables::{Meta, Stem, decorations};
use crate::front_end::signature::Signature;
use crate::notation::words::first_word;
use crate::notation::{Alphabet, placeholder};
use crate::term::{BUILT_IN_OPERATORS, OP, Sort, Term, Terms};

pub struct Words<'d> {
    pub signature: Signature,
    pub declarations: &'d Declarations,
    pub mode: Mode,
    /// What each placeholder stands for.
    pub nodes: RefCell<HashMap<Term, Node>>,
    /// Where metavariables are not declared, the sorts that the rule has shown them to have.
    pub shown: HashMap<&'static str, &'static str>,
}

/// The Greek letter whose name `text` begins with, and what follows that.
fn spelt_out(text: &str) -> Option<(String, &str)> {
    ('Α'..='ω').map(String::from).find_map(|letter| {
        let name = Alphabet::Ascii.symbols(&letter);
        let rest = text.strip_prefix(name.trim_end())?;
        name.starts_with(char::is_alphabetic).then_some((letter, rest))
    })
}

impl Words<'_> {
    /// What `text` begins with, its length, and the liberties that it takes to stand in this sort.
    fn scan(&self, text: &str, sort: &'static Sort) -> Option<(Node, usize, u32)> {
        let word = first_word(text);
        let given = self.declarations.given.iter().find(|it| it.0 == word);
        let (node, length, own) = if sort == &OP
            && let Some(operator) = BUILT_IN_OPERATORS.iter().rfind(|it| text.starts_with(*it))
        {
            return Some((Node::Word((*operator).to_owned()), operator.len(), 0));
        } else if let Some(&(name, own)) = given {
            (Node::Word(name.to_owned()), name.len(), own)
        } else if !self.declarations.are_on_paper || sort == &OP {
            return self.undeclared(text, sort);
        } else if self.mode == Mode::Grammar && text.starts_with('□') {
            return Some((
                Node::Word("□".to_owned()),
                '□'.len_utf8(),
                u32::from(!self.signature.is_atomic(sort)),
            ));
        } else {
            let (meta, length) = Meta::scan(text, &self.declarations.stems)?;
            let context =
                self.declarations.context(meta.stem.sort).filter(|_| self.mode == Mode::Grammar);
            let own = context.map_or(meta.stem.sort, |context| context.of);
            (Node::Meta(meta), length, own)
        };
        let inner = self.signature.sort(own)?;
        let fits = inner == sort || self.signature.is_atomic(inner) && includes(sort, inner);
        fits.then_some((node, length, u32::from(inner != sort)))
    }

    /// One letter, as in a rule with keywords, where `n` is a number and `x` a variable.
    fn undeclared(&self, text: &str, sort: &'static Sort) -> Option<(Node, usize, u32)> {
        let letter = text.chars().next()?;
        let (stem, rest) = match (text.strip_prefix('⊕').or(text.strip_prefix("op")), letter) {
            (Some(rest), _) if sort == &OP => ("op".to_owned(), rest),
            (_, 'λ' | 'Λ') => return None,
            _ if let Some(spelt) = spelt_out(text).filter(|_| sort != &OP) => spelt,
            _ if sort != &OP && letter.is_alphabetic() => {
                (letter.to_string(), &text[letter.len_utf8()..])
            }
            _ => return None,
        };
        let (primes, index, rest) = decorations(rest)?;
        let (primes, length) = (primes.replace('′', "'"), text.len() - rest.len());
        let is_digits = index.bytes().all(|it| it.is_ascii_digit());
        let word = if is_digits {
            format!("{stem}{index}{primes}")
        } else {
            format!("{stem}_{index}{primes}")
        };
        let is_constant = self.signature.forms_of(sort.name).any(|form| form.keyword == word);
        let fits = match letter {
            'n' => sort.has_numbers,
            'x' | 'y' => sort.has_variables,
            _ => self.shown.get(&*word).is_none_or(|&own| own == sort.name),
        };
        let meta = || Meta {
            stem: Stem { word: word.leak(), sort: "", subsort: None },
            marks: String::new(),
            index: None,
        };
        (fits && !is_constant).then(|| (Node::Meta(meta()), length, 0))
    }

    pub fn read(
        &self,
        terms: &mut Terms,
        text: &str,
        sort: &'static Sort,
    ) -> Option<(Term, usize, u32)> {
        let (node, length, liberties) = self.scan(text, sort)?;
        let term = match &node {
            Node::Meta(meta) => placeholder::metavariable(terms, &meta.to_string()),
            Node::Word(word) => placeholder::metavariable(terms, word),
            _ => unreachable!("a word"),
        };
        self.nodes.borrow_mut().insert(term, node);
        Some((term, length, liberties))
    }
}
