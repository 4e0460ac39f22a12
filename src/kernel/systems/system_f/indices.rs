//! De Bruijn indices in types: the AFP's `shift`, `subst` and `lookup`.
//!
//! Each is memoised, walks with a stack of its own, and pays for every node that it visits.

use super::syntax::{BIND, FORALL, TYBIND};
use crate::term::{Form, OutOfWork, Sort, Term, Terms};

/// These forms are keys of the memo table. No file can contain them.
static NOTE: Sort = Sort::new("note");
static REACH: Form = Form::new("reach", &[], &NOTE, "");
static SHIFTED: Form = Form::new("shifted", &[], &NOTE, "");
static SUBSTITUTED: Form = Form::new("substituted", &[], &NOTE, "");
static FLATTENED: Form = Form::new("flattened", &[], &NOTE, "");
/// A term with a count of type-variable binders, as the AFP's contexts pair them.
static COUNTED: Form = Form::new("counted", &[&NOTE, &NOTE], &NOTE, "");

/// Stands for every index from here up. There are fewer than 2^29 nodes, so it stays above any
/// count of binders, even after another has been taken from it.
const FAR: i64 = 1 << 40;

fn capped(terms: &Terms, number: Term) -> Option<i64> {
    terms.value(number).map(|n| i64::try_from(&*n).map_or(FAR, |n| n.min(FAR)))
}

fn known_reach(terms: &Terms, ty: Term) -> Option<i64> {
    match capped(terms, ty) {
        Some(index) => Some(index + 1),
        None if ty == Term::NONE => Some(0),
        None => capped(terms, terms.recall(&REACH, &[ty])?),
    }
}

/// How many binders around `ty` would close it. Under that many, nothing in it can change.
fn reach(terms: &mut Terms, ty: Term) -> Result<i64, OutOfWork> {
    let mut pending = vec![ty];
    while let Some(&current) = pending.last() {
        let (None, Some(node)) = (known_reach(terms, current), terms.node(current)) else {
            pending.pop();
            continue;
        };
        if let [Some(a), Some(b), _] = node.args.map(|arg| known_reach(terms, arg)) {
            let reach = terms.int((a.max(b) - i64::from(node.form == &FORALL)).max(0));
            terms.remember(&REACH, &[current], reach);
        } else {
            terms.spend(1)?;
            pending.extend(node.args);
        }
    }
    Ok(known_reach(terms, ty).expect("the stack empties when it is known"))
}

/// Replaces each index that is free in `ty` by `replace(index, binders above it in ty)`.
/// `job` and `with` must determine `replace`: they are its key in the memo table.
pub fn map_free(
    terms: &mut Terms,
    (job, with): (&'static Form, Term),
    ty: Term,
    replace: impl Fn(&mut Terms, Term, i64) -> Result<Term, OutOfWork>,
) -> Result<Term, OutOfWork> {
    reach(terms, ty)?;
    // Gives a part's result, and whether that depends on `with`.
    let known = |terms: &mut Terms, part: Term, binders: i64| {
        if known_reach(terms, part).expect("known for every part") <= binders {
            return Some((part, false));
        }
        let binders = terms.int(binders);
        let recall = |key| Some((terms.recall(job, &[part, key, binders])?, key == with));
        recall(with).or_else(|| recall(Term::NONE))
    };
    let mut pending = vec![(ty, 0)];
    while let Some(&(current, binders)) = pending.last() {
        if known(terms, current, binders).is_some() {
            pending.pop();
            continue;
        }
        let (result, uses_with) = if let Some(node) = terms.node(current) {
            let inside = binders + i64::from(node.form == &FORALL);
            let [Some(a), Some(b), _] = node.args.map(|arg| known(terms, arg, inside)) else {
                pending.extend(node.args.map(|arg| (arg, inside)));
                terms.spend(1)?;
                continue;
            };
            (terms.make(node.form, &[a.0, b.0]), a.1 || b.1)
        } else {
            // A part without the substituted index is walked once, however many arguments come.
            let is_only_lowered = job == &SUBSTITUTED && current != terms.int(binders);
            (replace(terms, current, binders)?, !is_only_lowered)
        };
        terms.spend(1)?;
        let key = [current, if uses_with { with } else { Term::NONE }, terms.int(binders)];
        terms.remember(job, &key, result);
    }
    Ok(known(terms, ty, 0).expect("the stack empties when it is known").0)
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
        let rest = match (terms.args(context, &BIND), terms.args(context, &TYBIND)) {
            (Some([.., rest]), _) | (_, Some([rest, ..])) => rest,
            _ => break (context, 0),
        };
        terms.spend(3)?;
        unseen.push(std::mem::replace(&mut context, rest));
    };
    for context in unseen.into_iter().rev() {
        if let Some([x, ty, _]) = terms.args(context, &BIND) {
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
