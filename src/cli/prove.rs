//! `certcheck prove`

use std::path::PathBuf;

use super::console::{Console, Outcome};
use super::human;
use super::input::Input;
use super::provers::{Prover, Request, Target};
use super::proving::Proving;
use super::rules::system_parser;
use crate::format::{self, Contents};
use crate::kernel::System;
use crate::prover::{self, Failure, Proofs};
use crate::report::Source;
use crate::term::Domain;

pub const EXAMPLES: &str = "\
Examples:
  certcheck prove certs/programs/factorial.lam -o factorial.cert
  certcheck prove -e '(\\x. x + 1) 2' --judgment sem --witness
  certcheck prove -e '(/\\a. \\x:a. x) [int] 7' --system system-f
  certcheck prove --goal '(subtype (and (-> 1 2) top) (-> 1 2))'

Exit codes:
  0  a certificate was checked and written
  1  the program is stuck, is ill typed or does not parse, or the goal is false
  2  out of fuel or past a limit, or the usage is wrong";

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("subject").required(true).args(["program", "expression", "goal"])))]
pub struct Args {
    #[command(flatten)]
    source: ProgramArgs,
    /// A judgment to decide, in place of a program
    #[arg(long, value_name = "JUDGMENT", conflicts_with_all = ["judgment", "witness", "sound"])]
    goal: Option<String>,
    /// What to prove of the program [default: wt, or sem in a system without types]
    #[arg(long, value_enum)]
    judgment: Option<Target>,
    /// Whose rules to use
    #[arg(long, value_parser = system_parser(), default_value = "afp")]
    system: &'static System,
    /// Run the completeness proof, for a `complete_wt` or `complete_sem` theorem
    #[arg(long)]
    witness: bool,
    /// Add a theorem for each beta step of the run
    #[arg(long, requires = "witness")]
    every_beta: bool,
    /// Add the theorem that the value is in the meaning of the type, by a lemma of `system-f`
    #[arg(long)]
    sound: bool,
    #[command(flatten)]
    proving: Proving,
}

#[derive(clap::Args)]
pub struct ProgramArgs {
    /// A `.lam` file, or `-` for standard input
    program: Option<PathBuf>,
    /// The program itself
    #[arg(short, long, value_name = "EXPR", allow_hyphen_values = true)]
    expression: Option<String>,
    /// The numbers to compute with
    #[arg(long, value_enum, default_value_t = Numbers::Nat)]
    numbers: Numbers,
    /// What to call the theorem [default: main, or goal for `--goal`, or optimized]
    #[arg(long, value_name = "NAME", value_parser = theorem_name, allow_hyphen_values = true)]
    pub name: Option<String>,
}

fn theorem_name(name: &str) -> Result<String, &'static str> {
    let rule = "a name is one word, without brackets, `;`, `\"` or a leading `$`";
    if format::is_id(name) { Ok(name.to_owned()) } else { Err(rule) }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Numbers {
    Nat,
    Int,
}

impl ProgramArgs {
    pub fn domain(&self) -> Domain {
        match self.numbers {
            Numbers::Nat => Domain::Nat,
            Numbers::Int => Domain::Int,
        }
    }

    /// What to call the program in messages, and its text as UTF-8.
    pub fn text(&self, console: &mut Console, proving: &Proving) -> Outcome<(String, Vec<u8>)> {
        let Some(path) = &self.program else {
            return Ok(("-e".to_owned(), self.expression.clone().unwrap_or_default().into_bytes()));
        };
        proving.output.protect(console, path)?;
        let (input, alphabet) = (Input::new(path), console.alphabet);
        let bytes = input
            .read(&proving.options(console))
            .map_err(|problem| human::give_up(console, &input.shown(alphabet), *problem))?;
        Ok((input.shown(alphabet), format::decode(&bytes).into_owned()))
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.proving.output.prepare_for(console, Contents::Certificate)?;
    if let Some(goal) = &args.goal {
        return prove_goal(args, goal, console);
    }
    let (witness, every_beta, fuel) = (args.witness, args.every_beta, args.proving.fuel);
    let (prover, judgment) = Prover::for_programs(console, args.system, args.judgment, witness)?;
    if args.sound && args.system.rule("welltyped_dont_go_wrong").is_none() {
        let name = args.system.name;
        return Err(console.fail(&format!("system `{name}` has no `--sound`; it needs `system-f`")));
    }
    let options = args.proving.options(console);
    let (name, text) = args.source.text(console, &args.proving)?;
    let source = Source::new(&text, console.alphabet);
    let parsed = (prover.parse)(&source, args.system, args.source.domain(), &options);
    let (mut program, document) =
        parsed.map_err(|problem| human::give_up(console, &name, *problem))?;
    if let Some(error) = program.type_error.take().filter(|_| judgment == Target::Wt || args.sound)
    {
        return Err(human::give_up(console, &name, source.type_error(*error)));
    }
    let request = Request { judgment, witness, every_beta, sound: args.sound, fuel };
    let build = |proofs: &mut Proofs| {
        let mut theorems = (prover.theorems)(proofs, program.exp, request)?;
        // The others are named after the first, so that no two files share a name.
        if let Some(name) = &args.source.name {
            theorems.iter_mut().for_each(|(own, _)| *own = format!("{name}.{own}"));
            theorems[0].0.clone_from(name);
        }
        Ok(theorems)
    };
    args.proving.run(console, &name, document, build, |problem, failure| {
        if let Failure::Stuck(stuck) = failure {
            source.label(problem, program.span_at(&stuck.path), "stuck here");
        }
    })
}

fn prove_goal(args: &Args, goal: &str, console: &mut Console) -> Outcome {
    const NAME: &str = "--goal";
    Prover::of(console, args.system, NAME, |prover| prover.decides_goals)?;
    let limits = args.proving.options(console).limits;
    let source = Source::new(goal.as_bytes(), console.alphabet);
    let read = format::read_goal(source.text, &limits, args.system, args.source.domain());
    let (document, goal) =
        read.map_err(|error| human::give_up(console, NAME, source.read_error(*error)))?;
    let build = |proofs: &mut Proofs| {
        let name = args.source.name.as_deref().unwrap_or("goal");
        Ok(vec![(name.to_owned(), prover::decide(proofs, goal, args.proving.fuel)?)])
    };
    args.proving.run(console, NAME, document, build, |_, _| {})
}
