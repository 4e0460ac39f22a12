//! Certificates that each stress another part of the checker.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use sexp::{Atom, Sexp};

use crate::measure::{certcheck, cost};
use crate::proving::{factorial, sum_loop};

/// Each shape, and two sizes at which the second file is about ten times the first.
pub const SHAPES: [(&str, [usize; 2]); 15] = [
    ("loop, `wt`", [10_000, 100_000]),
    ("loop, `sem`", [10_000, 100_000]),
    ("sorting, `wt`", [100, 300]),
    ("sorting, `sem`", [100, 300]),
    ("lists, `wt`", [500, 5_000]),
    ("lists, `sem`", [500, 5_000]),
    ("continuations, `wt`", [2_000, 20_000]),
    ("continuations, `sem`", [2_000, 20_000]),
    ("witness, `wt`", [60, 200]),
    ("witness, `sem`", [60, 200]),
    ("loop, all defs", [10_000, 100_000]),
    ("one large table", [10_000, 100_000]),
    ("substitutions", [300, 3_000]),
    ("deep lets", [10_000, 100_000]),
    ("huge numbers", [1_000, 3_000]),
];

/// The program and the flags for `prove`, if the shape is what that writes.
fn recipe(shape: &str, size: usize) -> Option<(String, Vec<&str>)> {
    let (name, judgment) = shape.split_once(", ").unwrap_or((shape, "wt"));
    let mut flags = vec!["--judgment", judgment.trim_matches('`')];
    let sized = |text: &str, call: &str, old: usize| {
        assert!(text.contains(&format!("{call} {old}")), "{name} has no size to change");
        text.replace(&format!("{call} {old}"), &format!("{call} {size}"))
    };
    let program = match name {
        "loop" if judgment != "all defs" => sum_loop(size),
        "sorting" => sized(include_str!("../programs/insertion_sort.lam"), "make", 190),
        "lists" => sized(include_str!("../programs/lists.lam"), "upto", 1000),
        "continuations" => sized(include_str!("../programs/continuations.lam"), "sum 1", 2000),
        "witness" => {
            flags.push("--witness");
            factorial(size)
        }
        "substitutions" => {
            flags[1] = "steps";
            let unused: String = (0..200).map(|k| format!(" + n * {k}")).collect();
            format!(
                "let rec f n = if n = 0 then 0 else if 1 then f (n - 1) else 0{unused} in f {size}"
            )
        }
        "deep lets" => {
            let lets = (1..size).map(|k| format!("let x{k} = x0 + x{} in\n", k / 2));
            format!("let x0 = 1 in {} x0", String::from_iter(lets))
        }
        "huge numbers" => factorial(size),
        _ => return None,
    };
    Some((program, flags))
}

/// The command that writes the shape to `file`, if the prover does.
pub fn proving(shape: &str, size: usize, file: &Path) -> Option<Command> {
    let ((program, flags), source) = (recipe(shape, size)?, file.with_extension("lam"));
    fs::write(&source, program).expect("a scratch file");
    let mut command = certcheck(&["prove"]);
    command.arg(source).args(flags).arg("-o").arg(file);
    Some(command)
}

pub fn generate(shape: &str, size: usize, file: &Path) {
    if let Some(mut command) = proving(shape, size, file) {
        cost(1, &mut command);
        return;
    }
    let write = |items: String| {
        fs::write(file, format!("(certificate (version 1) (system afp){items})\n"))
            .expect("a scratch file")
    };
    match shape {
        "loop, all defs" => {
            generate("loop", size, file);
            write(one_def_per_term(&fs::read_to_string(file).expect("text")));
        }
        "one large table" => write(large_table(size)),
        "operator chain" => crate::gate::write_operator_chain(size, file),
        _ => panic!("no shape {shape}"),
    }
}

/// `λx. x` means a table of `size` entries, written out, and each entry alone is below it.
fn large_table(size: usize) -> String {
    let mut items = format!(
        "\n  (def $t val (table{}))",
        (0..size).map(|n| format!(" ({n} {n})")).collect::<String>()
    );
    for n in 0..size {
        let _ = write!(
            items,
            "\n  (step r{n} (val_le {n} {n}) vnat_le)\n  (step b{n} (rel_sem (env (x {n})) x {n}) rvar r{n})"
        );
        let _ = write!(items, "\n  (step m{n} (val_le (table ({n} {n})) $t) vfun_le)");
    }
    let premises: String = (0..size).rev().map(|n| format!(" b{n}")).collect();
    items
        + &format!(
            "\n  (step all (rel_sem (env) (lam x x) $t) rlam{premises})\n  (theorem main (rel_sem (env) (lam x x) $t) all)"
        )
}

/// The items of a `wt` certificate from the prover, with no compound term inside another.
fn one_def_per_term(text: &str) -> String {
    let mut flat = Flattener::default();
    for line in text.trim_end().strip_suffix(')').expect("a certificate").split("\n  (").skip(1) {
        let Ok(Sexp::List(item)) = sexp::parse(&format!("({line}")) else {
            panic!("no item: {line}")
        };
        let (keyword, name) = (word(&item[0]), word(&item[1]));
        if let Sexp::List(judgment) = &item[2] {
            let judgment: Vec<String> = judgment.iter().map(|part| flat.term(part)).collect();
            let rest: Vec<String> = item[3..].iter().map(word).collect();
            let _ = write!(
                flat.items,
                "\n  ({keyword} {name} ({}) {})",
                judgment.join(" "),
                rest.join(" ")
            );
        } else {
            let def = flat.term(&item[3]);
            flat.names.insert(name, def);
        }
    }
    flat.items
}

fn word(atom: &Sexp) -> String {
    if let Sexp::Atom(Atom::S(word)) = atom { word.clone() } else { atom.to_string() }
}

#[derive(Default)]
struct Flattener {
    /// The new `$name` of each old one, and of each term that has been written.
    names: HashMap<String, String>,
    defs: usize,
    items: String,
}

impl Flattener {
    fn term(&mut self, term: &Sexp) -> String {
        let Sexp::List(parts) = term else {
            let atom = word(term);
            return self.names.get(&atom).cloned().unwrap_or(atom);
        };
        if word(&parts[0]) != "env" {
            let parts: Vec<String> = parts.iter().map(|part| self.term(part)).collect();
            return self.define(&parts);
        }
        parts[1..].iter().rev().fold("(env)".to_owned(), |rest, binding| {
            let Sexp::List(pair) = binding else { panic!("no binding: {binding}") };
            let parts = ["bind".to_owned(), word(&pair[0]), self.term(&pair[1]), rest];
            self.define(&parts)
        })
    }

    fn define(&mut self, parts: &[String]) -> String {
        let (prefix, sort) = match parts[0].as_str() {
            "bind" => ("t", "tyenv"),
            "->" | "and" => ("t", "ty"),
            _ => ("e", "exp"),
        };
        let name = self.names.entry(format!("({})", parts.join(" "))).or_insert_with_key(|text| {
            self.defs += 1;
            let _ = write!(self.items, "\n  (def ${prefix}{} {sort} {text})", self.defs);
            format!("${prefix}{}", self.defs)
        });
        name.clone()
    }
}
