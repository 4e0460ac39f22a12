//! Reads a side condition, and finds the sorts at which a rule uses it.

use alloc::vec::Vec;

use super::rules::{Parser, is_operator};
use super::{Fault, Loaded, Signature, keep};
use crate::library::Slot;
use crate::term::{Form, JUDGMENT, NUMBER, Notation, OP, SPACES, Shape, Sort, VAR};
use crate::{Condition, Pattern};

impl Signature {
    /// The collection of this sort, and then the tuple that its elements are, as far as there are such.
    fn collection(&self, sort: &Sort) -> Vec<&'static Form> {
        let find =
            |sort: &Sort, shape| self.forms().find(|it| it.sort == sort && it.shape == shape);
        let set = find(sort, Shape::Set);
        set.into_iter().chain(set.and_then(|set| find(set.args[0], Shape::Tuple))).collect()
    }

    fn binding(&self, sort: &Sort) -> Option<&'static Form> {
        self.forms().find_map(|form| match form.shape {
            Shape::Bindings(bind) if form.sort == sort => Some(bind),
            _ => None,
        })
    }

    fn inside(&self, sort: &Sort) -> Option<&'static Sort> {
        let of_set = || self.collection(sort).first().map(|set| set.args[0]);
        let of_list = || self.cell(sort).map(|cell| cell.args[0]);
        self.binding(sort).map(|bind| bind.args[1]).or_else(of_set).or_else(of_list)
    }

    fn cell(&self, sort: &Sort) -> Option<&'static Form> {
        self.forms().find(|form| form.sort == sort && form.shape == Shape::Cell)
    }

    /// The sort that has only the names of this one, if it has names.
    pub(super) fn names_of(&self, sort: &Sort) -> Option<&'static Sort> {
        let is_it = |it: &&Sort| it.space == sort.space && (1..=SPACES).contains(&it.space);
        self.sorts.iter().map(|it| it.0).find(is_it)
    }

    fn admits(&self, slot: Slot, sort: &'static Sort) -> bool {
        let mut forms = self.forms().filter(|form| form.sort == sort);
        match slot {
            Slot::Number => sort.has_numbers,
            Slot::Binders => sort.is_pattern,
            Slot::List => self.cell(sort).is_some(),
            Slot::Environment => self.binding(sort).is_some() && forms.count() == 2,
            Slot::Collection => !self.collection(sort).is_empty(),
            Slot::Pairs => self.collection(sort).get(1).is_some_and(|pair| pair.args.len() == 2),
            Slot::Indexed => {
                let is_closed =
                    |form: &Form| form.args.len() <= 2 && form.args.iter().all(|&arg| arg == sort);
                sort.has_numbers
                    && !sort.has_negatives
                    && !sort.has_variables
                    && forms.all(|form| form.shape == Shape::Plain && is_closed(form))
            }
            Slot::Context(keyword) => self.binding(sort).is_some_and(|bind| {
                let is_binder = |form: &Form| form.keyword == keyword && form.args == [sort];
                self.admits(Slot::Indexed, bind.args[1])
                    && forms.all(|form| matches!(form.keyword, "bind" | "env") || is_binder(form))
            }),
            _ => true,
        }
    }
}

impl Parser<'_> {
    /// The position of each argument's first word.
    fn starts(&mut self) -> Vec<usize> {
        let (first, mut starts, mut depth) = (self.statement.at, Vec::new(), 0);
        while self.statement.peek() != ";" && (depth > 0 || self.has_argument()) {
            starts.extend((depth == 0).then_some(self.statement.at));
            let word = self.statement.next();
            depth += i32::from(word == "(") - i32::from(word == ")");
        }
        self.statement.at = first;
        starts
    }

    /// The sort that the argument at this word shows by itself, and whether it could have others.
    fn shown_sort(&self, at: usize) -> Option<(bool, &'static Sort)> {
        let is_list = self.statement.word(at) == "(";
        let word = self.statement.word(at + usize::from(is_list));
        if let Some(&(_, sort)) = self.metavariables.iter().find(|it| it.0 == word && !is_list) {
            return Some((word.starts_with(['n', 'x', 'y']), sort));
        }
        let mut named = self.forms().filter(|form| match form.shape {
            Shape::Operation => is_list && is_operator(word),
            _ => form.keyword == word && form.sort != &JUDGMENT,
        });
        let number = (!is_list && word.parse::<i64>().is_ok()).then_some((true, &NUMBER));
        named.next().filter(|_| named.next().is_none()).map(|form| (false, form.sort)).or(number)
    }

    fn sort_of(&self, slots: &[Slot], starts: &[usize], at: usize) -> Loaded<&'static Sort> {
        let word = self.statement.word(starts[at]);
        let alike = (0..slots.len()).filter(|&it| it == at || slots[it] == Slot::Same(at));
        let shown = alike.filter_map(|it| self.shown_sort(starts[it])).min_by_key(|it| it.0);
        let shown = self.stated_sorts.get(at).map(|&sort| (false, sort)).or(shown);
        let sort = match (slots[at], shown) {
            (Slot::Variable, _) => &VAR,
            (Slot::Name, _) => shown.and_then(|it| self.signature.names_of(it.1)).unwrap_or(&VAR),
            (Slot::Operator, _) => &OP,
            (Slot::Same(other), _) => self.sort_of(slots, starts, other)?,
            (Slot::Inside(other), _) => {
                let outer = self.sort_of(slots, starts, other)?;
                self.signature.inside(outer).expect("admitted as an environment or a collection")
            }
            (_, Some((_, sort))) => sort,
            (Slot::Number, None) => &NUMBER,
            (_, None) => return Err(Fault::SortUnknown.at(word)),
        };
        let suits = if slots[at] == Slot::Changes {
            let value = self.signature.inside(self.sort_of(slots, starts, 0)?).unwrap_or(&JUDGMENT);
            self.signature.collection(sort).get(1).is_some_and(|pair| pair.args == [value; 2])
        } else {
            self.signature.admits(slots[at], sort)
        };
        if suits { Ok(sort) } else { Err(Fault::Unsuited(slots[at], sort).at(word)) }
    }

    pub fn condition(&mut self) -> Loaded<(&'static Condition, &'static [Pattern])> {
        self.stated_sorts.clear();
        if self.signature.is_core && self.statement.eat("call") {
            return self.call();
        } else if self.signature.is_core && self.statement.eat("(") {
            while !self.statement.eat(")") {
                self.stated_sorts.push(self.signature.known_sort(&mut self.statement)?);
            }
        }
        let known = self.signature.conditions.iter().copied().flatten().map(|it| (it.keyword, it));
        let word = self.statement.peek();
        let primitive = self.statement.one_of("side condition", known)?;
        let (slots, mut starts) = (primitive.slots, self.starts());
        let is_next_rule = |&at: &usize| self.statement.word(at + 1) == ":";
        if starts.len() < slots.len() || starts.get(slots.len()).is_some_and(|at| !is_next_rule(at))
        {
            return Err(Fault::ConditionArity(slots).at(word));
        }
        starts.truncate(slots.len());
        let sorts = (0..slots.len()).map(|at| self.sort_of(slots, &starts, at));
        let sorts: &[&Sort] = sorts.collect::<Loaded<Vec<_>>>()?.leak();
        let args = sorts.iter().map(|sort| self.term(sort)).collect::<Loaded<Vec<_>>>()?;
        let notation = Notation::parse(0, primitive.notation).expect("a notation of the library");
        let form = Form { notation, ..Form::new(primitive.keyword, sorts, &JUDGMENT) };
        let builds = self.signature.collection(sorts[sorts.len() - 1]).leak();
        Ok((keep(Condition { form, primitive, builds, function: 0 }), args.leak()))
    }
}
