//! Makes terms and judges steps while the file is still being read, perhaps on a second thread.
//!
//! It is a way to show that a file is valid. It gives up at a step that is wrong, or that cites a
//! later one. Batches end at the same places whichever thread takes them, so the result is the same.

use std::mem::replace;
use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread::{self, JoinHandle};

use super::error::Read;
use super::orders::Order;
use super::{Document, Fault};
use crate::kernel::{Certificate, Findings, Lemmas, Step, StepId, Verified};
use crate::term::{Kind, Term};

/// The orders or steps that fill a batch, and the batches by which reading may be ahead.
const BATCH: usize = 1024;
const AHEAD: usize = 32;
/// A relay gives up after so many, well before stand-ins run out of ids.
const MAX_ORDERS: usize = 1 << 28;

/// Terms in here are atoms, or stand-ins that have the number of their order.
#[derive(Default)]
struct Batch {
    orders: Vec<Order>,
    /// Each with how many of `premises` are its own.
    steps: Vec<(Step, usize)>,
    premises: Vec<StepId>,
}

struct Workshop {
    verified: Verified,
    /// The result of each order.
    made: Vec<Term>,
}

#[inline(always)]
fn resolve(made: &[Term], term: Term) -> Term {
    if let Kind::Node(at) | Kind::Big(at) = term.kind() { made[at] } else { term }
}

impl Workshop {
    /// Leaves the batch empty.
    fn work(mut self, batch: &mut Batch) -> Option<Workshop> {
        let (Workshop { verified, made }, mut premises) = (&mut self, &batch.premises[..]);
        (made.len() + batch.orders.len() < MAX_ORDERS).then_some(())?;
        for order in batch.orders.drain(..) {
            made.push(order.fulfil(verified.terms(), |term| resolve(made, term))?);
        }
        verified.fetch(premises);
        for (mut step, count) in batch.steps.drain(..) {
            step.judgment.args = step.judgment.args.map(|term| resolve(made, term));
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
    lemmas: Lemmas,
    second_thread: bool,
    /// The workshop is in one of these two places, until it gives up.
    here: Option<Workshop>,
    #[expect(clippy::type_complexity, reason = "full batches go, and empty ones return")]
    beside: Option<(SyncSender<Batch>, Receiver<Batch>, JoinHandle<Option<Workshop>>)>,
}

impl Relay {
    pub fn new(lemmas: Lemmas, second_thread: bool) -> Relay {
        Relay { lemmas, second_thread, ..Relay::default() }
    }

    /// `document` has its header and nothing else.
    pub(super) fn start(&mut self, document: &Document) -> &mut Relay {
        let Certificate { system, terms, .. } = &document.certificate;
        let verified = Verified::new(system, terms.clone(), self.lemmas);
        self.here = Some(Workshop { verified, made: Vec::new() });
        self
    }

    #[inline(always)]
    pub(super) fn order(&mut self, order: Order) -> Term {
        let stand_in = match &order {
            Order::Number(n) if let Some(small) = n.try_into().ok().and_then(Term::small) => {
                return small;
            }
            Order::Number(_) | Order::Digits(_) => Term::big,
            _ => Term::node,
        };
        self.batch.orders.push(order);
        self.ordered += 1;
        if self.batch.orders.len() == BATCH && self.hand_over().is_none() {
            // The workshop has given up for good, as a later step will find.
            self.batch.orders.clear();
        }
        stand_in(MAX_ORDERS.min(self.ordered - 1))
    }

    /// Any error will do to stop the reader, since none is shown.
    #[inline(always)]
    pub(super) fn step(&mut self, step: Step, premises: &[StepId]) -> Read<()> {
        self.batch.steps.push((step, premises.len()));
        self.batch.premises.extend(premises);
        let goes_on = self.batch.steps.len() < BATCH || self.hand_over().is_some();
        if goes_on { Ok(()) } else { Err(Fault::OutOfWork.at(0..0)) }
    }

    fn hand_over(&mut self) -> Option<()> {
        if let Some(workshop) = self.here.take_if(|_| self.second_thread) {
            let ((full, batches), (spent, empty)) = (sync_channel(AHEAD), channel());
            let work =
                move |shop: Workshop, mut it| shop.work(&mut it).inspect(|_| _ = spent.send(it));
            let thread =
                thread::Builder::new().spawn(move || batches.iter().try_fold(workshop, work));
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
        let workshop = thread.map_or(self.here, |thread| thread.join().ok()?)?;
        let (mut document, mut workshop) = (read.ok()?, workshop.work(&mut self.batch)?);
        let Certificate { terms, mut theorems, .. } = document.certificate;
        let written = theorems.iter_mut().flat_map(|theorem| &mut theorem.judgment.args);
        for term in written.chain(document.defs.iter_mut().map(|def| &mut def.0)) {
            *term = resolve(&workshop.made, *term);
        }
        workshop.verified.terms().adopt_names(terms);
        let (certificate, findings) = workshop.verified.conclude(theorems)?;
        // Each step came with a new name. One name more would be that of a step that never came.
        let is_whole = certificate.steps.node_count() == document.step_names.len();
        is_whole.then_some((Document { certificate, ..document }, findings, workshop.made))
    }
}
