//! The infix operators, in all their spellings.

/// What an infix token stands for.
#[derive(Clone, Copy)]
pub enum Infix {
    BuiltIn(&'static str),
    /// `(a OP b) = 0`. Swapping the operands instead would change which of them runs first.
    Negated(&'static str),
    And,
    Or,
}

/// With how tightly it binds, from 1 up.
pub fn infix(token: &str) -> Option<(Infix, u8)> {
    use Infix::{And, BuiltIn, Negated, Or};
    Some(match token {
        "||" => (Or, 1),
        "&&" => (And, 2),
        "min" => (BuiltIn("min"), 3),
        "max" => (BuiltIn("max"), 3),
        "=" | "==" => (BuiltIn("="), 4),
        "<" => (BuiltIn("<"), 4),
        "<=" | "≤" => (BuiltIn("<="), 4),
        "!=" | "<>" | "/=" | "≠" => (Negated("="), 4),
        ">" => (Negated("<="), 4),
        ">=" | "≥" => (Negated("<"), 4),
        "+" => (BuiltIn("+"), 5),
        "-" | "−" => (BuiltIn("-"), 5),
        "*" | "×" => (BuiltIn("*"), 6),
        "div" => (BuiltIn("div"), 6),
        "mod" => (BuiltIn("mod"), 6),
        _ => return None,
    })
}

/// How tightly a token binds as an infix operator, from 1 to 6, if it is one.
pub fn precedence(token: &str) -> Option<u8> {
    infix(token).map(|(_, rank)| rank)
}
