//! Each file of `tests/conformance` gets the verdict that its folder is named after.

use std::path::PathBuf;

use crate::reference;
use crate::support::{files_in, read, run, stem};

const EXIT_CODES: [(&str, i32); 5] =
    [("valid", 0), ("invalid", 1), ("incomplete", 1), ("malformed", 1), ("unchecked", 2)];

fn files(verdict: &str) -> Vec<PathBuf> {
    files_in(&format!("tests/conformance/{verdict}"), "cert")
}

#[test]
fn the_binary_gives_each_file_its_verdict_and_exit_code() {
    for (verdict, code) in EXIT_CODES {
        for path in files(verdict) {
            let path = path.to_str().unwrap();
            assert_eq!(run(&[path]).code, code, "{path}");

            let json = run(&["--format", "json", path]);
            let [report] = &json.json_lines()[..] else { panic!("not one report: {json:?}") };
            assert_eq!((report["verdict"].as_str(), json.code), (Some(verdict), code), "{report}");
            assert_eq!(report["file"], path);

            let errors = report["errors"].as_array().unwrap();
            assert_eq!(errors.is_empty(), verdict == "valid", "{report}");
            if verdict == "invalid" {
                let steps: Vec<_> = errors.iter().map(|error| &error["step"]).collect();
                assert_eq!(steps, ["bad"], "{report}");
            }
        }
    }
}

#[test]
fn the_reference_gives_each_file_its_verdict() {
    for (verdict, _) in EXIT_CODES {
        // The reference would walk all 2^200 nodes of the files left out.
        for path in files(verdict).iter().filter(|p| !stem(p).starts_with("shared_subterms")) {
            let outcome = reference::verdict(&read(path));
            assert_eq!(outcome.verdict, verdict, "{}", path.display());
            if verdict == "invalid" {
                assert_eq!(Vec::from_iter(outcome.failing), ["bad"], "{}", path.display());
            }
        }
    }
}
