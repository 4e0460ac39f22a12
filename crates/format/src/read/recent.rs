//! Files say the same things over and over, and mostly close together. Within a file, the same text
//! in the same sort is the same term, so it need not be read again.

use super::ticket::Ticket;

/// As many as the top nine bits of a hash can tell apart.
const SLOTS: usize = 512;

/// Texts with their sorts and terms. A new one takes the slot of an old one, so texts that are made
/// to collide cost no more than new ones.
pub struct Recent<Text>(Box<[(Text, usize, Ticket); SLOTS]>);

impl<Text: Copy + Default> Recent<Text> {
    pub fn new() -> Recent<Text> {
        Recent(Box::new([(Text::default(), usize::MAX, Ticket::NONE); SLOTS]))
    }

    /// The one slot for a text that begins with this word.
    #[inline(always)]
    pub fn slot(&mut self, word: u64, sort: usize) -> &mut (Text, usize, Ticket) {
        let hash = (word ^ sort as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        &mut self.0[(hash >> 55) as usize]
    }
}

pub fn first_word(text: &[u8]) -> u64 {
    text.first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes))
}
