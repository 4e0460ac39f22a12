//! A line of a view, before it is set for a terminal or for TeX.

use super::Scene;
use crate::notation::{Alphabet, Labels};

/// What a piece of text is, which decides how it looks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Our own notation. Every other role may hold a user's words.
    Symbols,
    Variable,
    /// A name from the legend.
    Abbreviation,
    Step,
    Rule,
    Prose,
    Heading,
    Failure,
    Hole,
}

#[derive(Clone, Default)]
pub struct Line(pub Vec<(Role, String)>);

impl Line {
    pub fn of(role: Role, text: impl Into<String>) -> Line {
        Line::default().with(role, text)
    }

    pub fn with(mut self, role: Role, text: impl Into<String>) -> Line {
        self.0.push((role, text.into()));
        self
    }

    pub fn then(mut self, rest: Line) -> Line {
        self.0.extend(rest.0);
        self
    }
}

/// The names of steps, theorems and `def`s for a line. Whatever sets the line sees to the alphabet.
pub fn labels<'d>(scene: &Scene<'d>) -> Labels<'d> {
    scene.labels(Alphabet::Unicode, 60)
}
