//! Refuses a program that is nested too deeply, before the parser spends memory on each level.

use super::tokens::{Parsed, Tokens, precedence};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Opener {
    Bracket,
    /// Up to its `=`, which is no operator.
    LetHead,
    Let,
    If,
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

/// It counts no more levels than the parser would.
pub fn check_nesting(mut tokens: Tokens) -> Parsed<()> {
    use Opener::{Body, Bracket, ForallHead, If, Let, LetHead, Type};
    let mut open = vec![Level { opener: Bracket, operators: 0, depth: 1 }];
    let mut is_after_operand = false;
    while !tokens.span.is_empty() {
        let token = tokens.current();
        let is_forall_dot = open.last().is_some_and(|level| level.opener == ForallHead);
        if matches!(token, ")" | "]" | "=" | ".") && !is_forall_dot {
            while open.pop_if(|level| level.opener == Type).is_some() {}
        }
        if matches!(token, ")" | "]" | "," | "in" | "then" | "else") {
            while open.pop_if(|level| level.opener == Body).is_some() {}
        }
        // A stray closing bracket is the parser's to report.
        let Some(level) = open.last_mut() else { break };
        let mut opener = None;
        match (token, precedence(token)) {
            ("(" | "[", _) => opener = Some(Bracket),
            ("let", _) => opener = Some(LetHead),
            ("if", _) => opener = Some(If),
            _ if tokens.at_binder() => opener = Some(Body),
            ("->" | "→", _) => opener = Some(Type),
            ("forall" | "∀", _) if !tokens.at_name() => opener = Some(ForallHead),
            (".", _) if is_forall_dot => level.opener = Type,
            ("=", _) if level.opener == LetHead => level.opener = Let,
            ("in" | "else", _) => (level.opener, level.operators) = (Body, 0),
            ("," | "then", _) => level.operators = 0,
            (_, Some(rank)) if is_after_operand => {
                level.operators = level.operators & ((1 << rank) - 1) | 1 << rank;
            }
            _ => {}
        }
        let depth = level.depth + level.operators.count_ones() as usize;
        is_after_operand = tokens.at_name() || tokens.at_number() || matches!(token, ")" | "]");
        tokens.advance();
        tokens.admit_depth(depth + usize::from(opener.is_some()))?;
        if matches!(token, ")" | "]") {
            open.pop();
        }
        open.extend(opener.map(|opener| Level { opener, operators: 0, depth: depth + 1 }));
    }
    Ok(())
}
