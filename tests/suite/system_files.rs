//! Systems that are loaded from files: they judge as the built-in ones do, in every command.

use certcheck::{
    Builder, Certificate, Encoding, Numbers, Options, System, Verdict, check, convert,
};

use crate::cases;
use crate::support::{
    Folder, answer, example_prover, files_in, in_repository, prover_in, read, run,
};

/// Each built-in system, as `rules --format system` prints it, under another name.
fn copies() -> Options {
    let mut options = Options::default();
    for name in System::all().map(|system| system.name().to_owned()) {
        let text = run(&["rules", "--system", &name, "--format", "system"]).succeeds().stdout;
        options.systems.push(System::load(&format!("my-{name}.system"), text, &options).unwrap());
    }
    options
}

#[test]
fn the_tables_of_the_built_in_systems_are_what_their_text_loads_as() {
    for (built_in, copy) in System::all().zip(copies().systems) {
        assert_eq!(built_in.digest(), copy.digest(), "{built_in:?}");
        assert_eq!((built_in.file(), copy.file().is_some()), (None, true));
        let figures = |system: System| {
            Vec::from_iter(
                system.rules().map(|it| it.figure(certcheck::text::Alphabet::Unicode).to_string()),
            )
        };
        assert_eq!(figures(built_in), figures(copy));
    }
}

#[test]
fn a_copy_judges_the_conformance_files_and_the_rule_cases_alike() {
    let (options, mut renamed) = (copies(), 0);
    let files = files_in("tests/conformance", "cert").into_iter().map(|path| read(&path));
    for text in files.chain(cases::all().iter().map(cases::Case::certificate)) {
        let copy = text.replace("(system ", "(system my-");
        let [own, other] = [&text, &copy].map(|text| check(text.as_bytes(), &options));
        let faults = |report: &certcheck::Report| {
            Vec::from_iter(
                report
                    .errors()
                    .iter()
                    .map(|it| (it.step().map(str::to_owned), it.line(), it.premise())),
            )
        };
        assert_eq!((own.verdict(), faults(&own)), (other.verdict(), faults(&other)), "{text}");
        renamed += usize::from(other.system_file().is_some());
    }
    assert!(renamed > 1000, "{renamed}");
}

#[test]
fn the_goals_of_the_examples_are_proved_and_survive_every_form() {
    let mut theorems = Vec::new();
    for name in ["stlc", "imp", "pairs", "figure8"] {
        let prover = example_prover(name);
        for goal in prover.system.text().lines().filter_map(|line| line.strip_prefix("#   ")) {
            let certificate = prover.decide(goal).unwrap_or_else(|error| panic!("{goal}: {error}"));
            let theorem = certificate.report().theorems()[0].statement().to_owned();
            assert_eq!(answer(&prover, &theorem), theorem, "it reads back");
            let binary = convert(certificate.bytes(), Encoding::Binary, &prover.options).unwrap();
            let text = convert(&binary, Encoding::Text, &prover.options).unwrap();
            for file in [binary, text] {
                assert_eq!(check(&file, &prover.options).theorems()[0].statement(), theorem);
            }
            let slice =
                certificate.view().theorem("goal").unwrap().slice(Encoding::Binary).unwrap();
            assert_eq!(slice.report().verdict(), Verdict::Valid);
            theorems.push(theorem);
        }
    }
    insta::assert_snapshot!(theorems.join("\n"));
}

#[test]
fn figure_8_gives_each_input_one_entry() {
    let goal = "{(0, 1), (0, 2)} in E[[\\x. f x]](f:={(0, 1), (0, 2)})";
    assert!(certcheck::Prover::default().decide(goal).is_ok());
    let refusal = answer(&example_prover("figure8"), goal);
    assert!(
        refusal.starts_with("E0604") && refusal.contains("one entry for each input"),
        "{refusal}"
    );
}

#[test]
fn a_file_as_people_save_it_is_the_same_system() {
    let text = read(&in_repository("certs/systems/stlc.system"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(unit))
    };
    let digest =
        |bytes: &[u8]| System::load("a.system", bytes, &Options::default()).unwrap().digest();
    for saved in [
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace("  ", "\t").replace("⊢ wt", "|- wt").into_bytes(),
        [b"# caf\xe9\n", text.as_bytes()].concat(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        assert_eq!(digest(&saved), digest(text.as_bytes()));
    }
}

#[test]
fn a_constant_is_never_a_variable() {
    let rules = "sort exp with variables; form exp: lam variable exp binds 1 in 2;
                 judgment ok exp; any: |- ok e;";
    let (without, with) =
        (prover_in("k", rules), prover_in("k", &format!("{rules} form exp: tt;")));
    assert_eq!(answer(&with, "(ok (lam x tt))"), "ok(lam(x, tt))");
    assert!(answer(&with, "(ok (lam tt tt))").starts_with("E0207: `tt` has sort `exp`"));
    assert!(answer(&with, "ok(lam(\"tt\", x))").contains("`tt` cannot name a variable"));

    let variable = without.decide("(ok tt)").unwrap();
    let binary = convert(variable.bytes(), Encoding::Binary, &without.options).unwrap();
    assert!(check(&binary, &with.options).errors()[0].message().contains("cannot name a variable"));
    let mut builder = Builder::new(with.system, Numbers::Nat);
    let name = builder.variable("tt");
    assert_eq!(
        builder.step("ok", &[name], "any", &[]).unwrap_err().to_string(),
        "`tt` is no `exp`"
    );
}

#[test]
fn two_sorts_may_have_one_constant() {
    let rules = "sort a with variables; sort b with variables; form a: nil; form b: nil;
                 judgment j a b; r: |- j nil nil;";
    assert_eq!(answer(&prover_in("two", rules), "(j nil ?)"), "j(nil, nil)");
}

#[test]
fn a_notation_cannot_pass_for_the_keywords_of_another_judgment() {
    let rules = r#"judgment good number; judgment bad number "(good {1})"; r: |- bad n;"#;
    assert_eq!(answer(&prover_in("alike", rules), "(bad 1)"), "(bad 1)");
}

#[test]
fn a_title_stays_text_in_markdown() {
    let folder = Folder::new();
    folder.write("a.system", r#"rules "<img src=x>" "[a](b)"; judgment j number; r: |- j n;"#);
    let run =
        folder.run(&["rules", "--system-file", "a.system", "--format", "markdown"]).succeeds();
    assert!(run.stdout.starts_with("## \\<img src\\=x\\>\n\nIn `a`. \\[a\\]\\(b\\)"), "{run:?}");
}

#[test]
fn keywords_of_environments_and_collections_are_free_elsewhere() {
    let prover = prover_in(
        "monad",
        "sort m with numbers; form m: bind m m; form m: env m; form m: union m m;
         sort leaf with numbers, variables; judgment ok m leaf; any: |- ok a b;",
    );
    let (long, name) = ("9".repeat(80), "v".repeat(80));
    for leaf in [long, name] {
        let theorem = answer(&prover, &format!("(ok (bind (env 1) (union 2 3)) {leaf})"));
        assert_eq!(theorem, format!("ok(bind(env(1), union(2, 3)), {leaf})"));
    }
}

#[test]
fn an_ambiguous_notation_gets_brackets() {
    let prover = prover_in(
        "dangling",
        r#"sort c with numbers; form c: when c c "if {1} then {2}";
           form c: if c c c "if {1} then {2} else {3}"; judgment ok c; any: |- ok c;"#,
    );
    let both = ["(ok (when 1 (if 2 3 4)))", "(ok (if 1 (when 2 3) 4))"];
    assert_eq!(
        both.map(|goal| answer(&prover, goal)),
        ["ok(if 1 then (if 2 then 3 else 4))", "ok(if 1 then (if 2 then 3) else 4)"]
    );
}

#[test]
fn a_symbol_and_its_look_alike_stay_apart() {
    let prover = prover_in(
        "arrows",
        r#"sort t with numbers; form t: times t t "{1} × {2}" left 5;
           judgment long t t "{1} ⟶ {2}"; judgment short t t "{1} → {2}"; only: |- short a a;"#,
    );
    assert_eq!(answer(&prover, "1 × 2 → ?"), "1 × 2 → 1 × 2");
    assert_eq!(answer(&prover, "1 * 2 -> ?"), "1 × 2 → 1 × 2");
    assert!(answer(&prover, "1 ⟶ 1").contains("no rule concludes 1 ⟶ 1"));
}

#[test]
fn a_letter_or_a_prime_may_touch_its_argument() {
    let prover = prover_in(
        "touching",
        r#"sort p with variables; form p: new variable p "(ν{1}) {2}" at 7; form p: co p "'{1}" at 8;
           form p: dot p p "{1} · {2}" left 5; form p: star p "{1}*" left 8;
           judgment ok p "{1} holds."; any: |- ok p;"#,
    );
    assert_eq!(answer(&prover, "(νa) 'a · b* holds."), "(νa) 'a · b* holds.");
    assert_eq!(answer(&prover, "(nu a) 'a . b* holds."), "(νa) 'a · b* holds.");
}

#[test]
fn sorts_that_begin_with_each_other_are_read() {
    let prover = prover_in(
        "mutual",
        r#"sort a with numbers; sort b; form a: of_b b "{1} !"; form b: of_a a "{1} ~";
           judgment ok a; any: |- ok a;"#,
    );
    assert_eq!(answer(&prover, "ok(1)"), "ok(1)");
    assert_eq!(answer(&prover, "(ok (of_b (of_a 1)))"), "ok(1 ~ !)");
    assert_eq!(answer(&prover, "ok(1 ~ !)"), "ok(1 ~ !)");
}

#[test]
fn a_notation_stays_text_in_every_view() {
    let mut prover = prover_in(
        "hostile",
        r#"judgment ok number "</script><b>\input{x}%&\N {1} ☃"; a'.b-c: |- ok n;"#,
    );
    let certificate = prover.decide("(ok 1)").unwrap();
    let view = certificate.view();
    assert!(!view.html().contains("</script><b>") && view.html().contains("user-defined in"));
    assert!(!view.latex().contains("\\input") && view.latex().contains("\\codepoint{2603}"));
    assert!(view.dot().contains("\\\\N") && !view.dot().contains("&\\N"), "{}", view.dot());
    prover.options.ascii = true;
    let certificate = Certificate::read(certificate.bytes(), &prover.options).unwrap();
    assert!(certificate.view().text(100, false).contains("1 \\u{2603}"));
}

#[test]
fn every_command_takes_a_system_file() {
    let folder = Folder::new();
    folder.write("imp.system", read(&in_repository("certs/systems/imp.system")));
    folder.write(
        "holes.cert",
        "(certificate (version 1) (system imp) ; stays
           (step a (exec (env) (assign x 1) (env (x 1))) sorry)
           (theorem t (exec (env) (assign x 1) (env (x 1))) a))",
    );
    let with = |line: &str| {
        folder.run(&Vec::from_iter(
            ["--system-file", "imp.system"].into_iter().chain(line.split(' ')),
        ))
    };
    with("fill holes.cert -o a.cert").succeeds();
    assert!(folder.text("a.cert").contains("; stays"));
    with("convert a.cert -o a.certb").succeeds();
    for (line, shown) in [
        ("a.certb", "valid (system imp, user-defined in imp.system, numbers nat, 2 steps)"),
        ("--format json a.cert", r#""system":"imp","system_file":"imp.system""#),
        ("--format sexp a.cert", r#"(system_file "imp.system")"#),
        ("--format github a.cert", "::notice::system imp, user-defined in imp.system"),
        ("stats a.cert", "user-defined in imp.system"),
        ("show a.certb", "⟨x := 1, ∅⟩ ⇒ (x ↦ 1)  [assign]"),
        ("show --format latex a.cert", "\\Rightarrow"),
        ("graph a.cert", "⟨1, ∅⟩ ⇓ 1"),
        ("graph a.cert", "user-defined in imp.system"),
        ("slice a.cert --step fill1", "(system imp)"),
        ("explain assign", "σ[x ↦ n] = σ′"),
        ("rules", "rules \"Commands\";"),
        ("rules --system imp --ascii", "<skip, sigma> => sigma"),
        ("rules --system imp --format system", "form cmd: skip;"),
    ] {
        let run = with(line).succeeds();
        assert!(run.stdout.contains(shown), "{line}: {}", run.stdout);
    }
    for (line, reason) in [
        ("run --system imp -e 1", "system `imp` has no reduction"),
        ("prove --system imp -e 1", "system `imp` has no programs"),
        ("elaborate a.cert", "system `imp` has no `elaborate`"),
        ("translate a.cert --to wt", "system `imp` has no `translate`"),
        ("export a.cert --to isabelle", "imp"),
        ("rules --system ipm", "did you mean `imp`?"),
        ("show a.cert -o imp.system", "would be lost"),
    ] {
        with(line).fails(2, reason);
    }
    assert!(with("prove --goal 1:1").succeeds().stderr.contains("`--system imp` selects yours"));
}
