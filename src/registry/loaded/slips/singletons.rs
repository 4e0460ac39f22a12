//! Metavariables that occur once, where something else in the rule suggests a slip of the pen.

use super::occurrences::{Occurrence, Part, occurrences};
use super::{Slip, figure};
use crate::kernel::{Pattern, Range, Rule, System};
use crate::notation::written::{Purpose, WrittenRule};
use crate::report::codes;
use crate::term::{Form, Law, Piece, Shape, Sort};

struct Metas<'s> {
    system: &'s System,
    rule: &'static Rule,
    written: Option<&'static WrittenRule>,
    all: Vec<Occurrence>,
    /// Those that occur once.
    single: Vec<Occurrence>,
}

/// What to do about it, and the other metavariable that has to do with it, if that occurs once too.
type Evidence = Option<(String, Option<Occurrence>)>;

/// A rule gets one at most, since one slip often leaves two metavariables alone.
pub fn slip(system: &System, rule: &'static Rule) -> Option<Slip> {
    let written = figure(system, rule);
    // How often the author wrote it: never, if it stands for a call or a sequence.
    let count = |it: &Occurrence| {
        let name = rule.metavariables[it.meta()?].0;
        written.map_or(Some(1), |written| written.spellings.get(name).map(Vec::len))
    };
    let all = Vec::from_iter(occurrences(rule).into_iter().filter(|it| count(it) > Some(0)));
    let is_single = |it: &Occurrence| {
        // The parts of a list that is cut up often go unused.
        let origin = if let Part::Condition(at) = it.part {
            written.and_then(|it| it.origin(rule, at))
        } else {
            None
        };
        origin.is_none_or(|it| it.purpose != Purpose::Shape)
            && count(it) == Some(1)
            && all.iter().filter(|other| other.meta() == it.meta()).count() == 1
    };
    let metas = Metas {
        system,
        rule,
        written,
        single: all.iter().copied().filter(is_single).collect(),
        all,
    };
    let tests = [
        Metas::crowded_out,
        Metas::misspelt_twin,
        Metas::doubled_in_conclusion,
        Metas::unused_result,
        Metas::stray_environment,
        Metas::stray_subject,
        Metas::unknown_input,
        Metas::arbitrary_result,
        Metas::unmatched_premises,
        Metas::changed_in_passing,
        Metas::doubled_in_condition,
        Metas::result_for_input,
        Metas::unused_binder,
    ];
    let mut findings = tests.into_iter().flat_map(|test| {
        let metas = &metas;
        metas.single.iter().filter_map(move |&it| Some((it, test(metas, it)?)))
    });
    let (it, (fix, twin)) = findings.next()?;
    let mut places = vec![(metas.name(it), "only here")];
    places.extend(twin.map(|twin| (metas.name(twin), "and this only here")));
    let message =
        format!("`{}` occurs only once in `{}`, so it matches anything", metas.name(it), rule.name);
    Some(Slip { code: &codes::SLIP_OF_LETTER, message, places, fix })
}

/// For the empty environment, the form that adds an entry.
fn entry_of(form: &Form) -> Option<&'static Form> {
    match (form.shape, form.notation.pieces()) {
        (Shape::Bindings(entry), _) | (Shape::List(entry), [Piece::Symbols("∅")]) => Some(entry),
        _ => None,
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}

impl Metas<'_> {
    /// Its first occurrence in the text.
    fn name(&self, it: Occurrence) -> &'static str {
        let name = self.rule.metavariables[it.meta().expect("a metavariable")].0;
        self.written.map_or(name, |written| written.spellings[name][0])
    }

    /// The side condition that it is in.
    fn condition(&self, it: Occurrence) -> &'static str {
        let Part::Condition(at) = it.part else { return it.head.keyword };
        let origin = self.written.and_then(|written| written.origin(self.rule, at));
        origin.map_or(it.head.keyword, |origin| &origin.text)
    }

    fn sort(&self, it: Occurrence) -> &'static Sort {
        self.rule.metavariables[it.meta().expect("a metavariable")].1
    }

    /// The occurrences of the other metavariables that could be written in its place.
    fn like(&self, among: &[Occurrence], it: Occurrence) -> Vec<Occurrence> {
        let is_like = |other: &Occurrence| match (it.leaf, other.leaf) {
            _ if it.meta() == other.meta() => false,
            (Pattern::Meta(_, Range::Number), Pattern::Meta(_, Range::Number))
            | (Pattern::Meta(_, Range::Variable), Pattern::Meta(_, Range::Variable)) => true,
            _ => self.sort(it) == self.sort(*other),
        };
        among.iter().copied().filter(is_like).collect()
    }

    /// Whether it is in a premise of the judgment that the rule concludes.
    fn is_in_recursion(&self, it: Occurrence) -> bool {
        it.is_in_premise() && it.head == self.rule.concludes()
    }

    /// Whether it is in an argument that the rule's own judgment is asked about. Those are taken to
    /// end with the first that the conclusion takes apart, and never to include the last.
    fn is_in_input(&self, it: Occurrence) -> bool {
        let Pattern::Form(_, args) = self.rule.conclusion else { return false };
        let subject = args.iter().position(|arg| matches!(arg, Pattern::Form(_, [_, ..])));
        !it.is_in_last_argument() && subject.is_some_and(|subject| it.argument <= subject)
    }

    fn share_letter(&self, one: Occurrence, other: Occurrence) -> bool {
        self.name(one).chars().next() == self.name(other).chars().next()
    }

    fn one_name(&self, it: Occurrence, twin: Occurrence) -> Evidence {
        let (name, other) = (self.name(it), self.name(twin));
        Some((
            format!("if `{name}` and `{other}` are the same thing, give them one name"),
            Some(twin),
        ))
    }

    /// `wt e1 A, wt e1 B ⊢ wt (pair e1 e2) …`: a part has no premise, and its neighbour has two.
    fn crowded_out(&self, it: Occurrence) -> Evidence {
        let (form, _) = it.parent.filter(|_| it.part == Part::Conclusion)?;
        let others = self.like(&self.all, it);
        let has_two_premises = |neighbour: &&Occurrence| {
            let subjects = Vec::from_iter(others.iter().filter(|other| {
                other.meta() == neighbour.meta() && other.is_in_premise() && other.parent.is_none()
            }));
            subjects.iter().any(|one| {
                let is_alike =
                    |it: &&&Occurrence| (it.head, it.argument) == (one.head, one.argument);
                one.argument == it.argument && subjects.iter().filter(is_alike).count() > 1
            })
        };
        let mut neighbours = others.iter().filter(|other| {
            (other.part, other.argument) == (it.part, it.argument)
                && other.parent.is_some_and(|parent| parent.0 == form)
        });
        let (name, other) = (self.name(it), self.name(*neighbours.find(has_two_premises)?));
        Some((format!("two premises are about `{other}`; write `{name}` in one of them"), None))
    }

    /// `wt e3 A ⊢ wt (neg e2) A`: the conclusion has one alone, and what leads to it has another.
    fn misspelt_twin(&self, it: Occurrence) -> Evidence {
        let is_in_same_place = |other: &Occurrence| match other.part {
            Part::Conclusion | Part::Repetition => false,
            Part::Condition(_) => other.parent.is_none() || it.is_in_last_argument(),
            Part::Premise(_) => {
                let is_name = matches!(it.leaf, Pattern::Meta(_, Range::Variable));
                self.is_in_recursion(*other)
                    && (other.argument == it.argument || is_name && self.is_in_input(*other))
            }
        };
        let twin = only(self.like(&self.single, it).into_iter().filter(is_in_same_place))?;
        if it.part == Part::Conclusion { self.one_name(it, twin) } else { None }
    }

    /// `step e e' ⊢ step (neg e) (neg e)`, or `wt e1 A, wt e2 A ⊢ wt (plus e1 e1) A`: a premise has
    /// one alone, and the conclusion has another twice where the two would stand.
    fn doubled_in_conclusion(&self, it: Occurrence) -> Evidence {
        if !self.is_in_recursion(it) || it.parent.is_some() {
            return None;
        }
        let others = self.like(&self.all, it);
        let concluded = || others.iter().filter(|other| other.part == Part::Conclusion);
        let is_doubled = |one: &&Occurrence| {
            let uses = || others.iter().filter(|other| other.meta() == one.meta());
            let is_from_same_premise = uses().any(|other| other.part == it.part);
            let has_own_premise = uses().any(|it| it.is_in_premise());
            one.argument == it.argument
                && concluded().filter(|other| other.meta() == one.meta()).any(|other| {
                    if other.argument == it.argument {
                        has_own_premise && other.parent != one.parent && self.is_in_input(it)
                    } else {
                        is_from_same_premise
                    }
                })
        };
        let (name, other) = (self.name(it), self.name(*concluded().find(is_doubled)?));
        Some((format!("the conclusion has `{other}` twice; write `{name}` for one of them"), None))
    }

    /// `eval e1 n1, eval e2 n2 ⊢ … if computes + n1 n1 n`: a result goes unused, and another twice.
    fn doubled_in_condition(&self, it: Occurrence) -> Evidence {
        let others = self.like(&self.all, it);
        let is_doubled = |one: &&Occurrence| {
            let is_again =
                |other: &&Occurrence| (other.meta(), other.part) == (one.meta(), one.part);
            matches!(one.part, Part::Condition(_)) && others.iter().filter(is_again).count() > 1
        };
        let other = others.iter().find(is_doubled).filter(|_| it.is_in_premise())?;
        let (name, condition, other) = (self.name(it), self.condition(*other), self.name(*other));
        Some((format!("`{condition}` has `{other}` twice; write `{name}` for one of them"), None))
    }

    /// `wt e1 (-> A B), wt e2 B ⊢ wt (app e1 e2) B`: of a result's parts, one serves for both.
    fn result_for_input(&self, it: Occurrence) -> Evidence {
        let (form, _) =
            it.parent.filter(|_| self.is_in_recursion(it) && it.is_in_last_argument())?;
        let others = self.like(&self.all, it);
        let is_sibling = |other: &&Occurrence| {
            other.part == it.part && other.parent.is_some_and(|p| p.0 == form)
        };
        let sibling = *others.iter().find(is_sibling)?;
        let whole = others.iter().filter(|other| {
            other.meta() == sibling.meta()
                && other.parent.is_none()
                && other.argument == it.argument
        });
        let (name, other) = (self.name(it), self.name(sibling));
        (whole.clone().any(|it| self.is_in_recursion(*it))
            && whole.clone().any(|it| it.part == Part::Conclusion))
        .then(|| {
            (format!("another premise has `{other}`; write `{name}` there if that is meant"), None)
        })
    }

    /// `wt G e B ⊢ wt G (lam x A e) …`: a premise goes under a binder, and forgets what it declares.
    fn unused_binder(&self, it: Occurrence) -> Evidence {
        let (form, at) = it.parent.filter(|_| it.part == Part::Conclusion)?;
        let scope = match form.law {
            Some(Law::Binds(scopes)) => scopes.iter().find_map(|it| it.checked_ilog2())? as usize,
            _ => form.binds?.scope,
        };
        if scope == at {
            return None;
        }
        let is_scope =
            |other: &&Occurrence| other.part == it.part && other.parent == Some((form, scope));
        let scope = self.all.iter().find(is_scope)?;
        let is_environment = |form: &&Form| {
            let Some(bind) = entry_of(form) else { return false };
            let mut entries = self.system.syntax.iter().filter(|it| it.sort == bind.args[0]);
            let has_it = |entry: &&Form| entry.args.contains(&self.sort(it));
            it.head.args.contains(&form.sort)
                && (has_it(&bind) || self.written.is_some() && entries.any(has_it))
        };
        let is_entered = self
            .all
            .iter()
            .any(|&other| other.meta() == scope.meta() && self.is_in_recursion(other));
        let fix = format!(
            "if the premise about `{}` is to know it, put it in the environment there",
            self.name(*scope)
        );
        (is_entered && self.system.syntax.iter().any(is_environment)).then_some((fix, None))
    }

    /// `… if substitutes e x v e'`, and nothing has `e'`. To look a name up is of use by itself.
    fn unused_result(&self, it: Occurrence) -> Evidence {
        let is_result = matches!(it.part, Part::Condition(_)) && it.parent.is_none();
        let (name, condition) = (self.name(it), self.condition(it));
        (is_result && !condition.starts_with("lookup")).then(|| {
            (
                format!("`{condition}` computes `{name}`; use it in the conclusion or a premise"),
                None,
            )
        })
    }

    /// `wt G e A ⊢ wt G' (box e) A`: all that the rule says of one environment is lost to another.
    fn stray_environment(&self, it: Occurrence) -> Evidence {
        let sort = self.sort(it);
        let is_environment = |form: &&Form| form.sort == sort && entry_of(form).is_some();
        // One that a term holds, as a closure does, has a life of its own.
        let is_context = |it: &Occurrence| it.parent.is_none_or(|parent| parent.0.sort == sort);
        let others = self.like(&self.all, it);
        let is_result = it.is_in_premise() && it.is_in_last_argument();
        let is_stray = !is_result
            && others.iter().chain([&it]).all(is_context)
            && self.system.syntax.iter().any(is_environment);
        let other = self.name(*others.first().filter(|_| is_stray)?);
        Some((format!("if it is the same environment as `{other}`, give them one name"), None))
    }

    /// `eval e9 n ⊢ exec (print e) n`: any premise that is about something which comes from nowhere,
    /// and that has the letter of something else.
    fn stray_subject(&self, it: Occurrence) -> Evidence {
        let (before, rest) = it.head.args.split_at_checked(it.argument)?;
        let is_subject = !before.contains(rest.first()?) && (before.is_empty() || rest.len() > 1);
        if !is_subject || !it.is_in_premise() || it.parent.is_some() {
            return None;
        }
        let among = if it.head.args.len() == 1 { &self.all } else { &self.single };
        let mut namesakes =
            self.like(among, it).into_iter().filter(|&other| self.share_letter(it, other));
        let other = self.name(
            namesakes
                .find(|other| other.part == Part::Conclusion || other.is_in_last_argument())?,
        );
        Some((format!("if the premise is about `{other}`, write that"), None))
    }

    /// `wt e A, sub A B ⊢ wt e C`: the result is anything, and one other goes unused.
    fn arbitrary_result(&self, it: Occurrence) -> Evidence {
        let is_result =
            it.part == Part::Conclusion && it.is_in_last_argument() && it.parent.is_none();
        let twin = only(self.like(&self.single, it).into_iter()).filter(|_| is_result)?;
        self.one_name(it, twin).filter(|_| twin.part != it.part || self.share_letter(it, twin))
    }

    /// `wt (bind y A G) e B ⊢ wt G (lam x A e) …`: a premise is about something that comes from nowhere.
    fn unknown_input(&self, it: Occurrence) -> Evidence {
        let is_subject = self.is_in_recursion(it) && self.is_in_input(it);
        let fix = "a premise is about it; write there what the conclusion has";
        (is_subject && !self.like(&self.all, it).is_empty()).then(|| (fix.to_owned(), None))
    }

    /// `wt e1 (-> A B), wt e2 C ⊢ …`: one premise takes a result apart, and another fits nothing.
    fn unmatched_premises(&self, it: Occurrence) -> Evidence {
        let twin = only(self.like(&self.single, it).into_iter())?;
        let is_pair = self.is_in_recursion(it)
            && self.is_in_recursion(twin)
            && it.part != twin.part
            && it.argument == twin.argument;
        if is_pair && it.parent.is_none() && twin.parent.is_some() {
            self.one_name(it, twin)
        } else {
            None
        }
    }

    /// `… ⊢ step (app e1 e2) (app e1' e3)`: a part changes, where other rules carry theirs over.
    fn changed_in_passing(&self, it: Occurrence) -> Evidence {
        let is_across = |one: &Occurrence, other: &Occurrence| {
            [one.part, other.part] == [Part::Conclusion; 2]
                && one.argument != other.argument
                && (one.parent.is_some() && one.parent == other.parent
                    || self.share_letter(*one, *other))
        };
        let twin =
            only(self.like(&self.single, it).into_iter().filter(|other| is_across(&it, other)))?;
        let carries_over = |rule: &'static Rule| {
            let Pattern::Form(form, args) = rule.conclusion else { return false };
            form == it.head
                && args[it.argument].metavariables() & args[twin.argument].metavariables() != 0
        };
        if self.system.rules.iter().any(carries_over) { self.one_name(it, twin) } else { None }
    }
}
