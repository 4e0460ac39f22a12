//! S-expressions to the terms and judgments of System F. `None` means malformed.

use num_bigint::BigInt;

use crate::reference::grammar::{Scope, integer, variable};
use crate::reference::term::{Judgment, Node, Term};
use crate::reference::tree::Tree;

impl Scope {
    pub fn system_f_term(&self, sort: &str, tree: &Tree) -> Option<Term> {
        let [exp, ty, val] = ["exp", "ty", "val"].map(|sort| move |tree| self.term(sort, tree));
        let node = match (sort, tree.atom(), tree.form()) {
            ("exp" | "val", ..) if integer(tree).is_some() => Node::Int(self.number(tree)?),
            ("exp", _, Some(("lam", [x, a, e]))) => Node::TypedLam(variable(x)?, ty(a)?, exp(e)?),
            ("exp", _, Some(("lam", _))) => return None,
            ("exp", _, Some(("fix", [x, a, e]))) => Node::Fix(variable(x)?, ty(a)?, exp(e)?),
            ("exp", _, Some(("abs", [e]))) => Node::Abs(exp(e)?),
            ("exp", _, Some(("inst", [e, a]))) => Node::Inst(exp(e)?, ty(a)?),
            ("exp", ..) => self.expression(tree)?,
            ("ty", Some("int"), _) => Node::IntType,
            ("ty", Some(_), _) => Node::Index(integer(tree).filter(|i| *i >= BigInt::ZERO)?),
            ("ty", _, Some(("->", [a, b]))) => Node::Arrow(ty(a)?, ty(b)?),
            ("ty", _, Some(("forall", [a]))) => Node::Forall(ty(a)?),
            ("val", Some("wrong"), _) => Node::Wrong,
            ("val", _, Some(("thunk", [d]))) => Node::Thunk(val(d)?),
            ("val", ..) => self.table(tree)?,
            ("tyenv", _, Some(("tybind", [rest]))) => Node::TyBind(self.term(sort, rest)?),
            ("tyenv", ..) => return self.environment(sort, "ty", tree),
            ("env", ..) => return self.environment(sort, "val", tree),
            _ => return None,
        };
        Some(node.into())
    }

    pub fn system_f_judgment(&self, tree: &Tree) -> Option<Judgment> {
        let [exp, ty, val, tyenv, env] =
            ["exp", "ty", "val", "tyenv", "env"].map(|sort| move |tree| self.term(sort, tree));
        Some(match tree.form()? {
            ("well_typed", [g, e, a]) => Judgment::Wt(tyenv(g)?, exp(e)?, ty(a)?),
            ("val_le", [a, b]) => Judgment::ValLe(val(a)?, val(b)?),
            ("denotes", [r, e, d]) => Judgment::RelSem(env(r)?, exp(e)?, val(d)?),
            ("iterate", [r, x, e, d]) => Judgment::Iterate(env(r)?, variable(x)?, exp(e)?, val(d)?),
            ("in_type", [d, a]) => Judgment::InType(val(d)?, ty(a)?),
            _ => return None,
        })
    }
}
