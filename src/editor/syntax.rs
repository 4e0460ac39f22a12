//! Splits a text into items, and an item into parts, whatever is wrong with them.

use super::Draft;
use crate::format::{Lexer, Span, Token, item_span};

/// What a name is the name of. Each kind has a name space of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A `def`, whose name has its `$`.
    Def,
    /// A `step`.
    Step,
    /// A `theorem`.
    Theorem,
}

/// Where the parts of a step or a theorem are, after its keyword and its name.
pub const JUDGMENT: usize = 2;
pub const RULE: usize = 3;

/// A field of the header, or an item.
pub struct Item {
    pub span: Span,
    pub kind: Option<SymbolKind>,
    /// Its second part if that is an atom, and else empty.
    pub name: Span,
    pub is_closed: bool,
}

impl Item {
    /// Where the steps that it cites begin, among its parts.
    pub fn first_cited(&self) -> Option<usize> {
        match self.kind? {
            SymbolKind::Step => Some(RULE + 1),
            SymbolKind::Theorem => Some(JUDGMENT + 1),
            SymbolKind::Def => None,
        }
    }
}

/// A stray quote begins no string, so that it does not hide what follows.
fn next(lexer: &mut Lexer) -> Token {
    let token = lexer.next();
    let is_origin = || lexer.text[..lexer.start].trim_ascii_end().ends_with(b"origin");
    if token == Token::OpenString || token == Token::String && !is_origin() {
        lexer.end = lexer.start + 1;
    }
    token
}

/// The keyword after a `(`, and the atom after that.
fn heading<'t>(lexer: &Lexer<'t>) -> (&'t [u8], Span) {
    let mut ahead = lexer.clone();
    let mut atom = || (next(&mut ahead) == Token::Atom).then(|| ahead.span());
    let keyword = atom().unwrap_or(lexer.end..lexer.end);
    let name = if keyword.is_empty() { None } else { atom() };
    (&lexer.text[keyword.clone()], name.unwrap_or(keyword.end..keyword.end))
}

pub fn is_balanced(text: &[u8]) -> bool {
    let mut lexer = Lexer::new(text, 0);
    lexer.next() == Token::Open && {
        let mut depth = 1_usize;
        while depth > 0 {
            match lexer.next() {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End | Token::OpenString | Token::Bad => return false,
                _ => {}
            }
        }
        lexer.next() == Token::End
    }
}

/// How far a place is indented, if nothing but blanks since `from` comes before it on its line.
fn indentation(text: &str, from: usize, at: usize) -> Option<usize> {
    Some(at - from - text[from..at].rfind(['\n', '\r'])? - 1)
}

/// An item's keyword at the start of a line begins a new item even if the last is still open,
/// unless it is indented further and the brackets of the whole text match.
pub fn items(text: &str) -> Vec<Item> {
    let recovers = !is_balanced(text.as_bytes());
    let (mut lexer, mut items) = (Lexer::new(text.as_bytes(), 0), Vec::<Item>::new());
    let (mut depth, mut previous_end, mut last_indent) = (0_usize, 0, None);
    loop {
        let token = next(&mut lexer);
        let indent = (token == Token::Open).then(|| indentation(text, previous_end, lexer.start));
        if let Some(indent) = indent
            && (depth == 0 || indent.is_some() && (recovers || indent <= last_indent))
        {
            let (keyword, name) = heading(&lexer);
            let kind = match keyword {
                b"def" => Some(SymbolKind::Def),
                b"step" => Some(SymbolKind::Step),
                b"theorem" => Some(SymbolKind::Theorem),
                _ => None,
            };
            if depth == 0 && matches!(keyword, b"certificate" | b"statements") {
                next(&mut lexer);
                continue;
            } else if depth == 0 || kind.is_some() || keyword == b"operator" {
                items.push(Item { span: lexer.span(), kind, name, is_closed: false });
                (depth, last_indent) = (0, indent);
            }
        }
        let is_inside = depth > 0;
        match token {
            Token::End => return items,
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if let Some(item) = items.last_mut().filter(|_| is_inside) {
            (item.span.end, item.is_closed) = (lexer.end, depth == 0);
        }
        previous_end = lexer.end;
    }
}

impl Draft {
    pub(super) fn at(&self, span: &Span) -> &str {
        &self.text[span.clone()]
    }

    /// The number of the item that a place is in. One that is not closed reaches to the next.
    pub(super) fn item_at(&self, at: usize) -> Option<usize> {
        let number = self.items().partition_point(|item| item.span.start <= at).checked_sub(1)?;
        let item = &self.items()[number];
        (at < item.span.end || !item.is_closed).then_some(number)
    }

    /// Its keyword first.
    pub(super) fn parts(&self, item: &Item) -> impl Iterator<Item = Span> {
        let text = &self.text.as_bytes()[..item.span.end];
        let after = |part: &Span| Some(item_span(text, part.end)).filter(|it| !it.is_empty());
        std::iter::successors(after(&(0..item.span.start + 1)), after)
    }

    /// The judgment of a step or a theorem, or the term of a `def`.
    pub(super) fn body(&self, item: &Item) -> Option<Span> {
        self.parts(item).nth(JUDGMENT + usize::from(item.kind? == SymbolKind::Def))
    }

    /// The `?` of a `def` that has nothing else yet.
    pub(super) fn blank_in(&self, item: &Item) -> Option<Span> {
        (item.kind? == SymbolKind::Def).then(|| self.body(item))?.filter(|it| self.at(it) == "?")
    }

    pub(super) fn cited(&self, item: &Item) -> impl Iterator<Item = Span> {
        item.first_cited().into_iter().flat_map(|first| self.parts(item).skip(first))
    }

    pub(super) fn atoms(&self, span: &Span) -> impl Iterator<Item = Span> + use<'_> {
        let mut lexer = Lexer::new(&self.text.as_bytes()[..span.end], span.start);
        let tokens = std::iter::from_fn(move || Some((next(&mut lexer), lexer.span())));
        tokens.take_while(|it| it.0 != Token::End).filter(|it| it.0 == Token::Atom).map(|it| it.1)
    }

    /// The atom that a place is in, or just after.
    pub(super) fn atom_at(&self, item: &Item, at: usize) -> Option<Span> {
        self.atoms(&item.span).find(|atom| atom.end >= at).filter(|atom| atom.start <= at)
    }

    /// Which of an item's parts is being written at a place.
    pub(super) fn part_at(&self, item: &Item, at: usize) -> usize {
        self.parts(item).take_while(|part| part.end < at).count()
    }

    /// The number of the first item that defines a name.
    pub(super) fn defining(&self, kind: SymbolKind, name: &str) -> Option<usize> {
        self.items().iter().position(|item| item.kind == Some(kind) && self.at(&item.name) == name)
    }

    /// What the header gives after a keyword such as `system`.
    pub(super) fn field(&self, keyword: &str) -> Option<&str> {
        Some(self.at(&self.field_span(keyword)?))
    }

    pub(super) fn field_span(&self, keyword: &str) -> Option<Span> {
        let is_it =
            |item: &&Item| self.parts(item).next().is_some_and(|it| self.at(&it) == keyword);
        Some(self.items().iter().take_while(|it| it.kind.is_none()).find(is_it)?.name.clone())
    }
}
