//! Running the `certcheck` binary and finding the repository's files.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;

pub use crate::files::{files_in, in_repository, read, stem};

/// What one run of the binary printed and returned.
#[derive(Debug)]
pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub code: i32,
}

impl Run {
    /// Standard output as one JSON value a line.
    pub fn json_lines(&self) -> Vec<serde_json::Value> {
        let parse = |line| {
            serde_json::from_str(line)
                .unwrap_or_else(|error| panic!("{error}: {line}\n{}", self.stderr))
        };
        self.stdout.lines().map(parse).collect()
    }
}

/// The binary, set to run in the repository's root whatever the caller's colour settings.
pub fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_certcheck"));
    command.args(args).current_dir(in_repository("."));
    for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "COLUMNS", "GITHUB_WORKSPACE"] {
        command.env_remove(variable);
    }
    command
}

/// Runs the binary with nothing on standard input.
pub fn run(args: &[&str]) -> Run {
    run_with_stdin(args, "")
}

pub fn run_with_stdin(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    run_command(&mut command(args), stdin)
}

/// Runs a [`command`] that the caller has adjusted.
pub fn run_command(command: &mut Command, stdin: impl AsRef<[u8]>) -> Run {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("the binary starts");
    let mut pipe = child.stdin.take().expect("stdin is piped");
    let input = stdin.as_ref();
    let output = thread::scope(|scope| {
        // The binary may rightly exit before it has read everything, so a failed write is no fault.
        scope.spawn(move || pipe.write_all(input).ok());
        child.wait_with_output().expect("the binary ends")
    });
    Run {
        stdout: String::from_utf8(output.stdout).expect("stdout is UTF-8"),
        stderr: String::from_utf8(output.stderr).expect("stderr is UTF-8"),
        code: output.status.code().expect("the binary is not killed by a signal"),
    }
}

/// A fresh folder to run the binary in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        read(&self.path(name))
    }

    /// What it holds, hidden files included, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names =
            Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
        names.sort();
        names
    }

    pub fn run(&self, args: &[&str]) -> Run {
        run_command(command(args).current_dir(self.0.path()), "")
    }

    /// Runs the binary after a shell command, such as `ulimit`.
    pub fn run_after(&self, setup: &str, args: &[&str]) -> Run {
        let mut shell = Command::new("sh");
        let script = format!("{setup} && exec \"$0\" \"$@\"");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_certcheck")]).args(args);
        run_command(shell.current_dir(self.0.path()), "")
    }
}

impl Run {
    #[track_caller]
    pub fn succeeds(self) -> Run {
        assert_eq!(self.code, 0, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn fails(&self, code: i32, reason: &str) {
        assert!(self.code == code && self.stderr.contains(reason), "{reason}: {self:?}");
    }

    /// The verdict of each file, from `--format json`.
    pub fn verdicts(&self) -> Vec<String> {
        self.json_lines().iter().map(|line| line["verdict"].as_str().unwrap().to_owned()).collect()
    }
}

/// A prover for the system that `text` defines, whose options know that system.
pub fn prover_in(name: &str, text: &str) -> certcheck::Prover {
    let mut prover = certcheck::Prover::default();
    prover.system = certcheck::System::load(&format!("{name}.system"), text, &prover.options)
        .unwrap_or_else(|error| panic!("{error}\n{text}"));
    prover.options.systems.push(prover.system);
    prover
}

/// The same for one of `certs/systems`.
pub fn example_prover(name: &str) -> certcheck::Prover {
    prover_in(name, &read(&in_repository(format!("certs/systems/{name}.system"))))
}

/// The theorem that is proved, or else the error's code and message.
pub fn answer(prover: &certcheck::Prover, goal: &str) -> String {
    match prover.decide(goal) {
        Ok(certificate) => certificate.report().theorems()[0].statement().to_owned(),
        Err(error) => {
            let code = error.report().map_or("", |report| report.errors()[0].error_code());
            format!("{code}: {error} {}", error.summary().unwrap_or_default()).trim().to_owned()
        }
    }
}
