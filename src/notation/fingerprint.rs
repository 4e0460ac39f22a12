//! Short marks that keep different things apart when they are left out.

use std::convert::Infallible;
use std::hash::Hasher;

use foldhash::HashMap;
use siphasher::sip::SipHasher13;

use crate::term::{Kind, Term, Terms, bottom_up};

/// As wide as nearly every mark.
pub const SAMPLE: &str = "#0000";

/// A mark depends on the structure of its term and not on ids, so it is the same in any file,
/// unless it has to be longer to differ from one that was given out before.
#[derive(Default)]
pub struct Fingerprints {
    /// By the index of the node. 0 is not yet known.
    of_nodes: Vec<u64>,
    of_atoms: HashMap<Term, u64>,
    owners: HashMap<String, Term>,
}

impl Fingerprints {
    /// Such as `#a3f1`. No two terms get the same.
    pub fn mark(&mut self, terms: &Terms, term: Term) -> String {
        let digits = format!("{:016x}", self.hash(terms, term));
        let mut marks =
            (4..=digits.len()).step_by(2).map(|length| format!("#{}", &digits[..length]));
        marks
            .find(|mark| *self.owners.entry(mark.clone()).or_insert(term) == term)
            .unwrap_or_else(|| format!("#{digits}.{}", serial_number(term)))
    }

    fn hash(&mut self, terms: &Terms, term: Term) -> u64 {
        let Some(newest) = term.node_index() else { return self.of_atom(terms, term) };
        if self.of_nodes.len() <= newest {
            self.of_nodes.resize(newest + 1, 0);
        }
        let Ok(()) = bottom_up::<_, Infallible>(term, |term, pending| {
            self.attempt(terms, term, pending);
            Ok(())
        });
        self.of_nodes[newest]
    }

    fn attempt(&mut self, terms: &Terms, term: Term, pending: &mut Vec<Term>) {
        let (Some(at), Some(node)) = (term.node_index(), terms.node(term)) else { return };
        if self.of_nodes[at] != 0 {
            return;
        }
        let (mut hashes, waiting) = ([0; 3], pending.len());
        for (hash, &arg) in hashes.iter_mut().zip(&node.args[..node.form.args.len()]) {
            *hash = match arg.node_index() {
                Some(at) => self.of_nodes[at],
                None => self.of_atom(terms, arg),
            };
            pending.extend((*hash == 0).then_some(arg));
        }
        if pending.len() > waiting {
            return;
        }
        // A set's shape follows its elements' ids, and a sum does not.
        let hash = if terms.halves(term).is_some() {
            hashes[0].wrapping_add(hashes[1])
        } else {
            let [a, b, c] = hashes.map(u64::to_le_bytes);
            hash_of(&[&a, &b, &c, node.form.keyword.as_bytes()])
        };
        self.of_nodes[at] = hash.max(1);
    }

    fn of_atom(&mut self, terms: &Terms, atom: Term) -> u64 {
        if let Kind::Small(number) = atom.kind() {
            return hash_of(&[b"small ", &number.to_le_bytes()]);
        }
        *self.of_atoms.entry(atom).or_insert_with(|| match terms.value(atom) {
            Some(number) => hash_of(&[b"number ", &number.to_le_bytes()]),
            None => hash_of(&[b"name ", terms.name(atom).unwrap_or_default().as_bytes()]),
        })
    }
}

/// Never 0, and the same on every machine.
fn hash_of(parts: &[&[u8]]) -> u64 {
    let mut hasher = SipHasher13::new();
    parts.iter().for_each(|part| hasher.write(part));
    hasher.finish().max(1)
}

/// For terms that were crafted to agree in the whole of their hashes.
fn serial_number(term: Term) -> String {
    format!("{:?}", term.kind()).replace(['(', ')'], "").to_lowercase()
}
