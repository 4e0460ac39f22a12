//! Certificates for goals, and for their negations.

use super::{Certificate, Prover};
use crate::builtin::afp::NOT_DENOT_EMPTY;
use crate::goal::{Goal, Question};
use crate::kernel::Judgment;
use crate::report::Error;
use crate::search::{Failure, Misplaced, Proofs, Proved};
use crate::systems::untyped::prover;
use crate::systems::{Theorems, untyped};
use crate::term::Term;
use crate::{format, registry, report};

#[derive(Clone, Copy)]
enum Task {
    Decide,
    Refute,
}

fn decide_all(proofs: &mut Proofs, goals: &[Judgment], fuel: u64) -> Proved<Theorems> {
    let decider = registry::entry(proofs.system).decider;
    let theorem = |(&goal, name): (&Judgment, &str)| {
        Ok((name.to_owned(), decider.decide_with_inputs(proofs, goal, fuel)?))
    };
    goals.iter().zip(["goal", "converse"]).map(theorem).collect()
}

/// Several judgments hold together only if each does.
fn refute_one(proofs: &mut Proofs, goals: &[Judgment], fuel: u64) -> Proved<Theorems> {
    let mut failures = Vec::new();
    for &goal in goals {
        match registry::entry(proofs.system).decider.refute(proofs, goal, fuel) {
            Ok(proof) => return Ok(vec![("refutation".to_owned(), proof)]),
            Err(failure) => failures.push(failure),
        }
    }
    Err(failures.into_iter().min_by_key(|it| matches!(it, Failure::Holds(_))).expect("a goal"))
}

fn missing_points(proofs: &Proofs) -> Vec<[String; 3]> {
    let spell = |term: Term| match proofs.terms.value(term) {
        Some(number) => number.to_string(),
        None => proofs.terms.name(term).unwrap_or_default().to_owned(),
    };
    proofs.missing_points.iter().map(|point| point.map(spell)).collect()
}

impl Prover {
    /// Proves a judgment, written as on paper or as in a certificate, after any `def`s and
    /// `operator`s that it uses. Each `?` is a result to be found, and the theorem has the answers.
    /// If the goal is false, the error has the code `E0604`.
    ///
    /// ```
    /// let certificate = certcheck::Prover::default().decide(r"|- \x. x * x : 3 -> ?")?;
    /// assert_eq!(certificate.report().theorems()[0].statement(), "∅ ⊢ λx. x * x : 3 → 9");
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn decide(&self, goal: &str) -> Result<Certificate, Error> {
        self.take_on(Task::Decide, None, goal)
    }

    /// The same for a goal that may use the definitions of a program, given as the contents of a
    /// `.lam` file. `main` is the whole program, or `program` is if the file defines `main`.
    /// [`Error::named`] names that file, and a mistake in the goal is said to be in `--goal`.
    pub fn decide_with(&self, program: impl AsRef<[u8]>, goal: &str) -> Result<Certificate, Error> {
        self.take_on(Task::Decide, Some(program.as_ref()), goal)
    }

    /// Proves the negation of a goal. If the goal is true, the error has the code `E0609`.
    ///
    /// ```
    /// let certificate = certcheck::Prover::default().refute(r"\a b. a ~= \a b. b")?;
    /// assert_eq!(certificate.report().theorems()[0].statement(), "¬(λa. λb. a ≃ λa. λb. b)");
    /// assert_eq!(certificate.remark(), Some("applied to 0 and 1, the left gives 0 and the right 1"));
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn refute(&self, goal: &str) -> Result<Certificate, Error> {
        self.take_on(Task::Refute, None, goal)
    }

    /// The same with the definitions of a program, as for [`Prover::decide_with`].
    pub fn refute_with(&self, program: impl AsRef<[u8]>, goal: &str) -> Result<Certificate, Error> {
        self.take_on(Task::Refute, Some(program.as_ref()), goal)
    }

    fn take_on(
        &self,
        task: Task,
        program: Option<&[u8]>,
        goal: &str,
    ) -> Result<Certificate, Error> {
        if program.is_some() {
            registry::entry(self.system.0).require_intersections("--goal with a program")?;
        }
        let text_of_goal = goal;
        let in_goal =
            |error: Error| if program.is_some() { error.always_named("--goal") } else { error };
        let mut goal = Goal::new(goal, self.system.0, self.numbers.domain(), &self.options)
            .map_err(in_goal)?;
        let mut definitions = Vec::new();
        if let Some(text) = program.map(format::decode) {
            let source = registry::source(&text, self.options.alphabet());
            let terms = &mut goal.document.certificate.terms;
            definitions =
                untyped::language::names_for(text_of_goal, &source, terms, &self.options.limits)?;
        }
        let (mut document, question) = goal.read(&definitions).map_err(in_goal)?;
        let mut proofs = self.proofs(&mut document, 0);
        let goals = match (question, task) {
            (Question::All(goals), _) => Ok(goals),
            // An expression has a value just if it has a meaning, and only that has a negation.
            (Question::Terminates(run), Task::Refute) => {
                Ok(vec![Judgment::new(&NOT_DENOT_EMPTY, &[run.args[1]])])
            }
            (Question::Terminates(run), Task::Decide) => Ok(vec![run]),
            (Question::MeaningOf(_), Task::Refute) => {
                Err(Failure::NotAQuestion(Misplaced::Negation))
            }
            (Question::MeaningOf(e), Task::Decide) => {
                prover::whole_meaning(&mut proofs, e, self.fuel).map(|it| vec![it])
            }
        };
        let theorems = goals.and_then(|goals| match task {
            Task::Decide => decide_all(&mut proofs, &goals, self.fuel),
            Task::Refute => refute_one(&mut proofs, &goals, self.fuel),
        });
        let theorems = theorems.map_err(|failure| {
            Error::from(self.problem(&proofs, &failure))
                .with_missing_points(missing_points(&proofs))
        })?;
        let remark =
            proofs.distinction.as_ref().map(|it| report::distinction(it, &self.printer(&proofs)));
        let remark = remark.or_else(|| {
            proofs.instance.as_ref().map(|it| report::instance(it, &self.printer(&proofs)))
        });
        let certificate = self.conclude(document, proofs, theorems)?;
        Ok(Certificate { remark, ..certificate })
    }
}
