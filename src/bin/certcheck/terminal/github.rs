//! Errors as GitHub Actions workflow commands. Users' text appears only inside them, escaped, since
//! the runner would obey a command that a name had smuggled onto a line of its own.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use certcheck::text::printable;
use certcheck::{Problem, Report};

/// The runner keeps this many error annotations for a step, and drops the rest in silence.
const KEPT_BY_RUNNER: usize = 10;

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"), usize::MAX)
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

/// GitHub looks for an annotation's file from the root of the repository.
fn from_root(path: &Path) -> Option<PathBuf> {
    // A link may lead out of the repository, and a file may be missing.
    let by_folder = || {
        Some(
            fs::canonicalize(std::path::absolute(path).ok()?.parent()?)
                .ok()?
                .join(path.file_name()?),
        )
    };
    let real = fs::canonicalize(path).ok().and_then(|file| in_repository(&file));
    real.or_else(|| in_repository(&by_folder()?)).filter(|_| path != "-")
}

fn in_repository(file: &Path) -> Option<PathBuf> {
    let workspace = std::env::var_os("GITHUB_WORKSPACE").and_then(|it| fs::canonicalize(it).ok());
    let mut repositories = file.ancestors().filter(|folder| folder.join(".git").exists());
    let root = match workspace.as_deref().filter(|workspace| file.starts_with(workspace)) {
        // The outermost is the workflow's own checkout, and not one of its submodules.
        Some(workspace) => {
            repositories.take_while(|it| it.starts_with(workspace)).last().unwrap_or(workspace)
        }
        None => repositories.next()?,
    };
    Some(file.strip_prefix(root).ok()?.to_owned())
}

/// The failures of one run. They are printed together, because they share the runner's limit.
#[derive(Default)]
pub struct Annotations {
    failures: Vec<(String, Report)>,
}

impl Annotations {
    pub fn add(&mut self, path: &Path, report: Report) {
        if !report.errors().is_empty() {
            let as_given = || path.strip_prefix(".").unwrap_or(path).to_owned();
            let file = from_root(path).unwrap_or_else(as_given);
            let file = file.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
            self.failures.push((file, report));
        }
    }

    /// How many errors of each file get an annotation. No file gets two before each has one.
    fn shares(&self) -> Vec<usize> {
        let rounds = (0..KEPT_BY_RUNNER).flat_map(|round| {
            let has_more = move |&at: &usize| self.failures[at].1.errors().len() > round;
            (0..self.failures.len()).filter(has_more)
        });
        let mut shares = vec![0; self.failures.len()];
        rounds.take(KEPT_BY_RUNNER).for_each(|at| shares[at] += 1);
        shares
    }

    /// One notice counts and lists the errors that get no annotation.
    pub fn render(&self) -> String {
        let (mut text, mut others, mut count) = (String::new(), String::new(), 0);
        for ((file, report), share) in self.failures.iter().zip(self.shares()) {
            let (shown, rest) = report.errors().split_at(share);
            shown.iter().for_each(|problem| text += &annotation(file, problem));
            for problem in rest {
                let (line, column, code) = (problem.line(), problem.column(), problem.error_code());
                let _ = write!(others, "\n{file}:{line}:{column}: {code}: {}", problem.message());
            }
            if report.omitted_errors() > 0 {
                let _ = write!(others, "\n{file}: {} past `--max-errors`", report.omitted_errors());
            }
            count += rest.len() + report.omitted_errors();
        }
        if count > 0 {
            let _ = writeln!(text, "::notice::{count} more not shown{}", data(&others));
        }
        text
    }
}

fn annotation(file: &str, problem: &Problem) -> String {
    let help = problem.hints().iter().map(|help| format!("help: {help}"));
    let paragraphs: Vec<String> =
        [problem.message().to_owned()].into_iter().chain(problem.details()).chain(help).collect();
    let (line, column, code) = (problem.line(), problem.column(), problem.error_code());
    format!(
        "::error file={},line={line},col={column},title={code}::{}\n",
        property(file),
        data(&paragraphs.join("\n\n"))
    )
}
