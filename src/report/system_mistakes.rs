//! Words for what is wrong with a system file.

use super::codes::{self, Code};
use super::{Problem, Source};
use crate::format::{closest, quoted};
use crate::kernel::library::Slot;
use crate::kernel::load::{Fault, Limit, Mistake};
use crate::term::{Form, JUDGMENT, OP, Shape, Sort};

const STATEMENTS: [&str; 9] =
    ["extends", "sort", "environment", "form", "judgment", "mode", "forbid", "rules", "lemmas"];
const MAX_LISTED: usize = 45;
const METAVARIABLES: &str = "a metavariable is one letter, then digits, primes or `_` and a word: \
                             `e`, `A1`, `v'`, `e_body`";

/// A code, a message, and perhaps a hint.
type Account = (&'static Code, String, Option<String>);

fn choices(word: &str, known: &[&str]) -> Option<String> {
    match closest(word, known.iter().copied()) {
        Some(meant) => Some(format!("did you mean `{meant}`?")),
        None if known.is_empty() || known.len() > MAX_LISTED => None,
        None => Some(format!("it must be one of: {}", known.join(" "))),
    }
}

fn counted(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}

/// How a rule writes it.
fn usage(form: &Form) -> String {
    let head =
        Some(form.keyword).filter(|_| !matches!(form.shape, Shape::Tuple | Shape::Operation));
    let words = Vec::from_iter(head.into_iter().chain(form.sorts().map(|sort| sort.name)));
    let is_bare = form.sort == &JUDGMENT || form.args.is_empty();
    if is_bare { words.join(" ") } else { format!("({})", words.join(" ")) }
}

fn slot_noun(slot: Slot) -> String {
    let noun = match slot {
        Slot::Any => "a term",
        Slot::Variable | Slot::Name => "a variable",
        Slot::Binders => "a name, a pattern or a list",
        Slot::List => "a list",
        Slot::Operator => "an operator",
        Slot::Number => "a number",
        Slot::Environment => "an environment that has no forms but its bindings",
        Slot::Collection => "a collection",
        Slot::Pairs => "a collection of tuples of two",
        Slot::Changes => "a collection of tuples of two values of the environment",
        Slot::Indexed => "a term of a sort `with indices`, whose forms take up to two of its terms",
        Slot::Context(keyword) => {
            return format!(
                "an environment of terms `with indices`, with no other form than `{keyword}`"
            );
        }
        Slot::Same(at) => return format!("a term of the sort of argument {}", at + 1),
        Slot::Inside(at) => return format!("a term such as argument {} holds", at + 1),
    };
    noun.to_owned()
}

fn past(limit: Limit) -> Account {
    let (whole, parts, help) = match limit {
        Limit::Sorts => ("a system", "sorts", None),
        Limit::Forms => ("a system", "forms and judgments", None),
        Limit::Rules => ("a system", "rules", None),
        Limit::Words => ("a statement", "words and signs", Some("each one ends with `;`")),
        Limit::Bytes => ("a name", "bytes", None),
        Limit::Text => ("a string", "bytes", None),
        Limit::Metavariables => {
            ("a rule", "metavariables", Some("split it with a judgment of its own"))
        }
        Limit::TermArguments => (
            "a form",
            "arguments",
            Some(
                "group some in a tuple:\nsort arm;\nform arm: (variable exp) binds 1 in 2;\n\
                 form exp: case exp arm arm;",
            ),
        ),
        Limit::JudgmentArguments => ("a judgment", "arguments", Some("group some in a tuple")),
        Limit::Spaces => ("a system", "sorts of names, and as many of atoms", None),
        Limit::CoreArguments => (
            "a form, a judgment or a function",
            "arguments",
            Some("group some in a sort of their own"),
        ),
        Limit::CoreWords => (
            "a statement of the core",
            "words and signs",
            Some("split it with a function or a judgment of its own"),
        ),
        Limit::CoreStatements => ("the core of a system", "statements", None),
        Limit::Pieces => ("a notation", "symbols and places for arguments", None),
    };
    let message = format!("{whole} may have at most {} {parts}", limit.most());
    (&codes::SYSTEM_LIMIT, message, help.map(str::to_owned))
}

fn bad_name(word: &str, what: &str) -> Account {
    let help = match (what, word) {
        ("rule", "sorry") => "`sorry` marks a hole in a certificate",
        ("rule", _) => "a rule's name is an ASCII letter, then letters, digits and any of `_-'.`",
        ("sort", _) => "a sort's name is an ASCII letter, then letters, digits, `_` and `-`",
        ("stem", _) => "after `as` come ASCII letters, with which the names of `def`s begin",
        _ => {
            "a keyword is in ASCII, has none of `(),:;\"#$?`, and does not begin like a number; \
             symbols go in the notation, in quotes after the arguments"
        }
    };
    (&codes::SYSTEM_SYNTAX, format!("{} cannot name a {what}", quoted(word)), Some(help.to_owned()))
}

fn no_term(word: &str, sort: &Sort, forms: &[&Form]) -> Account {
    let own = Vec::from_iter(forms.iter().filter(|form| form.sort == sort));
    let named = own.iter().filter(|form| matches!(form.shape, Shape::Plain | Shape::Bindings(_)));
    let keywords = Vec::from_iter(named.map(|form| form.keyword));
    let (name, is_it) = (quoted(word), |form: &Form| form.keyword == word);
    if sort == &JUDGMENT {
        let help = match word {
            "(" => Some("a rule has its judgments without the outer brackets".to_owned()),
            _ if keywords.is_empty() => Some("declare one with `judgment`".to_owned()),
            _ if word.chars().count() <= 2 => Some(format!(
                "a rule has keywords, as a certificate does, and not the notation: {}",
                keywords[..keywords.len().min(MAX_LISTED)].join(" ")
            )),
            _ => choices(word, &keywords),
        };
        return (&codes::SYSTEM_UNKNOWN, format!("expected a judgment, found {name}"), help);
    }
    let help = if let Some(form) = own.iter().find(|form| is_it(form)) {
        format!("this form needs brackets: `{}`", usage(form))
    } else if let Some(form) = forms.iter().find(|form| is_it(form)) {
        format!("{name} has sort `{}`", form.sort.name)
    } else if sort == &OP {
        "an operator is a built-in one such as `+`, or a metavariable that begins `op`".to_owned()
    } else if word.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) {
        "a number needs a sort `with numbers`, and in a rule it is below 2^28".to_owned()
    } else {
        choices(word, &keywords).map_or(String::new(), |it| it + "\n") + METAVARIABLES
    };
    (&codes::SYSTEM_UNKNOWN, format!("{name} is no term of sort `{}`", sort.name), Some(help))
}

fn wrong_sort(word: &str, sort: &Sort, first: Option<&Sort>) -> Account {
    let (name, needed) = (quoted(word), sort.name);
    let (message, help) = match first {
        Some(first) => (
            format!("{name} has sort `{}`, but sort `{needed}` belongs here", first.name),
            "only a metavariable that begins with `n`, `x` or `y` may stand in several sorts",
        ),
        None if sort == &OP => (
            format!("{name} stands where an operator belongs"),
            "a metavariable for an operator begins with `op`",
        ),
        None => {
            let kind = match &word[..1] {
                "n" => "a number",
                "o" => "an operator",
                _ => "a variable",
            };
            (
                format!("{name} stands for {kind}, which no term of sort `{needed}` is"),
                "`n` begins a number, `x` or `y` a variable and `op` an operator; choose another \
                 letter, or give the sort `with numbers` or `with variables`",
            )
        }
    };
    (&codes::SYSTEM_SORT, message, Some(help.to_owned()))
}

fn account(Mistake { fault, at: word }: &Mistake) -> Account {
    let name = quoted(word);
    let found = if word.is_empty() { "the end of the file" } else { &name };
    let hint = |text: &str| Some(text.to_owned());
    match *fault {
        Fault::Expected(what) => {
            (&codes::SYSTEM_SYNTAX, format!("expected {what}, found {found}"), None)
        }
        Fault::Missing(sign) => {
            let help = match sign {
                ";" => hint("a statement ends with `;`, and a comment begins with `#`"),
                "⊢" => hint("premises have commas between them; `|-` will do for the turnstile"),
                _ => None,
            };
            (&codes::SYSTEM_SYNTAX, format!("expected `{sign}`, found {found}"), help)
        }
        Fault::NoStatement if *word == "extends" => {
            (&codes::SYSTEM_SYNTAX, "only the first statement may be `extends`".to_owned(), None)
        }
        Fault::NoStatement => {
            let help = match *word {
                "(" => hint("a certificate goes without `--system-file`"),
                ";" | "//" | "--" | "%" => hint("a comment begins with `#`"),
                _ => choices(word, &STATEMENTS)
                    .map(|it| it + "\na rule begins with its name and `:`"),
            };
            (&codes::SYSTEM_SYNTAX, format!("expected a statement, found {found}"), help)
        }
        Fault::Unknown("sort", _) if STATEMENTS.contains(word) => {
            account(&Fault::Missing(";").at(word))
        }
        Fault::Unknown(what, ref known) => {
            (&codes::SYSTEM_UNKNOWN, format!("unknown {what} {name}"), choices(word, known))
        }
        Fault::Repeated(what, _) => {
            (&codes::SYSTEM_DECLARATION, format!("there is already a {what} called {name}"), None)
        }
        Fault::BadName(what) => bad_name(word, what),
        Fault::Past(limit) => past(limit),
        Fault::Breaks(law) => (&codes::SYSTEM_DECLARATION, law.to_owned(), None),
        Fault::Places { at, arguments } => {
            let message = match at + 1 {
                place if at < arguments => format!("the notation leaves out argument {place}"),
                place => {
                    format!("the notation has `{{{place}}}`, in a form with {}", counted(arguments))
                }
            };
            (
                &codes::SYSTEM_DECLARATION,
                message,
                hint("`{1}` is the first argument, and each must show"),
            )
        }
        Fault::Arity(form) => {
            let message = format!("`{}` takes {}", usage(form), counted(form.sorts().count()));
            let help =
                "an argument with parts needs brackets, and premises have commas between them";
            (&codes::SYSTEM_SORT, message, hint(help))
        }
        Fault::ConditionArity(slots) => {
            let nouns = Vec::from_iter(slots.iter().map(|&slot| slot_noun(slot))).join("; ");
            let message = format!("{name} takes {}", counted(slots.len()));
            (&codes::SYSTEM_SORT, message, Some(format!("it needs: {nouns}")))
        }
        Fault::NoTerm(sort, ref forms) => no_term(word, sort, forms),
        Fault::WrongSort(sort, first) => wrong_sort(word, sort, first.map(|first| first.1)),
        Fault::SortUnknown => (
            &codes::SYSTEM_SORT,
            "nothing shows which sort this argument has".to_owned(),
            hint("use a metavariable that a judgment or an earlier condition of the rule has"),
        ),
        Fault::Unsuited(slot, sort) => {
            let message = format!("this has sort `{}`, but must be {}", sort.name, slot_noun(slot));
            (&codes::SYSTEM_SORT, message, None)
        }
        Fault::Unbound => (
            &codes::SYSTEM_UNBOUND,
            format!("nothing gives {name} a value before it is needed"),
            hint(
                "it must be in a premise or the conclusion, or be what an earlier condition computes; \
                 the repeated premise counts only for its own element",
            ),
        ),
        Fault::OnlyDenied => (
            &codes::SYSTEM_UNBOUND,
            format!("only a negated premise has {name}"),
            hint("if the judgment is to fail whatever stands there, write `?`"),
        ),
        Fault::BreaksRule(rule) => (
            &codes::SYSTEM_DECLARATION,
            format!("a new form does not suit a side condition of the inherited rule `{rule}`"),
            hint(
                "environments that a condition looks into, and types with indices, take few forms",
            ),
        ),
        Fault::NoRule => (
            &codes::SYSTEM_SYNTAX,
            "the file has no rule".to_owned(),
            hint("a rule is `name: premise, premise |- conclusion if condition;`"),
        ),
    }
}

impl Source<'_> {
    /// Labels `word`, if it is a slice of this text.
    pub fn label_word(&self, problem: &mut Problem, word: &str, label: &str) {
        let start = word.as_ptr().addr().checked_sub(self.text.as_ptr().addr());
        if let Some(start) = start.filter(|&start| start <= self.text.len()) {
            // Point at the last thing written, not at the blank after it.
            let start = start.min(self.text.trim_ascii_end().len());
            self.label(problem, start..start + word.len(), label);
        }
    }

    pub fn system_mistake(&self, mistake: Mistake) -> Problem {
        let (code, message, help) = account(&mistake);
        let mut problem = Problem::new(code, self.alphabet.text(&message));
        problem.help.extend(help.map(|help| self.alphabet.text(&help)));
        self.label_word(&mut problem, mistake.at, "here");
        match mistake.fault {
            Fault::Repeated(_, first) if self.text.as_ptr_range().contains(&first.as_ptr()) => {
                self.label_word(&mut problem, first, "first here");
            }
            Fault::Repeated(..) => problem.help.push("it is built in or inherited".to_owned()),
            Fault::WrongSort(_, Some((first, _))) => {
                self.label_word(&mut problem, first, "it gets its sort here");
            }
            _ => {}
        }
        problem
    }
}
