//! `certcheck elaborate`

use std::collections::BTreeMap;

use certcheck::{Options, Verdict};

use crate::agreement::agreed_outcome;
use crate::drafts::{Draft, Sample};
use crate::lemma_instances::{Stock, generator};
use crate::support::{run, run_with_stdin};

/// What a command makes of `text`: valid for both checkers, and without lemmas.
pub fn rewritten(args: &[&str], text: &str) -> String {
    let made = rewritten_unchecked(args, text);
    assert_eq!(agreed_outcome(&made).verdict, "valid", "{made}");
    let mut options = Options::default();
    options.lemmas = false;
    assert_eq!(certcheck::check(made.as_bytes(), &options).verdict(), Verdict::Valid, "{made}");
    made
}

/// For what is too large for the reference checker. The command has run the kernel.
pub fn rewritten_unchecked(args: &[&str], text: &str) -> String {
    let run = run_with_stdin(&[args, &["-"]].concat(), text);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{args:?} {text:.20000}");
    run.stdout
}

/// The lemmas of a system that conclude a primitive judgment.
fn elaborable_lemmas(system: &str) -> Vec<String> {
    let rules = run(&["rules", "--system", system, "--format", "json"]).json_lines();
    let (lemmas, primitive): (Vec<_>, Vec<_>) = rules.iter().partition(|it| it["lemma"] == true);
    let is_elaborable = |lemma: &&&serde_json::Value| {
        primitive.iter().any(|it| it["judgment"] == lemma["judgment"])
    };
    lemmas.iter().filter(is_elaborable).map(|rule| rule["name"].as_str().unwrap().into()).collect()
}

fn random_instances_elaborate(system: &str) {
    let lemmas = elaborable_lemmas(system);
    assert!(lemmas.len() >= 6, "{lemmas:?}");
    let mut instances = BTreeMap::from_iter(lemmas.iter().map(|lemma| (lemma, 0)));
    for mut sample in Sample::all().take(6) {
        let mut stocks = BTreeMap::new();
        for lemma in &lemmas {
            let (judgment, generate) =
                generator(lemma).unwrap_or_else(|| panic!("{lemma} has no generator"));
            let flags = ["--system", system, "--judgment", judgment, "--witness", "--every-beta"];
            let draft =
                stocks.entry(judgment).or_insert_with(|| Draft::read(&sample.prove(&flags)));
            let mut stock = Stock { draft: draft.clone(), sample: &mut sample, system };
            let Some(step) = generate(&mut stock, lemma) else { continue };
            assert_eq!(&step.rule, lemma);
            let made = Draft::read(&rewritten(&["elaborate"], &stock.draft.proving(&step)));
            assert_eq!(made.statement(&made.root()), stock.draft.statement(&step));
            *instances.get_mut(lemma).unwrap() += 1;
        }
    }
    assert!(instances.values().all(|&count| count >= 3), "{instances:?}");
}

#[test]
fn every_lemma_of_afp() {
    random_instances_elaborate("afp");
}

#[test]
fn every_lemma_of_intersect() {
    random_instances_elaborate("intersect");
}

#[test]
fn every_lemma_of_coppo() {
    random_instances_elaborate("coppo");
}

#[test]
fn the_header_and_the_names_stay() {
    let text = r#"(certificate (version 1) (system afp) (numbers int) (origin "a note")
      (operator gcd (12 -18 6))
      (def $call exp (app (lam x (gcd x y)) 12))
      (def $R env (env (y -18)))
      (step β (reduce $call (gcd 12 y)) beta)
      (step twelve (rel_sem $R 12 12) rnat)
      (step s1 (val_le -18 -18) val_le_refl)
      (step open (rel_sem $R y -18) rvar s1)
      (step reduct (rel_sem $R (gcd 12 y) 6) rprim twelve open)
      (step redex (rel_sem $R $call 6) reverse_step_pres_denot β reduct)
      (theorem after (rel_sem $R (gcd 12 y) 6) reduct)
      (theorem before (rel_sem $R $call 6) redex))"#;
    let made = rewritten(&["elaborate"], text);
    for kept in [
        "(numbers int)",
        r#"(origin "a note")"#,
        "(operator gcd (12 -18 6))",
        "(step s1 (val_le -18 -18) vnat_le)",
        "(step reduct (rel_sem $R (gcd 12 y) 6) rprim twelve open)",
        "(step redex (rel_sem $R $call 6) rapp ",
        "(theorem after (rel_sem $R (gcd 12 y) 6) reduct)",
        "(theorem before (rel_sem $R $call 6) redex)",
    ] {
        assert!(made.contains(kept), "{kept} is not in {made}");
    }
}

/// A certificate whose last step, of the judgment `goal`, is called `last`.
fn certificate(steps: &str, goal: &str, last: &str) -> String {
    format!("(certificate (version 1) (system afp)\n{steps}(theorem main {goal} {last}))")
}

/// The author's steps stay even if the result has no use for them, so those are not counted.
fn used_steps(made: &str) -> usize {
    let stats = run_with_stdin(&["stats", "--format", "json", "-"], made).json_lines().remove(0);
    let count = |field: &str| usize::try_from(stats[field].as_u64().unwrap()).unwrap();
    count("steps") - count("unused_steps")
}

#[test]
fn a_chain_of_transitivity_is_built_once() {
    const LINKS: usize = 3000;
    let mut steps = "(def $e0 exp 0)\n".to_owned();
    for n in 1..=LINKS {
        steps += &format!("(def $e{n} exp (if 1 $e{} 0))\n", n - 1);
    }
    steps += &format!("(step run{LINKS} (multi_step $e{LINKS} $e{LINKS}) ms_nil)\n");
    for (from, to) in (0..LINKS).map(|n| (n + 1, n)) {
        steps += &format!(
            "(step r{to} (reduce $e{from} $e{to}) if_nz) (step nil{to} (multi_step $e{to} $e{to}) ms_nil)
             (step one{to} (multi_step $e{from} $e{to}) ms_cons r{to} nil{to})
             (step run{to} (multi_step $e{LINKS} $e{to}) multi_step_trans run{from} one{to})\n"
        );
    }
    let text = certificate(&steps, &format!("(multi_step $e{LINKS} 0)"), "run0");
    let made = rewritten_unchecked(&["elaborate", "--max-steps", "0"], &text);
    assert_eq!(used_steps(&made), 2 * LINKS + 1);
    assert!(made.matches("(step ").count() <= text.matches("(step ").count());
}

#[test]
fn a_loop_that_is_taken_very_often_is_cut_out() {
    let mut steps = "(def $w exp (lam x (app x x))) (def $o exp (app $w $w))
        (step r (reduce $o $o) beta) (step nil (multi_step $o $o) ms_nil)
        (step m0 (multi_step $o $o) ms_cons r nil)"
        .to_owned();
    for n in 0..200 {
        steps += &format!("(step m{} (multi_step $o $o) multi_step_trans m{n} m{n})\n", n + 1);
    }
    let made = rewritten(&["elaborate"], &certificate(&steps, "(multi_step $o $o)", "m200"));
    assert_eq!(used_steps(&made), 3);
}

#[test]
fn a_table_that_grows_entry_by_entry_is_built_once() {
    const ENTRIES: usize = 1000;
    let mut steps = "(def $t0 val (table)) (step f0 (rel_sem (env) (lam x 0) $t0) rlam)".to_owned();
    for (n, before) in (0..ENTRIES).map(|n| (n + 1, n)) {
        steps += &format!(
            "(def $t{n} val (union $t{before} (table ({n} 0)))) (step b{n} (rel_sem (env (x {n})) 0 0) rnat)
             (step f{n} (rel_sem (env) (lam x 0) $t{n}) e_lam_intro2 f{before} b{n})\n"
        );
    }
    let goal = format!("(rel_sem (env) (lam x 0) $t{ENTRIES})");
    let made =
        rewritten_unchecked(&["elaborate"], &certificate(&steps, &goal, &format!("f{ENTRIES}")));
    assert_eq!(used_steps(&made), ENTRIES + 1);
}

#[test]
fn nothing_is_written_for_equalities_or_for_what_does_not_check() {
    let folder = tempfile::tempdir().unwrap();
    let (out, binary) = (folder.path().join("out.cert"), folder.path().join("lemmas.certb"));
    let binary = binary.to_str().unwrap();
    assert_eq!(run(&["convert", "certs/lemmas.cert", "-o", binary]).code, 0);
    for (file, reason) in [
        ("certs/lemmas.cert", "step `sound`: cannot be elaborated"),
        (binary, "step `sound`: cannot be elaborated"),
        ("certs/wrong/hole.cert", "is incomplete"),
        ("certs/wrong/nat_subtraction.cert", "is invalid"),
    ] {
        let run = run(&["elaborate", file, "-o", out.to_str().unwrap()]);
        assert!(run.code == 1 && run.stderr.contains(reason) && !out.exists(), "{run:?}");
    }
}
