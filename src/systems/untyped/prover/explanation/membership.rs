//! Why a `wt` or a `rel_sem` is false: the way follows the search's run into the bodies that it calls.
//!
//! Environments hold the search's closures until [`typed_environments`] replaces them.

use super::subsumption::subsumption;
use super::{Next, typed_environments};
use crate::builtin::afp::LAM;
use crate::kernel::Judgment;
use crate::rule;
use crate::search::explanation::{Cause, Explanation, MAX_LISTED, Need, Outcome};
use crate::search::unknowns::any_result;
use crate::search::{Failure, Proofs, Proved};
use crate::systems::untyped::prover::Model;
use crate::systems::untyped::prover::construct::{Construct, untyped};
use crate::systems::untyped::prover::membership::{ANYTHING, Interpreter, Question, Rounds, Truth};
use crate::systems::untyped::prover::trial::fuel_for;
use crate::term::{Term, Terms};

/// Goes down to the cause, or to a judgment of another form.
pub fn descend(
    proofs: &mut Proofs,
    model: Model,
    found: &mut Explanation,
    fuel: u64,
) -> Proved<Next> {
    let question_of = |Judgment { args: [env, e, wanted, ..], .. }| [env, e, wanted];
    let fuel = fuel_for(proofs, fuel, question_of(found.way.deepest()));
    let interpreter = Interpreter::new(proofs, model, fuel);
    let mut descent = Descent { interpreter, rounds: Rounds::new(), model, facts: Vec::new() };
    let end = loop {
        match descent.step(question_of(found.way.deepest())) {
            Ok(Next::Down(need, judgment)) if judgment.form == model.judgment() => {
                found.way.descend(need, judgment);
            }
            end => break end,
        }
    };
    let Descent { interpreter, rounds, facts, .. } = descent;
    typed_environments::complete(interpreter, rounds, found, facts);
    end
}

struct Descent<'a> {
    interpreter: Interpreter<'a>,
    rounds: Rounds,
    model: Model,
    facts: Vec<Judgment>,
}

impl Descent<'_> {
    fn terms(&mut self) -> &mut Terms {
        &mut self.interpreter.meanings.proofs.terms
    }

    fn down(&self, need: Need, question: Question) -> Next {
        Next::Down(need, Judgment::new(self.model.judgment(), &question))
    }

    /// Down to an operand that has no value at all.
    fn down_to_stuck(&mut self, need: Need, env: Term, operand: Term) -> Next {
        let any = any_result(self.terms());
        self.down(need, [env, operand, any])
    }

    /// All the values that meet a demand which is no meaning.
    fn values(&mut self, question: Question) -> Proved<Vec<Term>> {
        let runs = self.rounds.all_runs(&mut self.interpreter, question)?;
        Ok(runs.iter().map(|&run| self.interpreter.value(run)).collect())
    }

    fn outcome(&self, value: Term) -> Outcome {
        let closure = self.interpreter.meanings.closure(value);
        closure.map_or(Outcome::Exactly(value), |_| Outcome::Function)
    }

    fn note(&mut self, env: Term, e: Term, value: Term) {
        let meaning = self.interpreter.meanings.of_value(value);
        self.facts.push(Judgment::new(self.model.judgment(), &[env, e, meaning]));
    }

    fn step(&mut self, question @ [env, e, wanted]: Question) -> Proved<Next> {
        self.terms().spend(1)?;
        let (model, construct) = (self.model, untyped(self.terms(), e));
        if let Some(part) = self.false_part(question)? {
            let meanings = &mut self.interpreter.meanings;
            let is_introduced = model == Model::Types
                && (matches!(construct, Construct::Function { .. })
                    || meanings.proofs.intersections().on_any_expression)
                && meanings.offers(wanted)?.contains(&part);
            let need = if is_introduced { Need::Premise(rule::wt_inter) } else { Need::Part };
            return Ok(self.down(need, [env, e, part]));
        }
        match construct {
            Construct::Variable if self.terms().lookup(env, e).is_none() => {
                Ok(Next::End(Cause::Unbound(e)))
            }
            Construct::Function { x, body } => {
                let meanings = &mut self.interpreter.meanings;
                let only = meanings.offers(wanted)?.first().and_then(|&it| meanings.sides(it));
                let Some([input, output]) = only else { return self.other_results(question) };
                let inner = meanings.bind(x, input, env);
                let need = Need::Premise(model.either(rule::wt_lam, rule::rlam));
                Ok(self.down(need, [inner, body, output]))
            }
            Construct::Call { function, argument } => self.call(question, function, argument),
            Construct::Operation { operator, left, right } => {
                self.operation(question, operator, [left, right])
            }
            Construct::Branch { condition, nonzero, zero } => {
                self.branch(question, condition, [nonzero, zero])
            }
            _ => self.other_results(question),
        }
    }

    /// One of several arrows or entries that is false by itself. `None` if they only fail together.
    fn false_part(&mut self, [env, e, wanted]: Question) -> Proved<Option<Term>> {
        let meanings = &mut self.interpreter.meanings;
        let parts = meanings.obligations(wanted)?;
        let parts = Vec::from_iter(parts.into_iter().map(|part| meanings.alone(part)));
        if parts.is_empty() || parts == [wanted] {
            return Ok(None);
        }
        self.rounds.until(&mut self.interpreter, async |stk, interpreter, depth| {
            let mut all_hold = true;
            for &part in &parts {
                match interpreter.solve(stk, [env, e, part], &mut Vec::new(), depth).await? {
                    Truth::No => return Ok(Some(Some(part))),
                    truth => all_hold &= truth == Truth::Yes,
                }
            }
            Ok(all_hold.then_some(None))
        })
    }

    /// For an expression that has values, none of which will do.
    fn other_results(&mut self, [env, e, wanted]: Question) -> Proved<Next> {
        let values = self.values([env, e, ANYTHING])?;
        if let [only] = values[..]
            && let Some([x, body, outer]) = self.interpreter.meanings.closure(only)
            && !wanted.is_number()
        {
            let lam = self.terms().make(&LAM, &[x, body]);
            let by_variable = Need::Premise(self.model.either(rule::wt_var, rule::rvar));
            let need = if e.is_variable() { by_variable } else { Need::Eventually };
            return Ok(self.down(need, [outer, lam, wanted]));
        }
        for &value in values.iter().take(MAX_LISTED) {
            self.note(env, e, value);
        }
        if let [only] = values[..]
            && !(only.is_number() || wanted.is_number())
        {
            let of_tables = if e.is_variable() { rule::rvar } else { rule::rapp };
            let need = Need::Premise(self.model.either(rule::wt_sub, of_tables));
            return Ok(Next::Down(need, subsumption(self.model, only, wanted)));
        }
        let results = values.iter().map(|&value| self.outcome(value)).collect();
        Ok(Next::End(Cause::OtherResults { exp: e, results, wanted }))
    }

    /// Each number that an operand or a condition can be, and the value that is that number.
    fn numbers(&mut self, env: Term, e: Term) -> Proved<Vec<[Term; 2]>> {
        let mut numbers = Vec::new();
        for value in self.values([env, e, self.interpreter.meanings.a_number])? {
            numbers.extend(self.interpreter.meanings.numbers(value)?.iter().map(|&n| [n, value]));
        }
        Ok(numbers)
    }

    /// For an operand or a condition that is no number: it is stuck, or else `cause` applies.
    fn no_number(&mut self, need: Need, [env, e]: [Term; 2], cause: Cause) -> Proved<Next> {
        let Some(&function) = self.values([env, e, ANYTHING])?.first() else {
            return Ok(self.down_to_stuck(need, env, e));
        };
        self.note(env, e, function);
        Ok(Next::End(cause))
    }

    fn operation(
        &mut self,
        question @ [env, e, _]: Question,
        operator: Term,
        operands: [Term; 2],
    ) -> Proved<Next> {
        let mut firsts = Vec::new();
        for operand in operands {
            let Some(&first) = self.numbers(env, operand)?.first() else {
                let need = Need::Premise(self.model.either(rule::wt_prim, rule::rprim));
                return self.no_number(need, [env, operand], Cause::FunctionAsOperand(operand));
            };
            firsts.push(first);
        }
        if !self.values([env, e, ANYTHING])?.is_empty() {
            return self.other_results(question);
        }
        Err(Failure::Undeclared([operator, firsts[0][0], firsts[1][0]]))
    }

    fn branch(
        &mut self,
        question @ [env, e, wanted]: Question,
        condition: Term,
        [nonzero, zero]: [Term; 2],
    ) -> Proved<Next> {
        let numbers = self.numbers(env, condition)?;
        let Some(&[first, _]) = numbers.first() else {
            let rules = self.model.either([rule::wt_ifz, rule::wt_ifnz], [rule::rifz, rule::rifnz]);
            let cause = Cause::FunctionAsCondition(condition);
            return self.no_number(Need::Condition(rules), [env, condition], cause);
        };
        let is_choice = numbers.iter().any(|&[n, _]| (n == Term::ZERO) != (first == Term::ZERO));
        if is_choice && !self.values([env, e, ANYTHING])?.is_empty() {
            return self.other_results(question);
        }
        let need = if is_choice { Need::Choice } else { Need::Premise };
        let taken = if first == Term::ZERO { zero } else { nonzero };
        Ok(self.down(need(self.model.branch_rule(first)), [env, taken, wanted]))
    }

    fn call(
        &mut self,
        question @ [env, e, wanted]: Question,
        function: Term,
        argument: Term,
    ) -> Proved<Next> {
        let model = self.model;
        let for_operand = Need::Premise(model.either(rule::wt_app, rule::rapp));
        // In the search's order, so that nothing is run that it did not run.
        let inputs = self.values([env, argument, ANYTHING])?;
        let Some(&input) = inputs.first() else {
            return Ok(self.down_to_stuck(for_operand, env, argument));
        };
        let callees = self.values([env, function, ANYTHING])?;
        let Some(&callee) = callees.first() else {
            return Ok(self.down_to_stuck(for_operand, env, function));
        };
        let closure = self.interpreter.meanings.closure(callee);
        let is_choice = inputs.len() > 1 || callees.len() > 1;
        if (is_choice || closure.is_none()) && !self.values([env, e, ANYTHING])?.is_empty() {
            return self.other_results(question);
        } else if let Some([x, body, outer]) = closure {
            let inner = self.interpreter.meanings.bind(x, input, outer);
            let need = if is_choice { Need::Choice } else { Need::Premise };
            let need = need(model.either(rule::wt_lam, rule::rlam));
            return Ok(self.down(need, [inner, body, wanted]));
        }
        self.note(env, function, callee);
        if callee.is_number() {
            return Ok(Next::End(Cause::NumberCalled { function, number: callee }));
        }
        self.note(env, argument, input);
        let is_table = model == Model::Tables;
        Ok(Next::End(Cause::NoSuchInput { is_table, given: callee, input: self.outcome(input) }))
    }
}
