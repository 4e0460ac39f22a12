//! Builds expressions from their parts, and infers their types on the way.
//!
//! An ill-typed program still has a meaning, so a type error stops nothing. The first is kept, and
//! `int` stands in for a type that there is not.

use super::names::TypeNames;
use crate::builtin::afp::APP;
use crate::builtin::conditions::indices::{binding, instantiate, shift};
use crate::builtin::system_f::{
    ABS, ARROW, BIND_TY as BIND, FIX, FORALL, INST, INT, LAM, NO_TYS as EMPTY, TYBIND,
};
use crate::format::Span;
use crate::term::{OutOfWork, Term, Terms};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeFault {
    /// The words say what has the wrong type.
    Mismatch(&'static str),
    NotAFunction,
    NotPolymorphic,
    FixOfNoFunction,
}

#[derive(Debug)]
pub struct TypeError {
    pub fault: TypeFault,
    pub span: Span,
    pub found: String,
    pub expected: Option<String>,
    /// The place that asks for the expected type, and what to say there.
    pub because: Option<(Span, &'static str)>,
    pub help: Option<&'static str>,
}

pub struct Typed {
    pub exp: Term,
    pub ty: Term,
    pub span: Span,
}

/// A type as the program writes it.
pub struct Annotation {
    pub ty: Term,
    pub span: Span,
}

pub struct Typer<'a> {
    pub terms: &'a mut Terms,
    pub names: TypeNames<'a>,
    pub int: Term,
    pub first_error: Option<Box<TypeError>>,
    /// Whether it reads a part of a goal, which may have free variables and a `?` for a type.
    pub is_open: bool,
    context: Term,
}

const INSTANTIATE_FIRST: &str = "a polymorphic value takes a type first, as in `e [int]`";

impl<'a> Typer<'a> {
    pub fn new(terms: &'a mut Terms) -> Typer<'a> {
        let (int, context) = (terms.make(&INT, &[]), terms.make(&EMPTY, &[]));
        Typer {
            terms,
            names: TypeNames::default(),
            int,
            first_error: None,
            is_open: false,
            context,
        }
    }

    /// In the scope of `context`, if that is one. Its type variables have no names.
    pub fn within(terms: &'a mut Terms, context: Term) -> Typer<'a> {
        let mut typer = Typer { is_open: true, ..Typer::new(terms) };
        if typer.terms.node(context).is_some_and(|node| node.form.sort == EMPTY.sort) {
            let unnamed = bound_variables(typer.terms, context).filter(Option::is_none).count();
            (1..unnamed).for_each(|_| typer.names.enter(" "));
            typer.context = context;
        }
        typer
    }

    /// The error, to add to, if it is the first.
    fn fail(&mut self, fault: TypeFault, span: &Span, found: Term) -> Option<&mut TypeError> {
        if self.first_error.is_some() {
            return None;
        }
        let (span, found) = (span.clone(), self.names.show(self.terms, found));
        let error = TypeError { fault, span, found, expected: None, because: None, help: None };
        Some(self.first_error.insert(Box::new(error)))
    }

    pub fn expect(
        &mut self,
        what: &'static str,
        found: &Typed,
        wanted: Term,
        because: Option<(&Span, &'static str)>,
    ) {
        if found.ty == wanted || self.first_error.is_some() {
            return;
        }
        let expected = self.names.show(self.terms, wanted);
        let is_polymorphic = |ty| self.terms.args(ty, &FORALL).is_some();
        let lacks_a_type = is_polymorphic(found.ty) && !is_polymorphic(wanted);
        if let Some(error) = self.fail(TypeFault::Mismatch(what), &found.span, found.ty) {
            error.expected = Some(expected);
            error.because = because.map(|(span, words)| (span.clone(), words));
            error.help = lacks_a_type.then_some(INSTANTIATE_FIRST);
        }
    }

    /// Starts the scope of a variable, which [`Typer::lambda`] or [`Typer::fix`] ends.
    pub fn bind(&mut self, x: Term, ty: Term) {
        self.context = self.terms.make(&BIND, &[x, ty, self.context]);
    }

    fn unbind(&mut self) -> (Term, Term) {
        let [x, ty, rest] = self.terms.args(self.context, &BIND).expect("a variable was bound");
        self.context = rest;
        (x, ty)
    }

    /// Starts the scope of a type variable, which [`Typer::abstraction`] ends.
    pub fn bind_type(&mut self, name: &'a str) {
        self.names.enter(name);
        self.context = self.terms.make(&TYBIND, &[self.context]);
    }

    pub fn variables_in_scope(&self) -> impl Iterator<Item = &str> {
        bound_variables(self.terms, self.context).filter_map(|x| self.terms.name(x?))
    }

    /// `None` if it is not bound.
    pub fn look_up(&mut self, x: Term, span: Span) -> Result<Option<Typed>, OutOfWork> {
        let Some((bound, since)) = binding(self.terms, self.context, x)? else { return Ok(None) };
        let ty = shift(self.terms, bound, since)?;
        self.names.inherit(ty, bound, Term::NONE);
        Ok(Some(Typed { exp: x, ty, span }))
    }

    pub fn lambda(&mut self, body: &Typed, span: Span) -> Typed {
        let (x, input) = self.unbind();
        let exp = self.terms.make(&LAM, &[x, input, body.exp]);
        Typed { exp, ty: self.terms.make(&ARROW, &[input, body.ty]), span }
    }

    /// Starts the scope of the variable of a `fix`.
    pub fn bind_recursive(&mut self, x: Term, annotation: &Annotation) {
        if self.terms.args(annotation.ty, &ARROW).is_none() {
            self.fail(TypeFault::FixOfNoFunction, &annotation.span, annotation.ty);
        }
        self.bind(x, annotation.ty);
    }

    pub fn fix(&mut self, annotation: &Annotation, body: &Typed, span: Span) -> Typed {
        let (x, ty) = self.unbind();
        self.expect(
            "the body of the recursion",
            body,
            ty,
            Some((&annotation.span, "declared here")),
        );
        Typed { exp: self.terms.make(&FIX, &[x, ty, body.exp]), ty, span }
    }

    pub fn abstraction(&mut self, body: &Typed, span: Span) -> Typed {
        self.context = self.terms.args(self.context, &TYBIND).expect("a type was bound")[0];
        let ty = self.names.leave(self.terms, body.ty);
        Typed { exp: self.terms.make(&ABS, &[body.exp]), ty, span }
    }

    pub fn call(&mut self, function: &Typed, argument: &Typed, span: Span) -> Typed {
        let mut ty = self.int;
        let is_polymorphic = self.terms.args(function.ty, &FORALL).is_some();
        if let Some([input, output, _]) = self.terms.args(function.ty, &ARROW) {
            self.expect("the argument", argument, input, Some((&function.span, "the function")));
            ty = output;
        } else if let Some(error) = self.fail(TypeFault::NotAFunction, &function.span, function.ty)
        {
            error.help = is_polymorphic.then_some(INSTANTIATE_FIRST);
        }
        Typed { exp: self.terms.make(&APP, &[function.exp, argument.exp]), ty, span }
    }

    pub fn instance(&mut self, e: &Typed, argument: Term, span: Span) -> Result<Typed, OutOfWork> {
        let mut ty = self.int;
        if let Some([body, ..]) = self.terms.args(e.ty, &FORALL) {
            ty = instantiate(self.terms, body, argument)?;
            self.names.inherit(ty, body, argument);
        } else {
            self.fail(TypeFault::NotPolymorphic, &e.span, e.ty);
        }
        Ok(Typed { exp: self.terms.make(&INST, &[e.exp, argument]), ty, span })
    }
}

/// The variable of each binder of a context, innermost first. That of a type variable has none.
pub fn bound_variables(terms: &Terms, context: Term) -> impl Iterator<Item = Option<Term>> {
    let outer = |&context: &Term| {
        let node = terms.node(context)?;
        Some(node.args[node.form.args.len().checked_sub(1)?])
    };
    std::iter::successors(Some(context), outer).map(|context| Some(terms.args(context, &BIND)?[0]))
}
