use fastrand::Rng;

use crate::builtin::AFP;
use crate::kernel::{Certificate, Judgment, Step, StepId, Theorem};
use crate::random_terms::Generator;
use crate::term::{Domain, Shape, Term, Terms};
use crate::*;

pub fn random_document(seed: u64) -> Document {
    let mut terms = Terms::new(Domain::Int, u64::MAX);
    let gcd = terms.declare(b"gcd").unwrap();
    let point = [12, -18, 6].map(|n| terms.int(n));
    terms.define(gcd, point);
    let (rng, long) = (Rng::with_seed(seed), "long".repeat(30));
    let variables = &["x", "top", "é", "a\\b", "-", &long];
    let mut generator = Generator { rng, system: &AFP, terms, variables, made: Vec::new() };
    let mut document = Document::new(Certificate::new(&AFP, Terms::default()));
    for at in 0..8 {
        let judgment = generator.judgment(5);
        let rng = &mut generator.rng;
        let id =
            document.certificate.steps.add_node(Step { judgment, rule: rng.choice(AFP.rules) });
        document.certificate.set_premises(
            id,
            &Vec::from_iter((0..at.min(3)).map(|_| StepId::new(rng.usize(..at)))),
        );
        document.step_names.intern(format!("0{at}").as_bytes());
    }
    let step = StepId::new(3);
    document
        .certificate
        .theorems
        .push(Theorem { judgment: document.certificate.steps[step].judgment, step });
    document.theorem_names.intern("thé".as_bytes());
    // The writer would pick this name itself.
    document.def_names.intern(b"$e1");
    document.defs.push(*generator.made.last().unwrap());
    document.origin = Some("a \"quoted\" C:\\path\\".to_owned());
    document.certificate.terms = generator.terms;
    document
}

/// A term as a tree, with the elements of sets in the order of their text.
fn tree(terms: &Terms, term: Term) -> String {
    let Some(node) = terms.node(term) else {
        return format!("{:?}{:?}", terms.name(term), terms.value(term));
    };
    let children =
        terms.set_of(term).map_or(node.args.to_vec(), |set| terms.elements(set).collect());
    let mut children: Vec<String> = children.into_iter().map(|child| tree(terms, child)).collect();
    if node.form.shape == Shape::Set {
        children.sort();
    }
    format!("({:?} {:?} {})", node.form, node.form.sort, children.join(" "))
}

pub fn contents(document: &Document) -> Vec<String> {
    let Certificate { terms, steps, theorems, system } = &document.certificate;
    let judgment = |judgment: &Judgment| {
        format!("{:?} {:?}", judgment.form, judgment.args.map(|arg| tree(terms, arg)))
    };
    let mut lines = vec![format!("{} {:?} {:?}", system.name, terms.domain, document.origin)];
    for (operator, graph) in document.operator_graphs() {
        lines.extend(
            graph.iter().map(|point| {
                format!("{} {:?}", tree(terms, operator), point.map(|n| tree(terms, n)))
            }),
        );
    }
    for id in steps.node_indices() {
        let premises: Vec<&str> =
            document.certificate.premises(id).map(|premise| document.step_name(premise)).collect();
        let rule = steps[id].rule.map(|rule| rule.name);
        lines.push(format!(
            "{} {} {rule:?} {premises:?}",
            document.step_name(id),
            judgment(&steps[id].judgment)
        ));
    }
    for (theorem, name) in theorems.iter().zip(document.theorem_names.iter()) {
        lines.push(format!(
            "{name} {} {}",
            judgment(&theorem.judgment),
            document.step_name(theorem.step)
        ));
    }
    lines
}

#[test]
fn writing_then_reading_is_the_identity() {
    for seed in 0..150 {
        let document = random_document(seed);
        let text = write(&document);
        let read_back =
            read(text.as_bytes(), &Limits::default(), crate::Contents::Certificate, &[])
                .unwrap_or_else(|error| panic!("{error:?} in {text}"));
        assert_eq!(contents(&read_back), contents(&document), "{text}");
        assert!(sexp::parse(&text).is_ok(), "{text}");
    }
}

/// The `def`s from `$t1` on, each a table with one more entry than the last.
pub fn growing_tables(count: usize) -> String {
    (1..count).map(|n| format!("(def $t{n} val (union $t{} (table ({n} 0))))", n - 1)).collect()
}

#[test]
fn a_growing_table_is_written_in_linear_space() {
    let written = |count: usize| {
        let defs = growing_tables(count);
        let steps: String =
            (0..count).map(|n| format!("(step s{n} (val_le $t{n} $t{n}) vfun_le)")).collect();
        let text = format!(
            "(certificate (version 1) (system afp) (def $t0 val (table)) {defs} {steps} (theorem t (val_le 0 0) s0))"
        );
        write(
            &read(text.as_bytes(), &Limits::default(), crate::Contents::Certificate, &[]).unwrap(),
        )
        .len()
    };
    assert!(written(2000) < 12 * written(200));
}

#[test]
fn identifiers_agree_with_a_hash_map() {
    for seed in 0..30 {
        let (mut rng, mut identifiers, mut model) =
            (Rng::with_seed(seed), Identifiers::default(), std::collections::HashMap::new());
        let prefixes: Vec<&str> =
            "|s|s0|0|$T|é|a1b|abcdefg|abcdefgh|b|c|d|e|f|g|h|i|j".split('|').collect();
        for _ in 0..3000 {
            let range = rng.choice([3, 2000, 2000, u64::MAX]).unwrap();
            let name = format!(
                "{}{}",
                prefixes[rng.usize(..=usize::try_from(seed).unwrap() % prefixes.len())],
                rng.u64(..range)
            );
            assert_eq!(identifiers.find(name.as_bytes()), model.get(&name).copied());
            let next = model.len();
            let at = *model.entry(name.clone()).or_insert(next);
            assert_eq!(
                (identifiers.intern(name.as_bytes()), identifiers.get(at)),
                ((at, at == next), name.as_str())
            );
        }
    }
}

#[test]
fn an_atom_ends_at_the_same_byte_wherever_it_falls_in_a_word() {
    for (byte, length) in (0..=255_u8).flat_map(|byte| (1..40).map(move |length| (byte, length))) {
        let text = [&b"a".repeat(length)[..], &[byte], b"b", &[b' '; 20]].concat();
        let expected = match byte {
            b'(' | b')' | b';' | b'"' | b' ' | b'\t'..=b'\r' => (Token::Atom, 0..length),
            b'!'..=b'~' => (Token::Atom, 0..length + 2),
            _ => (Token::Bad, length..length + 1),
        };
        let mut lexer = Lexer::new(&text, 0);
        assert_eq!((lexer.next(), lexer.span()), expected, "{byte:#x}");
    }
}

#[test]
fn a_number_too_long_for_a_word_is_part_of_the_name() {
    let names = ["s1", "s18446744073709551617", "s4294967297"];
    let mut identifiers = Identifiers::default();
    assert_eq!(names.map(|name| identifiers.intern(name.as_bytes())), [0, 1, 2].map(|n| (n, true)));
}

#[test]
fn a_stem_and_a_number_spell_the_name_they_came_from() {
    let split = ["s17", "s017", "s1a", "s", "too_long1"].map(crate::write::numbered);
    assert_eq!(split, [Some(("s", 17)), None, None, None, None]);
}

#[test]
fn variables_that_start_alike_stay_different() {
    let goal = b"(reduce variable1 variable2)";
    let judgment = super::goal(goal).unwrap();
    assert_ne!(judgment.args[0], judgment.args[1]);
}

#[test]
fn only_a_goal_has_questions() {
    assert_eq!(super::goal(b"(subtype 1 ?)").unwrap().args[1], Term::ZERO);
    let file = b"(statements (version 1) (system afp) (theorem t (subtype 1 ?)))";
    let error =
        crate::read(file, &Limits::default(), crate::Contents::Statements, &[]).err().unwrap();
    assert_eq!(error.fault.to_string(), "expected a term of sort `ty`, found `?`");
}

#[test]
fn an_item_ends_at_its_bracket_or_with_the_file() {
    let texts = ["(a (b) ; c\n) d", "(a (b", ") a", ""];
    assert_eq!(texts.map(|text| item_span(text.as_bytes(), 0)), [0..12, 0..5, 0..0, 0..0]);
}

#[test]
fn a_backslash_hides_no_forbidden_character() {
    let mut lexer = Lexer::new(b"\"\\\x01\"", 0);
    assert_eq!((lexer.next(), lexer.span()), (Token::Bad, 2..3));
}
