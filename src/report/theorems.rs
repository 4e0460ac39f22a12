//! What a report says of each theorem, at a cost that a file of many long ones can bear.

use std::sync::Arc;

use foldhash::HashMap;

use super::explainer::{Explainer, THEOREM_WIDTH};
use super::{Theorem, reliance};
use crate::notation::{Alphabet, Names, Printer, Widths};
use crate::term::Term;

const OPERATORS_LISTED: usize = 100;
/// In a file of more theorems, one that cannot be shown whole is shown only in outline.
const MANY_THEOREMS: usize = 1000;

type Lists = (Vec<String>, Arc<[String]>);

/// The lemmas and the operators in the sets that [`reliance`] gives.
struct Uses<'a> {
    names: Names<'a>,
    /// For a set, or for a beginning of sets that has more operators than are listed.
    known: HashMap<Term, Lists>,
}

impl Uses<'_> {
    fn lists(&mut self, used: Term) -> Lists {
        let terms = self.names.terms;
        let beginnings = || std::iter::successors(Some(used), |&set| Some(terms.halves(set)?[0]));
        let is_enough =
            |&(set, lists): &(Term, &Lists)| set == used || lists.1.len() > OPERATORS_LISTED;
        let mut known = beginnings().filter_map(|set| Some((set, self.known.get(&set)?)));
        if let Some((_, lists)) = known.find(is_enough) {
            return lists.clone();
        }
        let operators = |set| terms.elements(set).skip_while(|it| it.is_number());
        let lemmas = terms.elements(used).take_while(|it| it.is_number());
        let rule =
            |index| self.names.system.rules.get(usize::try_from(&*terms.value(index)?).ok()?);
        let mut lemmas = Vec::from_iter(lemmas.filter_map(rule).map(|rule| rule.name.to_owned()));
        lemmas.sort_unstable();
        lemmas.dedup();
        let name = |(at, operator)| match at {
            OPERATORS_LISTED => "(and more)".to_owned(),
            _ => self.spelt(operator),
        };
        let lists =
            (lemmas, operators(used).take(OPERATORS_LISTED + 1).enumerate().map(name).collect());
        let long = beginnings().take_while(|&set| operators(set).nth(OPERATORS_LISTED).is_some());
        self.known.entry(long.last().unwrap_or(used)).or_insert(lists).clone()
    }

    fn spelt(&self, operator: Term) -> String {
        let is_plain = !self.names.needs_escapes(operator);
        let alphabet = if is_plain { Alphabet::Unicode } else { Alphabet::Ascii };
        alphabet.name(self.names.terms.name(operator).unwrap_or_default(), 200)
    }
}

impl Explainer<'_> {
    pub fn theorems(&mut self, budget: u64) -> Vec<Theorem> {
        let reliance = reliance(&mut self.document.certificate, budget);
        let theorems = &self.document.certificate.theorems;
        let mut uses = Uses { names: self.names(), known: HashMap::default() };
        let mut widths = (theorems.len() > MANY_THEOREMS).then(Widths::default);
        let mut describe = |printer: &Printer, at: usize, used: Term| {
            let judgment = &theorems[at].judgment;
            let least = widths.as_mut().map_or(0, |it| it.least(printer.terms, judgment));
            let statement = if least > THEOREM_WIDTH {
                printer.outline(judgment)
            } else {
                printer.judgment(judgment)
            };
            let (lemmas, operators) = uses.lists(used);
            Theorem {
                name: self.document.theorem_names.get(at).to_owned(),
                statement,
                operators,
                lemmas,
            }
        };
        self.print(THEOREM_WIDTH, |printer| {
            reliance.into_iter().enumerate().map(|(at, used)| describe(printer, at, used)).collect()
        })
    }
}
