//! Makes single cases and judges them, in a store of its own.

use foldhash::HashMap;

use super::Property;
use crate::format::Copier;
use crate::kernel::{Bindings, Judgment, Place, Rule, Test};
use crate::notation::placeholder;
use crate::search::modes::has_inputs;
use crate::search::rule_search::{
    self, Approach, Dice, Generated, Guide, Order, Planned, Style, generate,
};
use crate::search::{Proof, Proofs, Proved};
use crate::term::{Domain, Term, Terms, bottom_up};

/// Enough that the fuel runs out first.
const WORK_PER_FUEL: u64 = 64;

/// What all who test one conjecture share.
pub struct Setting {
    pub property: Property,
    pub guide: Guide,
    /// For each value of a case, whether it follows from the others.
    pub results: Vec<bool>,
    /// Whether the premises can be run, once those others are known.
    pub is_program: bool,
    /// For each alternative, the positions of the conditions by which its binders must be new.
    pub conventions: Vec<Vec<usize>>,
    pub domain: Domain,
    /// For each alternative in each case.
    pub fuel: u64,
}

pub enum Verdict {
    Holds(Proof),
    Fails,
    Undecided,
    /// Its names are not as the variable convention has them.
    NoCase,
}

pub struct Tester<'t> {
    pub setting: &'t Setting,
    pub proofs: Proofs,
    pub dice: Dice,
}

/// A case with its derivation, in which negated premises are taken on trust.
pub struct Found {
    terms: Terms,
    steps: Vec<Planned>,
}

impl Setting {
    pub fn terms(&self) -> Terms {
        let mut terms = Terms::new(self.domain, 0);
        terms.serve(self.property.system);
        terms
    }

    pub fn proofs(&self) -> Proofs {
        let mut proofs = Proofs::new(self.property.system, self.terms(), u32::MAX);
        proofs.trusts_denials = true;
        proofs
    }
}

impl Tester<'_> {
    /// Begins a case.
    pub fn shake(&mut self) {
        self.dice.shake();
        self.proofs.terms.budget = self.setting.fuel.saturating_mul(WORK_PER_FUEL);
    }

    /// What it has taken so far, in visits to terms.
    pub fn spent(&self) -> u64 {
        self.dice.work.saturating_add(4 * (self.proofs.terms.size() + self.proofs.count()) as u64)
    }

    /// The values of a case, with [`Term::NONE`] for those that follow from the others.
    pub fn chosen(&self, case: &Judgment) -> Vec<Term> {
        let values = Property::values(&self.proofs.terms, case).into_iter();
        values.zip(&self.setting.results).map(|it| if *it.1 { Term::NONE } else { it.0 }).collect()
    }

    /// With a `?` for each that is [`Term::NONE`].
    pub fn goal(&mut self, mut values: Vec<Term>) -> Judgment {
        let (form, terms) = (self.setting.property.case.concludes(), &mut self.proofs.terms);
        for (at, value) in values.iter_mut().enumerate().filter(|it| *it.1 == Term::NONE) {
            *value = placeholder::unknown(terms, at + 1);
        }
        Judgment::new(form, &terms.pack(form, values))
    }

    pub fn style(&mut self, approach: Approach, size: u32, known: usize) -> Style {
        Style {
            size,
            work: 1500 + 700 * u64::from(size) + 200 * known as u64,
            fuel: self.setting.fuel / 4,
            approach,
            order: match self.dice.up_to(3) {
                0 => Order::Random,
                _ if approach == Approach::Together => Order::Random,
                1 => Order::MostKnownFirst,
                _ => Order::AsWritten,
            },
            is_eager: !self.dice.one_in(3),
            narrows: !self.dice.one_in(4),
        }
    }

    /// A random case that has these values.
    pub fn complete(&mut self, mut values: Vec<Term>, mut style: Style) -> Option<Proof> {
        for _ in 0..2 {
            let (goal, Setting { property, guide, .. }) = (self.goal(values), self.setting);
            match generate(&mut self.proofs, (guide, &mut self.dice), (property.case, goal), style)
            {
                Generated::Derived(proof) => return Some(proof),
                Generated::Doubtful(case) => values = self.chosen(&case),
                Generated::Nothing => return None,
            }
            (style.approach, style.size) = (Approach::Holes, 0);
        }
        None
    }

    /// Whether one of the conditions at these positions fails for the values of the case alone.
    fn breaks(&mut self, rule: &'static Rule, positions: &[usize], claim: &Judgment) -> bool {
        let (terms, mut metas) = (&mut self.proofs.terms, Bindings::EMPTY);
        let _ = metas.fit(terms, rule.conclusion.parts(), &claim.args, Place::Conclusion);
        (0..positions.last().map_or(0, |last| last + 1)).any(|at| {
            let (condition, parts) = rule.conditions[at];
            let is_choice = matches!(condition.primitive.test, Test::Choice);
            has_inputs(&metas, condition, parts)
                && !is_choice
                && metas.condition(terms, rule, at).is_err()
                && positions.contains(&at)
        })
    }

    pub fn judge(&mut self, case: Proof, fuel: u64) -> Verdict {
        self.proofs.terms.budget = fuel.saturating_mul(WORK_PER_FUEL);
        let (case, mut verdict) = (self.proofs.judgment(case), Verdict::Fails);
        let Setting { property, conventions, .. } = self.setting;
        for (&alternative, conventions) in property.alternatives.iter().zip(conventions) {
            let claim = Property::claim(&mut self.proofs.terms, alternative, &case);
            match rule_search::verdict(&mut self.proofs, claim, fuel) {
                Some(Some(proof)) => return Verdict::Holds(proof),
                Some(None) if self.breaks(alternative, conventions, &claim) => {
                    return Verdict::NoCase;
                }
                Some(None) => {}
                None => {
                    self.dice.work = self.dice.work.saturating_add(fuel.saturating_mul(4));
                    verdict = Verdict::Undecided;
                }
            }
        }
        verdict
    }

    pub fn take_out(&self, case: Proof) -> Found {
        let (proofs, mut terms) = (&self.proofs, self.setting.terms());
        let (mut copier, mut steps) = (Copier::new(&proofs.terms), Vec::new());
        let mut places = HashMap::<Proof, usize>::default();
        let Ok(()) = bottom_up::<_, std::convert::Infallible>(case, |proof, needed| {
            let cited = proofs.premises(proof).iter().map(|it| places.get(it).copied());
            match cited.collect::<Option<Vec<usize>>>() {
                _ if places.contains_key(&proof) => {}
                Some(cited) => {
                    let judgment = copier.judgment(&mut terms, &proofs.judgment(proof));
                    places.insert(proof, steps.len());
                    steps.push((proofs.rule_of(proof), judgment, cited));
                }
                None => needed.extend(proofs.premises(proof)),
            }
            Ok(())
        });
        Found { terms, steps }
    }
}

impl Found {
    /// The case and its premises, in another store.
    pub fn judgments(&self, terms: &mut Terms) -> (Judgment, Vec<Judgment>) {
        let (mut copier, (_, case, cited)) =
            (Copier::new(&self.terms), self.steps.last().expect("a step"));
        let premises = cited.iter().map(|&at| copier.judgment(terms, &self.steps[at].1)).collect();
        (copier.judgment(terms, case), premises)
    }

    pub fn derive(&self, proofs: &mut Proofs, fuel: u64) -> Proved<Proof> {
        let mut copier = Copier::new(&self.terms);
        let steps = self.steps.iter().map(|(rule, judgment, cited)| {
            (*rule, copier.judgment(&mut proofs.terms, judgment), cited.clone())
        });
        let steps = steps.collect();
        rule_search::derive(proofs, steps, fuel)
    }
}
