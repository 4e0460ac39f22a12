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
use crate::report::Problem;
use crate::report::codes::{self, Code};
use crate::search::testing::Property;
use rules::Universal;

const MAX_CONJECTURES: usize = 100;
const SHAPE: &str = "a conjecture is written `PREMISES ⊢ CONCLUSION or …;`, with `---` for that `⊢` if its judgments are in their notation";
const NO_SORT: &str = "`any` is followed by the name of a sort; for a subsort, name the sort that it is of, as in `any exp v`";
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
    /// The metavariables that only those have.
    pub existentials: Vec<String>,
}

/// What is wrong with a conjecture, and perhaps the part of it that is to blame.
type Flaw = (Box<Problem>, String);

impl Conjecture {
    /// A problem that points at a part of it, or else at its name.
    pub fn problem(
        &self,
        code: &'static Code,
        message: String,
        part: &str,
        alphabet: Alphabet,
    ) -> Problem {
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
    all.extend(own.into_iter().map(|Statement { name, body, places }| Conjecture {
        name,
        file,
        text,
        places,
        body,
    }));
    all
}

/// Whether the text has this metavariable, and not only a longer one.
fn mentions(text: &str, spelling: &str) -> bool {
    let goes_on = |it: char| continues_word(it) || raised(it).is_some() || "'′″".contains(it);
    text.match_indices(spelling).any(|(at, _)| {
        !text[..at].ends_with(|it: char| it.is_ascii_alphabetic())
            && !text[at + spelling.len()..].starts_with(goes_on)
    })
}

struct Compiler {
    system: &'static System,
    others: &'static [&'static System],
    quantifiers: String,
    alphabet: Alphabet,
}

/// The number and the name of a conjecture, and one way to read it.
type Draft<'d> = ((usize, &'static str), &'d Reading);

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
        let outcome =
            compile([name, file.expect("a loaded system"), text], &source, self.others, false);
        outcome.map_err(|problem| {
            let part =
                problem.places().next().and_then(|it| text.get(it.0)).unwrap_or("").to_owned();
            (problem, part)
        })
    }

    /// A metavariable of the premises that a case cannot hold must not pass for a new one after them.
    fn check_sharing(
        system: &System,
        alternative: (&Rule, &str),
        reading: &Reading,
        given: &[Universal],
    ) -> Result<(), Flaw> {
        let has_dots = |text: &str| text.contains('…') || text.contains("...");
        let has_index =
            |text: &str| text.chars().any(|it| raised(it).is_some_and(char::is_alphabetic));
        let own = rules::universals(system, alternative.0).into_iter().map(|it| it.0);
        let mut own = own.filter(|it| given.iter().all(|known| known.0 != *it));
        let (message, help, part) =
            if let Some(meta) = own.find(|it| mentions(&reading.premises, it)) {
                (format!("no premise gives `{meta}` one value"), QUANTIFY, meta)
            } else if [&reading.premises[..], alternative.1]
                .iter()
                .all(|it| has_dots(it) || has_index(it))
            {
                (
                    "the premises and the conclusion cannot share a sequence with dots or indices"
                        .to_owned(),
                    "declare a `list` sort, and name the sequence as a whole",
                    String::new(),
                )
            } else {
                return Ok(());
            };
        let mut problem = Problem::new(&codes::SYSTEM_UNBOUND, message);
        problem.help.push(help.to_owned());
        Err((Box::new(problem), part))
    }

    /// The premises are loaded alone first, to learn their metavariables.
    fn compile(&self, drafts: &[Draft]) -> Result<Vec<Testable>, Flaw> {
        let text = |&(title, reading): &Draft, universals: Option<&[Universal]>| {
            rules::text(self.system, title, reading, universals)
        };
        let first = self.load(&String::from_iter(drafts.iter().map(|it| text(it, None))))?;
        let universals = Vec::from_iter(
            drafts.iter().map(|it| rules::universals(first, rule(first, it.0.0, None))),
        );
        let all = drafts.iter().zip(&universals);
        let system = self.load(&String::from_iter(all.clone().map(|it| text(it.0, Some(it.1)))))?;
        let testable = |(&((number, _), reading), universals): (&Draft, &Vec<Universal>)| {
            let texts = reading.alternatives.clone();
            let alternatives =
                Vec::from_iter((0..texts.len()).map(|at| rule(system, number, Some(at))));
            for (own, text) in alternatives.iter().zip(&texts) {
                Compiler::check_sharing(system, (own, text), reading, universals)?;
            }
            let mut existentials = Vec::new();
            for (own, _) in alternatives.iter().flat_map(|it| rules::universals(system, it)) {
                let is_new =
                    !existentials.contains(&own) && universals.iter().all(|it| it.0 != own);
                existentials.extend(is_new.then_some(own));
            }
            let property = Property { system, case: rule(system, number, None), alternatives };
            Ok(Testable {
                property,
                labels: universals.iter().map(|it| it.0.clone()).collect(),
                alternatives: texts,
                existentials,
            })
        };
        all.map(testable).collect()
    }

    /// The ways to read the one with this number, of which there is at least one.
    fn readings(&self, all: &[Conjecture], number: usize) -> Result<Vec<Reading>, Box<Problem>> {
        let own = &all[number];
        let mut ways = readings(own.body.unwrap_or(""), self.system);
        ways.retain(|it| it.alternatives.iter().all(|text| !text.is_empty()));
        let (code, message) = if all[..number].iter().any(|it| it.name == own.name) {
            (
                &codes::SYSTEM_DECLARATION,
                format!("there is already a conjecture called {}", quoted(own.name)),
            )
        } else if number >= MAX_CONJECTURES {
            (
                &codes::SYSTEM_LIMIT,
                format!("at most {MAX_CONJECTURES} conjectures are tested at a time"),
            )
        } else if is_core(self.system.text) {
            (&codes::SYSTEM_DECLARATION, "a file in the core cannot have conjectures".to_owned())
        } else if ways.is_empty() {
            (&codes::SYSTEM_SYNTAX, "the conjecture lacks a conclusion".to_owned())
        } else {
            return Ok(ways);
        };
        Err(Box::new(own.problem(code, message, "", self.alphabet)))
    }

    /// Keeps the first that can be loaded, or else says what is wrong with the likeliest.
    fn choose(
        &self,
        (number, own): (usize, &Conjecture),
        ways: Vec<Reading>,
    ) -> Result<Vec<Reading>, Box<Problem>> {
        let mut first = None;
        for reading in ways {
            match self.compile(&[((number, own.name), &reading)]) {
                Ok(_) => return Ok(vec![reading]),
                Err(flaw) => first = first.or(Some(flaw)),
            }
        }
        let (cause, part) = first.expect("it has a reading");
        let mut problem = own.problem(cause.code, cause.message, &part, self.alphabet);
        problem.help = cause.help;
        if part == "any" || part.starts_with("any ") {
            problem.help = vec![NO_SORT.to_owned()];
        } else if cause.code.id == codes::SYSTEM_SYNTAX.id || matches!(&part[..], "or" | "if") {
            problem.help.push(self.alphabet.text(SHAPE));
        } else if cause.code.id == codes::SYSTEM_UNBOUND.id
            && problem.help.len() < 2
            && !problem.help.iter().any(|it| it == QUANTIFY)
        {
            problem.help.push(QUANTIFY.to_owned());
        }
        Err(Box::new(problem))
    }
}

/// All that can be tested are in one system, which has the name of the given one.
pub fn testable(
    system: &'static System,
    all: &[Conjecture],
    alphabet: Alphabet,
) -> Vec<Result<Testable, Box<Problem>>> {
    let quantifiers =
        rules::quantifiers(system, &Vec::from_iter(all.iter().filter_map(|it| it.body)));
    let others = known(system).map_or(&[][..], |it| it.others);
    let compiler = Compiler { system, others, quantifiers, alphabet };
    let together = |ways: &[Result<Vec<Reading>, Box<Problem>>]| {
        let readable = all
            .iter()
            .zip(ways)
            .enumerate()
            .filter_map(|(at, (own, ways))| Some(((at, own.name), &ways.as_ref().ok()?[0])));
        compiler.compile(&Vec::from_iter(readable))
    };
    let mut ways = Vec::from_iter((0..all.len()).map(|number| compiler.readings(all, number)));
    // Mostly the likeliest readings are right, and loading takes time.
    let compiled = together(&ways).or_else(|_| {
        let each = all.iter().enumerate().zip(std::mem::take(&mut ways));
        ways = each.map(|(own, ways)| compiler.choose(own, ways?)).collect();
        together(&ways)
    });
    let mut compiled = compiled.map(Vec::into_iter);
    let finish = |(own, ways): (&Conjecture, Result<_, _>)| match (ways, &mut compiled) {
        (Err(problem), _) => Err(problem),
        (_, Ok(rest)) => Ok(rest.next().expect("one for each")),
        (_, Err((cause, _))) => {
            Err(Box::new(own.problem(cause.code, cause.message.clone(), "", alphabet)))
        }
    };
    all.iter().zip(ways).map(finish).collect()
}
