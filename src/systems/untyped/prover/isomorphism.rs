//! The paper's `eltof` and `typof`. Two types of `afp` are equivalent exactly when they have the same table.

use std::convert::Infallible;

use foldhash::HashMap;

use crate::builtin::afp::{AND, ARROW, ENTRY, FSUBTYPE, TABLE, TOP};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::{OutOfWork, Term, Terms, bottom_up};

#[derive(Default)]
pub struct Elements {
    of_type: HashMap<Term, Term>,
}

impl Elements {
    fn known(&self, terms: &Terms, ty: Term) -> Option<Term> {
        if terms.node(ty).is_some() { self.of_type.get(&ty).copied() } else { Some(ty) }
    }

    /// `eltof(ty)`, for a type of `afp`.
    pub fn of_type(&mut self, terms: &mut Terms, ty: Term) -> Proved<Term> {
        bottom_up::<_, OutOfWork>(ty, |current, needed| {
            let (None, Some(node)) = (self.known(terms, current), terms.node(current)) else {
                return Ok(());
            };
            let [Some(left), Some(right), _] = node.args.map(|arg| self.known(terms, arg)) else {
                needed.extend(node.args);
                return Ok(());
            };
            let table = if node.form == &AND {
                terms.join(&TABLE, left, right)?
            } else {
                let entry = (node.form == &ARROW).then(|| terms.make(&ENTRY, &[left, right]));
                terms.collection(&TABLE, Vec::from_iter(entry))
            };
            self.of_type.insert(current, table);
            Ok(())
        })?;
        Ok(self.known(terms, ty).expect("just computed"))
    }
}

/// `typof`. The intersection for a table has the shape of the trie that holds its entries, so
/// tables that differ in one entry share all but a logarithmic part of their types.
#[derive(Default)]
pub struct Types {
    /// For tables, their entries, and the sets between the two.
    of_element: HashMap<Term, Term>,
}

impl Types {
    fn known(&self, terms: &mut Terms, element: Term) -> Option<Term> {
        if element == Term::NONE {
            Some(terms.make(&TOP, &[]))
        } else if element.is_number() {
            Some(element)
        } else {
            self.of_element.get(&element).copied()
        }
    }

    /// `typof(element)`, for a number, a table, or a set of entries.
    pub fn of_element(&mut self, terms: &mut Terms, element: Term) -> Term {
        let Ok(()) = bottom_up::<_, Infallible>(element, |current, needed| {
            let (None, Some(node)) = (self.known(terms, current), terms.node(current)) else {
                return Ok(());
            };
            let parts = [node.args[0], node.args[1]];
            let [Some(left), Some(right)] = parts.map(|part| self.known(terms, part)) else {
                needed.extend(parts);
                return Ok(());
            };
            let form = if node.form == &ENTRY { &ARROW } else { &AND };
            let ty = if node.form == &TABLE { left } else { terms.make(form, &[left, right]) };
            self.of_element.insert(current, ty);
            Ok(())
        });
        self.known(terms, element).expect("just computed")
    }

    /// Proposition 3: `typof(whole) <: typof(part)`, where `part ⊑ whole`.
    pub fn subtype(&mut self, proofs: &mut Proofs, whole: Term, part: Term) -> Proved<Proof> {
        match [whole, part].map(|element| proofs.terms.set_of(element)) {
            [Some(large), Some(small)] if large != small => {
                let proof = self.superset(proofs, large, small)?;
                proofs.as_subtype(proof)
            }
            _ => {
                let ty = self.of_element(&mut proofs.terms, whole);
                proofs.derive(rule::sub_refl, &[ty, ty], &[])
            }
        }
    }

    /// The same with `<::`, for two different sets. It recurses on the depth of the two tries.
    fn superset(&mut self, proofs: &mut Proofs, whole: Term, part: Term) -> Proved<Proof> {
        let conclusion = [whole, part].map(|set| self.of_element(&mut proofs.terms, set));
        if let Some(known) = proofs.find(&FSUBTYPE, &conclusion) {
            return Ok(known);
        }
        let terms = &proofs.terms;
        let Some([low, high]) = terms.halves(whole) else {
            return proofs.derive(rule::sub_fun_top, &conclusion, &[]);
        };
        let side_of = |set: Term| match terms.elements(set).next() {
            Some(entry) if terms.contains(high, entry) => high,
            _ => low,
        };
        if let Some([first, second]) = terms.halves(part)
            && side_of(first) != side_of(second)
        {
            let both =
                [self.superset(proofs, whole, first)?, self.superset(proofs, whole, second)?];
            return proofs.derive(rule::sub_inter_r, &conclusion, &both);
        }
        let side = side_of(part);
        let side_type = self.of_element(&mut proofs.terms, side);
        let projection = proofs.narrow(None, conclusion[0], side_type)?;
        if side == part {
            return Ok(projection);
        }
        let rest = self.superset(proofs, side, part)?;
        proofs.then(Some(projection), rest)
    }
}
