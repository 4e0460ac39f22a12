//! Tests the conjectures of a system.

mod evidence;
mod results;

pub use results::{Finding, TestOutcome, Tests};

use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use super::Prover;
use crate::format::{closest, quoted};
use crate::registry::loaded::conjectures;
use crate::report::Error;
use crate::search::testing::{Campaign, Limits};
use evidence::Evidence;

/// What [`Prover::test`] is to do. Start from [`TestRequest::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TestRequest {
    /// The conjectures to test. With none, it is all of them.
    pub names: Vec<String>,
    /// For all of them together. Shrinking and certifying come on top.
    pub time: Option<Duration>,
    /// How many different cases of each are enough.
    pub cases: Option<u64>,
    /// With the same seed, the cases of a conjecture come in the same order.
    pub seed: u64,
    /// How many threads to use. With 0, it is one for each core.
    pub threads: usize,
    /// For deciding the conclusion in one case.
    pub fuel: u64,
    /// Whether one counterexample ends the tests of all.
    pub stops_at_first: bool,
}

impl Default for TestRequest {
    fn default() -> TestRequest {
        TestRequest {
            names: Vec::new(),
            time: Some(Duration::from_secs(10)),
            cases: None,
            seed: 0,
            threads: 0,
            fuel: 30_000,
            stops_at_first: false,
        }
    }
}

impl Prover {
    /// Gives the next round to the one that has had the least time, or without a clock the fewest rounds.
    fn take_turns(&self, campaigns: Vec<&mut Campaign>, request: &TestRequest) {
        let start = request.time.map(|_| Instant::now());
        let now = || start.map_or(Duration::ZERO, |it| it.elapsed());
        let is_late = || request.time.is_some_and(|time| now() >= time);
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if request.threads == 0 { cores() } else { request.threads };
        let limits =
            Limits { cases: request.cases.unwrap_or(u64::MAX), threads, is_late: &is_late };
        let mut all = Vec::from_iter(campaigns.into_iter().map(|it| (Duration::ZERO, it)));
        while let Some((spent, campaign)) =
            all.iter_mut().filter(|it| !it.1.is_over(&limits)).min_by_key(|it| it.0)
            && (spent.is_zero() || !is_late())
        {
            let (before, cases) = (now(), campaign.cases);
            campaign.round(&limits);
            *spent += (now() - before).max(Duration::from_nanos(1));
            self.activity.fetch_add(campaign.cases - cases, Ordering::Relaxed);
            if request.stops_at_first && campaign.has_counterexample() {
                all.iter_mut().for_each(|it| it.1.is_cut_short = !it.1.is_over(&limits));
                break;
            }
        }
    }

    /// Looks for counterexamples to the conjectures of its system. It fails only if there is none
    /// to test, or none of a name that is asked for.
    ///
    /// ```
    /// use certcheck::{Prover, System, TestOutcome, TestRequest};
    ///
    /// let rules = r#"naturals nat as n; judgment even "n even"; judgment step "n ⟶ n′";
    ///     zero: 0 even;
    ///     more: n even  ---  n + 2 even;
    ///     half: n ⟶ n div 2;
    ///     conjecture kept: n even   n ⟶ n′  ---  n′ even;"#;
    /// let mut prover = Prover::default();
    /// prover.system = System::load("halves.system", rules, &prover.options)?;
    /// let tests = prover.test(&TestRequest::default())?;
    /// assert_eq!(tests.findings[0].outcome, TestOutcome::Refuted);
    /// assert_eq!(tests.findings[0].counterexample[0], ["n", "2"]);
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn test(&self, request: &TestRequest) -> Result<Tests, Error> {
        let (system, alphabet) = (self.system.0, self.options.alphabet());
        let mut all = conjectures::of(system);
        if all.is_empty() {
            return Err(Error::refusal(format!(
                "system `{}` has no conjecture; one is written `conjecture NAME: PREMISES ⊢ CONCLUSION;`",
                system.name
            )));
        } else if let Some(name) =
            request.names.iter().find(|&name| all.iter().all(|it| it.name != name))
        {
            let meant = closest(name, all.iter().map(|it| it.name));
            let hint = meant.map_or(String::new(), |it| format!("; did you mean `{it}`?"));
            return Err(Error::refusal(format!(
                "there is no conjecture called {}{hint}",
                quoted(name)
            )));
        } else if request.time.is_none() && request.cases.is_none() {
            return Err(Error::refusal("a test needs a limit on its time or on its cases"));
        }
        all.retain(|own| request.names.is_empty() || request.names.iter().any(|it| it == own.name));
        let mut tests = Vec::from_iter(
            conjectures::testable(system, &all, alphabet).into_iter().map(|testable| {
                let testable = testable?;
                let campaign = Campaign::new(
                    testable.property.clone(),
                    self.numbers.domain(),
                    request.seed,
                    request.fuel,
                );
                Ok((testable, campaign))
            }),
        );
        self.take_turns(tests.iter_mut().flatten().map(|it| &mut it.1).collect(), request);
        let private = tests.iter().flatten().next().map_or(system, |it| it.0.property.system);
        let mut evidence = Evidence::new(self, private);
        let findings =
            all.iter().zip(tests).map(|(conjecture, test)| evidence.finding(conjecture, test));
        let findings = findings.collect();
        Ok(Tests { findings, certificate: evidence.certificate()? })
    }
}
