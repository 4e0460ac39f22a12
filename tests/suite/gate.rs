//! `--expect`, `certcheck statements` and `--format github`.

use crate::support::{
    Folder, Run, command, files_in, in_repository, read, run, run_command, run_with_stdin, stem,
};

/// Runs the binary in a fresh folder that holds these files.
fn run_among(files: &[(&str, &str)], args: &[&str]) -> Run {
    let folder = Folder::new();
    files.iter().for_each(|(name, text)| folder.write(name, text));
    folder.run(args)
}

fn certificate(header: &str, judgment: &str, rule: &str) -> String {
    format!(
        "(certificate (version 1) {header}\n(step a {judgment} {rule})\n(theorem t {judgment} a))"
    )
}

/// The exit code, and the error codes that the statements file gets.
fn gate(statements: &str, certificates: &[&str]) -> (i32, Vec<String>) {
    let statements = format!("(statements (version 1) {statements})");
    let mut files = vec![("expected", statements.as_str())];
    files.extend(["a.cert", "b.cert"].into_iter().zip(certificates.iter().copied()));
    let run = run_among(&files, &["--format", "json", "--expect", "expected", "."]);
    let report = run.json_lines().pop().unwrap();
    assert_eq!(report["file"], "expected");
    (
        run.code,
        report["errors"]
            .as_array()
            .unwrap()
            .iter()
            .map(|error| error["code"].as_str().unwrap().to_owned())
            .collect(),
    )
}

fn fails_with(code: &str) -> (i32, Vec<String>) {
    (1, vec![code.to_owned()])
}

#[test]
fn a_statement_needs_a_valid_proof_of_that_very_theorem() {
    let expected = "(system afp) (def $sum exp (+ 1 1)) (theorem t (reduce $sum 2))";
    let right = certificate("(system afp)", "(reduce (+ 1 1) 2)", "delta");
    let other = certificate("(system afp)", "(reduce (+ 0 2) 2)", "delta");
    assert_eq!(gate(expected, &[&right]), (0, vec![]));
    assert_eq!(gate(expected, &[&other, &right]), (0, vec![]));
    assert_eq!(gate(expected, &[&right, &other]), (0, vec![]));
    assert_eq!(gate(expected, &[&right, "("]), (1, vec![]));
    assert_eq!(gate(expected, &[&other]), fails_with("E0702"));
    assert_eq!(gate(expected, &[&right.replace("theorem t", "theorem u")]), fails_with("E0701"));
    assert_eq!(gate(expected, &[&right.replace("delta", "sorry")]), fails_with("E0701"));
    assert_eq!(gate(expected, &[&right.replace("delta", "beta")]), fails_with("E0701"));
    assert_eq!(gate(expected, &[&right.replace("afp", "coppo")]), fails_with("E0703"));
    assert_eq!(
        gate(expected, &[&right.replace("afp)", "afp) (numbers int)")]),
        fails_with("E0703")
    );
    assert_eq!(gate("(system afp)", &[&right]), fails_with("E0214"));
    assert_eq!(
        gate(&format!("{expected} (step a (reduce 1 1) sorry)"), &[&right]),
        fails_with("E0201")
    );
}

#[test]
fn another_theorem_under_an_expected_name_gets_a_warning() {
    let one = certificate("(system afp)", "(wt (env) 1 1)", "wt_nat");
    let statements = "(statements (version 1) (system afp) (theorem t (wt (env) 1 1)))";
    let run = |other: &str, flags: &[&str]| {
        let files = [("expected", statements), ("a.cert", &one), ("b.cert", other)];
        run_among(&files, &[&["--expect", "expected"], flags].concat())
    };
    for (other, fault) in [
        (one.replace("1 1", "2 2"), "says something else at b.cert:3"),
        (one.replace("afp", "coppo"), "is proved in system `coppo`"),
    ] {
        for files in [["a.cert", "b.cert"], ["b.cert", "a.cert"]] {
            let passed = run(&other, &files).succeeds();
            let warning = format!("warning[W0701]: theorem `t` {fault}");
            assert!(passed.stderr.starts_with(&warning), "{}", passed.stderr);
        }
        run(&other, &[".", "--deny-warnings"]).fails(1, "does not allow 1 warning");
    }
    assert_eq!(run(&one, &[".", "--deny-warnings"]).succeeds().stderr, "");
}

#[test]
fn tables_are_compared_as_sets() {
    let proof =
        certificate("(system afp)", "(val_le (table) (table (1 2) (3 4) (5 6) (7 8)))", "vfun_le");
    let expected = |last| {
        format!(
            "(system afp) (theorem t (val_le (table) (union (table (7 {last}) (5 6)) (table (3 4) (1 2)))))"
        )
    };
    assert_eq!(gate(&expected(8), &[&proof]), (0, vec![]));
    assert_eq!(gate(&expected(9), &[&proof]), fails_with("E0702"));
}

#[test]
fn operators_that_a_theorem_mentions_or_rests_on_must_agree() {
    let mentions = certificate(
        "(system afp) (operator f (1 1 2)) (operator unused)",
        "(wt (env) (lam x (f x x)) top)",
        "wt_top",
    );
    let statement = "(theorem t (wt (env) (lam x (f x x)) top))";
    assert_eq!(
        gate(&format!("(system afp) (operator f (1 1 2)) {statement}"), &[&mentions]),
        (0, vec![])
    );
    for graph in ["", "(1 1 3)", "(1 1 2) (2 2 4)"] {
        assert_eq!(
            gate(&format!("(system afp) (operator f {graph}) {statement}"), &[&mentions]),
            fails_with("E0704")
        );
    }
    let rests_on = certificate("(system afp) (operator f (1 1 2))", "(reduce (f 1 1) 2)", "delta");
    assert_eq!(
        gate(
            "(system afp) (operator f (1 1 2) (0 0 0)) (theorem t (reduce (f 1 1) 2))",
            &[&rests_on]
        ),
        fails_with("E0704")
    );
}

#[test]
fn written_statements_pass_the_gate() {
    for path in files_in("tests/conformance/valid", "cert") {
        let path = path.to_str().unwrap();
        let statements = run(&["statements", path]).stdout;
        assert!(sexp::parse(&statements).is_ok(), "{statements}");
        let gated = run_with_stdin(&["--expect", "-", path], &statements);
        assert!(
            gated.code == 0 && gated.stdout.ends_with("-: 1 theorem proved as expected\n"),
            "{statements}{}",
            gated.stderr
        );
    }
    insta::assert_snapshot!(run(&["statements", "certs/typing.cert", "certs/order.cert"]).stdout);
}

#[test]
fn statements_refuses_what_one_file_cannot_say() {
    let first = certificate("(system afp) (operator f (1 1 2))", "(reduce (f 1 1) 2)", "delta");
    for (second, reason) in [
        (first.replace("afp", "coppo"), "in system `coppo`"),
        (first.replace("1 1", "0 0"), "different theorems called `t`"),
        (first.replace("(1 1 2)", "(1 1 2) (0 0 0)"), "different graphs for `f`"),
        (first.replace("delta", "sorry"), "not every file is valid"),
    ] {
        let run = run_among(&[("a.cert", &first), ("b.cert", &second)], &["statements", "."]);
        assert!(
            run.code == 1 && run.stdout.is_empty() && run.stderr.contains(reason),
            "{}",
            run.stderr
        );
    }
}

#[test]
#[cfg(unix)]
fn annotations_keep_names_as_text() {
    let text = "(certificate (version 1) (system afp)\n  (step ::stop-commands::100%0A (reduce (+ 1 1) 3) delta)\n  (theorem ::t (reduce (+ 1 1) 3) ::stop-commands::100%0A))";
    let run = run_among(&[("a,b:\n::error::%.cert", text)], &["--format", "github", "."]);
    let lines: Vec<&str> = run.stdout.lines().collect();
    let start = "::error file=a%2Cb%3A%0A%3A%3Aerror%3A%3A%25.cert,line=2,col=3,title=E0306::step `::stop-commands::100%250A`: 1 + 1 = 2, not 3%0A";
    assert!(lines[0].starts_with(start), "{}", lines[0]);
    assert_eq!((&lines[1..], run.stderr.as_str(), run.code), (&["1 file: 1 invalid"][..], "", 1));
}

#[test]
fn isabelles_traces_pass_and_one_edited_number_fails_at_its_line() {
    let statements = in_repository("certs/isabelle/expected.statements");
    assert_eq!(run(&["statements", "certs/isabelle"]).stdout, read(&statements));
    let trace = read(&in_repository("certs/isabelle/two_calls_wt.cert"));
    let line = 1 + trace.lines().position(|line| line.contains(" 7 7) wt_nat")).unwrap();
    let mut files: Vec<(String, String)> = files_in("certs/isabelle", "cert")
        .iter()
        .map(|path| (format!("{}.cert", stem(path)), read(path)))
        .collect();
    let gate = |files: &[(String, String)]| {
        let files: Vec<(&str, &str)> =
            files.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        run_among(&files, &["--format", "github", "--expect", statements.to_str().unwrap(), "."])
    };
    assert_eq!(gate(&files).code, 0);
    files.iter_mut().find(|file| file.1 == trace).unwrap().1 =
        trace.replacen(" 7 7) wt_nat", " 7 8) wt_nat", 1);
    let edited = gate(&files);
    assert!(
        edited.code == 1
            && edited.stdout.starts_with(&format!("::error file=two_calls_wt.cert,line={line},")),
        "{}",
        edited.stdout
    );
    assert!(
        edited
            .stdout
            .contains("title=E0701::theorem `two_calls_type` is proved by no valid certificate")
    );
}

#[test]
fn named_theorems_of_several_systems_pass_one_gate() {
    let folder = Folder::new();
    folder.write("afp/keep", "");
    for args in [
        &["prove", "-e", "1 + 1", "--name", "two", "-o", "afp/a.cert"][..],
        &[
            "prove",
            "-e",
            r"(\x. x) 2",
            "--witness",
            "--every-beta",
            "--name",
            "id",
            "-o",
            "afp/b.cert",
        ],
        &["prove", "--goal", "(val_le 1 1)", "--name", "below", "-o", "afp/c.cert"],
        &["optimize", "-e", "1 + 2", "--name", "folded", "-o", "afp/d.cert"],
        &["prove", "-e", "2 + 2", "--system", "coppo", "--name", "two", "-o", "coppo.cert"],
        &["statements", "afp", "-o", "afp.statements"],
        &["statements", "coppo.cert", "-o", "coppo.statements"],
    ] {
        folder.run(args).succeeds();
    }
    for name in ["two", "id", "id.beta_1", "below", "folded"] {
        assert!(folder.text("afp.statements").contains(&format!("(theorem {name} ")), "{name}");
    }
    let both = ["--format", "json", "--expect", "afp.statements", "--expect", "coppo.statements"];
    assert_eq!(folder.run(&[&both[..], &["."]].concat()).succeeds().verdicts(), ["valid"; 7]);
    let partial = folder.run(&[&both[..], &["afp"]].concat());
    assert_eq!(
        (partial.code, &partial.verdicts()[4..]),
        (1, &["valid", "invalid"].map(String::from)[..])
    );
    for name in ["", "a b", "$a", "a)", "a;b"] {
        folder.run(&["prove", "-e", "1", "--name", name]).fails(2, "a name is one word");
    }
}

#[test]
fn an_operator_far_down_a_chain_is_still_compared() {
    let mut chain =
        "(operator f0 (1 1 1)) (def $e0 exp (f0 1 1)) (step s0 (wt (env) $e0 1) wt_prim one one)"
            .to_owned();
    for (n, before) in (0..300).map(|n| (n + 1, n)) {
        chain += &format!(
            "(operator f{n} (1 1 1)) (def $e{n} exp (f{n} $e{before} 1))
             (step s{n} (wt (env) $e{n} 1) wt_prim s{before} one) (theorem t{n} (wt (env) $e{n} 1) s{n})"
        );
    }
    let chain =
        format!("(certificate (version 1) (system afp) (step one (wt (env) 1 1) wt_nat) {chain})");
    let statements = run_with_stdin(&["statements", "-"], &chain).succeeds().stdout;
    let changed = statements.replace("(operator f200 (1 1 1))", "(operator f200 (1 1 2))");
    let files = [("a.cert", chain.as_str()), ("same", &statements), ("changed", &changed)];
    run_among(&files, &["--expect", "same", "."]).succeeds();
    let run = run_among(&files, &["--expect", "changed", "."]);
    run.fails(1, "theorem `t200` depends on another graph for `f200`");
    assert!(run.stdout.ends_with("101 theorems not proved as expected\n"), "{}", run.stdout);
}

fn with_errors(count: usize) -> String {
    let steps =
        String::from_iter((0..count).map(|n| format!("\n(step s{n} (val_le 1 2) vnat_le)")));
    format!("(certificate (version 1) (system afp){steps}\n(theorem t (val_le 1 2) s0))")
}

#[test]
fn ten_annotations_are_shared_among_the_files_and_the_rest_are_listed() {
    let (many, one) = (with_errors(25), with_errors(1));
    let run = run_among(&[("a.cert", &many), ("z.cert", &one)], &["--format", "github", "."]);
    let count = |start: &str| run.stdout.lines().filter(|line| line.starts_with(start)).count();
    assert_eq!(
        [count("::error file=a.cert,"), count("::error file=z.cert,"), count("::")],
        [9, 1, 11]
    );
    let notice = run.stdout.lines().nth(10).unwrap();
    assert!(
        notice.starts_with("::notice::16 more not shown%0Aa.cert:11:1: E0302: step `s9`"),
        "{notice}"
    );
    assert!(notice.ends_with("a.cert: 5 past `--max-errors`"), "{notice}");
    let few = run_among(&[("a.cert", &with_errors(10))], &["--format", "github", "."]).stdout;
    assert_eq!((few.matches("::error ").count(), few.matches("::notice").count()), (10, 0));
}

#[test]
fn annotations_name_files_from_the_root_of_the_repository() {
    let folder = Folder::new();
    for name in ["repo/.git/HEAD", "repo/proofs/a.cert", "repo/module/.git", "repo/module/b.cert"] {
        folder.write(name, with_errors(1));
    }
    let absolute = folder.path("repo/proofs/a.cert");
    for (workspace, path, annotated) in [
        (None, "a.cert", "proofs/a.cert"),
        (None, absolute.to_str().unwrap(), "proofs/a.cert"),
        (Some("repo"), "../proofs/./a.cert", "proofs/a.cert"),
        (Some("repo"), "../module", "module/b.cert"),
        (Some("."), ".", "proofs/a.cert"),
    ] {
        let mut command = command(&["--format", "github", path]);
        command.current_dir(folder.path("repo/proofs"));
        command.envs(workspace.map(|workspace| ("GITHUB_WORKSPACE", folder.path(workspace))));
        let printed = run_command(&mut command, "").stdout;
        assert!(printed.starts_with(&format!("::error file={annotated},line=2,")), "{printed}");
    }

    let annotated = |path: &str| {
        let mut command = command(&["--format", "github", path]);
        run_command(command.current_dir(folder.path("repo/proofs")), "").stdout
    };
    assert!(annotated("missing.cert").starts_with("::error file=proofs/missing.cert,"));
    #[cfg(unix)]
    {
        folder.write("outside.cert", with_errors(1));
        std::os::unix::fs::symlink("../../outside.cert", folder.path("repo/proofs/link.cert"))
            .unwrap();
        assert!(annotated("link.cert").starts_with("::error file=proofs/link.cert,"));
    }
}
