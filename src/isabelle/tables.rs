//! Proves what rules ask of tables. A table is defined as a list of entries or as a union of two
//! tables, and proofs follow those definitions, so that no shared table is ever flattened.

use super::lemmas::{Goal, Lemmas, Proof, SideCondition};
use crate::builtin::afp::sort::{ENTRY as PAIR, VAL};
use crate::format::{for_each_child, written_parts};
use crate::term::{Kind, OutOfWork, Sort, Term, Terms};

pub static MEMBER: SideCondition =
    SideCondition { keyword: "member", statement: r"{0} |\<in>| {1!}", prove: member };

pub static SUBSET: SideCondition =
    SideCondition { keyword: "subset", statement: r"{0!} |\<subseteq>| {1!}", prove: subset };

pub static INSERTS: SideCondition =
    SideCondition { keyword: "inserts", statement: "finsert {0} {1!} = {2!}", prove: inserts };

/// Half of [`INSERTS`], for any part of the larger table.
static COVERS: SideCondition = SideCondition {
    keyword: "covers",
    statement: r"{2!} |\<subseteq>| finsert {0} {1!}",
    prove: covers,
};

pub fn need_member(lemmas: &mut Lemmas, entry: Term, table: Term) -> String {
    static SORTS: [&Sort; 2] = [&PAIR, &VAL];
    lemmas.need(Goal::new(&MEMBER, &SORTS, &[entry, table]))
}

pub fn need_subset(lemmas: &mut Lemmas, part: Term, whole: Term) -> String {
    static SORTS: [&Sort; 2] = [&VAL, &VAL];
    lemmas.need(Goal::new(&SUBSET, &SORTS, &[part, whole]))
}

pub fn contains(terms: &Terms, table: Term, entry: Term) -> bool {
    terms.set_of(table).is_some_and(|set| terms.contains(set, entry))
}

pub fn includes(terms: &mut Terms, whole: Term, part: Term) -> Result<bool, OutOfWork> {
    let [part, whole] = [part, whole].map(|table| terms.set_of(table).unwrap_or(Term::NONE));
    let may = terms.elements(part).next().is_none_or(|first| terms.contains(whole, first));
    Ok(may && terms.union(part, whole)? == whole)
}

/// The tables below `table`, each a part of the one before, for as long as one is `wanted`.
fn descend(
    terms: &mut Terms,
    mut table: Term,
    mut wanted: impl FnMut(&mut Terms, Term) -> Result<bool, OutOfWork>,
    target: Term,
) -> Result<Vec<Term>, OutOfWork> {
    let mut path = Vec::new();
    while let Some([left, right]) = written_parts(terms, table).filter(|_| table != target) {
        terms.spend(1)?;
        table = match () {
            () if right != target && wanted(terms, left)? => left,
            () if wanted(terms, right)? => right,
            () => break,
        };
        path.push(table);
    }
    Ok(path)
}

fn member(lemmas: &mut Lemmas, Goal { args: [entry, table, ..], .. }: Goal) -> Proof {
    let has_it = |terms: &mut Terms, part| Ok(contains(terms, part, entry));
    if let Some(&list) = descend(&mut lemmas.speller.terms, table, has_it, Term::NONE)?.last() {
        let facts = [need_member(lemmas, entry, list), need_subset(lemmas, list, table)];
        return Ok(lemmas.proof(&facts, &[], "(rule side.member_part)"));
    }
    let open =
        lemmas.speller.definition(table).map(|def| format!("rule side.member_in[OF {def}], "));
    Ok(format!("by ({}intro side.member_first side.member_later)", open.unwrap_or_default()))
}

/// Scatters tables evenly. Cutting every path at its highest table makes paths that overlap share
/// their lemmas, as in a treap, so a long chain of unions costs a logarithm for each use.
fn rank(table: Term) -> u64 {
    let Kind::Node(at) = table.kind() else { return 0 };
    let scattered = (at as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (scattered ^ scattered >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn subset(lemmas: &mut Lemmas, Goal { args: [part, whole, ..], .. }: Goal) -> Proof {
    if part == whole {
        return Ok("by (rule side.subset_same)".to_owned());
    }
    let has_it = |terms: &mut Terms, table| includes(terms, table, part);
    let path = descend(&mut lemmas.speller.terms, whole, has_it, part)?;
    let between = path.iter().copied().filter(|&table| table != part);
    if let Some(middle) = between.max_by_key(|&table| rank(table)) {
        let facts = [need_subset(lemmas, part, middle), need_subset(lemmas, middle, whole)];
        Ok(lemmas.proof(&facts, &[], "(rule side.subset_via)"))
    } else if !path.is_empty() {
        Ok(format!("by (rule side.subset_part[OF {}])", union_definition(lemmas, whole)))
    } else if let Some(halves) = written_parts(&lemmas.speller.terms, part) {
        let facts = halves.map(|half| need_subset(lemmas, half, whole));
        let method = format!("(rule side.subset_union[OF {}])", union_definition(lemmas, part));
        Ok(lemmas.proof(&facts, &[], &method))
    } else {
        let entries = entries(&lemmas.speller.terms, part);
        let facts: Vec<_> = entries.iter().map(|&one| need_member(lemmas, one, whole)).collect();
        Ok(format!("by (rule side.subset_each, {})", each(lemmas, part, "each_insert", &facts)))
    }
}

fn inserts(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [entry, table, larger, ..] = goal.args;
    let facts = [
        need_member(lemmas, entry, larger),
        need_subset(lemmas, table, larger),
        lemmas.need(Goal { condition: &COVERS, ..goal }),
    ];
    Ok(lemmas.proof(&facts, &[], "(rule side.inserted)"))
}

fn covers(lemmas: &mut Lemmas, goal: Goal) -> Proof {
    let [entry, table, part, ..] = goal.args;
    if part == table || !contains(&lemmas.speller.terms, part, entry) {
        let facts = [need_subset(lemmas, part, table)];
        Ok(lemmas.proof(&facts, &[], "(rule side.subset_later)"))
    } else if let Some(halves) = written_parts(&lemmas.speller.terms, part) {
        let facts =
            halves.map(|half| lemmas.need(Goal::new(&COVERS, goal.sorts, &[entry, table, half])));
        let method = format!("(rule side.subset_union[OF {}])", union_definition(lemmas, part));
        Ok(lemmas.proof(&facts, &[], &method))
    } else {
        let mut facts = Vec::new();
        for one in entries(&lemmas.speller.terms, part) {
            facts.push(if one == entry {
                "side.member_first".to_owned()
            } else {
                format!("side.member_later[OF {}]", need_member(lemmas, one, table))
            });
        }
        Ok(format!("by (rule side.subset_each, {})", each(lemmas, part, "each_insert", &facts)))
    }
}

pub fn union_definition(lemmas: &Lemmas, union: Term) -> String {
    lemmas.speller.definition(union).expect("every union has a definition")
}

/// The entries of a table that is no union, in the order in which they are written.
pub fn entries(terms: &Terms, table: Term) -> Vec<Term> {
    let mut entries = Vec::new();
    for_each_child(terms, table, |entry| entries.push(entry));
    entries
}

/// The methods that prove `for_each` of a table that is no union, from a fact for each entry.
pub fn each(lemmas: &Lemmas, table: Term, rule: &str, facts: &[String]) -> String {
    let open = lemmas.speller.definition(table).map(|def| format!("rule side.each_in[OF {def}]"));
    let steps = facts.iter().map(|fact| format!("rule side.{rule}, fact {fact}"));
    let methods = open.into_iter().chain(steps).chain(["rule side.each_empty".to_owned()]);
    methods.collect::<Vec<_>>().join(",\n    ")
}
