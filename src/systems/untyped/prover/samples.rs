//! Expressions for the tests of runs and of contexts, written out or drawn at random.

use fastrand::Rng;

use crate::builtin::AFP;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::format::Limits;
use crate::kernel::{Lemmas, Verdict};
use crate::search::{Proof, Proofs};
use crate::systems::{Fragment, untyped};
use crate::term::{Domain, Term, Terms};

/// With an operator `op` that is declared only at 0 and 0.
pub fn store() -> Proofs {
    let mut terms = Terms::new(Domain::Nat, 0);
    let partial = terms.declare(b"op").unwrap();
    terms.define(partial, [Term::ZERO; 3]);
    Proofs::new(&AFP, terms, 1 << 22)
}

/// `Ω` repeats itself, and `GROWS` never does.
pub fn parse(proofs: &mut Proofs, text: &str) -> Term {
    let text = text.replace('Ω', r"((\x. x x) (\x. x x))");
    let text = text.replace("GROWS", "(let rec f n = f (n + 1) in f 0)");
    let (span, limits) = (0..text.len(), &Limits::default());
    let whole = Fragment {
        text: text.as_bytes(),
        span,
        sort: APP.sort,
        env: Term::NONE,
        bound: &[],
        limits,
    };
    let parsed = untyped::language::fragment(whole, &mut proofs.terms).unwrap();
    parsed.unwrap_or_else(|_| panic!("{text} does not parse"))
}

/// Its free variables are among `scope`. Self-application is common, so that many never end.
pub fn random(rng: &mut Rng, terms: &mut Terms, scope: &[Term], depth: u32) -> Term {
    let x = terms.variable([b"f", b"x", b"y"][rng.usize(..3)]);
    let (inner, kind) = ([scope, &[x]].concat(), rng.u8(..if depth == 0 { 3 } else { 12 }));
    let (leaf, plus, minus) = (rng.choice(scope).copied(), b"+", b"-");
    let operator = terms.operator(if rng.bool() { plus } else { minus }).unwrap();
    let mut part = |terms: &mut Terms, scope: &[Term]| random(rng, terms, scope, depth - 1);
    let (form, parts) = match (kind, leaf) {
        (0 | 1, Some(variable)) => return variable,
        (0..3, _) => return terms.int(rng.i64(0..3)),
        (3 | 4, _) => (&LAM, vec![x, part(terms, &inner)]),
        (5, _) => {
            let body = [x, part(terms, &inner)];
            (&APP, vec![terms.make(&LAM, &body), part(terms, scope)])
        }
        (6, _) => {
            let again = terms.make(&APP, &[x, x]);
            let body = [part(terms, &inner), again, part(terms, &inner)];
            let body = terms.make(&IF, &body);
            (&APP, vec![terms.make(&LAM, &[x, body]); 2])
        }
        (7, Some(function)) => (&APP, vec![function, part(terms, scope)]),
        (7 | 8, _) => (&APP, vec![part(terms, scope), part(terms, scope)]),
        (9, _) => (&IF, vec![part(terms, scope), part(terms, scope), part(terms, scope)]),
        _ => (&PRIM, vec![operator, part(terms, scope), part(terms, scope)]),
    };
    terms.make(form, &parts)
}

#[track_caller]
pub fn assert_valid(proofs: Proofs, roots: &[Proof], what: &str) {
    let findings = proofs.into_certificate(roots).check(Lemmas::Allowed).unwrap();
    assert_eq!(findings.verdict(), Verdict::Valid, "{what}: {findings:?}");
}
