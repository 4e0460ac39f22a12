//! The unknowns of the search. Each is a term of a form that no file has, with a number and a kind.

use foldhash::{HashMap, HashSet};

use super::guesses::{finite_sorts, smallest_forms};
use super::orders::Orders;
use super::runner;
use crate::kernel::load::words::words;
use crate::kernel::{Range, Rule, System};
use crate::notation::written::core_text;
use crate::search::modes::Modes;
use crate::term::{Domain, Form, Kind as TermKind, NUMBER, Node, OP, Shape, Sort, Term, Terms};

static UNKNOWN: Form = Form::new("unknown", &[&NUMBER, &NUMBER, &NUMBER], &NUMBER);

/// A set of the classes of terms below.
pub type Classes = u8;
pub const NATURAL: Classes = 1;
pub const NEGATIVE: Classes = 2;
pub const VARIABLE: Classes = 4;
pub const OPERATOR: Classes = 8;
pub const COLLECTION: Classes = 16;
/// Any other form.
pub const COMPOUND: Classes = 32;
pub const NUMBERS: Classes = NATURAL | NEGATIVE;

/// What an unknown may become.
#[derive(Clone, Copy)]
pub struct Kind {
    pub classes: Classes,
    /// A position in [`Memory::sorts`], which matters only for collections, compound terms and names.
    pub sort: usize,
}

pub fn class(terms: &Terms, term: Term) -> Classes {
    match term.kind() {
        TermKind::Node(_) if terms.set_of(term).is_some() => COLLECTION,
        TermKind::Node(_) => COMPOUND,
        TermKind::Variable(_) => VARIABLE,
        TermKind::Operator(_) => OPERATOR,
        TermKind::Small(0..) => NATURAL,
        _ if terms.is_negative(term) => NEGATIVE,
        _ => NATURAL,
    }
}

pub fn of_range(range: Range) -> Classes {
    match range {
        Range::Any => Classes::MAX,
        Range::Number => NUMBERS,
        Range::Variable => VARIABLE,
        Range::Collection => COLLECTION,
    }
}

/// The terms of a sort that have no form.
fn atoms(sort: &Sort) -> Classes {
    let only_if = |has: bool, class: Classes| if has { class } else { 0 };
    only_if(sort.has_numbers, NATURAL)
        | only_if(sort.has_negatives, NEGATIVE)
        | only_if(sort.has_variables, VARIABLE)
        | only_if(sort == &OP, OPERATOR)
}

/// The classes of terms without a form that an argument of `form` may be.
pub fn atoms_in(system: &System, form: &'static Form, sort: &Sort) -> Classes {
    atoms(sort) & !if system.without_numbers.contains(&form) { NUMBERS } else { 0 }
}

/// What a file may have as an argument of `form` that has this sort.
pub fn allowed(system: &System, domain: Domain, form: &'static Form, sort: &Sort) -> Classes {
    let absent = if domain == Domain::Nat { NEGATIVE } else { 0 };
    (atoms_in(system, form, sort) | COLLECTION | COMPOUND) & !absent
}

pub fn unknown(terms: &mut Terms, number: usize, Kind { classes, sort }: Kind) -> Term {
    let sort = if classes & (COLLECTION | COMPOUND) == 0
        && (classes & VARIABLE == 0 || terms.core.is_none())
    {
        0
    } else {
        sort
    };
    let args = [number, classes.into(), sort].map(|n| terms.int(n.try_into().expect("a few")));
    terms.make(&UNKNOWN, &args)
}

/// The number and the kind of an unknown.
pub fn as_unknown(terms: &Terms, term: Term) -> Option<(usize, Kind)> {
    let [number, classes, sort] = terms.args(term, &UNKNOWN)?.map(|arg| match arg.kind() {
        TermKind::Small(n) => usize::try_from(n).unwrap_or_default(),
        _ => 0,
    });
    Some((number, Kind { classes: classes.try_into().ok()?, sort }))
}

#[derive(Clone, Copy)]
struct Traits {
    has_unknown: bool,
    /// Whether it has no number where a file may have none such.
    is_writable: bool,
    /// For a part of a set, the classes of the numbers that are its elements.
    numbers: Classes,
}

/// What all searches in one store of terms share.
pub struct Memory {
    /// The primitive rules and the lemmas for each judgment.
    pub rules: HashMap<(&'static Form, bool), Vec<&'static Rule>>,
    pub sorts: Vec<(&'static Sort, Classes)>,
    pub smallest: HashMap<&'static Sort, &'static Form>,
    pub sizes: HashMap<&'static Sort, usize>,
    /// The variables that there were before any search, and that so are the user's.
    pub given_names: HashSet<Term>,
    pub modes: Modes,
    pub orders: Orders,
    pub runner: runner::Kept,
    /// Whether a search has come to a rule such as transitivity.
    pub has_met_cut: bool,
    /// What the searches for negated premises have found.
    pub derivable: HashMap<Term, bool>,
    /// Whether a rule could build a term that no file may have.
    pub may_be_unwritable: bool,
    /// Whether a term of the sort at a position can have a name of a space.
    holds_names: HashMap<(usize, u8), bool>,
    /// What is known of each node so far.
    nodes: Vec<Traits>,
}

impl Memory {
    pub fn new(system: &'static System, terms: &Terms) -> Box<Memory> {
        let mut rules: HashMap<_, Vec<_>> = HashMap::default();
        for rule in system.rules {
            rules.entry((rule.concludes(), rule.theory.is_lemmas)).or_default().push(rule);
        }
        let smallest = smallest_forms(system);
        let has_minus = words(core_text(system)).any(|word| word.parse().is_ok_and(|n: i64| n < 0));
        let given_names = terms.variables().collect();
        Box::new(Memory {
            rules,
            sorts: Vec::new(),
            smallest,
            sizes: finite_sorts(system),
            given_names,
            modes: Modes::of(system),
            orders: Orders::default(),
            runner: runner::Kept::default(),
            has_met_cut: false,
            derivable: HashMap::default(),
            may_be_unwritable: terms.domain == Domain::Int
                || !system.without_numbers.is_empty()
                || has_minus,
            holds_names: HashMap::default(),
            nodes: Vec::new(),
        })
    }

    /// That of an unknown which may be any term of the sort.
    pub fn kind(&mut self, system: &System, sort: &'static Sort) -> Kind {
        let at = self.sorts.iter().position(|known| known.0 == sort).unwrap_or_else(|| {
            let class = |form: &Form| if form.shape == Shape::Set { COLLECTION } else { COMPOUND };
            let forms = system.forms().filter(|form| form.sort == sort).map(class);
            // A hidden sort's forms are not among the system's.
            let classes = forms.fold(atoms(sort), |all, class| all | class);
            self.sorts.push((sort, if classes == 0 { COLLECTION | COMPOUND } else { classes }));
            self.sorts.len() - 1
        });
        Kind { classes: self.sorts[at].1, sort: at }
    }

    /// Whether an unknown of this kind can become a term that has a name of the space.
    pub fn may_hold_name(&mut self, system: &System, kind: Kind, space: u8) -> bool {
        if kind.classes & (VARIABLE | COLLECTION | COMPOUND) == 0 {
            return false;
        }
        *self.holds_names.entry((kind.sort, space)).or_insert_with(|| {
            let (mut pending, mut seen) = (vec![self.sorts[kind.sort].0], HashSet::default());
            while let Some(sort) = pending.pop() {
                let mut forms = system.forms().filter(|form| form.sort == sort).peekable();
                let is_hidden = atoms(sort) == 0 && forms.peek().is_none();
                if is_hidden || sort.has_variables && sort.space == space {
                    return true;
                }
                pending.extend(forms.flat_map(Form::sorts).filter(|&it| seen.insert(it)));
            }
            false
        })
    }

    #[inline]
    pub fn is_open(&mut self, system: &System, terms: &Terms, term: Term) -> bool {
        let Some(at) = term.node_index() else { return false };
        if self.nodes.len() <= at {
            self.catch_up(system, terms);
        }
        self.nodes[at].has_unknown
    }

    #[inline(never)]
    fn catch_up(&mut self, system: &System, terms: &Terms) {
        for at in self.nodes.len()..terms.node_count() {
            self.nodes.push(self.traits(system, terms, Term::node(at)));
        }
    }

    /// For a term that [`Memory::is_open`] has been asked about.
    pub fn is_writable(&self, term: Term) -> bool {
        term.node_index().is_none_or(|at| self.nodes[at].is_writable)
    }

    fn traits(&self, system: &System, terms: &Terms, term: Term) -> Traits {
        let Node { form, args } = terms.node(term).expect("a node");
        let mut own = Traits { has_unknown: form == &UNKNOWN, is_writable: true, numbers: 0 };
        let is_part_of_set = terms.halves(term).is_some();
        for (&arg, sort) in args.iter().zip(form.args) {
            let part = arg.node_index().map(|at| self.nodes[at]);
            let numbers = match part {
                Some(part) => part.numbers,
                None if arg.is_number() => class(terms, arg),
                None => 0,
            };
            own.has_unknown |= part.is_some_and(|part| part.has_unknown);
            own.is_writable &= part.is_none_or(|part| part.is_writable);
            if is_part_of_set {
                own.numbers |= numbers;
            } else if numbers != 0 {
                own.is_writable &= numbers & !allowed(system, terms.domain, form, sort) == 0;
            }
        }
        own
    }
}
