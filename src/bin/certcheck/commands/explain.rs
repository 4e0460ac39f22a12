//! `certcheck explain RULE|CODE`

use certcheck::ErrorCode;
use certcheck::text::{closest, quoted};

use super::rules::Listed;
use crate::arguments::systems::{SystemName, SystemParser, chosen};
use crate::terminal::console::{BOLD, Console, Outcome, paint};

#[derive(clap::Args)]
pub struct Args {
    /// The name of a rule, an error code, or `codes` to list those
    #[arg(value_name = "RULE|CODE")]
    topic: String,
    /// Show only this system's version of the rule
    #[arg(long, value_parser = SystemParser)]
    system: Option<SystemName>,
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    if args.topic == "codes" {
        console.print(
            ErrorCode::all()
                .map(|code| format!("{}  {}\n", code.id, code.title))
                .collect::<String>(),
        );
        return Ok(());
    }
    let topic = if args.topic == "sorry" { "E0401" } else { &args.topic };
    if let Some(code) = ErrorCode::all().find(|code| code.id.eq_ignore_ascii_case(topic)) {
        console.print(explain_code(code, console));
        return Ok(());
    }
    let all = Listed::all(&chosen(args.system.as_ref(), console)?);
    let versions: Vec<String> = all
        .iter()
        .filter(|listed| listed.rule.name() == topic)
        .map(|listed| explain_rule(listed, console))
        .collect();
    if versions.is_empty() {
        let hint = closest(topic, all.iter().map(|listed| listed.rule.name()))
            .map_or("`certcheck rules` lists the rules".to_owned(), |meant| {
                format!("did you mean `{meant}`?")
            });
        return Err(
            console.fail(&format!("{} is neither a rule nor an error code; {hint}", quoted(topic)))
        );
    }
    console.print(versions.join("\n"));
    Ok(())
}

fn block(text: &str) -> String {
    text.lines().map(|line| format!("    {line}\n")).collect()
}

fn explain_code(code: &ErrorCode, console: &Console) -> String {
    let heading = paint(console.colors_out, BOLD, &format!("{}: {}", code.id, code.title));
    let verdict = if code.is_from_checking() {
        format!("Verdict: {}. ", code.verdict)
    } else {
        String::new()
    };
    let denied = if code.is_warning() { ", or 1 with `--deny-warnings`" } else { "" };
    let text = format!(
        "{heading}\n\n{}\n\n{verdict}Exit code: {}{denied}.\n",
        code.explanation,
        code.verdict.exit_code()
    );
    if code.example.is_empty() {
        text
    } else {
        format!("{text}\nFor example:\n\n{}", block(code.example))
    }
}

fn explain_rule(Listed { rule, systems }: &Listed, console: &Console) -> String {
    let heading = paint(console.colors_out, BOLD, rule.name());
    let figure = block(&rule.figure(console.alphabet).to_string());
    let (written, systems) = (block(&rule.text(console.alphabet)), systems.join(", "));
    let origin = match rule.source() {
        "" => String::new(),
        source => console.alphabet.text(&format!("\n{}. {source}\n", rule.group())),
    };
    let is_on_paper = written.contains(&rule.figure(console.alphabet).conclusion);
    let title = if is_on_paper { "On one line" } else { "In a certificate's words" };
    format!("{heading} in {systems}\n\n{figure}\n{title}:\n\n{written}{origin}")
}
