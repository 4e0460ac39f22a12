//! The steps from the statements of a file to a system.
//!
//! The kernel loads the declarations first, so that the rules can be read in their notation. Then it
//! loads all of the core. Whatever the compiler gets wrong about sorts or order, that load refuses.

use foldhash::HashMap;

use super::core_text::{CoreText, Line};
use super::declarations::Declarations;
use super::flaw::Flaw;
use super::layers::Layers;
use super::lowering::{self, Contexts, Output, TRUTH};
use super::reading::{Language, Mode, Node, one_line};
use super::signature::Signature;
use super::statements::{Kind, Statement};
use crate::builtin::{SYSTEMS, conditions::GROUPS};
use crate::kernel::load::words::words;
use crate::kernel::load::{self, Fault, Mistake};
use crate::kernel::{Rule, System};
use crate::notation::written::Written;
use crate::term::Shape;

pub enum Failure {
    Flaw(Flaw),
    /// With the text that it is in, unless that is the file's.
    Mistake(Mistake, Option<CoreText>),
}

impl From<Flaw> for Failure {
    fn from(flaw: Flaw) -> Failure {
        Failure::Flaw(flaw)
    }
}

pub struct Compiler<'c> {
    pub name: &'static str,
    pub file: &'static str,
    pub layers: &'c Layers,
    pub declarations: &'c Declarations,
}

impl<'c> Compiler<'c> {
    /// The declarations, with these lines for each statement and these after all.
    fn load(
        &self,
        contexts: &Contexts,
        hidden: &[&str],
        own: impl Fn(usize) -> Option<Line>,
        last: Vec<Line>,
    ) -> Result<(System, CoreText), Failure> {
        let (Compiler { layers, declarations, .. }, mut lines) =
            (self, vec![Line::new("core;", "")]);
        lines.extend(
            layers.base.map(|base| {
                Line::new(format!("extends {};", base.name), layers.statements[0].text)
            }),
        );
        lines.extend(declarations.preamble(hidden));
        for (at, statement) in layers.statements.iter().enumerate() {
            // A heading does not reach into the next file.
            let begins_layer = at > 0 && layers.statements[at - 1].layer < statement.layer;
            lines.extend(begins_layer.then(|| Line::new("rules \"\";", "")));
            lines.extend(declarations.forms[at].iter().cloned().chain(own(at)));
        }
        lines.extend(
            declarations.closing().iter().cloned().chain(contexts.declarations()).chain(last),
        );
        let core = CoreText::new(lines);
        match load::system(self.name, Some(self.file), core.text, SYSTEMS, &GROUPS) {
            Ok(system) => Ok((system, core)),
            Err(mistake) => Err(Failure::Mistake(mistake, Some(core))),
        }
    }

    /// It has the rules that are written with keywords, too.
    fn signature(&self, contexts: &Contexts) -> Result<Signature, Failure> {
        let is_copied = |at: &usize| matches!(self.layers.statements[*at].kind, Kind::KeywordRule);
        let copy =
            |at| Some(at).filter(is_copied).map(|at| Line::copied(self.layers.statements[at].text));
        let signature =
            Signature(Box::leak(Box::new(self.load(contexts, &[], copy, Vec::new())?.0)));
        let declared = self
            .declarations
            .subsets
            .iter()
            .map(|it| it.of)
            .chain(self.declarations.stems.iter().map(|it| it.sort));
        match declared.into_iter().find(|name| signature.sort(name).is_none()) {
            Some(name) => Err(self.declarations.unknown_sort(name).into()),
            None => Ok(signature),
        }
    }

    fn languages(
        &self,
        signature: Signature,
        mode: Mode,
        contexts: &Contexts,
    ) -> Result<Vec<Language<'c>>, Failure> {
        let language =
            |layer| Language::new(signature, self.declarations, (mode, layer), &contexts.holes);
        (0..=self.layers.last)
            .map(language)
            .collect::<Result<_, _>>()
            .map_err(|mistake| Failure::Mistake(mistake, None))
    }

    /// An inherited rule must not come to mean something else, as it would if a new constant had the
    /// name of one of its metavariables.
    fn check_inherited(&self, rule: &Rule) -> Result<(), Flaw> {
        let is_it = |old: &&Rule| {
            old.name == rule.name && old.concludes().keyword == rule.concludes().keyword
        };
        let Some((parent, word)) = self.layers.parent else { return Ok(()) };
        let is_lost = |old: &&(&str, _)| rule.metavariables.iter().all(|it| it.0 != old.0);
        match parent.rules.iter().find(is_it).and_then(|old| old.metavariables.iter().find(is_lost))
        {
            Some((name, _)) => Err(Flaw::declaration(
                word,
                format!(
                    "the constant `{name}` is a metavariable of the inherited rule `{}`",
                    rule.name
                ),
            )
            .help(format!("give it a longer keyword, and the notation \"{name}\""))),
            None => Ok(()),
        }
    }

    pub fn compile(&self) -> Result<(System, Written, CoreText), Failure> {
        let (declarations, mut contexts) = (self.declarations, Contexts::default());
        declarations.check_stems()?;
        let (mut signature, mut subsorts) = (self.signature(&contexts)?, Vec::new());
        if !declarations.subsets.is_empty() {
            let mut grammars = self.languages(signature, Mode::Grammar, &contexts)?;
            for context in declarations.subsets.iter().filter(|it| it.is_context) {
                for &(text, layer) in &context.alternatives {
                    contexts.add(
                        declarations,
                        context,
                        grammars[layer].term(text, context.of)?,
                        text,
                    )?;
                }
            }
            for subsort in declarations.subsets.iter().filter(|it| !it.is_context) {
                for &(text, layer) in &subsort.alternatives {
                    subsorts.push((subsort, grammars[layer].term(text, subsort.of)?, text));
                }
            }
            contexts.find_holes(declarations)?;
        }
        if !contexts.holes.is_empty() {
            signature = self.signature(&contexts)?;
        }
        // In a context, what binds around the hole is kept as a free name, which no term may see.
        for form in
            signature.0.syntax.iter().filter(|it| {
                it.shape != Shape::Rest && declarations.context(it.sort.name).is_none()
            })
        {
            if let Some(context) = form
                .sorts()
                .filter_map(|it| declarations.context(it.name))
                .find(|it| contexts.captures(it.name))
            {
                let message = format!(
                    "`{}` binds names around its hole, so it cannot be a part of a `{}`",
                    context.name, form.sort.name
                );
                return Err(Flaw::declaration(context.name, message)
                    .help("only a judgment or a function may take such a context")
                    .into());
            }
        }

        let (mut output, mut last) = (Output::new(signature, declarations), Vec::new());
        for function in &declarations.functions {
            let text = format!(
                "function {} {}: {};",
                function.name,
                function.args.join(" "),
                function.result.unwrap_or(TRUTH)
            );
            last.push(Line::new(text, function.statement.text));
        }
        let declared = declarations.subsets.iter().filter(|it| !it.is_context);
        last.extend(
            declared.map(|it| Line::new(lowering::declaration_of_subsort(it.name, it.of), it.name)),
        );
        for (subsort, alternative, text) in subsorts {
            output.origin = text;
            last.push(Line::new(
                lowering::subsort(&mut output, &contexts, subsort.name, alternative)?,
                text,
            ));
        }

        let mut languages = self.languages(signature, Mode::Rules, &contexts)?;
        let mut written = Written {
            core: "",
            rules: HashMap::default(),
            clauses: Vec::new(),
            statements: self.layers.statements.iter().map(|it| it.text).collect(),
            place: Box::new(|_| None),
        };
        let own =
            self.layers.statements.iter().filter(|it| matches!(it.kind, Kind::KeywordRule)).count();
        let (mut with_keywords, mut lines) =
            (signature.0.rules[signature.0.rules.len() - own..].iter(), HashMap::default());
        for (at, &Statement { text, layer, kind }) in self.layers.statements.iter().enumerate() {
            output.origin = text;
            let (key, (core, rule)) = match kind {
                Kind::Declaration => continue,
                Kind::Clause => {
                    let clause =
                        languages[layer].clause(text).map_err(|flaw| as_statement(flaw, text))?;
                    lines.insert(
                        at,
                        Line::new(lowering::clause(&mut output, &contexts, &clause)?, text),
                    );
                    written.clauses.push(one_line(text));
                    continue;
                }
                Kind::KeywordRule => {
                    let rule = with_keywords.next().expect("one for each such statement");
                    self.check_inherited(rule)?;
                    (
                        (rule.name, rule.concludes().keyword),
                        lowering::keyword_rule(&mut output, &contexts, rule)?,
                    )
                }
                Kind::Rule(parts) => {
                    if words(parts.name).count() != 1 {
                        return Err(Failure::Mistake(Fault::BadName("rule").at(parts.name), None));
                    }
                    let read = languages[layer].rule(&parts)?;
                    let Node::Form(judgment, _) = read.conclusion.expr.node else {
                        unreachable!("a judgment")
                    };
                    (
                        (parts.name, judgment.keyword),
                        lowering::rule(&mut output, &contexts, parts.name, &read)?,
                    )
                }
            };
            written.rules.insert((key.0.to_owned(), key.1.to_owned()), rule);
            lines.insert(at, Line::new(core, text));
        }
        if written.rules.is_empty() && self.layers.base.is_none() {
            return Err(Failure::Mistake(
                Fault::NoRule.at(&self.layers.text[self.layers.text.len()..]),
                None,
            ));
        }

        let shown = Vec::from_iter(
            declarations
                .arguments
                .iter()
                .filter(|it| declarations.context(it).is_some())
                .flat_map(|it| contexts.within(it)),
        );
        let hidden =
            Vec::from_iter(contexts.holes.iter().map(|it| it.0).filter(|it| !shown.contains(it)));
        last.extend(output.finish(&Vec::from_iter(lines.values().chain(&last).cloned())));
        let (system, core) = self.load(&contexts, &hidden, |at| lines.get(&at).cloned(), last)?;
        Ok((system, Written { core: core.text, ..written }, core))
    }
}

/// What is no clause from its first word on may be a declaration that is misspelt.
fn as_statement(flaw: Flaw, text: &'static str) -> Flaw {
    let first = words(text).next().unwrap_or(text);
    match crate::format::closest(first, super::statements::statement_keywords()) {
        Some(meant) if flaw.at.as_ptr() == text.as_ptr() => {
            Flaw::syntax(first, format!("expected a statement, found `{first}`"))
                .help(format!("did you mean `{meant}`?"))
        }
        _ => flaw,
    }
}
