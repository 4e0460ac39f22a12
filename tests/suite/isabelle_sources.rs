//! What can be known of our theories and ML without Isabelle: that they were built as they are, and
//! that they use no name which a later Isabelle has dropped.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::support::{files_in, in_repository, read, run};

const FOLDER: &str = "isabelle-export";

fn sources() -> Vec<PathBuf> {
    let mut files = ["thy", "ML"].map(|extension| files_in(FOLDER, extension)).concat();
    files.push(in_repository(FOLDER).join("ROOT"));
    files
}

#[test]
fn the_sources_are_those_that_regenerate_built() {
    let digest = |path: &Path| -> String {
        Sha256::digest(read(path)).iter().map(|byte| format!("{byte:02x}")).collect()
    };
    let record = read(&in_repository(FOLDER).join("built.sha256"));
    let rows = record.lines().map(|line| line.split_once("  ").expect("a digest and a file"));
    let built = rows.map(|(digest, file)| (in_repository(FOLDER).join(file), digest));
    let mut built = BTreeMap::from_iter(built);
    let mut changed = sources();
    changed.retain(|path| built.remove(path) != Some(&digest(path)));
    changed.extend(built.into_keys());
    assert!(changed.is_empty(), "run isabelle-export/regenerate, which has not built {changed:#?}");
}

/// Each name, with when it went and what replaces it.
fn discontinued() -> BTreeMap<String, String> {
    let list = read(&in_repository(FOLDER).join("discontinued.txt"));
    let rows = list.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let row = |line: &str| match Vec::from_iter(line.split('\t'))[..] {
        [name, release, instead] => (name.to_owned(), format!("gone in {release}: {instead}")),
        _ => panic!("not three fields: {line}"),
    };
    rows.map(row).collect()
}

/// Whether `text` has `name` as a whole word. A qualified name is another word, but the facts about
/// a constant, such as `c_def` and `c.simps`, go with it.
fn mentions(text: &str, name: &str) -> bool {
    let is_in_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
    text.match_indices(name).any(|(at, _)| {
        let after = &text[at + name.len()..];
        !text[..at].ends_with(|c| is_in_word(c) || c == '.')
            && !after.strip_prefix("_def").unwrap_or(after).starts_with(is_in_word)
    })
}

fn dropped_names_in(text: &str) -> Vec<String> {
    let found = discontinued().into_iter().filter(|(name, _)| mentions(text, name));
    found.map(|(name, advice)| format!("{name} is {advice}")).collect()
}

#[test]
fn each_name_that_once_broke_the_build_is_found() {
    for text in [
        "List.all_interval_nat (step_is_right c) 0",
        "by (simp add: List.all_interval_nat_def)",
        "then_conv Raw_Simplifier.rewrite ctxt false",
        "(Resources.provide_parse_file -- name)",
        "fold add rules (clear_simpset ctxt)",
        "File.platform_path o File.absolute_path;",
    ] {
        assert!(!dropped_names_in(text).is_empty(), "{text}");
    }
    assert!(dropped_names_in("Simplifier.clear_simpset Raw_Simplifier.rewrite_rule").is_empty());
}

#[test]
fn no_source_script_or_manual_page_uses_a_discontinued_name() {
    let scripts = ["regenerate", "compare"].map(|name| in_repository(FOLDER).join(name));
    for path in [sources(), scripts.to_vec(), files_in("docs/isabelle", "md")].concat() {
        assert_eq!(dropped_names_in(&read(&path)), [""; 0], "{}", path.display());
    }
}

/// The alignment theories are among the sources, and these replays add every kind of side condition.
#[test]
fn no_generated_theory_uses_a_discontinued_name() {
    for path in files_in("tests/replay", "cert") {
        let replay = run(&["export", "--to", "isabelle", "--unchecked", path.to_str().unwrap()]);
        assert_eq!(dropped_names_in(&replay.succeeds().stdout), [""; 0], "{}", path.display());
    }
}
