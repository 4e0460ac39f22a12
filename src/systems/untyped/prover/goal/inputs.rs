//! Finds the `?`s that are inputs of arrows and entries, by trying small ones.

use dashu_int::IBig;
use foldhash::HashSet;

use super::places::require_results;
use super::settle;
use crate::builtin::afp::sort::TY;
use crate::builtin::afp::{AND, ARROW, ENTRY, TABLE, TOP};
use crate::kernel::Judgment;
use crate::notation::placeholder::is_unknown;
use crate::search::unknowns::{children, fill_in, has_unknown};
use crate::search::{Failure, Generality, Proof, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::term::{Domain, Term, Terms};

/// How many choices are tried. They share the fuel, so one that never ends hides no other.
const ATTEMPTS: usize = 1 << 11;
const SMALL: i64 = 10;
const LARGEST: i64 = 1_000;
/// How many of the goal's own numbers, and of its own functions, make candidates.
const OWN: usize = 8;

/// For a goal that has a `?` in an input. It is never refuted, since most inputs are not tried.
pub fn search(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let terms = &mut proofs.terms;
    let model = if goal.form.args.contains(&&TY) { Model::Types } else { Model::Tables };
    let parts = parts(terms, goal);
    let unknowns = unknown_inputs(terms, &parts);
    let candidates = candidates(terms, model, &parts);
    let mut untried = Vec::from_iter(choices(unknowns.len(), candidates.len()).take(ATTEMPTS));
    // Each round has the whole fuel, for fewer of those that ran out in the round before.
    for count in std::iter::successors(Some(ATTEMPTS), |&count| (count > 8).then_some(count / 4)) {
        let later = untried.split_off(count.min(untried.len()));
        for choice in std::mem::take(&mut untried) {
            let mut instance = goal;
            for arg in &mut instance.args[..goal.form.args.len()] {
                let inputs = unknowns.iter().copied().zip(choice.iter().map(|&at| candidates[at]));
                *arg = fill_in(&mut proofs.terms, *arg, inputs.collect());
            }
            require_results(&mut proofs.terms, instance)?;
            match settle(proofs, instance, fuel.div_ceil(count as u64)) {
                Err(Failure::TooLarge) => return Err(Failure::TooLarge),
                Err(Failure::OutOfFuel | Failure::OutOfRoom(_)) => untried.push(choice),
                Err(_) => {}
                Ok(proof) => {
                    proofs.instance = Some(Generality::FirstInput);
                    return Ok(proof);
                }
            }
        }
        untried.extend(later);
    }
    Err(Failure::Undecided(if untried.is_empty() {
        "no small input was found for the `?`; write the input out"
    } else {
        "no small input was found for the `?`, and some ran out of fuel; raise `--fuel`, or write the input out"
    }))
}

/// Each once, from left to right.
fn parts(terms: &Terms, goal: Judgment) -> Vec<Term> {
    let (mut all, mut seen) = (Vec::new(), HashSet::default());
    let mut pending = Vec::from_iter(goal.args().iter().rev().copied());
    while let Some(term) = pending.pop() {
        if !seen.insert(term) {
            continue;
        }
        all.push(term);
        pending.extend(children(terms, term).into_iter().rev());
    }
    all
}

fn unknown_inputs(terms: &mut Terms, parts: &[Term]) -> Vec<Term> {
    let input = |&it: &Term| terms.args(it, &ARROW).or(terms.args(it, &ENTRY)).map(|it| it[0]);
    let (mut pending, mut inside) =
        (Vec::from_iter(parts.iter().filter_map(input)), HashSet::default());
    while let Some(term) = pending.pop() {
        if has_unknown(terms, term) && inside.insert(term) {
            pending.extend(children(terms, term));
        }
    }
    parts.iter().copied().filter(|it| inside.contains(it) && is_unknown(terms, *it)).collect()
}

/// Small numbers, those near the goal's own, small functions, and then larger numbers.
fn candidates(terms: &mut Terms, model: Model, parts: &[Term]) -> Vec<Term> {
    let own = parts.iter().filter_map(|&it| Some(terms.value(it)?.into_owned()));
    let own = Vec::from_iter(own.take(OWN));
    let mut numbers = Vec::from_iter((0..=SMALL).chain(-SMALL..0).map(IBig::from));
    for a in &own {
        numbers.extend([a.clone(), a - 1, a + 1]);
        for b in own.iter().filter(|b| !b.is_zero()) {
            numbers.extend([a - b, a + b, a / b, a * b]);
        }
    }
    let is_natural = terms.domain == Domain::Nat;
    numbers.retain(|n| !is_natural || *n >= IBig::ZERO);
    let mut all = Vec::from_iter(numbers.into_iter().map(|n| terms.number(n)));

    all.push(model.any_function(terms));
    let forms = model.either(vec![&ARROW, &AND, &TOP], vec![&TABLE]);
    let is_function = |it: &Term| terms.node(*it).is_some_and(|node| forms.contains(&node.form));
    let mut functions = Vec::from_iter(parts.iter().copied().filter(is_function));
    functions.retain(|&it| !has_unknown(terms, it));
    all.extend(functions.into_iter().take(OWN));
    let points = own.into_iter().chain((0..3).map(IBig::from));
    let points = Vec::from_iter(points.map(|n| terms.number(n)));
    for &input in &points {
        all.extend(points.iter().map(|&output| model.arrow(terms, input, output)));
    }
    all.extend((SMALL..=LARGEST).map(|n| terms.int(n)));
    let mut seen = HashSet::default();
    all.retain(|&it| seen.insert(it));
    all
}

/// Every list of `length` positions below `count`, those with a smaller sum first.
fn choices(length: usize, count: usize) -> impl Iterator<Item = Vec<usize>> {
    let next = move |choice: &Vec<usize>| {
        let mut choice = choice.clone();
        let first = choice.iter().position(|&at| at > 0).unwrap_or(length - 1);
        let moved = std::mem::take(&mut choice[first]);
        if first + 1 < length {
            (choice[first + 1], choice[0]) = (choice[first + 1] + 1, moved - 1);
        } else {
            choice[0] = moved + 1;
        }
        Some(choice)
    };
    let all = std::iter::successors(Some(vec![0; length]), next);
    all.take_while(move |choice| choice.iter().all(|&at| at < count))
}
