//! The names of type variables: from names to indices, and back again for messages.

use foldhash::{HashMap, HashSet};

use crate::builtin::system_f::{ARROW, FORALL};
use crate::format::printable;
use crate::term::{Term, Terms};

/// How many parts of a type a message shows. It bounds the printer's recursion.
const SHOWN_PARTS: usize = 60;
const MAX_NAME: usize = 40;

#[derive(Default)]
pub struct TypeNames<'t> {
    /// The variables in scope, innermost last, and the places in that list of each name.
    scope: Vec<&'t str>,
    levels: HashMap<&'t str, Vec<usize>>,
    /// What the program last called the variable of each `forall`.
    binders: HashMap<Term, &'t str>,
    /// Each `[made, source, argument]`: a type made from another by a shift or an instantiation.
    derived: Vec<[Term; 3]>,
}

impl<'t> TypeNames<'t> {
    pub fn enter(&mut self, name: &'t str) {
        self.levels.entry(name).or_default().push(self.scope.len());
        self.scope.push(name);
    }

    /// Ends the scope of the innermost variable, and binds it in `body`.
    pub fn leave(&mut self, terms: &mut Terms, body: Term) -> Term {
        let name = self.scope.pop().expect("a variable was entered");
        self.levels.entry(name).or_default().pop();
        let forall = terms.make(&FORALL, &[body]);
        self.binders.insert(forall, name);
        forall
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.levels.get(name)?.last().map(|level| self.scope.len() - 1 - level)
    }

    pub fn in_scope(&self) -> impl Iterator<Item = &'t str> {
        self.scope.iter().copied()
    }

    /// Notes that `made` is `source` with other indices, or with `argument` in place of some.
    pub fn inherit(&mut self, made: Term, source: Term, argument: Term) {
        self.derived.push([made, source, argument]);
    }

    /// Gives each `forall` of a derived type the name that it had in its source.
    fn propagate_names(&mut self, terms: &Terms) {
        let mut seen = HashSet::default();
        for [made, source, argument] in std::mem::take(&mut self.derived) {
            let mut pending = vec![(made, source)];
            while let Some((made, source)) = pending.pop() {
                let source = if source.is_number() { argument } else { source };
                let (Some(new), Some(old)) = (terms.node(made), terms.node(source)) else {
                    continue;
                };
                if made != source && seen.insert(made) {
                    if let Some(&name) = self.binders.get(&source) {
                        self.binders.entry(made).or_insert(name);
                    }
                    pending.extend(new.args.into_iter().zip(old.args));
                }
            }
        }
    }

    /// `ty` as the program would write it here. `a#1` is the `a` that one inner `a` hides.
    pub fn show(&mut self, terms: &Terms, ty: Term) -> String {
        self.propagate_names(terms);
        Shown { names: self, terms, bound: Vec::new(), room: SHOWN_PARTS }.ty(ty, false)
    }
}

struct Shown<'a> {
    names: &'a TypeNames<'a>,
    terms: &'a Terms,
    /// The variables of the `forall`s around the part being shown.
    bound: Vec<String>,
    room: usize,
}

impl Shown<'_> {
    fn ty(&mut self, ty: Term, is_input: bool) -> String {
        let Some(room) = self.room.checked_sub(1) else { return "...".to_owned() };
        self.room = room;
        let text = if let Some(index) = self.terms.value(ty) {
            return self.variable(usize::try_from(&*index).expect("a variable in scope"));
        } else if let Some([input, output, _]) = self.terms.args(ty, &ARROW) {
            format!("{} -> {}", self.ty(input, true), self.ty(output, false))
        } else if let Some([body, ..]) = self.terms.args(ty, &FORALL) {
            let mut name = printable(self.names.binders.get(&ty).unwrap_or(&"a"), MAX_NAME);
            while self.bound.contains(&name) || self.names.index(&name).is_some() {
                name.push('\'');
            }
            self.bound.push(name);
            let body = self.ty(body, false);
            format!("forall {}. {body}", self.bound.pop().expect("just pushed"))
        } else {
            return "int".to_owned();
        };
        if is_input { format!("({text})") } else { text }
    }

    fn variable(&self, index: usize) -> String {
        if let Some(name) = self.bound.iter().nth_back(index) {
            return name.clone();
        }
        let level = self.names.scope.len() - 1 - (index - self.bound.len());
        let name = self.names.scope[level];
        match self.names.levels[name].iter().rev().take_while(|&&inner| inner > level).count() {
            0 => printable(name, MAX_NAME),
            hidden_by => format!("{}#{hidden_by}", printable(name, MAX_NAME)),
        }
    }
}
