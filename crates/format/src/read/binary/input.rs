//! Takes one value at a time from the bytes, and never allocates.

use std::fmt::Display;
use std::hint::select_unpredictable;

use bincode::error::DecodeError;
use serde::Deserialize;

use super::wire::{CONFIG, MAGIC, Record, TWO_BYTES_FOLLOW, VERSION, common_record};
use crate::read::error::Read;
use crate::read::{Fault, ReadError, quoted};

pub struct Input<'a> {
    rest: &'a [u8],
    length: usize,
    /// How many bytes were left before the last value.
    mark: usize,
}

impl<'a> Input<'a> {
    /// Reads the magic number and the version.
    pub fn open(bytes: &'a [u8]) -> Read<Input<'a>> {
        let mut input = Input { rest: bytes, length: bytes.len(), mark: bytes.len() };
        input.require(input.rest.starts_with(&MAGIC), "the magic number is missing")?;
        input.rest = &bytes[MAGIC.len()..];
        match input.next::<u32>()? {
            VERSION => Ok(input),
            0 => Err(input.broken("there is no version 0")),
            later => Err(Fault::LaterVersion { version: quoted(later.to_string()) }.at(0..0)),
        }
    }

    #[inline(never)]
    pub fn next<T: Deserialize<'a>>(&mut self) -> Read<T> {
        self.mark = self.rest.len();
        match bincode::serde::borrow_decode_from_slice(self.rest, CONFIG) {
            Ok((value, length)) => {
                self.rest = &self.rest[length..];
                Ok(value)
            }
            Err(error) => Err(self.undecodable(error)),
        }
    }

    #[inline(always)]
    pub fn record(&mut self) -> Read<Record<'a>> {
        let Some((record, length)) = common_record(self.rest) else { return self.next() };
        (self.mark, self.rest) = (self.rest.len(), &self.rest[length..]);
        Ok(record)
    }

    pub fn remaining(&self) -> usize {
        self.rest.len()
    }

    /// The same as `next::<u32>`. Operands are most of a file, and whether one takes one byte or
    /// three is hard to predict, so those two are told apart without a branch.
    #[inline(always)]
    pub fn distance(&mut self) -> Read<u32> {
        let &[first @ ..=TWO_BYTES_FOLLOW, low, high, ..] = self.rest else { return self.next() };
        let long = (u16::from_le_bytes([low, high]), 3);
        let (value, length) =
            select_unpredictable(first == TWO_BYTES_FOLLOW, long, (u16::from(first), 1));
        (self.mark, self.rest) = (self.rest.len(), &self.rest[length..]);
        Ok(value.into())
    }

    pub fn finish(&mut self) -> Read<()> {
        self.mark = self.rest.len();
        self.require(self.rest.is_empty(), "there are bytes after the last record")
    }

    #[inline(always)]
    pub fn require(&self, holds: bool, otherwise: &str) -> Read<()> {
        if holds { Ok(()) } else { Err(self.broken(otherwise)) }
    }

    /// The entry of a header table that the last value refers to.
    #[inline(always)]
    pub fn entry<'t, T>(&self, table: &'t [T], at: u32, what: &str) -> Read<&'t T> {
        let absent = move || self.broken(format_args!("the header has no {what} {at}"));
        table.get(at as usize).ok_or_else(absent)
    }

    /// An error at the last value.
    #[cold]
    pub fn broken(&self, reason: impl Display) -> Box<ReadError> {
        Fault::Binary { at: self.length - self.mark, reason: reason.to_string() }.at(0..0)
    }

    #[cold]
    fn undecodable(&self, error: DecodeError) -> Box<ReadError> {
        self.broken(match error {
            DecodeError::UnexpectedEnd { .. } => "the file is cut short",
            DecodeError::Utf8 { .. } => "a string is not UTF-8",
            DecodeError::InvalidIntegerType { .. } => "an integer is too wide for its field",
            _ => "a tag has no meaning",
        })
    }
}
