//! The part at which a run by equations has stopped, and how to move it to the outside.

use crate::builtin::afp::{APP, LAM};
use crate::prover::construct::{Construct, untyped};
use crate::prover::equalities::{Normaliser, Scope, parts_of};
use crate::prover::{Proof, Proofs, Proved};
use crate::rule;
use crate::term::Term;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// It has no meaning, by this rule.
    Empty(&'static str),
    /// A variable is called.
    Call,
    Loop,
    /// A declared operator, outside its points.
    Undeclared,
}

pub struct Blocked {
    pub part: Term,
    pub obstacle: Obstacle,
    /// What lies around it, outermost first: an expression, the position to go on at, and the rule
    /// that moves a `let` out of that position.
    around: Vec<(Term, usize, &'static str)>,
}

impl Blocked {
    /// `None` if `e` is a value. Each bound variable must stand for a table.
    pub fn find(normaliser: &Normaliser, scope: Scope, e: Term) -> Option<Blocked> {
        let terms = &normaliser.proofs.terms;
        let is_open = |e: Term| !scope.has_value(terms, e);
        let is_function = |e: Term| !is_open(e) && !e.is_number();
        let (mut part, mut around) = (Some(e).filter(|&e| is_open(e))?, Vec::new());
        let obstacle = loop {
            let (at, rule) = match untyped(terms, part) {
                _ if normaliser.looping.contains(&part) => break Obstacle::Loop,
                Construct::Call { function, .. } if function.is_number() => {
                    break Obstacle::Empty(rule::empty_call);
                }
                Construct::Call { function, .. } if is_open(function) => (0, rule::let_app_left),
                Construct::Call { argument, .. } if is_open(argument) => (1, rule::let_app_right),
                Construct::Call { function, .. } if function.is_variable() => break Obstacle::Call,
                Construct::Call { .. } => break Obstacle::Loop,
                Construct::Operation { left, .. } if is_function(left) => {
                    break Obstacle::Empty(rule::empty_left);
                }
                Construct::Operation { right, .. } if is_function(right) => {
                    break Obstacle::Empty(rule::empty_right);
                }
                Construct::Operation { left, .. } if is_open(left) => (1, rule::let_prim_left),
                Construct::Operation { right, .. } if is_open(right) => (2, rule::let_prim_right),
                Construct::Operation { .. } => break Obstacle::Undeclared,
                Construct::Branch { condition, .. } if is_open(condition) => (0, rule::let_if),
                Construct::Branch { condition, .. } if condition.is_number() => {
                    break Obstacle::Loop;
                }
                Construct::Branch { .. } => break Obstacle::Empty(rule::empty_if),
                _ => break Obstacle::Empty(rule::empty_var),
            };
            around.push((part, at, rule));
            part = terms.node(part)?.args[at];
        };
        Some(Blocked { part, obstacle, around })
    }

    pub fn is_whole(&self) -> bool {
        self.around.is_empty()
    }

    /// Equates the whole with `(λz. rest) part`, where `rest` has `z` in place of the part.
    pub fn hoist(&self, proofs: &mut Proofs, scope: Scope) -> Proved<Proof> {
        let terms = &mut proofs.terms;
        let free = terms.free_variables(self.around.first().map_or(self.part, |it| it.0))?;
        let is_fresh = |number: usize| {
            Some(terms.variable(format!("z{number}").as_bytes()))
                .filter(|&z| !terms.contains(free, z))
        };
        let z = (1..).find_map(is_fresh).expect("there is no end to names");
        let named = |proofs: &mut Proofs, rest: Term| {
            let function = proofs.terms.make(&LAM, &[z, rest]);
            proofs.terms.make(&APP, &[function, self.part])
        };
        let (mut rest, start) = (z, named(proofs, z));
        let mut equation = proofs.equal(rule::let_intro, [self.part, start], &[])?;
        for &(e, at, rule) in self.around.iter().rev() {
            let mut node = proofs.terms.node(e).expect("what lies around a part is compound");
            let before = parts_of(node).take_while(|&other| other < at);
            let before = before.map(|other| proofs.unchanged(node.args[other]));
            let parts: Vec<Proof> = before.chain([Ok(equation)]).collect::<Proved<_>>()?;
            let inside = proofs.congruence(scope, e, &parts)?;
            node.args[at] = rest;
            rest = proofs.terms.make(node.form, &node.args);
            let sides = [proofs.equated(inside).right, named(proofs, rest)];
            let outside = proofs.equal(rule, sides, &[])?;
            equation = proofs.chained(scope, inside, outside)?;
        }
        Ok(equation)
    }
}
