//! The sugar changes no program that is one expression in the core syntax, whatever its variables
//! are called and wherever its lines break.

use certcheck::{Prover, Request};
use fastrand::Rng;

/// The term of a program that has a value, in the core syntax.
#[track_caller]
pub fn term_of(program: &str) -> String {
    let proved = Prover::default().prove(program, &Request::default());
    let certificate = proved.unwrap_or_else(|error| panic!("{error}: {program}"));
    certificate.claims().next().unwrap().judgment().args()[1].to_program(usize::MAX).unwrap()
}

const NAMES: [&str; 8] = ["fun", "and", "true", "false", "not", "main", "where", "x"];
const Z: &str = r"(\f. (\x. f (\v. x x v)) (\x. f (\v. x x v)))";

/// A program, and the same without `let`, with every bracket and with `v_` before each name.
type Texts = (String, String);

fn atom(rng: &mut Rng, scope: &[&'static str], depth: u32) -> Texts {
    if depth > 0 && rng.u8(..4) == 0 {
        let (text, plain) = expression(rng, scope, depth - 1);
        return (format!("( {text} )"), plain);
    }
    let name = rng.choice(scope).filter(|_| rng.u8(..6) > 0);
    name.map_or(("1".to_owned(), "1".to_owned()), |name| ((*name).to_owned(), format!("v_{name}")))
}

fn call(rng: &mut Rng, scope: &[&'static str], depth: u32) -> Texts {
    (0..rng.u8(..3)).fold(atom(rng, scope, depth), |(text, plain), _| {
        let argument = atom(rng, scope, depth);
        (format!("{text} {}", argument.0), format!("({plain} {})", argument.1))
    })
}

fn expression(rng: &mut Rng, scope: &[&'static str], depth: u32) -> Texts {
    match if depth == 0 { rng.u8(..2) } else { rng.u8(..6) } {
        0 => call(rng, scope, depth),
        1 => {
            let operator = rng.choice(["=", "=", "-", "*", "<=", "max"]).unwrap();
            let [a, b] = [(); 2].map(|()| call(rng, scope, depth));
            (format!("{} {operator} {}", a.0, b.0), format!("({} {operator} {})", a.1, b.1))
        }
        2 => {
            let [c, a, b] = [(); 3].map(|()| expression(rng, scope, depth - 1));
            (
                format!("if {} then {} else {}", c.0, a.0, b.0),
                format!("(if {} then {} else {})", c.1, a.1, b.1),
            )
        }
        3 => function(rng, scope, depth),
        _ => definition(rng, scope, depth, expression),
    }
}

fn function(rng: &mut Rng, scope: &[&'static str], depth: u32) -> Texts {
    let x = rng.choice(NAMES).unwrap();
    let (text, plain) = expression(rng, &[scope, &[x]].concat(), depth.saturating_sub(1));
    (format!("\\ {x} . {text}"), format!("(\\v_{x}. {plain})"))
}

type Generator = fn(&mut Rng, &[&'static str], u32) -> Texts;

fn definition(rng: &mut Rng, scope: &[&'static str], depth: u32, rest: Generator) -> Texts {
    let ([f, x], is_recursive) = ([(); 2].map(|()| rng.choice(NAMES).unwrap()), rng.bool());
    let inner = [scope, &[x], &[f][..usize::from(is_recursive)]].concat();
    let body = expression(rng, &inner, depth - 1);
    let rest = rest(rng, &[scope, &[f]].concat(), depth - 1);
    let (rec, bound) = match format!("(\\v_{x}. {})", body.1) {
        function if is_recursive => ("rec", format!("({Z} (\\v_{f}. {function}))")),
        function => ("", function),
    };
    (
        format!("let {rec} {f} {x} = {} in {}", body.0, rest.0),
        format!("((\\v_{f}. {}) {bound})", rest.1),
    )
}

/// It defines functions and gives one, so it always has a value.
fn program(rng: &mut Rng, scope: &[&'static str], depth: u32) -> Texts {
    if depth > 1 { definition(rng, scope, depth, program) } else { function(rng, scope, 3) }
}

#[test]
fn random_programs_keep_their_terms() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (text, plain) = program(&mut rng, &[], 4);
        let gaps = [" ", "\n", "\n", "\n  ", "\r\n", " -- (* let\n"];
        let words = text.split_whitespace().flat_map(|word| [word, rng.choice(gaps).unwrap()]);
        let text = String::from_iter(words);
        assert_eq!(term_of(&text), term_of(&plain).replace("v_", ""), "{text}");
    }
}

#[test]
fn tricky_programs_keep_their_values() {
    for (program, value) in [
        ("let f x = x + 1 in let x = f\n1 in x", "2"),
        ("let f x = x in\nlet x = 3 in\nf x = 3", "1"),
        ("let main = 1 in\nmain = 2", "0"),
        ("let x = 5\n-3 in x", "2"),
        ("let f g = g in let x = f\nlet y = 2 in y in x", "2"),
        ("let true = 5 in let false = 6 in true * false", "30"),
        ("let not x = x + 1 in not 1", "2"),
        ("let fun x = x in let x = 4 in fun x", "4"),
        ("let and x = x in let g = 1 in let rec f x = and g = 1 in f 0", "1"),
        ("let g = 1 in let rec f and = and g = 2 in f (\\x. x + 1)", "1"),
        ("let rec and x = if x then and 0 else 7 in and 1", "7"),
        ("1 --> 2 (* \n+ 1", "2"),
        ("1 <--\n2", "1"),
    ] {
        assert_eq!(Prover::default().run(program).unwrap(), value, "{program}");
    }
}
