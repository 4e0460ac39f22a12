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

    /// The same where a `;` need not end a statement.
    pub fn around(text: &str, statements: impl Iterator<Item = &'static str>) -> Meant {
        let (mut spans, mut start) = (Vec::new(), 0);
        for (at, statement) in statements.filter_map(|it| Some((offset(text, it)?, it))) {
            let end = at + statement.len();
            let end = text[end..].find(['\n', '\r']).map_or(text.len(), |rest| end + rest);
            let own = &text[start.min(at)..end];
            let mut comments = own.lines().filter_map(|line| Some(&line[line.rfind('#')?..]));
            spans.extend(comments.any(says_meant).then_some(at..at + statement.len()));
            start = end;
        }
        Meant(spans)
    }

    pub fn covers(&self, at: usize) -> bool {
        self.0.iter().any(|span| span.contains(&at))
    }
}
