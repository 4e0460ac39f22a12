//! Words for why a goal is false.

use super::bound_names::renamed_pair;
use super::written_conditions::BrokenOrigin;
use super::{Problem, codes, distinction};
use crate::builtin::afp::{AND, CLOSURE};
use crate::kernel::Judgment;
use crate::notation::Printer;
use crate::notation::phrases::{in_sentence, list, wide};
use crate::search::Refutation;
use crate::search::explanation::{Cause, Explanation, Level, Need, Outcome, Outcomes, Way};
use crate::term::Term;

pub fn refutation(refutation: &Refutation, printer: &Printer) -> Problem {
    let words = Words { printer };
    let problem =
        |cause| Problem::new(&codes::REFUTED, format!("the goal is false, because {cause}"));
    let Some(explanation @ Explanation { way, cause, facts }) = &refutation.explanation else {
        return problem(words.does_not_hold(&refutation.part));
    };
    let mut problem = problem(words.cause(cause, way));
    problem.notes.extend(words.way_down(way, "the way down, where each is false"));
    problem.notes.extend(words.what_holds(facts));
    words.add_renaming(&mut problem, explanation);
    if printer.names.system.negation.is_some() && !refutation.part.form.is_negation() {
        problem
            .notes
            .push("this is by search only; `prove --refute` certifies it where it can".to_owned());
    }
    problem
}

/// The rest of a sentence that says that a goal fails, and further lines. The reader knows that goal
/// only by the premises of its one rule.
pub fn below_goal(mut explanation: Explanation, printer: &Printer) -> String {
    let (words, goal) = (Words { printer }, explanation.way.stretches().0[0].judgment);
    let has_premise = explanation.way.drop_goal();
    let Explanation { way, cause, facts } = &mut explanation;
    facts.retain(|fact| fact.form != goal.form);
    if !has_premise && matches!(cause, Cause::NoRule | Cause::Unexplained) {
        return String::new();
    }
    let mut text = format!(", because {}", words.cause(cause, way));
    let notes = [words.way_down(way, "the way down, where each is false"), words.what_holds(facts)];
    notes
        .iter()
        .flatten()
        .flat_map(|it| it.lines())
        .for_each(|line| text += &format!("\n  {line}"));
    text
}

/// Adds what there is to show for a search that has neither proved the goal nor refuted it.
pub fn add_progress(problem: &mut Problem, explanation: &Explanation, printer: &Printer) {
    let (words, Explanation { way, cause, facts }) = (Words { printer }, explanation);
    let obstacle = (!matches!(cause, Cause::NoRule | Cause::Unexplained))
        .then(|| format!("the furthest attempt stopped because {}", words.cause(cause, way)));
    let way = words.way_down(way, "the way down, where each is unproved");
    problem.notes.extend([obstacle, way, words.what_holds(facts)].into_iter().flatten());
    words.add_renaming(problem, explanation);
}

struct Words<'p, 'a> {
    printer: &'p Printer<'a>,
}

impl Words<'_, '_> {
    fn term(&self, term: Term) -> String {
        in_sentence(self.printer, term)
    }

    fn does_not_hold(&self, judgment: &Judgment) -> String {
        format!("{} does not hold", wide(self.printer, judgment))
    }

    /// For a goal that a textbook, which renames bound variables in silence, may well call true.
    fn add_renaming(&self, problem: &mut Problem, explanation: &Explanation) {
        if let Some([one, other]) = renamed_pair(self.printer.terms, explanation) {
            let (one, other) = (self.term(one), self.term(other));
            problem.notes.push(format!("{one} and {other} differ only in bound names"));
            let help = "terms are compared without renaming, so use the same names in both";
            problem.help.push(help.to_owned());
        }
        if matches!(explanation.cause, Cause::Captures { .. }) {
            let help = "substitution renames nothing, so give the bound variable another name";
            problem.help.push(help.to_owned());
        }
    }

    fn cause(&self, cause: &Cause, way: &Way) -> String {
        let term = |term: &Term| self.term(*term);
        match cause {
            Cause::Unbound(x) => format!("{} is not bound", term(x)),
            Cause::OtherResults { exp, results, wanted } => {
                self.other_results(*exp, results, *wanted)
            }
            Cause::NumberCalled { function, number } if function == number => {
                format!("the number {} is called as a function", term(number))
            }
            Cause::NumberCalled { function, number } => {
                format!("{} is called as a function, but is {}", term(function), term(number))
            }
            Cause::FunctionAsOperand(e) => {
                format!("the operand {} is a function, not a number", term(e))
            }
            Cause::FunctionAsCondition(e) => {
                format!("the condition {} is a function, not a number", term(e))
            }
            Cause::NoSuchInput { is_table, given, input } => {
                self.no_such_input(*is_table, *given, *input)
            }
            Cause::OtherOutputs { given, input, outputs, wanted } => format!(
                "{} takes {} to {}, not to {}{}",
                term(given),
                term(input),
                self.alternatives(outputs),
                if wanted.is_number() { "" } else { "exactly " },
                term(wanted)
            ),
            Cause::Invariant { offered, wanted } => format!(
                "arrows are invariant in this system, and {} is not equivalent to {}",
                term(offered),
                term(wanted)
            ),
            Cause::Unrelated { given, wanted } => self.unrelated(*given, *wanted),
            Cause::NotAValue { exp, free: Some(x) } => {
                format!("{} is not a value: {} is free in it", term(exp), term(x))
            }
            Cause::NotAValue { exp, free: None } => format!("{} is not a value", term(exp)),
            Cause::Irreducible(e) => {
                let kind = if e.is_number() { "a number" } else { "a function" };
                format!("{} is {kind}, and does not reduce", term(e))
            }
            Cause::StepsElsewhere { exp, reduct, wanted } => {
                format!("{} steps to {}, not to {}", term(exp), term(reduct), term(wanted))
            }
            Cause::EndsElsewhere { exp, normal_form, wanted } if exp == normal_form => {
                format!("{} does not reduce, and is not {}", term(exp), term(wanted))
            }
            Cause::EndsElsewhere { exp, normal_form, wanted } => format!(
                "{} reduces to {}, and never to {}",
                term(exp),
                term(normal_form),
                term(wanted)
            ),
            Cause::NeverEnds { exp, missed: None } => {
                format!("the run of {} never ends", term(exp))
            }
            Cause::NeverEnds { exp, missed: Some(target) } => {
                format!("{} diverges, and never reduces to {}", term(exp), term(target))
            }
            Cause::Diverges(e) => format!("it needs a value of {}, which diverges", term(e)),
            Cause::Distinguished(how) => distinction(how, self.printer),
            Cause::Holds(facts) => {
                Vec::from_iter(facts.iter().map(|fact| wide(self.printer, fact))).join(", and ")
            }
            Cause::NoRule => format!("no rule concludes {}", wide(self.printer, &way.deepest())),
            Cause::Condition { rule, condition } => {
                format!("`{rule}` needs {}, which does not hold", wide(self.printer, condition))
            }
            Cause::Denied { rule, judgment, holds } => {
                let state = if *holds { "but it holds" } else { "and that is undecided" };
                format!("`{rule}` needs {} to be false, {state}", wide(self.printer, judgment))
            }
            Cause::Compiled { rule, condition, bindings, computed } => {
                let rule = &self.printer.names.system.rules[*rule];
                let broken =
                    BrokenOrigin { rule, condition: *condition, bindings, computed: *computed };
                broken.account(self.printer).map(|it| it.1).unwrap_or_default()
            }
            Cause::Captures { exp, x, value } => format!(
                "substituting {} for {} in {} would capture a variable",
                term(value),
                term(x),
                term(exp)
            ),
            Cause::IllSorted { exp, x, value } => format!(
                "in {}, {} stands for a term of another sort than {}",
                term(exp),
                term(x),
                term(value)
            ),
            Cause::Circular { rule, premise } => {
                format!("`{rule}` goes round in a circle, back to {}", wide(self.printer, premise))
            }
            Cause::Unexplained => self.does_not_hold(&way.deepest()),
        }
    }

    /// Whether a meaning or a value is one that only a function can have or be.
    fn is_of_function(&self, meaning: Term) -> bool {
        let terms = self.printer.terms;
        terms.node(meaning).is_some_and(|node| node.form != &AND)
    }

    fn other_results(&self, exp: Term, results: &Outcomes, wanted: Term) -> String {
        let (subject, target) = (self.term(exp), self.term(wanted));
        match results.listed[..] {
            [Outcome::Exactly(n)] if n == exp => self.unrelated(n, wanted),
            [Outcome::Exactly(n)] if n.is_number() && self.is_of_function(wanted) => {
                format!("{subject} is {}, not a function", self.term(n))
            }
            [Outcome::Exactly(value)] if !(self.is_of_function(value) && wanted.is_number()) => {
                format!("{subject} is {}, not {target}", self.term(value))
            }
            [_] => format!("{subject} is a function, not the number {target}"),
            _ => format!(
                "{subject} can be {}, and none of these {} {target}",
                self.alternatives(results),
                if wanted.is_number() { "is" } else { "has" }
            ),
        }
    }

    fn unrelated(&self, given: Term, wanted: Term) -> String {
        let (subject, target) = (self.term(given), self.term(wanted));
        if given.is_number() && wanted.is_number() {
            format!("{subject} is not {target}")
        } else if given.is_number() && self.printer.terms.args(wanted, &CLOSURE).is_some() {
            format!("{subject} is a number, not a function")
        } else if given.is_number() {
            format!("{subject} is a number, and {target} describes a function")
        } else if self.is_of_function(given) {
            format!("{subject} describes a function, and {target} is a number")
        } else if wanted.is_number() {
            format!("no part of {subject} is {target}")
        } else {
            format!("no part of {subject} describes a function, as {target} does")
        }
    }

    fn no_such_input(&self, is_table: bool, given: Term, input: Outcome) -> String {
        let (given, part) = (self.term(given), if is_table { "entry" } else { "arrow" });
        match input {
            Outcome::Exactly(input) => {
                format!("{given} has no {part} for the input {}", self.term(input))
            }
            Outcome::Function => {
                format!("{given} has no {part} for the function that it is given")
            }
        }
    }

    fn alternatives(&self, outcomes: &Outcomes) -> String {
        let mut has_function = false;
        let mut words = Vec::from_iter(outcomes.listed.iter().map(|outcome| match outcome {
            Outcome::Exactly(term) => self.term(*term),
            Outcome::Function if std::mem::replace(&mut has_function, true) => {
                "another function".to_owned()
            }
            Outcome::Function => "a function".to_owned(),
        }));
        let others = outcomes.count - words.len();
        words.extend((others > 0).then(|| format!("{others} more")));
        list(&words, "or").unwrap_or_default()
    }

    /// `None` if the goal itself is where it fails.
    fn way_down(&self, way: &Way, heading: &str) -> Option<String> {
        let (start, left_out, end) = way.stretches();
        start.get(1)?;
        let width = start.iter().chain(end).map(|level| label(level.need).len()).max()?;
        let line = |level: &Level| {
            format!("  {:width$}  {}", label(level.need), wide(self.printer, &level.judgment))
        };
        let levels = if left_out == 1 { "level" } else { "levels" };
        let mut lines = vec![format!("{heading}:")];
        lines.extend(start.iter().map(line));
        lines.extend((left_out > 0).then(|| format!("  ({left_out} {levels} left out)")));
        lines.extend(end.iter().map(line));
        Some(lines.join("\n"))
    }

    fn what_holds(&self, facts: &[Judgment]) -> Option<String> {
        let mut lines =
            Vec::from_iter(facts.iter().map(|fact| format!("  {}", wide(self.printer, fact))));
        lines.dedup();
        (!lines.is_empty()).then(|| format!("what holds:\n{}", lines.join("\n")))
    }
}

fn label(need: Need) -> String {
    match need {
        Need::Goal => "the goal is".to_owned(),
        Need::Part => "part of it is".to_owned(),
        Need::Premise(rule) => format!("{rule} needs"),
        Need::Condition([zero, nonzero]) => format!("{zero} or {nonzero} needs"),
        Need::Choice(rule) => format!("{rule}, for one, needs"),
        Need::Eventually => "in the end it needs".to_owned(),
    }
}
