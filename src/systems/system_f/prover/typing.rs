//! The typing derivation of a program, which follows its syntax.

use reblessive::{Stack, Stk};

use crate::builtin::afp::{APP, IF};
use crate::builtin::conditions::indices::{instantiate, lookup};
use crate::builtin::system_f::{
    ABS, ARROW, BIND_TY as BIND, FIX, FORALL, INST, INT, LAM, NO_TYS as EMPTY, TYBIND,
};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::term::Term;

const WELL_TYPED: &str = "the parser has found the program well typed";

/// `∅ ⊢ program : A`, for a program that has a type.
pub fn typing(proofs: &mut Proofs, program: Term) -> Proved<Proof> {
    let empty = proofs.terms.make(&EMPTY, &[]);
    Stack::new().enter(|stk| derive(stk, proofs, empty, program)).finish()
}

async fn derive(stk: &mut Stk, proofs: &mut Proofs, context: Term, exp: Term) -> Proved<Proof> {
    let terms = &mut proofs.terms;
    let Some(node) = terms.node(exp) else {
        let (rule, ty) = if exp.is_number() {
            (rule::wtnat, terms.make(&INT, &[]))
        } else {
            (rule::wtvar, lookup(terms, context, exp)?.expect(WELL_TYPED))
        };
        return proofs.derive(rule, &[context, exp, ty], &[]);
    };
    let (form, [first, second, _]) = (node.form, node.args);
    let (inner, parts) = match form {
        _ if form == &LAM || form == &FIX => (terms.make(&BIND, &[first, second, context]), 2..3),
        _ if form == &ABS => (terms.make(&TYBIND, &[context]), 0..1),
        _ if form == &INST => (context, 0..1),
        _ if form == &APP => (context, 0..2),
        _ if form == &IF => (context, 0..3),
        _ => (context, 1..3),
    };
    let mut premises = Vec::new();
    for at in parts {
        premises.push(stk.run(|stk| derive(stk, proofs, inner, node.args[at])).await?);
    }
    let [head, last] = [0, premises.len() - 1].map(|at| proofs.sequent(premises[at]).meaning);
    let terms = &mut proofs.terms;
    let (rule, ty) = match form {
        _ if form == &LAM => (rule::wtlam, terms.make(&ARROW, &[second, head])),
        _ if form == &FIX => (rule::wtfix, head),
        _ if form == &ABS => (rule::wtabs, terms.make(&FORALL, &[head])),
        _ if form == &INST => {
            let [body, ..] = terms.args(head, &FORALL).expect(WELL_TYPED);
            (rule::wtinst, instantiate(terms, body, second)?)
        }
        _ if form == &APP => (rule::wtapp, terms.args(head, &ARROW).expect(WELL_TYPED)[1]),
        _ if form == &IF => (rule::wtif, last),
        _ => (rule::wtprim, last),
    };
    proofs.derive(rule, &[context, exp, ty], &premises)
}
