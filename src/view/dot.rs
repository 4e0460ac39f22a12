//! The derivation DAG in Graphviz's DOT language.

use std::fmt::Write;

use foldhash::HashSet;

use super::Scene;
use crate::kernel::StepId;
use crate::notation::{Printer, phrases};

/// More than Graphviz lays out in a few seconds, or anyone reads.
const MAX_STEPS: usize = 400;
const MAX_EDGES: usize = 40;
const MAX_FAILURES: usize = 20;
const WIDTH: usize = 70;
const NAME: usize = 60;

/// A quoted string of lines. Graphviz reads escapes and character entities in labels.
pub fn label(lines: &[String]) -> String {
    let escape =
        |line: &String| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", lines.iter().map(escape).collect::<Vec<String>>().join("\\n"))
}

/// The steps to draw: failures and their premises, then whatever is nearest to the roots.
fn drawn(scene: &Scene) -> Vec<StepId> {
    let failures = scene.relevant_failures().into_iter().take(MAX_FAILURES);
    let mut steps = scene.nearest(scene.roots.iter().map(|root| root.step), scene.depth, MAX_STEPS);
    steps.extend(scene.nearest(failures, Some(1), MAX_STEPS / 4));
    let all = &scene.document.certificate.steps;
    if !scene.is_selection && scene.depth.is_none() && all.node_count() <= MAX_STEPS {
        steps.extend(all.node_indices());
    }
    steps.sort_unstable();
    steps.dedup();
    steps
}

pub fn dot(scene: &Scene) -> String {
    let (document, alphabet) = (scene.document, scene.alphabet);
    let (certificate, defs) = (&document.certificate, document.defs_by_term());
    let labels = scene.labels(alphabet, NAME);
    let printer = Printer {
        def_name: &|term| labels.def(*defs.get(&term)?),
        ..Printer::of(scene.names(), alphabet, WIDTH)
    };
    let steps = drawn(scene);
    let is_drawn: HashSet<StepId> = steps.iter().copied().collect();
    let mut title = vec![format!("{}: {}", alphabet.prose(&scene.file, 200), scene.verdict)];
    if steps.len() < certificate.steps.node_count() {
        title.push(format!(
            "{} of {} steps; --theorem, --step and --depth choose others",
            steps.len(),
            certificate.steps.node_count()
        ));
    }
    let mut body = String::new();
    let mut is_cut = false;
    for &step in &steps {
        let (id, name) = (step.index(), labels.step(step));
        let judgment = printer.judgment(&certificate.steps[step].judgment);
        is_cut |= judgment.contains('$') || judgment.contains(&alphabet.symbols("…"));
        let mut lines = vec![format!("{name}: {}", scene.rule_name(step)), judgment];
        lines.extend(
            scene
                .messages
                .get(&step)
                .map(|message| format!("fails {}", alphabet.prose(message, 2 * WIDTH))),
        );
        let style = match certificate.steps[step].rule {
            _ if scene.fails(step) => ", color=red, penwidth=2, style=filled, fillcolor=mistyrose",
            None => ", color=darkorange, style=\"filled,dashed\", fillcolor=lemonchiffon",
            Some(_) => "",
        };
        let _ = writeln!(body, "  s{id} [label={}{style}];", label(&lines));
        let count = certificate.premises(step).count();
        let mut hidden = count;
        for (at, premise) in certificate
            .premises(step)
            .enumerate()
            .filter(|edge| is_drawn.contains(&edge.1))
            .take(MAX_EDGES)
        {
            let number = if count > 1 { format!(" [label={}]", at + 1) } else { String::new() };
            let _ = writeln!(body, "  s{id} -> s{}{number};", premise.index());
            hidden -= 1;
        }
        if hidden > 0 {
            let note = label(&[format!("{hidden} more: --step {name}")]);
            let _ = writeln!(
                body,
                "  more{id} [label={note}, shape=plaintext];\n  s{id} -> more{id} [style=dotted];"
            );
        }
    }
    for root in scene.roots.iter().filter(|root| is_drawn.contains(&root.step)).take(MAX_STEPS) {
        let Some(at) = root.theorem else { continue };
        let mut lines = vec![format!("theorem {}", labels.theorem(at))];
        let mut style = "";
        if scene.theorem_differs(*root) {
            lines.push(format!(
                "fails: it claims {}",
                printer.judgment(&certificate.theorems[at].judgment)
            ));
            style = ", color=red, style=filled, fillcolor=mistyrose";
        }
        let _ = writeln!(
            body,
            "  t{at} [label={}, peripheries=2{style}];\n  t{at} -> s{};",
            label(&lines),
            root.step.index()
        );
    }
    let system = scene.document.certificate.system;
    title.extend(system.file.map(|_| format!("system {}", phrases::system(system, alphabet))));
    title.extend(is_cut.then(|| "long terms are cut, or called by their defs; `certcheck show --step ID` spells them out".to_owned()));
    // Edges lead to premises, which sit above their conclusion as they do on paper.
    format!(
        "digraph derivation {{\n  label={};\n  rankdir=BT;\n  node [shape=box];\n  edge [dir=back];\n{body}}}\n",
        label(&title)
    )
}
