//! Makes a system from its text. `docs/reference/system-files.md` defines the language.
//!
//! What is loaded is never freed. Whatever the text says, the result is safe to check with: every
//! pattern is well sorted, and no side condition reads a metavariable that nothing has bound.

mod conditions;
mod core_statements;
mod forms;
mod mistake;
mod negation;
mod notations;
mod rules;
mod sorts;
pub mod words;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

pub use mistake::{Fault, Limit, Mistake};
use words::Statement;

use crate::library::Primitive;
use crate::negation::Negation;
use crate::term::{Form, JUDGMENT, NUMBER, Notation, Sort, VAR};
use crate::{Core, Function, Rule, System, Theory};

type Loaded<T> = Result<T, Mistake>;

fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// The sorts and forms that have been declared, each with the word that declares it.
#[derive(Default)]
struct Signature {
    sorts: Vec<(&'static Sort, &'static str)>,
    /// Sorts that only rules may use.
    hidden: Vec<&'static Sort>,
    forms: Vec<(&'static Form, &'static str)>,
    counted_forms: usize,
    conditions: &'static [&'static [Primitive]],
    /// Whether the file begins with `core;`, and so may have all that follows.
    is_core: bool,
    functions: Vec<&'static Form>,
    given: Vec<(&'static str, &'static Sort)>,
    has_integers: bool,
    negation: Option<&'static Negation>,
}

/// The statements from one `rules` or `lemmas` to the next.
struct Group {
    title: &'static str,
    source: &'static str,
    is_lemmas: bool,
    statements: Vec<Statement>,
}

fn groups(statements: Vec<Statement>) -> Loaded<Vec<Group>> {
    let mut groups = vec![Group { title: "", source: "", is_lemmas: false, statements: vec![] }];
    for mut statement in statements {
        if let kind @ ("rules" | "lemmas") = statement.kind() {
            statement.next();
            let title =
                statement.string().ok_or_else(|| statement.expected("a title in quotes"))?;
            let source = statement.string().unwrap_or_default();
            statement.end()?;
            groups.push(Group { title, source, is_lemmas: kind == "lemmas", statements: vec![] });
        } else {
            groups.last_mut().expect("the first").statements.push(statement);
        }
    }
    Ok(groups)
}

/// What `"NOTATION" [LEVEL];` means for this form.
pub fn notation(text: &'static str, form: &Form) -> Loaded<Notation> {
    notations::of_form(&mut words::statements(text)?.remove(0), form)
}

/// The system that `text` describes, which may extend one of `bases` and cite the `conditions`.
pub fn system(
    name: &'static str,
    file: Option<&'static str>,
    text: &'static str,
    bases: &[&'static System],
    conditions: &'static [&'static [Primitive]],
) -> Loaded<System> {
    let (mut own, mut inherited, mut base) = (words::statements(text)?, Vec::new(), "");
    let is_core = words::is_core(text);
    if is_core {
        Limit::CoreStatements.admit(own.len(), own.remove(0).peek())?;
    }
    if own.first().is_some_and(|first| first.kind() == "extends") {
        let mut statement = own.remove(0);
        statement.next();
        base = statement.peek();
        let known = bases.iter().map(|&base| (base.name, base));
        inherited = groups(words::statements(statement.one_of("built-in system", known)?.text)?)?;
        statement.end()?;
        // They are theorems about the rules as they were.
        inherited.retain(|group| !group.is_lemmas);
    }
    let mut own = groups(own)?;
    let sorts = vec![(&VAR, ""), (&NUMBER, "")];
    let mut signature = Signature { sorts, conditions, is_core, ..Signature::default() };
    let mut theories = signature.declare(&mut inherited)?;
    let of_base = signature.forms.len();
    theories.extend(signature.declare(&mut own)?);
    signature.negation = file.map(|_| signature.negation()).transpose()?;

    let (mut rules, mut without_numbers) = (Vec::<Rule>::new(), Vec::new());
    let mut clauses = Vec::from_iter(signature.functions.iter().map(|_| Vec::new()));
    let inherited = inherited.into_iter().map(|group| (group, true));
    let all = inherited.chain(own.into_iter().map(|group| (group, false)));
    for ((group, is_inherited), &theory) in all.zip(&theories) {
        // A new constant must not turn a metavariable of the base into a keyword.
        let visible = if is_inherited { of_base } else { signature.forms.len() };
        for mut statement in group.statements {
            if statement.kind() == "forbid" {
                without_numbers.extend(signature.forbid(&mut statement)?);
            } else if statement.kind() == "clause" {
                signature
                    .clause(statement)
                    .map(|(function, clause)| clauses[function].push(clause))?;
            } else if statement.kind() == words::RULE {
                let name = statement.peek();
                Limit::Rules.admit(rules.len() + 1, name)?;
                let rule =
                    rules::rule(&signature, visible, theory, statement).map_err(|error| {
                        if is_inherited { Fault::BreaksRule(name).at(base) } else { error }
                    })?;
                let is_twin = |it: &&Rule| it.concludes() == rule.concludes() && it.name == name;
                if let Some(first) = rules.iter().find(is_twin) {
                    return Err(Fault::Repeated("rule", first.name).at(name));
                }
                rules.push(rule);
            }
        }
    }
    if rules.is_empty() && !is_core {
        return Err(Fault::NoRule.at(&text[text.len()..]));
    }
    let is_syntax = |form: &&Form| form.sort != &JUDGMENT && !signature.hidden.contains(&form.sort);
    let syntax = Vec::from_iter(signature.forms().filter(is_syntax)).leak();
    let (without_numbers, theories) = (without_numbers.leak(), theories.leak());
    let functions = signature.functions.iter().zip(clauses);
    let core = is_core.then(|| {
        keep(Core {
            sorts: Vec::from_iter(signature.sorts.iter().map(|it| it.0)).leak(),
            functions: Vec::from_iter(
                functions.map(|(form, it)| Function { form, clauses: it.leak() }),
            )
            .leak(),
            given: signature.given.clone().leak(),
            has_integers: signature.has_integers,
            has_laws: signature.forms().any(|form| form.law.is_some()),
        })
    });
    let (rules, negation) = (rules.leak(), signature.negation);
    Ok(System { name, file, text, syntax, without_numbers, theories, rules, core, negation })
}

impl Signature {
    fn forms(&self) -> impl Iterator<Item = &'static Form> + Clone {
        self.forms.iter().map(|declared| declared.0)
    }

    /// Takes in all sorts and then all forms, so that the order in a file is free.
    fn declare(&mut self, groups: &mut [Group]) -> Loaded<Vec<&'static Theory>> {
        for statement in groups.iter_mut().flat_map(|group| &mut group.statements) {
            match statement.kind() {
                "sort" | "environment" => self.sort(statement)?,
                "form" | "judgment" | "forbid" | "mode" | words::RULE => {}
                "list" if self.is_core => self.sort(statement)?,
                "name" if self.is_core => self.given_name(statement)?,
                "integers" if self.is_core && statement.word(1) == ";" => self.has_integers = true,
                "function" | "clause" if self.is_core => {}
                _ => return Err(Fault::NoStatement.at(statement.peek())),
            }
        }
        let mut theories = Vec::new();
        for Group { title, source, is_lemmas, statements } in groups {
            let first = self.forms.len();
            for statement in statements {
                match statement.kind() {
                    "environment" => self.environment(statement, self.declared(statement))?,
                    "list" => self.list(statement, self.declared(statement))?,
                    "function" => self.function(statement)?,
                    "form" | "judgment" => self.form(statement)?,
                    _ => {}
                }
            }
            let judgments = self.forms().skip(first).filter(|form| form.sort == &JUDGMENT);
            let judgments = Vec::from_iter(judgments).leak();
            theories.push(keep(Theory { title, source, judgments, is_lemmas: *is_lemmas }));
        }
        Ok(theories)
    }
}
