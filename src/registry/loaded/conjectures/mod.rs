//! Turns the conjectures of a system into rules, in a private copy of it.

mod rules;

pub use rules::PRIVATE;

use std::ops::Range;

use super::{Loaded, compile, known};
use crate::format::quoted;
use crate::front_end::conjectures::{Reading, Statement, readings, statements};
use crate::kernel::load::words::is_core;
use crate::kernel::{Rule, System};
use crate::notation::Alphabet;
use crate::notation::subscripts::raised;
use crate::notation::words::continues_word;
use crate::registry;
use crate::report::codes::{self, Code};
use crate::report::Problem;
use crate::search::testing::Property;
use rules::Universal;

const MAX_CONJECTURES: usize = 100;
const QUANTIFY: &str = "the premise `any SORT m` lets a metavariable `m` be any term of a sort";

pub struct Conjecture {
    pub name: &'static str,
    pub file: &'static str,
    /// All of that file, and the places of the name and of the statement in it.
    text: &'static str,
    places: [Range<usize>; 2],
    body: Option<&'static str>,
}

/// A conjecture that can be tested.
pub struct Testable {
    pub property: Property,
    /// The metavariables whose values a case has.
    pub labels: Vec<String>,
    pub alternatives: Vec<String>,
}

/// What is wrong with a conjecture, and perhaps the part of it that is to blame.
type Flaw = (Problem, String);

impl Conjecture {
    /// A problem that points at a part of it, or else at its name.
    pub fn problem(&self, code: &'static Code, message: String, part: &str, alphabet: Alphabet) -> Problem {
        let [name, whole] = self.places.clone();
        let found = self.text[name.end..whole.end].find(part).filter(|_| !part.is_empty());
        let place = found.map_or(name.clone(), |at| name.end + at..name.end + at + part.len());
        let mut problem = Problem::new(code, alphabet.text(&message));
        registry::source(self.text.as_bytes(), alphabet).label(&mut problem, place, "here");
        problem.excerpts.file = Some(alphabet.name(self.file, usize::MAX));
        problem
    }
}

/// Those that it inherits come first.
pub fn of(system: &'static System) -> Vec<Conjecture> {
    let Some(Loaded { base, text, others, .. }) = known(system) else { return Vec::new() };
    let mut all = base.map_or(Vec::new(), of);
    let own = if text == system.text { Vec::new() } else { statements(text, others) };
    // It may state one anew.
    all.retain(|old| own.iter().all(|it| it.name != old.name));
    let file = system.file.expect("a loaded system");
    all.extend(own.into_iter().map(|Statement { name, body, places }| Conjecture { name, file, text, places, body }));
    all
}

/// Whether the text has this metavariable, and not only a longer one.
fn mentions(text: &str, spelling: &str) -> bool {
    let goes_on = |it: char| continues_word(it) || raised(it).is_some() || "'′″".contains(it);
    text.match_indices(spelling).any(|(at, _)| {
        !text[..at].ends_with(|it: char| it.is_ascii_alphabetic()) && !text[at + spelling.len()..].starts_with(goes_on)
    })
}

struct Compiler {
    system: &'static System,
    others: &'static [&'static System],
    quantifiers: String,
    alphabet: Alphabet,
}

/// A conjecture's rules, a system that has those, its metavariables and its alternatives.
type Read = (String, &'static System, Vec<Universal>, Vec<String>);

fn rule(system: &'static System, number: usize, alternative: Option<usize>) -> &'static Rule {
    let keyword = rules::keyword(number, alternative);
    system.rules.iter().find(|it| it.concludes().keyword == keyword).expect("it was written")
}

impl Compiler {
    /// The system with these statements at its end.
    fn load(&self, own: &str) -> Result<&'static System, Flaw> {
        let (System { name, file, text, .. }, any) = (self.system, &self.quantifiers);
        let text = &*format!("{text}\n\nrules \"\";\n{any}{own}").leak();
        let source = registry::source(text.as_bytes(), self.alphabet);
        let outcome = compile([name, file.expect("a loaded system"), text], &source, self.others, false);
        outcome.map_err(|problem| {
            let part = problem.places().next().and_then(|it| text.get(it.0)).unwrap_or("").to_owned();
            (*problem, part)
        })
    }

    /// A metavariable of the premises that a case cannot hold must not pass for a new one after them.
    fn check_sharing(system: &System, alternative: (&Rule, &str), reading: &Reading, given: &[Universal]) -> Result<(), Flaw> {
        let has_dots = |text: &str| text.contains('…') || text.contains("...");
        let has_index = |text: &str| text.chars().any(|it| raised(it).is_some_and(char::is_alphabetic));
        let own = rules::universals(system, alternative.0).into_iter().map(|it| it.0);
        let mut own = own.filter(|it| given.iter().all(|known| known.0 != *it));
        let (message, help, part) = if let Some(meta) = own.find(|it| mentions(&reading.premises, it)) {
            (format!("no premise gives `{meta}` one value"), QUANTIFY, meta)
        } else if [&reading.premises[..], alternative.1].iter().all(|it| has_dots(it) || has_index(it)) {
            ("the premises and the conclusion cannot share a sequence with dots or indices".to_owned(), "declare a `list` sort, and name the sequence as a whole", String::new())
        } else {
            return Ok(());
        };
        let mut problem = Problem::new(&codes::SYSTEM_UNBOUND, message);
        problem.help.push(help.to_owned());
        Err((problem, part))
    }

    /// The premises are loaded alone first, to learn their metavariables.
    fn try_reading(&self, (number, name): (usize, &str), reading: Reading) -> Result<Read, Flaw> {
        let text = |universals| rules::text(self.system, (number, name), &reading, universals);
        let first = self.load(&text(None))?;
        let universals = rules::universals(first, rule(first, number, None));
        let whole = text(Some(&universals));
        let system = self.load(&whole)?;
        for (at, text) in reading.alternatives.iter().enumerate() {
            Compiler::check_sharing(system, (rule(system, number, Some(at)), text), &reading, &universals)?;
        }
        Ok((whole, system, universals, reading.alternatives))
    }

    fn read(&self, all: &[Conjecture], number: usize) -> Result<Read, Box<Problem>> {
        let (own, mut first) = (&all[number], None);
        let refuse = |code, message: String| Err(Box::new(own.problem(code, message, "", self.alphabet)));
        if all[..number].iter().any(|it| it.name == own.name) {
            return refuse(&codes::SYSTEM_DECLARATION, format!("there is already a conjecture called {}", quoted(own.name)));
        } else if number >= MAX_CONJECTURES {
            return refuse(&codes::SYSTEM_LIMIT, format!("at most {MAX_CONJECTURES} conjectures are tested at a time"));
        } else if is_core(self.system.text) {
            return refuse(&codes::SYSTEM_DECLARATION, "a file in the core cannot have conjectures".to_owned());
        }
        let all = readings(own.body.unwrap_or(""), self.system);
        for reading in all.into_iter().filter(|it| it.alternatives.iter().all(|it| !it.is_empty())) {
            match self.try_reading((number, own.name), reading) {
                Ok(read) => return Ok(read),
                Err(flaw) => first = first.or(Some(flaw)),
            }
        }
        let Some((cause, part)) = first else {
            return refuse(&codes::SYSTEM_SYNTAX, "the conjecture lacks a conclusion".to_owned());
        };
        let mut problem = own.problem(cause.code, cause.message, &part, self.alphabet);
        problem.help = cause.help;
        if cause.code.id == codes::SYSTEM_SYNTAX.id {
            let shape = "a conjecture is written `PREMISE, … ⊢ CONCLUSION or …;`, with `---` for `⊢` if its judgments are in their notation";
            problem.help.push(self.alphabet.text(shape));
        } else if cause.code.id == codes::SYSTEM_UNBOUND.id && problem.help.iter().all(|it| !it.contains("any SORT")) {
            problem.help.push(QUANTIFY.to_owned());
        }
        Err(Box::new(problem))
    }
}

/// All that can be tested are in one system, which has the name of the given one.
pub fn testable(system: &'static System, all: &[Conjecture], alphabet: Alphabet) -> Vec<Result<Testable, Box<Problem>>> {
    let quantifiers = rules::quantifiers(system, &Vec::from_iter(all.iter().filter_map(|it| it.body)));
    let others = known(system).map_or(&[][..], |it| it.others);
    let compiler = Compiler { system, others, quantifiers, alphabet };
    let read = Vec::from_iter((0..all.len()).map(|number| compiler.read(all, number)));
    let joint = match Vec::from_iter(read.iter().flatten())[..] {
        [] => Ok(system),
        [only] => Ok(only.1),
        ref several => compiler.load(&String::from_iter(several.iter().map(|it| it.0.as_str()))),
    };
    let finish = |(number, read): (usize, Result<Read, Box<Problem>>)| {
        let (_, _, universals, alternatives) = read?;
        let system = *joint.as_ref().map_err(|(it, _)| all[number].problem(it.code, it.message.clone(), "", alphabet))?;
        let own = (0..alternatives.len()).map(|at| rule(system, number, Some(at))).collect();
        let property = Property { system, case: rule(system, number, None), alternatives: own };
        Ok(Testable { property, labels: universals.into_iter().map(|it| it.0).collect(), alternatives })
    };
    read.into_iter().enumerate().map(finish).collect()
}
