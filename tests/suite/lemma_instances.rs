//! Random valid uses of each lemma that can be elaborated.

use std::collections::BTreeSet;

use crate::drafts::{Draft, Sample, Step, spaced};
use crate::reference::tree::Tree;

/// Derivations about one program, for a generator to choose from and add to.
pub struct Stock<'a> {
    pub draft: Draft,
    pub sample: &'a mut Sample,
    pub system: &'a str,
}

/// Adds a step by the named rule, unless the stock has nothing that suits it.
type Generator = fn(&mut Stock, &str) -> Option<Step>;

/// The generator for a lemma, and the `--judgment` that its stock is proved with.
pub fn generator(lemma: &str) -> Option<(&'static str, Generator)> {
    Some(match lemma {
        "val_le_refl" | "val_le_trans" => ("sem", order),
        "e_sub" | "change_env_le" | "raise_env" | "env_swap" | "env_strengthen" => ("sem", moved),
        "wt_strengthen" | "wt_lower" | "wt_env_equiv" => ("wt", moved),
        "e_lam_intro2" => ("sem", entry_by_entry),
        "substitution" => ("sem", substitution),
        "subject_reduction" | "preservation" => ("sem", forwards),
        "reverse_step_pres_denot" | "reverse_multi_step_pres_denot" => ("sem", backwards),
        "wt_reverse_step" | "wt_reverse_multi_step" => ("wt", backwards),
        "multi_step_trans" => ("wt", joined),
        "sub_inter_left1" | "sub_inter_left2" => ("wt", inter_left),
        _ => return None,
    })
}

impl Stock<'_> {
    fn choose(&mut self, suits: impl Fn(&Draft, &Step) -> bool) -> Option<Step> {
        let suitable = self.draft.steps.iter().filter(|step| suits(&self.draft, step));
        self.sample.rng.choice(Vec::from_iter(suitable)).cloned()
    }

    /// A `wt` or `rel_sem` step with premises, often about a function.
    fn meaningful(&mut self) -> Option<Step> {
        let of_function = self.sample.rng.bool();
        self.choose(|draft, step| {
            matches!(&*step.form, "wt" | "rel_sem")
                && !step.premises.is_empty()
                && (!of_function || !is_number(draft, &step.args[2]))
        })
    }

    /// Adds `d' ⊑ d` for some `d'`.
    fn below(&mut self, d: &Tree) -> Step {
        let Some(mut entries) = self.draft.entries(d) else {
            return self.draft.add(&format!("(val_le {d} {d})"), "vnat_le", &[]);
        };
        entries.retain(|_| self.sample.rng.bool());
        self.draft.add(&format!("(val_le (table {}) {d})", spaced(entries)), "vfun_le", &[])
    }

    /// Adds `A ∧ (5 → 6) <: A`.
    fn subtype(&mut self, ty: &Tree) -> Step {
        let sides = format!("(and {ty} (-> 5 6)) {ty}");
        if self.system != "afp" {
            return self.draft.add(&format!("(subtype {sides})"), "sub_inter_l1", &[]);
        }
        let inner = self.draft.add(&format!("(fsubtype {sides})"), "sub_inter_l1", &[]);
        self.draft.add(&format!("(subtype {sides})"), "sub_funty", &[&inner])
    }

    /// The steps of a run in a random order of operands.
    fn run(&mut self) -> Vec<Step> {
        let mut rng = self.sample.rng.fork();
        self.draft.reduce(self.sample, || rng.bool())
    }

    /// A `multi_step` through `steps`, bracketed at random.
    fn join(&mut self, steps: &[Step]) -> Step {
        if steps.len() == 1 {
            return self.draft.chain(steps);
        }
        let (first, second) = steps.split_at(self.sample.rng.usize(1..steps.len()));
        let (first, second) = (self.join(first), self.join(second));
        let judgment = format!("(multi_step {} {})", first.args[0], second.args[1]);
        self.draft.add(&judgment, "multi_step_trans", &[&first, &second])
    }
}

fn is_number(draft: &Draft, meaning: &Tree) -> bool {
    draft.expand(meaning).parse::<i128>().is_ok()
}

fn order(stock: &mut Stock, rule: &str) -> Option<Step> {
    let d = stock.meaningful()?.args[2].clone();
    if rule == "val_le_refl" {
        return Some(stock.draft.add(&format!("(val_le {d} {d})"), rule, &[]));
    }
    let upper = stock.below(&d);
    let lower = stock.below(&upper.args[0]);
    Some(stock.draft.add(&format!("(val_le {} {d})", lower.args[0]), rule, &[&lower, &upper]))
}

/// Changes the environment, or the element, in every way that the rule allows; once or twice.
fn moved(stock: &mut Stock, rule: &str) -> Option<Step> {
    let first = stock.meaningful().map(|step| move_once(stock, rule, step))?;
    Some(if stock.sample.rng.bool() { move_once(stock, rule, first) } else { first })
}

fn move_once(stock: &mut Stock, rule: &str, step: Step) -> Step {
    let [env, e, meaning] = &step.args[..] else { panic!("three arguments") };
    let (mut bindings, mut seen) = (stock.draft.bindings(env), BTreeSet::new());
    bindings.retain(|(x, _)| seen.insert(x.clone()));
    stock.sample.rng.shuffle(&mut bindings);
    if matches!(rule, "change_env_le" | "env_strengthen" | "wt_strengthen") {
        bindings.retain(|(x, _)| stock.draft.is_free(x, e));
    }
    let (mut premises, mut written, mut lowered) =
        (vec![step.clone()], Vec::new(), BTreeSet::new());
    for (x, bound) in &bindings {
        let is_function = !is_number(&stock.draft, bound);
        let bound = match rule {
            "change_env_le" | "raise_env" if is_function => {
                format!("(union {bound} (table (5 6)))")
            }
            "wt_lower" if is_function || stock.system != "afp" => {
                let subtype = stock.subtype(bound);
                let lower = subtype.args[0].to_string();
                premises.extend(lowered.insert(stock.draft.expand(bound)).then_some(subtype));
                lower
            }
            _ => bound.to_string(),
        };
        written.push(format!("({x} {bound})"));
    }
    written.extend(bindings.first().map(|(shadowed, _)| format!("({shadowed} 9)")));
    if !matches!(rule, "env_swap" | "wt_env_equiv") {
        written.push("(unused 8)".into());
    }
    let env = if rule == "e_sub" { env.to_string() } else { format!("(env {})", spaced(written)) };
    let mut meaning = meaning.clone();
    if matches!(rule, "e_sub" | "change_env_le") {
        premises.push(stock.below(&meaning));
        meaning = premises[1].args[0].clone();
    }
    stock.draft.add(
        &format!("({} {env} {e} {meaning})", step.form),
        rule,
        &Vec::from_iter(&premises),
    )
}

fn entry_by_entry(stock: &mut Stock, rule: &str) -> Option<Step> {
    let whole = stock.choose(|_, step| step.rule == "rlam" && !step.premises.is_empty())?;
    let judgment = |entries: &[String]| {
        format!("(rel_sem {} {} (table {}))", whole.args[0], whole.args[1], spaced(entries))
    };
    let mut entries = Vec::new();
    let mut step = stock.draft.add(&judgment(&entries), "rlam", &[]);
    for body in &whole.premises {
        let body = stock.draft.step(body);
        entries.push(format!("({} {})", stock.draft.bindings(&body.args[0])[0].1, body.args[2]));
        step = stock.draft.add(&judgment(&entries), rule, &[&step, &body]);
    }
    Some(step)
}

fn substitution(stock: &mut Stock, rule: &str) -> Option<Step> {
    let witness = stock.choose(|draft, step| {
        step.rule == "rev_subst_sem" && draft.is_free(&step.args[1].to_string(), &step.args[3])
    })?;
    let [after, value, body] = [0, 1, 2].map(|at| stock.draft.step(&witness.premises[at]));
    let [_, y, _, e, d, b] = &witness.args[..] else { panic!("six arguments") };
    let raised = format!("(rel_sem (env (z 1) ({y} {b})) {e} {d})");
    let body = stock.draft.add(&raised, "raise_env", &[&body]);
    let judgment = format!("(rel_sem (env (z 1)) {} {d})", after.args[1]);
    Some(stock.draft.add(&judgment, rule, &[&body, &value]))
}

fn forwards(stock: &mut Stock, rule: &str) -> Option<Step> {
    let mut steps = stock.run();
    steps.truncate(stock.sample.rng.usize(1..=steps.len()));
    if rule == "preservation" {
        steps = vec![stock.join(&steps)];
    }
    let start = stock.draft.step(&stock.draft.root().premises[2]);
    Some(steps.iter().fold(start, |before, step| {
        let judgment = format!("(rel_sem (env) {} {})", step.args[1], before.args[2]);
        stock.draft.add(&judgment, rule, &[&before, step])
    }))
}

fn backwards(stock: &mut Stock, rule: &str) -> Option<Step> {
    let mut steps = stock.run();
    if rule.contains("multi") {
        steps = vec![stock.join(&steps)];
    }
    let end = stock.draft.step(&stock.draft.root().premises[1]);
    let [_, v, meaning] = &end.args[..] else { panic!("three arguments") };
    let env =
        if end.form == "rel_sem" && stock.sample.rng.bool() { "(env (x 1))" } else { "(env)" };
    let judgment = |e: &Tree| format!("({} {env} {e} {meaning})", end.form);
    let mut last = stock.draft.add(&judgment(v), &end.rule, &[]);
    if stock.system == "coppo" {
        // Here an intersection may be introduced at any expression, so the proof must pass one.
        let twice = format!("(and {meaning} {meaning})");
        let both = stock.draft.add(&format!("(wt (env) {v} {twice})"), "wt_inter", &[&last, &last]);
        let side = stock.draft.add(&format!("(subtype {twice} {meaning})"), "sub_inter_l1", &[]);
        last = stock.draft.add(&judgment(v), "wt_sub", &[&both, &side]);
    }
    let back =
        |after, step: &Step| stock.draft.add(&judgment(&step.args[0]), rule, &[step, &after]);
    Some(steps.iter().rev().fold(last, back))
}

fn joined(stock: &mut Stock, _: &str) -> Option<Step> {
    let steps = stock.run();
    Some(stock.join(&steps))
}

fn inter_left(stock: &mut Stock, rule: &str) -> Option<Step> {
    let step = stock.choose(|draft, step| step.form == "wt" && !is_number(draft, &step.args[2]))?;
    let premise = stock.subtype(&step.args[2]);
    let premise = stock.draft.step(&premise.premises[0]);
    let [side, result] = &premise.args[..] else { panic!("two arguments") };
    let sides = if rule.ends_with('1') { format!("{side} top") } else { format!("top {side}") };
    Some(stock.draft.add(&format!("(fsubtype (and {sides}) {result})"), rule, &[&premise]))
}
