//! The derivation as a tree for a terminal, each conclusion above its premises.

use std::collections::VecDeque;

use foldhash::HashSet;
use unicode_width::UnicodeWidthChar;

use super::Scene;
use super::legend::Legend;
use super::line::{Line, Role};
use super::outline::{Outline, rule};
use crate::kernel::StepId;
use crate::notation::Alphabet;

/// The parameters of the escape sequence that gives a role its look.
fn look(role: Role) -> Option<&'static str> {
    match role {
        Role::Symbols | Role::Variable | Role::Prose => None,
        Role::Abbreviation => Some("35"),
        Role::Step => Some("2"),
        Role::Rule => Some("36"),
        Role::Heading => Some("1"),
        Role::Failure => Some("1;31"),
        Role::Hole => Some("1;33"),
    }
}

struct Screen {
    alphabet: Alphabet,
    width: usize,
    colors: bool,
    out: String,
}

impl Screen {
    /// Writes a line after `first`, and what does not fit on further lines after `later`.
    fn write(&mut self, first: &str, later: &str, line: &Line) {
        let mut cells: Vec<(char, Role)> = Vec::new();
        for (role, text) in &line.0 {
            let text = match role {
                Role::Symbols => self.alphabet.symbols(text),
                _ => self.alphabet.text(text),
            };
            cells.extend(text.chars().map(|c| (c, *role)));
        }
        let (mut rest, mut margin) = (&cells[..], first);
        while !rest.is_empty() {
            let mut used = margin.chars().count();
            let overflow = rest.iter().position(|cell| {
                used += cell.0.width().unwrap_or(0);
                used > self.width
            });
            let end = overflow.map_or(rest.len(), |at| {
                rest[..=at].iter().rposition(|cell| cell.0 == ' ').unwrap_or(at).max(1)
            });
            let kept = rest[..end].iter().rposition(|cell| cell.0 != ' ').map_or(0, |at| at + 1);
            self.row(margin, &rest[..kept]);
            let spaces = rest[end..].iter().take_while(|cell| cell.0 == ' ').count();
            (rest, margin) = (&rest[end + spaces..], later);
        }
    }

    fn row(&mut self, margin: &str, cells: &[(char, Role)]) {
        self.out.push_str(margin);
        for run in cells.chunk_by(|a, b| a.1 == b.1) {
            let text: String = run.iter().map(|cell| cell.0).collect();
            match look(run[0].1).filter(|_| self.colors) {
                Some(look) => self.out.extend(["\x1b[", look, "m", &text, "\x1b[0m"]),
                None => self.out.push_str(&text),
            }
        }
        self.out.push('\n');
    }

    fn paragraph(&mut self, line: &Line) {
        self.write("", "    ", line);
    }

    fn heading(&mut self, line: &Line) {
        self.out.push('\n');
        self.paragraph(line);
    }
}

struct Trees<'s> {
    outline: &'s Outline<'s>,
    legend: Legend<'s>,
    screen: Screen,
    /// The steps whose premises have been printed.
    done: HashSet<StepId>,
    /// Those that lay too deep for the screen, and start trees of their own.
    postponed: VecDeque<StepId>,
}

enum Row {
    Step(StepId),
    Elision(Line),
}

impl Trees<'_> {
    fn tree(&mut self, root: StepId) {
        let outline = self.outline;
        let [branch, last_branch, trunk] = match self.screen.alphabet {
            Alphabet::Unicode => ["├ ", "└ ", "│ "],
            Alphabet::Ascii => ["+ ", "` ", "| "],
        };
        // Each row with its own margin, and the margin of what hangs below it.
        let mut pending = vec![(Row::Step(root), String::new(), String::new())];
        while let Some((row, margin, below)) = pending.pop() {
            let step = match row {
                Row::Step(step) => step,
                Row::Elision(line) => {
                    self.screen.write(&margin, &format!("{below}  "), &line);
                    continue;
                }
            };
            let mut line = Line::of(Role::Step, outline.name(step))
                .with(Role::Prose, "  ")
                .then(self.legend.judgment(&outline.judgment(step)))
                .with(Role::Prose, "  [")
                .then(rule(outline.scene, step))
                .with(Role::Prose, "]");
            let mut rows = Vec::new();
            if outline.premises(step).is_empty() {
                rows.extend(outline.elision(step).map(Row::Elision));
            } else if self.done.contains(&step) {
                line = line.with(Role::Prose, " see above");
            } else if below.chars().count() >= self.screen.width / 3 {
                line = line.with(Role::Prose, " see below");
                self.postponed.push_back(step);
            } else {
                self.done.insert(step);
                rows.extend(outline.premises(step).iter().copied().map(Row::Step));
                rows.extend(outline.elision(step).map(Row::Elision));
            }
            let hanging = format!("{below}{}  ", if rows.is_empty() { "  " } else { trunk });
            self.screen.write(&margin, &hanging, &line);
            if let Some(failure) = outline.failure(step) {
                self.screen.write(&hanging, &hanging, &failure);
            }
            for (from_last, row) in rows.into_iter().rev().enumerate() {
                let (own, rest) =
                    if from_last == 0 { (last_branch, "  ") } else { (branch, trunk) };
                pending.push((row, format!("{below}{own}"), format!("{below}{rest}")));
            }
        }
    }
}

/// No line is wider than `width` columns, which must be at least 20.
pub fn text(scene: &Scene, width: usize, colors: bool) -> String {
    let outline = Outline::new(scene);
    let mut trees = Trees {
        outline: &outline,
        legend: outline.legend(scene.alphabet, (width * 2 / 3).max(40)),
        screen: Screen { alphabet: scene.alphabet, width, colors, out: String::new() },
        done: HashSet::default(),
        postponed: VecDeque::new(),
    };
    trees.screen.paragraph(&outline.title());
    for &start in &outline.starts {
        trees.screen.heading(&outline.heading(start));
        if let Some(overclaim) = outline.overclaim(start, &mut trees.legend) {
            trees.screen.paragraph(&overclaim);
        }
        trees.tree(start.step);
        while let Some(step) = trees.postponed.pop_front() {
            if !trees.done.contains(&step) {
                let heading = format!("Step {}, continued", outline.name(step));
                trees.screen.heading(&Line::of(Role::Heading, heading));
                trees.tree(step);
            }
        }
    }
    let Trees { mut legend, mut screen, .. } = trees;
    for walk in &outline.walks {
        screen.heading(&walk.heading(scene));
        for (level, line) in walk.lines(scene, &mut legend) {
            screen.write(&"    ".repeat(level), "      ", &line);
        }
    }
    for (heading, lines) in [("Where", &legend.finish()), ("Left out", &outline.notes)] {
        if !lines.is_empty() {
            screen.heading(&Line::of(Role::Heading, heading));
            lines.iter().for_each(|line| screen.paragraph(line));
        }
    }
    screen.out
}
