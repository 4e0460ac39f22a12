//! Says why a side condition of the core fails, in the words of the rule as it was written.

use super::codes::{self, Code};
use crate::kernel::{Bindings, Rule, System};
use crate::notation::phrases::list;
use crate::notation::written::{Origin, Purpose, WrittenRule};
use crate::notation::{Printer, placeholder};
use crate::term::Term;

/// More metavariables than this are not spelt out.
const MAX_SHOWN: usize = 5;

const CONVENTION: &str = "a bound name must not hide another, or be free in the conclusion unless the \
                          rule says that it `may occur in` a part of that";

pub struct BrokenOrigin<'b> {
    pub rule: &'static Rule,
    pub condition: usize,
    pub bindings: &'b Bindings,
    /// What a function gave, if it gave something else than the rule has.
    pub computed: Option<Term>,
}

impl BrokenOrigin<'_> {
    pub fn origin(&self, system: &System) -> Option<(&'static WrittenRule, &'static Origin)> {
        let written = WrittenRule::of(system, self.rule)?;
        Some((written, written.origin(self.rule, self.condition)?))
    }

    /// The label and the value of each metavariable that it is about and that has one.
    fn values(
        &self,
        (written, origin): (&WrittenRule, &Origin),
        printer: &Printer,
    ) -> Vec<(String, String)> {
        let mut values: Vec<(String, String)> = Vec::new();
        for name in &origin.about {
            let meta = self.rule.metavariables.iter().position(|it| it.0 == name);
            let value = meta
                .map(|meta| self.bindings.0[meta])
                .filter(|&it| it != Term::NONE && !placeholder::is_unknown(printer.terms, it));
            let label = printer.alphabet.symbols(written.labels.get(name).unwrap_or(name));
            if let Some(value) = value.filter(|_| values.iter().all(|it| it.0 != label)) {
                values.push((label, printer.term(value)));
            }
        }
        values
    }

    /// A code, a sentence, and perhaps a hint. `None` if the condition was written as it is.
    pub fn account(&self, printer: &Printer) -> Option<(&'static Code, String, Option<String>)> {
        let (found @ (_, origin), rule) = (self.origin(printer.names.system)?, self.rule.name);
        let (text, values) = (printer.alphabet.symbols(&origin.text), self.values(found, printer));
        let says_something = |(label, value): &&(String, String)| {
            label != value && (value.is_empty() || !value.trim_matches(['?', ',', ' ']).is_empty())
        };
        let shown =
            values.iter().filter(says_something).take(MAX_SHOWN).map(|(label, value)| match value
                .is_empty()
            {
                true => format!("{label} is empty"),
                false => format!("{label} is `{value}`"),
            });
        let shown =
            list(&Vec::from_iter(shown), "and").map_or(String::new(), |it| format!(", where {it}"));
        let (condition, args) = self.rule.conditions[self.condition];
        let is_own = |term: &Term| {
            printer
                .terms
                .node(*term)
                .is_none_or(|it| printer.names.system.syntax.contains(&it.form))
        };
        let given = |at: usize| {
            if let crate::kernel::Pattern::Meta(meta, _) = args[at] {
                Some(self.bindings.0[meta])
            } else {
                None
            }
        };
        let subject =
            given(0).filter(|it| *it != Term::NONE && is_own(it)).map(|it| printer.term(it));
        let found = given(args.len() - 1).filter(|it| *it != Term::NONE && is_own(it));
        let contrast = found.map_or(String::new(), |it| format!(" and not `{}`", printer.term(it)));
        let is_term = origin.about.get(1).is_some_and(|it| !it.starts_with("x'"));
        let has_unknown = values.iter().any(|it| it.1.contains('?'));
        let is_unknown = |it: Term| it == Term::NONE || placeholder::is_unknown(printer.terms, it);
        let lacks_input = (0..condition.inputs()).filter_map(given).any(is_unknown);
        Some(match (origin.purpose, self.computed.filter(is_own), &values[..]) {
            (Purpose::Subsort(name), _, [(_, value)]) => (
                &codes::NOT_A_VALUE,
                format!("`{rule}` needs a `{name}` as {text}, and `{value}` is none"),
                None,
            ),
            (Purpose::Convention, ..) => (
                &codes::SIDE_CONDITION,
                match &values[..] {
                    [_, (other, _)] if is_term => format!(
                        "`{rule}` needs what {text} binds to be new, and so not free in {other}{shown}"
                    ),
                    _ => format!("`{rule}` needs a new name for what {text} binds{shown}"),
                },
                Some(CONVENTION.to_owned()),
            ),
            (Purpose::Value, Some(computed), _) => {
                let code = if condition.form.keyword == "substitutes" {
                    &codes::SUBSTITUTION
                } else {
                    &codes::SIDE_CONDITION
                };
                (
                    code,
                    format!(
                        "`{rule}` has {text}, which is `{}` here{contrast}{shown}",
                        printer.term(computed)
                    ),
                    None,
                )
            }
            (Purpose::Value, None, _)
                if let Some(found) = found.filter(|&it| lacks_input && !is_unknown(it)) =>
            {
                let found = printer.term(found);
                let sentence = format!("`{rule}` has {text}, which cannot be `{found}`{shown}");
                (&codes::SIDE_CONDITION, sentence, None)
            }
            (Purpose::Value, None, _) | (Purpose::Shape, ..) if has_unknown => (
                &codes::SIDE_CONDITION,
                format!("`{rule}` has {text}, which cannot be what is asked"),
                None,
            ),
            (Purpose::Value, None, _) => (
                &codes::SIDE_CONDITION,
                format!("`{rule}` needs {text}, which is undefined{shown}"),
                None,
            ),
            (Purpose::Shape, Some(computed), _) => (
                &codes::SIDE_CONDITION,
                format!(
                    "`{rule}` has {text}, which is `{}` here{contrast}{shown}",
                    printer.term(computed)
                ),
                None,
            ),
            (Purpose::Shape, ..) => {
                let subject = subject
                    .filter(|it| it != "?")
                    .map_or("the judgment".to_owned(), |it| format!("`{it}`"));
                (
                    &codes::SIDE_CONDITION,
                    format!("`{rule}` has {text}, which {subject} does not fit{shown}"),
                    None,
                )
            }
            (Purpose::Premises(_), ..) => {
                (&codes::UNPROVED_ENTRY, format!("`{rule}` needs the premises {text}{shown}"), None)
            }
            _ => (
                &codes::SIDE_CONDITION,
                format!("`{rule}` needs {text}, which does not hold{shown}"),
                None,
            ),
        })
    }
}
