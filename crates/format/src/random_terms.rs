//! Random well-sorted terms of any system, for the unit tests of the writers and of the paper reader.

use fastrand::Rng;

use crate::kernel::{Judgment, System};
use crate::term::{BUILT_IN_OPERATORS, Form, JUDGMENT, OP, Shape, Sort, Term, Terms};

/// Its terms often reuse earlier ones. The store must be over `int`, and have a work budget.
pub struct Generator<'g> {
    pub rng: Rng,
    pub system: &'static System,
    pub terms: Terms,
    pub variables: &'g [&'g str],
    pub made: Vec<(Term, &'static Sort)>,
}

impl Generator<'_> {
    pub fn judgment(&mut self, depth: usize) -> Judgment {
        let form = self.form(&JUDGMENT, false).unwrap();
        self.node(form, depth + 1, |_, args| Judgment::new(form, args))
    }

    fn form(&mut self, sort: &Sort, leaf: bool) -> Option<&'static Form> {
        let ends = |form: &Form| {
            form.args.is_empty()
                || !matches!(form.shape, Shape::Plain | Shape::Cell) && !sort.has_numbers
        };
        let forms = self.system.forms().filter(|form| form.sort == sort && (!leaf || ends(form)));
        self.rng.choice(Vec::from_iter(forms))
    }

    fn node<T>(
        &mut self,
        form: &'static Form,
        depth: usize,
        make: impl FnOnce(&mut Terms, &[Term]) -> T,
    ) -> T {
        let takes_numbers = !self.system.without_numbers.contains(&form);
        let mut arg = |sort| loop {
            let arg = self.term(sort, depth.saturating_sub(1));
            if takes_numbers || !arg.is_number() {
                break arg;
            }
        };
        let args = Vec::from_iter(form.args.iter().map(|sort| arg(sort)));
        make(&mut self.terms, &args)
    }

    fn term(&mut self, sort: &'static Sort, depth: usize) -> Term {
        let earlier = self.rng.choice(&self.made).filter(|made| made.1 == sort);
        if let Some(&(term, _)) = earlier.filter(|_| self.rng.u8(..8) > 0) {
            return term;
        }
        let leaf = depth == 0 || self.rng.u8(..5) == 0;
        let term =
            match self.form(sort, leaf).filter(|_| !leaf || !sort.has_numbers || self.rng.bool()) {
                _ if sort == &OP => {
                    let built_in =
                        BUILT_IN_OPERATORS.map(|name| self.terms.operator(name.as_bytes()));
                    let all = built_in.into_iter().flatten().chain(self.terms.declared());
                    self.rng.choice(Vec::from_iter(all)).unwrap()
                }
                Some(form) if form.shape == Shape::Set => {
                    let mut part = || {
                        let elements = (0..self.rng.usize(..4).min(3 * depth))
                            .map(|_| self.term(form.args[0], depth / 2))
                            .collect();
                        self.terms.collection(form, elements)
                    };
                    let (a, b) = (part(), part());
                    self.made.push((a, sort));
                    self.terms.join(form, a, b).unwrap()
                }
                Some(form) => self.node(form, depth, |terms, args| terms.make(form, args)),
                None if sort.has_variables && (!sort.has_numbers || self.rng.bool()) => {
                    let name = self.rng.choice(self.variables).unwrap();
                    self.terms.variable(name.as_bytes()).in_space(sort.space).unwrap()
                }
                None => {
                    let least = if sort.has_negatives { i8::MIN } else { 0 };
                    let power = self.rng.choice([1, 1, 1, 61]).unwrap();
                    self.terms.number(dashu_int::IBig::from(self.rng.i8(least..)).pow(power))
                }
            };
        self.made.push((term, sort));
        term
    }
}
