//! Reading with a relay, in pieces, and from what was read lately, against plain reading.

mod relayed;

use std::fmt::Write;

use certcheck_format::{Contents, Fault, Limits, Relay, open, read_pieces, write_binary};
use certcheck_kernel::Lemmas;
use relayed::{assert_relay_agrees, relayed};

const HEADER: &str = "(certificate (version 1) (system afp)\n";
const ONE: &str = "(step one (wt (env) 1 1) wt_nat)\n";
const THEOREM: &str = "(theorem t (wt (env) 1 1) one)";

fn passes(pieces: &[&str]) -> bool {
    relayed(&Vec::from_iter(pieces.iter().map(|piece| piece.as_bytes())), false).is_some()
}

/// Several batches, with every kind of order, and the last step by `rule`.
fn long_file(rule: &str) -> String {
    let mut text = format!("{HEADER}(operator f (1 99999999999 2))\n(def $t0 val (table))\n");
    for n in 1..3000_u64 {
        let (last, big) = (n - 1, n << 32);
        writeln!(text, "(def $t{n} val (union $t{last} (table ({n} {big}) (0 0))))").unwrap();
        writeln!(text, "(step a{n} (val_le $t{last} $t{n}) vfun_le)").unwrap();
        writeln!(text, "(step b{n} (rel_sem (env (x $t{n})) x $t{last}) rvar a{n})").unwrap();
    }
    let sum = "(reduce (f 1 99999999999) 2)";
    text + &format!("(step c {sum} {rule})\n(theorem t {sum} c))")
}

#[test]
fn a_long_file_is_the_same_on_either_thread_and_in_either_form() {
    for (rule, is_valid) in [("delta", true), ("beta", false), ("sorry", false)] {
        let text = long_file(rule).into_bytes();
        let document = open(&text, &Limits::default(), Contents::Certificate, &[]).1.unwrap();
        for file in [write_binary(&document, Contents::Certificate), text] {
            assert_eq!([false, true].map(|it| assert_relay_agrees(&file, it)), [is_valid; 2]);
        }
    }
}

#[test]
fn a_wrong_step_in_any_batch_is_not_forgotten() {
    for n in [1, 511, 512, 513, 1500, 2999] {
        let text = long_file("delta").replace(&format!("rvar a{n})"), "rnat)");
        assert_eq!([false, true].map(|it| assert_relay_agrees(text.as_bytes(), it)), [false; 2]);
    }
}

#[test]
fn a_relay_judges_while_it_reads_and_stops_the_reader_at_a_wrong_step() {
    let reads_to_the_end = |steps: usize| {
        let wrong = (0..steps).map(|n| format!("(step w{n} (wt (env) 1 2) wt_nat)"));
        let text = format!("{HEADER}{}{ONE}{THEOREM})", String::from_iter(wrong));
        let (relay, limits) = (&mut Relay::new(Lemmas::Allowed, false), &Limits::default());
        let pieces = [text.as_bytes()].into_iter();
        read_pieces(pieces, text.len(), limits, Contents::Certificate, &[], Some(relay)).is_ok()
    };
    assert_eq!([1022, 1023].map(reads_to_the_end), [true, false]);
}

#[test]
fn a_relay_gives_up_where_names_and_steps_could_fall_out_of_line() {
    assert!(passes(&[&format!("{HEADER}{ONE}{THEOREM})")]));
    for items in [
        format!("(theorem u (wt (env) 1 1) absent){ONE}(step two (wt (env) 1 1) wt_nat){THEOREM}"),
        format!("{THEOREM}{ONE}"),
        format!("{ONE}{ONE}{THEOREM}"),
        format!("(step one (wt (env) 1 1) wt_sub one one){THEOREM}"),
        format!("{ONE}(theorem t (wt (env) 1 1) absent)"),
    ] {
        assert!(!passes(&[&format!("{HEADER}{items})")]), "{items}");
    }
}

#[test]
fn pieces_pass_only_if_the_whole_does() {
    let valid = format!("{HEADER}{ONE}; (step two (wt (env) 1 2) wt_nat)\n{THEOREM})\n");
    let passing = (0..valid.len()).filter(|&at| passes(&[&valid[..at], &valid[at..]]));
    let line_starts = valid.match_indices('\n').map(|(at, _)| at + 1).take(3);
    assert_eq!(Vec::from_iter(passing), Vec::from_iter(line_starts));
    for malformed in [
        format!("{HEADER}; {ONE}{THEOREM})"),
        format!("{HEADER}{ONE}{THEOREM})\n{ONE}"),
        format!("{HEADER}{ONE}(numbers int)\n{THEOREM})"),
    ] {
        assert!((0..malformed.len()).all(|at| !passes(&[&malformed[..at], &malformed[at..]])));
    }
}

fn fault(items: &str, limits: &Limits) -> Option<Fault> {
    let file = format!("{HEADER}{items}{ONE}{THEOREM})");
    open(file.as_bytes(), limits, Contents::Certificate, &[]).1.err().map(|error| error.fault)
}

#[test]
fn text_that_was_read_in_one_sort_is_not_taken_in_another() {
    for (again, found) in [("(-> 1 2)", "ty"), ("$a", "ty")] {
        let items =
            format!("(def $a ty top) (def $b ty (and $a (-> 1 2))) (def $c exp (app {again} x))");
        let fault = fault(&items, &Limits::default());
        assert!(
            matches!(fault, Some(Fault::WrongSort { found: it, .. }) if it == found),
            "{again}"
        );
    }
}

#[test]
fn a_repeated_list_still_counts_towards_the_depth() {
    let term = |depth: usize| format!("{}(app x y){}", "(lam x ".repeat(depth), ")".repeat(depth));
    let items = format!("(def $a exp {}) (def $b exp {})", term(1), term(30));
    let at = |max_depth| {
        let mut limits = Limits::default();
        limits.max_depth = max_depth;
        fault(&items, &limits)
    };
    assert_eq!([at(32), at(33)], [Some(Fault::TooDeep { limit: 32 }), None]);
}

#[test]
fn a_long_number_is_the_same_whichever_side_converts_it() {
    let (zeros, long) = ("0".repeat(200), "9".repeat(201));
    for (a, b) in [(format!("{zeros}01"), "1"), (format!("0{long}"), &long)] {
        let file =
            format!("{HEADER}(step s (val_le {a} {b}) vnat_le) (theorem t (val_le {b} {a}) s))");
        assert!(assert_relay_agrees(file.as_bytes(), false));
        let meet = format!("{HEADER}(def $t ty (and top {a})) {ONE}{THEOREM})");
        assert!(!assert_relay_agrees(meet.as_bytes(), false));
    }
}
