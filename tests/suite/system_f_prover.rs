//! `certcheck prove --system system-f`

use std::collections::BTreeSet;

use crate::agreement::agreed_outcome;
use crate::prover::assert_proves;
use crate::support::{Run, files_in, read, run, run_with_stdin, stem};
use crate::typed_programs::{Value, eval, typed_program};

fn attempt(program: impl AsRef<[u8]>, flags: &[&str]) -> Run {
    run_with_stdin(&[&["prove", "-", "--system", "system-f"], flags].concat(), program)
}

fn prove(program: &str, flags: &[&str]) -> String {
    let run = attempt(program, flags);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{program:.2000} {flags:?}");
    run.stdout
}

/// The type or element in the theorem `main`, of a certificate that both checkers accept.
fn proved(program: &str, judgment: &str) -> String {
    let certificate = prove(program, &["--judgment", judgment]);
    assert_eq!(agreed_outcome(&certificate).verdict, "valid", "{program}");
    let (_, theorem) = certificate.split_once("(theorem main ").unwrap();
    let (_, program_and_result) = theorem.split_once("(env) ").unwrap();
    let (_, result) = program_and_result.split_once(' ').unwrap();
    result.rsplit_once(") ").unwrap().0.to_owned()
}

#[test]
fn the_example_programs_have_their_stated_values() {
    for path in files_in("certs/system-f/programs", "lam") {
        let text = read(&path);
        let value = text.lines().next().unwrap().strip_prefix("-- value: ").unwrap();
        assert_eq!(proved(&text, "sem"), value);
        if value == "wrong" {
            assert!(attempt(&text, &[]).stderr.starts_with("error[E0621]"));
        } else {
            assert_eq!(proved(&text, "wt"), "int");
        }
    }
}

#[test]
fn committed_output_is_current() {
    for path in files_in("certs/system-f/proved", "cert") {
        let parts: Vec<&str> = stem(&path).split('.').collect();
        let program = format!("certs/system-f/programs/{}.lam", parts[0]);
        let mut args = vec!["prove", &program, "--system", "system-f", "--judgment", parts[1]];
        args.extend((parts.len() > 2).then_some("--sound"));
        let is_current = run(&args).stdout == read(&path);
        assert!(is_current, "certcheck {} -o {}", args.join(" "), path.display());
    }
}

#[test]
fn well_typed_programs_prove_both_ways_and_never_go_wrong() {
    for seed in 0..60 {
        let program = typed_program(seed, 0.0);
        let Some(Value::Number(n)) = eval(&program, &Vec::new()) else { panic!("{program}") };
        assert_eq!(proved(&program.to_string(), "wt"), "int");
        assert_eq!(proved(&program.to_string(), "sem"), n.to_string(), "{program}");
    }
}

#[test]
fn ill_typed_programs_mean_what_a_plain_interpreter_gives() {
    let mut kinds = BTreeSet::new();
    for seed in 0..80 {
        let program = typed_program(seed, 0.1);
        let (kind, start) = match eval(&program, &Vec::new()) {
            Some(Value::Number(n)) => ("number", n.to_string()),
            Some(Value::Thunk(..)) => ("thunk", "(thunk".to_owned()),
            Some(_) => ("function", "(table)".to_owned()),
            None => ("wrong", "wrong".to_owned()),
        };
        let element = proved(&program.to_string(), "sem");
        assert_eq!(element.split(' ').next(), Some(start.as_str()), "{program}");
        if kind == "wrong" {
            assert!(attempt(program.to_string(), &[]).stderr.starts_with("error[E062"));
        }
        kinds.insert(kind);
    }
    assert!(kinds.is_superset(&["function", "number", "wrong"].into()), "{kinds:?}");
}

#[test]
fn each_way_to_go_wrong_has_its_rule() {
    for (program, rule) in [
        ("1 2", "Eapp_not_table"),
        ("(/\\a. 1) 2", "Eapp_not_table"),
        ("1 2 3", "Eapp_wrong_fun"),
        ("(\\x:int. 0) (1 2)", "Eapp_wrong_arg"),
        ("1 [int]", "Einst_wrong"),
        ("(/\\a. 1 2) [int]", "le_wrong"),
        ("1 2 + (fix f:int -> int. f) 0", "Eprim_wrong_left"),
        ("0 + 1 2", "Eprim_wrong_right"),
        ("0 + \\x:int. x", "Eprim_not_numbers"),
        ("fix f:int -> int. f + 1", "iterate_again"),
        ("if /\\a. 0 then 1 else 2", "Eif_wrong"),
    ] {
        assert_eq!(proved(program, "sem"), "wrong", "{program}");
        assert!(prove(program, &["--judgment", "sem"]).contains(rule), "{program}");
    }
}

#[test]
fn the_language() {
    for (program, ty, element) in [
        ("Λa.λx:a.x", "(forall (-> 0 0))", "(thunk (table))"),
        ("/\\a a. 1", "(forall (forall int))", "(thunk (thunk 1))"),
        ("\\f:∀a b.a→b. 0", "(-> (forall (forall (-> 1 0))) int)", "(table)"),
        ("let n : nat = min(7, 3) in n * max (n) 4 -- twelve", "int", "12"),
        ("let rec f : int -> int = \\n:int. if n then f (n - 1) + 2 else 0 in f 4", "int", "8"),
        (
            "let k = 3 in (fix f:int -> int. let k = k + 1 in \\n:int. if n then f 0 else k) 1",
            "int",
            "4",
        ),
        (
            "(fix f:int -> int. fix g:int -> int. \\n:int. if n < 3 then g (n + 1) else if n < 6 then f (n + 2) else n) 0",
            "int",
            "7",
        ),
        ("fix f:int -> int. f", "(-> int int)", "(table)"),
        ("(fix f:int -> int -> int. \\n:int. if n then f (n - 1) else \\m:int. m) 2 5", "int", "5"),
    ] {
        assert_proves(&prove(program, &[]), &format!("(well_typed (env) $program {ty})"));
        assert_eq!(proved(program, "sem"), element, "{program}");
    }
}

/// `wtfix` has no polymorphic recursion, but the semantics does.
#[test]
fn a_fix_of_a_thunk_has_a_meaning() {
    let program =
        "(fix f:forall a. int -> int. /\\a. \\n:int. if n then f [a] (n - 1) + 1 else 0) [int] 3";
    assert_eq!(proved(program, "sem"), "3");
    assert_eq!(proved("(fix f:int. /\\a. f) [int] [int] [int]", "sem"), "(table)");
    assert_eq!(proved("/\\a. 1 2", "sem"), "(thunk wrong)");
}

#[test]
fn type_errors_use_the_names_of_the_program() {
    for (program, words) in [
        ("/\\s. \\x:s. /\\t. \\y:t. if 1 then x else y", "expected  s\n     found  t"),
        ("/\\a. \\x:a. /\\a. (\\y:a. y) x", "expected  a\n     found  a#1"),
        ("/\\b. (/\\a b. \\x:a. \\y:b. x) [b] + 1", "found  forall b'. b -> b' -> b"),
        ("/\\u. \\x:(forall q. q -> u). /\\v. x + 1", "found  forall q. q -> u"),
        ("let n : int -> int = 1 in n", "declared here"),
        ("(/\\a. \\x:a. x) int 1", "a type is passed in square brackets"),
        ("\\x. x", "expected `:` and the type of the variable, found `.`"),
        ("/\\int. 1", "expected a type variable, found `int`"),
    ] {
        let run = attempt(program, &[]);
        assert!(run.code == 1 && run.stderr.contains(words), "{program}\n{}", run.stderr);
    }
}

#[test]
fn soundness_is_a_lemma_and_needs_a_type() {
    let certificate = prove("1 + 2", &["--judgment", "sem", "--sound"]);
    assert!(certificate.contains("(theorem sound (in_type 3 int) "), "{certificate}");
    assert_eq!(agreed_outcome(&certificate).verdict, "valid");
    let without_lemmas = run_with_stdin(&["--no-lemmas", "-"], certificate);
    assert!(without_lemmas.stderr.starts_with("error[E0317]"));
    assert!(attempt("1 2", &["--judgment", "sem", "--sound"]).stderr.starts_with("error[E0622]"));
    let untyped = run(&["prove", "-e", "1", "--sound"]);
    assert!(untyped.code == 2 && untyped.stderr.contains("system `afp` has no `--sound`"));
}

#[test]
fn limits_stop_the_prover() {
    for (program, flags, code) in [
        ("(fix f:int -> int. f) 0", ["--judgment=sem", "--fuel=99"], "E0605"),
        ("/\\a. (fix f:int -> a. \\n:int. f n) 0", ["--judgment=sem", "--fuel=99"], "E0605"),
        ("1 + 2", ["--judgment=wt", "--max-steps=2"], "E0606"),
        ("\\x:((((int)))). x", ["--judgment=wt", "--max-depth=4"], "E0504"),
        ("\\x:int. x", ["--judgment=wt", "--max-work=0"], "E0506"),
    ] {
        let run = attempt(program, &flags);
        assert!(run.code == 2 && run.stderr.starts_with(&format!("error[{code}]")), "{run:?}");
    }
}

#[test]
fn a_certificate_grows_linearly_with_the_depth_of_recursion() {
    let sum = "(fix f:int -> int. \\n:int. if n then n + f (n - 1) else 0)";
    let [small, large] =
        [500, 2000].map(|n| prove(&format!("{sum} {n}"), &["--judgment=sem"]).len());
    assert!(large < 5 * small, "{small} {large}");
}

#[test]
fn deep_programs_and_huge_types_prove() {
    let depth = 10_000;
    let nested = format!("(\\x:int. {}x) 1{}", "/\\a. ".repeat(depth), " [int]".repeat(3));
    let long_type = format!("/\\a. \\x:{}a. /\\b. x", "a -> ".repeat(depth));
    // Instantiating at `a -> a` doubles the type as a tree.
    let doubled =
        (0..200).fold("/\\a. \\x:a. x".to_owned(), |e, _| format!("/\\a. ({e}) [a -> a]"));
    let error = attempt(format!("({doubled}) + 1"), &[]).stderr;
    assert!(error.starts_with("error[E0621]") && error.contains("..."), "{error}");
    for program in [nested, long_type, doubled] {
        assert!(prove(&program, &["--sound"]).contains("(theorem sound "));
    }
}
