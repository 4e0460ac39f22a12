//! Checks each step against its rule, and each theorem against its step.

use std::collections::{BTreeMap, BTreeSet};

use crate::certificate::{Certificate, HOLE, Step};
use crate::conditions;
use crate::rules::{Condition, Each, Pattern, Rule};
use crate::terms::{Node, Term, Terms};
use crate::verdict::{Refusal, Result, invalid, unchecked};

/// The term that each metavariable of a rule stands for.
type Bindings = BTreeMap<usize, Term>;

/// Returns the names of the lemmas that were cited.
pub fn check_all<'a>(file: &Certificate<'a>, terms: &mut Terms) -> Result<BTreeSet<&'a str>> {
    let mut lemmas = BTreeSet::new();
    for step in file.steps.iter().filter(|step| step.rule != HOLE || !step.premises.is_empty()) {
        let rule = check_step(step, file, terms)
            .map_err(|refusal| refusal.within(&format!("step `{}` by `{}`", step.id, step.rule)))?;
        if rule.lemma {
            lemmas.insert(step.rule);
        }
    }
    for theorem in &file.theorems {
        if theorem.judgment != file.judgment_of(theorem.step)? {
            return invalid!("theorem `{}` differs from step `{}`", theorem.name, theorem.step);
        }
    }
    match file.steps.iter().find(|step| step.rule == HOLE) {
        Some(hole) => Err(Refusal::Incomplete(format!("step `{}` is a `{HOLE}`", hole.id))),
        None => Ok(lemmas),
    }
}

fn check_step<'a>(step: &Step, file: &Certificate, terms: &mut Terms<'a>) -> Result<&'a Rule> {
    if step.rule == HOLE {
        return invalid!("a hole takes no premises");
    }
    let mut named = terms.system.rules.get(step.rule).into_iter().flatten();
    let Some((rule, mut bindings)) = named.find_map(|rule| {
        let mut bindings = Bindings::new();
        matches(&rule.conclusion, step.judgment, &mut bindings, terms).then_some((rule, bindings))
    }) else {
        return invalid!("the rule cannot conclude {}", terms.show(step.judgment));
    };
    let (needed, given) = (rule.premises.len(), step.premises.len());
    if given < needed || (given > needed && rule.each.is_none()) {
        return invalid!("the number of premises is {given}, and the rule has {needed}");
    }
    for (pattern, id) in rule.premises.iter().zip(&step.premises) {
        if !matches(pattern, file.judgment_of(id)?, &mut bindings, terms) {
            return invalid!("the premise `{id}` does not fit the rule");
        }
    }
    for condition in &rule.conditions {
        check_condition(condition, &mut bindings, terms)?;
    }
    if let Some(each) = &rule.each {
        check_each(each, &step.premises[needed..], &bindings, file, terms)?;
    }
    Ok(rule)
}

fn check_condition(
    condition: &Condition,
    bindings: &mut Bindings,
    terms: &mut Terms,
) -> Result<()> {
    let Condition { name, sorts, inputs, output } = condition;
    let inputs = build_all(inputs, bindings, terms)?;
    let holds = match output {
        None => conditions::test(name, &inputs, terms)?,
        Some(output) => conditions::compute(name, &inputs, sorts, terms)?
            .is_some_and(|result| matches(output, result, bindings, terms)),
    };
    if holds {
        return Ok(());
    }
    let shown: Vec<String> = inputs.iter().map(|input| terms.show(*input)).collect();
    invalid!("the condition `{name}` fails for {}", shown.join(", "))
}

fn check_each(
    each: &Each,
    premises: &[&str],
    bindings: &Bindings,
    file: &Certificate,
    terms: &mut Terms,
) -> Result<()> {
    let collection = build(&each.collection, bindings, terms)?;
    let mut covered = Vec::new();
    for id in premises {
        let mut bindings = bindings.clone();
        if !matches(&each.premise, file.judgment_of(id)?, &mut bindings, terms) {
            return invalid!("the premise `{id}` does not fit the rule");
        }
        covered.push(build(&each.element, &bindings, terms)?);
    }
    covered.sort();
    if terms.elements(collection) != Some(&covered) {
        return invalid!("it needs one premise for each element of {}", terms.show(collection));
    }
    Ok(())
}

fn matches(pattern: &Pattern, term: Term, bindings: &mut Bindings, terms: &Terms) -> bool {
    let mut bind = |metavariable: &usize| *bindings.entry(*metavariable).or_insert(term) == term;
    match (pattern, terms.node(term)) {
        (Pattern::Any(it), _)
        | (Pattern::Number(it), Node::Number(_))
        | (Pattern::Variable(it), Node::Variable(_)) => bind(it),
        (Pattern::Collection(it), _) => terms.elements(term).is_some() && bind(it),
        (Pattern::Literal(wanted), Node::Number(found)) => wanted == found,
        (Pattern::Operator(wanted), Node::Operator(found)) => wanted == found,
        (Pattern::Form(wanted, patterns), Node::Form(found, arguments)) => {
            let mut pairs = patterns.iter().zip(arguments);
            wanted == found && pairs.all(|(pattern, it)| matches(pattern, *it, bindings, terms))
        }
        _ => false,
    }
}

/// The term that a pattern stands for.
fn build(pattern: &Pattern, bindings: &Bindings, terms: &mut Terms) -> Result<Term> {
    let node = match pattern {
        Pattern::Any(it)
        | Pattern::Number(it)
        | Pattern::Variable(it)
        | Pattern::Collection(it) => {
            let unbound = || unchecked!("the RULES are malformed: nothing binds metavariable {it}");
            return bindings.get(it).copied().map_or_else(unbound, Ok);
        }
        Pattern::Literal(number) => Node::Number(number.clone()),
        Pattern::Operator(name) => Node::Operator(name.clone()),
        Pattern::Form(form, patterns) => Node::Form(*form, build_all(patterns, bindings, terms)?),
    };
    terms.add(node)
}

fn build_all(patterns: &[Pattern], bindings: &Bindings, terms: &mut Terms) -> Result<Vec<Term>> {
    patterns.iter().map(|pattern| build(pattern, bindings, terms)).collect()
}
