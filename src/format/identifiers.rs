//! The name space of steps or of `def`s.
//!
//! Programs number what they write: `s1`, `s2`, `$T17`. Such a name is found by its number in an
//! array, which touches memory in order. A hash table would miss the cache on each new name.

use std::fmt::Write;
use std::ops::Range;
use std::sync::OnceLock;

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

/// A name's prefix, packed, and its number, if different names cannot give the same pair.
#[inline]
fn split(name: &[u8]) -> Option<(u64, usize)> {
    let (mut prefix, mut number, mut digits) = (1_u64, 0, 0);
    if name.len() > 15 {
        return None;
    }
    for &byte in name {
        match byte {
            b'0' if digits == 0 => prefix = prefix.checked_mul(256)? | u64::from(byte),
            b'0'..=b'9' => (number, digits) = (number * 10 + u64::from(byte - b'0'), digits + 1),
            _ if digits == 0 => prefix = prefix.checked_mul(256)? | u64::from(byte),
            _ => return None,
        }
    }
    Some((prefix, usize::try_from(number).ok().filter(|&number| number > 0)?))
}

/// The part of a numbered name before its number: at most seven bytes, none of them a digit.
pub struct Stem {
    text: String,
    prefix: u64,
}

impl Stem {
    pub fn new(text: &str) -> Option<Stem> {
        let (prefix, _) = split(format!("{text}1").as_bytes())?;
        Stem::suits(text).then(|| Stem { text: text.to_owned(), prefix })
    }

    fn suits(text: &str) -> bool {
        text.len() < 8 && !text.bytes().any(|byte| byte.is_ascii_digit())
    }

    /// The stem and the positive number that spell `name`, if there are such.
    pub fn split(name: &str) -> Option<(&str, u32)> {
        let (stem, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
        let number = digits.parse().ok().filter(|_| !digits.starts_with('0'))?;
        Stem::suits(stem).then_some((stem, number))
    }

    pub fn text(&self) -> &str {
        &self.text
    }
}

impl Identifiers {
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

    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        if let Some((prefix, number)) = split(name)
            && let Some(family) = self.families.iter().find(|family| family.prefix == prefix)
            && let Some(&at) = family.by_number.get(number).filter(|&&at| at != ABSENT)
        {
            return Some(at as usize);
        }
        self.hashed.find(name).map(|hashed| self.hashed_ids[hashed] as usize)
    }

    /// The number of `name`, which must be UTF-8, and whether it is new.
    #[inline]
    pub fn intern(&mut self, name: &[u8]) -> (usize, bool) {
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
            if !self.runs.is_empty() {
                self.first.push_runs(&std::mem::take(&mut self.runs));
            }
            self.first.text.push_str(str::from_utf8(name).expect("a name in UTF-8"));
            self.first.end_name();
            self.count += 1;
        }
        (at as usize, at == next)
    }

    /// Adds the name that is `stem` and then `number`; false if it is taken.
    #[inline]
    pub fn push_numbered(&mut self, stem: &Stem, number: u32) -> bool {
        // `split` takes every name with a number in this range.
        let is_near = (1..100_000_000).contains(&number) && number as usize <= 4 * self.count + 256;
        let family = self.families.iter_mut().find(|family| family.prefix == stem.prefix);
        let Some(family) = family.filter(|family| is_near && !family.has_strays) else {
            return self.intern(format!("{}{number}", stem.text).as_bytes()).1;
        };
        if number as usize >= family.by_number.len() {
            family.by_number.resize(number as usize + 64, ABSENT);
        }
        let slot @ &mut ABSENT = &mut family.by_number[number as usize] else { return false };
        *slot = u32::try_from(self.count).expect("fewer names than bytes");
        self.count += 1;
        self.spelt_runs.take();
        match self.runs.last_mut() {
            Some((prefix, run)) if *prefix == stem.prefix && run.end == number => run.end += 1,
            _ => self.runs.push((stem.prefix, number..number + 1)),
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
