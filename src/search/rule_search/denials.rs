//! Negated premises. One is taken to hold, and is tested like a side condition once it has no unknown.

use super::attempt::{Constraint, Renumbering};
use super::engine::{End, Search};
use super::tables::Answer;
use super::unifier::{Fits, Miss, Unifier, require};
use crate::kernel::library::{Primitive, primitive};
use crate::kernel::negation::FACT;
use crate::kernel::{Condition, Test};
use crate::search::refutation::goal_of;
use crate::term::{Form, JUDGMENT, Notation, Term};

const UNDECIDED: &str = "the judgment of a negated premise was neither proved nor ruled out";

static NEVER: Primitive = primitive("denied", &[], "", Test::Predicate(|_, _| Ok(false)));
static DENIED: Condition = Condition {
    form: Form {
        notation: Notation::parse(0, "no derivation of {1}").unwrap(),
        ..Form::new("denied", &[&FACT], &JUDGMENT)
    },
    primitive: &NEVER,
    builds: &[],
    function: 0,
};

impl Unifier<'_> {
    /// Whether some instance of the question holds. It recurses once for each stratum of the rules.
    pub(super) fn is_derivable(&mut self, question: Term, fuel: u64) -> Option<bool> {
        if let Some(&known) = self.memory.derivable.get(&question) {
            return Some(known);
        }
        let goal = goal_of(self.system, self.terms, question).ok()?;
        let mut search = Search::new(Unifier::new(self.system, self.terms, self.memory), fuel);
        let is_derivable = match search.run(goal, || {}).ok()? {
            Ok(_) => true,
            Err(End::Exhausted) if search.missing_points.is_empty() => false,
            Err(_) => return None,
        };
        self.memory.derivable.insert(question, is_derivable);
        Some(is_derivable)
    }
}

impl Search<'_> {
    /// Gives the table of a `not` its one answer.
    pub(super) fn assume_denial(&mut self, table: usize) -> Fits {
        let (goal, mut unknowns) = (self.tables[table].goal, Renumbering::default());
        if self.tables[table].answers.is_empty() {
            self.unifier.reset(self.tables[table].unknowns);
            let judgment = unknowns.judgment(&mut self.unifier, goal)?;
            let constraints = vec![Constraint::between(Some(&DENIED), goal.args[0], Term::NONE)];
            let rule = &self.unifier.system.negation.expect("a loaded system").rules[1];
            let instances = Vec::new();
            self.add_answer(
                table,
                Answer { judgment, constraints, rule, unknowns, last: None, instances, level: 0 },
            );
        }
        Ok(())
    }

    pub(super) fn test_denial(&mut self, question: Term) -> Fits {
        let Some(is_derivable) = self.unifier.is_derivable(question, self.fuel_left() / 2) else {
            self.passed_over = Some(UNDECIDED);
            self.burnt += self.fuel_left() / 4;
            return Err(Miss::Clash);
        };
        require(!is_derivable)
    }
}
