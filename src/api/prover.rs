//! Certificates for programs and for goals.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use super::certificate::require;
use super::{Certificate, Numbers};
use crate::builtin::afp::sort::EXP;
use crate::format::{self, Document, quoted};
use crate::notation::Printer;
use crate::options::{Encoding, Options, System};
use crate::report::{self, Error, Problem, Source, Verdict};
use crate::search::{DEFAULT_FUEL, Failure, Proofs};
use crate::systems::untyped::transform::optimize;
use crate::systems::{Entry, Program, Request, Semantics, Theorems};
use crate::term::Terms;
use crate::{builtin, kernel, registry};

const TERM_WIDTH: usize = 70;

/// Makes certificates. Start from [`Prover::default`] and set fields.
///
/// It is not trusted. What it makes is written out, read again and checked, and is returned only if
/// it is valid.
///
/// ```
/// use certcheck::{Prover, Request, Semantics};
///
/// let mut request = Request::default();
/// request.semantics = Some(Semantics::Evaluation);
/// let certificate = Prover::default().prove(r"(\x. x * x) 7", &request)?;
/// assert_eq!(certificate.report().theorems()[0].statement(), "∅ ⊢ (λx. x * x) 7 ⇓ 49");
/// # Ok::<(), certcheck::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prover {
    /// For reading programs and goals, and for checking results. Results may always cite lemmas.
    pub options: Options,
    /// The system of programs and goals. A certificate has its own.
    pub system: System,
    /// Likewise the numbers.
    pub numbers: Numbers,
    /// What to call the theorem of a program or a goal, if not `main`, `goal`, `refutation` or
    /// `optimized`.
    pub name: Option<String>,
    /// The form of the result's bytes.
    pub encoding: Encoding,
    /// How many reductions a program may take, or questions a search may ask.
    pub fuel: u64,
    /// How many steps may be built.
    pub max_steps: u32,
    /// Counts reductions and steps, for another thread to show progress by.
    pub activity: Arc<AtomicU64>,
}

impl Default for Prover {
    fn default() -> Prover {
        Prover {
            options: Options::default(),
            system: System::default(),
            numbers: Numbers::default(),
            name: None,
            encoding: Encoding::default(),
            fuel: DEFAULT_FUEL,
            max_steps: 10_000_000,
            activity: Arc::default(),
        }
    }
}

impl Prover {
    /// Runs a program, given as the contents of a `.lam` file, and proves what it comes to.
    pub fn prove(
        &self,
        program: impl AsRef<[u8]>,
        request: &Request,
    ) -> Result<Certificate, Error> {
        let entry = registry::entry(self.system.0);
        let programs = entry.programs()?;
        let task = entry.task(request, self.fuel)?;
        let text = format::decode(program.as_ref());
        let source = registry::source(&text, self.options.alphabet());
        let (mut program, mut document) = self.parse(entry, &source)?;
        if task.semantics == Semantics::Typing || request.sound {
            program.type_error.take().map_or(Ok(()), Err)?;
        }
        let mut proofs = self.proofs(&mut document, 0);
        let theorems = (programs.prove)(&mut proofs, program.exp, task).map_err(|failure| {
            let mut problem = self.problem_of_run(&proofs, &failure, &source);
            if let Failure::Stuck(stuck) = &failure {
                source.label(&mut problem, program.span_at(&stuck.path), "stuck here");
            }
            problem
        })?;
        self.conclude(document, proofs, theorems)
    }

    /// Folds and inlines an untyped program, `depth` levels of calls deep. The one theorem is
    /// `(ctx_equiv PROGRAM RESULT)`, in system `afp`.
    pub fn optimize(&self, program: impl AsRef<[u8]>, depth: u32) -> Result<Certificate, Error> {
        let text = format::decode(program.as_ref());
        let source = registry::source(&text, self.options.alphabet());
        let (program, mut document) = self.parse(registry::entry(&builtin::AFP), &source)?;
        let mut proofs = self.proofs(&mut document, 0);
        let outcome = optimize(&mut proofs, program.exp, depth, self.fuel);
        let proof = outcome.map_err(|failure| self.problem(&proofs, &failure))?;
        document.name_term("optimized", proofs.sides(proof).right, &EXP);
        self.conclude(document, proofs, vec![("optimized".to_owned(), proof)])
    }

    /// A program, and a document that has its terms and calls them after its `let`s.
    fn parse(&self, entry: Entry, source: &Source) -> Result<(Program, Document), Error> {
        let mut terms = Terms::new(self.numbers.domain(), 0);
        let program = (entry.programs()?.parse)(source, &mut terms, &self.options.limits)?;
        let mut document = Document::new(kernel::Certificate::new(entry.system, terms));
        for &(variable, exp) in &program.lets {
            let name = document.certificate.terms.name(variable).unwrap_or("let").to_owned();
            document.name_term(&name, exp, &EXP);
        }
        document.name_term("program", program.exp, &EXP);
        Ok((program, document))
    }

    /// Takes the terms out of `document`, with room for `copied` steps besides the new ones.
    pub(crate) fn proofs(&self, document: &mut Document, copied: usize) -> Proofs {
        let kernel::Certificate { system, terms, .. } = &mut document.certificate;
        let max_steps = self.max_steps.saturating_add(copied.try_into().unwrap_or(u32::MAX));
        let mut proofs = Proofs::new(system, std::mem::take(terms), max_steps);
        proofs.activity = Arc::clone(&self.activity);
        proofs
    }

    pub(super) fn printer<'p>(&self, proofs: &'p Proofs) -> Printer<'p> {
        Printer::new(proofs.system, &proofs.terms, self.options.alphabet(), TERM_WIDTH)
    }

    pub(crate) fn problem(&self, proofs: &Proofs, failure: &Failure) -> Problem {
        report::failure(failure, &self.printer(proofs))
    }

    pub(super) fn conclude(
        &self,
        document: Document,
        proofs: Proofs,
        mut theorems: Theorems,
    ) -> Result<Certificate, Error> {
        if let Some(name) = &self.name {
            if !format::is_id(name) {
                return Err(Error::refusal(format!("{} cannot name a theorem", quoted(name))));
            }
            // The others are named after the first, so that no two files share a name.
            theorems.iter_mut().for_each(|(own, _)| *own = format!("{name}.{own}"));
            theorems[0].0.clone_from(name);
        }
        let (names, roots): (Vec<String>, Vec<_>) = theorems.into_iter().unzip();
        self.write(
            document
                .with_derivation(proofs.into_certificate(&roots), names.iter().map(String::as_str)),
        )
    }

    pub(super) fn result_options(&self) -> Options {
        Options { lemmas: true, ..self.options.clone() }
    }

    pub(super) fn write(&self, document: Document) -> Result<Certificate, Error> {
        require(
            Certificate::write(document, self.encoding, &self.result_options()),
            &[Verdict::Valid],
        )
    }
}
