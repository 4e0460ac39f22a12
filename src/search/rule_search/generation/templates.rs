//! The shapes that rules and clauses look for, such as redexes. Random terms seldom have those.

use foldhash::{HashMap, HashSet};

use super::Dice;
use super::guide::premises;
use crate::kernel::{Bindings, Pattern, Range, Rule, System};
use crate::term::{Form, Shape, Sort, Term, Terms};

/// A pattern with a form inside another, and the rule or the clause that has it.
#[derive(Clone, Copy)]
pub struct Template {
    pub(super) rule: &'static Rule,
    pub(super) pattern: &'static Pattern,
}

/// Gives a term for an argument of a form that has this sort.
pub type Fill<'f> = &'f mut dyn FnMut(&mut Terms, &'static Form, &'static Sort) -> Option<Term>;

pub struct Templates(HashMap<&'static Sort, Vec<Template>>);

/// Every pattern of the system's rules and clauses, and every part of one.
pub(super) fn patterns(system: &System) -> Vec<Template> {
    let clauses = system.core.iter().flat_map(|it| it.functions).flat_map(|it| it.clauses);
    let (mut pending, mut all) = (Vec::new(), Vec::new());
    for rule in system.rules.iter().chain(clauses.map(|it| &it.rule)) {
        let arguments = rule.conditions.iter().flat_map(|it| it.1);
        pending.extend(premises(rule).chain([&rule.conclusion]).chain(arguments));
        while let Some(pattern) = pending.pop() {
            pending.extend(pattern.parts());
            all.push(Template { rule, pattern });
        }
    }
    all
}

/// Its forms from left to right. `None` stands for any other part.
fn outline(pattern: &Pattern) -> Vec<Option<&'static Form>> {
    let form = if let Pattern::Form(form, _) = *pattern { Some(form) } else { None };
    [form].into_iter().chain(pattern.parts().iter().flat_map(outline)).collect()
}

impl Templates {
    pub(super) fn new(system: &System) -> Templates {
        let (mut all, mut seen) = (HashMap::<_, Vec<_>>::default(), HashSet::default());
        for template in patterns(system) {
            let outline = outline(template.pattern);
            let is_plain = |form: &&Form| form.shape != Shape::Set && system.syntax.contains(form);
            if let Pattern::Form(form, _) = *template.pattern
                && outline.iter().flatten().count() > 1
                && outline.iter().flatten().all(is_plain)
                && seen.insert(outline)
            {
                all.entry(form.sort).or_default().push(template);
            }
        }
        Templates(all)
    }

    /// Of two, the larger, which is less likely to come about by chance.
    pub fn pick(&self, dice: &mut Dice, sort: &Sort) -> Option<Template> {
        let own = self.0.get(sort)?;
        [dice.pick(own)?, dice.pick(own)?].into_iter().max_by_key(|it| outline(it.pattern).len())
    }
}

impl Template {
    /// `fill` is asked once for each metavariable, and again if its term is not in the range.
    pub fn instance(self, terms: &mut Terms, fill: Fill) -> Option<Term> {
        let (mut metas, mut pending) = (Bindings::EMPTY, vec![self.pattern]);
        while let Some(pattern) = pending.pop() {
            let Pattern::Form(form, parts) = *pattern else { continue };
            for (part, &sort) in parts.iter().zip(form.args) {
                if let Pattern::Meta(meta, range) = *part
                    && metas.0[meta] == Term::NONE
                {
                    let first = fill(terms, form, sort)?;
                    let fits = range == Range::Any || range.has(terms, first);
                    metas.0[meta] = if fits { first } else { fill(terms, form, sort)? };
                }
            }
            pending.extend(parts);
        }
        Some(metas.instantiate(terms, self.pattern))
    }
}
