//! The theories that `export --to isabelle` and `rules --format isabelle` write. No test here runs
//! Isabelle: a snapshot that changes should be run through it before it is accepted.

use std::collections::HashSet;
use std::fmt::Write;

use crate::support::{Run, files_in, in_repository, read, run, run_with_stdin, stem};

fn certificate(items: &str) -> String {
    format!("(certificate (version 1) (system afp) {items})")
}

fn export(flags: &[&str], source: &str) -> Run {
    run_with_stdin(&[&["export", "--to", "isabelle", "-"], flags].concat(), source)
}

fn theory(source: &str) -> String {
    let exported = export(&[], source);
    assert_eq!((exported.code, exported.stderr.as_str()), (0, ""));
    exported.stdout
}

/// What follows the part that all theories have.
fn body(theory: &str) -> &str {
    &theory[theory.find(r"section \<open>Terms of the theorems").unwrap()..]
}

fn assert_refused(refused: &Run, code: i32, reason: &str) {
    assert_eq!((refused.code, refused.stdout.as_str()), (code, ""), "{}", refused.stderr);
    assert!(refused.stderr.contains(reason), "{}", refused.stderr);
}

const ONE: &str = "(step s (val_le 1 1) vnat_le) (theorem t (val_le 1 1) s)";
const WRONG: &str = "tests/replay/wrong_conditions.cert";

#[test]
fn the_committed_alignment_theory_is_current() {
    let written = run(&["rules", "--format", "isabelle"]);
    assert_eq!(written.code, 0, "{}", written.stderr);
    assert!(
        written.stdout == read(&in_repository("isabelle-export/Alignment.thy")),
        "run `certcheck rules --format isabelle > isabelle-export/Alignment.thy`, then Isabelle"
    );
}

#[test]
fn every_rule_has_a_lemma_that_the_session_checks() {
    let alignment = read(&in_repository("isabelle-export/Alignment.thy"));
    let (_, rules) = alignment.split_once("locale kernel begin").unwrap();
    let lemmas = rules.lines().filter_map(|line| line.strip_prefix("lemma ")?.split(':').next());
    let listed = run(&["rules", "--system", "afp", "--format", "json"]).json_lines();
    let names: Vec<&str> = listed.iter().map(|rule| rule["name"].as_str().unwrap()).collect();
    let lemmas: Vec<&str> = lemmas.collect();
    assert_eq!(lemmas.iter().collect::<HashSet<_>>().len(), lemmas.len());
    let unprefixed = lemmas.iter().map(|lemma| lemma.trim_start_matches("denot_eq_"));
    assert_eq!(
        unprefixed.collect::<Vec<_>>(),
        names,
        "a rule lacks a row in src/systems/untyped/isabelle"
    );
    assert!(!alignment.contains("sorry") && !alignment.contains("oops"));
    let root = read(&in_repository("isabelle-export/ROOT"));
    assert!(root.split_whitespace().any(|word| word == "Alignment"));
}

/// One step for each group of lemma rules, and a lemma that only the preamble of that group has.
const GROUPS: [(&str, &str); 6] = [
    ("(val_le 1 1) val_le_refl", "lemma wt_change:"),
    ("(denot_eq 1 (app (lam x x) 1)) let_intro", "lemma E_subst:"),
    ("(stuck 1) stuck_nat", "lemma diamond:"),
    ("(not_val_le 1 2) not_le", "lemma call_fails:"),
    ("(eltof 1 1) eltof_nat", "lemma eltof_wt:"),
    ("(not_ctx_equiv 1 2) sorry", "lemma equiv_in_context:"),
];

#[test]
fn a_replay_that_uses_every_group_of_lemmas_begins_with_the_alignment_theory() {
    let alignment = read(&in_repository("isabelle-export/Alignment.thy"));
    let shared = alignment.split_once("theory Alignment").unwrap().1.strip_suffix("\nend\n");
    let steps = lines(GROUPS.len(), |_, at| format!("(step s{at} {})", GROUPS[at].0));
    let theory = export(&["--unchecked"], &certificate(&(steps + ONE))).stdout;
    assert!(theory.contains(&format!("theory \"Replay\"{}", shared.unwrap())));
}

#[test]
fn a_replay_has_only_the_preambles_that_it_needs() {
    let expected: [&[usize]; 6] = [&[0], &[0, 1], &[2], &[0, 1, 3], &[4], &[5]];
    for ((step, _), expected) in GROUPS.into_iter().zip(expected) {
        let theory = export(&["--unchecked"], &certificate(&format!("(step a {step}) {ONE}")));
        let found = (0..GROUPS.len()).filter(|&at| theory.stdout.contains(GROUPS[at].1));
        assert_eq!(found.collect::<Vec<_>>(), expected, "{step}");
    }
}

#[test]
fn the_samples_cite_every_rule_on_open_terms_outcomes_and_negations() {
    let alignment = read(&in_repository("isabelle-export/Alignment.thy"));
    let rules = &alignment[alignment.find("lemma reduce_pres_denot:").unwrap()..];
    let mut files = files_in("tests/replay", "cert");
    files.retain(|file| !file.ends_with(WRONG));
    let theories: String = files.iter().map(|file| theory(&read(file))).collect();
    for rule in rules.lines().filter_map(|line| line.strip_prefix("lemma ")?.split(':').next()) {
        assert!(theories.contains(&format!("(rule kernel.{rule})")), "{rule}");
    }
}

#[test]
fn a_false_side_condition_is_left_for_isabelle_to_refuse() {
    let source = read(&in_repository(WRONG));
    let checked = run_with_stdin(&["check", "--max-errors", "0", "-"], &source);
    let errors = checked.stderr.lines().filter(|line| line.starts_with("error["));
    assert_eq!(errors.count(), source.matches("(step bad_").count());
    insta::assert_snapshot!("wrong_conditions", body(&export(&["--unchecked"], &source).stdout));
}

#[test]
fn no_variable_hides_a_constant_of_the_lemma_rules() {
    let name_of = |name: &str| {
        let theory = theory(&certificate(&format!("(step a (stuck {name}) stuck_var) {ONE}")));
        body(&theory).split_once("definition \"").unwrap().1.split('"').next().unwrap().to_owned()
    };
    let constants = "stuck diverge goes_wrong isval is_redex uncaptured denot_eq_on is_function
        entry_fails eltof eltof_fun eltof_env None FV";
    for name in constants.split_whitespace() {
        assert_eq!(name_of(name), format!("{name}'"));
    }
    assert_eq!(name_of("not"), "not");
}

#[test]
fn a_replay_that_cites_none_has_the_other_rules_and_their_three_imports() {
    let alignment = read(&in_repository("isabelle-export/Alignment.thy"));
    let (_, rules) = alignment.split_once("locale kernel begin").unwrap();
    let (primitive, _) = rules.split_once("\nlemma val_le_refl:").unwrap();
    let theory = theory(&certificate(ONE));
    assert!(theory.contains(&format!("locale kernel begin{primitive}\nend\n")));
    let imports = theory.lines().filter_map(|line| line.trim().strip_prefix("\"Decl_Sem_Fun_PL."));
    let expected = ["InterTypeSystem\"", "RelationalSemFSet\"", "BigStepLam\""];
    assert_eq!(imports.collect::<Vec<_>>(), expected);
}

#[test]
fn an_unproved_equality_still_gets_the_theory_that_defines_it() {
    let hole = certificate("(step s (ctx_equiv 1 1) sorry) (theorem t (ctx_equiv 1 1) s)");
    assert!(export(&["--unchecked"], &hole).stdout.contains("DenotEqualitiesFSet\"\nbegin"));
}

#[test]
fn the_judgment_tells_the_two_rules_called_eval_prim_apart() {
    let theory = theory(&certificate(
        "(step a (eval (env) 1 1) eval_nat) (step b (eval (env) (+ 1 1) 2) eval_prim a a)
         (step c (denot_eq 1 1) denot_refl) (step d (denot_eq (+ 1 1) 2) eval_prim c c)
         (theorem t (denot_eq (+ 1 1) 2) d)",
    ));
    let proof_by = |premises| body(&theory).lines().find(|line| line.contains(premises)).unwrap();
    assert!(proof_by(r#"using "a" "a""#).ends_with("(rule kernel.eval_prim)"));
    assert!(proof_by(r#"using "c" "c""#).ends_with("(rule kernel.denot_eq_eval_prim)"));
}

#[test]
fn snapshots() {
    let mut files = files_in("tests/replay", "cert");
    files.retain(|file| !file.ends_with(WRONG));
    files.push(in_repository("certs/reverse_substitution.cert"));
    for file in files {
        insta::assert_snapshot!(stem(&file), body(&theory(&read(&file))));
    }
}

#[test]
fn no_text_of_the_file_escapes_and_no_name_is_given_twice() {
    let long = "v".repeat(200);
    let mut items = String::from(r#"(origin "*) \\<close> é (*")"#);
    let names = ["a_b", "a.b", "a-b", "a_b'", "é", "ue9", "*", r"\<close>", "x_", "x_'", "x_def"];
    let long = [format!("{long}1"), format!("{long}2")];
    for name in names.into_iter().chain(["x", "o", "ELam"]).chain(long.iter().map(String::as_str)) {
        let judgment = format!("(wt (env) ${name} top)");
        let _ = write!(items, "(def ${name} exp (lam {name} {name}))");
        let _ = write!(items, "(step {name} {judgment} wt_top) (theorem {name} {judgment} {name})");
    }
    let theory = theory(&certificate(&items));
    assert!(theory.is_ascii());
    assert!(theory.contains("(* Origin: {U+2A}) {U+5C}<close> {U+E9} ({U+2A} *)\n"));
    let mut facts = HashSet::new();
    for line in body(&theory).lines() {
        if let Some(comment) = line.strip_prefix("(* ") {
            assert!(!comment.strip_suffix(" *)").unwrap().contains(['*', '\\']), "{line}");
        } else if let Some((command @ ("definition" | "lemma" | "theorem"), rest)) =
            line.split_once(' ')
        {
            let name = rest.split([' ', ':']).next().unwrap().trim_matches('"');
            assert!(name.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c)), "{line}");
            assert!(name.starts_with(char::is_alphabetic) && !name.ends_with('_'), "{line}");
            assert!(command != "definition" || !["o", "ELam"].contains(&name), "{line}");
            let suffix = if command == "definition" { "_def" } else { "" };
            assert!(facts.insert(format!("{name}{suffix}")), "{line}");
        }
    }
    assert_eq!(facts.len(), 4 * 16);
    for kept in ["a_b", "a_b'", "ue9", "x_'", "x_def", "o", "ELam"] {
        assert!(theory.contains(&format!("\ntheorem \"{kept}\": ")), "{kept}");
    }
}

#[test]
fn a_name_is_quoted_wherever_a_command_could_take_it_for_a_keyword() {
    for name in ["options", "open_bundle", "adhoc_overloading", "begin", "not_yet_a_keyword"] {
        let judgment = format!("(wt (env) (lam {name} 1) top)");
        let items = format!("(step {name} {judgment} wt_top) (theorem t {judgment} {name})");
        let theory = export(&["--theory", name], &certificate(&items)).stdout;
        for command in ["theory", "definition", "lemma", "(fact"] {
            assert!(theory.contains(&format!("{command} \"{name}\"")), "{command} {name}");
        }
    }
}

#[test]
fn what_the_afp_lacks_is_refused() {
    let other = "(certificate (version 1) (system coppo)
        (step s (subtype 1 1) sub_refl) (theorem t (subtype 1 1) s))";
    assert_refused(&export(&[], other), 2, "system `coppo` is not in the AFP");
    let listed = run(&["rules", "--system", "coppo", "--format", "isabelle"]);
    assert_refused(&listed, 2, "system `coppo` is not in the AFP");
    let integers = certificate(&format!("(numbers int) {ONE}"));
    assert_refused(&export(&[], &integers), 2, "the AFP computes with `nat`");
}

#[test]
fn a_wrong_certificate_is_translated_only_on_request() {
    let wrong = certificate("(step s (reduce (+ 2 2) 5) delta) (theorem t (reduce (+ 2 2) 5) s)");
    assert_refused(&export(&[], &wrong), 1, "is invalid");
    assert!(export(&["--unchecked"], &wrong).stdout.contains(r#""computes (+) 2 2 5""#));

    let unfinished = wrong.replace("delta", "sorry");
    assert_refused(&export(&[], &unfinished), 1, "is incomplete");
    let theory = export(&["--unchecked"], &unfinished).stdout;
    assert!(theory.contains("\n  by fail\n") && !theory.contains("sorry"));

    assert_refused(&export(&["--unchecked"], "(certificate"), 1, "is malformed");
}

#[test]
fn every_invalid_conformance_case_is_translated_or_refused_with_a_reason() {
    for file in files_in("tests/conformance/invalid", "cert") {
        let exported = export(&["--unchecked"], &read(&file));
        if exported.code == 0 {
            assert!(exported.stdout.contains(" \"bad\": \""), "{}", file.display());
        } else {
            assert_refused(&exported, 2, "the AFP");
        }
    }
}

#[test]
fn a_theory_is_named_after_its_file() {
    let (folder, source) = (tempfile::tempdir().unwrap(), certificate(ONE));
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    assert_eq!(export(&["-o", &path("Order.thy")], &source).code, 0);
    assert!(read(path("Order.thy").as_ref()).contains("\ntheory \"Order\"\n"));
    assert!(export(&["--theory", "Mine"], &source).stdout.contains("\ntheory \"Mine\"\n"));

    let packed = tempfile::tempdir().unwrap();
    for name in ["Packed.thy.gz", "Packed.THY"] {
        let other = ["--theory", "Other", "-o", &packed.path().join(name).display().to_string()];
        assert_refused(&export(&other, &source), 2, "named after its file: `Packed`");
    }
    let differing = export(&["-o", &path("A.thy"), "--theory", "B"], &source);
    assert_refused(&differing, 2, "named after its file: `A`, not `B`");
    for (name, reason) in [
        ("a-b.thy", "an ASCII letter"),
        ("Lambda.thy", "a theory that it imports"),
        ("kernel.thy", "a locale"),
        ("Try0.thy", "a theory that it imports"),
        ("Try0_HOL.thy", "a theory that it imports"),
        ("div.thy", "a keyword"),
    ] {
        assert_refused(&export(&["-o", &path(name)], &source), 2, reason);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

/// Four times the input gives not much more than four times the theory.
fn assert_linear(items: impl Fn(usize) -> String) {
    let size = |n| body(&theory(&certificate(&(items(n) + ONE)))).len();
    let (small, large) = (size(100), size(400));
    assert!(large < 5 * small, "{small} bytes grew to {large}");
}

fn lines(n: usize, line: impl Fn(usize, usize) -> String) -> String {
    (1..=n).map(|at| line(at, at - 1)).collect()
}

#[test]
fn substitution_in_a_shared_term_is_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| {
            format!("(def $a{i} exp (app $a{j} $a{j})) (def $b{i} exp (app $b{j} $b{j}))")
        });
        format!(
            "(def $a0 exp x) (def $b0 exp 1) {defs} (step b (reduce (app (lam x $a{n}) 1) $b{n}) beta)"
        )
    });
}

#[test]
fn renaming_in_a_shared_term_is_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| {
            format!("(def $a{i} exp (app $a{j} $a{j})) (def $b{i} exp (app $b{j} $b{j}))")
        });
        let step = format!("(step a (denot_eq (lam x $a{n}) (lam y $b{n})) denot_alpha)");
        format!("(def $a0 exp (lam z x)) (def $b0 exp (lam z y)) {defs} {step}")
    });
}

#[test]
fn telling_shared_tables_apart_is_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| {
            format!("(def $a{i} val (table ($a{j} $a{j}))) (def $b{i} val (table ($b{j} $b{j})))")
        });
        format!("(def $a0 val 0) (def $b0 val 1) {defs} (step a (not_val_le $a{n} $b{n}) not_le)")
    });
}

#[test]
fn lookups_in_a_deep_environment_are_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| format!("(def $G{i} tyenv (bind x{i} {i} $G{j}))"));
        let steps = lines(n, |i, _| format!("(step s{i} (wt $G{n} x{i} {i}) wt_var)"));
        format!("(def $G0 tyenv (env)) {defs} {steps}")
    });
}

#[test]
fn a_change_on_top_of_a_deep_environment_is_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| format!("(def $G{i} tyenv (bind x{i} {i} $G{j}))"));
        let steps = lines(n, |i, j| format!("(step s{i} (wt $G{i} 1 1) wt_strengthen s{j})"));
        format!("(def $G0 tyenv (env)) {defs} (step s0 (wt $G0 1 1) wt_nat) {steps}")
    });
}

#[test]
fn inclusions_in_a_chain_of_unions_are_linear() {
    assert_linear(|n| {
        let defs = lines(n, |i, j| format!("(def $t{i} val (union $t{j} (table ({i} {i}))))"));
        let steps =
            lines(n, |i, _| format!("(step s{i} (val_le (table ({i} {i})) $t{n}) vfun_le)"));
        format!("(def $t0 val (table)) {defs} {steps}")
    });
}

#[test]
fn a_long_number_or_name_is_written_once() {
    let (number, name) = ("7".repeat(500), "v".repeat(500));
    let steps = lines(20, |i, _| format!("(step s{i} (reduce (if $n {i} $v) {i}) if_nz)"));
    let theory =
        theory(&certificate(&format!("(def $n exp {number}) (def $v exp {name}) {steps} {ONE}")));
    assert_eq!([&number, &name].map(|long| theory.matches(long).count()), [1, 1]);
}

#[test]
fn a_deep_term_needs_no_deep_stack() {
    let deep = format!("{}x{}", "(app 1 ".repeat(10_000), ")".repeat(10_000));
    let result = deep.replace('x', "2");
    let step = format!("(step b (reduce (app (lam x {deep}) 2) {result}) beta) {ONE}");
    assert_eq!(body(&theory(&certificate(&step))).matches("side.subst_app").count(), 10_000);
}

fn system_f(items: &str) -> String {
    format!("(certificate (version 1) (system system-f) {items})")
}

/// A file whose theorem is that `x` has type `ty` in `context`.
fn lookup(defs: &str, context: &str, ty: &str) -> String {
    let judgment = format!("(well_typed {context} x {ty})");
    system_f(&format!("{defs} (step s {judgment} wtvar) (theorem t {judgment} s)"))
}

#[test]
fn the_alignment_theory_of_system_f_is_current_and_begins_each_replay() {
    let committed = read(&in_repository("isabelle-export/Alignment_SystemF.thy"));
    assert!(
        run(&["rules", "--system", "system-f", "--format", "isabelle"]).stdout == committed,
        "write it again with `certcheck rules --system system-f --format isabelle`, then run Isabelle"
    );
    let (_, opening) = committed.split_once("theory Alignment_SystemF").unwrap();
    let (opening, _) = opening.split_once("\nsection \\<open>Rules that no replay").unwrap();
    let replay = theory(&lookup("", "(env (x int))", "int"));
    assert!(replay.contains(&format!("theory \"Replay\"{opening}")));
    let root = read(&in_repository("isabelle-export/ROOT"));
    assert!(root.split_whitespace().any(|word| word == "Alignment_SystemF"));
}

#[test]
fn every_rule_of_system_f_has_a_lemma_or_is_marked() {
    let alignment = read(&in_repository("isabelle-export/Alignment_SystemF.thy"));
    let (_, rules) = alignment.split_once("locale kernel begin").unwrap();
    let (proved, marked) = rules.split_once("(* No lemma").unwrap();
    let lemmas = proved.lines().filter_map(|line| line.strip_prefix("lemma ")?.split(':').next());
    let lemmas = lemmas.filter(|name| !name.starts_with("(in side)"));
    let mut found: Vec<&str> = lemmas.collect();
    assert_eq!(found[..7], ["wtnat", "wtvar", "wtapp", "wtlam", "wtfix", "wtabs", "wtinst"]);
    let marked = marked.lines().filter_map(|line| line.strip_prefix("     ")?.split(' ').next());
    let beyond_the_afp =
        |name: &str| ["wtprim", "wtif", "Eprim", "Eif"].iter().any(|it| name.starts_with(it));
    assert!(marked.clone().all(beyond_the_afp));
    found.extend(marked);
    let listed = run(&["rules", "--system", "system-f", "--format", "json"]).json_lines();
    let mut names: Vec<&str> = listed.iter().map(|rule| rule["name"].as_str().unwrap()).collect();
    found.sort_unstable();
    names.sort_unstable();
    assert_eq!(found, names, "a rule lacks a row in src/systems/system_f/isabelle");
    assert!(!alignment.contains("sorry") && !alignment.contains("oops"));
}

#[test]
fn system_f_beyond_the_typing_of_the_afp_is_refused_at_its_step() {
    let refused = |flags: &[&str], judgment: &str, by: &str, reason: &str| {
        let one = "(step one (well_typed (env) 1 int) wtnat)";
        let items = format!("{one} (step s {judgment} {by}) (theorem t {judgment} s)");
        assert_refused(&export(flags, &system_f(&items)), 2, reason);
    };
    let lacks = |rule, why| {
        format!("step `s` is by rule `{rule}`, which cannot be replayed in Isabelle: {why}")
    };
    let (sum, choice) = ("(well_typed (env) (+ 1 1) int)", "(well_typed (env) (if 1 1 1) int)");
    refused(&[], sum, "wtprim one one", &lacks("wtprim", "the AFP has no arithmetic"));
    refused(&[], choice, "wtif one one one", &lacks("wtif", "the AFP has no conditional"));
    refused(&[], "(denotes (env) 1 1)", "Enat", &lacks("Enat", "of System F, only typing"));
    refused(&["--unchecked"], sum, "wtnat", "step `s` has an operator");
    refused(&["--unchecked"], choice, "sorry", "step `s` has the form `if`");
    refused(&["--unchecked"], "(val_le 1 1)", "sorry", "step `s` has the judgment `val_le`");
    let claimed = system_f("(step s (well_typed (env) 1 int) wtnat) (theorem t (in_type 1 int) s)");
    assert_refused(
        &export(&["--unchecked"], &claimed),
        2,
        "theorem `t` has the judgment `in_type`",
    );
    let integers = lookup("(numbers int)", "(env (x int))", "int");
    assert_refused(&export(&[], &integers), 2, "the AFP computes with `nat`");
}

#[test]
fn a_missed_shift_is_left_for_isabelle_to_refuse() {
    let missed = lookup("", "(tybind (env (x 0)))", "0");
    assert_refused(&export(&[], &missed), 1, "is invalid");
    assert!(export(&["--unchecked"], &missed).stdout.contains(r#""shift 1 0 (TVar 0) = TVar 0""#));
}

#[test]
fn shifting_and_instantiating_a_shared_type_are_linear() {
    let size = |n| {
        let doubling = |name: &str, leaf: &str| {
            let defs = lines(n, |i, j| format!("(def ${name}{i} ty (-> ${name}{j} ${name}{j}))"));
            format!("(def ${name}0 ty {leaf}) {defs}")
        };
        let defs = [doubling("a", "1"), doubling("b", "2"), doubling("c", "1")].concat();
        let context = format!("(tybind (env (x (forall $a{n}))))");
        let instance = format!("(step i (well_typed {context} (inst x int) $c{n}) wtinst s)");
        body(&theory(&lookup(&(defs + &instance), &context, &format!("(forall $b{n})")))).len()
    };
    let (small, large) = (size(100), size(400));
    assert!(large < 5 * small, "{small} bytes grew to {large}");
}
