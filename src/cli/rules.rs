//! `certcheck rules`

use std::fmt::Write;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use super::console::{BOLD, Console, Outcome, paint};
use super::machine;
use crate::isabelle;
use crate::kernel::{AFP, Rule, SYSTEMS, System};
use crate::view::{Alphabet, Figure};

#[derive(clap::Args)]
pub struct Args {
    /// List only this system's rules
    #[arg(long, value_parser = system_parser())]
    system: Option<&'static System>,
    /// How to print them
    #[arg(long, value_enum, default_value_t = Format::Human)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Human,
    Json,
    Markdown,
    /// A theory that proves them from the AFP's definitions
    Isabelle,
}

pub fn system_parser() -> impl TypedValueParser<Value = &'static System> {
    PossibleValuesParser::new(SYSTEMS.iter().map(|system| system.name))
        .try_map(|name| System::named(&name).ok_or("no such system"))
}

/// A rule, and the systems that have exactly that rule.
pub struct Listed {
    pub rule: &'static Rule,
    pub systems: Vec<&'static str>,
}

impl Listed {
    pub fn all(systems: &[&'static System]) -> Vec<Listed> {
        let mut all: Vec<Listed> = Vec::new();
        for (system, rule) in
            systems.iter().flat_map(|system| system.rules().iter().map(|rule| (system.name, rule)))
        {
            match all.iter_mut().find(|known| {
                known.rule.name == rule.name && std::ptr::eq(known.rule.theory, rule.theory)
            }) {
                Some(known) => known.systems.push(system),
                None => all.push(Listed { rule, systems: vec![system] }),
            }
        }
        all
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let systems = args.system.map_or(SYSTEMS.to_vec(), |system| vec![system]);
    let (alphabet, all) = (console.alphabet, Listed::all(&systems));
    let theories = all.chunk_by(|a, b| std::ptr::eq(a.rule.theory, b.rule.theory));
    let text: String = match args.format {
        Format::Json => {
            let rules = systems.iter().flat_map(|system| {
                system.rules().iter().map(|rule| as_json(system, rule, alphabet))
            });
            rules.map(|rule| machine::json(&rule, alphabet)).collect()
        }
        Format::Isabelle => isabelle::alignment(args.system.unwrap_or(&AFP))
            .map_err(|refusal| console.fail(&refusal.to_string()))?,
        Format::Human => {
            theories.map(|rules| as_list(rules, console)).collect::<Vec<_>>().join("\n")
        }
        Format::Markdown => {
            theories.map(|rules| as_markdown(rules, alphabet)).collect::<Vec<_>>().join("\n")
        }
    };
    console.print(text);
    Ok(())
}

fn as_json(system: &System, rule: &Rule, alphabet: Alphabet) -> Value {
    let figure = Figure::new(rule, alphabet);
    let conditions = rule.conditions.iter().zip(&figure.conditions);
    let conditions: Vec<Value> = conditions
        .map(|((kind, _), text)| json!({"name": kind.form.keyword, "statement": text}))
        .collect();
    json!({
        "system": system.name,
        "name": rule.name,
        "premises": figure.premises,
        "repeated": rule.repeated.is_some(),
        "conclusion": figure.conclusion,
        "judgment": rule.concludes().keyword,
        "conditions": conditions,
        "source": rule.theory.source,
        "lemma": rule.theory.is_lemmas,
    })
}

fn as_list(rules: &[Listed], console: &Console) -> String {
    let heading = paint(console.colors_out, BOLD, rules[0].rule.theory.title);
    let mut text = format!("{heading} ({})\n", rules[0].systems.join(", "));
    let width = rules.iter().map(|listed| listed.rule.name.len()).max().unwrap_or(0);
    for Listed { rule, .. } in rules {
        let _ = writeln!(
            text,
            "  {:width$}  {}",
            rule.name,
            Figure::new(rule, console.alphabet).conclusion
        );
    }
    text
}

fn as_markdown(rules: &[Listed], alphabet: Alphabet) -> String {
    let theory = rules[0].rule.theory;
    let figures: Vec<String> =
        rules.iter().map(|listed| Figure::new(listed.rule, alphabet).to_string()).collect();
    let systems = rules[0].systems.join("`, `");
    format!(
        "## {}\n\nIn `{systems}`. {}\n\n```text\n{}\n```\n",
        theory.title,
        theory.source,
        figures.join("\n\n")
    )
}
