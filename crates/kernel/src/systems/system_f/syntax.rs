//! The sorts and forms that System F adds to the untyped calculus, or has in place of its own.

use crate::term::syntax::{
    APP, BIND_VAL, ENTRY, EXP, IF, NO_VALS, PRIM, TABLE, VAL, VAR, empty_environment,
};
use crate::term::{Binder, Form, Sort};

/// A number here is a type variable, as its de Bruijn index.
pub static TY: Sort = Sort::new("ty").abbreviated("T").with_naturals();
pub static CONTEXT: Sort = Sort::new("tyenv").abbreviated("G");

pub static INT: Form = Form::new("int", &[], &TY, "9int");
pub static ARROW: Form = Form::new("->", &[&TY, &TY], &TY, "2{0:4} → {1:2}");
pub static FORALL: Form = Form::new("forall", &[&TY], &TY, "3∀{0:3}");

const IN_BODY: Binder = Binder { variable: 0, scope: 2 };
pub static LAM: Form =
    Form::new("lam", &[&VAR, &TY, &EXP], &EXP, "1λ{0}:{1}. {2}").binding(IN_BODY);
pub static FIX: Form =
    Form::new("fix", &[&VAR, &TY, &EXP], &EXP, "1fix {0}:{1}. {2}").binding(IN_BODY);
pub static ABS: Form = Form::new("abs", &[&EXP], &EXP, "1Λ. {0}");
pub static INST: Form = Form::new("inst", &[&EXP, &TY], &EXP, "8{0:8} [{1}]");

pub static THUNK: Form = Form::new("thunk", &[&VAL], &VAL, "9thunk({0})");
pub static WRONG: Form = Form::new("wrong", &[], &VAL, "9wrong");

pub static BIND: Form = Form::new("bind", &[&VAR, &TY, &CONTEXT], &CONTEXT, "0{2}, {0}:{1:4}");
pub static TYBIND: Form = Form::new("tybind", &[&CONTEXT], &CONTEXT, "0{0}, *");
pub static EMPTY: Form = empty_environment(&BIND, &CONTEXT);

pub static FORMS: &[&Form] = &[
    &LAM, &APP, &PRIM, &IF, &FIX, &ABS, &INST, &INT, &ARROW, &FORALL, &TABLE, &ENTRY, &THUNK,
    &WRONG, &BIND, &TYBIND, &EMPTY, &BIND_VAL, &NO_VALS,
];
