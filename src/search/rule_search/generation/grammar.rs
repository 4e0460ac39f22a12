//! Random terms of a sort.

use foldhash::{HashMap, HashSet};

use super::super::guesses::smallest_forms;
use super::super::unknowns::{
    COLLECTION, COMPOUND, Classes, NATURAL, NEGATIVE, OPERATOR, VARIABLE, allowed, class,
};
use super::Dice;
use super::guide::reachable;
use super::templates::{Template, Templates, patterns};
use crate::format::is_constant;
use crate::kernel::{Pattern, System};
use crate::term::{BUILT_IN_OPERATORS, Form, Kind, Shape, Sort, Term, Terms};

const MAX_NAMES: usize = 16;
const MAX_DEPTH: u32 = 100;

#[derive(Clone, Copy)]
enum Choice {
    Number,
    Name,
    Operator,
    Form(&'static Form),
    /// A name, and the form that makes a term of it, if it needs one.
    InScope(Option<&'static Form>, Term),
}

pub struct Grammar {
    system: &'static System,
    /// The forms of each sort, with their positions in the system.
    forms: HashMap<&'static Sort, Vec<(usize, &'static Form)>>,
    /// The sorts of the parts that a term of each can have.
    reach: HashMap<&'static Sort, HashSet<&'static Sort>>,
    smallest: HashMap<&'static Sort, &'static Form>,
    /// For each name space.
    names: HashMap<u8, Vec<String>>,
    /// Those that the rules mention, and their neighbours.
    numbers: Vec<i64>,
    pub templates: Templates,
}

fn names(system: &'static System, space: u8) -> Vec<String> {
    let stem = system.owner_of_space(space).map_or("x", |it| it.abbreviation);
    let first = if stem == "x" { vec!["x", "y", "z"] } else { vec![stem] };
    let all = first.into_iter().map(str::to_owned).chain((1..).map(|it| format!("{stem}{it}")));
    all.filter(|it| !is_constant(system, it.as_bytes())).take(MAX_NAMES).collect()
}

fn numbers(system: &System) -> Vec<i64> {
    let mut all = Vec::new();
    for Template { pattern, .. } in patterns(system) {
        if let Pattern::Constant(constant) = pattern
            && let Kind::Small(number) = constant.kind()
        {
            all.extend([-1, 0, 1].map(|step| number + step));
        }
    }
    all.sort_unstable();
    all.dedup();
    all
}

impl Grammar {
    pub(super) fn new(system: &'static System) -> Grammar {
        let mut forms: HashMap<_, Vec<_>> = HashMap::default();
        for (at, &form) in system.syntax.iter().enumerate() {
            forms.entry(form.sort).or_default().push((at, form));
        }
        let parts = |sort: &'static Sort| {
            forms.get(sort).into_iter().flatten().flat_map(|it| it.1.args).copied().collect()
        };
        let reach = forms.keys().map(|&sort| (sort, reachable(sort, parts))).collect();
        let spaces = system.core.iter().flat_map(|it| it.sorts).map(|it| it.space).chain([0]);
        let names = spaces.map(|space| (space, names(system, space))).collect();
        let (smallest, numbers) = (smallest_forms(system), numbers(system));
        Grammar {
            system,
            forms,
            reach,
            smallest,
            names,
            numbers,
            templates: Templates::new(system),
        }
    }

    pub fn forms(&self, sort: &Sort) -> impl Iterator<Item = &'static Form> {
        self.forms.get(sort).into_iter().flatten().map(|it| it.1)
    }

    /// Whether an argument of this sort can have a term of the form's own sort.
    fn recurs(&self, form: &Form, arg: &Sort) -> bool {
        self.reach.get(arg).is_some_and(|all| all.contains(form.sort))
    }

    /// The names of a space, the commonest first.
    pub fn names(&self, space: u8) -> impl Iterator<Item = &str> + Clone {
        self.names.get(&space).into_iter().flatten().map(String::as_str)
    }

    pub(super) fn name(&self, terms: &mut Terms, dice: &mut Dice, space: u8) -> Option<Term> {
        let known =
            Vec::from_iter(dice.known_names.iter().copied().filter(|it| it.space() == space));
        if let Some(name) = dice.pick(&known).filter(|_| !dice.one_in(5)) {
            return Some(name);
        }
        let given = self.system.core.iter().flat_map(|it| it.given);
        let given = Vec::from_iter(given.filter(|it| it.1.space == space).map(|it| it.0));
        let own = self.names(space).nth(dice.below(dice.names));
        let name = dice.pick(&given).filter(|_| dice.uses_given() && dice.one_in(2)).or(own)?;
        terms.variable(name.as_bytes()).in_space(space)
    }

    fn number(&self, dice: &mut Dice, classes: Classes) -> i64 {
        let number = match dice.up_to(15) {
            0 => dice.up_to(100).into(),
            1 => -i64::from(1 + dice.few(3)),
            2..5 => dice.pick(&self.numbers).unwrap_or(0),
            _ => dice.few(4).into(),
        };
        match classes & (NATURAL | NEGATIVE) {
            NATURAL => number.abs(),
            NEGATIVE => -number.abs().max(1),
            _ => number,
        }
    }

    /// One for an argument of `parent` that has this sort, with about `size` forms that recur.
    pub fn part(
        &self,
        (terms, dice): (&mut Terms, &mut Dice),
        (parent, sort): (&'static Form, &'static Sort),
        size: u32,
    ) -> Option<Term> {
        let classes = allowed(self.system, terms.domain, parent, sort);
        self.term((terms, dice), (sort, classes), size, 0)
    }

    pub(super) fn term(
        &self,
        (terms, dice): (&mut Terms, &mut Dice),
        (sort, classes): (&'static Sort, Classes),
        size: u32,
        depth: u32,
    ) -> Option<Term> {
        if size > 1
            && classes & COMPOUND != 0
            && dice.wants_template()
            && let Some(template) = self.templates.pick(dice, sort)
        {
            return template.instance(terms, &mut |terms, parent, sort| {
                let (classes, size) =
                    (allowed(self.system, terms.domain, parent, sort), dice.few(size - 2));
                let earlier =
                    dice.one_in(3).then(|| Grammar::again((terms, dice), (sort, classes)));
                earlier
                    .flatten()
                    .or_else(|| self.term((terms, dice), (sort, classes), size, depth + 1))
            });
        }
        let atoms = [(NATURAL | NEGATIVE, Choice::Number), (VARIABLE, Choice::Name)];
        let atoms = atoms.into_iter().chain([(OPERATOR, Choice::Operator)]).zip(1000..);
        let mut options = Vec::from_iter(
            atoms.filter(|it| it.0.0 & classes != 0).map(|(it, at)| (dice.favour(at), it.1)),
        );
        for &(at, form) in self.forms.get(sort).into_iter().flatten() {
            let is_set = form.shape == Shape::Set;
            let weight = if !form.args.iter().any(|it| self.recurs(form, it)) {
                1
            } else {
                (3 * size.min(5))
                    .max(u32::from(self.smallest.get(sort) == Some(&form) && options.is_empty()))
            };
            if classes & if is_set { COLLECTION } else { COMPOUND } != 0 {
                options.push((weight.max(is_set.into()) * dice.favour(at), Choice::Form(form)));
            }
        }
        if dice.minds_scope() {
            self.mind_scope(dice, sort, &mut options);
        }
        let term = match dice.draw(&mut options).filter(|_| depth < MAX_DEPTH)? {
            Choice::InScope(embedding, name) => {
                embedding.map_or(name, |form| terms.make(form, &[name]))
            }
            Choice::Number => terms.int(self.number(dice, classes)),
            Choice::Name => self.name(terms, dice, sort.space)?,
            Choice::Operator => terms.operator(dice.pick(&BUILT_IN_OPERATORS)?.as_bytes())?,
            Choice::Form(form) => self.with_form((terms, dice), form, size, depth)?,
        };
        dice.made.push((sort, term));
        Some(term)
    }

    /// Where a form has a name beside its own sort, that name is likely to be bound. The weight of
    /// variables then goes to those in scope.
    fn mind_scope(&self, dice: &mut Dice, sort: &'static Sort, options: &mut Vec<(u32, Choice)>) {
        let is_bound = |names: &Sort| {
            self.forms(sort).any(|it| it.args.contains(&names) && it.args.contains(&sort))
        };
        for at in 0..options.len() {
            let embedding = match options[at].1 {
                Choice::Name => None,
                Choice::Form(form @ Form { args: [names], .. })
                    if *names != sort && is_bound(names) =>
                {
                    Some(form)
                }
                _ => continue,
            };
            let fits = |it: &&(&Sort, Term)| match embedding {
                Some(form) => it.0 == form.args[0],
                None => it.0 != sort && it.1.is_variable() && it.1.space() == sort.space,
            };
            let names = Vec::from_iter(dice.scope.iter().filter(fits).map(|it| it.1));
            let weight = options[at].0;
            options[at].0 = weight.div_ceil(8);
            options.extend(
                dice.pick(&names).map(|name| (2 * weight, Choice::InScope(embedding, name))),
            );
        }
    }

    /// Says that the next terms are for a place inside a term of this form, which has these arguments.
    pub fn enter(&self, dice: &mut Dice, form: &'static Form, args: &[Term]) {
        let own = form.args.iter().copied().zip(args.iter().copied());
        dice.scope.extend(own.filter(|it| !self.recurs(form, it.0)));
    }

    /// A term of the sort that this derivation has had before.
    pub(super) fn again(
        (terms, dice): (&Terms, &mut Dice),
        (sort, classes): (&'static Sort, Classes),
    ) -> Option<Term> {
        let fits = |it: &&(&Sort, Term)| it.0 == sort && class(terms, it.1) & classes != 0;
        let earlier = Vec::from_iter(dice.made.iter().filter(fits).map(|it| it.1));
        dice.pick(&earlier).filter(|it| !(it.is_variable() && dice.keeps_names_apart()))
    }

    pub fn with_form(
        &self,
        (terms, dice): (&mut Terms, &mut Dice),
        form: &'static Form,
        size: u32,
        depth: u32,
    ) -> Option<Term> {
        let is_set = form.shape == Shape::Set;
        let sorts = if is_set {
            let most = if self.recurs(form, form.args[0]) { size.min(3) } else { 3 };
            vec![form.args[0]; dice.up_to(most) as usize]
        } else {
            form.args.to_vec()
        };
        let mut left = size.saturating_sub(1);
        let mut shares = sorts.iter().map(|it| u32::from(self.recurs(form, it))).sum();
        let (only_wraps, outer) = (shares == 0 && !self.recurs(form, form.sort), dice.scope.len());
        let args = sorts.into_iter().enumerate().map(|(at, sort)| {
            let (recurs, classes) =
                (self.recurs(form, sort), allowed(self.system, terms.domain, form, sort));
            let own = match recurs {
                true => dice.share(&mut left, &mut shares),
                false if only_wraps => dice.few(size),
                false => dice.few(3).min(dice.up_to(size)),
            };
            if form.sort.is_text && at == 0 {
                return Some(terms.int((u32::from('a') + dice.few(3)).into()));
            }
            let is_again = dice.one_in(if recurs { 12 } else { 2 });
            let earlier = is_again.then(|| Grammar::again((terms, dice), (sort, classes)));
            let arg = earlier
                .flatten()
                .or_else(|| self.term((terms, dice), (sort, classes), own, depth + 1))?;
            dice.scope.extend((!recurs).then_some((sort, arg)));
            Some(arg)
        });
        let args = args.collect::<Option<Vec<Term>>>()?;
        dice.scope.truncate(outer);
        Some(if is_set { terms.collection(form, args) } else { terms.make(form, &args) })
    }
}
