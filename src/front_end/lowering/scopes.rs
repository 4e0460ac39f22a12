//! Which binders each metavariable of a rule stands under, and so which of them the rule opens.

use crate::front_end::indices::Span;
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Node, Op};
use crate::front_end::signature::Signature;
use crate::term::{Law, Sort};

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Binder,
    /// The name that a substitution replaces.
    Replaced,
    Plain,
}

#[derive(Clone, PartialEq)]
struct Level {
    binder: Meta,
    span: Option<Span>,
    /// Names that are replaced at once do not hide each other, as binders would.
    is_one_of_several: bool,
}

#[derive(Clone, Default)]
struct Place {
    /// The innermost first.
    scope: Vec<Level>,
    /// The contexts that it is in the hole of.
    contexts: Vec<Meta>,
    is_in_head: bool,
    is_in_call: bool,
}

struct Occurrence {
    meta: Meta,
    span: Option<Span>,
    role: Role,
    place: Place,
}

pub struct Binders {
    pub signature: Signature,
    all: Vec<Occurrence>,
    /// Each binder with a metavariable that it may occur in.
    exemptions: Vec<(Meta, Meta)>,
    /// Each context that the conclusion fills, as often as it does.
    plugs: Vec<Meta>,
}

fn span_of(expr: &Expr) -> Option<Span> {
    if let Node::Member(_, span) = &expr.node { Some(span.clone()) } else { None }
}

/// The metavariables for names in a binder.
fn names_in(signature: Signature, binder: &Expr) -> Vec<Level> {
    match (binder.as_metavariable(), &binder.node) {
        _ if signature.sort(binder.sort).is_some_and(|it| !it.is_pattern) => Vec::new(),
        (Some(meta), _) => {
            vec![Level { binder: meta, span: span_of(binder), is_one_of_several: false }]
        }
        (_, Node::Form(form, _)) if form.law.is_some() => Vec::new(),
        _ => {
            let mut all =
                Vec::from_iter(binder.parts().into_iter().flat_map(|it| names_in(signature, it)));
            let is_one_of_several = all.len() > 1;
            all.iter_mut().for_each(|it| it.is_one_of_several = is_one_of_several);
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
        let mut binders =
            Binders { signature, all: Vec::new(), exemptions: Vec::new(), plugs: Vec::new() };
        let in_head = Place { is_in_head: true, ..Place::default() };
        head.into_iter().for_each(|it| binders.walk(it, Role::Plain, &in_head));
        others.into_iter().for_each(|it| binders.walk(it, Role::Plain, &Place::default()));
        binders
    }

    fn walk(&mut self, expr: &Expr, role: Role, place: &Place) {
        let signature = self.signature;
        let is_pattern = signature.sort(expr.sort).is_none_or(|it| it.is_pattern);
        let role = if is_pattern || role == Role::Replaced { role } else { Role::Plain };
        match &expr.node {
            Node::Meta(meta) | Node::Member(meta, _) => self.all.push(Occurrence {
                meta: meta.clone(),
                span: span_of(expr),
                role,
                place: place.clone(),
            }),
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
            Node::Op(Op::Substitute, args) => {
                let pairs = Vec::from_iter(args[1].parts().into_iter().map(Expr::parts));
                for pair in &pairs {
                    self.walk(pair[0], Role::Replaced, place);
                    self.walk(pair[1], Role::Plain, place);
                }
                let levels = pairs.iter().filter_map(|pair| {
                    let (binder, span) = (pair[0].as_metavariable()?, span_of(pair[0]));
                    Some(Level { binder, span, is_one_of_several: pairs.len() > 1 })
                });
                self.walk(&args[0], Role::Plain, &place.under(levels));
            }
            Node::Op(Op::Plug | Op::Compose, args) => {
                self.walk(&args[0], Role::Plain, place);
                self.plugs.extend(args[0].as_metavariable().filter(|_| place.is_in_head));
                let mut inner = place.clone();
                inner.contexts.extend(args[0].as_metavariable());
                self.walk(&args[1], Role::Plain, &inner);
            }
            Node::Op(Op::MayOccur, args) => {
                let terms = args[1].all().into_iter().filter_map(Expr::as_metavariable);
                self.exemptions
                    .extend(terms.filter_map(|it| Some((args[0].as_metavariable()?, it))));
            }
            Node::Op(op, args) => {
                let is_in_call = place.is_in_call || matches!(op, Op::Call(_));
                args.iter().for_each(|it| {
                    self.walk(it, Role::Plain, &Place { is_in_call, ..place.clone() })
                })
            }
            _ => expr.parts().into_iter().for_each(|it| self.walk(it, role, place)),
        }
    }

    /// Whether they are one metavariable, or could be one member of a sequence.
    pub fn may_coincide(&self, one: &Meta, other: &Meta) -> bool {
        let family = one.family();
        one == other
            || family == other.family()
                && self.all.iter().any(|it| it.span.is_some() && it.meta == family)
    }

    fn sort(&self, meta: &Meta) -> &'static Sort {
        self.signature.sort(meta.stem.sort).expect("a declared sort")
    }

    /// Whether a term of this sort can have a name that the binder binds.
    pub fn concerns(&self, binder: &Meta, sort: &str) -> bool {
        let names = self.signature.bound_by(self.sort(binder));
        self.signature
            .sort(sort)
            .is_none_or(|sort| names.iter().any(|it| self.signature.can_have(sort, it)))
    }

    fn with(&self, role: Role) -> impl Iterator<Item = &Occurrence> + Clone {
        self.all.iter().filter(move |it| it.role == role)
    }

    pub fn all(&self) -> Vec<Meta> {
        let mut all = Vec::from_iter(self.with(Role::Binder).map(|it| it.meta.clone()));
        all.sort();
        all.dedup();
        all
    }

    pub fn is_repeated(&self, binder: &Meta) -> bool {
        self.with(Role::Binder).filter(|it| self.may_coincide(&it.meta, binder)).count() > 1
    }

    fn is_under(&self, it: &Occurrence, binder: &Meta) -> bool {
        it.place.scope.iter().any(|level| self.may_coincide(&level.binder, binder))
    }

    /// Whether a name in it means the same in both places, however the binders are spelt.
    fn see_the_same(&self, one: &Occurrence, other: &Occurrence) -> bool {
        let [own, its] = [one, other].map(|it| {
            Vec::from_iter(
                it.place
                    .scope
                    .iter()
                    .filter(|level| self.concerns(&level.binder, it.meta.stem.sort)),
            )
        });
        let is_same_member = (&one.meta, &one.span) == (&other.meta, &other.span);
        own == its && (is_same_member || own.iter().all(|level| level.span.is_none()))
    }

    /// Whether the rule could tell one choice of its name from another.
    pub fn is_opened(&self, binder: &Meta) -> bool {
        let mut given = self.signature.0.core.iter().flat_map(|core| core.given);
        let terms = self.with(Role::Plain).filter(|it| self.concerns(binder, it.meta.stem.sort));
        let moves = |one: &Occurrence| {
            let mut others =
                terms.clone().filter(|other| self.may_coincide(&one.meta, &other.meta));
            self.is_under(one, binder) && others.any(|other| !self.see_the_same(one, other))
        };
        given.any(|it| self.concerns(binder, it.1.name))
            || self.with(Role::Replaced).any(|it| self.is_under(it, binder))
            || terms.clone().any(|it| self.may_coincide(&it.meta, binder) || moves(it))
    }

    pub fn is_shown_free(&self, binder: &Meta) -> bool {
        self.with(Role::Plain).any(|it| {
            it.place.is_in_head
                && !it.place.is_in_call
                && it.meta == *binder
                && !self.is_under(it, binder)
        })
    }

    pub fn may_occur(&self, binder: &Meta, term: &Meta) -> bool {
        self.exemptions
            .iter()
            .any(|it| self.may_coincide(&it.0, binder) && self.may_coincide(&it.1, term))
    }

    /// Whether its name may be free in the conclusion.
    pub fn may_escape(&self, binder: &Meta) -> bool {
        self.is_shown_free(binder)
            || self.exemptions.iter().any(|it| self.may_coincide(&it.0, binder))
    }

    /// Whether one could hide the other.
    pub fn are_nested(&self, one: &Meta, other: &Meta) -> bool {
        let has = |it: &Occurrence, meta| {
            self.is_under(it, meta) || it.role == Role::Binder && it.meta == *meta
        };
        self.all.iter().any(|it| has(it, one) && has(it, other))
    }

    /// What the names that a context binds must stay clear of: all binders, and what the conclusion
    /// has outside its hole.
    pub fn beside(&self, context: &Meta) -> Vec<Meta> {
        let is_plugged = |it: &Occurrence| it.place.contexts.contains(context);
        let is_beside = |it: &&Occurrence| {
            it.meta != *context
                && (it.role != Role::Plain || it.place.is_in_head && !is_plugged(it))
        };
        // One that is an argument of the conclusion shows its binders, and so keeps them.
        let uses = self.all.iter().filter(|it| it.meta == *context && it.place.is_in_head);
        let is_shown = uses.count() > self.plugs.iter().filter(|it| *it == context).count();
        let mut all = Vec::from_iter(
            self.all.iter().filter(is_beside).filter(|_| !is_shown).map(|it| it.meta.clone()),
        );
        all.sort();
        all.dedup();
        all
    }
}
