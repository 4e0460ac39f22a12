//! Derives that an element is not in a denotation.
//!
//! The expression is run by equations. It comes to a value, which is then compared with the
//! element; or to a part with no meaning; or to a call of a table, which is followed by each entry.

mod blocked;
#[cfg(test)]
mod tests;
mod typing;

use foldhash::HashMap;
use reblessive::{Stack, Stk};

pub use typing::{eltof, not_subtype, not_typed};

use super::equalities::{Normaliser, Scope};
use super::outcomes::{SHORT_REDUCTION, no_meaning};
use super::trial::fuel_for;
use crate::builtin::afp::{APP, BIND_VAL, ENTRY, LAM, NO_VALS, NOT_REL_SEM};
use crate::rule;
use crate::search::fuel::with_little_work;
use crate::search::{Failure, Proof, Proofs, Proved};
use crate::term::Term;
use blocked::{Blocked, Obstacle};

const UNDECLARED: &str = "an operator is applied where it is not declared, and may give anything";
const LOOPS: &str = "a run needs its own result, but no cycle of closed terms shows that";

/// `not_val_le part whole`, unless `part ⊑ whole`.
pub fn not_below(proofs: &mut Proofs, part: Term, whole: Term) -> Proved<Option<Proof>> {
    if part == whole || proofs.terms.is_part_of(part, whole)? {
        return Ok(None);
    }
    proofs.derive(rule::not_le, &[part, whole], &[]).map(Some)
}

/// `not_rel_sem env e d`. `None` if `d` is in the denotation.
pub fn not_member(proofs: &mut Proofs, goal: [Term; 3], fuel: u64) -> Proved<Option<Proof>> {
    let (mut refuter, mut stack) = (Refuter::new(proofs, goal, fuel), Stack::new());
    loop {
        let depth = refuter.normaliser.depth();
        match stack.enter(|stk| refuter.refute(stk, goal, depth)).finish()? {
            Finding::Absent(proof) => return Ok(Some(proof)),
            Finding::Present => return Ok(None),
            Finding::Unknown => refuter.next_round()?,
        }
    }
}

/// `denot_empty e`, for an `e` that may be open. `None` if it has a meaning.
pub fn meaningless(proofs: &mut Proofs, e: Term, fuel: u64) -> Proved<Option<Proof>> {
    if proofs.terms.free_variables(e)? != Term::NONE {
        return empty_by_equations(proofs, e, e, fuel);
    }
    let by_reduction = |proofs: &mut Proofs| no_meaning(proofs, e, fuel.min(SHORT_REDUCTION));
    with_little_work(proofs, SHORT_REDUCTION, by_reduction).or_else(|_| {
        // Only reduction finds a cycle to the right of an operand that grows for ever.
        empty_by_equations(proofs, e, e, fuel)
            .or_else(|failure| by_reduction(proofs).or(Err(failure)))
    })
}

/// The same without reductions. All of the run but a few steps must be that of `part`.
pub fn empty_by_equations(
    proofs: &mut Proofs,
    e: Term,
    part: Term,
    fuel: u64,
) -> Proved<Option<Proof>> {
    let scope = Scope::around(&mut proofs.terms, e)?;
    let (mut refuter, mut stack) =
        (Refuter::new(proofs, [scope.env, part, Term::NONE], fuel), Stack::new());
    loop {
        if let Some(run) = stack.enter(|stk| refuter.normaliser.run(stk, scope, e)).finish()? {
            let result = refuter.proofs().equated(run).right;
            let Some(blocked) = Blocked::find(&refuter.normaliser, scope, result) else {
                return Ok(None);
            };
            if let Some(empty) = refuter.emptiness(scope.env, scope, &blocked)? {
                let empty = refuter.rewritten(rule::empty_equal, run, empty)?;
                return refuter.proofs().derive(rule::empty_elim, &[e], &[empty]).map(Some);
            }
        }
        refuter.next_round()?;
    }
}

#[derive(Clone, Copy)]
enum Finding {
    Absent(Proof),
    Present,
    Unknown,
}

struct Refuter<'a> {
    normaliser: Normaliser<'a>,
    /// What is not absent, with the depth that was allowed. A question that is open is unknown.
    asked: HashMap<[Term; 3], (Finding, u64)>,
    /// Why the answer is unknown, if more fuel does not help.
    gap: &'static str,
}

impl Refuter<'_> {
    fn new(proofs: &mut Proofs, goal: [Term; 3], fuel: u64) -> Refuter<'_> {
        let fuel = fuel_for(proofs, fuel, goal);
        Refuter { normaliser: Normaliser::new(proofs, fuel), asked: HashMap::default(), gap: LOOPS }
    }

    fn proofs(&mut self) -> &mut Proofs {
        self.normaliser.proofs
    }

    fn next_round(&mut self) -> Proved<()> {
        self.asked.retain(|_, (finding, _)| matches!(finding, Finding::Present));
        if self.normaliser.next_round()? { Ok(()) } else { Err(Failure::Undecided(self.gap)) }
    }

    /// Concludes `goal` by `rule`, if its one premise was found.
    fn by(&mut self, rule: &str, goal: &[Term], premise: Finding) -> Proved<Finding> {
        let Finding::Absent(premise) = premise else { return Ok(premise) };
        self.proofs().derive(rule, goal, &[premise]).map(Finding::Absent)
    }

    /// Carries `proof` from the right side of `equation` to its left.
    fn rewritten(&mut self, rule: &str, equation: Proof, proof: Proof) -> Proved<Proof> {
        let proofs = self.proofs();
        let mut goal = proofs.judgment(proof);
        goal.args[1] = proofs.equated(equation).left;
        if goal == proofs.judgment(proof) {
            return Ok(proof);
        }
        let equation = proofs.on(goal.args[0], equation)?;
        proofs.derive(rule, goal.args(), &[equation, proof])
    }

    /// `depth` is how many calls of tables may follow one another.
    async fn refute(&mut self, stk: &mut Stk, goal: [Term; 3], depth: u64) -> Proved<Finding> {
        if let Some(known) = self.proofs().find(&NOT_REL_SEM, &goal) {
            return Ok(Finding::Absent(known));
        } else if let Some(&(known, allowed)) = self.asked.get(&goal)
            && (allowed >= depth || matches!(known, Finding::Present))
        {
            return Ok(known);
        }
        self.normaliser.fuel.burn(self.normaliser.proofs)?;
        self.asked.insert(goal, (Finding::Unknown, depth));
        let finding = stk.run(|stk| self.in_tidy_environment(stk, goal, depth)).await?;
        self.asked.insert(goal, (finding, depth));
        Ok(finding)
    }

    /// Drops the variables that are not used, and substitutes the numbers. So the ways to choose
    /// among entries meet again wherever they give the same numbers.
    async fn in_tidy_environment(
        &mut self,
        stk: &mut Stk,
        goal @ [env, e, d]: [Term; 3],
        depth: u64,
    ) -> Proved<Finding> {
        let terms = &mut self.proofs().terms;
        let (mut scope, mut bindings) = (Scope::around(terms, e)?, Vec::new());
        for x in Vec::from_iter(terms.elements(scope.unbound)) {
            terms.spend(1)?;
            bindings.extend(terms.lookup(env, x).map(|value| [x, value]));
        }
        bindings.sort_by_key(|[_, value]| value.is_number());
        let mut tidy = terms.make(&NO_VALS, &[]);
        for [x, value] in bindings {
            (tidy, scope) = (terms.make(&BIND_VAL, &[x, value, tidy]), scope.binding(terms, x)?);
        }
        let (rule, next) = match terms.args(env, &BIND_VAL) {
            _ if tidy != env => (rule::not_in_env, [tidy, e, d]),
            Some([x, n, rest]) if n.is_number() => {
                (rule::not_in_subst, [rest, terms.subst(e, x, n)?, d])
            }
            _ => return stk.run(|stk| self.by_running(stk, scope, goal, depth)).await,
        };
        let premise = self.refute(stk, next, depth).await?;
        self.by(rule, &goal, premise)
    }

    async fn by_running(
        &mut self,
        stk: &mut Stk,
        scope: Scope,
        [env, e, d]: [Term; 3],
        depth: u64,
    ) -> Proved<Finding> {
        let Some(mut run) = self.normaliser.run(stk, scope, e).await? else {
            return Ok(Finding::Unknown);
        };
        let result = self.proofs().equated(run).right;
        let finding = match Blocked::find(&self.normaliser, scope, result) {
            None => self.of_value(stk, [env, result, d], depth).await?,
            Some(blocked) if blocked.obstacle == Obstacle::Call => {
                let hoisted = blocked.hoist(self.proofs(), scope)?;
                run = self.proofs().chained(scope, run, hoisted)?;
                let call = self.proofs().equated(hoisted).right;
                self.of_call(stk, [env, call, d], depth).await?
            }
            Some(blocked) => {
                let empty = self.emptiness(env, scope, &blocked)?;
                self.by(
                    rule::not_in_empty,
                    &[env, result, d],
                    empty.map_or(Finding::Unknown, Finding::Absent),
                )?
            }
        };
        let Finding::Absent(proof) = finding else { return Ok(finding) };
        self.rewritten(rule::not_in_equal, run, proof).map(Finding::Absent)
    }

    /// `empty_in` for the whole of what is blocked.
    fn emptiness(&mut self, env: Term, scope: Scope, blocked: &Blocked) -> Proved<Option<Proof>> {
        let goal = [env, blocked.part];
        let of_part = match blocked.obstacle {
            Obstacle::Empty(rule) => self.proofs().derive(rule, &goal, &[])?,
            Obstacle::Loop
                if let Some(empty) = self.normaliser.emptiness(blocked.part, no_meaning)? =>
            {
                self.proofs().derive(rule::empty_closed, &goal, &[empty])?
            }
            Obstacle::Loop | Obstacle::Call => return Ok(None),
            Obstacle::Undeclared => {
                self.gap = UNDECLARED;
                return Ok(None);
            }
        };
        if blocked.is_whole() {
            return Ok(Some(of_part));
        }
        let proofs = self.proofs();
        let hoisted = blocked.hoist(proofs, scope)?;
        let call = proofs.equated(hoisted).right;
        let of_call = proofs.derive(rule::empty_argument, &[env, call], &[of_part])?;
        self.rewritten(rule::empty_equal, hoisted, of_call).map(Some)
    }

    async fn of_value(
        &mut self,
        stk: &mut Stk,
        goal @ [env, v, d]: [Term; 3],
        depth: u64,
    ) -> Proved<Finding> {
        let proofs = self.proofs();
        let Some([x, body, _]) = proofs.terms.args(v, &LAM) else {
            let (rule, bound) = match proofs.terms.lookup(env, v) {
                Some(table) => (rule::not_in_var, table),
                None => (rule::not_in_nat, v),
            };
            let premise = not_below(proofs, d, bound)?.map_or(Finding::Present, Finding::Absent);
            return self.by(rule, &goal, premise);
        };
        if d.is_number() {
            return proofs.derive(rule::not_in_lam_nat, &goal, &[]).map(Finding::Absent);
        }
        let mut finding = Finding::Present;
        for [input, output] in self.entries(d)? {
            let inner = self.proofs().terms.make(&BIND_VAL, &[x, input, env]);
            match self.refute(stk, [inner, body, output], depth).await? {
                Finding::Present => {}
                Finding::Unknown => finding = Finding::Unknown,
                absent => return self.by(rule::not_in_lam, &goal, absent),
            }
        }
        Ok(finding)
    }

    /// For `(λy. rest) (x argument)`, where `x` has a table.
    async fn of_call(
        &mut self,
        stk: &mut Stk,
        goal @ [env, e, d]: [Term; 3],
        depth: u64,
    ) -> Proved<Finding> {
        let Some(depth) = depth.checked_sub(1) else {
            self.normaliser.is_cut = true;
            return Ok(Finding::Unknown);
        };
        let terms = &mut self.proofs().terms;
        let [continuation, call, _] = terms.args(e, &APP).expect("a hoisted call");
        let [y, rest, _] = terms.args(continuation, &LAM).expect("a hoisted call");
        let [x, argument, _] = terms.args(call, &APP).expect("a hoisted call");
        let (table, mut premises) = (terms.lookup(env, x).expect("a bound variable"), Vec::new());
        for [input, output] in self.entries(table)? {
            let entry = [env, input, output, argument, continuation, d];
            let of_input = self.refute(stk, [env, argument, input], depth).await?;
            let mut finding = self.by(rule::entry_input, &entry, of_input)?;
            if !matches!(finding, Finding::Absent(_)) {
                let inner = self.proofs().terms.make(&BIND_VAL, &[y, output, env]);
                let of_output = self.refute(stk, [inner, rest, d], depth).await?;
                finding = match self.by(rule::entry_output, &entry, of_output)? {
                    Finding::Present => finding,
                    other => other,
                };
            }
            let Finding::Absent(premise) = finding else { return Ok(finding) };
            premises.push(premise);
        }
        self.proofs().derive(rule::not_in_call, &goal, &premises).map(Finding::Absent)
    }

    fn entries(&mut self, table: Term) -> Proved<Vec<[Term; 2]>> {
        let terms = &mut self.proofs().terms;
        let entries = terms.set_of(table).into_iter().flat_map(|set| terms.elements(set));
        let entries = entries.filter_map(|entry| terms.args(entry, &ENTRY));
        let entries = Vec::from_iter(entries.map(|[input, output, _]| [input, output]));
        terms.spend(entries.len() as u64)?;
        Ok(entries)
    }
}
