//! Warnings about a system file: what is legal, and was probably not meant.
//!
//! Each test needs some evidence besides the oddity itself. A metavariable that occurs once, for
//! example, is mostly right.

mod declarations;
mod letters;
mod meant;
mod modes;
mod occurrences;
mod premises;
mod singletons;

use crate::kernel::{Rule, System};
use crate::notation::Alphabet;
use crate::notation::written::{Written, WrittenRule};
use crate::registry;
use crate::report::Problem;
use crate::report::codes::{self, Code};
use crate::search::modes::Modes;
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

/// `None` for a rule that is written with keywords.
fn figure(system: &System, rule: &Rule) -> Option<&'static WrittenRule> {
    WrittenRule::of(system, rule).filter(|it| it.figure.is_some())
}

pub fn warnings(system: &'static System, alphabet: Alphabet) -> Vec<Problem> {
    let Some(file) = system.file else { return Vec::new() };
    let written = Written::of(system);
    // The core that the compiler writes is nobody's slip.
    if system.core.is_some() && written.is_none() {
        return Vec::new();
    }
    let in_file = |word: &'static str| written.and_then(|it| (it.place)(word)).unwrap_or(word);
    let is_own = |rule: &&Rule| offset(system.text, in_file(rule.name)).is_some();
    let own = Vec::from_iter(system.rules.iter().filter(is_own));
    let with_keywords =
        Vec::from_iter(own.iter().copied().filter(|it| figure(system, it).is_none()));
    let mut slips = declarations::slips(system);
    slips.extend(letters::constants(system, &with_keywords));
    let declared = Modes::of(system);
    for &rule in &own {
        slips.extend(modes::slip(system, &declared, rule));
        slips.extend((rule.name == "conjecture").then(|| Slip {
            code: &codes::SLIP_OF_CONJECTURE,
            message: "this is a rule called `conjecture`, and so is taken for true".to_owned(),
            places: vec![(rule.name, "here")],
            fix: "to have it tested, give it a name: `conjecture NAME: …`".to_owned(),
        }));
        slips.extend(singletons::slip(system, rule).or_else(|| premises::slip(system, rule)));
        if figure(system, rule).is_none() {
            slips.extend(letters::ranges(system, rule));
        }
    }
    let meant = match written {
        Some(written) => {
            Meant::around(system.text, written.statements.iter().map(|it| in_file(it)))
        }
        None => Meant::in_text(system.text),
    };
    slips.retain_mut(|slip| {
        slip.places.iter_mut().for_each(|place| place.0 = in_file(place.0));
        let mut places = slip.places.iter().map(|place| offset(system.text, place.0)).peekable();
        places.peek().is_some_and(Option::is_some) && !places.flatten().any(|at| meant.covers(at))
    });
    slips.sort_by_key(|slip| offset(system.text, slip.places[0].0));
    let source = registry::source(system.text.as_bytes(), alphabet);
    Vec::from_iter(slips.into_iter().map(|Slip { code, message, places, fix }| {
        let mut problem = Problem::new(code, alphabet.text(&message));
        places.iter().for_each(|(word, label)| source.label_word(&mut problem, word, label));
        let otherwise = "if it is right as it is, put the comment `# meant` after its `;`";
        let otherwise =
            otherwise.replace("its `;`", if written.is_some() { "it" } else { "its `;`" });
        problem.help = vec![alphabet.text(&fix), otherwise];
        problem.excerpts.file = Some(alphabet.name(file, usize::MAX));
        problem
    }))
}
