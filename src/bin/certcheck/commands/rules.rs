//! `certcheck rules`

use std::fmt::Write;

use certcheck::text::Alphabet;
use certcheck::{Rule, System};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use crate::terminal::console::{BOLD, Console, Outcome, paint};
use crate::terminal::{human, machine};

#[derive(clap::Args)]
pub struct Args {
    /// List only this system's rules
    #[arg(long, value_parser = system_parser())]
    system: Option<System>,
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

pub fn system_parser() -> impl TypedValueParser<Value = System> {
    PossibleValuesParser::new(System::all().map(|system| system.name().to_owned()))
        .try_map(|name| System::named(&name).ok_or("no such system"))
}

/// A rule, and the systems that have exactly that rule.
pub struct Listed {
    pub rule: Rule,
    pub systems: Vec<String>,
}

impl Listed {
    pub fn all(systems: &[System]) -> Vec<Listed> {
        let mut all: Vec<Listed> = Vec::new();
        for system in systems {
            for rule in system.rules() {
                match all.iter_mut().find(|known| known.rule == rule) {
                    Some(known) => known.systems.push(system.name().to_owned()),
                    None => all.push(Listed { rule, systems: vec![system.name().to_owned()] }),
                }
            }
        }
        all
    }
}

/// The one that `--system` names, or else all.
pub fn chosen(system: Option<System>) -> Vec<System> {
    system.map_or_else(|| System::all().collect(), |system| vec![system])
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let systems = chosen(args.system);
    let (alphabet, all) = (console.alphabet, Listed::all(&systems));
    let theories = all.chunk_by(|a, b| a.rule.group() == b.rule.group());
    let text: String = match args.format {
        Format::Json => {
            let rules = systems
                .iter()
                .flat_map(|system| system.rules().map(|rule| as_json(system, &rule, alphabet)));
            rules.map(|rule| machine::json(&rule, alphabet)).collect()
        }
        Format::Isabelle => args
            .system
            .unwrap_or_default()
            .to_isabelle()
            .map_err(|error| human::give_up(console, error))?,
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
    let figure = rule.figure(alphabet);
    let conditions = rule.conditions().zip(&figure.conditions);
    let conditions: Vec<Value> =
        conditions.map(|(name, text)| json!({"name": name, "statement": text})).collect();
    json!({
        "system": system.name(),
        "name": rule.name(),
        "premises": figure.premises,
        "repeated": rule.has_repeated_premise(),
        "conclusion": figure.conclusion,
        "judgment": rule.judgment(),
        "conditions": conditions,
        "source": rule.source(),
        "lemma": rule.is_lemma(),
    })
}

fn as_list(rules: &[Listed], console: &Console) -> String {
    let heading = paint(console.colors_out, BOLD, rules[0].rule.group());
    let mut text = format!("{heading} ({})\n", rules[0].systems.join(", "));
    let width = rules.iter().map(|listed| listed.rule.name().len()).max().unwrap_or(0);
    for Listed { rule, .. } in rules {
        let _ = writeln!(
            text,
            "  {:width$}  {}",
            rule.name(),
            rule.figure(console.alphabet).conclusion
        );
    }
    text
}

fn as_markdown(rules: &[Listed], alphabet: Alphabet) -> String {
    let figures: Vec<String> =
        rules.iter().map(|listed| listed.rule.figure(alphabet).to_string()).collect();
    let systems = rules[0].systems.join("`, `");
    format!(
        "## {}\n\nIn `{systems}`. {}\n\n```text\n{}\n```\n",
        rules[0].rule.group(),
        rules[0].rule.source(),
        figures.join("\n\n")
    )
}
