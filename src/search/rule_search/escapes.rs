//! Rules that let a bound name come free, as scope extrusion does. Each spelling of it is another answer.

use super::unifier::{Fits, Unifier};
use crate::kernel::{Pattern, Rule};
use crate::notation::written::WrittenRule;
use crate::term::{Law, Term};

pub const ESCAPE: &str = "a bound name came free, and not every spelling of it was tried";
const MAX_SPELLINGS: usize = 64;

impl Unifier<'_> {
    /// The metavariables for such names.
    pub(super) fn escaping(&self, rule: &Rule) -> Vec<usize> {
        let written = self.terms.has_laws().then(|| WrittenRule::of(self.system, rule)).flatten();
        let names = written.iter().flat_map(|it| &it.escaping);
        names.filter_map(|name| rule.metavariables.iter().position(|it| it.0 == name)).collect()
    }

    /// `term`, with `name` for the binder that `meta` meets. `None` if it meets no single, known one.
    fn respelt(
        &mut self,
        pattern: &Pattern,
        term: Term,
        (meta, name): (usize, Term),
    ) -> Fits<Option<Term>> {
        let Pattern::Form(form, parts) = pattern else { return Ok(None) };
        let Some(mut args) = self.terms.args(term, form) else { return Ok(None) };
        if let Some(Law::Binds(scopes)) = form.law {
            let own =
                pattern.unpacked().into_iter().zip(scopes).zip(self.terms.unpack(form, &args));
            let is_it = |part: &Pattern| matches!(*part, Pattern::Meta(own, _) if own == meta);
            let wanted = own.map(|((part, &scope), arg)| {
                (scope != 0 && is_it(part) && arg.is_name()).then_some(name)
            });
            let wanted = Vec::from_iter(wanted);
            if wanted.iter().any(Option::is_some) && !self.is_open(term) {
                return Ok(Some(self.terms.respell(term, &wanted)?));
            }
        }
        for (at, part) in parts.iter().enumerate() {
            if let Some(new) = self.respelt(part, args[at], (meta, name))? {
                args[at] = new;
                return Ok(Some(self.terms.make(form, &args)));
            }
        }
        Ok(None)
    }

    /// The arguments of a goal, by the convention and as written, and with each of its free names, and a new one, for each such binder; and
    /// whether those are all the spellings that could make a difference.
    pub(super) fn spellings(
        &mut self,
        rule: &Rule,
        [written, args]: [[Term; 6]; 2],
    ) -> Fits<(Vec<[Term; 6]>, bool)> {
        let (mut all, mut is_complete) = (vec![args], true);
        all.extend((written != args).then_some(written));
        for meta in self.escaping(rule) {
            let mut names = vec![self.new_name(rule.metavariables[meta].1, &args)?];
            for arg in args {
                let free = self.terms.free_variables(arg)?;
                names.extend(self.terms.elements(free).filter(|it| it.is_name()));
            }
            let mut is_met = false;
            for (old, &name) in
                all.clone().into_iter().flat_map(|it| names.iter().map(move |name| (it, name)))
            {
                for (at, part) in rule.conclusion.parts().iter().enumerate() {
                    let Some(term) = self.respelt(part, old[at], (meta, name))? else { continue };
                    let mut new = old;
                    (new[at], is_met) = (term, true);
                    all.extend((all.len() < MAX_SPELLINGS && !all.contains(&new)).then_some(new));
                }
            }
            is_complete &= is_met && all.len() < MAX_SPELLINGS;
        }
        Ok((all, is_complete))
    }
}
