//! Wildcards, which stand for any term in what a negation says. A term that has one is *open*.

use super::set::BRANCH;
use super::{Form, HashMap, Kind, Law, Node, Notation, OP, OutOfWork, Shape, Sort, Term, Terms};

static ANY: Sort = Sort::new(":any");
static SERIAL: Sort = Sort { has_numbers: true, ..Sort::new(":serial") };
/// Those with one number stand for one term. One without a number is like no other.
pub static WILD: Form =
    Form { notation: Notation::parse(9, "?{1}").unwrap(), ..Form::new("?", &[&SERIAL], &ANY) };

/// How far down a term may have a wildcard.
pub const MAX_OPEN_DEPTH: usize = 500;

const HAS_WILD: u8 = 1;
const HAS_MAP: u8 = 2;
const HAS_MISFIT: u8 = 4;

/// Gives what is to stand for an open part at some depth, or `None` to have its parts looked at.
type Replace<'r> = &'r mut dyn FnMut(&mut Terms, Term, usize) -> Result<Option<Term>, OutOfWork>;

impl Sort {
    /// Not an operator, and nothing that only holds terms together, as the later arguments do.
    pub fn may_be_wild(&self) -> bool {
        self != &OP && !self.name.contains(':')
    }
}

impl Terms {
    pub fn wild(&mut self, number: usize) -> Term {
        let number = self.int(number.try_into().expect("the work budget is smaller"));
        self.make(&WILD, &[number])
    }

    pub fn unnumbered_wild(&mut self) -> Term {
        self.make(&WILD, &[])
    }

    pub fn is_wild(&self, term: Term) -> bool {
        self.args(term, &WILD).is_some()
    }

    pub fn has_wilds(&self) -> bool {
        self.has_wilds
    }

    #[inline]
    pub fn is_open(&mut self, term: Term) -> bool {
        self.has_wilds && self.traits(term) & HAS_WILD != 0
    }

    /// A map can have entries that do not count, so what is alike to this term can have anything.
    pub(crate) fn has_map(&mut self, term: Term) -> bool {
        self.has_laws() && self.traits(term) & HAS_MAP != 0
    }

    fn may_stand_for(&self, term: Term, sort: &Sort) -> bool {
        self.has_sort(term, sort)
            || self.is_wild(term)
            || sort == &OP && matches!(term.kind(), Kind::Operator(_))
    }

    /// It does not look into collections, which only a file or a side condition can make.
    pub(crate) fn is_well_sorted(&mut self, term: Term, sort: &Sort) -> bool {
        self.may_stand_for(term, sort) && self.traits(term) & HAS_MISFIT == 0
    }

    fn traits(&mut self, term: Term) -> u8 {
        let Some(at) = term.node_index() else { return 0 };
        while self.traits.len() <= at {
            let node = self.node(Term::node(self.traits.len())).expect("an older node");
            let own = match node.form.law {
                Some(Law::Map(_)) => HAS_MAP,
                _ => u8::from(node.form == &WILD),
            };
            let is_free =
                node.form.shape == Shape::Set || node.form == &BRANCH || node.form == &WILD;
            let fits = is_free
                || node
                    .args
                    .iter()
                    .zip(node.form.args)
                    .all(|(&arg, sort)| self.may_stand_for(arg, sort));
            let own = if fits { own } else { own | HAS_MISFIT };
            let parts = node.parts().into_iter().filter_map(Term::node_index);
            self.traits.push(parts.fold(own, |all, part| all | self.traits[part]));
        }
        self.traits[at]
    }

    /// For an open term: whether a wildcard, and not its parts, must stand for it in a table.
    pub(crate) fn is_opaque(&self, Node { form, args }: Node) -> bool {
        form.law.is_some()
            || form.shape == Shape::Set
            || form.shape == Shape::Operation && self.is_wild(args[0])
    }

    /// `term`, with what `replace` gives for its open parts, from the left and from the top.
    pub fn replace_open(
        &mut self,
        term: Term,
        depth: usize,
        replace: Replace,
    ) -> Result<Term, OutOfWork> {
        if !self.is_open(term) {
            return Ok(term);
        }
        self.spend(if depth < MAX_OPEN_DEPTH { 1 } else { u64::MAX })?;
        if let Some(new) = replace(self, term, depth)? {
            return Ok(new);
        }
        let Node { form, mut args } = self.node(term).expect("it is open");
        for arg in &mut args {
            *arg = self.replace_open(*arg, depth + 1, replace)?;
        }
        Ok(self.make(form, &args))
    }

    /// A term that has every instance of `term`, and no wildcard inside a form with a law. Its
    /// wildcards are numbered as they come, after the `count` that there are already.
    pub fn generalised(&mut self, term: Term, count: &mut usize) -> Result<Term, OutOfWork> {
        let mut known = HashMap::default();
        self.replace_open(term, 0, &mut |terms, part, _| {
            let node = terms.node(part).expect("it is open");
            if node.form != &WILD && !terms.is_opaque(node) {
                return Ok(None);
            }
            let number = *known.entry(part).or_insert(*count + 1);
            *count = number.max(*count);
            Ok(Some(terms.wild(number)))
        })
    }
}
