//! The short pieces of source that an error shows, however long the file's lines are.

use std::cell::OnceCell;

use miette::{LabeledSpan, MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use super::{HintsOf, Problem};
use crate::format::{Span, printable};
use crate::notation::Alphabet;

/// In bytes: the context on each side of a span, and the most to show of one of its lines.
const MARGIN: usize = 70;
const LINE: usize = 130;
const LINES: usize = 4;
const BLOCK: usize = 512;

/// A text that problems point into.
pub struct Source<'t> {
    pub text: &'t [u8],
    pub alphabet: Alphabet,
    pub hints_of: HintsOf,
    /// The line and column at which each block starts.
    blocks: OnceCell<Vec<(usize, usize)>>,
}

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

impl<'t> Source<'t> {
    pub fn new(text: &'t [u8], alphabet: Alphabet, hints_of: HintsOf) -> Source<'t> {
        Source { text, alphabet, hints_of, blocks: OnceCell::new() }
    }

    fn advance(&self, from: (usize, usize), over: Span) -> (usize, usize) {
        over.fold(from, |(line, column), at| match self.text[at] {
            b'\r' if self.text.get(at + 1) == Some(&b'\n') => (line, column),
            b'\r' | b'\n' => (line + 1, 1),
            byte => (line, column + usize::from(!is_continuation(byte))),
        })
    }

    /// The line and column of a byte, both counted from 1.
    pub fn locate(&self, at: usize) -> (usize, usize) {
        let blocks = self.blocks.get_or_init(|| {
            let mut blocks = vec![(1, 1)];
            for block in 0..self.text.len() / BLOCK {
                blocks.push(self.advance(blocks[block], block * BLOCK..(block + 1) * BLOCK));
            }
            blocks
        });
        self.advance(blocks[at / BLOCK], at / BLOCK * BLOCK..at)
    }

    /// The start of the character that `at` is in.
    fn boundary(&self, at: usize) -> usize {
        let starts = |&at: &usize| self.text.get(at).is_none_or(|&byte| !is_continuation(byte));
        (at.saturating_sub(3)..=at).rev().find(starts).unwrap_or(at)
    }

    fn shown(&self, span: Span) -> String {
        let text =
            String::from_utf8_lossy(&self.text[span]).replace("\r\n", "\n").replace('\t', "  ");
        let lines: Vec<String> =
            text.split(['\n', '\r']).map(|line| printable(line, usize::MAX)).collect();
        self.alphabet.text(&lines.join("\n"))
    }

    /// How far `span` can be shown before a line gets too long or the lines too many.
    fn visible_end(&self, span: &Span) -> usize {
        let (mut line_start, mut lines) = (span.start, 1);
        for at in span.clone() {
            if is_break(&self.text[at]) {
                lines += usize::from(self.text[at] == b'\r' || self.text[at.max(1) - 1] != b'\r');
                line_start = at;
            }
            if lines > LINES || at - line_start > LINE {
                return self.boundary(at).max(span.start);
            }
        }
        span.end
    }

    /// Shows `span` with a label. The first span shown is the problem's place.
    pub fn label(&self, problem: &mut Problem, span: Span, label: impl Into<String>) {
        let (line, column) = self.locate(span.start);
        if problem.excerpts.pieces.is_empty() {
            (problem.line, problem.column) = (line, column);
        }
        let ellipsis = |cut: bool| self.alphabet.symbols(if cut { "…" } else { "" });
        let earliest = self.boundary(span.start.saturating_sub(MARGIN));
        let line_start =
            self.text[earliest..span.start].iter().rposition(is_break).map(|at| earliest + at + 1);
        let before = ellipsis(line_start.is_none() && earliest > 0)
            + &self.shown(line_start.unwrap_or(earliest)..span.start);
        let end = self.visible_end(&span);
        let inside = self.shown(span.start..end) + &ellipsis(end < span.end);
        let latest = self.boundary(self.text.len().min(end + MARGIN)).max(end);
        let after = match self.text[end..latest].iter().position(is_break) {
            _ if end < span.end => String::new(),
            Some(length) => self.shown(end..end + length),
            None => self.shown(end..latest) + &ellipsis(latest < self.text.len()),
        };
        let offset =
            problem.excerpts.pieces.last().map_or(0, |last| last.offset + last.text.len() + 2);
        let label = LabeledSpan::new(Some(label.into()), offset + before.len(), inside.len());
        let text = format!("{before}{inside}{after}\n");
        problem.excerpts.pieces.push(Piece { span, text, offset, line, column, label });
    }
}

/// To miette, one source in which the pieces follow each other.
#[derive(Clone, Debug, Default)]
pub struct Excerpts {
    pub file: Option<String>,
    pieces: Vec<Piece>,
}

#[derive(Clone, Debug)]
struct Piece {
    span: Span,
    text: String,
    offset: usize,
    line: usize,
    column: usize,
    label: LabeledSpan,
}

impl Excerpts {
    pub fn places(&self) -> impl Iterator<Item = (Span, &str)> {
        self.pieces.iter().map(|it| (it.span.clone(), it.label.label().unwrap_or_default()))
    }

    pub fn labels(&self) -> impl Iterator<Item = LabeledSpan> {
        self.pieces.iter().map(|piece| piece.label.clone())
    }
}

impl SourceCode for Excerpts {
    /// Refuses a span over two pieces, which makes miette draw each in a box of its own.
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let holds = |piece: &&Piece| {
            piece.offset <= span.offset()
                && span.offset() + span.len() <= piece.offset + piece.text.len()
        };
        let piece = self.pieces.iter().find(holds).ok_or(MietteError::OutOfBounds)?;
        let (data, whole) = (piece.text.as_bytes(), (piece.offset, piece.text.len()).into());
        let (line, column, lines) = (piece.line - 1, piece.column - 1, piece.text.lines().count());
        Ok(Box::new(match &self.file {
            Some(file) => {
                MietteSpanContents::new_named(file.clone(), data, whole, line, column, lines)
            }
            None => MietteSpanContents::new(data, whole, line, column, lines),
        }))
    }
}
