//! Negation, against a bottom-up evaluator of seeded random systems over three constants.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::closed_tables::outcome;
use crate::second_checker::uncontested;
use crate::support::{answer, example_prover, prover_in};

const CONSTANTS: [&str; 3] = ["red", "green", "blue"];
const VARIABLES: [&str; 3] = ["a", "b", "c"];
/// Judgments 0 and 1 are the first stratum, and so on. Each has two arguments.
const JUDGMENTS: usize = 6;

type Fact = (usize, [&'static str; 2]);

struct Rule {
    conclusion: Fact,
    premises: Vec<Fact>,
    denied: Vec<Fact>,
    differs: Option<[&'static str; 2]>,
}

fn spelt((judgment, [first, second]): Fact) -> String {
    format!("j{judgment} {first} {second}")
}

fn random_rule(random: &mut Rng) -> Rule {
    let fact = |random: &mut Rng, judgment: usize| {
        let mut word =
            || if random.u8(..3) == 0 { CONSTANTS } else { VARIABLES }[random.usize(..3)];
        (judgment, [word(), word()])
    };
    let own = random.usize(..JUDGMENTS);
    let (conclusion, below) = (fact(random, own), own / 2 * 2);
    let premises = Vec::from_iter((0..random.usize(..3)).map(|_| {
        let judgment = random.usize(..below + 2);
        fact(random, judgment)
    }));
    let bound = Vec::from_iter(premises.iter().chain([&conclusion]).flat_map(|it| it.1));
    let mut known = |other: &'static str| {
        if random.u8(..4) == 0 { other } else { bound[random.usize(..bound.len())] }
    };
    let (args, pair) = ([known("?"), known("?")], [known("red"), known("blue")]);
    let denied =
        Vec::from_iter((below > 0 && random.bool()).then(|| (random.usize(..below), args)));
    Rule { conclusion, premises, denied, differs: (random.u8(..3) == 0).then_some(pair) }
}

fn text(rules: &[Rule]) -> String {
    let mut text = String::from_iter(CONSTANTS.map(|it| format!("form s: {it};\n"))) + "sort s;\n";
    text.extend((0..JUDGMENTS).map(|it| format!("judgment j{it} s s;\n")));
    for (number, rule) in rules.iter().enumerate() {
        // A negated premise comes first, where its metavariables have no values yet.
        let denied = rule.denied.iter().map(|&it| format!("not ({})", spelt(it)));
        let premises =
            Vec::from_iter(denied.chain(rule.premises.iter().copied().map(spelt))).join(", ");
        let test = rule.differs.map_or(String::new(), |[a, b]| format!(" if differs {a} {b}"));
        text += &format!("r{number}: {premises} ⊢ {}{test};\n", spelt(rule.conclusion));
    }
    text
}

fn has_instance(facts: &BTreeSet<Fact>, (judgment, args): Fact) -> bool {
    facts.iter().any(|it| {
        it.0 == judgment && it.1.iter().zip(args).all(|(&own, arg)| arg == "?" || own == arg)
    })
}

fn evaluate(rules: &[Rule]) -> BTreeSet<Fact> {
    let mut facts = BTreeSet::new();
    for stratum in 0..JUDGMENTS / 2 {
        for _ in 0..18 {
            for (rule, choice) in rules.iter().flat_map(|rule| (0..27).map(move |it| (rule, it))) {
                let value = |word| {
                    let at = VARIABLES.iter().position(|&it| it == word);
                    at.map_or(word, |at| CONSTANTS[choice / [1, 3, 9][at] % 3])
                };
                let instance = |&(judgment, args): &Fact| (judgment, args.map(value));
                if rule.conclusion.0 / 2 == stratum
                    && rule.premises.iter().all(|it| facts.contains(&instance(it)))
                    && rule.denied.iter().all(|it| !has_instance(&facts, instance(it)))
                    && rule.differs.is_none_or(|[a, b]| value(a) != value(b))
                {
                    facts.insert(instance(&rule.conclusion));
                }
            }
        }
    }
    facts
}

fn systems(seed: u64, count: usize) -> impl Iterator<Item = (String, BTreeSet<Fact>)> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let rules = Vec::from_iter((0..14).map(|_| random_rule(&mut random)));
        (text(&rules), evaluate(&rules))
    })
}

fn questions(words: &[&'static str]) -> Vec<Fact> {
    let pairs = Vec::from_iter(words.iter().flat_map(|&a| words.iter().map(move |&b| [a, b])));
    (0..JUDGMENTS).flat_map(|judgment| pairs.iter().map(move |&args| (judgment, args))).collect()
}

#[test]
fn each_goal_is_proved_or_refuted_as_the_evaluator_has_it() {
    let mut counts = [0; 2];
    for (text, facts) in systems(28, 40) {
        let prover = prover_in("random", &text);
        for question in questions(&["red", "blue", "?"]) {
            let (goal, holds) = (format!("({})", spelt(question)), has_instance(&facts, question));
            let (proved, refuted) = (prover.decide(&goal), prover.refute(&goal));
            let (right, wrong) = if holds { (proved, refuted) } else { (refuted, proved) };
            let certificate = right.unwrap_or_else(|error| panic!("{goal}: {error}\n{text}"));
            assert_eq!(wrong.err().map(|it| it.exit_code()), Some(1), "{goal}\n{text}");
            assert_eq!(uncontested(certificate.bytes(), prover.system), "valid");
            counts[usize::from(holds)] += 1;
            if holds && question.1 == ["?"; 2] {
                let all = prover.answers(&goal, 99).unwrap();
                assert_eq!(
                    all.count,
                    facts.iter().filter(|it| it.0 == question.0).count(),
                    "{goal}\n{text}"
                );
                assert!(all.is_certified, "{goal}\n{text}");
                assert_eq!(uncontested(all.certificate.bytes(), prover.system), "valid");
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 500), "{counts:?}");
}

/// It has every question, and each true fact but `missing`. Those are its premises too, as holes.
fn table(facts: &BTreeSet<Fact>, missing: Option<Fact>) -> String {
    let all = questions(&["red", "green", "blue", "$?1", "$?2"]).into_iter();
    let entries = all.map(|question @ (judgment, [a, b])| {
        let is_instance = |own: &&Fact| {
            let fits = |at: usize| question.1[at].starts_with('$') || question.1[at] == own.1[at];
            own.0 == judgment
                && fits(0)
                && fits(1)
                && (a != b || own.1[0] == own.1[1])
                && Some(**own) != missing
        };
        let answers = String::from_iter(
            facts.iter().filter(is_instance).map(|&it| format!(" ({})", spelt(it))),
        );
        format!("(({}) (list{answers}))\n", spelt(question))
    });
    let holes = String::from_iter(
        facts.iter().zip(0..).map(|(&it, at)| format!("(step h{at} ({}) sorry)", spelt(it))),
    );
    let cited = String::from_iter((0..facts.len()).map(|at| format!(" h{at}")));
    let entries = String::from_iter(entries);
    format!(
        "{holes} (def $t :entries (list {entries})) (step t (table $t) closed{cited}) (theorem t (table $t) t)"
    )
}

#[test]
fn the_whole_truth_is_closed_and_no_less_is() {
    for (text, facts) in systems(29, 30) {
        let prover = prover_in("random", &text);
        assert_eq!(outcome(&prover, &table(&facts, None)), "E0401", "{text}");
        for &missing in facts.iter().step_by(4) {
            assert_eq!(
                outcome(&prover, &table(&facts, Some(missing))),
                "E0319",
                "{missing:?}\n{text}"
            );
        }
    }
}

#[test]
fn a_premise_on_paper_is_denied_for_all_that_only_it_has() {
    let rules = r#"naturals nat as n; sort tm as t ::= n | pair "⟨t₁, …, tₖ⟩";
        judgment step "t ⟶ t′"; judgment normal "t normal"; judgment flat "t flat";
        down: n ⟶ n′  if n > 5, n′ = n - 1;
        normal: ¬(t ⟶ t′)  ---  t normal;
        flat: not (tᵢ ⟶ tᵢ′) for each i  ---  ⟨t₁, …, tₖ⟩ flat;"#;
    let prover = prover_in("down", rules);
    for (goal, holds) in
        [("5 normal", true), ("6 normal", false), ("⟨1, 2⟩ flat", true), ("⟨1, 7⟩ flat", false)]
    {
        let certificate = if holds { prover.decide(goal) } else { prover.refute(goal) };
        assert_eq!(uncontested(certificate.unwrap().bytes(), prover.system), "valid", "{goal}");
    }
    let classes = "class A extends Object {; }, class B extends Object {; } | ∅ ⊢ (A)new B() : ";
    assert_eq!(answer(&example_prover("fj"), &format!("{classes}?")), format!("{classes}A"));
}

#[test]
fn a_negation_that_would_have_no_clear_meaning_is_refused() {
    let keywords = "sort s; form s: z; judgment p s; judgment q s; judgment r s s;";
    let paper = r#"naturals nat as n; sort tm as t ::= n | z; subsort value of tm as v ::= z;
        judgment p "p t"; judgment r "t r t′";"#;
    for (base, rules, reason) in [
        (keywords, "a: not (p a) ⊢ p a;", "`p` depends on its own negation: `a` negates `p`"),
        (
            keywords,
            "a: not (q a) ⊢ p a; b: r a a ⊢ q a; c: p a ⊢ r a z;",
            "negates `q`, which needs `r`, which needs `p`",
        ),
        (keywords, "a: not (r a b) ⊢ p a;", "only a negated premise has `b`"),
        (keywords, "a: r a ? ⊢ p a;", "`?`"),
        (
            keywords,
            "form s: set s ...; a: not (p c), q c for set c in t ⊢ r t t;",
            "only a negated premise has `c`",
        ),
        (paper, "\na: ¬(t r v) --- p t;", "only a negated premise has `v`"),
        (paper, "\na: ¬(t r n) --- p t;", "only a negated premise has `n`"),
        (paper, "\na: ¬(t′ r t′) --- p t;", "only a negated premise has `t′`"),
        (paper, "\na: ¬(p t);", "only a premise can be negated"),
    ] {
        let error =
            certcheck::System::load("own.system", format!("{base}{rules}"), &Default::default());
        let error = error.err().unwrap_or_else(|| panic!("{rules}")).to_string();
        assert!(error.contains(reason), "{rules}: {error}");
    }
}

#[test]
fn an_extension_cannot_make_a_judgment_of_an_inherited_negation() {
    let base = "sort s; form s: z; judgment p s; judgment q s; a: not (p a) ⊢ q a;";
    let own = "extends base; sort fact; form fact: p s; judgment not fact; b: ⊢ not f;";
    let error = certcheck::System::load("own.system", own, &prover_in("base", base).options);
    let error = error.err().unwrap().to_string();
    assert!(error.contains("`not` negates a premise of the inherited rule `a`"), "{error}");
}
