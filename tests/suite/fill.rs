//! `certcheck fill`

use std::collections::BTreeSet;
use std::fs;

use fastrand::Rng;

use crate::agreement::agreed_outcome;
use crate::support::{files_in, read, run, run_with_stdin};

fn filled(text: &str) -> String {
    let run = run_with_stdin(&["fill", "-"], text);
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert_eq!(agreed_outcome(&run.stdout).verdict, "valid");
    run.stdout
}

#[test]
fn the_certificates_of_the_paper_are_what_fill_makes() {
    for path in files_in("certs/paper", "holes") {
        let is_current = filled(&read(&path)) == read(&path.with_extension("cert"));
        assert!(is_current, "fill {} again", path.display());
    }
}

fn end_of_first_list(text: &str) -> usize {
    let mut depth = 0;
    let closes = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b')' && depth == 0
    };
    text.bytes().position(closes).unwrap() + 1
}

#[test]
fn holes_punched_in_proofs_are_filled_again() {
    let (mut rng, mut forms) = (Rng::with_seed(1), BTreeSet::new());
    for path in files_in("certs/proved", "cert") {
        let punch = |(at, step): (usize, &str)| {
            if at == 0 {
                return step.to_owned();
            }
            let (stated, rest) = step.split_at(end_of_first_list(step));
            let form = stated.split_whitespace().nth(1).unwrap().to_owned();
            if forms.insert(form) || rng.bool() {
                format!("{stated} sorry{}", &rest[rest.find(')').unwrap()..])
            } else {
                step.to_owned()
            }
        };
        let text =
            Vec::from_iter(read(&path).split("(step ").enumerate().map(punch)).join("(step ");
        assert_eq!(agreed_outcome(&text).verdict, "incomplete");
        filled(&text);
    }
    assert_eq!(forms.len(), 12, "{forms:?}");
}

#[test]
fn the_authors_names_and_steps_stay() {
    let text = filled(
        "(certificate (version 1) (system coppo) (numbers int) (origin \"by hand\")
           (def $inc exp (lam x (+ x 1)))
           (theorem inc_2 (wt (env) (app $inc 2) 3) goal)
           (step goal (wt (env) (app $inc 2) 3) wt_app fill1 fill3)
           (step fill1 (wt (env) $inc (-> 2 3)) sorry)
           (step fill3 (wt (env) 2 2) sorry)
           (step unused (wt (env) -1 -1) wt_nat))",
    );
    for kept in [
        "(system coppo) (numbers int)",
        "(origin \"by hand\")",
        "(def $inc exp (lam x (+ x 1)))",
        "(theorem inc_2 ",
        "wt_app fill1 fill3)",
        "(step fill1 (wt (env) $inc (-> 2 3)) wt_lam fill5)",
        "(step fill3 (wt (env) 2 2) wt_nat)",
        "(step unused (wt (env) -1 -1) wt_nat)",
    ] {
        assert!(text.contains(kept), "{kept} is not in {text}");
    }
    assert_eq!(filled(&text).len(), text.len(), "without holes, nothing is added");
}

#[test]
fn each_hole_that_stays_is_placed_and_nothing_is_written() {
    const FALSE: &str =
        "(step wrong (wt (env) 1 2) sorry) (step rests (wt (env) 1 2) wt_sub wrong same)";
    const HARD: &str = "(step loops (wt (env) (app (app (lam f (app f f)) \
        (lam f (lam n (app (app f f) (+ n 1))))) 0) 2) sorry)";
    const INVALID: &str = "(step broken (wt (env) 1 2) wt_nat)";
    let folder = tempfile::tempdir().unwrap();
    let [input, output] = ["in.cert", "out.cert"].map(|name| folder.path().join(name));
    for (steps, code, messages) in [
        (&[FALSE][..], 1, &["`wrong` is false", "in.cert:2:1"][..]),
        (&[HARD], 2, &["`loops` is too hard", "out of fuel"]),
        (&[HARD, FALSE], 1, &["`loops` is too hard", "`wrong` is false", "in.cert:3:1"]),
        (&[INVALID], 1, &["in.cert is invalid"]),
    ] {
        let rest = "(step same (subtype 2 2) sorry) (theorem t (subtype 2 2) same)";
        let text = format!("(certificate (version 1) (system afp)\n{}\n{rest})", steps.join("\n"));
        fs::write(&input, text).unwrap();
        let run =
            run(&["fill", "--fuel=999", input.to_str().unwrap(), "-o", output.to_str().unwrap()]);
        assert_eq!((run.code, output.exists()), (code, false), "{}", run.stderr);
        let stderr = Vec::from_iter(run.stderr.split_whitespace()).join(" ");
        assert!(messages.iter().all(|message| stderr.contains(message)), "{stderr}");
    }
}
