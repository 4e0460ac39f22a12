//! Interning: each distinct value gets the next number.

use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash};
use core::ops::Range;

use foldhash::fast::RandomState;
use hashbrown::HashTable;

use super::Form;

/// Finds values that live in a vector elsewhere. The hash is seeded afresh in each process, so a
/// file cannot be crafted to collide; numbering never depends on it.
#[derive(Clone, Default)]
pub struct Index {
    /// Position and hash: growing the table then never visits the values.
    table: HashTable<(u32, u32)>,
    seed: RandomState,
}

fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index {
    pub fn hash(&self, value: impl Hash) -> u32 {
        (self.seed.hash_one(value) >> 32) as u32
    }

    /// Files count upwards, so nodes whose arguments differ only in their last two bits come close
    /// together. Those start from one place in the table, which is then in the cache, and differ
    /// in the top bits of their hashes.
    pub fn hash_of_node(&self, form: &Form, [a, b, c]: [u32; 3]) -> u32 {
        self.hash((form, a >> 2, b >> 2, c >> 2)) ^ (a % 4 + b % 4 * 4 + c % 4 * 16) << 26
    }

    pub fn find(&self, value: impl Hash, is_at: impl Fn(usize) -> bool) -> Option<usize> {
        let hash = self.hash(value);
        let found = self.table.find(widen(hash), |&(at, h)| h == hash && is_at(at as usize));
        found.map(|&(at, _)| at as usize)
    }

    /// The position of the value with this hash. If it is new that is `next`, and the caller
    /// must put it there.
    pub fn intern(&mut self, hash: u32, next: usize, is_at: impl Fn(usize) -> bool) -> usize {
        let same = |&(at, h): &(u32, u32)| h == hash && is_at(at as usize);
        let entry = self.table.entry(widen(hash), same, |&(_, h)| widen(h));
        entry.or_insert((u32::try_from(next).expect("fewer than 2^32 values"), hash)).get().0
            as usize
    }
}

/// A name space. Names are UTF-8, which the readers have verified.
#[derive(Clone, Default)]
pub struct Names {
    text: Vec<u8>,
    ends: Vec<u32>,
    index: Index,
}

fn span(ends: &[u32], at: usize) -> Range<usize> {
    at.checked_sub(1).map_or(0, |before| ends[before] as usize)..ends[at] as usize
}

impl Names {
    #[expect(clippy::len_without_is_empty, reason = "it numbers the next name")]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, at: usize) -> &str {
        str::from_utf8(self.bytes(at)).expect("a name in UTF-8")
    }

    fn bytes(&self, at: usize) -> &[u8] {
        &self.text[span(&self.ends, at)]
    }

    pub fn find(&self, name: &[u8]) -> Option<usize> {
        self.index.find(name, |at| self.bytes(at) == name)
    }

    /// The number of `name`, and whether it is new.
    pub fn intern(&mut self, name: &[u8]) -> (usize, bool) {
        let next = self.len();
        let at = self
            .index
            .intern(self.index.hash(name), next, |at| &self.text[span(&self.ends, at)] == name);
        if at == next {
            self.push_unindexed(name);
        }
        (at, at == next)
    }

    /// Gives the next number to a name that its owner will find by other means.
    #[inline]
    pub fn push_unindexed(&mut self, name: &[u8]) {
        self.text.extend_from_slice(name);
        self.ends.push(u32::try_from(self.text.len()).expect("less than 4 GiB of names"));
    }
}
