//! Works a rule backwards: from the judgment that it is to conclude, to its premises.

use crate::instance::Instance;
use crate::kernel::{Bindings, Judgment, Pattern, Rule, Test};
use crate::notation::placeholder;
use crate::registry;
use crate::search::Proofs;
use crate::term::{Sort, Term, Terms};

/// What a rule's metavariables stand for, as far as that is known.
#[derive(Clone)]
pub struct Backwards {
    pub rule: &'static Rule,
    instance: Instance,
}

impl Backwards {
    /// `None` if the rule cannot conclude the judgment, whatever the premises.
    pub fn new(terms: &mut Terms, rule: &'static Rule, conclusion: &Judgment) -> Option<Backwards> {
        let mut backwards = Backwards { rule, instance: Instance::empty() };
        backwards.take(terms, &rule.conclusion, conclusion).then_some(backwards)
    }

    fn judgment(&self, terms: &mut Terms, pattern: &Pattern) -> Judgment {
        let Pattern::Form(form, parts) = pattern else { unreachable!("a judgment has a form") };
        Judgment { form, args: self.instance.bindings.instantiate_all(terms, parts) }
    }

    /// Makes one of the rule's judgments be `found`. False if that contradicts what is known.
    pub fn take(&mut self, terms: &mut Terms, pattern: &Pattern, found: &Judgment) -> bool {
        self.instance.judgment(terms, pattern, found);
        self.instance.binds(pattern)
            && self.judgment(terms, pattern) == *found
            && self.test_conditions(terms)
    }

    /// Tests each side condition whose inputs are known, and learns what it computes.
    fn test_conditions(&mut self, terms: &mut Terms) -> bool {
        self.rule.conditions.iter().all(|(condition, patterns)| {
            let (inputs, output) = patterns.split_at(condition.inputs());
            if !inputs.iter().all(|input| self.instance.binds(input)) {
                return true;
            }
            let args = self.instance.bindings.instantiate_all(terms, inputs);
            match condition.primitive.test {
                Test::Predicate(_) | Test::AsWritten(_) => condition.holds(terms, args) == Ok(true),
                Test::Choice => true,
                Test::Function(compute) => {
                    let Ok(Some(result)) = compute(terms, &args, condition) else { return false };
                    self.instance.fit(terms, output, &[result]);
                    self.instance.binds(&output[0])
                        && self.instance.bindings.instantiate(terms, &output[0]) == result
                }
            }
        })
    }

    /// The premise at a position, which may be one of the repeated ones.
    pub fn premise(&self, position: usize) -> Option<&'static Pattern> {
        self.rule.premises.get(position).or(self.rule.repeated.map(|it| &it.premise))
    }

    /// Whether a step with this judgment could be a premise there.
    pub fn admits(&self, terms: &mut Terms, position: usize, found: &Judgment) -> bool {
        let mut own = self.clone();
        let is_taken = self.premise(position).is_some_and(|it| own.take(terms, it, found));
        let repeated =
            self.rule.repeated.filter(|_| is_taken && position >= self.rule.premises.len());
        let Some(repeated) = repeated.filter(|it| own.instance.binds(&it.collection)) else {
            return is_taken;
        };
        let [element, collection] = [&repeated.element, &repeated.collection]
            .map(|pattern| own.instance.bindings.instantiate(terms, pattern));
        terms.set_of(collection).is_some_and(|set| terms.contains(set, element))
    }

    fn is_determined(&self) -> bool {
        self.rule.premises.iter().all(|premise| self.instance.binds(premise))
    }

    /// Has the prover choose what the conclusion leaves open, such as the type of an argument: as
    /// in its own derivation if that ends in this rule, or else premise by premise.
    pub fn choose(&mut self, proofs: &mut Proofs, conclusion: Judgment, fuel: u64) {
        if !self.is_determined()
            && let Ok(proof) =
                registry::entry(proofs.system).decider.settle(proofs, conclusion, fuel)
            && proofs.rule(proof) == self.rule.name
        {
            for (pattern, &premise) in self.rule.premises.iter().zip(proofs.premises(proof)) {
                self.instance.judgment(&proofs.terms, pattern, &proofs.judgment(premise));
            }
        }
        let learns = |this: &mut Backwards, proofs: &mut Proofs, pattern: &Pattern| {
            let asking = this.with(|meta| placeholder::unknown(&mut proofs.terms, meta));
            let question = asking.judgment(&mut proofs.terms, pattern);
            let decider = registry::entry(proofs.system).decider;
            let Ok(proof) = decider.decide(proofs, question, fuel) else { return false };
            let (mut wiser, answer) = (this.clone(), proofs.judgment(proof));
            wiser.take(&mut proofs.terms, pattern, &answer).then(|| *this = wiser).is_some()
        };
        self.test_conditions(&mut proofs.terms);
        while self
            .rule
            .premises
            .iter()
            .any(|it| !self.instance.binds(it) && learns(self, proofs, it))
        {}
    }

    /// With a stand-in for each metavariable that is open.
    fn with(&self, mut stand_in: impl FnMut(usize) -> Term) -> Backwards {
        let (mut all, Bindings(known)) = (self.clone(), self.instance.bindings);
        for meta in (0..self.rule.metavariables.len()).filter(|&meta| known[meta] == Term::NONE) {
            all.instance.bindings.0[meta] = stand_in(meta);
        }
        all
    }

    /// Each place in the listed premises that has an open metavariable, with the place's sort.
    pub fn open_places(&self) -> Vec<(usize, &'static Sort)> {
        let (mut places, mut pending) =
            (Vec::new(), Vec::from_iter(self.rule.premises.iter().rev()));
        while let Some(pattern) = pending.pop() {
            let Pattern::Form(form, parts) = pattern else { continue };
            for (part, &sort) in parts.iter().zip(form.args) {
                match *part {
                    Pattern::Meta(meta, _) if !self.instance.binds(part) => {
                        places.push((meta, sort))
                    }
                    _ => pending.push(part),
                }
            }
        }
        places
    }

    /// The premises, the repeated ones included, with these stand-ins for open metavariables.
    pub fn premises(&self, terms: &mut Terms, stand_ins: &[(usize, Term)]) -> Vec<Judgment> {
        let stand_in =
            |meta| stand_ins.iter().find(|it| it.0 == meta).map_or(Term::NONE, |it| it.1);
        let all = self.with(stand_in);
        let mut premises =
            Vec::from_iter(self.rule.premises.iter().map(|it| all.judgment(terms, it)));
        let Some(repeated) = self.rule.repeated.filter(|it| all.instance.binds(&it.collection))
        else {
            return premises;
        };
        let collection = all.instance.bindings.instantiate(terms, &repeated.collection);
        for element in
            Vec::from_iter(terms.elements(terms.set_of(collection).unwrap_or(Term::NONE)))
        {
            let mut own = all.clone();
            own.instance.fit(terms, std::slice::from_ref(&repeated.element), &[element]);
            if own.instance.binds(&repeated.premise) {
                premises.push(own.judgment(terms, &repeated.premise));
            }
        }
        premises
    }
}
