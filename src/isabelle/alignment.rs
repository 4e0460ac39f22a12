//! States each rule as the kernel checks it, from its patterns, and proves it.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::spelling::{PatternSpeller, Spelt, fill};
use super::target::{Extension, Preamble, condition_sorts, lemma_name};
use super::{Refusal, Target};
use crate::kernel::{Pattern, Range, Rule, System};
use crate::term::{Form, Sort};

/// The theory that has the rules of a system and nothing else.
pub fn alignment(target: &'static Target, system: &'static System) -> Result<String, Refusal> {
    let about = format!(
        "(* The rules of system {0} as certcheck checks them, proved from the AFP's definitions.\n   \
         Written by: certcheck rules --system {0} --format isabelle *)",
        system.name
    );
    let mut text = opening(target, system, target.alignment, target.extensions);
    if let Some((_, further)) = target.aligned_only {
        let Preamble { notions, side_lemmas, .. } = further.preamble;
        let (title, rules) = (section("Rules that no replay uses"), lemmas(further, system, &[]));
        let _ =
            write!(text, "{title}{notions}\n{side_lemmas}\ncontext kernel begin\n{rules}\nend\n");
    }
    Ok(format!("{about}\n\n{text}{}\nend\n", left_out(target)))
}

fn left_out(target: &Target) -> String {
    let note = |(why, rules): &(&str, &[&str])| {
        format!("\n(* No lemma, because {why}:\n     {} *)\n", rules.join("\n     "))
    };
    target.left_out.iter().map(note).collect()
}

/// How every generated theory begins: its header, the notions it adds, and the rules.
pub fn opening(
    target: &'static Target,
    system: &'static System,
    theory: &str,
    extensions: &[&Extension],
) -> String {
    let mut text = format!("theory {theory}\n  imports\n");
    let mut imported = BTreeSet::new();
    let imports = target.preambles(extensions).flat_map(|preamble| preamble.imports);
    for import in imports.filter(|&import| imported.insert(import)) {
        let _ = writeln!(text, "    \"{import}\"");
    }
    let (mut notions, side_lemmas): (Vec<_>, Vec<_>) = target
        .preambles(extensions)
        .map(|preamble| (preamble.notions, preamble.side_lemmas))
        .unzip();
    notions.retain(|text| !text.is_empty());
    let _ = write!(text, "begin\n{}{}", section("Notions"), notions.join("\n"));
    let _ = write!(text, "{}{}", section("Lemmas for side conditions"), side_lemmas.join("\n"));
    let _ = writeln!(text, "{}locale kernel begin", section("The rules of the kernel"));
    text + &lemmas(target, system, extensions) + "\nend\n"
}

fn lemmas(target: &'static Target, system: &'static System, extensions: &[&Extension]) -> String {
    let is_in = |all: &[&Extension], rule| all.iter().any(|it| it.proves(system, rule));
    let rules = system.rules.iter();
    let rules = rules.filter(|rule| is_in(extensions, rule) || !is_in(target.extensions, rule));
    let proved = rules.filter_map(|rule| Some((rule, target.proof(system, rule)?)));
    proved.map(|(rule, proof)| lemma(target, rule, &lemma_name(system, rule), &proof)).collect()
}

pub fn section(title: &str) -> String {
    format!("\nsection \\<open>{title}\\<close>\n\n")
}

/// Marks the metavariables that some template takes without their injection. `F` in `(and F G)`
/// ranges over function types alone, because the reader admits nothing else there.
fn mark_bare(target: &Target, form: &Form, template: &str, parts: &[Pattern], bare: &mut [bool]) {
    for (at, part) in parts.iter().enumerate().take(form.args.len()) {
        match part {
            Pattern::Meta(meta, _) => bare[*meta] |= template.contains(&format!("{{{at}!}}")),
            Pattern::Form(form, parts) => {
                mark_bare(target, form, target.template(form), parts, bare)
            }
            Pattern::Constant(_) => {}
        }
    }
}

/// Its assumptions are the premises, then the repeated premise, then the side conditions.
fn lemma(target: &'static Target, rule: &Rule, name: &str, proof: &str) -> String {
    let mut bare = vec![false; rule.metavariables.len()];
    let repeated = rule.repeated.iter().map(|repeated| &repeated.premise);
    for judgment in rule.premises.iter().chain(repeated).chain([&rule.conclusion]) {
        if let Pattern::Form(form, parts) = judgment {
            mark_bare(target, form, target.template(form), parts, &mut bare);
        }
    }
    let metavariable = |meta: usize, range, sort: &'static Sort| {
        let row = target.sort(sort);
        let injection = match range {
            Range::Number => row.number,
            Range::Variable => row.variable,
            Range::Any if !bare[meta] => "",
            Range::Collection if !row.collection.is_empty() => row.collection,
            Range::Any | Range::Collection => row.compound,
        };
        Spelt::atom(injection, rule.metavariables[meta].0)
    };
    let speller = PatternSpeller { target, metavariable: &metavariable };

    let mut assumptions: Vec<String> =
        rule.premises.iter().map(|premise| speller.judgment(premise)).collect();
    if let Some(repeated) = &rule.repeated {
        let Pattern::Meta(meta, _) = repeated.collection else { unreachable!("a metavariable") };
        let collection = Spelt::atom("", rule.metavariables[meta].0);
        assumptions.push(speller.for_each(&collection, &repeated.element, &repeated.premise));
    }
    for (condition, args) in rule.conditions {
        if let Some(statement) = target.statement(&condition.form) {
            assumptions
                .push(fill(statement, &speller.args(condition_sorts(&condition.form), args)));
        }
    }

    let conclusion = speller.judgment(&rule.conclusion);
    if assumptions.is_empty() {
        return format!("\nlemma {name}: \"{conclusion}\"\n  {proof}\n");
    }
    let assumptions = assumptions.join("\"\n    and \"");
    format!(
        "\nlemma {name}:\n  assumes \"{assumptions}\"\n  shows \"{conclusion}\"\n  using assms {proof}\n"
    )
}
