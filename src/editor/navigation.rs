//! Where steps, `def`s and theorems are defined and used. This needs only the brackets.

use std::ops::Range;

use foldhash::{HashMap, HashSet};

use super::{Draft, Edit, SymbolKind};
use crate::format::{is_id, quoted};
use crate::report::Error;

/// An item with a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// Where its name is.
    pub name: Range<usize>,
    /// Where all of it is.
    pub span: Range<usize>,
}

/// Where one name stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrences {
    /// In the item that defines it, if one does.
    pub definition: Option<Range<usize>>,
    /// Everywhere, the definition included, in order.
    pub all: Vec<Range<usize>>,
}

impl Draft {
    /// Where the header names its system, which tells what to put in [`Options::systems`].
    ///
    /// [`Options::systems`]: crate::Options::systems
    pub fn system_name(&self) -> Option<Range<usize>> {
        self.field_span("system").filter(|name| !name.is_empty())
    }

    /// Its steps, `def`s and theorems, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.items().iter().filter(|item| !item.name.is_empty()).filter_map(|item| {
            Some(Symbol { kind: item.kind?, name: item.name.clone(), span: item.span.clone() })
        })
    }

    /// The name of a step, a `def` or a theorem that stands at a place.
    pub(super) fn name_at(&self, at: usize) -> Option<(SymbolKind, Range<usize>)> {
        let item = &self.items()[self.item_at(at)?];
        let atom = self.atom_at(item, at)?;
        let kind = match item.kind? {
            _ if self.at(&atom).starts_with('$') => SymbolKind::Def,
            kind if atom == item.name => kind,
            _ => self.cited(item).any(|it| it == atom).then_some(SymbolKind::Step)?,
        };
        Some((kind, atom))
    }

    /// Those of the step, `def` or theorem whose name stands at a place.
    pub fn occurrences(&self, at: usize) -> Option<Occurrences> {
        let (kind, atom) = self.name_at(at)?;
        let (name, mut all) = (self.at(&atom), Vec::new());
        for item in self.items().iter().filter(|item| self.at(&item.span).contains(name)) {
            let own = (item.kind == Some(kind)).then(|| item.name.clone());
            match kind {
                SymbolKind::Def if name.starts_with('$') => all.extend(self.atoms(&item.span)),
                SymbolKind::Step => all.extend(own.into_iter().chain(self.cited(item))),
                _ => all.extend(own),
            }
        }
        all.retain(|span| self.at(span) == name);
        let definition = self.defining(kind, name).map(|it| self.items()[it].name.clone());
        Some(Occurrences { definition, all })
    }

    /// Gives it another name. It fails if that is no name, or is in use. A `def` gets its `$`.
    pub fn rename(&self, at: usize, name: &str) -> Result<Vec<Edit>, Error> {
        let (Some((kind, old)), Some(Occurrences { all, .. })) =
            (self.name_at(at), self.occurrences(at))
        else {
            return Err(Error::refusal("only a step, a `def` or a theorem can be renamed"));
        };
        let is_def = kind == SymbolKind::Def;
        let bare = if is_def { name.strip_prefix('$').unwrap_or(name) } else { name };
        let name = if is_def { format!("${bare}") } else { bare.to_owned() };
        if !is_id(bare) {
            return Err(Error::refusal(format!("{} cannot be a name", quoted(bare))));
        } else if name != self.at(&old) && self.defining(kind, &name).is_some() {
            return Err(Error::refusal(format!("the name {} is taken", quoted(&name))));
        }
        Ok(all.into_iter().map(|span| Edit { span, text: name.clone() }).collect())
    }

    /// The names of the steps that an item may not cite, because they rest on it.
    pub(super) fn resting_on(&self, number: usize) -> HashSet<&str> {
        let steps = self.items().iter().filter(|item| item.kind == Some(SymbolKind::Step));
        let mut users: HashMap<&str, Vec<&str>> = HashMap::default();
        for step in steps {
            for premise in self.cited(step) {
                users.entry(self.at(&premise)).or_default().push(self.at(&step.name));
            }
        }
        let item = &self.items()[number];
        let own = (item.kind == Some(SymbolKind::Step)).then(|| self.at(&item.name));
        let (mut pending, mut found) = (Vec::from_iter(own), HashSet::default());
        while let Some(name) = pending.pop() {
            found.insert(name);
            pending.extend(users.remove(name).unwrap_or_default());
        }
        found
    }
}
