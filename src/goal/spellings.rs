//! What the two sources write and no printer does. Each spelling stands for a term or for
//! judgments that a built-in system has.

use crate::builtin::afp::sort::{BENV, BVAL, ENV, EXP, TY, TYENV, VAL};
use crate::builtin::afp::*;
use crate::builtin::system_f::{ABS, IN_TYPE};
use crate::kernel::{Judgment, System};
use crate::notation::placeholder::{is_unknown, unknown};
use crate::notation::reader::{Build, Meant, Production};
use crate::search::has_unknown;
use crate::systems::untyped::prover::{Elements, Types, opposite_form};
use crate::term::{
    BUILT_IN_OPERATORS, Form, JUDGMENT, Notation, OP, Piece, Sort, Term, Terms, VAR,
};

/// What a goal asks.
#[derive(Debug, PartialEq)]
pub enum Question {
    /// Whether each of these holds.
    All(Vec<Judgment>),
    /// `E⟦e⟧∅ = ?`, for a closed `e`.
    MeaningOf(Term),
    /// `e ⇓`, as the evaluation that asks for its value.
    Terminates(Judgment),
}

type Ask = fn(&mut Terms, [Term; 6]) -> Meant<Question>;

struct Spelling<F> {
    /// Only for its sorts and its notation. No term is made of it.
    form: Form,
    /// A system has the spelling if it has this.
    needs: &'static Form,
    meaning: F,
}

const fn spelling<F>(
    (level, notation): (u8, &'static str),
    args: &'static [&'static Sort],
    needs: &'static Form,
    sort: &'static Sort,
    meaning: F,
) -> Spelling<F> {
    let notation = Notation::parse(level, notation).unwrap();
    Spelling { form: Form { notation, ..Form::new("spelling", args, sort) }, needs, meaning }
}

const fn term(
    notation: (u8, &'static str),
    args: &'static [&'static Sort],
    (sort, needs): (&'static Sort, &'static Form),
    build: Build,
) -> Spelling<Build> {
    spelling(notation, args, needs, sort, build)
}

const fn judgment(
    notation: &'static str,
    args: &'static [&'static Sort],
    needs: &'static Form,
    ask: Ask,
) -> Spelling<Ask> {
    spelling((0, notation), args, needs, &JUDGMENT, ask)
}

static TERMS: &[Spelling<Build>] = &[
    term((9, "[{2}:={3}]{1:9}"), &[&EXP, &VAR, &EXP], (&EXP, &APP), substitution),
    term((9, "{1:9}[{3}/{2}]"), &[&EXP, &VAR, &EXP], (&EXP, &APP), substitution),
    term((5, "{1:5} ∪ {2:6}"), &[&VAL, &VAL], (&VAL, &VAL_LE), |t, [a, b, ..]| union(t, a, b)),
    term((5, "{1:5} ⊔ {2:6}"), &[&VAL, &VAL], (&VAL, &VAL_LE), join),
    term((9, "{3:9}({1}:={2})"), &[&VAR, &VAL, &ENV], (&ENV, &REL_SEM), |t, args| {
        Ok(t.make(&BIND_VAL, &args[..3]))
    }),
    term((9, "{3:9}({1}:={2})"), &[&VAR, &BVAL, &BENV], (&BENV, &EVAL), |t, args| {
        Ok(t.make(&BIND_BVAL, &args[..3]))
    }),
    term((9, "typof({1})"), &[&VAL], (&TY, &ELTOF), |t, [d, ..]| typof(t, d)),
    term((9, "eltof({1})"), &[&TY], (&VAL, &ELTOF), |t, [ty, ..]| eltof(t, ty)),
    term((9, "tabof({1})"), &[&TY], (&VAL, &ELTOF), |t, [ty, ..]| eltof(t, ty)),
    term((1, "Λ{1}"), &[&EXP], (&EXP, &ABS), |t, [e, ..]| Ok(t.make(&ABS, &[e]))),
    term((9, "typof({1})"), &[&ENV], (&TYENV, &ELTOF), |t, [env, ..]| {
        rebind(t, env, [&NO_TYS, &BIND_TY], typof)
    }),
    term((9, "eltof({1})"), &[&TYENV], (&ENV, &ELTOF), |t, [env, ..]| {
        rebind(t, env, [&NO_VALS, &BIND_VAL], eltof)
    }),
];

static JUDGMENTS: &[Spelling<Ask>] = &[
    judgment("E⟦{1}⟧∅ = E⟦{2}⟧∅", &[&EXP, &EXP], &DENOT_EQ, |t, a| {
        closed(t, &DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧ρ = E⟦{2}⟧ρ", &[&EXP, &EXP], &DENOT_EQ, |_, a| one(&DENOT_EQ, &a)),
    judgment("E⟦{1}⟧∅ = {{2}}", &[&EXP, &VAL], &DENOT_EQ, |t, a| {
        only_number(t, &DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧∅ = ?", &[&EXP], &DENOT_EQ, |t, [e, ..]| meaning_of(t, e)),
    judgment("E⟦{1}⟧ ≠ E⟦{2}⟧", &[&EXP, &EXP], &NOT_DENOT_EQ, |_, a| {
        one(&NOT_DENOT_EQ, &a)
    }),
    judgment("E⟦{1}⟧∅ ≠ E⟦{2}⟧∅", &[&EXP, &EXP], &NOT_DENOT_EQ, |t, a| {
        closed(t, &NOT_DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧∅ ≠ {{2}}", &[&EXP, &VAL], &NOT_DENOT_EQ, |t, a| {
        only_number(t, &NOT_DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧∅ ≠ ∅", &[&EXP], &NOT_DENOT_EMPTY, |_, a| one(&NOT_DENOT_EMPTY, &a)),
    judgment("E⟦{1}⟧∅ ⊆ E⟦{2}⟧∅", &[&EXP, &EXP], &DENOT_EQ, |_, _| Err(NO_INCLUSION)),
    judgment("E⟦{1}⟧ρ ⊆ E⟦{2}⟧ρ", &[&EXP, &EXP], &DENOT_EQ, |_, _| Err(NO_INCLUSION)),
    judgment("{3} ∉ E⟦{2}⟧{1:9}", &[&ENV, &EXP, &VAL], &NOT_REL_SEM, |_, a| {
        one(&NOT_REL_SEM, &a)
    }),
    judgment("{{2}} = E⟦{1}⟧∅", &[&EXP, &VAL], &DENOT_EQ, |t, a| {
        only_number(t, &DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧ρ = {{2}}", &[&EXP, &VAL], &DENOT_EQ, |t, a| only_number(t, &DENOT_EQ, a)),
    judgment("E⟦{1}⟧ρ = ?", &[&EXP], &DENOT_EQ, |t, [e, ..]| meaning_of(t, e)),
    judgment("E⟦{1}⟧ρ ≠ E⟦{2}⟧ρ", &[&EXP, &EXP], &NOT_DENOT_EQ, |t, a| {
        closed(t, &NOT_DENOT_EQ, a)
    }),
    judgment("E⟦{1}⟧ρ = ∅", &[&EXP], &DENOT_EMPTY, |t, a| closed(t, &DENOT_EMPTY, a)),
    judgment("E⟦{1}⟧ρ ≠ ∅", &[&EXP], &NOT_DENOT_EMPTY, |t, a| {
        closed(t, &NOT_DENOT_EMPTY, a)
    }),
    judgment("{2} ∈ E⟦{1}⟧ρ", &[&EXP, &VAL], &REL_SEM, |t, a| in_any(t, &REL_SEM, a)),
    judgment("{2} ∉ E⟦{1}⟧ρ", &[&EXP, &VAL], &NOT_REL_SEM, |t, a| {
        in_any(t, &NOT_REL_SEM, a)
    }),
    judgment("{3} ∈ E⟦{2}⟧{1:9}", &[&ENV, &EXP, ENTRY.sort], &REL_SEM, |t, a| {
        maps(t, &REL_SEM, a)
    }),
    judgment("{3} ∉ E⟦{2}⟧{1:9}", &[&ENV, &EXP, ENTRY.sort], &NOT_REL_SEM, |t, a| {
        maps(t, &NOT_REL_SEM, a)
    }),
    judgment("{1} ∈ T⟦{2}⟧∅", IN_TYPE.args, &IN_TYPE, |_, a| one(&IN_TYPE, &a)),
    judgment("typof({1}) = {2}", &[&VAL, &TY], &ELTOF, has_type),
    judgment("{1} ≠ {2}", &[&VAL, &VAL], &NOT_VAL_LE, differ),
    judgment("{1} ⊬ {2} : {3}", &[&TYENV, &EXP, &TY], &NOT_WT, |_, a| one(&NOT_WT, &a)),
    judgment("{1} ≄ {2}", &[&EXP, &EXP], &NOT_CTX_EQUIV, |_, a| one(&NOT_CTX_EQUIV, &a)),
    judgment("{1} ↑", &[&EXP], &DIVERGE, |_, a| one(&DIVERGE, &a)),
    judgment("{1} ↓ {2}", &[&EXP, &BVAL], &EVAL, |t, [e, value, ..]| evaluates(t, e, value)),
    judgment("{1} ↓", &[&EXP], &NOT_DENOT_EMPTY, |t, [e, ..]| terminates(t, e)),
    judgment("{1} ⇓", &[&EXP], &NOT_DENOT_EMPTY, |t, [e, ..]| terminates(t, e)),
    judgment("{2} :> {1}", &[&TY, &TY], &SUBTYPE, |_, a| one(&SUBTYPE, &a)),
    judgment("{1} ≈ {2}", &[&TY, &TY], &SUBTYPE, |t, a| both_ways(t, &SUBTYPE, a)),
    judgment("{2} ⊒ {1}", &[&VAL, &VAL], &VAL_LE, |_, a| one(&VAL_LE, &a)),
    judgment("{1} ⋢ {2}", &[&VAL, &VAL], &NOT_VAL_LE, |_, a| one(&NOT_VAL_LE, &a)),
    judgment("{1} ⊆ {2}", &[&VAL, &VAL], &VAL_LE, |_, a| one(&VAL_LE, &tables(a)?)),
    judgment("{2} ⊇ {1}", &[&VAL, &VAL], &VAL_LE, |_, a| one(&VAL_LE, &tables(a)?)),
    judgment("{1} ⊈ {2}", &[&VAL, &VAL], &NOT_VAL_LE, |_, a| one(&NOT_VAL_LE, &tables(a)?)),
    judgment("{1} = {2}", &[&VAL, &VAL], &VAL_LE, |t, a| both_ways(t, &VAL_LE, tables(a)?)),
    judgment("{1} ∈ {2}", &[ENTRY.sort, &VAL], &VAL_LE, |t, a| has_entry(t, &VAL_LE, a)),
    judgment("{1} ∉ {2}", &[ENTRY.sort, &VAL], &NOT_VAL_LE, |t, a| has_entry(t, &NOT_VAL_LE, a)),
    judgment("{1} ⟶^* {2}", &[&EXP, &EXP], &MULTI_STEP, |_, a| one(&MULTI_STEP, &a)),
    judgment("{1} ⟶^{*} {2}", &[&EXP, &EXP], &MULTI_STEP, |_, a| one(&MULTI_STEP, &a)),
];

const NO_INCLUSION: &str =
    "no judgment says that one meaning is a part of another; ask for `=`, or for one element";
const NOT_KNOWN: &str = "a `?` cannot stand here, since this is computed before the search";
const TOO_LARGE: &str = "the work budget ran out on this";

pub fn productions(system: &System, terms: &mut Terms) -> Vec<Production> {
    static PREFIX: Form = Form::new("spelling", &[&OP, &EXP, &EXP], &EXP);
    let has = |wanted: &Form| system.file.is_none() && system.forms().any(|form| form == wanted);
    let plain = |form: &'static Form| Production::new(form, &form.notation);
    let mut all = Vec::new();
    for whole in JUDGMENTS.iter().filter(|it| has(it.needs)).map(|it| plain(&it.form)) {
        all.extend(whole.without_environment(system, terms));
        all.push(whole);
    }
    if has(&NOT_WT) {
        all.extend(Vec::from_iter(all.iter().map(negated)));
    }
    let built = TERMS.iter().filter(|it| has(it.needs));
    all.extend(built.map(|it| Production { build: Some(it.meaning), ..plain(&it.form) }));
    // `+(1, 2)`
    let call = Production {
        build: Some(|terms, args| Ok(terms.make(&PRIM, &args[..3]))),
        ..Production::new(&PREFIX, const { &Notation::parse(9, "{1}({2}, {3})").unwrap() })
    };
    let operators = BUILT_IN_OPERATORS.into_iter().filter(|_| has(&PRIM));
    all.extend(
        operators.filter_map(|it| Some(call.implying(0, terms.operator(it.as_bytes())?, it))),
    );
    all
}

/// No spelling has so many arguments, so this one is set to say that it stood in `¬(…)`.
const NEGATED: usize = 5;

fn negated(spelling: &Production) -> Production {
    let mut negated = spelling.clone();
    negated.pieces = [&[Piece::Symbols("¬(")], &*spelling.pieces, &[Piece::Symbols(")")]].concat();
    negated.implied[NEGATED] = Term::ZERO;
    negated
}

/// What a judgment that was read stands for, which is itself unless it is a spelling.
pub fn question(terms: &mut Terms, read: Judgment) -> Meant<Question> {
    let Some(spelling) = JUDGMENTS.iter().find(|it| read.form == &it.form) else {
        return Ok(Question::All(vec![read]));
    };
    match (spelling.meaning)(terms, read.args)? {
        question if read.args[NEGATED] == Term::NONE => Ok(question),
        Question::Terminates(run) => one(&DENOT_EMPTY, &run.args[1..]),
        Question::All(all)
            if let [only] = all[..]
                && let Some(form) = opposite_form(only.form) =>
        {
            one(form, &only.args)
        }
        _ => Err("no one judgment is the negation of this; leave out the `¬`, and use `--refute`"),
    }
}

fn substitution(terms: &mut Terms, [e, x, v, ..]: [Term; 6]) -> Meant<Term> {
    let result = terms.substitute(e, x, v).map_err(|_| TOO_LARGE)?;
    result.ok_or("this substitution would capture a variable; rename the binder")
}

fn union(terms: &mut Terms, a: Term, b: Term) -> Meant<Term> {
    if [a, b].iter().any(|&it| terms.set_of(it).is_none()) {
        return Err("only tables have a union, and only tables or equal numbers a join");
    }
    terms.join(&TABLE, a, b).map_err(|_| TOO_LARGE)
}

fn join(terms: &mut Terms, [a, b, ..]: [Term; 6]) -> Meant<Term> {
    if a == b && a.is_number() { Ok(a) } else { union(terms, a, b) }
}

fn known(terms: &mut Terms, term: Term) -> Meant<Term> {
    if has_unknown(terms, term) { Err(NOT_KNOWN) } else { Ok(term) }
}

fn typof(terms: &mut Terms, element: Term) -> Meant<Term> {
    known(terms, element).map(|element| Types::default().of_element(terms, element))
}

fn eltof(terms: &mut Terms, ty: Term) -> Meant<Term> {
    let ty = known(terms, ty)?;
    Elements::default().of_type(terms, ty).map_err(|_| TOO_LARGE)
}

fn rebind(
    terms: &mut Terms,
    env: Term,
    [empty, bind]: [&'static Form; 2],
    convert: fn(&mut Terms, Term) -> Meant<Term>,
) -> Meant<Term> {
    let env = known(terms, env)?;
    let (bindings, empty) = (Vec::from_iter(terms.bindings(env)), terms.make(empty, &[]));
    bindings.into_iter().rev().try_fold(empty, |rest, [x, meaning, _]| {
        convert(terms, meaning).map(|meaning| terms.make(bind, &[x, meaning, rest]))
    })
}

fn one(form: &'static Form, args: &[Term]) -> Meant<Question> {
    Ok(Question::All(vec![Judgment::new(form, &args[..form.args.len()])]))
}

/// The meaning of a closed expression is the same in every environment.
fn require_closed(terms: &mut Terms, e: Term) -> Meant<()> {
    let e = known(terms, e).map_err(|_| "a `?` cannot stand in the program")?;
    match terms.free_variables(e).map_err(|_| TOO_LARGE)? {
        Term::NONE => Ok(()),
        _ => Err("this can be asked only of a closed expression; \
                  `E⟦a⟧ = E⟦b⟧` is about every environment"),
    }
}

fn closed(terms: &mut Terms, form: &'static Form, args: [Term; 6]) -> Meant<Question> {
    args[..form.args.len()].iter().try_for_each(|&e| require_closed(terms, e))?;
    one(form, &args)
}

fn in_any(terms: &mut Terms, form: &'static Form, [e, element, ..]: [Term; 6]) -> Meant<Question> {
    require_closed(terms, e)?;
    one(form, &[terms.make(&NO_VALS, &[]), e, element])
}

/// An entry stands for the table that has only that.
fn maps(terms: &mut Terms, form: &'static Form, [env, e, entry, ..]: [Term; 6]) -> Meant<Question> {
    one(form, &[env, e, terms.collection(&TABLE, vec![entry])])
}

/// No judgment has `typof`, so this is about the types: each is a subtype of the other.
fn has_type(terms: &mut Terms, mut args: [Term; 6]) -> Meant<Question> {
    args[0] = typof(terms, args[0])?;
    if is_unknown(terms, args[1]) { one(&SUBTYPE, &args) } else { both_ways(terms, &SUBTYPE, args) }
}

/// One of two tables that differ is not below the other.
fn differ(terms: &mut Terms, args: [Term; 6]) -> Meant<Question> {
    let [a, b] = [known(terms, tables(args)?[0])?, known(terms, args[1])?];
    let is_below = union(terms, a, b)? == b;
    one(&NOT_VAL_LE, &if is_below { [b, a] } else { [a, b] })
}

fn meaning_of(terms: &mut Terms, e: Term) -> Meant<Question> {
    require_closed(terms, e).map(|()| Question::MeaningOf(e))
}

/// `{n}` is the meaning of `n`.
fn only_number(terms: &mut Terms, form: &'static Form, args: [Term; 6]) -> Meant<Question> {
    match args[1] {
        n if n.is_number() => closed(terms, form, args),
        n if is_unknown(terms, n) => Err("ask for the whole meaning, as in `E⟦e⟧∅ = ?`"),
        _ => Err("only a number can be given as a whole meaning; for a table, ask for `∈`"),
    }
}

fn evaluates(terms: &mut Terms, e: Term, value: Term) -> Meant<Question> {
    one(&EVAL, &[terms.make(&NO_BVALS, &[]), e, value])
}

fn terminates(terms: &mut Terms, e: Term) -> Meant<Question> {
    let value = unknown(terms, usize::MAX);
    Ok(Question::Terminates(Judgment::new(&EVAL, &[terms.make(&NO_BVALS, &[]), e, value])))
}

fn both_ways(terms: &mut Terms, form: &'static Form, [a, b, ..]: [Term; 6]) -> Meant<Question> {
    if has_unknown(terms, a) || has_unknown(terms, b) {
        return Err("a `?` cannot stand in an equivalence; ask for one direction");
    }
    Ok(Question::All(vec![Judgment::new(form, &[a, b]), Judgment::new(form, &[b, a])]))
}

/// Between tables, `⊑` is inclusion.
fn tables(args: [Term; 6]) -> Meant<[Term; 6]> {
    let has_number = args[..2].iter().any(|it| it.is_number());
    if has_number { Err("this compares tables, not numbers") } else { Ok(args) }
}

fn has_entry(
    terms: &mut Terms,
    form: &'static Form,
    [entry, table, ..]: [Term; 6],
) -> Meant<Question> {
    if table.is_number() {
        return Err("a number has no entries");
    }
    one(form, &[terms.collection(&TABLE, vec![entry]), table])
}
