//! `certcheck slice`

use super::console::{Console, Outcome};
use super::viewing::{Selection, Viewing};
use crate::Verdict;
use crate::format::Contents;
use crate::kernel::{StepId, Theorem};
use crate::transform::slice;
use crate::view::{Root, Scene};

pub const EXAMPLES: &str = "\
Examples:
  certcheck slice proofs.cert --theorem main -o main.cert
  certcheck slice huge.cert --step s70211 -o small.cert";

/// A failing step keeps the derivations of its premises if it is no larger than this with them.
const SMALL: usize = 50;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("root").required(true).args(["theorem", "step"])))]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    viewing: Viewing,
}

/// A failure depends only on what the premises state, so it needs none of their steps.
fn kept(scene: &Scene, root: Root) -> Vec<StepId> {
    let fails_itself = scene.fails(root.step) || scene.theorem_differs(root);
    let limit = if fails_itself && scene.depth.is_none() { SMALL + 1 } else { usize::MAX };
    let steps = scene.nearest([root.step], scene.depth, limit);
    let distracts = steps.len() == limit || steps[1..].iter().any(|&step| scene.fails(step));
    if limit < usize::MAX && distracts { vec![root.step] } else { steps }
}

pub fn run(args: &Args, console: &mut Console) -> Outcome {
    args.viewing.output.prepare_for(console, Contents::Certificate)?;
    let scene = args.viewing.scene(&args.selection, console)?;
    let (root, document) = (scene.roots[0], &scene.document);
    let (theorem, name) = match root.theorem {
        Some(at) => (document.certificate.theorems[at], document.theorem_names.get(at)),
        None => (
            Theorem { judgment: document.certificate.steps[root.step].judgment, step: root.step },
            document.step_name(root.step),
        ),
    };
    let kept = kept(&scene, root);
    let fails = scene.theorem_differs(root) || kept.iter().any(|&step| scene.fails(step));
    let output = &args.viewing.output;
    let made = output.make(slice(document, &kept, theorem, name), &args.viewing.options(console));
    made.require(
        console,
        if fails { &[Verdict::Invalid] } else { &[Verdict::Valid, Verdict::Incomplete] },
    )?;
    output.write(console, &made.bytes)
}
