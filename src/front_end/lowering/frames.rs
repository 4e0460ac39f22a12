//! The alternatives of a context, each taken apart into the way to its hole and what lies beside that.

use super::code::Pat;
use crate::front_end::core_text::{Line, short_name};
use crate::front_end::declarations::{Declarations, Subset};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::indices::{Index, Span};
use crate::front_end::metavariables::Meta;
use crate::front_end::reading::{Expr, Item, Node, Op};
use crate::term::{Law, Piece};

/// One alternative, such as `v E`. It is a form of the context's sort, with `v` and `E` as arguments.
pub struct Frame {
    pub context: &'static str,
    pub keyword: &'static str,
    /// The alternative, with a metavariable for each of the `sides` and for the `inner` context.
    pub shape: Expr,
    /// Each with what the alternative has there.
    pub sides: Vec<(Meta, Expr)>,
    pub inner: &'static str,
    /// What the inner context stands for once it is filled.
    pub filled: Meta,
    /// The positions among the sides of the binders that have the hole in their scope.
    pub captors: Vec<usize>,
    binds: Vec<String>,
    place: &'static str,
}

#[derive(Default)]
pub struct Contexts {
    pub frames: Vec<Frame>,
    /// Those that have `□` as an alternative.
    pub with_hole: Vec<&'static str>,
    /// Each context with the sort of its hole.
    pub holes: Vec<(&'static str, &'static str)>,
}

/// In a grammar, no two metavariables stand for the same.
pub fn set_apart(expr: &mut Expr) {
    let mut count = 0;
    expr.change_leaves(&mut |node| {
        count += 1;
        if let Node::Meta(meta) | Node::Member(meta, _) = node {
            *meta = Meta { marks: format!("_{count}"), index: None, ..meta.clone() };
        }
    });
    own_lengths(expr, &mut ('a'..='z').chain('A'..='Z').cycle());
}

fn own_lengths(expr: &mut Expr, letters: &mut impl Iterator<Item = char>) {
    if let Node::List(items) = &mut expr.node {
        for item in items {
            if let (Item::Dots(member), Some(letter)) = (item, letters.next()) {
                member.change_leaves(&mut |node| {
                    if let Node::Member(_, span) = node {
                        *span = Span(Index::default().shifted(1), Index::letter(letter));
                    }
                });
            }
        }
    }
    expr.parts_mut().into_iter().for_each(|it| own_lengths(it, letters));
}

impl Frame {
    fn side(&mut self, expr: Expr) -> Expr {
        let meta = Meta::made_up(expr.sort, self.sides.len() + 1);
        self.sides.push((meta.clone(), expr));
        Expr::meta(meta)
    }

    /// `expr` has the hole.
    fn descend(&mut self, expr: &Expr, is_hole: &dyn Fn(&Expr) -> bool) -> Done<Expr> {
        let has_hole = |expr: &Expr| expr.all().into_iter().any(is_hole);
        let node = match &expr.node {
            Node::Meta(meta) => {
                (self.inner, self.filled) = (meta.stem.sort, Meta::made_up(expr.sort, 0));
                Node::Meta(self.filled.clone())
            }
            Node::Form(form, args) if !matches!(form.law, Some(Law::Set | Law::Map(_))) => {
                let (mut places, mut own) = (Vec::new(), Vec::new());
                let mut around_hole = 0..0;
                for arg in args {
                    own.push(if has_hole(arg) {
                        let (first, inner) = (self.sides.len(), self.descend(arg, is_hole)?);
                        around_hole = first..self.sides.len();
                        inner
                    } else {
                        self.side(arg.clone())
                    });
                    places.push((!has_hole(arg)).then_some(self.sides.len()));
                }
                let scopes = if let Some(Law::Binds(scopes)) = form.law { scopes } else { &[] };
                for (&scope, place) in scopes.iter().zip(&places).filter(|it| *it.0 != 0) {
                    let inside = places.iter().enumerate().filter(|it| scope >> it.0 & 1 == 1);
                    match (
                        place,
                        inside
                            .map(|it| it.1.map(|it| format!(" {it}")))
                            .collect::<Option<String>>(),
                    ) {
                        (Some(place), Some(inside)) => {
                            self.binds.push(format!("{place} in{inside}"))
                        }
                        (Some(place), None) => self.captors.push(place - 1),
                        // As in `letrec`, the hole is among the binders and in their scope.
                        (None, None) => self.captors.extend(around_hole.clone()),
                        (None, Some(_)) => {}
                    }
                }
                Node::Form(form, own)
            }
            Node::List(items)
                if let Some(at) =
                    items.iter().position(|it| matches!(it, Item::One(one) if has_hole(one))) =>
            {
                let side = |this: &mut Frame, items: &[Item]| {
                    (!items.is_empty())
                        .then(|| Item::Splice(this.side(expr.with(Node::List(items.to_vec())))))
                };
                let before = side(self, &items[..at]);
                let own = Item::One(self.descend(items[at].expr(), is_hole)?);
                Node::List(
                    before.into_iter().chain([own]).chain(side(self, &items[at + 1..])).collect(),
                )
            }
            _ => {
                return Err(Flaw::declaration(
                    self.place,
                    "the hole cannot be inside a set, a map or the member before dots",
                ));
            }
        };
        Ok(expr.with(node))
    }

    pub fn sorts(&self) -> Vec<&'static str> {
        self.sides.iter().map(|side| side.0.stem.sort).collect()
    }

    pub fn pattern(&self, sides: &[Pat], inner: Pat) -> Pat {
        Pat::Made(self.keyword, [sides, &[inner]].concat())
    }

    /// The test that a side is what the alternative has there, unless any term would be.
    pub fn test((meta, expr): &(Meta, Expr)) -> Option<Expr> {
        let is_any = matches!(&expr.node, Node::Meta(own) if own.stem.subsort.is_none() && own.stem.sort == expr.sort);
        (!is_any)
            .then(|| expr.with(Node::Op(Op::Equal, vec![Expr::meta(meta.clone()), expr.clone()])))
    }

    /// As the term is written, so that a context is printed as one with a hole.
    fn notation(&self, expr: &Expr, level: u8) -> String {
        match &expr.node {
            Node::Meta(meta) => {
                let at =
                    self.sides.iter().position(|side| side.0 == *meta).unwrap_or(self.sides.len());
                format!("{{{}:{}}}", at + 1, level.min(9))
            }
            Node::Form(form, args) => {
                let text =
                    String::from_iter(form.notation.pieces().iter().map(|piece| match *piece {
                        Piece::Symbols(symbols) => symbols.to_owned(),
                        Piece::Argument { at, level } => self.notation(&args[at], level),
                    }));
                if form.notation.level < level { format!("({text})") } else { text }
            }
            _ => Vec::from_iter(expr.parts().into_iter().map(|it| self.notation(it, 0))).join(", "),
        }
    }
}

impl Contexts {
    pub fn add(
        &mut self,
        declarations: &Declarations,
        context: &Subset,
        mut expr: Expr,
        place: &'static str,
    ) -> Done {
        let is_hole = |it: &Expr| {
            it.as_metavariable().is_some_and(|it| declarations.context(it.stem.sort).is_some())
        };
        if expr.node == Node::Word("□".to_owned()) {
            self.with_hole.push(context.name);
            return Ok(());
        } else if expr.all().into_iter().filter(|it| is_hole(it)).count() != 1
            || is_hole(&expr)
            || expr.text.contains('□')
        {
            let flaw = Flaw::declaration(
                place,
                "an alternative of a context is `□`, or a form with one context inside it",
            );
            return Err(flaw.help("as in `□ | \"E t\" | \"v E\"`"));
        }
        set_apart(&mut expr);
        let Node::Form(form, _) = &expr.node else {
            return Err(Flaw::declaration(place, "a context is of a sort that has forms"));
        };
        let stem = if form.keyword.is_empty() { "tuple" } else { form.keyword };
        let count = self
            .frames
            .iter()
            .filter(|it| {
                it.context == context.name
                    && it.keyword.rsplit_once('.').is_some_and(|it| it.0 == stem)
            })
            .count();
        let mut frame = Frame {
            context: context.name,
            keyword: short_name(&format!("{stem}.{}", count + 1)),
            shape: expr.clone(),
            sides: Vec::new(),
            inner: "",
            filled: Meta::made_up("", 0),
            captors: Vec::new(),
            binds: Vec::new(),
            place,
        };
        frame.shape = frame.descend(&expr, &is_hole)?;
        self.frames.push(frame);
        Ok(())
    }

    /// A context and all that can be inside it.
    pub fn within(&self, context: &'static str) -> Vec<&'static str> {
        let mut all = vec![context];
        while let Some(frame) =
            self.frames.iter().find(|it| all.contains(&it.context) && !all.contains(&it.inner))
        {
            all.push(frame.inner);
        }
        all
    }

    pub fn find_holes(&mut self, declarations: &Declarations) -> Done {
        for context in declarations.subsets.iter().filter(|it| it.is_context) {
            let ends =
                self.within(context.name).into_iter().filter(|it| self.with_hole.contains(it));
            let mut sorts =
                Vec::from_iter(ends.filter_map(|it| declarations.context(it)).map(|it| it.of));
            sorts.sort_unstable();
            sorts.dedup();
            let [sort] = sorts[..] else {
                let message = format!(
                    "`{}` must have holes of one sort, and has {}",
                    context.name,
                    if sorts.is_empty() { "none".to_owned() } else { sorts.join(" and ") }
                );
                return Err(Flaw::declaration(context.name, message)
                    .help("`□` is an alternative of the context that is of the hole's sort"));
            };
            self.holes.push((context.name, sort));
        }
        Ok(())
    }

    /// The forms of their sorts.
    pub fn declarations(&self) -> Vec<Line> {
        let holes = self
            .with_hole
            .iter()
            .map(|context| Line::new(format!("form {context}: hole \"□\";"), context));
        let frames = self.frames.iter().map(|frame| {
            let Frame { context, keyword, inner, binds, shape, .. } = frame;
            let level = if let Node::Form(form, _) = shape.node { form.notation.level } else { 0 };
            let notation = format!(" \"{}\" at {level}", frame.notation(shape, 0));
            let binds = if binds.is_empty() {
                String::new()
            } else {
                format!(" binds {}", binds.join(", "))
            };
            Line::new(
                format!(
                    "form {context}: {keyword} {} {inner}{notation}{binds};",
                    frame.sorts().join(" ")
                ),
                frame.place,
            )
        });
        holes.chain(frames).collect()
    }
}
