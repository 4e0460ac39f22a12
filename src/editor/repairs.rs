//! Changes that need no search: those that hints describe, and a missing theorem.

use super::syntax::{Item, RULE};
use super::{Draft, Edit, Fix, SymbolKind};
use crate::format::{Span, indent, line_end, quoted};
use crate::report::{Problem, Repair};

/// How many items are searched for a missing `$`.
const MOST_ITEMS: usize = 32;

fn replacing(title: String, spans: impl IntoIterator<Item = Span>, text: &str) -> Fix {
    let edits = spans.into_iter().map(|span| Edit { span, text: text.to_owned() });
    Fix { title, edits: edits.collect() }
}

/// The word of "did you mean `word`?", unless it had to be escaped or cut to be shown.
fn suggested(problem: &Problem) -> Option<&str> {
    let hint = problem.hints().iter().find_map(|hint| hint.split_once("did you mean `"))?;
    Some(hint.1.split_once("`?")?.0).filter(|word| !word.contains(['\\', '"', '…']))
}

impl Draft {
    /// What would put one of this text's problems right, if its hints know. A misspelt word is
    /// mended in any kind of file.
    pub fn fix(&self, problem: &Problem) -> Option<Fix> {
        let (place, _) = problem.places().next()?;
        let item = self.item_at(place.start).map(|number| &self.items()[number]);
        match &problem.repair {
            Some(Repair::Order(order)) => {
                let cited = Vec::from_iter(self.cited(item?));
                let edit = |(span, &from): (&Span, &usize)| {
                    Some(Edit { span: span.clone(), text: self.at(cited.get(from)?).to_owned() })
                };
                let edits = cited.iter().zip(order).map(edit).collect::<Option<_>>()?;
                Some(Fix { title: "Put the premises in order".to_owned(), edits })
            }
            Some(Repair::Rule(rule)) => Some(replacing(
                format!("Use the rule `{rule}`"),
                [self.parts(item?).nth(RULE)?],
                rule,
            )),
            Some(Repair::Dollar(def)) => {
                Some(replacing(format!("Write {}", quoted(def)), self.bare_uses(item?, def)?, def))
            }
            None => {
                let word = self.text.get(place.clone())?;
                let def = format!("${word}");
                let is_term =
                    item.and_then(|it| self.body(it)).is_some_and(|it| it.contains(&place.start));
                let own = self.defining(SymbolKind::Def, &def).map(|it| &self.items()[it]);
                let is_def = is_term && own.is_some_and(|own| own.span.end <= place.start);
                let meant = if is_def { &def } else { suggested(problem)? };
                let is_word = !word.contains(|c: char| c.is_whitespace() || c == '(');
                is_word.then(|| replacing(format!("Write {}", quoted(meant)), [place], meant))
            }
        }
    }

    /// If a step that nothing cites is at this place: a theorem of its name, written above it.
    pub fn theorem_for(&self, at: usize) -> Option<Fix> {
        let step = &self.items()[self.item_at(at)?];
        let (name, judgment) = (self.at(&step.name), self.at(&self.body(step)?));
        let mentions = |item: &Item| {
            self.at(&item.span).contains(name) && self.cited(item).any(|it| self.at(&it) == name)
        };
        let is_root = step.kind == Some(SymbolKind::Step) && !self.items().iter().any(mentions);
        if !is_root || !step.is_closed || self.defining(SymbolKind::Theorem, name).is_some() {
            return None;
        }
        let (text, start) = (self.text.as_bytes(), step.span.start);
        let line = format!(
            "(theorem {name} {judgment} {name}){}{}",
            line_end(text),
            indent(text, &step.span)
        );
        Some(Fix {
            title: "State as a theorem".to_owned(),
            edits: vec![Edit { span: start..start, text: line }],
        })
    }

    /// Where the name of a `def` stands without its `$`: in an item, the steps that it cites, its
    /// theorems, and the `def`s that those use. `None` if such a variable is bound there too.
    fn bare_uses(&self, item: &Item, def: &str) -> Option<Vec<Span>> {
        let find = |kind, name: Span| Some(&self.items()[self.defining(kind, self.at(&name))?]);
        let body = |item: &Item| self.body(item);
        let states_it = |other: &&Item| {
            other.kind == Some(SymbolKind::Theorem)
                && self.cited(other).any(|name| self.at(&name) == self.at(&item.name))
        };
        let theorems = self.items().iter().filter(states_it).take(MOST_ITEMS);
        let cited =
            self.cited(item).take(MOST_ITEMS).filter_map(|name| find(SymbolKind::Step, name));
        let mut bodies = Vec::from_iter(cited.chain([item]).chain(theorems).filter_map(body));
        let (own, mut uses, mut at) = (self.defining(SymbolKind::Def, def)?, Vec::new(), 0);
        while let Some(span) = bodies.get(at).filter(|_| at < MOST_ITEMS).cloned() {
            let mut previous = "";
            for atom in self.atoms(&span) {
                if self.at(&atom) == &def[1..] {
                    let is_binder = ["lam", "bind", "closure"].contains(&previous)
                        || self.text[..atom.start].ends_with('(');
                    uses.push((!is_binder).then(|| atom.clone())?);
                } else if self.at(&atom).starts_with('$') && bodies.len() < MOST_ITEMS {
                    bodies.extend(
                        find(SymbolKind::Def, atom.clone())
                            .and_then(body)
                            .filter(|it| !bodies.contains(it)),
                    );
                }
                previous = self.at(&atom);
            }
            at += 1;
        }
        uses.retain(|span| span.start >= self.items()[own].span.end);
        uses.sort_by_key(|span| span.start);
        uses.dedup();
        (!uses.is_empty()).then_some(uses)
    }
}
