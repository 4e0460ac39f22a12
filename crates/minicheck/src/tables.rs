//! The rules `closed` and `by_table`.

use std::collections::{BTreeSet, HashMap};

use crate::goals::Branch;
use crate::system::{NOT, ONLY, Pattern, Space, TABLE};
use crate::terms::{Node, Term, Terms};
use crate::{Refusal, Result, bail, ensure, text::try_map};

pub struct Table<'t> {
    /// Each generalised question, and its answers as they are written.
    pub entries: Vec<(Term, Vec<Term>)>,
    /// The place of an entry, by the normal form of its question.
    pub places: HashMap<Term, usize>,
    /// The premises of the step.
    pub facts: &'t [Term],
}

impl Terms<'_> {
    pub fn table_step(&mut self, rule: &str, judgment: Term, cited: &[Term]) -> Result<()> {
        match (rule, &*self.visit(judgment)?) {
            ("closed", Node::Form(TABLE, parts)) => self.closed(parts[0], cited),
            ("by_table", Node::Form(NOT | ONLY, parts)) => {
                let entries = match cited {
                    &[it] if let Node::Form(TABLE, table) = self.node(it) => {
                        self.entries(table[0])?
                    }
                    _ => bail!(Invalid, "it needs one premise, which is a table"),
                };
                let wanted = self.key_of(parts[0])?;
                let list = parts.get(1).map_or(Ok(Vec::new()), |it| self.members(*it))?;
                let list = try_map(&list, |it| self.normal(*it))?;
                for (question, answers) in entries {
                    if self.normal(question)? == wanted
                        && try_map(&answers, |it| self.normal(*it))? == list
                    {
                        return Ok(());
                    }
                }
                bail!(Invalid, "no entry has these answers for {}", self.show(parts[0]))
            }
            _ => bail!(Invalid, "the rule cannot conclude {}", self.show(judgment)),
        }
    }

    /// Two questions count as the same if this is.
    pub fn key_of(&mut self, question: Term) -> Result<Term> {
        self.generalise(question, false).and_then(|it| self.normal(it))
    }

    fn entries(&mut self, list: Term) -> Result<Vec<(Term, Vec<Term>)>> {
        try_map(&self.members(list)?, |entry| {
            let (question, answers) = (self.arguments(*entry)[0], self.arguments(*entry)[1]);
            Ok((self.generalise(question, false)?, self.members(answers)?))
        })
    }

    fn closed(&mut self, list: Term, facts: &[Term]) -> Result<()> {
        let fits = facts.iter().all(|it| self.is_fact(*it) && !self.is_open(*it));
        ensure!(fits, Invalid, "a premise is no judgment of the system's own");
        let (system, entries) = (self.system, self.entries(list)?);
        let keys = try_map(&entries, |(question, _)| self.normal(*question))?;
        let places = keys.into_iter().enumerate().rev().map(|(place, it)| (it, place)).collect();
        let table = Table { entries, places, facts };
        let given =
            BTreeSet::from_iter(try_map(&system.given.borrow(), |it| self.add(it.clone()))?);
        let mut outcome = Ok(());
        for (question, answers) in &table.entries {
            let names = &given | &*self.free(*question)?;
            let counted = &given | &*self.normal(*question).and_then(|it| self.free(it))?;
            for &answer in answers {
                let free = self.key_of(answer).and_then(|it| self.free(it))?;
                for &name in free.difference(&counted) {
                    let Node::Variable(Space::Names(_), word) = self.node(name) else { continue };
                    let why = format!("{} has a name that its question lacks", self.show(answer));
                    ensure!(!word.starts_with('#'), Invalid, "{why}");
                    // The rules as data leave out a name that is given and never used.
                    outcome = Err(Refusal::Unchecked(format!("{why}, and that may not be given")));
                }
            }
            for (name, rule) in
                system.rules.iter().flat_map(|(name, all)| all.iter().map(move |it| (name, it)))
            {
                self.spend(1)?;
                if matches!((&rule.conclusion, self.node(*question)), (Pattern::Form(a, _), Node::Form(b, _)) if a != b)
                {
                    continue;
                }
                let asked = self.generalise(*question, true)?;
                let (goals, conclusion) = self.start(rule, asked)?;
                let branch = Branch { goals, names: names.clone(), ..Branch::default() };
                let ends = self.follow(branch, &table, ([asked, conclusion], answers));
                ends.map_err(|it| it.within(format!("the rule `{name}`")))?;
            }
        }
        outcome
    }
}
