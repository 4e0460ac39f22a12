//! Systems that are written as on paper: their answers, their printed forms, and their mistakes.

use certcheck::editor::Draft;
use certcheck::text::Alphabet;
use certcheck::{Encoding, Options, Prover, System, Verdict, check, convert};

use crate::support::{Folder, answer, in_repository, prover_in, read};

const EXAMPLES: [&str; 6] = ["fsub", "records", "gradual", "fj", "hm", "exceptions"];

pub fn text_of(name: &str) -> String {
    let folder = if in_repository(format!("tests/paper/{name}.system")).exists() {
        "tests/paper"
    } else {
        "certs/systems"
    };
    read(&in_repository(format!("{folder}/{name}.system")))
}

/// Each system of `answers.txt`, with its goals and their answers.
pub fn answers() -> impl Iterator<Item = (Prover, Vec<(&'static str, &'static str)>)> {
    include_str!("../paper/answers.txt").split("\n[").skip(1).map(|section| {
        let (name, goals) = section.split_once("]\n").unwrap();
        let goals = goals.lines().filter_map(|line| line.split_once("  ## "));
        (prover_in(name, &text_of(name)), goals.collect())
    })
}

#[test]
fn goals_have_the_textbooks_answers() {
    let mut wrong = Vec::new();
    for (prover, goals) in answers() {
        assert!(goals.len() > 2 && prover.system.warnings(&prover.options).is_empty());
        for (goal, expected) in goals {
            let found = answer(&prover, goal);
            let is_right = match expected {
                "true" => prover.decide(goal).is_ok(),
                "false" => found.contains("the goal is false"),
                _ => found == expected,
            };
            wrong.extend((!is_right).then(|| format!("{goal}\n  {found}")));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn a_theorem_survives_the_binary_form_and_can_be_asked_as_it_is_printed() {
    for (prover, goals) in answers() {
        for (goal, _) in goals.into_iter().filter(|it| it.1 != "false") {
            let certificate = prover.decide(goal).unwrap();
            let binary = convert(certificate.bytes(), Encoding::Binary, &prover.options).unwrap();
            let text = convert(&binary, Encoding::Text, &prover.options).unwrap();
            let printed = certificate.report().theorems()[0].statement();
            assert_eq!(check(&text, &prover.options).theorems()[0].statement(), printed);
            assert_eq!(answer(&prover, printed), printed);
        }
    }
}

#[test]
fn the_goals_at_the_top_of_each_example_hold() {
    for name in EXAMPLES {
        let prover = prover_in(name, &text_of(name));
        for goal in prover.system.text().lines().filter_map(|line| line.strip_prefix("#   ")) {
            assert!(prover.decide(goal).is_ok(), "{}", answer(&prover, goal));
        }
    }
}

/// Users pin these digests, so the compiler must go on making the same core of the same file.
#[test]
fn the_core_loads_by_itself_and_keeps_its_digest() {
    let digests = answers().map(|(Prover { system, .. }, _)| {
        assert_eq!(prover_in(system.name(), system.core_text()).system.digest(), system.digest());
        format!("{} {}\n", system.name(), system.digest())
    });
    insta::assert_snapshot!(String::from_iter(digests));
}

#[test]
fn the_digest_does_not_go_by_layout_letters_or_symbols() {
    let text = text_of("fsub");
    let digest = |text: &str| prover_in("fsub", text).system.digest();
    for (old, new) in [("₁", "1"), ("Γ", "Δ"), ("→", "⇒"), ("\n", "\r\n"), ("---", "───")]
    {
        assert_eq!(digest(&text.replace(old, new)), digest(&text), "{new}");
    }
    for (old, new) in [("| \"v E\"", ""), ("    binds X in T", ""), ("T₁ <: S₁", "S₁ <: T₁")]
    {
        assert_ne!(digest(&text.replace(old, new)), digest(&text), "{old}");
    }
}

#[test]
fn what_rules_prints_can_be_pasted_back() {
    let keywords = ["sort", "form", "judgment", "environment"];
    for name in
        EXAMPLES.into_iter().chain(["stores", "binders", "lazy", "pi", "stlc", "imp", "figure8"])
    {
        let (folder, file, text) = (Folder::new(), format!("{name}.system"), text_of(name));
        folder.write(&file, &text);
        let others =
            ["names", "atoms", "naturals", "integers", "strings", "pattern", "list", "set"];
        let last = ["map", "subsort", "context", "function", "predicate"];
        let (mut declarations, mut is_inside) = (String::new(), false);
        for line in text.lines() {
            let first = line.split(' ').next().unwrap();
            is_inside |= keywords.iter().chain(&others).chain(&last).any(|it| *it == first);
            declarations.extend(is_inside.then(|| format!("{line}\n")));
            is_inside &= !line.trim_end().ends_with(';');
        }
        // `imp` has ⇓ and ⇒, which ASCII spells alike.
        for flags in [&[][..], &["--ascii"]].into_iter().take(if name == "imp" { 1 } else { 2 }) {
            let figures = folder.run(&[&["rules", &file], flags].concat()).succeeds().stdout;
            let pasted = System::load(&file, declarations.clone() + &figures, &Options::default());
            let pasted = pasted.unwrap_or_else(|error| panic!("{name} {flags:?}: {error}"));
            assert_eq!(pasted.digest(), prover_in(name, &text).system.digest(), "{name} {flags:?}");
        }
    }
}

const BASE: &str = r#"names var as x, y; atoms label as k, l;
sort ty as T, U ::= Top | -> "T → T" right 2;
sort tm as t ::= x | lam "λx:T. t" binds x in t | app "t t" left 8 | rcd "{l₁=t₁, …, lₙ=tₙ}";
environment ctx as Γ, Δ ::= "x:T";
judgment wt "Γ ⊢ t : T";
var: Γ ⊢ x : Γ(x);
"#;

#[test]
fn each_mistake_and_slip_has_its_words() {
    let options = Options::default();
    let words = include_str!("../paper/mistakes.txt").lines().map(|line| {
        let text = format!("{BASE}\n{}\n", line.replace(" ⏎ ", "\n"));
        let problem = match System::load("mine.system", &text, &options) {
            Ok(system) => system.warnings(&options).into_iter().next().expect(line),
            Err(error) => error.report().unwrap().errors()[0].clone(),
        };
        let hints = problem.hints().iter().filter(|it| !it.contains("# meant"));
        let hints = String::from_iter(hints.map(|it| format!("\n    {}", it.replace('\n', " / "))));
        format!("{line}\n  {} at {}: {problem}{hints}\n", problem.error_code(), problem.column())
    });
    insta::assert_snapshot!(String::from_iter(words));
}

#[test]
fn meant_silences_the_warning_about_one_figure() {
    let figure = |name| format!("Γ ⊢ t : T\n--------- {name}\nΔ ⊢ t t : T");
    for text in [format!("# meant\n{}", figure("a")), format!("{}  # meant: any", figure("a"))] {
        let prover = prover_in("mine", &format!("{BASE}\n{text}\n\n{}\n", figure("b")));
        let warnings = prover.system.warnings(&prover.options);
        assert!(matches!(&warnings[..], [only] if only.to_string().contains("in `b`")), "{text}");
    }
}

#[test]
fn both_sides_of_each_limit() {
    type Text<'t> = &'t dyn Fn(usize) -> String;
    let texts: [(usize, Text, &str); 4] = [
        (16, &|count| format!("sort tm ::= ... | wide \"⟨{}⟩\";", "T;".repeat(count)), "16 arg"),
        (4000 - 16, &|count| format!("r:{} Γ ⊢ x : T;", " ".repeat(count)), "4000 bytes"),
        (38, &|count| format!("r: Γ ⊢ x : {}T;", "T → ".repeat(count + 1)), "40 levels"),
        (
            30,
            &|count| {
                format!(
                    "r: Γ ⊢ x : {}Top;",
                    String::from_iter((0..count).map(|at| format!("T{at} → ")))
                )
            },
            "32 metavariables",
        ),
    ];
    for (most, text, reason) in texts {
        let load = |count| {
            System::load("mine.system", format!("{BASE}{}", text(count)), &Options::default())
        };
        assert!(load(most).is_ok(), "{reason}: {}", load(most).unwrap_err());
        let message = load(most + 1).expect_err(reason).to_string();
        assert!(message.contains(reason), "{message}");
    }
}

#[test]
fn a_system_extends_another_among_the_loaded_files() {
    let folder = Folder::new();
    folder.write("fsub.system", text_of("fsub"));
    folder.write(
        "unit.system",
        "extends fsub;\nsort tm ::= ... | unit;\nsubsort value ::= ... | unit;\nt_unit: Γ ⊢ unit : Top;\n",
    );
    let goal = ["--goal", "(λx:Top. x) unit ⟶ ?", "-o", "a.cert"];
    let run =
        folder.run(&[&["prove", "unit.system", "fsub.system"][..], &goal].concat()).succeeds();
    assert!((run.stdout + &run.stderr).contains("unit ⟶ unit"));
    let run = folder.run(&["fsub.system", "unit.system", "a.cert"]).succeeds();
    assert!(run.stdout.contains("valid (system unit"), "{run:?}");
    folder.run(&["unit.system", "a.cert"]).fails(1, "`fsub`");
    folder.write("fsub.system", "extends unit;");
    folder.run(&["fsub.system", "unit.system", "a.cert"]).fails(1, "error[E080");
}

/// Wrong steps in `records`, with what each needs before it.
const WRONG_STEPS: [&str; 9] = [
    "(step s (wt (list) (rcd (list (a 1) (b 1))) (record (list (a Nat) (b Nat)))) t_rcd one)",
    "(step s (wt (list) (rcd (list (a 1) (a 1))) (record (list (a Nat) (a Nat)))) t_rcd one one)",
    "(step s (wt (list) (rcd (list (a 1))) (record (list (b Nat)))) t_rcd one)",
    "(step s (wt (list) (rcd (list (a 1))) (record (list (a Top)))) t_rcd one)",
    "(step s (wt (list (x Top) (x Nat)) x Nat) t_var)",
    "(step s (step (app (lam x Nat x) (app f 1)) (app f 1)) e_beta)",
    "(step s (step (app (lam x Nat (lam y Nat x)) 1) (lam y Nat y)) e_beta)",
    "(step s (step (proj (rcd (list (a 1))) b) 1) e_proj)",
    "(step s (step (let (fields (list (b x))) (rcd (list (a 1))) x) 1) e_let)",
];

#[test]
fn a_wrong_step_is_explained_by_the_rule_as_it_is_written() {
    let folder = Folder::new();
    folder.write("records.system", text_of("records"));
    let explained = WRONG_STEPS.map(|step| {
        let one = "(step one (wt (list) 1 Nat) t_num) (theorem t (wt (list) 1 Nat) one)";
        folder.write("a.cert", format!("(certificate (version 1) (system records) {one}\n{step})"));
        let run = folder.run(&["records.system", "a.cert"]);
        assert_eq!(run.code, 1);
        let is_words = |line: &&str| !line.is_empty() && !line.contains(['│', '╭', '╰', '·']);
        format!("{step}\n{}\n\n", Vec::from_iter(run.stderr.lines().filter(is_words)).join("\n"))
    });
    insta::assert_snapshot!(explained.concat());
}

#[test]
fn every_command_takes_such_a_system() {
    let folder = Folder::new();
    folder.write("records.system", text_of("records"));
    let judgment = "(wt (list) (proj (rcd (list (a 1) (b (lam x Nat x)))) b) (-> Nat Nat))";
    folder.write(
        "holes.cert",
        format!("(certificate (version 1) (system records)\n(step s {judgment} sorry)\n(theorem t {judgment} s))"),
    );
    let run = |line: &str| folder.run(&Vec::from_iter(line.split(' ').chain(["records.system"])));
    run("fill holes.cert -o a.cert").succeeds();
    run("statements a.cert -o a.statements").succeeds();
    for (line, shown) in [
        ("check --expect a.statements a.cert", "1 theorem proved as expected"),
        ("show a.cert", "∅ ⊢ {a=1, b=λx:Nat. x}.b : Nat → Nat  [t_proj]"),
        ("show --format latex a.cert", "\\lambda"),
        ("show --format html a.cert", "\"rule\":\"t_rcd\""),
        ("graph a.cert", "x:Nat ⊢ x : Nat"),
        ("slice a.cert --step fill1", "(system records)"),
        ("explain t_proj", "Γ ⊢ t.lⱼ : Tⱼ"),
        ("rules --ascii", "Gamma |- t : S"),
        ("rules --format core", "core;"),
    ] {
        let text = run(line).succeeds().stdout;
        assert!(text.contains(shown), "{line}: {text}");
        assert!(line.contains("core") || !text.contains("α_") && !text.contains(".seq"), "{text}");
    }
}

#[test]
fn a_bare_list_in_the_place_of_a_map_gets_a_hint() {
    let file = "(certificate (version 1) (system stores) (step s (numeric (list)) numeric))";
    let report = check(file.as_bytes(), &prover_in("stores", &text_of("stores")).options);
    assert_eq!(report.errors()[0].hints(), ["write `(store (list ...))`"]);
}

#[test]
fn a_constant_beside_a_term_is_no_variable() {
    let rules = r#"names var as x; sort qual as q ::= lin | un; sort bool as b ::= true | false;
        sort tm as t ::= x | bl "q b" | app "t t" left 8; judgment ok "t ok"; r: q b ok;"#;
    assert_eq!(answer(&prover_in("linear", rules), "un true ok"), "un true ok");
}

#[test]
fn a_theorem_may_have_other_bound_names_than_its_step() {
    let folder = Folder::new();
    folder.write("hm.system", text_of("hm"));
    folder.write(
        "a.cert",
        "(certificate (version 1) (system hm)
           (step p (wt (list (x (ty int))) x (ty int)) taut)
           (step s (wt (list) (lam x x) (ty (-> int int))) abs p)
           (theorem t (wt (list) (lam y y) (ty (-> int int))) s))",
    );
    assert!(!folder.run(&["show", "hm.system", "a.cert"]).succeeds().stdout.contains("FAILS"));
    let slice = folder.run(&["slice", "hm.system", "a.cert", "--theorem", "t"]).succeeds();
    assert!(slice.stdout.contains("(lam y y)"), "{slice:?}");
}

#[test]
fn the_editor_offers_what_fits_and_names_what_is_open() {
    let prover = prover_in("records", &text_of("records"));
    let draft = |items: &str| {
        let numbers = "(step one (wt (list) 1 Nat) t_num) (step two (wt (list) 2 Nat) t_num)";
        let text = format!("(certificate (version 1) (system records) {numbers}\n  {items})");
        (Draft::new(text.replace('‸', ""), &prover.options), text.find('‸').unwrap())
    };
    let words = |items: String| {
        let (draft, at) = draft(&items);
        Vec::from_iter(draft.completions(at).into_iter().map(|it| it.text)).join(" ")
    };
    let pair = "(step s (wt (list) (rcd (list (a 1) (b 2))) (record (list (a Nat) (b Nat))))";
    assert_eq!(words(format!("{pair} ‸)")), "t_rcd t_sub sorry");
    assert_eq!(words(format!("{pair} t_rcd one ‸)")), "two");
    assert_eq!(words(format!("{pair} t_rcd one two ‸)")), "");
    let (draft, at) = draft("(step s (wt (list) (app f g) Nat) ‸sorry)");
    let mut prover = prover.clone();
    prover.fuel = 100_000;
    let added = &draft.apply(at, "t_app", &prover).unwrap()[1].text;
    assert!(added.contains("(def $T1 ty ?)") && added.contains("f (-> $T1 Nat))"), "{added}");
}

#[test]
fn the_editor_shows_and_applies_the_rule_as_it_is_written() {
    let prover = prover_in("records", &text_of("records"));
    for (judgment, rule, holes) in [
        ("(wt (list) (rcd (list (a 1) (b y))) (record (list (a Nat) (b Top))))", "t_rcd", 2),
        ("(wt (list (x Top)) (lam x Nat x) (-> Nat Nat))", "t_abs", 1),
        ("(sub (record (list (a Nat) (b Nat))) (record (list (b Top))))", "s_rcd", 1),
        ("(step (app (lam x Nat x) 1) 1)", "e_beta", 0),
        ("(wt (list) (app (lam x Nat x) 1) Top)", "t_app", 2),
    ] {
        let mut text = format!(
            "(certificate (version 1) (system records)\n  (step s {judgment} sorry)\n  (theorem t {judgment} s))"
        );
        let (draft, at) = (Draft::new(text.clone(), &prover.options), text.find("sorry").unwrap());
        assert!(draft.completions(at).iter().any(|it| it.text == rule), "{rule}");
        for edit in draft.apply(at, rule, &prover).unwrap().iter().rev() {
            text.replace_range(edit.span.clone(), &edit.text);
        }
        let verdict = if holes == 0 { Verdict::Valid } else { Verdict::Incomplete };
        assert_eq!(check(text.as_bytes(), &prover.options).verdict(), verdict, "{text}");
        assert_eq!(text.matches("sorry").count(), holes, "{text}");
        let own = prover.system.rules().find(|it| it.name() == rule).unwrap();
        let figure = own.figure(Alphabet::new(false)).to_string();
        let hover = Draft::new(text.clone(), &prover.options).hover(text.find(rule).unwrap());
        assert!(hover.unwrap().1.contains(figure.lines().last().unwrap().trim()));
    }
}
