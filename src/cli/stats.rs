//! `certcheck stats`

use std::fmt::Write;

use super::console::{Console, Outcome};
use super::file_name::Content;
use super::machine;
use super::viewing::{Selection, Viewing};
use crate::report::Statistics;
use crate::view::{Alphabet, Scene};

pub const EXAMPLES: &str = "Example:\n  certcheck stats proof.cert --format json";

#[derive(clap::Args)]
pub struct Args {
    /// How to print the figures [default: json if OUT ends in .json, and otherwise human]
    #[arg(long, value_enum)]
    format: Option<Format>,
    #[command(flatten)]
    viewing: Viewing,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Human,
    Json,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let (format, content) = match (args.format, args.viewing.output.promised()) {
        (Some(Format::Json), _) | (None, Some(Content::Json)) => (Format::Json, Content::Json),
        _ => (Format::Human, Content::Text),
    };
    args.viewing.output.prepare(console, content)?;
    let mut scene = args.viewing.scene(&Selection::default(), console)?;
    let budget = args.viewing.options(console).limits.work_budget(scene.document.size);
    let statistics = Statistics::of(&mut scene, budget);
    let text = match format {
        Format::Human => table(&scene, &statistics),
        Format::Json => {
            machine::json(&machine::with_file(&scene.file, &statistics), console.alphabet)
        }
    };
    args.viewing.output.write(console, text.as_bytes())
}

/// At most a line of names.
fn listed<'a>(alphabet: Alphabet, names: impl ExactSizeIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 40;
    let more = names.len().checked_sub(SHOWN + 1).map(|more| format!("and {} more", more + 1));
    let names: Vec<String> =
        names.take(SHOWN).map(|name| alphabet.name(name, 60)).chain(more).collect();
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}

fn table(scene: &Scene, statistics: &Statistics) -> String {
    let Statistics { verdict, system, numbers, tree_steps, .. } = *statistics;
    let failing = scene.failures.iter().map(|&step| scene.document.step_name(step));
    let as_trees = match tree_steps {
        ..1e15 => tree_steps.to_string(),
        ..f64::INFINITY => format!("about {tree_steps:.1e}"),
        _ => "more than 1e308".to_owned(),
    };
    let mut text = format!("{}: {verdict} (system {system}, numbers {numbers})\n", scene.file);
    for (name, figure) in [
        ("theorems", statistics.theorems.to_string()),
        ("steps", statistics.steps.to_string()),
        ("  unused", statistics.unused_steps.to_string()),
        ("  shared", statistics.shared_steps.to_string()),
        ("  without sharing", as_trees),
        ("  holes", statistics.holes.to_string()),
        ("  failing", listed(scene.alphabet, failing)),
        ("depth", statistics.depth.to_string()),
        ("defs", statistics.defs.to_string()),
        ("lemmas relied on", listed(scene.alphabet, statistics.lemmas.iter().copied())),
        (
            "operators relied on",
            listed(scene.alphabet, statistics.operators.iter().map(String::as_str)),
        ),
    ] {
        let _ = writeln!(text, "  {name:21}{figure}");
    }
    let mut rules = Vec::from_iter(&statistics.rules);
    rules.sort_by_key(|rule| std::cmp::Reverse(rule.1));
    text.push_str("  steps by rule\n");
    for (rule, count) in rules {
        let _ = writeln!(text, "    {rule:18} {count}");
    }
    text
}
