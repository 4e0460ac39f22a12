//! Time and peak memory of whole processes.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

/// The medians of several runs.
#[derive(Clone)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
    runs: Vec<Run>,
}

#[derive(Clone, Copy)]
struct Run {
    seconds: f64,
    /// Of all threads together.
    processor_seconds: f64,
    mebibytes: f64,
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Cost {
    fn of(runs: Vec<Run>) -> Cost {
        Cost {
            seconds: median(runs.iter().map(|run| run.seconds)),
            mebibytes: median(runs.iter().map(|run| run.mebibytes)),
            runs,
        }
    }

    /// Without the time of the other command, turn by turn. Peaks do not add up, so they stay.
    pub fn less(&self, other: &Cost) -> Cost {
        let difference = |(own, its): (&Run, &Run)| Run {
            seconds: own.seconds - its.seconds,
            processor_seconds: own.processor_seconds - its.processor_seconds,
            mebibytes: own.mebibytes,
        };
        Cost::of(self.runs.iter().zip(&other.runs).map(difference).collect())
    }

    fn paired(&self, other: &Cost, measure: fn(&Run) -> f64) -> f64 {
        median(self.runs.iter().zip(&other.runs).map(|(own, its)| measure(own) / measure(its)))
    }

    /// The median ratio of the times of runs that were made one after the other.
    pub fn over(&self, other: &Cost) -> f64 {
        self.paired(other, |run| run.seconds)
    }

    pub fn processor_over(&self, other: &Cost) -> f64 {
        self.paired(other, |run| run.processor_seconds)
    }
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

fn run(command: &mut Command) -> Run {
    let start = Instant::now();
    let usage = command.stdout(Stdio::null()).spawn().expect("it starts").wait4().expect("it ends");
    assert!(usage.status.success(), "{command:?} failed");
    Run {
        seconds: start.elapsed().as_secs_f64(),
        processor_seconds: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(),
        mebibytes: usage.rusage.maxrss as f64 / f64::from(1 << 20),
    }
}

/// Each command must succeed. They take turns, so that a slow spell of the machine falls on all.
pub fn costs_of(runs: usize, mut commands: Vec<&mut Command>) -> Vec<Cost> {
    let mut all = vec![Vec::new(); commands.len()];
    for _ in 0..runs {
        commands.iter_mut().zip(&mut all).for_each(|(command, runs)| runs.push(run(command)));
    }
    all.into_iter().map(Cost::of).collect()
}

pub fn costs<const N: usize>(runs: usize, commands: [&mut Command; N]) -> [Cost; N] {
    costs_of(runs, commands.into()).first_chunk().expect("one for each").clone()
}

pub fn cost(runs: usize, command: &mut Command) -> Cost {
    costs_of(runs, vec![command]).remove(0)
}

pub fn megabytes(file: &Path) -> f64 {
    file.metadata().expect("the file was written").len() as f64 / 1e6
}

/// A field of the checker's JSON report on a file.
pub fn reported(file: &Path, field: &str) -> serde_json::Value {
    let output = certcheck(&["--format", "json"]).arg(file).output().expect("it runs");
    serde_json::from_slice::<serde_json::Value>(&output.stdout).expect("one report")[field].take()
}
