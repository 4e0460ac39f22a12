//! `let rec`, of one function or of several that call each other.

use foldhash::{HashMap, HashSet};
use reblessive::Stk;

use super::build::{Placed, Untyped, unplaced};
use super::parser::Binding;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::format::{Span, quoted};
use crate::program::{Parsed, Parser, SyntaxError, SyntaxFault, WORDS, unbound};
use crate::term::{OutOfWork, Term};

/// The uses, inside a `let rec`, of names that a later `and` may define.
#[derive(Default)]
pub struct Forward<'a> {
    /// Every name that follows an `and` in the file, once that has been asked.
    announced: Option<HashSet<&'a str>>,
    /// In the order of the text.
    uses: HashMap<Term, Vec<Span>>,
}

impl<'a> Parser<'a, Untyped<'a>> {
    /// Notes this use of the unbound `x`, if a later `and` may define it.
    pub(super) fn note_forward_use(&mut self, x: Term, span: &Span) -> bool {
        if self.open_recursions == 0 || self.is_bound("and") {
            return false;
        }
        let Untyped { terms, forward, .. } = &mut self.language;
        let announced = forward.announced.get_or_insert_with(|| {
            let ands = self.tokens.onwards().filter(|at| at.current() == "and");
            ands.map(|and| and.next().current()).collect()
        });
        let is_announced = terms.name(x).is_some_and(|name| announced.contains(name));
        if is_announced {
            forward.uses.entry(x).or_default().push(span.clone());
        }
        is_announced
    }

    /// Settles the uses since `start` of the function that the current token names.
    fn settle_forward_uses(&mut self, start: usize) -> Parsed<()> {
        let name = self.tokens.current();
        let x = self.language.terms.variable(name.as_bytes());
        let uses = self.language.forward.uses.entry(x).or_default();
        match uses.drain(uses.partition_point(|span| span.start < start)..).next() {
            Some(span) if WORDS.contains(&name) => {
                let message =
                    format!("`{name}` is used before this `let rec` gives it a new meaning");
                Err(SyntaxError::new(message, span, Some("put its definition first, or rename it")))
            }
            _ => Ok(()),
        }
    }

    fn refuse_unsettled_uses(&mut self) -> Parsed<()> {
        let Untyped { terms, forward, is_open, .. } = &mut self.language;
        let uses = std::mem::take(&mut forward.uses).into_iter();
        let uses = uses.filter_map(|(x, spans)| Some((terms.name(x)?, spans.into_iter().next()?)));
        match uses.filter(|(name, _)| !WORDS.contains(name)).min_by_key(|(_, span)| span.start) {
            Some((name, span)) if !*is_open => {
                let help = "the `and` that defines it belongs to another `let rec`";
                Err(unbound(name, span, Some(help.to_owned())))
            }
            _ => Ok(()),
        }
    }

    /// Reads what follows `let rec`, and begins the scope of each function.
    pub(super) async fn recursion(&mut self, stk: &mut Stk, start: usize) -> Parsed<Vec<Binding>> {
        self.open_recursions += 1;
        let (mut functions, mut from) = (Vec::new(), start);
        loop {
            let left = self.left_side(from)?;
            self.language.bind(left.x);
            functions.push(self.right_side(stk, left).await?);
            if !self.at_and() {
                break;
            }
            from = self.tokens.span.start;
            self.tokens.advance();
            if !self.tokens.at_equation() && !self.tokens.next().at_atom() {
                let message = "this `and` begins no definition".to_owned();
                return Err(SyntaxError::new(
                    message,
                    self.since(from),
                    Some("conjunction is `&&`"),
                ));
            }
            self.settle_forward_uses(start)?;
        }
        self.open_recursions -= 1;
        if self.open_recursions == 0 {
            self.refuse_unsettled_uses()?;
        }
        let span = self.since(start);
        if let [only] = &mut functions[..] {
            only.exp = self.fixed_point(only.x, only.exp, &span);
        } else {
            let places = self.places(&functions)?;
            self.tie(&mut functions, &places, &span).map_err(|OutOfWork| out_of_work(span))?;
        }
        Ok(functions)
    }

    /// `Z (λf. body)`
    pub(super) fn fixed_point(&mut self, f: Term, body: Placed, span: &Span) -> Placed {
        let function = self.language.lambdas(&[f], body, span);
        let z = self.language.z_combinator(span);
        self.lets.push((self.language.terms.variable(b"Z"), z.term));
        self.language.node(&APP, &[z, function], span)
    }

    /// The number of each function in its group.
    fn places(&self, functions: &[Binding]) -> Parsed<HashMap<Term, usize>> {
        let (mut places, terms) = (HashMap::default(), &self.language.terms);
        for (place, Binding { x, exp, span, .. }) in functions.iter().enumerate() {
            let name = quoted(terms.name(*x).unwrap_or_default());
            if places.insert(*x, place).is_some() {
                let message = format!("{name} is defined twice in one `let rec`");
                return Err(SyntaxError::new(
                    message,
                    span.clone(),
                    Some("give each function a name of its own"),
                ));
            } else if terms.args(exp.term, &LAM).is_none() {
                let message = format!("`and` joins only functions, and {name} has no parameter");
                return Err(SyntaxError::new(
                    message,
                    span.clone(),
                    Some("define it by a `let` of its own"),
                ));
            }
        }
        Ok(places)
    }

    /// Makes function number `k` into `G k`, where `G` is `Z (λgroup. λindex. …)` and picks a body
    /// by halving. Each body binds only the functions that it calls, so the size is linear.
    fn tie(
        &mut self,
        functions: &mut [Binding],
        places: &HashMap<Term, usize>,
        span: &Span,
    ) -> Result<(), OutOfWork> {
        let language = &mut self.language;
        let mut mentions = Vec::new();
        for function in &*functions {
            let free = language.terms.free_variables(function.exp.term)?;
            let free = Vec::from_iter(language.terms.elements(free));
            language.terms.spend(free.len() as u64)?;
            mentions.push(free);
        }
        let taken = HashSet::from_iter(mentions.iter().flatten().copied());
        let [group, index, v] =
            ["group", "index", "v"].map(|base| language.fresh(base, &taken, span));
        let mut bodies = Vec::new();
        for (function, mentioned) in functions.iter().zip(mentions) {
            let callees = mentioned.into_iter().filter_map(|f| Some((f, *places.get(&f)?)));
            bodies.push(callees.fold(function.exp, |body, (f, place)| {
                let callee = language.member(group, place, span);
                let call = language.node(&APP, &[callee, v], span);
                let delayed = language.lambdas(&[v.term], call, span);
                language.let_in(f, delayed, body, span)
            }));
        }
        let choice = language.choice(index, &bodies, 0, span);
        let chooser = language.lambdas(&[index.term], choice, span);
        let whole = self.fixed_point(group.term, chooser, span);
        for (place, function) in functions.iter_mut().enumerate() {
            function.exp = self.language.member(whole, place, span);
        }
        Ok(())
    }
}

impl Untyped<'_> {
    fn fresh(&mut self, base: &str, taken: &HashSet<Term>, span: &Span) -> Placed {
        let (mut x, mut count) = (self.terms.variable(base.as_bytes()), 0);
        while taken.contains(&x) {
            count += 1;
            x = self.terms.variable(format!("{base}{count}").as_bytes());
        }
        self.leaf(x, span)
    }

    fn member(&mut self, group: Placed, place: usize, span: &Span) -> Placed {
        let place = self.int(place, span);
        self.node(&APP, &[group, place], span)
    }

    /// The body whose number is `index`, where they count from `first`.
    fn choice(&mut self, index: Placed, bodies: &[Placed], first: usize, span: &Span) -> Placed {
        if let [only] = bodies {
            return *only;
        }
        let (low, high) = bodies.split_at(bodies.len() / 2);
        let less = unplaced(self.terms.operator(b"<").expect("built in"));
        let middle = self.int(first + low.len(), span);
        let is_low = self.node(&PRIM, &[less, index, middle], span);
        let high = self.choice(index, high, first + low.len(), span);
        let low = self.choice(index, low, first, span);
        self.node(&IF, &[is_low, low, high], span)
    }
}

pub fn out_of_work(span: Span) -> SyntaxError {
    let message = "the work budget ran out on this definition".to_owned();
    SyntaxError { fault: SyntaxFault::OutOfWork, message, span, help: None }
}
