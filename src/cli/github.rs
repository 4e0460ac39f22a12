//! Errors as GitHub Actions workflow commands. Users' text appears only inside them, escaped, since
//! the runner would obey a command that a name had smuggled onto a line of its own.

use std::fmt::Write;

use crate::Report;
use crate::format::printable;

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"), usize::MAX)
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

pub fn annotations(file: &str, report: &Report) -> String {
    let file = property(file.strip_prefix("./").unwrap_or(file));
    let mut text = String::new();
    for problem in report.errors() {
        let help = problem.help.iter().map(|help| format!("help: {help}"));
        let paragraphs: Vec<String> =
            [problem.message.clone()].into_iter().chain(problem.details()).chain(help).collect();
        let (line, column, code) = (problem.line(), problem.column(), problem.error_code());
        let _ = writeln!(
            text,
            "::error file={file},line={line},col={column},title={code}::{}",
            data(&paragraphs.join("\n\n"))
        );
    }
    if report.omitted_errors() > 0 {
        let _ = writeln!(text, "::notice file={file}::{} more not shown", report.omitted_errors());
    }
    text
}
