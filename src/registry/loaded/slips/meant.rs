//! The statements that a comment `# meant` exempts from warnings.

use std::ops::Range;

use super::offset;
use crate::kernel::load::words::words;

/// Their places in the text, in order.
pub struct Meant(Vec<Range<usize>>);

/// `# meant`, perhaps with a colon and a reason.
fn says_meant(comment: &str) -> bool {
    comment[1..].split(':').next().is_some_and(|first| first.trim() == "meant")
}

impl Meant {
    /// A comment is about the statement that it is in or whose line it ends, and else the next one.
    pub fn in_text(text: &str) -> Meant {
        let (mut spans, mut last, mut is_meant) = (Vec::new(), 0..0, false);
        for word in words(text) {
            let at = offset(text, word).expect("a word of the text");
            if word == ";" {
                last = last.end..at + 1;
                spans.extend(std::mem::take(&mut is_meant).then(|| last.clone()));
            } else if word.starts_with('#') && says_meant(word) {
                let between = text[last.end..at].trim_start_matches([' ', '\t']);
                if between.is_empty() && !last.is_empty() {
                    spans.push(last.clone());
                } else {
                    is_meant = true;
                }
            }
        }
        Meant(spans)
    }

    pub fn covers(&self, at: usize) -> bool {
        self.0.iter().any(|span| span.contains(&at))
    }
}
