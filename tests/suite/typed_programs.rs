//! Seeded random programs of System F, and a plain interpreter that shares nothing with the prover.

use std::fmt;
use std::rc::Rc;

use fastrand::Rng;

/// `All(a, T)` is `forall a. a -> T`, so that every type in scope has a value.
#[derive(Clone, PartialEq)]
pub enum Type {
    Int,
    Variable(String),
    Arrow(Rc<Type>, Rc<Type>),
    All(String, Rc<Type>),
}

pub enum Exp {
    Number(u64),
    Variable(String),
    Lam(String, Type, Rc<Exp>),
    Fix(String, Type, Rc<Exp>),
    Let(String, Rc<Exp>, Rc<Exp>),
    App(Rc<Exp>, Rc<Exp>),
    Abs(String, Rc<Exp>),
    Inst(Rc<Exp>, Type),
    Op(&'static str, Rc<Exp>, Rc<Exp>),
    If(Rc<Exp>, Rc<Exp>, Rc<Exp>),
}

impl Type {
    /// Nothing is captured, since `forall` and `/\` bind different names.
    fn replace(&self, old: &Type, new: &Type) -> Type {
        let inside = |part: &Type| Rc::new(part.replace(old, new));
        match self {
            _ if self == old => new.clone(),
            Type::Arrow(input, output) => Type::Arrow(inside(input), inside(output)),
            Type::All(a, body) if *old != Type::Variable(a.clone()) => {
                Type::All(a.clone(), inside(body))
            }
            _ => self.clone(),
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "int"),
            Type::Variable(a) => write!(f, "{a}"),
            Type::Arrow(input, output) => write!(f, "({input} -> {output})"),
            Type::All(a, body) => write!(f, "(forall {a}. {a} -> {body})"),
        }
    }
}

impl fmt::Display for Exp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Exp::Number(n) => write!(f, "{n}"),
            Exp::Variable(x) => write!(f, "{x}"),
            Exp::Lam(x, ty, body) => write!(f, "(\\{x}:{ty}. {body})"),
            Exp::Fix(x, ty, body) => write!(f, "(fix {x}:{ty}. {body})"),
            Exp::Let(x, bound, body) => write!(f, "(let {x} = {bound} in {body})"),
            Exp::App(function, argument) => write!(f, "({function} {argument})"),
            Exp::Abs(a, body) => write!(f, "(/\\{a}. {body})"),
            Exp::Inst(e, ty) => write!(f, "({e} [{ty}])"),
            Exp::Op(op, left, right) => write!(f, "({left} {op} {right})"),
            Exp::If(test, first, second) => write!(f, "(if {test} then {first} else {second})"),
        }
    }
}

type Scope = [(String, Type)];

struct Generator {
    rng: Rng,
    names: u32,
    /// How often a part gets a type at random, in place of the one that it should have.
    slips: f64,
}

fn with(scope: &Scope, x: &str, ty: &Type) -> Vec<(String, Type)> {
    let visible = scope.iter().filter(|bound| bound.0 != x).cloned();
    visible.chain([(x.to_owned(), ty.clone())]).collect()
}

impl Generator {
    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// Few enough that shadowing is common.
    fn name(&mut self) -> String {
        self.rng.choice(["x", "y", "z"]).unwrap().to_owned()
    }

    fn ty(&mut self, scope: &Scope, depth: u32) -> Type {
        match self.rng.u32(..if depth == 0 { 2 } else { 5 }) {
            0 => Type::Int,
            1 => self.rng.choice(scope).map_or(Type::Int, |bound| bound.1.clone()),
            2 | 3 => {
                Type::Arrow(self.ty(scope, depth - 1).into(), self.ty(scope, depth - 1).into())
            }
            _ => {
                let b = self.fresh("b");
                let scope = with(scope, &b, &Type::Variable(b.clone()));
                Type::All(b, self.ty(&scope, depth - 1).into())
            }
        }
    }

    fn exp(&mut self, scope: &Scope, ty: &Type, depth: u32) -> Rc<Exp> {
        let ty = &if self.rng.f64() < self.slips { self.ty(scope, 1) } else { ty.clone() };
        let Some(depth) = depth.checked_sub(1) else { return self.value(scope, ty, 0) };
        Rc::new(match self.rng.u32(..8) {
            0 => return self.value(scope, ty, depth),
            1 => {
                let input = self.ty(scope, 2);
                let function = Type::Arrow(input.clone().into(), ty.clone().into());
                Exp::App(self.exp(scope, &function, depth), self.exp(scope, &input, depth))
            }
            2 | 3 => {
                let (b, argument) = (self.fresh("b"), self.ty(scope, 1));
                let general =
                    Type::All(b.clone(), ty.replace(&argument, &Type::Variable(b)).into());
                let instance = Exp::Inst(self.exp(scope, &general, depth), argument.clone());
                Exp::App(instance.into(), self.exp(scope, &argument, depth))
            }
            4 | 5 if !scope.is_empty() => {
                let (x, (bound, its_type)) = (self.name(), self.use_of_variable(scope, depth));
                Exp::Let(x.clone(), bound, self.exp(&with(scope, &x, &its_type), ty, depth))
            }
            6 => self.recursion(scope, ty, depth),
            _ if *ty == Type::Int => {
                let op = self.rng.choice(["+", "+", "-", "<", "max"]).unwrap();
                Exp::Op(op, self.exp(scope, ty, depth), self.exp(scope, ty, depth))
            }
            _ => {
                let [test, first, second] =
                    [&Type::Int, ty, ty].map(|ty| self.exp(scope, ty, depth));
                Exp::If(test, first, second)
            }
        })
    }

    fn value(&mut self, scope: &Scope, ty: &Type, depth: u32) -> Rc<Exp> {
        let fitting = Vec::from_iter(scope.iter().filter(|bound| bound.1 == *ty));
        Rc::new(match (ty, self.rng.choice(fitting)) {
            (Type::Variable(_), bound) => Exp::Variable(bound.unwrap().0.clone()),
            (_, Some(bound)) if self.rng.u32(..4) > 0 => Exp::Variable(bound.0.clone()),
            (Type::Int, _) => Exp::Number(self.rng.u64(..9)),
            (Type::Arrow(input, output), _) => {
                let x = self.name();
                let body = self.exp(&with(scope, &x, input), output, depth);
                Exp::Lam(x, Type::clone(input), body)
            }
            (Type::All(b, body), _) => {
                let (a, witness) = (self.fresh("a"), self.fresh("w"));
                let variable = Type::Variable(a.clone());
                let body = body.replace(&Type::Variable(b.clone()), &variable);
                let body = self.exp(&with(scope, &witness, &variable), &body, depth);
                Exp::Abs(a, Exp::Lam(witness, variable, body).into())
            }
        })
    }

    /// A variable, given all the arguments that it takes.
    fn use_of_variable(&mut self, scope: &Scope, depth: u32) -> (Rc<Exp>, Type) {
        let (x, mut ty) = self.rng.choice(scope).unwrap().clone();
        let mut exp = Rc::new(Exp::Variable(x));
        for _ in 0..3 {
            let input;
            (input, ty) = match &ty {
                Type::Arrow(input, output) => (Type::clone(input), Type::clone(output)),
                Type::All(b, body) => {
                    let argument = self.ty(scope, 1);
                    exp = Exp::Inst(exp, argument.clone()).into();
                    (argument.clone(), body.replace(&Type::Variable(b.clone()), &argument))
                }
                _ => break,
            };
            exp = Exp::App(exp, self.exp(scope, &input, depth / 2)).into();
        }
        (exp, ty)
    }

    /// A function that counts down to 0, and a call of it.
    fn recursion(&mut self, scope: &Scope, ty: &Type, depth: u32) -> Exp {
        let (f, n, x) = (self.fresh("f"), self.fresh("n"), self.name());
        let variable = |name: &str| Rc::new(Exp::Variable(name.to_owned()));
        let again =
            Exp::App(variable(&f), Exp::Op("-", variable(&n), Exp::Number(1).into()).into());
        let scope_inside = with(scope, &n, &Type::Int);
        let step = self.exp(&with(&scope_inside, &x, ty), ty, depth);
        let base = self.exp(&scope_inside, ty, depth / 2);
        let body = Exp::If(variable(&n), Exp::Let(x, again.into(), step).into(), base);
        let annotation = Type::Arrow(Type::Int.into(), ty.clone().into());
        let function = Exp::Fix(f, annotation, Exp::Lam(n, Type::Int, body.into()).into());
        Exp::App(function.into(), Exp::Number(self.rng.u64(..4)).into())
    }
}

/// Of type `int` if `slips` is 0.
pub fn typed_program(seed: u64, slips: f64) -> Rc<Exp> {
    Generator { rng: Rng::with_seed(seed), names: 0, slips }.exp(&[], &Type::Int, 5)
}

#[derive(Clone)]
pub enum Value<'a> {
    Number(u64),
    Closure(&'a str, &'a Exp, Env<'a>),
    /// The body of a `/\`, run at each instantiation.
    Thunk(&'a Exp, Env<'a>),
    /// A `fix`, run at each use of its variable.
    Again(&'a Exp, Env<'a>),
}

type Env<'a> = Vec<(&'a str, Rc<Value<'a>>)>;

/// `None` if it goes wrong.
pub fn eval<'a>(exp: &'a Exp, env: &Env<'a>) -> Option<Value<'a>> {
    let bind = |env: &Env<'a>, x: &'a str, value| [env.clone(), vec![(x, Rc::new(value))]].concat();
    let number = |exp| if let Value::Number(n) = eval(exp, env)? { Some(n) } else { None };
    match exp {
        Exp::Number(n) => Some(Value::Number(*n)),
        Exp::Variable(x) => match &*env.iter().rfind(|bound| bound.0 == x).unwrap().1 {
            Value::Again(fix, env) => eval(fix, env),
            value => Some(value.clone()),
        },
        Exp::Lam(x, _, body) => Some(Value::Closure(x, body, env.clone())),
        Exp::Fix(x, _, body) => eval(body, &bind(env, x, Value::Again(exp, env.clone()))),
        Exp::Let(x, bound, body) => eval(body, &bind(env, x, eval(bound, env)?)),
        Exp::App(function, argument) => match (eval(function, env)?, eval(argument, env)?) {
            (Value::Closure(x, body, env), argument) => eval(body, &bind(&env, x, argument)),
            _ => None,
        },
        Exp::Abs(_, body) => Some(Value::Thunk(body, env.clone())),
        Exp::Inst(e, _) => match eval(e, env)? {
            Value::Thunk(body, env) => eval(body, &env),
            _ => None,
        },
        Exp::Op(op, left, right) => {
            let (left, right) = (number(left)?, number(right)?);
            Some(Value::Number(match *op {
                "+" => left + right,
                "-" => left.saturating_sub(right),
                "<" => u64::from(left < right),
                _ => left.max(right),
            }))
        }
        Exp::If(test, first, second) => eval(if number(test)? == 0 { second } else { first }, env),
    }
}
