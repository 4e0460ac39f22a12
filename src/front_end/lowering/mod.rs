//! Compiles rules and clauses to the core.
//!
//! A term that the core has no pattern for, such as a call, becomes a new metavariable and a
//! [`Task`](tasks::Task). Once all of a rule has been seen, its tasks become side conditions.

mod code;
mod contexts;
mod convention;
mod denials;
mod frames;
mod keyword_rules;
mod library;
mod operations;
mod output;
mod schedule;
mod scopes;
mod sequences;
mod statements;
mod tasks;
mod terms;

pub use code::TRUTH;
pub use frames::Contexts;
pub use keyword_rules::keyword_rule;
pub use output::Output;
pub use statements::{clause, declaration_of_subsort, rule, subsort};

use std::collections::BTreeMap;

use code::{Pat, Reason, Var, Variable};
use schedule::{Known, Stuck};
use tasks::Task;

use super::flaw::{Done, Flaw};
use super::indices::Span;
use super::metavariables::Meta;
use super::reading::Expr;
use crate::notation::Alphabet;
use crate::notation::written::Purpose;
use crate::report::codes;

/// A rule or a clause that is being compiled.
struct Body<'o, 'd> {
    output: &'o mut Output<'d>,
    contexts: &'o Contexts,
    /// The line that is being compiled.
    place: &'static str,
    variables: Vec<Variable>,
    /// How often each occurs, once all is known.
    uses: Vec<usize>,
    scalars: BTreeMap<Meta, Var>,
    /// The list for each stretch of each sequence.
    families: BTreeMap<(Meta, Span), Var>,
    /// For each ellipsis around this place, what stands for one member of each of its sequences.
    members: Vec<BTreeMap<(Meta, Option<Span>), Var>>,
    tasks: Vec<Task>,
    /// The metavariables whose subsort those tasks test.
    tested: Vec<Var>,
    /// Each that has been used, in order.
    mentions: Vec<Var>,
    /// In a clause: the binders that must be new, and what they must not be free in.
    opened: Vec<scopes::Mention>,
    is_clause: bool,
    /// Those that are known only from the last argument of the conclusion.
    from_result: Known,
    /// Whether the tasks that are being put in order are those of a negated test.
    is_negated: bool,
    taken: Vec<(Pat, &'static str)>,
}

impl<'o, 'd> Body<'o, 'd> {
    fn new(output: &'o mut Output<'d>, contexts: &'o Contexts) -> Body<'o, 'd> {
        Body {
            place: output.origin,
            output,
            contexts,
            variables: Vec::new(),
            uses: Vec::new(),
            scalars: BTreeMap::new(),
            families: BTreeMap::new(),
            members: Vec::new(),
            tasks: Vec::new(),
            tested: Vec::new(),
            mentions: Vec::new(),
            opened: Vec::new(),
            is_clause: false,
            from_result: Known::new(),
            is_negated: false,
            taken: Vec::new(),
        }
    }

    /// The first letter of its name tells the core whether it is a number or a name.
    fn variable(&mut self, sort: &'static str, label: &str, meta: Option<Meta>) -> Var {
        let signature = self.output.signature;
        let range = match signature.sort(sort).filter(|it| signature.is_atomic(it)) {
            Some(sort) if sort.has_numbers => "n'",
            Some(_) => "x'",
            None => "α",
        };
        let mut hint =
            meta.as_ref().map_or(String::new(), |it| Alphabet::Ascii.symbols(&it.to_string()));
        hint.retain(|c| c.is_ascii_alphanumeric() || c == '\'');
        hint.truncate(20);
        let number = self.variables.len();
        let name = match &meta {
            Some(meta) if sort.is_empty() => meta.stem.word.to_owned(),
            _ if hint.starts_with(char::is_alphabetic)
                && self
                    .variables
                    .iter()
                    .all(|it| it.name.split_once('_').is_none_or(|it| it.1 != hint)) =>
            {
                format!("{range}_{hint}")
            }
            _ => format!("{range}_{number}"),
        };
        self.variables.push(Variable {
            name,
            sort,
            label: label.to_owned(),
            meta,
            holds: Vec::new(),
        });
        number
    }

    fn temporary(&mut self, sort: &'static str, label: &str) -> Pat {
        Pat::Var(self.variable(sort, label, None))
    }

    /// It is about the metavariables that have been used since there were so many `mentions`.
    fn reason(&self, purpose: Purpose, text: &str, mentions: usize) -> Reason {
        Reason { purpose, text: text.to_owned(), about: self.mentions[mentions..].to_vec() }
    }

    /// What `lower` gives, and the tasks that it adds.
    fn apart<T>(&mut self, lower: impl FnOnce(&mut Self) -> Done<T>) -> Done<(T, Vec<Task>)> {
        let outer = (std::mem::take(&mut self.tasks), std::mem::take(&mut self.tested));
        let result = lower(self)?;
        self.tested = outer.1;
        Ok((result, std::mem::replace(&mut self.tasks, outer.0)))
    }

    fn terms(&mut self, all: &[Expr]) -> Done<Vec<Pat>> {
        all.iter().map(|it| self.term(it)).collect()
    }

    fn count_uses<'p>(&mut self, patterns: impl IntoIterator<Item = &'p Pat>, tasks: &[Task]) {
        self.uses = vec![0; self.variables.len()];
        let vars =
            patterns.into_iter().flat_map(Pat::vars).chain(tasks.iter().flat_map(Task::vars));
        vars.for_each(|var| self.uses[var] += 1);
    }

    /// Where the statement has a metavariable, or any member of it if it `is_sequence`.
    fn spellings(&self, meta: &Meta, is_sequence: bool) -> Vec<&'static str> {
        let origin = self.output.origin;
        let starts = origin.char_indices().map(|it| it.0);
        starts
            .filter(|&at| !origin[..at].ends_with(|c: char| c.is_ascii_alphabetic() || c == '_'))
            .filter_map(|at| Some((Meta::scan(&origin[at..], &[meta.stem])?, at)))
            .filter(|((own, _), _)| own == meta || is_sequence && own.family() == *meta)
            .map(|((_, length), at)| &origin[at..at + length])
            .collect()
    }

    fn explain(&self, stuck: Stuck, known: &Known) -> Flaw {
        let place =
            self.output.origin.lines().find(|it| !it.trim().is_empty()).unwrap_or("").trim();
        let tasks = match stuck {
            Stuck::Order(text) => {
                let message = format!(
                    "`{text}` picks a member of a set or a map, so this would be no function"
                );
                return Flaw::declaration(place, message)
                    .help("a rule may pick one, and so may a predicate");
            }
            Stuck::UnderBinders(text) => {
                let message =
                    format!("`{text}` looks under binders, whose names must make no difference");
                return Flaw::declaration(place, message)
                    .help("only a rule may take a term apart by such a context, and not in a negated test");
            }
            Stuck::Unknown(tasks) => tasks,
        };
        let unknown = Vec::from_iter(
            tasks.iter().flat_map(|it| self.shared(it)).filter(|var| !known.contains(var)),
        );
        let is_result = |var: &Var| {
            let ways =
                tasks.iter().flat_map(|it| if let Task::Ways(ways) = it { &ways[..] } else { &[] });
            ways.flat_map(|way| &way.1).flat_map(|it| &it.output).any(|it| it.vars().contains(var))
        };
        let own =
            unknown.iter().min_by_key(|var| (self.variables[**var].meta.is_none(), is_result(var)));
        let Some(Variable { label, meta, sort, .. }) = own.map(|&var| &self.variables[var]) else {
            return Flaw::new(
                &codes::SYSTEM_UNBOUND,
                place,
                "a test has a metavariable that nothing gives a value",
            );
        };
        if self.contexts.captures(sort) && tasks.iter().any(|it| matches!(it, Task::Not(_))) {
            return self.explain(Stuck::UnderBinders(label.clone()), known);
        }
        let written = meta
            .as_ref()
            .and_then(|meta| self.spellings(meta, label.contains('…')).first().copied());
        Flaw::new(&codes::SYSTEM_UNBOUND, written.unwrap_or(place), format!("nothing gives `{label}` a value before it is needed")).help(
            "it must be in a judgment or in the arguments of a clause, outside any call, or be what an `=` or an `∈` determines",
        )
    }
}
