//! Makes terms and judges steps while the file is still being read, perhaps on a second thread.
//!
//! It is a way to show that a file is valid. It gives up at a step that is wrong, or that cites a
//! later one. Batches end at the same places whichever thread takes them, so the result is the same.
//!
//! For `(step s (stuck (app f (lam x x))) ...)`, the reader places two orders and goes on:
//!
//! | the reader orders | and gets the ticket | later the judge makes |
//! | --- | --- | --- |
//! | `lam` of `x` and `x` | order 0 | `made[0]` |
//! | `app` of `f` and order 0 | order 1 | `made[1]`, from `made[0]` |
//!
//! The step travels as `stuck` of order 1, and is judged as `stuck` of `made[1]`. Variables need no
//! order, since the reader numbers them itself.

use std::mem::replace;
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread::{self, JoinHandle};

use super::error::Read;
use super::orders::{Order, Stated};
use super::ticket::Ticket;
use super::{Document, Fault};
use crate::kernel::{Certificate, Findings, Lemmas, Rule, Step, StepId, Verified};
use crate::term::Term;

/// The orders or steps that fill a batch, and the batches by which reading may be ahead.
const BATCH: usize = 1024;
const AHEAD: usize = 32;
/// A relay gives up after so many, well before tickets run out of ids.
const MAX_ORDERS: usize = 1 << 28;

#[derive(Default)]
struct Batch {
    orders: Vec<Order>,
    /// Each with how many of `premises` are its own.
    steps: Vec<(Stated, Option<&'static Rule>, usize)>,
    premises: Vec<StepId>,
}

struct Judge {
    verified: Verified,
    /// The result of each order.
    made: Vec<Term>,
}

impl Judge {
    /// Leaves the batch empty.
    fn work(mut self, batch: &mut Batch) -> Option<Judge> {
        let (Judge { verified, made }, mut premises) = (&mut self, &batch.premises[..]);
        (made.len() + batch.orders.len() < MAX_ORDERS).then_some(())?;
        for order in batch.orders.drain(..) {
            made.push(order.fulfil(verified.terms(), |it| it.redeem(made))?);
        }
        verified.fetch(premises);
        for (stated, rule, count) in batch.steps.drain(..) {
            let step = Step { judgment: stated.redeem(made), rule };
            verified.add(step, premises.split_off(..count)?)?;
        }
        batch.premises.clear();
        Some(self)
    }
}

#[derive(Default)]
pub struct Relay {
    batch: Batch,
    ordered: usize,
    /// One for each of the document's.
    pub(super) defs: Vec<Ticket>,
    pub(super) theorems: Vec<Stated>,
    lemmas: Lemmas,
    second_thread: bool,
    /// The judge is in one of these two places, until it gives up.
    here: Option<Judge>,
    #[expect(clippy::type_complexity, reason = "full batches go, and empty ones return")]
    beside: Option<(SyncSender<Batch>, Receiver<Batch>, JoinHandle<Option<Judge>>)>,
}

impl Relay {
    pub fn new(lemmas: Lemmas, second_thread: bool) -> Relay {
        Relay { lemmas, second_thread, ..Relay::default() }
    }

    /// `document` has its header and nothing else.
    pub(super) fn start(&mut self, document: &Document) -> &mut Relay {
        let Certificate { system, terms, .. } = &document.certificate;
        let verified = Verified::new(system, terms.clone(), self.lemmas);
        self.here = Some(Judge { verified, made: Vec::new() });
        self
    }

    #[inline(always)]
    pub(super) fn order(&mut self, order: Order) -> Ticket {
        if let Order::Number(n) = &order
            && let Some(small) = n.try_into().ok().and_then(Term::small)
        {
            return Ticket::of(small);
        }
        let is_number = matches!(order, Order::Number(_));
        self.batch.orders.push(order);
        self.ordered += 1;
        if self.batch.orders.len() == BATCH && self.hand_over().is_none() {
            // The judge has given up for good, as a later step will find.
            self.batch.orders.clear();
        }
        Ticket::for_order(MAX_ORDERS.min(self.ordered - 1), is_number)
    }

    /// Any error will do to stop the reader, since none is shown.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        stated: Stated,
        rule: Option<&'static Rule>,
        premises: &[StepId],
    ) -> Read<()> {
        self.batch.steps.push((stated, rule, premises.len()));
        self.batch.premises.extend(premises);
        let goes_on = self.batch.steps.len() < BATCH || self.hand_over().is_some();
        if goes_on { Ok(()) } else { Err(Fault::OutOfWork.at(0..0)) }
    }

    fn hand_over(&mut self) -> Option<()> {
        if let Some(judge) = self.here.take_if(|_| self.second_thread) {
            let ((full, batches), (spent, empty)) = (sync_channel(AHEAD), channel());
            let work =
                move |judge: Judge, mut it| judge.work(&mut it).inspect(|_| _ = spent.send(it));
            let thread = thread::Builder::new().spawn(move || batches.iter().try_fold(judge, work));
            self.beside = Some((full, empty, thread.ok()?));
        }
        match &self.beside {
            Some((full, empty, _)) => {
                full.send(replace(&mut self.batch, empty.try_recv().unwrap_or_default())).ok()
            }
            None => self.here.take()?.work(&mut self.batch).map(|it| self.here = Some(it)),
        }
    }

    /// Completes what was read with this relay, and gives the result of each order too.
    pub fn conclude(mut self, read: Read<Document>) -> Option<(Document, Findings, Vec<Term>)> {
        // Dropping the sender lets the thread end.
        let thread = self.beside.map(|(.., thread)| thread);
        let judge = thread.map_or(self.here, |thread| thread.join().ok()?)?;
        let (mut document, mut judge) = (read.ok()?, judge.work(&mut self.batch)?);
        let Certificate { terms, mut theorems, .. } = document.certificate;
        for (theorem, stated) in theorems.iter_mut().zip(self.theorems) {
            theorem.judgment = stated.redeem(&judge.made);
        }
        for (def, ticket) in document.defs.iter_mut().zip(self.defs) {
            def.0 = ticket.redeem(&judge.made);
        }
        judge.verified.terms().adopt_names(terms);
        let (certificate, findings) = judge.verified.conclude(theorems)?;
        // Each step came with a new name. One name more would be that of a step that never came.
        let is_whole = certificate.steps.node_count() == document.step_names.len();
        is_whole.then_some((Document { certificate, ..document }, findings, judge.made))
    }
}
