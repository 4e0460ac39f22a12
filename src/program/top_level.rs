//! A whole file: definitions, and then an expression. It is read by a loop, so there may be any
//! number of definitions.

use reblessive::Stack;

use super::parser::{Head, Language, Parser};
use super::tokens::{Parsed, SyntaxFault, WORDS};

/// A file's definitions, each with where it starts. Their scopes have begun and not ended.
type Definitions<D> = Vec<(usize, D)>;

impl<'t, L: Language<'t>> Parser<'t, L> {
    /// Reads a file as its final expression, or else `main`, inside a `let` for each definition.
    pub fn program(&mut self) -> Parsed<L::Exp> {
        let definitions = self.definitions(true)?;
        let lacks_expression = self.tokens.at_end() && self.tokens.previous().current() != "in";
        let (mut whole, end) = match definitions.last() {
            Some(&(start, _)) if lacks_expression => (self.main(start)?, self.tokens.previous_end),
            _ => self.final_expression()?,
        };
        for (start, definition) in definitions.into_iter().rev() {
            whole = self.language.end_scope(definition, whole, start..end);
        }
        Ok(whole)
    }

    /// Reads a file for its definitions. It needs no final expression.
    pub fn library(&mut self) -> Parsed<Definitions<L::Definition>> {
        let definitions = self.definitions(false)?;
        if !self.tokens.at_end() {
            self.final_expression()?;
        }
        Ok(definitions)
    }

    fn definitions(&mut self, needs_value: bool) -> Parsed<Definitions<L::Definition>> {
        let (mut definitions, mut stack) = (Vec::new(), Stack::new());
        let mut previous = None;
        loop {
            let start = self.tokens.span.start;
            let head = if self.tokens.eat("let") {
                Head::Let
            } else if self.at_defining_equation(previous, needs_value) {
                Head::Equation
            } else {
                return Ok(definitions);
            };
            self.tokens.descend(&mut self.depth)?;
            let definition = stack.enter(|stk| L::definition(self, stk, head, start)).finish()?;
            definitions.push((start, definition));
            previous = Some(head);
            if head == Head::Let && self.tokens.eat("in") {
                continue;
            }
            if !(self.eat_separators() || self.tokens.at_item() || self.tokens.at_end()) {
                return Err(self.tokens.unexpected(match head {
                    Head::Let => "`in` or the end of the definition",
                    Head::Equation => "the end of the definition",
                }));
            }
            self.depth = 0;
        }
    }

    /// `f x = e` is a comparison instead if it comes last, and its left side has a meaning and
    /// is not `main`.
    fn at_defining_equation(&mut self, previous: Option<Head>, needs_value: bool) -> bool {
        if !self.tokens.has_layout() || !self.tokens.at_equation() {
            return false;
        }
        // Neither ML's `fun f x = e` nor its `let … and …` means to define that word.
        let is_keyword = self.at_word("fun") || previous == Some(Head::Let) && self.at_word("and");
        if is_keyword && self.tokens.next().at_name() {
            return false;
        }
        let has_meaning = self.tokens.names_onwards().all(|at| {
            at.next().current() != ":"
                && !at.next().at_typed_parameter()
                && (needs_value && WORDS.contains(&at.current()) || self.is_bound(at.current()))
        });
        self.tokens.current() == "main" || !(has_meaning && self.tokens.is_last_item())
    }

    fn eat_separators(&mut self) -> bool {
        let found = self.tokens.at_separator();
        while self.tokens.at_separator() {
            self.tokens.advance();
        }
        found
    }

    /// With where it ends.
    fn final_expression(&mut self) -> Parsed<(L::Exp, usize)> {
        let first = self.tokens.clone();
        let whole = Stack::new().enter(|stk| self.expression(stk)).finish()?;
        let span = self.since(first.span.start);
        if (self.eat_separators() || self.tokens.at_item()) && !self.tokens.at_end() {
            let message = "more follows the program's final expression".to_owned();
            let mut error = self.tokens.error(SyntaxFault::Syntax, message);
            error.help = Some(first.why_no_definition().unwrap_or(ONE_EXPRESSION).to_owned());
            return Err(error);
        }
        self.expect_end().map(|()| (whole, span.end))
    }

    fn main(&mut self, last_definition: usize) -> Parsed<L::Exp> {
        let (main, span) = (self.language.terms().variable(b"main"), self.since(last_definition));
        L::variable(self, main, span.clone())?.ok_or_else(|| {
            let message = "the program has definitions, but no expression to run".to_owned();
            let mut error = self.tokens.error(SyntaxFault::Syntax, message);
            (error.span, error.help) = (span.end..span.end, Some(ADD_EXPRESSION.to_owned()));
            error
        })
    }
}

const ONE_EXPRESSION: &str =
    "a program is definitions and then one expression; indent a line to continue the one above";
const ADD_EXPRESSION: &str =
    "put one after `in` or on a last line that is not indented, or define `main`";
