//! Explains the side conditions of System F, and names the usual slips with indices.

use super::Explainer;
use super::codes::{self, Code};
use crate::format::closest;
use crate::kernel::systems::system_f::indices::{add, binding, map_free, shift};
use crate::kernel::systems::system_f::syntax::{BIND, TY};
use crate::term::{Form, Term, Terms};

/// The keys under which the slips are memoised.
static UNLOWERED: Form = Form::new("unlowered", &[], &TY, "");
static CAPTURED: Form = Form::new("captured", &[], &TY, "");

/// A code, a message and perhaps a hint.
pub type Account = (&'static Code, String, Option<String>);

impl Explainer<'_> {
    /// `None` if the condition is not one of System F. `computed` is what a function gave.
    pub fn system_f_condition(
        &mut self,
        (rule, condition): (&str, &str),
        [first, second, found, ..]: [Term; 6],
        computed: Option<Term>,
    ) -> Option<Account> {
        let plainly = |message| Some((&codes::SIDE_CONDITION, message, None));
        match condition {
            "lookup_shifted" => Some(self.shifted_lookup([first, second, found], computed)),
            "instantiates" => {
                let (body, argument) = (self.term(first), self.term(second));
                let message = format!(
                    "substituting `{argument}` for index 0 in `{body}` gives something else"
                );
                Some((&codes::SUBSTITUTION, message, self.instantiation_hint(first, second, found)))
            }
            "not_wrong" => plainly(format!("`{rule}` needs an operand other than `wrong`")),
            "empty" => plainly(format!(
                "an iteration starts from the empty table, not from {}",
                self.term(first)
            )),
            "not_table" | "not_thunk" | "not_number" => {
                let (element, kind) = (self.term(first), &condition["not_".len()..]);
                plainly(format!("nothing goes wrong here: {element} is a {kind}"))
            }
            "not_numbers" => {
                let (left, right) = (self.term(first), self.term(second));
                plainly(format!("nothing goes wrong here: {left} and {right} are numbers"))
            }
            _ => None,
        }
    }

    fn shifted_lookup(&mut self, [context, x, found]: [Term; 3], ty: Option<Term>) -> Account {
        let (name, claimed) = (self.term(x), self.term(found));
        let Some(ty) = ty else {
            let terms = &self.document.certificate.terms;
            let bound = bound_names(terms, context).take(self.search_limit).flatten();
            let meant = terms.name(x).and_then(|x| closest(x, bound));
            let hint = meant.map(|meant| format!("did you mean {}?", self.quoted(meant)));
            return (&codes::UNBOUND, format!("the context does not bind `{name}`"), hint);
        };
        let message = format!("`{name}` has type `{}` here, not `{claimed}`", self.term(ty));
        let bound = binding(&mut self.document.certificate.terms, context, x).ok().flatten();
        let hint = bound.filter(|&(bound, _)| bound != ty).map(|(bound, since)| {
            let slip = if bound == found { "the shift is missing: " } else { "" };
            let binders = if since == 1 { "binder" } else { "binders" };
            format!(
                "{slip}`{name}` was bound at `{}`, {since} type {binders} further out, so its \
                 free indices go up by {since}",
                self.term(bound)
            )
        });
        (&codes::LOOKUP, message, hint)
    }

    fn instantiation_hint(&mut self, body: Term, argument: Term, found: Term) -> Option<String> {
        let terms = &mut self.document.certificate.terms;
        let captured = map_free(terms, (&CAPTURED, argument), body, |terms, index, binders| {
            if index == terms.int(binders) { Ok(argument) } else { add(terms, index, -1) }
        });
        if captured == Ok(found) {
            return Some(format!(
                "a type variable is captured: under each `forall`, the free indices of `{}` go up by 1",
                self.term(argument)
            ));
        }
        let unlowered = map_free(terms, (&UNLOWERED, argument), body, |terms, index, binders| {
            if index == terms.int(binders) { shift(terms, argument, binders) } else { Ok(index) }
        });
        (unlowered == Ok(found))
            .then(|| "a `forall` is gone, so the other free indices go down by 1".to_owned())
    }
}

/// The name of each binder of a context, innermost first. That of a type variable has none.
pub fn bound_names(terms: &Terms, context: Term) -> impl Iterator<Item = Option<&str>> {
    let outer = |&context: &Term| {
        let node = terms.node(context)?;
        Some(node.args[node.form.args.len().checked_sub(1)?])
    };
    std::iter::successors(Some(context), outer)
        .map(|context| terms.name(terms.args(context, &BIND)?[0]))
}
