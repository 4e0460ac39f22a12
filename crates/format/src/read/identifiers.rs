//! The name space of steps or of `def`s.
//!
//! Programs number what they write: `s1`, `s2`, `$T17`. Such a name is found by its number in an
//! array, which touches memory in order. A hash table would miss the cache on each new name.

use std::fmt::Write;
use std::ops::Range;
use std::sync::OnceLock;

use super::numbered::{Stem, split};
use crate::term::Names;

const MAX_FAMILIES: usize = 12;
const ABSENT: u32 = u32::MAX;

/// The names that are one prefix followed by a number.
#[derive(Clone)]
struct Family {
    prefix: u64,
    by_number: Vec<u32>,
    /// Whether any is hashed instead, because its number was too far ahead of the rest.
    has_strays: bool,
}

/// Names, one after another.
#[derive(Clone, Default)]
struct Spelling {
    text: String,
    ends: Vec<u32>,
}

impl Spelling {
    fn get(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
            ..self.ends[at] as usize]
    }

    #[inline]
    fn end_name(&mut self) {
        self.ends.push(u32::try_from(self.text.len()).expect("less than 4 GiB of names"));
    }

    fn push_runs(&mut self, runs: &[(u64, Range<u32>)]) {
        for (prefix, numbers) in runs {
            let packed = prefix.to_be_bytes();
            let stem = String::from_utf8_lossy(&packed[prefix.leading_zeros() as usize / 8 + 1..]);
            for number in numbers.clone() {
                let _ = write!(self.text, "{stem}{number}");
                self.end_name();
            }
        }
    }
}

#[derive(Clone, Default)]
pub struct Identifiers {
    count: usize,
    first: Spelling,
    /// The names after those, as prefixes and numbers. They are spelt when one is asked for.
    runs: Vec<(u64, Range<u32>)>,
    spelt_runs: OnceLock<Spelling>,
    families: Vec<Family>,
    /// The other names, and which name each of those is.
    hashed: Names,
    hashed_ids: Vec<u32>,
}

impl Identifiers {
    #[expect(clippy::len_without_is_empty, reason = "it numbers the next name")]
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn get(&self, at: usize) -> &str {
        let Some(later) = at.checked_sub(self.first.ends.len()) else { return self.first.get(at) };
        let spell = || {
            let mut spelling = Spelling::default();
            spelling.push_runs(&self.runs);
            spelling
        };
        self.spelt_runs.get_or_init(spell).get(later)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|at| self.get(at))
    }

    #[inline(always)]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        let hashed = || self.hashed.find(name).map(|hashed| self.hashed_ids[hashed] as usize);
        split(name).and_then(|numbered| self.in_family(numbered)).or_else(hashed)
    }

    #[inline(always)]
    fn in_family(&self, (prefix, number): (u64, usize)) -> Option<usize> {
        let family = self.families.iter().find(|family| family.prefix == prefix)?;
        family.by_number.get(number).filter(|&&at| at != ABSENT).map(|&at| at as usize)
    }

    /// The number of `name`, which must be UTF-8, and whether it is new.
    #[inline(always)]
    pub fn intern(&mut self, name: &[u8]) -> (usize, bool) {
        let numbered = split(name);
        if let Some(at) = numbered.and_then(|numbered| self.in_family(numbered)) {
            (at, false)
        } else if numbered.is_some_and(|(prefix, number)| self.push_near(prefix, number)) {
            (self.count - 1, true)
        } else {
            self.intern_slowly(name)
        }
    }

    fn intern_slowly(&mut self, name: &[u8]) -> (usize, bool) {
        let next = u32::try_from(self.len()).expect("fewer names than bytes");
        let at = match self.slot(name) {
            Some(slot) => {
                *slot = next.min(*slot);
                *slot
            }
            None => {
                let (hashed, new) = self.hashed.intern(name);
                self.hashed_ids.extend(new.then_some(next));
                self.hashed_ids[hashed]
            }
        };
        if at == next {
            self.first.push_runs(&std::mem::take(&mut self.runs));
            self.first.text.push_str(str::from_utf8(name).expect("a name in UTF-8"));
            self.first.end_name();
            self.count += 1;
        }
        (at as usize, at == next)
    }

    /// Adds the name that is `stem` and then `number`; false if it is taken.
    #[inline]
    pub fn push_numbered(&mut self, stem: &Stem, number: u32) -> bool {
        self.push_near(stem.prefix, number as usize)
            || self.intern(format!("{}{number}", stem.text()).as_bytes()).1
    }

    /// Adds a new name to its family without spelling it, if that is all it takes.
    #[inline]
    fn push_near(&mut self, prefix: u64, number: usize) -> bool {
        // `split` takes every name with a number in this range.
        let is_near = (1..100_000_000).contains(&number) && number <= 4 * self.count + 256;
        let family = self.families.iter_mut().find(|family| family.prefix == prefix);
        let Some(family) = family.filter(|family| is_near && !family.has_strays) else {
            return false;
        };
        if number >= family.by_number.len() {
            family.by_number.resize(number + 64, ABSENT);
        }
        let (slot @ &mut ABSENT, Ok(number)) =
            (&mut family.by_number[number], u32::try_from(number))
        else {
            return false;
        };
        *slot = u32::try_from(self.count).expect("fewer names than bytes");
        self.count += 1;
        self.spelt_runs.take();
        match self.runs.last_mut() {
            Some((known, run)) if *known == prefix && run.end == number => run.end += 1,
            _ => self.runs.push((prefix, number..number + 1)),
        }
        true
    }

    /// The name's place in its family, unless it belongs among the hashed names.
    #[inline]
    fn slot(&mut self, name: &[u8]) -> Option<&mut u32> {
        let (prefix, number) = split(name)?;
        let known = self.families.iter().position(|family| family.prefix == prefix);
        if known.is_none() && self.families.len() < MAX_FAMILIES {
            self.families.push(Family { prefix, by_number: Vec::new(), has_strays: false });
        }
        let family = self
            .families
            .iter_mut()
            .skip(known.unwrap_or(0))
            .find(|family| family.prefix == prefix)?;
        if number >= family.by_number.len() {
            if number > 4 * self.count + 256 {
                family.has_strays = true;
                return None;
            }
            family.by_number.resize(number + 64, ABSENT);
        }
        let slot = &mut family.by_number[number];
        (*slot != ABSENT || !family.has_strays || self.hashed.find(name).is_none()).then_some(slot)
    }
}
