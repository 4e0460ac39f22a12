//! Isabelle theories.

use crate::format::quoted;
use crate::{Certificate, Error, System, isabelle};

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
        isabelle::replay(&self.document, &theory.0).map_err(|why| Error::refusal(why.to_string()))
    }

    /// The input of the checker that is proved correct in Isabelle, which `import_cert` reads. The
    /// verdict plays no part. The text suits the `isabelle-export` folder of this release only.
    pub fn to_listing(&self) -> Result<String, Error> {
        isabelle::listing(&self.document).map_err(|why| Error::refusal(why.to_string()))
    }
}

impl System {
    /// A theory that proves its rules from the AFP's definitions, if the AFP has this system.
    pub fn to_isabelle(&self) -> Result<String, Error> {
        isabelle::alignment(self.0).map_err(|why| Error::refusal(why.to_string()))
    }
}
