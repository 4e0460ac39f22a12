//! Time and peak memory of whole processes.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Of all threads together.
    pub processor_seconds: f64,
    pub mebibytes: f64,
}

pub fn certcheck(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_certcheck"));
    command.args(args);
    command
}

/// This benchmark itself.
pub fn helper(args: &[&str]) -> Command {
    let mut command = Command::new(std::env::current_exe().expect("our own path"));
    command.args(args);
    command
}

/// The best of `runs` runs of each command, all of which must succeed. The commands take turns, so
/// that a slow spell of the machine falls on all alike.
pub fn costs_of(runs: usize, mut commands: Vec<&mut Command>) -> Vec<Cost> {
    let [seconds, processor_seconds, mebibytes] = [f64::INFINITY; 3];
    let mut costs = vec![Cost { seconds, processor_seconds, mebibytes }; commands.len()];
    for _ in 0..runs {
        for (command, best) in commands.iter_mut().zip(&mut costs) {
            let start = Instant::now();
            let usage =
                command.stdout(Stdio::null()).spawn().expect("it starts").wait4().expect("it ends");
            assert!(usage.status.success(), "{command:?} failed");
            best.seconds = best.seconds.min(start.elapsed().as_secs_f64());
            let busy = usage.rusage.utime + usage.rusage.stime;
            best.processor_seconds = best.processor_seconds.min(busy.as_secs_f64());
            best.mebibytes = best.mebibytes.min(usage.rusage.maxrss as f64 / f64::from(1 << 20));
        }
    }
    costs
}

pub fn costs<const N: usize>(runs: usize, commands: [&mut Command; N]) -> [Cost; N] {
    *costs_of(runs, commands.into()).first_chunk().expect("one for each")
}

pub fn cost(runs: usize, command: &mut Command) -> Cost {
    costs(runs, [command])[0]
}

pub fn megabytes(file: &Path) -> f64 {
    file.metadata().expect("the file was written").len() as f64 / 1e6
}

/// A field of the checker's JSON report on a file.
pub fn reported(file: &Path, field: &str) -> serde_json::Value {
    let output = certcheck(&["--format", "json"]).arg(file).output().expect("it runs");
    serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("one report")[field].take()
}
