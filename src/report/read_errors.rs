//! Problems for files that could not be read as certificates.

use super::codes::{self, Code};
use super::foreign_syntax::{foreign_habit, named_system, packer};
use super::{Problem, Source, Verdict};
use crate::format::{Fault, ReadError, item_span};

/// The fault's code, the label for its place, and help for when the reader gave none.
fn classify(fault: &Fault) -> (&'static Code, &'static str, Option<&'static str>) {
    match fault {
        Fault::Encoding => (&codes::ENCODING, "here", Some("save the file as UTF-8")),
        Fault::ForbiddenCharacter('\0') => (
            &codes::FORBIDDEN_CHARACTER,
            "here",
            Some("if this is UTF-16, it needs a byte-order mark; UTF-8 needs none"),
        ),
        Fault::ForbiddenCharacter(_) => (&codes::FORBIDDEN_CHARACTER, "here", None),
        Fault::CutShort { .. } => (
            &codes::CUT_SHORT,
            "the file ends here",
            Some("a `)` is missing, or the file was cut short"),
        ),
        Fault::TrailingText => (
            &codes::TRAILING_TEXT,
            "only space and comments may follow",
            Some("look for one `)` too many before this"),
        ),
        Fault::MisplacedString => (&codes::MISPLACED_STRING, "a string starts here", None),
        Fault::Binary { .. } => (&codes::BROKEN_BINARY, "", None),
        Fault::Unexpected { .. } => (&codes::UNEXPECTED, "here", None),
        Fault::UnknownKeyword { .. } => (&codes::UNKNOWN_KEYWORD, "not known", None),
        Fault::UnknownRule { .. } => (&codes::UNKNOWN_RULE, "not known", None),
        Fault::OtherSystem { .. } => (&codes::OTHER_SYSTEM, "from another system", None),
        Fault::Undefined { .. } => (&codes::UNDEFINED, "not defined", None),
        Fault::Repeated { .. } => (&codes::REPEATED, "defined again", None),
        Fault::WrongSort { .. } => (&codes::WRONG_SORT, "of the wrong sort", None),
        Fault::Negative { .. } | Fault::NegativeIndex { .. } => {
            (&codes::NEGATIVE, "negative", None)
        }
        Fault::BadNumber { .. } => (&codes::BAD_NUMBER, "begins like a number", None),
        Fault::NumberForbidden { .. } => (&codes::NUMBER_FORBIDDEN, "a number", None),
        Fault::NotJoinable { .. } => (&codes::WRONG_SORT, "the union ends here", None),
        Fault::OperatorConflict { .. } => {
            (&codes::OPERATOR_CONFLICT, "contradicts an earlier triple", None)
        }
        Fault::ReservedName { .. } => (&codes::RESERVED_NAME, "built in", None),
        Fault::NoTheorem => (&codes::NO_THEOREM, "the file ends here", None),
        Fault::LaterVersion { .. } => {
            (&codes::LATER_VERSION, "too new", Some("use a later certcheck"))
        }
        Fault::TooLarge { .. } => {
            (&codes::TOO_LARGE, "", Some("`--max-bytes` raises the limit, up to 2 GiB"))
        }
        Fault::TooDeep { .. } => {
            (&codes::TOO_DEEP, "one too deep", Some("`--max-depth` raises the limit"))
        }
        Fault::TooManyDigits { .. } => {
            (&codes::TOO_MANY_DIGITS, "too long", Some("`--max-digits` raises the limit"))
        }
        Fault::OutOfWork => {
            (&codes::OUT_OF_WORK, "it ran out here", Some("`--max-work` raises the budget"))
        }
    }
}

impl Source<'_> {
    fn foreign_cause(
        &self,
        fault: &Fault,
        place: usize,
        help: Option<&str>,
    ) -> Option<&'static str> {
        let of_the_system = || match fault {
            Fault::Unexpected { .. } if help.is_some_and(|help| help.contains("did you mean")) => {
                None
            }
            Fault::Unexpected { expected, .. } => {
                let hints = (self.hints_of)(named_system(self.text, place)?);
                (hints.unexpected)(self.text, place, expected)
            }
            _ => None,
        };
        let is_grammar = classify(fault).0.verdict == Verdict::Malformed && !self.text.is_empty();
        is_grammar.then(|| foreign_habit(self.text, place).or_else(of_the_system))?
    }

    pub fn read_error(&self, error: ReadError) -> Problem {
        let (code, label, usual_help) = classify(&error.fault);
        if let Some(packer) = packer(self.text).filter(|_| code.verdict == Verdict::Malformed) {
            let message = format!("this is a {packer} archive, and not text");
            let mut problem = Problem::new(&codes::ENCODING, message);
            let help =
                "unpack it first; the command unpacks one layer of gzip, xz or zstd by itself";
            problem.help.push(help.to_owned());
            return problem;
        }
        let is_empty = code == &codes::CUT_SHORT && self.text.trim_ascii().is_empty();
        let usual_help = if is_empty { Some("the file is empty") } else { usual_help };
        let mut problem = Problem::new(code, self.alphabet.text(&error.fault.to_string()));
        problem.step = error.item;
        problem
            .help
            .extend(error.help.as_deref().or(usual_help).map(|help| self.alphabet.text(help)));
        if let Some(cause) =
            self.foreign_cause(&error.fault, error.span.start, error.help.as_deref())
        {
            problem.help.insert(0, self.alphabet.text(cause));
        }
        if matches!(&error.fault, Fault::UnknownKeyword { what, .. } if what == "system")
            || matches!(&error.fault, Fault::Binary { reason, .. } if reason.starts_with("unknown system"))
        {
            problem.help.push("`--system-file NAME.system` loads a system of your own".to_owned());
        }
        let mut span = error.span;
        if span.start >= self.text.len() {
            // Point at the last thing written, not at the blank after it.
            let end = self.text.trim_ascii_end().len();
            span = end..end;
        }
        if span.end > 0 {
            self.label(&mut problem, span, label);
        }
        if let Some((span, label)) = error.related {
            let span = if span.is_empty() { item_span(self.text, span.start) } else { span };
            self.label(&mut problem, span, label);
        }
        problem
    }
}
