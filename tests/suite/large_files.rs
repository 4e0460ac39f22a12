//! A file that is read in pieces, and on two threads, gets the report of its bytes.

use std::io::{self, Cursor, Read, Seek, SeekFrom};

use certcheck::{Encoding, Options, Report, Verdict, check, check_reader, convert};
use serde_json::{Value, json};

use crate::support::{Folder, in_repository, prover_in, read, run};

/// Over a megabyte.
fn certificate() -> String {
    let program = read(&in_repository("benches/programs/lists.lam")).replace("1000))", "60))");
    run(&["prove", "--judgment", "sem", "-e", &program]).stdout
}

fn on_two_threads() -> Options {
    let mut options = Options::default();
    options.second_thread = true;
    options
}

fn before_theorem(text: &str, items: &str) -> String {
    text.replace("  (theorem", &format!("  {items}\n  (theorem"))
}

/// Each with its verdict, and the code of its first error or warning.
fn variants() -> Vec<(Vec<u8>, Verdict, &'static str)> {
    let text = certificate();
    let utf16 = "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes);
    let binary = convert(text.as_bytes(), Encoding::Binary, &Options::default()).unwrap();
    let adding = |items| before_theorem(&text, items).into_bytes();
    let origin = format!("(system afp) (origin \"{}\")", "\n(step a".repeat(40_000));
    vec![
        (text.clone().into(), Verdict::Valid, ""),
        (format!("\u{feff}{}", text.replace('\n', "\r\n")).into(), Verdict::Valid, ""),
        (text.replace('\n', "\r").into(), Verdict::Valid, ""),
        (text.replace('\n', " ").into(), Verdict::Valid, ""),
        (text.replace("(system afp)", &origin).into(), Verdict::Valid, ""),
        (utf16.collect(), Verdict::Valid, ""),
        (binary, Verdict::Valid, ""),
        (
            adding("(step a (rel_sem (env (x 1)) x 1) rvar b) (step b (val_le 1 1) vnat_le)"),
            Verdict::Valid,
            "",
        ),
        (adding("(def $a exp x\u{200b})"), Verdict::Valid, "W0001"),
        (adding("(step a (val_le 1 2) vnat_le)"), Verdict::Invalid, "E0302"),
        (adding("(step a (val_le 1 2) sorry)"), Verdict::Incomplete, "E0401"),
        (adding("(step s1 (val_le 1 1) vnat_le)"), Verdict::Malformed, "E0206"),
        (format!("{text}{}(step ", ";\n".repeat(99_999)).into(), Verdict::Malformed, "E0104"),
        (text[..text.len() - 2].into(), Verdict::Malformed, "E0103"),
    ]
}

fn first_code(report: &Report) -> &str {
    report.errors().iter().chain(report.warnings()).next().map_or("", |it| it.error_code())
}

#[test]
fn the_report_is_the_same_however_the_file_is_read() {
    let folder = Folder::new();
    for (at, (file, verdict, code)) in variants().into_iter().enumerate() {
        let report = check(&file, &Options::default());
        assert_eq!((report.verdict(), first_code(&report)), (verdict, code), "variant {at}");
        let in_pieces = check_reader(Cursor::new(&file), &on_two_threads()).unwrap();
        assert_eq!(json!(in_pieces), json!(report), "variant {at}");
        folder.write("large.cert", &file);
        for jobs in ["1", "2"] {
            let run = folder.run(&["--format", "json", "--jobs", jobs, "large.cert"]);
            let mut printed: Value = run.json_lines().remove(0);
            printed.as_object_mut().unwrap().remove("file");
            assert_eq!(printed, json!(report), "variant {at}");
        }
    }
}

#[test]
fn a_table_is_printed_as_written_though_a_side_condition_made_an_entry_first() {
    let rules = "extends afp; judgment lacks val val val;
                 lacks_it: ⊢ lacks a b t if not_member (a b) t;";
    let options = prover_in("lacking", rules).options;
    let between = String::from_iter((0..5000).map(|n| format!("(def $p{n} ty (-> {n} 0))\n")));
    let goal = "(val_le (table (1 1) (2 2)) (table (1 1) (2 2)))";
    let file = format!(
        "(certificate (version 1) (system lacking) (step a (lacks 2 2 (table)) lacks_it)
         {between} (step b {goal} vfun_le) (theorem t {goal} b))"
    );
    for report in
        [check(file.as_bytes(), &options), check_reader(Cursor::new(&file), &options).unwrap()]
    {
        assert_eq!(report.theorems()[0].statement(), "{(1, 1), (2, 2)} ⊑ {(1, 1), (2, 2)}");
    }
}

/// It counts what is read, and ends or fails at `end` though it claims all of its size.
struct Source {
    file: Cursor<Vec<u8>>,
    end: u64,
    fails: bool,
    read: usize,
}

impl Source {
    fn new(file: &str) -> Source {
        Source { file: Cursor::new(file.into()), end: u64::MAX, fails: false, read: 0 }
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let left = self.end.saturating_sub(self.file.position());
        if left == 0 && self.fails {
            return Err(io::Error::other("the disk is gone"));
        }
        (&mut self.file).take(left).read(buffer).inspect(|count| self.read += count)
    }
}

impl Seek for Source {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.file.seek(to)
    }
}

#[test]
fn a_valid_text_is_read_once() {
    let text = certificate();
    for text in [format!("\u{feff}{text}"), text.replace('\n', "\r\n"), text] {
        let mut source = Source::new(&text);
        assert_eq!(check_reader(&mut source, &on_two_threads()).unwrap().verdict(), Verdict::Valid);
        assert!((text.len()..text.len() + 10).contains(&source.read));
    }
}

#[test]
fn what_could_not_be_read_is_not_passed_over() {
    let text = certificate();
    let file = format!("{text}{}trailing", "\n".repeat(300_000));
    for end in [text.len() / 2, text.len(), file.len() - 8] {
        let source = Source { end: end as u64, fails: true, ..Source::new(&file) };
        let error = check_reader(source, &on_two_threads()).unwrap_err();
        assert_eq!(error.to_string(), "the disk is gone");
    }
    let shortened = Source { end: text.len() as u64 / 2, ..Source::new(&text) };
    assert_eq!(check_reader(shortened, &on_two_threads()).unwrap().verdict(), Verdict::Malformed);
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let (mut source, mut options) = (Source::new(&certificate()), Options::default());
    options.limits.max_bytes = 1000;
    let report = check_reader(&mut source, &options).unwrap();
    assert_eq!((first_code(&report), source.read), ("E0503", 0));
}

#[test]
fn the_benchmark_programs_have_their_stated_values() {
    for name in ["continuations", "insertion_sort", "lists"] {
        let path = format!("benches/programs/{name}.lam");
        let stated = read(&in_repository(&path)).lines().next().unwrap().replace("-- value: ", "");
        assert_eq!(run(&["run", &path]).stdout.trim(), stated);
    }
}

#[test]
fn many_long_theorems_are_shown_in_outline_and_short_ones_whole() {
    let link = |before: usize| {
        let n = before + 1;
        format!(
            "(operator f{n} (1 1 1)) (def $e{n} exp (f{n} $e{before} 1))
             (step s{n} (wt (env) $e{n} 1) wt_prim s{before} s0) (theorem t{n} (wt (env) $e{n} 1) s{n})"
        )
    };
    let chain = format!(
        "(certificate (version 1) (system afp) (def $e0 exp 1) (step s0 (wt (env) 1 1) wt_nat) {})",
        String::from_iter((0..1200).map(link))
    );
    let report = certcheck::check(chain.as_bytes(), &certcheck::Options::default());
    for (theorem, n) in report.theorems().iter().zip(1..) {
        let listed = (1..=n.min(100)).map(|n| format!("f{n}"));
        let wanted = Vec::from_iter(listed.chain((n > 100).then(|| "(and more)".to_owned())));
        assert_eq!(theorem.operators(), wanted);
    }
    assert!(!report.theorems()[59].statement().contains('$'));
    let printed = crate::support::run_with_stdin(&["-"], chain).succeeds().stdout;
    let last = "  t1200: ∅ ⊢ f1200(f1199(f1198($e1197, 1), 1), 1) : 1\n    \
                for all functions that agree with the declared operators: (the same list)\n";
    assert!(printed.ends_with(last), "{}", &printed[printed.len() - 300..]);
}
