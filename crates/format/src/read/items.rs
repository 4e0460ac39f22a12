//! Reads a whole file: its header, then its items.

use foldhash::HashMap;

use super::error::{Read, ReadError};
use super::grammar::Grammar;
use super::header::{Contents, FIELDS, Loaded};
use super::lexer::{Lexer, Token};
use super::names::is_reserved;
use super::reader::{Reader, Unknown, is_integer};
use super::term_reader::{TermReader, other_system};
use super::{Document, Fault, Limits, Span, item_span, quoted};
use crate::builtin::AFP;
use crate::builtin::afp::WT;
use crate::kernel::{Certificate, Judgment, Rule, Step, StepId, System, Theorem};
use crate::term::{Domain, Term};

const ITEMS: [&str; 4] = ["def", "operator", "step", "theorem"];

/// Reads text that [`decode`](super::decode) has prepared. Cycles are the kernel's to find. In the
/// document of a statements file, each theorem is that of a `sorry` of the same name.
pub fn read(text: &[u8], limits: &Limits, contents: Contents, loaded: Loaded) -> Read<Document> {
    let mut reader = Reader::new(text, limits, &AFP, Domain::Nat)?;
    reader.header(contents, loaded)?;
    let grammar = Grammar::new(reader.document.certificate.system);
    let mut items = Items::new(reader, &grammar, contents);
    match items.all() {
        Ok(()) => Ok(items.reader.document),
        Err(mut error) => {
            error.item = items.current.map(|name| String::from_utf8_lossy(name).into_owned());
            Err(error)
        }
    }
}

/// Reads the `def`s and `operator`s that a goal begins with, and says where they end.
pub fn read_preamble(
    text: &[u8],
    limits: &Limits,
    system: &'static System,
    domain: Domain,
) -> Read<(Document, usize)> {
    let grammar = Grammar::new(system);
    let mut items =
        Items::new(Reader::new(text, limits, system, domain)?, &grammar, Contents::Statements);
    loop {
        let start = items.reader.lexer.clone();
        if !items.reader.opens("def") && !items.reader.opens("operator") {
            return Ok((items.reader.document, start.end));
        }
        items.reader.lexer = start;
        items.reader.lexer.next();
        items.item(items.reader.position())?;
    }
}

/// Reads the one judgment that follows such a preamble.
pub fn read_goal(
    lexer: Lexer,
    limits: &Limits,
    preamble: Document,
    unknown: Unknown,
) -> Read<(Document, Judgment)> {
    let system = preamble.certificate.system;
    let mut reader = Reader::new(lexer.text, limits, system, Domain::Nat)?;
    (reader.lexer, reader.document, reader.unknown) = (lexer, preamble, Some(unknown));
    let goal = TermReader::new(&Grammar::new(system)).judgment(&mut reader)?;
    reader.expect(Token::End, "the end of the goal")?;
    Ok((reader.document, goal))
}

impl Reader<'_> {
    /// Where the last token starts.
    fn position(&self) -> u32 {
        u32::try_from(self.lexer.start).expect("the size limit is below 4 GiB")
    }

    fn repeated(&self, what: &'static str, span: Span, first: u32) -> Box<ReadError> {
        let error = Fault::Repeated { what, name: quoted(&self.lexer.text[span.clone()]) }.at(span);
        error.related(item_span(self.lexer.text, first as usize), "first here")
    }
}

struct Items<'t> {
    reader: Reader<'t>,
    contents: Contents,
    terms: TermReader<'t>,
    rules: HashMap<&'static [u8], Option<&'static Rule>>,
    /// A step gets its id when it is first mentioned, which may be before it is defined.
    defined: Vec<bool>,
    premises: Vec<StepId>,
    /// The name of the step or theorem being read.
    current: Option<&'t [u8]>,
}

impl<'t> Items<'t> {
    fn new(reader: Reader<'t>, grammar: &'t Grammar, contents: Contents) -> Items<'t> {
        let system = reader.document.certificate.system;
        let rules = system.rules.iter().rev().map(|rule| (rule.name.as_bytes(), Some(rule)));
        Items {
            reader,
            contents,
            terms: TermReader::new(grammar),
            rules: rules.chain([(&b"sorry"[..], None)]).collect(),
            defined: Vec::new(),
            premises: Vec::new(),
            current: None,
        }
    }

    fn all(&mut self) -> Read<()> {
        loop {
            match self.reader.lexer.next() {
                Token::Open => {
                    let start = self.reader.position();
                    self.item(start).map_err(|error| match error.fault {
                        Fault::CutShort { .. } => error
                            .related(start as usize..start as usize + 1, "this item is still open"),
                        _ => error,
                    })?;
                    self.current = None;
                }
                Token::Close => return self.finish(),
                token => return Err(self.reader.unexpected(token, "an item or the final `)`")),
            }
        }
    }

    fn item(&mut self, start: u32) -> Read<()> {
        match self.reader.expect(Token::Atom, "`def`, `operator`, `step` or `theorem`")? {
            b"step" if self.contents == Contents::Certificate => self.step(start),
            b"step" => Err(self.reader.unexpected(Token::Atom, "`def`, `operator` or `theorem`")),
            b"def" => self.def(start),
            b"theorem" => self.theorem(start),
            b"operator" => self.operator(),
            field if FIELDS.iter().any(|known| known.as_bytes() == field) => {
                let help = format!(
                    "these come once each, before any item, in this order: {}",
                    FIELDS.join(" ")
                );
                Err(self.reader.unexpected(Token::Atom, "an item").help(help))
            }
            other => Err(self.reader.unknown("item", &ITEMS).suggest(other, FIELDS)),
        }
    }

    fn def(&mut self, start: u32) -> Read<()> {
        let reader = &mut self.reader;
        let name = reader.expect(Token::Atom, "a `$name`")?;
        let name_span = reader.lexer.span();
        if !matches!(name, [b'$', _, ..]) {
            return Err(reader.unexpected(Token::Atom, "a `$name`"));
        }
        let sort = reader.expect(Token::Atom, "a sort")?;
        let Some(sort) = self.terms.sorts().find(|known| known.sort.name.as_bytes() == sort) else {
            let mut known: Vec<&str> = self.terms.sorts().map(|known| known.sort.name).collect();
            known.sort_unstable();
            return Err(reader.unknown("sort", &known));
        };
        let term = self.terms.term(reader, sort)?;
        let (at, new) = reader.document.def_names.intern(name);
        if !new {
            return Err(reader.repeated("`def`", name_span, reader.document.def_starts[at]));
        }
        reader.document.defs.push((term, sort.sort));
        reader.document.def_starts.push(start);
        reader.close()
    }

    fn operator(&mut self) -> Read<()> {
        let reader = &mut self.reader;
        let name = reader.name("the name of an operator")?;
        let Certificate { system, terms, .. } = &mut reader.document.certificate;
        if is_reserved(system, name) {
            return Err(reader.fault(Fault::ReservedName { name: quoted(name) }));
        }
        let Some(operator) = terms.declare(name) else {
            return Err(
                reader.fault(Fault::Repeated { what: "declared operator", name: quoted(name) })
            );
        };
        loop {
            let start = match reader.lexer.next() {
                Token::Open => reader.lexer.start,
                Token::Close => return Ok(()),
                token => return Err(reader.unexpected(token, "`(left right result)` or `)`")),
            };
            let mut point = [Term::NONE; 3];
            for number in &mut point {
                if !is_integer(reader.expect(Token::Atom, "an integer")?) {
                    return Err(reader.unexpected(Token::Atom, "an integer"));
                }
                *number = reader.integer()?;
            }
            reader.close()?;
            if !reader.document.certificate.terms.define(operator, point) {
                return Err(
                    Fault::OperatorConflict { name: quoted(name) }.at(start..reader.lexer.end)
                );
            }
        }
    }

    /// The step called `name`, which is the last token. Until it is defined it is a `sorry`.
    #[inline]
    fn mention(&mut self, name: &[u8]) -> StepId {
        let position = self.reader.position();
        let document = &mut self.reader.document;
        let (at, new) = document.step_names.intern(name);
        if new {
            document
                .certificate
                .steps
                .add_node(Step { judgment: Judgment::new(&WT, &[]), rule: None });
            document.step_starts.push(position);
            self.defined.push(false);
        }
        StepId::new(at)
    }

    fn step(&mut self, start: u32) -> Read<()> {
        let name = self.reader.name("the ID of a step")?;
        self.current = Some(name);
        let id = self.mention(name);
        let first = std::mem::replace(&mut self.reader.document.step_starts[id.index()], start);
        if std::mem::replace(&mut self.defined[id.index()], true) {
            return Err(self.reader.repeated("step", self.reader.lexer.span(), first));
        }
        let judgment = self.terms.judgment(&mut self.reader)?;
        let rule = self.reader.expect(Token::Atom, "the name of a rule")?;
        let rule = *self.rules.get(rule).ok_or_else(|| self.unknown_rule())?;
        self.premises.clear();
        loop {
            match self.reader.lexer.next() {
                Token::Atom => {
                    let premise = self.mention(
                        self.reader.plain(self.reader.lexer.atom(), "the ID of a premise")?,
                    );
                    self.premises.push(premise);
                }
                Token::Close => break,
                token => {
                    return Err(self
                        .reader
                        .unexpected(token, "the ID of a premise or `)`")
                        .related(start as usize..start as usize + 1, "this step is still open"));
                }
            }
        }
        let certificate = &mut self.reader.document.certificate;
        let rule = rule.map(|rule| certificate.system.overload(rule, judgment.form));
        certificate.steps[id] = Step { judgment, rule };
        certificate.set_premises(id, &self.premises);
        Ok(())
    }

    #[cold]
    fn unknown_rule(&self) -> Box<ReadError> {
        let (atom, system) = (self.reader.lexer.atom(), self.reader.document.certificate.system);
        let name = String::from_utf8_lossy(atom);
        other_system(&self.reader, "rule", |system| system.rule(&name).is_some()).unwrap_or_else(
            || {
                let error = self.reader.fault(Fault::UnknownRule { name: quoted(atom) });
                let known = system.rules.iter().map(|rule| rule.name).chain(["sorry"]);
                error
                    .help(format!("`certcheck rules --system {}` lists the rules", system.name))
                    .suggest(atom, known)
            },
        )
    }

    fn theorem(&mut self, start: u32) -> Read<()> {
        let name = self.reader.name("the name of a theorem")?;
        self.current = Some(name);
        let (at, new) = self.reader.document.theorem_names.intern(name);
        if !new {
            return Err(self.reader.repeated(
                "theorem",
                self.reader.lexer.span(),
                self.reader.document.theorem_starts[at],
            ));
        }
        let judgment = self.terms.judgment(&mut self.reader)?;
        let step = if self.contents == Contents::Certificate {
            let step = self.reader.name("the ID of the step that proves it")?;
            self.mention(step)
        } else {
            let step = self.mention(name);
            self.reader.document.certificate.steps[step].judgment = judgment;
            self.defined[step.index()] = true;
            step
        };
        self.reader.document.certificate.theorems.push(Theorem { judgment, step });
        self.reader.document.theorem_starts.push(start);
        self.reader.close()
    }

    fn finish(&mut self) -> Read<()> {
        let reader = &mut self.reader;
        let last_bracket = reader.lexer.span();
        match reader.lexer.next() {
            Token::End => {}
            Token::Bad => return Err(reader.fault(reader.lexer.fault())),
            _ => {
                return Err(reader
                    .fault(Fault::TrailingText)
                    .related(last_bracket, "this closes the whole file"));
            }
        }
        let document = &reader.document;
        if let Some(missing) = self.defined.iter().position(|defined| !defined) {
            let name = document.step_names.get(missing);
            let span = item_span(reader.lexer.text, document.step_starts[missing] as usize);
            let defined = document
                .step_names
                .iter()
                .zip(&self.defined)
                .filter(|step| *step.1)
                .map(|step| step.0);
            return Err(Fault::Undefined { what: "step", name: quoted(name) }
                .at(span)
                .suggest(name.as_bytes(), defined));
        }
        if document.certificate.theorems.is_empty() {
            return Err(Fault::NoTheorem.at(last_bracket).help(match self.contents {
                Contents::Certificate => {
                    "add `(theorem NAME JUDGMENT ID)` for the step that matters"
                }
                Contents::Statements => "a gate that expects nothing would pass anything",
            }));
        }
        Ok(())
    }
}
