//! The name space of steps or of `def`s.
//!
//! Programs number what they write: `s1`, `s2`, `$T17`. Such a name is found by its number in an
//! array, which touches memory in order. A hash table would miss the cache on each new name.

use crate::term::Names;

const MAX_FAMILIES: usize = 12;
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Default)]
pub struct Identifiers {
    /// All of them. Only those that are in no family are hashed.
    names: Names,
    /// For a prefix, which name each number makes.
    families: Vec<(u64, Vec<u32>)>,
    /// Whether a numbered name is hashed, as one is whose number was far ahead of the rest.
    has_strays: bool,
}

/// The prefix of a name such as `s17`, packed into a word after a leading 1, and its number.
/// `None` unless the two determine the name.
#[inline(always)]
fn split(name: &[u8]) -> Option<(u64, usize)> {
    let (mut prefix, mut rest) = (1_u64, name);
    while let [byte @ (..=b'0' | b':'..), later @ ..] = rest {
        (prefix, rest) = (prefix.checked_mul(256)? | u64::from(*byte), later);
    }
    let mut number = (1..=9).contains(&rest.len()).then_some(0)?;
    // A loop of fixed length is unrolled.
    for byte in (0..9).map_while(|at| rest.get(at)) {
        number = number * 10 + byte.is_ascii_digit().then(|| usize::from(byte - b'0'))?;
    }
    Some((prefix, number))
}

impl Identifiers {
    #[expect(clippy::len_without_is_empty, reason = "it numbers the next name")]
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn get(&self, at: usize) -> &str {
        self.names.get(at)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|at| self.get(at))
    }

    #[inline(always)]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        split(name).and_then(|numbered| self.in_family(numbered)).or_else(|| self.names.find(name))
    }

    #[inline(always)]
    fn in_family(&self, (prefix, number): (u64, usize)) -> Option<usize> {
        let (_, by_number) = self.families.iter().find(|family| family.0 == prefix)?;
        by_number.get(number).filter(|&&at| at != ABSENT).map(|&at| at as usize)
    }

    /// The number of `name`, which must be UTF-8, and whether it is new.
    #[inline(always)]
    pub fn intern(&mut self, name: &[u8]) -> (usize, bool) {
        let Some(numbered) = split(name) else { return self.names.intern(name) };
        let stray = || self.has_strays.then(|| self.names.find(name))?;
        match self.in_family(numbered).or_else(stray) {
            Some(at) => (at, false),
            None => (self.add(name, numbered), true),
        }
    }

    fn add(&mut self, name: &[u8], (prefix, number): (u64, usize)) -> usize {
        let next = self.len();
        let at = self.families.iter().take_while(|family| family.0 != prefix).count();
        if at == MAX_FAMILIES || number > 4 * next + 256 {
            self.has_strays = true;
            return self.names.intern(name).0;
        } else if at == self.families.len() {
            self.families.push((prefix, Vec::new()));
        }
        let by_number = &mut self.families[at].1;
        if number >= by_number.len() {
            by_number.resize(number + 64, ABSENT);
        }
        by_number[number] = u32::try_from(next).expect("fewer names than bytes");
        self.names.push_unindexed(name);
        next
    }
}
