//! What the commands that look into one certificate share.

use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::limits::LimitArgs;
use super::load;
use super::output::Output;
use crate::format::{Identifiers, closest, quoted};
use crate::kernel::StepId;
use crate::report::codes;
use crate::view::{Root, Scene};
use crate::{Options, Verdict};

#[derive(clap::Args)]
pub struct Viewing {
    /// A certificate, valid or not, or `-` for standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    #[command(flatten)]
    pub output: Output,
    #[command(flatten)]
    limits: LimitArgs,
}

#[derive(clap::Args, Default)]
pub struct Selection {
    /// Only this theorem
    #[arg(long, value_name = "NAME", conflicts_with = "step", allow_hyphen_values = true)]
    theorem: Option<String>,
    /// Only this step
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    step: Option<String>,
    /// How many levels of premises to take
    #[arg(long, value_name = "N")]
    depth: Option<usize>,
}

fn find(console: &mut Console, what: &str, name: &str, names: &Identifiers) -> Outcome<usize> {
    names.find(name.as_bytes()).ok_or_else(|| {
        let hint = closest(name, names.iter())
            .map_or(String::new(), |meant| format!("; did you mean {}?", quoted(meant)));
        console.fail(&format!("there is no {what} called {}{hint}", quoted(name)))
    })
}

impl Viewing {
    pub fn options(&self, console: &Console) -> Options {
        self.limits.options(console)
    }

    /// Refuses only a file that is malformed or unchecked.
    pub fn scene(&self, selection: &Selection, console: &mut Console) -> Outcome<Scene> {
        self.output.protect(console, &self.file)?;
        let judged = [Verdict::Valid, Verdict::Invalid, Verdict::Incomplete];
        let loaded = load::judged(console, &self.file, &self.options(console), &judged)?;
        let load::Loaded { name: file, document, report, findings, .. } = loaded;
        let theorem =
            |at: usize| Root { step: document.certificate.theorems[at].step, theorem: Some(at) };
        let roots = match (&selection.theorem, &selection.step) {
            (Some(name), _) => {
                vec![theorem(find(console, "theorem", name, &document.theorem_names)?)]
            }
            (_, Some(name)) => vec![Root {
                step: StepId::new(find(console, "step", name, &document.step_names)?),
                theorem: None,
            }],
            _ => (0..document.certificate.theorems.len()).map(theorem).collect(),
        };
        let mut failures: Vec<StepId> =
            findings.failed_steps().iter().map(|failed| failed.0).collect();
        failures.sort_unstable_by_key(|step| document.step_starts[step.index()]);
        let explained =
            report.errors().iter().filter(|problem| problem.code != &codes::THEOREM_DIFFERS);
        let explanations = explained.map(|problem| {
            let reason =
                problem.message().split_once("`: ").map_or(problem.message(), |parts| parts.1);
            format!("{}: {reason}", problem.error_code())
        });
        Ok(Scene {
            messages: failures
                .iter()
                .copied()
                .zip(explanations.chain(std::iter::repeat(String::new())))
                .collect(),
            failures,
            is_selection: selection.theorem.is_some() || selection.step.is_some(),
            depth: selection.depth,
            verdict: report.verdict().name(),
            alphabet: console.alphabet,
            roots,
            file,
            document,
        })
    }
}
