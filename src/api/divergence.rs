//! Tells how to get the certificate for a program that was seen to diverge.

use super::{Numbers, Prover};
use crate::builtin;
use crate::goal::{Goal, Question};
use crate::kernel::Judgment;
use crate::notation::Alphabet;
use crate::report::{Problem, Source};
use crate::search::{DEFAULT_FUEL, Failure, Proofs};
use crate::systems::untyped::language;
use crate::term::Terms;

/// The longest program that the advice repeats, in bytes.
const SHORT_PROGRAM: usize = 60;

impl Prover {
    /// As [`Prover::problem`], for the run of the program in `source`.
    pub(super) fn problem_of_run(
        &self,
        proofs: &Proofs,
        failure: &Failure,
        source: &Source,
    ) -> Problem {
        let mut problem = self.problem(proofs, failure);
        if *failure == Failure::Diverges {
            problem.help.extend(self.how_to_certify(source));
        }
        problem
    }

    fn how_to_certify(&self, source: &Source) -> Option<String> {
        let mut flags =
            String::from(if self.numbers == Numbers::Int { " --numbers int" } else { "" });
        if self.fuel > DEFAULT_FUEL {
            flags += &format!(" --fuel {}", self.fuel);
        }
        let system =
            if std::ptr::eq(self.system.0, &builtin::AFP) { "" } else { " in system `afp`" };
        if let Some(goal) = self.goal_in_full(source) {
            return Some(format!(
                "to certify that{system}:\ncertcheck prove{flags} --goal '{goal}'"
            ));
        }
        let mut terms = Terms::new(self.numbers.domain(), 0);
        let definitions = language::definitions(source, &mut terms, &self.options.limits).ok()?;
        let name = language::name_of_whole(&terms, &definitions);
        Some(format!(
            "to certify that{system}, with this program as FILE or after `-e`:\n\
             certcheck prove FILE{flags} --goal 'diverge({name})'"
        ))
    }

    /// The goal with the program's own text, if a shell and the reader of goals would take it so.
    fn goal_in_full(&self, source: &Source) -> Option<String> {
        let text = str::from_utf8(source.text).ok().filter(|text| text.len() <= SHORT_PROGRAM)?;
        let has_lambda = self.options.alphabet() == Alphabet::Unicode;
        let is_plain = |c| matches!(c, ' '..='~') && c != '\'' || has_lambda && c == 'λ';
        let goal = text.chars().all(is_plain).then(|| format!("diverge({text})"))?;
        let read = Goal::new(&goal, &builtin::AFP, self.numbers.domain(), &self.options);
        let (mut document, question) = read.and_then(|goal| goal.read(&[])).ok()?;
        let terms = &mut document.certificate.terms;
        let program = language::parse(source, terms, &self.options.limits).ok()?;
        (question == Question::All(vec![Judgment::new(&builtin::afp::DIVERGE, &[program.exp])]))
            .then_some(goal)
    }
}
