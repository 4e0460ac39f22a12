//! Decides which terms a writer spells out in place, and which get a `def`.

use foldhash::HashMap;

use crate::term::{Kind, Shape, Term, Terms, WILD};
use crate::{Document, for_each_child, written_parts};

/// In characters: the longest term to repeat, and the longest to leave inside another.
const REPEATABLE: u32 = 22;
pub const INLINE: u32 = 64;
const REFERENCE: u32 = 6;

#[derive(Clone, Copy, Default)]
struct Use {
    count: u8,
    /// Whether something other than a union uses it.
    direct: bool,
    has_def: bool,
    width: u32,
}

pub struct Layout<'d> {
    terms: &'d Terms,
    uses: Vec<Use>,
    /// The document's own `def`s, which keep their names.
    pub named: HashMap<Term, usize>,
}

/// About how many characters an atom takes.
pub fn atom_width(terms: &Terms, atom: Term) -> u32 {
    use dashu_int::ops::BitTest;
    let digits = || terms.value(atom).map_or(0, |n| n.bit_len() * 3 / 10 + 1);
    u32::try_from(terms.name(atom).map_or_else(digits, str::len)).unwrap_or(u32::MAX)
}

impl<'d> Layout<'d> {
    pub fn new(document: &'d Document, roots: impl Iterator<Item = Term>) -> Layout<'d> {
        let terms = &document.certificate.terms;
        let uses = vec![Use::default(); terms.node_count()];
        let mut layout = Layout { terms, uses, named: document.defs_by_term() };
        roots.for_each(|root| layout.count(root, true));
        // A node is younger than what it contains, so one pass each way is enough.
        for at in (0..terms.node_count()).rev() {
            if layout.uses[at].count > 0 {
                let direct = written_parts(terms, Term::node(at)).is_none();
                for_each_child(terms, Term::node(at), |child| layout.count(child, direct));
            }
        }
        for at in 0..terms.node_count() {
            if layout.uses[at].count > 0 {
                layout.decide(at);
            }
        }
        layout
    }

    /// The layout in which nothing gets a `def`.
    pub fn flat(terms: &'d Terms) -> Layout<'d> {
        Layout { terms, uses: Vec::new(), named: HashMap::default() }
    }

    fn count(&mut self, term: Term, direct: bool) {
        if let Kind::Node(at) = term.kind() {
            self.uses[at].count = self.uses[at].count.saturating_add(1);
            self.uses[at].direct |= direct;
        }
    }

    fn decide(&mut self, at: usize) {
        let term = Term::node(at);
        let Some(node) = self.terms.node(term) else { return };
        let mut width = 2 + u32::try_from(node.form.keyword.len()).unwrap_or(0);
        for_each_child(self.terms, term, |child| {
            width = width.saturating_add(1 + self.width(child))
        });
        let Use { count, direct, .. } = self.uses[at];
        // A list is written in one piece, unless its tail is shared.
        let is_whole = direct && node.form.shape != Shape::Cell;
        let is_long = if count > 1 { width > REPEATABLE } else { is_whole && width > INLINE };
        let has_def = !matches!(node.form.shape, Shape::Tuple | Shape::Rest)
            && node.form != &WILD
            && (is_long || self.named.contains_key(&term));
        self.uses[at] = Use {
            count,
            direct,
            has_def,
            width: if has_def { REFERENCE } else { width.min(1 << 30) },
        };
    }

    fn width(&self, term: Term) -> u32 {
        match term.kind() {
            Kind::Node(at) => self.uses[at].width,
            _ => atom_width(self.terms, term).min(INLINE),
        }
    }

    pub fn has_def(&self, term: Term) -> bool {
        term.node_index().and_then(|at| self.uses.get(at)).is_some_and(|uses| uses.has_def)
    }
}
