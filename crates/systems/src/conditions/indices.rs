//! De Bruijn indices in types: the AFP's `shift`, `subst` and `lookup`. A `forall` binds one in a
//! type, and a `tybind` in a context.
//!
//! Each is memoised, and pays for every node that it visits.

use alloc::vec::Vec;

use certcheck_kernel::Test::Function;
use certcheck_kernel::library::Slot::{Context, Indexed, Inside, Same, Variable};
use certcheck_kernel::library::{Primitive, primitive};
use certcheck_kernel::term::{Form, Node, OutOfWork, Sort, Term, Terms, bottom_up};

/// These forms are keys of the memo table. No file can contain them.
static NOTE: Sort = Sort::new("note");
static BINDERS_NEEDED: Form = Form::new("binders_needed", &[], &NOTE);
static SHIFTED: Form = Form::new("shifted", &[], &NOTE);
static SUBSTITUTED: Form = Form::new("substituted", &[], &NOTE);
static FLATTENED: Form = Form::new("flattened", &[], &NOTE);
/// A term with a count of type-variable binders, as the AFP's contexts pair them.
static COUNTED: Form = Form::new("counted", &[&NOTE, &NOTE], &NOTE);
/// The binding of such a pair.
static BIND: Form = Form::new("bind", &[&NOTE, &NOTE, &NOTE], &NOTE);

/// Larger indices are counted as this one. A type has fewer than 2^29 binders, so such an index is
/// free wherever it stands, and its exact size does not matter to the count.
const FAR: i64 = 1 << 40;

fn capped(terms: &Terms, number: Term) -> Option<i64> {
    terms.value(number).map(|n| i64::try_from(&*n).map_or(FAR, |n| n.min(FAR)))
}

/// How many binders around `ty` would close it: `(-> 0 2)` needs 3. Under that many, neither a
/// shift nor a substitution changes it. `None` until it has been counted.
fn binders_needed(terms: &Terms, ty: Term) -> Option<i64> {
    match capped(terms, ty) {
        Some(index) => Some(index + 1),
        None if ty == Term::NONE => Some(0),
        None => capped(terms, terms.recall(&BINDERS_NEEDED, &[ty])?),
    }
}

/// Works out [`binders_needed`] for `ty` and all its parts.
fn count_binders_needed(terms: &mut Terms, ty: Term) -> Result<(), OutOfWork> {
    bottom_up(ty, |part, needed| {
        let (None, Some(node)) = (binders_needed(terms, part), terms.node(part)) else {
            return Ok(());
        };
        let [Some(a), Some(b), _] = node.args.map(|arg| binders_needed(terms, arg)) else {
            needed.extend(node.args);
            return terms.spend(1);
        };
        let count = terms.int((a.max(b) - i64::from(node.form.keyword == "forall")).max(0));
        terms.remember(&BINDERS_NEEDED, &[part], count);
        Ok(())
    })
}

/// Replaces each index that is free in `ty` by `replace(index, binders above it in ty)`.
/// `job` and `with` must determine `replace`: they are its key in the memo table.
pub fn map_free(
    terms: &mut Terms,
    (job, with): (&'static Form, Term),
    ty: Term,
    replace: impl Fn(&mut Terms, Term, i64) -> Result<Term, OutOfWork>,
) -> Result<Term, OutOfWork> {
    count_binders_needed(terms, ty)?;
    // Gives a part's result, and whether that depends on `with`.
    let known = |terms: &mut Terms, part: Term, binders: i64| {
        if binders_needed(terms, part).expect("known for every part") <= binders {
            return Some((part, false));
        }
        let binders = terms.int(binders);
        let recall = |key| Some((terms.recall(job, &[part, key, binders])?, key == with));
        recall(with).or_else(|| recall(Term::NONE))
    };
    bottom_up((ty, 0), |(current, binders), needed| {
        if known(terms, current, binders).is_some() {
            return Ok(());
        }
        let (result, uses_with) = if let Some(node) = terms.node(current) {
            let inside = binders + i64::from(node.form.keyword == "forall");
            let [Some(a), Some(b), _] = node.args.map(|arg| known(terms, arg, inside)) else {
                needed.extend(node.args.map(|arg| (arg, inside)));
                return terms.spend(1);
            };
            (terms.make(node.form, &[a.0, b.0]), a.1 || b.1)
        } else {
            // Lowering an index does not depend on the argument. Such results are remembered
            // without it, so that instantiating one type at many arguments shares them.
            let is_only_lowered = job == &SUBSTITUTED && current != terms.int(binders);
            (replace(terms, current, binders)?, !is_only_lowered)
        };
        terms.spend(1)?;
        let key = [current, if uses_with { with } else { Term::NONE }, terms.int(binders)];
        terms.remember(job, &key, result);
        Ok(())
    })?;
    Ok(known(terms, ty, 0).expect("just computed").0)
}

/// Exact, whatever the size of the index.
pub fn add(terms: &mut Terms, index: Term, amount: i64) -> Result<Term, OutOfWork> {
    let (plus, amount) = (terms.operator(b"+").expect("built in"), terms.int(amount));
    Ok(terms.apply(plus, index, amount)?.expect("defined on all numbers"))
}

/// The AFP's `shift by 0 ty`: `ty` as seen from under `by` more binders.
pub fn shift(terms: &mut Terms, ty: Term, by: i64) -> Result<Term, OutOfWork> {
    if by == 0 {
        return Ok(ty);
    }
    let key = (&SHIFTED, terms.int(by));
    map_free(terms, key, ty, |terms, index, _| add(terms, index, by))
}

/// The AFP's `subst 0 argument body`. That shifts the argument by one at each binder; this shifts
/// it once where it is used, which is the same by the AFP's `compose_shift`.
pub fn instantiate(terms: &mut Terms, body: Term, argument: Term) -> Result<Term, OutOfWork> {
    map_free(terms, (&SUBSTITUTED, argument), body, |terms, index, binders| {
        if index == terms.int(binders) {
            shift(terms, argument, binders)
        } else {
            add(terms, index, -1)
        }
    })
}

fn counted(terms: &mut Terms, term: Term, binders: i64) -> Term {
    let binders = terms.int(binders);
    terms.make(&COUNTED, &[term, binders])
}

fn uncounted(terms: &Terms, pair: Term) -> (Term, i64) {
    let [term, binders, _] = terms.args(pair, &COUNTED).expect("made by `counted`");
    (term, capped(terms, binders).expect("a count"))
}

/// The context as the AFP has it: an environment of counted types, and its own count of binders.
fn flatten(terms: &mut Terms, mut context: Term) -> Result<(Term, i64), OutOfWork> {
    let mut unseen = Vec::new();
    let (mut env, mut binders) = loop {
        if let Some(flat) = terms.recall(&FLATTENED, &[context]) {
            break uncounted(terms, flat);
        }
        let rest = |node: Node| node.args[..node.form.args.len()].last().copied();
        let Some(rest) = terms.node(context).and_then(rest) else { break (context, 0) };
        terms.spend(3)?;
        unseen.push(core::mem::replace(&mut context, rest));
    };
    for context in unseen.into_iter().rev() {
        let binding = terms.bindings(context).next();
        if let Some([x, ty, _]) = binding {
            let entry = counted(terms, ty, binders);
            env = terms.make(&BIND, &[x, entry, env]);
        } else {
            binders += 1;
        }
        let flat = counted(terms, env, binders);
        terms.remember(&FLATTENED, &[context], flat);
    }
    Ok((env, binders))
}

/// The type of `x` as it was bound, and how many type variables have been bound since.
pub fn binding(
    terms: &mut Terms,
    context: Term,
    x: Term,
) -> Result<Option<(Term, i64)>, OutOfWork> {
    let (env, now) = flatten(terms, context)?;
    let entry = terms.lookup(env, x).map(|entry| uncounted(terms, entry));
    Ok(entry.map(|(ty, then)| (ty, now - then)))
}

/// The AFP's `lookup`.
pub fn lookup(terms: &mut Terms, context: Term, x: Term) -> Result<Option<Term>, OutOfWork> {
    binding(terms, context, x)?.map(|(ty, since)| shift(terms, ty, since)).transpose()
}

pub static ALL: &[Primitive] = &[
    primitive(
        "lookup_shifted",
        &[Context("tybind"), Variable, Inside(0)],
        "lookup({1:9}, {2}) = {3}",
        Function(|terms, a, _| lookup(terms, a[0], a[1])),
    ),
    primitive(
        "instantiates",
        &[Indexed, Same(0), Same(0)],
        "[0 ↦ {2}]{1:9} = {3}",
        Function(|terms, a, _| instantiate(terms, a[0], a[1]).map(Some)),
    ),
];
