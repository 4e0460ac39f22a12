//! Problems for programs that do not parse.

use super::{Problem, Source, codes};
use crate::program::{SyntaxError, SyntaxFault};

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
}
