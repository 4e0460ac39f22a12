//! Names that could mislead get a warning, in every kind of file and every format.

use certcheck::{Options, Verdict, check};

use crate::support::{Folder, files_in, in_repository, run};

fn with_variables(names: &[&str]) -> String {
    let env = String::from_iter(names.iter().map(|name| format!("({name} 1)")));
    format!(
        "(certificate (version 1) (system afp)
          (step s (wt (env {env}) 1 1) wt_nat) (theorem t (wt (env {env}) 1 1) s))"
    )
}

fn codes(file: &str) -> Vec<String> {
    let report = check(file.as_bytes(), &Options::default());
    assert_eq!(report.verdict(), Verdict::Valid);
    report.warnings().iter().map(|warning| warning.error_code().to_owned()).collect()
}

#[test]
fn each_kind_of_name_has_its_code() {
    for (names, expected) in [
        (&["x\u{200b}", "\u{3164}"][..], &["W0001"; 2][..]),
        (&["−1", "１"], &["W0002"; 2]),
        (&["+", "then", "mod", "λx.", "a-b", "?"], &["W0003"; 6]),
        (&["ⲗxꓸ", "ƛx", "xꓸ", "一"], &["W0003"; 4]),
        (&["a", "а"], &["W0004"]),
        (&["x", "x'", "x₁", "é", "α", "a", "变量", "один", "true", "fix", "top", "E"], &[]),
    ] {
        assert_eq!(codes(&with_variables(names)), expected, "{names:?}");
    }
    let plain = with_variables(&[]);
    assert_eq!(codes(&plain.replace("theorem t", "theorem t\u{200d}")), ["W0001"]);
    assert_eq!(codes(&plain.replace("(step", "(def $a\u{ad} exp 1) (step")), ["W0001"]);
    assert_eq!(codes(&plain.replace("(step", "(operator 2) (operator op.gcd) (step")), ["W0002"]);
}

#[test]
fn a_warning_points_at_the_variable_and_not_at_its_namesake() {
    let file = "(certificate (version 1) (system afp)
(step if (reduce (if 0 if 2) 2) if_zero) (theorem t (reduce (if 0 if 2) 2) if))";
    let report = check(file.as_bytes(), &Options::default());
    assert_eq!((report.warnings()[0].line(), report.warnings()[0].column()), (2, 24));
}

#[test]
fn every_format_shows_them_and_only_the_flag_fails() {
    for (name, code) in [
        ("variable_like_a_binder", "W0003"),
        ("invisible_character", "W0001"),
        ("unicode_minus", "W0002"),
    ] {
        let file = format!("tests/faults/{name}.cert");
        for (format, mark) in [
            ("human", format!("warning[{code}]")),
            ("json", format!(r#""warnings":[{{"code":"{code}""#)),
            ("sexp", format!("(warning (code {code})")),
            ("github", format!("title={code}::")),
        ] {
            for (flags, exit) in [(&[][..], 0), (&["-q"], 0), (&["--deny-warnings"], 1)] {
                let ran = run(&[&[&file, "--format", format], flags].concat());
                assert_eq!(ran.code, exit, "{ran:?}");
                assert!(format!("{}{}", ran.stdout, ran.stderr).contains(&mark), "{ran:?}");
            }
        }
    }
}

#[test]
fn statements_show_each_theorem_on_paper_and_are_warned_about() {
    let (folder, faulty) = (Folder::new(), in_repository("tests/faults/invisible_character.cert"));
    folder.write("a.cert", std::fs::read(faulty).unwrap());
    let write = ["statements", "a.cert", "-o", "s.statements"];
    folder.run(&[&write[..], &["--deny-warnings"]].concat()).fails(1, "nothing was written");
    assert_eq!(folder.names(), ["a.cert"]);
    folder.run(&write).fails(0, "W0001");
    let comment = "  ; ∅ ⊢ (λx. λ\"x\\u{fe0f}\". x) 1 2 : 1\n  (theorem t ";
    assert!(folder.text("s.statements").contains(comment), "{}", folder.text("s.statements"));

    folder.run(&["convert", "a.cert", "-o", "a.certb"]).succeeds();
    let ran = folder.run(&["a.certb", "--expect", "s.statements", "--format", "json"]).succeeds();
    let codes = ran.json_lines().into_iter().map(|line| line["warnings"][0]["code"].clone());
    assert_eq!(Vec::from_iter(codes), ["W0001"; 2]);

    folder.write("plain.cert", with_variables(&["x"]));
    let odd = "(statements (version 1) (system afp) (def $unused exp −1)
        (theorem t (wt (env (x 1)) 1 1)))";
    folder.write("odd.statements", odd);
    folder.run(&["plain.cert", "--expect", "odd.statements", "--deny-warnings"]).fails(1, "W0002");
}

#[test]
fn many_are_counted_and_the_runner_gets_ten() {
    let names = Vec::from_iter((0..30).map(|at| format!("a-{at}")));
    let folder = Folder::new();
    folder.write("a.cert", with_variables(&Vec::from_iter(names.iter().map(String::as_str))));
    folder.run(&["a.cert"]).fails(0, "10 more warnings not shown");
    let annotations = folder.run(&["a.cert", "--format", "github"]).succeeds().stdout;
    assert_eq!(annotations.matches("::warning file=").count(), 10);
    assert!(annotations.contains("::notice::20 more not shown"), "{annotations}");
}

#[test]
fn the_examples_have_none() {
    for path in files_in("certs", "cert") {
        let report = check(&std::fs::read(&path).unwrap(), &Options::default());
        assert!(report.warnings().is_empty(), "{}: {}", path.display(), report.warnings()[0]);
    }
}
