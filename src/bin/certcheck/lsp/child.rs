//! Does one task in a copy of this process, which then ends.
//!
//! A system that has been loaded is never freed, and each keystroke in a system file makes a new
//! one. So the server itself loads none.

use std::io::{self, BufRead, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use certcheck::Prover;
use lsp_server::ErrorCode;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::address::Address;
use super::client::Client;
use super::document::{Document, Version};
use super::rules::Rules;
use super::tasks::Task;
use super::{Answer, Failure};

/// The first argument of the copy. It is no part of the command line that users have.
pub const FLAG: &str = "--internal-editor-task";

/// One line of JSON. The bytes of the text follow it, and then those of the rules.
#[derive(Serialize, Deserialize)]
struct Brief {
    task: Task,
    params: Value,
    uri: String,
    version: Version,
    client: Client,
    settings: Settings,
    text_length: usize,
    /// Their file, and their length or why they cannot be read.
    rules: Option<(String, Result<usize, String>)>,
}

/// What the flags say about certificates.
#[derive(Serialize, Deserialize)]
struct Settings {
    fuel: u64,
    ascii: bool,
    second_thread: bool,
    max_errors: usize,
    limits: (u64, usize, usize, u64),
}

impl Settings {
    fn of(Prover { options, fuel, .. }: &Prover) -> Settings {
        let limits = &options.limits;
        Settings {
            fuel: *fuel,
            ascii: options.ascii,
            second_thread: options.second_thread,
            max_errors: options.max_errors,
            limits: (limits.max_bytes, limits.max_depth, limits.max_digits, limits.work_per_byte),
        }
    }

    fn prover(&self) -> Prover {
        let mut prover = Prover::default();
        let options = &mut prover.options;
        (prover.fuel, options.ascii) = (self.fuel, self.ascii);
        (options.second_thread, options.max_errors) = (self.second_thread, self.max_errors);
        let limits = &mut options.limits;
        (limits.max_bytes, limits.max_depth, limits.max_digits, limits.work_per_byte) = self.limits;
        prover
    }
}

/// Linux keeps the running program at hand even after an upgrade has replaced its file.
fn this_program() -> io::Result<PathBuf> {
    let running = Path::new("/proc/self/exe");
    if running.exists() { Ok(running.to_owned()) } else { std::env::current_exe() }
}

pub fn ask(task: Task, document: &Document, rules: Option<&Rules>, params: Value) -> Answer<Value> {
    let text = document.draft.text().as_bytes();
    let length = |rules: &Rules| rules.contents.as_ref().map(Vec::len).map_err(String::clone);
    let brief = Brief {
        task,
        params,
        uri: document.address.uri.clone(),
        version: document.version,
        client: document.client,
        settings: Settings::of(&document.prover),
        text_length: text.len(),
        rules: rules.map(|rules| (rules.file.clone(), length(rules))),
    };
    let contents = rules.and_then(|rules| rules.contents.as_deref().ok()).unwrap_or_default();
    exchange(&brief, [text, contents]).unwrap_or_else(|error| {
        let why = format!("the process that loads the rules failed: {error}");
        Err(Failure::new(ErrorCode::InternalError, why))
    })
}

fn exchange(brief: &Brief, texts: [&[u8]; 2]) -> io::Result<Answer<Value>> {
    let line = serde_json::to_string(brief)? + "\n";
    let mut command = Command::new(this_program()?);
    let mut copy = command.arg(FLAG).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    // The input stays open for as long as the answer is wanted.
    let mut input = copy.stdin.take().expect("it is piped");
    let sent = [line.as_bytes()].iter().chain(&texts).try_for_each(|it| input.write_all(it));
    let output = copy.wait_with_output()?;
    if !output.status.success() {
        return Err(io::Error::other(output.status.to_string()));
    }
    sent?;
    Ok(serde_json::from_slice(&output.stdout)?)
}

/// The copy's whole life.
pub fn run() -> ExitCode {
    let reply = answer().and_then(|answer| {
        let mut output = io::stdout().lock();
        output.write_all(&serde_json::to_vec(&answer)?)?;
        output.flush()
    });
    ExitCode::from(if reply.is_ok() { 0 } else { 2 })
}

fn receive(length: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let count = io::stdin().take(length as u64).read_to_end(&mut bytes)?;
    if count == length { Ok(bytes) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
}

fn answer() -> io::Result<Answer<Value>> {
    let mut line = Vec::new();
    io::stdin().lock().read_until(b'\n', &mut line)?;
    let brief: Brief = serde_json::from_slice(&line)?;
    let text = String::from_utf8(receive(brief.text_length)?).map_err(io::Error::other)?;
    let rules = match brief.rules {
        Some((file, Ok(length))) => Some(Rules { file, contents: Ok(receive(length)?) }),
        Some((file, Err(why))) => Some(Rules { file, contents: Err(why) }),
        None => None,
    };
    // A search must not outlive the server.
    std::thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        std::process::exit(2)
    });

    let mut prover = brief.settings.prover();
    match rules.map(|rules| rules.load(&prover.options)) {
        Some(Ok(system)) => prover.options.systems.push(system),
        Some(Err(why)) if brief.task.judges() => return Ok(Err(Failure::of_request(why))),
        _ => {}
    }
    let address = Address::new(brief.uri);
    let document = Document::new(address, brief.version, text, &prover, brief.client);
    Ok(brief.task.perform(&document, brief.params))
}
