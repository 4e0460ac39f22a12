//! Seeded mutations of valid certificates get the same outcome from both checkers.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::agreement::agreed_outcome;
use crate::reference::tree::{self, Tree};
use crate::support::{files_in, read};

/// A longer certificate gets fewer mutants: within bounds, as many as fit in this many bytes.
const BYTES_OF_MUTANTS: usize = 100_000;

/// Beyond this many nodes as a tree, an expression is too much for the reference to substitute in.
const LARGEST_EXPRESSION: u64 = 100_000;

const SYSTEMS: [&str; 6] = ["afp", "intersect", "coppo", "plotkin", "engeler", "system-f"];

/// Tokens at the edges of the grammar.
const ODD_TOKENS: &[&str] = &[
    "0",
    "-0",
    "-1",
    "007",
    "1.5",
    ".5",
    "+5",
    "1e3",
    "18446744073709551616",
    "nan",
    "$",
    "$none",
    "top",
    "Top",
    "lam",
    "-",
    "sorry",
    "()",
    "(env)",
    "(table)",
    "(",
    ")",
    "\"text\"",
    "a\"b\"",
    "\u{7}",
    "\u{202e}",
    "x\u{a0}",
    "λ",
];

/// The items of a certificate start at this index, after `certificate`, `version` and `system`.
const FIRST_ITEM: usize = 3;

/// `minicheck` decides which files are valid, so the checker cannot drop those that it fails on.
fn originals() -> Vec<Tree> {
    let files =
        ["tests/conformance/valid", "certs"].into_iter().flat_map(|it| files_in(it, "cert"));
    let is_tractable = |text: &String| {
        text.len() < BYTES_OF_MUTANTS
            && tree::parse(text).is_some_and(|file| largest_expression(&file) <= LARGEST_EXPRESSION)
    };
    let texts = files.map(|path| read(&path)).filter(is_tractable);
    let texts =
        Vec::from_iter(texts.filter(|text| minicheck::check(text.as_bytes(), None).is_ok()));
    for system in SYSTEMS {
        assert!(texts.iter().any(|text| text.contains(&format!("(system {system})"))), "{system}");
    }
    texts.iter().filter_map(|text| tree::parse(text)).collect()
}

fn largest_expression(file: &Tree) -> u64 {
    fn size(tree: &Tree, defs: &BTreeMap<&str, u64>) -> u64 {
        match tree {
            Tree::List(items) => {
                items.iter().map(|item| size(item, defs)).fold(1, u64::saturating_add)
            }
            _ => tree.atom().and_then(|name| defs.get(name)).copied().unwrap_or(1),
        }
    }
    let mut defs = BTreeMap::new();
    for item in file.list().unwrap() {
        if let Some(("def", [Tree::Atom(name), sort, body])) = item.form()
            && sort.atom() == Some("exp")
        {
            defs.insert(name.as_str(), size(body, &defs));
        }
    }
    defs.into_values().max().unwrap_or(0)
}

fn children(tree: &mut Tree) -> &mut Vec<Tree> {
    let Tree::List(items) = tree else { panic!("{tree} has no children") };
    items
}

/// Two trees in the same role, such as two rules or two second arguments of `app`, can often
/// replace each other and leave the file well formed.
fn role(file: &Tree, path: &[usize]) -> (Option<String>, usize) {
    let (&index, parent) = path.split_last().unwrap();
    (file.at(parent).form().map(|(head, _)| head.to_owned()), index)
}

struct Mutator {
    original: Tree,
    /// Every place inside an item, items included.
    places: Vec<Vec<usize>>,
    roles: Vec<(Option<String>, usize)>,
    random: Rng,
}

impl Mutator {
    fn new(original: Tree, seed: u64) -> Self {
        let mut places = original.paths();
        places.retain(|path| path.first().is_some_and(|&index| index >= FIRST_ITEM));
        let roles = places.iter().map(|path| role(&original, path)).collect();
        Self { original, places, roles, random: Rng::with_seed(seed) }
    }

    fn mutant(&mut self) -> String {
        let mut file = self.original.clone();
        match self.random.u8(..12) {
            0..=3 => self.borrow_from_same_role(&mut file),
            4..=5 => self.change_number(&mut file),
            6..=7 => self.change_premises(&mut file),
            8..=9 => self.rearrange_any_list(&mut file),
            10 => self.put_odd_token(&mut file),
            _ => self.change_header(&mut file),
        }
        let lines: Vec<_> = children(&mut file).iter().map(Tree::to_string).collect();
        format!("({})", lines.join("\n  "))
    }

    fn place(&mut self, suits: impl Fn(&Tree) -> bool) -> Option<Vec<usize>> {
        let places = self.places.iter().filter(|path| suits(self.original.at(path)));
        self.random.choice(places.collect::<Vec<_>>()).cloned()
    }

    /// Changes a variable, `$name`, rule, premise or whole subterm to another of the file's.
    fn borrow_from_same_role(&mut self, file: &mut Tree) {
        // The head of a list is a keyword, and no other tree has its role.
        let arguments = (0..self.places.len()).filter(|&at| self.roles[at].1 > 0);
        let target = self.random.choice(arguments.collect::<Vec<_>>()).unwrap();
        let old = self.original.at(&self.places[target]);
        let donors: Vec<_> = (self.places.iter().zip(&self.roles))
            .filter(|(_, role)| **role == self.roles[target])
            .map(|(path, _)| self.original.at(path))
            .filter(|donor| *donor != old)
            .collect();
        let new = self.random.choice(donors).cloned();
        *file.at_mut(&self.places[target]) = new.unwrap_or(Tree::Atom("other".to_owned()));
    }

    fn change_number(&mut self, file: &mut Tree) {
        let number = |tree: &Tree| tree.atom()?.parse::<i64>().ok().map(i128::from);
        let Some(path) = self.place(|tree| number(tree).is_some()) else { return };
        let n = number(file.at(&path)).unwrap();
        let new = self.random.choice([n + 1, n - 1, -n, 0, n + (1 << 32), n + (1 << 64)]).unwrap();
        *file.at_mut(&path) = Tree::Atom(new.to_string());
    }

    fn change_premises(&mut self, file: &mut Tree) {
        let is_step = |tree: &Tree| matches!(tree.form(), Some(("step", [_, _, _, ..])));
        let path = self.place(is_step).expect("a valid file has a step");
        let step = children(file.at_mut(&path));
        let mut premises = step.split_off(4);
        if premises.is_empty() {
            step[3] = Tree::Atom("sorry".to_owned());
        }
        self.rearrange(&mut premises);
        step.append(&mut premises);
    }

    fn rearrange_any_list(&mut self, file: &mut Tree) {
        let path = self.place(|_| true).unwrap();
        let siblings = children(file.at_mut(&path[..path.len() - 1]));
        let mut movable = siblings.split_off(if path.len() == 1 { FIRST_ITEM } else { 1 });
        self.rearrange(&mut movable);
        siblings.append(&mut movable);
    }

    /// Drops, duplicates or swaps.
    fn rearrange(&mut self, items: &mut Vec<Tree>) {
        let Some(at) = self.random.choice(0..items.len()) else { return };
        let other = self.random.usize(..items.len());
        match self.random.u8(..3) {
            0 => drop(items.remove(at)),
            1 => items.insert(other, items[at].clone()),
            _ => items.swap(at, other),
        }
    }

    fn put_odd_token(&mut self, file: &mut Tree) {
        let path = self.place(|_| true).unwrap();
        *file.at_mut(&path) = Tree::Atom((*self.random.choice(ODD_TOKENS).unwrap()).to_owned());
    }

    fn change_header(&mut self, file: &mut Tree) {
        let system = self.random.choice(SYSTEMS).unwrap();
        let numbers = self.random.choice(["nat", "int"]).unwrap();
        let items = children(file);
        items.retain(|item| !matches!(item.form(), Some(("numbers", _))));
        items[FIRST_ITEM - 1] = Tree::Atom(format!("(system {system}) (numbers {numbers})"));
    }
}

pub fn mutants_of(certificate: &str, seed: u64) -> impl Iterator<Item = String> + use<> {
    let mut mutator = Mutator::new(tree::parse(certificate).unwrap(), seed);
    std::iter::repeat_with(move || mutator.mutant())
}

/// A few mutants of each valid certificate.
pub fn mutants(each: usize) -> impl Iterator<Item = String> {
    originals().into_iter().zip(0..).flat_map(move |(original, seed)| {
        let mut mutator = Mutator::new(original, seed);
        (0..each).map(move |_| mutator.mutant())
    })
}

#[test]
fn mutants_are_put_in_every_system() {
    assert!(certcheck::System::all().map(|system| system.name().to_owned()).eq(SYSTEMS));
}

#[test]
fn both_checkers_agree_on_mutants_of_valid_certificates() {
    let mut counts = BTreeMap::<_, usize>::new();
    for (original, seed) in originals().into_iter().zip(0..) {
        let text = original.to_string();
        assert_eq!(agreed_outcome(&text).verdict, "valid");
        let mut mutator = Mutator::new(original, seed);
        for _ in 0..(BYTES_OF_MUTANTS / text.len()).clamp(30, 200) {
            *counts.entry(agreed_outcome(&mutator.mutant()).verdict).or_default() += 1;
        }
    }
    for verdict in ["valid", "invalid", "incomplete", "malformed"] {
        assert!(counts.get(verdict).is_some_and(|&count| count >= 100), "{verdict}: {counts:?}");
    }
}
