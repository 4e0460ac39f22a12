//! Changes that take a `sorry` further: by one rule, or all the way.

use std::fmt::Write;

use foldhash::HashMap;

use super::assumptions::{chosen_premises, with_stand_ins};
use super::premises::Backwards;
use super::syntax::RULE;
use super::{Draft, Edit, SymbolKind};
use crate::api::{Prover, Rule};
use crate::format::{Additions, Document, Rewritten, Span, end_of_line, indent, line_end, quoted};
use crate::kernel::{Judgment, Step, StepId};
use crate::registry;
use crate::report::Error;
use crate::term::{OP, Term, VAR};
use crate::transform::Graft;

/// The share of the fuel for each question that the choice of a premise puts to the prover.
const FUEL_PER_QUESTION: u64 = 50;

/// A step whose rule is `sorry`, and a document to add its proof to.
struct Hole {
    number: usize,
    step: StepId,
    judgment: Judgment,
    document: Document,
}

impl Draft {
    /// The number of the item at a place, if it is a hole.
    fn hole_at(&self, at: usize) -> Option<usize> {
        let number = self.item_at(at)?;
        let item = &self.items()[number];
        let is_step = item.kind == Some(SymbolKind::Step) && item.is_closed;
        (is_step && self.parts(item).skip(RULE).map(|it| self.at(&it)).eq(["sorry"]))
            .then_some(number)
    }

    fn open_hole(&self, at: usize) -> Result<Hole, Error> {
        let hole = self.hole_at(at).and_then(|number| {
            let (step, judgment) = (self.hole_of(number)?, self.judgment_of(number)?);
            let mut document = self.skeleton()?.document.clone();
            self.reserve_names(&mut document, judgment);
            Some(Hole { number, step, judgment, document })
        });
        hole.ok_or_else(|| Error::refusal("there is no hole here whose judgment can be read"))
    }

    /// New items must not take the name of one that could not be read, or is only cited so far.
    fn reserve_names(&self, document: &mut Document, judgment: Judgment) {
        for item in self.items() {
            let name = |span: Span| &self.text.as_bytes()[span];
            if item.kind == Some(SymbolKind::Def) {
                document.def_names.intern(name(item.name.clone()));
            }
            let own = (item.kind == Some(SymbolKind::Step)).then(|| item.name.clone());
            for step in own.into_iter().chain(self.cited(item)) {
                if document.step_names.intern(name(step)).1 {
                    document.certificate.steps.add_node(Step { judgment, rule: None });
                    document.step_starts.push(0);
                }
            }
        }
    }

    /// If a hole is at this place: the rules that can conclude its judgment, lemmas last.
    pub fn rules_at_hole(&self, at: usize) -> Option<Vec<Rule>> {
        let system = self.system()?;
        Some(self.rules_for(self.hole_at(at)?)?.into_iter().map(|it| Rule(it, system)).collect())
    }

    /// Proves the hole at a place by a rule, and writes each premise that is no step yet as a new
    /// hole. The prover is asked for what the conclusion leaves open. If it has no answer, that
    /// becomes a `def` with a `?` to be replaced.
    pub fn apply(&self, at: usize, rule: &str, prover: &Prover) -> Result<Vec<Edit>, Error> {
        let mut hole = self.open_hole(at)?;
        let mut proofs = prover.proofs(&mut hole.document, 0);
        let refusal = || Error::refusal(format!("{} cannot conclude this judgment", quoted(rule)));
        let rule = self.rule_for(hole.number, rule).ok_or_else(refusal)?;
        let fuel = prover.fuel / FUEL_PER_QUESTION;
        let (defs, judgments) = if proofs.system.core.is_some() {
            let chosen =
                chosen_premises(&mut proofs, rule, hole.judgment, fuel).ok_or_else(refusal)?;
            hole.document.certificate.terms = proofs.terms;
            with_stand_ins(&mut hole.document, rule, chosen)
        } else {
            let mut backwards =
                Backwards::new(&mut proofs.terms, rule, &hole.judgment).ok_or_else(refusal)?;
            backwards.choose(&mut proofs, hole.judgment, fuel);
            hole.document.certificate.terms = proofs.terms;
            let (defs, stand_ins) = Draft::stand_ins(&mut hole.document, &backwards);
            (defs, backwards.premises(&mut hole.document.certificate.terms, &stand_ins))
        };
        let first = hole.document.certificate.steps.node_count();
        let premises = self.steps_for(&mut hole, judgments);
        let added = first..hole.document.certificate.steps.node_count();
        let rule = rule.name;
        Ok(self.edits(&hole, &Rewritten { step: hole.step, rule, premises, added }, &defs))
    }

    /// Replaces the hole at a place with a whole derivation, as [`Prover::fill`] would.
    pub fn fill(&self, at: usize, prover: &Prover) -> Result<Vec<Edit>, Error> {
        let mut hole = self.open_hole(at)?;
        let mut proofs = prover.proofs(&mut hole.document, 0);
        let decider = registry::entry(proofs.system).decider;
        let proof = decider.settle(&mut proofs, hole.judgment, prover.fuel).map_err(|failure| {
            let failure = decider.explain(&mut proofs, hole.judgment, failure, prover.fuel);
            prover.problem(&proofs, &failure)
        })?;
        let graft = Graft { replaced: vec![(hole.step, proof)], ..Graft::default() };
        let revision = graft.apply(&mut hole.document, proofs, "fill");
        Ok(self.edits(&hole, &revision.rewritten[0], ""))
    }

    /// A word for each open metavariable, and the `def`s of those words that can have one.
    fn stand_ins(document: &mut Document, backwards: &Backwards) -> (String, Vec<(usize, Term)>) {
        let (places, mut defs, mut stand_ins) =
            (backwards.open_places(), String::new(), Vec::new());
        for (at, &(meta, sort)) in places.iter().enumerate() {
            if places[..at].iter().any(|place| place.0 == meta) {
                continue;
            }
            let letter = backwards.rule.metavariables[meta].0;
            let has_one_sort = places.iter().all(|place| place.0 != meta || place.1 == sort);
            let mut word = format!("?{letter}");
            if has_one_sort && ![&VAR, &OP].contains(&sort) {
                word = format!("${letter}");
                while !document.def_names.intern(word.as_bytes()).1 {
                    word.push('\'');
                }
                let _ = write!(defs, "\n  (def {word} {} ?)", sort.name);
            }
            stand_ins.push((meta, document.certificate.terms.variable(word.as_bytes())));
        }
        (defs, stand_ins)
    }

    /// A step with each judgment: one of the draft's that makes no cycle, or else a new hole.
    fn steps_for(&self, hole: &mut Hole, judgments: Vec<Judgment>) -> Vec<StepId> {
        let (excluded, name) =
            (self.resting_on(hole.number), self.at(&self.items()[hole.number].name));
        let steps =
            self.items().iter().enumerate().filter(|it| it.1.kind == Some(SymbolKind::Step));
        let citable = steps.rev().filter(|it| !excluded.contains(self.at(&it.1.name)));
        let (Document { certificate, step_names, .. }, mut serial) = (&mut hole.document, 0);
        let citable = citable.filter_map(|it| self.hole_of(it.0));
        let mut known = HashMap::from_iter(citable.map(|it| (certificate.steps[it].judgment, it)));
        let mut add = |judgment: Judgment| {
            let step = certificate.steps.add_node(Step { judgment, rule: None });
            while step_names.len() <= step.index() {
                serial += 1;
                step_names.intern(format!("{name}.{serial}").as_bytes());
            }
            step
        };
        judgments.into_iter().map(|it| *known.entry(it).or_insert_with(|| add(it))).collect()
    }

    /// The new items go below the hole, so that a proof reads from its goal down.
    fn edits(&self, hole: &Hole, rewritten: &Rewritten, defs: &str) -> Vec<Edit> {
        let (item, text) = (&self.items()[hole.number], self.text.as_bytes());
        let sorry: Span = self.parts(item).nth(RULE).expect("a hole has its `sorry`");
        let premises = rewritten.premises.iter().map(|&premise| hole.document.step_name(premise));
        let justification = Vec::from_iter([rewritten.rule].into_iter().chain(premises)).join(" ");

        let place = self.skeleton().and_then(|it| it.place_of(hole.number)).unwrap_or(0);
        let added = Additions::new(&hole.document).write(place, rewritten.added.clone());
        let new_line = format!("{}{}", line_end(text), indent(text, &item.span));
        let added = format!("{defs}{added}").replace("\n  ", &new_line);
        let below = end_of_line(text, item.span.end).unwrap_or(item.span.end);
        let below = (!added.is_empty()).then_some(Edit { span: below..below, text: added });
        [Edit { span: sorry, text: justification }].into_iter().chain(below).collect()
    }
}
