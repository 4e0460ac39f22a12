//! The value of a program, without a certificate.

use std::sync::Arc;

use super::Prover;
use crate::notation::Names;
use crate::report::{Error, Problem, Source, codes};
use crate::search::{Failure, Proofs, room_for};
use crate::systems::Program;
use crate::systems::untyped::printer::print_start;
use crate::systems::untyped::prover;
use crate::term::Terms;
use crate::{format, registry};

/// How many bytes of a function are shown.
const FUNCTION_LIMIT: usize = 100_000;

impl Prover {
    /// Runs a program, given as the contents of a `.lam` file, and gives its value on one line.
    /// No derivation is built, so the kernel has not checked the answer.
    ///
    /// A number is given in full. A function is a closed untyped program; past 100,000 bytes it is
    /// cut, and ends in `… (shortened)`.
    ///
    /// ```
    /// let prover = certcheck::Prover::default();
    /// assert_eq!(prover.run("square n = n * n; square 7")?, "49");
    /// assert_eq!(prover.run("(fun x y -> x + y) 1")?, r"\y. 1 + y");
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn run(&self, program: impl AsRef<[u8]>) -> Result<String, Error> {
        let (entry, text) = (registry::entry(self.system.0), format::decode(program.as_ref()));
        let (programs, source) =
            (entry.programs()?, registry::source(&text, self.options.alphabet()));
        let mut terms = Terms::new(self.numbers.domain(), 0);
        let mut program = (programs.parse)(&source, &mut terms, &self.options.limits)?;
        program.type_error.take().map_or(Ok(()), Err)?;

        let mut proofs = Proofs::new(entry.system, terms, 0);
        proofs.activity = Arc::clone(&self.activity);
        proofs.terms.budget = room_for(self.fuel);
        let value = match (programs.value)(&mut proofs, program.exp, self.fuel) {
            Ok(Some(value)) => value,
            Ok(None) => return Err(self.why_stuck(&mut proofs, &program, &source).into()),
            Err(failure) => return Err(self.why_unfinished(&proofs, &failure, &source).into()),
        };
        let limit = if value.is_number() { usize::MAX } else { FUNCTION_LIMIT };
        Ok(print_start(
            &Names::new(proofs.system, &proofs.terms),
            value,
            self.options.alphabet(),
            limit,
        ))
    }

    /// Only an untyped program can be stuck, since any other has been given a type.
    fn why_stuck(&self, proofs: &mut Proofs, program: &Program, source: &Source) -> Problem {
        match prover::stuck_site(proofs, program, self.fuel) {
            Ok(Some((stuck, site))) => {
                let mut problem = self.problem(proofs, &Failure::Stuck(Box::new(stuck)));
                source.label(&mut problem, program.sites[site].span.clone(), "stuck here");
                problem
            }
            Ok(None) => self.problem(proofs, &Failure::stuck_at(program.exp)),
            Err(failure) => self.why_unfinished(proofs, &failure, source),
        }
    }

    fn why_unfinished(&self, proofs: &Proofs, failure: &Failure, source: &Source) -> Problem {
        if *failure != Failure::TooLarge {
            return self.problem_of_run(proofs, failure, source);
        }
        let message = "out of fuel: the arithmetic on large numbers takes too long";
        let mut problem = Problem::new(&codes::OUT_OF_FUEL, message);
        problem.help.push("it may never end; `--fuel` raises this limit too".to_owned());
        problem
    }
}
