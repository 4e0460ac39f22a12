//! Works a rule of the core backwards. Its conditions are in the order for checking, so the search
//! has to solve them.

use std::fmt::Write;

use crate::format::Document;
use crate::kernel::{Judgment, Rule};
use crate::notation::Alphabet;
use crate::notation::written::WrittenRule;
use crate::registry;
use crate::search::unknowns::fill_in;
use crate::search::{Premises, Proofs, has_unknown, premises_by};

/// Has the prover choose what the conclusion leaves open: as in its own derivation if that ends in
/// this rule, or else premise by premise.
pub fn chosen_premises(
    proofs: &mut Proofs,
    rule: &'static Rule,
    conclusion: Judgment,
    fuel: u64,
) -> Option<Premises> {
    let (own, decider) = ((proofs.system, rule), registry::entry(proofs.system).decider);
    let mut best = premises_by(own, &mut proofs.terms, conclusion, &[])?;
    if !best.open.is_empty()
        && let Ok(proof) = decider.settle(proofs, conclusion, fuel)
        && proofs.rule(proof) == rule.name
    {
        let judgments = proofs.premises(proof).iter().map(|&it| proofs.judgment(it)).collect();
        return Some(Premises { judgments, open: Vec::new() });
    }
    let mut given = Vec::new();
    while let Some(&premise) = best.judgments.get(given.len()) {
        let is_open = premise.args().iter().any(|&it| has_unknown(&mut proofs.terms, it));
        let proof = is_open.then(|| decider.decide(proofs, premise, fuel).ok()).flatten();
        given.push(proof.map(|it| proofs.judgment(it)));
        match proof.and_then(|_| premises_by(own, &mut proofs.terms, conclusion, &given)) {
            Some(wiser) => best = wiser,
            None => *given.last_mut()? = None,
        }
    }
    Some(best)
}

/// The `def`s for what is still open, and the premises with their names.
pub fn with_stand_ins(
    document: &mut Document,
    rule: &Rule,
    Premises { mut judgments, open }: Premises,
) -> (String, Vec<Judgment>) {
    let (mut defs, mut stand_ins) = (String::new(), Vec::new());
    let labels = WrittenRule::of(document.certificate.system, rule).map(|it| &it.labels);
    for (unknown, sort, meta) in open {
        let label = meta.and_then(|meta| labels?.get(rule.metavariables[meta].0));
        let label = label.map(|it| Alphabet::Ascii.symbols(it).trim().replace('_', ""));
        let is_word = |it: &String| it.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'\'');
        let mut word =
            format!("${}", label.filter(is_word).unwrap_or(sort.abbreviation.to_owned()));
        while !document.def_names.intern(word.as_bytes()).1 {
            word.push('\'');
        }
        let _ = write!(defs, "\n  (def {word} {} ?)", sort.name);
        stand_ins.push((unknown, document.certificate.terms.variable(word.as_bytes())));
    }
    for arg in judgments.iter_mut().flat_map(|it| &mut it.args) {
        *arg = fill_in(&mut document.certificate.terms, *arg, stand_ins.clone());
    }
    (defs, judgments)
}
