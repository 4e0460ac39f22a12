//! Makes terms equal by giving values to their unknowns.
//!
//! Walks enter only the parts that have an unknown. They recurse, within [`MAX_DEPTH`].

use foldhash::HashSet;

use super::attempt::Constraint;
use super::renaming::ALIKE;
use super::unknowns::{Classes, Kind, Memory, allowed, as_unknown, class, of_range, unknown};
use crate::kernel::{Bindings, Judgment, Pattern, Range, Rule, System};
use crate::search::unknowns::children;
use crate::search::unknowns::{fill_in, has_unknown};
use crate::term::{Form, OutOfWork, Shape, Sort, Term, Terms};

const MAX_DEPTH: usize = 500;
/// For all the walks of one task.
const MAX_VISITS: u64 = 100_000;

/// Why an attempt ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Miss {
    Clash,
    TooLarge,
    OutOfWork,
}

impl From<OutOfWork> for Miss {
    fn from(_: OutOfWork) -> Miss {
        Miss::OutOfWork
    }
}

pub type Fits<T = ()> = Result<T, Miss>;

/// Is given an unknown, with its number and its kind.
type Replace<'r, 's> = &'r mut dyn FnMut(&mut Unifier<'s>, Term, usize, Kind) -> Fits<Term>;

pub fn require(holds: bool) -> Fits {
    if holds { Ok(()) } else { Err(Miss::Clash) }
}

pub struct Unifier<'s> {
    pub system: &'static System,
    pub terms: &'s mut Terms,
    pub memory: &'s mut Memory,
    /// What each unknown has become, by its number; [`Term::NONE`] if nothing yet.
    pub values: Vec<Term>,
    /// How many of those have a value that the attempt has not taken in yet.
    pub news: usize,
    /// What is left of equations between collections, which have several solutions.
    pub deferred: Vec<Constraint>,
    pub visits: u64,
    /// Whether a binder that should have been renamed could not be.
    pub missed_renaming: bool,
    pub(super) depth: usize,
}

impl<'s> Unifier<'s> {
    pub fn new(system: &'static System, terms: &'s mut Terms, memory: &'s mut Memory) -> Self {
        let (values, deferred) = (Vec::new(), Vec::new());
        Unifier {
            system,
            terms,
            memory,
            values,
            news: 0,
            deferred,
            visits: 0,
            missed_renaming: false,
            depth: 0,
        }
    }

    /// Starts afresh, where so many unknowns are in use.
    pub fn reset(&mut self, unknowns: usize) {
        self.values.clear();
        self.values.resize(unknowns, Term::NONE);
        self.deferred.clear();
        (self.news, self.depth) = (0, 0);
    }

    #[inline]
    pub fn is_open(&mut self, term: Term) -> bool {
        self.memory.is_open(self.system, self.terms, term)
    }

    pub fn fresh(&mut self, kind: Kind) -> Term {
        self.values.push(Term::NONE);
        unknown(self.terms, self.values.len() - 1, kind)
    }

    pub fn any_of(&mut self, sort: &'static Sort) -> Term {
        let kind = self.memory.kind(self.system, sort);
        self.fresh(kind)
    }

    /// The goal, with an unknown of the right sort for each `?`.
    pub fn with_unknowns(&mut self, mut goal: Judgment) -> Fits<Judgment> {
        let places = |form: &'static Form, args: Vec<Term>| {
            args.into_iter()
                .zip(form.args.iter().cycle())
                .map(move |(arg, &sort)| (arg, form, sort))
        };
        let mut pending = Vec::from_iter(places(goal.form, goal.args().to_vec()));
        let (mut solution, mut seen) = (Vec::new(), HashSet::default());
        while let Some((term, parent, sort)) = pending.pop() {
            if !has_unknown(self.terms, term) || !seen.insert(term) {
                continue;
            }
            match self.terms.node(term) {
                Some(node) => pending.extend(places(node.form, children(self.terms, term))),
                None => {
                    let any = self.any_of(sort);
                    solution.push((term, self.restrict(any, self.allowed(parent, sort))?));
                }
            }
        }
        goal.args = goal.args.map(|arg| fill_in(self.terms, arg, solution.clone()));
        Ok(goal)
    }

    /// What a file may have as an argument of `form` that has this sort.
    pub fn allowed(&self, form: &'static Form, sort: &Sort) -> Classes {
        allowed(self.system, self.terms.domain, form, sort)
    }

    pub(super) fn deeper<T>(&mut self, walk: impl FnOnce(&mut Self) -> Fits<T>) -> Fits<T> {
        (self.depth, self.visits) = (self.depth + 1, self.visits + 1);
        if self.depth > MAX_DEPTH || self.visits > MAX_VISITS {
            return Err(Miss::TooLarge);
        }
        let outcome = walk(self);
        self.depth -= 1;
        outcome
    }

    /// `term`, or its value if it is an unknown that has one.
    pub(super) fn head(&self, mut term: Term) -> Term {
        while let Some((number, _)) = as_unknown(self.terms, term)
            && self.values[number] != Term::NONE
        {
            term = self.values[number];
        }
        term
    }

    /// `term` with what `replace` makes of each unknown.
    #[inline]
    pub fn map(&mut self, term: Term, replace: Replace<'_, 's>) -> Fits<Term> {
        if self.is_open(term) { self.map_open(term, replace) } else { Ok(term) }
    }

    fn map_open(&mut self, term: Term, replace: Replace<'_, 's>) -> Fits<Term> {
        let mut node = self.terms.node(term).expect("it has an unknown");
        self.deeper(|this| {
            if let Some((number, kind)) = as_unknown(this.terms, term) {
                replace(this, term, number, kind)
            } else if node.form.shape == Shape::Set {
                let elements = Vec::from_iter(this.terms.elements(node.args[0]));
                this.visits += elements.len() as u64;
                let new =
                    elements.into_iter().map(|it| this.map(it, replace)).collect::<Fits<_>>()?;
                Ok(this.terms.collection(node.form, new))
            } else {
                for arg in &mut node.args {
                    *arg = this.map(*arg, replace)?;
                }
                Ok(this.terms.make(node.form, &node.args))
            }
        })
    }

    /// `term` with the values so far.
    #[inline]
    pub fn resolve(&mut self, term: Term) -> Fits<Term> {
        self.map(term, &mut |this, own, number, _| match this.values[number] {
            Term::NONE => Ok(own),
            value => this.resolve(value),
        })
    }

    /// Each unknown of `term`, as often as it occurs.
    pub fn unknowns(&mut self, term: Term) -> Fits<Vec<Term>> {
        let mut all = Vec::new();
        self.map(term, &mut |_, own, _, _| {
            all.push(own);
            Ok(own)
        })?;
        Ok(all)
    }

    /// Keeps `term` within these classes.
    pub fn restrict(&mut self, term: Term, classes: Classes) -> Fits<Term> {
        let term = self.head(term);
        let Some((number, kind)) = as_unknown(self.terms, term) else {
            return require(class(self.terms, term) & classes != 0).map(|()| term);
        };
        require(kind.classes & classes != 0)?;
        if kind.classes & !classes != 0 {
            self.values[number] = self.fresh(Kind { classes: kind.classes & classes, ..kind });
            self.news += 1;
        }
        Ok(self.head(term))
    }

    pub fn unify(&mut self, a: Term, b: Term) -> Fits {
        let (a, b) = (self.head(a), self.head(b));
        if a == b {
            return Ok(());
        }
        for (own, other) in [(a, b), (b, a)] {
            if let Some((number, kind)) = as_unknown(self.terms, own) {
                let value = self.restrict(other, kind.classes).and_then(|it| self.resolve(it))?;
                self.map(value, &mut |_, inner, _, _| require(inner != own).map(|()| inner))?;
                self.values[number] = value;
                self.news += 1;
                return Ok(());
            }
        }
        let nodes = self.terms.node(a).zip(self.terms.node(b));
        let (left, right) = nodes.filter(|it| it.0.form == it.1.form).ok_or(Miss::Clash)?;
        if !self.is_open(a) && !self.is_open(b) {
            return require(self.terms.alike(a, b)?);
        } else if left.form.law.is_some() {
            let Some([a, b]) = self.aligned(a, b)? else {
                self.deferred.push(Constraint::between(Some(&ALIKE), a, b));
                return Ok(());
            };
            return self.unify_parts(a, b);
        } else if left.form.shape != Shape::Set {
            return self.unify_parts(a, b);
        }
        for (part, whole) in [(left, b), (right, a)] {
            let elements = self.terms.elements(part.args[0]);
            self.deferred.extend(elements.map(|element| Constraint::member(element, whole)));
        }
        self.visits += self.deferred.len() as u64;
        Ok(())
    }

    /// For two terms of one form, as they are written.
    pub(super) fn unify_parts(&mut self, a: Term, b: Term) -> Fits {
        let [left, right] = [a, b].map(|it| self.terms.node(it).expect("a form").args);
        self.deeper(|this| left.into_iter().zip(right).try_for_each(|(a, b)| this.unify(a, b)))
    }

    /// Makes `pattern` stand for `term`.
    pub fn fit(
        &mut self,
        rule: &Rule,
        metas: &mut Bindings,
        pattern: &Pattern,
        term: Term,
    ) -> Fits {
        match *pattern {
            Pattern::Meta(meta, _) if metas.0[meta] == term => Ok(()),
            Pattern::Meta(meta, Range::Any) if metas.0[meta] == Term::NONE => {
                metas.0[meta] = term;
                Ok(())
            }
            Pattern::Meta(meta, range) if metas.0[meta] == Term::NONE => {
                self.restrict(term, of_range(range)).map(|term| metas.0[meta] = term)
            }
            // What it has met before may have had other bound names.
            Pattern::Form(form, _)
                if form.law.is_some()
                    && metas.0.iter().enumerate().any(|(at, &it)| {
                        pattern.metavariables() >> at & 1 == 1 && it != Term::NONE
                    }) =>
            {
                self.build(rule, metas, pattern).and_then(|own| self.unify(own, term))
            }
            Pattern::Form(form, parts) if as_unknown(self.terms, self.head(term)).is_none() => {
                let args = self.terms.args(self.head(term), form).ok_or(Miss::Clash)?;
                self.fit_all(rule, metas, parts, &args)
            }
            _ => self.build(rule, metas, pattern).and_then(|own| self.unify(own, term)),
        }
    }

    pub fn fit_all(
        &mut self,
        rule: &Rule,
        metas: &mut Bindings,
        parts: &[Pattern],
        args: &[Term],
    ) -> Fits {
        parts.iter().zip(args).try_for_each(|(part, &arg)| self.fit(rule, metas, part, arg))
    }

    /// The term that `pattern` stands for. A metavariable that is unbound becomes an unknown.
    pub fn build(&mut self, rule: &Rule, metas: &mut Bindings, pattern: &Pattern) -> Fits<Term> {
        Ok(match *pattern {
            Pattern::Meta(meta, range) if metas.0[meta] == Term::NONE => {
                let kind = self.memory.kind(self.system, rule.metavariables[meta].1);
                metas.0[meta] =
                    self.fresh(Kind { classes: kind.classes & of_range(range), ..kind });
                metas.0[meta]
            }
            Pattern::Meta(meta, _) => metas.0[meta],
            Pattern::Constant(constant) => constant,
            Pattern::Form(form, parts) => {
                let args = self.build_all(rule, metas, parts)?;
                self.terms.make(form, &args)
            }
        })
    }

    pub fn build_all(
        &mut self,
        rule: &Rule,
        metas: &mut Bindings,
        parts: &[Pattern],
    ) -> Fits<[Term; 6]> {
        let mut args = [Term::NONE; 6];
        for (arg, part) in args.iter_mut().zip(parts) {
            *arg = self.build(rule, metas, part)?;
        }
        Ok(args)
    }

    /// Keeps the arguments of a judgment to what a file can have. A side condition may build others.
    pub fn make_writable(&mut self, form: &'static Form, args: &[Term]) -> Fits {
        for (&arg, sort) in args.iter().zip(form.args.iter().cycle()) {
            let arg = self.restrict(arg, self.allowed(form, sort))?;
            if !self.is_open(arg) {
                require(self.memory.is_writable(arg))?;
            } else if let (None, Some(node)) = (as_unknown(self.terms, arg), self.terms.node(arg)) {
                let parts = children(self.terms, arg);
                self.deeper(|this| this.make_writable(node.form, &parts))?;
            }
        }
        Ok(())
    }
}
