//! The name space of steps or of `def`s.
//!
//! Programs number what they write: `s1`, `s2`, `$T17`. Such a name is found by its number in an
//! array, which touches memory in order. A hash table would miss the cache on each new name.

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

#[derive(Clone, Default)]
pub struct Identifiers {
    text: String,
    ends: Vec<u32>,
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
        self.ends.len()
    }

    pub fn get(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
            ..self.ends[at] as usize]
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
            self.text.push_str(str::from_utf8(name).expect("a name in UTF-8"));
            self.ends.push(u32::try_from(self.text.len()).expect("less than 4 GiB of names"));
        }
        (at as usize, at == next)
    }

    /// Adds the name that is `stem` and then `number`; false if it is taken.
    #[inline]
    pub fn push_numbered(&mut self, stem: &Stem, number: u32) -> bool {
        let family = self.families.iter_mut().find(|family| family.prefix == stem.prefix);
        // `split` takes every name with a number in this range.
        let family =
            family.filter(|family| !family.has_strays && (1..100_000_000).contains(&number));
        let Some(slot @ &mut ABSENT) = family.and_then(|f| f.by_number.get_mut(number as usize))
        else {
            return self.intern(format!("{}{number}", stem.text).as_bytes()).1;
        };
        *slot = u32::try_from(self.ends.len()).expect("fewer names than bytes");
        // Too short to be worth a call to copy them.
        stem.text.chars().for_each(|c| self.text.push(c));
        itoa::Buffer::new().format(number).bytes().for_each(|digit| self.text.push(digit.into()));
        self.ends.push(u32::try_from(self.text.len()).expect("less than 4 GiB of names"));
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
            if number > 4 * self.ends.len() + 256 {
                family.has_strays = true;
                return None;
            }
            family.by_number.resize(number + 64, ABSENT);
        }
        let slot = &mut family.by_number[number];
        (*slot != ABSENT || !family.has_strays || self.hashed.find(name).is_none()).then_some(slot)
    }
}
