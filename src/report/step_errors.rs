//! Explains why a step is no instance of its rule.

use super::codes::{self, Code};
use super::difference::stray_element;
use super::explainer::JUDGMENT_WIDTH;
use super::{Explainer, Hints, Problem};
use crate::builtin::afp::WT;
use crate::kernel::{Bindings, Judgment, Pattern, Place, Range, Rule, RuleError, StepId};
use crate::term::{Shape, Term};
use crate::view::{Figure, condition_text, with_metavariables};

/// A failed step, matched as far as it went.
pub struct FailedStep {
    pub step: StepId,
    pub rule: &'static Rule,
    pub conclusion: Judgment,
    pub premise_ids: Vec<StepId>,
    pub premises: Vec<Judgment>,
    pub bindings: Bindings,
}

/// A side condition of `rule` that fails on `args`. `computed` is what a function gave instead.
pub struct BrokenCondition {
    pub rule: &'static Rule,
    pub keyword: &'static str,
    pub args: [Term; 6],
    pub computed: Option<Term>,
}

/// A code, a message and perhaps a hint.
pub type Account = (&'static Code, String, Option<String>);

pub fn premises_phrase(count: usize) -> String {
    match count {
        0 => "no premise".to_owned(),
        1 => "1 premise".to_owned(),
        _ => format!("{count} premises"),
    }
}

impl Explainer<'_> {
    pub fn step_error(&mut self, step: StepId, error: RuleError) -> Problem {
        let certificate = &mut self.document.certificate;
        let premise_ids: Vec<StepId> = certificate.premises(step).collect();
        let premises: Vec<Judgment> =
            premise_ids.iter().map(|&id| certificate.steps[id].judgment).collect();
        let Some(rule) = certificate.steps[step].rule else {
            let message = format!("`sorry` takes no premise, but is given {}", premises.len());
            return self.at_step(step, &codes::PREMISE_COUNT, &message, "a hole has no premises");
        };
        let (conclusion, mut bindings) = (certificate.steps[step].judgment, Bindings::EMPTY);
        if certificate.system.negation.is_some_and(|it| it.rules.element_offset(rule).is_some()) {
            return self.table_error(step, (rule, &premise_ids), error);
        }
        // Fails as it did in the kernel, this time keeping what had been matched.
        let _ = bindings.check(&mut certificate.terms, rule, &premises, &conclusion);
        let failed = FailedStep { step, rule, conclusion, premise_ids, premises, bindings };
        let mut problem = self.describe(&failed, error);
        problem.notes.push(
            Figure::new(self.document.certificate.system, rule, self.source.alphabet).to_string(),
        );
        if error == RuleError::Lemma {
            return problem;
        }
        let judgments = [&[failed.conclusion], &failed.premises[..]].concat();
        let hint =
            self.dollar_hint(&judgments).or_else(|| Some((self.count_hint(&failed, error)?, None)));
        if let Some((hint, repair)) = hint.or_else(|| self.near_miss_hint(&failed, error)) {
            problem.help.insert(0, hint);
            problem.repair = repair;
        }
        problem.help.dedup();
        problem
    }

    pub(super) fn hints(&self) -> Hints {
        (self.source.hints_of)(self.document.certificate.system)
    }

    fn describe(&mut self, failed: &FailedStep, error: RuleError) -> Problem {
        let (step, name) = (failed.step, failed.rule.name);
        let compiled = match error {
            RuleError::ConditionFalse { condition }
            | RuleError::ConditionUndefined { condition } => {
                self.broken_origin(failed, condition, None)
            }
            RuleError::ConditionDiffers { condition, expected } => {
                self.broken_origin(failed, condition, Some(expected))
            }
            _ => None,
        };
        match error {
            _ if let Some(problem) = compiled => problem,
            RuleError::PremiseCount { expected, found } => {
                let least = if failed.rule.takes_more() { "at least " } else { "" };
                let message = format!(
                    "`{name}` takes {least}{}, but is given {found}",
                    premises_phrase(expected)
                );
                self.at_step(
                    step,
                    &codes::PREMISE_COUNT,
                    &message,
                    format!("has {}", premises_phrase(found)),
                )
            }
            RuleError::WrongJudgment(place) => self.misfit(failed, place),
            RuleError::Mismatch { place, pattern, found } => {
                let mut problem = self.misfit(failed, place);
                self.note_misfit(&mut problem, failed, pattern, found);
                problem
            }
            RuleError::ConditionFalse { condition }
            | RuleError::ConditionUndefined { condition } => {
                self.broken_condition(failed, condition, None)
            }
            RuleError::ConditionDiffers { condition, expected } => {
                let last = failed.rule.conditions[condition].1.last().expect("a result");
                let found = self
                    .named_bindings(failed)
                    .instantiate(&mut self.document.certificate.terms, last);
                let mut problem = self.broken_condition(failed, condition, Some(expected));
                (problem.expected, problem.found) =
                    (Some(self.term(expected)), Some(self.term(found)));
                if [expected, found]
                    .iter()
                    .all(|&term| self.document.certificate.terms.node(term).is_some())
                {
                    self.note_difference(&mut problem, expected, found);
                }
                problem
            }
            RuleError::NoCollection { found } => {
                let message =
                    format!("`{name}` needs a collection, and `{}` is none", self.term(found));
                self.at_step(step, &codes::CONCLUSION, &message, "this does not fit the rule")
            }
            RuleError::Unproved { element } => {
                let message = format!("no premise of `{name}` is for {}", self.term(element));
                self.at_step(
                    step,
                    &codes::UNPROVED_ENTRY,
                    &message,
                    format!("each {} needs a premise of its own", element_noun(failed.rule)),
                )
            }
            RuleError::Surplus { premise, element } => {
                let collection = failed.rule.repeated.as_ref().map(|repeated| &repeated.collection);
                let terms = &mut self.document.certificate.terms;
                let collection =
                    collection.map(|pattern| failed.bindings.instantiate(terms, pattern));
                let is_listed = collection
                    .and_then(|it| terms.set_of(it))
                    .is_some_and(|set| terms.contains(set, element));
                let fault = if is_listed {
                    "already has a premise"
                } else {
                    "the conclusion does not list"
                };
                let message =
                    format!("premise {} is for {}, which {fault}", premise + 1, self.term(element));
                let mut problem = self.at_step(
                    step,
                    &codes::SURPLUS_PREMISE,
                    &message,
                    format!("needs exactly one premise for each {}", element_noun(failed.rule)),
                );
                self.blame_premise(&mut problem, failed, premise);
                problem
            }
            RuleError::Lemma => {
                let message = format!("`{name}` is a lemma, and lemmas are ruled out");
                let mut problem = self.at_step(step, &codes::LEMMA, &message, "cites a lemma");
                problem.help.push((self.hints().lemma)(failed.rule).to_owned());
                problem
            }
            RuleError::Wildcard => {
                let message = format!("`{name}` is given a wildcard where it needs a term");
                let mut problem =
                    self.at_step(step, &codes::WILDCARD, &message, "this does not follow");
                problem.help.push(
                    "only a negation may have one, and in a premise only for a `?` of the rule"
                        .to_owned(),
                );
                problem
            }
            RuleError::NotClosed { .. } | RuleError::ForeignName { .. } | RuleError::NoEntry => {
                unreachable!("only a table's rules fail so")
            }
            RuleError::OutOfWork => self.refusal(crate::kernel::Refusal::OutOfWork(step)),
        }
    }

    pub(super) fn blame_premise(&self, problem: &mut Problem, failed: &FailedStep, at: usize) {
        problem.premise = Some(at + 1);
        self.source.label(
            problem,
            self.step_span(failed.premise_ids[at]),
            format!("premise {}", at + 1),
        );
    }

    pub(super) fn named_bindings(&mut self, failed: &FailedStep) -> Bindings {
        with_metavariables(
            failed.bindings,
            (self.document.certificate.system, failed.rule),
            &mut self.document.certificate.terms,
            self.source.alphabet,
        )
    }

    /// The position among the rule's premises of the one that the step has at `at`.
    fn place_in_rule(&self, failed: &FailedStep, mut at: usize) -> usize {
        for sequence in failed.rule.sequences {
            let list = failed.bindings.0[sequence.list];
            if at >= sequence.premise && list == Term::NONE {
                return sequence.premise;
            } else if at >= sequence.premise {
                at = at + 1 - self.document.certificate.terms.members(list).count().min(at + 1);
            }
        }
        at
    }

    fn misfit(&mut self, failed: &FailedStep, place: Place) -> Problem {
        let (step, rule) = (failed.step, failed.rule);
        let (mut problem, pattern, found) = match place {
            Place::Conclusion => {
                let message = format!("`{}` cannot conclude this judgment", rule.name);
                let problem = self.at_step(
                    step,
                    &codes::CONCLUSION,
                    &message,
                    "the conclusion does not fit the rule",
                );
                (problem, Some(&rule.conclusion), failed.conclusion)
            }
            Place::Premise(at) => {
                let premise = self.step_name(failed.premise_ids[at]);
                let message =
                    format!("premise {} of `{}`, {premise}, does not fit", at + 1, rule.name);
                let mut problem =
                    self.at_step(step, &codes::PREMISE, &message, "this does not follow");
                self.blame_premise(&mut problem, failed, at);
                let repeated = rule.repeated.as_ref().map(|repeated| &repeated.premise);
                (
                    problem,
                    rule.premises.get(self.place_in_rule(failed, at)).or(repeated),
                    failed.premises[at],
                )
            }
        };
        if let Some(Pattern::Form(form, parts)) = pattern {
            let args = self
                .named_bindings(failed)
                .instantiate_all(&mut self.document.certificate.terms, parts);
            let expected = Judgment { form, args };
            self.show_judgments(&mut problem, &expected, &found);
            if place != Place::Conclusion || expected.form != found.form {
                problem.help.extend(self.bridge_hint(&expected, &found));
            }
            problem.help.extend(self.order_hint(expected.args[0], found.args[0]));
        }
        problem
    }

    fn note_misfit(
        &mut self,
        problem: &mut Problem,
        failed: &FailedStep,
        pattern: &Pattern,
        found: Term,
    ) {
        let expected =
            self.named_bindings(failed).instantiate(&mut self.document.certificate.terms, pattern);
        let needed = match pattern {
            Pattern::Meta(meta, range) if failed.bindings.0[*meta] == Term::NONE => match range {
                Range::Number => "a number".to_owned(),
                Range::Variable => "a variable".to_owned(),
                _ => {
                    let sort = failed.rule.metavariables[*meta].1;
                    let mut forms = self.document.certificate.system.forms();
                    let set = forms.find(|form| form.sort == sort && form.shape == Shape::Set);
                    format!("a {}", set.map_or("collection", |form| form.keyword))
                }
            },
            Pattern::Form(form, _) if form.shape == Shape::Operation => "an operation".to_owned(),
            Pattern::Form(form, parts) if !parts.is_empty() && form.shape != Shape::Cell => {
                format!("a `({} ...)`", form.keyword)
            }
            _ => return self.note_difference(problem, expected, found),
        };
        problem.notes.push(format!(
            "they differ where {needed} is expected and `{}` is found",
            self.term(found)
        ));
    }

    /// `computed` is what a function gave, if it gave something.
    fn broken_condition(
        &mut self,
        failed: &FailedStep,
        at: usize,
        computed: Option<Term>,
    ) -> Problem {
        let (condition, patterns) = &failed.rule.conditions[at];
        let mut args = self
            .named_bindings(failed)
            .instantiate_all(&mut self.document.certificate.terms, patterns);
        let claimed =
            self.print(JUDGMENT_WIDTH, |printer| condition_text(printer, condition, args));
        let mut hint = self.condition_hint(condition.form.keyword, &args);
        if let (None, Some(bound), true) = (&hint, computed, failed.conclusion.form == &WT) {
            hint = self.subsumption_hint(bound, failed.conclusion.args[2]);
        }
        let own = (self.hints().condition)(
            self,
            BrokenCondition { rule: failed.rule, keyword: condition.form.keyword, args, computed },
        );
        let [first, second, third, ..] =
            args.map(|arg| if arg == Term::NONE { String::new() } else { self.term(arg) });
        let last = patterns.len() - 1;
        let found = self.term(args[last]);
        let detail = computed.map(|computed| self.hidden_difference(computed, args[last]));
        args[last] = computed.unwrap_or(args[last]);
        let truth = self.judgment(&Judgment { form: &condition.form, args });
        let (code, message): (&Code, String) = match (condition.form.keyword, computed) {
            _ if let Some((code, message, own_hint)) = own => {
                hint = own_hint;
                (code, message)
            }
            ("lookup", None) => {
                (&codes::UNBOUND, format!("the environment does not bind `{second}`"))
            }
            ("lookup", Some(bound)) => (
                &codes::LOOKUP,
                format!("`{second}` is bound to `{}`, not `{found}`", self.term(bound)),
            ),
            ("computes", None) if !args[1].is_number() || !args[2].is_number() => (
                &codes::ARITHMETIC,
                format!("`{first}` needs two numbers, and is given `{second}` and `{third}`"),
            ),
            ("computes", None) => (
                &codes::OUTSIDE_GRAPH,
                format!("operator `{first}` is not declared at ({second}, {third})"),
            ),
            ("computes", _) => (&codes::ARITHMETIC, format!("{truth}, not {found}")),
            ("nonzero", _) => {
                (&codes::ZERO, format!("`{}` needs a condition other than 0", failed.rule.name))
            }
            ("value", _) => (&codes::NOT_A_VALUE, format!("`{first}` is not a value")),
            ("substitutes", None) => {
                let terms = &mut self.document.certificate.terms;
                let cause = if terms.captures(args[0], args[1], args[2]) == Ok(true) {
                    hint = Some(
                        "substitution never renames, so give the binder another name".to_owned(),
                    );
                    "would capture a variable".to_owned()
                } else {
                    format!("is undefined, since `{second}` stands where that cannot")
                };
                (
                    &codes::SUBSTITUTION,
                    format!("substituting `{third}` for `{second}` in `{first}` {cause}"),
                )
            }
            ("substitutes", _) => (
                &codes::SUBSTITUTION,
                format!("substituting `{third}` for `{second}` in `{first}` gives something else"),
            ),
            ("subset", _)
                if args[..2]
                    .iter()
                    .any(|&it| self.document.certificate.terms.set_of(it).is_none()) =>
            {
                (&codes::NOT_A_SUBSET, format!("`{first}` and `{second}` must both be collections"))
            }
            ("subset", _) => {
                let terms = &self.document.certificate.terms;
                let noun = terms.node(args[0]).map_or("element", |set| set.form.args[0].name);
                let stray = stray_element(terms, args[0], args[1], self.search_limit)
                    .map_or(format!("some {noun}"), |stray| self.term(stray));
                (&codes::NOT_A_SUBSET, format!("{stray} is in {first} but not in {second}"))
            }
            ("member", _) => (&codes::NOT_A_MEMBER, format!("{first} is not in {second}")),
            ("retypes", _) => (
                &codes::SIDE_CONDITION,
                format!("`{second}` does not bind all that `{first}` does"),
            ),
            ("replaced", _) => {
                (&codes::SIDE_CONDITION, "no variable can be the one that is replaced".to_owned())
            }
            _ => (&codes::SIDE_CONDITION, format!("`{}` needs: {claimed}", failed.rule.name)),
        };
        let message = message + &detail.unwrap_or_default();
        let mut problem = self.at_step(failed.step, code, &message, "a side condition fails");
        if let Some(premise) = premise_that_binds(failed.rule, &patterns[last]) {
            self.source.label(
                &mut problem,
                self.step_span(failed.premise_ids[premise]),
                format!("premise {}", premise + 1),
            );
        }
        problem.help.extend(hint);
        problem
    }
}

/// What the rule has one premise for each of.
fn element_noun(rule: &Rule) -> &'static str {
    match rule.repeated.as_ref().map(|repeated| &repeated.element) {
        Some(Pattern::Form(form, _)) => form.sort.name,
        Some(Pattern::Meta(meta, _)) => rule.metavariables[*meta].1.name,
        _ => "element",
    }
}

fn mentions(pattern: &Pattern, wanted: &Pattern) -> bool {
    pattern == wanted
        || matches!(pattern, Pattern::Form(_, parts) if parts.iter().any(|part| mentions(part, wanted)))
}

/// The premise that a side condition's argument comes from, unless the conclusion has it.
fn premise_that_binds(rule: &Rule, argument: &Pattern) -> Option<usize> {
    rule.premises
        .iter()
        .take(rule.sequences.first().map_or(usize::MAX, |it| it.premise))
        .position(|premise| mentions(premise, argument))
        .filter(|_| !mentions(&rule.conclusion, argument))
}
