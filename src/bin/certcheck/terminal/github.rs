//! Errors as GitHub Actions workflow commands. Users' text appears only inside them, escaped, since
//! the runner would obey a command that a name had smuggled onto a line of its own.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use certcheck::text::{Alphabet, printable};
use certcheck::{Problem, Report, System};

use super::human::{origin, severity};

/// The runner keeps this many errors for a step and as many warnings, and drops the rest in silence.
const KEPT_BY_RUNNER: usize = 10;

fn data(text: &str) -> String {
    printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"), usize::MAX)
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}

fn file_name(path: &Path) -> String {
    let as_given = || path.strip_prefix(".").unwrap_or(path).to_owned();
    let file = from_root(path).unwrap_or_else(as_given);
    file.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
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

/// Says that verdicts in a loaded system rest on the user's rules.
pub fn notice(system: &System, alphabet: Alphabet) -> String {
    let origin = format!("system {}{}", system.name(), origin(system.file(), alphabet));
    format!("::notice::{}\n", data(&origin))
}

/// The problems of one run. They are printed together, because they share the runner's limit.
#[derive(Default)]
pub struct Annotations {
    reports: Vec<(String, Report)>,
    /// The warnings about system files, which have no report.
    slips: Vec<(String, Vec<Problem>)>,
}

/// A file's errors or its warnings, and how many of them the report leaves out.
type Problems<'r> = (&'r str, &'r [Problem], usize);

impl Annotations {
    pub fn add(&mut self, path: &Path, report: Report) {
        if !report.errors().is_empty() || !report.warnings().is_empty() {
            self.reports.push((file_name(path), report));
        }
    }

    pub fn add_warnings(&mut self, path: &Path, warnings: Vec<Problem>) {
        self.slips.push((file_name(path), warnings));
    }

    /// One notice counts and lists the problems that get no annotation.
    pub fn render(&self) -> String {
        let reports = || self.reports.iter().map(|(file, report)| (file.as_str(), report));
        let errors = reports().map(|(file, it)| (file, it.errors(), it.omitted_errors()));
        let warnings = reports().map(|(file, it)| (file, it.warnings(), it.omitted_warnings()));
        let warnings =
            self.slips.iter().map(|(file, it)| (file.as_str(), &it[..], 0)).chain(warnings);
        let (mut text, mut others, mut count) = (String::new(), String::new(), 0);
        for files in [Vec::from_iter(errors), Vec::from_iter(warnings)] {
            for (&(file, problems, omitted), share) in files.iter().zip(shares(&files)) {
                let (shown, rest) = problems.split_at(share);
                shown.iter().for_each(|problem| text += &annotation(file, problem));
                for it in rest {
                    let (line, column, code) = (it.line(), it.column(), it.error_code());
                    let _ = write!(others, "\n{file}:{line}:{column}: {code}: {}", it.message());
                }
                if omitted > 0 {
                    let _ = write!(others, "\n{file}: {omitted} past `--max-errors`");
                }
                count += rest.len() + omitted;
            }
        }
        if count > 0 {
            let _ = writeln!(text, "::notice::{count} more not shown{}", data(&others));
        }
        text
    }
}

/// How many problems of each file get an annotation. No file gets two before each has one.
fn shares(files: &[Problems]) -> Vec<usize> {
    let rounds = (0..KEPT_BY_RUNNER)
        .flat_map(|round| (0..files.len()).filter(move |&at| files[at].1.len() > round));
    let mut shares = vec![0; files.len()];
    rounds.take(KEPT_BY_RUNNER).for_each(|at| shares[at] += 1);
    shares
}

fn annotation(file: &str, problem: &Problem) -> String {
    let help = problem.hints().iter().map(|help| format!("help: {help}"));
    let paragraphs: Vec<String> =
        [problem.message().to_owned()].into_iter().chain(problem.details()).chain(help).collect();
    let (line, column, code) = (problem.line(), problem.column(), problem.error_code());
    format!(
        "::{} file={},line={line},col={column},title={code}::{}\n",
        severity(problem),
        property(file),
        data(&paragraphs.join("\n\n"))
    )
}
