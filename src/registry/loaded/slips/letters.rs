//! Letters that do not stand for what they would on paper.

use foldhash::HashSet;

use super::Slip;
use super::occurrences::{Occurrence, Part, occurrences};
use crate::kernel::load::words::words;
use crate::kernel::{Pattern, Range, Rule, System};
use crate::report::codes;
use crate::term::{Form, JUDGMENT, Sort};

/// The letter of a word that is one letter, and then only digits and primes.
fn letter(word: &str) -> Option<char> {
    let mut chars = word.chars();
    chars.next().filter(|it| it.is_alphabetic() && chars.all(|c| c.is_ascii_digit() || c == '\''))
}

/// The letters of a rule's metavariables of this sort.
fn letters_of(rule: &Rule, sort: &Sort) -> impl Iterator<Item = char> {
    rule.metavariables.iter().filter(move |it| it.1 == sort).filter_map(|it| it.0.chars().next())
}

/// The first use of each constant that a rule seems to take for a metavariable.
pub fn constants(system: &System, rules: &[&'static Rule]) -> Vec<Slip> {
    let (mut slips, mut reported) = (Vec::new(), HashSet::default());
    let in_use: HashSet<(char, &Sort)> = (system.rules.iter().flat_map(|rule| rule.metavariables))
        .filter_map(|&(name, sort)| Some((name.chars().next()?, sort)))
        .collect();
    for &rule in rules {
        let used = Vec::from_iter(occurrences(rule).into_iter().filter_map(|it| match *it.leaf {
            Pattern::Form(form, _) => Some((form, letter(form.keyword)?)),
            _ => None,
        }));
        for &(form, own) in &used {
            // Rules do repeat zero, and one of a family such as `T` and `F`.
            let is_letter = |it: &&&Form| {
                it.sort == form.sort && it.args.is_empty() && letter(it.keyword).is_some()
            };
            let is_alone = system.syntax.iter().filter(is_letter).count() == 1;
            let is_repeated = is_alone
                && !"zZoO".contains(own)
                && used.iter().filter(|it| it.0 == form).count() > 1;
            let has_neighbour = own.is_uppercase()
                && letters_of(rule, form.sort).any(|it| u32::from(it).abs_diff(own.into()) == 1);
            let is_suspect = is_repeated || has_neighbour || in_use.contains(&(own, form.sort));
            if is_suspect && reported.insert(form) {
                slips.extend(
                    words(rule.text)
                        .find(|&it| it == form.keyword)
                        .map(|it| constant(rule, form, it)),
                );
            }
        }
    }
    slips
}

fn constant(rule: &Rule, form: &Form, word: &'static str) -> Slip {
    let (name, sort) = (rule.name, form.sort.name);
    Slip {
        code: &codes::SLIP_OF_CONSTANT,
        message: format!("`{word}` in `{name}` is a constant of `{sort}`, and no metavariable"),
        places: vec![(word, "this matches only itself"), (form.keyword, "it is declared here")],
        fix: format!(
            "use another letter for any `{sort}`, or give the constant a longer keyword and the \
             notation \"{word}\""
        ),
    }
}

/// The judgment of one argument that says what a value of this sort is.
fn value_judgment(system: &System, sort: &'static Sort) -> Option<&'static str> {
    let is_it = |form: &&Form| {
        form.sort == &JUDGMENT
            && form.args == [sort]
            && matches!(&*form.keyword.to_lowercase(), "val" | "value" | "is_val" | "is_value")
    };
    system.forms().find(is_it).map(|form| form.keyword)
}

/// Whether a premise or a condition can tell anything about what stands there.
fn restricts(it: &Occurrence) -> bool {
    let only_puts = matches!(it.head.keyword, "substitutes" | "updates" | "uncaptured");
    match it.part {
        Part::Conclusion => false,
        Part::Condition(_) => !only_puts || it.is_in_last_argument(),
        _ => true,
    }
}

/// The metavariables that match any term, but look as if they matched only some.
pub fn ranges(system: &System, rule: &'static Rule) -> Vec<Slip> {
    let all = occurrences(rule);
    let has =
        |range| all.iter().any(|it| matches!(*it.leaf, Pattern::Meta(_, own) if own == range));
    let is_named = |topics: &[&str]| {
        rule.name.to_lowercase().split(['_', '-', '.']).any(|word| topics.contains(&word))
    };
    let slip = |(meta, &(name, sort)): (usize, &(&'static str, &'static Sort))| {
        let mut own =
            all.iter().filter(|it| *it.leaf == Pattern::Meta(meta, Range::Any)).peekable();
        own.peek()?;
        let has_forms = || system.syntax.iter().any(|form| form.sort == sort);
        let is_about_variables = || is_named(&["var", "tvar", "variable"]) && !has(Range::Variable);
        let is_about_numbers =
            || is_named(&["num", "number", "nat", "int", "lit"]) && !has(Range::Number);
        let variable = || {
            (
                "variable",
                "write `x`, `y` or `x1`: only those letters stand for variables".to_owned(),
            )
        };
        let number = || {
            ("number", "write `n`, `n1` or `n'`: only that letter stands for numbers".to_owned())
        };
        let (looks, fix) = match name.chars().next()? {
            'X' | 'Y' | 'Z' | 'z' if sort.has_variables && has_forms() => variable(),
            'α' | 'a'
                if sort.has_variables
                    && has_forms()
                    && is_about_variables()
                    && !own.clone().any(restricts) =>
            {
                variable()
            }
            'm' if sort.has_numbers
                && has_forms()
                && letters_of(rule, sort).any(|it| it == 'n') =>
            {
                number()
            }
            'N' | 'm' | 'i' | 'k' if sort.has_numbers && has_forms() && is_about_numbers() => {
                number()
            }
            // A result, or what is stored, is a value because other rules see to that.
            'v' | 'V'
                if !own.clone().any(restricts)
                    && own.any(|it| it.parent.is_some_and(|it| it.0.sort == sort)) =>
            {
                ("value", format!("add the premise `{} {name}`", value_judgment(system, sort)?))
            }
            _ => return None,
        };
        let message = format!(
            "`{name}` in `{}` looks like a {looks}, but matches any `{}`",
            rule.name, sort.name
        );
        Some(Slip { code: &codes::SLIP_OF_RANGE, message, places: vec![(name, "here")], fix })
    };
    rule.metavariables.iter().enumerate().filter_map(slip).collect()
}
