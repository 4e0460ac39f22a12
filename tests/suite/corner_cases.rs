//! Corners of the text and grammar sections, on which both checkers must give a stated verdict.

use crate::agreement::agreed_outcome;

const HEADER: &str = "(version 1) (system afp)";

fn assert_verdict(verdict: &str, header: &str, items: &str) {
    let proof = "(step one (wt (env) 1 1) wt_nat) (theorem main (wt (env) 1 1) one)";
    let text = format!("(certificate {header}\n  {items}\n  {proof})");
    assert_eq!(agreed_outcome(&text).verdict, verdict, "{text}");
}

fn assert_items(verdict: &str, examples: &[&str]) {
    for items in examples {
        assert_verdict(verdict, HEADER, items);
    }
}

#[test]
fn numbers_are_compared_as_numbers_and_ids_as_text() {
    assert_items(
        "valid",
        &[
            "(step a (wt (env) 007 7) wt_nat)",
            "(step a (wt (env) -0 0) wt_nat)",
            "(step a (wt (env) 0000000000000000000000000000007 7) wt_nat)",
            "(step 7 (wt (env) 1 1) wt_nat) (step 007 (wt (env) 2 2) wt_nat)",
            "(step 1.5 (wt (env) 1 1) wt_nat) (theorem -3 (wt (env) 1 1) 1.5)",
        ],
    );
    assert_items("malformed", &["(step 7 (wt (env) 1 1) wt_nat) (theorem t (wt (env) 1 1) 007)"]);
}

#[test]
fn a_variable_does_not_begin_like_a_number() {
    for variable in ["-", "+", ".", "-x", "x1", "e3", "nan", "inf", "a$", "a\\b", "٣"] {
        assert_verdict("valid", HEADER, &format!("(def $e exp (lam {variable} {variable}))"));
    }
    for atom in ["1.5", "1e3", "+5", ".5", "-.5", "1x", "-1x", "1_000", "$", "a\"b\"", "\"x\""] {
        assert_verdict("malformed", HEADER, &format!("(def $e exp {atom})"));
        assert_verdict("malformed", HEADER, &format!("(def $e exp (lam {atom} 1))"));
    }
}

#[test]
fn comments_and_white_space_separate_atoms() {
    assert_items(
        "valid",
        &[
            "(def $e;comment\nexp;comment\r\n(+ 1;comment\r2))",
            "(def\u{a0}$e\u{2003}exp\u{85}(+\u{b}1\u{c}2))",
            "; \u{0} \u{202e} \" ) (",
            "; neither \u{2028} nor \u{85} ends a comment",
        ],
    );
    assert_items(
        "malformed",
        &["(def $e exp a\u{0})", "(def $e exp a\u{7f})", "(def $e exp a\u{202e})"],
    );
}

#[test]
fn header_fields_come_once_and_in_order() {
    for fields in ["(numbers nat)", "(origin \"\")", r#"(numbers int) (origin "a \" \\ ; )")"#] {
        assert_verdict("valid", &format!("{HEADER} {fields}"), "");
    }
    for header in [
        "(system afp) (version 1)",
        "(version 1)",
        "(version 0) (system afp)",
        "(version 1) (system AFP)",
        "(version 1) (system afp) (system afp)",
        "(version 1) (system afp) (numbers real)",
        "(version 1) (system afp) (numbers int) (numbers int)",
        "(version 1) (system afp) (origin \"x\") (numbers int)",
        "(version 1) (system afp) (origin x)",
        "(version 1) (system afp) (origin \"\u{202e}\")",
    ] {
        assert_verdict("malformed", header, "");
    }
    assert_verdict("unchecked", "(version 2) (system later)", "(lemma 1.5)");
    assert_verdict("unchecked", "(version 99999999999999999999999) (system afp)", "");
}

#[test]
fn operators_are_functions_with_names_of_their_own() {
    assert_items(
        "valid",
        &[
            "(operator f)",
            "(operator f (1 2 3) (1 2 3) (01 2 3))",
            "(operator wt) (def $e exp (wt 1 2))",
        ],
    );
    assert_items(
        "malformed",
        &[
            "(operator f (1 2 3) (01 2 4))",
            "(operator f (1 2 -3))",
            "(operator f (1 2))",
            "(operator f) (operator f)",
            "(operator $f)",
            "(def $e exp (f 1 2)) (operator f)",
            "(def $n exp 1) (operator f ($n 1 1))",
        ],
    );
    let forms = "lam app if -> and top table union closure env bind + - * div mod min max = < <=";
    for form in forms.split(' ') {
        assert_verdict("malformed", HEADER, &format!("(operator {form})"));
    }
}

#[test]
fn defs_keep_their_sort_and_come_before_their_use() {
    assert_items("valid", &["(def $a ty top) (def $b ty $a) (def $c ty (and $b $a))"]);
    assert_items(
        "malformed",
        &[
            "(def $ exp 1)",
            "(def a exp 1)",
            "(def $a exp $a)",
            "(def $a exp $b) (def $b exp 1)",
            "(def $a exp 1) (def $a ty 1)",
            "(def $a exp 1) (def $b ty $a)",
            "(def $a env (env)) (def $b tyenv $a)",
            "(def $x exp x) (def $f exp (lam $x 1))",
            "(def $n ty 1) (def $a ty (and $n top))",
            "(def $n ty 1) (step a (fsubtype top $n) sorry)",
            "(def $n val 1) (def $t val (union (table) $n))",
            "(def $t val (union (table)))",
        ],
    );
}

#[test]
fn other_systems_have_every_sort_but_not_every_judgment() {
    for system in ["intersect", "coppo"] {
        let header = format!("(version 1) (system {system})");
        assert_verdict("valid", &header, "(def $r env (env (x (table)))) (def $a ty (and 1 2))");
        for judgment in [
            "(fsubtype top top)",
            "(val_le 1 1)",
            "(rel_sem (env) 1 1)",
            "(rev_subst_sem (env) y 1 y 1 1)",
            "(complete_sem 1 1 1)",
        ] {
            assert_verdict("malformed", &header, &format!("(step a {judgment} sorry)"));
        }
    }
}

#[test]
fn the_worst_finding_decides_the_verdict() {
    let (sorry, wrong) = ("(step a (wt (env) 1 2) sorry)", "(step b (wt (env) 1 2) wt_nat)");
    assert_verdict("incomplete", HEADER, sorry);
    assert_verdict("invalid", HEADER, &format!("{sorry} {wrong}"));
    assert_verdict("malformed", HEADER, &format!("{wrong} (step c (wt (env) 1 1) sorry c)"));
    assert_verdict("malformed", HEADER, &format!("{wrong} (theorem main (wt (env) 1 1) one)"));
    assert_verdict(
        "valid",
        HEADER,
        "(operator main) (def $main exp 1) (step main (wt (env) 1 1) wt_nat)",
    );
}
