//! Puts what a test has found into words, and into theorems.

use super::{Finding, TestOutcome};
use crate::api::certificate::require;
use crate::api::{Certificate, Prover, convert};
use crate::format::Document;
use crate::kernel::{self, Judgment, Rule, System};
use crate::notation::Printer;
use crate::options::Encoding;
use crate::registry::loaded::conjectures::{Conjecture, PRIVATE, Testable};
use crate::report::{self, Error, Problem, Verdict, codes};
use crate::search::refutation::{against_premises, question_of};
use crate::search::testing::{Campaign, Found, Property, Showing};
use crate::search::{ByRules, Decider, Failure, Proofs};
use crate::systems::Theorems;
use crate::term::Terms;

const WIDTH: usize = 2000;

pub struct Evidence<'e> {
    prover: &'e Prover,
    /// In the private system, whose own judgments no theorem has.
    proofs: Proofs,
    theorems: Theorems,
}

fn is_public(judgment: &Judgment) -> bool {
    !judgment.form.keyword.starts_with(PRIVATE)
}

impl<'e> Evidence<'e> {
    pub fn new(prover: &'e Prover, system: &'static System) -> Evidence<'e> {
        let mut terms = Terms::new(prover.numbers.domain(), 0);
        terms.serve(system);
        Evidence {
            prover,
            proofs: Proofs::new(system, terms, prover.max_steps),
            theorems: Vec::new(),
        }
    }

    fn printer(&self) -> Printer<'_> {
        Printer { width: WIDTH, ..self.prover.printer(&self.proofs) }
    }

    fn values(&self, labels: &[String], case: &Judgment) -> Vec<[String; 2]> {
        let (printer, values) = (self.printer(), self.proofs.terms.unpack(case.form, &case.args));
        labels
            .iter()
            .zip(values)
            .map(|it| [printer.alphabet.symbols(it.0), printer.term(it.1)])
            .collect()
    }

    fn why_not(&mut self, claim: Judgment, text: &str) -> String {
        let text =
            Vec::from_iter(text.split("  ").map(str::trim).filter(|it| !it.is_empty())).join(", ");
        let heading =
            format!("`{}` fails", self.prover.options.alphabet().symbols(&text.replace(",,", ",")));
        match ByRules.solve(&mut self.proofs, claim, self.prover.fuel / 8) {
            Err(Failure::Refuted(why)) if let Some(explanation) = why.explanation.clone() => {
                heading + &report::below_goal(explanation, &self.prover.printer(&self.proofs))
            }
            _ => heading,
        }
    }

    /// False if what rules it out has no certificate.
    fn certify_against(&mut self, (rule, claim): (&'static Rule, Judgment), name: &str) -> bool {
        let question =
            question_of(self.proofs.system, &mut self.proofs.terms, &claim).expect("a fact");
        let Ok(own) = against_premises(&mut self.proofs, rule, question, self.prover.fuel / 8)
        else {
            return false;
        };
        self.theorems.extend((1..).map(|number| format!("{name}.{number}")).zip(own));
        true
    }

    fn refuted(&mut self, finding: &mut Finding, testable: &Testable, found: &Found) {
        let (name, (case, premises)) =
            (&finding.conjecture, found.judgments(&mut self.proofs.terms));
        finding.counterexample = self.values(&testable.labels, &case);
        let printer = self.printer();
        finding.premises =
            premises.iter().filter(|it| is_public(it)).map(|it| printer.judgment(it)).collect();
        let proof = found.derive(&mut self.proofs, self.prover.fuel);
        finding.is_certified = proof.is_ok();
        let proved = proof.iter().flat_map(|&it| self.proofs.premises(it));
        let proved = proved.copied().filter(|&it| is_public(&self.proofs.judgment(it)));
        self.theorems.extend((1..).map(|number| format!("{name}.premise{number}")).zip(proved));
        for (at, (&rule, text)) in
            (1..).zip(testable.property.alternatives.iter().zip(&testable.alternatives))
        {
            let claim = Property::claim(&mut self.proofs.terms, rule, &case);
            finding.failures.push(self.why_not(claim, text));
            finding.is_certified &=
                self.certify_against((rule, claim), &format!("{name}.against{at}"));
        }
    }

    pub fn finding(
        &mut self,
        conjecture: &Conjecture,
        test: Result<(Testable, Campaign), Box<Problem>>,
    ) -> Finding {
        let mut finding = Finding {
            file: conjecture.file.to_owned(),
            conjecture: conjecture.name.to_owned(),
            outcome: TestOutcome::Untested,
            cases: 0,
            is_exhaustive: false,
            has_given_up: false,
            is_cut_short: false,
            existentials: Vec::new(),
            undecided: 0,
            smallest_undecided: Vec::new(),
            unused_rules: Vec::new(),
            used_lemmas: Vec::new(),
            counterexample: Vec::new(),
            premises: Vec::new(),
            failures: Vec::new(),
            is_certified: false,
            problem: None,
        };
        let (testable, mut campaign) = match test {
            Ok(test) => test,
            Err(problem) => return Finding { problem: Some(*problem), ..finding },
        };
        (finding.cases, finding.undecided) = (campaign.cases, campaign.undecided);
        (finding.is_exhaustive, finding.has_given_up) =
            (campaign.has_tried_all, campaign.is_idle());
        let spelt = |it: &String| self.prover.options.alphabet().symbols(it);
        (finding.existentials, finding.is_cut_short) =
            (testable.existentials.iter().map(spelt).collect(), campaign.is_cut_short);
        let shown = campaign.take_case();
        let (code, message) = if let Some((found, Showing::Counterexample)) = &shown {
            finding.outcome = TestOutcome::Refuted;
            self.refuted(&mut finding, &testable, found);
            (&codes::COUNTEREXAMPLE, format!("the conjecture `{}` is false", conjecture.name))
        } else {
            if let Some((found, _)) = shown {
                let case = found.judgments(&mut self.proofs.terms).0;
                finding.smallest_undecided = self.values(&testable.labels, &case);
            }
            let message = match finding.cases {
                0 if finding.is_cut_short => "it was stopped before its first case",
                0 if finding.is_exhaustive => "no case meets its premises",
                0 => "no case was found that meets its premises",
                cases if cases == finding.undecided => "no case was decided",
                _ => {
                    let unused = campaign
                        .unused_rules()
                        .filter(|it| !it.concludes().keyword.starts_with(PRIVATE));
                    let unused_rules = unused.map(|it| it.name.to_owned()).collect();
                    let used_lemmas = campaign.used_lemmas().map(|it| it.name.to_owned()).collect();
                    return Finding {
                        outcome: TestOutcome::Passed,
                        unused_rules,
                        used_lemmas,
                        ..finding
                    };
                }
            };
            (&codes::UNTESTED, message.to_owned())
        };
        let mut problem = conjecture.problem(code, message, "", self.prover.options.alphabet());
        problem.notes = finding.paragraphs();
        Finding { problem: Some(problem), ..finding }
    }

    /// It is written in the private system, and read and checked in the user's.
    pub fn certificate(self) -> Result<Option<Certificate>, Error> {
        let Evidence { prover, proofs, theorems } = self;
        if theorems.is_empty() {
            return Ok(None);
        }
        let (names, roots): (Vec<String>, Vec<_>) = theorems.into_iter().unzip();
        let blank = Document::new(kernel::Certificate::new(proofs.system, Terms::default()));
        let document = blank
            .with_derivation(proofs.into_certificate(&roots), names.iter().map(String::as_str));
        let options = prover.result_options().knowing(prover.system.0);
        let mut bytes = crate::format::write(&document).into_bytes();
        if prover.encoding != Encoding::Text {
            bytes = convert(&bytes, prover.encoding, &options)?;
        }
        require(Certificate::judge(bytes, &options), &[Verdict::Valid]).map(Some)
    }
}
