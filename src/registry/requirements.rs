//! Refuses what a system cannot do, and names the systems that can.

use super::ENTRIES;
use crate::format::quoted;
use crate::report::Error;
use crate::systems::untyped::prover::Intersections;
use crate::systems::{Entry, Request, Task};

impl Entry {
    /// Refuses what users know as `feature` unless this system is `able`, and names those that are.
    pub fn require(&self, feature: &str, able: impl Fn(&Entry) -> bool) -> Result<(), Error> {
        if able(self) {
            return Ok(());
        }
        let others = ENTRIES.iter().filter(|other| able(other)).map(|it| quoted(it.system.name));
        let others = match Vec::from_iter(others).as_slice() {
            [only] => only.clone(),
            others => format!("one of {}", others.join(", ")),
        };
        let name = self.system.name;
        Err(Error::refusal(format!("system `{name}` has no `{feature}`; it needs {others}")))
    }

    pub fn require_intersections(&self, feature: &str) -> Result<(), Error> {
        self.require(feature, |entry| Intersections::of(entry.system).is_some())
    }

    pub fn task<'r>(&self, request: &'r Request, fuel: u64) -> Result<Task<'r>, Error> {
        let semantics = request.semantics.unwrap_or(self.semantics[0]);
        self.require(semantics.flag(), |entry| entry.semantics.contains(&semantics))?;
        if request.witness && !self.witnesses.contains(&semantics) {
            self.require("--witness", |entry| !entry.witnesses.is_empty())?;
            let flags = Vec::from_iter(self.witnesses.iter().map(|it| it.flag())).join("` or `");
            return Err(Error::refusal(format!("`--witness` goes with `{flags}`")));
        }
        self.require("--sound", |entry| entry.has_soundness || !request.sound)?;
        Ok(Task { request, semantics, fuel })
    }
}
