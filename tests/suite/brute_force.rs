//! The meanings of tiny expressions, by applying every rule to everything in a small universe of
//! types or tables. What it finds is derivable; what needs a larger meaning on the way, it misses.

use std::rc::Rc;

use fastrand::Rng;

use crate::random_programs::Exp;

/// Its parts are places in the universe. The numbers 0, 1 and 2 are at those places.
#[derive(Clone, PartialEq)]
enum Meaning {
    Number,
    Top,
    Arrow(usize, usize),
    And(usize, usize),
    Table(Vec<(usize, usize)>),
}
use Meaning::{And, Arrow, Number, Table, Top};

pub struct Universe {
    /// A system, for its types, or `tables`.
    kind: &'static str,
    meanings: Vec<Meaning>,
    /// For each meaning, the set of those that it subsumes.
    subsumed: Vec<u64>,
}

fn members(set: u64) -> impl Iterator<Item = usize> {
    (0..64).filter(move |at| set >> at & 1 == 1)
}

impl Universe {
    pub fn random(kind: &'static str, rng: &mut Rng) -> Universe {
        let least = if kind == "tables" { Table(Vec::new()) } else { Top };
        let mut meanings = vec![Number, Number, Number, least];
        while meanings.len() < 24 {
            let mut any = || rng.usize(..meanings.len()).min(rng.usize(..meanings.len()));
            let (a, b, c, d) = (any(), any(), any(), any());
            let new = match (kind, rng.bool(), &meanings[a.max(c)]) {
                ("tables", true, Table(entries)) => Table([&entries[..], &[(b, d)]].concat()),
                ("tables", ..) => Table(vec![(a.min(c), b)]),
                ("afp", true, _) => And(a.max(3), b.max(3)),
                (_, true, _) => And(a, b),
                _ => Arrow(a.min(c), b),
            };
            if !meanings.contains(&new) {
                meanings.push(new);
            }
        }
        let subsumed = (0..meanings.len()).map(|at| 1 << at).collect();
        let mut universe = Universe { kind, meanings, subsumed };
        while universe.grow() {}
        universe
    }

    pub fn size(&self) -> usize {
        self.meanings.len()
    }

    fn grow(&mut self) -> bool {
        let before = self.subsumed.clone();
        for a in 0..self.size() {
            for b in 0..self.size() {
                if self.follows(a, b) {
                    self.subsumed[a] |= self.subsumed[b];
                }
            }
        }
        before != self.subsumed
    }

    fn follows(&self, a: usize, b: usize) -> bool {
        let (all, below) = (&self.meanings, |a: usize, b: usize| self.subsumed[a] >> b & 1 == 1);
        below(a, b)
            || matches!(all[b], And(left, right) if below(a, left) && below(a, right))
            || matches!(all[a], And(left, right) if b == left || b == right)
            || match (&all[a], &all[b]) {
                (Table(large), Table(small)) => small.iter().all(|entry| large.contains(entry)),
                (Arrow(..), Top) => true,
                (&Arrow(i, o), &Arrow(j, p)) => {
                    below(j, i) && below(o, p) && (self.kind != "afp" || below(i, j) && below(p, o))
                }
                (&And(left, right), &Arrow(input, output)) if self.kind != "afp" => matches!(
                    (&all[left], &all[right], &all[output]),
                    (&Arrow(i, o), &Arrow(j, p), &And(q, r)) if [i, j, o, p] == [input, input, q, r]
                ),
                _ => false,
            }
    }

    /// A `def` of each meaning: `$m0`, `$m1`, ...
    pub fn defs(&self) -> String {
        let sort = if self.kind == "tables" { "val" } else { "ty" };
        let def = |(at, meaning): (usize, &Meaning)| {
            let text = match meaning {
                Number => at.to_string(),
                Top => "top".to_owned(),
                Arrow(a, b) => format!("(-> $m{a} $m{b})"),
                And(a, b) => format!("(and $m{a} $m{b})"),
                Table(entries) => {
                    let entries = entries.iter().map(|(a, b)| format!(" ($m{a} $m{b})"));
                    format!("(table{})", String::from_iter(entries))
                }
            };
            format!("(def $m{at} {sort} {text})\n")
        };
        self.meanings.iter().enumerate().map(def).collect()
    }

    fn entries(&self, at: usize) -> Option<Vec<(usize, usize)>> {
        match &self.meanings[at] {
            Top => Some(Vec::new()),
            &Arrow(a, b) => Some(vec![(a, b)]),
            Table(entries) => Some(entries.clone()),
            Number | And(..) => None,
        }
    }

    pub fn meanings_of(&self, env: &[(&str, usize)], e: &Exp) -> Vec<usize> {
        members(self.derivable(env, e)).collect()
    }

    fn derivable(&self, env: &[(&str, usize)], e: &Exp) -> u64 {
        let of = |part: &Exp| self.derivable(env, part);
        let mut set = match e {
            Exp::Number(n) => 1 << n,
            Exp::Variable(x) => {
                env.iter().find(|bound| bound.0 == *x).map_or(0, |bound| 1 << bound.1)
            }
            Exp::Lam(x, body) => {
                let mut outputs = vec![None; self.size()];
                let mut holds = |(a, b): (usize, usize)| {
                    let derive = || self.derivable(&[&[(*x, a)], env].concat(), body);
                    *outputs[a].get_or_insert_with(derive) >> b & 1 == 1
                };
                (0..self.size())
                    .filter(|&at| {
                        self.entries(at).is_some_and(|all| all.into_iter().all(&mut holds))
                    })
                    .fold(0, |set, at| set | 1 << at)
            }
            Exp::App(function, argument) => {
                let inputs = of(argument);
                let entries = members(of(function)).filter_map(|at| self.entries(at)).flatten();
                entries.fold(0, |set, (a, b)| set | (inputs >> a & 1) << b)
            }
            Exp::Op(_, left, right) => {
                let rights = of(right) & 7;
                members(of(left) & 7).fold(0, |set, n| set | rights << n & 7)
            }
            Exp::If(condition, first, second) => {
                let numbers = of(condition);
                (u64::from(numbers & 6 != 0) * of(first)) | ((numbers & 1) * of(second))
            }
        };
        let intersects = self.kind == "coppo" || matches!(e, Exp::Lam(..));
        loop {
            let mut larger = members(set).fold(set, |set, at| set | self.subsumed[at]);
            for (at, meaning) in self.meanings.iter().enumerate() {
                if let (And(a, b), true) = (meaning, intersects) {
                    larger |= (set >> a & set >> b & 1) << at;
                }
            }
            if std::mem::replace(&mut set, larger) == larger {
                return set;
            }
        }
    }
}

/// Over `f` and `x`, and now and then `z`, which nothing binds. Its one operator is `+`.
pub fn tiny_expression(rng: &mut Rng, depth: u32) -> Rc<Exp> {
    let (choice, name) = (rng.u8(..if depth == 0 { 3 } else { 12 }), ["f", "x"][rng.usize(..2)]);
    let (number, is_unbound) = (rng.i64(0..2), rng.u8(..20) == 0);
    let mut part = || tiny_expression(rng, depth - 1);
    Rc::new(match choice {
        0 => Exp::Number(number),
        1 | 2 => Exp::Variable(if is_unbound { "z" } else { name }),
        3..=5 => Exp::Lam(name, part()),
        6 | 7 => Exp::App(part(), part()),
        8 => Exp::App(Rc::new(Exp::Variable("f")), part()),
        9 => Exp::App(Rc::new(Exp::Lam(name, part())), part()),
        10 => Exp::Op("+", part(), part()),
        _ => Exp::If(part(), part(), part()),
    })
}
