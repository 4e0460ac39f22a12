//! Tells a file that was cut short from one with a mistake. The reader stops at the first thing
//! that is wrong, and half a word at the end looks to it like any other wrong word.

use super::{Report, Source, Verdict, codes};
use crate::format::{Fault, Lexer, MAGIC, ReadError, Token};

/// What a file may have before its first bracket, or in place of it.
const MARKS: [&[u8]; 4] = [&MAGIC, b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

/// The last token, if the bracket that the text begins with is never closed.
fn last_if_unclosed(text: &[u8]) -> Option<Token> {
    let mut lexer = Lexer::new(text, 0);
    let (mut last, mut depth) = (Some(lexer.next()).filter(|&it| it == Token::Open)?, 1_usize);
    while depth > 0 {
        let token = lexer.next();
        match token {
            Token::End => return Some(last),
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            _ => {}
        }
        last = token;
    }
    None
}

/// Whether a `)` that is missing further up cannot be what has led to this fault.
fn is_about_a_name(fault: &Fault) -> bool {
    matches!(fault, Fault::Repeated { .. } | Fault::Undefined { .. } | Fault::UnknownRule { .. })
}

impl Source<'_> {
    /// The report on a whole file that the reader has refused. If it is cut short, that comes first.
    pub fn unreadable(&self, error: ReadError) -> Report {
        let problem = self.read_error(error.clone());
        let is_in_doubt =
            problem.code.verdict == Verdict::Malformed && problem.code != &codes::CUT_SHORT;
        let is_cut = is_in_doubt
            && match last_if_unclosed(self.text) {
                None => {
                    MARKS.iter().any(|mark| mark.starts_with(self.text) && !self.text.is_empty())
                }
                // A stray quote takes in all the brackets after it.
                Some(Token::OpenString) => false,
                Some(Token::Close) => is_about_a_name(&error.fault),
                Some(_) => true,
            };
        if !is_cut {
            return Report::refusal(problem);
        }
        let after = self.text.get(error.span.end..).unwrap_or_default().trim_ascii_end();
        let is_in_last_word =
            !after.iter().any(|it| it.is_ascii_whitespace() || b"()".contains(it));
        let (fault, end) = (Fault::CutShort { expected: "more".to_owned() }, self.text.len());
        let item = error.item.filter(|_| is_in_last_word);
        let mut problems = vec![self.read_error(ReadError { item, ..*fault.at(end..end) })];
        problems.extend((!is_in_last_word).then_some(problem));
        Report::of_problems(problems)
    }
}
