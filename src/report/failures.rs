//! Problems for what was not proved.

use super::refutations::{add_progress, refutation};
use super::{Problem, codes};
use crate::builtin::afp::{APP, IF};
use crate::notation::Printer;
use crate::notation::phrases::wide;
use crate::search::refutation::Lack;
use crate::search::{Failure, Misplaced, Stuck};

fn stuck(stuck: &Stuck, printer: &Printer) -> Problem {
    let form = printer.terms.node(stuck.exp).map(|node| node.form);
    let (reason, roles): (&str, &[&str]) = match form {
        Some(form) if form == &APP => {
            ("a number is called as a function", &["what is called", "the argument"])
        }
        Some(form) if form == &IF => {
            ("the condition is a function, not a number", &["the condition"])
        }
        Some(_) if stuck.operands.iter().all(|operand| operand.is_number()) => {
            ("the operator is not declared there", &["the left operand", "the right operand"])
        }
        Some(_) => {
            ("an operand is a function, not a number", &["the left operand", "the right operand"])
        }
        None => ("the variable is not bound", &[]),
    };
    let mut problem = Problem::new(
        &codes::STUCK,
        format!("the program is stuck at `{}`: {reason}", printer.term(stuck.exp)),
    );
    let operands: Vec<String> = roles
        .iter()
        .zip(&stuck.operands)
        .map(|(role, &value)| format!("{role} is {}", printer.term(value)))
        .collect();
    problem.notes.extend((!operands.is_empty()).then(|| operands.join("\n")));
    problem
}

fn misplaced(place: Misplaced) -> Problem {
    let place = match place {
        Misplaced::Environment => "in an environment",
        Misplaced::Program => "in the program",
        Misplaced::Input => "in the input of an arrow or an entry",
        Misplaced::Entry => "for a whole entry",
        Misplaced::PartOfResult => "for a part of a closure or of a reduct",
        Misplaced::Given => "in the side that the other one is to follow from",
        Misplaced::Negation | Misplaced::Wildcard => "in what is to be refuted",
        Misplaced::Repeated => "in two places at once",
    };
    let mut problem = Problem::new(&codes::NOT_A_QUESTION, format!("a `?` cannot stand {place}"));
    problem.help.push(
        "a `?` asks for a result: a type or an element of a meaning, an input or output of an arrow or an \
         entry in one, the value of an evaluation, or what an expression reduces to"
            .to_owned(),
    );
    problem
}

fn uncertified(lack: &Lack, printer: &Printer) -> Problem {
    let mut problem = Problem::new(
        &codes::NO_NEGATION,
        "the goal is false by search only, and has no certificate",
    );
    problem.notes.push(match lack {
        Lack::Undecided(fact) => format!(
            "the kernel cannot rule out {}: a side condition on the way depends on an unknown, or on how a term is spelt",
            wide(printer, fact)
        ),
        Lack::Endless => "its table had not stopped growing when the fuel ran out".to_owned(),
    });
    problem.help.push("without `--refute`, the message says why it is false".to_owned());
    problem
}

/// Without a place, which only the caller knows.
pub fn failure(failure: &Failure, printer: &Printer) -> Problem {
    let (code, message, help) = match failure {
        Failure::Stuck(at) => return stuck(at, printer),
        Failure::Refuted(why) => return refutation(why, printer),
        Failure::Holds(goal) => {
            let message =
                format!("the goal is true, so it cannot be refuted: {}", wide(printer, goal));
            let mut problem = Problem::new(&codes::HOLDS, message);
            problem.help.push("without `--refute`, it gets a certificate".to_owned());
            return problem;
        }
        Failure::NoNegation(keyword) => {
            let system = printer.names.system.name;
            let message = format!(
                "the goal is false, but system `{system}` has no negation of `{keyword}` to certify that"
            );
            let mut problem = Problem::new(&codes::NO_NEGATION, message);
            problem.help.push("without `--refute`, the message says why it is false".to_owned());
            problem.help.push(format!(
                "a system file with `extends {system};` has a negation of each judgment"
            ));
            return problem;
        }
        Failure::Uncertified(lack) => return uncertified(lack, printer),
        Failure::NotAQuestion(Misplaced::Wildcard) => {
            let mut problem =
                Problem::new(&codes::NOT_A_QUESTION, "only a negation may have a wildcard");
            problem.help.push("in a goal, write `?`".to_owned());
            return problem;
        }
        Failure::NotAQuestion(place) => return misplaced(*place),
        Failure::Undecided(reason) => {
            return Problem::new(&codes::OUT_OF_FUEL, format!("the goal is undecided: {reason}"));
        }
        Failure::GaveUp(reason, explanation) => {
            let cause = reason.map_or(Failure::OutOfFuel, Failure::Undecided);
            let mut problem = self::failure(&cause, printer);
            add_progress(&mut problem, explanation, printer);
            return problem;
        }
        Failure::Undeclared(point) => {
            let [operator, left, right] = point.map(|term| printer.term(term));
            let message = format!(
                "the goal is undecided: operator `{operator}` is not declared at ({left}, {right})"
            );
            let mut problem = Problem::new(&codes::OUT_OF_FUEL, message);
            problem.help.push(format!("add `({left} {right} RESULT)` to its declaration"));
            return problem;
        }
        Failure::Diverges => {
            return Problem::new(
                &codes::OUT_OF_FUEL,
                "the program diverges: its run repeats itself",
            );
        }
        Failure::OutOfFuel => (
            &codes::OUT_OF_FUEL,
            "out of fuel before there was an answer",
            "it may never end; `--fuel` lets it run for longer",
        ),
        Failure::OutOfRoom(bytes) => {
            let megabytes = bytes / 1_000_000;
            let message =
                format!("out of fuel: the run holds more than {megabytes} MB at one time");
            let mut problem = Problem::new(&codes::OUT_OF_FUEL, message);
            problem.help.push("it may never end; `--fuel` raises this limit too".to_owned());
            return problem;
        }
        Failure::TooLarge => (
            &codes::TOO_MANY_STEPS,
            "the derivation is too large",
            "`--max-steps` raises the limit, which also bounds the work on large terms and numbers",
        ),
    };
    let mut problem = Problem::new(code, message);
    problem.help.push(help.to_owned());
    problem
}
