//! Reads a goal.

use super::placeholder;
use crate::format::{self, Document, Lexer, Limits};
use crate::kernel::{Judgment, System};
use crate::report::{Problem, Source};
use crate::term::syntax::EXP;
use crate::term::{Domain, Terms};

pub fn read_goal(
    source: &Source,
    system: &'static System,
    domain: Domain,
    limits: &Limits,
) -> Result<(Document, Judgment), Problem> {
    let unreadable = |error: Box<_>| source.read_error(*error);
    let (document, start) =
        format::read_preamble(source.text, limits, system, domain).map_err(unreadable)?;
    let (mut document, mut goal) =
        format::read_goal(Lexer::new(source.text, start), limits, document, placeholder::unknown)
            .map_err(unreadable)?;
    ask_for_expression(&mut document.certificate.terms, &mut goal);
    Ok((document, goal))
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
    }
}
