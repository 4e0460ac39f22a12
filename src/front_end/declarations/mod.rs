//! Reads the declarations of a file, and of those that it extends.

mod binders;
mod cursor;
mod forms;
mod sorts;
mod templates;

pub use cursor::Cursor;

use foldhash::HashMap;

use super::core_text::Line;
use super::flaw::Done;
use super::metavariables::Stem;
use super::statements::{Kind, Statement};
use crate::kernel::System;

pub struct SortDeclaration {
    pub name: &'static str,
    abbreviation: Option<&'static str>,
    kinds: Vec<&'static str>,
    is_hidden: bool,
    statement: Statement,
}

pub struct List {
    pub name: &'static str,
    member: &'static str,
    /// The notation of a cell.
    cell: String,
    empty: Empty,
    origin: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
enum Empty {
    /// The list has symbols around it wherever it stands.
    Nothing,
    Bullet,
    Environment,
    Text,
}

pub struct FunctionDeclaration {
    pub name: &'static str,
    pub args: Vec<&'static str>,
    /// A predicate has none.
    pub result: Option<&'static str>,
    /// As the core would have it after a form, with the `;`.
    pub notation: &'static str,
    pub statement: Statement,
}

/// A subsort or a context.
pub struct Subset {
    pub name: &'static str,
    pub of: &'static str,
    pub is_context: bool,
    /// Each with its layer.
    pub alternatives: Vec<(&'static str, usize)>,
}

#[derive(Default)]
pub struct Declarations {
    /// The longest first.
    pub stems: Vec<Stem>,
    /// Whether the file declares its metavariables, or leaves them to the first letter.
    pub are_on_paper: bool,
    pub has_integers: bool,
    pub given: Vec<(&'static str, &'static str)>,
    pub sorts: Vec<SortDeclaration>,
    pub lists: Vec<List>,
    pub functions: Vec<FunctionDeclaration>,
    pub subsets: Vec<Subset>,
    /// The layer of each form and judgment that is not in the first, by its sort and keyword.
    pub layers: HashMap<(&'static str, &'static str), usize>,
    /// What each statement is in the core, in order. A rule's is still to come.
    pub forms: Vec<Vec<Line>>,
    /// The sorts that some notation has as an argument.
    pub arguments: Vec<&'static str>,
    inherited_sorts: Vec<&'static str>,
    /// The sort of each tuple, by all that the core says of it.
    tuples: Vec<(String, &'static str, &'static str)>,
    /// Sets and maps come after the forms that they mention.
    unordered: Vec<Line>,
}

impl Declarations {
    pub fn read(statements: &[Statement], base: Option<&'static System>) -> Done<Declarations> {
        let inherited = base.iter().flat_map(|base| base.syntax).map(|form| form.sort.name);
        let inherited_sorts = inherited.chain(["variable", "number"]).collect();
        let mut all = Declarations { inherited_sorts, ..Declarations::default() };
        let mut rests = Vec::new();
        for statement in statements {
            let is_declaration = matches!(statement.kind, Kind::Declaration);
            rests.push(is_declaration.then(|| all.sort(statement)).transpose()?);
        }
        all.stems.sort_by_key(|stem| std::cmp::Reverse(stem.word.len()));
        all.forms = vec![Vec::new(); statements.len()];
        // A sequence takes the name of a `list` that is written alike.
        for is_list in [true, false] {
            for (at, (statement, rest)) in statements.iter().zip(&rests).enumerate() {
                if let Some(rest) =
                    rest.clone().filter(|_| (statement.keyword() == "list") == is_list)
                {
                    all.forms[at] = all.forms_of(statement, rest)?;
                }
            }
        }
        Ok(all)
    }

    pub fn context(&self, name: &str) -> Option<&Subset> {
        self.subsets.iter().find(|it| it.name == name && it.is_context)
    }

    pub fn is_environment(&self, sort: &str) -> bool {
        self.lists.iter().any(|list| list.name == sort && list.empty == Empty::Environment)
    }

    /// Whether it is an environment of entries, and not one of terms that have a sort of their own.
    pub fn has_entries(&self, sort: &str) -> bool {
        let is_own = |list: &List| self.stems.iter().all(|stem| stem.sort != list.member);
        self.is_environment(sort) && self.lists.iter().any(|list| list.name == sort && is_own(list))
    }

    /// What the core has before the statements of the file.
    pub fn preamble(&self, hidden: &[&str]) -> Vec<Line> {
        let is_of_names =
            |sort: &&SortDeclaration| matches!(sort.kinds.first(), Some(&("names" | "atoms")));
        let (names, others): (Vec<_>, Vec<_>) = self.sorts.iter().partition(is_of_names);
        let mut lines = Vec::from_iter(self.has_integers.then(|| Line::new("integers;", "")));
        for SortDeclaration { name, abbreviation, kinds, is_hidden, statement } in
            names.into_iter().chain(others)
        {
            let abbreviation = abbreviation.map_or(String::new(), |it| format!(" as {it}"));
            let kinds = if kinds.is_empty() {
                String::new()
            } else {
                format!(" with {}", kinds.join(", "))
            };
            let hidden = if *is_hidden || hidden.contains(name) { " hidden" } else { "" };
            lines.push(Line::new(
                format!("sort {name}{abbreviation}{kinds}{hidden};"),
                statement.text,
            ));
        }
        lines.extend(
            self.given.iter().map(|(name, sort)| Line::new(format!("name {sort}: {name};"), name)),
        );
        for (form, name, origin) in &self.tuples {
            lines.push(Line::new(
                format!("sort {name} with patterns; form {name}: {form};"),
                origin,
            ));
        }
        for List { name, member, cell, empty, origin } in &self.lists {
            let (kind, empty) = match empty {
                Empty::Nothing => ("", ""),
                Empty::Bullet => ("", "•"),
                Empty::Environment => ("", "∅"),
                Empty::Text => (" with text", "nil"),
            };
            lines.push(Line::new(
                format!("list {name}{kind} of {member} \"{cell}\" \"{empty}\";"),
                origin,
            ));
        }
        lines
    }

    /// What it has after them.
    pub fn closing(&self) -> &[Line] {
        &self.unordered
    }
}
