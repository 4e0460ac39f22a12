//! Canonical persistent sets of terms: hash-consed Patricia tries over ids.
//!
//! A set is [`Term::NONE`], a lone element, or a branch. Its shape depends on its elements alone,
//! so equal sets have equal ids. Recursion here is at most 32 deep, one level per bit.

use alloc::vec::Vec;

use super::{Form, OutOfWork, Shape, Sort, Term, Terms};

static SET: Sort = Sort::new("set");
/// Two smaller sets, and in place of a third term the *split*: the least id that belongs in the
/// second. In binary that is the elements' common prefix, a 1, and 0s. Ids 4 and 7 split at 6.
pub(super) static BRANCH: Form = Form::new("branch", &[&SET, &SET], &SET);

fn lowest_bit(split: u32) -> u32 {
    split & split.wrapping_neg()
}

/// The split between two different keys.
fn split_of(a: u32, b: u32) -> u32 {
    let bit = 1 << (a ^ b).ilog2();
    (a | bit) & !(bit - 1)
}

impl Terms {
    /// A key within the range of a set that is not empty, and the bit at which it branches.
    fn range(&self, set: Term) -> (u32, u32) {
        self.args(set, &BRANCH).map_or((set.0, 0), |[.., split]| (split.0, lowest_bit(split.0)))
    }

    /// The set of `sorted`, which must be increasing.
    fn of_sorted(&mut self, sorted: &[Term]) -> Term {
        let [first, .., last] = sorted else { return *sorted.first().unwrap_or(&Term::NONE) };
        let split = split_of(first.0, last.0);
        let (low, high) = sorted.split_at(sorted.partition_point(|element| element.0 < split));
        let args = [self.of_sorted(low), self.of_sorted(high), Term(split)];
        self.make(&BRANCH, &args)
    }

    pub fn union(&mut self, a: Term, b: Term) -> Result<Term, OutOfWork> {
        if a == b || a == Term::NONE || b == Term::NONE {
            return Ok(a.min(b));
        }
        self.spend(1)?;
        let (wide, narrow) = if self.range(a).1 >= self.range(b).1 { (a, b) } else { (b, a) };
        let ((split, bit), (key, _)) = (self.range(wide), self.range(narrow));
        let Some([low, high, _]) = self.args(wide, &BRANCH).filter(|_| (key ^ split) / 2 < bit)
        else {
            let [low, high] = if split < key { [wide, narrow] } else { [narrow, wide] };
            return Ok(self.make(&BRANCH, &[low, high, Term(split_of(split, key))]));
        };
        let Some([low2, high2, _]) = self.args(narrow, &BRANCH).filter(|_| key == split) else {
            let mut args = [low, high, Term(split)];
            let side = usize::from(key >= split);
            args[side] = self.union(args[side], narrow)?;
            return Ok(if args[..2] == [low, high] { wide } else { self.make(&BRANCH, &args) });
        };
        if let Some(&known) = self.unions.get(&[a, b]) {
            return Ok(known);
        }
        let args = [self.union(low, low2)?, self.union(high, high2)?, Term(split)];
        let union = self.make(&BRANCH, &args);
        self.unions.insert([a, b], union);
        Ok(union)
    }

    /// The smaller elements and the larger, of a set that has two or more.
    pub fn halves(&self, set: Term) -> Option<[Term; 2]> {
        self.args(set, &BRANCH).map(|[low, high, _]| [low, high])
    }

    pub fn contains(&self, mut set: Term, element: Term) -> bool {
        while let Some([low, high, split]) = self.args(set, &BRANCH) {
            set = if element < split { low } else { high };
        }
        set == element
    }

    pub fn remove(&mut self, set: Term, element: Term) -> Result<Term, OutOfWork> {
        let Some(mut args) = self.args(set, &BRANCH) else {
            return Ok(if set == element { Term::NONE } else { set });
        };
        self.spend(1)?;
        let side = usize::from(element >= args[2]);
        args[side] = self.remove(args[side], element)?;
        Ok(if args[side] == Term::NONE { args[1 - side] } else { self.make(&BRANCH, &args) })
    }

    /// The elements of a set, in increasing order.
    pub fn elements(&self, set: Term) -> impl Iterator<Item = Term> {
        let (mut next, mut later) = (Some(set).filter(|&set| set != Term::NONE), Vec::new());
        core::iter::from_fn(move || {
            let mut set = next.take().or_else(|| later.pop())?;
            while let Some([low, high, _]) = self.args(set, &BRANCH) {
                later.push(high);
                set = low;
            }
            Some(set)
        })
    }

    /// The table, or other term of [`Shape::Set`], with these elements.
    pub fn collection(&mut self, form: &'static Form, mut elements: Vec<Term>) -> Term {
        elements.sort_unstable();
        elements.dedup();
        let set = self.of_sorted(&elements);
        self.make(form, &[set])
    }

    /// The set inside a collection.
    pub fn set_of(&self, collection: Term) -> Option<Term> {
        self.node(collection).filter(|node| node.form.shape == Shape::Set).map(|node| node.args[0])
    }

    /// Whether both are collections, and the first has no element that the second lacks.
    pub fn is_part_of(&mut self, part: Term, whole: Term) -> Result<bool, OutOfWork> {
        let (Some(part), Some(whole)) = (self.set_of(part), self.set_of(whole)) else {
            return Ok(false);
        };
        if part != Term::NONE && self.halves(part).is_none() {
            return Ok(self.contains(whole, part));
        }
        Ok(self.union(part, whole)? == whole)
    }

    /// The union of two collections of one form.
    pub fn join(&mut self, form: &'static Form, a: Term, b: Term) -> Result<Term, OutOfWork> {
        let [left, right] = [a, b].map(|part| self.args(part, form).expect("a collection")[0]);
        let set = self.union(left, right)?;
        let fresh = Term::node(self.node_count());
        let joined = self.make(form, &[set]);
        if joined == fresh {
            self.joins.push([joined, a, b]);
        }
        Ok(joined)
    }

    /// The two collections that this one was first made from. Writers use it to keep sharing.
    pub fn parts(&self, collection: Term) -> Option<[Term; 2]> {
        let at = self.joins.binary_search_by_key(&collection, |join| join[0]).ok()?;
        Some([self.joins[at][1], self.joins[at][2]])
    }
}
