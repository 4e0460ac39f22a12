//! A certificate as the verified checker reads it: numbered terms, then steps that cite earlier
//! ones, with steps added for the side conditions. The checker believes none of it.
//!
//! Nothing here asks the kernel for a verdict. A wrong step is listed as it stands, and a false
//! side condition gets a wrong step, so that the two checkers can be held against each other.

mod conditions;
mod coverage;
mod lines;

use foldhash::HashMap;

use self::conditions::Condition;
use self::lines::{Lines, Part, Statement};
use super::Refusal;
use super::names::{Namer, Space};
use super::target::{Target, lemma_name};
use crate::format::Document;
use crate::instance::Instance;
use crate::kernel::{Certificate, Repeated, StepId};
use crate::term::{OutOfWork, Term, bottom_up};

/// The work allowed, at a unit a line: so much, and so much more for each step and term.
const WORK: u64 = 1_000_000;
const WORK_PER_ITEM: u64 = 64;

pub fn listing(document: &Document) -> Result<String, Refusal> {
    let certificate = &document.certificate;
    coverage::check_covered(document)?;
    let order = certificate.premises_first().map_err(|_| Refusal::Cycle)?;
    let mut terms = certificate.terms.clone();
    terms.budget = WORK + WORK_PER_ITEM * (order.len() + terms.node_count()) as u64;

    let mut namer = Namer::new(Target::of(certificate.system)?);
    let theorems = Vec::from_iter(document.theorem_names.iter().map(|name| (Space::Facts, name)));
    let names = namer.name_all(&theorems);
    let operators = terms.declared().filter_map(|it| Some((Space::Constants, terms.name(it)?)));
    let operators = namer.name_all(&Vec::from_iter(operators));
    let listing = Listing {
        certificate,
        lines: Lines::new(terms, &operators),
        steps: vec![0; order.len()],
        conditions: HashMap::default(),
    };
    listing.write(&order, &names).map_err(|_| Refusal::TooLarge)
}

struct Listing<'c> {
    certificate: &'c Certificate,
    lines: Lines,
    /// The number in the listing of each of the certificate's steps, and of each side condition's.
    steps: Vec<u32>,
    conditions: HashMap<Condition, u32>,
}

impl Listing<'_> {
    fn write(mut self, order: &[StepId], theorem_names: &[String]) -> Result<String, OutOfWork> {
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
        for (theorem, name) in self.certificate.theorems.iter().zip(theorem_names) {
            let head = format!("theorem {name} {}", self.steps[theorem.step.index()]);
            self.lines.line(&head, &Statement::of(&theorem.judgment))?;
        }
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
        let instance = Instance::of_step(certificate, id, rule);
        let mut others = Vec::from_iter(certificate.premises(id));
        let listed = others.drain(..rule.premises.len().min(others.len()));
        let mut cited = Vec::from_iter(listed.map(|premise| self.steps[premise.index()]));
        if let Some(repeated) = rule.repeated.filter(|_| instance.binds(&rule.conclusion)) {
            cited.push(self.for_each(id, repeated, &instance, &mut others)?);
        }
        for (condition, patterns) in rule.conditions {
            if patterns.iter().all(|pattern| instance.binds(pattern)) {
                let args = instance.bindings.instantiate_all(&mut self.lines.terms, patterns);
                cited.push(self.derive(Condition::of(&condition.form, args, &self.lines.terms))?);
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
            let (rule, premises) = wanted.reason(&mut self.lines.terms)?;
            let cited = premises.iter().map(|premise| self.conditions.get(premise).copied());
            if let Some(cited) = Option::<Vec<u32>>::from_iter(cited) {
                self.conditions.insert(wanted, self.lines.step(rule, &cited, &wanted.statement())?);
            } else {
                needed.extend(premises);
            }
            Ok(())
        })?;
        Ok(self.conditions[&condition])
    }

    /// One step for all the repeated premises of `rlam`. Those that no entry asks for are left.
    fn for_each(
        &mut self,
        id: StepId,
        repeated: &Repeated,
        instance: &Instance,
        premises: &mut Vec<StepId>,
    ) -> Result<u32, OutOfWork> {
        let terms = &mut self.lines.terms;
        let [env, lam, table, ..] = self.certificate.steps[id].judgment.args;
        let [x, body, _] = terms.node(lam).expect("the rule's `lam`").args;
        let entries = terms.set_of(table).expect("the rule's table");
        let mut proofs = HashMap::default();
        premises.retain(|&premise| {
            let mut own = instance.clone();
            own.judgment(terms, &repeated.premise, &self.certificate.steps[premise].judgment);
            let entry = (own.binds(&repeated.element))
                .then(|| own.bindings.instantiate(terms, &repeated.element))
                .filter(|&entry| terms.contains(entries, entry) && !proofs.contains_key(&entry));
            proofs.extend(entry.map(|entry| (entry, self.steps[premise.index()])));
            entry.is_none()
        });
        self.each_entry([Part::Bare(env), Part::Bare(x), Part::expression(body)], entries, &proofs)
    }

    fn each_entry(
        &mut self,
        function: [Part; 3],
        entries: Term,
        proofs: &HashMap<Term, u32>,
    ) -> Result<u32, OutOfWork> {
        let (rule, cited) = match self.lines.terms.halves(entries) {
            Some(halves) => {
                let halves = halves.into_iter().map(|half| self.each_entry(function, half, proofs));
                ("each_union", halves.collect::<Result<_, _>>()?)
            }
            None if entries == Term::NONE => ("each_empty", Vec::new()),
            None => ("each_single", Vec::from_iter(proofs.get(&entries).copied())),
        };
        let parts = [&function[..], &[Part::Set(entries)]].concat();
        self.lines.step(rule, &cited, &Statement { kind: "each_entry", parts })
    }
}
