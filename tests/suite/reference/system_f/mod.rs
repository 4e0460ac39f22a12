//! System `system-f`, written from `docs/reference/system-f.md` and the AFP theory `SystemF`.

pub(super) mod denotation;
mod grammar;
mod indices;
pub(super) mod typing;

use super::arithmetic::Arithmetic;
use super::grammar::{Scope, System};
use super::term::{Node, Term};
use super::tree;

/// The names that no operator may have in this system.
pub const TERM_FORMS: [&str; 16] = [
    "lam", "app", "if", "fix", "abs", "inst", "int", "->", "forall", "table", "union", "thunk",
    "wrong", "env", "bind", "tybind",
];

/// The text of `[0 ↦ argument]body`.
pub fn instantiated(body: &str, argument: &str) -> String {
    spell(&indices::subst(0, &read("ty", argument), &read("ty", body)))
}

/// The text of the type that the context gives `x`.
pub fn looked_up(context: &str, x: &str) -> Option<String> {
    indices::lookup(&read("tyenv", context), x).as_ref().map(spell)
}

fn read(sort: &str, text: &str) -> Term {
    let arithmetic = Arithmetic { has_negatives: false, declared: Default::default() };
    let scope = Scope { system: System::F, arithmetic, defs: Default::default() };
    tree::parse(text).and_then(|tree| scope.term(sort, &tree)).expect("a term of this sort")
}

fn spell(ty: &Term) -> String {
    match ty.node() {
        Node::IntType => "int".to_owned(),
        Node::Index(index) => index.to_string(),
        Node::Arrow(a, b) => format!("(-> {} {})", spell(a), spell(b)),
        Node::Forall(a) => format!("(forall {})", spell(a)),
        _ => unreachable!("only types are spelt"),
    }
}
