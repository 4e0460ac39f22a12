//! The paper's `eltof`. Two types of `afp` are equivalent exactly when they have the same table.

use foldhash::HashMap;

use super::Proved;
use crate::term::syntax::{AND, ARROW, ENTRY, TABLE};
use crate::term::{Term, Terms};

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
        let mut pending = vec![ty];
        while let Some(&current) = pending.last() {
            let (None, Some(node)) = (self.known(terms, current), terms.node(current)) else {
                pending.pop();
                continue;
            };
            let [Some(left), Some(right), _] = node.args.map(|arg| self.known(terms, arg)) else {
                pending.extend(node.args);
                continue;
            };
            let table = if node.form == &AND {
                terms.join(&TABLE, left, right)?
            } else {
                let entry = (node.form == &ARROW).then(|| terms.make(&ENTRY, &[left, right]));
                terms.collection(&TABLE, Vec::from_iter(entry))
            };
            self.of_type.insert(current, table);
        }
        Ok(self.known(terms, ty).expect("the stack empties when it is known"))
    }
}
