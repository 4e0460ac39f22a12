//! β for a function that picks one of many branches by its argument, as that of `let rec … and` does.
//!
//! Substituting copies every test, so to call it once for each branch would be quadratic. Here the
//! argument goes only down the way that is taken.

use super::equations::Scope;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::{Term, Terms};

/// A branch with fewer tests is cheaper to copy than to go round.
const MANY_TESTS: usize = 8;

impl Proofs {
    /// Inlines `call` and decides its first tests, if that leaves many others uncopied.
    pub(super) fn dispatch(&mut self, scope: Scope, call: Term) -> Proved<Option<Proof>> {
        let Some(mut equation) = self.past_a_test(scope, call)? else { return Ok(None) };
        while let Some(next) = self.past_a_test(scope, self.equated(equation).right)? {
            equation = self.chained(scope, equation, next)?;
        }
        let last = self.beta(scope, self.equated(equation).right)?;
        self.chained(scope, equation, last.expect("a `lam` is called on a number")).map(Some)
    }

    /// `(λx. if test then a else b) n` equals `(λx. a) n` or `(λx. b) n`.
    fn past_a_test(&mut self, scope: Scope, call: Term) -> Proved<Option<Proof>> {
        let terms = &mut self.terms;
        let Some([function, n, _]) = terms.args(call, &APP).filter(|args| args[1].is_number())
        else {
            return Ok(None);
        };
        let Some([x, body, _]) = terms.args(function, &LAM) else { return Ok(None) };
        let Some([test, nonzero, zero]) = terms.args(body, &IF) else { return Ok(None) };
        let Some([operator, left, right]) = terms.args(test, &PRIM) else { return Ok(None) };
        let [left, right] = [left, right].map(|operand| if operand == x { n } else { operand });
        let Some(outcome) = terms.apply(operator, left, right)? else { return Ok(None) };
        if !has_many_tests(terms, if outcome == Term::ZERO { nonzero } else { zero }) {
            return Ok(None);
        }
        let delayed = self.delay_branches(function)?;
        let called = self.congruence(scope, call, &[delayed])?;
        let [_, body, _] = self.terms.args(self.equated(delayed).right, &LAM).expect("a `lam`");
        let inlined = self.terms.subst(body, x, n)?;
        let entered = self.equal(rule::eval_app_lam, [self.equated(called).right, inlined], &[])?;
        let operands = [self.unchanged(left)?, self.unchanged(right)?];
        let test = self.terms.make(&PRIM, &[operator, left, right]);
        let decided = self.equal(rule::eval_prim, [test, outcome], &operands)?;
        let chosen = self.fold(scope, inlined, &[decided])?.expect("the test is a number");
        let entered = self.chained(scope, called, entered)?;
        self.chained(scope, entered, chosen).map(Some)
    }

    /// `λx. if test then a else b` equals `λx. if test then (λx. a) x else (λx. b) x`.
    fn delay_branches(&mut self, function: Term) -> Proved<Proof> {
        let outer = Scope::around(&mut self.terms, function)?;
        let [x, body, _] = self.terms.args(function, &LAM).expect("it was matched");
        let [test, nonzero, zero] = self.terms.args(body, &IF).expect("it was matched");
        let (inner, mut parts) = (outer.binding(&mut self.terms, x)?, vec![self.unchanged(test)?]);
        for branch in [nonzero, zero] {
            let delayed = self.terms.make(&LAM, &[x, branch]);
            let call = self.terms.make(&APP, &[delayed, x]);
            let inlined = self.derive(rule::on_beta_var, &[inner.env, call, branch], &[])?;
            parts.push(self.reversed(inner, inlined)?);
        }
        let body = self.congruence(inner, body, &parts)?;
        let equation = self.congruence(outer, function, &[body])?;
        self.in_general(equation)
    }
}

fn has_many_tests(terms: &Terms, e: Term) -> bool {
    let mut pending = vec![e];
    let tests = std::iter::from_fn(|| {
        let [_, nonzero, zero] =
            std::iter::from_fn(|| pending.pop()).find_map(|e| terms.args(e, &IF))?;
        pending.extend([nonzero, zero]);
        Some(())
    });
    tests.take(MANY_TESTS).count() == MANY_TESTS
}
