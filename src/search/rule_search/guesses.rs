//! Values for unknowns that the rules do not determine.

use foldhash::{HashMap, HashSet};

use super::arithmetic::Bounds;
use super::attempt::RuleAttempt;
use super::engine::Search;
use super::unifier::{Fits, Miss, Unifier};
use super::unknowns::{
    COLLECTION, COMPOUND, Kind, NATURAL, OPERATOR, VARIABLE, as_unknown, atoms_in, class,
};
use crate::format::{is_constant, is_variable};
use crate::kernel::System;
use crate::term::{BUILT_IN_OPERATORS, Domain, Form, Shape, Sort, Term};

const MAX_ELEMENTS: u32 = 3;
const SMALL_NUMBERS: u32 = 32;
const MAX_RANGE: u32 = 10_000;
const FEW_TERMS: usize = 16;
const MANY_TERMS: usize = 1000;
const MAX_NAMES: usize = 16;
const COLLECTIONS: &str = "a collection had to be guessed, and only small ones were tried";
const ATOMS: &str = "a side condition needs a number or a name that had to be guessed";

/// For each sort that has a term with a form, the form of a smallest such term.
pub fn smallest_forms(system: &System) -> HashMap<&'static Sort, &'static Form> {
    let mut forms = system.syntax.to_vec();
    forms.sort_by_key(|form| form.args.len());
    let mut smallest: HashMap<&Sort, &Form> = HashMap::default();
    loop {
        let is_next = |&&form: &&&'static Form| {
            let has_terms =
                |sort: &&Sort| atoms_in(system, form, sort) != 0 || smallest.contains_key(sort);
            !smallest.contains_key(form.sort)
                && (form.shape == Shape::Set || form.args.iter().all(has_terms))
        };
        let Some(form) = forms.iter().find(is_next) else { return smallest };
        smallest.insert(form.sort, form);
    }
}

/// For each sort that has finitely many terms and no collection, how many.
pub fn finite_sorts(system: &System) -> HashMap<&'static Sort, usize> {
    let mut sizes: HashMap<&Sort, usize> = HashMap::default();
    loop {
        let size = |sort: &'static Sort| {
            let terms = |form: &&Form| {
                let mut args =
                    form.args.iter().map(|arg| sizes.get(arg).filter(|_| form.shape != Shape::Set));
                args.try_fold(1_usize, |all, size| all.checked_mul(*size?))
            };
            let mut forms = system.syntax.iter().filter(|form| form.sort == sort);
            Some((sort, forms.try_fold(0_usize, |all, form| all.checked_add(terms(form)?))?))
        };
        let sorts = system.syntax.iter().map(|form| form.sort);
        let mut new =
            sorts.filter(|it| !it.has_numbers && !it.has_variables && !sizes.contains_key(it));
        let Some((sort, size)) = new.find_map(size) else { return sizes };
        sizes.insert(sort, size);
    }
}

impl Unifier<'_> {
    /// Names for variables that no constant has.
    fn new_variables(&mut self) -> [Term; 2] {
        let system = self.system;
        let names = ["x", "y"].map(str::to_owned).into_iter().chain((1..).map(|n| format!("x{n}")));
        let mut names = names.filter(|name| !is_constant(system, name.as_bytes()));
        [(); 2].map(|()| self.terms.variable(names.next().unwrap_or_default().as_bytes()))
    }

    /// A smallest term of this kind. `made` keeps the one with a form for each sort.
    pub fn smallest(&mut self, kind: Kind, made: &mut HashMap<usize, Term>) -> Fits<Term> {
        if kind.classes & NATURAL != 0 {
            return Ok(Term::ZERO);
        } else if kind.classes & VARIABLE != 0 {
            let space = self.memory.sorts[kind.sort].0.space;
            return self.new_variables()[0].in_space(space).ok_or(Miss::TooLarge);
        } else if kind.classes & OPERATOR != 0 {
            return self.terms.operator(b"+").ok_or(Miss::Clash);
        }
        let sort = self.memory.sorts[kind.sort].0;
        let is_set = |form: &&Form| form.sort == sort && form.shape == Shape::Set;
        let set = self.system.forms().find(is_set).filter(|_| kind.classes & COMPOUND == 0);
        if self.system.core.is_some() && !self.system.syntax.iter().any(|form| form.sort == sort) {
            // No step shows a term of a hidden sort.
            return Ok(Term::ZERO);
        }
        let form = set.or(self.memory.smallest.get(sort).copied()).ok_or(Miss::Clash)?;
        if form.shape == Shape::Set {
            return Ok(self.terms.collection(form, Vec::new()));
        } else if !made.contains_key(&kind.sort) {
            let args = form.args.iter().map(|&arg| {
                let classes = atoms_in(self.system, form, arg) | COMPOUND;
                let kind = self.memory.kind(self.system, arg);
                self.smallest(Kind { classes, ..kind }, made)
            });
            let args = args.collect::<Fits<Vec<Term>>>()?;
            made.insert(kind.sort, self.terms.make(form, &args));
        }
        Ok(made[&kind.sort])
    }

    /// A term of this form whose arguments are unknown.
    pub(super) fn any_with(&mut self, form: &'static Form) -> Term {
        let args = Vec::from_iter(form.args.iter().map(|&sort| {
            let kind = self.memory.kind(self.system, sort);
            let allowed = self.allowed(form, sort);
            self.fresh(Kind { classes: kind.classes & allowed, ..kind })
        }));
        self.terms.make(form, &args)
    }
}

impl Search<'_> {
    pub(super) fn guess_collection(
        &mut self,
        attempt: &RuleAttempt,
        open: Term,
        form: &'static Form,
    ) -> Fits {
        self.passed_over = Some(COLLECTIONS);
        (0..=MAX_ELEMENTS).try_for_each(|count| {
            self.branch(attempt, open, 2 * count.saturating_sub(1), |unifier| {
                let elements = (0..count).map(|_| unifier.any_of(form.args[0])).collect();
                unifier.terms.collection(form, elements)
            })
        })
    }

    /// The unknowns that the constraints wait for.
    fn awaited(&mut self, attempt: &RuleAttempt) -> Fits<Vec<Term>> {
        let inputs = attempt.constraints.iter().flat_map(|it| it.inputs());
        Ok(inputs.map(|&input| self.unifier.unknowns(input)).collect::<Fits<Vec<_>>>()?.concat())
    }

    /// Tries each of the few values that an awaited unknown can have, so that answers do not pile up
    /// which differ only in what they wait for. It may have more if it is not among the `visible`.
    pub(super) fn try_few(&mut self, attempt: &RuleAttempt, visible: &[Term]) -> Fits<bool> {
        for open in self.awaited(attempt)? {
            let most = if visible.contains(&open) { FEW_TERMS } else { MANY_TERMS };
            if self.try_forms(attempt, open, most)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The same for an unknown that the goal's answer leaves open.
    pub(super) fn try_instances(&mut self, attempt: &RuleAttempt) -> Fits<bool> {
        let answer = &self.answers[self.links[attempt.last.expect("it has an answer")].answer];
        for arg in self.unifier.with_values(answer.judgment.args, &attempt.instances)? {
            for open in self.unifier.unknowns(arg)? {
                if self.try_forms(attempt, open, MANY_TERMS)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// False, with nothing tried, unless the unknown's sort has `most` terms at most.
    fn try_forms(&mut self, attempt: &RuleAttempt, open: Term, most: usize) -> Fits<bool> {
        let (_, kind) = as_unknown(self.unifier.terms, open).expect("an unknown");
        let (system, sort) = (self.unifier.system, self.unifier.memory.sorts[kind.sort].0);
        let size = self.unifier.memory.sizes.get(sort).filter(|_| kind.classes == COMPOUND);
        if size.is_none_or(|&size| size > most) {
            return Ok(false);
        }
        let mut forms = system.syntax.iter().filter(|form| form.sort == sort);
        forms
            .try_for_each(|form| self.branch(attempt, open, 0, |it| it.any_with(form)))
            .map(|()| true)
    }

    /// Tries the numbers within some bounds, or the first of those.
    fn guess_number(&mut self, attempt: &RuleAttempt, open: Term, bounds: Bounds) -> Fits {
        let count =
            bounds.count().and_then(|it| u32::try_from(it).ok()).filter(|&it| it <= MAX_RANGE);
        self.passed_over = if count.is_some() { self.passed_over } else { Some(ATOMS) };
        (0..count.unwrap_or(SMALL_NUMBERS + 1)).try_for_each(|step| {
            let value = match &bounds {
                Bounds(Some(least), _) => least + step,
                Bounds(_, greatest) => greatest.clone().unwrap_or_default() - step,
            };
            self.branch(attempt, open, (step + 1).ilog2(), |unifier| unifier.terms.number(value))
        })
    }

    /// Tries values for an unknown of the goal's answer: a number that has bounds, or else the first.
    pub(super) fn guess(&mut self, attempt: &RuleAttempt) -> Fits {
        let awaited = self.awaited(attempt)?;
        let numbers = awaited
            .iter()
            .filter_map(|&it| Some((it, self.unifier.bounds(it, &attempt.constraints)?)));
        let is_bounded = |bounds: &Bounds| {
            bounds.1.is_some() || bounds.0.as_ref().is_some_and(|it| !it.is_zero())
        };
        let bounded = numbers
            .filter(|it| is_bounded(&it.1))
            .min_by_key(|it| (it.1.count().is_none(), it.1.count()));
        match bounded {
            Some((open, bounds)) => self.guess_number(attempt, open, bounds),
            None => self.guess_term(attempt, awaited[0]),
        }
    }

    /// Tries each form, and some numbers and names.
    fn guess_term(&mut self, attempt: &RuleAttempt, open: Term) -> Fits {
        let (_, kind) = as_unknown(self.unifier.terms, open).expect("an unknown");
        let unused = self.unifier.unused_name(kind, &attempt.instances)?;
        let (system, terms) = (self.unifier.system, &mut *self.unifier.terms);
        let mut values = Vec::from_iter(attempt.constraints.iter().flat_map(|it| it.args));
        values.retain(|value| value.is_number());
        values.splice(..0, unused);
        let signs = if terms.domain == Domain::Int { &[1, -1][..] } else { &[1] };
        let small = (0..=i64::from(SMALL_NUMBERS)).flat_map(|n| signs.iter().map(move |it| it * n));
        values.extend(small.map(|n| terms.int(n)));
        values.extend(BUILT_IN_OPERATORS.iter().filter_map(|name| terms.operator(name.as_bytes())));
        let is_allowed =
            |name: &str| is_variable(name) && name != "?" && !is_constant(system, name.as_bytes());
        let named = terms.variables().filter(|&x| terms.name(x).is_some_and(is_allowed));
        values.extend(named.take(MAX_NAMES));
        values.extend(self.unifier.new_variables());
        let sort = self.unifier.memory.sorts[kind.sort].0;
        values.iter_mut().for_each(|value| *value = value.in_space(sort.space).unwrap_or(*value));
        if kind.classes & !(COLLECTION | COMPOUND) != 0 || !system.forms().any(|it| it.sort == sort)
        {
            self.passed_over = Some(ATOMS);
        }
        let mut seen = HashSet::default();
        values.retain(|&value| {
            class(self.unifier.terms, value) & kind.classes != 0 && seen.insert(value)
        });
        for (value, rank) in values.into_iter().zip(1_u32..) {
            self.branch(attempt, open, rank.ilog2(), |_| value)?;
        }
        let has_forms = kind.classes & (COLLECTION | COMPOUND) != 0;
        system.forms().filter(|form| has_forms && form.sort == sort).try_for_each(|form| {
            if form.shape == Shape::Set {
                self.guess_collection(attempt, open, form)
            } else {
                self.branch(attempt, open, 1, |unifier| unifier.any_with(form))
            }
        })
    }

    /// Takes a collection that must have some elements, and that is not among the `visible`
    /// unknowns, to have those alone. True if it has found one, and gone on with it.
    pub(super) fn choose_least_collection(
        &mut self,
        attempt: &RuleAttempt,
        visible: &[Term],
    ) -> Fits<bool> {
        let with = |keyword: &'static str| {
            attempt.constraints.iter().filter(move |it| it.keyword() == keyword)
        };
        let is_free = |whole: &Term| {
            !visible.contains(whole) && with("subset").all(|it| it.args[1] != *whole)
        };
        let Some(whole) = with("member").map(|it| it.args[1]).find(is_free) else {
            return Ok(false);
        };
        let Some((_, kind)) = as_unknown(self.unifier.terms, whole) else { return Ok(false) };
        let sort = self.unifier.memory.sorts[kind.sort].0;
        let mut forms = self.unifier.system.forms();
        let form = forms.find(|it| it.sort == sort && it.shape == Shape::Set).ok_or(Miss::Clash)?;
        let elements =
            with("member").filter(|it| it.args[1] == whole).map(|it| it.args[0]).collect();
        // A smaller collection is as much a subset, so only another use can lose a derivation.
        for constraint in &attempt.constraints {
            for (at, &arg) in constraint.args.iter().enumerate() {
                let is_harmless = arg == whole
                    && matches!((constraint.keyword(), at), ("member", 1) | ("subset", 0));
                if !is_harmless && self.unifier.unknowns(arg)?.contains(&whole) {
                    self.passed_over = Some(COLLECTIONS);
                }
            }
        }
        self.branch(attempt, whole, 0, |unifier| unifier.terms.collection(form, elements))?;
        Ok(true)
    }
}
