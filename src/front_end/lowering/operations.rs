//! The tasks for calls, substitutions, tests and the other operations of a rule.

use super::Body;
use super::code::{Cond, Head, Pat, Reason};
use super::scopes::Binders;
use super::tasks::{Effort, Not, Task};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Item, Node, Op};
use crate::kernel::library::{Primitive, Slot};
use crate::kernel::{Pattern, Test};
use crate::notation::written::Purpose;
use crate::term::{Form, Kind, Law, Sort};

fn no() -> Pat {
    Pat::Made("no", Vec::new())
}

/// What a map has for the keys that it does not list.
fn default_of(form: &Form) -> Option<Pat> {
    let Some(Law::Map(Some(default))) = &form.law else { return None };
    Some(match *default {
        Pattern::Form(form, _) => Pat::Form(form, Vec::new()),
        Pattern::Constant(term) if let Kind::Small(n) = term.kind() => Pat::number(n),
        _ => unreachable!("a number or a constant"),
    })
}

impl Body<'_, '_> {
    /// The list inside a set or a map, or the list itself, with its sort and the conditions that give it.
    fn inside(
        &mut self,
        sort: &'static str,
        whole: &Pat,
        reason: &Reason,
    ) -> (Pat, &'static str, Vec<Cond>) {
        let Some(form) = self.output.signature.unordered(sort) else {
            return (whole.clone(), sort, Vec::new());
        };
        let list = self.temporary(form.args[0].name, "");
        (
            list.clone(),
            form.args[0].name,
            vec![reason.equal(sort, whole, &Pat::Form(form, vec![list]))],
        )
    }

    /// The same with each member once, and for a map without what does not count.
    pub(super) fn members_of(
        &mut self,
        sort: &'static str,
        whole: &Pat,
        reason: &Reason,
    ) -> (Pat, &'static str, Vec<Cond>) {
        let (mut list, inner, mut conds) = self.inside(sort, whole, reason);
        let Some(form) = self.output.signature.unordered(sort) else { return (list, inner, conds) };
        let steps = [
            Some((if matches!(form.law, Some(Law::Set)) { "unique" } else { "firsts" }, None)),
            default_of(form).map(|it| ("drop_value", Some(it))),
        ];
        for (function, default) in steps.into_iter().flatten() {
            let before = std::mem::replace(&mut list, self.temporary(inner, ""));
            conds.push(reason.library(
                function,
                &[inner],
                &Vec::from_iter([&before].into_iter().chain(&default)),
                &list,
            ));
        }
        (list, inner, conds)
    }

    fn of_library(
        &mut self,
        primitive: &Primitive,
        args: &[Expr],
        pats: &[Pat],
        reason: &Reason,
    ) -> Cond {
        let states_sorts =
            self.output.declarations.are_on_paper && !primitive.slots.contains(&Slot::Operator);
        let sorts = Vec::from_iter(args.iter().map(|it| it.sort).filter(|_| states_sorts));
        let (inputs, output) =
            pats.split_at(pats.len() - usize::from(matches!(primitive.test, Test::Function(_))));
        reason.primitive(primitive.keyword, &sorts, &Vec::from_iter(inputs), output.first())
    }

    fn arithmetic(
        &mut self,
        operator: &str,
        sort: &'static str,
        [a, b, result]: [&Pat; 3],
        reason: &Reason,
    ) -> Vec<(Effort, Vec<Cond>)> {
        let is_natural = self.output.signature.sort(sort).is_some_and(|it| !it.has_negatives);
        let mut ways = vec![(Effort::Computing, vec![reason.computes(operator, a, b, result)])];
        if operator == "-" && is_natural {
            let difference = self.temporary("number", "");
            ways[0].1 = vec![
                reason.computes("-", a, b, &difference),
                reason.computes("max", &difference, &Pat::number(0), result),
            ];
        }
        // So that `f(n + 1)` can be the head of a clause.
        for (known, other) in [(a, b), (b, a)].into_iter().filter(|_| operator == "+") {
            let fits = is_natural.then(|| reason.computes("<=", known, result, &Pat::number(1)));
            let conds = fits.into_iter().chain([
                reason.computes("-", result, known, other),
                reason.computes("+", a, b, result),
            ]);
            ways.push((Effort::TakingApart, conds.collect()));
        }
        ways
    }

    /// For sets and maps, and the size of a list.
    fn on_container(
        &mut self,
        op: Op,
        args: &[Expr],
        pats: &[Pat],
        result: &Pat,
        reason: &Reason,
    ) -> Vec<Cond> {
        let sort = args[0].sort;
        let (list, inner, mut conds) = if op == Op::Size {
            self.members_of(sort, &pats[0], reason)
        } else {
            self.inside(sort, &pats[0], reason)
        };
        let (form, new) = (self.output.signature.unordered(sort), self.temporary(inner, ""));
        let call =
            |name, inputs: &[&Pat], output: &Pat| reason.library(name, &[inner], inputs, output);
        match (op, form.and_then(default_of)) {
            (Op::Size, _) => return [conds, vec![call("length", &[&list], result)]].concat(),
            (Op::Lookup, Some(default)) => {
                return [conds, vec![call("get_or", &[&list, &pats[1], &default], result)]]
                    .concat();
            }
            (Op::Lookup, None) => {
                return [conds, vec![call("get", &[&list, &pats[1]], result)]].concat();
            }
            (Op::Update, _) => conds.push(call("put", &[&list, &pats[1], &pats[2]], &new)),
            (Op::UpdateAll, _) => conds.push(reason.library(
                "put_all",
                &[inner, args[1].sort],
                &[&list, &pats[1]],
                &new,
            )),
            (Op::Remove, _) => conds.push(call("drop", &[&list, &pats[1]], &new)),
            _ => {
                let ((other, _, opening), added) =
                    (self.inside(sort, &pats[1], reason), self.temporary(inner, ""));
                conds.extend(opening);
                conds.extend(match op {
                    Op::Union => vec![
                        call("filter", &[&other, &list, &no()], &added),
                        call("append", &[&list, &added], &new),
                    ],
                    Op::Difference => vec![call("filter", &[&list, &other, &no()], &new)],
                    _ => vec![call("filter", &[&list, &other, &Pat::yes()], &new)],
                });
            }
        }
        conds.push(reason.equal(
            sort,
            &Pat::Form(form.expect("a set or a map"), vec![new]),
            result,
        ));
        conds
    }

    /// A metavariable for a pattern, so that another term of the rule can have it.
    fn named(&mut self, pat: &Pat, expr: &Expr, reason: &Reason) -> Expr {
        let meta = Meta::made_up(expr.sort, self.variables.len());
        let own = self.variable(expr.sort, &expr.text, None);
        self.scalars.insert(meta.clone(), own);
        self.tasks.push(Task::Optional(Box::new(Task::only(reason.equal(
            expr.sort,
            pat,
            &Pat::Var(own),
        )))));
        Expr::meta(meta)
    }

    fn substitute(
        &mut self,
        [subject, list]: [&Expr; 2],
        result: &Pat,
        (purpose, text): (Purpose, &str),
    ) -> Done {
        let Node::List(items) = &list.node else { unreachable!("no metavariable has this sort") };
        let Some(&[name, value]) = items.first().map(|it| it.expr().parts()).as_deref() else {
            return Err(Flaw::syntax(self.place, "a substitution replaces at least one name"));
        };
        let signature = self.output.signature;
        let [within, names] =
            [subject.sort, name.sort].map(|it| signature.sort(it).expect("a declared sort"));
        if self.contexts.captures(subject.sort) {
            let message = format!("`{text}` could change the names that a context binds");
            return Err(Flaw::declaration(self.place, message).help("fill its hole first"));
        }
        let has_names = |map: &&Sort| {
            signature
                .pair_of_map(map.name)
                .is_some_and(|pair| signature.can_have(pair.args[0], names))
        };
        if let Some(map) = signature.inside(within).into_iter().find(has_names) {
            let message = format!(
                "`{text}` could make two keys of a `{}` equal, since they may have names of `{}`",
                map.name, names.name
            );
            return Err(Flaw::declaration(self.place, message)
                .help("take `atoms` for the keys, or an `environment` in place of the map"));
        }
        let (mentions, whole) = (self.mentions.len(), self.term(subject)?);
        let (sorts, cond) = (
            [subject.sort, name.sort, value.sort, subject.sort],
            |reason: &Reason, head, args: &[&Pat]| reason.cond(head, args, Some(result)),
        );
        let (head, args) = if let [Item::One(_)] = items[..] {
            (
                Head::Primitive("substitutes", sorts.to_vec()),
                vec![self.term(name)?, self.term(value)?],
            )
        } else {
            let pair = self.output.group_of(&[name.sort, value.sort]);
            let pairs = Expr { sort: self.output.sequence_of(pair), ..list.clone() };
            (
                Head::Library("substitute_all", vec![pairs.sort, subject.sort]),
                vec![self.term(&pairs)?],
            )
        };
        let reason = self.reason(purpose, text, mentions);
        self.tasks.push(Task::only(cond(
            &reason,
            head,
            &Vec::from_iter([&whole].into_iter().chain(&args)),
        )));
        // As in `σ[α:=τ]`, where only the result shows what τ is.
        let guessable = items.iter().filter(|it| it.expr().parts()[1].as_metavariable().is_some());
        for item in guessable {
            let [before, after] = [&whole, result].map(|pat| self.named(pat, subject, &reason));
            let [name, value] = [0, 1].map(|at| item.expr().parts()[at].clone());
            let guess = value.with(Node::Op(Op::Guess, vec![before, name, after]));
            let test = item.expr().with(Node::Op(Op::Equal, vec![guess, value]));
            let mentions = self.mentions.len();
            let ((), mut tasks) = match item {
                Item::Dots(_) => self
                    .each(&test, &[], |this| this.test(&test))
                    .map(|((), each)| ((), vec![Task::Each(each)]))?,
                _ => self.apart(|this| this.test(&test))?,
            };
            self.mentions.truncate(mentions);
            self.tasks.extend(tasks.pop().map(|it| Task::Optional(Box::new(it))));
        }
        Ok(())
    }

    /// Adds the tasks by which `expr`, an operation, has this result.
    pub(super) fn compute(
        &mut self,
        expr: &Expr,
        result: &Pat,
        purpose: Purpose,
        text: &str,
    ) -> Done {
        let Node::Op(op, args) = &expr.node else { unreachable!("an operation") };
        if *op == Op::Substitute {
            return self.substitute([&args[0], &args[1]], result, (purpose, text));
        }
        let mut args = args.clone();
        if *op == Op::UpdateAll {
            let pair = self.output.signature.pair_of_map(expr.sort).expect("a map");
            let pair = self.output.group_of(&[pair.args[0].name, pair.args[1].name]);
            args[1].sort = self.output.sequence_of(pair);
        }
        let (mentions, pats) = (self.mentions.len(), self.terms(&args)?);
        let (reason, inputs) = (self.reason(purpose, text, mentions), Vec::from_iter(&pats));
        let conds = match *op {
            Op::Call(name) => vec![reason.cond(Head::Named(name), &inputs, Some(result))],
            Op::Guess => vec![reason.library(
                "guess",
                &[args[0].sort, args[1].sort, expr.sort],
                &inputs,
                result,
            )],
            Op::Flatten => {
                let (sorts, reversed) =
                    ([expr.sort, args[0].sort], self.temporary(args[0].sort, ""));
                match self.output.declarations.is_environment(expr.sort) {
                    true => vec![
                        reason.library("reverse", &sorts[1..], &[&pats[0], &Pat::nil()], &reversed),
                        reason.library("flatten", &sorts, &[&reversed], result),
                    ],
                    false => vec![reason.library("flatten", &sorts, &inputs, result)],
                }
            }
            Op::Concatenation => vec![reason.library("append", &[expr.sort], &inputs, result)],
            Op::Plug | Op::Compose => {
                return self.plug(*op, args[0].sort, [&pats[0], &pats[1], result], reason);
            }
            Op::Arithmetic(operator) => {
                let ways =
                    self.arithmetic(operator, expr.sort, [&pats[0], &pats[1], result], &reason);
                self.tasks.push(Task::Ways(ways));
                return Ok(());
            }
            _ => self.on_container(*op, &args, &pats, result, &reason),
        };
        self.tasks.push(Task::Ways(vec![(Effort::Computing, conds)]));
        Ok(())
    }

    /// The position of the argument of an entry by which a newer entry hides it.
    fn key(&self, entry: &Expr, list: &str) -> Option<usize> {
        let Node::Form(form, _) = &entry.node else { return None };
        self.output.signature.key_of(form).filter(|_| self.output.declarations.has_entries(list))
    }

    fn membership(
        &mut self,
        args: &[Expr],
        pats: &[Pat],
        reason: &Reason,
    ) -> Vec<(Effort, Vec<Cond>)> {
        let ([member, whole], sort) = ([&pats[0], &pats[1]], args[1].sort);
        let law = self.output.signature.unordered(sort).and_then(|it| it.law.as_ref());
        let (list, inner, opening) = if matches!(law, Some(Law::Map(_))) {
            self.members_of(sort, whole, reason)
        } else {
            self.inside(sort, whole, reason)
        };
        let picking = [
            opening.clone(),
            vec![reason.primitive("pick", &[inner, args[0].sort], &[&list], Some(member))],
        ]
        .concat();
        if let (Some(key), Pat::Form(form, parts)) = (self.key(&args[0], sort), member) {
            let sorts = [sort, form.sorts().nth(key).expect("an argument").name];
            let finding = vec![reason.library("find", &sorts, &[whole, &parts[key]], member)];
            return vec![
                (Effort::Computing, finding.clone()),
                (Effort::Trying, [picking, finding].concat()),
            ];
        }
        let testing =
            [opening, vec![reason.library("has", &[inner], &[&list, member], &Pat::yes())]]
                .concat();
        vec![
            (Effort::Computing, testing),
            (if law.is_some() { Effort::TryingUnordered } else { Effort::Trying }, picking),
        ]
    }

    fn equation(&mut self, expr: &Expr, [left, right]: [&Expr; 2]) -> Done {
        let is_computed = |side: &Expr| matches!(side.node, Node::Op(op, _) if op != Op::Inject);
        if let Some((computed, other)) =
            [(left, right), (right, left)].into_iter().find(|it| is_computed(it.0))
        {
            let result = self.term(other)?;
            return self.compute(computed, &result, Purpose::Value, &computed.text);
        }
        let (mentions, [one, other]) = (self.mentions.len(), [self.term(left)?, self.term(right)?]);
        let reason = self.reason(Purpose::Test, &expr.text, mentions);
        let way = |known, sought| (Effort::Computing, vec![reason.equal(left.sort, known, sought)]);
        self.tasks.push(Task::Ways(vec![way(&one, &other), way(&other, &one)]));
        Ok(())
    }

    pub(super) fn test(&mut self, expr: &Expr) -> Done {
        let (Node::Op(op, args), mentions) = (&expr.node, self.mentions.len()) else {
            unreachable!("a test")
        };
        if *op == Op::Equal {
            return self.equation(expr, [&args[0], &args[1]]);
        } else if let Op::Domains { are_equal } = *op {
            self.within_domain(&args[0], &args[1], expr)?;
            return if are_equal { self.within_domain(&args[1], &args[0], expr) } else { Ok(()) };
        } else if *op == Op::MayOccur {
            return Err(Flaw::declaration(
                self.place,
                "only a rule can let a name occur, and that is not negated",
            ));
        } else if *op == Op::Not {
            self.refuse_spelling(
                Binders::of(self.output.signature, None, args).matched_as_written(),
            )?;
            let ((), tasks) = self.apart(|this| this.test(&args[0]))?;
            // To let `y` in `x ≠ y` be anything would only hide a slip.
            let bare = args[0].parts().into_iter().filter_map(|it| match &it.node {
                Node::Meta(meta) if meta.stem.subsort.is_none() && meta.stem.sort == it.sort => {
                    Some(meta)
                }
                _ => None,
            });
            let required = bare.map(|it| self.scalar(it)).collect();
            let reason = self.reason(Purpose::Test, &expr.text, mentions);
            self.tasks.push(Task::Not(Not { tasks, required, reason }));
            return Ok(());
        }
        let pats = self.terms(args)?;
        let (reason, inputs) =
            (self.reason(Purpose::Test, &expr.text, mentions), Vec::from_iter(&pats));
        let (sorts, signature) =
            (Vec::from_iter(args.iter().map(|it| it.sort)), self.output.signature);
        let conds = match *op {
            Op::Call(name) => vec![reason.cond(Head::Named(name), &inputs, Some(&Pat::yes()))],
            Op::Compare(operator, swaps) => vec![reason.computes(
                operator,
                &pats[usize::from(swaps)],
                &pats[usize::from(!swaps)],
                &Pat::number(1),
            )],
            Op::Free => vec![reason.primitive("free", &sorts, &inputs, None)],
            Op::Closed => vec![reason.primitive("closed", &sorts, &inputs, None)],
            Op::Distinct => vec![reason.library("distinct", &sorts, &inputs, &Pat::yes())],
            Op::Library(library) => vec![self.of_library(library.0, args, &pats, &reason)],
            Op::Defined => {
                self.tasks.push(Task::Wait(pats[0].clone()));
                return Ok(());
            }
            Op::Member => {
                let ways = self.membership(args, &pats, &reason);
                self.tasks.push(Task::Ways(ways));
                return Ok(());
            }
            Op::InDomain => {
                let (list, inner, conds) = self.members_of(sorts[1], &pats[1], &reason);
                let (function, sorts, found) = match signature.pair_of_map(sorts[1]) {
                    Some(pair) => ("get", vec![inner], pair.args[1]),
                    None => {
                        ("find", vec![inner, sorts[0]], signature.member(inner).expect("a list"))
                    }
                };
                let found = self.temporary(found.name, "");
                [conds, vec![reason.library(function, &sorts, &[&list, &pats[0]], &found)]].concat()
            }
            _ => {
                let [(part, inner, first), (whole, _, second)] =
                    [0, 1].map(|at| self.members_of(sorts[0], &pats[at], &reason));
                [
                    first,
                    second,
                    vec![reason.library("filter", &[inner], &[&part, &whole, &no()], &Pat::nil())],
                ]
                .concat()
            }
        };
        self.tasks.push(Task::Ways(vec![(Effort::Computing, conds)]));
        Ok(())
    }
}
