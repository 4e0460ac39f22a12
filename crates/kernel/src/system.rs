//! Systems: which forms, judgments and rules a certificate may use.

use alloc::boxed::Box;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::lemmas::{
    self, differences, equalities, non_members, open_terms, outcomes, preservation,
};
use super::rules::{big_step, denotation, small_step, subtyping, typing, witness};
use super::systems::set_models;
use super::{Condition, Rule, rule_text};
use crate::term::{Form, syntax};

/// A group of rules, with the judgments it introduces.
pub struct Theory {
    pub title: &'static str,
    /// Where the rules come from, in a sentence.
    pub source: &'static str,
    pub judgments: &'static [&'static Form],
    pub conditions: &'static [&'static Condition],
    /// In the notation of `rule_text.rs`.
    pub rules: &'static str,
    /// Forms that its rules use and no file may.
    pub inner_forms: &'static [&'static Form],
    /// Whether its rules are theorems about the others, which a verdict must then mention.
    pub is_lemmas: bool,
}

impl Theory {
    pub const RULES: Theory = Theory {
        title: "",
        source: "",
        judgments: &[],
        conditions: &[],
        rules: "",
        inner_forms: &[],
        is_lemmas: false,
    };
    pub const LEMMAS: Theory = Theory { is_lemmas: true, ..Theory::RULES };
}

pub struct System {
    pub name: &'static str,
    pub syntax: &'static [&'static Form],
    /// Forms whose arguments may not be numbers.
    pub functions_only: &'static [&'static Form],
    pub theories: &'static [&'static Theory],
    rules: OnceBox<Vec<Rule>>,
}

pub static SYSTEMS: &[&System] = &[
    &AFP,
    &INTERSECT,
    &COPPO,
    &set_models::PLOTKIN,
    &set_models::ENGELER,
    &super::systems::system_f::SYSTEM_F,
];

pub static AFP: System = System::new(
    "afp",
    syntax::FORMS,
    &[&syntax::AND, &subtyping::FSUBTYPE, &non_members::NOT_FSUBTYPE],
    &[
        &typing::TYPING,
        &typing::INTER_ON_LAM,
        &subtyping::INVARIANT,
        &denotation::DENOTATION,
        &small_step::SMALL_STEP,
        &big_step::BIG_STEP,
        &witness::FOR_TYPING,
        &witness::FOR_DENOTATION,
        &preservation::DENOTATION,
        &preservation::REDUCTION,
        &preservation::SUBTYPING,
        &lemmas::typing::TYPING,
        &equalities::EQUALITIES,
        &open_terms::OPEN_TERMS,
        &outcomes::OUTCOMES,
        &non_members::DENOTATION,
        &non_members::TYPING,
        &differences::DIFFERENCES,
    ],
);

pub static INTERSECT: System = System::new(
    "intersect",
    syntax::FORMS,
    &[],
    &[
        &typing::TYPING,
        &typing::INTER_ON_LAM,
        &subtyping::DISTRIBUTIVE,
        &subtyping::INTERSECT,
        &small_step::SMALL_STEP,
        &big_step::BIG_STEP,
        &witness::FOR_TYPING,
        &preservation::REDUCTION,
        &lemmas::typing::TYPING,
    ],
);

pub static COPPO: System = System::new(
    "coppo",
    syntax::FORMS,
    &[],
    &[
        &typing::TYPING,
        &typing::INTER_ON_ANY,
        &subtyping::DISTRIBUTIVE,
        &subtyping::COPPO,
        &small_step::SMALL_STEP,
        &big_step::BIG_STEP,
        &witness::FOR_TYPING,
        &preservation::REDUCTION,
        &lemmas::typing::TYPING,
    ],
);

impl System {
    pub const fn new(
        name: &'static str,
        syntax: &'static [&'static Form],
        functions_only: &'static [&'static Form],
        theories: &'static [&'static Theory],
    ) -> System {
        System { name, syntax, functions_only, theories, rules: OnceBox::new() }
    }

    pub fn named(name: &str) -> Option<&'static System> {
        SYSTEMS.iter().copied().find(|system| system.name == name)
    }

    /// The forms of its terms and of its judgments.
    pub fn forms(&self) -> impl Iterator<Item = &'static Form> + Clone + use<> {
        self.syntax.iter().chain(self.theories.iter().flat_map(|theory| theory.judgments)).copied()
    }

    pub fn rules(&'static self) -> &'static [Rule] {
        let parse = |&theory| rule_text::parse(self, theory);
        self.rules.get_or_init(|| Box::new(self.theories.iter().flat_map(parse).collect()))
    }

    /// The first of this name. The AFP has two called `eval_prim`, for different judgments.
    pub fn rule(&'static self, name: &str) -> Option<&'static Rule> {
        self.rules().iter().find(|rule| rule.name == name)
    }

    /// The namesake of `rule` that concludes `form`, if there is one, and otherwise `rule`.
    #[inline]
    pub fn overload(&'static self, rule: &'static Rule, form: &Form) -> &'static Rule {
        if rule.concludes() == form {
            return rule;
        }
        self.rules()
            .iter()
            .find(|other| other.name == rule.name && other.concludes() == form)
            .unwrap_or(rule)
    }
}
