//! `certcheck fmt`

use certcheck::editor::format;
use certcheck::{Options, check};
use fastrand::Rng;

use crate::support::{Folder, files_in, read, run_with_stdin};

fn laid_out(text: &str) -> String {
    String::from_utf8(format(text.as_bytes(), &Options::default()).unwrap()).unwrap()
}

const UNTIDY: &str = "\n; Top.  \n( certificate(version 1)\n(system afp) (origin \"a  b\")(def $e exp\n(+ 1 1))\n\n\n\
    (step sum (wt (env) $e 2)   wt_prim one one) ; Twice.\n; The leaf.\n(step 字 (wt (env) 1 1) wt_nat )\
    (step one ; Inside.\n(wt (env) 1 1) wt_nat)\n(theorem t (wt (env) $e 2) sum)\n)";
const TIDY: &str = "\
; Top.
(certificate (version 1) (system afp)
  (origin \"a  b\")
  (def $e exp (+ 1 1))

  (step sum (wt (env) $e 2) wt_prim one one) ; Twice.
  ; The leaf.
  (step 字  (wt (env) 1 1)  wt_nat)
  (step one ; Inside.
    (wt (env) 1 1) wt_nat)
  (theorem t (wt (env) $e 2) sum))
";

#[test]
fn steps_line_up_and_comments_stay() {
    assert_eq!(laid_out(UNTIDY), TIDY);
}

#[test]
fn a_long_item_is_broken_between_its_parts() {
    let entries = Vec::from_iter((100..140).map(|n| format!("({n} {n})"))).join(" ");
    let text =
        laid_out(&format!("(statements (version 1) (system afp) (def $t val (table {entries})))"));
    assert!(
        text.lines().skip(2).all(|line| line.starts_with("    (1") && line.len() <= 103),
        "{text}"
    );
    assert_eq!(text.lines().count(), 6);
}

#[test]
fn the_examples_are_laid_out() {
    let is_example = |path: &std::path::PathBuf| path.parent().unwrap().ends_with("certs");
    let examples = Vec::from_iter(files_in("certs", "cert").into_iter().filter(is_example));
    assert!(examples.len() > 5);
    examples.iter().map(|path| read(path)).for_each(|text| assert_eq!(laid_out(&text), text));
}

#[test]
fn layout_is_idempotent_and_changes_only_blanks() {
    let mut random = Rng::with_seed(18);
    let files = [files_in("certs", "cert"), files_in("tests/conformance/invalid", "cert")].concat();
    for text in files.iter().map(|path| read(path)).filter(|text| text.len() < 20_000) {
        let mut gap =
            || random.choice([") ", ") ", ")\n", ")\n\n\n", ") ; c\n", ")\n;d \n\t"]).unwrap();
        let shake = |line: &str| match line.contains([';', '"']) {
            true => line.to_owned(),
            false => {
                String::from_iter(line.split_inclusive(") ").map(|it| it.replace(") ", gap())))
            }
        };
        let shaken = Vec::from_iter(text.lines().map(shake)).join("\n");
        let once = laid_out(&shaken);
        assert_eq!(laid_out(&once), once);
        assert_eq!(once.replace(char::is_whitespace, ""), shaken.replace(char::is_whitespace, ""));
        let [before, after] = [&text, &once].map(|it| check(it.as_bytes(), &Options::default()));
        assert_eq!((before.verdict(), before.step_count()), (after.verdict(), after.step_count()));
    }
}

#[test]
fn a_file_keeps_its_encoding_and_its_line_ends() {
    let utf16 = |text: &str| {
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes))
    };
    let windows = |text: &str| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes();
    let latin1 = |text: &str| [b"; \xe9\n", text.trim_start().as_bytes()].concat();
    for save in [&utf16 as &dyn Fn(&str) -> Vec<u8>, &windows, &latin1] {
        assert_eq!(format(&save(UNTIDY), &Options::default()).unwrap(), save(TIDY));
    }
}

#[test]
fn the_command_rewrites_files_or_only_names_them() {
    let folder = Folder::new();
    folder.write("a.cert", UNTIDY);
    folder.write("b.statements", "(statements (version 1)\n(system afp))");
    folder.write("open.cert", "(certificate (version 1) (system afp)");
    folder.write("p.lam", "1  + 1");
    folder.run(&["convert", "a.cert", "-o", "a.certb"]).succeeds();

    let checked = folder.run(&["fmt", "--check", "a.cert"]);
    assert_eq!((checked.code, &*checked.stdout), (1, "a.cert is not laid out\n"));
    assert_eq!(folder.text("a.cert"), UNTIDY);
    folder.run(&["fmt", "."]).fails(1, "a `)` is missing");
    assert_eq!(folder.text("a.cert"), TIDY);
    assert_eq!(folder.text("b.statements"), "(statements (version 1) (system afp))\n");
    folder.run(&["fmt", "--check", "a.cert", "b.statements"]).succeeds();
    folder.run(&["fmt", "a.certb"]).fails(2, "the binary form, which has no layout");
    folder.run(&["fmt", "p.lam"]).fails(2, "is no certificate");
    assert_eq!(run_with_stdin(&["fmt", "-"], TIDY).succeeds().stdout, TIDY);
}

#[test]
fn blanks_that_pay_for_work_are_not_taken_away() {
    let def = |at: usize| format!("(def $n{at} exp {})", (at + 1).to_string().repeat(300_000));
    let step = |at| format!("(step s{at} (reduce (div $n{} $n{}) 0) delta)", at / 4, at % 4);
    let items = String::from_iter((0..4).map(def).chain((0..16).map(step)));
    let items = items + "(theorem t (val_le 1 1) s0)";
    let padded = format!("(certificate (version 1) (system afp) {items}){}", " ".repeat(4 << 20));
    let mut options = Options::default();
    options.limits.work_per_byte = 1;
    let refusal = format(padded.as_bytes(), &options).map(drop).unwrap_err().to_string();
    assert!(refusal.contains("too small for its work budget"), "{refusal}");
}
