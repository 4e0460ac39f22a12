//! The binary form of certificates and statements. `docs/reference/binary.md` gives its layout.

pub(crate) mod citations;
mod decoder;

pub mod input;
pub mod tables;
pub mod wire;

pub use decoder::read;

/// Whether the bytes begin with the magic number, which no text does.
pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(&wire::MAGIC)
}
