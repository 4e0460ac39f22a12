//! The post's lemmas on typing.

use super::environments::{agree_on, changes_from, equivalent};
use crate::conditions::condition;
use crate::term::syntax::{EXP, TY, TYENV};
use crate::term::{Form, Shape, Sort};
use crate::{Condition, Test, Theory};

static EQUIVALENT: Condition = equivalent(&[&TYENV, &TYENV]);
static AGREE_ON: Condition = agree_on(&[&EXP, &TYENV, &TYENV]);

static TYPE_PAIR: Sort = Sort::new("pair");
static TYPE_PAIRS: Sort = Sort::new("pairs");
static PAIR: Form = Form::new("", &[&TY, &TY], &TYPE_PAIR, "9({0}, {1})").shaped(Shape::Tuple);
static PAIRS: Form = Form::new("pairs", &[&TYPE_PAIR], &TYPE_PAIRS, "").shaped(Shape::Set);

/// Each new type with the old one that it replaces. Undefined if a variable is no longer bound.
static RETYPES: Condition = condition(
    "retypes",
    &[&TYENV, &TYENV, &TYPE_PAIRS],
    "0{1:9} binds all that {0:9} does, with the changes (new, old) in {2}",
    Test::Function(|terms, a| {
        let rebound = changes_from(terms, a[0], a[1])?
            .into_iter()
            .filter_map(|(_, old, new)| Some((new, old?)));
        let pairs: Option<_> =
            rebound.map(|(new, old)| Some(terms.make(&PAIR, &[new?, old]))).collect();
        Ok(pairs.map(|pairs| terms.collection(&PAIRS, pairs)))
    }),
);

pub static TYPING: Theory = Theory {
    title: "Lemmas on typing",
    source: "The post's Environment Strengthening, Environment Lowering, Equivalent Environments, Reverse Single-Step and Reverse Multi-Step; not in the AFP.",
    conditions: &[&AGREE_ON, &EQUIVALENT, &RETYPES],
    inner_forms: &[&PAIR, &PAIRS],
    rules: "
    wt_strengthen:          wt G e A                        ⊢ wt G' e A  if agree_on e G G';
    wt_lower:               wt G e A, subtype B' B
                            for pairs (B' B) in t           ⊢ wt G' e A  if retypes G G' t;
    wt_env_equiv:           wt G e A                        ⊢ wt G' e A  if equivalent G G';
    wt_reverse_step:        reduce e e', wt (env) e' A      ⊢ wt (env) e A;
    wt_reverse_multi_step:  multi_step e e', wt (env) e' A  ⊢ wt (env) e A;",
    ..Theory::LEMMAS
};
