//! `certcheck stats`

use std::fmt::Write;

use certcheck::Statistics;
use certcheck::text::Alphabet;

use crate::arguments::viewing::Viewing;
use crate::files::file_name::Content;
use crate::terminal::console::{Console, Outcome};
use crate::terminal::{human, machine};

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
    let (name, mut certificate) = args.viewing.load(console)?;
    let statistics = certificate.statistics();
    let text = match format {
        Format::Human => table(&name, &statistics, console.alphabet),
        Format::Json => machine::json(&machine::with_file(&name, &statistics), console.alphabet),
    };
    args.viewing.output.write(console, text.as_bytes())
}

/// At most a line of names.
fn listed<'a>(alphabet: Alphabet, names: impl ExactSizeIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 40;
    let more = names.len().checked_sub(SHOWN + 1).map(|more| format!("and {} more", more + 1));
    let mut names = alphabet.names(&Vec::from_iter(names.take(SHOWN)), 60);
    names.extend(more);
    if names.is_empty() { "none".to_owned() } else { names.join(", ") }
}

fn table(name: &str, statistics: &Statistics, alphabet: Alphabet) -> String {
    let Statistics { verdict, system, numbers, tree_steps, .. } = *statistics;
    let failing = statistics.failing.iter().map(String::as_str);
    let as_trees = match tree_steps {
        ..1e15 => tree_steps.to_string(),
        ..f64::INFINITY => format!("about {tree_steps:.1e}"),
        _ => "more than 1e308".to_owned(),
    };
    let origin = human::origin(statistics.system_file, alphabet);
    let mut text = format!("{name}: {verdict} (system {system}{origin}, numbers {numbers})\n");
    for (name, figure) in [
        ("theorems", statistics.theorems.to_string()),
        ("steps", statistics.steps.to_string()),
        ("  unused", statistics.unused_steps.to_string()),
        ("  shared", statistics.shared_steps.to_string()),
        ("  without sharing", as_trees),
        ("  holes", statistics.holes.to_string()),
        ("  failing", listed(alphabet, failing)),
        ("depth", statistics.depth.to_string()),
        ("defs", statistics.defs.to_string()),
        ("lemmas relied on", listed(alphabet, statistics.lemmas.iter().copied())),
        ("operators relied on", listed(alphabet, statistics.operators.iter().map(String::as_str))),
    ] {
        let _ = writeln!(text, "  {name:21}{figure}");
    }
    let mut rules = Vec::from_iter(&statistics.rules);
    rules.sort_by_key(|rule| std::cmp::Reverse(rule.1));
    text.push_str("  steps by rule\n");
    let width = rules.iter().map(|rule| rule.0.len()).fold(18, usize::max);
    for (rule, count) in rules {
        let _ = writeln!(text, "    {rule:width$} {count}");
    }
    text
}
