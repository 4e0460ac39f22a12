//! Puts what is expected beside what is found, so that the difference shows.

use super::difference::{Difference, Divergence, divergence, first_difference};
use super::explainer::{JUDGMENT_WIDTH, TERM_WIDTH};
use super::{Explainer, Problem};
use crate::kernel::Judgment;
use crate::notation::Printer;
use crate::term::Term;

impl Explainer<'_> {
    pub fn show_judgments(&self, problem: &mut Problem, expected: &Judgment, found: &Judgment) {
        let [expected, found] = self.print(JUDGMENT_WIDTH, |printer| {
            let [wanted, given] = [expected, found].map(|judgment| printer.judgment(judgment));
            // The user's variables may have the very names of the rule's metavariables.
            if wanted == given {
                let printer = Printer { quotes_all: true, ..printer.clone() };
                return [expected, found].map(|judgment| printer.judgment(judgment));
            }
            [wanted, given]
        });
        (problem.expected, problem.found) = (Some(expected), Some(found));
    }

    pub fn compare_judgments(&self, problem: &mut Problem, expected: &Judgment, found: &Judgment) {
        self.show_judgments(problem, expected, found);
        let differing =
            expected.args.into_iter().zip(found.args).find(|(expected, found)| expected != found);
        if let Some((left, right)) = differing.filter(|_| expected.form == found.form) {
            self.note_difference(problem, left, right);
        }
    }

    /// Says where two terms first differ, and why, if it is a known confusion.
    pub fn note_difference(&self, problem: &mut Problem, expected: Term, found: Term) {
        problem.help.extend(self.order_hint(expected, found));
        let difference = self.print(TERM_WIDTH, |printer| {
            first_difference(printer, expected, found, self.search_limit)
        });
        problem.notes.push(match difference {
            Difference::Missing(element) => {
                format!("they differ in {}, which is expected but not found", self.term(element))
            }
            Difference::Extra(element) => {
                format!("they differ in {}, which is found but not expected", self.term(element))
            }
            Difference::Terms(expected, found) => {
                problem.help.extend(self.equality_hint(expected, found));
                format!(
                    "they differ where `{}` is expected and `{}` is found{}",
                    self.term(expected),
                    self.term(found),
                    self.hidden_difference(expected, found)
                )
            }
        });
    }

    /// The end of a sentence that has named two numbers or names, if they are long.
    pub fn hidden_difference(&self, first: Term, second: Term) -> String {
        self.print(TERM_WIDTH, |printer| divergence(printer, first, second, self.search_limit))
            .map_or(String::new(), |Divergence { place, expected, found }| {
                format!("; the first difference is at {place}: {expected} against {found}")
            })
    }
}
