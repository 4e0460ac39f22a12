//! Every answer to a goal.

use super::{Certificate, Prover};
use crate::goal::{Goal, Question};
use crate::report::Error;
use crate::search::{Extent, all_answers};

/// What [`Prover::answers`] has found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answers {
    /// It has a theorem for each answer. Its remark says why the list ends.
    pub certificate: Certificate,
    /// Whether the search has ruled out all others. The certificate does not show that.
    pub is_complete: bool,
}

/// Why a list may lack an answer.
pub(super) fn doubt(extent: Extent) -> Option<&'static str> {
    match extent {
        Extent::Complete => None,
        Extent::Instances => {
            Some("some of these are instances of an answer that leaves a part open")
        }
        Extent::Limit => Some("there are more answers than the limit"),
        Extent::OutOfFuel => Some("the fuel ran out"),
        Extent::Undecided(reason) => Some(reason),
    }
}

fn remark(extent: Extent) -> String {
    match doubt(extent) {
        None => "there is no other answer, by search only".to_owned(),
        Some(reason) if extent == Extent::Limit => reason.to_owned(),
        Some(reason) => format!("there may be other answers: {reason}"),
    }
}

impl Prover {
    /// As [`Prover::decide`], but it goes on after the first answer, for `most` of them and at
    /// least one. It searches the rules, even in a system that has a prover of its own.
    ///
    /// ```
    /// use certcheck::{Prover, System};
    ///
    /// let rules = r#"naturals nat as n; judgment die "n is cast";
    ///     one: 1 is cast;
    ///     more: n is cast  ---  n + 1 is cast  if n < 6;"#;
    /// let mut prover = Prover::default();
    /// prover.system = System::load("die.system", rules, &prover.options)?;
    /// let answers = prover.answers("? is cast", 100)?;
    /// assert_eq!(answers.certificate.report().theorems().len(), 6);
    /// assert!(answers.is_complete);
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn answers(&self, goal: &str, most: usize) -> Result<Answers, Error> {
        let goal = Goal::new(goal, self.system.0, self.numbers.domain(), &self.options)?;
        let (mut document, question) = goal.read(&[])?;
        let goal = match question {
            Question::All(goals) if goals.len() == 1 => goals[0],
            _ => {
                return Err(Error::refusal(
                    "only a goal that is one judgment has a list of answers",
                ));
            }
        };
        let mut proofs = self.proofs(&mut document, 0);
        let (found, extent) = all_answers(&mut proofs, goal, most.max(1), self.fuel)
            .map_err(|failure| self.problem(&proofs, &failure))?;
        let theorems = (1..).map(|number| format!("answer{number}")).zip(found).collect();
        let certificate = self.conclude(document, proofs, theorems)?;
        Ok(Answers {
            certificate: Certificate { remark: Some(remark(extent)), ..certificate },
            is_complete: extent == Extent::Complete,
        })
    }
}
