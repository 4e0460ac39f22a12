//! Explains the side conditions of the lemmas on open terms, on outcomes and on negations.

use crate::builtin::afp::{IF, LAM, PRIM};
use crate::builtin::conditions::lambda::is_value;
use crate::report::{Account, BrokenCondition, Explainer, codes};
use crate::rule;
use crate::term::Term;

/// A message, and perhaps a hint.
type Cause = (String, Option<&'static str>);

pub fn lemma_condition(explainer: &mut Explainer, broken: BrokenCondition) -> Option<Account> {
    let BrokenCondition { rule, keyword, args: [first, second, third, ..], computed } = broken;
    let (message, hint) = match keyword {
        "closed" => explainer.open_expression(rule.name, first)?,
        "unfinished" => explainer.finished_run(first),
        "no_redex" => explainer.redex(first),
        "not_free" => explainer.free_variable(rule.name, first, second),
        "uncaptured" => explainer.capture(first, second, third)?,
        "not_below" => explainer.order_holds(first, second),
        "unbound" => explainer.bound_variable(first, second)?,
        "function" => explainer.no_function(first, second),
        "empty" => (explainer.other_element("`top` is the empty table", first), None),
        "singleton" | "unites" => {
            let (ty, found) =
                if keyword == "unites" { ("intersection", third) } else { ("arrow", second) };
            let truth = format!("this {ty} is {}", explainer.term(computed?));
            (explainer.other_element(&truth, found), None)
        }
        _ => return None,
    };
    Some((&codes::SIDE_CONDITION, message, hint.map(str::to_owned)))
}

impl Explainer<'_> {
    fn open_expression(&mut self, rule: &str, e: Term) -> Option<Cause> {
        let free = self.free_variables_are(e)?;
        let hint = match rule {
            rule::observe_nats | rule::observe_lam | rule::observe_empty => {
                "only closed programs are observed; `context_lam` lets the context bind a variable"
            }
            rule::denot_both_empty | rule::empty_closed => {
                "`denot_empty` says nothing of an environment that binds a free variable"
            }
            _ => {
                "for an open expression, `denot_empty` can come only from `empty_in`, by `empty_elim`"
            }
        };
        let e = self.term(e);
        Some((format!("`{rule}` needs a closed expression, but {free} free in `{e}`"), Some(hint)))
    }

    fn finished_run(&mut self, e: Term) -> Cause {
        let is_open = is_value(&mut self.document.certificate.terms, e) == Ok(false);
        let kind = if e.is_number() { "number" } else { "function" };
        (
            format!("nothing goes wrong: the run ends in the {kind} `{}`", self.term(e)),
            is_open.then_some("a run may end in any `lam`, even in one that has a free variable"),
        )
    }

    fn redex(&self, e: Term) -> Cause {
        let terms = &self.document.certificate.terms;
        let (rule, reason, hint) = if let Some([operator, ..]) = terms.args(e, &PRIM) {
            let hint = operator.is_declared_operator().then_some(
                "a declared operator always reduces: outside its listed points the result is \
                 unknown, but there is one",
            );
            (rule::delta, "both operands are numbers", hint)
        } else if let Some([condition, ..]) = terms.args(e, &IF) {
            let rule = if condition == Term::ZERO { rule::if_zero } else { rule::if_nz };
            (rule, "the condition is a number", None)
        } else {
            (rule::beta, "a `lam` is applied to a value", None)
        };
        (format!("`{}` is not stuck: {reason}, so it is a redex of `{rule}`", self.term(e)), hint)
    }

    fn free_variable(&self, rule: &str, x: Term, e: Term) -> Cause {
        let (binder, hint) = match rule {
            rule::denot_alpha => ("the renamed binder", "choose a name that is not free there"),
            _ => ("the `lam` that moves out", "rename its variable first, with `denot_alpha`"),
        };
        let (x, e) = (self.term(x), self.term(e));
        (format!("`{x}` is free in `{e}`, so {binder} would capture it"), Some(hint))
    }

    fn capture(&mut self, e: Term, x: Term, v: Term) -> Option<Cause> {
        let [binder, variable] = self.capturing_lam(e, x, v)?;
        let [x, v, binder, variable] = [x, v, binder, variable].map(|term| self.term(term));
        Some((
            format!("substituting `{v}` for `{x}` lets `{binder}` capture `{variable}`"),
            Some("substitution never renames: first rename that `lam`, with `denot_alpha`"),
        ))
    }

    /// A `lam` in `e` under which `x` is free, and the free variable of `v` that it binds.
    fn capturing_lam(&mut self, mut e: Term, x: Term, v: Term) -> Option<[Term; 2]> {
        let terms = &mut self.document.certificate.terms;
        let exposed = terms.free_variables(v).ok()?;
        for _ in 0..self.search_limit {
            let node = terms.node(e)?;
            if node.form == &LAM && terms.contains(exposed, node.args[0]) {
                return Some([e, node.args[0]]);
            }
            e = node.args.into_iter().find(|&part| terms.captures(part, x, v) == Ok(true))?;
        }
        None
    }

    fn order_holds(&self, lower: Term, upper: Term) -> Cause {
        let (shown, above) = (self.term(lower), self.term(upper));
        let message = if lower == upper {
            format!("both sides are {shown}, and an element is below itself")
        } else {
            format!("{shown} is below {above}, which has each of its entries")
        };
        (message, None)
    }

    fn bound_variable(&mut self, env: Term, x: Term) -> Option<Cause> {
        let bound = self.document.certificate.terms.lookup(env, x)?;
        let (x, bound) = (self.term(x), self.term(bound));
        Some((format!("`{x}` has a meaning: the environment binds it to `{bound}`"), None))
    }

    fn no_function(&mut self, env: Term, e: Term) -> Cause {
        let shown = self.term(e);
        if e.is_number() {
            return (format!("`{shown}` is a number, not a function"), None);
        } else if !e.is_variable() {
            return (format!("`{shown}` is neither a `lam` nor a variable"), None);
        }
        let Some(number) = self.document.certificate.terms.lookup(env, e) else {
            return (format!("`{shown}` has no table: the environment does not bind it"), None);
        };
        let bindings = self.document.certificate.terms.bindings(env);
        let hides_a_table =
            bindings.take(self.search_limit).any(|[x, bound, _]| x == e && !bound.is_number());
        (
            format!("`{shown}` is bound to the number `{}`, not to a table", self.term(number)),
            hides_a_table
                .then_some("its table is shadowed: the first binding in the file's list wins"),
        )
    }

    fn other_element(&self, truth: &str, found: Term) -> String {
        format!("the element of {truth}, not {}", self.term(found))
    }
}
