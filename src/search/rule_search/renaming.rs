//! Bound names in the search: equations up to renaming, and names that a rule needs to be new.

use foldhash::HashSet;

use super::attempt::{Constraint, RuleAttempt};
use super::engine::Search;
use super::unifier::{Fits, Miss, Unifier, require};
use super::unknowns::{VARIABLE, as_unknown};
use crate::format::is_constant;
use crate::kernel::library::{Primitive, primitive};
use crate::kernel::{Condition, Pattern, Rule, Test};
use crate::term::{Form, JUDGMENT, Law, Node, Notation, Role, Shape, Sort, Term};

const RENAMING: &str = "a bound name could not be changed, since its scope was not known yet";
const NEW_NAME: &str = "a new name was chosen, and no other was tried";

static EQUAL: Primitive = primitive("alike", &[], "", Test::Predicate(|_, a| Ok(a[0] == a[1])));
/// An equation that must wait, since the order or the names on its two sides may differ.
pub static ALIKE: Condition = Condition {
    form: Form {
        notation: Notation::parse(0, "{1} = {2}").unwrap(),
        ..Form::new("alike", &[&JUDGMENT; 2], &JUDGMENT)
    },
    primitive: &EQUAL,
    builds: &[],
    function: 0,
};

/// The metavariables of a pattern that stand for binders, as bits.
pub fn binders(pattern: &Pattern) -> u32 {
    let own = match pattern {
        Pattern::Form(Form { law: Some(Law::Binds(scopes)), .. }, _) => pattern
            .unpacked()
            .into_iter()
            .zip(*scopes)
            .filter(|it| *it.1 != 0)
            .fold(0, |all, it| all | it.0.metavariables()),
        _ => 0,
    };
    pattern.parts().iter().fold(own, |all, part| all | binders(part))
}

impl Unifier<'_> {
    /// The names that each argument binds. `None` if one of them is unknown.
    fn bound_names(&mut self, term: Term) -> Fits<Option<Vec<(usize, Term)>>> {
        let Some(opened) = self.terms.open(term)? else { return Ok(None) };
        let is_unknown = |part: &crate::term::Part| {
            matches!(part.role, Role::Frame(_)) && as_unknown(self.terms, part.term).is_some()
        };
        Ok((!opened.parts.iter().any(is_unknown))
            .then(|| opened.with(Role::Binder).map(|it| (it.arg, it.term)).collect()))
    }

    /// Two terms of a form that has a law, written so that they are equal only if their parts are.
    /// `None` if too little is known for that.
    pub(super) fn aligned(&mut self, a: Term, b: Term) -> Fits<Option<[Term; 2]>> {
        let (a, b) = (self.resolve(a)?, self.resolve(b)?);
        let [left, right] = [a, b].map(|it| self.terms.node(it).expect("a form"));
        if !self.is_open(a) && !self.is_open(b) {
            return require(self.terms.alike(a, b)?).map(|()| Some([a, a]));
        }
        let Some(Law::Binds(scopes)) = left.form.law else {
            let is_free =
                [left, right].iter().any(|it| as_unknown(self.terms, it.args[0]).is_some());
            return Ok(is_free.then_some([a, b]));
        };
        if self.bound_names(a)?.zip(self.bound_names(b)?).is_none_or(|(one, other)| one == other) {
            return Ok(Some([a, b]));
        }
        for (model, other) in [(left, b), (right, a)] {
            let opened = self.terms.open(other)?.expect("a binder");
            let scope = scopes.iter().fold(0, |all, it| all | it);
            if !opened.with(Role::Body).any(|it| scope >> it.arg & 1 == 1 && self.is_open(it.term))
            {
                let args = self.terms.unpack(model.form, &model.args).into_iter().zip(scopes);
                let wanted = Vec::from_iter(args.map(|(arg, &scope)| (scope != 0).then_some(arg)));
                return Ok(Some([
                    self.terms.make(model.form, &model.args),
                    self.terms.respell(other, &wanted)?,
                ]));
            }
        }
        Ok(None)
    }

    /// A term like `term` whose own binders are not in the set `taken`, which gains them.
    fn with_new_binders(&mut self, term: Term, taken: &mut Term) -> Fits<Term> {
        let new = self.terms.freshen(term, *taken)?;
        if new != term && self.is_open(term) {
            self.missed_renaming = true;
            return Ok(term);
        }
        for binder in self.terms.open(new)?.iter().flat_map(|it| it.with(Role::Binder)) {
            *taken = self.terms.union(*taken, binder.term)?;
        }
        Ok(new)
    }

    /// The same for each binder that `pattern` has a metavariable for, or without one for all.
    pub(super) fn apart(
        &mut self,
        pattern: Option<&Pattern>,
        term: Term,
        mut taken: Term,
    ) -> Fits<Term> {
        let is_its = |node: &Node| {
            pattern.map_or(node.form.shape != Shape::Set, |it| it.has_form(node.form))
        };
        if self.terms.node(term).filter(is_its).is_none() || as_unknown(self.terms, term).is_some()
        {
            return Ok(term);
        }
        let term = self.with_new_binders(term, &mut taken)?;
        let Node { form, mut args } = self.terms.node(term).expect("a form");
        self.deeper(|this| {
            for (at, arg) in args.iter_mut().enumerate().take(form.args.len()) {
                *arg = this.apart(pattern.map(|it| &it.parts()[at]), *arg, taken)?;
            }
            Ok(this.terms.make(form, &args))
        })
    }

    /// Whether it demands that some binders be new.
    pub(super) fn is_of_convention(&self, condition: &Condition) -> bool {
        condition.form.keyword == "avoids"
            || condition.is_call() && self.function(condition).form.keyword.starts_with("clear.")
    }

    /// For a rule that needs new binders: the metavariables whose names they must avoid, and whether
    /// some are binders that its judgments do not show.
    pub(super) fn convention(&self, rule: &Rule) -> Option<(u32, bool)> {
        let demands = rule
            .conditions
            .iter()
            .filter(|it| self.terms.has_laws() && self.is_of_convention(it.0));
        demands.clone().next()?;
        let shown =
            rule.premises.iter().fold(binders(&rule.conclusion), |all, it| all | binders(it));
        let avoided = demands.clone().flat_map(|it| it.1).chain([&rule.conclusion]);
        let is_hidden =
            demands.clone().any(|it| it.0.is_call() || it.1[0].metavariables() & shown == 0);
        Some((avoided.fold(0, |all, it| all | it.metavariables()), is_hidden))
    }

    /// The arguments of a judgment that `pattern` is about to meet, with new names for the binders
    /// that `rule` needs to be new. `metas` has what is known of the rule's metavariables.
    pub(super) fn by_convention(
        &mut self,
        rule: &Rule,
        pattern: &Pattern,
        mut args: [Term; 6],
        metas: &[Term],
    ) -> Fits<[Term; 6]> {
        let Some((core, (avoided, is_hidden))) = self.system.core.zip(self.convention(rule)) else {
            return Ok(args);
        };
        let mut taken = Term::NONE;
        let given = core
            .given
            .iter()
            .filter_map(|(name, sort)| self.terms.variable(name.as_bytes()).in_space(sort.space));
        let others = metas.iter().enumerate().filter(|it| avoided >> it.0 & 1 == 1).map(|it| *it.1);
        for term in Vec::from_iter(given.chain(args).chain(others)) {
            let free = self.terms.free_variables(term)?;
            taken = self.terms.union(taken, free)?;
        }
        for (arg, part) in args.iter_mut().zip(pattern.parts()) {
            let (visits, depth) = (self.visits, self.depth);
            match self.apart(Some(part).filter(|_| !is_hidden), *arg, taken) {
                Err(Miss::TooLarge) => {
                    (self.missed_renaming, self.visits, self.depth) = (true, visits, depth)
                }
                renamed => *arg = renamed?,
            }
        }
        Ok(args)
    }

    /// A name of this sort that none of these terms has anywhere.
    pub(super) fn new_name(&mut self, sort: &Sort, terms: &[Term]) -> Fits<Term> {
        let (mut pending, mut seen) = (terms.to_vec(), HashSet::default());
        while let Some(term) = pending.pop() {
            if seen.insert(term.in_space(0).unwrap_or(term)) {
                pending.extend(crate::search::unknowns::children(self.terms, term));
            }
        }
        self.terms.spend(seen.len() as u64 / 8)?;
        let stem = self.system.owner_of_space(sort.space).unwrap_or(sort).abbreviation;
        let given = self.system.core.map_or(&[][..], |core| core.given);
        let names =
            [stem.to_owned()].into_iter().chain((1..).map(|number| format!("{stem}{number}")));
        let mut names = names.filter(|name| {
            !is_constant(self.system, name.as_bytes()) && given.iter().all(|it| it.0 != name)
        });
        let name = names.find_map(|name| {
            Some(self.terms.variable(name.as_bytes())).filter(|it| !seen.contains(it))
        });
        name.and_then(|it| it.in_space(sort.space)).ok_or(Miss::TooLarge)
    }

    /// Whether the unknown is in the first argument of the next premise, which is mostly an input.
    fn is_needed_next(&mut self, unknown: Term, attempt: &RuleAttempt, rule: &Rule) -> bool {
        let first = rule
            .premises
            .get(self.memory.orders.next(attempt))
            .and_then(|it| it.parts().split_last()?.1.first());
        let metas = first.map_or(0, Pattern::metavariables);
        let mut values = attempt.metas.0.iter().enumerate().filter(|it| metas >> it.0 & 1 == 1);
        values.any(|it| self.unknowns(*it.1).is_ok_and(|all| all.contains(&unknown)))
    }

    /// Whether some constraint with a known result says what this unknown must be, as `l ∈ ε` does.
    fn is_tested(&mut self, unknown: Term, constraints: &[Constraint]) -> bool {
        constraints.iter().any(|it| {
            let has_unknown =
                |&input: &Term| self.unknowns(input).is_ok_and(|all| all.contains(&unknown));
            it.inputs().iter().any(has_unknown)
                && !self.is_negative(it)
                && !self.is_open(it.args[it.inputs().len()])
        })
    }

    /// Whether it only says what its arguments must not be.
    pub(super) fn is_negative(&self, constraint: &Constraint) -> bool {
        let Some(condition) = constraint.condition else { return false };
        if !condition.is_call() {
            return matches!(condition.form.keyword, "differs" | "not_free" | "avoids");
        }
        let is_constant = |pattern: &Pattern, word: &str| matches!(pattern, Pattern::Form(form, []) if form.keyword == word);
        matches!(self.function(condition).clauses, [first, last] if is_constant(&first.rule.conclusion, "no") && is_constant(&last.rule.conclusion, "yes"))
    }
}

impl Search<'_> {
    /// Names the binders of the conclusion that are still unknown. As late as it can, it also
    /// names what must only be new, as a location that is allocated must. True if it has named any.
    pub(super) fn choose_names(
        &mut self,
        attempt: &mut RuleAttempt,
        rule: &Rule,
        is_at_end: bool,
    ) -> Fits<bool> {
        if std::mem::take(&mut self.unifier.missed_renaming) {
            self.passed_over = Some(RENAMING);
        }
        let bound = if self.unifier.terms.has_laws() { binders(&rule.conclusion) } else { 0 };
        for meta in (0..rule.metavariables.len()).filter(|_| self.unifier.system.core.is_some()) {
            let own = attempt.metas.0[meta];
            let Some((_, kind)) =
                as_unknown(self.unifier.terms, own).filter(|it| it.1.classes == VARIABLE)
            else {
                continue;
            };
            let mut is_alone = |it: &Constraint| {
                let unknowns = Vec::from_iter(
                    it.inputs().iter().flat_map(|&input| self.unifier.unknowns(input)).flatten(),
                );
                self.unifier.is_negative(it)
                    && !unknowns.is_empty()
                    && unknowns.iter().all(|&it| it == own)
            };
            let is_binder = bound >> meta & 1 == 1;
            let is_new = attempt.constraints.iter().any(&mut is_alone)
                && (is_at_end || self.unifier.is_needed_next(own, attempt, rule));
            if is_binder || is_new && !self.unifier.is_tested(own, &attempt.constraints) {
                self.passed_over = if is_binder { self.passed_over } else { Some(NEW_NAME) };
                let others =
                    [&attempt.metas.0[..], self.tables[attempt.table].goal.args()].concat();
                let name =
                    self.unifier.new_name(self.unifier.memory.sorts[kind.sort].0, &others)?;
                self.unifier.unify(own, name)?;
                return attempt.update(&mut self.unifier).map(|()| true);
            }
        }
        Ok(false)
    }
}
