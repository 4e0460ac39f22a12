//! `fill` and `elaborate` change only the steps that they replace.

use crate::support::{Folder, in_repository, read};

fn in_place(command: &str, file: impl AsRef<[u8]>) -> Vec<u8> {
    let folder = Folder::new();
    folder.write("a.cert", file);
    assert_eq!(folder.run(&[command, "a.cert", "-o", "a.cert"]).succeeds().stderr, "");
    folder.run(&["--no-lemmas", "a.cert"]).succeeds();
    assert_eq!(folder.names(), ["a.cert"]);
    folder.bytes("a.cert")
}

fn text_in_place(command: &str, text: &str) -> String {
    String::from_utf8(in_place(command, text)).unwrap()
}

#[test]
fn only_the_hole_changes() {
    let before = read(&in_repository("tests/faults/fill_in_place.cert"));
    let new_step = "; note\n  (step fill1 (wt (env (x $input)) x $input) wt_var)\n";
    let after = before.replace("sorry", "wt_lam fill1").replace("; note\n", new_step);
    assert_eq!(text_in_place("fill", &before), after);
    assert_eq!(text_in_place("fill", &after), after);
}

const HOLE: &str = "; λ 𝔸 (step decoy sorry)
(certificate (version 1)   (system afp)
\t(def $unused ty 1) ; é

\t; about the hole
\t(step 𝔰 (reduce (+ (+ 1 1) 0) ; inside
\t\t(+ 2 0))   sorry ; after
\t)
\t(theorem t (reduce (+ (+ 1 1) 0) (+ 2 0)) 𝔰)) ; the end";

#[test]
fn line_ends_and_encodings_stay() {
    let filled = HOLE
        .replace("   sorry", "   prim_left fill1")
        .replace("; é\n", "; é\n\t(step fill1 (reduce (+ 1 1) 2) delta)\n");
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| [b";\xff\xfe\n", text.as_bytes()].concat()[..].into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        // The first line is a comment, so it may have half a surrogate pair.
        |text| {
            let units = [0xfeff, 0x3b, 0xd800].into_iter().chain(text.encode_utf16());
            units.flat_map(u16::to_le_bytes).collect()
        },
    ];
    for (at, encode) in encodings.into_iter().enumerate() {
        for line_end in if at == 2 { &["\n"][..] } else { &["\n", "\r\n", "\r"] } {
            let [before, after] = [HOLE, &filled].map(|text| encode(&text.replace('\n', line_end)));
            assert_eq!(in_place("fill", before), after, "encoding {at}, {line_end:?}");
        }
    }
}

#[test]
fn a_def_is_used_only_after_it_is_made_and_its_name_is_never_taken() {
    let long = "(lam x (+ (+ (+ x 1000000) 2000000) 3000000))";
    let goal = format!("(wt (env) (app {long} 1) 6000001)");
    let items =
        format!("(step a {goal} sorry) (def $e1 exp {long}) (def $e2 exp 1) (theorem t {goal} a)");
    let filled = text_in_place("fill", &format!("(certificate (version 1) (system afp) {items})"));
    assert!(
        filled.ends_with(&format!("(def $e1 exp {long}) (def $e2 exp 1) (theorem t {goal} a))"))
    );
}

#[test]
fn elaborate_keeps_comments_and_steps_that_nothing_needs() {
    let before = "(certificate (version 1) (system afp)
  (step first (rel_sem (env) 1 1) rnat) ; the start
  (step link (rel_sem (env (x 1)) 1 1) raise_env first)
  (step second_link (rel_sem (env (y 2) (x 1)) 1 1) ; inside a link
    raise_env link)
  (step last (rel_sem (env (z 3) (y 2) (x 1)) 1 1) raise_env ; why
    second_link)
  (step unused (val_le 2 2) val_le_refl)
  (theorem t (rel_sem (env (z 3) (y 2) (x 1)) 1 1) last))
";
    let after = "(certificate (version 1) (system afp)
  (step first (rel_sem (env) 1 1) rnat) ; the start
  ; inside a link
  (step last (rel_sem (env (z 3) (y 2) (x 1)) 1 1) rnat ; why
    )
  (step unused (val_le 2 2) vnat_le)
  (theorem t (rel_sem (env (z 3) (y 2) (x 1)) 1 1) last))
";
    assert_eq!(text_in_place("elaborate", before), after);

    let latin1 = |text: &str| {
        Vec::from_iter(text.replace("inside", "à côté").chars().map(|c| u8::try_from(c).unwrap()))
    };
    let folder = Folder::new();
    folder.write("a.cert", latin1(before));
    folder.run(&["elaborate", "a.cert", "-o", "a.cert"]).succeeds();
    assert_eq!(folder.bytes("a.cert"), latin1(after));
}

#[test]
fn new_steps_come_after_the_operators_that_they_mention() {
    let text = "(certificate (version 1) (system afp)
        (step goal (rel_sem (env) (app (lam x x) 1) 1) reverse_step_pres_denot beta one)
        (operator f (1 1 1))
        (step beta (reduce (app (lam x x) 1) 1) beta) (step one (rel_sem (env) 1 1) rnat)
        (theorem t (rel_sem (env) (app (lam x x) 1) 1) goal))";
    let elaborated = text_in_place("elaborate", text);
    assert!(elaborated.find("(operator f") < elaborated.find("(step s1 "), "{elaborated}");
}

#[test]
fn binary_files_are_filled_too() {
    let folder = Folder::new();
    folder.write("a.cert", HOLE);
    folder.run(&["convert", "a.cert", "-o", "a.certb"]).succeeds();
    for [input, output] in [["a.certb", "b.cert"], ["a.cert", "b.certb"], ["a.certb", "a.certb"]] {
        folder.run(&["fill", input, "-o", output]).succeeds();
        assert!(folder.run(&[output]).succeeds().stdout.contains("2 steps"));
        assert_eq!(folder.bytes(output).starts_with(b"("), output.ends_with("cert"));
    }
}

#[test]
fn a_command_that_would_lose_comments_says_so_and_keeps_a_copy() {
    let commented = read(&in_repository("certs/typing.cert"));
    for args in [&["translate", "--to", "sem"][..], &["convert"]] {
        let folder = Folder::new();
        for copy in ["a.cert.~1~", "a.cert.~2~"] {
            folder.write("a.cert", &commented);
            let run = folder.run(&[args, &["a.cert", "-o", "./a.cert"]].concat()).succeeds();
            assert!(run.stderr.starts_with("warning: the comments") && run.stderr.contains(copy));
            assert_eq!(folder.text(copy), commented);
        }
        let again = folder.run(&[args, &["a.cert", "-o", "a.cert"]].concat()).succeeds();
        assert_eq!((again.stderr.as_str(), folder.names().len()), ("", 3));
    }
}
