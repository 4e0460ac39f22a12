//! The lemma rules on what is not in a denotation, and their side conditions.

use super::conditions::LOOKUPS;
use super::lemmas::{IMPORTS, LEMMAS};
use super::open_terms::OPEN_TERMS;
use crate::builtin::afp::ENTRY;
use crate::builtin::afp::sort::{ENTRY as PAIR, VAL};
use crate::format::written_parts;
use crate::isabelle::lemmas::{Goal, LEMMA_COST, Lemmas, Proof, SideCondition};
use crate::isabelle::tables::{each, entries, need_member, union_definition};
use crate::isabelle::target::{Extension, Preamble};
use crate::rule;
use crate::term::{OutOfWork, Sort, Term};

pub static NON_MEMBERS: Extension = Extension {
    needs: &[&LEMMAS, &OPEN_TERMS],
    preamble: Preamble {
        imports: IMPORTS,
        notions: include_str!("non_member_notions.isar"),
        side_lemmas: include_str!("non_member_lemmas.isar"),
    },
    proofs: &[
        ("by this", &[rule::not_le, rule::empty_elim]),
        ("by simp", &[rule::empty_var, rule::empty_call, rule::empty_argument]),
        (
            "by (simp add: side.function_no_number)",
            &[rule::empty_left, rule::empty_right, rule::empty_if],
        ),
        ("by (metis side.E_closed)", &[rule::empty_closed]),
        ("by (metis side.eq_on_here)", &[rule::empty_equal]),
        (
            "unfolding side.denotation by auto",
            &[rule::not_in_nat, rule::not_in_var, rule::not_in_lam_nat, rule::not_in_empty],
        ),
        ("unfolding side.denotation by (rule side.entry_missing)", &[rule::not_in_lam]),
        ("unfolding side.denotation by (metis side.eq_on_here)", &[rule::not_in_equal]),
        ("unfolding side.denotation agree_on_def by (metis side.E_agree)", &[rule::not_in_env]),
        ("unfolding side.denotation by (metis side.E_subst_number)", &[rule::not_in_subst]),
        (
            "unfolding side.denotation entry_fails_def by simp",
            &[rule::entry_input, rule::entry_output],
        ),
        ("unfolding side.denotation by (elim side.call_fails)", &[rule::not_in_call]),
    ],
};

pub static UNBOUND: SideCondition = SideCondition {
    keyword: "unbound",
    statement: "lookup {0} {1} = None",
    prove: |lemmas, goal| {
        lemmas.declare_within(goal.args[0], LOOKUPS);
        Ok("by simp".to_owned())
    },
};

pub static FUNCTION: SideCondition = SideCondition {
    keyword: "function",
    statement: "is_function {0} {1}",
    prove: |lemmas, Goal { args: [environment, e, ..], .. }| {
        if !e.is_variable() {
            return Ok(lemmas.proof(&[], &[e], "(rule side.function_lam)"));
        }
        lemmas.declare_within(environment, LOOKUPS);
        Ok("by (rule side.function_variable) simp".to_owned())
    },
};

pub static NOT_BELOW: SideCondition =
    SideCondition { keyword: "not_below", statement: r"\<not> val_le {0} {1}", prove: not_below };

static ABSENT: SideCondition =
    SideCondition { keyword: "absent", statement: r"{0} |\<notin>| {1!}", prove: absent };

fn need_absent(lemmas: &mut Lemmas, entry: Term, table: Term) -> String {
    static SORTS: [&Sort; 2] = [&PAIR, &VAL];
    lemmas.need(Goal::new(&ABSENT, &SORTS, &[entry, table]))
}

fn not_below(lemmas: &mut Lemmas, Goal { args: [low, high, ..], .. }: Goal) -> Proof {
    let terms = &mut lemmas.speller.terms;
    let (part, whole) = match [low, high].map(|value| terms.set_of(value)) {
        [Some(part), Some(whole)] => (part, whole),
        [None, None] => {
            return Ok(lemmas.proof(&[], &[low, high], "(rule side.not_below_number) simp"));
        }
        _ => return Ok("by (rule side.not_below_kind)".to_owned()),
    };
    let missing = terms.elements(part).zip(1..).find(|&(entry, _)| !terms.contains(whole, entry));
    let Some((entry, tried)) = missing else { return Ok("by fail".to_owned()) };
    terms.spend(tried)?;
    let facts = [need_member(lemmas, entry, low), need_absent(lemmas, entry, high)];
    Ok(lemmas.proof(&facts, &[], "(rule side.not_below_table)"))
}

/// The table lacks the entry, since only [`not_below`] asks.
fn absent(lemmas: &mut Lemmas, Goal { args: [entry, table, ..], .. }: Goal) -> Proof {
    if let Some(halves) = written_parts(&lemmas.speller.terms, table) {
        let facts = halves.map(|half| need_absent(lemmas, entry, half));
        let method = format!("(rule side.absent_union[OF {}])", union_definition(lemmas, table));
        return Ok(lemmas.proof(&facts, &[], &method));
    }
    let others = entries(&lemmas.speller.terms, table).into_iter();
    let facts: Vec<_> =
        others.map(|other| differs(lemmas, entry, other)).collect::<Result<_, _>>()?;
    Ok(format!("by (rule side.absent_each, {})", each(lemmas, table, "each_insert", &facts)))
}

/// The fact that two entries differ. Of two values that differ, one is not below the other.
fn differs(lemmas: &mut Lemmas, entry: Term, other: Term) -> Result<String, OutOfWork> {
    static SORTS: [&Sort; 2] = [&VAL, &VAL];
    let terms = &mut lemmas.speller.terms;
    terms.spend(LEMMA_COST)?;
    let [ours, theirs] = [entry, other].map(|pair| terms.args(pair, &ENTRY).expect("an entry"));
    // Numbers are the cheapest to tell apart.
    let differing = [0, 1].into_iter().filter(|&at| ours[at] != theirs[at]);
    let at = differing.min_by_key(|&at| !ours[at].is_number() && !theirs[at].is_number());
    let at = at.expect("two entries");
    let (order, values) = if terms.is_part_of(ours[at], theirs[at])? {
        ("above", [theirs[at], ours[at]])
    } else {
        ("below", [ours[at], theirs[at]])
    };
    let fact = lemmas.need(Goal::new(&NOT_BELOW, &SORTS, &values));
    Ok(format!("side.{}_not_{order}[OF {fact}]", ["input", "output"][at]))
}
