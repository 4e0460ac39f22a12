//! Premises that add nothing to a rule, or that keep it from ever applying.

use super::occurrences::{premise_words, premises};
use super::{Slip, figure};
use crate::kernel::{Pattern, Rule, System};
use crate::report::codes;

pub fn slip(system: &System, rule: &'static Rule) -> Option<Slip> {
    let name = rule.name;
    let lines = figure(system, rule).and_then(|it| it.figure.as_ref());
    let places = lines.map_or_else(|| premise_words(rule), |it| it.places.clone());
    premises(rule).zip(places).enumerate().find_map(|(at, (premise, word))| {
        let Pattern::Form(form, _) = *premise else { return None };
        let keyword = form.keyword;
        let (message, fix) = if premises(rule).take(at).any(|earlier| earlier == premise) {
            (
                format!("`{name}` has the same premise twice"),
                "change a metavariable in one of them, or delete one".to_owned(),
            )
        } else if *premise == rule.conclusion {
            (
                format!("`{name}` has its conclusion as a premise, so it proves nothing new"),
                "change a metavariable in one of them".to_owned(),
            )
        } else if !form.is_negation() && !system.rules.iter().any(|other| other.concludes() == form)
        {
            (
                format!("`{name}` never applies, because no rule concludes `{keyword}`"),
                format!("add the rules for `{keyword}`"),
            )
        } else {
            return None;
        };
        Some(Slip { code: &codes::SLIP_OF_PREMISE, message, places: vec![(word, "this one")], fix })
    })
}
