//! What is wrong with a draft.

use super::{Draft, SymbolKind};
use crate::api::{Contents, convert};
use crate::check::check;
use crate::options::Encoding;
use crate::registry;
use crate::report::{Problem, Report, codes};

fn all(report: &Report) -> Vec<Problem> {
    [report.errors(), report.warnings()].concat()
}

fn start(problem: &Problem) -> Option<usize> {
    Some(problem.places().next()?.0.start)
}

impl Draft {
    /// The errors and warnings of a check, or for statements why they cannot be read. A `def` that
    /// is only a `?` is reported as a hole.
    pub fn problems(&self) -> Vec<Problem> {
        let (bytes, options) = (self.text.as_bytes(), &self.options);
        let mut problems = if Contents::of(bytes) == Contents::Certificate {
            all(&check(bytes, options))
        } else {
            let error = convert(bytes, Encoding::Text, options).err();
            error.and_then(|error| error.report().map(all)).unwrap_or_default()
        };
        if problems.first().is_some_and(|problem| problem.code == &codes::NO_THEOREM) {
            problems.extend(self.problems_of_steps().unwrap_or_default());
        }
        let source = registry::source(bytes, options.alphabet());
        let blanks = Vec::from_iter(self.items().iter().filter_map(|item| self.blank_in(item)));
        for blank in &blanks[..options.errors_shown(blanks.len())] {
            let mut hole =
                Problem::new(&codes::SORRY, "replace this `?` with the term that you mean");
            source.label(&mut hole, blank.clone(), "a hole");
            problems.retain(|problem| start(problem) != Some(blank.start));
            problems.push(hole);
        }
        problems
    }

    /// A file with no theorem is not checked, so one is supplied after its last item.
    fn problems_of_steps(&self) -> Option<Vec<Problem>> {
        let step = self.items().iter().find(|item| item.kind == Some(SymbolKind::Step))?;
        let (judgment, name) = (self.at(&self.body(step)?), self.at(&step.name));
        let items = &self.text[..self.items().last()?.span.end];
        let text = format!("{items} (theorem t {judgment} {name}))");
        let mut problems = all(&check(text.as_bytes(), &self.options));
        problems.retain(|problem| start(problem).is_some_and(|start| start < items.len()));
        Some(problems)
    }
}
