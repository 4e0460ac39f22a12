//! Isabelle theories.

use super::Certificate;
use crate::format::quoted;
use crate::isabelle::{Refusal, Target};
use crate::options::System;
use crate::report::Error;
use crate::{builtin, isabelle, kernel, registry};

/// A name that Isabelle accepts for a new theory. It loads theory `T` only from a file `T.thy`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TheoryName(String);

impl TheoryName {
    /// Fails if the name is no identifier, or is that of a theory which a replay imports.
    pub fn new(name: &str) -> Result<TheoryName, Error> {
        let refusal =
            |why| Error::refusal(format!("a theory cannot be called {}: {why}", quoted(name)));
        isabelle::check_theory_name(name).map_err(refusal).map(|()| TheoryName(name.to_owned()))
    }
}

impl Certificate {
    /// A theory that proves its theorems from the AFP's rules. The verdict plays no part: the
    /// theory of a wrong certificate fails in Isabelle.
    pub fn to_isabelle(&self, theory: &TheoryName) -> Result<String, Error> {
        let target = target(self.document.certificate.system)?;
        isabelle::replay(target, &self.document, &theory.0).map_err(refusal)
    }

    /// The input of the checker that is proved correct in Isabelle, which `import_cert` reads. The
    /// verdict plays no part. The text suits the `isabelle-export` folder of this release only.
    pub fn to_listing(&self) -> Result<String, Error> {
        isabelle::listing(target(&builtin::AFP)?, &self.document).map_err(refusal)
    }
}

impl System {
    /// A theory that proves its rules from the AFP's definitions, if the AFP has this system.
    pub fn to_isabelle(&self) -> Result<String, Error> {
        isabelle::alignment(target(self.0)?, self.0).map_err(refusal)
    }
}

fn target(system: &'static kernel::System) -> Result<&'static Target, Error> {
    registry::entry(system).isabelle.ok_or_else(|| refusal(Refusal::System(system.name)))
}

fn refusal(why: Refusal) -> Error {
    Error::refusal(why.to_string())
}
