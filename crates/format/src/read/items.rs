//! Reads a whole file: its header, then its items.

use foldhash::HashMap;

use super::error::{Read, ReadError};
use super::grammar::Grammar;
use super::header::{Contents, FIELDS, Loaded};
use super::lexer::{Lexer, Token};
use super::names::is_reserved;
use super::orders::Order;
use super::reader::{Reader, Unknown, is_integer};
use super::relay::Relay;
use super::term_reader::{TermReader, other_system};
use super::ticket::Ticket;
use super::{Document, Fault, Limits, Span, quoted};
use crate::builtin::AFP;
use crate::kernel::{Certificate, Judgment, Rule, Step, StepId, System};
use crate::term::{Domain, Form, JUDGMENT, Terms};

const ITEMS: [&str; 4] = ["def", "operator", "step", "theorem"];

/// The judgment of a step that has been mentioned, and not yet defined.
static AWAITED: Form = Form::new("awaited", &[], &JUDGMENT);

fn is_awaited(step: &Step) -> bool {
    step.judgment.form == &AWAITED
}

/// Reads text that [`decode`](super::decode) has prepared. Cycles are the kernel's to find. In the
/// document of a statements file, each theorem is that of a `sorry` of the same name.
pub fn read(text: &[u8], limits: &Limits, contents: Contents, loaded: Loaded) -> Read<Document> {
    read_pieces([text].into_iter(), text.len(), limits, contents, loaded, None)
}

/// The same for a text of `size` bytes in pieces. Each but the last must end between items and after
/// a line, so that they have the tokens of the whole. Places count from the start of their piece.
pub fn read_pieces(
    mut pieces: impl Iterator<Item: AsRef<[u8]> + Default>,
    size: usize,
    limits: &Limits,
    contents: Contents,
    loaded: Loaded,
    relay: Option<&mut Relay>,
) -> Read<Document> {
    let mut piece = pieces.next().unwrap_or_default();
    let blank = blank(size, limits, &AFP, Domain::Nat)?;
    let mut reader = Reader::new(Lexer::new(piece.as_ref(), 0), limits, blank);
    reader.header(contents, loaded)?;
    let (mut document, mut start) = (reader.document, reader.lexer.end);
    let grammar = Grammar::new(document.certificate.system);
    let mut relay = relay.map(|relay| relay.start(&document));
    loop {
        let mut reader = Reader::new(Lexer::new(piece.as_ref(), start), limits, document);
        reader.relay = relay.as_deref_mut();
        let mut items = Items::new(reader, &grammar, contents);
        (document, piece, start) = match (items.all()?, pieces.next()) {
            (Token::Close, None) => return items.finish().map(|()| items.reader.document),
            (Token::End, Some(next)) if piece.as_ref().ends_with(b"\n") => {
                (items.reader.document, next, 0)
            }
            (token, _) => return Err(items.reader.unexpected(token, "an item or the final `)`")),
        };
    }
}

fn blank(size: usize, limits: &Limits, system: &'static System, domain: Domain) -> Read<Document> {
    // UTF-16 can grow on its way to UTF-8.
    Limits { max_bytes: u64::MAX, ..limits.clone() }.admit(size as u64)?;
    let terms = Terms::new(domain, limits.work_budget(size));
    Ok(Document { size, ..Document::new(Certificate::new(system, terms)) })
}

/// Reads the `def`s and `operator`s that a goal begins with, and says where they end.
pub fn read_preamble(
    text: &[u8],
    limits: &Limits,
    system: &'static System,
    domain: Domain,
) -> Read<(Document, usize)> {
    let (grammar, blank) = (Grammar::new(system), blank(text.len(), limits, system, domain)?);
    let reader = Reader::new(Lexer::new(text, 0), limits, blank);
    let mut items = Items::new(reader, &grammar, Contents::Statements);
    loop {
        let start = items.reader.lexer.clone();
        if !items.reader.opens("def") && !items.reader.opens("operator") {
            return Ok((items.reader.document, start.end));
        }
        items.reader.lexer = start;
        items.reader.lexer.next();
        items.item(items.position())?;
    }
}

/// Reads the one judgment that follows such a preamble.
pub fn read_goal(
    lexer: Lexer,
    limits: &Limits,
    preamble: Document,
    unknown: Unknown,
) -> Read<(Document, Judgment)> {
    let grammar = Grammar::new(preamble.certificate.system);
    let mut reader = Reader { unknown: Some(unknown), ..Reader::new(lexer, limits, preamble) };
    let goal = TermReader::new(&grammar).judgment(&mut reader)?;
    reader.expect(Token::End, "the end of the goal")?;
    Ok((reader.document, goal.at_once(&reader.relay)))
}

impl Reader<'_> {
    fn repeated(&self, what: &'static str, span: Span, first: u32) -> Box<ReadError> {
        let error = Fault::Repeated { what, name: quoted(&self.lexer.text[span.clone()]) }.at(span);
        error.related(first as usize..first as usize, "first here")
    }
}

struct Items<'t> {
    reader: Reader<'t>,
    contents: Contents,
    terms: TermReader<'t>,
    rules: HashMap<&'static [u8], Option<&'static Rule>>,
    premises: Vec<StepId>,
    /// The name of the step or theorem being read.
    current: Option<&'t [u8]>,
}

impl<'t> Items<'t> {
    fn new(reader: Reader<'t>, grammar: &'t Grammar, contents: Contents) -> Items<'t> {
        let system = reader.document.certificate.system;
        let rules = system.all_rules().rev().map(|rule| (rule.name.as_bytes(), Some(rule)));
        Items {
            reader,
            contents,
            terms: TermReader::new(grammar),
            rules: rules.chain([(&b"sorry"[..], None)]).collect(),
            premises: Vec::new(),
            current: None,
        }
    }

    /// Where the last token starts.
    fn position(&self) -> u32 {
        u32::try_from(self.reader.lexer.start).expect("the size limit is below 4 GiB")
    }

    /// Reads items, and gives the token after them.
    fn all(&mut self) -> Read<Token> {
        loop {
            let (token, bracket) = (self.reader.lexer.next(), self.reader.lexer.span());
            self.current = None;
            if token != Token::Open {
                return Ok(token);
            } else if let Err(mut error) = self.item(self.position()) {
                error.item = self.current.map(|name| String::from_utf8_lossy(name).into_owned());
                if matches!(error.fault, Fault::CutShort { .. }) {
                    error.related = Some((bracket, "this item is still open"));
                }
                return Err(error);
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
                let fields = FIELDS.join(" ");
                let help =
                    format!("these come once each, before any item, in this order: {fields}");
                Err(self.reader.unexpected(Token::Atom, "an item").help(help))
            }
            other => Err(self.reader.unknown("item", &ITEMS).suggest(other, FIELDS)),
        }
    }

    fn def(&mut self, start: u32) -> Read<()> {
        let (reader, grammar) = (&mut self.reader, self.terms.grammar);
        let name = reader.expect(Token::Atom, "a `$name`")?;
        let name_span = reader.lexer.span();
        if !matches!(name, [b'$', _, ..]) {
            return Err(reader.unexpected(Token::Atom, "a `$name`"));
        }
        if reader.has_read_wildcard
            && name.strip_prefix(b"$?").is_some_and(super::reader::is_integer)
        {
            return Err(reader.unexpected(Token::Atom, "a `$name` that is no wildcard"));
        }
        let sort = reader.expect(Token::Atom, "a sort")?;
        let Some(sort) = grammar.def_sorts().find(|it| it.sort.name.as_bytes() == sort) else {
            let mut known: Vec<&str> = grammar.def_sorts().map(|known| known.sort.name).collect();
            known.retain(|name| !name.starts_with(':'));
            known.sort_unstable();
            return Err(reader.unknown("sort", &known));
        };
        let term = self.terms.term(reader, sort)?;
        let (at, new) = reader.document.def_names.intern(name);
        if !new {
            return Err(reader.repeated("`def`", name_span, reader.document.def_starts[at]));
        }
        reader.document.add_def(term, sort.sort, &mut reader.relay);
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
            let fault = Fault::Repeated { what: "declared operator", name: quoted(name) };
            return Err(reader.fault(fault));
        };
        loop {
            let start = match reader.lexer.next() {
                Token::Open => reader.lexer.start,
                Token::Close => return Ok(()),
                token => return Err(reader.unexpected(token, "`(left right result)` or `)`")),
            };
            let mut point = [Ticket::of(operator); 4];
            for number in &mut point[1..] {
                if !is_integer(reader.expect(Token::Atom, "an integer")?) {
                    return Err(reader.unexpected(Token::Atom, "an integer"));
                }
                *number = reader.integer()?;
            }
            reader.close()?;
            let conflict =
                || Fault::OperatorConflict { name: quoted(name) }.at(start..reader.lexer.end);
            Order::Point(point)
                .place(&mut reader.document, &mut reader.relay)
                .ok_or_else(conflict)?;
        }
    }

    /// The step called `name`, which is the last token, and whether this is its first mention.
    #[inline(always)]
    fn mention(&mut self, name: &[u8]) -> (StepId, bool) {
        let (at, new) = self.reader.document.step_names.intern(name);
        if new {
            let (position, document) = (self.position(), &mut self.reader.document);
            document.step_starts.push(position);
            if self.reader.relay.is_none() {
                let judgment = Judgment::new(&AWAITED, &[]);
                document.certificate.steps.add_node(Step { judgment, rule: None });
            }
        }
        (StepId::new(at), new)
    }

    fn step(&mut self, start: u32) -> Read<()> {
        let name = self.reader.name("the ID of a step")?;
        self.current = Some(name);
        let ((id, new), document) = (self.mention(name), &mut self.reader.document);
        let first = std::mem::replace(&mut document.step_starts[id.index()], start);
        if !new && !document.certificate.steps.node_weight(id).is_some_and(is_awaited) {
            return Err(self.reader.repeated("step", self.reader.lexer.span(), first));
        }
        let judgment = self.terms.judgment(&mut self.reader)?;
        let rule = self.reader.expect(Token::Atom, "the name of a rule")?;
        let rule = *self.rules.get(rule).ok_or_else(|| self.unknown_rule())?;
        self.premises.clear();
        loop {
            match self.reader.lexer.next() {
                Token::Atom => {
                    let name = self.reader.plain("the ID of a premise")?;
                    let (premise, _) = self.mention(name);
                    self.premises.push(premise);
                }
                Token::Close => break,
                token => {
                    let error = self.reader.unexpected(token, "the ID of a premise or `)`");
                    let bracket = start as usize..start as usize + 1;
                    return Err(error.related(bracket, "this step is still open"));
                }
            }
        }
        let certificate = &mut self.reader.document.certificate;
        let rule = rule.map(|rule| certificate.system.overload(rule, judgment.form));
        if let Some(relay) = &mut self.reader.relay {
            return relay.step(judgment, rule, &self.premises);
        }
        certificate.steps[id] = Step { judgment: judgment.at_once(&self.reader.relay), rule };
        certificate.set_premises(id, &self.premises);
        Ok(())
    }

    #[cold]
    fn unknown_rule(&self) -> Box<ReadError> {
        let (atom, system) = (self.reader.lexer.atom(), self.reader.document.certificate.system);
        let name = String::from_utf8_lossy(atom);
        let error = self.reader.fault(Fault::UnknownRule { name: quoted(atom) });
        let help = format!("`certcheck rules --system {}` lists the rules", system.name);
        let known = system.all_rules().map(|rule| rule.name).chain(["sorry"]);
        let elsewhere = other_system(&self.reader, "rule", |system| system.rule(&name).is_some());
        elsewhere.unwrap_or_else(|| error.help(help).suggest(atom, known))
    }

    fn theorem(&mut self, start: u32) -> Read<()> {
        let name = self.reader.name("the name of a theorem")?;
        self.current = Some(name);
        let (at, new) = self.reader.document.theorem_names.intern(name);
        if !new {
            let first = self.reader.document.theorem_starts[at];
            return Err(self.reader.repeated("theorem", self.reader.lexer.span(), first));
        }
        let judgment = self.terms.judgment(&mut self.reader)?;
        let step = if self.contents == Contents::Certificate {
            let step = self.reader.name("the ID of the step that proves it")?;
            self.mention(step).0
        } else {
            let (step, _) = self.mention(name);
            self.reader.document.certificate.steps[step].judgment =
                judgment.at_once(&self.reader.relay);
            step
        };
        self.reader.document.add_theorem(judgment, step, &mut self.reader.relay);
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
                let error = reader.fault(Fault::TrailingText);
                return Err(error.related(last_bracket, "this closes the whole file"));
            }
        }
        let document = &reader.document;
        let steps = || document.certificate.steps.node_weights();
        if let Some(missing) = steps().position(is_awaited) {
            let (name, start) = (document.step_names.get(missing), document.step_starts[missing]);
            let span = start as usize..start as usize + name.len();
            let defined = document.step_names.iter().zip(steps()).filter(|it| !is_awaited(it.1));
            let error = Fault::Undefined { what: "step", name: quoted(name) }.at(span);
            return Err(error.suggest(name.as_bytes(), defined.map(|it| it.0)));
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
