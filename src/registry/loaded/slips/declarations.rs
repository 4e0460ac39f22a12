//! Forms that will not behave as they look.

use super::Slip;
use crate::kernel::{Function, System};
use crate::report::codes;
use crate::term::{Form, Piece, Shape, VAR};

const BINDING_SYMBOLS: [&str; 11] = ["λ", "Λ", "\\", "∀", "∃", "μ", "Π", "Σ", "ν", "let", "fix"];
const BINDING_KEYWORDS: [&str; 9] =
    ["lam", "lambda", "abs", "tlam", "all", "forall", "exists", "let", "fix"];
/// The side conditions that go by binders.
const BY_BINDERS: [&str; 7] =
    ["substitutes", "uncaptured", "closed", "free", "not_free", "agree_on", "value"];

pub fn slips(system: &System) -> Vec<Slip> {
    let mut conditions = system.rules.iter().flat_map(|rule| rule.conditions);
    let binders_matter = conditions.any(|it| BY_BINDERS.contains(&it.0.form.keyword));
    let of = |form| [notation(form), binder(form).filter(|_| binders_matter), name_binder(form)];
    let forms = system.forms().filter(|form| form.shape == Shape::Plain).flat_map(of).flatten();
    forms.chain(system.core.iter().flat_map(|it| it.functions).filter_map(no_clause)).collect()
}

fn no_clause(function: &Function) -> Option<Slip> {
    let name = function.form.keyword;
    // Those that the compiler makes have a dot in their names.
    (function.clauses.is_empty() && !name.contains('.')).then(|| Slip {
        code: &codes::SLIP_OF_FUNCTION,
        message: format!("`{name}` has no clause, so no rule that calls it applies"),
        places: vec![(name, "declared here")],
        fix: "add its clauses; a line that begins with `#` is a comment".to_owned(),
    })
}

fn notation(form: &'static Form) -> Option<Slip> {
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let reading = match *form.notation.pieces() {
        [Piece::Symbols(first), ..] if first.trim_start().starts_with('?') => "`?` asks for a term",
        [Piece::Symbols(only)] if form.sort.has_numbers && is_number(only.trim()) => {
            "it is a number"
        }
        [Piece::Symbols(open), Piece::Argument { at, .. }, Piece::Symbols(close)]
            if [open.trim(), close.trim()] == ["(", ")"] && form.args[at] == form.sort =>
        {
            "brackets only group"
        }
        _ => return None,
    };
    let keyword = form.keyword;
    Some(Slip {
        code: &codes::SLIP_OF_NOTATION,
        message: format!("a goal cannot have the notation of `{keyword}`, because there {reading}"),
        places: vec![(keyword, "this form")],
        fix: format!("choose another notation, or write goals as S-expressions, with `{keyword}`"),
    })
}

fn looks_like_binder(form: &Form) -> bool {
    let has_symbol = matches!(
        *form.notation.pieces(),
        [Piece::Symbols(first), ..] if BINDING_SYMBOLS.contains(&first.trim())
    );
    has_symbol || BINDING_KEYWORDS.contains(&form.keyword)
}

/// With names, equality itself goes by binders.
fn name_binder(form: &'static Form) -> Option<Slip> {
    let (keyword, is_plain) = (form.keyword, form.law.is_none() && form.binds.is_none());
    let has_names = form.sorts().any(|it| it.is_pattern && it.has_variables);
    let is_frame = keyword.contains('.');
    (is_plain && has_names && !is_frame && looks_like_binder(form)).then(|| Slip {
        code: &codes::SLIP_OF_BINDER,
        message: format!("`{keyword}` looks like a binder, but its name counts as free"),
        places: vec![(keyword, "this binds nothing")],
        fix: "after the notation, say what it binds and where, as in `binds x in t`".to_owned(),
    })
}

fn binder(form: &'static Form) -> Option<Slip> {
    let variable = form.args.iter().position(|&sort| sort == &VAR)?;
    let scope = form.args.iter().rposition(|&sort| sort == form.sort)?;
    let keyword = form.keyword;
    (form.binds.is_none() && looks_like_binder(form)).then(|| Slip {
        code: &codes::SLIP_OF_BINDER,
        message: format!("`{keyword}` looks like a binder, but its variable counts as free"),
        places: vec![(keyword, "this binds nothing")],
        fix: format!("add `binds {} in {}` before the `;`", variable + 1, scope + 1),
    })
}
