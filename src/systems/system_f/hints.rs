//! Explains the side conditions of System F, and names the usual slips with indices.

use super::language::bound_variables;
use crate::builtin::conditions::indices::{add, binding, map_free, shift};
use crate::builtin::system_f::sort::TY;
use crate::format::{Lexer, Token};
use crate::report::{Account, BrokenCondition, Explainer, codes};
use crate::term::{Form, Term};

/// The keys under which the slips are memoised.
static UNLOWERED: Form = Form::new("unlowered", &[], &TY);
static CAPTURED: Form = Form::new("captured", &[], &TY);

pub fn broken_condition(explainer: &mut Explainer, broken: BrokenCondition) -> Option<Account> {
    let BrokenCondition { rule, keyword: condition, args: [first, second, found, ..], computed } =
        broken;
    let rule = rule.name;
    let plainly = |message| Some((&codes::SIDE_CONDITION, message, None));
    match condition {
        "lookup_shifted" => Some(shifted_lookup(explainer, [first, second, found], computed)),
        "instantiates" => {
            let (body, argument) = (explainer.term(first), explainer.term(second));
            let message =
                format!("substituting `{argument}` for index 0 in `{body}` gives something else");
            Some((
                &codes::SUBSTITUTION,
                message,
                instantiation_hint(explainer, first, second, found),
            ))
        }
        "not_wrong" => plainly(format!("`{rule}` needs an operand other than `wrong`")),
        "empty" => plainly(format!(
            "an iteration starts from the empty table, not from {}",
            explainer.term(first)
        )),
        "not_table" | "not_thunk" | "not_number" => {
            let (element, kind) = (explainer.term(first), &condition["not_".len()..]);
            plainly(format!("nothing goes wrong here: {element} is a {kind}"))
        }
        "not_numbers" => {
            let (left, right) = (explainer.term(first), explainer.term(second));
            plainly(format!("nothing goes wrong here: {left} and {right} are numbers"))
        }
        _ => None,
    }
}

fn shifted_lookup(
    explainer: &mut Explainer,
    [context, x, found]: [Term; 3],
    ty: Option<Term>,
) -> Account {
    let (name, claimed) = (explainer.term(x), explainer.term(found));
    let Some(ty) = ty else {
        let terms = &explainer.document.certificate.terms;
        let bound = bound_variables(terms, context).take(explainer.search_limit).flatten();
        let hint = explainer.spelling_hint(x, bound);
        return (&codes::UNBOUND, format!("the context does not bind `{name}`"), hint);
    };
    let message = format!("`{name}` has type `{}` here, not `{claimed}`", explainer.term(ty));
    let bound = binding(&mut explainer.document.certificate.terms, context, x).ok().flatten();
    let hint = bound.filter(|&(bound, _)| bound != ty).map(|(bound, since)| {
        let slip = if bound == found { "the shift is missing: " } else { "" };
        let binders = if since == 1 { "binder" } else { "binders" };
        format!(
            "{slip}`{name}` was bound at `{}`, {since} type {binders} further out, so its \
                 free indices go up by {since}",
            explainer.term(bound)
        )
    });
    (&codes::LOOKUP, message, hint)
}

fn instantiation_hint(
    explainer: &mut Explainer,
    body: Term,
    argument: Term,
    found: Term,
) -> Option<String> {
    let terms = &mut explainer.document.certificate.terms;
    let captured = map_free(terms, (&CAPTURED, argument), body, |terms, index, binders| {
        if index == terms.int(binders) { Ok(argument) } else { add(terms, index, -1) }
    });
    if captured == Ok(found) {
        return Some(format!(
            "a type variable is captured: under each `forall`, the free indices of `{}` go up by 1",
            explainer.term(argument)
        ));
    }
    let unlowered = map_free(terms, (&UNLOWERED, argument), body, |terms, index, binders| {
        if index == terms.int(binders) { shift(terms, argument, binders) } else { Ok(index) }
    });
    (unlowered == Ok(found))
        .then(|| "a `forall` is gone, so the other free indices go down by 1".to_owned())
}

const INDICES: &str = "type variables have no names here: write `(forall (-> 0 0))` and `(abs e)`, \
                       where 0 is the variable of the nearest `forall` or `abs`, and 1 the next";

/// Whether a name stands where an index belongs, or after a binder that takes none.
pub fn named_type_variable(text: &[u8], place: usize, expected: &str) -> Option<&'static str> {
    let (mut lexer, mut before) = (Lexer::new(text, 0), [&b""[..]; 2]);
    while lexer.next() != Token::End && lexer.start < place {
        before = [before[1], lexer.atom()];
    }
    let is_name = |atom: &[u8]| atom.first().is_some_and(|c| c.is_ascii_alphabetic() || *c > 0x7f);
    let is_here = is_name(lexer.atom()) && (expected.ends_with("`ty`") || before[1] == b"tybind");
    (is_here || before[0] == b"abs" && is_name(before[1])).then_some(INDICES)
}
