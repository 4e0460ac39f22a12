//! Which derivations can be built in which system. A system's prover is one entry of [`PROVERS`].

use clap::ValueEnum;

use super::console::{Console, Outcome};
use super::proving::Theorems;
use crate::format::{Document, Limits};
use crate::kernel::{Certificate, System};
use crate::program::{self, Program, SyntaxError};
use crate::prover::{self, Model, Proofs, Proved, Trace, system_f};
use crate::report::Source;
use crate::term::syntax::EXP;
use crate::term::{Domain, Term, Terms};
use crate::{Options, Problem};

static PROVERS: &[Prover] = &[
    Prover {
        systems: &["afp"],
        judgments: &[Target::Wt, Target::Sem, Target::Eval, Target::Steps],
        witnesses: &[Target::Wt, Target::Sem],
        decides_goals: true,
        rewrites: true,
        parse: parse_untyped,
        theorems: untyped_theorems,
    },
    Prover {
        systems: &["intersect", "coppo"],
        judgments: &[Target::Wt, Target::Eval, Target::Steps],
        witnesses: &[Target::Wt],
        decides_goals: true,
        rewrites: true,
        parse: parse_untyped,
        theorems: untyped_theorems,
    },
    Prover {
        systems: &["plotkin", "engeler"],
        judgments: &[Target::Sem],
        witnesses: &[],
        decides_goals: false,
        rewrites: false,
        parse: parse_untyped,
        theorems: set_model_theorems,
    },
    Prover {
        systems: &["system-f"],
        judgments: &[Target::Wt, Target::Sem],
        witnesses: &[],
        decides_goals: false,
        rewrites: false,
        parse: |source, system, domain, options| {
            parse_with(program::system_f::parse, source, system, domain, options)
        },
        theorems: system_f_theorems,
    },
];

pub struct Prover {
    systems: &'static [&'static str],
    /// What `--judgment` may be. The first is the default.
    judgments: &'static [Target],
    /// The judgments that `--witness` goes with.
    witnesses: &'static [Target],
    /// Whether `--goal` and `fill` know its judgments.
    pub decides_goals: bool,
    /// Whether `elaborate` and `translate` know its rules.
    pub rewrites: bool,
    pub parse: fn(&Source, &'static System, Domain, &Options) -> Parsed,
    pub theorems: fn(&mut Proofs, Term, Request) -> Proved<Theorems>,
}

/// A program, and a document that has its terms and calls them after its `let`s.
pub type Parsed = Result<(Program, Document), Box<Problem>>;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Target {
    Wt,
    Sem,
    Eval,
    Steps,
}

/// What is to be proved of a program.
#[derive(Clone, Copy)]
pub struct Request {
    pub judgment: Target,
    pub witness: bool,
    pub every_beta: bool,
    pub sound: bool,
    pub fuel: u64,
}

impl Prover {
    /// The prover of `system`, provided that it is `able` to do what the user knows as `feature`.
    pub fn of(
        console: &mut Console,
        system: &System,
        feature: &str,
        able: impl Fn(&Prover) -> bool,
    ) -> Outcome<&'static Prover> {
        let able = || PROVERS.iter().filter(|prover| able(prover));
        able().find(|prover| prover.systems.contains(&system.name)).ok_or_else(|| {
            let others = Vec::from_iter(able().flat_map(|prover| prover.systems).copied());
            let (name, others) = (system.name, others.join("`, `"));
            console.fail(&format!("system `{name}` has no `{feature}`; it needs one of `{others}`"))
        })
    }

    /// The prover of `system` and the judgment to prove, if it has what was asked for.
    pub fn for_programs(
        console: &mut Console,
        system: &System,
        judgment: Option<Target>,
        witness: bool,
    ) -> Outcome<(&'static Prover, Target)> {
        let prover = Prover::of(console, system, "prove", |_| true)?;
        let judgment = judgment.unwrap_or(prover.judgments[0]);
        Prover::of(console, system, &judgment.flag(), |it| it.judgments.contains(&judgment))?;
        if witness && !prover.witnesses.contains(&judgment) {
            Prover::of(console, system, "--witness", |it| !it.witnesses.is_empty())?;
            let flags = Vec::from_iter(prover.witnesses.iter().map(|target| target.flag()));
            return Err(console.fail(&format!("`--witness` goes with `{}`", flags.join("` or `"))));
        }
        Ok((prover, judgment))
    }
}

impl Target {
    fn flag(self) -> String {
        format!("--judgment {}", self.to_possible_value().expect("none is hidden").get_name())
    }
}

pub fn parse_untyped(
    source: &Source,
    system: &'static System,
    domain: Domain,
    options: &Options,
) -> Parsed {
    parse_with(program::parse, source, system, domain, options)
}

fn parse_with(
    parser: fn(&[u8], &mut Terms, &Limits) -> Result<Program, SyntaxError>,
    source: &Source,
    system: &'static System,
    domain: Domain,
    options: &Options,
) -> Parsed {
    let mut document = Document::new(Certificate::new(system, Terms::new(domain, 0)));
    let program = parser(source.text, &mut document.certificate.terms, &options.limits)
        .map_err(|error| source.syntax_error(error))?;
    for &(variable, exp) in &program.lets {
        let name = document.certificate.terms.name(variable).unwrap_or("let").to_owned();
        document.name_term(&name, exp, &EXP);
    }
    document.name_term("program", program.exp, &EXP);
    Ok((program, document))
}

fn untyped_theorems(proofs: &mut Proofs, program: Term, request: Request) -> Proved<Theorems> {
    // Every route starts with a run, which is the quickest way to learn that there is no value.
    let trace = Trace::untyped(proofs, program, request.fuel)?;
    let model = if request.judgment == Target::Sem { Model::Tables } else { Model::Types };
    let (main, betas) = match request.judgment {
        Target::Eval => (prover::evaluation(proofs, &trace)?, Vec::new()),
        Target::Steps => (prover::reduction(proofs, program)?, Vec::new()),
        _ if request.witness => prover::witness(proofs, model, program)?,
        _ => (prover::direct(proofs, model, &trace)?, Vec::new()),
    };
    let betas = (1..)
        .zip(betas)
        .filter(|_| request.every_beta)
        .map(|(number, beta)| (format!("beta_{number}"), beta));
    Ok(std::iter::once(("main".to_owned(), main)).chain(betas).collect())
}

fn set_model_theorems(proofs: &mut Proofs, program: Term, request: Request) -> Proved<Theorems> {
    let trace = Trace::untyped(proofs, program, request.fuel)?;
    Ok(vec![("main".to_owned(), prover::in_set_model(proofs, &trace)?)])
}

fn system_f_theorems(proofs: &mut Proofs, program: Term, request: Request) -> Proved<Theorems> {
    let main = |proof| ("main".to_owned(), proof);
    if request.judgment == Target::Wt && !request.sound {
        return Ok(vec![main(system_f::typing(proofs, program)?)]);
    }
    let denotation = system_f::denotation(proofs, program, request.fuel)?;
    if !request.sound {
        return Ok(vec![main(denotation)]);
    }
    let typing = system_f::typing(proofs, program)?;
    let sound = system_f::soundness(proofs, typing, denotation)?;
    let asked = if request.judgment == Target::Wt { typing } else { denotation };
    Ok(vec![main(asked), ("sound".to_owned(), sound)])
}
