//! Warnings about a system file: what is legal, and was probably not meant.
//!
//! Each test needs some evidence besides the oddity itself. A metavariable that occurs once, for
//! example, is mostly right.

mod declarations;
mod letters;
mod meant;
mod occurrences;
mod premises;
mod singletons;

use crate::kernel::System;
use crate::notation::Alphabet;
use crate::registry;
use crate::report::Problem;
use crate::report::codes::Code;
use meant::Meant;

struct Slip {
    code: &'static Code,
    message: String,
    /// Words of the system's text, each with its label. The first is the slip's own place.
    places: Vec<(&'static str, &'static str)>,
    fix: String,
}

/// Where `word` begins in `text`, if it is a slice of it. What a system inherits is not.
fn offset(text: &str, word: &str) -> Option<usize> {
    word.as_ptr().addr().checked_sub(text.as_ptr().addr()).filter(|&at| at < text.len())
}

pub fn warnings(system: &'static System, alphabet: Alphabet) -> Vec<Problem> {
    let Some(file) = system.file.filter(|_| system.core.is_none()) else { return Vec::new() };
    let own =
        Vec::from_iter(system.rules.iter().filter(|it| offset(system.text, it.name).is_some()));
    let mut slips = declarations::slips(system);
    slips.extend(letters::constants(system, &own));
    for &rule in &own {
        slips.extend(singletons::slip(system, rule).or_else(|| premises::slip(system, rule)));
        slips.extend(letters::ranges(system, rule));
    }
    let meant = Meant::in_text(system.text);
    slips.retain(|slip| {
        let mut places = slip.places.iter().map(|place| offset(system.text, place.0)).peekable();
        places.peek().is_some_and(Option::is_some) && !places.flatten().any(|at| meant.covers(at))
    });
    slips.sort_by_key(|slip| offset(system.text, slip.places[0].0));
    let source = registry::source(system.text.as_bytes(), alphabet);
    Vec::from_iter(slips.into_iter().map(|Slip { code, message, places, fix }| {
        let mut problem = Problem::new(code, alphabet.text(&message));
        places.iter().for_each(|(word, label)| source.label_word(&mut problem, word, label));
        let otherwise = "if it is right as it is, put the comment `# meant` after its `;`";
        problem.help = vec![alphabet.text(&fix), otherwise.to_owned()];
        problem.excerpts.file = Some(alphabet.name(file, usize::MAX));
        problem
    }))
}
