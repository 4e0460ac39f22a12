//! Which arguments of each judgment are inputs, and the order of work that follows from that.

mod declarations;
mod schedule;

pub use declarations::{Declaration, Slip, declarations};
pub use schedule::{Move, Slack, has_inputs};

use foldhash::HashMap;

use crate::kernel::{Rule, System};
use crate::notation::written::core_text;
use crate::term::{Form, JUDGMENT};

/// A bit for each argument of a judgment, as it is stored.
pub type Arguments = u8;

pub fn first(count: usize) -> Arguments {
    (1 << count) - 1
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    Declared,
    Inferred,
    /// No mode fits its rules, so the last argument is taken for the result.
    Assumed,
}

#[derive(Clone, Copy)]
pub struct Mode {
    pub inputs: Arguments,
    pub source: Source,
}

/// With the judgments whose inputs are too few to run them without solving for something.
pub struct Modes(HashMap<&'static Form, Mode>, Vec<&'static Form>);

impl Modes {
    /// Each judgment that declares none gets the fewest first arguments from which its rules can
    /// work out the others.
    pub fn of(system: &'static System) -> Modes {
        let judgments = Vec::from_iter(system.forms().filter(|form| form.sort == &JUDGMENT));
        let least = Mode { inputs: 1, source: Source::Inferred };
        let mut modes = Modes(judgments.iter().map(|&form| (form, least)).collect(), Vec::new());
        for Declaration { form, inputs } in declarations(system, core_text(system)).flatten() {
            modes.0.insert(form, Mode { inputs, source: Source::Declared });
        }
        let mut is_changing = true;
        while std::mem::take(&mut is_changing) {
            for rule in system.rules {
                let (form, count) = (rule.concludes(), rule.concludes().args.len());
                while modes.0[form].source == Source::Inferred && modes.misfit(rule).is_some() {
                    let mode = match modes.0[form].inputs {
                        inputs if inputs == first(count) => {
                            Mode { inputs: first(count.max(2) - 1), source: Source::Assumed }
                        }
                        inputs => Mode { inputs: inputs << 1 | 1, ..least },
                    };
                    modes.0.insert(form, mode);
                    is_changing = true;
                }
            }
        }
        let must_solve = |rule: &&'static Rule| {
            let Mode { inputs, source } = modes.get(rule.concludes());
            let known = schedule::metavariables(&rule.conclusion, inputs);
            source != Source::Assumed && !modes.schedule(rule, known, Slack::None).is_whole
        };
        modes.1 = system.rules.iter().filter(must_solve).map(Rule::concludes).collect();
        modes
    }

    /// As a file would declare them. One that no mode fits is in a comment.
    pub fn listing(&self, system: &System) -> String {
        let line = |form: &'static Form| {
            let Mode { inputs, source } = self.get(form);
            let is_input = |at: usize| inputs >> at.min(form.args.len() - 1) & 1 == 1;
            let words = String::from_iter(
                (0..form.sorts().count()).map(|at| if is_input(at) { " in" } else { " out" }),
            );
            let mut own = system.rules.iter().filter(|rule| rule.concludes() == form);
            match own.find(|rule| source == Source::Assumed && self.misfit(rule).is_some()) {
                Some(rule) => {
                    format!("# mode {}{words}; but `{}` has to guess\n", form.keyword, rule.name)
                }
                None => format!("mode {}{words};\n", form.keyword),
            }
        };
        system.forms().filter(|form| form.sort == &JUDGMENT).map(line).collect()
    }

    pub fn get(&self, judgment: &Form) -> Mode {
        *self.0.get(judgment).unwrap_or(&Mode { inputs: 1, source: Source::Assumed })
    }

    /// A metavariable that the rule needs before anything gives it a value, if it has one.
    pub fn misfit(&self, rule: &'static Rule) -> Option<usize> {
        let known = schedule::metavariables(&rule.conclusion, self.get(rule.concludes()).inputs);
        self.schedule(rule, known, Slack::Narrowing).guessed
    }
}
