//! Decides the judgments of `afp` that only lemmas derive: negations, outcomes and equalities.

use super::settle;
use crate::builtin::afp::{
    APP, CTX_EQUIV, DENOT_EMPTY, DENOT_EQ, DIVERGE, EMPTY_IN, FSUBTYPE, GOES_WRONG, LAM, NO_VALS,
    NOT_CTX_EQUIV, NOT_DENOT_EMPTY, NOT_DENOT_EQ, NOT_DIVERGE, NOT_FSUBTYPE, NOT_GOES_WRONG,
    NOT_REL_SEM, NOT_SUBTYPE, NOT_VAL_LE, NOT_WT, REL_SEM, STUCK, SUBTYPE, VAL_LE, WT,
};
use crate::kernel::Judgment;
use crate::rule;
use crate::search::explanation::Cause;
use crate::search::unknowns::any_result;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::contexts::distinguish;
use crate::systems::untyped::prover::equalities::convert;
use crate::systems::untyped::prover::non_members::{
    meaningless, not_below, not_member, not_subtype, not_typed,
};
use crate::systems::untyped::prover::outcomes::outcome;
use crate::term::{Form, Term};

const NEGATIONS: [[&Form; 2]; 10] = [
    [&WT, &NOT_WT],
    [&REL_SEM, &NOT_REL_SEM],
    [&SUBTYPE, &NOT_SUBTYPE],
    [&FSUBTYPE, &NOT_FSUBTYPE],
    [&VAL_LE, &NOT_VAL_LE],
    [&DIVERGE, &NOT_DIVERGE],
    [&GOES_WRONG, &NOT_GOES_WRONG],
    [&DENOT_EMPTY, &NOT_DENOT_EMPTY],
    [&DENOT_EQ, &NOT_DENOT_EQ],
    [&CTX_EQUIV, &NOT_CTX_EQUIV],
];

/// For an attempt that is made in passing, and should not hold up the main one.
const LITTLE_FUEL: u64 = 3_000;
const MAX_UNBOUND: usize = 8;

/// A derivation of a judgment, or else of its negation.
type Answer = Result<Proof, Proof>;

/// The judgment that says the contrary, if the system has one.
pub fn opposite(proofs: &Proofs, goal: Judgment) -> Option<Judgment> {
    let form = opposite_form(goal.form)?;
    proofs.system.forms().any(|own| own == form).then_some(Judgment { form, ..goal })
}

pub fn opposite_form(form: &'static Form) -> Option<&'static Form> {
    let [yes, no] = NEGATIONS.into_iter().find(|pair| pair.contains(&form))?;
    Some(if form == yes { no } else { yes })
}

pub fn is_negation(form: &Form) -> bool {
    NEGATIONS.iter().any(|pair| pair[1] == form)
}

/// For a goal that has an [`opposite`], and is not in the primitive rules.
pub fn by_lemmas(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Proof> {
    let contrary = opposite(proofs, goal).expect("the goal has an opposite");
    if is_negation(goal.form) {
        let is_false = || Failure::because(goal, Cause::Holds(vec![contrary]));
        return answer(proofs, contrary, fuel)?.err().ok_or_else(is_false);
    }
    answer(proofs, goal, fuel)?.map_err(|proof| {
        let proof =
            if proofs.rule(proof) == rule::not_eq_sym { proofs.premises(proof)[0] } else { proof };
        let premises = proofs.premises(proof).iter().map(|&premise| proofs.judgment(premise));
        // That a value takes no step is no news, and to call it stuck would mislead.
        let is_of_value = |it: &Judgment| {
            it.form == &STUCK
                && (it.args[0].is_number() || proofs.terms.args(it.args[0], &LAM).is_some())
        };
        let holds = match Vec::from_iter(premises)[..] {
            [run, end] if is_of_value(&end) && run.args[0] == end.args[0] => {
                Cause::Irreducible(end.args[0])
            }
            [run, end] if is_of_value(&end) => Cause::Holds(vec![run]),
            ref all => Cause::Holds(all.to_vec()),
        };
        Failure::because(goal, proofs.distinction.clone().map_or(holds, Cause::Distinguished))
    })
}

/// For a `wt` or a `rel_sem` that the search could not settle, as when the program diverges.
pub fn second_opinion(proofs: &mut Proofs, goal: Judgment, failure: Failure, fuel: u64) -> Failure {
    if matches!(failure, Failure::Refuted(_) | Failure::TooLarge)
        || opposite(proofs, goal).is_none()
    {
        return failure;
    }
    match disprove(proofs, goal, fuel.min(LITTLE_FUEL)) {
        Ok(Some(proof)) => Failure::because(goal, dead_end(proofs, proof)),
        _ => failure,
    }
}

/// The part without a meaning that a refutation comes to.
fn dead_end(proofs: &Proofs, proof: Proof) -> Cause {
    let (mut pending, mut seen) = (vec![proof], foldhash::HashSet::default());
    while let Some(step) = pending.pop() {
        let (judgment, premises) = (proofs.judgment(step), proofs.premises(step));
        if judgment.form == &DIVERGE {
            return Cause::Diverges(judgment.args[0]);
        } else if judgment.form == &EMPTY_IN && premises.is_empty() {
            return Cause::Holds(vec![judgment]);
        }
        pending.extend(premises.iter().filter(|&&premise| seen.insert(premise)));
    }
    Cause::Unexplained
}

fn answer(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Answer> {
    let (form, [first, second, ..]) = (goal.form, goal.args);
    proofs.distinction = None;
    if form == &DIVERGE || form == &GOES_WRONG {
        return outcome(proofs, goal, fuel);
    } else if form == &DENOT_EMPTY {
        return emptiness(proofs, first, fuel);
    } else if form == &DENOT_EQ || form == &CTX_EQUIV {
        return equality(proofs, form, [first, second], fuel);
    }
    let failure = match settle(proofs, goal, fuel) {
        Ok(proof) => return Ok(Ok(proof)),
        Err(failure) => failure,
    };
    disprove(proofs, goal, fuel)?.map(Err).ok_or(match failure {
        Failure::Refuted(_) => {
            Failure::Undecided("two searches disagree; this is a bug in certcheck")
        }
        unfinished => unfinished,
    })
}

/// The negation of a judgment in the primitive rules. `None` if that judgment holds.
pub fn disprove(proofs: &mut Proofs, goal: Judgment, fuel: u64) -> Proved<Option<Proof>> {
    let (form, [first, second, third, ..]) = (goal.form, goal.args);
    if form == &WT {
        not_typed(proofs, [first, second, third], fuel)
    } else if form == &REL_SEM {
        not_member(proofs, [first, second, third], fuel)
    } else if form == &VAL_LE {
        not_below(proofs, first, second)
    } else {
        match not_subtype(proofs, first, second)? {
            Some(proof) if form == &FSUBTYPE => {
                proofs.derive(rule::not_fsub, goal.args(), &[proof]).map(Some)
            }
            proof => Ok(proof),
        }
    }
}

fn emptiness(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Answer> {
    let Some(proof) = meaningless(proofs, e, fuel)? else {
        let question = [proofs.terms.make(&NO_VALS, &[]), e, any_result(&mut proofs.terms)];
        let element = settle(proofs, Judgment::new(&REL_SEM, &question), fuel)?;
        return proofs.derive(rule::not_empty_element, &[e], &[element]).map(Err);
    };
    Ok(Ok(proof))
}

/// Looks for a context between a short and a long attempt at the equality, since neither search
/// need end where the other would succeed.
fn equality(proofs: &mut Proofs, form: &Form, sides: [Term; 2], fuel: u64) -> Proved<Answer> {
    let mut equal = convert(proofs, sides, fuel.min(LITTLE_FUEL), false);
    if !matches!(equal, Ok(Some(_))) {
        if let Ok(Some((proof, distinction))) = distinguish(proofs, form, sides, fuel) {
            proofs.distinction = Some(distinction);
            return Ok(Err(proof));
        } else if form == &DENOT_EQ
            && let Some(proof) = differ_where_unbound(proofs, sides, fuel.min(LITTLE_FUEL))?
        {
            return Ok(Err(proof));
        } else if equal.is_err() {
            equal = convert(proofs, sides, fuel, true);
        }
    }
    let proof = equal?.ok_or(Failure::Undecided(
        "running the two sides does not make them the same, and none of the contexts that were tried \
         tells them apart",
    ))?;
    if form == &DENOT_EQ {
        return Ok(Ok(proof));
    }
    proofs.derive(rule::denot_sound_wrt_ctx_equiv, &sides, &[proof]).map(Ok)
}

/// Tries leaving each free variable unbound, which no context does. The others are 0.
fn differ_where_unbound(proofs: &mut Proofs, sides: [Term; 2], fuel: u64) -> Proved<Option<Proof>> {
    let terms = &mut proofs.terms;
    let both = terms.make(&APP, &sides);
    let free = terms.free_variables(both)?;
    let (free, any) = (Vec::from_iter(terms.elements(free)), any_result(terms));
    let wanted = [any, Model::Tables.arrow(terms, Term::ZERO, any)];
    for &unbound in free.iter().take(MAX_UNBOUND) {
        let (terms, others) = (&mut proofs.terms, free.iter().filter(|&&x| x != unbound));
        let empty = Model::Tables.empty_env(terms);
        let env = others.fold(empty, |env, &x| Model::Tables.bind(terms, x, Term::ZERO, env));
        for [one, other] in [sides, [sides[1], sides[0]]] {
            for wanted in wanted {
                let question = Judgment::new(&REL_SEM, &[env, one, wanted]);
                let Ok(present) = settle(proofs, question, fuel) else { continue };
                let d = proofs.sequent(present).meaning;
                let Ok(Some(absent)) = not_member(proofs, [env, other, d], fuel) else { continue };
                let proof =
                    proofs.derive(rule::not_eq_element, &[one, other], &[present, absent])?;
                return proofs.derive(rule::not_eq_sym, &sides, &[proof]).map(Some);
            }
        }
    }
    Ok(None)
}
