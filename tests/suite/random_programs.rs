//! Seeded random programs, and a plain interpreter for them that shares nothing with the prover.

use std::fmt;
use std::rc::Rc;

use fastrand::Rng;
use num_bigint::BigInt;
use num_integer::Integer;

pub enum Exp {
    Number(i64),
    Variable(&'static str),
    Lam(&'static str, Rc<Exp>),
    App(Rc<Exp>, Rc<Exp>),
    Op(&'static str, Rc<Exp>, Rc<Exp>),
    If(Rc<Exp>, Rc<Exp>, Rc<Exp>),
}

/// Few enough that shadowing is common. `f` and `g` mostly hold functions.
const NAMES: [&str; 4] = ["f", "g", "x", "y"];
const OPERATORS: [&str; 10] = ["+", "-", "*", "div", "mod", "min", "max", "=", "<", "<="];

struct Generator {
    rng: Rng,
    negatives: bool,
}

impl Generator {
    fn variable(&mut self, scope: &[&'static str], function: bool) -> Option<Exp> {
        let fitting: Vec<_> = scope.iter().filter(|name| (**name < "x") == function).collect();
        self.rng.choice(fitting).map(|name| Exp::Variable(name))
    }

    fn lam(
        &mut self,
        name: &'static str,
        scope: &[&'static str],
        depth: u32,
        gives_function: bool,
    ) -> Rc<Exp> {
        Rc::new(Exp::Lam(name, self.exp(&[scope, &[name]].concat(), depth, gives_function)))
    }

    /// Aims at a function or a number, and sometimes misses on purpose.
    fn exp(&mut self, scope: &[&'static str], depth: u32, function: bool) -> Rc<Exp> {
        let (function, below) = (function != (self.rng.u8(..60) == 0), depth.saturating_sub(1));
        let name = NAMES[self.rng.usize(..4)];
        Rc::new(match if depth == 0 { 0 } else { self.rng.u8(..12) } {
            0 | 1 => match self.variable(scope, function) {
                Some(variable) => variable,
                None if function => Exp::Lam("x", Rc::new(Exp::Variable("x"))),
                None => Exp::Number(self.rng.i64(if self.negatives { -3 } else { 0 }..5)),
            },
            2..=4 => {
                Exp::App(self.lam(name, scope, below, function), self.exp(scope, below, name < "x"))
            }
            5 => Exp::If(
                self.exp(scope, below, false),
                self.exp(scope, below, function),
                self.exp(scope, below, function),
            ),
            6 if function => {
                let f = Rc::new(Exp::Variable("f"));
                Exp::App(
                    Rc::new(Exp::Lam("f", Rc::new(Exp::App(f.clone(), f)))),
                    self.lam("g", scope, below, true),
                )
            }
            _ if function => Exp::Lam("y", self.exp(&[scope, &["y"]].concat(), below, false)),
            6..=8 => Exp::App(self.exp(scope, below / 2, true), self.exp(scope, below, false)),
            _ => Exp::Op(
                OPERATORS[self.rng.usize(..10)],
                self.exp(scope, below, false),
                self.exp(scope, below, false),
            ),
        })
    }
}

/// A closed program, and its number domain.
pub fn random_program(seed: u64) -> (Rc<Exp>, &'static str) {
    let mut generator = Generator { rng: Rng::with_seed(seed), negatives: seed.is_multiple_of(3) };
    let body = generator.lam("f", &[], 5, seed.is_multiple_of(7));
    let program = Rc::new(Exp::App(body, generator.exp(&[], 3, true)));
    (program, if generator.negatives { "int" } else { "nat" })
}

/// As a `.lam` file has it.
impl fmt::Display for Exp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Exp::Number(n) => write!(f, "({n})"),
            Exp::Variable(x) => write!(f, "{x}"),
            Exp::Lam(x, body) => write!(f, "(\\{x}. {body})"),
            Exp::App(a, b) => write!(f, "({a} {b})"),
            Exp::Op(op, a, b) => write!(f, "({a} {op} {b})"),
            Exp::If(c, a, b) => write!(f, "(if {c} then {a} else {b})"),
        }
    }
}

impl Exp {
    /// As a certificate has it.
    pub fn sexp(&self) -> String {
        match self {
            Exp::Number(n) => n.to_string(),
            Exp::Variable(x) => (*x).to_owned(),
            Exp::Lam(x, body) => format!("(lam {x} {})", body.sexp()),
            Exp::App(a, b) => format!("(app {} {})", a.sexp(), b.sexp()),
            Exp::Op(op, a, b) => format!("({op} {} {})", a.sexp(), b.sexp()),
            Exp::If(c, a, b) => format!("(if {} {} {})", c.sexp(), a.sexp(), b.sexp()),
        }
    }
}

#[derive(Clone)]
pub enum Value {
    Number(BigInt),
    Closure(&'static str, Rc<Exp>, Vec<(&'static str, Value)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoValue {
    Stuck,
    OutOfFuel,
}

pub struct Interpreter {
    pub numbers: &'static str,
    /// One for each call, operation and branch.
    pub fuel: u32,
}

impl Interpreter {
    fn burn(&mut self) -> Result<(), NoValue> {
        self.fuel = self.fuel.checked_sub(1).ok_or(NoValue::OutOfFuel)?;
        Ok(())
    }

    pub fn eval(&mut self, e: &Exp, env: &[(&'static str, Value)]) -> Result<Value, NoValue> {
        match e {
            Exp::Number(n) => Ok(Value::Number((*n).into())),
            Exp::Variable(x) => Ok(env.iter().rfind(|binding| binding.0 == *x).unwrap().1.clone()),
            Exp::Lam(x, body) => Ok(Value::Closure(x, body.clone(), env.to_vec())),
            Exp::App(a, b) => {
                let (Value::Closure(x, body, mut inner), argument) =
                    (self.eval(a, env)?, self.eval(b, env)?)
                else {
                    return Err(NoValue::Stuck);
                };
                self.burn()?;
                inner.push((x, argument));
                self.eval(&body, &inner)
            }
            Exp::Op(op, a, b) => {
                let (Value::Number(a), Value::Number(b)) = (self.eval(a, env)?, self.eval(b, env)?)
                else {
                    return Err(NoValue::Stuck);
                };
                self.burn()?;
                Ok(Value::Number(self.compute(op, a, b)))
            }
            Exp::If(c, a, b) => {
                let Value::Number(n) = self.eval(c, env)? else { return Err(NoValue::Stuck) };
                self.burn()?;
                self.eval(if n == BigInt::ZERO { b } else { a }, env)
            }
        }
    }

    fn compute(&self, op: &str, a: BigInt, b: BigInt) -> BigInt {
        match op {
            "+" => a + b,
            "-" if self.numbers == "nat" => (a - b).max(BigInt::ZERO),
            "-" => a - b,
            "*" => a * b,
            "div" if b == BigInt::ZERO => b,
            "mod" if b == BigInt::ZERO => a,
            "div" => a.div_floor(&b),
            "mod" => a.mod_floor(&b),
            "min" => a.min(b),
            "max" => a.max(b),
            "=" => (a == b).into(),
            "<" => (a < b).into(),
            _ => (a <= b).into(),
        }
    }
}
