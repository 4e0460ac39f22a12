//! Citing a name takes a byte, however long the name is. Without a bound, a small file could stand
//! for terabytes of text, which errors and exports would then try to write.

use crate::kernel::Certificate;
use crate::read::{Document, for_each_child};
use crate::term::{Sort, Term, VAR};

/// Names up to this many bytes may be cited any number of times.
pub const SHORT_NAME: usize = 64;

/// The bytes that it takes to spell out the longer names wherever they are cited.
pub fn cited_bytes(document: &Document) -> u64 {
    let Certificate { terms, steps, theorems, .. } = &document.certificate;
    let (defs, mut bytes) = (document.defs_by_term(), 0);
    let mut count =
        |name: &str| bytes += if name.len() > SHORT_NAME { name.len() as u64 } else { 0 };
    let premises = steps.raw_edges().iter().map(|edge| edge.target());
    for step in premises.chain(theorems.iter().map(|theorem| theorem.step)) {
        count(document.step_name(step));
    }
    // Where an expression may stand, writers give a long variable a `def`.
    let mut cite = |term: Term, sort: Option<&&Sort>| match defs.get(&term) {
        Some(&def) => count(document.def_names.get(def)),
        None if term.is_variable() && sort != Some(&&VAR) => {}
        None => count(terms.name(term).unwrap_or_default()),
    };
    for term in (0..terms.node_count()).map(Term::node) {
        let mut sorts = terms.node(term).into_iter().flat_map(|node| node.form.args);
        for_each_child(terms, term, |child| cite(child, sorts.next()));
    }
    let judgments = steps.node_weights().map(|step| &step.judgment);
    for judgment in judgments.chain(theorems.iter().map(|theorem| &theorem.judgment)) {
        judgment.args.iter().zip(judgment.form.args).for_each(|(&arg, sort)| cite(arg, Some(sort)));
    }
    bytes
}
