//! Cuts a text into pieces as it is read, so that the whole is never held.

use std::io::Read;

/// Small enough to stay in the processor's cache from when it is copied until it is read.
const PIECE: usize = 1 << 17;

/// Each piece but the last ends before a line that seems to begin an item. The reader gives up if
/// it does not, or if the pieces come to less than the file, as they do when reading fails.
pub fn pieces(mut source: impl Read) -> impl Iterator<Item = Vec<u8>> {
    let mut rest = Vec::new();
    std::iter::from_fn(move || {
        let mut piece = std::mem::take(&mut rest);
        loop {
            let searched = piece.len();
            piece.try_reserve(PIECE).ok()?;
            if source.by_ref().take(PIECE as u64).read_to_end(&mut piece).ok()? < PIECE {
                return (!piece.is_empty()).then_some(piece);
            } else if let Some(cut) = last_item_line(&piece[searched..]) {
                rest = piece.split_off(searched + cut);
                return Some(piece);
            }
        }
    })
}

fn last_item_line(text: &[u8]) -> Option<usize> {
    let mut start = text.len();
    text.rsplit(|&byte| byte == b'\n').find_map(|line| {
        let (at, line) = (start - line.len(), line.trim_ascii_start());
        start = at.checked_sub(1)?;
        let keywords: [&[u8]; 3] = [b"(step ", b"(def ", b"(theorem "];
        keywords.iter().any(|keyword| line.starts_with(keyword)).then_some(at)
    })
}
