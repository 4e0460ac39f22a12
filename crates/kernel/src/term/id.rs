//! The 32-bit name of a term.

use super::OutOfWork;

/// A term. Within one [`Terms`](super::Terms), equal terms have equal ids.
///
/// The top three bits say what it is. Small numbers, variables and operators need no node. A
/// name or an atom is a variable that also has the number of its name space.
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
/// There are so many name spaces of names, from 1 on, and then as many of atoms.
pub const SPACES: u8 = 16;
const SPACE: u32 = ROOM / SPACES as u32;

/// The names that have no spelling. They fill the upper half of each name space.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Made {
    Fresh,
    /// Holds a binder's place while it is being renamed.
    Spare,
    Canonical,
}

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

    pub(crate) fn variable(index: usize) -> Term {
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
            5 | 6 => Kind::Variable((index % SPACE) as usize),
            _ => Kind::None,
        }
    }

    pub fn node_index(self) -> Option<usize> {
        (self.0 < ROOM).then_some(self.0 as usize)
    }

    pub fn is_number(self) -> bool {
        matches!(self.kind(), Kind::Small(_) | Kind::Big(_))
    }

    /// The variable with the same spelling in another name space, where 0 is that of `variable`.
    /// `None` if there are too many names.
    pub fn in_space(self, space: u8) -> Option<Term> {
        let Kind::Variable(index) = self.kind() else { return None };
        let index = u32::try_from(index).ok()?;
        let Some(before) = space.checked_sub(1) else { return Some(Term(3 * ROOM + index)) };
        (index < SPACE / 2).then(|| Term(5 * ROOM + u32::from(before) * SPACE + index))
    }

    pub(super) fn made(kind: Made, space: u8, number: usize) -> Result<Term, OutOfWork> {
        let index = u32::try_from(3 * number + kind as usize).ok().filter(|&it| it < SPACE / 2);
        let first = Term::variable(0).in_space(space).ok_or(OutOfWork)?;
        Ok(Term(first.0 + SPACE / 2 + index.ok_or(OutOfWork)?))
    }

    pub fn space(self) -> u8 {
        let before = self.0.wrapping_sub(5 * ROOM) / SPACE;
        u8::try_from(before + 1).ok().filter(|&space| space <= 2 * SPACES).unwrap_or(0)
    }

    /// Whether a binder of it can be renamed.
    pub fn is_name(self) -> bool {
        self.0 / ROOM == 5
    }

    /// Such as a label. It is never free, and never bound.
    pub fn is_atom(self) -> bool {
        self.0 / ROOM == 6
    }

    pub fn is_variable(self) -> bool {
        matches!(self.kind(), Kind::Variable(_))
    }
}
