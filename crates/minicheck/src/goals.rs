//! What is known of one use of a rule, as goals, and all that follows from those without a choice.
//! Each goal is true of that use, so to drop one is always safe.

use std::collections::BTreeSet;

use crate::binders::Binding;
use crate::matching::Bindings;
use crate::system::{Clause, Condition, NOT, Pattern, Rule};
use crate::terms::{Node, Term, Terms};
use crate::wildcards::{MAX_WILDCARD, Values};
use crate::{Result, text::try_map};

/// A claim about some terms.
pub type Goal<'a> = (Claim<'a>, Vec<Term>);

#[derive(Clone)]
pub enum Claim<'a> {
    /// The two terms are alike.
    Alike,
    /// The same, for a form with a law. Only what no spelling changes has been unified.
    Waiting,
    /// The term is a number, a variable or a collection.
    Kind(&'a str),
    /// The first term is the second, once these bindings of that have the other terms as names.
    Named(Vec<Binding>),
    /// The terms are its inputs, and then its output if it has one.
    Holds { it: &'a Condition<'a>, is_run: bool, is_unfolded: bool },
    /// The term has a lower derivation. These entries have been asked about it.
    Premise(Vec<usize>),
    /// No instance of the first term has a derivation. The others are its metavariables.
    Denied,
    /// For each member of the term, there is this element and its premise.
    Repeated(&'a Pattern<'a>, &'a Pattern<'a>, Bindings),
}

#[derive(Clone, Default)]
pub struct Branch<'a> {
    pub goals: Vec<Goal<'a>>,
    pub values: Values,
    /// Each name that can be free in it.
    pub names: BTreeSet<Term>,
    /// Whether no use of the rule fits it.
    pub is_ended: bool,
}

impl<'a> Terms<'a> {
    /// The term for a pattern, with a new wildcard for each new metavariable.
    fn open(
        &mut self,
        it: &'a Pattern,
        known: &mut Bindings,
        to: &mut Vec<Goal<'a>>,
    ) -> Result<Term> {
        match it {
            Pattern::Metavariable(kind, n) => {
                let term = *known.entry(*n).or_insert(self.unknown()?);
                to.extend((*kind != "any").then(|| (Claim::Kind(kind), vec![term])));
                Ok(term)
            }
            Pattern::Leaf(node) => self.add(node.clone()),
            Pattern::Form(id, parts) => {
                let parts = try_map(parts, |it| self.open(it, known, to))?;
                self.add(Node::Form(*id, parts))
            }
        }
    }

    /// The goals of a use of a rule that concludes `question`, and its conclusion.
    pub fn start(&mut self, rule: &'a Rule, question: Term) -> Result<(Vec<Goal<'a>>, Term)> {
        let (mut goals, mut known) = (Vec::new(), Bindings::new());
        let conclusion = self.open(&rule.conclusion, &mut known, &mut goals)?;
        goals.push((Claim::Alike, vec![conclusion, question]));
        try_map(&rule.conditions, |it| self.require(it, &mut known, &mut goals))?;
        try_map(&rule.singles(), |it| self.open(it, &mut known, &mut Vec::new()))?;
        let mut shared = known.clone();
        for premise in &rule.premises {
            let Some((_, element, list)) = &premise.sequence else {
                self.assume(&premise.pattern, &mut known, &mut goals)?;
                continue;
            };
            let list = self.open(list, &mut known, &mut goals)?;
            self.open(&premise.pattern, &mut known, &mut Vec::new())?;
            let (mut others, own) = (known.clone(), element.metavariables());
            others.retain(|n, _| !own.contains(n));
            goals.push((Claim::Repeated(element, &premise.pattern, others), vec![list]));
        }
        if let [element, collection, premise] = &rule.each[..] {
            let collection = self.open(collection, &mut shared, &mut goals)?;
            goals.push((Claim::Repeated(element, premise, shared), vec![collection]));
        }
        Ok((goals, conclusion))
    }

    fn assume(
        &mut self,
        it: &'a Pattern,
        known: &mut Bindings,
        to: &mut Vec<Goal<'a>>,
    ) -> Result<()> {
        let term = self.open(it, known, to)?;
        to.push(if let Pattern::Form(NOT, _) = it {
            let values = it.metavariables().into_iter().map(|n| known[&n]);
            (Claim::Denied, self.arguments(term).iter().copied().chain(values).collect())
        } else {
            (Claim::Premise(Vec::new()), vec![term])
        });
        Ok(())
    }

    fn require(
        &mut self,
        it: &'a Condition,
        known: &mut Bindings,
        to: &mut Vec<Goal<'a>>,
    ) -> Result<()> {
        let terms = it.inputs.iter().chain(&it.output).map(|it| self.open(it, known, to));
        let terms = terms.collect::<Result<_>>()?;
        to.push((Claim::Holds { it, is_run: false, is_unfolded: false }, terms));
        Ok(())
    }

    /// Each clause that a call can have gone to, with the goals that would follow.
    pub fn clauses(
        &mut self,
        name: &str,
        terms: &[Term],
    ) -> Result<Vec<(&'a Clause<'a>, Vec<Goal<'a>>)>> {
        let mut fitting = Vec::new();
        for clause in &self.system.functions[name] {
            let (mut goals, mut known) = (Vec::new(), Bindings::new());
            for (pattern, term) in clause.inputs.iter().chain([&clause.result]).zip(terms) {
                let own = self.open(pattern, &mut known, &mut goals)?;
                goals.push((Claim::Alike, vec![own, *term]));
            }
            let mut trial = Branch { goals: goals.clone(), ..Branch::default() };
            self.settle(&mut trial, &[])?;
            if !trial.is_ended {
                try_map(&clause.guards, |it| self.require(it, &mut known, &mut goals))?;
                try_map(&clause.wheres, |it| self.require(it, &mut known, &mut goals))?;
                fitting.push((clause, goals));
            }
        }
        Ok(fitting)
    }

    /// Does all that leaves no choice, where the `facts` are true. The goals end up resolved.
    pub fn settle(&mut self, branch: &mut Branch<'a>, facts: &[Term]) -> Result<()> {
        let mut goes_on = true;
        while std::mem::take(&mut goes_on) {
            for (claim, terms) in std::mem::take(&mut branch.goals) {
                self.spend(1)?;
                let terms =
                    try_map(&terms, |it| self.resolve(*it, &branch.values, &mut Values::new()))?;
                if self.advance(&claim, &terms, branch, facts)? {
                    goes_on = true;
                } else {
                    branch.goals.push((claim, terms));
                }
                if branch.is_ended {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Adds to the branch what follows from a goal, and returns whether that replaces the goal.
    fn advance(
        &mut self,
        claim: &Claim<'a>,
        terms: &[Term],
        branch: &mut Branch<'a>,
        facts: &[Term],
    ) -> Result<bool> {
        match (claim, terms) {
            (Claim::Alike, &[a, b]) => self.unify(a, b, branch)?,
            (Claim::Waiting, &[a, b]) if !self.is_open(a) || !self.is_open(b) => {
                return self.take_apart(a, b, branch);
            }
            (Claim::Kind(kind), &[it]) if !self.is_wildcard(it) => {
                branch.is_ended = !self.is_of_kind(it, kind)
            }
            (Claim::Named(bindings), &[open, whole, ref names @ ..])
                if !names.iter().any(|it| self.is_wildcard(*it)) =>
            {
                let wanted = Vec::from_iter(bindings.iter().map(|it| it.0).zip(names.to_vec()));
                let fits = bindings
                    .iter()
                    .zip(names)
                    .all(|(old, new)| self.space(old.1) == self.space(*new));
                let renamed = if fits { self.rebind(whole, &wanted)? } else { whole };
                branch.is_ended = !fits || !self.alike(whole, renamed)?;
                let pairs = self.arguments(open).iter().zip(self.arguments(renamed));
                branch.goals.extend(pairs.map(|(a, b)| (Claim::Alike, vec![*a, *b])));
            }
            (&Claim::Holds { it, is_run, is_unfolded }, _) => {
                return self.run(it, terms, (is_run, is_unfolded), branch);
            }
            (Claim::Denied, &[denied, ref values @ ..])
                if !values.iter().any(|it| self.is_open(*it)) =>
            {
                let are_denied = try_map(facts, |it| self.covers(denied, *it, &mut Values::new()))?;
                branch.is_ended = are_denied.contains(&true);
                return Ok(!self.open_parts(denied)?.iter().any(|it| self.is_blurred(*it)));
            }
            (Claim::Repeated(element, premise, known), &[all]) if !self.is_wildcard(all) => {
                let (members, rest) = match (self.elements(all), self.arguments(all)) {
                    (Some(elements), _) => (elements.to_vec(), None),
                    (_, &[first, rest]) if self.key(all) == "cons" => (vec![first], Some(rest)),
                    _ => (Vec::new(), None),
                };
                for member in members {
                    let mut known = known.clone();
                    let element = self.open(element, &mut known, &mut branch.goals)?;
                    branch.goals.push((Claim::Alike, vec![element, member]));
                    self.assume(premise, &mut known, &mut branch.goals)?;
                }
                branch.goals.extend(rest.map(|it| (claim.clone(), vec![it])));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Decides a condition, or else takes the only clause that fits a call.
    fn run(
        &mut self,
        it: &'a Condition,
        terms: &[Term],
        (is_run, is_unfolded): (bool, bool),
        branch: &mut Branch<'a>,
    ) -> Result<bool> {
        let ((inputs, output), first_new) =
            (terms.split_at(it.inputs.len()), MAX_WILDCARD + self.count());
        let results = if is_run { None } else { self.decide(it, inputs)? };
        match results.as_deref() {
            Some([]) => branch.is_ended = true,
            Some(&[result]) => {
                branch.goals.extend(output.iter().map(|it| (Claim::Alike, vec![*it, result])));
                let parts = self.open_parts(result)?;
                let is_new =
                    |it: &Term| matches!(self.node(*it), Node::Wildcard(n) if *n >= first_new);
                if parts.iter().any(is_new) && !is_unfolded {
                    branch
                        .goals
                        .push((Claim::Holds { it, is_run: true, is_unfolded }, terms.to_vec()));
                }
            }
            None if it.is_call && !is_unfolded => {
                let mut clauses = self.clauses(it.name, terms)?;
                if clauses.len() > 1 {
                    return Ok(false);
                }
                branch.is_ended = clauses.is_empty();
                branch.goals.push((Claim::Holds { it, is_run, is_unfolded: true }, terms.to_vec()));
                branch.goals.extend(clauses.pop().into_iter().flat_map(|it| it.1));
            }
            None if !it.is_call && it.name == "computes" => {
                let Some((unknown, value)) = self.summand(terms)? else { return Ok(false) };
                self.unify(unknown, value, branch)?;
                // It is still to be tested, since `-` stops at 0 for a `nat`.
                branch.goals.push((Claim::Holds { it, is_run, is_unfolded }, terms.to_vec()));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The wildcard in a sum that otherwise has numbers, and the only value that it can have.
    fn summand(&mut self, terms: &[Term]) -> Result<Option<(Term, Term)>> {
        let &[operator, m, n, sum] = terms else { return Ok(None) };
        let (unknown, other) = if self.is_wildcard(m) { (m, n) } else { (n, m) };
        if *self.node(operator) != Node::Operator("+".into()) || !self.is_wildcard(unknown) {
            return Ok(None);
        }
        let minus = self.add(Node::Operator("-".into()))?;
        Ok(self.apply(minus, sum, other)?.map(|value| (unknown, value)))
    }
}
