//! A rule as an inference figure.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::kernel::{Bindings, Judgment, Pattern, Rule, System};
use crate::notation::{Alphabet, Printer, placeholder};
use crate::term::{Domain, Form, Shape, Term, Terms};

/// A rule as it reads on paper. It displays as an inference figure.
#[derive(Clone, Debug)]
pub struct Figure {
    name: &'static str,
    /// What stands above the bar.
    pub premises: Vec<String>,
    /// What stands below it.
    pub conclusion: String,
    /// The side conditions.
    pub conditions: Vec<String>,
    bar: String,
}

fn on_paper(rule: &Rule, meta: usize, alphabet: Alphabet) -> String {
    let (name, sort) = rule.metavariables[meta];
    if alphabet == Alphabet::Ascii {
        return alphabet.symbols(name);
    }
    // A rule that has Greek letters of its own could have both `G` and `Γ`.
    let is_greek =
        sort.name.ends_with("env") && rule.metavariables.iter().all(|it| it.0.is_ascii());
    let subscript = |c: char| c.to_digit(10).and_then(|digit| char::from_u32(0x2080 + digit));
    let letter = |c: char| match c {
        'G' if is_greek => 'Γ',
        'R' if is_greek => 'ρ',
        '\'' => '′',
        _ => subscript(c).unwrap_or(c),
    };
    if name == "op" { "⊕".to_owned() } else { name.chars().map(letter).collect() }
}

/// `bindings`, with each unbound metavariable standing for a placeholder of its own name.
pub fn with_metavariables(
    mut bindings: Bindings,
    rule: &Rule,
    terms: &mut Terms,
    alphabet: Alphabet,
) -> Bindings {
    for (binding, meta) in bindings.0.iter_mut().zip(0..rule.metavariables.len()) {
        if *binding == Term::NONE {
            *binding = placeholder::metavariable(terms, &on_paper(rule, meta, alphabet));
        }
    }
    bindings
}

impl Figure {
    pub(crate) fn new(system: &'static System, rule: &Rule, alphabet: Alphabet) -> Figure {
        let mut terms = Terms::new(Domain::Nat, 0);
        let names = with_metavariables(Bindings::EMPTY, rule, &mut terms, alphabet);
        let mut show = |form: &'static Form, parts: &[Pattern]| {
            let args = names.instantiate_all(&mut terms, parts);
            let is_term = form.shape != Shape::Set && system.syntax.contains(&form);
            let term = is_term.then(|| terms.make(form, &args[..parts.len()]));
            let printer = Printer::new(system, &terms, alphabet, usize::MAX);
            term.map_or_else(|| printer.judgment(&Judgment { form, args }), |it| printer.term(it))
        };
        let conditions =
            rule.conditions.iter().map(|(condition, parts)| show(&condition.form, parts)).collect();
        let mut show = |pattern: &Pattern| match pattern {
            Pattern::Form(form, parts) => show(form, parts),
            Pattern::Meta(meta, _) => on_paper(rule, *meta, alphabet),
            Pattern::Constant(constant) => {
                let terms = Terms::new(Domain::Int, 0);
                Printer::new(system, &terms, alphabet, usize::MAX).term(*constant)
            }
        };
        let mut premises: Vec<String> = rule.premises.iter().map(&mut show).collect();
        if let Some(repeated) = &rule.repeated {
            let [premise, element, collection] =
                [&repeated.premise, &repeated.element, &repeated.collection].map(&mut show);
            premises.push(format!(
                "{premise} for each {element} {} {collection}",
                alphabet.symbols("∈")
            ));
        }
        Figure {
            name: rule.name,
            premises,
            conclusion: show(&rule.conclusion),
            conditions,
            bar: alphabet.symbols("─"),
        }
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let above = self.premises.join("    ");
        let width = above.width().max(self.conclusion.width());
        let centred = |line: &str| format!("{}{line}", " ".repeat((width - line.width()) / 2));
        if !above.is_empty() {
            writeln!(f, "{}", centred(&above))?;
        }
        write!(f, "{} {}", self.bar.repeat(width), self.name)?;
        if !self.conditions.is_empty() {
            write!(f, ", if {}", self.conditions.join(" and "))?;
        }
        write!(f, "\n{}", centred(&self.conclusion))
    }
}
