//! `cargo bench [SECTION...]` makes its own inputs and prints the tables of `docs/internals/performance.md`.

mod bugs;
mod checking;
mod gate;
mod loaded;
mod measure;
mod peer_terms;
mod peers;
mod proving;
mod shapes;

use std::path::Path;

type Section = (&'static str, fn(&Path));

const SECTIONS: [Section; 8] = [
    ("shapes", checking::shapes),
    ("rejections", checking::rejections),
    ("files", checking::many_files),
    ("gate", gate::scaling),
    ("witness", proving::witness_growth),
    ("loaded", loaded::search),
    ("peers", peers::compare),
    ("bugs", bugs::find),
];

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    // Work that takes memory runs in a copy of this process. Linux counts a parent's peak against
    // each child that it starts, so the parent stays small.
    match &Vec::from_iter(wanted.iter().map(String::as_str))[..] {
        ["generate", shape, size, file] => {
            return shapes::generate(shape, size.parse().expect("a size"), Path::new(file));
        }
        ["change-loop", folder] => return checking::check_changed_loops(Path::new(folder)),
        ["sexp", file] => return checking::parse_with_sexp(Path::new(file)),
        _ => {}
    }
    let folder = tempfile::tempdir().expect("a scratch folder");
    for (name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("\n## {name}\n");
            section(folder.path());
        }
    }
}
