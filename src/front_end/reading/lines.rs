//! Cuts a rule or a clause into its judgments and tests, and reads each.
//!
//! A comma or an `if` may belong to the notation, so a cut is made only where both sides can be read.

use foldhash::HashMap;

use super::ellipses;
use super::expression::{Expr, Node, Op};
use super::language::{Language, one_line, unlike};
use crate::front_end::flaw::{Done, Flaw, offset};
use crate::front_end::indices::{Index, Span};
use crate::front_end::statements::RuleText;
use crate::report::codes;

/// Each stretch between two of them may have to be read.
const MAX_CUTS: usize = 40;
const DOTS: [&str; 2] = ["…", "..."];

#[derive(Clone)]
pub enum Repetition {
    Once,
    /// For each index of the sequences that it has.
    Indexed,
    /// The same, before it is known how far this letter goes.
    Letter(char),
    /// For each member that makes this test of membership true.
    Among(Box<Expr>),
}

#[derive(Clone)]
pub struct ReadLine {
    pub expr: Expr,
    pub repetition: Repetition,
    pub place: &'static str,
    /// Whether it is a judgment that must have no derivation.
    pub is_denied: bool,
}

pub struct ReadRule {
    pub premises: Vec<ReadLine>,
    pub conclusion: ReadLine,
    pub tests: Vec<ReadLine>,
}

pub struct ReadClause {
    pub function: &'static str,
    pub args: Vec<Expr>,
    /// A predicate's has none.
    pub result: Option<Expr>,
    pub tests: Vec<ReadLine>,
}

/// `None` stands for dots.
type Pieces = Vec<Option<ReadLine>>;

impl ReadLine {
    pub fn text(&self) -> String {
        one_line(self.place)
    }

    fn is_judgment(&self) -> bool {
        matches!(self.expr.node, Node::Form(..))
    }
}

/// The places of a word that has space on both sides.
fn places_of<'t>(text: &'t str, word: &'t str) -> impl Iterator<Item = usize> + 't {
    let is_apart = move |&at: &usize| {
        text[..at].ends_with(char::is_whitespace)
            && text[at + word.len()..].starts_with(char::is_whitespace)
    };
    text.match_indices(word).map(|it| it.0).filter(is_apart)
}

/// `i`, or `i ∈ 1..n`.
fn range(text: &str) -> Option<(char, Option<Span>)> {
    let mut chars = text.chars();
    let letter = chars.next().filter(char::is_ascii_alphabetic)?;
    let rest = chars.as_str().trim();
    let Some(bounds) = rest.strip_prefix('∈').or(rest.strip_prefix("in ")) else {
        return rest.is_empty().then_some((letter, None));
    };
    let (from, to) = ["...", "..", "…"].into_iter().find_map(|dots| bounds.split_once(dots))?;
    Some((letter, Some(Span(Index::parse(from)?, Index::parse(to)?))))
}

/// Joins what stands on the two sides of dots.
fn without_dots(pieces: Pieces, text: &'static str) -> Done<Vec<ReadLine>> {
    let (mut lines, mut pieces) = (Vec::<ReadLine>::new(), pieces.into_iter());
    while let Some(piece) = pieces.next() {
        let line = match piece {
            Some(line) => line,
            None => {
                let (first, last) = lines
                    .pop()
                    .zip(pieces.next().flatten())
                    .ok_or_else(|| unlike(text, &one_line(text)))?;
                let [start, end] = [first.place, last.place]
                    .map(|it| offset(text, it).expect("a part of the text"));
                let place = &text[start..end + last.place.len()];
                let expr = ellipses::between(&first.expr, &last.expr)
                    .filter(|_| first.is_denied == last.is_denied)
                    .ok_or_else(|| unlike(place, &one_line(place)))?;
                ReadLine { expr, repetition: Repetition::Indexed, place, ..first }
            }
        };
        lines.push(line);
    }
    Ok(lines)
}

impl Language<'_> {
    /// A test or a judgment, and whether that judgment is negated.
    fn perhaps_negated(&mut self, text: &'static str) -> Done<Option<(Expr, bool)>> {
        if let Some(expr) = self.try_to_read(text, None)? {
            return Ok(Some((expr, false)));
        }
        let Some(inner) = ["¬", "not ", "not("].into_iter().find(|it| text.starts_with(it)) else {
            return Ok(None);
        };
        let inner = text[inner.trim_end_matches('(').len()..].trim();
        let bare = inner.strip_prefix('(').and_then(|it| it.strip_suffix(')'));
        for inner in [Some(inner), bare].into_iter().flatten() {
            match self.try_to_read(inner, None)? {
                Some(judgment @ Expr { node: Node::Form(..), .. }) => {
                    return Ok(Some((judgment, true)));
                }
                Some(test) => {
                    let negated = test.with(Node::Op(Op::Not, vec![test.clone()]));
                    return Ok(Some((Expr { text: one_line(text), ..negated }, false)));
                }
                None => {}
            }
        }
        Ok(None)
    }

    fn line(&mut self, place: &'static str) -> Done<Option<ReadLine>> {
        // A notation may have the words "for each" too.
        if let Some((expr, is_denied)) = self.perhaps_negated(place)? {
            return Ok(Some(ReadLine { expr, repetition: Repetition::Once, place, is_denied }));
        }
        let cut = ["for each", "for all"]
            .into_iter()
            .find_map(|words| Some((places_of(place, words).next()?, words.len())));
        let Some((at, length)) = cut else { return Ok(None) };
        let (body, members) = (place[..at].trim(), place[at + length..].trim());
        let Some((expr, is_denied)) = self.perhaps_negated(body)? else { return Ok(None) };
        self.learn_sorts(&expr);
        let (expr, repetition) = match range(members) {
            Some((letter, None)) => (expr, Repetition::Letter(letter)),
            Some((letter, Some(span))) => (
                ellipses::for_each(&expr, letter, &span).ok_or_else(|| no_index(place, letter))?,
                Repetition::Indexed,
            ),
            None => match self.try_to_read(members, None)? {
                Some(test @ Expr { node: Node::Op(op, _), .. }) if op.is_membership() => {
                    (expr, Repetition::Among(Box::new(test)))
                }
                _ => return Ok(None),
            },
        };
        Ok(Some(ReadLine { expr, repetition, place, is_denied }))
    }

    fn pieces(
        &mut self,
        text: &'static str,
        known: &mut HashMap<usize, Option<Pieces>>,
    ) -> Done<Option<Pieces>> {
        let text = text.trim_start_matches([',', ' ']).trim();
        let text = text.strip_prefix("and ").unwrap_or(text).trim_start();
        if text.is_empty() {
            return Ok(Some(Vec::new()));
        } else if let Some(rest) = DOTS.into_iter().find_map(|dots| text.strip_prefix(dots)) {
            return Ok(self.pieces(rest, known)?.map(|later| [vec![None], later].concat()));
        } else if let Some(pieces) = known.get(&text.len()) {
            return Ok(pieces.clone());
        }
        let marks = [",", "  ", " and ", " …", " ..."].into_iter();
        let mut cuts =
            Vec::from_iter(marks.flat_map(|mark| text.match_indices(mark)).map(|it| it.0));
        cuts.sort_unstable();
        cuts.truncate(MAX_CUTS);
        let mut found = None;
        for cut in cuts.into_iter().chain([text.len()]).rev() {
            if let Some(first) = self.line(text[..cut].trim_end())?
                && let Some(later) = self.pieces(&text[cut..], known)?
            {
                found = Some([vec![Some(first)], later].concat());
                break;
            }
        }
        known.insert(text.len(), found.clone());
        Ok(found)
    }

    /// A line's end and three spaces always part two of them. The error is a stretch that has no reading.
    fn lines(&mut self, text: &'static str) -> Done<Result<Vec<ReadLine>, &'static str>> {
        let mut pieces = Vec::new();
        for stretch in text.split(['\n', '\t']).flat_map(|line| line.split("   ")) {
            let stretch = stretch.trim().trim_end_matches(',');
            let Some(own) = self.pieces(stretch, &mut HashMap::default())? else {
                return Ok(Err(stretch));
            };
            pieces.extend(own);
        }
        without_dots(pieces, text).map(Ok)
    }

    /// For the first part of a stretch that cannot be read.
    fn complaint_in(&mut self, mut text: &'static str) -> Flaw {
        while let Some(rest) =
            [", ", " and ", " for each ", " for all "].into_iter().find_map(|mark| {
                let mut cuts = text.match_indices(mark).map(|it| it.0).take(MAX_CUTS);
                cuts.find(|&at| matches!(self.line(&text[..at]), Ok(Some(_))))
                    .map(|at| &text[at + mark.len()..])
            })
        {
            text = rest;
        }
        let bare = ["¬", "not "].into_iter().find_map(|it| text.strip_prefix(it));
        self.complaint(bare.unwrap_or(text).trim(), None)
    }

    fn all_lines(&mut self, text: &'static str) -> Done<Vec<ReadLine>> {
        self.lines(text)?.map_err(|stretch| self.complaint_in(stretch))
    }

    /// `HEAD [if TEST, ...]`
    fn with_tests(&mut self, text: &'static str) -> Done<(ReadLine, Vec<ReadLine>)> {
        let mut unread = text;
        for cut in [text.len()].into_iter().chain(places_of(text, "if").take(MAX_CUTS)) {
            let Some(head) = self.line(text[..cut].trim_end())? else {
                // Symbols seldom have two spaces before them.
                unread = if unread == text && text[..cut].ends_with("  ") {
                    text[..cut].trim_end()
                } else {
                    unread
                };
                continue;
            };
            self.learn_sorts(&head.expr);
            match self.lines(text[cut..].trim_start_matches("if"))? {
                Ok(tests) => return Ok((head, tests)),
                Err(stretch) => unread = stretch,
            }
        }
        Err(if offset(text, unread) == Some(0) {
            self.complaint(unread, None)
        } else {
            self.complaint_in(unread)
        })
    }

    fn learn_sorts(&mut self, judgment: &Expr) {
        for expr in judgment.all().into_iter().filter(|_| matches!(judgment.node, Node::Form(..))) {
            if let Node::Meta(meta) = &expr.node {
                self.words.shown.entry(meta.stem.word).or_insert(expr.sort);
            }
        }
    }

    pub fn rule(&mut self, text: &RuleText) -> Done<ReadRule> {
        self.words.shown.clear();
        let mut above = self.all_lines(text.above)?;
        above.iter().for_each(|line| self.learn_sorts(&line.expr));
        let (conclusion, tests) = self.with_tests(text.below)?;
        above.extend(tests);
        above.extend(self.all_lines(text.conditions.unwrap_or(""))?);
        if conclusion.is_denied {
            return Err(Flaw::declaration(conclusion.place, "only a premise can be negated")
                .help("what no rule derives is false, and `prove --refute` certifies that"));
        } else if !conclusion.is_judgment() || !matches!(conclusion.repetition, Repetition::Once) {
            let flaw =
                Flaw::declaration(conclusion.place, "the conclusion of a rule is one judgment");
            return Err(flaw.help("a clause of a function or a predicate has no name before it"));
        }
        bound_letters(&mut above, &conclusion.expr)?;
        let (premises, tests) = above.into_iter().partition(ReadLine::is_judgment);
        Ok(ReadRule { premises, conclusion, tests })
    }

    pub fn clause(&mut self, whole: &'static str) -> Done<ReadClause> {
        let text = whole.trim_end_matches(';').trim_end();
        let (head, mut tests) =
            self.with_tests(text.strip_suffix(" otherwise").unwrap_or(text).trim_end())?;
        bound_letters(&mut tests, &head.expr)?;
        if let Some(line) = tests.iter().find(|line| line.is_judgment()) {
            let flaw =
                Flaw::declaration(line.place, "a clause can have tests, and this is a judgment");
            return Err(flaw.help("only a rule has premises; define it as a `predicate`, or the function as a `judgment`"));
        }
        let (call, result) = match head.expr.node {
            Node::Op(Op::Equal, sides) => (sides[0].node.clone(), Some(sides[1].clone())),
            node => (node, None),
        };
        match call {
            Node::Op(Op::Call(function), args) => Ok(ReadClause { function, args, result, tests }),
            Node::Form(..) if result.is_none() => {
                Err(Flaw::syntax(head.place, "this rule has no name")
                    .help("write `NAME:` before it, or a bar and the name above it"))
            }
            _ => Err(Flaw::syntax(
                head.place,
                "a clause begins with a call of a function or a predicate",
            )),
        }
    }
}

fn no_index(place: &'static str, letter: char) -> Flaw {
    Flaw::new(
        &codes::SYSTEM_UNBOUND,
        place,
        format!("no metavariable here has the index `{letter}`"),
    )
    .help(format!("write it as a subscript, or as in `t_{letter}`"))
}

/// Lets a bare `for each i` go as far as a sequence that has the index does elsewhere.
fn bound_letters(lines: &mut [ReadLine], head: &Expr) -> Done {
    for at in 0..lines.len() {
        let ReadLine { expr, repetition: Repetition::Letter(letter), place, is_denied } =
            lines[at].clone()
        else {
            continue;
        };
        let index = Index::letter(letter);
        let own = expr
            .all()
            .into_iter()
            .filter_map(|it| it.as_metavariable().filter(|it| it.index.as_ref() == Some(&index)));
        let own = Vec::from_iter(own.map(|it| it.family()));
        let everything = Vec::from_iter(
            [head].into_iter().chain(lines.iter().map(|it| &it.expr)).flat_map(Expr::all),
        );
        let spans_of = |family| {
            let mut spans = Vec::from_iter(everything.iter().filter_map(|it| match &it.node {
                Node::Member(meta, span) if meta == family => Some(span.clone()),
                _ => None,
            }));
            spans.sort();
            spans.dedup();
            spans
        };
        let mut spans =
            Vec::from_iter(own.iter().map(spans_of).filter(|it| it.len() == 1).flatten());
        spans.dedup();
        let [span] = &spans[..] else {
            let flaw = Flaw::new(
                &codes::SYSTEM_UNBOUND,
                place,
                format!("it is not clear how far `{letter}` goes"),
            );
            return Err(if own.is_empty() {
                no_index(place, letter)
            } else {
                flaw.help(format!("say so: `for each {letter} ∈ 1..n`"))
            });
        };
        let expr =
            ellipses::for_each(&expr, letter, span).ok_or_else(|| no_index(place, letter))?;
        lines[at] = ReadLine { expr, repetition: Repetition::Indexed, place, is_denied };
    }
    Ok(())
}
