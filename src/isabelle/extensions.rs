//! Picks the extensions that a replay needs, so that Isabelle proves no preamble in vain.

use std::ptr;

use foldhash::HashSet;

use super::Target;
use super::target::Extension;
use crate::kernel::{Certificate, Rule};

/// Those that prove a cited rule or introduce a stated judgment, and those that they need.
pub fn extensions_for(target: &Target, certificate: &Certificate) -> Vec<&'static Extension> {
    let (system, steps) = (certificate.system, &certificate.steps);
    let cited: HashSet<_> =
        steps.node_weights().filter_map(|it| it.rule).map(ptr::from_ref).collect();
    let of_theorems = certificate.theorems.iter().map(|theorem| &theorem.judgment);
    let judgments = steps.node_weights().map(|step| &step.judgment).chain(of_theorems);
    let stated: HashSet<_> = judgments.map(|judgment| judgment.form.keyword).collect();
    let is_used = |rule: &&Rule| {
        cited.contains(&ptr::from_ref(*rule))
            || rule.theory.judgments.iter().any(|form| stated.contains(form.keyword))
    };
    let rules: Vec<&Rule> = system.rules.iter().filter(is_used).collect();

    let all = target.extensions.iter().copied();
    let used = all.clone().filter(|it| rules.iter().any(|rule| it.proves(system, rule)));
    let needed: Vec<_> = used.flat_map(|it| it.needs.iter().copied().chain([it])).collect();
    all.filter(|&it| needed.iter().any(|&other| ptr::eq(it, other))).collect()
}
