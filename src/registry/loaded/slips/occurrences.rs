//! Where the metavariables and the constants of a rule stand.

use crate::kernel::load::words::words;
use crate::kernel::{Pattern, Rule};
use crate::term::Form;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Part {
    Premise(usize),
    /// The element or the collection of a premise that repeats.
    Repetition,
    Conclusion,
    Condition(usize),
}

#[derive(Clone, Copy)]
pub struct Occurrence {
    /// A pattern without parts.
    pub leaf: &'static Pattern,
    pub part: Part,
    /// The judgment or the condition, and which of its arguments the leaf is in.
    pub head: &'static Form,
    pub argument: usize,
    /// The form directly around it and its position there, unless it is that whole argument.
    pub parent: Option<(&'static Form, usize)>,
}

impl Occurrence {
    pub fn meta(&self) -> Option<usize> {
        if let Pattern::Meta(meta, _) = *self.leaf { Some(meta) } else { None }
    }

    pub fn is_in_premise(&self) -> bool {
        matches!(self.part, Part::Premise(_))
    }

    pub fn is_in_last_argument(&self) -> bool {
        self.argument + 1 == self.head.args.len()
    }
}

/// The one that repeats comes last.
pub fn premises(rule: &Rule) -> impl Iterator<Item = &'static Pattern> + Clone + use<> {
    rule.premises.iter().chain(rule.repeated.map(|repeated| &repeated.premise))
}

/// In the order of the rule's text.
pub fn occurrences(rule: &'static Rule) -> Vec<Occurrence> {
    fn add(all: &mut Vec<Occurrence>, at: Occurrence) {
        match *at.leaf {
            Pattern::Form(form, parts @ [_, ..]) => {
                for (position, leaf) in parts.iter().enumerate() {
                    add(all, Occurrence { leaf, parent: Some((form, position)), ..at });
                }
            }
            _ => all.push(at),
        }
    }
    let judgment = |part: Part, pattern: &'static Pattern| match *pattern {
        Pattern::Form(head, args) => (part, head, args),
        _ => unreachable!("a judgment"),
    };
    let premises = premises(rule).enumerate().map(|(at, it)| judgment(Part::Premise(at), it));
    let repetition = rule.repeated.into_iter().flat_map(|repeated| {
        [&repeated.element, &repeated.collection]
            .map(|it| (Part::Repetition, repeated.form, std::slice::from_ref(it)))
    });
    // The variable convention says nothing of what the author meant.
    let conditions =
        rule.conditions.iter().enumerate().filter(|it| it.1.0.form.keyword != "avoids");
    let conditions = conditions.map(|(at, &(it, args))| (Part::Condition(at), &it.form, args));
    let conclusion = judgment(Part::Conclusion, &rule.conclusion);
    let mut all = Vec::new();
    for (part, head, args) in premises.chain(repetition).chain([conclusion]).chain(conditions) {
        for (argument, leaf) in args.iter().enumerate() {
            add(&mut all, Occurrence { leaf, part, head, argument, parent: None });
        }
    }
    all
}

/// The first word of each premise.
pub fn premise_words(rule: &Rule) -> Vec<&'static str> {
    let words = Vec::from_iter(words(rule.text).filter(|word| !word.starts_with('#')));
    let starts = (0..words.len()).filter(|&at| at == 0 || words[at - 1] == ",");
    starts.take(premises(rule).count()).map(|at| words[at]).collect()
}
