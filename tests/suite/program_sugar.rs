//! Programs as people type them.

use certcheck::{Numbers, Prover, Request, System};

use crate::old_programs::term_of;
use crate::support::{Folder, run};

pub fn prover(system: &str) -> Prover {
    let mut prover = Prover::default();
    (prover.system, prover.numbers) = (System::named(system).unwrap(), Numbers::Int);
    prover
}

#[track_caller]
fn assert_values(system: &str, table: &[(&str, &str)]) {
    for (program, value) in table {
        let found = prover(system).run(program).map_err(|error| error.to_string());
        assert_eq!(found.as_deref(), Ok(*value), "{program}");
        prover(system).prove(program, &Request::default()).unwrap();
    }
}

#[test]
fn the_programs_that_were_refused_are_proved() {
    for (name, value) in [("top_level", 3), ("mutual", 1), ("haskell", 120)] {
        let file = format!("tests/faults/{name}.lam");
        assert_eq!(run(&["run", &file]).stdout, format!("{value}\n"));
        run(&["prove", &file]).succeeds();
    }
}

#[test]
fn sugar_stands_for_what_the_manual_says() {
    for (sugar, core) in [
        ("fun x y -> x", r"\x y. x"),
        (r"\x -> λy → fun z → x", r"\x y z. x"),
        ("1 == 2 ≤ 3 − 4 × 5", "1 = 2 <= 3 - 4 * 5"),
        ("1 != 2", "(1 = 2) = 0"),
        ("1 > 2", "(1 <= 2) = 0"),
        ("1 >= 2", "(1 < 2) = 0"),
        ("true + false", "1 + 0"),
        ("not", r"\b. if b then 0 else 1"),
        ("2 && 3", "if 2 then (if 3 then 1 else 0) else 0"),
        ("2 || 3", "if 2 then 1 else if 3 then 1 else 0"),
        ("let x = 1\nlet y = 2\nx + y", "let x = 1 in let y = 2 in x + y"),
        ("f x = x\nmain = f 1", "let f x = x in let main = f 1 in main"),
        ("f x = f x\nf", "let rec f x = f x in f"),
        ("(* a (* b *) -- *) 1 {- {- *) -} -} + /* /* */ */ 2", "1 + 2"),
    ] {
        assert_eq!(term_of(sugar), term_of(core), "{sugar}");
    }
}

#[test]
fn operators_agree_with_rust() {
    type Meaning = fn(i32, i32) -> bool;
    let operators: [(&[&str], Meaning); 7] = [
        (&["=="], |a, b| a == b),
        (&["!=", "<>", "/=", "≠"], |a, b| a != b),
        (&[">"], |a, b| a > b),
        (&[">=", "≥"], |a, b| a >= b),
        (&["≤"], |a, b| a <= b),
        (&["&&"], |a, b| a != 0 && b != 0),
        (&["||"], |a, b| a != 0 || b != 0),
    ];
    for (spellings, meaning) in operators {
        for (a, b) in [(-2, 0), (0, 0), (0, 3), (3, 3), (3, -2), (3, 0)] {
            for (operator, system) in
                spellings.iter().flat_map(|it| [(it, "afp"), (it, "system-f")])
            {
                let found = prover(system).run(format!("{a} {operator} {b}")).unwrap();
                assert_eq!(found, u8::from(meaning(a, b)).to_string(), "{a} {operator} {b}");
            }
        }
    }
    assert_values(
        "afp",
        &[
            ("0 && 1 2", "0"),
            ("5 || 1 2", "1"),
            ("1 || 0 && 0", "1"),
            ("1 + 1 > 1 && 0 max 2", "1"),
            ("not 7 + not 0", "1"),
            ("−2 × −3", "6"),
        ],
    );
}

#[test]
fn a_comparison_runs_its_left_side_first() {
    for operator in [">", ">=", "!="] {
        let program = format!(r"1 2 {operator} (\x. x x) (\x. x x)");
        run(&["prove", "-e", &program]).fails(1, "stuck at `1 2`");
        let program = format!(r"3 {operator} \x. x");
        run(&["prove", "-e", &program]).fails(1, "the right operand is λx. x");
    }
}

#[test]
fn a_line_that_is_not_indented_ends_a_definition() {
    assert_values(
        "afp",
        &[
            ("let a = 1\nlet b = 2\nmax a b", "2"),
            ("let a = 1\n-3 + a", "-2"),
            ("let a = 1\n- 3\n+ 4\na", "2"),
            ("let f x = x\nlet a = f\n  2\n(a)", "2"),
            ("let f x = x\nlet a = (f\n2)\na", "2"),
            ("let f x =\nlet y = x in\nif y\nthen 4\nelse 5\nf 0", "5"),
            ("  let a = 1\r\n  let b = 2 in\r\n  (* c *) a + b", "3"),
            ("let a = 1;; let b = 2; a + b;;", "3"),
            ("let main = 4\nlet other = 5", "4"),
            ("x = 1\nx = x + 1\nx", "2"),
            ("f = \\n. if n then f 0 else 9\nf 1", "9"),
            ("f x = x\ny = 2\nf y = 2", "1"),
            ("not true = false", "1"),
            ("true = \\x y. x\nfalse = \\x y. y\nand p q = p q p\nand true false 1 2", "2"),
        ],
    );
}

#[test]
fn functions_call_each_other() {
    assert_values(
        "afp",
        &[
            ("let rec a n = b n\nand b n = c n\nand c n = if n then a 0 else 7\nb 1", "7"),
            ("let g = 5 in let rec f x = g x and g x = x + 1 in f 1", "2"),
            ("let rec f x = (let rec p y = g y and q y = p y in q x) and g x = x in f 3", "3"),
            (
                "let group = 1 in let index = 2 in let rec f x = v x and v x = group + index in f 0",
                "3",
            ),
            ("let rec not x = 5 and f x = not x in f 0", "5"),
            ("let rec f x = if x then g 0 else 4 and g = fun y -> f y in f 1 + g 1", "8"),
        ],
    );
}

fn ring(count: usize) -> String {
    let link = |n: usize| format!("f{n} x = if x then f{} (x - 1) else {n}", (n + 1) % count);
    format!("let rec {} in f0 ", Vec::from_iter((0..count).map(link)).join("\nand "))
}

#[test]
fn many_functions_make_a_term_of_linear_size() {
    assert_eq!(Prover::default().run(ring(2000) + "4321").unwrap(), "321");
    let size = |count| {
        Prover::default().prove(ring(count) + "1", &Request::default()).unwrap().bytes().len()
    };
    assert!(size(200) < 5 * size(50));
}

#[test]
fn system_f_has_the_sugar_too() {
    assert_values(
        "system-f",
        &[
            ("(fun (x:int) (y:int) -> x > y && not y) 1 false", "1"),
            ("fun (x:int) -> x", r"\x. x"),
            (r"(\(f:int -> int) (x:int). f x) not 0 (* c *)", "1"),
            ("fact (n:int) : int = if n == 0 then 1 else n * fact (n - 1)\nmain = fact 5", "120"),
            ("let rec f (n:int) : int = if n then f 0 else 3\nlet g (n:int) = f n\ng 1", "3"),
            ("id : forall a. a -> a = /\\a. fun (x:a) -> x\nid [int] 4", "4"),
            (r"let fun = \x:int. x in let true = 7 in fun (true)", "7"),
        ],
    );
}

#[test]
fn a_goal_may_use_every_kind_of_definition() {
    let folder = Folder::new();
    let definitions = "let k = 1 in\nlet k = k + 1\nlet rec even n = n = 0 || odd (n - 1)\n\
                       and odd n = n > 0 && even (n - 1)\ndouble n = k * n\nfalse = 9";
    folder.write("a.lam", definitions);
    folder.run(&["prove", "a.lam", "--goal", "⊢ even (double 3) + false : 10"]).succeeds();
}

#[test]
fn the_limit_on_nesting_counts_the_sugar() {
    let equations = "f x = if x then 1 else 2 + 3\n".repeat(20) + "f 1";
    let group = (0..20).map(|n| format!("f{n} x = if x then 1 else 2 + 3"));
    let group = format!("let rec {} in 1", Vec::from_iter(group).join(" and "));
    for (system, program, depth) in [
        ("afp", "fun x -> \\y -> fun z -> 1", 4),
        ("afp", "1 || 2 && 3 > 4 − 5 × 6", 6),
        ("afp", "let a = 1 + 2\nlet b = \\x. x\nlet c = 3\n(a)", 3),
        ("afp", &equations, 4),
        ("afp", &group, 4),
        ("system-f", "let f = fun (x:int) (y:int) -> x in fun (z:int) -> z", 4),
    ] {
        let mut prover = prover(system);
        prover.options.limits.max_depth = depth;
        assert!(prover.run(program).is_ok(), "{program}");
        prover.options.limits.max_depth = depth - 1;
        assert!(
            prover.run(program).unwrap_err().to_string().contains("nested deeper"),
            "{program}"
        );
    }
}

#[test]
fn deep_sugar_is_refused_before_it_is_parsed() {
    for (system, level) in [
        ("afp", "fun x -> "),
        ("afp", "\\x -> "),
        ("afp", "1 && ("),
        ("afp", "let rec f x = 1 and g x = "),
        ("system-f", "fun (x:int) -> "),
    ] {
        let mut prover = prover(system);
        prover.options.limits.max_depth = 100;
        // The parser would stop at the unbound variable.
        let error = prover.run(format!("unbound ({}1", level.repeat(100))).unwrap_err();
        assert!(error.to_string().contains("nested deeper"), "{level}: {error}");
    }
}

#[test]
fn long_and_deep_sugar_does_not_overflow_the_stack() {
    let count = 10_000;
    for program in [
        "x = 1\n".repeat(count) + "x",
        format!("{}{} 1", "(*".repeat(count), "*)".repeat(count)),
        format!(r"(\f. 1) ({} 1)", "fun x -> ".repeat(count)),
        "1 && ".repeat(count) + "1",
        format!(
            "{}1{}",
            "let rec f x = 1 and g x = ".repeat(count / 5),
            " in f 0".repeat(count / 5)
        ),
    ] {
        assert_eq!(Prover::default().run(program).unwrap(), "1");
    }
}
