//! Equality up to renaming, and substitution, against a model with de Bruijn indices.

use std::collections::BTreeMap;

use certcheck::{Options, Prover, System, Verdict, check};
use fastrand::Rng;

use crate::on_paper::text_of;
use crate::second_checker::uncontested;
use crate::support::prover_in;

const RULES: &str = r#"
names var as x, y; names tyvar as X; atoms label as l;
sort ty as T ::= X | all "∀X. T" binds X in T;
sort tm as t ::= x
  | lam "λx:T. t" binds x in t
  | tlam "ΛX. t" binds X in t
  | app "t t" left 8
  | tag "l!t"
  | rec "rec x y = t₁ in t₂" binds x in t₁ t₂, y in t₁
  | fun "fun(x₁, …, xₙ) t" binds x in t;
judgment same "t ≡ t";
judgment gives "t with t for x is t";
judgment types "t with T as X is t";
judgment both "t with t for x and t for x is t";
judgment has "t has x";
same:  t ≡ t;
gives: t with t′ for x is t[x:=t′];
types: t with T as X is t[X:=T];
both:  t with t₁ for x and t₂ for y is t[x:=t₁, y:=t₂];
has:   t has x  if x ∈ FV(t);
"#;

/// Few, so that they meet often. Both sorts of names, and labels, share them.
const WORDS: [&str; 4] = ["a", "b", "c", "a'"];
const TERM: usize = 0;
const TYPE: usize = 1;

#[derive(Clone, PartialEq, Debug)]
enum Tree {
    Name(usize, &'static str),
    /// Only in the model: how many binders of its sort lie between.
    Index(usize, usize),
    Label(&'static str),
    /// The names that it binds and their sort; then each argument, with how many of those it sees.
    Form(&'static str, usize, Vec<&'static str>, Vec<(usize, Tree)>),
}

fn random_tree(random: &mut Rng, sort: usize, depth: usize) -> Tree {
    let mut words = |count| Vec::from_iter((0..count).map(|_| WORDS[random.usize(..4)]));
    let (mut names, word) = (words(2), words(1)[0]);
    let (keyword, bound, count, args): (_, _, _, &[(usize, usize)]) = match random.u8(..7) {
        choice if depth == 0 || choice == 0 => return Tree::Name(sort, word),
        _ if sort == TYPE => ("all", TYPE, 1, &[(1, TYPE)]),
        1 => ("lam", TERM, 1, &[(0, TYPE), (1, TERM)]),
        2 => ("tlam", TYPE, 1, &[(1, TERM)]),
        3 => ("rec", TERM, 2, &[(2, TERM), (1, TERM)]),
        4 if names[0] != names[1] => ("fun", TERM, 2, &[(2, TERM)]),
        5 => ("tag", TERM, 0, &[(0, TERM)]),
        _ => ("app", TERM, 0, &[(0, TERM), (0, TERM)]),
    };
    names.truncate(count);
    let label = (keyword == "tag").then_some((0, Tree::Label(word)));
    let args = args.iter().map(|&(seen, sort)| (seen, random_tree(random, sort, depth - 1)));
    Tree::Form(keyword, bound, names, label.into_iter().chain(args).collect())
}

impl Tree {
    fn text(&self) -> String {
        let Tree::Form(keyword, _, names, args) = self else {
            let (Tree::Name(_, word) | Tree::Label(word)) = self else { panic!("{self:?}") };
            return (*word).to_owned();
        };
        let names =
            if *keyword == "fun" { format!("(list {})", names.join(" ")) } else { names.join(" ") };
        format!(
            "({keyword} {names} {})",
            Vec::from_iter(args.iter().map(|it| it.1.text())).join(" ")
        )
    }

    fn nameless(&self, scope: &[(usize, &str)]) -> Tree {
        match self {
            &Tree::Name(sort, word) => {
                let index =
                    scope.iter().rev().filter(|it| it.0 == sort).position(|it| it.1 == word);
                index.map_or(self.clone(), |index| Tree::Index(sort, index))
            }
            Tree::Form(keyword, sort, names, args) => {
                let inside = |&(seen, ref arg): &(usize, Tree)| {
                    let own = names[..seen].iter().map(|&name| (*sort, name));
                    (seen, arg.nameless(&Vec::from_iter(scope.iter().copied().chain(own))))
                };
                Tree::Form(keyword, *sort, vec![""; names.len()], args.iter().map(inside).collect())
            }
            _ => self.clone(),
        }
    }

    /// Replaces names wherever they stand. Without binders' names, that is substitution.
    fn replaced(&self, by: &[(Tree, Tree)]) -> Tree {
        let Tree::Form(keyword, sort, names, args) = self else {
            return by.iter().find(|it| it.0 == *self).map_or(self, |it| &it.1).clone();
        };
        let args = args.iter().map(|(seen, arg)| (*seen, arg.replaced(by)));
        Tree::Form(keyword, *sort, names.clone(), args.collect())
    }

    /// Back from the model with names from `pool`, and no care for capture.
    fn named(
        &self,
        random: &mut Rng,
        pool: &[&'static str],
        scope: &[(usize, &'static str)],
    ) -> Tree {
        match self {
            &Tree::Index(sort, index) => {
                Tree::Name(sort, scope.iter().rev().filter(|it| it.0 == sort).nth(index).unwrap().1)
            }
            Tree::Form(keyword, sort, names, args) => {
                let first = random.usize(..pool.len());
                let step = if *keyword == "fun" { 1 } else { random.usize(..pool.len()) };
                let names = Vec::from_iter(
                    (0..names.len()).map(|at| pool[(first + at * step) % pool.len()]),
                );
                let inside = |&(seen, ref arg): &(usize, Tree)| {
                    let own = names[..seen].iter().map(|&name| (*sort, name));
                    (
                        seen,
                        arg.named(random, pool, &Vec::from_iter(scope.iter().copied().chain(own))),
                    )
                };
                let args = args.iter().map(inside).collect();
                Tree::Form(keyword, *sort, names, args)
            }
            _ => self.clone(),
        }
    }
}

fn one_step(prover: &Prover, items: &str, judgment: &str, rule: &str) -> String {
    let system = prover.system.name();
    format!(
        "(certificate (version 1) (system {system}) {items} (step s {judgment} {rule}) (theorem t {judgment} s))"
    )
}

#[test]
fn both_checkers_agree_with_the_model() {
    let (prover, mut random, mut counts) =
        (prover_in("model", RULES), Rng::with_seed(27), BTreeMap::new());
    for round in 0..2500 {
        let term = random_tree(&mut random, TERM, 4);
        let [one, other] = [TERM; 2].map(|sort| random_tree(&mut random, sort, 2));
        let (ty, first) = (random_tree(&mut random, TYPE, 2), random.usize(..4));
        let (x, y) = (WORDS[first], WORDS[(first + 1) % 4]);
        let (rule, args, by) = match round % 5 {
            0 => ("same", String::new(), vec![]),
            1 => ("gives", format!("{} {x}", one.text()), vec![(TERM, x, one)]),
            2 => ("types", format!("{} {x}", ty.text()), vec![(TYPE, x, ty)]),
            3 => (
                "both",
                format!("{} {x} {} {y}", one.text(), other.text()),
                vec![(TERM, x, one), (TERM, y, other)],
            ),
            _ => ("has", String::new(), vec![(TERM, x, Tree::Label(""))]),
        };
        let by = Vec::from_iter(by.iter().map(|it| (Tree::Name(it.0, it.1), it.2.nameless(&[]))));
        let expected = term.nameless(&[]).replaced(&by);
        let (last, holds) = if rule == "has" {
            (x.to_owned(), expected != term.nameless(&[]))
        } else {
            let pool = ["a", "b", "c", "a'", "d", "e", "f", "g", "h", "i"];
            let claimed = expected.named(&mut random, &pool[..[4, 10][round % 2]], &[]);
            (claimed.text(), claimed.nameless(&[]) == expected)
        };
        let file = one_step(&prover, "", &format!("({rule} {} {args} {last})", term.text()), rule);
        let verdict = uncontested(file.as_bytes(), prover.system);
        assert_eq!(verdict, if holds { "valid" } else { "invalid" }, "{file}");
        *counts.entry((rule, holds)).or_insert(0) += 1;
    }
    assert!(counts.len() == 10 && counts.values().all(|&count| count > 100), "{counts:?}");
}

/// Each has a system, the premises, a conclusion, a rule, and a part of the reason if it is wrong.
#[test]
fn no_rule_lets_a_name_be_captured_or_escape() {
    let cases: &[(&str, &[&str], &str, &str, &str)] = &[
        // With X<:Top twice, `x` would seem to have the inner type.
        (
            "fsub",
            &["(wt (list (below X Top) (has x X) (below X Top)) x X)"],
            "(wt (list (has x X) (below X Top)) (tlam X Top x) (all X Top X))",
            "t_tabs",
            "new",
        ),
        (
            "fsub",
            &["(wt (list (below Y Top) (has x X) (below X Top)) x X)"],
            "(wt (list (has x X) (below X Top)) (tlam X Top x) (all Z Top X))",
            "t_tabs",
            "",
        ),
        (
            "fsub",
            &["(wt (list (has y Top)) y Top)"],
            "(wt (list) (lam x Top y) (-> Top Top))",
            "t_abs",
            "does not fit",
        ),
        (
            "fsub",
            &["(wt (list (has y Top) (has x X)) y Top)"],
            "(wt (list (has x X)) (lam x Top x) (-> Top Top))",
            "t_abs",
            "",
        ),
        (
            "fsub",
            &["(wt (list) k (all X Top (all Y Top X)))", "(sub (list) Y Top)"],
            "(wt (list) (tapp k Y) (all Y Top Y))",
            "t_tapp",
            "↦",
        ),
        (
            "fsub",
            &["(sub (list) Top Top)", "(sub (list (below X Top)) X X)"],
            "(sub (list) (all X Top X) (all Y Top X))",
            "s_all",
            "`s`",
        ),
        (
            "hm",
            &["(wt (list (x (ty a))) x (ty a))"],
            "(wt (list (x (ty a))) x (all a (ty a)))",
            "gen",
            "FV(Γ)",
        ),
        (
            "hm",
            &["(wt (list (x (ty a))) x (ty a))"],
            "(wt (list (x (ty a))) x (all b (ty b)))",
            "gen",
            "`s`",
        ),
        (
            "hm",
            &["(wt (list) f (all a (all b (ty (-> a b)))))"],
            "(wt (list) f (all b (ty (-> b b))))",
            "inst",
            "σ[α:=τ]",
        ),
        ("binders", &[], "(red (lam x (app x x)) x)", "eta", "`s`"),
        ("binders", &[], "(red (lam x (app y x)) y)", "eta", ""),
        (
            "binders",
            &["(red (lam z (app x z)) x)"],
            "(step (lam x (lam z (app x z))) (lam y x))",
            "inside",
            "C[e′]",
        ),
        (
            "binders",
            &["(red (lam z (app x z)) x)"],
            "(step (lam x (lam z (app x z))) (lam y y))",
            "inside",
            "",
        ),
        ("binders", &[], "(translates k (lam k (app k k)))", "translate", "⟦e⟧"),
    ];
    for &(name, premises, conclusion, rule, reason) in cases {
        let prover = prover_in(name, &text_of(name));
        let holes = premises.iter().enumerate().map(|(at, it)| format!("(step p{at} {it} sorry)"));
        let cited = String::from_iter((0..premises.len()).map(|at| format!(" p{at}")));
        let file =
            one_step(&prover, &String::from_iter(holes), conclusion, &format!("{rule}{cited}"));
        let report = check(file.as_bytes(), &prover.options);
        let errors = report.errors().iter().filter(|it| it.error_code().starts_with("E03"));
        let words = String::from_iter(errors.map(|it| format!("{it} {:?}", it.hints())));
        let is_invalid = uncontested(file.as_bytes(), prover.system) == "invalid";
        assert!(is_invalid != reason.is_empty() && words.contains(reason), "{file}\n{words}");
    }
}

#[test]
fn the_convention_holds_for_several_binders_sequences_and_contexts() {
    let mut reasons = String::new();
    for section in include_str!("../paper/captures.txt").split("\n== ").skip(1) {
        let (name, text) = section.split_once('\n').unwrap();
        let (cases, rules): (Vec<_>, Vec<_>) = text
            .lines()
            .partition(|line| line.starts_with("wrong (") || line.starts_with("right ("));
        let mut options = Options::default();
        match System::load(&format!("{name}.system"), rules.join("\n"), &options) {
            Ok(system) => options.systems.push(system),
            Err(error) => reasons += &format!("{name} is refused: {error}\n"),
        }
        for (case, &system) in cases.iter().zip(options.systems.iter().cycle()) {
            let (kind, items) = case.split_once(' ').unwrap();
            let file = format!("(certificate (version 1) (system {name}) {items})");
            let report = check(file.as_bytes(), &options);
            let second = minicheck::check(file.as_bytes(), Some(&system.to_sexp()));
            assert_eq!(report.verdict() == Verdict::Valid, kind == "right", "{file}");
            assert!(kind == "right" || second.is_err(), "{file}");
            reasons.extend(report.errors().first().map(|it| format!("{name}: {it}\n")));
        }
    }
    insta::assert_snapshot!(reasons);
}

#[test]
fn a_term_of_2_to_the_200_nodes_costs_what_its_graph_does() {
    let doubled = |name: &str, leaf: &str| {
        let next = |at: usize| format!("(def ${name}{} exp (app ${name}{at} ${name}{at}))", at + 1);
        format!("(def ${name}0 exp {leaf}) {}", String::from_iter((0..200).map(next)))
    };
    let defs = doubled("a", "(app a z)") + &doubled("b", "(app b z)") + &doubled("c", "(app b a)");
    let prover = prover_in("binders", &text_of("binders"));
    for (judgment, rule, verdict) in [
        ("(same (lam a $a200) (lam b $b200))", "refl", Verdict::Valid),
        ("(same (lam a $a200) (lam b $c200))", "refl", Verdict::Invalid),
        ("(red (app (lam z (lam a $a200)) a) (lam b $c200))", "beta", Verdict::Valid),
        ("(measures $a200 1)", "measure", Verdict::Invalid),
    ] {
        let file = one_step(&prover, &defs, judgment, rule);
        assert_eq!(check(file.as_bytes(), &prover.options).verdict(), verdict, "{judgment}");
    }
}

#[test]
fn a_function_that_never_ends_runs_out_of_work() {
    let rules = "naturals nat as n; function f \"f(n)\" = n;\nf(n) = f(n + 1);\njudgment j \"n ok\";\nr: f(0) ok;";
    let prover = prover_in("endless", rules);
    let report = check(one_step(&prover, "", "(j 1)", "r").as_bytes(), &prover.options);
    assert_eq!(report.verdict(), Verdict::Unchecked);
    assert!(report.errors()[0].to_string().contains("work"), "{}", report.errors()[0]);
}
