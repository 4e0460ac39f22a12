//! The binary form of certificates and statements files. `docs/binary.md` gives its layout.

mod citations;
mod decoder;
mod encoder;
mod input;
mod tables;
mod wire;

pub use decoder::read;
pub use encoder::{pad, write};

use super::Contents;

/// Whether the bytes begin with the magic number, which no text does.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&wire::MAGIC)
}

/// What a binary file says it holds, if it says so in a version that is known.
pub fn contents(bytes: &[u8]) -> Option<Contents> {
    input::Input::open(bytes).and_then(|mut input| input.next()).ok()
}

#[cfg(test)]
mod tests;
