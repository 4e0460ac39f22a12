//! Certificates that tests take apart and add steps to.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use fastrand::Rng;

use crate::random_programs::{Exp, Interpreter, Value, random_program};
use crate::reference::tree::{Tree, parse};
use crate::support::run;

#[derive(Clone)]
pub struct Step {
    pub name: String,
    pub form: String,
    pub args: Vec<Tree>,
    pub rule: String,
    pub premises: Vec<String>,
}

#[derive(Clone, Default)]
pub struct Draft {
    /// Everything but the steps and the theorems.
    preamble: Vec<Tree>,
    pub defs: BTreeMap<String, Tree>,
    pub steps: Vec<Step>,
    /// Each name with its step.
    pub theorems: Vec<(String, String)>,
}

impl Step {
    pub fn judgment(&self) -> String {
        format!("({} {})", self.form, spaced(&self.args))
    }
}

pub fn spaced(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

impl Draft {
    pub fn empty(system: &str, numbers: &str) -> Draft {
        Draft::read(&format!("(certificate (version 1) (system {system}) (numbers {numbers}))"))
    }

    pub fn read(text: &str) -> Draft {
        let mut draft = Draft::default();
        for item in parse(text).unwrap().form().unwrap().1 {
            match item.form().unwrap() {
                ("step", [name, judgment, rule, premises @ ..]) => {
                    draft.push(name.to_string(), judgment, &rule.to_string(), premises);
                }
                ("theorem", [name, _, step]) => {
                    draft.theorems.push((name.to_string(), step.to_string()))
                }
                (keyword, fields) => {
                    if let ("def", [name, _, term]) = (keyword, fields) {
                        draft.defs.insert(name.to_string(), term.clone());
                    }
                    draft.preamble.push(item.clone());
                }
            }
        }
        draft
    }

    fn push(&mut self, name: String, judgment: &Tree, rule: &str, premises: &[impl ToString]) {
        let (form, args) = judgment.form().unwrap();
        let premises = premises.iter().map(ToString::to_string).collect();
        self.steps.push(Step {
            name,
            form: form.into(),
            args: args.into(),
            rule: rule.into(),
            premises,
        });
    }

    pub fn add(&mut self, judgment: &str, rule: &str, premises: &[&Step]) -> Step {
        let names = Vec::from_iter(premises.iter().map(|premise| &premise.name));
        self.push(format!("t{}", self.steps.len()), &parse(judgment).unwrap(), rule, &names);
        self.steps.last().unwrap().clone()
    }

    pub fn step(&self, name: &str) -> Step {
        self.steps.iter().find(|step| step.name == name).unwrap().clone()
    }

    /// The step of the first theorem.
    pub fn root(&self) -> Step {
        self.step(&self.theorems[0].1)
    }

    /// The text, with one theorem `main` in place of those it had.
    pub fn proving(&self, root: &Step) -> String {
        let step = |step: &Step| {
            let premises = spaced(&step.premises);
            format!("(step {} {} {} {premises})\n", step.name, step.judgment(), step.rule)
        };
        format!(
            "(certificate {}\n{}(theorem main {} {}))",
            spaced(&self.preamble),
            String::from_iter(self.steps.iter().map(step)),
            root.judgment(),
            root.name
        )
    }

    fn resolve<'a>(&'a self, term: &'a Tree) -> &'a Tree {
        term.atom().and_then(|name| self.defs.get(name)).map_or(term, |term| self.resolve(term))
    }

    /// With no `def`, `union` or `bind`, and each table in order, so that equal terms are equal text.
    pub fn expand(&self, term: &Tree) -> String {
        let term = self.resolve(term);
        let all = |parts: &[Tree]| Vec::from_iter(parts.iter().map(|part| self.expand(part)));
        match (term.form(), term.list()) {
            (Some(("table" | "union", _)), _) => {
                let entries = BTreeSet::from_iter(all(&self.entries(term).unwrap()));
                format!("(table {})", spaced(entries))
            }
            (Some(("env" | "bind", _)), _) => {
                let binding = |(x, value): (String, Tree)| format!("({x} {})", self.expand(&value));
                format!("(env {})", spaced(self.bindings(term).into_iter().map(binding)))
            }
            (_, Some(parts)) => format!("({})", spaced(all(parts))),
            _ => term.to_string(),
        }
    }

    pub fn statement(&self, step: &Step) -> String {
        format!("({} {})", step.form, spaced(step.args.iter().map(|arg| self.expand(arg))))
    }

    /// `None` for a number.
    pub fn entries(&self, table: &Tree) -> Option<Vec<Tree>> {
        match self.resolve(table).form()? {
            ("table", entries) => Some(entries.to_vec()),
            (_, parts) => Some(parts.iter().flat_map(|part| self.entries(part).unwrap()).collect()),
        }
    }

    /// The newest first, with those that are shadowed.
    pub fn bindings(&self, env: &Tree) -> Vec<(String, Tree)> {
        let pair = |parts: &[Tree]| (parts[0].to_string(), parts[1].clone());
        match self.resolve(env).form().unwrap() {
            ("env", bindings) => bindings.iter().map(|each| pair(each.list().unwrap())).collect(),
            (_, parts) => [vec![pair(parts)], self.bindings(&parts[2])].concat(),
        }
    }

    pub fn is_free(&self, x: &str, e: &Tree) -> bool {
        match self.resolve(e).form() {
            Some(("lam", [y, body])) => y.atom() != Some(x) && self.is_free(x, body),
            Some((_, parts)) => parts.iter().any(|part| self.is_free(x, part)),
            None => self.resolve(e).atom() == Some(x),
        }
    }

    /// Adds a `multi_step` through `steps`, which must not be empty.
    pub fn chain(&mut self, steps: &[Step]) -> Step {
        let end = &steps.last().unwrap().args[1];
        let nil = self.add(&format!("(multi_step {end} {end})"), "ms_nil", &[]);
        steps.iter().rev().fold(nil, |rest, step| {
            self.add(&format!("(multi_step {} {end})", step.args[0]), "ms_cons", &[step, &rest])
        })
    }

    /// Adds the steps from a program to its value. `right_first` chooses wherever there is a choice.
    pub fn reduce(&mut self, sample: &Sample, mut right_first: impl FnMut() -> bool) -> Vec<Step> {
        let (mut e, mut steps) = (sample.program.clone(), Vec::new());
        while !is_value(&e) {
            let step;
            (e, step) = self.reduce_once(&e, sample.numbers, &mut right_first);
            steps.push(step);
        }
        steps
    }

    fn reduce_once(
        &mut self,
        e: &Rc<Exp>,
        numbers: &'static str,
        right_first: &mut impl FnMut() -> bool,
    ) -> (Rc<Exp>, Step) {
        let mut premises = Vec::new();
        let right = matches!(&**e, Exp::App(a, b) | Exp::Op(_, a, b)
            if !is_value(b) && (is_value(a) || right_first()));
        let mut inner = |part: &Rc<Exp>| {
            let (after, step) = self.reduce_once(part, numbers, right_first);
            premises.push(step);
            after
        };
        let (rule, after) = match &**e {
            Exp::App(a, b) if right => ("app_right", Exp::App(a.clone(), inner(b)).into()),
            Exp::App(a, b) => match &**a {
                Exp::Lam(x, body) => ("beta", substitute(body, x, b)),
                _ => ("app_left", Exp::App(inner(a), b.clone()).into()),
            },
            Exp::Op(op, a, b) if right => ("prim_right", Exp::Op(op, a.clone(), inner(b)).into()),
            Exp::Op(op, a, b) if !is_value(a) => {
                ("prim_left", Exp::Op(op, inner(a), b.clone()).into())
            }
            Exp::If(c, a, b) => match **c {
                Exp::Number(0) => ("if_zero", b.clone()),
                Exp::Number(_) => ("if_nz", a.clone()),
                _ => ("if_cond", Exp::If(inner(c), a.clone(), b.clone()).into()),
            },
            _ => match (Interpreter { numbers, fuel: 1 }).eval(e, &[]) {
                Ok(Value::Number(n)) => ("delta", Exp::Number(n.try_into().unwrap()).into()),
                _ => panic!("{e} is stuck"),
            },
        };
        let judgment = format!("(reduce {} {})", e.sexp(), after.sexp());
        (after, self.add(&judgment, rule, &Vec::from_iter(&premises)))
    }
}

fn is_value(e: &Exp) -> bool {
    matches!(e, Exp::Number(_) | Exp::Lam(..))
}

fn substitute(e: &Rc<Exp>, x: &str, v: &Rc<Exp>) -> Rc<Exp> {
    let inside = |part| substitute(part, x, v);
    Rc::new(match &**e {
        Exp::Variable(y) if *y == x => return v.clone(),
        Exp::Lam(y, body) if *y != x => Exp::Lam(y, inside(body)),
        Exp::App(a, b) => Exp::App(inside(a), inside(b)),
        Exp::Op(op, a, b) => Exp::Op(op, inside(a), inside(b)),
        Exp::If(c, a, b) => Exp::If(inside(c), inside(a), inside(b)),
        _ => return e.clone(),
    })
}

/// A random program that has a value.
pub struct Sample {
    pub program: Rc<Exp>,
    pub numbers: &'static str,
    pub value: Value,
    pub rng: Rng,
}

impl Sample {
    /// Those that take a few reductions, and not many.
    pub fn all() -> impl Iterator<Item = Sample> {
        (0..).filter_map(|seed| {
            let (program, numbers) = random_program(seed);
            let mut interpreter = Interpreter { numbers, fuel: 16 };
            let value = interpreter.eval(&program, &[]).ok().filter(|_| interpreter.fuel < 12)?;
            Some(Sample { program, numbers, value, rng: Rng::with_seed(seed) })
        })
    }

    pub fn prove(&self, flags: &[&str]) -> String {
        let program = self.program.to_string();
        let run = run(&[&["prove", "--numbers", self.numbers, "-e", &program], flags].concat());
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{program}");
        run.stdout
    }
}
