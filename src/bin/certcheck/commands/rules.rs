//! `certcheck rules`

use std::fmt::Write;

use certcheck::text::{Alphabet, is_unprintable};
use certcheck::{Rule, System};
use serde_json::{Value, json};

use crate::arguments::systems::{SystemName, SystemParser, chosen};
use crate::terminal::console::{BOLD, Console, Outcome, paint};
use crate::terminal::{human, machine};

#[derive(clap::Args)]
pub struct Args {
    /// List only this system's rules [default: those from `--system-file`, or else all]
    #[arg(long, value_parser = SystemParser)]
    system: Option<SystemName>,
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
    /// A system file, to save under another name and change
    System,
    /// What a system file is compiled to, which is one too
    Core,
    /// One system as data, for `minicheck`
    Sexp,
    /// The inputs and outputs of each judgment, as the search takes them
    Modes,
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

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let systems = match args.system {
        None if !console.systems.is_empty() && console.own_systems.is_empty() => {
            console.systems.clone()
        }
        _ => chosen(args.system.as_ref(), console)?,
    };
    let (alphabet, all) = (console.alphabet, Listed::all(&systems));
    let theories = all.chunk_by(|a, b| a.rule.group() == b.rule.group() && a.systems == b.systems);
    let text: String = match args.format {
        Format::Json => {
            let rules = systems
                .iter()
                .flat_map(|system| system.rules().map(|rule| as_json(system, &rule, alphabet)));
            rules.map(|rule| machine::json(&rule, alphabet)).collect()
        }
        Format::Isabelle => systems[0].to_isabelle().map_err(|it| human::give_up(console, it))?,
        Format::System => as_file(systems[0].text(), alphabet).map_err(|it| console.fail(it))?,
        Format::Core => as_file(systems[0].core_text(), alphabet).map_err(|it| console.fail(it))?,
        Format::Sexp => systems[0].to_sexp(),
        Format::Modes => systems[0].modes(),
        Format::Human if systems.iter().all(|it| it.file().is_some()) => {
            systems.iter().map(|system| as_figures(system, console)).collect::<Vec<_>>().join("\n")
        }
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

/// Only a comment could have what a terminal must not be sent.
fn as_file(text: &str, alphabet: Alphabet) -> Result<String, &'static str> {
    if alphabet == Alphabet::Ascii && !text.is_ascii() {
        return Err("the notation of this system is not in ASCII, so leave out `--ascii`");
    }
    let lines = text.replace("\r\n", "\n").replace('\r', "\n");
    Ok(lines.replace(|c| is_unprintable(c) && c != '\n', " "))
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
    let heading = paint(console.colors_out, BOLD, &console.alphabet.text(rules[0].rule.group()));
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

/// It can stand in a system file in the place of its clauses and rules.
fn as_figures(system: &System, console: &Console) -> String {
    let (alphabet, rules) = (console.alphabet, Vec::from_iter(system.rules()));
    let mut blocks =
        vec![paint(console.colors_out, BOLD, &format!("# {}", system.name())).to_string()];
    let clauses = Vec::from_iter(system.clauses(alphabet));
    blocks.extend((!clauses.is_empty()).then(|| clauses.join("\n")));
    let heading =
        |rule: &Rule| (rule.group().to_owned(), rule.source().to_owned(), rule.is_lemma());
    for (at, group) in rules.chunk_by(|one, other| heading(one) == heading(other)).enumerate() {
        let (title, source, is_lemmas) = heading(&group[0]);
        let source = if source.is_empty() { source } else { format!(" \"{source}\"") };
        let line = format!("{} \"{title}\"{source};", if is_lemmas { "lemmas" } else { "rules" });
        let is_needed = at > 0 || line != "rules \"Rules\";";
        blocks.extend(
            is_needed.then(|| paint(console.colors_out, BOLD, &alphabet.text(&line)).to_string()),
        );
        blocks.extend(group.iter().map(|rule| rule.figure(alphabet).to_string()));
    }
    blocks.join("\n\n") + "\n"
}

fn as_markdown(rules: &[Listed], alphabet: Alphabet) -> String {
    let figures: Vec<String> =
        rules.iter().map(|listed| listed.rule.figure(alphabet).to_string()).collect();
    let systems = rules[0].systems.join("`, `");
    let is_built_in = System::named(&rules[0].systems[0]).is_some();
    let is_markup = |c: char| !is_built_in && c.is_ascii_punctuation() && !",.'".contains(c);
    let escaped = |c: char| is_markup(c).then_some('\\').into_iter().chain([c]);
    let prose = |text: &str| String::from_iter(alphabet.text(text).chars().flat_map(escaped));
    format!(
        "## {}\n\nIn `{systems}`. {}\n\n```text\n{}\n```\n",
        prose(rules[0].rule.group()),
        prose(rules[0].rule.source()),
        figures.join("\n\n")
    )
}
