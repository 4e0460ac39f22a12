//! The commands in the tutorial and the README give the output that is printed there.

use std::fs;
use std::io::Read;
use std::path::Path;

use crate::support::{command, files_in, in_repository, read};

/// Each fenced block: what follows the opening fence, and the lines inside.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

/// Words, as a shell takes them when only single quotes are used.
fn words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(
            |(at, part)| if at % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

/// Both streams in one, as a terminal shows them, and the exit code.
fn certcheck(folder: &Path, args: &[&str]) -> (String, i32) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command(args)
        .current_dir(folder)
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    (output, child.wait().unwrap().code().unwrap())
}

/// Saves the page's files and runs its commands in `folder`. Returns how many commands there were.
fn follow(page: &str, folder: &Path) -> usize {
    let (mut commands, mut code) = (0, 0);
    for (info, body) in blocks(&read(&in_repository(page))) {
        if let Some(file) = info.strip_prefix("text >> ").map(|file| folder.join(file)) {
            fs::write(&file, read(&file) + body).unwrap();
        } else if let Some(file) = info.strip_prefix("diff ").map(|file| folder.join(file)) {
            let (old, new) = body[1..].split_once("\n+").unwrap();
            fs::write(&file, read(&file).replace(old, new.trim_end())).unwrap();
        } else if let Some(file) = info.strip_prefix("lisp ").or(info.strip_prefix("text ")) {
            fs::write(folder.join(file), body).unwrap();
        }
        for exchange in format!("\n{body}").split("\n$ ").skip(1).filter(|_| info == "console") {
            let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
            let output;
            (output, code) = match &words(line)[..] {
                ["echo", "$?"] => (code.to_string(), 0),
                ["cat", file] => (read(&folder.join(file)), 0),
                ["certcheck", args @ ..] => certcheck(folder, args),
                _ => panic!("{page} has a command that this test cannot run: {line}"),
            };
            assert_eq!(output.trim_end(), expected.trim_end(), "{page}: {line}");
            commands += 1;
        }
    }
    commands
}

#[test]
fn the_tutorial_is_true() {
    assert!(follow("docs/guide/tutorial.md", tempfile::tempdir().unwrap().path()) > 10);
}

#[test]
fn the_guide_to_refutations_is_true() {
    assert!(follow("docs/guide/refuting.md", tempfile::tempdir().unwrap().path()) > 6);
}

#[test]
fn the_guide_to_system_files_is_true() {
    assert!(follow("docs/guide/systems.md", tempfile::tempdir().unwrap().path()) > 10);
}

#[test]
fn the_guide_to_conjectures_is_true() {
    assert!(follow("docs/guide/testing.md", tempfile::tempdir().unwrap().path()) > 5);
}

#[test]
fn the_readme_is_true() {
    assert!(follow("README.md", &in_repository(".")) >= 2);
}

#[test]
fn the_page_on_programs_is_true() {
    assert!(follow("docs/reference/programs.md", &in_repository(".")) >= 2);
}

#[test]
fn links_between_pages_lead_somewhere() {
    for page in files_in("docs", "md").into_iter().chain([in_repository("README.md")]) {
        let text = read(&page);
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose
            .split("](")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap())
            .filter(|link| !link.contains("://"))
        {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target =
                if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            let slug = |heading: &str| {
                heading
                    .trim_start_matches(['#', ' '])
                    .to_lowercase()
                    .replace(' ', "-")
                    .replace(['`', ',', ':', '\'', '/', '"'], "")
            };
            let has_anchor =
                || read(&target).lines().any(|line| line.starts_with('#') && slug(line) == anchor);
            assert!(
                target.exists() && (anchor.is_empty() || has_anchor()),
                "{}: {link}",
                page.display()
            );
        }
    }
}

#[test]
fn each_workflow_is_whole() {
    for page in ["docs/guide/gate.md", "docs/isabelle/export.md"] {
        let text = read(&in_repository(page));
        let workflows = Vec::from_iter(blocks(&text).filter(|block| block.0 == "yaml"));
        let [(_, workflow)] = workflows[..] else { panic!("{page} has one workflow") };
        let outermost = workflow.lines().filter(|line| !line.starts_with([' ', '#']));
        let keys = Vec::from_iter(outermost.filter_map(|line| line.split(':').next()));
        assert_eq!(keys, ["name", "on", "permissions", "jobs"], "{page}");
        let actions = workflow.lines().filter_map(|line| line.trim().strip_prefix("- uses: "));
        assert_eq!(Vec::from_iter(actions), ["actions/checkout@v6"], "{page}");
        assert!(workflow.contains("    runs-on: ") && workflow.contains("- run: certcheck "));
    }
}
