//! The forms that only rules have: calls, substitutions, ellipses and tests.

use foldhash::HashMap;

use super::expression::{Library, Op};
use crate::builtin::conditions::GROUPS;
use crate::front_end::core_text::sequence_name;
use crate::front_end::declarations::{Declarations, FunctionDeclaration};
use crate::front_end::signature::Signature;
use crate::kernel::library::{Primitive, Slot};
use crate::kernel::load::{self, Mistake};
use crate::term::{Form, JUDGMENT, Law, NUMBER, Notation, OP, Piece, Shape, Sort, VAR};

/// The liberties that a reading takes by using one of ours, so that the author's own forms win.
const BUILT_IN: u32 = 10;
/// Arithmetic in a place for terms is the last resort: there `+` is first of all the calculus's own.
const INJECTION: u32 = 100;
/// But `n = n₁ + n₂` is arithmetic whenever both sides can be read as numbers.
const EQUATION_OF_TERMS: u32 = 1000;
const APPEND: u32 = 3;
/// Conditions that have two arguments of any sort are offered for so many sorts.
const MAX_PAIRED_SORTS: usize = 12;

#[derive(Clone, Copy)]
pub struct Operation {
    pub op: Op,
    pub is_negated: bool,
    pub liberties: u32,
}

pub struct Operations<'d> {
    signature: Signature,
    declarations: &'d Declarations,
    /// The maps, and the environments of pairs, each with the sort of its keys.
    keyed: Vec<(&'static Sort, &'static Sort)>,
    pub forms: Vec<&'static Form>,
    pub meanings: HashMap<&'static Form, Operation>,
}

fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

/// As the kernel's loader does it.
fn narrowed(form: Form, width: usize) -> Form {
    if form.args.len() <= width {
        return form;
    }
    let (own, later) = form.args.split_at(width - 1);
    let sort = keep(Sort::new("rest"));
    let rest = keep(narrowed(Form { shape: Shape::Rest, ..Form::new("", later, sort) }, 3));
    Form { args: [own, &[sort]].concat().leak(), rest: Some(rest), ..form }
}

impl<'d> Operations<'d> {
    pub fn new(signature: Signature, declarations: &'d Declarations) -> Operations<'d> {
        Operations {
            signature,
            declarations,
            keyed: Vec::new(),
            forms: Vec::new(),
            meanings: HashMap::default(),
        }
    }

    fn add(&mut self, form: Form, op: Op, is_negated: bool, liberties: u32) {
        let width = if form.sort == &JUDGMENT { 6 } else { 3 };
        let form = keep(narrowed(form, width));
        self.forms.push(form);
        self.meanings.insert(form, Operation { op, is_negated, liberties });
    }

    /// A reading in a sort that merely wraps or lists another gives way to one in that other.
    fn cost(&self, sorts: &[&'static Sort]) -> u32 {
        let of_sort = |sort: &&Sort| {
            let is_invisible =
                |form: &Form| matches!(form.notation.pieces(), [Piece::Argument { .. }]);
            let is_list = self.signature.with_shape(sort.name, Shape::Cell).is_some();
            let is_list = is_list && !sort.is_text;
            u32::from(self.signature.forms_of(sort.name).any(is_invisible))
                + 2 * u32::from(is_list)
                + u32::from(sort.has_negatives)
        };
        BUILT_IN + sorts.iter().map(of_sort).sum::<u32>()
    }

    fn value(
        &mut self,
        op: Op,
        (notation, level): (&'static str, u8),
        args: &[&'static Sort],
        sort: &'static Sort,
    ) {
        let notation = Notation::parse(level, notation).expect("a short notation");
        let cost = self.cost(&[args, &[sort]].concat());
        self.add(Form { notation, ..Form::new("", args.to_vec().leak(), sort) }, op, false, cost);
    }

    /// With the notations of the test, and then those of its negation.
    fn test(&mut self, op: Op, notations: [&[&'static str]; 2], args: &[&'static Sort]) {
        for (notations, is_negated) in notations.into_iter().zip([false, true]) {
            for notation in notations {
                let notation = Notation::parse(Notation::ATOM, notation).expect("a short notation");
                let form = Form { notation, ..Form::new("", args.to_vec().leak(), &JUDGMENT) };
                let is_of_numbers = args[0].has_numbers && self.signature.is_atomic(args[0]);
                let more = if op == Op::Equal && !is_of_numbers { EQUATION_OF_TERMS } else { 0 };
                self.add(form, op, is_negated, self.cost(args) + more);
            }
        }
    }

    /// There a term of any sort is read alone.
    pub fn in_grammars(&mut self) {
        for sort in self.signature.sorts() {
            self.test(Op::Whole, [&["{1}"], &[]], &[sort]);
            self.signature
                .with_shape(sort.name, Shape::Cell)
                .into_iter()
                .for_each(|cell| self.ellipses(cell));
        }
    }

    /// Dots and other lists among the members of a list.
    fn ellipses(&mut self, cell: &'static Form) {
        let (list, pieces) = (cell.sort, cell.notation.pieces());
        let with = |member: Piece, tail: usize| {
            let piece = |&piece: &Piece| match piece {
                Piece::Argument { at: 0, .. } => member,
                Piece::Argument { level, .. } => Piece::Argument { at: tail, level },
                symbols => symbols,
            };
            Notation::of(cell.notation.level, &Vec::from_iter(pieces.iter().map(piece)))
        };
        let (dots, other) =
            (with(Piece::Symbols("…"), 0), with(Piece::Argument { at: 0, level: 0 }, 1));
        let last = Notation::of(Notation::ATOM, &[Piece::Symbols("…")]);
        for (op, notation, count, cost) in
            [(Op::Dots, dots, 1, 0), (Op::Dots, last, 0, 1), (Op::Append, other, 2, APPEND)]
        {
            self.add(
                Form { notation, ..Form::new("", vec![list; count].leak(), list) },
                op,
                false,
                cost,
            );
        }
    }

    /// A list with commas that no form has, under the name that the core gives it.
    fn sequence_of(&mut self, member: &'static Sort) -> &'static Sort {
        let list = keep(Sort::new(sequence_name(member.name)));
        let notation = const { Notation::parse(1, "{1}, {2}").unwrap() };
        let cell = keep(Form {
            shape: Shape::Cell,
            notation,
            ..Form::new("cons", vec![member, list].leak(), list)
        });
        let notation = const { Notation::parse(Notation::ATOM, "•").unwrap() };
        self.forms.extend([
            cell,
            keep(Form { shape: Shape::List(cell), notation, ..Form::new("list", &[], list) }),
        ]);
        self.ellipses(cell);
        list
    }

    fn substitutions(&mut self, subjects: &[&'static Sort]) {
        let signature = self.signature;
        let is_replacement = |sort: &Sort| !sort.is_pattern && !signature.is_atomic(sort);
        for value in signature.sorts() {
            let Some(names) = signature.names_of(value) else { continue };
            let has_others = || {
                signature
                    .sorts()
                    .any(|it| is_replacement(it) && signature.names_of(it) == Some(names))
            };
            if !is_replacement(value) && (value != names || has_others()) {
                continue;
            }
            let postfix = ("{1:9}[{2}]", 9);
            let prefix = ("[{2}]{1:9}", 9);
            for (pair, ways) in [
                ("{1}:={2}", &[postfix][..]),
                ("{1} ↦ {2}", &[prefix]),
                ("{2}/{1}", &[postfix, prefix]),
            ] {
                let replacement = keep(Sort::new("replacement"));
                self.value(Op::Replacement, (pair, 9), &[names, value], replacement);
                let list = self.sequence_of(replacement);
                for &subject in subjects
                    .iter()
                    .filter(|it| !signature.is_atomic(it) && signature.can_have(it, names))
                {
                    ways.iter().for_each(|&way| {
                        self.value(Op::Substitute, way, &[subject, list], subject)
                    });
                }
            }
        }
    }

    fn arithmetic(&mut self, sort: &'static Sort) {
        for (operator, notation) in [
            ("+", ("{1:6} + {2:7}", 6)),
            ("-", ("{1:6} - {2:7}", 6)),
            ("*", ("{1:7} × {2:8}", 7)),
            ("div", ("{1:7} div {2:8}", 7)),
            ("mod", ("{1:7} mod {2:8}", 7)),
            ("min", ("min({1}, {2})", 9)),
            ("max", ("max({1}, {2})", 9)),
        ] {
            self.value(Op::Arithmetic(operator), notation, &[sort, sort], sort);
        }
        for (notation, operator, swaps) in [
            ("{1} < {2}", "<", false),
            ("{1} ≤ {2}", "<=", false),
            ("{1} > {2}", "<", true),
            ("{1} ≥ {2}", "<=", true),
        ] {
            self.test(Op::Compare(operator, swaps), [&[notation], &[]], &[sort, sort]);
        }
    }

    fn domain(&mut self, key: &'static Sort, sort: &'static Sort) {
        self.test(Op::InDomain, [&["{1} ∈ dom {2:9}"], &["{1} ∉ dom {2:9}"]], &[key, sort]);
    }

    /// For a list, an environment, a set or a map.
    fn container(&mut self, sort: &'static Sort, member: &'static Sort, numbers: &[&'static Sort]) {
        let signature = self.signature;
        let law = signature.unordered(sort.name).and_then(|form| form.law.as_ref());
        numbers.iter().for_each(|number| self.value(Op::Size, ("|{1}|", 9), &[sort], number));
        if sort.is_text {
            return self.value(Op::Concatenation, ("{1:7} ++ {2:6}", 6), &[sort, sort], sort);
        }
        self.test(Op::Member, [&["{1} ∈ {2}"], &["{1} ∉ {2}"]], &[member, sort]);
        self.test(Op::Subset, [&["{1} ⊆ {2}"], &["{1} ⊈ {2}"]], &[sort, sort]);
        let pair = signature.with_shape(member.name, Shape::Tuple).filter(|it| it.args.len() == 2);
        match (law, pair.map(|pair| [pair.args[0], pair.args[1]])) {
            (Some(Law::Map(_)), Some([key, value])) => {
                self.value(Op::Lookup, ("{1:9}({2})", 9), &[sort, key], value);
                self.value(Op::Update, ("{1:9}[{2} ↦ {3}]", 9), &[sort, key, value], sort);
                self.value(Op::Remove, ("{1:6} ∖ {2:9}", 6), &[sort, key], sort);
                self.domain(key, sort);
                self.keyed.push((sort, key));
                let entry = keep(Sort::new("replacement"));
                self.value(Op::Replacement, ("{1} ↦ {2}", 9), &[key, value], entry);
                let entries = self.sequence_of(entry);
                self.value(Op::UpdateAll, ("{1:9}[{2}]", 9), &[sort, entries], sort);
            }
            (Some(_), _) => {
                self.value(Op::Union, ("{1:6} ∪ {2:7}", 6), &[sort, sort], sort);
                self.value(Op::Difference, ("{1:6} ∖ {2:7}", 6), &[sort, sort], sort);
                self.value(Op::Intersection, ("{1:7} ∩ {2:8}", 7), &[sort, sort], sort);
            }
            (None, pair) if self.declarations.has_entries(sort.name) => {
                let key = |form: &'static Form| form.sorts().nth(signature.key_of(form)?);
                let mut keys = Vec::from_iter(signature.forms_of(member.name).filter_map(key));
                keys.sort_by_key(|key| key.name);
                keys.dedup();
                keys.iter().for_each(|key| self.domain(key, sort));
                if let Some([key, value]) = pair.filter(|pair| keys == pair[..1]) {
                    self.value(Op::Lookup, ("{1:9}({2})", 9), &[sort, key], value);
                    self.keyed.push((sort, key));
                }
            }
            (None, _) => self.test(Op::Distinct, [&["{1} distinct"], &[]], &[sort]),
        }
    }

    fn function(&mut self, function: &FunctionDeclaration) -> Result<(), Mistake> {
        let sort = |name: &str| self.signature.sort(name).expect("a declared sort");
        let args = Vec::from_iter(function.args.iter().map(|it| sort(it))).leak();
        let form = Form::new(function.name, args, function.result.map_or(&JUDGMENT, sort));
        let notation = load::notation(function.notation, &form)?;
        self.add(Form { notation, ..form }, Op::Call(function.name), false, 0);
        Ok(())
    }

    /// `holes` has each context, with the sort of its hole.
    pub fn on_paper(
        &mut self,
        layer: usize,
        holes: &[(&'static str, &'static str)],
    ) -> Result<(), Mistake> {
        let (signature, declarations) = (self.signature, self.declarations);
        let has_stem =
            |sort: &&'static Sort| declarations.stems.iter().any(|stem| stem.sort == sort.name);
        let is_result =
            |sort: &Sort| declarations.functions.iter().any(|it| it.result == Some(sort.name));
        let named = Vec::from_iter(signature.sorts().filter(|it| has_stem(it) || is_result(it)));
        let numbers = Vec::from_iter(
            named.iter().copied().filter(|it| it.has_numbers && signature.is_atomic(it)),
        );
        let numbers = if numbers.is_empty() { vec![&NUMBER] } else { numbers };
        for function in declarations.functions.iter().filter(|it| it.statement.layer <= layer) {
            self.function(function)?;
        }
        self.substitutions(&named);
        numbers.iter().for_each(|number| self.arithmetic(number));
        for sort in signature.sorts() {
            let is_named = named.contains(&sort) || numbers.contains(&sort);
            match signature.with_shape(sort.name, Shape::Cell) {
                Some(cell) if !sort.is_text => self.ellipses(cell),
                None if is_named || signature.with_shape(sort.name, Shape::Tuple).is_some() => {
                    let list = self.sequence_of(sort);
                    self.test(Op::Member, [&["{1} ∈ {{2}}"], &["{1} ∉ {{2}}"]], &[sort, list]);
                    self.test(Op::Subset, [&["{{1}} ⊆ {{2}}"], &["{{1}} ⊈ {{2}}"]], &[list, list]);
                    self.test(Op::Distinct, [&["{1} distinct"], &[]], &[list]);
                    // A literal of the author's own set comes first.
                    self.forms
                        .iter()
                        .rev()
                        .take(5)
                        .for_each(|it| self.meanings.get_mut(it).expect("added").liberties += 1);
                }
                _ => {}
            }
            if !is_named {
                continue;
            }
            self.test(Op::Equal, [&["{1} = {2}"], &["{1} ≠ {2}"]], &[sort, sort]);
            self.test(Op::Defined, [&["{1} is defined"], &["{1} is undefined"]], &[sort]);
            self.test(Op::Closed, [&["{1} is closed"], &[]], &[sort]);
            for names in signature
                .sorts()
                .filter(|&it| signature.names_of(it) == Some(it) && signature.can_have(sort, it))
            {
                self.test(Op::Free, [&["{1} ∈ FV({2})"], &["{1} ∉ FV({2})"]], &[names, sort]);
            }
            for &binder in named.iter().filter(|it| it.is_pattern) {
                if signature.bound_by(binder).iter().any(|names| signature.can_have(sort, names)) {
                    self.test(Op::MayOccur, [&["{1} may occur in {2}"], &[]], &[binder, sort]);
                }
            }
            if let Some(member) = signature.member(sort.name) {
                self.container(sort, member, &numbers);
            }
            for own in named
                .iter()
                .chain(&numbers)
                .copied()
                .filter(|&it| it != sort && signature.is_atomic(it) && includes(sort, it))
            {
                let notation = const { Notation::parse(Notation::ATOM, "{1}").unwrap() };
                self.add(
                    Form { notation, ..Form::new("", vec![own].leak(), sort) },
                    Op::Inject,
                    false,
                    INJECTION,
                );
            }
        }
        for (one, key) in self.keyed.clone() {
            for (other, _) in self.keyed.clone().into_iter().filter(|it| it.1 == key) {
                let (equal, within) = (["dom {1:9} = dom {2:9}"], ["dom {1:9} ⊆ dom {2:9}"]);
                self.test(
                    Op::Domains { are_equal: true },
                    [&equal, &["dom {1:9} ≠ dom {2:9}"]],
                    &[one, other],
                );
                self.test(Op::Domains { are_equal: false }, [&within, &[]], &[one, other]);
            }
        }
        for &(context, hole) in holes {
            let of = declarations.context(context).expect("a context").of;
            let [own, of, hole] =
                [context, of, hole].map(|it| signature.sort(it).expect("a declared sort"));
            self.value(Op::Plug, ("{1:9}[{2}]", 9), &[own, hole], of);
            if of == hole && holes.iter().all(|it| it.0 == context) {
                self.value(Op::Compose, ("{1:9}[{2}]", 9), &[own, own], own);
            }
        }
        let is_special = |it: &&Primitive| {
            it.slots.iter().any(|slot| {
                matches!(
                    slot,
                    Slot::Environment
                        | Slot::Collection
                        | Slot::Pairs
                        | Slot::Context(_)
                        | Slot::Indexed
                )
            })
        };
        GROUPS
            .iter()
            .copied()
            .flatten()
            .filter(is_special)
            .for_each(|it| self.library(it, &mut Vec::new()));
        Ok(())
    }

    /// For a file whose rules have the side conditions of the library, as figures print them.
    pub fn as_printed(&mut self) {
        let is_old = |it: &&Primitive| {
            !crate::kernel::library::names::ALL.iter().any(|own| own.keyword == it.keyword)
        };
        GROUPS
            .iter()
            .copied()
            .flatten()
            .filter(is_old)
            .for_each(|it| self.library(it, &mut Vec::new()));
    }

    /// At each choice of sorts for the arguments after those in `args`.
    fn library(&mut self, primitive: &'static Primitive, args: &mut Vec<&'static Sort>) {
        let signature = self.signature;
        let Some(&slot) = primitive.slots.get(args.len()) else {
            let notation = Notation::parse(Notation::ATOM, primitive.notation)
                .expect("a notation of the library");
            let form = Form { notation, ..Form::new("", args.clone().leak(), &JUDGMENT) };
            let is_general = matches!(primitive.keyword, "equal" | "differs");
            return self.add(
                form,
                Op::Library(Library(primitive)),
                false,
                self.cost(args) + BUILT_IN * u32::from(is_general),
            );
        };
        let binding = |sort: &Sort| {
            signature.forms_of(sort.name).find(|it| it.keyword == "bind" && it.args.len() == 3)
        };
        let set = |sort: &Sort| signature.with_shape(sort.name, Shape::Set);
        let all = |suits: &dyn Fn(&Sort) -> bool| {
            Vec::from_iter(signature.sorts().filter(|it| suits(it)))
        };
        let mut sorts = match slot {
            Slot::Variable | Slot::Name => vec![&VAR],
            Slot::Operator => vec![&OP],
            Slot::Number => vec![&NUMBER],
            Slot::Same(at) => vec![args[at]],
            Slot::Inside(at) if at < args.len() => Vec::from_iter(
                binding(args[at]).map(|it| it.args[1]).or(set(args[at]).map(|it| it.args[0])),
            ),
            Slot::Inside(_) => {
                all(&|sort| signature.sorts().filter_map(set).any(|it| it.args[0] == sort))
            }
            Slot::Environment | Slot::Context(_) => all(&|sort| binding(sort).is_some()),
            Slot::Collection | Slot::Pairs | Slot::Changes => all(&|sort| set(sort).is_some()),
            Slot::Indexed => {
                all(&|sort| sort.has_numbers && !sort.has_negatives && !signature.is_atomic(sort))
            }
            _ => all(&|_| true),
        };
        if primitive.slots[..args.len()].contains(&Slot::Any) {
            sorts.truncate(MAX_PAIRED_SORTS);
        }
        for sort in sorts {
            args.push(sort);
            self.library(primitive, args);
            args.pop();
        }
    }
}

/// Whether each term of `inner`, which are all numbers or all names, is one of `outer`.
pub fn includes(outer: &Sort, inner: &Sort) -> bool {
    match inner.has_numbers {
        true => outer.has_numbers && (outer.has_negatives || !inner.has_negatives),
        false => outer.has_variables && outer.space == inner.space,
    }
}
