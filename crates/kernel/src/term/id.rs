//! The 32-bit name of a term.

/// A term. Within one [`Terms`](super::Terms), equal terms have equal ids.
///
/// The top three bits say what it is. Small numbers, variables and operators need no node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(pub(super) u32);

/// A [`Term`] taken apart. Each index counts within its own kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Node(usize),
    Small(i64),
    Big(usize),
    Variable(usize),
    Operator(usize),
    None,
}

const ROOM: u32 = 1 << 29;
const ZERO_AT: i64 = 1 << 28;

impl Term {
    /// No term: an unused argument, an unbound metavariable, or the empty set.
    pub const NONE: Term = Term(u32::MAX);
    pub const ZERO: Term = Term(ROOM + ROOM / 2);

    /// The limits on a file's size and work keep every index in range.
    fn tagged(tag: u32, index: usize) -> Term {
        let index = u32::try_from(index).ok().filter(|&index| index < ROOM);
        Term(tag * ROOM + index.expect("fewer than 2^29 terms of a kind"))
    }

    pub fn node(index: usize) -> Term {
        Term::tagged(0, index)
    }

    /// For the tables of the built-in systems, which are made ahead of time.
    pub const fn from_bits(bits: u32) -> Term {
        Term(bits)
    }

    pub fn bits(self) -> u32 {
        self.0
    }

    pub fn small(n: i64) -> Option<Term> {
        let index = u32::try_from(n.checked_add(ZERO_AT)?).ok()?;
        (index < ROOM).then(|| Term(ROOM + index))
    }

    pub fn big(index: usize) -> Term {
        Term::tagged(2, index)
    }

    pub(super) fn variable(index: usize) -> Term {
        Term::tagged(3, index)
    }

    pub(crate) fn operator(index: usize) -> Term {
        Term::tagged(4, index)
    }

    pub fn kind(self) -> Kind {
        let index = self.0 % ROOM;
        match self.0 / ROOM {
            0 => Kind::Node(index as usize),
            1 => Kind::Small(i64::from(index) - ZERO_AT),
            2 => Kind::Big(index as usize),
            3 => Kind::Variable(index as usize),
            4 => Kind::Operator(index as usize),
            _ => Kind::None,
        }
    }

    pub fn node_index(self) -> Option<usize> {
        (self.0 < ROOM).then_some(self.0 as usize)
    }

    pub fn is_number(self) -> bool {
        matches!(self.kind(), Kind::Small(_) | Kind::Big(_))
    }

    pub fn is_variable(self) -> bool {
        matches!(self.kind(), Kind::Variable(_))
    }
}
