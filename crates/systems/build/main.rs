//! Loads the built-in systems as the command loads a user's, and writes them out as Rust statics.
//! So a run pays nothing to parse them, and provers can name their forms and rules.

extern crate alloc;

#[path = "../src/conditions/mod.rs"]
mod conditions;
mod tables;

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use certcheck_kernel::load;

/// Each system's text is these files of `rules/`, one after another.
const SYSTEMS: [(&str, &str); 6] = [
    (
        "afp",
        "expressions meanings typing intersection_on_lam afp evaluation witnesses_for_typing \
         witnesses_for_denotation lemmas/denotation lemmas/reduction lemmas/subtyping \
         lemmas/typing lemmas/equalities lemmas/outcomes lemmas/negations",
    ),
    (
        "intersect",
        "expressions meanings typing intersection_on_lam distributive intersect evaluation \
         witnesses_for_typing lemmas/reduction lemmas/typing",
    ),
    (
        "coppo",
        "expressions meanings typing intersection_on_any distributive coppo evaluation \
         witnesses_for_typing lemmas/reduction lemmas/typing",
    ),
    (
        "plotkin",
        "expressions set_models/common set_models/plotkin set_models/subsets \
         set_models/plotkin_subsets",
    ),
    ("engeler", "expressions set_models/common set_models/engeler set_models/subsets"),
    ("system-f", "system_f"),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=rules");
    let mut tables = tables::Tables::default();
    for (name, parts) in SYSTEMS {
        let read = |part: &str| fs::read_to_string(format!("rules/{part}.system"));
        let parts = parts.split_whitespace().map(read).collect::<Result<Vec<_>, _>>()?;
        let text: &str = parts.join("\n").replace("\r\n", "\n").leak();
        let system =
            load::system(name, None, text, &[], &conditions::GROUPS).map_err(|mistake| {
                let before = &text[..mistake.at.as_ptr().addr() - text.as_ptr().addr()];
                format!(
                    "in system {name}, after `{}`: {mistake:?}",
                    before.lines().last().unwrap_or("")
                )
            })?;
        tables.system(&system);
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("tables.rs"), tables.finish())?)
}
