//! Reads a goal, as an S-expression or as on paper.

mod pasted;
mod spellings;

pub use spellings::Question;

use crate::builtin::SYSTEMS;
use crate::builtin::afp::sort::EXP;
use crate::format::{self, Document, Fault, Lexer, Limits, Span, Token};
use crate::kernel::{Certificate, Judgment, System};
use crate::notation::reader::{Extras, read_judgment, with_chart};
use crate::notation::words::continues_word;
use crate::notation::{Alphabet, Layout, Printer, Style, placeholder};
use crate::options::Options;
use crate::program::{Parsed, SyntaxError, WORDS};
use crate::registry;
use crate::report::{Error, Problem, Source, THEOREM_WIDTH, codes};
use crate::systems::untyped::transform::is_primitive;
use crate::systems::{Fragment, untyped};
use crate::term::{Domain, JUDGMENT, OutOfWork, Term, Terms, VAR};
use pasted::Pasted;

/// A goal whose `def`s and `operator`s have been read.
pub struct Goal<'g> {
    source: Source<'g>,
    text: &'g str,
    limits: &'g Limits,
    pub document: Document,
    /// Where the judgment starts.
    start: usize,
}

impl<'g> Goal<'g> {
    pub fn new(
        text: &'g str,
        system: &'static System,
        domain: Domain,
        options: &'g Options,
    ) -> Result<Goal<'g>, Error> {
        let (source, limits) =
            (registry::source(text.as_bytes(), options.alphabet()), &options.limits);
        let preamble = format::read_preamble(source.text, limits, system, domain);
        let error = match preamble {
            Ok((document, start)) => return Ok(Goal { source, text, limits, document, start }),
            Err(error) => error,
        };
        // On paper, `(def + 1) * 2` is an expression.
        let terms = Terms::new(domain, limits.work_budget(text.len()));
        let document = Document::new(Certificate::new(system, terms));
        let mut goal = Goal { source, text, limits, document, start: 0 };
        match goal.on_paper(&[], false) {
            Ok(_) => Ok(goal),
            Err(_) => Err(goal.source.read_error(*error).into()),
        }
    }

    /// Each variable that the judgment leaves free becomes its expression in `definitions`.
    pub fn read(mut self, definitions: &[(Term, Term)]) -> Result<(Document, Question), Error> {
        let lexer = Lexer::new(self.source.text, self.start);
        let preamble = self.document.clone();
        let mut goal = match format::read_goal(lexer, self.limits, preamble, placeholder::unknown) {
            Ok((document, mut goal)) => {
                self.document = document;
                ask_for_expression(&mut self.document.certificate.terms, &mut goal);
                goal
            }
            Err(error) => match self.on_paper(definitions, false) {
                Ok(goal) => goal,
                Err(_) if let Ok(goal) = self.on_paper(definitions, true) => goal,
                Err(_) if let Some(goal) = self.negated() => goal,
                Err(_) if self.is_s_expression() => {
                    return Err(self.source.read_error(*error).into());
                }
                Err(error) => return Err(self.problem(error).into()),
            },
        };
        let out_of_work = |OutOfWork| self.source.read_error(*Fault::OutOfWork.at(0..0));
        expand(&mut self.document, &mut goal, definitions).map_err(out_of_work)?;
        match spellings::question(&mut self.document.certificate.terms, goal) {
            Ok(question) => Ok((self.document, question)),
            Err(why) => {
                Err(self.problem(SyntaxError::new(why, self.start..self.text.len(), None)).into())
            }
        }
    }

    /// `¬(JUDGMENT)`, in a loaded system.
    fn negated(&mut self) -> Option<Judgment> {
        let (negation, (text, start)) =
            (self.document.certificate.system.negation?, (self.text, self.start));
        let rest = ["¬", "not", "~", "underivable"]
            .into_iter()
            .find_map(|sign| text[start..].trim_start().strip_prefix(sign))?;
        let inside = rest.trim_start().strip_prefix('(');
        let inside = inside
            .and_then(|it| Some((text.len() - it.len(), it.trim_end().strip_suffix(')')?.len())));
        let bare = (text.len() - rest.len(), rest.len());
        let denied = inside.into_iter().chain([bare]).find_map(|(from, length)| {
            (self.text, self.start) = (&text[..from + length], from);
            self.on_paper(&[], false).ok()
        });
        (self.text, self.start) = (text, start);
        let fact = negation.fact(&mut self.document.certificate.terms, &denied?)?;
        Some(Judgment::new(negation.not, &[fact]))
    }

    /// Whether it begins with a bracket and a keyword, or is all in one bracket that no symbol of a
    /// judgment stands in.
    fn is_s_expression(&self) -> bool {
        let (text, mut lexer) = (self.source.text, Lexer::new(self.source.text, self.start));
        let whole = format::item_span(text, self.start);
        let systems = SYSTEMS.iter().chain([&self.document.certificate.system]);
        let mut judgments = systems.flat_map(|system| system.all_forms());
        lexer.next() == Token::Open
            && lexer.next() == Token::Atom
            && (judgments.any(|it| it.sort == &JUDGMENT && it.keyword.as_bytes() == lexer.atom())
                || whole.end == text.trim_ascii_end().len()
                    && text[whole].iter().all(|byte| byte.is_ascii() && !b"\\:".contains(byte)))
    }

    /// What the printer could have written is read exactly. Anything else may have the sugar of
    /// programs, which gives way to the variables that are bound.
    fn on_paper(
        &mut self,
        definitions: &[(Term, Term)],
        has_letter_brackets: bool,
    ) -> Parsed<Judgment> {
        let pasted = Pasted::new(
            self.document.certificate.system,
            self.text,
            self.start,
            has_letter_brackets,
        );
        let (text, limits, document) = (&pasted.text, self.limits, &mut self.document);
        let sugared = |document: &mut Document, bound: &[Term]| {
            let programs = registry::entry(document.certificate.system).programs;
            let read = programs.map_or(untyped::language::fragment as _, |it| it.fragment);
            let sugar = |terms: &mut _, span, sort, env| {
                read(Fragment { text: text.as_bytes(), span, sort, env, bound, limits }, terms)
            };
            let extras = Extras { sugar: &sugar, spellings: spellings::productions };
            read_judgment(text, document, limits, Some(extras))
                .map_err(|error| SyntaxError { span: pasted.in_original(&error.span), ..error })
        };
        let mut bound = Vec::from_iter(definitions.iter().map(|definition| definition.0));
        let whole = self.start..self.text.len();
        let mut readings = with_chart(text, document, limits, |chart| chart.judgments());
        if readings.as_ref().is_some_and(Vec::is_empty) {
            let tied =
                with_chart(text, document, limits, |chart| chart.allowing_ties().judgments());
            readings = tied.filter(|tied| tied.len() > 1).or(readings);
        }
        let exact = match readings.as_deref() {
            None => match read_judgment(text, document, limits, None) {
                Ok(longest) if lacks_brackets(document, &longest, text) => {
                    let message = "the goal is too long to tell how it is to be read";
                    let help = "write the brackets that it would be printed with, give a part a \
                                `def`, or write it as an S-expression";
                    return Err(SyntaxError::new(message, whole, Some(help)));
                }
                read => read,
            },
            Some([]) => read_judgment(text, document, limits, None),
            Some(&[only]) => Ok(only),
            Some(&[one, other, ..]) => {
                return Err(two_readings(document, [one, other], whole, self.source.alphabet));
            }
        };
        let draft = match exact {
            Ok(exact) if free_sugar(document, &exact, text, &bound).is_none() => {
                return Ok(exact);
            }
            Ok(exact) => exact,
            Err(_) => sugared(document, &bound)?,
        };
        // The environment may come after the expression, so it is known only now.
        bound.extend(binders(&document.certificate.terms, &draft));
        let goal = sugared(document, &bound)?;
        let Some(word) = free_sugar(document, &goal, text, &bound) else { return Ok(goal) };
        let message = format!(
            "`{word}` cannot share an expression with a `$name`, a quoted name, a declared operator or a substitution"
        );
        Err(SyntaxError::new(message, 0..0, Some("write 1 for true and 0 for false")))
    }

    fn problem(&self, error: SyntaxError) -> Problem {
        let mut problem = self.source.syntax_error(error);
        if problem.code == &codes::PROGRAM_SYNTAX {
            problem.code = &codes::GOAL_SYNTAX;
            problem.message =
                problem.message.replace("end of the program", "end of the expression");
        }
        problem
    }
}

/// Whether the judgment is printed with more brackets than the text has, and so is not what it says.
fn lacks_brackets(document: &Document, judgment: &Judgment, text: &str) -> bool {
    let Certificate { system, terms, .. } = &document.certificate;
    let (named, written) =
        (document.defs.iter().map(|def| def.0).collect(), text.matches('(').count());
    Layout::new(system, terms, Style::Plain).bracket_count(judgment.args(), &named, written)
        > written
}

fn two_readings(
    document: &Document,
    both: [Judgment; 2],
    span: Span,
    alphabet: Alphabet,
) -> SyntaxError {
    let Certificate { system, terms, .. } = &document.certificate;
    let printer = Printer::new(system, terms, alphabet, THEOREM_WIDTH);
    let [one, other] = both.map(|reading| printer.judgment(&reading));
    let help = format!("write the one that you mean:\n  {one}\n  {other}");
    SyntaxError::new("the goal can be read in more than one way", span, Some(&help))
}

/// The variables that a judgment binds for its expressions.
fn binders(terms: &Terms, goal: &Judgment) -> Vec<Term> {
    let mut args = goal.args().iter().zip(goal.form.args);
    let env = args.clone().take(1).filter(|arg| *arg.1 != &EXP);
    let of_env = env.flat_map(|(&env, _)| terms.bindings(env)).map(|[x, ..]| x);
    of_env.chain(args.find(|arg| *arg.1 == &VAR).map(|arg| *arg.0)).collect()
}

/// A word such as `true` that was read as a variable which nothing binds, and is not quoted.
fn free_sugar(
    document: &mut Document,
    goal: &Judgment,
    text: &str,
    defined: &[Term],
) -> Option<&'static str> {
    let has =
        |word: &str, before: &str, after: &str| text.contains(&[before, word, after].concat());
    // Where the printer quotes the free occurrences, the others have a binder.
    let is_bare = |word: &&str| {
        text.split('"')
            .step_by(2)
            .flat_map(|it| it.split(|c| !continues_word(c)))
            .any(|it| it == *word)
            && !(has(word, "\"", "\"") && (has(word, "", ".") || has(word, "", ":")))
    };
    let terms = &mut document.certificate.terms;
    let bound = binders(terms, goal);
    WORDS.into_iter().filter(is_bare).find(|word| {
        let x = terms.variable(word.as_bytes());
        let mut expressions = goal.args.iter().zip(goal.form.args).filter(|arg| *arg.1 == &EXP);
        let has_it = |(&e, _)| terms.free_variables(e).is_ok_and(|free| terms.contains(free, x));
        !bound.contains(&x) && !defined.contains(&x) && expressions.any(has_it)
    })
}

fn expand(
    document: &mut Document,
    goal: &mut Judgment,
    definitions: &[(Term, Term)],
) -> Result<(), OutOfWork> {
    let shadowing = binders(&document.certificate.terms, goal);
    for &(x, body) in definitions.iter().filter(|it| !shadowing.contains(&it.0)) {
        let terms = &mut document.certificate.terms;
        for (arg, _) in goal.args.iter_mut().zip(goal.form.args).filter(|arg| *arg.1 == &EXP) {
            *arg = terms.subst(*arg, x, body)?;
        }
        let name = terms.name(x).unwrap_or_default().to_owned();
        document.name_term(&name, body, &EXP);
    }
    Ok(())
}

/// In an S-expression `?` is also a legal variable. As what an expression reduces to, it is a
/// question, unless that expression has the variable.
fn ask_for_expression(terms: &mut Terms, goal: &mut Judgment) {
    let ([before, after, ..], mark) = (goal.args, terms.variable(b"?"));
    if goal.form.args.starts_with(&[&EXP, &EXP])
        && after == mark
        && terms.free_variables(before).is_ok_and(|free| !terms.contains(free, mark))
    {
        goal.args[1] = placeholder::unknown(terms, 0);
    } else if !is_primitive(goal.form) {
        // These have no result, and to take it for a variable would answer another question.
        let unknown = placeholder::unknown(terms, 0);
        for (arg, _) in goal.args.iter_mut().zip(goal.form.args).filter(|arg| *arg.1 == &EXP) {
            *arg = terms.subst(*arg, mark, unknown).unwrap_or(*arg);
        }
    }
}

#[cfg(test)]
mod tests;
