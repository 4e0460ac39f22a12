//! The tables in a file's header, resolved by name against its system.

use foldhash::HashSet;
use serde::Deserialize;

use super::input::Input;
use super::wire::Counts;
use crate::kernel::{Rule, System};
use crate::read::error::Read;
use crate::read::grammar::Grammar;
use crate::read::{Fault, names, quoted};
use crate::term::{Form, JUDGMENT, OP, Sort, WILD};

/// What a term in the pool is: one of these, or a compound whose sort has this place in the grammar.
pub type Class = u16;
pub const NUMBER: Class = Class::MAX;
pub const VARIABLE: Class = Class::MAX - 1;
pub const OPERATOR: Class = Class::MAX - 2;
pub const NEGATIVE: Class = Class::MAX - 3;
pub const WILDCARD: Class = Class::MAX - 4;

/// A place for a term.
#[derive(Clone, Copy)]
pub struct Slot {
    pub sort: &'static Sort,
    /// The classes that may stand there. If there are fewer than four, the sort's own is repeated.
    pub admits: [Class; 4],
}

pub struct Signature {
    pub form: &'static Form,
    pub class: Class,
    pub slots: Vec<Slot>,
}

pub struct Tables {
    pub forms: Vec<Signature>,
    /// A judgment, and the rule that is to conclude it.
    pub inferences: Vec<(Signature, Option<&'static Rule>)>,
    pub def_sorts: Vec<Slot>,
    pub stems: Vec<String>,
    pub counts: Counts,
}

pub const MAX_STEMS: usize = 250;
/// In bytes, without its operands and premises.
const SHORTEST_STEP: u64 = 5;

/// Whether a number after this text is a name that a stem and a counter can stand for.
pub fn is_stem(text: &str) -> bool {
    text.len() < 8 && !text.bytes().any(|byte| byte.is_ascii_digit())
}

fn class(grammar: &Grammar, sort: &'static Sort) -> Class {
    let at = grammar.position(sort).and_then(|at| Class::try_from(at).ok());
    if sort == &OP { OPERATOR } else { at.expect("one of the grammar's few sorts") }
}

fn slot(grammar: &Grammar, sort: &'static Sort, allows_numbers: bool) -> Slot {
    let own = class(grammar, sort);
    let numbers = if sort.has_numbers && allows_numbers { NUMBER } else { own };
    let negatives = if sort.has_negatives && allows_numbers { NEGATIVE } else { own };
    Slot {
        sort,
        admits: [
            own,
            numbers,
            negatives,
            if sort.has_variables && sort.space == 0 { VARIABLE } else { own },
        ],
    }
}

fn signature(grammar: &Grammar, form: &'static Form) -> Signature {
    let allows_numbers = !grammar.system.without_numbers.contains(&form);
    let slots = form.args.iter().map(|sort| slot(grammar, sort, allows_numbers)).collect();
    Signature {
        form,
        class: if form == &WILD { WILDCARD } else { class(grammar, form.sort) },
        slots,
    }
}

/// Of the rules with this name, the one that concludes the judgment, if any does.
fn rule(system: &'static System, name: &str, judgment: &Form) -> Option<&'static Rule> {
    Some(system.overload(system.rule(name)?, judgment))
}

/// No entry may repeat, so a table that names things of the system stays short.
fn table<'a, Key, Entry>(
    input: &mut Input<'a>,
    resolve: impl Fn(&Input, Key) -> Read<Entry>,
) -> Read<Vec<Entry>>
where
    Key: Deserialize<'a> + Copy + Eq + std::hash::Hash,
{
    let (mut entries, mut seen) = (Vec::new(), HashSet::default());
    for _ in 0..input.next::<u32>()? {
        let key = input.next()?;
        input.require(seen.insert(key), "a table of the header repeats an entry")?;
        entries.push(resolve(input, key)?);
    }
    Ok(entries)
}

impl Tables {
    pub fn read(input: &mut Input, system: &'static System) -> Read<Tables> {
        let grammar = Grammar::new(system);
        let foreign = |input: &Input, what, name: &str| {
            input.broken(Fault::OtherSystem { what, name: quoted(name), system: system.name })
        };
        let forms = table(input, |input, (sort, keyword): (&str, &str)| {
            let form =
                system.all_forms().find(|form| form.sort.name == sort && form.keyword == keyword);
            let form = form.ok_or_else(|| foreign(input, "form", &format!("{sort} {keyword}")))?;
            Ok(signature(&grammar, form))
        })?;
        let inferences = table(input, |input, (form, name): (u32, &str)| {
            let form = input.entry(&forms, form, "form")?.form;
            input.require(form.sort == &JUDGMENT, "a term stands where a judgment belongs")?;
            match rule(system, name, form) {
                None if name != "sorry" => Err(foreign(input, "rule", name)),
                rule => Ok((signature(&grammar, form), rule)),
            }
        })?;
        let def_sorts = table(input, |input, name: &str| {
            let known = grammar.def_sorts().find(|known| known.sort.name == name);
            let known = known.ok_or_else(|| foreign(input, "sort for a `def`", name))?;
            Ok(slot(&grammar, known.sort, true))
        })?;
        let stems = table(input, |input, text: &str| {
            let suits = is_stem(text) && (text.is_empty() || names::is_atom(text));
            suits
                .then(|| text.to_owned())
                .ok_or_else(|| input.broken(format_args!("{} is not a stem", quoted(text))))
        })?;
        input.require(stems.len() <= MAX_STEMS, "there are too many stems")?;
        let counts: Counts = input.next()?;
        let least = u64::from(counts.steps) * SHORTEST_STEP + u64::from(counts.premises);
        input.require(
            least <= input.remaining() as u64,
            "the file is cut short of the steps it counts",
        )?;
        Ok(Tables { forms, inferences, def_sorts, stems, counts })
    }
}
