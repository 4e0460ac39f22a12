//! Inputs and outputs, and the runs that they make possible.

use certcheck::{Options, System};

use crate::support::{answer, example_prover, prover_in};

const SUMS: &str =
    "sort nat; form nat: z; form nat: s nat; judgment add nat nat nat; judgment half nat nat;
    zero: ⊢ add z a a; more: add a b c ⊢ add (s a) b (s c); half: add b b a ⊢ half a b;";

fn loop_of(turns: usize, then: &str) -> String {
    format!("<s := 0; while i do s := s + i; i := i - 1 end{then}, (i |-> {turns})> => ?")
}

#[test]
fn modes_are_inferred_or_declared() {
    assert_eq!(
        example_prover("imp").system.modes(),
        "mode eval in in out;\nmode exec in in out;\n"
    );
    assert!(
        example_prover("stlc")
            .system
            .modes()
            .starts_with("# mode wt in in out; but `t_inl` has to guess\n")
    );
    let (plain, declared) =
        (prover_in("sums", SUMS), prover_in("sums", &format!("{SUMS} mode add out out in;")));
    assert_eq!(plain.system.modes(), "mode add in in out;\nmode half in in;\n");
    assert_eq!(declared.system.modes(), "mode add out out in;\nmode half in out;\n");
    assert_eq!(plain.system.digest(), declared.system.digest());
    assert_eq!(answer(&declared, "half(s(s(z)), ?)"), "half(s(s(z)), s(z))");
}

#[test]
fn a_rule_that_does_not_fit_gets_a_warning() {
    let warnings = |text: &str| {
        let system = prover_in("own", text).system;
        Vec::from_iter(system.warnings(&Options::default()).iter().map(|it| it.to_string()))
    };
    assert!(warnings(&format!("{SUMS} mode add in in out;")).is_empty());
    assert_eq!(
        warnings(&format!("{SUMS} mode add in out out;")),
        ["`zero` does not fit the mode of `add`: nothing gives `a` a value before it is needed"]
    );
    let records = example_prover("records").system.text().to_owned();
    assert!(
        warnings(&format!("{records}\nmode step in out;\nmode binds in in out;\nmode sub in in;"))
            .is_empty()
    );
    assert_eq!(
        warnings(&format!("{records}\nmode sub in in;\nmode wt in in out;")),
        ["`t_sub` does not fit the mode of `wt`: nothing gives `T` a value before it is needed"]
    );
}

#[test]
fn a_wrong_declaration_is_refused() {
    for (mode, reason) in [
        ("mode sum in in out;", "`sum` is no judgment"),
        ("mode add in in up;", "expected `in` or `out`, found `up`"),
        ("mode add in out;", "for each of its arguments, which are 3"),
        ("mode;", "is no judgment"),
    ] {
        let error = System::load("own.system", format!("{SUMS} {mode}"), &Options::default());
        assert!(error.err().unwrap().to_string().contains(reason), "{mode}");
    }
    let on_paper = "naturals nat as n; judgment ok \"n ok\"; mode okk in;\nr: 0 ok;";
    let error = System::load("own.system", on_paper, &Options::default());
    assert!(error.err().unwrap().to_string().contains("`okk` is no judgment"));
    assert_eq!(
        answer(&prover_in("own", &format!("{SUMS} mode: ⊢ half z z;")), "half(z, z)"),
        "half(z, z)"
    );
}

#[test]
fn premises_are_asked_once_their_inputs_are_known() {
    let rules = "judgment down number number; judgment twice number number;
        down: ⊢ down n n1 if computes - n 1 n1; twice: down n1 n2, down n n1 ⊢ twice n n2;";
    let prover = prover_in("own", rules);
    assert_eq!(answer(&prover, "twice(1000, ?)"), "twice(1000, 998)");
    assert_eq!(prover.answers("twice(1000, ?)", 9).unwrap().count, 1);
}

/// A search would take 25 times the fuel.
#[test]
fn a_long_run_takes_fuel_in_proportion() {
    let mut prover = example_prover("imp");
    for turns in [1000, 10_000] {
        prover.fuel = 35 * turns as u64;
        let sum = turns * (turns + 1) / 2;
        assert!(answer(&prover, &loop_of(turns, "")).ends_with(&format!("s ↦ {sum})")));
        prover.fuel /= 2;
        assert!(answer(&prover, &loop_of(turns, "")).starts_with("E0605: out of fuel"));
    }
}

#[test]
fn a_long_run_that_fails_at_its_end_says_where() {
    let mut prover = example_prover("imp");
    prover.fuel = 100_000;
    for goal in [
        loop_of(2000, "; s := u"),
        loop_of(2000, "").replace(" - 1", " - 1; if i then skip else s := u end"),
    ] {
        assert!(
            answer(&prover, &goal)
                .starts_with("E0604: the goal is false, because `u` is not bound"),
            "{goal}"
        );
    }
    let other = answer(&prover, &loop_of(2000, "").replace('?', "(i |-> 1, s |-> ?)"));
    assert!(other.starts_with("E0604"), "{other}");
}

#[test]
fn rules_that_differ_only_in_a_result_ask_for_it_once() {
    let rules = r#"sort e; form e: yes; form e: no; form e: neg e "~{1}" right 8; judgment is e e "{1} is {2}";
        y: ⊢ is yes yes; n: ⊢ is no no; a: is e yes ⊢ is (neg e) no; b: is e no ⊢ is (neg e) yes;"#;
    let mut prover = prover_in("flip", rules);
    prover.fuel = 30_000;
    assert!(answer(&prover, &format!("{}yes is ?", "~".repeat(701))).ends_with("is no"));
}

#[test]
fn an_endless_run_that_remembers_every_other_call_runs_out_of_fuel() {
    let rules = "sort t; form t: z; form t: s t;
        judgment up t t; judgment two t; judgment one t; judgment go t;
        one: ⊢ one a;
        two: one a, one (s a) ⊢ two a;
        up: two z, up (s a) b ⊢ up a b;
        go: up z b ⊢ go b;";
    let mut prover = prover_in("endless", rules);
    prover.fuel = 20_000;
    for goal in ["up(z, ?)", "go(?)"] {
        assert!(answer(&prover, goal).starts_with("E0605"), "{}", answer(&prover, goal));
    }
}
