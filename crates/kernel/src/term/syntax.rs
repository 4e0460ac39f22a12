//! The sorts and forms of the untyped calculus.

use super::{Binder, Form, OutOfWork, Shape, Sort, Term, Terms};

pub static VAR: Sort = Sort::new("variable").with_variables();
pub static OP: Sort = Sort::new("operator");
pub static EXP: Sort = Sort::new("exp").abbreviated("e").with_numbers().with_variables();
pub static TY: Sort = Sort::new("ty").abbreviated("T").with_numbers();
pub static VAL: Sort = Sort::new("val").abbreviated("t").with_numbers();
pub static PAIR: Sort = Sort::new("entry");
pub static BVAL: Sort = Sort::new("bval").abbreviated("w").with_numbers();
pub static TYENV: Sort = Sort::new("tyenv").abbreviated("G");
pub static ENV: Sort = Sort::new("env").abbreviated("R");
pub static BENV: Sort = Sort::new("benv").abbreviated("R");

pub static LAM: Form =
    Form::new("lam", &[&VAR, &EXP], &EXP, "1λ{0}. {1}").binding(Binder { variable: 0, scope: 1 });
pub static APP: Form = Form::new("app", &[&EXP, &EXP], &EXP, "8{0:8} {1:9}");
pub static PRIM: Form = Form::new("OP", &[&OP, &EXP, &EXP], &EXP, "").shaped(Shape::Operation);
pub static IF: Form = Form::new("if", &[&EXP, &EXP, &EXP], &EXP, "1if {0} then {1} else {2}");

pub static TOP: Form = Form::new("top", &[], &TY, "9⊤");
pub static ARROW: Form = Form::new("->", &[&TY, &TY], &TY, "2{0:4} → {1:2}");
pub static AND: Form = Form::new("and", &[&TY, &TY], &TY, "3{0:4} ∧ {1:4}");

pub static TABLE: Form = Form::new("table", &[&PAIR], &VAL, "").shaped(Shape::Set);
pub static ENTRY: Form = Form::new("", &[&VAL, &VAL], &PAIR, "9({0}, {1})").shaped(Shape::Tuple);
pub static CLOSURE: Form = Form::new("closure", &[&VAR, &EXP, &BENV], &BVAL, "9⟨λ{0}. {1}, {2:9}⟩");

pub static BIND_TY: Form = Form::new("bind", &[&VAR, &TY, &TYENV], &TYENV, "0{2}, {0}:{1:4}");
pub static BIND_VAL: Form = Form::new("bind", &[&VAR, &VAL, &ENV], &ENV, "0{2}, {0}:={1}");
pub static BIND_BVAL: Form = Form::new("bind", &[&VAR, &BVAL, &BENV], &BENV, "0{2}, {0}:={1}");
pub static NO_TYS: Form = empty_environment(&BIND_TY, &TYENV);
pub static NO_VALS: Form = empty_environment(&BIND_VAL, &ENV);
pub static NO_BVALS: Form = empty_environment(&BIND_BVAL, &BENV);

pub const fn empty_environment(bind: &'static Form, sort: &'static Sort) -> Form {
    Form::new("env", &[], sort, "9∅").shaped(Shape::Bindings(bind))
}

pub static FORMS: &[&Form] = &[
    &LAM, &APP, &PRIM, &IF, &TOP, &ARROW, &AND, &TABLE, &ENTRY, &CLOSURE, &BIND_TY, &BIND_VAL,
    &BIND_BVAL, &NO_TYS, &NO_VALS, &NO_BVALS,
];

impl Terms {
    /// Whether `e` is a number or a closed `lam`.
    pub fn is_value(&mut self, e: Term) -> Result<bool, OutOfWork> {
        Ok(e.is_number() || self.args(e, &LAM).is_some() && self.free_variables(e)? == Term::NONE)
    }
}
