//! Follows a branch through its splits. The cases of each split leave out no use of the rule.

use crate::goals::{Branch, Claim, Goal};
use crate::system::{Clause, FormId, Pattern, SortId, Space};
use crate::terms::{Node, Term, Terms};
use crate::{Result, bail, ensure, tables::Table, text::try_map, wildcards::Values};

/// The question and the conclusion, which are alike, and the answers that must cover them.
type Aim<'t> = ([Term; 2], &'t [Term]);
/// The goals that each case adds.
type Cases<'a> = Vec<Vec<Goal<'a>>>;

fn alike<'a>(term: Term, choices: impl IntoIterator<Item = Term>) -> Cases<'a> {
    choices.into_iter().map(|it| vec![(Claim::Alike, vec![term, it])]).collect()
}

impl<'a> Terms<'a> {
    pub fn follow(&mut self, mut branch: Branch<'a>, table: &Table, aim: Aim) -> Result<()> {
        self.settle(&mut branch, table.facts)?;
        if branch.is_ended {
            return Ok(());
        }
        let sides = try_map(&aim.0, |it| self.resolve(*it, &branch.values, &mut Values::new()))?;
        for side in try_map(&sides, |it| self.generalise(*it, false))? {
            for answer in aim.1 {
                if self.covers(*answer, side, &mut Values::new())? {
                    return Ok(());
                }
            }
        }
        let split = |this: &mut Self, branch: Branch<'a>, cases: Cases<'a>| {
            cases.into_iter().try_for_each(|goals| {
                this.spend(branch.goals.len() + branch.values.len() + branch.names.len())?;
                let mut branch = branch.clone();
                branch.goals.extend(goals);
                this.first_of([branch], |this, it| this.follow(it, table, aim))
            })
        };
        if let Some(cases) = self.on_pick(&mut branch)? {
            return split(self, branch, cases);
        }
        let unnamed = self.unnamed(&branch);
        if !unnamed.is_empty() {
            // Which binder gets `#1` decides which questions are asked, so any may go first.
            return self.first_of(unnamed, |this, (binder, space)| {
                let mut branch = branch.clone();
                let mut names = Vec::from_iter(branch.names.iter().copied());
                names.retain(|it| this.space(*it) == Some(space));
                split(this, branch.clone(), alike(binder, names))?;
                let new = this.new_name(space, &mut branch)?;
                split(this, branch, alike(binder, [new]))
            });
        }
        let cases = if let Some(cases) = self.on_answers(&mut branch, table, true)? {
            cases
        } else if let Some(cases) = self.on_clauses(&mut branch)? {
            cases
        } else if let Some(cases) = self.on_constants(&branch, &sides)? {
            cases
        } else if let Some(cases) = self.on_answers(&mut branch, table, false)? {
            cases
        } else {
            let shown = self.generalise(sides[0], false).map(|it| self.show(it))?;
            let is_left = |(claim, terms): &Goal| {
                matches!(claim, Claim::Denied) && !terms[1..].iter().any(|it| self.is_open(*it))
            };
            let is_sure = table.facts.is_empty() || !branch.goals.iter().any(is_left);
            ensure!(
                is_sure,
                Unchecked,
                "a premise might rule out {shown}, with a `?` in a binder, a set or a map"
            );
            bail!(Invalid, "it could conclude {shown}, which is not listed")
        };
        split(self, branch, cases)
    }

    fn on_pick(&mut self, branch: &mut Branch) -> Result<Option<Cases<'a>>> {
        for (place, (claim, terms)) in branch.goals.iter().enumerate() {
            if let Claim::Holds { it, .. } = claim
                && (it.name == "pick" && !it.is_call)
                && let Some(members) = self.decide(it, &terms[..1])?
            {
                return Ok(Some(alike(branch.goals.remove(place).1[1], members)));
            }
        }
        Ok(None)
    }

    /// The wildcards that stand for binders, each with its name space.
    fn unnamed(&self, branch: &Branch) -> Vec<(Term, Space)> {
        let mut all = Vec::new();
        for (claim, terms) in &branch.goals {
            let Claim::Named(bindings) = claim else { continue };
            for ((_, old), new) in bindings.iter().zip(&terms[2..]) {
                if self.is_wildcard(*new) && all.iter().all(|(it, _)| it != new) {
                    all.extend(self.space(*old).map(|space| (*new, space)));
                }
            }
        }
        all
    }

    /// Adds to the branch the first of `#1`, `#2` and so on that it lacks.
    fn new_name(&mut self, space: Space, branch: &mut Branch) -> Result<Term> {
        let mut n = 0;
        loop {
            n += 1;
            let name = self.add(Node::Variable(space, format!("#{n}")))?;
            if branch.names.insert(name) {
                return self.spend(n).map(|()| name);
            }
        }
    }

    /// Asks about a premise: for the first time and `exactly`, or any entry that covers it.
    fn on_answers(
        &mut self,
        branch: &mut Branch,
        table: &Table,
        exactly: bool,
    ) -> Result<Option<Cases<'a>>> {
        for (claim, terms) in &mut branch.goals {
            let Claim::Premise(asked) = claim else { continue };
            let key = self.key_of(terms[0])?;
            let exact = table.places.get(&key).filter(|_| asked.is_empty());
            for place in
                if exactly { exact.map_or(0..0, |it| *it..*it + 1) } else { 0..table.entries.len() }
            {
                let (question, answers) = &table.entries[place];
                if !asked.contains(&place) && self.covers(*question, key, &mut Values::new())? {
                    asked.push(place);
                    let answers = try_map(answers, |it| self.generalise(*it, true))?;
                    try_map(&answers, |it| self.free(*it).map(|it| branch.names.extend(&*it)))?;
                    return Ok(Some(alike(terms[0], answers)));
                }
            }
        }
        Ok(None)
    }

    fn on_clauses(&mut self, branch: &mut Branch) -> Result<Option<Cases<'a>>> {
        let could_go_on = |it: &Clause| {
            matches!(it.inputs[..], [Pattern::Metavariable(..), ..] | [])
                && it.guards.iter().chain(&it.wheres).any(|it| it.is_call)
        };
        for (claim, terms) in &mut branch.goals {
            if let Claim::Holds { it, is_unfolded: is_unfolded @ false, .. } = claim
                && (it.is_call && !self.is_open(terms[0]))
                && let clauses = self.clauses(it.name, terms)?
                && !clauses.iter().any(|(it, _)| could_go_on(it))
            {
                *is_unfolded = true;
                return Ok(Some(clauses.into_iter().map(|(_, goals)| goals).collect()));
            }
        }
        Ok(None)
    }

    /// Splits on a wildcard that is waited for, or else on one of the conclusion. Its sort is that
    /// of any place where it stands.
    fn on_constants(&mut self, branch: &Branch, sides: &[Term]) -> Result<Option<Cases<'a>>> {
        let (mut awaited, mut places) = (Vec::new(), Vec::<(Term, SortId)>::new());
        for (claim, terms) in branch.goals.iter().chain([&(Claim::Alike, sides.to_vec())]) {
            let parts = try_map(terms, |it| self.open_parts(*it))?;
            for (part, form) in
                parts.concat().into_iter().filter_map(|it| Some((it, self.form(it)?)))
            {
                places.extend(self.arguments(part).iter().copied().zip(form.arguments.clone()));
            }
            if let Claim::Holds { it, .. } = claim {
                places.extend(terms.iter().copied().zip(it.sorts.clone()));
                awaited.extend(parts[..it.inputs.len()].concat());
            } else if let Claim::Denied = claim {
                awaited.extend(parts[1..].concat());
            }
        }
        awaited.extend(self.open_parts(sides[1])?);
        awaited.retain(|it| self.is_wildcard(*it));
        for part in awaited {
            self.spend(1 + places.len() / 16)?;
            let mut own = places.iter().filter(|it| it.0 == part);
            if let Some(all) = own.find_map(|it| self.constants(it.1)) {
                return Ok(Some(alike(
                    part,
                    try_map(&all, |id| self.add(Node::Form(*id, Vec::new())))?,
                )));
            }
        }
        Ok(None)
    }

    /// The forms of a sort, if it has constants and nothing else.
    fn constants(&self, id: SortId) -> Option<Vec<FormId>> {
        let (sort, forms) = (&self.system.sorts[id], &self.system.forms);
        let all = Vec::from_iter((0..forms.len()).filter(|it| forms[*it].sort == id));
        let has_others = sort.space.is_some() || sort.has("numbers") || sort.has("indices");
        let fits = !has_others && !all.is_empty() && all.iter().all(|it| forms[*it].is_constant());
        fits.then_some(all)
    }
}
