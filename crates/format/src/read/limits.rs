//! How much a file may ask of the checker.

use super::Fault;
use super::error::Read;

/// Past any of these the verdict is `unchecked`. Nothing in a file can change them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Bytes in a file. Values above [`Limits::BYTES_CEILING`] count as that.
    pub max_bytes: u64,
    /// Brackets open at once.
    pub max_depth: usize,
    /// Digits in one number.
    pub max_digits: usize,
    /// Units of work that side conditions and unions may take for each byte of the file. Every
    /// file counts as a mebibyte longer than it is.
    pub work_per_byte: u64,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { max_bytes: 1 << 30, max_depth: 1_000_000, max_digits: 1_000_000, work_per_byte: 4 }
    }
}

impl Limits {
    /// The largest file that 32-bit positions and term ids can serve.
    pub const BYTES_CEILING: u64 = 1 << 31;

    /// The most bytes that a file may have.
    pub fn byte_limit(&self) -> u64 {
        self.max_bytes.min(Limits::BYTES_CEILING)
    }

    pub(crate) fn admit(&self, bytes: u64) -> Read<()> {
        let limit = self.byte_limit();
        if bytes <= limit { Ok(()) } else { Err(Fault::TooLarge { limit }.at(0..0)) }
    }

    /// The units of work that a text file of this many bytes may take.
    pub fn work_budget(&self, bytes: usize) -> u64 {
        // A unit makes at most one term, and the cap leaves ids for those that the text spells out.
        (bytes as u64 + (1 << 20)).saturating_mul(self.work_per_byte).min(1 << 28)
    }
}
