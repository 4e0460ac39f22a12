//! Which binders each metavariable of a rule stands under, and so which of them the rule opens.

use crate::front_end::indices::Span;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Item, Node, Op};
use crate::front_end::signature::Signature;
use crate::term::{Law, Sort};

/// A metavariable, or a stretch of a sequence.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mention {
    pub meta: Meta,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Binder,
    /// The name that a substitution replaces.
    Replaced,
    Plain,
}

#[derive(Clone, PartialEq)]
struct Level {
    binder: Mention,
    /// Whether all members of its sequence are bound, and not only the one at the same place.
    is_whole: bool,
    /// Names that are bound or replaced at once do not hide each other.
    is_one_of_several: bool,
}

#[derive(Clone, Default)]
struct Place {
    /// The innermost first.
    scope: Vec<Level>,
    /// The contexts that it is in the hole of.
    contexts: Vec<Meta>,
    is_in_head: bool,
    /// Whether it is an argument of an operation, whose result need not have it.
    is_consumed: bool,
    is_before_dots: bool,
}

struct Occurrence {
    of: Mention,
    role: Role,
    place: Place,
}

pub struct Binders {
    pub signature: Signature,
    all: Vec<Occurrence>,
    /// Each binder with a metavariable that it may occur in.
    exemptions: Vec<[Mention; 2]>,
    /// The metavariables that are whole arguments of the conclusion.
    arguments: Vec<Meta>,
}

impl Mention {
    pub fn of(expr: &Expr) -> Option<Mention> {
        let span = if let Node::Member(_, span) = &expr.node { Some(span.clone()) } else { None };
        Some(Mention { meta: expr.as_metavariable()?, span })
    }

    fn indices(&self) -> Option<Span> {
        self.span.clone().or_else(|| self.meta.index.clone().map(|it| Span(it.clone(), it)))
    }
}

/// The metavariables for names in a binder.
fn names_in(signature: Signature, binder: &Expr) -> Vec<Level> {
    match (Mention::of(binder), &binder.node) {
        _ if signature.sort(binder.sort).is_some_and(|it| !it.is_pattern) => Vec::new(),
        (Some(binder), _) => vec![Level { binder, is_whole: false, is_one_of_several: false }],
        (_, Node::Form(form, _)) if form.law.is_some() => Vec::new(),
        (_, node) => {
            let parts = binder.parts().into_iter();
            let mut all = Vec::from_iter(parts.flat_map(|it| names_in(signature, it)));
            let is_one_of_several = all.len() > 1;
            for level in &mut all {
                level.is_one_of_several = is_one_of_several;
                level.is_whole |= matches!(node, Node::List(_)) && level.binder.span.is_some();
            }
            all
        }
    }
}

impl Place {
    fn under(&self, levels: impl IntoIterator<Item = Level>) -> Place {
        Place { scope: levels.into_iter().chain(self.scope.clone()).collect(), ..self.clone() }
    }
}

impl Binders {
    /// `head` is the conclusion of a rule.
    pub fn of<'e>(
        signature: Signature,
        head: Option<&Expr>,
        others: impl IntoIterator<Item = &'e Expr>,
    ) -> Binders {
        let arguments = head.iter().flat_map(|it| it.parts()).filter_map(Expr::as_metavariable);
        let mut binders = Binders {
            signature,
            all: Vec::new(),
            exemptions: Vec::new(),
            arguments: arguments.collect(),
        };
        let in_head = Place { is_in_head: true, ..Place::default() };
        head.into_iter().for_each(|it| binders.walk(it, Role::Plain, &in_head));
        others.into_iter().for_each(|it| binders.walk(it, Role::Plain, &Place::default()));
        binders
    }

    fn walk_substitution(&mut self, subject: &Expr, items: &[Item], place: &Place) {
        let mut levels = Vec::new();
        for item in items {
            let pair = item.expr().parts();
            self.walk(pair[0], Role::Replaced, place);
            self.walk(pair[1], Role::Plain, place);
            let (is_whole, is_one_of_several) = (matches!(item, Item::Dots(_)), items.len() > 1);
            levels.extend(Mention::of(pair[0]).map(|binder| Level {
                binder,
                is_whole,
                is_one_of_several,
            }));
        }
        self.walk(subject, Role::Plain, &place.under(levels));
    }

    fn walk(&mut self, expr: &Expr, role: Role, place: &Place) {
        let signature = self.signature;
        let is_pattern = signature.sort(expr.sort).is_none_or(|it| it.is_pattern);
        let role = if is_pattern || role == Role::Replaced { role } else { Role::Plain };
        self.all.extend(Mention::of(expr).map(|of| Occurrence { of, role, place: place.clone() }));
        match &expr.node {
            Node::Form(form, args) if let Some(Law::Binds(scopes)) = form.law => {
                for (at, arg) in args.iter().enumerate() {
                    let binders = args.iter().zip(scopes).filter(|it| it.1 >> at & 1 == 1);
                    let inner = place.under(binders.rev().flat_map(|it| names_in(signature, it.0)));
                    self.walk(
                        arg,
                        if scopes[at] == 0 { Role::Plain } else { Role::Binder },
                        &inner,
                    );
                }
            }
            Node::Op(Op::Substitute, args) if let Node::List(items) = &args[1].node => {
                self.walk_substitution(&args[0], items, place)
            }
            Node::Op(Op::Plug | Op::Compose, args) => {
                self.walk(&args[0], Role::Plain, place);
                let mut inner = place.clone();
                inner.contexts.extend(args[0].all().into_iter().filter_map(Expr::as_metavariable));
                self.walk(&args[1], Role::Plain, &inner);
            }
            Node::Op(Op::MayOccur, args) => {
                let terms = args[1].all().into_iter().filter_map(Mention::of);
                self.exemptions.extend(terms.filter_map(|it| Some([Mention::of(&args[0])?, it])));
            }
            Node::Op(op, args) => {
                let keeps = matches!(op, Op::Update | Op::UpdateAll | Op::Replacement | Op::Inject);
                let inner = Place { is_consumed: place.is_consumed || !keeps, ..place.clone() };
                args.iter().for_each(|it| self.walk(it, Role::Plain, &inner))
            }
            Node::List(items) => items.iter().for_each(|item| {
                let is_before_dots = place.is_before_dots || matches!(item, Item::Dots(_));
                self.walk(item.expr(), role, &Place { is_before_dots, ..place.clone() })
            }),
            _ => expr.parts().into_iter().for_each(|it| self.walk(it, role, place)),
        }
    }

    /// Whether they are the same, or could have a member of a sequence in common.
    pub fn may_coincide(&self, one: &Mention, other: &Mention) -> bool {
        let family = one.meta.family();
        one == other
            || family == other.meta.family()
                && one.indices().zip(other.indices()).is_some_and(|(a, b)| !a.is_apart_from(&b))
                && self.all.iter().any(|it| it.of.span.is_some() && it.of.meta == family)
    }

    fn sort(&self, it: &Mention) -> &'static Sort {
        self.signature.sort(it.meta.stem.sort).expect("a declared sort")
    }

    /// Whether a term of this sort can have a name that the binder binds.
    pub fn concerns(&self, binder: &Mention, sort: &str) -> bool {
        let names = self.signature.bound_by(self.sort(binder));
        self.signature
            .sort(sort)
            .is_none_or(|sort| names.iter().any(|it| self.signature.can_have(sort, it)))
    }

    fn with(&self, role: Role) -> impl Iterator<Item = &Occurrence> + Clone {
        self.all.iter().filter(move |it| it.role == role)
    }

    pub fn all(&self) -> Vec<Mention> {
        distinct(self.with(Role::Binder))
    }

    pub fn is_repeated(&self, binder: &Mention) -> bool {
        self.with(Role::Binder).filter(|it| self.may_coincide(&it.of, binder)).count() > 1
    }

    /// A binder that would be matched by its spelling: only a single one can be renamed to fit.
    pub fn matched_as_written(&self) -> Option<&Mention> {
        let is_it = |it: &&Occurrence| match it.of.span {
            Some(_) => self.is_repeated(&it.of),
            None => it.place.is_before_dots,
        };
        self.with(Role::Binder).find(is_it).map(|it| &it.of)
    }

    /// One that each member has for itself, where two members' scopes can be put side by side.
    pub fn compared_across_members(&self) -> Option<&Mention> {
        self.with(Role::Plain).find_map(|one| {
            let level =
                one.place.scope.iter().find(|it| it.binder.span.is_some() && !it.is_whole)?;
            let others = self.with(Role::Plain).filter(|it| it.of != one.of);
            let others = distinct(others.filter(|it| self.may_coincide(&it.of, &one.of)));
            (others.len() > 1 && self.concerns(&level.binder, one.of.meta.stem.sort))
                .then_some(&level.binder)
        })
    }

    /// An exemption for what the rule does not bind.
    pub fn idle_exemption(&self) -> Option<&Mention> {
        let is_bound =
            |name: &Mention| self.with(Role::Binder).any(|it| self.may_coincide(&it.of, name));
        self.exemptions.iter().map(|it| &it[0]).find(|it| !is_bound(it))
    }

    fn is_under(&self, it: &Occurrence, binder: &Mention) -> bool {
        it.place.scope.iter().any(|level| self.may_coincide(&level.binder, binder))
    }

    /// Whether a name in it means the same in both places, however the binders are spelt.
    fn see_the_same(&self, one: &Occurrence, other: &Occurrence) -> bool {
        let [own, its] = [one, other].map(|it| {
            let matters = |level: &&Level| self.concerns(&level.binder, it.of.meta.stem.sort);
            Vec::from_iter(it.place.scope.iter().filter(matters))
        });
        own == its && (one.of == other.of || own.iter().all(|level| level.binder.span.is_none()))
    }

    /// Whether the rule could tell one choice of its name from another.
    pub fn is_opened(&self, binder: &Mention) -> bool {
        let mut given = self.signature.0.core.iter().flat_map(|core| core.given);
        // A pattern can have terms inside it.
        let is_term = |it: &&Occurrence| {
            it.role == Role::Plain || !self.signature.is_atomic(self.sort(&it.of))
        };
        let terms = self.all.iter().filter(|it| !it.of.meta.stem.sort.is_empty()).filter(is_term);
        let terms = terms.filter(|it| self.concerns(binder, it.of.meta.stem.sort));
        let moves = |one: &Occurrence| {
            let mut others = terms.clone().filter(|other| self.may_coincide(&one.of, &other.of));
            self.is_under(one, binder) && others.any(|other| !self.see_the_same(one, other))
        };
        given.any(|it| self.concerns(binder, it.1.name))
            || self.with(Role::Replaced).any(|it| self.is_under(it, binder))
            || self.with(Role::Plain).any(|it| self.may_coincide(&it.of, binder))
            || terms.clone().any(moves)
    }

    pub fn is_shown_free(&self, binder: &Mention) -> bool {
        let is_shown = |it: &&Occurrence| it.place.is_in_head && !it.place.is_consumed;
        self.with(Role::Plain)
            .filter(is_shown)
            .any(|it| it.of == *binder && !self.is_under(it, binder))
    }

    pub fn exemptions(&self, binder: &Mention) -> impl Iterator<Item = &Mention> {
        self.exemptions.iter().filter(|it| self.may_coincide(&it[0], binder)).map(|it| &it[1])
    }

    /// Whether its name may be free in the conclusion.
    pub fn may_escape(&self, binder: &Mention) -> bool {
        self.is_shown_free(binder) || self.exemptions(binder).next().is_some()
    }

    /// Whether one could hide the other.
    pub fn are_nested(&self, one: &Mention, other: &Mention) -> bool {
        let has = |it: &Occurrence, binder| {
            self.is_under(it, binder) || it.role == Role::Binder && it.of == *binder
        };
        self.all.iter().any(|it| has(it, one) && has(it, other))
    }

    /// What the names that a context binds must stay clear of: all binders, and what the conclusion
    /// has outside its hole. `None` if it is an argument of the conclusion, which shows its binders.
    pub fn beside(&self, context: &Meta) -> Option<Vec<Mention>> {
        let is_beside = |it: &&Occurrence| match (
            it.of.meta == *context,
            it.place.contexts.contains(context),
        ) {
            (true, is_inside) => is_inside,
            (false, is_inside) => it.role != Role::Plain || it.place.is_in_head && !is_inside,
        };
        (!self.arguments.contains(context)).then(|| distinct(self.all.iter().filter(is_beside)))
    }
}

fn distinct<'o>(all: impl Iterator<Item = &'o Occurrence>) -> Vec<Mention> {
    let mut all = Vec::from_iter(all.map(|it| it.of.clone()));
    all.sort();
    all.dedup();
    all
}
