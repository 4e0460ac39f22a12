//! Refuses a program that is nested too deeply, before the parser spends memory on each level.

use super::operators::precedence;
use super::tokens::{Parsed, Tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Bracket,
    /// Up to its `=`, which is no operator.
    LetHead,
    Let,
    If,
    /// Parameters that an arrow may end.
    FunctionHead,
    /// What reaches as far to the right as it can.
    Body,
    /// A `forall`, up to its dot.
    ForallHead,
    /// The right side of an arrow, or the body of a `forall`.
    Type,
}

#[derive(Clone, Copy)]
struct Level {
    opener: Opener,
    /// One bit for the precedence of each operator whose right operand is being read.
    operators: u8,
    /// The depth just inside it.
    depth: usize,
}

const OUTERMOST: Level = Level { opener: Opener::Bracket, operators: 0, depth: 1 };

/// It counts no more levels than the parser would. It also refuses a comment that is never closed.
pub fn check_nesting(mut tokens: Tokens) -> Parsed<()> {
    use Opener::{Body, Bracket, ForallHead, FunctionHead, If, Let, LetHead, Type};
    let (mut open, has_types) = (vec![OUTERMOST], tokens.dialect.has_types);
    let (mut is_after_operand, mut is_after_and) = (false, false);
    while !tokens.at_end() {
        tokens.refuse_unclosed_comment()?;
        let token = tokens.current();
        if tokens.at_separator() || tokens.at_item() && token != "and" {
            open.clear();
            open.push(OUTERMOST);
            is_after_operand = false;
        }
        // The `=` of `and g x =` ends all that the function before it left open.
        let begins_sibling = is_after_and && token == "=";
        is_after_and = token == "and" || is_after_and && tokens.at_name();
        let is_forall_dot = open.last().is_some_and(|level| level.opener == ForallHead);
        if matches!(token, ")" | "]" | "=" | ".") && !is_forall_dot {
            while open.pop_if(|level| level.opener == Type).is_some() {}
        }
        if begins_sibling || matches!(token, ")" | "]" | "," | "in" | "then" | "else") {
            while open.pop_if(|level| level.opener == Body).is_some() {}
        }
        // A stray closing bracket is the parser's to report.
        let Some(level) = open.last_mut() else { break };
        let mut opener = None;
        match (token, precedence(token)) {
            ("(" | "[", _) => opener = Some(Bracket),
            ("let", _) => opener = Some(LetHead),
            ("if", _) => opener = Some(If),
            ("\\" | "λ", _) if !has_types => opener = Some(FunctionHead),
            ("\\" | "λ" | "fun", _) if has_types && tokens.next().at_typed_parameter() => {
                opener = Some(FunctionHead);
            }
            _ if tokens.at_binder() => opener = Some(Body),
            ("->" | "→" | ".", _) if level.opener == FunctionHead => level.opener = Body,
            // Without types, only its arrow tells the word `fun` from a variable.
            ("->" | "→", _) => opener = Some(if has_types { Type } else { Body }),
            ("forall" | "∀", _) if !tokens.at_name() => opener = Some(ForallHead),
            (".", _) if is_forall_dot => level.opener = Type,
            ("=", _) if level.opener == LetHead => level.opener = Let,
            ("=", _) if begins_sibling => level.operators = 0,
            ("in" | "else", _) => (level.opener, level.operators) = (Body, 0),
            ("," | "then", _) => level.operators = 0,
            (_, Some(rank)) if is_after_operand => {
                level.operators = level.operators & ((1 << rank) - 1) | 1 << rank;
            }
            _ => {}
        }
        let depth = level.depth + level.operators.count_ones() as usize;
        is_after_operand = tokens.ends_operand();
        tokens.advance();
        tokens.admit_depth(depth + usize::from(opener.is_some()))?;
        if matches!(token, ")" | "]") {
            open.pop();
        }
        open.extend(opener.map(|opener| Level { opener, operators: 0, depth: depth + 1 }));
    }
    Ok(())
}
