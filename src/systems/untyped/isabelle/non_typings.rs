//! The lemma rules on what has no typing, and the conditions that build the table of a type.

use super::lemmas::IMPORTS;
use crate::format::written_parts;
use crate::isabelle::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::isabelle::tables::{
    contains, each, entries, includes, need_member, need_subset, union_definition,
};
use crate::isabelle::target::{Extension, Preamble};
use crate::rule;

pub static NON_TYPINGS: Extension = Extension {
    needs: &[],
    preamble: Preamble {
        imports: IMPORTS,
        notions: include_str!("non_typing_notions.isar"),
        side_lemmas: include_str!("non_typing_lemmas.isar"),
    },
    proofs: &[
        ("by simp", &[rule::eltof_nat, rule::eltof_top, rule::eltof_arrow, rule::eltof_and]),
        ("by (simp add: eltof_env_def)", &[rule::eltof_nil, rule::eltof_cons]),
        ("by (metis side.eltof_subtype)", &[rule::not_sub]),
        ("by (metis subtype_fsubtype.sub_funty)", &[rule::not_fsub]),
        ("by (metis side.eltof_wt denot_implies_rel)", &[rule::not_type]),
    ],
};

pub static EMPTY: SideCondition = SideCondition {
    keyword: "empty",
    statement: "{0!} = {||}",
    prove: |lemmas, goal| Ok(lemmas.proof(&[], &goal.args[..1], "(rule HOL.refl)")),
};

pub static SINGLETON: SideCondition = SideCondition {
    keyword: "singleton",
    statement: "{|{0~}|} = {1!}",
    prove: |lemmas, goal| Ok(lemmas.proof(&[], &goal.args[1..2], "(rule HOL.refl)")),
};

pub static UNITES: SideCondition =
    SideCondition { keyword: "unites", statement: r"{0!} |\<union>| {1!} = {2!}", prove: unites };

/// Half of [`UNITES`], for any part of the union.
static SPLITS: SideCondition = SideCondition {
    keyword: "splits",
    statement: r"{2!} |\<subseteq>| {0!} |\<union>| {1!}",
    prove: splits,
};

fn unites(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [left, right, union, ..] = goal.args;
    if written_parts(&lemmas.speller.terms, union) == Some([left, right]) {
        return Ok(format!("by (rule HOL.sym[OF {}])", union_definition(lemmas, union)));
    }
    let facts = [
        need_subset(lemmas, left, union),
        need_subset(lemmas, right, union),
        lemmas.need(Goal { condition: &SPLITS, ..goal }),
    ];
    Ok(lemmas.proof(&facts, &[], "(rule side.united)"))
}

fn splits(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [left, right, part, ..] = goal.args;
    for (side, table) in [("left", left), ("right", right)] {
        if includes(&mut lemmas.speller.terms, table, part)? {
            let facts = [need_subset(lemmas, part, table)];
            return Ok(lemmas.proof(&facts, &[], &format!("(rule side.subset_{side})")));
        }
    }
    if let Some(halves) = written_parts(&lemmas.speller.terms, part) {
        let facts =
            halves.map(|half| lemmas.need(Goal::new(&SPLITS, goal.sorts, &[left, right, half])));
        let method = format!("(rule side.subset_union[OF {}])", union_definition(lemmas, part));
        return Ok(lemmas.proof(&facts, &[], &method));
    }
    let mut facts = Vec::new();
    for entry in entries(&lemmas.speller.terms, part) {
        let is_left = contains(&lemmas.speller.terms, left, entry);
        let (side, table) = if is_left { ("left", left) } else { ("right", right) };
        facts.push(format!("side.member_{side}[OF {}]", need_member(lemmas, entry, table)));
    }
    Ok(format!("by (rule side.subset_each, {})", each(lemmas, part, "each_insert", &facts)))
}
