//! Proves the side conditions that compare two environments. Like the kernel, a proof reads only
//! the bindings above their common tail.

use super::conditions::{FREE_VARIABLES, LOOKUPS};
use crate::isabelle::lemmas::{Goal, LEMMA_COST, Lemmas, Proof, SideCondition};
use crate::isabelle::tables::need_subset;
use crate::term::{OutOfWork, Term};

pub static BELOW: SideCondition = SideCondition {
    keyword: "below",
    statement: "env_le {0} {1}",
    prove: |lemmas, goal| compare(lemmas, goal, None, Change::Rise),
};

pub static BELOW_ON: SideCondition = SideCondition {
    keyword: "below_on",
    statement: "xenv_le (FV {0}) {1} {2}",
    prove: |lemmas, goal| compare(lemmas, goal, Some(goal.args[0]), Change::Rise),
};

pub static EQUIVALENT: SideCondition = SideCondition {
    keyword: "equivalent",
    statement: "env_eq {0} {1}",
    prove: |lemmas, goal| compare(lemmas, goal, None, Change::Forbidden),
};

pub static EQUIVALENT_TYPES: SideCondition =
    SideCondition { statement: "tyenv_eq {0} {1}", ..EQUIVALENT };

pub static AGREE_ON: SideCondition = SideCondition {
    keyword: "agree_on",
    statement: "agree_on {0} {1} {2}",
    prove: |lemmas, goal| compare(lemmas, goal, Some(goal.args[0]), Change::Forbidden),
};

pub static RETYPES: SideCondition = SideCondition {
    keyword: "retypes",
    statement: "retypes {0} {1} {2}",
    prove: |lemmas, goal| compare(lemmas, goal, None, Change::Retype),
};

/// What may become of a binding.
#[derive(Clone, Copy)]
enum Change {
    Forbidden,
    Rise,
    Retype,
}

/// Two environments, to be compared on the free variables of `scope` or else on all.
struct Comparison {
    scope: Option<Term>,
    environments: [Term; 2],
    change: Change,
}

/// The environments are the goal's first two arguments after `scope`.
fn compare(lemmas: &mut Lemmas, goal: Goal, scope: Option<Term>, change: Change) -> Proof {
    let first = usize::from(scope.is_some());
    let mut tails = [goal.args[first], goal.args[first + 1]];
    let comparison = Comparison { scope, environments: tails, change };
    let mut methods = vec![format!("rule side.compare_{}", goal.condition.keyword)];
    // A tail is older than its environment, so the newer of the two is not yet the common one.
    while tails[0] != tails[1] {
        lemmas.speller.terms.spend(LEMMA_COST)?;
        let newer = usize::from(tails[0] < tails[1]);
        let (side, tail) = (["old", "new"][newer], tails[newer]);
        let [x, _, rest] =
            lemmas.speller.terms.bindings(tail).next().expect("only the oldest is empty");
        let definition = lemmas.speller.definition(tail);
        methods.extend(definition.map(|def| format!("rule side.differ_in_{side}[OF {def}]")));
        methods.push(format!("rule side.differ_{side}, {}", comparison.binding(lemmas, x)?));
        tails[newer] = rest;
    }
    methods.push("rule side.differ_same".to_owned());
    Ok(format!("by ({})", methods.join(",\n    ")))
}

impl Comparison {
    /// The methods that show that `x` changes only as it may.
    fn binding(&self, lemmas: &mut Lemmas, x: Term) -> Result<String, OutOfWork> {
        if let Some(scope) = self.scope {
            let free = lemmas.speller.terms.free_variables(scope)?;
            if !lemmas.speller.terms.contains(free, x) {
                lemmas.declare_within(scope, FREE_VARIABLES);
                return Ok("rule side.binding_unused, simp".to_owned());
            }
        }
        let [old, new] = self.environments.map(|environment| {
            lemmas.declare_within(environment, LOOKUPS);
            lemmas.speller.terms.lookup(environment, x)
        });
        let is_table = |value| lemmas.speller.terms.set_of(value).is_some();
        Ok(match (self.change, old, new) {
            (Change::Rise | Change::Retype, None, _) => "rule side.binding_added, simp".to_owned(),
            (Change::Rise, Some(old), Some(new))
                if old != new && is_table(old) && is_table(new) =>
            {
                let subset = need_subset(lemmas, old, new);
                format!("rule side.binding_raised[OF {subset}], simp, simp")
            }
            (Change::Retype, Some(old), Some(new)) if old != new => {
                "rule side.binding_retyped, simp, simp, simp".to_owned()
            }
            _ => "rule side.binding_kept, simp".to_owned(),
        })
    }
}
