//! Gathers the premises that a rule repeats for each element of a collection into one step.

use foldhash::HashMap;

use super::Listing;
use super::lines::{Part, Statement};
use crate::builtin::afp::sort::VAL;
use crate::instance::Instance;
use crate::kernel::{Judgment, Repeated, Rule, StepId};
use crate::rule;
use crate::term::{OutOfWork, Term, Terms};

/// The kind that says it of each element, with its arguments but for the collection.
fn for_each(terms: &Terms, rule: &Rule, conclusion: &Judgment) -> (&'static str, Vec<Part>) {
    let [env, e, d, ..] = conclusion.args;
    let inside = |term: Term| terms.node(term).expect("a part that the rule opens").args;
    match rule.name {
        rule::rlam => {
            let [x, body, _] = inside(e);
            ("each_entry", vec![Part::Bare(env), Part::Bare(x), Part::expression(body)])
        }
        rule::not_in_call => {
            let [rest, call, _] = inside(e);
            let [argument, rest] = [inside(call)[1], rest].map(Part::expression);
            ("each_fails", vec![Part::Bare(env), argument, rest, Part::of(d, &VAL)])
        }
        _ => ("each_subtype", Vec::new()),
    }
}

impl Listing<'_> {
    /// Takes from `premises` one for each element. Those that no element asks for are left.
    pub(super) fn gather(
        &mut self,
        id: StepId,
        (rule, repeated): (&Rule, &Repeated),
        instance: &Instance,
        premises: &mut Vec<StepId>,
    ) -> Result<u32, OutOfWork> {
        let terms = &mut self.lines.terms;
        let collection = instance.bindings.instantiate(terms, &repeated.collection);
        let elements = terms.set_of(collection).expect("the rule's collection");
        let mut proofs = HashMap::default();
        premises.retain(|&premise| {
            let mut own = instance.clone();
            own.judgment(terms, &repeated.premise, &self.certificate.steps[premise].judgment);
            let element = (own.binds(&repeated.element))
                .then(|| own.bindings.instantiate(terms, &repeated.element))
                .filter(|&it| terms.contains(elements, it) && !proofs.contains_key(&it));
            proofs.extend(element.map(|element| (element, self.steps[premise.index()])));
            element.is_none()
        });
        let (kind, parts) = for_each(terms, rule, &self.certificate.steps[id].judgment);
        self.each((kind, &parts), elements, &proofs)
    }

    fn each(
        &mut self,
        (kind, parts): (&'static str, &[Part]),
        elements: Term,
        proofs: &HashMap<Term, u32>,
    ) -> Result<u32, OutOfWork> {
        let (case, cited) = match self.lines.terms.halves(elements) {
            Some(halves) => {
                let halves = halves.into_iter().map(|half| self.each((kind, parts), half, proofs));
                ("union", halves.collect::<Result<_, _>>()?)
            }
            None if elements == Term::NONE => ("empty", Vec::new()),
            None => ("single", Vec::from_iter(proofs.get(&elements).copied())),
        };
        let statement = Statement::new(kind, [parts, &[Part::Set(elements)]].concat());
        self.lines.step(&format!("{kind}_{case}"), &cited, &statement)
    }
}
