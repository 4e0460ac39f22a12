use serde::Serialize;

use super::text::{contents, growing_tables, random_document};
use crate::kernel::{Judgment, Lemmas, Verdict};
use crate::read::binary::input::Input;
use crate::read::binary::read;
use crate::read::binary::wire::{self, CONFIG, Counts, Header, MAGIC, Name, Number, Record};
use crate::{self as format, Contents, Fault, Limits, pad_binary as pad, write_binary as write};

fn bytes(value: impl Serialize) -> Vec<u8> {
    bincode::serde::encode_to_vec(value, CONFIG).unwrap()
}

/// A file to damage. As it stands, it proves `(reduce (+ 1 1) 2)`.
struct File {
    version: u32,
    contents: Contents,
    header: Header<'static>,
    forms: Vec<(&'static str, &'static str)>,
    inferences: Vec<(u32, &'static str)>,
    def_sorts: Vec<&'static str>,
    stems: Vec<String>,
    counts: Counts,
    /// After these the pool is `+`, `1`, `2`, `(+ 1 1)`.
    records: Vec<u8>,
    theorem: Vec<u8>,
    end: Vec<u8>,
}

const PRIM: u32 = 0;
const REDUCE: u32 = 1;
const TABLE: u32 = 2;
const AND: u32 = 3;
const LAM: u32 = 4;
const S: Name = Name::Next { stem: 0 };

fn small(n: i64) -> Record<'static> {
    Record::Number(Number::Small(n))
}

fn step(name: Name, premises: u32) -> Record {
    Record::Step { name, inference: 0, premises }
}

fn theorem(name: &str, form: u32, step: Option<u32>) -> Vec<u8> {
    bytes((Record::Theorem { name, form, step }, [0_u32, 1]))
}

impl File {
    fn new() -> File {
        let atoms = (Record::BuiltIn("+"), small(1), small(2));
        File {
            version: 1,
            contents: Contents::Certificate,
            header: Header { system: "afp", numbers: "nat", origin: None },
            forms: vec![
                ("exp", "OP"),
                ("judgment", "reduce"),
                ("val", "table"),
                ("ty", "and"),
                ("exp", "lam"),
            ],
            inferences: vec![(REDUCE, "delta")],
            def_sorts: vec!["ty", "exp"],
            stems: vec!["s".to_owned(), "$".to_owned()],
            counts: Counts { steps: 1, premises: 0 },
            records: bytes((
                atoms,
                Record::Term { form: PRIM },
                [2, 1, 1_u32],
                step(S, 0),
                [0, 1_u32],
            )),
            theorem: theorem("t", REDUCE, Some(0)),
            end: bytes(Record::End { padding: &[] }),
        }
    }

    fn then(&mut self, records: impl Serialize) {
        self.records.extend(bytes(records));
    }

    fn bytes(&self) -> Vec<u8> {
        let tables = (&self.forms, &self.inferences, &self.def_sorts, &self.stems);
        let head = bytes((MAGIC, self.version, self.contents, &self.header, tables, self.counts));
        [&head[..], &self.records, &self.theorem, &self.end].concat()
    }
}

fn fault(limits: &Limits, damage: impl FnOnce(&mut File)) -> Option<Fault> {
    let mut file = File::new();
    damage(&mut file);
    read(&file.bytes(), limits, file.contents, &[], None).err().map(|error| error.fault)
}

#[track_caller]
fn refused(why: &str, damage: impl FnOnce(&mut File)) {
    match fault(&Limits::default(), damage) {
        Some(Fault::Binary { reason, .. }) => assert!(reason.contains(why), "{reason}"),
        other => panic!("{other:?}, not: {why}"),
    }
}

#[test]
fn the_file_to_damage_is_valid() {
    let document =
        read(&File::new().bytes(), &Limits::default(), Contents::Certificate, &[], None).unwrap();
    let mut certificate = document.certificate;
    assert_eq!(certificate.check(Lemmas::Forbidden).unwrap().verdict(), Verdict::Valid);
    let terms = &mut certificate.terms;
    let (plus, one, two) = (terms.operator(b"+").unwrap(), terms.int(1), terms.int(2));
    let sum = terms.make(&crate::builtin::afp::PRIM, &[plus, one, one]);
    let reduce = &crate::builtin::afp::REDUCE;
    assert_eq!(certificate.theorems[0].judgment, Judgment::new(reduce, &[sum, two]));
}

#[test]
fn a_damaged_header_is_refused() {
    refused("no version 0", |f| f.version = 0);
    refused("unknown system `AFP`", |f| f.header.system = "AFP");
    refused("unknown number domain `real`", |f| f.header.numbers = "real");
    refused("origin has a forbidden character", |f| f.header.origin = Some("\u{1b}[2J"));
    refused("`ty lam` is not a form", |f| f.forms.push(("ty", "lam")));
    refused("repeats an entry", |f| f.forms.push(("exp", "lam")));
    refused("`sub_nat` is not a rule of system `afp`", |f| f.inferences.push((REDUCE, "sub_nat")));
    refused("has no form 5", |f| f.inferences.push((5, "delta")));
    refused("where a judgment belongs", |f| f.inferences.push((LAM, "delta")));
    refused("`entry` is not a sort for a `def`", |f| f.def_sorts.push("entry"));
    for stem in ["a b", "s1", "abcdefgh", "\u{202e}"] {
        refused("is not a stem", |f| f.stems.push(stem.to_owned()));
    }
    refused("too many stems", |f| f.stems.extend(('一'..).take(249).map(String::from)));
    refused("cut short of the steps it counts", |f| f.counts.steps = u32::MAX);
    refused("cut short of the steps it counts", |f| f.counts.premises = u32::MAX);
    refused("miscounts", |f| f.counts.steps = 2);
    refused("miscounts", |f| f.counts.premises = 1);
}

#[test]
fn damaged_bytes_are_refused() {
    refused("a tag has no meaning", |f| f.then(11_u32));
    refused("too wide", |f| f.then((5_u32, u64::MAX)));
    refused("not UTF-8", |f| f.then((2_u32, &[0xff_u8][..])));
    refused("cut short", |f| f.then((2_u32, u64::MAX)));
    refused("cut short", |f| f.end.clear());
    refused("bytes after the last record", |f| f.end.push(0));
    refused("not all zeros", |f| f.end = bytes(Record::End { padding: &[0, 1] }));
    let text = read(b"(certificate", &Limits::default(), Contents::Certificate, &[], None);
    assert!(text.err().unwrap().fault.to_string().contains("magic number is missing"));
}

#[test]
fn a_type_index_is_never_negative() {
    let forall_of = |number| {
        move |f: &mut File| {
            f.header = Header { system: "system-f", numbers: "int", origin: None };
            f.forms = vec![("ty", "forall"), ("judgment", "val_le")];
            f.inferences = vec![(1, "le_nat")];
            f.records = bytes((number, Record::Term { form: 0 }, 0_u32));
            f.then((small(1), small(1), step(S, 0), [0, 1_u32]));
        }
    };
    assert!(fault(&Limits::default(), forall_of(small(0))).is_none());
    let big = Record::Number(Number::Big { negative: true, little_endian: &[1; 20] });
    for number in [small(-1), big] {
        refused("a negative number stands where sort `ty` belongs", forall_of(number));
    }
}

#[test]
fn ill_formed_terms_are_refused() {
    let term = |form| Record::Term { form };
    refused("negative under `nat`", |f| f.then(small(-1)));
    refused("negative under `nat`", |f| {
        f.then(Record::Number(Number::Big { negative: true, little_endian: &[1; 20] }));
    });
    refused("has no form 5", |f| f.then(term(5)));
    refused("a judgment or a collection", |f| f.then(term(REDUCE)));
    refused("a judgment or a collection", |f| f.then(term(TABLE)));
    refused("before the first term", |f| f.then((term(PRIM), 4_u32)));
    refused("a number stands where sort `operator`", |f| f.then((term(PRIM), 1_u32)));
    refused("a number stands where sort `variable`", |f| f.then((term(LAM), 1_u32)));
    refused("an operator stands where sort `exp`", |f| f.then((term(PRIM), [3, 3_u32])));
    refused("sort `exp` stands where sort `ty`", |f| f.then((term(AND), 0_u32)));
    refused("a variable stands where sort `ty`", |f| {
        f.then((Record::Variable("x"), term(AND), 0_u32));
    });
    refused("only function types", |f| f.then((term(AND), 1_u32)));
    refused("only function types", |f| {
        f.header.numbers = "int";
        f.then((small(-1), term(AND), 0_u32));
    });
    let collection = |form| Record::Collection { form, elements: u32::MAX };
    refused("not that of a collection", |f| f.then(collection(LAM)));
    refused("a number stands where sort `entry`", |f| f.then((collection(TABLE), 1_u32)));
    refused("not that of a collection", |f| f.then(Record::Union { form: LAM }));
    for operands in [[0, 2_u32], [1, 0]] {
        let empty = Record::Collection { form: TABLE, elements: 0 };
        refused("joins only collections", |f| {
            f.then((empty, Record::Union { form: TABLE }, operands))
        });
    }
}

#[test]
fn a_bad_union_is_placed_at_its_bad_operand() {
    let place = |operands: [u32; 2]| {
        let empty = Record::Collection { form: TABLE, elements: 0 };
        match fault(&Limits::default(), |f| {
            f.then((empty, Record::Union { form: TABLE }, operands))
        }) {
            Some(Fault::Binary { at, .. }) => at,
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(place([1, 0]) + 1, place([0, 1]));
}

#[test]
fn names_that_text_could_not_have_are_refused() {
    let def = |name| (Record::Def { name, sort: 0 }, 1_u32);
    let operator = |name| Record::Operator { name, points: 0 };
    for name in ["", "a b", " a", "a)", "a;", "\"a\"", "a\u{202e}", "a\0", "$a"] {
        refused("cannot name a variable", |f| f.then(Record::Variable(name)));
        refused("cannot name an operator", |f| f.then(operator(name)));
        refused("cannot name a step", |f| f.then(step(Name::Spelt(name), 0)));
        refused("cannot name a theorem", |f| f.theorem = theorem(name, REDUCE, Some(0)));
    }
    for name in ["1", "-2x", ".5"] {
        refused("cannot name a variable", |f| f.then(Record::Variable(name)));
    }
    for name in [Name::Spelt("a"), Name::Spelt("$"), Name::Spelt("$a b"), S] {
        refused("cannot name a `def`", |f| f.then(def(name)));
    }
    refused("`$2` cannot name a step", |f| f.then(step(Name::Next { stem: 1 }, 0)));
    refused("has no stem 2", |f| f.then(step(Name::Next { stem: 2 }, 0)));
    for name in ["lam", "union", "min"] {
        refused("is built in", |f| f.then(operator(name)));
    }
    refused("cannot name a built-in", |f| f.then((operator("f"), Record::BuiltIn("f"))));
    refused("already a declared operator", |f| f.then((operator("f"), operator("f"))));
    for name in [Name::Spelt("s1"), Name::Numbered { stem: 0, number: 1 }] {
        refused("already a step called `s1`", |f| f.then(step(name, 0)));
    }
    refused("already a `def` called `$1`", |f| {
        f.then((def(Name::Spelt("$1")), def(Name::Next { stem: 1 })));
    });
    refused("already a theorem", |f| f.theorem = f.theorem.repeat(2));
}

#[test]
fn ill_formed_items_are_refused() {
    let def = |sort| Record::Def { name: Name::Spelt("$a"), sort };
    refused("has no sort 2", |f| f.then(def(2)));
    refused("sort `exp` stands where sort `ty`", |f| f.then((def(0), 0_u32)));
    refused("two results", |f| {
        f.then((Record::Operator { name: "f", points: 2 }, [1, 2, 3, 1, 2, 4].map(Number::Small)));
    });
    refused("has no inference 1", |f| f.then(Record::Step { name: S, inference: 1, premises: 0 }));
    refused("before the first step", |f| f.then((step(S, 1), [0, 1_u32], 2_i32)));
    refused("after the last step", |f| f.then((step(S, 1), [0, 1_u32], -1_i32)));
    refused("after the last step", |f| f.then((step(S, 1), [0, 1_u32], i32::MIN)));
    refused("where a judgment belongs", |f| f.theorem = theorem("t", LAM, Some(0)));
    refused("must name an earlier step", |f| f.theorem = theorem("t", REDUCE, Some(1)));
    refused("must name an earlier step", |f| f.theorem = theorem("t", REDUCE, None));
    refused("states no theorem", |f| f.theorem.clear());
}

#[test]
fn statements_have_no_steps_or_origin_and_are_no_certificate() {
    let statements = |f: &mut File| {
        (f.contents, f.counts.steps) = (Contents::Statements, 0);
        f.records.truncate(f.records.len() - bytes((step(S, 0), [0, 1_u32])).len());
    };
    refused("has no steps", |f| f.contents = Contents::Statements);
    refused("has no steps", statements);
    refused("has no origin", |f| (f.contents, f.header.origin) = (Contents::Statements, Some("")));
    let mut file = File::new();
    statements(&mut file);
    file.theorem = theorem("t", REDUCE, None);
    assert!(read(&file.bytes(), &Limits::default(), Contents::Statements, &[], None).is_ok());
    let error =
        read(&file.bytes(), &Limits::default(), Contents::Certificate, &[], None).err().unwrap();
    assert!(error.fault.to_string().ends_with("expected `certificate`, found `statements`"));
}

#[test]
fn limits_hold_as_they_do_for_text() {
    let limits = Limits::default();
    let later = Fault::LaterVersion { version: "`2`".to_owned() };
    assert_eq!(fault(&limits, |f| f.version = 2), Some(later));
    let short = Limits { max_bytes: 20, ..limits.clone() };
    assert_eq!(fault(&short, |_| {}), Some(Fault::TooLarge { limit: 20 }));
    let narrow = Limits { max_digits: 3, ..limits.clone() };
    for (number, fits) in [(999, true), (1000, false), (4096, false)] {
        let expected = (!fits).then_some(Fault::TooManyDigits { limit: 3 });
        assert_eq!(fault(&narrow, |f| f.then((small(number), small(2), small(2)))), expected);
    }
    let text = b"(certificate (version 1) (system afp)
        (def $t val (union (table (1 1) (2 2) (3 3)) (table (4 4))))
        (step s (val_le $t $t) vfun_le) (theorem t (val_le $t $t) s))";
    let union = write(
        &format::read(text, &limits, crate::Contents::Certificate, &[]).unwrap(),
        Contents::Certificate,
    );
    let idle = Limits { work_per_byte: 0, ..limits.clone() };
    assert_eq!(
        read(&union, &idle, Contents::Certificate, &[], None).err().unwrap().fault,
        Fault::OutOfWork
    );
}

#[test]
fn a_long_name_may_be_cited_only_as_often_as_the_size_pays_for() {
    let mut file = File::new();
    let (name, premises) = ("n".repeat(10_000), 3000);
    file.counts = Counts { steps: 2, premises };
    file.theorem = theorem(&name, REDUCE, Some(0));
    file.then((step(Name::Spelt(&name), premises), [0, 1_u32]));
    file.records.extend((0..premises).map(|_| 0));
    let (mut bytes, limits) = (file.bytes(), Limits::default());
    assert_eq!(
        read(&bytes, &limits, Contents::Certificate, &[], None).err().unwrap().fault,
        Fault::OutOfWork
    );
    pad(&mut bytes, name.len() * premises as usize);
    assert!(read(&bytes, &limits, Contents::Certificate, &[], None).is_ok());
}

#[test]
fn a_long_variable_counts_where_it_binds() {
    let (long, short) = ("x".repeat(100), "y".repeat(64));
    let text = format!(
        "(certificate (version 1) (system afp)
           (step s (reduce (lam {long} (app {long} {long})) (lam {short} 1)) sorry)
           (theorem t (reduce 1 1) s))"
    );
    let document = format::open(text.as_bytes(), &Limits::default(), Contents::Certificate, &[]).1;
    assert_eq!(crate::read::binary::citations::cited_bytes(&document.unwrap()), 100);
}

#[test]
fn writing_then_reading_is_the_identity() {
    for seed in 0..150 {
        let document = random_document(seed);
        let bytes = write(&document, Contents::Certificate);
        let read_back = read(&bytes, &Limits::default(), Contents::Certificate, &[], None).unwrap();
        assert_eq!(contents(&read_back), contents(&document), "{seed}");
    }
}

#[test]
fn a_growing_table_is_written_in_linear_space() {
    let written = |count: usize| {
        let defs = growing_tables(count);
        let text = format!(
            "(statements (version 1) (system afp) (def $t0 val (table)) {defs} (theorem t (val_le 0 0)))"
        );
        let document =
            format::read(text.as_bytes(), &Limits::default(), crate::Contents::Statements, &[])
                .unwrap();
        write(&document, Contents::Statements).len()
    };
    assert!(written(2000) < 12 * written(200));
}

#[test]
fn the_short_cuts_agree_with_bincode() {
    let (mut rng, mut common) = (fastrand::Rng::with_seed(0), 0);
    for _ in 0..50_000 {
        let mut byte = || rng.choice([0, 1, 1, 1, 2, 5, 8, 9, 10, 250, 251, 252, 255]).unwrap();
        let mut data = [(); 8].map(|()| byte()).to_vec();
        data.truncate(rng.usize(..=8));
        if let Some((record, length)) = wire::common_record(&data) {
            assert_eq!(bytes(record), data[..length]);
            common += 1;
        }
        let file = [&MAGIC[..], &[1], &data].concat();
        let [mut quick, mut plain] = [(); 2].map(|()| Input::open(&file).unwrap());
        assert_eq!((quick.distance(), quick.remaining()), (plain.next(), plain.remaining()));
    }
    assert!(common > 1000);
}
