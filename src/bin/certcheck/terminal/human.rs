//! Reports as a person reads them. Errors go to standard error, the rest to standard output.

use std::fmt::{Display, Write};

use certcheck::text::Alphabet;
use certcheck::{Problem, Report, Verdict};
use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, Severity, SourceCode,
    ThemeCharacters, ThemeStyles,
};
use thiserror::Error;

use super::console::{BAD, BOLD, Console, Exit, GOOD, HELP, paint};

/// A longer list of operators is not repeated from one theorem to the next.
const LONG_LIST: usize = 20;

/// A problem's message and source. What follows them is laid out here, so that figures stay whole.
#[derive(Debug, Error)]
#[error("{0}")]
struct Snippet<'p>(&'p Problem);

impl Diagnostic for Snippet<'_> {
    fn severity(&self) -> Option<Severity> {
        self.0.severity()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.0.source_code()
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.0.labels()
    }
}

pub fn severity(problem: &Problem) -> &'static str {
    if problem.is_warning() { "warning" } else { "error" }
}

fn indented(text: &str, indent: &str) -> String {
    text.replace('\n', &format!("\n{indent}"))
}

fn render(problem: &Problem, alphabet: Alphabet, colors: bool) -> String {
    let characters = if alphabet == Alphabet::Ascii {
        ThemeCharacters::ascii()
    } else {
        ThemeCharacters::unicode()
    };
    let heading = format!("{}[{}]:", severity(problem), problem.error_code());
    let theme = GraphicalTheme {
        characters: ThemeCharacters {
            error: heading.clone(),
            warning: heading.clone(),
            ..characters
        },
        styles: if colors { ThemeStyles::ansi() } else { ThemeStyles::none() },
    };
    let handler =
        GraphicalReportHandler::new_themed(theme).with_wrap_lines(false).with_links(false);
    let mut text = String::new();
    if handler.render_report(&mut text, &Snippet(problem)).is_err() {
        text = format!("{heading} {problem}\n");
    }
    let mut text = text.trim_start().to_owned();
    for paragraph in problem.details() {
        let _ = writeln!(text, "\n  {}", indented(&paragraph, "  "));
    }
    for (at, help) in problem.hints().iter().enumerate() {
        let gap = if at == 0 && !problem.details().is_empty() { "\n" } else { "" };
        let _ = writeln!(
            text,
            "{gap}  {} {}",
            paint(colors, HELP, "help:"),
            indented(help, "        ")
        );
    }
    text + "\n"
}

pub fn print_problem(console: &mut Console, problem: &Problem) {
    console.print_error(&render(problem, console.alphabet, console.colors_err));
}

/// Reports an error that ends the command.
pub fn give_up(console: &mut Console, error: certcheck::Error) -> Exit {
    error.report().into_iter().for_each(|report| print_errors(console, report));
    error.summary().into_iter().for_each(|summary| _ = console.fail(summary));
    Exit(error.exit_code())
}

/// The same for the report on a file that cannot be used.
pub fn end_with(console: &mut Console, report: &Report) -> Exit {
    print_errors(console, report);
    Exit(report.verdict().exit_code())
}

/// And its warnings.
pub fn print_errors(console: &mut Console, report: &Report) {
    for (problems, omitted, noun) in [
        (report.errors(), report.omitted_errors(), "more error"),
        (report.warnings(), report.omitted_warnings(), "more warning"),
    ] {
        for problem in problems {
            print_problem(console, problem);
        }
        if omitted > 0 {
            let more = counted(omitted, noun);
            console.print_error(&format!("{more} not shown; `--max-errors 0` shows them all\n\n"));
        }
    }
}

/// Prints the warnings about the loaded systems, and counts them.
pub fn print_slips(console: &mut Console) -> usize {
    let slips = Vec::from_iter(console.slips().into_iter().flat_map(|(_, slips)| slips));
    slips.iter().for_each(|slip| print_problem(console, slip));
    slips.len()
}

pub fn warning_count(report: &Report) -> usize {
    report.warnings().len() + report.omitted_warnings()
}

/// Why a run fails although its files are valid.
pub fn denial(warnings: usize) -> String {
    format!("`--deny-warnings` does not allow {}", counted(warnings, "warning"))
}

fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// What follows the name of a system, if its rules are the user's.
pub fn origin(file: Option<&str>, alphabet: Alphabet) -> String {
    file.map_or(String::new(), |file| {
        format!(", user-defined in {}", alphabet.name(file, usize::MAX))
    })
}

pub fn summary(console: &Console, name: &str, report: &Report) -> String {
    let (verdict, colors, alphabet) = (report.verdict(), console.colors_out, console.alphabet);
    let mut facts = Vec::new();
    if let (Some(system), Some(numbers)) = (report.system(), report.numbers()) {
        facts.extend([
            format!("system {system}{}", origin(report.system_file(), alphabet)),
            format!("numbers {numbers}"),
            counted(report.step_count(), "step"),
        ]);
    }
    if !matches!(verdict, Verdict::Valid | Verdict::Incomplete) {
        facts.push(counted(report.errors().len() + report.omitted_errors(), "error"));
    }
    facts.extend((report.hole_count() > 0).then(|| counted(report.hole_count(), "hole")));
    facts.extend((warning_count(report) > 0).then(|| counted(warning_count(report), "warning")));
    let style = if verdict == Verdict::Valid { GOOD } else { BAD };
    let mut text =
        format!("{name}: {} ({})\n", paint(colors, style, verdict.name()), facts.join(", "));
    let names = Vec::from_iter(report.theorems().iter().map(|theorem| theorem.name()));
    let mut last_list: &[String] = &[];
    for (theorem, name) in report.theorems().iter().zip(alphabet.names(&names, 200)) {
        let _ = writeln!(text, "  {}: {}", paint(colors, BOLD, &name), theorem.statement());
        if !theorem.lemmas().is_empty() {
            let _ = writeln!(text, "    by the lemmas: {}", theorem.lemmas().join(", "));
        }
        if !theorem.operators().is_empty() {
            let list = theorem.operators();
            let operators =
                if list.len() > LONG_LIST && (std::ptr::eq(list, last_list) || list == last_list) {
                    "(the same list)".to_owned()
                } else {
                    alphabet.text(&list.join(", "))
                };
            last_list = list;
            let _ = writeln!(
                text,
                "    for all functions that agree with the declared operators: {operators}"
            );
        }
    }
    text
}

/// The line for a statements file.
pub fn gate_summary(console: &Console, name: &str, report: &Report) -> String {
    let (proved, missing) =
        (report.theorem_count(), report.errors().len() + report.omitted_errors());
    let (style, text) = match report.verdict() {
        Verdict::Valid => (GOOD, format!("{} proved as expected", counted(proved, "theorem"))),
        Verdict::Invalid if proved == 0 => (BAD, "the rules are not as expected".to_owned()),
        Verdict::Invalid => {
            (BAD, format!("{} not proved as expected", counted(missing, "theorem")))
        }
        _ => return summary(console, name, report),
    };
    let rules = report.system_file().zip(report.system()).map(|(file, system)| {
        format!(" (system {system}{})", origin(Some(file), console.alphabet))
    });
    format!("{name}: {}{}\n", paint(console.colors_out, style, &text), rules.unwrap_or_default())
}

/// The last line after several files.
pub fn tally(verdicts: &[Verdict]) -> String {
    let all = [
        Verdict::Valid,
        Verdict::Invalid,
        Verdict::Incomplete,
        Verdict::Malformed,
        Verdict::Unchecked,
    ];
    let counts =
        all.map(|kind| (verdicts.iter().filter(|&&verdict| verdict == kind).count(), kind));
    let counts: Vec<String> = counts
        .iter()
        .filter(|count| count.0 > 0)
        .map(|(count, kind)| format!("{count} {kind}"))
        .collect();
    format!("{}: {}\n", counted(verdicts.len(), "file"), counts.join(", "))
}

/// For system files that were given without a certificate.
pub fn loaded(console: &Console) -> String {
    let line = |system: &certcheck::System| {
        let file = console.alphabet.name(system.file().unwrap_or_default(), usize::MAX);
        let count = system.rules().count();
        format!(
            "{file}: loads, with {count} rule{}; no certificate was checked\n",
            if count == 1 { "" } else { "s" }
        )
    };
    console.systems.iter().map(line).collect()
}
