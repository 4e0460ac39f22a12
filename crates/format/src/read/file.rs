//! Opens a file in whichever form its first bytes say it has.

use std::borrow::Cow;

use super::error::Read;
use super::{Contents, Document, Limits, Loaded, binary, decode, read};

/// The text that the document's or the error's places are in, which is empty for a binary file.
pub fn open<'a>(
    bytes: &'a [u8],
    limits: &Limits,
    contents: Contents,
    loaded: Loaded,
) -> (Cow<'a, [u8]>, Read<Document>) {
    if binary::is_binary(bytes) {
        return (Cow::default(), binary::read(bytes, limits, contents, loaded, None));
    }
    let text = decode(bytes);
    let document =
        limits.admit(bytes.len() as u64).and_then(|()| read(&text, limits, contents, loaded));
    (text, document)
}
