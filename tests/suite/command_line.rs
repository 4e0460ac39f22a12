//! Paths, output formats, flags and exit codes.

use std::fs;
use std::process::Stdio;

use crate::support::{command, files_in, in_repository, read, run, run_command, run_with_stdin};

const VALID: &str = "certs/typing.cert";
const INVALID: &str = "certs/wrong/swapped_premises.cert";

#[test]
fn a_valid_file_prints_its_theorems() {
    let expected = "certs/typing.cert: valid (system afp, numbers nat, 6 steps)\n  inc_2: ∅ ⊢ (λx. x + 1) 2 : 3\n";
    for args in [&[VALID][..], &["check", VALID], &["--color", "never", "check", VALID]] {
        let run = run(args);
        assert_eq!((run.stdout.as_str(), run.stderr.as_str(), run.code), (expected, "", 0));
    }
}

#[test]
fn every_example_outside_wrong_is_valid() {
    for path in files_in("certs", "cert") {
        let is_wrong = path.components().any(|part| part.as_os_str() == "wrong");
        assert_eq!(run(&["-q", path.to_str().unwrap()]).code, i32::from(is_wrong), "{path:?}");
    }
}

#[test]
fn a_theorem_names_only_the_operators_it_rests_on() {
    let text = "(certificate (version 1) (system afp) (operator f (1 1 2)) (operator g (1 1 3)) (operator h)
        (step a (reduce (f 1 1) 2) delta) (step b (reduce (g 1 1) 3) delta)
        (step c (reduce (h (f 1 1) 0) (h 2 0)) prim_left a) (step d (reduce (+ 1 1) 2) delta)
        (theorem uses_f (reduce (h (f 1 1) 0) (h 2 0)) c) (theorem uses_none (reduce (+ 1 1) 2) d))";
    let report = &run_with_stdin(&["--format", "json", "-"], text).json_lines()[0];
    assert_eq!(report["theorems"][0]["operators"], serde_json::json!(["f"]));
    assert_eq!(report["theorems"][1]["operators"], serde_json::json!([]));
}

#[test]
fn directories_are_searched_in_sorted_order_and_the_highest_exit_wins() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("b")).unwrap();
    for (name, source) in
        [("c.cert", VALID), ("b/z.cert", INVALID), ("a.cert", VALID), ("notes.txt", INVALID)]
    {
        fs::copy(in_repository(source), folder.path().join(name)).unwrap();
    }
    let in_folder = |args: &[&str]| run_command(command(args).current_dir(folder.path()), "");
    let searched = in_folder(&["--format", "json", "."]);
    let files: Vec<_> = searched
        .json_lines()
        .iter()
        .map(|line| line["file"].as_str().unwrap().replace('\\', "/"))
        .collect();
    assert_eq!(
        (files, searched.code),
        (vec!["./a.cert".into(), "./b/z.cert".into(), "./c.cert".into()], 1)
    );
    let with_missing = in_folder(&["missing.cert", "."]);
    assert!(with_missing.stdout.ends_with("4 files: 2 valid, 1 invalid, 1 unchecked\n"));
    assert!(with_missing.stderr.contains("cannot read `missing.cert`"));
    assert_eq!(with_missing.code, 2);
}

#[test]
fn nothing_to_check_is_not_success() {
    let folder = tempfile::tempdir().unwrap();
    let empty = run(&[VALID, folder.path().to_str().unwrap()]);
    assert!(empty.code == 2 && empty.stderr.contains("holds no certificate"));
    for args in [&[][..], &["check"], &["--quiet"]] {
        let run = run(args);
        assert!(run.code == 2 && run.stderr.contains("Usage:"), "{args:?}");
    }
}

#[test]
fn machine_formats() {
    for format in ["json", "sexp"] {
        let run = run(&[
            "--format",
            format,
            "certs/operator.cert",
            INVALID,
            "certs/wrong/misspelt_rule.cert",
        ]);
        assert_eq!((run.stderr.as_str(), run.code), ("", 1));
        assert!(format == "json" || run.stdout.lines().all(|line| sexp::parse(line).is_ok()));
        insta::assert_snapshot!(format, run.stdout);
    }
}

#[test]
fn quiet_prints_only_errors() {
    let run = run(&["--quiet", VALID, INVALID]);
    assert!(run.stdout.is_empty() && run.stderr.starts_with("error[E0303]") && run.code == 1);
}

#[test]
fn colour_follows_the_flag_then_the_environment() {
    let coloured = |args: &[&str], variable: &str| {
        let run = run_command(
            command(&[args, &[INVALID]].concat()).env("CLICOLOR_FORCE", "1").env(variable, "1"),
            "",
        );
        assert_eq!(run.stdout.contains('\u{1b}'), run.stderr.contains('\u{1b}'));
        run.stderr.contains('\u{1b}')
    };
    assert!(coloured(&[], "UNRELATED") && coloured(&["--color", "always"], "NO_COLOR"));
    assert!(!coloured(&[], "NO_COLOR") && !coloured(&["--color", "never"], "UNRELATED"));
}

#[test]
fn ascii_output_is_ascii() {
    let checks = ["human", "json", "sexp"]
        .map(|format| vec!["--format", format, "certs", "tests/conformance"]);
    for args in checks.iter().chain(&[
        vec!["rules"],
        vec!["rules", "--format", "markdown"],
        vec!["explain", "rapp"],
    ]) {
        let run = run(&[&["--ascii"], &args[..]].concat());
        assert!(
            !run.stdout.is_empty() && run.stdout.is_ascii() && run.stderr.is_ascii(),
            "{args:?}"
        );
    }
    assert!(run(&["--ascii", VALID]).stdout.ends_with("inc_2: {} |- (\\x. x + 1) 2 : 3\n"));
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_exit_code() {
    for (last, code) in [(VALID, 0), (INVALID, 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(&["--format", "json", VALID, last])
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(code), Vec::new()));
    }
}

#[test]
fn explain_shows_each_version_of_a_rule() {
    insta::assert_snapshot!(
        run(&["explain", "wt_inter"]).stdout + "\n" + &run(&["explain", "e0308"]).stdout
    );
    let unknown = run(&["explain", "wt_ap"]);
    assert!(unknown.code == 2 && unknown.stderr.contains("did you mean `wt_app`?"));
}

#[test]
fn the_rule_reference_is_current() {
    let generated = run(&["rules", "--format", "markdown"]).stdout;
    let page = read(&in_repository("docs/reference/rules.md"));
    assert!(
        page.ends_with(&generated),
        "replace the rules in docs/reference/rules.md with `certcheck rules --format markdown`"
    );
}

#[test]
fn output_is_the_same_for_any_number_of_jobs() {
    let with_jobs = |jobs| {
        let run = run_with_stdin(
            &["--jobs", jobs, "certs", "-", "tests/conformance", "-"],
            read(&in_repository(VALID)),
        );
        (run.stdout, run.stderr, run.code)
    };
    let alone = with_jobs("1");
    assert!(alone.0.contains("-: valid") && alone.1.contains("standard input is named twice"));
    assert!(with_jobs("2") == alone && with_jobs("100000") == alone);
}

#[test]
fn every_command_has_an_example_a_completion_and_a_section_of_the_manual_page() {
    let (help, page, script) =
        (run(&["--help"]).stdout, run(&["man"]).stdout, run(&["completions", "bash"]).stdout);
    let listing =
        help.split_once("Checking:").unwrap().1.split_once("Options for checking:").unwrap().0;
    let commands: Vec<&str> =
        listing.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next()).collect();
    assert!(commands.len() > 10 && commands[0] == "check");
    for name in commands {
        let help = run(&[name, "--help"]).stdout;
        assert!(
            help.split_once("\nExample").is_some_and(|parts| parts.1.contains("  certcheck ")),
            "{name}"
        );
        assert!(
            page.contains(&format!(".SH \"CERTCHECK {}\"", name.to_uppercase()))
                && script.contains(&format!("certcheck,{name})")),
            "{name}"
        );
    }
}

#[test]
fn output_of_another_kind_never_replaces_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let (certificate, program) = (read(&in_repository(VALID)), "1 + 2".to_owned());
    for (args, text) in [
        (&["show"][..], &certificate),
        (&["graph"], &certificate),
        (&["stats"], &certificate),
        (&["slice", "--step", "fun"], &certificate),
        (&["statements"], &certificate),
        (&["export", "--to", "isabelle"], &certificate),
        (&["prove"], &program),
        (&["optimize"], &program),
    ] {
        fs::write(folder.path().join("input"), text).unwrap();
        let args = [args, &["input", "-o", "./input"]].concat();
        let run = run_command(command(&args).current_dir(folder.path()), "");
        assert!(run.code == 2 && run.stderr.contains("`-o` names the input"), "{}", run.stderr);
        assert_eq!(&read(&folder.path().join("input")), text, "{args:?}");
    }
}

#[test]
fn slips_on_the_command_line_are_named() {
    for (args, code, hint) in [
        (&["proove", "x.lam"][..], 2, "did you mean the command `prove`?"),
        (
            &["certs/programs/two_calls.lam"],
            1,
            "`certcheck prove` turns a program into a certificate",
        ),
        (&["-"], 1, "the file is empty"),
        (&["--expect", "-", "-"], 2, "cannot be both"),
    ] {
        let run = run(args);
        assert!(run.code == code && run.stderr.contains(hint), "{args:?}: {}", run.stderr);
    }
}

#[test]
fn show_takes_its_format_from_the_name_of_the_output() {
    let folder = tempfile::tempdir().unwrap();
    for (name, format) in [("a.html", "html"), ("a.tex", "latex"), ("a.txt", "text")] {
        let out = folder.path().join(name);
        run(&["show", VALID, "-o", out.to_str().unwrap()]);
        assert_eq!(read(&out), run(&["show", VALID, "--format", format]).stdout);
    }
}
