//! What `minicheck` accepts, and why it refuses the rest.

use std::process::Command;

use minicheck::{BUILT_IN, check};

const ONE: &str = "(step one (wt (env) 1 1) wt_nat) (theorem one (wt (env) 1 1) one)";

fn file(system: &str, items: &str) -> String {
    format!("(certificate (version 1) (system {system}) {items})")
}

/// The items of a file with one step, which is its theorem.
fn claim(judgment: &str, rule: &str) -> String {
    format!("(step s {judgment} {rule}) (theorem t {judgment} s)")
}

/// The exit code, and then what is printed.
fn outcome(certificate: impl AsRef<[u8]>, rules: Option<&str>) -> String {
    match check(certificate.as_ref(), rules) {
        Ok(accepted) => format!("0 {accepted}"),
        Err(refusal) => format!("{} {refusal}", refusal.exit_code()),
    }
}

fn afp(items: &str) -> String {
    outcome(file("afp", items), None)
}

#[track_caller]
fn assert_has(outcome: &str, verdict: &str, reason: &str) {
    assert!(outcome.starts_with(verdict) && outcome.contains(reason), "{outcome}");
}

/// Defines `$NAME0` as `first`, and each later one by `next`, where `@` is the one before.
fn chain(name: &str, sort: &str, first: &str, next: &str, last: usize) -> String {
    let body = |i: usize| next.replace('@', &format!("${name}{}", i - 1));
    let later: String =
        (1..=last).map(|i| format!("(def ${name}{i} {sort} {})", body(i))).collect();
    format!("(def ${name}0 {sort} {first}) {later}")
}

#[test]
fn prints_theorems_lemmas_and_operators() {
    let items = "(operator gcd (12 18 6)) (step le (val_le 1 1) vnat_le)
        (step twice (val_le 1 1) val_le_trans le le)";
    assert_eq!(
        afp(&format!("{items} {}", claim("(reduce (gcd 12 18) 6)", "delta"))),
        "0 valid in afp, by the built-in rules, with numbers nat\n\
         theorem t: (reduce (gcd 12 18) 6)\n\
         relies on the lemma val_le_trans\n\
         declares the operator gcd\n"
    );
}

#[test]
fn loads_every_built_in_system() {
    for (name, rules) in BUILT_IN {
        assert_eq!(outcome(file(name, ""), None), "1 malformed: there is no theorem");
        assert_eq!(outcome(file(name, ""), Some(rules)), "1 malformed: there is no theorem");
    }
}

#[test]
fn says_when_rules_have_a_built_in_name_but_another_text() {
    let rules = BUILT_IN[0].1.replace("wt_top", "wt_any");
    assert_has(&outcome(file("afp", ONE), Some(&rules)), "0 valid", "by the given rules");
}

#[test]
fn reads_encodings_and_line_ends() {
    let text = file("afp", &format!("(origin \"a \\\" ; (\") ; one\r{ONE}\u{a0}; two\r\n"));
    let units = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        [text.as_bytes(), b"; \xff\0"].concat(),
        units().flat_map(u16::to_le_bytes).collect(),
        units().flat_map(u16::to_be_bytes).collect(),
    ] {
        assert_has(&outcome(bytes, None), "0 valid", "theorem one");
    }
}

#[test]
fn keeps_atoms_as_they_are_written() {
    let large = "(wt (env) 100000000000000000000 100000000000000000001)";
    assert_has(&afp(&claim(large, "wt_nat")), "1 invalid", "cannot conclude");
    assert_has(&afp(&claim("(wt (env) 007 7)", "wt_nat")), "0 valid", "(wt (env) 7 7)");
    assert_has(&afp(&claim("(wt (env (nan 1)) nan 1)", "wt_var")), "0 valid", "nan");
    assert_has(&afp(&claim("(wt (env (inf 1)) Inf 1)", "wt_var")), "1 invalid", "`lookup` fails");
    let ids = "(step 007 (wt (env) 1 1) wt_nat) (theorem t (wt (env) 1 1) 7)";
    assert_has(&afp(ids), "1 malformed", "there is no step `7`");
}

#[test]
fn refuses_malformed_items() {
    for (items, reason) in [
        ("(def $e exp 1e5)", "`1e5` is no integer"),
        ("(def $e exp +5)", "`+5` is no integer"),
        ("(def $e exp 1_0)", "`1_0` is no integer"),
        ("(def $e exp \"x\")", "found a string"),
        ("(def $e exp -1)", "`-1` is not of the sort `exp`"),
        ("(def $e exp a\u{1b})", "a forbidden character"),
        ("(def $e exp a\u{202e})", "a forbidden character"),
        ("(def $e exp $e)", "`$e` is not defined"),
        ("(def $e exp 1) (def $e exp 1)", "the name is repeated"),
        ("(def $e exp 1) (def $t ty $e)", "`$e` is not of the sort `ty`"),
        ("(def $e entry (1 2))", "no `def` may have the sort `entry`"),
        ("(def $e pairs (pairs))", "no `def` may have the sort `pairs`"),
        ("(def $e exp (app x))", "`app` takes 2 arguments"),
        ("(def $t ty (top))", "without brackets"),
        ("(def $t ty (and 1 top))", "no number may be an argument of `and`"),
        ("(def $v val (union (table) 1))", "only collections"),
        ("(def $v val (union (table)))", "two or more"),
        ("(origin text)", "must be a string"),
        ("(operator lam)", "the name is taken"),
        ("(operator min)", "the name is taken"),
        ("(operator f (1 2 3) (1 2 4))", "two results"),
        ("(operator f (1 2 -3))", "negative"),
        ("(step $s (wt (env) 1 1) wt_nat)", "begins with `$`"),
        ("(step one (wt (env) 1 1) wt_nat)", "step `one`: the name is repeated"),
        ("(theorem one (wt (env) 1 1) one)", "theorem `one`: the name is repeated"),
        ("(step s (wt (env) 1 1) magic)", "unknown rule `magic`"),
        ("(step s (subtype 1 1) sub_refl s)", "a cycle of steps"),
        ("(step a (val_le 1 1) val_le_trans b b) (step b (val_le 1 1) val_le_trans a a)", "cycle"),
        (") (", "text outside the outer brackets"),
        ("(origin \"", "ends too early"),
    ] {
        assert_has(&afp(&format!("{items} {ONE}")), "1 malformed", reason);
    }
}

#[test]
fn refuses_every_cut_of_a_file() {
    let text = file("afp", ONE);
    for end in 0..text.len() {
        assert_eq!(outcome(&text[..end], None), "1 malformed: the text ends too early");
    }
}

#[test]
fn refuses_wrong_steps_and_holes() {
    let entry = "(step e (rel_sem (env (x 1)) x 1) rvar le) (step le (val_le 1 1) vnat_le)";
    let table = |entries: &str| format!("(rel_sem (env) (lam x x) (table {entries}))");
    assert_has(&afp(&(claim(&table("(1 1) (1 1)"), "rlam e") + entry)), "0 valid", "(table (1 1))");
    for (items, reason) in [
        (claim("(wt (env) 1 1)", "wt_nat one"), "the number of premises is 1"),
        (claim("(wt (env) 1 2)", "wt_sub one one"), "the premise `one` does not fit"),
        (claim("(wt (env) 1 1)", "sorry one"), "a hole takes no premises"),
        (claim("(reduce (app (lam x x) (lam x y)) (lam x y))", "beta"), "`value` fails"),
        (claim(&table("(1 1) (2 2)"), "rlam e e") + entry, "one premise for each element"),
        (claim(&table("(1 1)"), "rlam e e") + entry, "one premise for each element"),
        ("(theorem t (wt (env) 2 2) one)".into(), "theorem `t` differs from step `one`"),
    ] {
        assert_has(&afp(&format!("{items} {ONE}")), "1 invalid", reason);
    }
    let unused_hole = format!("(step s (wt (env) 1 2) sorry) {ONE}");
    assert_eq!(afp(&unused_hole), "1 incomplete: step `s` is a `sorry`");
}

#[test]
fn computes_as_isabelle_does() {
    for (numbers, operation, result) in [
        ("nat", "- 2 5", 0),
        ("int", "- 2 5", -3),
        ("int", "div -7 2", -4),
        ("int", "mod 7 -2", -1),
        ("int", "div 7 0", 0),
        ("int", "mod 7 0", 7),
        ("int", "min -1 2", -1),
        ("int", "max -1 2", 2),
        ("int", "< 2 2", 0),
        ("int", "<= 2 2", 1),
    ] {
        let step = |n: i32| claim(&format!("(reduce ({operation}) {n})"), "delta");
        assert_has(&afp(&format!("(numbers {numbers}) {}", step(result))), "0 valid", numbers);
        let wrong = afp(&format!("(numbers {numbers}) {}", step(result + 1)));
        assert_has(&wrong, "1 invalid", "`computes` fails");
    }
}

/// Checks a step in a system whose one rule has the condition `name` on all its arguments.
fn condition(name: &str, sorts: &str, arguments: &str) -> String {
    let patterns: String = (0..sorts.split(' ').count()).map(|i| format!("(any {i})")).collect();
    let rules = format!(
        "(rules (version 1) (system own) (sort x variables) (sort e numbers variables)
          (sort G) (sort p) (sort ty indices) (sort K) (sort operator)
          (form e lam (x e) (binds 1 2)) (form e app (e e)) (form e name (x)) (form e thunk (e))
          (form e wrong ()) (form e set (p) collection) (form p () (e e))
          (form e (op) (operator e e)) (form e if (e e e))
          (form G env () environment) (form G bind (x e G))
          (form ty forall (ty)) (form ty -> (ty ty))
          (form K env () environment) (form K bind (x ty K)) (form K tybind (K))
          (form judgment j ({sorts}))
          (rule r (conclusion (form judgment j {patterns})) (if {name} ({sorts}) {patterns})))"
    );
    outcome(file("own", &claim(&format!("(j {arguments})"), "r")), Some(&rules))
}

#[test]
fn decides_each_side_condition() {
    // The name, the sorts, arguments for which it holds, and arguments for which it fails.
    let cases = "\
        equal | e e | 1 1 | (lam x x) (lam y y)
        differs | e e | 1 2 | (set (1 1) (2 2)) (set (2 2) (1 1))
        nonzero | e | x | 0
        closed | e | (lam x x) | (lam x y)
        free | x e | x (name x) | x (lam x x)
        not_free | x e | x (lam x x) | x (lam y x)
        substitutes | e x e e | (app x (lam x x)) x 1 (app 1 (lam x x)) | (lam y x) x y (lam y y)
        substitutes | e x e e | (set (x 1) (1 1)) x 1 (set (1 1)) | (name x) x 1 (name x)
        uncaptured | e x e | (lam y 1) x y | (lam z (lam y x)) x y
        lookup | G x e | (env (x 1) (x 2)) x 1 | (env (x 1) (x 2)) x 2
        unbound | G x | (env (x 1)) y | (env (x 1)) x
        updates | G x e G | (env (y 0) (x 1)) x 2 (env (y 0) (x 2)) | (env (x 1)) x 2 (env (x 2) (x 1))
        updates | G x e G | (env (y 0)) x 2 (env (x 2) (y 0)) | (env (y 0)) x 2 (env (y 0) (x 2))
        equivalent | G G | (env (x 1) (x 2)) (env (x 1)) | (env) (env (x 1))
        agree_on | e G G | x (env (y 1)) (env) | x (env) (env (x 1))
        member | p e | (1 2) (set (1 2)) | (2 1) (set (1 2))
        not_member | p e | (1 2) (set) | (1 2) 3
        subset | e e | (set) (set (1 2)) | (set (1 2)) (set)
        empty | e | (set) | wrong
        singleton | p e | (1 2) (set (1 2)) | (1 2) (set (1 2) (2 2))
        inserts | p e e | (1 2) (set (1 2)) (set (1 2)) | (1 2) 0 (set (1 2))
        unites | e e e | (set (1 1)) (set (2 2)) (set (1 1) (2 2)) | (set) 0 (set)
        functional | e | (set (1 2) (2 2)) | (set (1 2) (1 3))
        value | e | (lam x x) | (app 1 1)
        unfinished | e | x | (lam x y)
        no_redex | e | (app (lam x x) y) | (app (lam x x) 1)
        no_redex | e | (+ 1 x) | (+ 1 1)
        no_redex | e | (if x 1 1) | (if 1 x x)
        function | G e | (env (f (set))) f | (env (f 1)) f
        not_below | e e | 1 2 | (set) (set (1 1))
        below | G G | (env (x (set))) (env (x (set (1 1))) (y 1)) | (env (x 1)) (env)
        below_on | e G G | y (env (x 1)) (env) | x (env (x 1)) (env (x 2))
        retypes | G G e | (env (x 1)) (env (x 2)) (set (2 1)) | (env (x 1)) (env) (set)
        replaced | e e G G e x | x 1 (env (x 1)) (env) 1 x | x 1 (env (x 1)) (env) 1 y
        not_number | e | x | 1
        not_numbers | e e | 1 x | 1 1
        not_table | e | 1 | (set)
        not_thunk | e | 1 | (thunk 1)
        not_wrong | e | (thunk wrong) | wrong
        instantiates | ty ty ty | (forall (-> 1 2)) 5 (forall (-> 6 1)) | (forall 0) 5 (forall 5)
        lookup_shifted | K x ty | (tybind (env (x (forall (-> 0 1))))) x (forall (-> 0 2)) | (tybind (env (x 0))) x 0";
    for case in cases.lines() {
        let fields: Vec<&str> = case.split('|').map(str::trim).collect();
        let [name, sorts, holds, fails] = fields[..] else { panic!("{case}") };
        assert_has(&condition(name, sorts, holds), "0 valid", "by the given rules");
        assert_has(&condition(name, sorts, fails), "1 invalid", &format!("`{name}` fails"));
    }
    let ambiguous = condition("replaced", "e e G G e x", "(app x y) 1 (env) (env) 1 x");
    assert_has(&ambiguous, "2 unchecked", "several answers");
}

#[test]
fn keeps_sharing() {
    let open = chain("open", "exp", "x", "(app @ @)", 200);
    let closed = chain("closed", "exp", "1", "(app @ @)", 200);
    let step = claim("(reduce (app (lam x $open200) 1) $closed200)", "beta");
    let printed = afp(&format!("{open} {closed} {step}"));
    assert_has(&printed, "0 valid", "...");
    assert!(printed.len() < 1000);
}

#[test]
fn survives_deep_terms() {
    let beta = |depth: usize| {
        let open = chain("open", "exp", "x", "(lam y @)", depth);
        let closed = chain("closed", "exp", "1", "(lam y @)", depth);
        let judgment = format!("(reduce (app (lam x $open{depth}) 1) $closed{depth})");
        afp(&format!("{open} {closed} {}", claim(&judgment, "beta")))
    };
    assert_has(&beta(100_000), "0 valid", "...");
    assert_has(&beta(100_001), "2 unchecked", "levels deep");
    let nested = |n| afp(&format!("(def $e exp {}x{}) {ONE}", "(lam x ".repeat(n), ")".repeat(n)));
    assert_has(&nested(99_998), "0 valid", "theorem one");
    assert_has(&nested(99_999), "2 unchecked", "open brackets");
}

#[test]
fn does_not_judge_what_it_cannot() {
    let own = |rules: &str| outcome(file("own", "(def $n n 1)"), Some(rules));
    let with = |items: &str| own(&format!("(rules (version 1) (system own) {items})"));
    let entries: String = (0..5000).map(|i| format!("({i} 0)")).collect();
    let unions = chain("t", "val", &format!("(table {entries})"), "(union @ @)", 5000);
    for (outcome, reason) in [
        (outcome(b"\x89certb\r\n", None), "binary or compressed"),
        (outcome(b"\x1f\x8b\x08", None), "binary or compressed"),
        (outcome("(certificate (version 2) \"", None), "later version"),
        (outcome(vec![b' '; minicheck::MAX_BYTES + 1], None), "bytes"),
        (outcome(file("own", ONE), None), "its RULES must be given"),
        (own(BUILT_IN[0].1), "those of `afp`, not of `own`"),
        (own("(rules"), "the RULES are malformed: the text ends too early"),
        (with("(form judgment j (e))"), "unknown sort `e`"),
        (with("(sort e) (form e f (e) (binds 1 2))"), "a flag that does not fit"),
        (with("(rule r (conclusion (any 0)) (if magic ()))"), "no condition `magic`"),
        (with("(rule r)"), "no conclusion"),
        (afp(&format!("(def $n exp {})", "9".repeat(100_001))), "digits"),
        (afp(&unions), "too much work"),
    ] {
        assert_has(&outcome, "2 unchecked", reason);
    }
}

#[test]
fn the_command_exits_with_the_verdict() {
    let run = |arguments: &[&str]| {
        let command = Command::new(env!("CARGO_BIN_EXE_minicheck")).args(arguments).output();
        let output = command.unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        format!("{} {printed}", output.status.code().unwrap())
    };
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/minicheck_one.cert");
    let rules = concat!(env!("CARGO_MANIFEST_DIR"), "/rules/afp.sexp");
    std::fs::write(path, file("afp", ONE)).unwrap();
    assert_has(&run(&[path]), "0 valid", "theorem one");
    assert_has(&run(&[path, rules]), "0 valid", "built-in");
    assert_has(&run(&[rules]), "1 malformed", "expected `(certificate`");
    assert_has(&run(&[]), "2 unchecked", "usage");
    assert_has(&run(&["--help"]), "2 unchecked", "usage");
    assert_has(&run(&["no\u{1b}[2Jfile"]), "2 unchecked", "cannot read no\\u{1b}[2Jfile");
}

#[test]
fn a_long_number_keeps_its_sign_and_its_end() {
    let n = format!("-1{}42", "0".repeat(700));
    let text = format!(
        "(certificate (version 1) (system afp) (numbers int) (step s (val_le {n} {n}) vnat_le) (theorem t (val_le {n} {n}) s))"
    );
    assert_has(&outcome(text, None), "0", "(val_le <-...000000042, 2332 bits>");
}
