//! Gives each name of a certificate an Isabelle name of its own.

use std::fmt::Write;

use foldhash::HashSet;

use super::Target;

/// The words that Isabelle reserves in terms, and the theories below the imports.
const TERM_KEYWORDS: &str = include_str!("words/terms.txt");
const THEORIES: &str = include_str!("words/theories.txt");
/// Facts that Isar binds by itself inside a proof, where they would hide a step.
const IMPLICIT_FACTS: [&str; 5] = ["this", "that", "assms", "calculation", "nothing"];
/// The locales of a generated theory.
const LOCALES: [&str; 3] = ["kernel", "side", "operators"];
/// A name is repeated wherever its term is, so a longer one is cut.
const LONGEST: usize = 64;

fn is_identifier(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
        && !name.ends_with('_')
}

/// Says why a theory cannot have this name, if it cannot.
pub fn check_theory_name(name: &str) -> Result<(), &'static str> {
    if !is_identifier(name) {
        Err("it must be an ASCII letter followed by letters, digits and `_`, and not end in `_`")
    } else if lists(THEORIES, name) {
        Err("a theory that it imports has that name")
    } else if LOCALES.contains(&name) {
        Err("a locale in it has that name")
    } else if lists(TERM_KEYWORDS, name) {
        Err("that is a keyword of Isabelle")
    } else {
        Ok(())
    }
}

fn lists(words: &str, name: &str) -> bool {
    words.split_whitespace().any(|word| word == name)
}

/// A name as commands write it. It is always quoted, since each release of Isabelle adds keywords.
pub fn in_command(name: &str) -> String {
    format!("\"{name}\"")
}

/// `text` in printable ASCII that can neither end a comment nor begin an Isabelle symbol.
pub fn comment(text: &str) -> String {
    let mut safe = String::new();
    for c in text.chars() {
        if (c.is_ascii_graphic() || c == ' ') && !matches!(c, '*' | '\\' | '{') {
            safe.push(c);
        } else {
            let _ = write!(safe, "{{U+{:X}}}", u32::from(c));
        }
    }
    format!("(* {safe} *)")
}

/// An identifier that resembles `name`.
fn mangle(name: &str) -> String {
    let mut mangled = String::new();
    for c in name.chars().take(LONGEST) {
        match c {
            '-' | '.' => mangled.push('_'),
            _ if c.is_ascii_alphanumeric() || c == '_' || c == '\'' => mangled.push(c),
            _ => _ = write!(mangled, "u{:x}", u32::from(c)),
        }
    }
    if !mangled.starts_with(|c: char| c.is_ascii_alphabetic()) {
        mangled.insert(0, 'n');
    }
    if mangled.ends_with('_') {
        mangled.push('\'');
    }
    mangled
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Space {
    Facts,
    /// A constant also takes the names of the facts about it.
    Constants,
}

/// The names in use. None is given twice, so two things never share one.
pub struct Namer {
    facts: HashSet<String>,
    constants: HashSet<String>,
    serial: usize,
}

fn facts_about(constant: &str) -> [String; 3] {
    ["_def", "_def_raw", "_graph"].map(|suffix| format!("{constant}{suffix}"))
}

impl Namer {
    pub fn new(target: &Target) -> Namer {
        let mut namer = Namer {
            facts: IMPLICIT_FACTS.into_iter().chain(["operators_axioms"]).map(Into::into).collect(),
            constants: TERM_KEYWORDS.split_whitespace().map(Into::into).collect(),
            serial: 0,
        };
        for word in target.vocabulary().chain(["operators"]) {
            namer.take(Space::Constants, word);
        }
        namer
    }

    fn take(&mut self, space: Space, name: &str) -> bool {
        if space == Space::Facts {
            return self.facts.insert(name.to_owned());
        }
        let facts = facts_about(name);
        let free = !facts.iter().any(|fact| self.facts.contains(fact))
            && self.constants.insert(name.to_owned());
        if free {
            self.facts.extend(facts);
        }
        free
    }

    /// Names these things. Those that can keep their names choose first.
    pub fn name_all(&mut self, wanted: &[(Space, &str)]) -> Vec<String> {
        let keep = |&(space, name): &(Space, &str)| {
            is_identifier(name) && name.len() <= LONGEST && self.take(space, name)
        };
        let kept: Vec<bool> = wanted.iter().map(keep).collect();
        let name = |(&(space, name), kept): (&(Space, &str), bool)| {
            if kept { name.to_owned() } else { self.rename(space, name) }
        };
        wanted.iter().zip(kept).map(name).collect()
    }

    fn rename(&mut self, space: Space, name: &str) -> String {
        let mangled = mangle(name);
        let primed = format!("{mangled}'");
        let near = [&mangled, &primed].into_iter().find(|near| self.take(space, near));
        near.cloned().unwrap_or_else(|| self.fresh(space, &primed))
    }

    /// `stem` and a number.
    pub fn fresh(&mut self, space: Space, stem: &str) -> String {
        loop {
            self.serial += 1;
            let name = format!("{stem}{}", self.serial);
            if self.take(space, &name) {
                return name;
            }
        }
    }
}
