//! Lists with ellipses, and how the stretches of one sequence lie in each other.
//!
//! Each stretch, such as `t₁, …, tₙ`, is a list of its own. An element `tⱼ` or a shorter stretch is
//! tied to it by cutting it in pieces. Stretches with the same ends have the same length.

use std::collections::{BTreeMap, BTreeSet};

use super::Body;
use super::code::{Pat, Reason, Var};
use super::tasks::{Append, Column, Each, Effort, Task};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::indices::{Index, Span};
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Item, Node};
use crate::notation::written::Purpose;

/// The members that belong to this ellipsis, and not to one inside it.
fn own_members(expr: &Expr) -> Vec<(Meta, Span)> {
    match &expr.node {
        Node::Member(meta, span) => vec![(meta.clone(), span.clone())],
        Node::List(items) => items
            .iter()
            .filter(|it| !matches!(it, Item::Dots(_)))
            .flat_map(|it| own_members(it.expr()))
            .collect(),
        _ => expr.parts().into_iter().flat_map(own_members).collect(),
    }
}

fn stretch(meta: &Meta, Span(from, to): &Span) -> String {
    format!("{}, …, {}", meta.at(from), meta.at(to))
}

impl Body<'_, '_> {
    pub(super) fn family(&mut self, meta: &Meta, span: &Span) -> Var {
        self.families.get(&(meta.clone(), span.clone())).copied().unwrap_or_else(|| {
            let sort = self.output.sequence_of(meta.stem.sort);
            let var = self.variable(sort, &stretch(meta, span), Some(meta.clone()));
            self.families.insert((meta.clone(), span.clone()), var);
            var
        })
    }

    pub(super) fn column(&mut self, list: Pat, sort: &'static str, member: Pat) -> Column {
        Column { list, sort, member, rest: self.variable(sort, "", None) }
    }

    /// Has `lower` compile `expr` for one member of each of its sequences. Each of `own` stands for
    /// another term each time too.
    pub(super) fn each<T>(
        &mut self,
        expr: &Expr,
        own: &[Meta],
        lower: impl FnOnce(&mut Self) -> Done<T>,
    ) -> Done<(T, Each)> {
        let (mut members, mut columns, mentions) =
            (BTreeMap::new(), Vec::new(), self.mentions.len());
        let mut families = Vec::new();
        for (meta, span) in own_members(expr) {
            let (list, key) = (self.family(&meta, &span), (meta.clone(), Some(span)));
            if let std::collections::btree_map::Entry::Vacant(e) = members.entry(key) {
                let member = self.variable(
                    meta.stem.sort,
                    &meta.at(&Index::letter('i')).to_string(),
                    Some(meta),
                );
                e.insert(member);
                families.push(list);
                columns.push(self.column(
                    Pat::Var(list),
                    self.variables[list].sort,
                    Pat::Var(member),
                ));
            }
        }
        for meta in own {
            members.insert(
                (meta.clone(), None),
                self.variable(meta.stem.sort, &meta.to_string(), Some(meta.clone())),
            );
        }
        let (first, taken) = (self.variables.len(), self.taken.len());
        self.members.push(members);
        let (result, tasks) = self.apart(lower)?;
        self.taken.truncate(taken);
        let is_global =
            |var: &Var| self.scalars.values().chain(self.families.values()).any(|it| it == var);
        let mut locals =
            BTreeSet::from_iter((first..self.variables.len()).filter(|it| !is_global(it)));
        locals.extend(self.members.pop().unwrap_or_default().into_values());
        self.mentions.retain(|var| !locals.contains(var));
        self.mentions.extend(families);
        let reason = self.reason(Purpose::Shape, &expr.text, mentions);
        Ok((result, Each { columns, has_template: false, tasks, locals, reason }))
    }

    /// The list for `e₁, …, eₙ`, in that order.
    fn segment(&mut self, member: &Expr, sort: &'static str) -> Done<Pat> {
        if let Node::Member(meta, span) = &member.node
            && meta.stem.subsort.is_none()
            && self.output.sequence_of(meta.stem.sort) == sort
        {
            let var = self.family(meta, span);
            self.mentions.push(var);
            return Ok(Pat::Var(var));
        }
        self.standing_for(
            &Expr { sort, node: Node::List(Vec::new()), text: member.text.clone() },
            |this, list| {
                let (pat, mut each) = this.each(member, &[], |this| this.term(member))?;
                each.columns.push(this.column(list.clone(), sort, pat));
                this.tasks.push(Task::Each(Each { has_template: true, ..each }));
                Ok(())
            },
        )
    }

    fn append(&mut self, sort: &'static str, lists: [Pat; 3], span: Option<Span>, reason: &Reason) {
        let pair = self.output.group_of(&[sort, sort]);
        let spare = [self.output.sequence_of(pair), sort].map(|sort| self.variable(sort, "", None));
        self.tasks.push(Task::Append(Append { sort, lists, span, spare, reason: reason.clone() }));
    }

    /// The core has the newest entry of an environment first.
    pub(super) fn list(&mut self, expr: &Expr, items: &[Item]) -> Done<Pat> {
        let (is_reversed, mentions) =
            (self.output.declarations.is_environment(expr.sort), self.mentions.len());
        let mut pieces = Vec::new();
        for item in items {
            pieces.push(match item {
                Item::One(part) | Item::Splice(part) => (item, self.term(part)?),
                Item::Dots(member) => (item, self.segment(member, expr.sort)?),
            });
        }
        if !is_reversed {
            pieces.reverse();
        }
        let (mut rest, reason) = (Pat::nil(), self.reason(Purpose::Shape, &expr.text, mentions));
        for (count, (item, mut pat)) in pieces.into_iter().enumerate() {
            if let (Item::Dots(member), true) = (item, is_reversed) {
                let written = std::mem::replace(&mut pat, self.temporary(expr.sort, &member.text));
                let reverse = |from, to| {
                    vec![reason.library("reverse", &[expr.sort], &[from, &Pat::nil()], to)]
                };
                self.tasks.push(Task::Ways(vec![
                    (Effort::Computing, reverse(&written, &pat)),
                    (Effort::TakingApart, reverse(&pat, &written)),
                ]));
            }
            rest = match item {
                Item::One(_) => Pat::cons(pat, rest),
                _ if count == 0 => pat,
                _ => {
                    let texts = Vec::from_iter(items.iter().map(|it| &*it.expr().text));
                    let label = if is_reversed {
                        &texts[..=count]
                    } else {
                        &texts[items.len() - 1 - count..]
                    };
                    let whole = self.variable(expr.sort, &label.join(", "), None);
                    self.variables[whole].holds = reason.about.clone();
                    let span = own_members(item.expr())
                        .into_iter()
                        .next()
                        .filter(|_| matches!(item, Item::Dots(_)));
                    self.append(
                        expr.sort,
                        [pat, rest, Pat::Var(whole)],
                        span.map(|it| it.1),
                        &reason,
                    );
                    Pat::Var(whole)
                }
            };
        }
        Ok(rest)
    }

    /// `whole` is what comes before `part`, then that, and then the rest. `element` is its one member.
    fn cut(&mut self, meta: &Meta, whole: &Span, part: &Span, element: Option<Var>) {
        let list = self.family(meta, whole);
        let text =
            element.map_or_else(|| stretch(meta, part), |it| self.variables[it].label.clone());
        let reason = Reason {
            purpose: Purpose::Test,
            text: format!("{text} among {}", stretch(meta, whole)),
            about: [list].into_iter().chain(element).collect(),
        };
        let (sort, before, after) = (
            self.variables[list].sort,
            Span(whole.0.clone(), part.0.shifted(-1)),
            Span(part.1.shifted(1), whole.1.clone()),
        );
        let after =
            if part.1 == whole.1 { Pat::nil() } else { Pat::Var(self.family(meta, &after)) };
        let from_part = match element {
            Some(element) => Pat::cons(Pat::Var(element), after),
            None if after == Pat::nil() => Pat::Var(self.family(meta, part)),
            None => {
                let both =
                    if part.0 == whole.0 { Pat::Var(list) } else { self.temporary(sort, "") };
                let own = Pat::Var(self.family(meta, part));
                self.append(sort, [own, after, both.clone()], Some(part.clone()), &reason);
                both
            }
        };
        if part.0 != whole.0 {
            let first = Pat::Var(self.family(meta, &before));
            self.append(sort, [first, from_part, Pat::Var(list)], Some(before), &reason);
        } else if from_part != Pat::Var(list) {
            let way = |from, to| (Effort::Computing, vec![reason.equal(sort, from, to)]);
            self.tasks.push(Task::Ways(vec![
                way(&from_part, &Pat::Var(list)),
                way(&Pat::Var(list), &from_part),
            ]));
        }
    }

    /// `Γ₀, …, Γₙ₋₁` and `Γ₁, …, Γₙ` are both parts of `Γ₀, …, Γₙ`.
    fn join_shifted(&mut self) {
        let stretches = Vec::from_iter(self.families.keys().cloned());
        for (meta, early) in &stretches {
            let late = Span(early.0.shifted(1), early.1.shifted(1));
            if stretches.contains(&(meta.clone(), late.clone())) {
                self.family(meta, &Span(early.0.clone(), late.1));
            }
        }
    }

    /// Ties each element and each shorter stretch to the longer ones. Gives the stretches that were cut.
    fn cut_all(&mut self) -> Done<Vec<Span>> {
        self.join_shifted();
        let mut stretches = Vec::from_iter(self.families.keys().cloned());
        let elements = Vec::from_iter(
            self.scalars
                .iter()
                .filter_map(|(meta, &var)| Some((meta.family(), meta.index.clone()?, var))),
        );
        // In `t.lⱼ : Tⱼ`, it is the label that selects j.
        let first_element =
            |meta: &Meta| elements.iter().filter(|it| it.0 == *meta).map(|it| it.2).min();
        stretches.sort_by_key(|(meta, _)| first_element(meta));
        // A letter that some stretch begins at, or that an element has, lies within the others.
        let positions = stretches.iter().map(|it| &it.1.0).chain(elements.iter().map(|it| &it.1));
        let positions = BTreeSet::from_iter(positions.flat_map(|it| it.letters.keys().copied()));
        let is_position = |index: &Index| index.letters.keys().any(|it| positions.contains(it));
        let has = |whole: &Span, part: &Span| {
            (whole.0.is_at_most(&part.0)
                || whole.0.letters.is_empty() && !part.0.letters.is_empty())
                && (part.1.is_at_most(&whole.1)
                    || (part.1.letters.is_empty() || is_position(&part.1))
                        && !is_position(&whole.1)
                        && !whole.1.letters.is_empty())
        };
        let mut cut = Vec::new();
        for (meta, whole) in &stretches {
            // A part may be empty, so only the whole is sure to have an element.
            if stretches.iter().any(|it| it.0 == *meta && has(&it.1, whole) && !has(whole, &it.1)) {
                continue;
            }
            for (_, index, var) in elements.iter().filter(|it| it.0 == *meta) {
                let part = Span(index.clone(), index.clone());
                if !part.is_apart_from(whole) {
                    self.cut(meta, whole, &part, Some(*var));
                    cut.push(whole.clone());
                }
            }
            for (_, part) in stretches
                .iter()
                .filter(|it| it.0 == *meta && it.1 != *whole && !it.1.is_apart_from(whole))
            {
                if has(whole, part) {
                    self.cut(meta, whole, part, None);
                    cut.push(whole.clone());
                } else if !has(part, whole) {
                    let message = format!(
                        "it is not clear how `{}` and `{}` overlap",
                        stretch(meta, whole),
                        stretch(meta, part)
                    );
                    return Err(Flaw::declaration(self.place, message).help("one must lie within the other; for another sequence, add a prime or take another letter"));
                }
            }
        }
        Ok(cut)
    }

    /// Adds all that the indices of the rule say.
    pub(super) fn tie_sequences(&mut self) -> Done {
        let cut = self.cut_all()?;
        let mut by_span: BTreeMap<Span, Vec<Var>> = BTreeMap::new();
        self.families
            .iter()
            .for_each(|(key, &var)| by_span.entry(key.1.clone()).or_default().push(var));
        by_span.values().for_each(|lists| self.same_length(lists));
        // The length of what was cut follows from its pieces.
        by_span.retain(|span, _| !cut.contains(span));
        let is_number = |this: &Self, letter: char| {
            this.scalars.keys().any(|it| it.to_string() == letter.to_string() && this.is_number(it))
        };
        // A letter that only one length has can be whatever that needs.
        while let Some(span) = by_span.keys().find(|span| {
            let length = span.length();
            length.letters.keys().any(|&letter| {
                let others =
                    by_span.keys().filter(|it| it.length().letters.contains_key(&letter)).count();
                others == 1
                    && !is_number(self, letter)
                    && length.letters[&letter] == 1
                    && length.is_at_most(&Index::letter(letter))
            })
        }) {
            by_span.remove(&span.clone());
        }
        let mut letters = BTreeMap::new();
        by_span.into_iter().for_each(|(span, lists)| self.measure(&span, lists[0], &mut letters));
        Ok(())
    }

    fn is_number(&self, meta: &Meta) -> bool {
        let signature = self.output.signature;
        signature.sort(meta.stem.sort).is_some_and(|it| it.has_numbers && signature.is_atomic(it))
    }

    fn same_length(&mut self, lists: &[Var]) {
        let mut tied = vec![lists[0]];
        for &list in lists {
            let of_each = |task: &Task| {
                if let Task::Each(each) = task {
                    each.columns.iter().flat_map(|it| it.list.vars()).collect()
                } else {
                    Vec::new()
                }
            };
            let groups = Vec::from_iter(self.tasks.iter().map(of_each));
            while let Some(group) = groups.iter().find(|it| {
                it.iter().any(|it| tied.contains(it)) && !it.iter().all(|it| tied.contains(it))
            }) {
                tied.extend(group);
            }
            if !tied.contains(&list) {
                let columns = Vec::from([lists[0], list].map(|own| {
                    let member = self.variables[own].meta.as_ref().map_or("", |it| it.stem.sort);
                    let member = self.temporary(member, "");
                    self.column(Pat::Var(own), self.variables[own].sort, member)
                }));
                let text = format!(
                    "as many in {} as in {}",
                    self.variables[list].label, self.variables[lists[0]].label
                );
                let reason = Reason { purpose: Purpose::Test, text, about: vec![lists[0], list] };
                let locals = columns.iter().flat_map(|it| it.member.vars()).collect();
                self.tasks.push(Task::Each(Each {
                    columns,
                    has_template: false,
                    tasks: Vec::new(),
                    locals,
                    reason,
                }));
                tied.push(list);
            }
        }
    }

    /// The list has the length that its indices say, which may determine one of their letters.
    fn measure(&mut self, span: &Span, list: Var, letters: &mut BTreeMap<char, Pat>) {
        let (length, count) = (span.length(), self.temporary("number", ""));
        let text = format!("{length} members in {}", self.variables[list].label);
        let mut reason = Reason { purpose: Purpose::Test, text, about: vec![list] };
        let mut sides = [vec![count.clone()], Vec::new()];
        for (&letter, &times) in &length.letters {
            let own = self
                .scalars
                .iter()
                .find(|it| it.0.to_string() == letter.to_string() && self.is_number(it.0))
                .map(|it| *it.1);
            reason.about.extend(own);
            let pat = letters.entry(letter).or_insert_with(|| {
                own.map_or_else(|| self.temporary("number", &letter.to_string()), Pat::Var)
            });
            (0..times.abs()).for_each(|_| sides[usize::from(times > 0)].push(pat.clone()));
        }
        sides[usize::from(length.constant > 0)]
            .extend((length.constant != 0).then(|| Pat::number(length.constant.abs())));
        self.tasks.push(Task::only(reason.library(
            "length",
            &[self.variables[list].sort],
            &[&Pat::Var(list)],
            &count,
        )));
        let mut ways = Vec::new();
        for (side, at) in (0..2).flat_map(|side| (0..sides[side].len()).map(move |at| (side, at))) {
            let (mut own, mut conds) = (sides[side].clone(), Vec::new());
            let sought = own.remove(at);
            let [less, more] = [own, sides[1 - side].clone()].map(|summands| {
                let add = |sum: Pat, next: Pat| {
                    let total = self.temporary("number", "");
                    conds.push(reason.computes("+", &sum, &next, &total));
                    total
                };
                summands.into_iter().reduce(add).unwrap_or(Pat::number(0))
            });
            conds.extend([
                reason.computes("<=", &less, &more, &Pat::number(1)),
                reason.computes("-", &more, &less, &sought),
            ]);
            ways.push((Effort::Computing, conds));
        }
        self.tasks.push(Task::Ways(ways));
    }
}
