//! The terms and judgments of a draft, as far as they can be read.
//!
//! The reader stops at the first mistake. So it is given another text: a statements file with the
//! draft's `def`s, operators and judgments, less those that it has refused.

use std::fmt::Write;

use foldhash::HashSet;

use super::syntax::{Item, JUDGMENT, is_balanced};
use super::{Draft, SymbolKind};
use crate::builtin;
use crate::format::{self, Contents, Document};
use crate::kernel::{Judgment, StepId, System};
use crate::notation::{Memo, Names, Printer};
use crate::term::Domain;

/// How many items may be refused, each of which costs another reading.
const MISTAKES: usize = 20;
/// In characters.
const WIDTH: usize = 2000;

pub struct Skeleton {
    /// Each judgment is that of a hole, which has its step's name if it is a step's.
    pub document: Document,
    /// The number of each item that was read, and where it starts in the other text.
    kept: Vec<(usize, usize)>,
    memo: Memo,
}

impl Draft {
    pub(super) fn system(&self) -> Option<&'static System> {
        let name = self.field("system")?;
        builtin::named(name)
            .or_else(|| self.options.loaded().into_iter().find(|it| it.name == name))
    }

    /// The name of the hole that has this item's judgment.
    fn hole_name(&self, number: usize) -> String {
        match &self.items()[number] {
            Item { kind: Some(SymbolKind::Step), name, .. } => self.at(name).to_owned(),
            _ => format!("theorem#{number}"),
        }
    }

    /// The items of the other text. One that uses a missing `def` is left out without a try.
    fn readable(&self, refused: &[usize], text: &mut String) -> Vec<(usize, usize)> {
        let (mut kept, mut defs) = (Vec::new(), HashSet::default());
        for (number, item) in self.items().iter().enumerate().filter(|it| !refused.contains(&it.0))
        {
            let start = text.len();
            let is_defined = |span| {
                self.atoms(span)
                    .map(|it| self.at(&it))
                    .all(|it| !it.starts_with('$') || defs.contains(it))
            };
            match (item.kind, self.parts(item).nth(JUDGMENT)) {
                (Some(SymbolKind::Def), _) if item.is_closed && self.blank_in(item).is_none() => {
                    let body = item.name.end..item.span.end;
                    if is_defined(&body) {
                        text.push_str(self.at(&item.span));
                        defs.insert(self.at(&item.name));
                    }
                }
                (Some(SymbolKind::Step | SymbolKind::Theorem), Some(it))
                    if is_balanced(self.at(&it).as_bytes()) && is_defined(&it) =>
                {
                    let _ = write!(text, "(theorem {} {})", self.hole_name(number), self.at(&it));
                }
                _ if item.is_closed
                    && self.parts(item).next().is_some_and(|it| self.at(&it) == "operator") =>
                {
                    text.push_str(self.at(&item.span));
                }
                _ => {}
            }
            kept.extend((text.len() > start).then_some((number, start)));
        }
        kept
    }

    /// The hole that has an item's judgment, if that could be read.
    pub(super) fn hole_of(&self, number: usize) -> Option<StepId> {
        let skeleton = self.skeleton()?;
        skeleton.place_of(number)?;
        self.items()[number].first_cited()?;
        skeleton.document.step_names.find(self.hole_name(number).as_bytes()).map(StepId::new)
    }

    pub(super) fn judgment_of(&self, number: usize) -> Option<Judgment> {
        Some(self.skeleton()?.document.certificate.steps[self.hole_of(number)?].judgment)
    }

    pub(super) fn printer(&self) -> Option<Printer<'_>> {
        let Skeleton { document, memo, .. } = self.skeleton()?;
        Some(Printer::of(Names::of(document, memo), self.options.alphabet(), WIDTH))
    }

    pub(super) fn on_paper(&self, number: usize) -> Option<String> {
        Some(self.printer()?.judgment(&self.judgment_of(number)?))
    }
}

impl Skeleton {
    pub fn of(draft: &Draft) -> Option<Skeleton> {
        let (system, limits) = (draft.system()?, &draft.options.limits);
        let domain = if draft.field("numbers") == Some("int") { Domain::Int } else { Domain::Nat };
        let header =
            format!("(statements (version 1) (system {}) (numbers {})", system.name, domain.name());
        let mut refused = Vec::new();
        while refused.len() <= MISTAKES {
            let mut text = header.clone();
            let kept = draft.readable(&refused, &mut text);
            let read = if kept.iter().any(|it| draft.items()[it.0].first_cited().is_some()) {
                format::read((text + ")").as_bytes(), limits, Contents::Statements, &[system])
            } else {
                // A statements file needs a theorem, and the preamble of a goal does not.
                text.replace_range(..header.len(), &" ".repeat(header.len()));
                format::read_preamble(text.as_bytes(), limits, system, domain).map(|it| it.0)
            };
            match read {
                Ok(document) => return Some(Skeleton { document, kept, memo: Memo::default() }),
                Err(error) => refused.push(kept.iter().rfind(|it| it.1 <= error.span.start)?.0),
            }
        }
        None
    }

    /// Where an item starts in the text that was read.
    pub fn place_of(&self, number: usize) -> Option<usize> {
        self.kept.binary_search_by_key(&number, |it| it.0).ok().map(|at| self.kept[at].1)
    }
}
