//! A rule with keywords is the core's already, and gains only the variable convention.

use super::code::{Pat, Var, Variable};
use super::output::Scope;
use super::{Body, Contexts, Output};
use crate::front_end::flaw::{Done, Flaw};
use crate::kernel::{Pattern, Rule};
use crate::notation::written::WrittenRule;
use crate::term::{Form, Law, Sort};

/// Adds the metavariables that stand for binders to `binders`. Constants are left blank.
fn pattern_of(pattern: &Pattern, binders: &mut Vec<Var>) -> Pat {
    match *pattern {
        Pattern::Meta(meta, _) => Pat::Var(meta),
        Pattern::Constant(_) => Pat::Word(String::new()),
        Pattern::Form(form, _) => {
            let args =
                Vec::from_iter(pattern.unpacked().into_iter().map(|it| pattern_of(it, binders)));
            if let Some(Law::Binds(scopes)) = form.law {
                binders.extend(
                    args.iter().zip(scopes).filter(|it| *it.1 != 0).flat_map(|it| it.0.vars()),
                );
            }
            Pat::Form(form, args)
        }
    }
}

fn has_compound_binder(pattern: &Pattern) -> bool {
    let is_own = matches!(pattern, Pattern::Form(Form { law: Some(Law::Binds(scopes)), .. }, _)
        if pattern.unpacked().into_iter().zip(*scopes).any(|it| *it.1 != 0 && !it.0.parts().is_empty()));
    is_own || pattern.parts().iter().any(has_compound_binder)
}

pub fn keyword_rule(
    output: &mut Output,
    contexts: &Contexts,
    rule: &Rule,
) -> Done<(String, WrittenRule)> {
    let (signature, mut binders) = (output.signature, Vec::new());
    let mut body = Body::new(output, contexts);
    let head = pattern_of(&rule.conclusion, &mut binders);
    let patterns = rule.premises.iter().chain(rule.conditions.iter().flat_map(|it| it.1));
    patterns.for_each(|it| _ = pattern_of(it, &mut binders));
    let variable = |&(name, sort): &(&str, &'static Sort)| {
        let sort =
            signature.names_of(sort).filter(|_| name.starts_with(['x', 'y'])).unwrap_or(sort).name;
        Variable {
            name: name.to_owned(),
            sort,
            label: name.to_owned(),
            meta: None,
            holds: Vec::new(),
        }
    };
    body.variables = rule.metavariables.iter().map(variable).collect();
    binders.sort_unstable();
    binders.dedup();
    let sorts = Vec::from_iter(body.variables.iter().map(|it| it.sort));
    let sort = |var: Var| signature.sort(sorts[var]).expect("a declared sort");
    let is_plain = |&it: &Var| !sort(it).is_pattern || signature.is_atomic(sort(it));
    let is_given = |&it: &Var| sort(it).is_pattern && !body.output.declarations.given.is_empty();
    if has_compound_binder(&rule.conclusion)
        || !binders.iter().all(is_plain)
        || binders.iter().any(is_given)
    {
        let message =
            "a rule with keywords can bind only single names, in a system without given names";
        return Err(Flaw::declaration(body.output.origin.lines().next().unwrap_or(""), message)
            .help("write it in the declared notation"));
    }
    binders.retain(|&it| sort(it).is_pattern);
    let (shown, binders): (Vec<Var>, Vec<Var>) =
        binders.into_iter().partition(|&it| body.outside(&head, it).contains(&it));
    let escaping = Vec::from_iter(shown.iter().map(|&it| body.variables[it].name.clone()));
    let mut tasks = Vec::new();
    for &binder in &binders {
        let mut others = Vec::from_iter(
            body.outside(&head, binder)
                .into_iter()
                .chain(binders.iter().copied().filter(|&it| it < binder)),
        );
        others.retain(|&it| {
            body.variables[it].sort != "operator"
                && signature
                    .bound_by(sort(binder))
                    .iter()
                    .any(|names| signature.can_have(sort(it), names))
        });
        others.sort_unstable();
        others.dedup();
        tasks.extend(others.into_iter().map(|other| body.avoids(binder, other)));
    }
    let conds = body.conditions(tasks, &mut (0..rule.metavariables.len()).collect(), false)?;
    let scope = Scope { variables: &body.variables, owner: "", itself: "" };
    let added = body.output.conditions(
        scope,
        if rule.conditions.is_empty() { " if " } else { ", " },
        &conds,
    );
    let written =
        WrittenRule { labels: Default::default(), escaping, ..body.written(&conds, None) };
    Ok((format!("{}{added};", body.output.origin.trim_end_matches(';')), written))
}
