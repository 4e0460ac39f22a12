//! Exact arithmetic, and operators.

use alloc::borrow::Cow;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem};

use super::{Kind, OutOfWork, Term, Terms};

/// The numbers of a certificate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Domain {
    #[default]
    Nat,
    Int,
}

pub const BUILT_IN_OPERATORS: [&str; 10] =
    ["+", "-", "*", "div", "mod", "min", "max", "=", "<", "<="];

impl Domain {
    pub fn name(self) -> &'static str {
        if self == Domain::Nat { "nat" } else { "int" }
    }

    pub fn compute(self, operator: &str, a: &IBig, b: &IBig) -> IBig {
        match operator {
            "+" => a + b,
            "-" if self == Domain::Nat && a < b => IBig::ZERO,
            "-" => a - b,
            "*" => a * b,
            "div" => floor_div_mod(a, b).0,
            "mod" => floor_div_mod(a, b).1,
            "min" => a.min(b).clone(),
            "max" => a.max(b).clone(),
            "=" => IBig::from(a == b),
            "<" => IBig::from(a < b),
            "<=" => IBig::from(a <= b),
            _ => unreachable!("{operator} is not built in"),
        }
    }
}

/// The units of work that a built-in operator takes. Numbers of a few words are free.
pub fn arithmetic_cost(operator: &str, a: &IBig, b: &IBig) -> u64 {
    let [a_words, b_words] = [a, b].map(|n| n.bit_len() as u64 / 64);
    let is_linear = !matches!(operator, "*" | "div" | "mod");
    let factor = if is_linear { 0 } else { a_words.min(b_words).isqrt() };
    (a_words + b_words) * (1 + factor) / 16
}

/// As in Isabelle/HOL: the quotient rounds down, `a div 0 = 0` and `a mod 0 = a`.
fn floor_div_mod(a: &IBig, b: &IBig) -> (IBig, IBig) {
    if b.is_zero() {
        return (IBig::ZERO, a.clone());
    }
    let (quotient, rest) = a.div_rem(b);
    if rest.is_zero() || rest.sign() == b.sign() {
        (quotient, rest)
    } else {
        (quotient - 1, rest + b)
    }
}

impl Terms {
    pub fn int(&mut self, n: i64) -> Term {
        Term::small(n).unwrap_or_else(|| self.number(IBig::from(n)))
    }

    pub fn number(&mut self, n: IBig) -> Term {
        i64::try_from(&n).ok().and_then(Term::small).unwrap_or_else(|| {
            let at = self
                .big_index
                .intern(self.big_index.hash(&n), self.bigs.len(), |at| self.bigs[at] == n);
            if at == self.bigs.len() {
                self.bigs.push(n);
            }
            Term::big(at)
        })
    }

    pub fn value(&self, term: Term) -> Option<Cow<'_, IBig>> {
        match term.kind() {
            Kind::Small(n) => Some(Cow::Owned(IBig::from(n))),
            Kind::Big(at) => Some(Cow::Borrowed(&self.bigs[at])),
            _ => None,
        }
    }

    pub fn is_negative(&self, term: Term) -> bool {
        self.value(term).is_some_and(|n| *n < IBig::ZERO)
    }

    pub fn operator(&self, name: &[u8]) -> Option<Term> {
        self.operators.find(name).map(Term::operator)
    }

    /// A new operator with an empty graph, unless the name is taken.
    pub fn declare(&mut self, name: &[u8]) -> Option<Term> {
        let (at, new) = self.operators.intern(name);
        new.then(|| Term::operator(at))
    }

    /// Adds a point to a declared operator's graph; false if it already has another result there.
    pub fn define(&mut self, operator: Term, [left, right, result]: [Term; 3]) -> bool {
        *self.results.entry([operator, left, right]).or_insert(result) == result
    }

    pub fn declared(&self) -> impl Iterator<Item = Term> + use<> {
        (BUILT_IN_OPERATORS.len()..self.operators.len()).map(Term::operator)
    }

    /// Every point `[operator, left, right, result]` of every declared operator, in no order.
    pub fn declared_points(&self) -> impl Iterator<Item = [Term; 4]> {
        let points = self.results.iter().map(|(&[op, a, b], &result)| [op, a, b, result]);
        points.filter(|point| point[0].is_declared_operator())
    }

    /// `operator(left, right)`; `None` unless both are numbers at which it is defined.
    pub fn apply(
        &mut self,
        operator: Term,
        left: Term,
        right: Term,
    ) -> Result<Option<Term>, OutOfWork> {
        let key = [operator, left, right];
        let built_in = operator.built_in_name();
        let (Some(name), Some(a), Some(b)) = (built_in, self.value(left), self.value(right)) else {
            let result = self.results.get(&key).copied();
            // Outside its points it has some result, so no clause and no rule may be passed over.
            let is_safe = result.is_some() || !left.is_number() || !right.is_number();
            self.insist(|_| is_safe)?;
            return if is_safe || self.calls.is_empty() { Ok(result) } else { Err(OutOfWork) };
        };
        let cost = arithmetic_cost(name, &a, &b);
        if cost > 0 && self.results.contains_key(&key) {
            return Ok(Some(self.results[&key]));
        }
        let budget = self.budget.checked_sub(cost).ok_or(OutOfWork)?;
        let (result, known) = (self.domain.compute(name, &a, &b), self.bigs.len());
        let (words, result) = (result.bit_len() as u64 / 64, self.number(result));
        self.budget = budget;
        if cost > 0 {
            // A result that is new to the store takes memory, which is paid for too.
            self.spend(if self.bigs.len() > known { words / 2 } else { 0 })?;
            self.results.insert(key, result);
        }
        Ok(Some(result))
    }
}

impl Term {
    pub fn built_in_name(self) -> Option<&'static str> {
        if let Kind::Operator(at) = self.kind() {
            BUILT_IN_OPERATORS.get(at).copied()
        } else {
            None
        }
    }

    pub fn is_declared_operator(self) -> bool {
        matches!(self.kind(), Kind::Operator(at) if at >= BUILT_IN_OPERATORS.len())
    }
}
