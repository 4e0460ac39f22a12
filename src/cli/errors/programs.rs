//! Problems for programs that do not parse or have no type.

use crate::program::system_f::{TypeError, TypeFault};
use crate::program::{SyntaxError, SyntaxFault};
use crate::report::{Problem, Source, codes};

impl Source<'_> {
    pub fn syntax_error(&self, error: SyntaxError) -> Problem {
        let (code, label, usual_help) = match error.fault {
            SyntaxFault::Syntax => (&codes::PROGRAM_SYNTAX, "here", None),
            SyntaxFault::Unbound => (&codes::PROGRAM_UNBOUND, "not bound", None),
            SyntaxFault::UnboundType => (&codes::TYPE_UNBOUND, "not bound", None),
            SyntaxFault::OutOfWork => {
                (&codes::OUT_OF_WORK, "here", Some("`--max-work` raises the budget"))
            }
            SyntaxFault::TooManyDigits => {
                (&codes::TOO_MANY_DIGITS, "too long", Some("`--max-digits` raises the limit"))
            }
            SyntaxFault::TooDeep => {
                (&codes::TOO_DEEP, "one too deep", Some("`--max-depth` raises the limit"))
            }
        };
        let mut problem = Problem::new(code, self.alphabet.text(&error.message));
        problem
            .help
            .extend(error.help.as_deref().or(usual_help).map(|help| self.alphabet.text(help)));
        if error.span.end > 0 {
            self.label(&mut problem, error.span, label);
        }
        problem
    }

    pub fn type_error(&self, error: TypeError) -> Problem {
        let found = self.alphabet.text(&error.found);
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
        self.label(&mut problem, error.span, label);
        if let Some((span, words)) = error.because {
            self.label(&mut problem, span, words);
        }
        problem.help.extend(error.help.map(str::to_owned));
        if error.expected.iter().chain([&found]).any(|ty| ty.contains('#')) {
            let hidden = "`#n` marks a type variable that n inner ones of its name hide";
            problem.help.push(hidden.to_owned());
        }
        problem.expected = error.expected.map(|expected| self.alphabet.text(&expected));
        problem.found = Some(found);
        problem
    }
}
