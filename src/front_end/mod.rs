//! Compiles a system file that is written as on paper to the core, which the kernel loads.
//!
//! It is no part of the kernel: what it makes can be printed, and the digest and `minicheck` go by that.

mod compile;
pub mod conjectures;
mod core_text;
mod declarations;
mod flaw;
mod indices;
mod layers;
mod lowering;
mod metavariables;
mod reading;
mod signature;
mod statements;

pub use core_text::CoreText;
pub use layers::extended;

use compile::{Compiler, Failure};
use declarations::Declarations;
use flaw::{Flaw, offset};
use layers::Layers;
use statements::{Kind, Statement};

use crate::kernel::System;
use crate::kernel::load::words::words;
use crate::kernel::load::{Fault, Limit, Mistake};
use crate::notation::written::Written;
use crate::report::{Problem, Source};

pub struct Compiled {
    pub system: System,
    pub written: Written,
    pub core: CoreText,
}

/// A file, and how places in it are shown.
pub struct File<'s> {
    pub name: &'static str,
    pub path: &'static str,
    pub text: &'static str,
    /// The same without comments.
    clean: &'static str,
    source: &'s Source<'s>,
    loaded: &'s [&'static System],
}

impl<'s> File<'s> {
    pub fn new(
        [name, path, text]: [&'static str; 3],
        source: &'s Source<'s>,
        loaded: &'s [&'static System],
    ) -> File<'s> {
        File { name, path, text, clean: Layers::own_text(text, loaded), source, loaded }
    }

    /// The place in the file for a slice of a layer. For what is inherited, that is the name of the base.
    fn place(&self, part: &'static str) -> &'static str {
        let own = offset(self.clean, part).and_then(|at| self.text.get(at..at + part.len()));
        own.or_else(|| extended(self.text)).unwrap_or(&self.text[..0])
    }

    /// The same for a word of the core.
    pub fn place_of(&self, core: &CoreText, word: &str) -> &'static str {
        self.place(core.source(word).map_or("", |it| it.0))
    }

    fn flaw(&self, Flaw { code, message, help, at }: Flaw) -> Problem {
        let mut problem = Problem::new(code, self.source.alphabet.text(&message));
        problem.help.extend(help.map(|help| self.source.alphabet.text(&help)));
        let is_own = offset(self.clean, at).is_some();
        self.source.label_word(
            &mut problem,
            self.place(at),
            if is_own { "here" } else { "in what this brings" },
        );
        problem
    }

    fn mistake(&self, mut mistake: Mistake, core: Option<CoreText>) -> Problem {
        let find = |word: &'static str| {
            core.as_ref().and_then(|core| core.source(word)).unwrap_or((word, true))
        };
        let (place, is_word) = find(mistake.at);
        if let Fault::Repeated(_, first) | Fault::WrongSort(_, Some((first, _))) =
            &mut mistake.fault
        {
            *first = Some(find(first).0)
                .filter(|it| offset(self.clean, it).is_some())
                .map_or("", |it| self.place(it));
        }
        if is_word && offset(self.clean, place).is_some() {
            return self.source.system_mistake(Mistake { at: self.place(place), ..mistake });
        }
        let is_crowded = matches!(mistake.fault, Fault::Past(Limit::Metavariables));
        let mut problem = self.source.system_mistake(mistake);
        problem.help.extend(
            is_crowded.then(|| "each call, sequence and context counts as one too".to_owned()),
        );
        self.source.label_word(&mut problem, self.place(place), "here");
        problem
    }

    /// Whether it has something that only this compiler knows, so that a mistake is one by its lights.
    fn is_on_paper(&self, mistake: &Mistake) -> bool {
        let Ok(Layers { statements, parent, .. }) = Layers::read(self.clean, self.loaded) else {
            return self.clean.contains("::=")
                || self.clean.contains("---")
                || self.clean.contains("───")
                || words(self.clean).any(|it| matches!(it, "names" | "atoms"));
        };
        parent.is_some()
            || matches!(mistake.fault, Fault::Past(Limit::TermArguments | Limit::JudgmentArguments))
            || statements.iter().any(|it| matches!(it.kind, Kind::Rule(rule) if rule.conditions.is_some() || !rule.above.is_empty()))
            || statements.iter().any(Statement::is_on_paper)
    }

    /// For a file in which the kernel has found this mistake.
    pub fn compile(&self, mistake: Mistake) -> Result<Compiled, Box<Problem>> {
        let attempt = || {
            let layers = Layers::read(self.clean, self.loaded)?;
            let declarations = Declarations::read(&layers.statements, layers.base)?;
            Compiler {
                name: self.name,
                file: self.path,
                layers: &layers,
                declarations: &declarations,
            }
            .compile()
        };
        // The core has room for longer statements, but that is for what the compiler writes.
        if matches!(mistake.fault, Fault::Past(Limit::Words)) && !self.is_on_paper(&mistake) {
            return Err(Box::new(self.source.system_mistake(mistake)));
        }
        let is_of_base = matches!(mistake.fault, Fault::Unknown("built-in system", _));
        Err(Box::new(match attempt() {
            Ok((system, written, core)) => {
                let (clean, text, own) = (self.clean, self.text, core.clone());
                let place = Box::new(move |word: &'static str| {
                    let word = own.source(word).map_or(word, |it| it.0);
                    offset(clean, word).and_then(|at| text.get(at..at + word.len()))
                });
                return Ok(Compiled {
                    system: System { text: self.text, ..system },
                    written: Written { place, ..written },
                    core,
                });
            }
            Err(_) if !is_of_base && !self.is_on_paper(&mistake) => {
                self.source.system_mistake(mistake)
            }
            Err(Failure::Flaw(flaw)) => self.flaw(flaw),
            Err(Failure::Mistake(mistake, core)) => self.mistake(mistake, core),
        }))
    }
}
