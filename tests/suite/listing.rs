//! What `export --to listing` writes for the verified checker. No test here runs Isabelle;
//! `isabelle-export/compare` does.

use std::collections::BTreeSet;
use std::path::PathBuf;

use certcheck::{Certificate, Options, Verdict};

use crate::cases;
use crate::mutations::mutants;
use crate::support::{Run, files_in, in_repository, read, run, run_with_stdin};

fn export(flags: &[&str], header: &str, items: &str) -> Run {
    let source = format!("(certificate (version 1) {header} {items})");
    run_with_stdin(&[&["export", "--to", "listing", "-"], flags].concat(), source)
}

fn listed(items: &str) -> String {
    export(&["--unchecked"], "(system afp)", items).succeeds().stdout
}

fn listing_of(text: &str) -> Option<String> {
    Certificate::read(text.as_bytes().to_vec(), &Options::default()).ok()?.to_listing().ok()
}

/// The rule and the number of cited steps in the last step of a listing.
fn last_step(listing: &str) -> (&str, usize) {
    let line = listing.lines().rfind(|line| line.starts_with("step ")).unwrap();
    let words = Vec::from_iter(line.split(" : ").next().unwrap().split(' '));
    (words[1], words.len() - 2)
}

#[test]
fn a_listing_has_steps_for_its_side_conditions() {
    let redex = "(reduce (app (lam x7 (f x7 y)) 2) (f 2 y))";
    let items = format!("(operator f (1 2 3)) (step s {redex} beta) (theorem a.b {redex} s)");
    insta::assert_snapshot!(listed(&items));
}

fn theory(name: &str) -> String {
    read(&in_repository(format!("isabelle-export/{name}.thy")))
}

/// The listing of each rule's case that has one, and whether the kernel accepts its step.
fn listed_cases() -> Vec<(String, bool)> {
    let listed = |case: cases::Case| Some((listing_of(&case.certificate())?, case.is_accepting()));
    cases::all().into_iter().filter(|case| case.rule != "sorry").filter_map(listed).collect()
}

/// What `compare` has the verified checker accept, but for mutants.
fn right_listings() -> Vec<String> {
    let files = ["tests/conformance/valid", "tests/replay", "certs"].map(|it| files_in(it, "cert"));
    let is_valid = |text: &String| {
        certcheck::check(text.as_bytes(), &Options::default()).verdict() == Verdict::Valid
    };
    let texts = files.into_iter().flatten().map(|path| read(&path)).filter(is_valid);
    let cases = listed_cases().into_iter().filter_map(|(listing, ok)| ok.then_some(listing));
    texts.filter_map(|text| listing_of(&text)).chain(cases).collect()
}

fn cited_rules(listings: &[String]) -> BTreeSet<&str> {
    let steps = listings.iter().flat_map(|it| it.lines()).filter_map(|it| it.strip_prefix("step "));
    steps.filter_map(|step| step.split(' ').next()).collect()
}

/// The lemmas of the locale `conditions`.
fn rules_for_conditions() -> BTreeSet<String> {
    let text = theory("checker/Checker_Conditions");
    let words = Vec::from_iter(text.split_whitespace());
    let name = |window: &[&str]| match window {
        ["lemma" | "and" | "shows", name, _] => name.strip_suffix(':').map(str::to_owned),
        _ => None,
    };
    let alias = |window: &[&str]| match window {
        ["lemmas" | "and", name, "="] => Some((*name).to_owned()),
        _ => None,
    };
    words.windows(3).filter_map(|window| name(window).or_else(|| alias(window))).collect()
}

/// A lemma with a type variable gives a rule for each of several sorts.
fn without_family(rule: &str) -> Option<&str> {
    ["names_", "entries_", "changes_", "env_", "tyenv_"].iter().find_map(|it| rule.strip_prefix(it))
}

#[test]
fn every_word_of_a_listing_is_in_the_theories() {
    let constructors = theory("checker/Checker_Terms").to_lowercase();
    let constructors = BTreeSet::from_iter(constructors.split_whitespace());
    let mut listings = right_listings();
    listings.extend(listed_cases().into_iter().map(|case| case.0));
    for line in listings.iter().flat_map(|listing| listing.lines()) {
        let word = line.split_once(" : ").map(|it| it.1).or(line.strip_prefix("node "));
        let word = word.and_then(|rest| rest.split(' ').next());
        assert!(word.is_none_or(|word| constructors.contains(word)), "{line}");
    }
    let (conditions, alignment) = (rules_for_conditions(), theory("Alignment"));
    for rule in cited_rules(&right_listings()) {
        let is_stated = ["computed", "assumed", "sorry"].contains(&rule)
            || alignment.contains(&format!("\nlemma {rule}:"))
            || conditions.contains(rule)
            || without_family(rule).is_some_and(|lemma| conditions.contains(lemma));
        assert!(is_stated, "{rule}");
    }
}

#[test]
fn every_rule_of_the_verified_checker_is_cited_in_a_right_listing() {
    let listings = right_listings();
    let mut cited = cited_rules(&listings);
    cited.extend(cited.clone().into_iter().filter_map(without_family));
    let mut wanted = rules_for_conditions();
    assert!(wanted.len() > 100, "{wanted:?}");
    let rules = run(&["rules", "--system", "afp", "--format", "json"]).json_lines();
    wanted.extend(rules.iter().map(|rule| rule["name"].as_str().unwrap().to_owned()));
    wanted.retain(|rule| !cited.contains(&**rule));
    assert_eq!(wanted, BTreeSet::new());
}

#[test]
fn the_session_imports_every_certificate_of_afp_over_nat() {
    let corpus = theory("checker/tests/Checker_Corpus");
    let imported = corpus.lines().filter_map(|line| line.strip_prefix("import_cert \"../../../"));
    let imported = imported.map(|line| in_repository(line.split('"').next().unwrap()));
    let is_wanted = |path: &PathBuf| {
        run(&[path.to_str().unwrap()]).stdout.contains(": valid (system afp, numbers nat,")
    };
    let wanted = files_in("certs", "cert").into_iter().filter(is_wanted);
    assert_eq!(BTreeSet::from_iter(imported), BTreeSet::from_iter(wanted));
}

#[test]
fn a_listing_names_the_defs_and_variables_of_its_theorems() {
    let listing = listed(
        r"(def $unused exp (lam u u)) (def $two exp 2) (def $E exp (lam \<y> (app x0 $two)))
          (step s (stuck $E) stuck_lam) (theorem t (stuck $E) s)",
    );
    let labels = listing.lines().skip_while(|line| !line.starts_with("theorem")).skip(1);
    let quoted = r#"variable "\\\u{3c}y>" 2"#;
    assert_eq!(Vec::from_iter(labels), ["def E' 7", quoted, "variable x0 0"]);
}

#[test]
fn a_variable_keeps_its_number_however_large() {
    let stuck = "(stuck (lam x18446744073709551616 x07))";
    let listing = listed(&format!("(step s {stuck} stuck_lam) (theorem t {stuck} s)"));
    let labels = listing.lines().filter(|line| line.starts_with("variable"));
    let wanted = ["variable x18446744073709551616 18446744073709551616", "variable x07 0"];
    assert_eq!(Vec::from_iter(labels), wanted);
}

#[test]
fn a_comparison_of_environments_costs_no_more_than_the_kernel_pays() {
    let lines = |depth: usize, old: &str, rule: &str| {
        let bind = |at| format!("(def $R{} env (bind y{at} 1 $R{at}))", at + 1);
        let deep = format!("(def $R0 env (env)){}", String::from_iter((0..depth).map(bind)));
        let old = old.replace("DEEP", &format!("$R{depth}"));
        let steps = (0..depth).map(|n| {
            let (old, new) = (old.replace('N', &n.to_string()), format!("(bind z {n} $R{depth})"));
            format!(
                "(step a{n} (rel_sem {old} 1 1) rnat) (step b{n} (rel_sem {new} 1 1) {rule} a{n})"
            )
        });
        let theorem = "(step s (val_le 1 1) vnat_le) (theorem t (val_le 1 1) s)";
        let items = format!("{deep} {} {theorem}", String::from_iter(steps));
        export(&[], "(system afp)", &items).succeeds().stdout.lines().count()
    };
    for (old, rule) in [
        ("DEEP", "raise_env"),
        ("(env (z N))", "raise_env"),
        ("(env (w N))", "env_strengthen"),
        ("(bind z N (bind z 0 DEEP))", "env_swap"),
    ] {
        assert!(lines(400, old, rule) < 5 * lines(100, old, rule), "{rule} from {old}");
    }
}

#[test]
fn a_substitution_in_a_term_of_astronomical_size_keeps_its_sharing() {
    let lines = |depth: usize| {
        let def = |name: &str, leaf: &str| -> String {
            let double = |at| format!("(def ${name}{} exp (+ ${name}{at} ${name}{at}))", at + 1);
            format!("(def ${name}0 exp {leaf}){}", String::from_iter((0..depth).map(double)))
        };
        let redex = format!("(reduce (app (lam x $a{depth}) 1) $b{depth})");
        let items = [def("a", "x"), def("b", "1")].concat();
        let listing = listed(&format!("{items} (step s {redex} beta) (theorem t {redex} s)"));
        listing.lines().filter(|line| !line.starts_with("def ")).count()
    };
    assert_eq!(lines(200) - lines(100), 300);
}

#[test]
fn a_premise_too_many_is_cited_so_that_the_checker_refuses_it() {
    let identity = "(rel_sem (env) (lam x 1) (table (1 1)))";
    let with = |premises: &str| {
        let body = "(step b (rel_sem (env (x 1)) 1 1) rnat)";
        listed(&format!("{body} (step s {identity} rlam {premises}) (theorem t {identity} s)"))
    };
    assert_eq!(last_step(&with("b")), ("rlam", 1));
    assert_eq!(last_step(&with("b b")), ("rlam", 2));
    assert!(with("").contains("step each_entry_single : each_entry"));
}

#[test]
fn what_the_checker_lacks_is_refused() {
    let one = "(step s (val_le 1 1) vnat_le) (theorem t (val_le 1 1) s)";
    let afp = "(system afp)";
    export(&[], "(system afp) (numbers int)", one).fails(2, "`afp` with `(numbers nat)` only");
    let typing = "(step s (wt (env) 1 1) wt_nat) (theorem t (wt (env) 1 1) s)";
    export(&[], "(system coppo)", typing).fails(2, "`afp` with `(numbers nat)` only");
    export(&["--theory", "T"], afp, one).fails(2, "leave out `--theory`");
    export(&[], afp, &one.replace("1 1", "1 2")).fails(1, "nothing was written");
}

#[test]
fn every_mutant_is_listed_or_refused_without_a_panic() {
    assert!(mutants(3).filter_map(|text| listing_of(&text)).count() > 100);
}

/// The premises of a rule's case are holes. The verified checker gets them as assumptions.
fn assuming_holes(listing: &str) -> String {
    let mut assumed = listing.lines().filter(|line| line.starts_with("assume ")).count()..;
    let line = |line: &str| match line.strip_prefix("step sorry") {
        Some(it) => format!("assume{it}\nstep assumed {}{it}\n", assumed.next().unwrap()),
        None => format!("{line}\n"),
    };
    listing.lines().map(line).collect()
}

#[test]
#[ignore = "writes the mutants and the rules' cases for isabelle-export/compare"]
fn thousands_of_mutants_reach_both_checkers() {
    let work = PathBuf::from(std::env::var_os("CERTCHECK_COMPARISON").expect("a folder"));
    let listed = BTreeSet::from_iter(mutants(120).filter(|text| listing_of(text).is_some()));
    for (at, text) in listed.iter().enumerate() {
        std::fs::write(work.join(format!("cases/mutant-{at}.cert")), text).unwrap();
    }
    assert!(listed.len() >= 3000, "{}", listed.len());

    let mut verdicts = String::new();
    for (at, (listing, is_right)) in listed_cases().into_iter().enumerate() {
        std::fs::write(work.join(format!("listings/case-{at}.txt")), assuming_holes(&listing))
            .unwrap();
        verdicts += &format!("case-{at}.txt {}\n", if is_right { "accepted" } else { "refused" });
    }
    std::fs::write(work.join("by_certcheck"), verdicts).unwrap();
}
