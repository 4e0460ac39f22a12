//! Problems for programs that have no type.

use super::typer::{TypeError, TypeFault};
use crate::report::{Problem, Source, codes};

pub fn type_error(source: &Source, error: TypeError) -> Problem {
    let found = source.alphabet.text(&error.found);
    let (code, message, label) = match error.fault {
        TypeFault::Mismatch(what) => {
            (&codes::TYPE_MISMATCH, format!("{what} has the wrong type"), "of the wrong type")
        }
        TypeFault::NotAFunction => (
            &codes::NOT_A_FUNCTION,
            format!("an expression of type `{found}` is given an argument"),
            "not a function",
        ),
        TypeFault::NotPolymorphic => (
            &codes::NOT_POLYMORPHIC,
            format!("an expression of type `{found}` is given a type"),
            "not polymorphic",
        ),
        TypeFault::FixOfNoFunction => (
            &codes::FIX_OF_NO_FUNCTION,
            format!("recursion is only for functions, and this is at type `{found}`"),
            "not of the form `A -> B`",
        ),
    };
    let mut problem = Problem::new(code, message);
    source.label(&mut problem, error.span, label);
    if let Some((span, words)) = error.because {
        source.label(&mut problem, span, words);
    }
    problem.help.extend(error.help.map(str::to_owned));
    if error.expected.iter().chain([&found]).any(|ty| ty.contains('#')) {
        let hidden = "`#n` marks a type variable that n inner ones of its name hide";
        problem.help.push(hidden.to_owned());
    }
    problem.expected = error.expected.map(|expected| source.alphabet.text(&expected));
    problem.found = Some(found);
    problem
}
