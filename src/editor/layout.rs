//! Lays a file out. Only the blanks between tokens and comments change, so its meaning cannot.

use unicode_width::UnicodeWidthStr;

use super::syntax::{JUDGMENT, RULE, is_balanced};
use crate::api::convert;
use crate::check::check;
use crate::format::{self, Lexer, Span, Token, comments, decode, line_end};
use crate::options::{Encoding, Options};
use crate::report::Error;

/// In columns.
const WIDTH: usize = 100;
const ITEM_INDENT: usize = 2;
const MORE_INDENT: usize = 4;

/// A token or a comment.
struct Piece {
    span: Span,
    /// `None` is a comment.
    token: Option<Token>,
    /// How many lines ended since the last piece.
    breaks: usize,
    /// How many brackets are around it.
    depth: usize,
    /// On one line: of the token, or of the whole list that it opens.
    width: usize,
}

/// What goes before a piece.
#[derive(Clone, Copy)]
enum Gap {
    Spaces(usize),
    /// So many line ends, and so much indentation.
    Lines(usize, usize),
}

fn pieces(text: &[u8]) -> Vec<Piece> {
    let (mut lexer, mut pieces) = (Lexer::new(text, 0), Vec::<Piece>::new());
    let (mut open, mut column, mut previous) = (Vec::<(usize, usize)>::new(), 0, Token::Open);
    loop {
        let (from, token) = (lexer.end, lexer.next());
        let notes = comments(text, from..lexer.start)
            .map(|span| (span.start..span.start + text[span].trim_ascii_end().len(), None));
        for (span, token) in notes.chain((token != Token::End).then(|| (lexer.span(), Some(token))))
        {
            let gap = &text[pieces.last().map_or(0, |last| last.span.end)..span.start];
            let ends = |byte: u8| gap.iter().filter(|&&it| it == byte).count();
            let width = String::from_utf8_lossy(&text[span.clone()]).width();
            let closed = if token == Some(Token::Close) { open.pop() } else { None };
            pieces.push(Piece {
                span,
                token,
                breaks: ends(b'\n').max(ends(b'\r')),
                depth: open.len(),
                width,
            });
            let Some(token) = token else { continue };
            column += usize::from(previous != Token::Open && token != Token::Close);
            open.extend((token == Token::Open).then_some((pieces.len() - 1, column)));
            (column, previous) = (column + width, token);
            if let Some((at, start)) = closed {
                pieces[at].width = column - start;
            }
        }
        if token == Token::End {
            return pieces;
        }
    }
}

struct Layout<'t> {
    text: &'t [u8],
    pieces: Vec<Piece>,
    /// How many blanks go before each piece, if it stays on the line.
    spaces: Vec<usize>,
}

impl Layout<'_> {
    /// The keyword of the list that a piece opens.
    fn keyword(&self, at: usize) -> &[u8] {
        self.pieces.get(at + 1).map_or(&[], |piece| &self.text[piece.span.clone()])
    }

    /// The name, the judgment and the rule of a step that has no comment inside.
    fn columns(&self, at: usize) -> Option<[usize; 3]> {
        let inside = self.pieces[at + 1..].iter().take_while(|piece| piece.depth > 1);
        let is_part = |it: &(usize, &Piece)| it.1.depth == 2 && it.1.token != Some(Token::Close);
        let parts = (at + 1..).zip(inside.clone()).filter(is_part).map(|it| it.0);
        let parts = Vec::from_iter(parts.take(RULE + 1));
        let is_plain =
            self.keyword(at) == b"step" && inside.into_iter().all(|it| it.token.is_some());
        (is_plain && parts.len() > RULE)
            .then(|| [parts[JUDGMENT - 1], parts[JUDGMENT], parts[RULE]])
    }

    /// Lines up the judgments and the rules of neighbouring steps, if every line still fits.
    fn align(&mut self, steps: &[(usize, [usize; 3])]) {
        let width = |at: usize| self.pieces[at].width;
        let widest =
            [0, 1].map(|column| steps.iter().map(|it| width(it.1[column])).max().unwrap_or(0));
        let padding =
            |columns: &[usize; 3]| [0, 1].map(|column| widest[column] - width(columns[column]));
        let fits = |(at, columns): &(usize, [usize; 3])| {
            ITEM_INDENT + width(*at) + padding(columns).iter().sum::<usize>() <= WIDTH
        };
        if steps.iter().all(fits) {
            for (_, columns) in steps {
                let [after_name, after_judgment] = padding(columns);
                (self.spaces[columns[1]], self.spaces[columns[2]]) =
                    (1 + after_name, 1 + after_judgment);
            }
        }
    }

    /// A run of steps ends at an empty line or another kind of item.
    fn align_all(&mut self) {
        let mut run = Vec::new();
        for at in 0..self.pieces.len() {
            let piece = &self.pieces[at];
            if piece.depth != 1 || piece.token == Some(Token::Close) {
                continue;
            }
            let step = (piece.token == Some(Token::Open)).then(|| self.columns(at)).flatten();
            if piece.breaks > 1 || piece.token.is_some() && step.is_none() {
                self.align(&std::mem::take(&mut run));
            }
            run.extend(step.map(|columns| (at, columns)));
        }
        self.align(&run);
    }

    /// `column` is where the last piece ended.
    fn gap(&self, at: usize, column: usize) -> Gap {
        let (piece, Some(last)) = (&self.pieces[at], at.checked_sub(1).map(|it| &self.pieces[it]))
        else {
            return Gap::Spaces(0);
        };
        let is_close = piece.token == Some(Token::Close);
        let indent = [0, ITEM_INDENT, MORE_INDENT][piece.depth.min(2)];
        let new_line = Gap::Lines(
            if piece.depth < 2 && !is_close { piece.breaks.clamp(1, 2) } else { 1 },
            indent,
        );
        let is_field = matches!(self.keyword(at), b"version" | b"system" | b"numbers");
        let (end, room) = (column + self.spaces[at] + piece.width, WIDTH - MORE_INDENT);
        match piece.token {
            _ if last.token.is_none() => new_line,
            None if piece.breaks > 0 => new_line,
            None => Gap::Spaces(1),
            _ if is_close || last.token == Some(Token::Open) => Gap::Spaces(0),
            Some(Token::Open) if piece.depth == 1 && !is_field => new_line,
            // A list that fits on no line starts where it is, unless this line is full.
            Some(Token::Open) if piece.width > room && column < WIDTH - MORE_INDENT => {
                Gap::Spaces(1)
            }
            _ if piece.depth > 1 && end > WIDTH => new_line,
            _ => Gap::Spaces(self.spaces[at]),
        }
    }

    /// Each gap that is not as it should be, with what it should be.
    fn edits(&self) -> Vec<(Span, String)> {
        let (mut edits, mut column, mut from, newline) = (Vec::new(), 0, 0, line_end(self.text));
        let mut set = |span: Span, blanks: String| {
            edits.extend((self.text[span.clone()] != *blanks.as_bytes()).then_some((span, blanks)));
        };
        for (at, piece) in self.pieces.iter().enumerate() {
            let (lines, blanks) = match self.gap(at, column) {
                Gap::Spaces(count) => (0, count),
                Gap::Lines(lines, indent) => (lines, indent),
            };
            let own = if piece.token == Some(Token::Open) { 1 } else { piece.width };
            column = if lines > 0 { 0 } else { column } + blanks + own;
            set(from..piece.span.start, newline.repeat(lines) + &" ".repeat(blanks));
            from = piece.span.end;
        }
        set(from..self.text.len(), newline.to_owned());
        edits
    }
}

/// The contents of a certificate or a statements file, laid out as the examples are. Tokens,
/// comments, the encoding and the kind of line end stay. It fails if the file is binary, or if its
/// brackets do not match.
pub fn format(file: &[u8], options: &Options) -> Result<Vec<u8>, Error> {
    let text = &*decode(file);
    let options = &Options { max_listed: 0, ..options.clone() };
    if Encoding::of(file) == Encoding::Binary {
        return Err(Error::refusal("the binary form has no layout"));
    }
    let mut layout = Layout { text, pieces: Vec::new(), spaces: Vec::new() };
    if is_balanced(text) {
        layout.pieces = pieces(text);
    }
    let first = layout.pieces.iter().filter(|piece| piece.token.is_some()).nth(1);
    if !first.is_some_and(|it| matches!(&text[it.span.clone()], b"certificate" | b"statements")) {
        let unreadable = convert(file, Encoding::Text, options).err();
        return Err(unreadable.unwrap_or_else(|| Error::refusal("its brackets do not match")));
    }
    layout.spaces = vec![1; layout.pieces.len()];
    layout.align_all();
    let laid_out = format::apply(file, text.len(), &layout.edits());

    // The work budget goes by the size of a file, so blanks may be there for a reason.
    let is_starved = |file: &[u8]| check(file, options).ran_out_of_work();
    if laid_out.len() < file.len() && is_starved(&laid_out) && !is_starved(file) {
        return Err(Error::refusal("without its blanks it would be too small for its work budget"));
    }
    Ok(laid_out)
}
