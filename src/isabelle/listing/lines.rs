//! The text of a listing. A term is written once, before the first line that has it.
//!
//! ```text
//! operator NAME                            declared operators are numbered from 0
//! atom NUMBER                              so are terms
//! node SHAPE TERM TERM TERM
//! assume : KIND TERM...                    and assumptions
//! step RULE STEP... : KIND TERM...         and steps
//! theorem NAME STEP : KIND TERM...
//! def NAME TERM                            a name for a term of the theorems
//! variable NAME NUMBER                     what a variable of the theorems became
//! ```
//!
//! Shapes and kinds are those of `Checker_Terms.thy`, in lower case.

use std::borrow::Cow;
use std::fmt::Write;

use foldhash::{HashMap, HashSet};

use super::environments::NameSet;
use crate::builtin::afp::sort::{EXP, TY};
use crate::kernel::Judgment;
use crate::term::{BUILT_IN_OPERATORS, Form, Kind, OutOfWork, Shape, Sort, Term, Terms, bottom_up};

/// The first line. `import_cert` refuses a listing from a release that writes another.
const HEADER: &str = "listing 2";

/// A term of the listing, where the AFP's injections, such as `TNat`, are nodes of their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Part {
    Bare(Term),
    /// With the name of the sort, and the rest of the shape's.
    Injected(&'static str, &'static str, Term),
    /// One of the kernel's tries, of pairs or of variables.
    Set(Term),
    /// Of two tries.
    Union(Term, Term),
    Names(NameSet),
    Atom(u64),
}

impl Part {
    pub fn of(term: Term, sort: &'static Sort) -> Part {
        match () {
            _ if term.is_number() => Part::Injected(sort.name, "number", term),
            _ if term.is_variable() && sort.name == EXP.name => {
                Part::Injected(sort.name, "variable", term)
            }
            _ if sort.name == TY.name => Part::Injected(sort.name, "function", term),
            _ => Part::Bare(term),
        }
    }

    pub fn expression(term: Term) -> Part {
        Part::of(term, &EXP)
    }

    fn arguments(form: &Form, args: &[Term]) -> Vec<Part> {
        let takes_function_types = matches!(form.keyword, "and" | "fsubtype" | "not_fsubtype");
        let part =
            |(&arg, sort)| if takes_function_types { Part::Bare(arg) } else { Part::of(arg, sort) };
        args.iter().zip(form.args.iter().copied()).map(part).collect()
    }
}

pub struct Statement {
    pub kind: Cow<'static, str>,
    pub parts: Vec<Part>,
}

impl Statement {
    pub fn new(kind: &'static str, parts: Vec<Part>) -> Statement {
        Statement { kind: kind.into(), parts }
    }

    /// For a kind that there is one of for each of several sorts.
    pub fn new_at(kind: &str, sort: &str, parts: Vec<Part>) -> Statement {
        Statement { kind: [kind, "_", sort].concat().into(), parts }
    }

    pub fn of(judgment: &Judgment) -> Statement {
        let form = judgment.form;
        Statement::new(form.keyword, Part::arguments(form, &judgment.args))
    }
}

enum Line {
    Atom(String),
    Node(String, Vec<Part>),
}

pub struct Lines {
    pub terms: Terms,
    pub text: String,
    variables: HashMap<Term, String>,
    positions: HashMap<Part, usize>,
    steps: u32,
}

/// The exporter writes Isabelle's variable 7 as `x7`, so that name gets its number back. The
/// others get the least numbers that are left.
fn number_variables(terms: &Terms) -> HashMap<Term, String> {
    let is_numeral = |digits: &&str| match digits.as_bytes() {
        [b'0'] => true,
        [b'1'..=b'9', rest @ ..] => rest.iter().all(u8::is_ascii_digit),
        _ => false,
    };
    let own = |x: Term| terms.name(x)?.strip_prefix('x').filter(is_numeral).map(str::to_owned);
    let taken = HashSet::from_iter(terms.variables().filter_map(own));
    let mut left = (0u64..).map(|number| number.to_string()).filter(|it| !taken.contains(it));
    terms.variables().filter_map(|x| Some((x, own(x).or_else(|| left.next())?))).collect()
}

impl Lines {
    /// Term 0 is the atom 0, which pads nodes.
    pub fn new(terms: Terms, operators: &[String]) -> Lines {
        let operators = String::from_iter(operators.iter().flat_map(|it| ["operator ", it, "\n"]));
        Lines {
            variables: number_variables(&terms),
            terms,
            text: format!("{HEADER}\n{operators}atom 0\n"),
            positions: HashMap::from_iter([(Part::Atom(0), 0)]),
            steps: 0,
        }
    }

    /// Returns the step's number.
    pub fn step(&mut self, rule: &str, cited: &[u32], it: &Statement) -> Result<u32, OutOfWork> {
        let mut head = format!("step {rule}");
        cited.iter().for_each(|step| _ = write!(head, " {step}"));
        self.line(&head, it)?;
        self.steps += 1;
        Ok(self.steps - 1)
    }

    pub fn line(&mut self, head: &str, statement: &Statement) -> Result<(), OutOfWork> {
        statement.parts.iter().try_for_each(|&part| self.place(part))?;
        let _ = write!(self.text, "{head} : {}", statement.kind);
        self.end_line(&statement.parts)
    }

    /// For a term that has been written.
    pub fn def(&mut self, name: &str, term: Term) {
        if let Some(position) = self.positions.get(&Part::Bare(term)) {
            let _ = writeln!(self.text, "def {name} {position}");
        }
    }

    pub fn variable(&mut self, name: &str, x: Term) {
        let _ = writeln!(self.text, "variable {name} {}", self.variables[&x]);
    }

    fn end_line(&mut self, parts: &[Part]) -> Result<(), OutOfWork> {
        parts.iter().for_each(|part| _ = write!(self.text, " {}", self.positions[part]));
        self.text.push('\n');
        self.terms.spend(1)
    }

    fn place(&mut self, root: Part) -> Result<(), OutOfWork> {
        bottom_up(root, |part, needed| {
            if self.positions.contains_key(&part) {
                return Ok(());
            }
            match self.line_of(part) {
                Line::Atom(number) => _ = writeln!(self.text, "atom {number}"),
                Line::Node(shape, mut parts) => {
                    if !parts.iter().all(|part| self.positions.contains_key(part)) {
                        needed.extend(parts);
                        return Ok(());
                    }
                    parts.resize(3, Part::Atom(0));
                    let _ = write!(self.text, "node {shape}");
                    self.end_line(&parts)?;
                }
            }
            self.positions.insert(part, self.positions.len());
            Ok(())
        })
    }

    fn line_of(&self, part: Part) -> Line {
        let node = |shape: &str, parts: &[Part]| Line::Node(shape.to_owned(), parts.to_vec());
        match part {
            Part::Atom(number) => Line::Atom(number.to_string()),
            Part::Injected(sort, what, term) => {
                node(&format!("{sort}_{what}"), &[Part::Bare(term)])
            }
            Part::Names(names) => {
                let (shape, parts) = names.node();
                Line::Node(shape, parts)
            }
            Part::Union(s, t) => node("set_union", &[s, t].map(Part::Set)),
            Part::Set(Term::NONE) => node("set_empty", &[]),
            Part::Set(set) => match self.terms.halves(set) {
                Some(halves) => node("set_union", &halves.map(Part::Set)),
                None => node("set_single", &[Part::Bare(set)]),
            },
            Part::Bare(term) => match (term.kind(), self.terms.node(term)) {
                (_, Some(it)) if it.form.shape == Shape::Set => {
                    node("val_table", &[Part::Set(it.args[0])])
                }
                (_, Some(it)) => node(&shape(it.form), &Part::arguments(it.form, &it.args)),
                (Kind::Operator(at), _) => match at.checked_sub(BUILT_IN_OPERATORS.len()) {
                    Some(at) => node("declared", &[Part::Atom(at as u64)]),
                    None => node("built_in", &[Part::Atom(at as u64)]),
                },
                (Kind::Variable(_), _) => Line::Atom(self.variables[&term].clone()),
                _ => Line::Atom(self.terms.value(term).expect("a number").to_string()),
            },
        }
    }
}

fn shape(form: &Form) -> String {
    let word = match (form.shape, form.keyword) {
        (Shape::Operation, _) => "op",
        (Shape::Tuple, _) => "pair",
        (_, "->") => "arrow",
        (_, keyword) => keyword,
    };
    format!("{}_{word}", form.sort.name)
}
