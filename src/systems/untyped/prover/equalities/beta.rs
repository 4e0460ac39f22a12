//! β for any argument that has a meaning, with the renaming that keeps it from capturing.

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::equations::{Scope, parts_of};
use crate::builtin::afp::{APP, LAM};
use crate::builtin::conditions::lambda::is_value;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

impl Proofs {
    /// Inlines `call`, if it is of a `lam` on a value.
    pub fn beta(&mut self, scope: Scope, call: Term) -> Proved<Option<Proof>> {
        let terms = &mut self.terms;
        let Some([function, v, _]) = terms.args(call, &APP) else { return Ok(None) };
        let Some([x, body, _]) = terms.args(function, &LAM).filter(|_| scope.has_value(terms, v))
        else {
            return Ok(None);
        };
        if let Some(chosen) = self.dispatch(scope, call)? {
            return Ok(Some(chosen));
        }
        let terms = &mut self.terms;
        if is_value(terms, v)? {
            let inlined = terms.subst(body, x, v)?;
            return self.equal(rule::eval_app_lam, [call, inlined], &[]).map(Some);
        }
        let mut renamer = Renamer { proofs: self, scope, x, v, done: HashMap::default() };
        let body = Stack::new().enter(|stk| renamer.rename(stk, body)).finish()?;
        let function = self.congruence(scope, function, &[body])?;
        let renamed = self.congruence(scope, call, &[function])?;
        let (call, body) = (self.equated(renamed).right, self.equated(body).right);
        let inlined = self.terms.subst(body, x, v)?;
        let step = if v.is_variable() {
            self.derive(rule::on_beta_var, &[scope.env, call, inlined], &[])?
        } else {
            self.equal(rule::denot_beta_lam, [call, inlined], &[])?
        };
        self.chained(scope, renamed, step).map(Some)
    }

    /// Drops a call of `λx. x`, whose argument need not be a value.
    pub(super) fn identity(&mut self, scope: Scope, call: Term) -> Proved<Option<Proof>> {
        let is_identity = |f: Term| self.terms.args(f, &LAM).is_some_and(|[x, body, _]| x == body);
        let Some([_, e, _]) = self.terms.args(call, &APP).filter(|args| is_identity(args[0]))
        else {
            return Ok(None);
        };
        let named = self.equal(rule::let_intro, [e, call], &[])?;
        self.reversed(scope, named).map(Some)
    }

    /// The variable of the first of these `lam`s, with as many primes as it takes for all of them to
    /// be renamed to it. It is not free in `other` either.
    pub(super) fn fresh(&mut self, lams: &[Term], other: Term) -> Proved<Term> {
        let terms = &mut self.terms;
        let parts = Vec::from_iter(lams.iter().filter_map(|&lam| terms.args(lam, &LAM)));
        let mut name = terms.name(parts[0][0]).unwrap_or_default().to_owned();
        loop {
            terms.spend(1)?;
            let (y, mut is_taken) = (terms.variable(name.as_bytes()), false);
            for &e in lams.iter().chain([&other]) {
                is_taken |= terms.free_variables(e).map(|free| terms.contains(free, y))?;
            }
            for &[x, body, _] in &parts {
                is_taken = is_taken || terms.captures(body, x, y)?;
            }
            if !is_taken {
                return Ok(y);
            }
            name.push('\'');
        }
    }

    /// Renames the variable of `lam` to a [`Proofs::fresh`] one.
    pub(super) fn alpha(&mut self, lam: Term, y: Term) -> Proved<Proof> {
        let [x, body, _] = self.terms.args(lam, &LAM).expect("only a `lam` has a variable");
        let body = self.terms.subst(body, x, y)?;
        let renamed = self.terms.make(&LAM, &[y, body]);
        self.equal(rule::denot_alpha, [lam, renamed], &[])
    }
}

/// Renames the binders that would capture a variable of `v`, where it is put for `x`.
struct Renamer<'a> {
    proofs: &'a mut Proofs,
    /// Renaming holds in any scope, so this one serves under binders too.
    scope: Scope,
    x: Term,
    v: Term,
    done: HashMap<Term, Proof>,
}

impl Renamer<'_> {
    async fn rename(&mut self, stk: &mut Stk, e: Term) -> Proved<Proof> {
        let terms = &mut self.proofs.terms;
        if let Some(&known) = self.done.get(&e) {
            return Ok(known);
        } else if !terms.captures(e, self.x, self.v)? {
            return self.proofs.unchanged(e);
        }
        let (exposed, binder) = (terms.free_variables(self.v)?, terms.args(e, &LAM));
        let outer = if binder.is_some_and(|[y, ..]| terms.contains(exposed, y)) {
            let y = self.proofs.fresh(&[e], self.v)?;
            self.proofs.alpha(e, y)?
        } else {
            self.proofs.unchanged(e)?
        };
        let (renamed, mut parts) = (self.proofs.equated(outer).right, Vec::new());
        let node = self.proofs.terms.node(renamed).expect("what captures is compound");
        for at in parts_of(node) {
            parts.push(stk.run(|stk| self.rename(stk, node.args[at])).await?);
        }
        let inner = self.proofs.congruence(self.scope, renamed, &parts)?;
        let equation = self.proofs.chained(self.scope, outer, inner)?;
        self.done.insert(e, equation);
        Ok(equation)
    }
}
