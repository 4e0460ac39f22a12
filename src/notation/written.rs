//! Rules as their author wrote them, for a system that was compiled to the core.

use std::ptr;
use std::sync::{Mutex, PoisonError};

use foldhash::HashMap;

use crate::kernel::{Rule, System};

pub struct Written {
    /// The text that the kernel loaded.
    pub core: &'static str,
    /// By name and by the keyword of the judgment that it concludes.
    pub rules: HashMap<(String, String), WrittenRule>,
    /// The clauses of each function, in order.
    pub clauses: Vec<String>,
    pub statements: Vec<&'static str>,
    pub place: Place,
}

/// Finds a word of the core, or a part of a statement, in the file. What is inherited is not there.
pub type Place = Box<dyn Fn(&'static str) -> Option<&'static str> + Send + Sync>;

#[derive(Default)]
pub struct WrittenRule {
    /// Its statement in the file.
    pub source: &'static str,
    /// `None` if it was written with keywords.
    pub figure: Option<Lines>,
    /// What each metavariable of the core stands for, by its name there.
    pub labels: HashMap<String, String>,
    /// Where the statement has each of those that its author wrote.
    pub spellings: HashMap<String, Vec<&'static str>>,
    /// The binders whose names may be free in the conclusion.
    pub escaping: Vec<String>,
    /// One for each of the last side conditions of the core.
    pub origins: Vec<Origin>,
}

#[derive(Clone)]
pub struct Lines {
    /// One for each premise of the core.
    pub premises: Vec<String>,
    /// The same, as parts of the statement.
    pub places: Vec<&'static str>,
    pub conclusion: String,
    pub conditions: Vec<String>,
}

/// What a side condition of the core is there for.
#[derive(Clone)]
pub struct Origin {
    pub purpose: Purpose,
    /// The part of the rule that it comes from.
    pub text: String,
    /// The metavariables of the core that say what that part stands for.
    pub about: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The author's own side condition.
    Test,
    /// A call, a substitution or another term that is computed.
    Value,
    /// A metavariable of a subsort.
    Subsort(&'static str),
    /// A sequence or a context, which a term must fit.
    Shape,
    /// The premise at this position is needed once for each member of a sequence.
    Premises(usize),
    /// A bound name must be new.
    Convention,
}

static KNOWN: Mutex<Vec<(&System, &Written)>> = Mutex::new(Vec::new());

impl Written {
    pub fn keep(self, system: &'static System) {
        KNOWN
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push((system, Box::leak(Box::new(self))));
    }

    pub fn of(system: &System) -> Option<&'static Written> {
        system.core?;
        let known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        known.iter().rfind(|it| ptr::eq(it.0, system)).map(|it| it.1)
    }
}

impl WrittenRule {
    pub fn of(system: &System, rule: &Rule) -> Option<&'static WrittenRule> {
        Written::of(system)?.rules.get(&(rule.name.to_owned(), rule.concludes().keyword.to_owned()))
    }

    /// For a position among the rule's conditions. `None` if the author wrote it with keywords.
    pub fn origin(&self, rule: &Rule, condition: usize) -> Option<&Origin> {
        self.origins.get((condition + self.origins.len()).checked_sub(rule.conditions.len())?)
    }
}

/// What the kernel has loaded.
pub fn core_text(system: &System) -> &'static str {
    Written::of(system).map_or(system.text, |it| it.core)
}
