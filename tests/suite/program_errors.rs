//! What is not a program is refused with its real cause.

use fastrand::Rng;

use crate::program_sugar::prover;
use crate::support::run;

#[track_caller]
fn assert_causes(system: &str, table: &[(&str, &str)]) {
    for (program, cause) in table {
        run(&["prove", "--system", system, "-e", program]).fails(1, cause);
    }
}

#[test]
fn the_syntax_of_other_languages_is_named() {
    let function = r"a function is written `\x. e` or `fun x -> e`";
    assert_causes(
        "afp",
        &[
            (r"\n. match n with | 0 -> 1", "no pattern matching"),
            ("lambda x: x", function),
            ("x => x", function),
            ("(x, y) => x", function),
            ("fun x => x", function),
            (r"\x => x", function),
            ("# note\n1", "a comment is written `-- text`"),
            ("7 // 2", "division is `div`, and a comment"),
            ("\"a\"", "no strings"),
            ("1.5", "no fractions"),
            ("0x1f", "decimal digits alone"),
            ("[1, 2]", "no lists"),
            ("(1, 2)", "no tuples"),
            ("2 ^ 3", "no power operator"),
            ("1 or 0", "disjunction is `||`"),
            ("1 and 0", "conjunction as `&&`"),
            ("!1", "negation is `not`"),
            ("True", "`true` and `false`"),
            ("1 === 1", "equality is `=` or `==`"),
            ("if 1 then 2", "every `if` needs an `else`"),
            ("if 1: 2", "`if c then a else b`"),
            (r"\x. -x", "write `0 - e`"),
            ("(+ 1 2)", "stands between its operands"),
            ("main = print 1", "there is no output"),
            ("f 1 where f x = x", "there is no `where`"),
            ("(1; 2)", "`;` only ends a top-level definition"),
            ("(* a (* b *) 1", "this comment is never closed"),
            ("(*) 1 2", "`(*` begins a comment"),
            ("let f (x:int) = x in f", "types need `--system system-f`"),
        ],
    );
}

#[test]
fn a_faulty_definition_is_named() {
    assert_causes(
        "afp",
        &[
            ("let x = 1", "has definitions, but no expression to run"),
            ("f x = x", "or define `main`"),
            ("let x = 1 in", "expected an expression"),
            ("let x = 1\n  x + 1", "goes on until a line that is not indented"),
            ("let f x = x\nf\n2", "more follows the program's final expression"),
            ("1; 2", "definitions and then one expression"),
            ("main = f 1\nf x = x", "`f` is defined only later"),
            ("f 0 = 1\nf n = n\nf 1", "parameters are plain variables"),
            ("f n = n\nf 0 = 1\nf 1", "parameters are plain variables"),
            ("f(x) = x\nf(1)", "parameters are plain variables"),
            ("f :: Int -> Int\nf n = n", "no type signatures"),
            ("def f(x): return x", "a definition is written `let f x = e`"),
            ("fun f x = x\nf 1", "a definition is written `let f x = e`"),
            ("val x = 1\nx", "`val` is no keyword"),
            ("x = 1 in x", "this `in` belongs to no `let`"),
            ("let x = 1\nand y = 2\nx", "only joins the functions of a `let rec`"),
            ("let rec f x = x and x in f", "conjunction is `&&`"),
            ("let rec f x = g and g = 1 in f", "`and` joins only functions"),
            ("let rec f x = 1 and f y = 2 in f", "`f` is defined twice"),
            ("let rec f x = not x and not y = 1 in f", "`not` is used before"),
            ("let rec f x = h x and g x = 1 in f", "the variable `h` is not bound"),
            ("let rec f x = g x in let rec h x = 1 and g x = 1 in 1", "another `let rec`"),
            ("let and = 1 in let rec f x = g x and g x = x in f", "`and` is a variable"),
        ],
    );
}

#[test]
fn sugar_that_needs_types_says_so() {
    assert_causes(
        "system-f",
        &[
            ("fun x -> x", "as in `fun (x:int) -> e`"),
            (r"\x:int -> x", "as in `fun (x:int) -> e`"),
            ("f n = n\nf 1", "a parameter needs its type"),
            ("let rec f (n:int) = f n in f", "the type of the result"),
            ("let rec f (n:int) : int = g n and g (n:int) : int = n in 1", "no mutual recursion"),
            ("let rec f (n:int) : int = n and g (n:int) : int = n in 1", "no mutual recursion"),
            ("let f (n:int) : int -> int = n in 1", "the definition has the wrong type"),
            ("1 && not", "the condition has the wrong type"),
        ],
    );
}

#[test]
fn no_sequence_of_tokens_panics() {
    let tokens = "let|let|rec|and|in|fun|->|\\|.|=|=|f|x|x|main|not|true|1|(|)|(x:int)|:|int|if|then|\
                  else|&&|>|−|;|\n|\n|\n |(*|*)|max|,|[|]|/\\|fix";
    let (tokens, mut rng) = (Vec::from_iter(tokens.split('|')), Rng::with_seed(1));
    for round in 0..4000 {
        let start = ["", "f x = ", "let rec f x = ", "let rec f (x:int) : int = "][round / 2 % 4];
        let rest = Vec::from_iter((0..rng.u8(..9)).map(|_| *rng.choice(&tokens).unwrap()));
        let mut prover = prover(["afp", "system-f"][round % 2]);
        prover.fuel = 100;
        if let Err(error) = prover.run(format!("{start}{}", rest.join(" "))) {
            assert!(error.report().is_some_and(|report| report.errors().len() == 1));
        }
    }
}
