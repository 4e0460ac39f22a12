//! Writes lemmas. Each side condition is proved once, after the lemmas that it rests on.

use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use super::names::{Namer, Space};
use super::spelling::{Speller, fill};
use crate::term::{OutOfWork, Sort, Term};

/// What writing one lemma for a side condition takes from the work budget.
pub const LEMMA_COST: u64 = 100;

pub type Proof = Result<String, OutOfWork>;

/// How a side condition is stated and proved. A proof never consults the kernel's verdict: that of
/// a false condition is written all the same, and fails in Isabelle.
pub struct SideCondition {
    pub keyword: &'static str,
    pub statement: &'static str,
    pub prove: fn(&mut Lemmas, Goal) -> Proof,
}

#[derive(Clone, Copy)]
pub struct Goal {
    pub condition: &'static SideCondition,
    pub sorts: &'static [&'static Sort],
    /// Padded with [`Term::NONE`].
    pub args: [Term; 6],
}

impl Goal {
    pub fn new(
        condition: &'static SideCondition,
        sorts: &'static [&'static Sort],
        args: &[Term],
    ) -> Goal {
        let args = std::array::from_fn(|at| *args.get(at).unwrap_or(&Term::NONE));
        Goal { condition, sorts, args }
    }

    fn key(&self) -> Key {
        (self.condition.keyword, self.args)
    }
}

type Key = (&'static str, [Term; 6]);

enum Task {
    Prove(Goal),
    Write(String),
}

pub struct Lemmas {
    pub speller: Speller,
    pub namer: Namer,
    pub out: String,
    names: HashMap<Key, String>,
    proved: HashSet<Key>,
    tasks: Vec<Task>,
    declared: HashSet<(&'static str, Term)>,
}

pub fn lemma(keyword: &str, name: &str, statement: &str, proof: &str) -> String {
    format!("{keyword} {name}: \"{statement}\"\n  {proof}\n")
}

impl Lemmas {
    pub fn new(speller: Speller, namer: Namer, out: String) -> Lemmas {
        let (names, proved, tasks, declared) = Default::default();
        Lemmas { speller, namer, out, names, proved, tasks, declared }
    }

    /// The name of the lemma for a goal, which [`Lemmas::write_needed`] will write.
    pub fn need(&mut self, goal: Goal) -> String {
        self.tasks.push(Task::Prove(goal));
        let fresh = || self.namer.fresh(Space::Facts, &format!("{}_", goal.condition.keyword));
        self.names.entry(goal.key()).or_insert_with(fresh).clone()
    }

    pub fn write_needed(&mut self) -> Result<(), OutOfWork> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Write(text) => self.out += &text,
                Task::Prove(goal) if self.proved.insert(goal.key()) => {
                    self.speller.terms.spend(LEMMA_COST)?;
                    let below_its_needs = self.tasks.len();
                    let proof = (goal.condition.prove)(self, goal)?;
                    let args = self.speller.args(goal.sorts, &goal.args);
                    let statement = fill(goal.condition.statement, &args);
                    let text = lemma("lemma", &self.names[&goal.key()], &statement, &proof);
                    self.tasks.insert(below_its_needs, Task::Write(text));
                }
                Task::Prove(_) => {}
            }
        }
        Ok(())
    }

    /// A proof that unfolds the definitions of `opened`, in the goal and in the facts alike.
    pub fn proof(&self, facts: &[String], opened: &[Term], methods: &str) -> String {
        let clauses = [("using", facts.join(" ")), ("unfolding", self.speller.definitions(opened))];
        let mut proof = String::new();
        for (keyword, names) in clauses.iter().filter(|clause| !clause.1.is_empty()) {
            let _ = write!(proof, "{keyword} {names} ");
        }
        proof + "by " + methods
    }

    /// Gives the simplifier a rule for each definition within `root` that has its sort, innermost
    /// first. `DEF` in `rule` stands for the definition. Nothing is then ever unfolded as a tree.
    pub fn declare_within(&mut self, root: Term, rule: &'static str) {
        let (mut pending, mut found) = (vec![root], Vec::new());
        while let Some(term) = pending.pop() {
            let Some(node) = self.speller.terms.node(term) else { continue };
            if self.declared.insert((rule, term)) {
                found.push(term);
                let args = node.args.into_iter().zip(node.form.args);
                pending.extend(args.filter(|arg| *arg.1 == node.form.sort).map(|arg| arg.0));
            }
        }
        found.sort_unstable();
        for definition in found.into_iter().filter_map(|term| self.speller.definition(term)) {
            let _ = writeln!(self.out, "declare {}", rule.replace("DEF", &definition));
        }
    }
}
