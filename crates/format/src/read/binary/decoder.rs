//! Reads records straight into a document, and trusts them no more than the reader trusts text.

use std::cell::OnceCell;
use std::ops::ControlFlow::{self, Break, Continue};

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

use super::citations::{SHORT_NAME, cited_bytes};
use super::input::Input;
use super::tables::{
    Class, NEGATIVE, NUMBER, OPERATOR, Signature, Slot, Tables, VARIABLE, WILDCARD,
};
use super::wire::{Header, Name, Number, Record, WEIGHT};
use crate::kernel::{Certificate, Step, StepId};
use crate::read::error::Read;
use crate::read::header::{Loaded, systems};
use crate::read::orders::{Order, Stated};
use crate::read::relay::Relay;
use crate::read::ticket::Ticket;
use crate::read::{Contents, Document, Fault, Limits, ReadError, names, quoted};
use crate::term::{Domain, Form, JUDGMENT, Shape, Terms};

/// With the most that the work budget can add, this keeps every id in range.
const MAX_NODES: usize = 1 << 28;

/// The document has no places until it is [`listed`](crate::list). Cycles are the kernel's
/// to find.
pub fn read(
    bytes: &[u8],
    limits: &Limits,
    contents: Contents,
    loaded: Loaded,
    relay: Option<&mut Relay>,
) -> Read<Document> {
    limits.admit(bytes.len() as u64)?;
    let mut input = Input::open(bytes)?;
    let found: Contents = input.next()?;
    if found != contents {
        let [expected, found] = [contents, found].map(|kind| quoted(kind.keyword()));
        return Err(input.broken(Fault::Unexpected { expected, found }));
    }
    let mut document = header(&mut input, contents, loaded)?;
    document.size = bytes.len().saturating_mul(WEIGHT);
    document.certificate.terms.budget = limits.work_budget(document.size);
    let mut decoder = Decoder {
        tables: &Tables::read(&mut input, document.certificate.system)?,
        relay: relay.map(|relay| relay.start(&document)),
        input,
        limits,
        contents,
        document,
        pool: Vec::new(),
        last_numbers: [0; 2],
        name: String::new(),
        premises: Vec::new(),
        cited: 0,
        edges: Vec::new(),
        has_long_names: false,
        too_many_digits: OnceCell::new(),
    };
    while decoder.record()?.is_continue() {}
    decoder.finish()
}

fn header(input: &mut Input, contents: Contents, loaded: Loaded) -> Read<Document> {
    let Header { system, numbers, origin } = input.next()?;
    let unknown = |what: &str, name| {
        input.broken(Fault::UnknownKeyword { what: what.to_owned(), name: quoted(name) })
    };
    let known = systems(loaded).find(|known| known.name == system);
    let system = known.ok_or_else(|| unknown("system", system))?;
    let domain = [Domain::Nat, Domain::Int].into_iter().find(|domain| domain.name() == numbers);
    let domain = domain.ok_or_else(|| unknown("number domain", numbers))?;
    input.require(domain == Domain::Int || !system.has_integers(), "the system has `integers`")?;
    let mut document = Document::new(Certificate::new(system, Terms::new(domain, 0)));
    if let Some(digest) = origin.filter(|_| contents.has_digest(system)) {
        input.require(names::is_id(digest), "the digest of the rules is no name")?;
        document.digest = Some(digest.to_owned());
    } else if let Some(origin) = origin {
        input.require(contents == Contents::Certificate, "a statements file has no origin")?;
        input.require(names::is_string(origin), "the origin has a forbidden character")?;
        document.origin = Some(origin.to_owned());
    }
    Ok(document)
}

struct Decoder<'a> {
    input: Input<'a>,
    limits: &'a Limits,
    contents: Contents,
    tables: &'a Tables,
    document: Document,
    relay: Option<&'a mut Relay>,
    pool: Vec<(Ticket, Class)>,
    /// That of steps, and that of `def`s.
    last_numbers: [u32; 2],
    name: String,
    premises: Vec<StepId>,
    /// How many premises all steps have.
    cited: usize,
    /// Each step with each of its premises, in order. They wait, since one may be a later step.
    edges: Vec<(StepId, StepId)>,
    has_long_names: bool,
    /// The least number that is past the limit.
    too_many_digits: OnceCell<UBig>,
}

impl<'a> Decoder<'a> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.document.certificate.terms
    }

    #[inline(always)]
    fn make(&mut self, order: Order) -> Ticket {
        order.place(&mut self.document, &mut self.relay).expect("neither a union nor a point")
    }

    fn record(&mut self) -> Read<ControlFlow<()>> {
        let entry = match self.input.record()? {
            Record::Number(number) => self.number(number)?,
            Record::Variable(name) => {
                self.admit_name(name, names::is_variable, "a variable")?;
                if names::is_constant(self.document.certificate.system, name.as_bytes()) {
                    return Err(self.bad_name(name, "a variable"));
                }
                (Ticket::of(self.terms().variable(name.as_bytes())), VARIABLE)
            }
            Record::BuiltIn(name) => (self.built_in(name)?, OPERATOR),
            Record::Operator { name, points } => (self.operator(name, points)?, OPERATOR),
            Record::Term { form } => self.term(form)?,
            Record::Collection { form, elements } => self.collection(form, elements)?,
            Record::Union { form } => self.union(form)?,
            Record::Def { name, sort } => return self.def(name, sort).map(Continue),
            Record::Step { name, inference, premises } => {
                return self.step(name, inference, premises).map(Continue);
            }
            Record::Theorem { name, form, step } => {
                return self.theorem(name, form, step).map(Continue);
            }
            Record::End { padding } => {
                let is_blank = padding.iter().all(|&byte| byte == 0);
                return self.input.require(is_blank, "the padding is not all zeros").map(Break);
            }
        };
        self.pool.push(entry);
        self.room_for(0).map(Continue)
    }

    fn room_for(&mut self, nodes: usize) -> Read<()> {
        let fits = self.terms().node_count() + nodes < MAX_NODES;
        if fits { Ok(()) } else { Err(Fault::OutOfWork.at(0..0)) }
    }

    fn admit_name(&mut self, name: &str, suits: fn(&str) -> bool, what: &str) -> Read<()> {
        self.has_long_names |= name.len() > SHORT_NAME;
        if suits(name) { Ok(()) } else { Err(self.bad_name(name, what)) }
    }

    #[cold]
    fn bad_name(&self, name: &str, what: &str) -> Box<ReadError> {
        self.input.broken(format_args!("{} cannot name {what}", quoted(name)))
    }

    #[cold]
    fn repeated(&self, what: &'static str, name: &str) -> Box<ReadError> {
        self.input.broken(Fault::Repeated { what, name: quoted(name) })
    }

    fn number(&mut self, number: Number) -> Read<(Ticket, Class)> {
        let number = match number {
            Number::Small(number) => IBig::from(number),
            Number::Big { negative, little_endian } => {
                IBig::from_parts(Sign::from(negative), UBig::from_le_bytes(little_endian))
            }
        };
        let class = if number < IBig::ZERO { NEGATIVE } else { NUMBER };
        let is_in_domain = self.terms().domain == Domain::Int || class == NUMBER;
        self.input.require(is_in_domain, "a number is negative under `nat`")?;
        // A digit takes between three and four bits.
        let (size, limit) = ((&number).unsigned_abs(), self.limits.max_digits);
        let bits = size.bit_len().max(1);
        if bits > limit.saturating_mul(4)
            || bits > limit.saturating_mul(3)
                && size >= *self.too_many_digits.get_or_init(|| UBig::from(10_u8).pow(limit))
        {
            return Err(Fault::TooManyDigits { limit }.at(0..0));
        }
        Ok((self.make(Order::Number(number)), class))
    }

    fn built_in(&mut self, name: &str) -> Read<Ticket> {
        let operator = self.terms().operator(name.as_bytes());
        let operator = operator.filter(|operator| operator.built_in_name().is_some());
        operator.map(Ticket::of).ok_or_else(|| self.bad_name(name, "a built-in operator"))
    }

    fn operator(&mut self, name: &str, points: u32) -> Read<Ticket> {
        self.admit_name(name, names::is_id, "an operator")?;
        if names::is_reserved(self.document.certificate.system, name.as_bytes()) {
            return Err(self.input.broken(Fault::ReservedName { name: quoted(name) }));
        }
        let operator = self.terms().declare(name.as_bytes());
        let operator =
            operator.map(Ticket::of).ok_or_else(|| self.repeated("declared operator", name))?;
        for _ in 0..points {
            let mut point = [operator; 4];
            for term in &mut point[1..] {
                let number = self.input.next()?;
                *term = self.number(number)?.0;
            }
            if Order::Point(point).place(&mut self.document, &mut self.relay).is_none() {
                return Err(self.input.broken(Fault::OperatorConflict { name: quoted(name) }));
            }
        }
        Ok(operator)
    }

    #[inline(always)]
    fn pooled(&mut self) -> Read<(Ticket, Class)> {
        let distance = self.input.distance()?;
        let entry = self.pool.iter().nth_back(distance as usize);
        entry.copied().ok_or_else(|| self.input.broken("an operand points before the first term"))
    }

    #[inline(always)]
    fn operand(&mut self, slot: &Slot) -> Read<Ticket> {
        let ((term, class), [a, b, c, d]) = (self.pooled()?, slot.admits);
        let suits = (class == a) | (class == b) | (class == c) | (class == d);
        if suits { Ok(term) } else { self.as_name(term, class, slot) }
    }

    /// A variable of the pool has no name space until it stands somewhere, and a wildcard no sort.
    #[cold]
    fn as_name(&self, term: Ticket, class: Class, slot: &Slot) -> Read<Ticket> {
        if class == WILDCARD && slot.sort.may_be_wild() {
            return Ok(term);
        } else if class != VARIABLE || !slot.sort.has_variables {
            return Err(self.misplaced(class, slot));
        }
        term.in_space(slot.sort.space).ok_or_else(|| Fault::OutOfWork.at(0..0))
    }

    #[cold]
    fn misplaced(&self, class: Class, slot: &Slot) -> Box<ReadError> {
        let found = match (self.tables.forms.iter().find(|known| known.class == class), class) {
            (Some(known), _) => format!("a term of sort `{}`", known.form.sort.name),
            (_, NEGATIVE) if !slot.sort.has_negatives => "a negative number".to_owned(),
            (_, NUMBER | NEGATIVE) if slot.sort.has_numbers => {
                return self.input.broken("a number stands where only function types may");
            }
            (_, NUMBER) => "a number".to_owned(),
            (_, VARIABLE) => "a variable".to_owned(),
            _ => "an operator".to_owned(),
        };
        self.input.broken(format_args!("{found} stands where sort `{}` belongs", slot.sort.name))
    }

    #[inline(always)]
    fn operands<const N: usize>(&mut self, signature: &Signature) -> Read<[Ticket; N]> {
        let mut args = [Ticket::NONE; N];
        for (arg, slot) in args.iter_mut().zip(&signature.slots) {
            *arg = self.operand(slot)?;
        }
        Ok(args)
    }

    #[inline(always)]
    fn form(&self, at: u32, suits: fn(&Form) -> bool, otherwise: &str) -> Read<&'a Signature> {
        let signature = self.input.entry(&self.tables.forms, at, "form")?;
        self.input.require(suits(signature.form), otherwise).map(|()| signature)
    }

    fn collection_form(&self, at: u32) -> Read<&'a Signature> {
        self.form(at, |form| form.shape == Shape::Set, "the form is not that of a collection")
    }

    fn term(&mut self, form: u32) -> Read<(Ticket, Class)> {
        let is_plain = |form: &Form| form.shape != Shape::Set && form.sort != &JUDGMENT;
        let signature = self.form(form, is_plain, "the form is a judgment or a collection")?;
        let order = Order::Node(signature.form, self.operands(signature)?);
        Ok((self.make(order), signature.class))
    }

    fn collection(&mut self, form: u32, elements: u32) -> Read<(Ticket, Class)> {
        let (signature, mut members) = (self.collection_form(form)?, Vec::new());
        for _ in 0..elements {
            members.push(self.operand(&signature.slots[0])?);
        }
        self.room_for(members.len())?;
        Ok((self.make(Order::term(signature.form, &members)), signature.class))
    }

    fn union(&mut self, form: u32) -> Read<(Ticket, Class)> {
        let &Signature { form, class, .. } = self.collection_form(form)?;
        let mut part = || {
            let (part, _) = self.pooled()?;
            let term = part.at_once(&self.relay);
            let suits = self.relay.is_some() || self.terms().args(term, form).is_some();
            self.input.require(suits, "a union joins only collections of its form").map(|()| part)
        };
        let union =
            Order::Union(form, [part()?, part()?]).place(&mut self.document, &mut self.relay);
        Ok((union.ok_or_else(|| Fault::OutOfWork.at(0..0))?, class))
    }

    #[inline(always)]
    fn name(&mut self, name: Name, is_def: bool) -> Read<()> {
        let (suits, what, one): (fn(&str) -> bool, _, _) = if is_def {
            (names::is_def_name, "`def`", "a `def`")
        } else {
            (names::is_id, "step", "a step")
        };
        let mut spell = |stem: u32, number: Option<u32>| -> Read<bool> {
            let stem = self.input.entry(&self.tables.stems, stem, "stem")?;
            let last = &mut self.last_numbers[usize::from(is_def)];
            *last = number.unwrap_or(last.wrapping_add(1));
            self.name.clear();
            self.name.extend([stem, itoa::Buffer::new().format(*last)]);
            // A stem and digits make an atom, so the first byte decides what they may name.
            Ok(names::has_def_sign(stem.as_bytes()) == is_def)
        };
        let (is_suitable, name) = match name {
            Name::Next { stem } => (spell(stem, None)?, &*self.name),
            Name::Numbered { stem, number } => (spell(stem, Some(number))?, &*self.name),
            Name::Spelt(name) => (suits(name), name),
        };
        self.has_long_names |= name.len() > SHORT_NAME;
        if !is_suitable {
            return Err(self.bad_name(name, one));
        }
        let Document { def_names, step_names, .. } = &mut self.document;
        let (_, is_new) = if is_def { def_names } else { step_names }.intern(name.as_bytes());
        if is_new { Ok(()) } else { Err(self.repeated(what, name)) }
    }

    fn def(&mut self, name: Name, sort: u32) -> Read<()> {
        self.name(name, true)?;
        let slot = self.input.entry(&self.tables.def_sorts, sort, "sort")?;
        let term = self.operand(slot)?;
        self.document.add_def(term, slot.sort, &mut self.relay);
        Ok(())
    }

    fn step(&mut self, name: Name, inference: u32, premises: u32) -> Read<()> {
        let is_allowed = self.contents == Contents::Certificate;
        self.input.require(is_allowed, "a statements file has no steps")?;
        self.name(name, false)?;
        let (signature, rule) =
            self.input.entry(&self.tables.inferences, inference, "inference")?;
        let judgment = Stated { form: signature.form, args: self.operands(signature)? };
        let id = StepId::new(self.document.step_names.len() - 1);
        self.premises.clear();
        for _ in 0..premises {
            let zigzag = self.input.distance()?;
            let distance = (zigzag >> 1).cast_signed() ^ -(zigzag & 1).cast_signed();
            let premise = id.index().checked_sub_signed(distance as isize);
            let premise =
                premise.ok_or_else(|| self.input.broken("a premise is before the first step"))?;
            self.premises.push(StepId::new(premise));
        }
        self.cited += self.premises.len();
        if let Some(relay) = &mut self.relay {
            return relay.step(judgment, *rule, &self.premises);
        }
        self.document
            .certificate
            .steps
            .add_node(Step { judgment: judgment.at_once(&self.relay), rule: *rule });
        self.edges.extend(self.premises.iter().map(|&premise| (id, premise)));
        Ok(())
    }

    fn theorem(&mut self, name: &str, form: u32, step: Option<u32>) -> Read<()> {
        self.admit_name(name, names::is_id, "a theorem")?;
        if !self.document.theorem_names.intern(name.as_bytes()).1 {
            return Err(self.repeated("theorem", name));
        }
        let is_judgment = |form: &Form| form.sort == &JUDGMENT;
        let signature = self.form(form, is_judgment, "a term stands where a judgment belongs")?;
        let judgment = Stated { form: signature.form, args: self.operands(signature)? };
        let step = match (self.contents, step.map(|step| step as usize)) {
            (Contents::Certificate, Some(step)) if step < self.document.step_names.len() => {
                StepId::new(step)
            }
            (Contents::Certificate, _) => {
                return Err(self.input.broken("a theorem must name an earlier step"));
            }
            (Contents::Statements, None) => {
                self.document.step_names.intern(name.as_bytes());
                self.document
                    .certificate
                    .steps
                    .add_node(Step { judgment: judgment.at_once(&self.relay), rule: None })
            }
            (Contents::Statements, _) => {
                return Err(self.input.broken("a statements file has no steps"));
            }
        };
        self.document.add_theorem(judgment, step, &mut self.relay);
        Ok(())
    }

    fn finish(mut self) -> Read<Document> {
        self.input.finish()?;
        let certificate = &mut self.document.certificate;
        let (steps, counts) = (self.document.step_names.len(), self.tables.counts);
        let exist = self.edges.iter().all(|(_, premise)| premise.index() < steps);
        self.input.require(exist, "a premise is after the last step")?;
        for edges in self.edges.chunk_by(|a, b| a.0 == b.0) {
            certificate.set_premises(edges[0].0, &Vec::from_iter(edges.iter().map(|edge| edge.1)));
        }
        let found =
            if self.contents == Contents::Certificate { [steps, self.cited] } else { [0, 0] };
        let counted = [counts.steps, counts.premises].map(|count| count as usize);
        self.input.require(found == counted, "the header miscounts the steps or their premises")?;
        if certificate.theorems.is_empty() {
            return Err(self.input.broken(Fault::NoTheorem));
        }
        let allowed = 4 * self.limits.work_budget(self.document.size).max(1 << 20);
        // The terms of a relay are not here to be counted, so it gives such a file up.
        let cites_too_much = || self.relay.is_some() || cited_bytes(&self.document) > allowed;
        if self.has_long_names && cites_too_much() {
            return Err(Fault::OutOfWork.at(0..0));
        }
        Ok(self.document)
    }
}
