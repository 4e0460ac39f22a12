//! A rule as an inference figure.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use crate::kernel::{Bindings, Condition, Judgment, Pattern, Rule, System};
use crate::notation::written::{Lines, WrittenRule};
use crate::notation::{Alphabet, Printer, placeholder};
use crate::term::{Domain, Form, JUDGMENT, Shape, Term, Terms};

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

/// A call is printed as `f(a, b) = c`.
pub fn condition_text(printer: &Printer, condition: &'static Condition, args: [Term; 6]) -> String {
    let Some(core) = printer.names.system.core.filter(|_| condition.is_call()) else {
        return printer.judgment(&Judgment { form: &condition.form, args });
    };
    let form = core.functions[condition.function].form;
    let inputs =
        Vec::from_iter(printer.terms.unpack(form, &args).into_iter().map(|it| printer.term(it)));
    format!("{}({}) = {}", form.keyword, inputs.join(", "), printer.term(args[condition.inputs()]))
}

fn on_paper((system, rule): (&System, &Rule), meta: usize, alphabet: Alphabet) -> String {
    let (name, sort) = rule.metavariables[meta];
    let written = WrittenRule::of(system, rule).and_then(|it| it.labels.get(name));
    if let Some(label) = written.filter(|_| name.contains('_')) {
        return alphabet.symbols(label);
    }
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
    own @ (_, rule): (&System, &Rule),
    terms: &mut Terms,
    alphabet: Alphabet,
) -> Bindings {
    for (binding, meta) in bindings.0.iter_mut().zip(0..rule.metavariables.len()) {
        if *binding == Term::NONE {
            *binding = placeholder::metavariable(terms, &on_paper(own, meta, alphabet));
        }
    }
    bindings
}

impl Figure {
    pub(crate) fn new(system: &'static System, rule: &Rule, alphabet: Alphabet) -> Figure {
        let (written, name, bar) =
            (WrittenRule::of(system, rule), rule.name, alphabet.symbols("─"));
        if let Some(Lines { premises, conclusion, conditions, .. }) =
            written.and_then(|it| it.figure.as_ref())
        {
            let [premises, conditions] = [premises, conditions]
                .map(|all| all.iter().map(|it| alphabet.symbols(it)).collect());
            return Figure {
                name,
                premises,
                conclusion: alphabet.symbols(conclusion),
                conditions,
                bar,
            };
        }
        let mut terms = Terms::new(Domain::Nat, 0);
        terms.serve(system);
        let names = with_metavariables(Bindings::EMPTY, (system, rule), &mut terms, alphabet);
        let own =
            &rule.conditions[..rule.conditions.len() - written.map_or(0, |it| it.origins.len())];
        let conditions = Vec::from_iter(own.iter().map(|(condition, parts)| {
            let args = names.instantiate_all(&mut terms, parts);
            condition_text(&Printer::new(system, &terms, alphabet, usize::MAX), condition, args)
        }));
        let mut show = |form: &'static Form, parts: &[Pattern]| {
            let args = names.instantiate_all(&mut terms, parts);
            let is_term = form.shape != Shape::Set && form.sort != &JUDGMENT;
            let term = is_term.then(|| terms.make(form, &args[..parts.len()]));
            let printer = Printer::new(system, &terms, alphabet, usize::MAX);
            term.map_or_else(|| printer.judgment(&Judgment { form, args }), |it| printer.term(it))
        };
        let mut show = |pattern: &Pattern| match pattern {
            Pattern::Form(form, parts) => show(form, parts),
            Pattern::Meta(meta, _) => on_paper((system, rule), *meta, alphabet),
            Pattern::Constant(constant) => {
                let mut terms = Terms::new(Domain::Int, 0);
                terms.serve(system);
                Printer::new(system, &terms, alphabet, usize::MAX).term(*constant)
            }
        };
        let mut premises: Vec<String> = rule.premises.iter().map(&mut show).collect();
        for sequence in rule.sequences {
            let list = on_paper((system, rule), sequence.list, alphabet);
            premises[sequence.premise] +=
                &format!(" for each {} of {list} in turn", show(&sequence.element));
        }
        if let Some(repeated) = &rule.repeated {
            let [premise, element, collection] =
                [&repeated.premise, &repeated.element, &repeated.collection].map(&mut show);
            premises.push(format!(
                "{premise} for each {element} {} {collection}",
                alphabet.symbols("∈")
            ));
        }
        Figure { name, premises, conclusion: show(&rule.conclusion), conditions, bar }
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
