//! Names the cause of a failure when it is a known confusion. Nothing here affects a verdict.

use super::difference::stray_element;
use super::step_errors::FailedStep;
use super::{Explainer, Repair};
use crate::builtin::SYSTEMS;
use crate::builtin::afp::{AND, FSUBTYPE, SUBTYPE};
use crate::format::closest;
use crate::kernel::library::environments::changes;
use crate::kernel::{Bindings, Judgment, Rule, RuleError};
use crate::term::{Domain, Shape, Term};

/// A sentence, and the change that it describes if that is definite.
pub type Hint = (String, Option<Repair>);

/// Every order of `0..count`.
fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, next| {
        let insert = |order: &Vec<usize>, at: usize| [&order[..at], &[next], &order[at..]].concat();
        shorter.iter().flat_map(|order| (0..=next).map(move |at| insert(order, at))).collect()
    })
}

impl Explainer<'_> {
    fn accepts(
        &mut self,
        rule: &'static Rule,
        premises: &[Judgment],
        conclusion: &Judgment,
    ) -> bool {
        let mut bindings = Bindings::EMPTY;
        bindings.check(&mut self.document.certificate.terms, rule, premises, conclusion).is_ok()
    }

    /// A small change that would make the step right.
    pub fn near_miss_hint(&mut self, failed: &FailedStep, error: RuleError) -> Option<Hint> {
        // Matching alone, which tries the changes, does not mind a wildcard.
        (error != RuleError::Wildcard).then_some(())?;
        let (rule, conclusion) = (failed.rule, &failed.conclusion);
        let (system, given) = (self.document.certificate.system, &failed.premises);
        for order in if given.len() <= 4 { orders(given.len()) } else { Vec::new() } {
            if self.accepts(rule, &Vec::from_iter(order.iter().map(|&at| given[at])), conclusion) {
                let names: Vec<String> =
                    order.iter().map(|&at| self.step_name(failed.premise_ids[at])).collect();
                let hint =
                    format!("the premises are swapped: the right order is {}", names.join(" "));
                return Some((hint, Some(Repair::Order(order))));
            }
        }
        // In `afp`, another system's rule for `subtype` is usually its own for `fsubtype`.
        let is_for_functions = rule.concludes() == &FSUBTYPE
            && conclusion.form == &SUBTYPE
            && !conclusion.args().iter().any(|side| side.is_number())
            && !matches!(error, RuleError::PremiseCount { .. });
        let may_be_foreign = system.file.is_none() && !is_for_functions;
        for other in SYSTEMS.iter().filter(|other| other.name != system.name && may_be_foreign) {
            let Some(namesake) = other.rule(rule.name) else { continue };
            let has_its_count = matches!(error, RuleError::PremiseCount { found, .. } if found == namesake.premises.len());
            if has_its_count || self.accepts(namesake, given, conclusion) {
                let hint = format!(
                    "this looks like `{}` of system `{}`; this file's system is `{}`",
                    rule.name, other.name, system.name
                );
                return Some((hint, None));
            }
        }
        let mut peers =
            system.rules.iter().filter(|other| rule.theory.is_lemmas || !other.theory.is_lemmas);
        let other = peers.find(|&other| self.accepts(other, given, conclusion))?;
        Some((
            format!("the step is right with the rule `{}`", other.name),
            Some(Repair::Rule(other.name)),
        ))
    }

    /// Why two terms that look alike are not equal.
    pub fn equality_hint(&self, expected: Term, found: Term) -> Option<String> {
        let terms = &self.document.certificate.terms;
        if let (Some(expected), Some(found)) = (terms.name(expected), terms.name(found)) {
            let short = expected.len().max(found.len()) <= self.search_limit;
            return (short && expected.to_lowercase() == found.to_lowercase())
                .then(|| "letter case matters".to_owned());
        }
        let (expected, found) = (terms.node(expected)?, terms.node(found)?);
        let hint = if expected.form == found.form && expected.form.binds.is_some() {
            "terms are compared without renaming: bound variables must have the same name"
        } else if expected.form == &AND && found.form == &AND {
            "`and` is not reordered: that takes a subtyping step"
        } else if expected.form.keyword == "bind"
            || matches!(expected.form.shape, Shape::Bindings(_))
        {
            "environments must be equal as lists: no binding is added, dropped or moved"
        } else {
            return None;
        };
        Some(hint.to_owned())
    }

    pub fn condition_hint(&mut self, condition: &str, args: &[Term; 6]) -> Option<String> {
        match condition {
            "lookup" => self.lookup_hint(args[0], args[1], args[2]),
            "computes" => self.arithmetic_hint(args[0], args[1], args[2]).map(str::to_owned),
            "equivalent" | "below" | "retypes" => {
                self.environment_hint(condition, None, args[0], args[1])
            }
            "agree_on" | "below_on" => {
                self.environment_hint(condition, Some(args[0]), args[1], args[2])
            }
            "value" => self.value_hint(args[0]),
            "member" => self.membership_hint(args[0]),
            "subset" => {
                let terms = &self.document.certificate.terms;
                self.membership_hint(stray_element(terms, args[0], args[1], self.search_limit)?)
            }
            _ => None,
        }
    }

    /// A number is plainly absent, but something compound may look as if it were covered.
    fn membership_hint(&self, absent: Term) -> Option<String> {
        let noun = self.document.certificate.terms.node(absent)?.form.sort.name;
        Some(format!("only an equal {noun} counts: a smaller or larger one does not"))
    }

    /// A variable, free in `e` if that is given, at which two environments break the condition.
    fn environment_hint(
        &mut self,
        condition: &str,
        e: Option<Term>,
        old: Term,
        new: Term,
    ) -> Option<String> {
        let terms = &mut self.document.certificate.terms;
        let free = e.map(|e| terms.free_variables(e)).transpose().ok()?;
        let (x, before, after) =
            changes(terms, old, new).ok()?.into_iter().find(|&(x, before, after)| {
                let is_allowed = match (condition, before, after) {
                    ("equivalent" | "agree_on", ..) | (_, Some(_), None) => false,
                    ("below" | "below_on", Some(before), Some(after)) => {
                        terms.is_part_of(before, after) == Ok(true)
                    }
                    _ => true,
                };
                !is_allowed && free.is_none_or(|free| terms.contains(free, x))
            })?;
        let [before, after] = [before, after]
            .map(|it| it.map_or("unbound".to_owned(), |it| format!("`{}`", self.term(it))));
        Some(format!(
            "`{}` is {before} in the first environment and {after} in the second",
            self.term(x)
        ))
    }

    fn lookup_hint(&mut self, env: Term, x: Term, claimed: Term) -> Option<String> {
        let is_bound = self.document.certificate.terms.lookup(env, x).is_some();
        let terms = &self.document.certificate.terms;
        let bindings = || terms.bindings(env).take(self.search_limit);
        if bindings().any(|[name, value, _]| name == x && value == claimed) {
            return Some(
                "that binding is shadowed: the first one in the file's list wins".to_owned(),
            );
        } else if is_bound {
            return None;
        }
        self.spelling_hint(x, bindings().map(|[name, ..]| name))
    }

    /// Suggests the one of the `bound` variables that `x` is most likely a slip for.
    pub fn spelling_hint(&self, x: Term, bound: impl Iterator<Item = Term>) -> Option<String> {
        let (terms, bound) = (&self.document.certificate.terms, Vec::from_iter(bound));
        let meant = closest(terms.name(x)?, bound.iter().filter_map(|&it| terms.name(it)))?;
        let meant = bound.iter().find(|&&it| terms.name(it) == Some(meant))?;
        Some(format!("did you mean `{}`?", self.term(*meant)))
    }

    fn arithmetic_hint(&self, operator: Term, left: Term, right: Term) -> Option<&'static str> {
        let terms = &self.document.certificate.terms;
        let (a, b, zero) = (terms.value(left)?, terms.value(right)?, terms.value(Term::ZERO)?);
        Some(match (operator.built_in_name()?, terms.domain) {
            ("-", Domain::Nat) if a < b => {
                "the numbers of this file are `nat`, where subtraction stops at 0"
            }
            ("-", Domain::Int) if a < b => {
                "the numbers of this file are `int`; only under `nat` does subtraction stop at 0"
            }
            ("div" | "mod", _) if b == zero => "as in Isabelle/HOL, n div 0 = 0 and n mod 0 = n",
            ("div" | "mod", _) if a < zero || b < zero => {
                "`div` rounds down, and `mod` has the sign of the divisor"
            }
            ("=" | "<" | "<=", _) => "a comparison gives 1 if it holds and 0 if not",
            _ => return None,
        })
    }

    fn value_hint(&mut self, e: Term) -> Option<String> {
        let terms = &mut self.document.certificate.terms;
        if terms.node(e).is_none_or(|node| node.form.keyword != "lam") {
            return Some(
                "a value is a number or a `lam` with no free variable; reduce this first"
                    .to_owned(),
            );
        }
        let free = self.free_variables_are(e)?;
        Some(format!(
            "{free} free in it, and substitution never renames, so a value must be closed"
        ))
    }
}
