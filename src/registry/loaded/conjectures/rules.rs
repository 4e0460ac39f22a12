//! Writes a conjecture as the rules of a [`Property`](crate::search::testing::Property).

use std::fmt::Write;

use crate::front_end::conjectures::{Reading, is_condition};
use crate::kernel::load::words::words;
use crate::kernel::{Pattern, Rule, System};
use crate::notation::written::WrittenRule;
use crate::term::{JUDGMENT, Sort};

/// How the keywords of the judgments begin that only a test has.
pub const PRIVATE: &str = "conjecture_";

/// A metavariable of the premises as it is written, and its sort.
pub type Universal = (String, &'static str);

fn sorts(system: &System) -> Vec<&'static Sort> {
    let mut all = Vec::new();
    let declared = system
        .core
        .iter()
        .flat_map(|it| it.sorts)
        .copied()
        .filter(|it| it.has_numbers || it.has_variables);
    for sort in system.forms().flat_map(|it| it.sorts().chain([it.sort])).chain(declared) {
        all.extend((sort != &JUDGMENT && !all.contains(&sort)).then_some(sort));
    }
    all
}

/// The judgments `any SORT m` that these texts use, each with its one rule.
pub fn quantifiers(system: &System, texts: &[&str]) -> String {
    let mut all = String::new();
    for (at, Sort { name, .. }) in sorts(system).into_iter().enumerate() {
        let is_used =
            |text: &&str| Vec::from_iter(words(text)).windows(2).any(|it| it == ["any", name]);
        if texts.iter().any(is_used) {
            let _ = writeln!(all, "judgment {PRIVATE}any{at} {name} \"any {name} {{1}}\";");
            let _ = writeln!(all, "any: ⊢ {PRIVATE}any{at} a_any;");
        }
    }
    all
}

/// A rule with keywords has its premises before its `⊢`, and its conditions after an `if`.
fn with_keywords(system: &System, parts: &str, conclusion: &str) -> String {
    let (mut items, mut depth) = (vec![Vec::new()], 0);
    for word in words(parts) {
        depth += i32::from(word == "(") - i32::from(word == ")");
        match word {
            "," if depth == 0 => items.push(Vec::new()),
            "=" | "≠" | "!="
                if depth == 0
                    && items.last().is_some_and(|it| it.len() != 1 || it[0] != "computes") =>
            {
                items
                    .last_mut()
                    .expect("one")
                    .insert(0, if word == "=" { "equal" } else { "differs" });
            }
            _ => items.last_mut().expect("one").push(word),
        }
    }
    let is_judgment =
        |word: &str| system.forms().any(|it| it.sort == &JUDGMENT && it.keyword == word);
    let (mut premises, mut conditions) = (Vec::new(), Vec::new());
    for item in items {
        let quantified = |sort: &str| sorts(system).iter().position(|it| it.name == sort);
        match item[..] {
            [] => {}
            ["any", sort, ref rest @ ..] if let Some(at) = quantified(sort) => {
                premises.extend(rest.iter().map(|it| format!("{PRIVATE}any{at} {it}")));
            }
            [first, ..] if !is_judgment(first) && is_condition(first) => {
                conditions.push(item.join(" "))
            }
            _ => premises.push(item.join(" ")),
        }
    }
    let sign = if conditions.is_empty() { "" } else { " if " };
    format!("{} ⊢ {conclusion}{sign}{}", premises.join(", "), conditions.join(", "))
}

/// The keyword of the judgment for the cases of the conjecture with this number, or for one of its alternatives.
pub fn keyword(number: usize, alternative: Option<usize>) -> String {
    alternative
        .map_or(format!("{PRIVATE}case{number}"), |at| format!("{PRIVATE}holds{number}_{at}"))
}

/// With no `universals` yet, only the rule for the cases.
pub fn text(
    system: &System,
    (number, name): (usize, &str),
    reading: &Reading,
    universals: Option<&[Universal]>,
) -> String {
    let nothing = [("0".to_owned(), "number")];
    let values = universals.filter(|it| !it.is_empty()).unwrap_or(&nothing);
    let sorts = Vec::from_iter(values.iter().map(|it| it.1)).join(" ");
    let values = Vec::from_iter(values.iter().map(|it| it.0.as_str()));
    let alternatives = reading.alternatives.iter().enumerate().filter(|_| universals.is_some());
    let mut all = String::new();
    for (at, parts) in
        [(None, &reading.premises)].into_iter().chain(alternatives.map(|it| (Some(it.0), it.1)))
    {
        let keyword = keyword(number, at);
        let rule = if reading.has_keywords {
            with_keywords(system, parts, &format!("{keyword} {}", values.join(" ")))
        } else {
            let bar = if parts.is_empty() { "" } else { "  ---  " };
            format!("{parts}{bar}{keyword}({})", values.join(", "))
        };
        let _ = writeln!(all, "judgment {keyword} {sorts};\n{name}: {rule};");
    }
    all
}

/// The metavariables that stand for one term each throughout the rule, in the order of its text.
pub fn universals(system: &System, rule: &Rule) -> Vec<Universal> {
    let written = WrittenRule::of(system, rule).filter(|it| it.figure.is_some());
    let conditions = rule.conditions.iter().flat_map(|it| it.1);
    let others =
        rule.premises.iter().chain(conditions).chain(rule.repeated.map(|it| &it.collection));
    let local = rule.sequences.iter().fold(0, |all, it| all | it.element.metavariables());
    let shared = others.map(Pattern::metavariables).fold(0, |all, it| all | it) & !local;
    let own = rule.metavariables.iter().enumerate().filter(|it| shared >> it.0 & 1 == 1);
    let mut all = Vec::from_iter(own.filter_map(|(_, &(name, sort))| {
        let spelling = written.map_or(Some(name), |it| it.spellings.get(name)?.first().copied())?;
        Some((spelling, sort.name))
    }));
    all.sort_by_key(|it| it.0.as_ptr());
    all.into_iter().map(|it| (it.0.to_owned(), it.1)).collect()
}
