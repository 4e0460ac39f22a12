//! What Isabelle is to call the theorems, the operators, and the terms that theorems mention.

use std::collections::BTreeSet;

use crate::format::Document;
use crate::isabelle::Target;
use crate::isabelle::definitions::{in_theorems, within};
use crate::isabelle::names::{Namer, Space};
use crate::notation::{Alphabet, Names};
use crate::term::Term;

pub struct Labels {
    pub theorems: Vec<String>,
    pub operators: Vec<String>,
    /// For each `def` of a term that has parts.
    pub defs: Vec<(Term, String)>,
    /// As verdicts show them. These are for a message, and need be no identifiers.
    pub variables: Vec<(Term, String)>,
}

impl Labels {
    pub fn new(target: &Target, document: &Document) -> Labels {
        let terms = &document.certificate.terms;
        let stated: BTreeSet<Term> = within(terms, in_theorems(document));
        let mut namer = Namer::new(target);
        let mut name_all = |space: Space, names: &mut dyn Iterator<Item = &str>| {
            namer.name_all(&Vec::from_iter(names.map(|name| (space, name))))
        };
        let theorems = name_all(Space::Facts, &mut document.theorem_names.iter());
        let operators =
            name_all(Space::Constants, &mut terms.declared().filter_map(|it| terms.name(it)));

        let has_parts = |term: Term| terms.node(term).is_some_and(|it| it.args[0] != Term::NONE);
        let mut defs = Vec::from_iter(document.defs_by_term());
        defs.retain(|&(term, _)| stated.contains(&term) && has_parts(term));
        defs.sort_unstable_by_key(|&(_, def)| def);
        let mut wanted = defs.iter().map(|&(_, def)| &document.def_names.get(def)[1..]);
        let names = name_all(Space::Constants, &mut wanted);
        let defs = Vec::from_iter(defs.iter().map(|def| def.0).zip(names));

        let shown = Names::new(document.certificate.system, terms);
        // `\<` would begin one of Isabelle's symbols.
        let show = |x: Term| (x, shown.spell(x, Alphabet::Unicode).replace(r"\<", r"\\u{3c}"));
        let variables = terms.variables().filter(|x| stated.contains(x)).map(show).collect();
        Labels { theorems, operators, defs, variables }
    }
}
