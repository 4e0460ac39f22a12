//! Side conditions whose arguments have wildcards, and the cases that they split a branch into.

use alloc::vec::Vec;

use super::FACT;
use super::branch::{Branch, Goes, Need, Setting, Test, require};
use super::caution::{Decision, decide};
use crate::term::{Form, Sort, Term, Terms};
use crate::{Bindings, Clause, Pattern, Rule};

fn clauses(terms: &Terms, Test { condition, .. }: &Test) -> &'static [Clause] {
    terms.core.expect("a system with functions").functions[condition.function].clauses
}

/// Whether a call with a closed first argument is likely to unfold only so far.
fn descends(Clause { rule, .. }: &Clause) -> bool {
    !matches!(rule.premises[0].parts(), [Pattern::Meta(..), ..])
        || rule.conditions.iter().all(|it| !it.0.is_call())
}

/// The wildcard of a sum whose other summand and result are numbers, and all that it could be.
fn summand(terms: &mut Terms, [operator, a, b, sum, ..]: [Term; 6]) -> Goes<Option<[Term; 2]>> {
    let (open, other) = if a.is_number() { (b, a) } else { (a, b) };
    let minus = terms.operator(b"-").filter(|_| operator.built_in_name() == Some("+"));
    let Some(minus) = minus.filter(|_| terms.is_wild(open)) else { return Ok(None) };
    Ok(terms.apply(minus, sum, other)?.map(|only| [open, only]))
}

impl Branch {
    pub fn add_conditions(
        &mut self,
        terms: &mut Terms,
        rule: &Rule,
        metas: &Bindings,
        is_own: bool,
    ) {
        for &(condition, parts) in rule.conditions {
            let args = metas.instantiate_all(terms, parts);
            let test = Test {
                condition,
                args,
                is_own,
                is_sketched: false,
                is_unfolded: false,
                is_stuck: false,
            };
            self.needs.push(Need::Holds(test));
        }
    }

    /// Acts on a condition. It is given back if too little is known.
    pub fn test(&mut self, setting: &mut Setting, mut test: Test) -> Goes<Option<Need>> {
        let (terms, old) = (&mut *setting.terms, test.args);
        test.args.iter_mut().try_for_each(|arg| self.resolve(terms, *arg).map(|it| *arg = it))?;
        if core::mem::replace(&mut test.is_stuck, true) && test.args == old {
            return Ok(Some(Need::Holds(test)));
        }
        match decide(terms, test.condition, test.args)? {
            Decision::Holds => return Ok(None),
            Decision::Fails => require(false)?,
            Decision::Gives(result) => {
                let (unnumbered, known) = (terms.unnumbered_wild(), self.values.len());
                let result = terms.replace_open(result, 0, &mut |terms, part, _| {
                    Ok((part == unnumbered).then(|| self.fresh(terms)))
                })?;
                // With gaps in its result, the call stays for its clauses to fill them.
                let has_gaps = self.values.len() > known;
                if !has_gaps || !core::mem::replace(&mut test.is_sketched, true) {
                    self.needs.extend(has_gaps.then_some(Need::Holds(test)));
                    return self
                        .unify(terms, test.args[test.condition.inputs()], result)
                        .map(|()| None);
                }
            }
            Decision::Undecided if test.condition.is_call() && !test.is_unfolded => {
                let clauses = self.clauses_that_fit(terms, &test)?;
                require(!clauses.is_empty())?;
                if let [only] = clauses[..] {
                    return self.unfold(terms, test, only).map(|()| None);
                }
            }
            Decision::Undecided if test.condition.primitive.keyword == "computes" => {
                if let Some([open, only]) = summand(terms, test.args)? {
                    // The sum is then tested as any other.
                    self.needs.push(Need::Holds(test));
                    return self.unify(terms, open, only).map(|()| None);
                }
            }
            Decision::Undecided => {}
        }
        Ok(Some(Need::Holds(test)))
    }

    fn clauses_that_fit(&self, terms: &mut Terms, call: &Test) -> Goes<Vec<&'static Clause>> {
        let mut fitting = Vec::new();
        self.split(terms, clauses(terms, call), |branch, terms, clause| {
            branch.unfold(terms, *call, clause).map(|()| fitting.push(clause))
        })?;
        Ok(fitting)
    }

    /// Takes the call to come to this clause, whether or not an earlier one fits.
    fn unfold(&mut self, terms: &mut Terms, call: Test, Clause { rule, .. }: &Clause) -> Goes {
        let mut metas = Bindings::EMPTY;
        self.renew(terms, rule, &mut metas, u32::MAX)?;
        for (pattern, arg) in
            rule.premises[0].parts().iter().chain([&rule.conclusion]).zip(call.args)
        {
            let own = metas.instantiate(terms, pattern);
            self.unify(terms, own, arg)?;
        }
        self.add_conditions(terms, rule, &metas, false);
        self.needs.extend(call.is_own.then_some(Need::Holds(Test { is_unfolded: true, ..call })));
        Ok(())
    }

    /// The cases of the first binder without a name, or `pick` from a list of known length.
    pub fn by_name_or_member(&self, terms: &mut Terms) -> Goes<Option<Vec<Branch>>> {
        for (at, need) in self.needs.iter().enumerate() {
            match *need {
                Need::Name(wild, space) => return self.by_name(terms, wild, space).map(Some),
                Need::Holds(Test { condition, args: [list, member, ..], .. })
                    if condition.primitive.keyword == "pick" && terms.has_end(list) =>
                {
                    let members = Vec::from_iter(terms.members(list));
                    let branches = self.split(terms, members, |branch, terms, own| {
                        branch.needs.remove(at);
                        branch.unify(terms, member, own)
                    });
                    return branches.map(Some);
                }
                _ => {}
            }
        }
        Ok(None)
    }

    /// The cases of the first call that goes down a closed first argument.
    pub fn by_clause(&self, setting: &mut Setting) -> Goes<Option<Vec<Branch>>> {
        let terms = &mut *setting.terms;
        for (at, need) in self.needs.iter().enumerate() {
            if let Need::Holds(call @ Test { is_unfolded: false, .. }) = need
                && call.condition.is_call()
                && !terms.is_open(call.args[0])
                && self.clauses_that_fit(terms, call)?.into_iter().all(descends)
            {
                let branches = self.split(terms, clauses(terms, call), |branch, terms, clause| {
                    branch.needs.remove(at);
                    branch.unfold(terms, *call, clause)
                });
                return branches.map(Some);
            }
        }
        Ok(None)
    }

    /// The cases of the first wildcard that something waits for, or else that the conclusion has,
    /// and that only constants can be.
    pub fn by_constant(&self, setting: &mut Setting, question: Term) -> Goes<Option<Vec<Branch>>> {
        let (system, terms) = (setting.system, &mut *setting.terms);
        let forms = |sort: &'static Sort| system.syntax.iter().filter(move |it| it.sort == sort);
        let mut pending = Vec::from_iter(setting.table.is_final().then_some((question, &FACT)));
        for need in self.needs.iter().rev() {
            match need {
                Need::Holds(Test { condition, args, .. }) => {
                    pending.extend(
                        args.iter().copied().zip(condition.form.args.iter().copied()).rev(),
                    );
                }
                Need::Absent(fact, values) => {
                    let metas = values.iter().zip(setting.rule.metavariables).enumerate().rev();
                    let own = metas.filter(|it| fact.metavariables() >> it.0 & 1 == 1);
                    pending.extend(own.map(|(_, (&value, meta))| (value, meta.1)));
                }
                _ => {}
            }
        }
        while let Some((term, sort)) = pending.pop() {
            let term = self.head(terms, term);
            let Some(node) = terms.node(term).filter(|_| terms.is_open(term)) else { continue };
            terms.spend(1 + system.syntax.len() as u64 / 64)?;
            if !terms.is_wild(term) {
                pending.extend(node.args.into_iter().zip(node.form.args.iter().copied()).rev());
            } else if !(sort.has_numbers || sort.has_variables)
                && forms(sort).next().is_some()
                && forms(sort).all(|form| form.args.is_empty())
            {
                let take = |branch: &mut Branch, terms: &mut Terms, &form: &&'static Form| {
                    let constant = terms.make(form, &[]);
                    branch.unify(terms, term, constant)
                };
                return self.split(terms, forms(sort), take).map(Some);
            }
        }
        Ok(None)
    }
}
