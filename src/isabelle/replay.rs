//! Turns each step of a certificate into a lemma, proved by one application of its rule.

use std::collections::{BTreeMap, BTreeSet};

use super::alignment::{opening, section};
use super::coverage::check_covered;
use super::definitions::{Definitions, Label};
use super::extensions::extensions_for;
use super::lemmas::{Goal, LEMMA_COST, Lemmas, lemma};
use super::names::{Space, comment, in_command};
use super::spelling::{PatternSpeller, Spelt, fill};
use super::target::{condition_sorts, lemma_name};
use super::{Refusal, Target, tables};
use crate::format::{Document, written_parts};
use crate::instance::Instance;
use crate::kernel::{Certificate, Judgment, Rule, StepId};
use crate::term::{Domain, OutOfWork, Sort, Term};

/// How many lemmas side conditions may take: so many, and so many more for each step and term.
const LEMMAS: u64 = 100_000;
const LEMMAS_PER_ITEM: u64 = 32;

/// A theory that proves the document's theorems. The document need not be valid: the theory
/// then states the same steps, and Isabelle is the one to refuse them.
pub fn replay(
    target: &'static Target,
    document: &Document,
    theory: &str,
) -> Result<String, Refusal> {
    let certificate = &document.certificate;
    if certificate.terms.domain != Domain::Nat {
        return Err(Refusal::Integers);
    }
    check_covered(target, document)?;
    let order = certificate.premises_first().map_err(|_| Refusal::Cycle)?;
    let mut terms = certificate.terms.clone();
    let items = (order.len() + terms.node_count()) as u64;
    terms.budget = LEMMA_COST * (LEMMAS + LEMMAS_PER_ITEM * items);
    let Definitions { speller, namer, theorems, steps, text, in_locale } =
        Definitions::new(target, document, terms);

    let mut out = comment("Written by certcheck from a certificate. Its theorems are at the end.");
    if let Some(origin) = &document.origin {
        out = format!("{out}\n{}", comment(&format!("Origin: {origin}")));
    }
    let extensions = extensions_for(target, certificate);
    let opening = opening(target, certificate.system, &in_command(theory), &extensions);
    let out = format!("{out}\n\n{opening}{text}{}", section("Steps"));
    let mut replay = Replay { certificate, steps, lemmas: Lemmas::new(speller, namer, out) };
    order.into_iter().try_for_each(|step| replay.step(step)).map_err(|_| Refusal::TooLarge)?;
    replay.lemmas.out += &section("Theorems");
    for (theorem, label) in certificate.theorems.iter().zip(&theorems) {
        let proof = format!("by (fact {})", replay.name(theorem.step));
        let text = replay.stated("theorem", label, &theorem.judgment, &proof);
        replay.lemmas.out += &text;
    }
    Ok(replay.lemmas.out + if in_locale { "\nend\n\nend\n" } else { "\nend\n" })
}

struct Replay<'d> {
    certificate: &'d Certificate,
    steps: Vec<Label>,
    lemmas: Lemmas,
}

impl Replay<'_> {
    fn name(&self, step: StepId) -> String {
        self.steps[step.index()].name.clone()
    }

    fn stated(&self, keyword: &str, label: &Label, judgment: &Judgment, proof: &str) -> String {
        let speller = &self.lemmas.speller;
        let args = speller.args(judgment.form.args, &judgment.args);
        let statement = fill(speller.target.template(judgment.form), &args);
        label.note.clone() + &lemma(keyword, &label.name, &statement, proof)
    }

    fn step(&mut self, id: StepId) -> Result<(), OutOfWork> {
        let step = &self.certificate.steps[id];
        let proof = match step.rule {
            Some(rule) => self.by_rule(id, rule)?,
            None => "by fail".to_owned(),
        };
        self.lemmas.write_needed()?;
        let text = self.stated("lemma", &self.steps[id.index()], &step.judgment, &proof);
        self.lemmas.out += &text;
        Ok(())
    }

    /// Hands the rule's lemma the premises and the side conditions, in its order.
    fn by_rule(&mut self, id: StepId, rule: &'static Rule) -> Result<String, OutOfWork> {
        let premises: Vec<StepId> = self.certificate.premises(id).collect();
        let (listed, mut others) = premises.split_at(rule.premises.len().min(premises.len()));
        let mut instance = Instance::of_step(self.certificate, id, rule);
        let mut facts: Vec<String> = listed.iter().map(|&premise| self.name(premise)).collect();
        let speller = &mut self.lemmas.speller;
        instance.choose(&mut speller.terms, rule, speller.target.choices)?;
        let unused;
        let has_collection =
            rule.repeated.as_ref().is_some_and(|it| instance.binds(&it.collection));
        if has_collection && instance.binds(&rule.conclusion) {
            let fact;
            (fact, unused) = self.for_each(rule, &instance, others)?;
            facts.push(fact);
            others = &unused;
        }
        for (condition, patterns) in rule.conditions {
            if let Some(side) = self.lemmas.speller.target.condition(&condition.form)
                && patterns.iter().all(|pattern| instance.binds(pattern))
            {
                let speller = &mut self.lemmas.speller;
                let args = instance.bindings.instantiate_all(&mut speller.terms, patterns);
                instance.fit(&speller.terms, patterns, &args);
                facts.push(self.lemmas.need(Goal::new(
                    side,
                    condition_sorts(&condition.form),
                    &args,
                )));
            }
        }
        // A valid step has none left. With one, the rule gets a fact too many and fails.
        facts.extend(others.iter().map(|&premise| self.name(premise)));
        let method = format!("(rule kernel.{})", lemma_name(self.certificate.system, rule));
        Ok(self.lemmas.proof(&facts, &instance.opened, &method))
    }

    /// Gathers the repeated premises, with a lemma for each part of the collection. Returns the
    /// lemma for the whole, and the premises that no element asked for.
    fn for_each(
        &mut self,
        rule: &'static Rule,
        instance: &Instance,
        premises: &[StepId],
    ) -> Result<(String, Vec<StepId>), OutOfWork> {
        let repeated = rule.repeated.as_ref().expect("a rule with a repeated premise");
        let whole =
            instance.bindings.instantiate(&mut self.lemmas.speller.terms, &repeated.collection);
        let (mut facts, mut unused) = (BTreeMap::new(), Vec::new());
        // What a premise and the conclusion both open may occur elsewhere in the statement too.
        let mut shared = Vec::new();
        for &premise in premises {
            let (name, speller) = (self.name(premise), &mut self.lemmas.speller);
            let mut own = Instance { bindings: instance.bindings, opened: Vec::new() };
            own.judgment(
                &speller.terms,
                &repeated.premise,
                &self.certificate.steps[premise].judgment,
            );
            shared.extend(own.opened.iter().filter(|term| instance.opened.contains(term)));
            let element = own
                .binds(&repeated.element)
                .then(|| own.bindings.instantiate(&mut speller.terms, &repeated.element));
            let wanted = |&element: &Term| {
                tables::contains(&speller.terms, whole, element) && !facts.contains_key(&element)
            };
            match (element.filter(wanted), speller.definitions(&own.opened)) {
                (None, _) => unused.push(premise),
                (Some(element), opened) if opened.is_empty() => _ = facts.insert(element, name),
                (Some(element), opened) => {
                    facts.insert(element, format!("{name}[unfolded {opened}]"));
                }
            }
        }

        shared.dedup();
        let (mut parts, mut pending) = (BTreeSet::new(), vec![whole]);
        while let Some(part) = pending.pop() {
            if parts.insert(part) {
                pending.extend(written_parts(&self.lemmas.speller.terms, part).iter().flatten());
            }
        }
        let mut names: BTreeMap<Term, String> = BTreeMap::new();
        for part in parts {
            self.lemmas.speller.terms.spend(LEMMA_COST)?;
            let lemmas = &self.lemmas;
            let proof = if let Some(halves) = written_parts(&lemmas.speller.terms, part) {
                let definition = tables::union_definition(lemmas, part);
                let method = format!("(rule side.each_union[OF {definition}])");
                lemmas.proof(&halves.map(|half| names[&half].clone()), &[], &method)
            } else {
                let entries = tables::entries(&lemmas.speller.terms, part);
                let facts: Vec<_> =
                    entries.iter().filter_map(|one| facts.get(one).cloned()).collect();
                let methods = format!("({})", tables::each(lemmas, part, "each_pair", &facts));
                lemmas.proof(&[], &shared, &methods)
            };
            let statement = self.for_each_statement(rule, instance, part);
            let name = self.lemmas.namer.fresh(Space::Facts, "each_");
            self.lemmas.out += &lemma("lemma", &name, &statement, &proof);
            names.insert(part, name);
        }
        Ok((names[&whole].clone(), unused))
    }

    fn for_each_statement(&self, rule: &Rule, instance: &Instance, collection: Term) -> String {
        let (speller, repeated) = (&self.lemmas.speller, rule.repeated.as_ref().expect("repeated"));
        // No name from a certificate has a subscript, so a bound variable captures none.
        let metavariable = |meta: usize, _, sort: &'static Sort| match instance.bindings.0[meta] {
            Term::NONE => Spelt::atom("", format!(r"{}\<^sub>0", rule.metavariables[meta].0)),
            term => speller.term(term, sort),
        };
        let sort = speller.terms.node(collection).expect("a collection").form.sort;
        PatternSpeller { target: speller.target, metavariable: &metavariable }.for_each(
            &speller.term(collection, sort),
            &repeated.element,
            &repeated.premise,
        )
    }
}
