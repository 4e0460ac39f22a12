//! `cargo bench [SECTION...]` makes its own inputs and prints the tables of `docs/performance.md`.

mod measure;
mod proving;

use std::path::Path;

type Section = (&'static str, fn(&Path));

const SECTIONS: [Section; 2] =
    [("proving", proving::scaling), ("witness", proving::witness_growth)];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let folder = tempfile::tempdir().expect("a scratch folder");
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            section(folder.path());
        }
    }
}
