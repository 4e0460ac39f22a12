//! The part at which a run by equations has stopped, and how to move it to the outside.

use crate::builtin::afp::{APP, LAM};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::equalities::{Normaliser, Scope, parts_of};
use crate::term::Term;

/// Going on from a `let` rebuilds this many layers at most, however deep its part lay.
const LAYERS_PER_LET: usize = 8;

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

/// An expression, the position to go on at, and the rule that moves a `let` out of that position.
type Layer = (Term, usize, &'static str);

pub struct Blocked {
    pub part: Term,
    pub obstacle: Obstacle,
    /// What lies around it, outermost first.
    around: Vec<Layer>,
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

    /// Equates the whole with `(λz. rest) part`, where `rest` has `z` in place of the part. The
    /// outer layers of a deep part wait in `let`s of their own.
    pub fn hoist(&self, proofs: &mut Proofs, scope: Scope) -> Proved<Proof> {
        let terms = &mut proofs.terms;
        let free = terms.free_variables(self.around.first().map_or(self.part, |it| it.0))?;
        let is_fresh = |number: usize| {
            Some(terms.variable(format!("z{number}").as_bytes()))
                .filter(|&z| !terms.contains(free, z))
        };
        let z = (1..).find_map(is_fresh).expect("there is no end to names");
        let innermost = |end: usize| self.around.get(end).map_or(self.part, |it| it.0);
        let first = self.around.len().min(LAYERS_PER_LET);
        let mut equation = name_part(proofs, scope, z, &self.around[..first], innermost(first))?;
        for start in (first..self.around.len()).step_by(LAYERS_PER_LET) {
            let end = self.around.len().min(start + LAYERS_PER_LET);
            let inner = name_part(proofs, scope, z, &self.around[start..end], innermost(end))?;
            let so_far = proofs.equated(equation).right;
            let further = move_out(proofs, scope, (so_far, 1, rule::let_app_right), inner)?;
            equation = proofs.chained(scope, equation, further)?;
        }
        Ok(equation)
    }
}

/// Equates `part` in these layers with `(λz. rest) part`, where `rest` is `z` in the same layers.
fn name_part(
    proofs: &mut Proofs,
    scope: Scope,
    z: Term,
    around: &[Layer],
    part: Term,
) -> Proved<Proof> {
    let identity = proofs.terms.make(&LAM, &[z, z]);
    let named = proofs.terms.make(&APP, &[identity, part]);
    let start = proofs.equal(rule::let_intro, [part, named], &[])?;
    around.iter().rev().try_fold(start, |equation, &layer| move_out(proofs, scope, layer, equation))
}

/// From an equation of what is in the layer with a `let`, to one of the whole with a `let`.
fn move_out(
    proofs: &mut Proofs,
    scope: Scope,
    (e, at, rule): Layer,
    equation: Proof,
) -> Proved<Proof> {
    let mut node = proofs.terms.node(e).expect("what lies around a part is compound");
    let before = parts_of(node).take_while(|&other| other < at);
    let before = before.map(|other| proofs.unchanged(node.args[other]));
    let parts: Vec<Proof> = before.chain([Ok(equation)]).collect::<Proved<_>>()?;
    let inside = proofs.congruence(scope, e, &parts)?;
    let (named, terms) = (proofs.equated(equation).right, &mut proofs.terms);
    let [function, part, _] = terms.args(named, &APP).expect("a `let`");
    let [z, rest, _] = terms.args(function, &LAM).expect("a `let`");
    node.args[at] = rest;
    let rest = terms.make(node.form, &node.args);
    let function = terms.make(&LAM, &[z, rest]);
    let named = terms.make(&APP, &[function, part]);
    let outside = proofs.equal(rule, [proofs.equated(inside).right, named], &[])?;
    proofs.chained(scope, inside, outside)
}
