//! A whole rule, clause or subsort as text of the core.

use super::code::{Clause, Cond, Pat, Reason, TRUTH, Var};
use super::frames::set_apart;
use super::output::Scope;
use super::schedule::Known;
use super::scopes::{Binders, Mention};
use super::tasks::{Each, Effort, Task};
use super::terms::subsort_test;
use super::{Body, Contexts, Output, denials};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Node, Op, ReadClause, ReadLine, ReadRule, Repetition};
use crate::notation::written::{Lines, Origin, Purpose, WrittenRule};
use crate::term::{Law, Shape};

/// A premise of the core.
struct Premise {
    pattern: Pat,
    /// For one that repeats: what follows `for`, then its element and its list or collection.
    repeats: Option<(String, Pat, Pat)>,
}

fn metavariables(expr: &Expr) -> Vec<Meta> {
    expr.all()
        .into_iter()
        .filter_map(|it| if let Node::Meta(meta) = &it.node { Some(meta.clone()) } else { None })
        .collect()
}

impl Body<'_, '_> {
    /// The variable convention does not reach what starts afresh for each member.
    fn refuse_binders(&self, member: &Expr, place: &'static str) -> Done {
        let binds = |it: &&Expr| match &it.node {
            Node::Form(form, _) => matches!(form.law, Some(Law::Binds(_))),
            node => {
                matches!(node, Node::Op(Op::Plug, parts) if self.contexts.captures(parts[0].sort))
            }
        };
        member.all().into_iter().find(binds).map_or(Ok(()), |it| {
            Err(Flaw::declaration(
                place,
                format!("`{}` binds a name, so it cannot follow `for each`", it.text),
            )
            .help("take the member as a whole, and let a judgment of its own look inside it"))
        })
    }

    /// Has `lower` compile a line for one member of what it repeats over.
    fn repeated<T>(
        &mut self,
        line: &ReadLine,
        lower: impl FnOnce(&mut Self) -> Done<T>,
    ) -> Done<(T, Each)> {
        let Repetition::Among(test) = &line.repetition else {
            return self.each(&line.expr, &[], lower);
        };
        let (member, whole, mentions) = (test.parts()[0], test.parts()[1], self.mentions.len());
        self.refuse_binders(member, line.place)?;
        let pat = self.term(whole)?;
        let (list, sort, conds) =
            self.members_of(whole.sort, &pat, &self.reason(Purpose::Value, &whole.text, mentions));
        self.tasks.push(Task::Ways(vec![(Effort::Computing, conds)]));
        let signature = self.output.signature;
        let entry = signature.tuple_of_members(whole.sort);
        let ((member, result), mut each) =
            self.each(&line.expr, &metavariables(member), |this| {
                let mut own = this.term(member)?;
                if let Node::Op(Op::InDomain, _) = test.node {
                    let pair =
                        entry.filter(|it| it.args.len() == 2 && it.args[0].name == member.sort);
                    let pair = pair.ok_or_else(|| {
                        Flaw::declaration(
                            line.place,
                            "this needs entries that are a key and a value",
                        )
                    })?;
                    own = Pat::Form(pair, vec![own, this.temporary(pair.args[1].name, "")]);
                }
                Ok((own, lower(this)?))
            })?;
        each.columns.push(self.column(list, sort, member));
        Ok((result, each))
    }

    fn test_line(&mut self, line: &ReadLine) -> Done {
        self.place = line.place;
        if let Repetition::Once = line.repetition {
            return self.test(&line.expr);
        }
        let ((), each) = self.repeated(line, |this| this.test(&line.expr))?;
        let reason = Reason { purpose: Purpose::Test, text: line.text(), ..each.reason.clone() };
        self.tasks.push(Task::Each(Each { reason, ..each }));
        Ok(())
    }

    /// `dom part ⊆ dom whole`
    pub(super) fn within_domain(&mut self, part: &Expr, whole: &Expr, test: &Expr) -> Done {
        let signature = self.output.signature;
        let pair = signature.tuple_of_members(part.sort);
        let key =
            Expr::meta(Meta::made_up(pair.expect("entries").args[0].name, self.variables.len()));
        let [among, expr] = [part, whole]
            .map(|it| test.with(Node::Op(Op::InDomain, vec![key.clone(), it.clone()])));
        self.test_line(&ReadLine {
            expr,
            repetition: Repetition::Among(Box::new(among)),
            place: self.place,
            is_denied: false,
        })
    }

    fn premise(&mut self, line: &ReadLine, at: usize) -> Done<Premise> {
        self.place = line.place;
        match &line.repetition {
            Repetition::Once => {
                return Ok(Premise { pattern: self.term(&line.expr)?, repeats: None });
            }
            Repetition::Among(test) if let Node::Op(Op::Library(_), args) = &test.node => {
                let keyword = self
                    .output
                    .signature
                    .with_shape(args[1].sort, Shape::Set)
                    .expect("a collection")
                    .keyword;
                self.refuse_binders(&args[0], line.place)?;
                let pattern = self.term(&line.expr)?;
                return Ok(Premise {
                    pattern,
                    repeats: Some((keyword.to_owned(), self.term(&args[0])?, self.term(&args[1])?)),
                });
            }
            _ => {}
        }
        let (pattern, mut each) = self.repeated(line, |this| this.term(&line.expr))?;
        let mut own = Vec::new();
        pattern
            .vars()
            .into_iter()
            .filter(|var| each.locals.contains(var))
            .for_each(|var| own.extend((!own.contains(&var)).then_some(var)));
        let sort =
            self.output.group_of(&Vec::from_iter(own.iter().map(|&var| self.variables[var].sort)));
        let (sort, element) =
            (self.output.sequence_of(sort), Pat::group(own.into_iter().map(Pat::Var).collect()));
        let list = self.temporary(sort, &line.text());
        each.columns.push(self.column(list.clone(), sort, element.clone()));
        let reason =
            Reason { purpose: Purpose::Premises(at), text: line.text(), ..each.reason.clone() };
        self.tasks.push(Task::Each(Each { has_template: true, reason, ..each }));
        Ok(Premise { pattern, repeats: Some((format!("({sort})"), element, list)) })
    }

    pub(super) fn conditions(
        &mut self,
        tasks: Vec<Task>,
        known: &mut Known,
        is_function: bool,
    ) -> Done<Vec<Cond>> {
        self.schedule(tasks, known, is_function).map_err(|stuck| self.explain(stuck, known))
    }

    fn take_given_names(&mut self) {
        self.taken.extend(
            self.output
                .declarations
                .given
                .iter()
                .map(|&(name, sort)| (Pat::Word(name.to_owned()), sort)),
        );
    }

    pub(super) fn written(&self, conds: &[Cond], figure: Option<Lines>) -> WrittenRule {
        let origin = |Cond { reason, .. }: &Cond| Origin {
            purpose: reason.purpose,
            text: reason.text.clone(),
            about: reason.about.iter().map(|&var| self.variables[var].name.clone()).collect(),
        };
        let labels = self.variables.iter().map(|it| (it.name.clone(), it.label.clone())).collect();
        let spellings = self
            .scalars
            .iter()
            .map(|(meta, &var)| (self.variables[var].name.clone(), self.spellings(meta, false)));
        WrittenRule {
            spellings: spellings.collect(),
            escaping: Vec::new(),
            source: self.output.origin,
            figure,
            labels,
            origins: conds.iter().map(origin).collect(),
        }
    }

    /// The text of a clause of the function `name`.
    fn clause(
        mut self,
        name: &'static str,
        ReadClause { args, result, tests, .. }: &ReadClause,
    ) -> Done<String> {
        let lines = args.iter().chain(result).chain(tests.iter().map(|it| &it.expr));
        let binders = Binders::of(self.output.signature, None, lines);
        let given = Binders::of(
            self.output.signature,
            None,
            args.iter().chain(tests.iter().map(|it| &it.expr)),
        );
        self.refuse_spelling(given.matched_as_written().or(binders.compared_across_members()))?;
        let is_opened = |it: &Mention| binders.is_opened(it) || given.is_repeated(it);
        self.opened = binders.all().into_iter().filter(is_opened).collect();
        self.is_clause = true;
        self.take_given_names();
        let wholes = Vec::from_iter(args.iter().map(|arg| self.temporary(arg.sort, &arg.text)));
        self.taken.extend(wholes.iter().cloned().zip(args.iter().map(|arg| arg.sort)));
        let outermost = self.taken.len();
        let mut inputs = self.terms(args)?;
        // A new name is chosen for the arguments as wholes.
        if self.opened.is_empty() {
            let own = self.taken[outermost - args.len()..].iter_mut();
            own.zip(&inputs).for_each(|(taken, input)| taken.0 = input.clone());
        } else {
            let reason = self.reason(Purpose::Shape, "", 0);
            let parts = std::mem::replace(&mut inputs, wholes.clone());
            let equal = |((arg, whole), part): ((&Expr, &Pat), &Pat)| {
                Task::only(reason.equal(arg.sort, whole, part))
            };
            self.tasks.splice(..0, args.iter().zip(&wholes).zip(&parts).map(equal));
        }
        tests.iter().try_for_each(|line| self.test_line(line))?;
        let matched = self.mentions.clone();
        let (value, mut later) =
            self.apart(|this| result.as_ref().map_or(Ok(Pat::yes()), |it| this.term(it)))?;
        self.taken.truncate(outermost);
        self.offer_new_names(&binders, &matched);
        self.tie_sequences()?;
        // So `eta(λx. t x) = t` is passed over if x is free in t.
        let first = self.tasks.len();
        self.keep_convention(&binders, &value);
        for task in self.tasks.split_off(first) {
            let is_guard = task.vars().iter().all(|var| matched.contains(var));
            if is_guard { self.tasks.push(task) } else { later.push(task) }
        }
        later.push(Task::Wait(value.clone()));
        let mut tasks = std::mem::take(&mut self.tasks);
        self.count_uses(inputs.iter(), &[&tasks[..], &later].concat());
        // What ties a sequence of the result to the others cannot choose the clause.
        let (mut known, is_function) =
            (Known::from_iter(inputs.iter().flat_map(Pat::vars)), result.is_some());
        let is_for_later = |task: &Task| {
            let is_new = |var: &Var| {
                self.variables[*var].meta.is_some()
                    && !matched.contains(var)
                    && self.mentions.contains(var)
            };
            matches!(task, Task::Optional(_)) || task.vars().iter().any(is_new)
        };
        let postponed = Vec::from_iter(tasks.extract_if(.., |it| is_for_later(it)));
        tasks.extend(postponed.iter().filter(|it| matches!(it, Task::Optional(_))).cloned());
        let guards = self.conditions(tasks, &mut known, is_function)?;
        let later = self.conditions([postponed, later].concat(), &mut known, is_function)?;
        let scope = Scope { variables: &self.variables, owner: name, itself: name };
        Ok(self.output.clause(scope, &Clause { inputs, guards, later, result: value }))
    }
}

pub fn clause(output: &mut Output, contexts: &Contexts, clause: &ReadClause) -> Done<String> {
    Body::new(output, contexts).clause(clause.function, clause)
}

/// Each alternative is a clause of a predicate.
pub fn subsort(
    output: &mut Output,
    contexts: &Contexts,
    name: &str,
    mut alternative: Expr,
) -> Done<String> {
    if alternative.all().iter().any(|it| {
        it.text == "□"
            || it.as_metavariable().is_some_and(|it| {
                output.declarations.context(it.stem.sort).is_some()
                    && it.stem.sort != alternative.sort
            })
    }) {
        return Err(Flaw::declaration(output.origin, "only a context has a hole"));
    }
    set_apart(&mut alternative);
    let function = subsort_test(name);
    Body::new(output, contexts).clause(
        function,
        &ReadClause { function, args: vec![alternative], result: None, tests: Vec::new() },
    )
}

pub fn declaration_of_subsort(name: &str, of: &str) -> String {
    format!("function {} {of}: {TRUTH};", subsort_test(name))
}

pub fn rule(
    output: &mut Output,
    contexts: &Contexts,
    name: &str,
    read: &ReadRule,
) -> Done<(String, WrittenRule)> {
    let (ReadRule { conclusion, tests, .. }, premises) = (read, &denials::premises(read)?);
    let binders = Binders::of(
        output.signature,
        Some(&conclusion.expr),
        premises.iter().chain(tests).map(|it| &it.expr),
    );
    if let Some(Mention { meta, .. }) = binders.idle_exemption() {
        let message = format!("the rule does not bind `{meta}`, so it may occur anywhere");
        return Err(Flaw::declaration(conclusion.place, message)
            .help("name the binder, or the whole pattern"));
    }
    let mut body = Body::new(output, contexts);
    body.place = conclusion.place;
    let head = body.term(&conclusion.expr)?;
    let own = premises
        .iter()
        .enumerate()
        .map(|(at, line)| body.premise(line, at))
        .collect::<Done<Vec<_>>>()?;
    let is_test = |line: &&ReadLine| !matches!(line.expr.node, Node::Op(Op::MayOccur, _));
    tests.iter().filter(is_test).try_for_each(|line| body.test_line(line))?;
    body.place = conclusion.place;
    body.tie_sequences()?;
    body.keep_convention(&binders, &head);
    body.keep_contexts_clear(&binders);

    let affirmed = own.iter().zip(premises).filter(|it| !it.1.is_denied).map(|it| it.0);
    let matched = affirmed.filter_map(|it| match &it.repeats {
        None => Some(&it.pattern),
        Some((word, _, list)) => word.starts_with('(').then_some(list),
    });
    let mut known = Known::from_iter(matched.chain([&head]).flat_map(Pat::vars));
    // The last argument is mostly a result, which a search does not know yet.
    let Pat::Form(form, args) = &head else { unreachable!("a judgment") };
    let others = args[..args.len().max(2) - 1].iter().chain(own.iter().map(|it| &it.pattern));
    let others = Known::from_iter(others.flat_map(Pat::vars));
    body.from_result = head.vars().into_iter().filter(|it| !others.contains(it)).collect();
    body.take_given_names();
    body.taken.extend(
        args.iter().cloned().zip(form.sorts().map(|it| it.name)).take(args.len().max(2) - 1),
    );
    body.offer_new_names(&binders, &Vec::from_iter(known.iter().copied()));
    let tasks = std::mem::take(&mut body.tasks);
    body.count_uses(own.iter().map(|it| &it.pattern).chain([&head]), &tasks);
    let conds = body.conditions(tasks, &mut known, false)?;

    let owner =
        format!("{name}.{}", form.keyword.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
    let scope = Scope { variables: &body.variables, owner: &owner, itself: "" };
    let not = body.output.signature.0.negation.expect("a loaded system").not.keyword;
    let spelt = own.iter().zip(premises).map(|(Premise { pattern, repeats }, line)| {
        let judgment = scope.pattern(pattern);
        let premise = if line.is_denied { format!("{not} ({judgment})") } else { judgment };
        match repeats {
            Some((word, element, list)) => {
                format!(
                    "{premise} for {word} {} in {}",
                    scope.pattern(element),
                    scope.pattern(list)
                )
            }
            None => premise,
        }
    });
    let above = Vec::from_iter(spelt).join(", ");
    let text = format!(
        "{name}: {above} ⊢ {}{};",
        scope.pattern(&head),
        body.output.conditions(scope, " if ", &conds)
    );
    let texts = |lines: &[ReadLine]| lines.iter().map(ReadLine::text).collect();
    let figure = Lines {
        premises: texts(premises),
        places: premises.iter().map(|it| it.place).collect(),
        conclusion: conclusion.text(),
        conditions: texts(tests),
    };
    let escaping = binders.all().into_iter().filter(|it| binders.may_escape(it));
    let escaping =
        escaping.filter_map(|it| body.var_of(&it)).map(|var| body.variables[var].name.clone());
    Ok((text, WrittenRule { escaping: escaping.collect(), ..body.written(&conds, Some(figure)) }))
}
