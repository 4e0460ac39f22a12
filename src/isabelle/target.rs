//! The tables that say how a system reads in Isabelle.
//!
//! In a template, `{0}` is argument 0, in brackets unless it is atomic. `{0~}` is the same without
//! brackets. `{0!}` leaves out the constructor that injects it into its sort: `2` for `TNat 2`.

use super::lemmas::SideCondition;
use crate::builtin::afp::sort::EXP;
use crate::kernel::{Pattern, Rule, System};
use crate::term::{Form, Sort, VAR};

pub struct Target {
    /// The name of the theory that has its rules and nothing else.
    pub alignment: &'static str,
    pub sorts: &'static [SortRow],
    /// The template of each form of term or judgment, by keyword. That of a set has its elements.
    /// A row for `SORT.KEYWORD` comes before one for the keyword alone.
    pub forms: &'static [(&'static str, &'static str)],
    /// The function that each built-in operator stands for.
    pub operators: &'static [(&'static str, &'static str)],
    pub conditions: &'static [&'static SideCondition],
    /// Rows that come before those of `conditions`, where the first argument has the named sort.
    pub conditions_by_sort: &'static [(&'static str, &'static SideCondition)],
    /// The template of each condition that no replay has to prove.
    pub statements: &'static [(&'static str, &'static str)],
    /// The conditions that pick a term which no judgment of their rule names. The kernel's function
    /// picks it here too, and Isabelle judges the result. One without a row states nothing.
    pub choices: &'static [&'static str],
    pub preamble: Preamble,
    pub proofs: Proofs,
    /// Each reason for having no proof, with the rules that it holds of.
    pub left_out: &'static [(&'static str, &'static [&'static str])],
    /// The tables of further rules for the alignment theory, after why no replay has them.
    pub aligned_only: Option<(&'static str, &'static Target)>,
    /// Each comes after those that it needs.
    pub extensions: &'static [&'static Extension],
}

/// Lemma rules with a preamble of their own, which a replay has only if it uses them.
pub struct Extension {
    /// The others whose notions or lemmas it uses, directly or not.
    pub needs: &'static [&'static Extension],
    pub preamble: Preamble,
    pub proofs: Proofs,
}

impl Extension {
    pub(super) fn proves(&self, system: &'static System, rule: &Rule) -> bool {
        let name = lemma_name(system, rule);
        self.proofs.iter().any(|row| row.1.contains(&name.as_str()))
    }
}

/// Each proof, with the [`lemma_name`]s of the rules that it proves. `RULE` in it stands for the
/// rule's own name.
pub type Proofs = &'static [(&'static str, &'static [&'static str])];

/// What a theory has before its rules.
pub struct Preamble {
    pub imports: &'static [&'static str],
    /// Isar text that defines what the templates use and the AFP lacks.
    pub notions: &'static str,
    /// Isar text with the lemmas that rules and side conditions are proved by.
    pub side_lemmas: &'static str,
}

pub struct SortRow {
    pub sort: &'static str,
    /// The type of a definition of a compound term, and the stem of its name.
    pub hol_type: &'static str,
    pub stem: &'static str,
    /// The constructors that inject a number, a variable and a compound term; empty if none does.
    pub number: &'static str,
    pub variable: &'static str,
    pub compound: &'static str,
    /// The constructor that injects a set, if that is not `compound`. Only rules use it.
    pub collection: &'static str,
}

impl SortRow {
    pub const fn new(sort: &'static str, hol_type: &'static str, stem: &'static str) -> SortRow {
        SortRow { sort, hol_type, stem, number: "", variable: "", compound: "", collection: "" }
    }
}

/// The name of a rule's lemma. The second rule of a name has its judgment's keyword in front.
pub fn lemma_name(system: &'static System, rule: &Rule) -> String {
    match system.rule(rule.name) {
        Some(first) if first.concludes() != rule.concludes() => {
            format!("{}_{}", rule.concludes().keyword, rule.name)
        }
        _ => rule.name.to_owned(),
    }
}

/// Rows are looked up only for what [`Target::spells`] or [`Target::proof`] has admitted.
impl Target {
    pub(super) fn sort(&self, sort: &Sort) -> &'static SortRow {
        let row = self.sorts.iter().find(|row| row.sort == sort.name);
        row.unwrap_or_else(|| panic!("sort {sort:?} has no Isabelle type"))
    }

    pub(super) fn template(&self, form: &Form) -> &'static str {
        let qualified = Some((form.sort.name, form.keyword));
        let row = self.forms.iter().find(|row| row.0.split_once('.') == qualified);
        let row = row.or_else(|| self.forms.iter().find(|row| row.0 == form.keyword));
        row.unwrap_or_else(|| panic!("form {form:?} has no Isabelle template")).1
    }

    pub(super) fn operator(&self, name: &str) -> &'static str {
        let row = self.operators.iter().find(|row| row.0 == name);
        row.unwrap_or_else(|| panic!("operator {name} has no Isabelle function")).1
    }

    pub(super) fn condition(&self, form: &Form) -> Option<&'static SideCondition> {
        let by_sort = self.conditions_by_sort.iter().filter(|row| row.0 == form.args[0].name);
        let mut rows = by_sort.map(|row| row.1).chain(self.conditions.iter().copied());
        rows.find(|row| row.keyword == form.keyword)
    }

    pub(super) fn statement(&self, condition: &Form) -> Option<&'static str> {
        let stated = self.statements.iter().find(|row| row.0 == condition.keyword);
        stated.map(|row| row.1).or_else(|| Some(self.condition(condition)?.statement))
    }

    pub(super) fn spells(&self, form: &Form) -> bool {
        let has_type = |sort: &&Sort| self.sorts.iter().any(|row| row.sort == sort.name);
        self.forms.iter().any(|row| row.0 == form.keyword) && form.args.iter().all(has_type)
    }

    fn spells_pattern(&self, pattern: &Pattern) -> bool {
        let Pattern::Form(form, parts) = pattern else { return true };
        self.spells(form) && parts.iter().all(|part| self.spells_pattern(part))
    }

    /// The proof of a rule, if the tables have it and all that its statement needs.
    pub(super) fn proof(&self, system: &'static System, rule: &Rule) -> Option<String> {
        let name = lemma_name(system, rule);
        let further = self.extensions.iter().flat_map(|extension| extension.proofs);
        let row = self.proofs.iter().chain(further).find(|row| row.1.contains(&name.as_str()))?;
        let repeated = rule.repeated.iter().flat_map(|each| [&each.premise, &each.element]);
        let mut patterns = rule.premises.iter().chain(repeated).chain([&rule.conclusion]);
        let stated =
            |form: &Form| self.statement(form).is_some() || self.choices.contains(&form.keyword);
        (patterns.all(|pattern| self.spells_pattern(pattern))
            && rule.conditions.iter().all(|(condition, _)| stated(&condition.form)))
        .then(|| row.0.replace("RULE", rule.name))
    }

    pub(super) fn preambles<'a>(
        &'a self,
        extensions: &'a [&Extension],
    ) -> impl Iterator<Item = &'a Preamble> {
        [&self.preamble].into_iter().chain(extensions.iter().map(|extension| &extension.preamble))
    }

    /// Every name that a statement may use, or that the fixed part of a theory defines.
    pub(super) fn vocabulary(&self) -> impl Iterator<Item = &'static str> {
        let constructors =
            self.sorts.iter().flat_map(|row| [row.number, row.variable, row.compound]);
        let templates = self.forms.iter().chain(self.operators).map(|row| row.1);
        let statements = self.conditions.iter().map(|row| row.statement);
        let defined = self
            .preambles(self.extensions)
            .flat_map(|it| [it.notions, it.side_lemmas])
            .flat_map(str::lines)
            .filter_map(|line| line.split_once(" :: \"")?.0.split_whitespace().nth(1));
        let texts = constructors.chain(templates).chain(statements).chain(defined);
        // The `not` of `\<not>` is no name, so it keeps its bracket and is dropped.
        let words =
            texts.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && !"_<".contains(c)));
        words.filter(|word| word.starts_with(char::is_alphabetic))
    }
}

/// The sorts at which Isabelle has a condition's arguments. What is substituted is an
/// expression there, even if a rule first meets it as a variable or as a value's number.
pub(super) fn condition_sorts(condition: &'static Form) -> &'static [&'static Sort] {
    static SUBSTITUTION: [&Sort; 4] = [&EXP, &VAR, &EXP, &EXP];
    match condition.keyword {
        "substitutes" | "uncaptured" => &SUBSTITUTION[..condition.args.len()],
        _ => condition.args,
    }
}
