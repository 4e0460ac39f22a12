//! The derivation for a terminal.

use super::{Printer, Scene};

/// The steps nearest to the roots, one a line.
pub fn text(scene: &Scene) -> String {
    let certificate = &scene.document.certificate;
    let printer = Printer::new(&certificate.terms, scene.alphabet, 70);
    let line = |step| {
        let name = scene.alphabet.name(scene.document.step_name(step), 40);
        let judgment = printer.judgment(&certificate.steps[step].judgment);
        format!("{name}: {judgment}  {}\n", scene.rule_name(step))
    };
    let roots = scene.roots.iter().map(|root| root.step);
    scene.nearest(roots, scene.depth, 400).into_iter().map(line).collect()
}
