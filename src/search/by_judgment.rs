//! Finds the derivation of a judgment.
//!
//! A prover stays with one environment or type for several steps. So a judgment is filed under its
//! newest term, in a short chain that is still in the cache. One hash table for all would miss it.

use foldhash::HashMap;

use super::Proof;
use crate::kernel::Judgment;

/// Judgments beyond so many of one term are hashed.
const CHAIN: u8 = 16;

#[derive(Default)]
pub struct ByJudgment {
    /// For each node, the last derivation in its chain, and the chain's length.
    chains: Vec<(Proof, u8)>,
    /// For each derivation, the one before it in its chain.
    before: Vec<Proof>,
    others: HashMap<Judgment, Proof>,
}

fn newest_node(judgment: &Judgment) -> Option<usize> {
    judgment.args().iter().filter_map(|arg| arg.node_index()).max()
}

impl ByJudgment {
    /// The latest derivation of `wanted`.
    #[inline]
    pub fn get<'j>(&self, wanted: &Judgment, of: impl Fn(Proof) -> &'j Judgment) -> Option<Proof> {
        let Some(node) = newest_node(wanted) else { return self.others.get(wanted).copied() };
        let &(last, length) = self.chains.get(node)?;
        let hashed = (length == CHAIN).then(|| self.others.get(wanted).copied()).flatten();
        let chain =
            std::iter::successors(Some(last), |proof| self.before.get(proof.index()).copied());
        hashed.or_else(|| chain.take(length.into()).find(|&proof| of(proof) == wanted))
    }

    /// Undoes the last [`ByJudgment::push`], which was of a new judgment.
    pub fn pop(&mut self, judgment: &Judgment, proof: Proof) {
        let before = self.before.pop().expect("there was one");
        match newest_node(judgment).map(|node| &mut self.chains[node]) {
            Some(chain) if chain.0 == proof && chain.1 > 0 => *chain = (before, chain.1 - 1),
            _ => _ = self.others.remove(judgment),
        }
    }

    pub fn shrink(&mut self) {
        self.before.shrink_to_fit();
        self.others.shrink_to_fit();
    }

    /// Derivations must be added in the order of their numbers.
    pub fn push(&mut self, judgment: Judgment, proof: Proof) {
        let chain = newest_node(&judgment).map(|node| {
            self.chains.resize(self.chains.len().max(node + 1), (proof, 0));
            &mut self.chains[node]
        });
        self.before.push(chain.as_ref().map_or(proof, |chain| chain.0));
        match chain {
            Some(chain) if chain.1 < CHAIN => *chain = (proof, chain.1 + 1),
            _ => _ = self.others.insert(judgment, proof),
        }
    }
}
