//! What the search needs to know of types and tables, and of what is demanded of a value.
//!
//! A *demand* is [`ANYTHING`], [`Meanings::a_number`], a [`Meanings::call`], or a meaning that the
//! value must have. Demands are terms so that they are shared, and never reach a certificate.

use foldhash::HashMap;

use crate::builtin::afp::sort::BVAL;
use crate::builtin::afp::{AND, ARROW, CLOSURE, ENTRY, SUBTYPE, TABLE};
use crate::search::{Failure, Proofs, Proved};
use crate::systems::untyped::prover::{Model, subtyping};
use crate::term::{Form, OutOfWork, Sort, Term, bottom_up};

static DEMAND: Sort = Sort::new("demand");
static A_NUMBER: Form = Form::new("number", &[], &DEMAND);
static CALL: Form = Form::new("call", &[&BVAL, &DEMAND], &DEMAND);

pub const ANYTHING: Term = Term::NONE;

pub struct Meanings<'a> {
    pub proofs: &'a mut Proofs,
    pub model: Model,
    /// Whether the outputs of several arrows can be taken together.
    pub distributes: bool,
    /// The demand of an operand or a condition.
    pub a_number: Term,
    /// The set of parts of a type, without and with splitting the outputs of its arrows.
    parts: HashMap<(Term, bool), Term>,
}

impl Meanings<'_> {
    pub fn new(proofs: &mut Proofs, model: Model) -> Meanings<'_> {
        let (distributes, a_number) =
            (proofs.intersections().distributes, proofs.terms.make(&A_NUMBER, &[]));
        Meanings { proofs, model, distributes, a_number, parts: HashMap::default() }
    }

    /// The demand of a function that is called on `argument`, with `result` demanded of that.
    pub fn call(&mut self, argument: Term, result: Term) -> Term {
        self.proofs.terms.make(&CALL, &[argument, result])
    }

    pub fn is_meaning(&self, demand: Term) -> bool {
        demand != ANYTHING
            && self.proofs.terms.node(demand).is_none_or(|node| node.form.sort != &DEMAND)
    }

    /// The variable, body and environment of a value that is a closure.
    pub fn closure(&self, value: Term) -> Option<[Term; 3]> {
        self.proofs.terms.args(value, &CLOSURE)
    }

    /// The most that can be said of a value without calling it.
    pub fn of_value(&mut self, value: Term) -> Term {
        self.closure(value).map_or(value, |_| self.model.any_function(&mut self.proofs.terms))
    }

    pub fn bind(&mut self, x: Term, value: Term, env: Term) -> Term {
        self.model.bind(&mut self.proofs.terms, x, value, env)
    }

    /// The input and output of an entry or an arrow.
    pub fn sides(&self, part: Term) -> Option<[Term; 2]> {
        let [input, output, _] = self.proofs.terms.args(part, self.model.either(&ARROW, &ENTRY))?;
        Some([input, output])
    }

    /// A part as a meaning of its own.
    pub fn alone(&mut self, part: Term) -> Term {
        let terms = &mut self.proofs.terms;
        if terms.args(part, &ENTRY).is_some() { terms.make(&TABLE, &[part]) } else { part }
    }

    /// What a given meaning offers: its entries, or its conjuncts. A number is its own part.
    pub fn offers(&mut self, given: Term) -> Proved<Vec<Term>> {
        self.parts(given, false)
    }

    /// The parts that a closure must be shown to have, one by one, to have this meaning. Under
    /// distributivity `A → B ∧ C` is two, since they may take different runs.
    pub fn obligations(&mut self, wanted: Term) -> Proved<Vec<Term>> {
        self.parts(wanted, self.distributes)
    }

    fn parts(&mut self, meaning: Term, split_outputs: bool) -> Proved<Vec<Term>> {
        let set = match self.proofs.terms.set_of(meaning) {
            Some(entries) => entries,
            None => self.conjuncts(meaning, split_outputs)?,
        };
        let parts: Vec<Term> = self.proofs.terms.elements(set).collect();
        self.proofs.terms.spend(parts.len() as u64)?;
        Ok(parts)
    }

    fn conjuncts(&mut self, whole: Term, split_outputs: bool) -> Proved<Term> {
        let terms = &mut self.proofs.terms;
        bottom_up::<_, OutOfWork>(whole, |ty, needed| {
            let known = |ty: Term| self.parts.get(&(ty, split_outputs)).copied();
            let set = if known(ty).is_some() {
                return Ok(());
            } else if let Some([left, right, _]) = terms.args(ty, &AND) {
                let (Some(left), Some(right)) = (known(left), known(right)) else {
                    needed.extend([left, right]);
                    return Ok(());
                };
                terms.union(left, right)?
            } else if let Some([input, output, _]) = terms.args(ty, &ARROW)
                && split_outputs
            {
                let Some(outputs) = known(output) else {
                    needed.push(output);
                    return Ok(());
                };
                let outputs: Vec<Term> = terms.elements(outputs).collect();
                outputs.into_iter().try_fold(Term::NONE, |set, output| {
                    let arrow = terms.make(&ARROW, &[input, output]);
                    terms.union(set, arrow)
                })?
            } else {
                ty
            };
            self.parts.insert((ty, split_outputs), set);
            Ok(())
        })?;
        Ok(self.parts[&(whole, split_outputs)])
    }

    /// The numbers that a value is. A type such as `1 ∧ 2` is several.
    pub fn numbers(&mut self, value: Term) -> Proved<Vec<Term>> {
        if self.proofs.terms.args(value, &AND).is_none() {
            return Ok(Vec::from_iter(value.is_number().then_some(value)));
        }
        Ok(self.offers(value)?.into_iter().filter(|part| part.is_number()).collect())
    }

    /// Whether all that has the meaning `given` also has `wanted`.
    pub fn subsumes(&mut self, given: Term, wanted: Term) -> Proved<bool> {
        if given == wanted || given.is_number() && wanted.is_number() {
            return Ok(given == wanted);
        } else if self.model == Model::Tables {
            return Ok(self.proofs.terms.is_part_of(wanted, given)?);
        }
        match subtyping(self.proofs, &SUBTYPE, given, wanted) {
            Err(Failure::Refuted(_)) => Ok(false),
            outcome => outcome.map(|_| true),
        }
    }

    /// False only if `given` cannot meet the demand. It runs nothing, so it takes a closure to have
    /// any input; for a demand that is a meaning it is exact.
    pub fn may_meet(&mut self, given: Term, mut demand: Term) -> Proved<bool> {
        let mut results = vec![given];
        while let Some([argument, rest, _]) = self.proofs.terms.args(demand, &CALL)
            && !results.is_empty()
        {
            for function in std::mem::take(&mut results) {
                for part in self.offers(function)? {
                    if let Some([input, output]) = self.sides(part)
                        && (self.closure(argument).is_some() || self.subsumes(argument, input)?)
                    {
                        results.push(output);
                    }
                }
            }
            results.sort_unstable();
            results.dedup();
            demand = rest;
        }
        for result in results {
            if demand == ANYTHING
                || demand == self.a_number && !self.numbers(result)?.is_empty()
                || self.is_meaning(demand) && self.subsumes(result, demand)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
