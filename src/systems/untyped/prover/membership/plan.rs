//! From runs to a derivation. A variable that holds a closure gets what its uses ask, which is known
//! only once its scope has been walked. So a *plan* is made first: a derivation without environments.

use std::collections::BTreeMap;

use foldhash::HashMap;
use reblessive::{Stack, Stk};

use super::interpreter::{Event, Interpreter, Origin, Run};
use crate::builtin::afp::{AND, ARROW, SUBTYPE};
use crate::rule;
use crate::search::{Proof, Proofs, Proved};
use crate::systems::untyped::prover::lemmas::variable;
use crate::systems::untyped::prover::{Model, order, subtyping};
use crate::term::Term;

#[derive(Clone, Copy)]
struct PlanId(usize);

struct Plan {
    /// `None` for a variable.
    rule: Option<&'static str>,
    exp: Term,
    meaning: Term,
    premises: Vec<Premise>,
    /// For each free variable that holds a closure, the set of meanings that its uses ask.
    uses: BTreeMap<Term, Term>,
}

#[derive(Clone, Copy)]
enum Premise {
    Part(PlanId),
    Body { x: Term, input: Term, body: PlanId },
    Derived(Proof),
}

/// Derives `wanted` in `env`, from runs of one expression whose meanings together subsume it.
pub fn derive(
    interpreter: Interpreter,
    runs: &[(Run, Term)],
    env: Term,
    wanted: Term,
) -> Proved<Proof> {
    let mut planner = Planner::new(interpreter);
    let (mut stack, mut parts) = (Stack::new(), Vec::new());
    for &(run, meaning) in runs {
        parts.push(stack.enter(|stk| planner.plan(stk, run, meaning)).finish()?);
    }
    let whole = planner.intersect(&parts)?;
    let whole = planner.weaken(whole, wanted)?;
    stack.enter(|stk| planner.carry_out(stk, whole, env)).finish()
}

pub struct Planner<'a> {
    pub interpreter: Interpreter<'a>,
    model: Model,
    plans: Vec<Plan>,
    planned: HashMap<(Run, Term), PlanId>,
    /// For a closure and one of its entries or arrows, the first body to be planned that shows it.
    bodies: HashMap<[Term; 2], PlanId>,
}

impl Planner<'_> {
    pub fn new(interpreter: Interpreter<'_>) -> Planner<'_> {
        Planner {
            model: interpreter.meanings.model,
            interpreter,
            plans: Vec::new(),
            planned: HashMap::default(),
            bodies: HashMap::default(),
        }
    }

    /// For each free variable that holds a closure, the set of meanings that the run asks of it.
    pub fn uses(&mut self, run: Run) -> Proved<BTreeMap<Term, Term>> {
        let meaning = self.interpreter.meanings.of_value(self.interpreter.value(run));
        let plan = Stack::new().enter(|stk| self.plan(stk, run, meaning)).finish()?;
        Ok(self.plans[plan.0].uses.clone())
    }

    fn proofs(&mut self) -> &mut Proofs {
        self.interpreter.meanings.proofs
    }

    fn add(
        &mut self,
        rule: &'static str,
        [exp, meaning]: [Term; 2],
        premises: Vec<Premise>,
    ) -> Proved<PlanId> {
        let (terms, mut uses) = (&mut self.interpreter.meanings.proofs.terms, BTreeMap::new());
        for premise in &premises {
            let (bound, plan) = match *premise {
                Premise::Part(part) => (None, part),
                Premise::Body { x, body, .. } => (Some(x), body),
                Premise::Derived(_) => continue,
            };
            terms.spend(1 + self.plans[plan.0].uses.len() as u64)?;
            for (&x, &more) in self.plans[plan.0].uses.iter().filter(|(x, _)| Some(**x) != bound) {
                let set = uses.entry(x).or_insert(Term::NONE);
                *set = terms.union(*set, more)?;
            }
        }
        Ok(self.push(Plan { rule: Some(rule), exp, meaning, premises, uses }))
    }

    fn push(&mut self, plan: Plan) -> PlanId {
        self.plans.push(plan);
        PlanId(self.plans.len() - 1)
    }

    /// By `wt_sub`, if the plan is not for `wanted` already.
    fn weaken(&mut self, plan: PlanId, wanted: Term) -> Proved<PlanId> {
        let Plan { exp, meaning, .. } = self.plans[plan.0];
        if meaning == wanted {
            return Ok(plan);
        }
        let subtype = subtyping(self.proofs(), &SUBTYPE, meaning, wanted)?;
        self.add(rule::wt_sub, [exp, wanted], vec![Premise::Part(plan), Premise::Derived(subtype)])
    }

    /// A balanced tree of `wt_inter`, so recursion is logarithmic.
    fn intersect(&mut self, parts: &[PlanId]) -> Proved<PlanId> {
        if let [only] = parts {
            return Ok(*only);
        }
        let (left, right) = parts.split_at(parts.len() / 2);
        let halves = [self.intersect(left)?, self.intersect(right)?];
        let sides = halves.map(|half| self.plans[half.0].meaning);
        let both = self.proofs().terms.make(&AND, &sides);
        self.add(
            rule::wt_inter,
            [self.plans[halves[0].0].exp, both],
            halves.map(Premise::Part).into(),
        )
    }

    /// `wanted` must be a meaning that the run's value is known to have.
    async fn plan(&mut self, stk: &mut Stk, run: Run, wanted: Term) -> Proved<PlanId> {
        if let Some(&known) = self.planned.get(&(run, wanted)) {
            return Ok(known);
        }
        let plan = stk.run(|stk| self.by_event(stk, run, wanted)).await?;
        let plan = self.weaken(plan, wanted)?;
        self.planned.insert((run, wanted), plan);
        Ok(plan)
    }

    async fn by_event(&mut self, stk: &mut Stk, run: Run, wanted: Term) -> Proved<PlanId> {
        let (Event { exp, value, origin }, model) = (self.interpreter.event(run), self.model);
        let call_rule = model.either(rule::wt_app, rule::rapp);
        let (rule, meaning, parts) = match origin {
            Origin::Number => {
                return self.add(model.either(rule::wt_nat, rule::rnat), [exp, exp], Vec::new());
            }
            Origin::Variable => {
                let uses = self.interpreter.meanings.closure(value).map(|_| (exp, wanted));
                let (premises, uses) = (Vec::new(), uses.into_iter().collect());
                return Ok(self.push(Plan { rule: None, exp, meaning: wanted, premises, uses }));
            }
            Origin::Lambda => return stk.run(|stk| self.lambda(stk, run, wanted)).await,
            Origin::Operation(operands) => {
                (model.either(rule::wt_prim, rule::rprim), value, operands)
            }
            Origin::Branch { condition, taken } => {
                (model.branch_rule(condition.1), wanted, [condition, (taken, wanted)])
            }
            Origin::Lookup { function, argument, input } => {
                let arrow = model.arrow(&mut self.proofs().terms, input, value);
                (call_rule, model.either(value, wanted), [(function, arrow), (argument, input)])
            }
            Origin::Call { function, argument, body } => {
                let body = self.plan(stk, body, wanted).await?;
                let [input, arrow] = self.meanings_of_call(function, argument, body)?;
                (call_rule, wanted, [(function, arrow), (argument, input)])
            }
        };
        let mut premises = Vec::new();
        for (part, meaning) in parts {
            premises.push(Premise::Part(self.plan(stk, part, meaning).await?));
        }
        if rule == rule::rapp {
            let input = parts[1].1;
            let output = if matches!(origin, Origin::Lookup { .. }) { value } else { wanted };
            for [below, above] in [[input, input], [wanted, output]] {
                premises.push(Premise::Derived(order(self.proofs(), below, above)?));
            }
        }
        self.add(rule, [exp, meaning], premises)
    }

    /// The meanings that a call asks of its argument and of its closure, given the plan of its body.
    fn meanings_of_call(
        &mut self,
        function: Run,
        argument: Run,
        body: PlanId,
    ) -> Proved<[Term; 2]> {
        let [closure, mut input] = [function, argument].map(|run| self.interpreter.value(run));
        let meanings = &mut self.interpreter.meanings;
        let Plan { meaning: output, uses, .. } = &self.plans[body.0];
        if let (Some([x, ..]), Some(_)) = (meanings.closure(closure), meanings.closure(input)) {
            let terms = &mut meanings.proofs.terms;
            let uses = terms.elements(*uses.get(&x).unwrap_or(&Term::NONE)).collect();
            input = self.model.combine(terms, uses)?.meaning;
        }
        let terms = &mut meanings.proofs.terms;
        let arrow = self.model.arrow(terms, input, *output);
        self.bodies.entry([closure, terms.set_of(arrow).unwrap_or(arrow)]).or_insert(body);
        Ok([input, arrow])
    }

    async fn lambda(&mut self, stk: &mut Stk, run: Run, wanted: Term) -> Proved<PlanId> {
        let Event { exp, value: closure, .. } = self.interpreter.event(run);
        if self.model == Model::Tables {
            let mut premises = Vec::new();
            for entry in self.interpreter.meanings.obligations(wanted)? {
                premises.push(self.body(stk, closure, entry).await?);
            }
            return self.add(rule::rlam, [exp, wanted], premises);
        }
        let parts = if let Some([left, right, _]) = self.proofs().terms.args(wanted, &AND) {
            vec![left, right]
        } else if self.proofs().terms.args(wanted, &ARROW).is_none() {
            return self.add(rule::wt_top, [exp, wanted], Vec::new());
        } else if self.bodies.contains_key(&[closure, wanted]) {
            vec![wanted]
        } else {
            self.interpreter.meanings.obligations(wanted)?
        };
        if parts == [wanted] {
            let body = self.body(stk, closure, wanted).await?;
            return self.add(rule::wt_lam, [exp, wanted], vec![body]);
        }
        let mut plans = Vec::new();
        for part in parts {
            plans.push(self.plan(stk, run, part).await?);
        }
        self.intersect(&plans)
    }

    async fn body(&mut self, stk: &mut Stk, closure: Term, part: Term) -> Proved<Premise> {
        let meanings = &self.interpreter.meanings;
        let ([x, ..], [input, output]) =
            meanings.closure(closure).zip(meanings.sides(part)).expect("a closure and an arrow");
        if !self.bodies.contains_key(&[closure, part]) {
            let run = self.interpreter.body_for(closure, part).expect("the search has shown it");
            let body = self.plan(stk, run, output).await?;
            self.bodies.entry([closure, part]).or_insert(body);
        }
        Ok(Premise::Body { x, input, body: self.bodies[&[closure, part]] })
    }

    async fn carry_out(&mut self, stk: &mut Stk, plan: PlanId, env: Term) -> Proved<Proof> {
        let (Plan { rule, exp, meaning, .. }, model) = (&self.plans[plan.0], self.model);
        let (rule, conclusion) = (*rule, [env, *exp, *meaning]);
        if let Some(known) = self.proofs().find(model.judgment(), &conclusion) {
            return Ok(known);
        }
        let Some(rule) = rule else { return variable(self.proofs(), model, conclusion) };
        let mut premises = Vec::new();
        for premise in self.plans[plan.0].premises.clone() {
            premises.push(match premise {
                Premise::Part(part) => stk.run(|stk| self.carry_out(stk, part, env)).await?,
                Premise::Body { x, input, body } => {
                    let inner = self.interpreter.meanings.bind(x, input, env);
                    stk.run(|stk| self.carry_out(stk, body, inner)).await?
                }
                Premise::Derived(proof) => proof,
            });
        }
        self.proofs().derive(rule, &conclusion, &premises)
    }
}
