//! Each top-level module of the library uses only those below it, so none is in a circle.

use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{in_repository, read};

/// The lowest first.
const LAYERS: [&str; 17] = [
    "instance",
    "program",
    "notation",
    "view",
    "options",
    "search",
    "transform",
    "report",
    "front_end",
    "isabelle",
    "systems",
    "registry",
    "goal",
    "check",
    "gate",
    "api",
    "editor",
];

/// The names that `lib.rs` gives to other crates and their parts.
const OTHER_CRATES: [&str; 5] = ["builtin", "format", "kernel", "rule", "term"];

fn sources(path: PathBuf) -> Vec<PathBuf> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|it| sources(it.unwrap().path())).collect();
    }
    let is_source = path.extension().is_some_and(|it| it == "rs") && !path.ends_with("tests.rs");
    Vec::from_iter(is_source.then_some(path))
}

/// The first name of a path, or of each path in a group: `a` and `d` of `{a::{b, c}, d}`.
fn first_names(path: &str) -> Vec<&str> {
    fn first_name(path: &str) -> &str {
        let is_in_name = |c: char| c.is_alphanumeric() || "_*".contains(c);
        path.trim_start().split(|c| !is_in_name(c)).next().unwrap()
    }
    if !path.starts_with('{') {
        return vec![first_name(path)];
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, c) in path.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (0, _) => break,
            (1, '{' | ',') => names.push(first_name(&path[at + 1..])),
            _ => {}
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// What is wrong with the paths in `text`, which is that of `file` in `src/`.
fn faults(file: &Path, text: &str) -> Vec<String> {
    let module = file.with_extension("");
    let steps = Vec::from_iter(module.iter().filter(|step| *step != "mod"));
    let Some(layer) = LAYERS.iter().position(|layer| steps[0] == *layer) else {
        return vec![format!("{} is in no layer", file.display())];
    };
    let code = Vec::from_iter(text.lines().filter(|it| !it.trim_start().starts_with("//")));
    let code = code.join("\n").replace(&"super::".repeat(steps.len()), "crate::");
    // A name that `lib.rs` re-exports is in neither list, so it cannot hide where it is from.
    let is_allowed = |name: &&str| LAYERS[..=layer].contains(name) || OTHER_CRATES.contains(name);
    let used = code.split("crate::").skip(1).flat_map(first_names);
    let refused = used.filter(|name| !is_allowed(name));
    refused.map(|name| format!("{} uses `{name}`", file.display())).collect()
}

#[test]
fn each_module_uses_only_lower_layers() {
    let root = in_repository("src");
    let mut found = Vec::new();
    for path in sources(root.clone()) {
        let file = path.strip_prefix(&root).unwrap();
        if !file.starts_with("bin") && file != "lib.rs" {
            found.extend(faults(file, &read(&path)));
        }
    }
    assert!(found.is_empty(), "name the module, which must be a lower one:\n{}", found.join("\n"));
}

#[test]
fn every_way_to_name_a_higher_layer_is_seen() {
    for (file, text, name) in [
        ("view/dot.rs", "use crate::report::Error;", "report"),
        ("view/dot.rs", "use crate::{\n    notation::{api, gate},\n    report,\n};", "report"),
        ("view/dot.rs", "let it = crate::api::convert(file);", "api"),
        ("view/dot.rs", "use crate::Error;", "Error"),
        ("view/dot.rs", "use crate::*;", "*"),
        ("view/dot.rs", "use super::super::report;", "report"),
        ("view/mod.rs", "use super::report;", "report"),
    ] {
        assert_eq!(faults(Path::new(file), text), [format!("{file} uses `{name}`")]);
    }
    assert_eq!(faults(Path::new("new.rs"), ""), ["new.rs is in no layer"]);
}

#[test]
fn the_search_for_any_rules_names_no_built_in_system() {
    for path in ["src/search", "src/transform"].map(in_repository).into_iter().flat_map(sources) {
        let text = read(&path);
        let mut used = text.split("crate::").skip(1).flat_map(first_names);
        assert!(!used.any(|name| name == "builtin" || name == "rule"), "{}", path.display());
    }
}

#[test]
fn the_architecture_page_lists_the_layers_in_order() {
    let page = read(&in_repository("docs/internals/architecture.md"));
    let rows = page.lines().skip_while(|line| *line != "| layer | job |").skip(2);
    let listed = rows.map_while(|row| row.strip_prefix("| `")?.split(['/', '.']).next());
    assert_eq!(Vec::from_iter(listed), LAYERS);
}
