//! Every answer to a goal.

use super::{Certificate, Prover};
use crate::goal::{Goal, Question};
use crate::kernel::Judgment;
use crate::report::Error;
use crate::search::refutation::{exhaust, question_of};
use crate::search::{Extent, Proof, Proofs, all_answers};

/// What [`Prover::answers`] has found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answers {
    /// It has a theorem for each answer, and then perhaps one that there is no other. Its remark
    /// says why the list ends.
    pub certificate: Certificate,
    /// How many answers it has.
    pub count: usize,
    /// Whether all others have been ruled out.
    pub is_complete: bool,
    /// Whether the certificate shows that, by its last theorem, `all`.
    pub is_certified: bool,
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

/// A derivation of `only`, with what these conclude.
fn no_other(proofs: &mut Proofs, goal: &Judgment, found: &[Proof], fuel: u64) -> Option<Proof> {
    let stated = Vec::from_iter(found.iter().map(|&it| proofs.judgment(it)));
    let facts = [goal]
        .into_iter()
        .chain(&stated)
        .map(|it| question_of(proofs.system, &mut proofs.terms, it));
    let facts = facts.collect::<Option<Vec<_>>>()?;
    exhaust(proofs, facts[0], &facts[1..], fuel).ok()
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
    /// assert_eq!(answers.count, 6);
    /// assert!(answers.is_complete && answers.is_certified);
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn answers(&self, goal: &str, most: usize) -> Result<Answers, Error> {
        let goal = Goal::new(goal, self.system.0, self.numbers.domain(), &self.options)?;
        let (mut document, question) = goal.read(&[])?;
        let terms = &document.certificate.terms;
        let is_plain =
            |goal: &Judgment| !terms.has_wilds() && self.system.0.forms().any(|it| it == goal.form);
        let goal = match question {
            Question::All(goals) if goals.len() == 1 && is_plain(&goals[0]) => goals[0],
            _ => {
                return Err(Error::refusal(
                    "only a goal that is one judgment, and no negation, has a list of answers",
                ));
            }
        };
        let mut proofs = self.proofs(&mut document, 0);
        let (found, extent) = all_answers(&mut proofs, goal, most.max(1), self.fuel)
            .map_err(|failure| self.problem(&proofs, &failure))?;
        let may_be_all = !matches!(extent, Extent::Limit | Extent::Instances);
        let all = may_be_all.then(|| no_other(&mut proofs, &goal, &found, self.fuel)).flatten();
        let count = found.len();
        let names = (1..).map(|number| format!("answer{number}"));
        let theorems = names.zip(found).chain(all.map(|proof| ("all".to_owned(), proof))).collect();
        let certificate = self.conclude(document, proofs, theorems)?;
        let remark = all.map_or_else(|| remark(extent), |_| "there is no other answer".to_owned());
        Ok(Answers {
            certificate: Certificate { remark: Some(remark), ..certificate },
            count,
            is_complete: extent == Extent::Complete || all.is_some(),
            is_certified: all.is_some(),
        })
    }
}
