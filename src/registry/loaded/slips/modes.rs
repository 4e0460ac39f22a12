//! Rules that cannot be run in the direction that their judgment's `mode` declares.

use super::{Slip, figure};
use crate::kernel::{Rule, System};
use crate::report::codes;
use crate::search::modes::{Modes, Source};

pub fn slip(system: &System, modes: &Modes, rule: &'static Rule) -> Option<Slip> {
    let judgment = rule.concludes();
    let meta = (modes.get(judgment).source == Source::Declared).then(|| modes.misfit(rule))??;
    let (name, written) = (rule.metavariables[meta].0, figure(system, rule));
    let label = written.and_then(|it| it.labels.get(name)).map_or(name, String::as_str);
    Some(Slip {
        code: &codes::SLIP_OF_MODE,
        message: format!(
            "`{}` does not fit the mode of `{}`: nothing gives `{label}` a value before it is needed",
            rule.name, judgment.keyword
        ),
        places: vec![(rule.name, "this rule")],
        fix: format!("have an input or another premise determine `{label}`, or change a mode"),
    })
}
