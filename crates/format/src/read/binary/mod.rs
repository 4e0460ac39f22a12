//! The binary form of certificates and statements. `docs/reference/binary.md` gives its layout.

pub(crate) mod citations;
mod decoder;

pub mod input;
pub mod tables;
pub mod wire;

pub use decoder::read;

use super::Contents;

/// Whether the bytes begin with the magic number, which no text does.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&wire::MAGIC)
}

/// What a binary file says it holds, if it says so in a version that is known.
pub fn contents(bytes: &[u8]) -> Option<Contents> {
    input::Input::open(bytes).and_then(|mut input| input.next()).ok()
}
