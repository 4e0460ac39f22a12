//! Certificates that each stress another part of the checker.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use sexp::{Atom, Sexp};

use crate::measure::{certcheck, cost};
use crate::proving::{factorial, sum_loop};

/// Each shape, and two sizes at which the second file is about ten times the first.
pub const SHAPES: [(&str, [usize; 2]); 8] = [
    ("loop", [10_000, 100_000]),
    ("loop, all defs", [10_000, 100_000]),
    ("one large table", [10_000, 100_000]),
    ("growing tables", [10_000, 100_000]),
    ("substitutions", [300, 3_000]),
    ("witness", [60, 200]),
    ("deep lets", [10_000, 100_000]),
    ("huge numbers", [1_000, 3_000]),
];

pub fn generate(shape: &str, size: usize, file: &Path) {
    let prove = |program: String, flags: &[&str]| {
        let source = file.with_extension("lam");
        fs::write(&source, program).expect("a scratch file");
        cost(1, certcheck(&["prove"]).arg(source).args(flags).arg("-o").arg(file));
    };
    let write = |items: String| {
        fs::write(file, format!("(certificate (version 1) (system afp){items})\n"))
            .expect("a scratch file")
    };
    match shape {
        "loop" => prove(sum_loop(size), &[]),
        "loop, all defs" => {
            prove(sum_loop(size), &[]);
            write(one_def_per_term(&fs::read_to_string(file).expect("text")));
        }
        "one large table" => write(large_table(size)),
        "growing tables" => prove(sum_loop(size), &["--judgment", "sem"]),
        "substitutions" => {
            let unused: String = (0..200).map(|k| format!(" + n * {k}")).collect();
            prove(
                format!(
                    "let rec f n = if n = 0 then 0 else if 1 then f (n - 1) else 0{unused} in f {size}"
                ),
                &["--judgment", "steps"],
            );
        }
        "witness" => prove(factorial(size), &["--witness"]),
        "deep lets" => {
            let lets: String =
                (1..size).map(|k| format!("let x{k} = x0 + x{} in\n", k / 2)).collect();
            prove(format!("let x0 = 1 in {lets} x0"), &[]);
        }
        "huge numbers" => prove(factorial(size), &[]),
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
