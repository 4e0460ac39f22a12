//! S-expressions to terms and judgments. `None` means malformed.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use super::arithmetic::Arithmetic;
use super::set_models;
use super::term::{Judgment, Node, Term, bind};
use super::tree::Tree;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum System {
    F,
    Afp,
    Intersect,
    Coppo,
    Plotkin,
    Engeler,
}

/// What the header and the items so far have declared.
pub struct Scope {
    pub system: System,
    pub arithmetic: Arithmetic,
    /// The sort and the term of each `$name`.
    pub defs: BTreeMap<String, (String, Term)>,
}

pub fn integer(tree: &Tree) -> Option<BigInt> {
    let text = tree.atom()?;
    let digits = text.strip_prefix('-').unwrap_or(text);
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok())?
}

/// An ID or a NAME.
pub fn name(tree: &Tree) -> Option<String> {
    tree.atom().filter(|text| !text.starts_with('$')).map(str::to_owned)
}

pub fn variable(tree: &Tree) -> Option<String> {
    name(tree).filter(|text| {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        !unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
    })
}

impl Scope {
    pub fn is_set_model(&self) -> bool {
        set_models::SYSTEMS.contains(&self.system)
    }

    pub fn number(&self, tree: &Tree) -> Option<BigInt> {
        integer(tree).filter(|n| self.arithmetic.has_negatives || *n >= BigInt::ZERO)
    }

    pub fn term(&self, sort: &str, tree: &Tree) -> Option<Term> {
        if let Some(reference) = tree.atom().filter(|text| text.starts_with('$')) {
            let (declared, term) = self.defs.get(reference)?;
            return (declared == sort).then(|| term.clone());
        }
        match sort {
            _ if self.system == System::F => self.system_f_term(sort, tree),
            _ if sort != "exp" && self.is_set_model() => set_models::term(self, sort, tree),
            "exp" | "ty" | "val" | "bval" if integer(tree).is_some() => {
                Some(Node::Int(self.number(tree)?).into())
            }
            "exp" => self.expression(tree).map(Term::from),
            "ty" => self.ty(tree).map(Term::from),
            "val" => self.table(tree).map(Term::from),
            "bval" => self.closure(tree).map(Term::from),
            "tyenv" => self.environment(sort, "ty", tree),
            "env" => self.environment(sort, "val", tree),
            "benv" => self.environment(sort, "bval", tree),
            _ => None,
        }
    }

    pub fn expression(&self, tree: &Tree) -> Option<Node> {
        if tree.atom().is_some() {
            return Some(Node::Var(variable(tree)?));
        }
        let exp = |tree| self.term("exp", tree);
        Some(match tree.form()? {
            ("lam", [x, body]) => Node::Lam(variable(x)?, exp(body)?),
            ("app", [a, b]) => Node::App(exp(a)?, exp(b)?),
            ("if", [a, b, c]) => Node::If(exp(a)?, exp(b)?, exp(c)?),
            (op, [a, b]) if self.arithmetic.has_operator(op) => {
                Node::Prim(op.to_owned(), exp(a)?, exp(b)?)
            }
            _ => return None,
        })
    }

    fn ty(&self, tree: &Tree) -> Option<Node> {
        if tree.atom() == Some("top") {
            return Some(Node::Top);
        }
        Some(match tree.form()? {
            ("->", [a, b]) => Node::Arrow(self.term("ty", a)?, self.term("ty", b)?),
            ("and", [a, b]) => Node::And(self.function_in_afp(a)?, self.function_in_afp(b)?),
            _ => return None,
        })
    }

    /// A type where system `afp` wants a function type.
    fn function_in_afp(&self, tree: &Tree) -> Option<Term> {
        self.term("ty", tree).filter(|ty| self.system != System::Afp || !ty.is_int())
    }

    pub fn table(&self, tree: &Tree) -> Option<Node> {
        let mut entries = BTreeSet::new();
        match tree.form()? {
            ("table", pairs) => {
                for pair in pairs {
                    let [input, output] = pair.list()? else { return None };
                    entries.insert((self.term("val", input)?, self.term("val", output)?));
                }
            }
            ("union", parts @ [_, _, ..]) => {
                for part in parts {
                    let part = self.term("val", part)?;
                    let Node::Table(more) = part.node() else { return None };
                    entries.extend(more.iter().cloned());
                }
            }
            _ => return None,
        }
        Some(Node::Table(entries))
    }

    fn closure(&self, tree: &Tree) -> Option<Node> {
        let ("closure", [x, body, env]) = tree.form()? else { return None };
        Some(Node::Closure(variable(x)?, self.term("exp", body)?, self.term("benv", env)?))
    }

    pub fn environment(&self, sort: &str, value_sort: &str, tree: &Tree) -> Option<Term> {
        let extend =
            |x, value, rest| Some(bind(&variable(x)?, &self.term(value_sort, value)?, &rest));
        match tree.form()? {
            ("bind", [x, value, rest]) => extend(x, value, self.term(sort, rest)?),
            ("env", bindings) => bindings.iter().try_rfold(Node::Empty.into(), |rest, binding| {
                let [x, value] = binding.list()? else { return None };
                extend(x, value, rest)
            }),
            _ => None,
        }
    }

    pub fn judgment(&self, tree: &Tree) -> Option<Judgment> {
        use Judgment::*;
        if self.is_set_model() {
            return set_models::judgment(self, tree);
        }
        let [exp, ty, val, bval, tyenv, env, benv] =
            ["exp", "ty", "val", "bval", "tyenv", "env", "benv"]
                .map(|sort| move |tree| self.term(sort, tree));
        let afp = self.system == System::Afp;
        Some(match tree.form()? {
            _ if self.system == System::F => self.system_f_judgment(tree)?,
            ("wt", [g, e, a]) => Wt(tyenv(g)?, exp(e)?, ty(a)?),
            ("subtype", [a, b]) => Subtype(ty(a)?, ty(b)?),
            ("fsubtype", [f, g]) if afp => {
                Fsubtype(self.function_in_afp(f)?, self.function_in_afp(g)?)
            }
            ("val_le", [a, b]) if afp => ValLe(val(a)?, val(b)?),
            ("rel_sem", [r, e, d]) if afp => RelSem(env(r)?, exp(e)?, val(d)?),
            ("reduce", [a, b]) => Reduce(exp(a)?, exp(b)?),
            ("multi_step", [a, b]) => MultiStep(exp(a)?, exp(b)?),
            ("eval", [r, e, w]) => Eval(benv(r)?, exp(e)?, bval(w)?),
            ("rev_subst_wt", [g, y, v, e, a, b]) => {
                RevSubstWt(tyenv(g)?, variable(y)?, exp(v)?, exp(e)?, ty(a)?, ty(b)?)
            }
            ("rev_subst_sem", [r, y, v, e, d, b]) if afp => {
                RevSubstSem(env(r)?, variable(y)?, exp(v)?, exp(e)?, val(d)?, val(b)?)
            }
            ("complete_wt", [e, v, a]) => CompleteWt(exp(e)?, exp(v)?, ty(a)?),
            ("complete_sem", [e, v, d]) if afp => CompleteSem(exp(e)?, exp(v)?, val(d)?),
            ("denot_eq", [a, b]) if afp => DenotEq(exp(a)?, exp(b)?),
            ("ctx_equiv", [a, b]) if afp => CtxEquiv(exp(a)?, exp(b)?),
            ("denot_eq_on", [r, a, b]) if afp => DenotEqOn(env(r)?, exp(a)?, exp(b)?),
            ("stuck", [e]) if afp => Stuck(exp(e)?),
            ("diverge", [e]) if afp => Diverge(exp(e)?),
            ("goes_wrong", [e]) if afp => GoesWrong(exp(e)?),
            ("denot_empty", [e]) if afp => DenotEmpty(exp(e)?),
            ("not_diverge", [e]) if afp => NotDiverge(exp(e)?),
            ("not_goes_wrong", [e]) if afp => NotGoesWrong(exp(e)?),
            ("not_denot_empty", [e]) if afp => NotDenotEmpty(exp(e)?),
            ("not_val_le", [a, b]) if afp => NotValLe(val(a)?, val(b)?),
            ("not_rel_sem", [r, e, d]) if afp => NotRelSem(env(r)?, exp(e)?, val(d)?),
            ("empty_in", [r, e]) if afp => EmptyIn(env(r)?, exp(e)?),
            ("entry_fails", [r, a, b, e, f, d]) if afp => {
                EntryFails(env(r)?, val(a)?, val(b)?, exp(e)?, exp(f)?, val(d)?)
            }
            ("not_subtype", [a, b]) if afp => NotSubtype(ty(a)?, ty(b)?),
            ("not_fsubtype", [f, g]) if afp => {
                NotFsubtype(self.function_in_afp(f)?, self.function_in_afp(g)?)
            }
            ("not_wt", [g, e, a]) if afp => NotWt(tyenv(g)?, exp(e)?, ty(a)?),
            ("eltof", [a, d]) if afp => Eltof(ty(a)?, val(d)?),
            ("eltof_env", [g, r]) if afp => EltofEnv(tyenv(g)?, env(r)?),
            ("not_denot_eq", [a, b]) if afp => NotDenotEq(exp(a)?, exp(b)?),
            ("not_ctx_equiv", [a, b]) if afp => NotCtxEquiv(exp(a)?, exp(b)?),
            _ => return None,
        })
    }
}
