//! What bincode writes. The order of every variant and field here is part of version 1.

use serde::{Deserialize, Serialize};

/// The first byte is not UTF-8, and the line ending shows a transfer that has rewritten those.
pub const MAGIC: [u8; 8] = *b"\x89certb\r\n";
pub const VERSION: u32 = 1;
pub const CONFIG: bincode::config::Configuration = bincode::config::standard();

/// As the first byte of an integer. A smaller one is the whole value.
pub const TWO_BYTES_FOLLOW: u8 = 251;

/// For the work budget, a byte counts as this many bytes of text.
pub const WEIGHT: usize = 16;

#[derive(Serialize, Deserialize)]
pub struct Header<'a> {
    pub system: &'a str,
    pub numbers: &'a str,
    /// In a statements file, the digest of a loaded system's rules.
    pub origin: Option<&'a str>,
}

/// How many of each the records hold.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    pub steps: u32,
    pub premises: u32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Name<'a> {
    Spelt(&'a str),
    /// A stem, then one more than the last number that a name of this name space had.
    Next {
        stem: u32,
    },
    Numbered {
        stem: u32,
        number: u32,
    },
}

#[derive(Serialize, Deserialize)]
pub enum Number<'a> {
    Small(i64),
    Big { negative: bool, little_endian: &'a [u8] },
}

/// Each record from `Number` to `Union` adds a term to the pool. An *operand* is a distance back
/// in the pool, 0 being its newest term. Lists follow their record, so that none is ever collected.
#[derive(Serialize, Deserialize)]
pub enum Record<'a> {
    /// The padding is zeros, which buy work as a comment does in text.
    End {
        padding: &'a [u8],
    },
    Number(Number<'a>),
    Variable(&'a str),
    BuiltIn(&'a str),
    /// Then three [`Number`]s for each point.
    Operator {
        name: &'a str,
        points: u32,
    },
    /// Then an operand for each argument.
    Term {
        form: u32,
    },
    /// Then an operand for each element.
    Collection {
        form: u32,
        elements: u32,
    },
    /// Then two operands.
    Union {
        form: u32,
    },
    /// Then one operand.
    Def {
        name: Name<'a>,
        sort: u32,
    },
    /// Then an operand for each argument, and for each premise an `i32`: how many steps back it is.
    Step {
        name: Name<'a>,
        inference: u32,
        premises: u32,
    },
    /// Then an operand for each argument. Only a certificate's theorem has a step.
    Theorem {
        name: &'a str,
        form: u32,
        step: Option<u32>,
    },
}

/// The records that make up most of a file, and their lengths. bincode gives the same, but hands
/// each value up through several layers of results, which takes longer than checking it.
#[inline(always)]
pub fn common_record(bytes: &[u8]) -> Option<(Record<'static>, usize)> {
    let small = |byte: u8| (byte < TWO_BYTES_FOLLOW).then_some(u32::from(byte));
    let next = |stem: u8| Some(Name::Next { stem: small(stem)? });
    Some(match *bytes {
        [5, form, ..] => (Record::Term { form: small(form)? }, 2),
        [8, 1, stem, sort, ..] => (Record::Def { name: next(stem)?, sort: small(sort)? }, 4),
        [9, 1, stem, inference, premises, ..] => {
            let (inference, premises) = (small(inference)?, small(premises)?);
            (Record::Step { name: next(stem)?, inference, premises }, 5)
        }
        _ => return None,
    })
}
