//! Turns the kernel's findings about a document into a report.

use std::cell::OnceCell;
use std::collections::VecDeque;

use foldhash::HashMap;

use super::{Problem, Report, Source, Verdict, codes};
use crate::format::{Document, Fault, Span, item_span};
use crate::kernel::{Findings, Judgment, Refusal, RuleError, StepId};
use crate::notation::{Labels, Memo, Names, Printer};
use crate::options::Options;
use crate::term::Term;

pub const THEOREM_WIDTH: usize = 800;
pub const JUDGMENT_WIDTH: usize = 110;
pub const TERM_WIDTH: usize = 60;
const NAME_WIDTH: usize = 60;
/// The most names that one message lists.
pub const LISTED: usize = 12;
/// More bytes of an item than an excerpt ever shows.
const ITEM_SHOWN: usize = 1024;

pub struct Explainer<'a> {
    pub document: &'a mut Document,
    pub source: Source<'a>,
    /// How many levels, elements or bindings the account of one error may look through. The
    /// errors share one allowance, so that many of them about one large term stay cheap.
    pub search_limit: usize,
    defs: OnceCell<HashMap<Term, usize>>,
    memo: Memo,
}

enum Finding {
    Step(StepId, RuleError),
    Theorem(usize),
    Hole(StepId),
}

impl<'a> Explainer<'a> {
    pub fn new(document: &'a mut Document, source: Source<'a>) -> Explainer<'a> {
        Explainer {
            document,
            source,
            search_limit: usize::MAX,
            defs: OnceCell::new(),
            memo: Memo::default(),
        }
    }

    /// The names of `def`s are looked up only if something does not fit.
    pub fn print<T>(&self, width: usize, print: impl FnOnce(&Printer) -> T) -> T {
        print(&Printer {
            def_name: &|term| self.labels().def(*self.defs().get(&term)?),
            ..Printer::of(self.names(), self.source.alphabet, width)
        })
    }

    pub fn names(&self) -> Names<'_> {
        Names::of(self.document, &self.memo)
    }

    fn labels(&self) -> Labels<'_> {
        let alphabet = self.source.alphabet;
        Labels { document: self.document, memo: &self.memo, alphabet, limit: NAME_WIDTH }
    }

    pub fn defs(&self) -> &HashMap<Term, usize> {
        self.defs.get_or_init(|| self.document.defs_by_term())
    }

    pub fn term(&self, term: Term) -> String {
        self.print(TERM_WIDTH, |printer| printer.term(term))
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        self.print(JUDGMENT_WIDTH, |printer| printer.judgment(judgment))
    }

    /// "`x` is" or "`x`, `y` are", of the variables that are free in `e`.
    pub fn free_variables_are(&mut self, e: Term) -> Option<String> {
        let free = self.document.certificate.terms.free_variables(e).ok()?;
        let free = self.document.certificate.terms.elements(free).take(LISTED);
        let names = Vec::from_iter(free.map(|x| format!("`{}`", self.term(x))));
        Some(format!("{} {}", names.join(", "), if names.len() == 1 { "is" } else { "are" }))
    }

    /// The name of a step, a theorem or a `def`.
    pub fn quoted(&self, name: &str) -> String {
        format!("`{}`", self.labels().name(name))
    }

    pub fn step_name(&self, step: StepId) -> String {
        format!("`{}`", self.labels().step(step))
    }

    /// Only the beginning of a long step, which any number of errors may cite.
    pub fn step_span(&self, step: StepId) -> Span {
        let (text, start) = (self.source.text, self.document.step_starts[step.index()] as usize);
        item_span(&text[..text.len().min(start + ITEM_SHOWN)], start)
    }

    /// A problem placed at a step, whose message starts with the step's name.
    pub fn at_step(
        &self,
        step: StepId,
        code: &'static codes::Code,
        message: &str,
        label: impl Into<String>,
    ) -> Problem {
        let mut problem = Problem::new(code, format!("step {}: {message}", self.step_name(step)));
        problem.step = Some(self.document.step_name(step).to_owned());
        self.source.label(&mut problem, self.step_span(step), label);
        problem
    }

    pub fn report(mut self, findings: &Findings, options: &Options) -> Report {
        let (warnings, omitted_warnings) = self.warnings(options);
        let failed_steps =
            findings.failed_steps().iter().map(|&(step, error)| Finding::Step(step, error));
        let mut all: Vec<Finding> = failed_steps
            .chain(findings.failed_theorems().iter().copied().map(Finding::Theorem))
            .collect();
        let verdict = Verdict::of(findings);
        if verdict == Verdict::Incomplete {
            all.extend(findings.holes().iter().copied().map(Finding::Hole));
        }
        all.sort_unstable_by_key(|finding| match *finding {
            Finding::Step(step, _) | Finding::Hole(step) => self.document.step_starts[step.index()],
            Finding::Theorem(at) => self.document.theorem_starts[at],
        });
        let shown = options.errors_shown(all.len());
        let budget = options.limits.work_budget(self.document.size);
        // Hints try other rules, which must not be stopped by what checking has already spent.
        self.document.certificate.terms.budget = budget;
        self.search_limit = 64 + (self.source.text.len() + (1 << 20)) / shown.max(1);
        let errors = all[..shown].iter().map(|finding| self.problem(finding)).collect();
        let is_described = verdict == Verdict::Valid
            && self.document.certificate.theorems.len() <= options.max_listed;
        let theorems = if is_described { self.theorems(budget) } else { Vec::new() };
        let certificate = &self.document.certificate;
        Report {
            verdict,
            system: Some(certificate.system.name),
            system_file: certificate.system.file,
            numbers: Some(certificate.terms.domain.name()),
            steps: certificate.steps.node_count(),
            holes: findings.holes().len(),
            theorem_count: certificate.theorems.len(),
            theorems,
            errors,
            omitted_errors: all.len() - shown,
            warnings,
            omitted_warnings,
        }
    }

    fn problem(&mut self, finding: &Finding) -> Problem {
        match *finding {
            Finding::Step(step, error) => self.step_error(step, error),
            Finding::Theorem(at) => {
                let certificate = &self.document.certificate;
                let claim = certificate.theorems[at];
                let proved = certificate.steps[claim.step].judgment;
                let mut problem = self.theorem_error(at);
                problem.help.extend(self.bridge_hint(&claim.judgment, &proved));
                if let Some((hint, repair)) = self.dollar_hint(&[claim.judgment, proved]) {
                    problem.help.push(hint);
                    problem.repair = repair;
                }
                problem
            }
            Finding::Hole(step) => {
                let judgment = self.judgment(&self.document.certificate.steps[step].judgment);
                self.at_step(
                    step,
                    &codes::SORRY,
                    &format!("{judgment} is assumed, not proved"),
                    "a hole",
                )
            }
        }
    }

    fn theorem_error(&self, at: usize) -> Problem {
        let (theorem, name) =
            (self.document.certificate.theorems[at], self.document.theorem_names.get(at));
        let message = format!(
            "theorem {} is not what step {} proves",
            self.quoted(name),
            self.step_name(theorem.step)
        );
        let mut problem = Problem::new(&codes::THEOREM_DIFFERS, message);
        problem.step = Some(name.to_owned());
        let span = item_span(self.source.text, self.document.theorem_starts[at] as usize);
        self.source.label(&mut problem, span, "the claim");
        self.source.label(&mut problem, self.step_span(theorem.step), "what is proved");
        self.compare_judgments(
            &mut problem,
            &self.document.certificate.steps[theorem.step].judgment,
            &theorem.judgment,
        );
        problem
    }

    pub fn refusal(&self, refusal: Refusal) -> Problem {
        match refusal {
            Refusal::Cycle(step) => self.cycle(step),
            Refusal::OutOfWork(step) => {
                let mut error = Fault::OutOfWork.at(self.step_span(step));
                error.item = Some(self.document.step_name(step).to_owned());
                self.source.read_error(*error)
            }
        }
    }

    fn cycle(&self, start: StepId) -> Problem {
        // Breadth first, for the shortest way back.
        let (mut user_of, mut queue) = (HashMap::default(), VecDeque::from([start]));
        while let Some(step) = queue.pop_front().filter(|_| !user_of.contains_key(&start)) {
            for premise in self.document.certificate.premises(step) {
                user_of.entry(premise).or_insert_with(|| {
                    queue.push_back(premise);
                    step
                });
            }
        }
        let earlier = |step: &StepId| user_of.get(step).copied().filter(|&user| user != start);
        let mut cycle: Vec<StepId> = std::iter::successors(Some(start), earlier).collect();
        cycle.reverse();
        let first = (0..cycle.len()).min_by_key(|&at| self.document.step_starts[cycle[at].index()]);
        cycle.rotate_left(first.unwrap_or(0));
        let mut names: Vec<String> =
            cycle.iter().take(LISTED).map(|&step| self.step_name(step)).collect();
        names.extend((cycle.len() > LISTED).then(|| format!("({} more)", cycle.len() - LISTED)));
        names.push(self.step_name(cycle[0]));
        let message =
            format!("it depends on itself: {}", names.join(&self.source.alphabet.symbols(" → ")));
        let mut problem = self.at_step(cycle[0], &codes::CYCLE, &message, "the cycle starts here");
        if let [_, .., last] = cycle[..] {
            self.source.label(&mut problem, self.step_span(last), "and this closes it");
        }
        problem
    }
}
