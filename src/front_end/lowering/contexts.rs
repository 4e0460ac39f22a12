//! The functions that fill a context, and that list the ways to take a term for one that is filled.
//!
//! Such a way is the term in the hole and a *path*: the frames around it, innermost first. Paths share
//! their tails, so listing them all takes one walk. Only one that is picked is turned into a context.

use std::rc::Rc;

use super::code::{Clause, Cond, Function, Head, Pat, Reason, TRUTH};
use super::frames::Frame;
use super::output::Scope;
use super::schedule::Known;
use super::scopes::Binders;
use super::tasks::{Effort, Task};
use super::{Body, Contexts, Output};
use crate::front_end::core_text::short_name;
use crate::front_end::flaw::Done;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Node, Op};
use crate::notation::written::Purpose;
use crate::term::Sort;

fn name(job: &str, parts: &[&str]) -> &'static str {
    short_name(&format!("{job}.{}", parts.join(".")))
}

/// The sorts that the functions for one context have.
#[derive(Clone, Copy)]
struct Sorts {
    context: &'static str,
    hole: &'static str,
    path: &'static str,
    way: &'static str,
    ways: &'static str,
}

impl Output<'_> {
    fn filled_sort(&self, context: &str) -> &'static str {
        self.declarations.context(context).expect("a context").of
    }

    fn sorts_for(&mut self, contexts: &Contexts, context: &'static str) -> Sorts {
        let (path, within) = (name("path", &[context]), contexts.within(context));
        let hole = contexts.holes.iter().find(|it| it.0 == context).expect("a context").1;
        let frames = contexts.frames.iter().filter(|it| within.contains(&it.context));
        let steps = frames
            .map(|it| (name("in", &[it.context, it.keyword]), [it.sorts(), vec![path]].concat()));
        let ends = within.iter().map(|it| (name("end", &[it]), vec![path]));
        self.hidden_sort(
            path,
            &Vec::from_iter([("top", Vec::new())].into_iter().chain(ends).chain(steps)),
        );
        let way = self.group_of(&[path, hole]);
        Sorts { context, hole, path, way, ways: self.sequence_of(way) }
    }

    /// `(keyword ?a0 ?a1 ... last)`
    fn spelt_frame(frame: &Frame, keyword: &str, last: &str) -> String {
        format!(
            "({keyword} {}{last})",
            String::from_iter((0..frame.sides.len()).map(|at| format!("?a{at} ")))
        )
    }

    /// Wraps a context of the sort `inner` in the frames of a path.
    fn wrap(&mut self, contexts: &Contexts, sorts: Sorts, inner: &'static str) -> &'static str {
        let own = name("wrap", &[sorts.context, inner]);
        self.define(own, |this| {
            let mut text = format!("function {own} {} {inner}: {};", sorts.path, sorts.context);
            if inner == sorts.context {
                text += &format!("\nclause {own} top ?c = ?c;");
            }
            let within = contexts.within(sorts.context);
            for frame in contexts
                .frames
                .iter()
                .filter(|it| it.inner == inner && within.contains(&it.context))
            {
                let step =
                    Output::spelt_frame(frame, name("in", &[frame.context, frame.keyword]), "?p");
                let (outer, wrapped) = (
                    this.wrap(contexts, sorts, frame.context),
                    Output::spelt_frame(frame, frame.keyword, "?c"),
                );
                text +=
                    &format!("\nclause {own} {step} ?c = ?e where call {outer} ?p {wrapped} ?e;");
            }
            text
        })
    }

    fn context_of_path(&mut self, contexts: &Contexts, sorts: Sorts) -> &'static str {
        let own = name("context", &[sorts.context]);
        self.define(own, |this| {
            let ends = contexts
                .within(sorts.context)
                .into_iter()
                .filter(|it| contexts.with_hole.contains(it));
            let clause = |it| {
                format!(
                    "\nclause {own} ({} ?p) = ?e where call {} ?p hole ?e;",
                    name("end", &[it]),
                    this.wrap(contexts, sorts, it)
                )
            };
            format!(
                "function {own} {}: {};{}",
                sorts.path,
                sorts.context,
                String::from_iter(ends.map(clause))
            )
        })
    }

    fn compose(&mut self, contexts: &Contexts, context: &'static str) -> &'static str {
        let own = name("compose", &[context]);
        self.define(own, |_| {
            let clauses = contexts.frames.iter().map(|frame| {
                let [before, after] =
                    ["?c", "?e"].map(|it| Output::spelt_frame(frame, frame.keyword, it));
                format!("\nclause {own} {before} ?d = {after} where call {own} ?c ?d ?e;")
            });
            format!(
                "function {own} {context} {context}: {context};\nclause {own} hole ?d = ?d;{}",
                String::from_iter(clauses)
            )
        })
    }

    /// Holds if the context binds no name around its hole that is free in a term of this sort.
    fn clear(
        &mut self,
        contexts: &Contexts,
        context: &'static str,
        sort: &'static str,
    ) -> &'static str {
        let own = name("clear", &[context, sort]);
        self.define(own, |this| {
            let mut text = format!("function {own} {context} {sort}: {TRUTH};");
            if contexts.with_hole.contains(&context) {
                text += &format!("\nclause {own} hole ?t = yes;");
            }
            for frame in contexts.frames.iter().filter(|it| it.context == context) {
                let avoid = frame
                    .captors
                    .iter()
                    .filter(|&&at| {
                        this.signature.sort(frame.sorts()[at]).is_some_and(|it| it.is_pattern)
                    })
                    .map(|&at| format!("({} {sort}) avoids ?a{at} ?t, ", frame.sorts()[at]));
                let avoid = String::from_iter(avoid);
                let (inner, whole) = (
                    this.clear(contexts, frame.inner, sort),
                    Output::spelt_frame(frame, frame.keyword, "?c"),
                );
                text += &format!(
                    "\nclause {own} {whole} ?t = yes where {avoid}call {inner} ?c ?t yes;"
                );
            }
            text
        })
    }

    fn fill(
        &mut self,
        contexts: &Contexts,
        context: &'static str,
        hole: &'static str,
    ) -> &'static str {
        let own = name("fill", &[context]);
        self.define(own, |this| {
            let mut text =
                format!("function {own} {context} {hole}: {};", this.filled_sort(context));
            if contexts.with_hole.contains(&context) {
                text += &format!("\nclause {own} hole ?t = ?t;");
            }
            for frame in contexts.frames.iter().filter(|it| it.context == context) {
                let inner = Head::Named(this.fill(contexts, frame.inner, hole));
                let mut body = Body::new(this, contexts);
                let (sides, filled, shape) = body.frame(frame);
                let (rest, term) = (body.temporary(frame.inner, ""), body.temporary(hole, ""));
                let inputs = vec![frame.pattern(&sides, rest.clone()), term.clone()];
                body.tasks.insert(
                    0,
                    Task::only(body.reason(Purpose::Shape, "", 0).cond(
                        inner,
                        &[&rest, &term],
                        Some(&filled),
                    )),
                );
                let later = body.all_of(&inputs, &shape);
                let scope = Scope { variables: &body.variables, owner: own, itself: own };
                text += &format!(
                    "\n{}",
                    body.output.clause(
                        scope,
                        &Clause { inputs, guards: Vec::new(), later, result: shape }
                    )
                );
            }
            text
        })
    }

    /// Adds the ways for a term, under a path, to those that were found before.
    fn ways(&mut self, contexts: &Contexts, sorts: Sorts, context: &'static str) -> &'static str {
        let own = name("ways", &[sorts.context, context]);
        self.define(own, |this| {
            let mut text = format!(
                "function {own} {} {} {}: {};",
                this.filled_sort(context),
                sorts.path,
                sorts.ways,
                sorts.ways
            );
            let with_own = |term: &str, others: &str| match contexts.with_hole.contains(&context) {
                true => format!("(cons (group ({} ?p) {term}) {others})", name("end", &[context])),
                false => others.to_owned(),
            };
            let mut frames =
                Vec::from_iter(contexts.frames.iter().filter(|it| it.context == context));
            let head = |frame: &Frame| {
                if let Node::Form(form, _) = frame.shape.node {
                    form
                } else {
                    unreachable!("a form")
                }
            };
            frames.sort_by_key(|it| head(it).keyword);
            for alike in frames.chunk_by(|one, other| head(one) == head(other)) {
                let term = Output::spelt(head(alike[0]), "a");
                let calls = alike.iter().rev().enumerate().map(|(at, frame)| {
                    format!(
                        "call {} {term} ?p ?w{at} ?w{}",
                        this.ways_through(contexts, sorts, frame),
                        at + 1
                    )
                });
                let (calls, result) = (
                    Vec::from_iter(calls).join(", "),
                    with_own(&term, &format!("?w{}", alike.len())),
                );
                text += &format!("\nclause {own} {term} ?p ?w0 = {result} where {calls};");
            }
            text + &format!("\nclause {own} ?t ?p ?w = {};", with_own("?t", "?w"))
        })
    }

    fn ways_through(&mut self, contexts: &Contexts, sorts: Sorts, frame: &Frame) -> &'static str {
        let own = name("ways", &[sorts.context, frame.context, frame.keyword]);
        self.define(own, |this| {
            let inner = Head::Named(this.ways(contexts, sorts, frame.inner));
            let mut body = Body::new(this, contexts);
            let (sides, filled, shape) = body.frame(frame);
            for test in frame.sides.iter().filter_map(Frame::test) {
                body.test(&test).expect("a grammar has no operations");
            }
            body.tie_sequences().expect("its sequences are apart");
            let conds = body.all_of(std::slice::from_ref(&shape), &filled);
            let (path, before, after) = (
                body.temporary(sorts.path, ""),
                body.temporary(sorts.ways, ""),
                body.temporary(sorts.ways, ""),
            );
            let step = Pat::Made(
                name("in", &[frame.context, frame.keyword]),
                [sides, vec![path.clone()]].concat(),
            );
            let last = body.reason(Purpose::Shape, "", 0).cond(
                inner,
                &[&filled, &step, &before],
                Some(&after),
            );
            let function = body.for_all(
                (shape, frame.shape.sort),
                vec![(path, sorts.path)],
                &conds,
                &last,
                sorts.ways,
            );
            body.output
                .function(Scope { variables: &body.variables, owner: own, itself: own }, &function)
        })
    }
}

impl Body<'_, '_> {
    /// The patterns of a frame's sides, of what fills it, and of the whole.
    fn frame(&mut self, frame: &Frame) -> (Vec<Pat>, Pat, Pat) {
        let sides = frame.sides.iter().map(|side| Pat::Var(self.scalar(&side.0))).collect();
        (
            sides,
            Pat::Var(self.scalar(&frame.filled)),
            self.term(&frame.shape).expect("a grammar has no operations"),
        )
    }

    /// The conditions for all its tasks.
    fn all_of(&mut self, inputs: &[Pat], result: &Pat) -> Vec<Cond> {
        let tasks = std::mem::take(&mut self.tasks);
        self.count_uses(inputs.iter().chain([result]), &tasks);
        let mut known = Known::from_iter(inputs.iter().flat_map(Pat::vars));
        self.schedule(tasks, &mut known, false)
            .ok()
            .expect("a term of a grammar can be taken apart")
    }

    /// A function of a term, some others and a list. For each way in which the term fits and the
    /// conditions hold, `last` takes the list so far, as its last input, to a longer one.
    fn for_all(
        &mut self,
        (term, sort): (Pat, &'static str),
        others: Vec<(Pat, &'static str)>,
        conds: &[Cond],
        last: &Cond,
        list: &'static str,
    ) -> Function {
        let (before, after) =
            (last.inputs[last.inputs.len() - 1].clone(), last.output.clone().expect("a list"));
        let inputs = |first: Pat, others: &[(Pat, &str)], list: &Pat| {
            Vec::from_iter(
                [first]
                    .into_iter()
                    .chain(others.iter().map(|it| it.0.clone()))
                    .chain([list.clone()]),
            )
        };
        let args = |first, others: &[(Pat, &'static str)]| {
            Vec::from_iter([first].into_iter().chain(others.iter().map(|it| it.1)).chain([list]))
        };
        let unchanged = |first, others: &[(Pat, &str)]| Clause {
            inputs: inputs(first, others, &before),
            guards: Vec::new(),
            later: Vec::new(),
            result: before.clone(),
        };
        let (guards, rest) =
            conds.split_at(conds.iter().position(Cond::picks).unwrap_or(conds.len()));
        let call = match rest {
            [
                pick @ Cond { head: Head::Primitive(_, sorts), output: Some(member), .. },
                rest @ ..,
            ] => {
                let known = Known::from_iter(guards.iter().flat_map(Cond::vars).chain(term.vars()));
                let needed = Known::from_iter(
                    rest.iter().chain([last]).flat_map(Cond::vars).chain(member.vars()),
                );
                let kept = known
                    .intersection(&needed)
                    .map(|&var| (Pat::Var(var), self.variables[var].sort));
                let others = Vec::from_iter(others.iter().cloned().chain(kept));
                let one = Head::Local(Rc::new(self.for_all(
                    (member.clone(), sorts[1]),
                    others.clone(),
                    rest,
                    last,
                    list,
                )));
                let (first, tail, so_far) = (
                    self.temporary(sorts[1], ""),
                    self.temporary(sorts[0], ""),
                    self.temporary(list, ""),
                );
                let cond = |head, inputs, output: &Pat| Cond {
                    head,
                    inputs,
                    output: Some(output.clone()),
                    reason: pick.reason.clone(),
                };
                let later = vec![
                    cond(Head::Itself, inputs(tail.clone(), &others, &before), &so_far),
                    cond(one, inputs(first.clone(), &others, &so_far), &after),
                ];
                let each = Clause {
                    inputs: inputs(Pat::cons(first, tail), &others, &before),
                    guards: Vec::new(),
                    later,
                    result: after.clone(),
                };
                let walk = Function {
                    args: args(sorts[0], &others),
                    result: list,
                    clauses: vec![unchanged(Pat::nil(), &others), each],
                };
                cond(
                    Head::Local(Rc::new(walk)),
                    inputs(pick.inputs[0].clone(), &others, &before),
                    &after,
                )
            }
            _ => last.clone(),
        };
        let fitting = Clause {
            inputs: inputs(term, &others, &before),
            guards: guards.to_vec(),
            later: vec![call],
            result: after,
        };
        Function {
            args: args(sort, &others),
            result: list,
            clauses: vec![fitting, unchanged(self.temporary(sort, ""), &others)],
        }
    }

    /// `whole` is `context` with `inner` in its hole.
    pub(super) fn plug(
        &mut self,
        op: Op,
        sort: &'static str,
        [context, inner, whole]: [&Pat; 3],
        reason: Reason,
    ) -> Done {
        let (contexts, call) = (self.contexts, |name, inputs: &[&Pat], output| {
            reason.cond(Head::Named(name), inputs, Some(output))
        });
        if op == Op::Compose {
            let name = self.output.compose(contexts, sort);
            self.tasks.push(Task::only(call(name, &[context, inner], whole)));
            return Ok(());
        }
        let sorts = self.output.sorts_for(contexts, sort);
        let (ways, path) = (self.temporary(sorts.ways, ""), self.temporary(sorts.path, ""));
        let mut trying = vec![
            call(
                self.output.ways(contexts, sorts, sort),
                &[whole, &Pat::Made("top", Vec::new()), &Pat::nil()],
                &ways,
            ),
            reason.primitive(
                "pick",
                &[sorts.ways, sorts.way],
                &[&ways],
                Some(&Pat::group(vec![path.clone(), inner.clone()])),
            ),
            call(self.output.context_of_path(contexts, sorts), &[&path], context),
        ];
        trying.iter_mut().for_each(|it| it.reason.purpose = Purpose::Shape);
        let filling = call(self.output.fill(contexts, sort, sorts.hole), &[context, inner], whole);
        // What is under a binder depends on its name, which a function must not see.
        let effort =
            if contexts.captures(sort) { Effort::TryingUnderBinders } else { Effort::TryingPlaces };
        self.tasks.push(Task::Ways(vec![(Effort::Computing, vec![filling]), (effort, trying)]));
        Ok(())
    }

    /// The variable convention for the names that a context binds around its hole.
    pub(super) fn keep_contexts_clear(&mut self, binders: &Binders) {
        let (contexts, signature) = (self.contexts, self.output.signature);
        let is_captor = |(meta, _): &(Meta, usize)| {
            self.output.declarations.context(meta.stem.sort).is_some()
                && contexts.captures(meta.stem.sort)
        };
        for (meta, context) in Vec::from_iter(self.scalars.clone().into_iter().filter(is_captor)) {
            let Some(beside) = binders.beside(&meta) else { continue };
            let own = beside.iter().filter_map(|it| self.var_of(it));
            let own = own.map(|var| (Pat::Var(var), self.variables[var].sort));
            let given =
                self.output.declarations.given.iter().map(|it| (Pat::Word(it.0.to_owned()), it.1));
            let has_names = |sort: &'static Sort| {
                signature.inside(sort).iter().any(|it| signature.names_of(it).is_some())
            };
            let others = own.chain(given).filter(|it| signature.sort(it.1).is_none_or(has_names));
            for (other, sort) in Vec::from_iter(others) {
                let about = [vec![context], other.vars()].concat();
                let reason = Reason { purpose: Purpose::Convention, text: meta.to_string(), about };
                let head = Head::Named(self.output.clear(contexts, meta.stem.sort, sort));
                let cond = reason.cond(head, &[&Pat::Var(context), &other], Some(&Pat::yes()));
                self.tasks.push(Task::only(cond));
            }
        }
    }
}

impl Contexts {
    pub fn captures(&self, context: &'static str) -> bool {
        let within = self.within(context);
        self.frames.iter().any(|frame| within.contains(&frame.context) && !frame.captors.is_empty())
    }
}
