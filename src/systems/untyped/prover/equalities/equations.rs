//! Puts equations together. The rules for `denot_eq_on` are used only where they are needed.

use crate::builtin::afp::sort::EXP;
use crate::builtin::afp::{APP, BIND_VAL, DENOT_EQ, IF, LAM, NO_VALS, PRIM, TABLE};
use crate::kernel::Judgment;
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::Sides;
use crate::term::{Form, Node, OutOfWork, Term, Terms};

const CONGRUENCES: [(&Form, [&str; 2]); 4] = [
    (&LAM, [rule::e_lam_cong, rule::on_lam]),
    (&APP, [rule::e_app_cong, rule::on_app]),
    (&PRIM, [rule::e_prim_cong, rule::on_prim]),
    (&IF, [rule::e_if_cong, rule::on_if]),
];

/// Which of a term's free variables are known to be bound.
#[derive(Clone, Copy)]
pub struct Scope {
    /// Binds those to the least table, so that `on_widen` leads to any environment of tables.
    pub env: Term,
    /// The set of the others. With a term, it settles which equations hold.
    pub unbound: Term,
}

impl Scope {
    /// The one in which nothing is bound.
    pub fn around(terms: &mut Terms, e: Term) -> Result<Scope, OutOfWork> {
        Ok(Scope { env: terms.make(&NO_VALS, &[]), unbound: terms.free_variables(e)? })
    }

    pub fn binding(self, terms: &mut Terms, x: Term) -> Result<Scope, OutOfWork> {
        let least = terms.make(&TABLE, &[]);
        let env = terms.make(&BIND_VAL, &[x, least, self.env]);
        Ok(Scope { env, unbound: terms.remove(self.unbound, x)? })
    }

    /// The scope of a node's parts.
    pub fn inside(self, terms: &mut Terms, node: Node) -> Result<Scope, OutOfWork> {
        if node.form == &LAM { self.binding(terms, node.args[0]) } else { Ok(self) }
    }

    /// Whether `e` is a number, a `lam` or a bound variable, which all have a meaning.
    pub fn has_value(self, terms: &Terms, e: Term) -> bool {
        terms.node(e).map_or(!terms.contains(self.unbound, e), |node| node.form == &LAM)
    }
}

/// The positions of a node's subexpressions.
pub fn parts_of(node: Node) -> impl Iterator<Item = usize> {
    (0..node.form.args.len()).filter(move |&at| node.form.args[at] == &EXP)
}

impl Proofs {
    pub fn equated(&self, equation: Proof) -> Sides {
        let judgment = self.judgment(equation);
        let [.., left, right] = *judgment.args() else { unreachable!("an equation has two sides") };
        Sides { left, right }
    }

    fn is_plain(&self, equation: Proof) -> bool {
        self.judgment(equation).form == &DENOT_EQ
    }

    pub fn unchanged(&mut self, e: Term) -> Proved<Proof> {
        self.derive(rule::denot_refl, &[e, e], &[])
    }

    /// A step of `denot_eq`.
    pub fn equal(&mut self, rule: &str, sides: [Term; 2], premises: &[Proof]) -> Proved<Proof> {
        if sides[0] == sides[1] {
            return self.unchanged(sides[0]);
        }
        self.derive_judgment(rule, Judgment::new(&DENOT_EQ, &sides), premises)
    }

    /// The same as a `denot_eq_on` for `env`, which must bind what the equation needs.
    pub fn on(&mut self, env: Term, equation: Proof) -> Proved<Proof> {
        let Sides { left, right } = self.equated(equation);
        let rule = if self.is_plain(equation) { rule::on_intro } else { rule::on_widen };
        self.derive(rule, &[env, left, right], &[equation])
    }

    /// The same as a `denot_eq`, for an equation that needs none of its free variables bound.
    pub fn in_general(&mut self, equation: Proof) -> Proved<Proof> {
        if self.is_plain(equation) {
            return Ok(equation);
        }
        let (Sides { left, right }, empty) =
            (self.equated(equation), self.terms.make(&NO_VALS, &[]));
        let premise = self.on(empty, equation)?;
        self.equal(rule::on_elim, [left, right], &[premise])
    }

    /// A step by the first rule if it can be, and else by the second. `envs` are those of its
    /// conclusion and of its premises.
    fn infer(
        &mut self,
        [plain, scoped]: [&str; 2],
        envs: [Term; 2],
        [left, right]: [Term; 2],
        premises: &[Proof],
    ) -> Proved<Proof> {
        if left == right || premises.iter().all(|&premise| self.is_plain(premise)) {
            return self.equal(plain, [left, right], premises);
        }
        let premises = premises.iter().map(|&premise| self.on(envs[1], premise));
        let premises: Vec<Proof> = premises.collect::<Proved<_>>()?;
        self.derive(scoped, &[envs[0], left, right], &premises)
    }

    pub fn chained(&mut self, scope: Scope, first: Proof, second: Proof) -> Proved<Proof> {
        let (Sides { left, right: middle }, right) =
            (self.equated(first), self.equated(second).right);
        if left == middle || middle == right {
            return Ok(if left == middle { second } else { first });
        }
        let rules = [rule::denot_trans, rule::on_trans];
        self.infer(rules, [scope.env; 2], [left, right], &[first, second])
    }

    pub fn reversed(&mut self, scope: Scope, equation: Proof) -> Proved<Proof> {
        let Sides { left, right } = self.equated(equation);
        self.infer([rule::denot_sym, rule::on_sym], [scope.env; 2], [right, left], &[equation])
    }

    /// Rewrites the first parts of the compound `e`, and leaves any others.
    pub fn congruence(&mut self, scope: Scope, e: Term, parts: &[Proof]) -> Proved<Proof> {
        let mut node = self.terms.node(e).expect("what has parts is compound");
        for (at, &part) in parts_of(node).zip(parts) {
            node.args[at] = self.equated(part).right;
        }
        let (rebuilt, mut premises) = (self.terms.make(node.form, &node.args), parts.to_vec());
        for at in parts_of(node).skip(parts.len()) {
            premises.push(self.unchanged(node.args[at])?);
        }
        let (_, rules) =
            CONGRUENCES.into_iter().find(|it| it.0 == node.form).expect("an expression");
        let inner = scope.inside(&mut self.terms, node)?;
        self.infer(rules, [scope.env, inner.env], [e, rebuilt], &premises)
    }

    /// Computes the operation or picks the branch of `e`, if its first parts have become numbers.
    pub fn fold(&mut self, scope: Scope, e: Term, parts: &[Proof]) -> Proved<Option<Proof>> {
        let operands = Vec::from_iter(parts.iter().map(|&part| self.equated(part).right));
        let (rule, result) = match (self.terms.args(e, &IF), self.terms.args(e, &PRIM), &*operands)
        {
            (Some([.., zero]), _, [Term::ZERO]) => (rule::eval_ifz, Some(zero)),
            (Some([_, nonzero, _]), _, [n]) if n.is_number() => (rule::eval_ifnz, Some(nonzero)),
            (_, Some([operator, ..]), &[left, right]) => {
                (rule::eval_prim, self.operate([operator, left, right])?)
            }
            _ => return Ok(None),
        };
        let Some(result) = result else { return Ok(None) };
        if parts.iter().all(|&part| self.is_plain(part)) {
            return self.equal(rule, [e, result], parts).map(Some);
        }
        let rewritten = self.congruence(scope, e, parts)?;
        let numbers = operands.into_iter().map(|n| self.unchanged(n));
        let numbers: Vec<Proof> = numbers.collect::<Proved<_>>()?;
        let folded = self.equal(rule, [self.equated(rewritten).right, result], &numbers)?;
        self.chained(scope, rewritten, folded).map(Some)
    }
}
