//! Names the cause of a failure when a step or a `$` was left out, or a list was written backwards.

use foldhash::HashSet;

use super::hints::Hint;
use super::step_errors::FailedStep;
use super::{Explainer, Repair};
use crate::builtin::afp::sort::EXP;
use crate::builtin::afp::{
    AND, ARROW, DENOT_EQ, DENOT_EQ_ON, FSUBTYPE, MULTI_STEP, REDUCE, SUBTYPE, TOP, WT,
};
use crate::format::{as_written, printable_name};
use crate::kernel::{Judgment, RuleError};
use crate::term::{Shape, Term};

/// In bytes. A longer variable is not looked up among the `def`s.
const MAX_NAME: usize = 240;
const END_WITH_NIL: &str = "a `multi_step` is a chain of `ms_cons`, each with one `reduce` and the \
                            rest, and the last rest is `(multi_step e e)` by `ms_nil`";

impl Explainer<'_> {
    /// The step that leads from what was `found` to what is `expected`, if one is known to.
    pub fn bridge_hint(&self, expected: &Judgment, found: &Judgment) -> Option<String> {
        let is = |wanted, given| expected.form == wanted && found.form == given;
        let are_functions = !found.args().iter().any(|side| side.is_number());
        if is(&SUBTYPE, &FSUBTYPE) {
            Some("a `sub_funty` step turns this `fsubtype` into a `subtype`".to_owned())
        } else if is(&FSUBTYPE, &SUBTYPE) && are_functions {
            let advice = "between function types, state this as `fsubtype`; where a `subtype` is \
                          needed, a `sub_funty` step gives it";
            Some(advice.to_owned())
        } else if is(&MULTI_STEP, &REDUCE) || is(&REDUCE, &MULTI_STEP) {
            Some(END_WITH_NIL.to_owned())
        } else if is(&DENOT_EQ_ON, &DENOT_EQ) {
            Some("an `on_intro` step turns a `denot_eq` into a `denot_eq_on`".to_owned())
        } else if is(&DENOT_EQ, &DENOT_EQ_ON) {
            let advice = "an `on_elim` step turns a `denot_eq_on` into a `denot_eq`, if its \
                          environment is empty";
            Some(advice.to_owned())
        } else if is(&WT, &WT) && expected.args[..2] == found.args[..2] {
            self.subsumption_hint(found.args[2], expected.args[2])
        } else {
            None
        }
    }

    pub fn count_hint(&self, failed: &FailedStep, error: RuleError) -> Option<String> {
        let is_short = matches!(error, RuleError::PremiseCount { expected: 2, found: 1 });
        let has_one_step = failed.premises.first().is_some_and(|first| first.form == &REDUCE);
        (is_short && has_one_step && failed.conclusion.form == &MULTI_STEP)
            .then(|| END_WITH_NIL.to_owned())
    }

    fn conjuncts(&self, ty: Term) -> HashSet<Term> {
        let terms = &self.document.certificate.terms;
        let (mut seen, mut pending) = (HashSet::default(), vec![ty]);
        while let Some(part) = pending.pop().filter(|_| seen.len() < self.search_limit) {
            if let (true, Some([left, right, _])) = (seen.insert(part), terms.args(part, &AND)) {
                pending.extend([left, right]);
            }
        }
        seen.retain(|&part| terms.args(part, &AND).is_none());
        seen
    }

    /// For an expression that has type `given` and needs type `wanted`.
    pub fn subsumption_hint(&self, given: Term, wanted: Term) -> Option<String> {
        let certificate = &self.document.certificate;
        let has_form = |ty: Term, form| certificate.terms.args(ty, form).is_some();
        let offered = self.conjuncts(given);
        let is_offered =
            |part: &Term| offered.contains(part) || has_form(*part, &TOP) && !given.is_number();

        let may_vary =
            has_form(given, &ARROW) && has_form(wanted, &ARROW) && self.hints().arrows_vary;
        let is_subtype = self.conjuncts(wanted).iter().all(is_offered);
        let claim = || self.judgment(&Judgment::new(&SUBTYPE, &[given, wanted]));
        if is_subtype {
            Some(format!("a `wt_sub` step is missing: it gets this type from {}", claim()))
        } else {
            (may_vary || has_form(given, &AND) && has_form(wanted, &ARROW)).then(|| {
                format!(
                    "types must be equal here; a `wt_sub` step gets from `{}` to a supertype",
                    self.term(given)
                )
            })
        }
    }

    /// A variable that nothing binds, and that has the name of a `def`.
    pub fn dollar_hint(&mut self, judgments: &[Judgment]) -> Option<Hint> {
        let terms = &mut self.document.certificate.terms;
        for judgment in judgments.iter().take(self.search_limit) {
            let env = judgment.args[0];
            let is_env = judgment.form.args[0].name.ends_with("env");
            let sorted = judgment.args().iter().zip(judgment.form.args);
            for (&e, _) in sorted.filter(|(_, sort)| **sort == &EXP) {
                let free = terms.free_variables(e).ok()?;
                for x in Vec::from_iter(terms.elements(free).take(self.search_limit)) {
                    let Some(name) = terms.name(x).filter(|name| name.len() <= MAX_NAME) else {
                        continue;
                    };
                    let name = format!("${name}");
                    let def = self.document.def_names.find(name.as_bytes());
                    let def = def.map(|def| self.document.defs[def]);
                    if def.is_some_and(|(term, sort)| sort == &EXP && term != x)
                        && !(is_env && terms.lookup(env, x).is_some())
                    {
                        let (variable, def) = (self.term(x), self.quoted(&name));
                        let hint = format!(
                            "`{variable}` is read as a variable: the `def` is {def}, with its `$`"
                        );
                        return Some((hint, Some(Repair::Dollar(name))));
                    }
                }
            }
        }
        None
    }

    /// For two environments that have the same bindings in another order.
    pub fn order_hint(&self, expected: Term, found: Term) -> Option<String> {
        let terms = &self.document.certificate.terms;
        let is_environment = |env: Term| {
            let last =
                terms.bindings(env).take(self.search_limit).last().map_or(env, |[.., rest]| rest);
            terms.node(last).is_some_and(|end| matches!(end.form.shape, Shape::Bindings(_)))
        };
        let sorted_bindings = |env: Term| {
            let mut pairs = Vec::from_iter(terms.bindings(env).map(|[x, value, _]| [x, value]));
            pairs.sort_unstable();
            pairs
        };
        let is_reordered = expected != found
            && [expected, found].into_iter().all(is_environment)
            && sorted_bindings(expected) == sorted_bindings(found);
        is_reordered.then(|| {
            let text = as_written(self.document, self.defs(), expected);
            let advice = text.map_or(String::new(), |text| format!(": write `{text}`"));
            self.source.alphabet.text(&format!(
                "in a file the newest binding comes first, although it is printed last{}",
                printable_name(&advice, usize::MAX)
            ))
        })
    }
}
