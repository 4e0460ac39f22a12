//! Reads a judgment in the notation of the paper.
//!
//! At each place it tries every production of the sort that it wants, and takes the longest match.
//! Results are remembered, so the time is linear in the text.

mod atoms;
mod complaints;
mod dialect;
mod grammar;
mod readings;
mod scan;

pub use dialect::Dialect;
pub use grammar::{Build, Meant, Production, productions};

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::Edges;
use super::words::keywords;
use crate::builtin::afp::sort::EXP;
use crate::format::{Document, Limits, Span, quoted};
use crate::kernel::{Judgment, System};
use crate::program::{Parsed, SyntaxError, SyntaxFault};
use crate::term::{Form, JUDGMENT, Notation, OP, Piece, Shape, Sort, Term, Terms};
use complaints::{Complaints, describe};
use dialect::Metavariable;
use grammar::{Args, stored};
use readings::Chart;
use scan::{LOOK_ALIKES, Scanner};

/// Reads a stretch of the text as a term of this sort in a programming language, if the language
/// has the sort. The term is the judgment's first argument, if that has been read.
pub type Sugar<'s> = &'s dyn Fn(&mut Terms, Span, &'static Sort, Term) -> Option<Parsed<Term>>;

/// What a text may have beyond what the printer writes.
#[derive(Clone, Copy)]
pub struct Extras<'s> {
    pub sugar: Sugar<'s>,
    /// Other ways to write terms and judgments, for a text that cannot be read without them.
    pub spellings: fn(&System, &mut Terms) -> Vec<Production>,
}

/// How many of the places where an expression could end are offered to [`Sugar`].
const MAX_ENDS: usize = 8;

/// An environment may stand in any of these, and other terms in the first.
pub const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];

pub struct Reader<'r> {
    pub text: Scanner<'r>,
    pub document: &'r mut Document,
    pub limits: &'r Limits,
    pub keywords: Vec<&'static str>,
    pub complaints: Complaints,
    /// For a bracket right after a name that is no operator: where that name starts.
    pub undeclared: HashMap<usize, usize>,
    pub productions: &'r [Production],
    /// In a rule, this reads what a goal would take for a name.
    metavariable: Option<Metavariable<'r>>,
    sugar: Option<Sugar<'r>>,
    known: HashMap<(&'static Sort, u8, usize), Option<Phrase>>,
    depth: usize,
}

/// A term that has been read, how tightly it binds as it was written, and where it ends.
#[derive(Clone, Copy)]
pub struct Phrase {
    pub term: Term,
    level: u8,
    pub end: usize,
}

impl Phrase {
    pub fn atom(term: Term, end: usize) -> Phrase {
        Phrase { term, level: Notation::ATOM, end }
    }
}

fn longer(best: Option<Phrase>, other: Option<Phrase>) -> Option<Phrase> {
    if other.map(|it| it.end) > best.map(|it| it.end) { other } else { best }
}

/// The text may use the document's `def`s and operators. Without `extras`, this undoes the printer.
pub fn read_judgment(
    text: &str,
    document: &mut Document,
    limits: &Limits,
    extras: Option<Extras>,
) -> Parsed<Judgment> {
    let (system, sugar) = (document.certificate.system, extras.map(|extras| extras.sugar));
    let mut productions = productions(system, &mut document.certificate.terms);
    // A user's notation may have both a symbol and its look-alike, so what is written comes first.
    if system.file.is_some()
        && let Ok(exact) = attempt(Scanner(text, &[]), &productions, document, limits, sugar)
    {
        return Ok(exact);
    }
    let text = Scanner(text, LOOK_ALIKES);
    attempt(text, &productions, document, limits, sugar).or_else(|error| {
        let Some(Extras { spellings, .. }) = extras else { return Err(error) };
        // Only now, so that they are not offered wherever something else is expected.
        productions.extend(spellings(system, &mut document.certificate.terms));
        attempt(text, &productions, document, limits, sugar)
            .map_err(|later| if later.span.end > error.span.end { later } else { error })
    })
}

/// Has `read` look for every reading of the text. It finds none in a built-in notation, which has
/// no need of that. `None` if the text is too long to tell.
pub fn with_chart<T>(
    text: &str,
    document: &mut Document,
    limits: &Limits,
    read: impl Fn(Chart) -> Option<Vec<T>>,
) -> Option<Vec<T>> {
    let system = document.certificate.system;
    let Some(edges) = Edges::of(system) else { return Some(Vec::new()) };
    let productions = productions(system, &mut document.certificate.terms);
    let mut attempt = |look_alikes| {
        let mut reader = Reader::new(Scanner(text, look_alikes), &productions, document, limits);
        read(Chart::new(&mut reader, edges))
    };
    attempt(&[]).and_then(|exact| if exact.is_empty() { attempt(LOOK_ALIKES) } else { Some(exact) })
}

fn attempt(
    text: Scanner,
    productions: &[Production],
    document: &mut Document,
    limits: &Limits,
    sugar: Option<Sugar>,
) -> Parsed<Judgment> {
    let sugar = sugar.map(|sugar| sugar as Sugar);
    let mut reader = Reader { sugar, ..Reader::new(text, productions, document, limits) };
    let judgment = Stack::new().enter(|stk| reader.judgment(stk)).finish();
    judgment.ok_or_else(|| reader.complaints.into_error(text))
}

impl<'r> Reader<'r> {
    fn new(
        text: Scanner<'r>,
        productions: &'r [Production],
        document: &'r mut Document,
        limits: &'r Limits,
    ) -> Reader<'r> {
        Reader {
            text,
            keywords: keywords(document.certificate.system),
            document,
            limits,
            complaints: Complaints::default(),
            undeclared: HashMap::default(),
            productions,
            metavariable: None,
            sugar: None,
            known: HashMap::default(),
            depth: 0,
        }
    }

    /// How many of [`BRACKETS`] a term of this sort may stand in.
    pub fn kinds_of_bracket(&self, sort: &'static Sort) -> usize {
        let is_empty_environment = |it: &Production| matches!(it.form.shape, Shape::Bindings(_));
        let edges = Edges::of(self.document.certificate.system);
        if self.productions_of(sort).any(is_empty_environment) {
            BRACKETS.len()
        } else {
            usize::from(!edges.is_some_and(|edges| edges.enclosed_lists.contains(sort)))
        }
    }

    pub fn terms(&mut self) -> &mut Terms {
        &mut self.document.certificate.terms
    }

    pub fn productions_of(
        &self,
        sort: &'static Sort,
    ) -> impl Iterator<Item = &'r Production> + use<'r> {
        self.productions.iter().filter(move |production| production.form.sort == sort)
    }

    async fn judgment(&mut self, stk: &mut Stk) -> Option<Judgment> {
        for production in self.productions_of(&JUDGMENT) {
            let Some((args, end)) = self.arguments(stk, production, None, 0).await else {
                continue;
            };
            let end = self.text.skip_space(end);
            if end < self.text.0.len() {
                self.complaints.expect(end, || "the end of the goal".to_owned());
            } else if self.admits(production.form, &args, 0..end) {
                return Some(Judgment {
                    form: production.form,
                    args: stored(self.terms(), production.form, &args),
                });
            }
        }
        None
    }

    /// A term of this sort. Only operators that bind at least at the `needed` level belong to it.
    async fn term(
        &mut self,
        stk: &mut Stk,
        sort: &'static Sort,
        needed: u8,
        at: usize,
    ) -> Option<Phrase> {
        let start = self.text.skip_space(at);
        if let Some(&known) = self.known.get(&(sort, needed, start)) {
            return known;
        } else if self.depth >= self.limits.max_depth {
            let message = format!("the goal is nested deeper than the limit of {}", self.depth);
            let error =
                SyntaxError::new(message, start..start + self.text.token(start).len(), None);
            self.complaints.object(start, SyntaxError { fault: SyntaxFault::TooDeep, ..error });
            return None;
        }
        // Two sorts may each begin with the other.
        self.known.insert((sort, needed, start), None);
        self.depth += 1;
        let mut phrase = stk.run(|stk| self.operand(stk, sort, needed, start)).await;
        let mut is_first = true;
        while let Some(left) = phrase {
            let mut best = None;
            for production in self.productions_of(sort) {
                let Some((_, left_level)) = production.left_operand() else { continue };
                // Where the printer would bracket a chain such as `A ∧ B ∧ C`, it leans left.
                let left_level = if is_first { left_level } else { production.level };
                if production.level >= needed && left.level >= left_level {
                    let read = stk.run(|stk| self.compound(stk, production, Some(left), start));
                    best = longer(best, read.await);
                }
            }
            if best.is_none_or(|best| best.end == left.end) {
                break;
            }
            (phrase, is_first) = (best, false);
        }
        self.depth -= 1;
        self.known.insert((sort, needed, start), phrase);
        phrase
    }

    /// A term that does not begin with another of its sort. A `λ` needs no brackets here.
    async fn operand(
        &mut self,
        stk: &mut Stk,
        sort: &'static Sort,
        needed: u8,
        start: usize,
    ) -> Option<Phrase> {
        let mut best = self.atom(sort, needed, start);
        for production in self.productions_of(sort).filter(|it| it.left_operand().is_none()) {
            best = longer(best, stk.run(|stk| self.compound(stk, production, None, start)).await);
        }
        let mut forms = self.document.certificate.system.forms();
        if let Some(form) = forms.find(|form| form.sort == sort && form.shape == Shape::Set) {
            best = longer(best, stk.run(|stk| self.set(stk, form, start)).await);
        }
        let mut brackets = BRACKETS.iter().take(self.kinds_of_bracket(sort));
        let opened =
            brackets.find_map(|[open, close]| Some((self.text.symbols(start, open)?, close)));
        if let Some((inside, close)) = opened.filter(|_| sort != &OP)
            && let Some(inner) = stk.run(|stk| self.term(stk, sort, 0, inside)).await
        {
            if self.text.symbols(inner.end, ",").is_some() {
                self.object_to_pair(start, self.text.skip_space(inner.end));
            }
            let end = self.expect(inner.end, close);
            best = longer(best, end.map(|end| Phrase::atom(inner.term, end)));
        }
        best
    }

    async fn set(&mut self, stk: &mut Stk, form: &'static Form, start: usize) -> Option<Phrase> {
        let mut elements = Vec::new();
        let mut end = self.text.symbols(start, "∅").or_else(|| self.text.symbols(start, "{ }"));
        let mut next = self.text.symbols(start, "{").filter(|_| end.is_none());
        while let Some(at) = next {
            let element = stk.run(|stk| self.expect_term(stk, form.args[0], 0, at)).await?;
            elements.push(element.term);
            (next, end) = (self.expect(element.end, ","), self.expect(element.end, "}"));
        }
        end.map(|end| Phrase::atom(self.terms().collection(form, elements), end))
    }

    async fn compound(
        &mut self,
        stk: &mut Stk,
        production: &'r Production,
        left: Option<Phrase>,
        start: usize,
    ) -> Option<Phrase> {
        let (form, level) = (production.form, production.level);
        let (args, end) = self.arguments(stk, production, left, start).await?;
        let stored = stored(self.terms(), form, &args);
        let term = match production.build.map(|build| build(self.terms(), stored)) {
            None => {
                self.admits(form, &args, start..end).then(|| self.terms().make(form, &stored))?
            }
            Some(Ok(term)) => term,
            Some(Err(why)) => {
                self.complaints.object(usize::MAX, SyntaxError::new(why, start..end, None));
                return None;
            }
        };
        Some(Phrase { term, level, end })
    }

    /// The pieces of a production, but for the first if that has been read as `left`.
    async fn arguments(
        &mut self,
        stk: &mut Stk,
        production: &'r Production,
        left: Option<Phrase>,
        start: usize,
    ) -> Option<(Args, usize)> {
        let (form, mut args, mut end) = (production.form, production.implied, start);
        let mut pieces = &production.pieces[..];
        if let Some((left, (at, _))) = left.zip(production.left_operand()) {
            (args[at], end, pieces) = (left.term, left.end, &pieces[1..]);
        }
        // Until it has read something, it is only one of many that might have fitted.
        let first = end;
        while let [piece, rest @ ..] = pieces {
            pieces = rest;
            let (at, sort, level) = match *piece {
                Piece::Symbols(symbols) if end == first => {
                    end = self.text.symbols(end, symbols)?;
                    continue;
                }
                Piece::Symbols(symbols) => {
                    end = self.expect(end, symbols)?;
                    continue;
                }
                // A part of another sort needs no brackets, as in `f:1 → 2 ⊢ …`.
                Piece::Argument { at, level } => {
                    let sort = production.syntax().sort(at);
                    (
                        at,
                        sort,
                        if sort == form.sort || form.shape == Shape::Cell { level } else { 0 },
                    )
                }
            };
            let is_whole = form.sort == &JUDGMENT || form.keyword == "bind" && sort != &EXP;
            let arg = match is_whole.then(|| self.sugared(sort, args[0], end, rest)).flatten() {
                Some(arg) => arg,
                None if end == first => stk.run(|stk| self.term(stk, sort, level, end)).await?,
                None => stk.run(|stk| self.expect_term(stk, sort, level, end)).await?,
            };
            if ![Term::NONE, arg.term].contains(&args[at]) {
                let span = self.text.skip_space(end)..arg.end;
                let error = SyntaxError::new("this must be the same as it was before", span, None);
                self.complaints.object(usize::MAX, error);
                return None;
            }
            (args[at], end) = (arg.term, arg.end);
        }
        Some((args, end))
    }

    /// A term of the programming language that ends where the pieces `after` it begin.
    fn sugared(
        &mut self,
        sort: &'static Sort,
        env: Term,
        start: usize,
        after: &[Piece],
    ) -> Option<Phrase> {
        let (sugar, text) = (self.sugar?, self.text);
        let ends: Vec<usize> = match after.first() {
            Some(Piece::Symbols(symbols)) => {
                text.places_of(start, symbols).take(MAX_ENDS).collect()
            }
            // A binding ends before the next, or with its environment.
            _ if env.is_variable() && sort != &EXP => {
                [",", "⊢"].iter().filter_map(|end| text.places_of(start, end).next()).collect()
            }
            _ => vec![text.0.len()],
        };
        // In a program `--` would begin a comment.
        let mut ends = ends.into_iter().filter(|&end| !text.0[start..end].contains("--"));
        ends.find_map(|end| match sugar(self.terms(), start..end, sort, env)? {
            Ok(term) => Some(Phrase::atom(term, end)),
            Err(error) => {
                // Unless it has more to say, it must get further than the notation did.
                let is_better = error.help.is_some() || error.span.start == 0;
                let reached = error.span.start - usize::from(!is_better);
                self.complaints.object(reached, error);
                None
            }
        })
    }

    fn expect(&mut self, at: usize, symbols: &str) -> Option<usize> {
        self.text.symbols(at, symbols).or_else(|| {
            self.complaints.expect(self.text.skip_space(at), || quoted(symbols.trim()));
            None
        })
    }

    async fn expect_term(
        &mut self,
        stk: &mut Stk,
        sort: &'static Sort,
        needed: u8,
        at: usize,
    ) -> Option<Phrase> {
        self.term(stk, sort, needed, at).await.or_else(|| {
            self.complaints.expect(self.text.skip_space(at), || describe(sort));
            None
        })
    }

    /// In `afp`, some forms take only function types.
    pub fn admits(&mut self, form: &'static Form, args: &[Term], span: Span) -> bool {
        let is_allowed = !self.document.certificate.system.without_numbers.contains(&form)
            || !args.iter().any(|arg| arg.is_number());
        if !is_allowed && self.document.certificate.system.file.is_some() {
            let message = format!("`{}` takes no numbers", form.keyword);
            self.complaints.object(usize::MAX, SyntaxError::new(message, span, None));
        } else if !is_allowed {
            let message = format!("`{}` takes only function types, not numbers", form.keyword);
            let help = "an arrow in an intersection needs brackets, as in `(1 -> 2) /\\ (3 -> 4)`";
            self.complaints.object(usize::MAX, SyntaxError::new(message, span, Some(help)));
        }
        is_allowed
    }
}
