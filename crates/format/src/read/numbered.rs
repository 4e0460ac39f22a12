//! Names that are a prefix and a number, such as `s17`.

/// The prefix and the number of a name such as `s17`. The prefix's bytes are packed into a word
/// after a leading 1. `None` unless the pair determines the name: `s017` has the prefix `s0`.
#[inline(always)]
pub fn split(name: &[u8]) -> Option<(u64, usize)> {
    let Some((digits, number)) = short_number(name) else { return split_by_bytes(name) };
    let prefix = name[..name.len() - digits].iter().try_fold(1_u64, |prefix, &byte| {
        (prefix >> 56 == 0 && !matches!(byte, b'1'..=b'9')).then_some(prefix << 8 | u64::from(byte))
    });
    Some((prefix?, number))
}

/// How many digits end `name`, and their value, if there are one to seven and the first is not 0.
/// It takes all the digits at once, because a loop over them was a sixth of the time to read.
#[inline(always)]
fn short_number(name: &[u8]) -> Option<(usize, usize)> {
    const EACH: u64 = u64::MAX / 255;
    // The name's last eight bytes, with the last one highest and zeros before a shorter name.
    let tail = match name.last_chunk() {
        Some(&bytes) => u64::from_le_bytes(bytes),
        None => {
            let [head, end] = [name.first_chunk()?, name.last_chunk()?]
                .map(|&bytes| u64::from(u32::from_le_bytes(bytes)));
            end << 32 | head << (64 - 8 * name.len())
        }
    };
    let values = tail ^ (EACH * u64::from(b'0'));
    let others = (((values & (EACH * 0x7f)) + EACH * 0x76) | values) & (EACH << 7);
    let digits = others.leading_zeros() as usize / 8;
    if !(1..8).contains(&digits) || name[name.len() - digits] == b'0' {
        return None;
    }
    // Neighbours merge into pairs, then fours, then the whole.
    let ones = values & (u64::MAX << (64 - 8 * digits));
    let pairs = (ones.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    Some((digits, (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as usize))
}

#[inline(never)]
pub fn split_by_bytes(name: &[u8]) -> Option<(u64, usize)> {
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
    pub(super) prefix: u64,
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
