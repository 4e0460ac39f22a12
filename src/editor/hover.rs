//! What a part of a draft says, as on paper.

use std::ops::Range;

use super::syntax::{JUDGMENT, RULE};
use super::{Draft, SymbolKind};
use crate::view::Figure;

impl Draft {
    /// The part at a place, and its meaning: a judgment in the notation of the paper, the judgment
    /// of a cited step, a rule's figure, or a `def` written out.
    pub fn hover(&self, at: usize) -> Option<(Range<usize>, String)> {
        if let Some((kind, name)) = self.name_at(at) {
            let number = self.defining(kind, self.at(&name))?;
            let text =
                if kind == SymbolKind::Def { self.expanded(number) } else { self.on_paper(number) };
            return Some((name, text?));
        }
        let number = self.item_at(at)?;
        let item = &self.items()[number];
        let (position, part) = self.parts(item).enumerate().find(|it| it.1.contains(&at))?;
        let text = match (item.kind?, position) {
            (SymbolKind::Step | SymbolKind::Theorem, JUDGMENT) => self.on_paper(number)?,
            (SymbolKind::Step, RULE) => {
                let rule = self.rule_for(number, self.at(&part))?;
                let figure = Figure::new(self.system()?, rule, self.options.alphabet());
                format!("{figure}\n\n{}", self.options.alphabet().text(rule.theory.source))
                    .trim_end()
                    .to_owned()
            }
            _ => return None,
        };
        Some((part, text))
    }

    pub(super) fn expanded(&self, number: usize) -> Option<String> {
        let (document, name) = (&self.skeleton()?.document, self.at(&self.items()[number].name));
        let (term, _) = document.defs[document.def_names.find(name.as_bytes())?];
        Some(self.printer()?.term(term))
    }
}
