//! The derivation as a LaTeX document of `bussproofs` figures, each of which fits a page.

use std::collections::VecDeque;
use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use super::legend::Legend;
use super::line::{Line, Role};
use super::outline::{Outline, rule};
use super::{Scene, tex};
use crate::kernel::StepId;
use crate::notation::Alphabet;

/// The room for a figure, in characters and in lines. One that is still too large is scaled.
const WIDTH: usize = 125;
const HEIGHT: usize = 24;
const GAP: usize = 4;
const LONG_TERM: usize = 50;
/// More premises than this are listed below their figure, where a page can break.
const MAX_STACKED: usize = 8;
const INFERENCES: [&str; 5] = ["Unary", "Binary", "Trinary", "Quaternary", "Quinary"];

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{amssymb,xcolor,adjustbox,bussproofs}
\newcommand{\derivation}[1]{\adjustbox{max width=.8\linewidth}{$\mathcal{D}_{\mbox{\scriptsize #1}}$}}
\newcommand{\heading}[1]{\par\bigskip{\large\bfseries #1\par}\nopagebreak\smallskip}
\newcommand{\entry}[2]{\par{\leftskip=#1em\hangindent=3em\noindent #2\par}}
\newcommand{\stack}[1]{\begin{tabular}[b]{@{}l@{}}#1\end{tabular}}
\newcommand{\showfigure}[1]{\par\medskip\noindent\begin{minipage}{\linewidth}#1\par\centering
  \adjustbox{max width=\linewidth,max totalheight=.85\textheight}{\DisplayProof}%
  \end{minipage}\par\medskip}
";

/// The commands that put one tree on the stack of `bussproofs`, and its estimated size.
#[derive(Default)]
struct Tree {
    commands: String,
    width: usize,
    height: usize,
    /// What goes below the figure: why steps fail, and long lists of premises.
    remarks: String,
    /// The sub-derivations that it names.
    cited: Vec<StepId>,
}

impl Tree {
    fn axiom(text: &str, width: usize, height: usize) -> Tree {
        Tree { commands: format!("\\AxiomC{{{text}}}\n"), width, height, ..Tree::default() }
    }
}

fn row_width(trees: &[Tree]) -> usize {
    trees.iter().map(|tree| tree.width + GAP).sum::<usize>().saturating_sub(GAP)
}

struct Figures<'s> {
    outline: &'s Outline<'s>,
    legend: Legend<'s>,
    /// The tree of each step with premises, until it becomes a figure or a part of one.
    trees: HashMap<StepId, Tree>,
    /// The steps that are cited more than once, and so have figures of their own.
    shared: HashSet<StepId>,
}

impl<'s> Figures<'s> {
    fn new(outline: &'s Outline<'s>) -> Figures<'s> {
        let (mut seen, mut shared, mut order) =
            (HashSet::default(), HashSet::default(), Vec::new());
        let mut pending: Vec<_> = outline.starts.iter().rev().map(|s| (s.step, false)).collect();
        while let Some((step, is_finished)) = pending.pop() {
            if is_finished {
                order.push(step);
            } else if !seen.insert(step) {
                shared.insert(step);
            } else if !outline.premises(step).is_empty() {
                pending.push((step, true));
                pending.extend(outline.premises(step).iter().rev().map(|&next| (next, false)));
            }
        }
        // TeX has commands for what an ASCII file cannot hold.
        let legend = outline.legend(Alphabet::Unicode, LONG_TERM);
        let mut figures = Figures { outline, legend, trees: HashMap::default(), shared };
        for step in order {
            let tree = figures.tree(step);
            figures.trees.insert(step, tree);
        }
        figures
    }

    fn set(&self, line: &Line) -> String {
        tex::set(line, self.outline.scene.alphabet)
    }

    fn entry(&self, level: usize, line: &Line) -> String {
        format!("\\entry{{{}}}{{{}}}\n", 2 * level, self.set(line))
    }

    fn judgment(&mut self, step: StepId) -> Line {
        self.legend.judgment(&self.outline.judgment(step))
    }

    fn label(&self, step: StepId) -> Line {
        let name = Line::of(Role::Step, self.outline.name(step)).with(Role::Prose, " ");
        name.then(rule(self.outline.scene, step))
    }

    fn derivation(&self, step: StepId) -> String {
        format!("\\derivation{{{}}}", self.set(&Line::of(Role::Prose, self.outline.name(step))))
    }

    fn failure(&self, step: StepId) -> String {
        let name = Line::of(Role::Step, self.outline.name(step)).with(Role::Prose, " ");
        self.outline.failure(step).map_or(String::new(), |why| self.entry(1, &name.then(why)))
    }

    /// A step as its judgment under the name of its figure.
    fn reference(&mut self, step: StepId) -> Tree {
        let judgment = self.judgment(step);
        let mut tree = Tree::axiom(&self.derivation(step), tex::width(&judgment), 2);
        let _ = writeln!(tree.commands, "\\noLine\\UnaryInfC{{{}}}", self.set(&judgment));
        tree.cited.push(step);
        tree
    }

    /// The premises side by side, the largest replaced by their names until they fit in `room`.
    fn side_by_side(&mut self, premises: &[StepId], room: usize) -> Option<Vec<Tree>> {
        let mut row = Vec::new();
        let mut whole = Vec::new();
        for (at, &premise) in premises.iter().enumerate() {
            if self.outline.premises(premise).is_empty() {
                row.push(self.leaf(premise));
                continue;
            }
            row.push(self.reference(premise));
            let tree = self.trees.get(&premise).filter(|_| !self.shared.contains(&premise));
            whole.extend(tree.filter(|tree| tree.height < HEIGHT).map(|tree| (tree.width, at)));
        }
        if row.len() > 1 && row_width(&row) > room {
            return None;
        }
        whole.sort_unstable();
        for (width, at) in whole {
            if row_width(&row) - row[at].width + width <= room
                && let Some(tree) = self.trees.remove(&premises[at])
            {
                row[at] = tree;
            }
        }
        Some(row)
    }

    /// The premises one above the other.
    fn stacked(&mut self, step: StepId) -> Tree {
        let outline = self.outline;
        let (mut lines, mut tree) = (Vec::new(), Tree::default());
        for &premise in outline.premises(step) {
            let (judgment, label) = (self.judgment(premise), self.label(premise));
            let is_leaf = outline.scene.document.certificate.premises(premise).next().is_none();
            let source = if is_leaf {
                tree.remarks += &self.failure(premise);
                self.set(&label)
            } else {
                tree.cited.push(premise);
                self.derivation(premise)
            };
            let label_width = if is_leaf { tex::width(&label) } else { GAP };
            tree.width = tree.width.max(tex::width(&judgment) + label_width);
            lines.push(format!("{{}}{}\\quad{{\\scriptsize {source}}}", self.set(&judgment)));
        }
        lines.extend(outline.elision(step).map(|line| self.set(&line)));
        let stack = if lines.len() <= MAX_STACKED {
            Tree::axiom(&format!("\\stack{{{}}}", lines.join("\\\\\n")), tree.width, lines.len())
        } else {
            let heading = format!("The premises of {}:", outline.name(step));
            let mut list = self.entry(0, &Line::of(Role::Prose, heading));
            list.extend(lines.iter().flat_map(|line| ["\\entry{2}{", line, "}\n"]));
            tree.remarks.insert_str(0, &list);
            let note = "the premises listed below";
            Tree::axiom(note, note.len(), 1)
        };
        Tree { remarks: tree.remarks, cited: tree.cited, ..stack }
    }

    /// A step none of whose premises is printed.
    fn leaf(&mut self, step: StepId) -> Tree {
        let note = self.outline.elision(step).unwrap_or_default();
        self.infer(step, vec![Tree::axiom(&self.set(&note), tex::width(&note), 1)])
    }

    fn tree(&mut self, step: StepId) -> Tree {
        let premises = self.outline.premises(step);
        let room = WIDTH.saturating_sub(self.label_width(step));
        let row = (premises.len() <= INFERENCES.len()).then(|| self.side_by_side(premises, room));
        let row = row.flatten().unwrap_or_else(|| vec![self.stacked(step)]);
        self.infer(step, row)
    }

    /// Labels are in smaller type.
    fn label_width(&self, step: StepId) -> usize {
        tex::width(&self.label(step)) * 4 / 5 + 1
    }

    fn infer(&mut self, step: StepId, row: Vec<Tree>) -> Tree {
        let judgment = self.judgment(step);
        let inference = INFERENCES[row.len() - 1];
        let mut tree = Tree {
            width: row_width(&row).max(tex::width(&judgment)) + self.label_width(step),
            remarks: self.failure(step),
            ..Tree::default()
        };
        for premise in row {
            tree.commands += &premise.commands;
            tree.remarks += &premise.remarks;
            tree.cited.extend(premise.cited);
            tree.height = tree.height.max(premise.height + 1);
        }
        let conclusion = match self.set(&judgment) {
            set if self.outline.scene.fails(step) => {
                format!("\\textcolor{{red!80!black}}{{{set}}}")
            }
            set => set,
        };
        let label = self.set(&self.label(step));
        let _ = writeln!(
            tree.commands,
            "\\RightLabel{{\\scriptsize {label}}}\n\\{inference}InfC{{{conclusion}}}"
        );
        tree
    }

    /// The figure of `start`, and of each sub-derivation that it names and that is not yet `drawn`.
    fn draw(&mut self, start: StepId, drawn: &mut HashSet<StepId>, out: &mut String) {
        let mut queue = VecDeque::from([start]);
        while let Some(step) = queue.pop_front() {
            let mut name = self.derivation(step);
            let tree = if drawn.insert(step) {
                self.trees.remove(&step).unwrap_or_else(|| self.leaf(step))
            } else if step == start {
                name.clear();
                Tree { cited: Vec::new(), ..self.reference(step) }
            } else {
                continue;
            };
            let _ = write!(out, "\n{}\\showfigure{{{name}}}\n{}", tree.commands, tree.remarks);
            queue.extend(tree.cited);
        }
    }
}

pub fn latex(scene: &Scene) -> String {
    let outline = Outline::new(scene);
    let mut figures = Figures::new(&outline);
    let set = |line: &Line| tex::set(line, scene.alphabet);
    let heading = |line: &Line| format!("\n\\heading{{{}}}\n", set(line));
    let mut out = format!("{PREAMBLE}{}\\begin{{document}}\n", tex::COMMANDS);
    out += "\\small\\raggedright\\frenchspacing\n";
    out += &heading(&outline.title());
    let mut drawn = HashSet::default();
    for &start in &outline.starts {
        out += &heading(&outline.heading(start));
        if let Some(overclaim) = outline.overclaim(start, &mut figures.legend) {
            out += &figures.entry(0, &overclaim);
        }
        figures.draw(start.step, &mut drawn, &mut out);
    }
    for walk in &outline.walks {
        out += &heading(&walk.heading(scene));
        for (level, line) in walk.lines(scene, &mut figures.legend) {
            out += &figures.entry(level, &line);
        }
    }
    for (title, lines) in [("Where", &figures.legend.finish()), ("Left out", &outline.notes)] {
        if !lines.is_empty() {
            out += &heading(&Line::of(Role::Heading, title));
            out.extend(lines.iter().map(|line| format!("\\entry{{0}}{{{}}}\n", set(line))));
        }
    }
    out + "\\end{document}\n"
}
