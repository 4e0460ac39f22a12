//! Reads `mode KEYWORD in in out;`, which the kernel passes over.

use super::Arguments;
use crate::kernel::System;
use crate::kernel::load::words::words;
use crate::term::{Form, JUDGMENT};

pub struct Declaration {
    pub form: &'static Form,
    pub inputs: Arguments,
}

/// What is wrong with one, and the word to show.
pub enum Slip {
    NoJudgment(&'static str),
    NoDirection(&'static str),
    Count(&'static Form, &'static str),
}

fn read(system: &System, place: &'static str, rest: &[&'static str]) -> Result<Declaration, Slip> {
    let form = system.forms().find(|form| form.sort == &JUDGMENT && form.keyword == place);
    let form = form.ok_or(Slip::NoJudgment(place))?;
    if let Some(word) = rest.iter().find(|word| !matches!(**word, "in" | "out")) {
        return Err(Slip::NoDirection(word));
    } else if rest.len() != form.sorts().count() {
        return Err(Slip::Count(form, place));
    }
    // The last place of a wide judgment holds several arguments, and is known once all of them are.
    let last = form.args.len() - 1;
    let outputs = (0..rest.len()).filter(|&at| rest[at] == "out").map(|at| 1 << at.min(last));
    let inputs = outputs.fold(super::first(last + 1), |all, output| all & !output);
    Ok(Declaration { form, inputs })
}

/// Those of a text that the kernel has loaded.
pub fn declarations(
    system: &System,
    text: &'static str,
) -> impl Iterator<Item = Result<Declaration, Slip>> {
    let all = Vec::from_iter(words(text).filter(|word| !word.starts_with('#')));
    let declared =
        all.split_inclusive(|&word| word == ";").filter_map(|statement| match statement {
            ["mode", ":", ..] => None,
            ["mode", keyword, rest @ ..] => {
                Some(read(system, keyword, &rest[..rest.len().max(1) - 1]))
            }
            _ => None,
        });
    Vec::from_iter(declared).into_iter()
}
