//! What the library tells an editor. In a text, `‸` marks the cursor.

use certcheck::editor::{Draft, Edit};
use certcheck::{Options, Prover, System, Verdict, check};
use fastrand::Rng;

use crate::support::{files_in, in_repository, read};

fn draft_in(system: &str, items: &str, options: &Options) -> (Draft, usize) {
    let text = format!("(certificate (version 1) (system {system})\n  {items})\n");
    (Draft::new(text.replace('‸', ""), options), text.find('‸').unwrap_or(0))
}

fn draft(items: &str) -> (Draft, usize) {
    draft_in("afp", items, &Options::default())
}

fn edited(draft: &Draft, edits: &[Edit]) -> String {
    let mut text = draft.text().to_owned();
    assert!(edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start), "{edits:?}");
    edits.iter().rev().for_each(|edit| text.replace_range(edit.span.clone(), &edit.text));
    text
}

fn verdict(text: &str) -> Verdict {
    check(text.as_bytes(), &Options::default()).verdict()
}

fn hover(items: &str) -> Option<String> {
    let (draft, at) = draft(items);
    draft.hover(at).map(|it| it.1)
}

fn words(items: &str) -> Vec<String> {
    let (draft, at) = draft(items);
    draft.completions(at).into_iter().map(|word| word.text).collect()
}

/// The items after the rule has been applied at the cursor.
fn applied(items: &str, rule: &str) -> String {
    let (draft, at) = draft(items);
    let text = edited(&draft, &draft.apply(at, rule, &Prover::default()).unwrap());
    text.split_once("\n  ").unwrap().1.strip_suffix(")\n").unwrap().to_owned()
}

const NUMBERS: &str = "(step one (wt (env) 1 1) wt_nat)\n  (step two (wt (env) 2 2) wt_nat)\n  ";

#[test]
fn hovering_explains_judgments_steps_rules_and_defs() {
    let defs = "(def $x exp (+ x 1)) (def $inc exp (lam x $x))";
    assert_eq!(
        hover(&format!("{defs} (step s (wt (env) $i‸nc top) wt_top)")).unwrap(),
        "λx. x + 1"
    );
    assert_eq!(hover("(def $‸one ty (-> 1 1))").unwrap(), "1 → 1");
    let typing = hover(&format!("{defs} (theorem t (w‸t (env) $inc top) s)"));
    assert_eq!(typing.unwrap(), "∅ ⊢ λx. x + 1 : ⊤");
    assert_eq!(hover(&format!("{NUMBERS}(theorem t (wt (env) 1 1) ‸two)")).unwrap(), "∅ ⊢ 2 : 2");
    assert!(hover("(step s (denot_eq 1 1) eval_‸prim)").unwrap().contains("E⟦e₁ ⊕ e₂⟧"));
    assert_eq!(hover("(st‸ep s (wt (env) 1 1) wt_nat)"), None);
}

#[test]
fn mistakes_elsewhere_hide_nothing() {
    let broken = "(def $T ty (-> 1))\n  (step a (wt (env) 1 $T) wt_nat)\n  (step b (wt (env \"\n  \
                  (step c (wt (env) 1 1) wt_nat)))\n  ";
    assert_eq!(hover(&format!("{broken}(step d (wt (env) 2 ‸2) wt_")).unwrap(), "∅ ⊢ 2 : 2");
    assert_eq!(words(&format!("{broken}(step d (wt (env) (+ 1 1) 2) wt_prim ‸\n  (step")), ["c"]);
    let names =
        |draft: Draft| Vec::from_iter(draft.symbols().map(|it| draft.text()[it.name].to_owned()));
    assert_eq!(names(draft(broken).0), ["$T", "a", "b", "c"]);
}

#[test]
fn completion_offers_what_can_stand_there() {
    let rules = words("(step s (wt (env) (if 0 1 2) 2) ‸)");
    assert_eq!(rules[..3], ["wt_sub", "wt_ifz", "wt_ifnz"]);
    assert!(!rules.contains(&"wt_app".to_owned()) && rules.ends_with(&["sorry".to_owned()]));
    assert_eq!(words("(step s (reduce (+ 1 1) 3) ‸)"), ["sorry"]);
    assert!(words("(step s (wt) ‸)").len() > 100);

    let sum =
        format!("{NUMBERS}(step lie (wt (env) 2 5) sorry)\n  (step s (wt (env) (+ 1 2) 3) wt_prim");
    assert_eq!(words(&format!("{sum} ‸)")), ["one"]);
    assert_eq!(words(&format!("{sum} one t‸)")), ["two"]);
    assert_eq!(words(&format!("{sum} one ‸)")), ["two"]);
    assert!(words(&format!("{sum} one two ‸)")).is_empty());
    assert_eq!(words(&format!("{NUMBERS}(theorem t (wt (env) 2 2) ‸)")), ["two"]);
    assert_eq!(words("(def $a ty 1) (def $b ty 2) (def $c ty $‸) (def $d ty 3)"), ["$a", "$b"]);

    let cyclic = "(step a (wt (env) 1 1) wt_sub s r) (step s (wt (env) 1 1) wt_sub ‸)";
    assert_eq!(words(&format!("{NUMBERS}{cyclic}")), ["one"]);
    let bodies = "(step a (rel_sem (env (x 1)) 7 7) rnat) (step b (rel_sem (env (x 2)) 7 7) rnat)";
    assert_eq!(
        words(&format!("{bodies} (step s (rel_sem (env) (lam x 7) (table (2 7))) rlam ‸)")),
        ["b"]
    );
}

#[test]
fn a_name_is_renamed_in_its_own_name_space() {
    let items =
        "(def $x exp x) (step x (wt (env (x 1)) $x 1) wt_var) (theorem x (wt (env (x 1)) $x 1) ‸x)";
    let renamed = |items: &str, name: &str| {
        let (draft, at) = draft(items);
        draft.rename(at, name).map(|edits| edited(&draft, &edits)).map_err(|it| it.to_string())
    };
    let expected = |items: String| Ok(draft(&items).0.text().to_owned());
    assert_eq!(renamed(items, "y"), expected(items.replace("step x", "step y").replace("‸x", "y")));
    let def = items.replace('‸', "").replacen("$x", "$‸x", 1);
    assert_eq!(renamed(&def, "e"), expected(items.replace("$x", "$e")));
    assert_eq!(renamed(items, "a b").unwrap_err(), "`a b` cannot be a name");
    assert_eq!(
        renamed(&NUMBERS.replace("two", "‸two"), "one").unwrap_err(),
        "the name `one` is taken"
    );
    assert!(
        renamed("(step s (wt (env) ‸x 1) wt_var)", "y").unwrap_err().starts_with("only a step")
    );
}

#[test]
fn a_hint_that_knows_its_fix_makes_the_file_valid() {
    let theorem = "(theorem t (wt (env) 1 1) one)";
    for (items, title) in [
        ("(step s (wt (env) (- 1 2) 0) wt_prim two ; why\n one)", "Put the premises in order"),
        ("(step s (wt (env) 3 3) wt_nta)", "Write `wt_nat`"),
        ("(step s (wt (env) 3 3) wt_var)", "Use the rule `wt_nat`"),
        ("(step s (wt (env) (- 1 2) 0) wt_prim one tow)", "Write `two`"),
        ("(def $T ty top) (step s (subtype T $T) sub_refl)", "Write `$T`"),
        ("(def $f exp (lam x x)) (step s (wt (env) f top) wt_top)", "Write `$f`"),
        (
            "(def $f exp 1) (def $g exp (+ f f)) (step s (wt (env) $g 2) wt_prim one one)",
            "Write `$f`",
        ),
    ] {
        let (draft, _) = draft(&format!("{NUMBERS}{items} {theorem}"));
        let fix = draft.fix(&draft.problems()[0]).unwrap_or_else(|| panic!("{items}"));
        assert_eq!((&*fix.title, verdict(&edited(&draft, &fix.edits))), (title, Verdict::Valid));
    }
    let bound = "(def $f exp 1) (step s (wt (env) (app (lam f f) f) 1) wt_nat)";
    let (draft, _) = draft(&format!("{NUMBERS}{bound} {theorem}"));
    assert_eq!(draft.fix(&draft.problems()[0]), None);
}

#[test]
fn a_rule_writes_its_premises_as_holes_or_cites_them() {
    assert_eq!(
        applied(&format!("{NUMBERS}(step s (wt (env) (+ 1 3) 4) ‸sorry) ; note\n  "), "wt_prim"),
        format!(
            "{NUMBERS}(step s (wt (env) (+ 1 3) 4) wt_prim one s.1) ; note\n  \
             (step s.1 (wt (env) 3 3) sorry)\n  "
        )
    );
    assert_eq!(
        applied("(step s (rel_sem (env) (lam x x) (table (1 1) (2 2))) ‸sorry)", "rlam"),
        "(step s (rel_sem (env) (lam x x) (table (1 1) (2 2))) rlam s.1 s.2)\n  \
         (step s.1 (rel_sem (env (x 1)) x 1) sorry)\n  (step s.2 (rel_sem (env (x 2)) x 2) sorry)"
    );
    // The goal is false, and the premise shows where.
    let wrong = applied("(step s (wt (env) (app (lam x x) 2) 3) ‸sorry)", "wt_app");
    assert!(wrong.contains("(step s.1 (wt (env) (lam x x) (-> 2 3)) sorry)"), "{wrong}");
}

#[test]
fn what_nobody_can_choose_is_typed_once() {
    let text =
        applied("(step s (denot_eq 1 1) ‸sorry) (theorem t (denot_eq 1 1) s)", "denot_trans");
    assert_eq!(
        text,
        "(step s (denot_eq 1 1) denot_trans s.1 s.2)\n  (def $e2 exp ?)\n  \
         (step s.1 (denot_eq 1 $e2) sorry)\n  (step s.2 (denot_eq $e2 1) sorry) (theorem t (denot_eq 1 1) s)"
    );
    assert_eq!(verdict(draft(&text.replace('?', "1")).0.text()), Verdict::Incomplete);
}

/// Every step of these files is made a hole. Its rule is offered there, and applying it, or filling
/// the hole, leaves nothing wrong.
#[test]
fn the_rule_of_any_step_can_be_applied_to_its_judgment() {
    let mut count = 0;
    for name in ["typing", "completeness", "order", "subtyping", "reverse_substitution"] {
        let text = read(&in_repository(format!("certs/{name}.cert")));
        let certificate = certcheck::Certificate::read(text.clone(), &Options::default()).unwrap();
        for symbol in Draft::new(text.clone(), &Options::default()).symbols() {
            let step = certificate
                .step(&text[symbol.name])
                .filter(|_| text[symbol.span.clone()].starts_with("(step"));
            let Some(rule) = step.and_then(|step| step.rule()) else { continue };
            let at = text[..symbol.span.end].rfind(") ").unwrap() + 2;
            let holed = format!("{}sorry{}", &text[..at], &text[symbol.span.end - 1..]);
            let (draft, prover) = (Draft::new(holed, &Options::default()), Prover::default());
            assert!(draft.rules_at_hole(at).unwrap().contains(&rule), "{rule:?}");
            let applied = edited(&draft, &draft.apply(at, rule.name(), &prover).unwrap());
            let is_right = matches!(verdict(&applied), Verdict::Valid | Verdict::Incomplete);
            assert!(is_right || applied.contains(" ?)"), "{applied}");
            assert_eq!(verdict(&edited(&draft, &draft.fill(at, &prover).unwrap())), Verdict::Valid);
            count += 1;
        }
    }
    assert!(count > 30, "{count}");
}

#[test]
fn a_hole_that_cannot_be_taken_further_says_why() {
    let (draft, at) = draft("(step s (wt (env) (+ 1 1) 3) ‸sorry)");
    let prover = Prover::default();
    assert!(draft.fill(at, &prover).unwrap_err().to_string().contains("is 2, not 3"));
    let refusal = draft.apply(at, "wt_lam", &prover).unwrap_err().to_string();
    assert_eq!(refusal, "`wt_lam` cannot conclude this judgment");
    assert!(draft.fill(0, &prover).unwrap_err().to_string().contains("no hole here"));
}

#[test]
fn a_loaded_system_gets_the_same_help() {
    let mut options = Options::default();
    let rules = "judgment even number; zero: |- even 0; more: even n1 |- even n if nonzero n, computes - n 2 n1;";
    options.systems.push(System::load("parity.system", rules, &options).unwrap());
    let (draft, at) = draft_in("parity", "(step s (even 4) ‸sorry)", &options);
    assert_eq!(format!("{:?}", draft.rules_at_hole(at).unwrap()), "[more]");
    let text = edited(&draft, &draft.apply(at, "more", &Prover::default()).unwrap());
    assert!(text.contains("(step s.1 (even 2) sorry)"), "{text}");
}

#[test]
fn no_question_about_a_damaged_text_panics() {
    let (mut random, mut prover, mut answers) = (Rng::with_seed(18), Prover::default(), 0);
    prover.fuel = 5000;
    for text in
        files_in("certs", "cert").into_iter().map(|path| read(&path)).filter(|it| it.len() < 3000)
    {
        for _ in 0..12 {
            let mut text = text.clone();
            let from = text.floor_char_boundary(random.usize(..text.len()));
            let to = text.floor_char_boundary(from + random.usize(..12));
            text.replace_range(
                from..to,
                random.choice(["", "(", ")", "\"", "$", "𝑥", "\u{7}", " sorry)"]).unwrap(),
            );
            let draft = Draft::new(text, &Options::default());
            for at in [from, from + 1, random.usize(..draft.text().len() + 9)] {
                answers +=
                    usize::from(draft.hover(at).is_some()) + draft.completions(at).len().min(1);
                let applying = draft
                    .rules_at_hole(at)
                    .into_iter()
                    .flatten()
                    .map(|it| draft.apply(at, it.name(), &prover));
                applying
                    .chain([draft.rename(at, "fresh")])
                    .flatten()
                    .for_each(|it| drop(edited(&draft, &it)));
            }
            draft
                .problems()
                .iter()
                .filter_map(|it| draft.fix(it))
                .for_each(|it| drop(edited(&draft, &it.edits)));
        }
    }
    assert!(answers > 500, "{answers}");
}

#[test]
fn a_new_name_is_none_that_the_text_has() {
    let others = "(step s.1 (wt (env) (+ 5) 5) wt_prim s.2 s.2) (def $G1 tyenv ?) (step fill1 (wt $G1 1 1) sorry)";
    let hole = format!("{others}\n  (step s (wt (env (f (-> 1 2))) (app f 1) 2) ‸sorry)");
    let text = applied(&hole, "wt_app");
    assert!(text.contains("wt_app s.3 s.4)") && text.contains("(def $G2 "), "{text}");
    let (draft, at) = draft(&hole);
    assert_eq!(draft.fill(at, &Prover::default()).unwrap()[0].text, "wt_app fill2 fill3");
}

#[test]
fn a_choice_that_breaks_a_side_condition_is_left_open_and_reported() {
    let text = applied("(step s (wt (env) (if 0 1 2) 2) ‸sorry)", "wt_ifnz");
    assert!(text.contains("(def $n ty ?)"), "{text}");
    let problems = draft(&text).0.problems();
    let messages = Vec::from_iter(problems.iter().map(|problem| problem.message()));
    assert_eq!(messages, ["replace this `?` with the term that you mean"]);
}

#[test]
fn a_dollar_is_offered_only_for_a_term_and_an_earlier_def() {
    let fixed = |items: &str| {
        let (draft, _) = draft(items);
        draft.fix(&draft.problems()[0]).map(|fix| verdict(&edited(&draft, &fix.edits)))
    };
    assert_eq!(fixed("(def $id exp 1) (theorem id (wt (env) $id 1) id)"), None);
    assert_eq!(fixed("(step g (wt (env) 1 T) wt_nat) (def $T ty 1)"), None);
    let twice = "(def $one exp 1) (step g (wt (env) one 1) wt_nat) (theorem t (wt (env) one 1) g)";
    assert_eq!(fixed(twice), Some(Verdict::Valid));
}

#[test]
fn steps_are_checked_before_there_is_a_theorem() {
    let (draft, _) = draft(&format!("{NUMBERS}(step s (wt (env) (- 1 2) 0) wt_prim two one)"));
    assert_eq!(draft.fix(&draft.problems()[1]).unwrap().title, "Put the premises in order");
}

#[test]
fn mistakes_that_cancel_out_hide_nothing_and_comments_get_no_words() {
    let step = "(step s (wt (env) (+ 1 2) 3) wt_prim ‸)";
    for (before, after) in [("(step a (wt)", "(step b))"), ("(step a \")", "(step b \")")] {
        assert_eq!(words(&format!("{before}\n  {NUMBERS}{step}\n  {after}")), ["one"]);
    }
    assert!(words("(step s (wt (env) 1 1) ; by ‸\n)").is_empty());
    assert!(words("(def $a ty 1) (def $‸)").is_empty());
}

#[test]
fn a_step_that_nothing_cites_can_be_stated_as_a_theorem() {
    let (root, at) = draft(&format!("{NUMBERS}(step s (wt (env) (+ 1 2) 3) ‸wt_prim one two)"));
    let stated = edited(&root, &root.theorem_for(at).unwrap().edits);
    assert!(stated.contains("\n  (theorem s (wt (env) (+ 1 2) 3) s)\n  (step s "), "{stated}");
    assert_eq!(verdict(&stated), Verdict::Valid);
    assert_eq!(root.theorem_for(root.text().find("one").unwrap()), None);
}
