//! `certcheck prove`

use std::num::NonZeroUsize;

use certcheck::{Prover, Request, Semantics, text};

use crate::arguments::program::ProgramSource;
use crate::arguments::proving::{Proving, with_progress};
use crate::arguments::systems::{self, SystemName, SystemParser};
use crate::terminal::console::{Console, Outcome};

pub const EXAMPLES: &str = "\
Examples:
  certcheck prove certs/programs/factorial.lam -o factorial.cert
  certcheck prove -e '(\\x. x + 1) 2' --judgment sem --witness
  certcheck prove -e '(/\\a. \\x:a. x) [int] 7' --system system-f
  certcheck prove --goal '|- \\x. x * x : (3 -> ?) /\\ (4 -> ?)' -o squares.cert
  certcheck prove certs/programs/factorial.lam --goal 'fact 5 : ?'
  certcheck prove --refute --goal '\\x. x ~= \\x. x + 0' -o different.cert
  certcheck prove --goal '(subtype (and (-> 1 2) top) (-> 1 2))'
  certcheck prove certs/systems/stlc.system --goal '\\x:int. x : ?'
  certcheck prove my.system --all --goal 'a | b --> ?' -o steps.cert

Exit codes:
  0  a certificate was checked and written
  1  the program is stuck, is ill typed or does not parse, the goal is false, or with
     `--refute` it is true
  2  the program diverges, the goal is undecided, out of fuel or past a limit, or the usage is wrong";

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("subject").required(true).multiple(true).args(["program", "expression", "goal"])))]
pub struct Args {
    #[command(flatten)]
    input: ProgramArgs,
    /// A judgment to decide, with `?` for a result to find; it may use a program's definitions
    #[arg(long, value_name = "JUDGMENT", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["judgment", "witness", "sound"])]
    goal: Option<String>,
    /// Prove that the goal is false
    #[arg(long, requires = "goal")]
    refute: bool,
    /// Find every answer to the goal, and say whether there may be others
    #[arg(long, requires = "goal")]
    #[arg(conflicts_with_all = ["refute", "missing_points", "program", "expression"])]
    all: bool,
    /// Stop at so many answers
    #[arg(long, value_name = "N", requires = "all", default_value = "100")]
    max_answers: NonZeroUsize,
    /// If the goal is undecided, print `OPERATOR LEFT RIGHT` for each result that the search
    /// needed and the goal does not declare
    #[arg(long, requires = "goal")]
    missing_points: bool,
    /// What to prove of the program [default: wt, or sem in a system without types]
    #[arg(long, value_enum)]
    judgment: Option<Target>,
    /// Whose rules to use: a built-in system, or a loaded one [default: afp, or that of a `.system` file]
    #[arg(long, value_parser = SystemParser)]
    system: Option<SystemName>,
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
    #[command(flatten)]
    source: ProgramSource,
    /// What to call the theorem [default: main, goal, refutation or optimized]
    #[arg(long, value_name = "NAME", value_parser = theorem_name, allow_hyphen_values = true)]
    name: Option<String>,
}

fn theorem_name(name: &str) -> Result<String, &'static str> {
    let rule = "a name is one word, without brackets, `;`, `\"` or a leading `$`";
    if text::is_name(name) { Ok(name.to_owned()) } else { Err(rule) }
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Target {
    Wt,
    Sem,
    Eval,
    Steps,
}

impl From<Target> for Semantics {
    fn from(target: Target) -> Semantics {
        match target {
            Target::Wt => Semantics::Typing,
            Target::Sem => Semantics::Denotation,
            Target::Eval => Semantics::Evaluation,
            Target::Steps => Semantics::Reduction,
        }
    }
}

impl ProgramArgs {
    pub fn prover(&self, console: &mut Console, proving: &Proving) -> Outcome<Prover> {
        let mut prover = proving.prover(console)?;
        prover.name.clone_from(&self.name);
        prover.numbers = self.source.numbers();
        Ok(prover)
    }

    /// What to call the program in messages, and its bytes.
    pub fn read(
        &self,
        console: &mut Console,
        proving: &Proving,
        prover: &Prover,
    ) -> Outcome<(String, Vec<u8>)> {
        if let Some(path) = &self.source.program {
            proving.output.protect(console, path)?;
        }
        self.source.read(console, &prover.options)
    }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    let mut prover = args.input.prover(console, &args.proving)?;
    let chosen = systems::named_or_own(args.system.as_ref(), console)?;
    prover.system = chosen.unwrap_or_default();
    if let (None, Some(loaded)) = (chosen, console.systems.first().copied()) {
        console
            .warn(&format!("this is in system `afp`; `--system {}` selects yours", loaded.name()));
    }
    let is_news = args.refute || args.goal.as_ref().is_some_and(|goal| goal.contains('?'));
    prover.options.max_listed = if args.all { args.max_answers.get() } else { is_news.into() };
    let mut shown = usize::MAX;
    let certificate = if let Some(goal) = &args.goal {
        let is_given = args.input.source.is_given();
        let input =
            is_given.then(|| args.input.read(console, &args.proving, &prover)).transpose()?;
        let (name, program) = input.unzip();
        let mut missing = Vec::new();
        let outcome = with_progress(console, name.as_deref().unwrap_or("--goal"), &prover, || {
            let outcome = match program {
                Some(program) if args.refute => prover.refute_with(program, goal),
                Some(program) => prover.decide_with(program, goal),
                None if args.all => prover.answers(goal, args.max_answers.get()).map(|it| {
                    shown = it.count;
                    it.certificate
                }),
                None if args.refute => prover.refute(goal),
                None => prover.decide(goal),
            };
            outcome.inspect_err(|error| missing.extend_from_slice(error.missing_points()))
        });
        if args.missing_points {
            console.print(String::from_iter(missing.iter().map(|point| point.join(" ") + "\n")));
        }
        outcome?
    } else {
        let mut request = Request::default();
        request.semantics = args.judgment.map(Semantics::from);
        (request.witness, request.every_beta, request.sound) =
            (args.witness, args.every_beta, args.sound);
        let (name, program) = args.input.read(console, &args.proving, &prover)?;
        with_progress(console, &name, &prover, || prover.prove(program, &request))?
    };
    let output = &args.proving.output;
    output.write(console, certificate.bytes())?;
    let remark = certificate.remark().map(|remark| format!("{remark}\n")).unwrap_or_default();
    if output.is_standard_output() {
        console.print_error(&remark);
    } else {
        let theorems = certificate.report().theorems().iter().take(shown);
        console
            .print(String::from_iter(theorems.map(|it| format!("{}\n", it.statement()))) + &remark);
    }
    Ok(())
}
