//! A compiler pass that proves itself right. It folds sums of constants, and emits a certificate
//! that its output can replace its input in any program. So the pass need not be trusted.
//!
//! `cargo run --example constant_folding`

use certcheck::{Builder, Error, Numbers, Options, StepHandle, System, TermHandle, Verdict};

#[derive(Clone)]
enum Exp {
    Number(u128),
    Variable(&'static str),
    Lambda(&'static str, Box<Exp>),
    Sum(Box<Exp>, Box<Exp>),
}

fn sum(left: Exp, right: Exp) -> Exp {
    Exp::Sum(left.into(), right.into())
}

fn term(builder: &mut Builder, exp: &Exp) -> TermHandle {
    let (keyword, args) = match exp {
        Exp::Number(n) => return builder.number(n),
        Exp::Variable(x) => return builder.variable(x),
        Exp::Lambda(x, body) => ("lam", [builder.variable(x), term(builder, body)]),
        Exp::Sum(left, right) => ("+", [term(builder, left), term(builder, right)]),
    };
    builder.term(keyword, &args)
}

/// The folded expression, and the step which says that it has the same denotation.
fn fold(builder: &mut Builder, exp: &Exp) -> Result<(Exp, StepHandle), Error> {
    let (folded, rule, premises) = match exp {
        Exp::Number(_) | Exp::Variable(_) => (exp.clone(), "denot_refl", vec![]),
        Exp::Lambda(x, body) => {
            let (body, step) = fold(builder, body)?;
            (Exp::Lambda(x, body.into()), "e_lam_cong", vec![step])
        }
        Exp::Sum(left, right) => {
            let ((left, first), (right, second)) = (fold(builder, left)?, fold(builder, right)?);
            match (left, right) {
                (Exp::Number(a), Exp::Number(b)) => {
                    (Exp::Number(a.wrapping_add(b)), "eval_prim", vec![first, second])
                }
                (left, right) => (sum(left, right), "e_prim_cong", vec![first, second]),
            }
        }
    };
    let sides = [term(builder, exp), term(builder, &folded)];
    Ok((folded, builder.step("denot_eq", &sides, rule, &premises)?))
}

fn compile(program: &Exp) -> Result<Verdict, Error> {
    let mut builder = Builder::new(System::default(), Numbers::Nat);
    let (folded, equality) = fold(&mut builder, program)?;
    let sides = [term(&mut builder, program), term(&mut builder, &folded)];
    let last = builder.step("ctx_equiv", &sides, "denot_sound_wrt_ctx_equiv", &[equality])?;
    builder.theorem("folded", last)?;

    let certificate = builder.finish(&Options::default())?;
    let report = certificate.report();
    report.theorems().iter().for_each(|theorem| println!("proved: {}", theorem.statement()));
    report.errors().iter().for_each(|problem| println!("miscompiled: {problem}"));
    Ok(report.verdict())
}

fn main() -> Result<(), Error> {
    let body = sum(Exp::Variable("x"), sum(Exp::Number(2), Exp::Number(3)));
    assert_eq!(compile(&Exp::Lambda("x", body.into()))?, Verdict::Valid);
    // The pass has a bug: its addition wraps round. The kernel's does not.
    assert_eq!(compile(&sum(Exp::Number(u128::MAX), Exp::Number(1)))?, Verdict::Invalid);
    Ok(())
}
