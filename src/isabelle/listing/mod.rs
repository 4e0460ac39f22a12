//! A certificate as the verified checker reads it: numbered terms, then steps that cite earlier
//! ones, with steps added for the side conditions. The checker believes none of it.
//!
//! Nothing here asks the kernel for a verdict. A wrong step is listed as it stands, and a false
//! side condition gets a wrong step, so that the two checkers can be held against each other.

mod conditions;
mod environments;
mod expressions;
mod labels;
mod lines;
mod redexes;
mod repeated;
mod sets;

use foldhash::HashMap;

use self::conditions::{Condition, Reason};
use self::labels::Labels;
use self::lines::{Lines, Statement};
use super::Refusal;
use super::target::{Target, lemma_name};
use crate::builtin::AFP;
use crate::format::Document;
use crate::instance::Instance;
use crate::kernel::{Certificate, StepId};
use crate::term::{Domain, OutOfWork, bottom_up};

/// The work allowed, at a unit a line: so much, and so much more for each step and term.
const WORK: u64 = 1_000_000;
const WORK_PER_ITEM: u64 = 64;

pub fn listing(target: &'static Target, document: &Document) -> Result<String, Refusal> {
    let certificate = &document.certificate;
    if !std::ptr::eq(certificate.system, &AFP) || certificate.terms.domain != Domain::Nat {
        return Err(Refusal::Unverified);
    }
    let order = certificate.premises_first().map_err(|_| Refusal::Cycle)?;
    let mut terms = certificate.terms.clone();
    terms.budget = WORK + WORK_PER_ITEM * (order.len() + terms.node_count()) as u64;

    let labels = Labels::new(target, document);
    let listing = Listing {
        certificate,
        target,
        lines: Lines::new(terms, &labels.operators),
        steps: vec![0; order.len()],
        conditions: HashMap::default(),
    };
    listing.write(&order, &labels).map_err(|_| Refusal::TooLarge)
}

struct Listing<'c> {
    certificate: &'c Certificate,
    target: &'static Target,
    lines: Lines,
    /// The number in the listing of each of the certificate's steps, and of each side condition's.
    steps: Vec<u32>,
    conditions: HashMap<Condition, u32>,
}

impl Listing<'_> {
    fn write(mut self, order: &[StepId], labels: &Labels) -> Result<String, OutOfWork> {
        let mut points = Vec::from_iter(self.lines.terms.declared_points());
        points.sort_unstable();
        for (point, at) in points.into_iter().zip(0..) {
            let statement = Condition::Computes(point).statement();
            self.lines.line("assume", &statement)?;
            let step = self.lines.step("assumed", &[at], &statement)?;
            self.conditions.insert(Condition::Computes(point), step);
        }
        for &id in order {
            self.steps[id.index()] = self.step(id)?;
        }
        for (theorem, name) in self.certificate.theorems.iter().zip(&labels.theorems) {
            let head = format!("theorem {name} {}", self.steps[theorem.step.index()]);
            self.lines.line(&head, &Statement::of(&theorem.judgment))?;
        }
        labels.defs.iter().for_each(|(term, name)| self.lines.def(name, *term));
        labels.variables.iter().for_each(|(x, name)| self.lines.variable(name, *x));
        Ok(self.lines.text)
    }

    /// Cites the listed premises, the repeated one and the side conditions, as the rule's lemma
    /// assumes them. Any other premise comes last, and makes the count wrong.
    fn step(&mut self, id: StepId) -> Result<u32, OutOfWork> {
        let certificate = self.certificate;
        let statement = Statement::of(&certificate.steps[id].judgment);
        let Some(rule) = certificate.steps[id].rule else {
            return self.lines.step("sorry", &[], &statement);
        };
        let mut instance = Instance::of_step(certificate, id, rule);
        instance.choose(&mut self.lines.terms, rule, self.target.choices)?;
        let mut others = Vec::from_iter(certificate.premises(id));
        let listed = others.drain(..rule.premises.len().min(others.len()));
        let mut cited = Vec::from_iter(listed.map(|premise| self.steps[premise.index()]));
        if let Some(repeated) = rule.repeated
            && instance.binds(&rule.conclusion)
            && instance.binds(&repeated.collection)
        {
            cited.push(self.gather(id, (rule, repeated), &instance, &mut others)?);
        }
        for (condition, patterns) in rule.conditions {
            if patterns.iter().all(|pattern| instance.binds(pattern)) {
                let args = instance.bindings.instantiate_all(&mut self.lines.terms, patterns);
                let condition = Condition::of(&condition.form, args, &self.lines.terms);
                cited.extend(condition.map(|it| self.derive(it)).transpose()?);
            }
        }
        cited.extend(others.iter().map(|premise| self.steps[premise.index()]));
        self.lines.step(&lemma_name(certificate.system, rule), &cited, &statement)
    }

    fn derive(&mut self, condition: Condition) -> Result<u32, OutOfWork> {
        bottom_up(condition, |wanted, needed| {
            if self.conditions.contains_key(&wanted) {
                return Ok(());
            }
            let Reason { rule, premises } = wanted.reason(&mut self.lines.terms)?;
            let cited = premises.iter().map(|premise| self.conditions.get(premise).copied());
            if let Some(cited) = Option::<Vec<u32>>::from_iter(cited) {
                let step = self.lines.step(&rule, &cited, &wanted.statement())?;
                self.conditions.insert(wanted, step);
            } else {
                needed.extend(premises);
            }
            Ok(())
        })?;
        Ok(self.conditions[&condition])
    }
}
