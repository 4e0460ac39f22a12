//! Certificates from a program's own reasoning, step by step.

use std::fmt::Display;

use dashu_int::IBig;
use foldhash::HashMap;

use super::{Certificate, Numbers};
use crate::format::{self, Document, quoted};
use crate::kernel::{self, Judgment, Step, StepId, Theorem};
use crate::options::{Encoding, Options, System};
use crate::report::Error;
use crate::term::{Form, JUDGMENT, Shape, Sort, Term, Terms, bottom_up};

/// Puts a certificate together from terms and steps. Equal terms are stored and written once.
///
/// It checks only that each judgment is well formed. Whether the steps follow is for the kernel to
/// say, in the report of the finished certificate.
///
/// ```
/// use certcheck::{Builder, Numbers, Options, System, Verdict};
///
/// let mut builder = Builder::new(System::default(), Numbers::Nat);
/// let (two, four) = (builder.number(2), builder.number(4));
/// let sum = builder.term("+", &[two, two]);
/// let step = builder.step("reduce", &[sum, four], "delta", &[])?;
/// builder.theorem("two_and_two", step)?;
/// assert_eq!(builder.finish(&Options::default())?.report().verdict(), Verdict::Valid);
/// # Ok::<(), certcheck::Error>(())
/// ```
pub struct Builder {
    certificate: kernel::Certificate,
    theorem_names: Vec<String>,
    drafts: Vec<Draft>,
    /// What each draft has become, in each sort that it has been used at.
    terms: HashMap<(TermHandle, &'static Sort), Term>,
}

/// A term of one [`Builder`]. It means nothing to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TermHandle(usize);

/// A step of one [`Builder`]. It means nothing to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct StepHandle(StepId);

/// A term whose sort is not known until a judgment uses it: there are three kinds of `env`.
enum Draft {
    Number(String),
    Variable(String),
    Compound(String, Vec<TermHandle>),
}

fn refuse<T>(message: String) -> Result<T, Error> {
    Err(Error::refusal(message))
}

impl Builder {
    /// A certificate with nothing in it yet.
    pub fn new(system: System, numbers: Numbers) -> Builder {
        let certificate = kernel::Certificate::new(system.0, Terms::new(numbers.domain(), 0));
        Builder {
            certificate,
            theorem_names: Vec::new(),
            drafts: Vec::new(),
            terms: HashMap::default(),
        }
    }

    /// An integer of any type that displays in decimal.
    pub fn number(&mut self, n: impl Display) -> TermHandle {
        self.draft(Draft::Number(n.to_string()))
    }

    /// A variable.
    pub fn variable(&mut self, name: &str) -> TermHandle {
        self.draft(Draft::Variable(name.to_owned()))
    }

    /// A keyword or an operator with its arguments, as [`TermKind::Compound`](crate::TermKind) has them.
    pub fn term(&mut self, keyword: &str, args: &[TermHandle]) -> TermHandle {
        self.draft(Draft::Compound(keyword.to_owned(), args.to_vec()))
    }

    /// Declares an operator by its `[left, right, result]` points, before any step that uses it.
    pub fn operator(&mut self, name: &str, points: &[[impl Display; 3]]) -> Result<(), Error> {
        let kernel::Certificate { system, terms, .. } = &mut self.certificate;
        let is_allowed = format::is_id(name) && !format::is_reserved(system, name.as_bytes());
        if !is_allowed || terms.operator(name.as_bytes()).is_some() {
            return refuse(format!("{} cannot name a new operator", quoted(name)));
        }
        let mut graph = HashMap::default();
        for point in points {
            let [left, right, result] = point.each_ref().map(|n| integer(terms, &n.to_string()));
            let (pair, result) = ([left?, right?], result?);
            if *graph.entry(pair).or_insert(result) != result {
                return refuse(format!("operator {} has two results for one pair", quoted(name)));
            }
        }
        let operator = terms.declare(name.as_bytes()).expect("the name is new");
        for ([left, right], result) in graph {
            terms.define(operator, [left, right, result]);
        }
        Ok(())
    }

    /// Adds the step that concludes `(judgment args...)` by `rule`, which may be `sorry`.
    pub fn step(
        &mut self,
        judgment: &str,
        args: &[TermHandle],
        rule: &str,
        premises: &[StepHandle],
    ) -> Result<StepHandle, Error> {
        let (system, form) = (self.certificate.system, self.form(judgment, &JUDGMENT, args.len())?);
        let known = system.rule(rule).map(|known| system.overload(known, form));
        if known.is_none() && rule != "sorry" {
            return refuse(format!("system `{}` has no rule {}", system.name, quoted(rule)));
        }
        let premises =
            premises.iter().map(|&step| self.own(step)).collect::<Result<Vec<_>, _>>()?;
        let args = args.iter().zip(form.sorts()).map(|(&arg, sort)| self.resolve(arg, sort));
        let args = args.collect::<Result<Vec<_>, _>>()?;
        let judgment = Judgment::new(form, &self.certificate.terms.pack(form, args));
        let id = self.certificate.steps.add_node(Step { judgment, rule: known });
        self.certificate.set_premises(id, &premises);
        Ok(StepHandle(id))
    }

    /// States what `step` concludes as a theorem.
    pub fn theorem(&mut self, name: &str, step: StepHandle) -> Result<(), Error> {
        let step = self.own(step)?;
        if !format::is_id(name) {
            return refuse(format!("{} cannot name a theorem", quoted(name)));
        }
        self.theorem_names.push(name.to_owned());
        self.certificate
            .theorems
            .push(Theorem { judgment: self.certificate.steps[step].judgment, step });
        Ok(())
    }

    /// Writes it as text, and reads and checks that. Steps are called `s1`, `s2` and so on.
    pub fn finish(self, options: &Options) -> Result<Certificate, Error> {
        let unnamed =
            Document::new(kernel::Certificate::new(self.certificate.system, Terms::default()));
        let document = unnamed
            .with_derivation(self.certificate, self.theorem_names.iter().map(String::as_str));
        if document.theorem_names.len() < self.theorem_names.len() {
            return refuse("two theorems have one name".to_owned());
        }
        Certificate::write(document, Encoding::Text, options)
            .map_err(|report| Error::of_input(*report, None))
    }

    fn draft(&mut self, draft: Draft) -> TermHandle {
        self.drafts.push(draft);
        TermHandle(self.drafts.len() - 1)
    }

    fn own(&self, StepHandle(step): StepHandle) -> Result<StepId, Error> {
        let is_own = step.index() < self.certificate.steps.node_count();
        if is_own { Ok(step) } else { refuse("the step is another builder's".to_owned()) }
    }

    fn form(&self, keyword: &str, sort: &Sort, count: usize) -> Result<&'static Form, Error> {
        let is_operator = self.certificate.terms.operator(keyword.as_bytes()).is_some();
        let fits = |form: &&Form| match form.shape {
            Shape::Operation => is_operator && count == 2,
            Shape::Set | Shape::List(_) => form.keyword == keyword,
            _ => form.keyword == keyword && form.sorts().count() == count,
        };
        let found = self.certificate.system.forms().filter(|form| form.sort == sort).find(fits);
        let message =
            || format!("{} with {count} arguments is no `{}`", quoted(keyword), sort.name);
        found.ok_or_else(|| Error::refusal(message()))
    }

    fn resolve(&mut self, root: TermHandle, sort: &'static Sort) -> Result<Term, Error> {
        bottom_up((root, sort), |(handle, sort), needed| {
            let terms = &mut self.certificate.terms;
            let term = match self.drafts.get(handle.0) {
                _ if self.terms.contains_key(&(handle, sort)) => return Ok(()),
                Some(Draft::Number(digits)) if sort.has_numbers => integer(terms, digits)?,
                Some(Draft::Variable(name))
                    if sort.has_variables
                        && format::is_variable(name)
                        && !format::is_constant(self.certificate.system, name.as_bytes()) =>
                {
                    let name = terms.variable(name.as_bytes()).in_space(sort.space);
                    name.map_or_else(|| refuse("there are too many names".to_owned()), Ok)?
                }
                Some(Draft::Number(atom) | Draft::Variable(atom)) => {
                    return refuse(format!("{} is no `{}`", quoted(atom), sort.name));
                }
                Some(Draft::Compound(keyword, args)) if args.iter().all(|arg| arg.0 < handle.0) => {
                    let form = self.form(keyword, sort, args.len())?;
                    let terms = &mut self.certificate.terms;
                    let operator = terms
                        .operator(keyword.as_bytes())
                        .filter(|_| form.shape == Shape::Operation);
                    let is_list = matches!(form.shape, Shape::List(_));
                    let sorts =
                        if is_list { vec![form.cell().args[0]] } else { form.sorts().collect() };
                    let sorts = sorts.into_iter().cycle().skip(operator.iter().len());
                    let (parts, before) = (args.iter().copied().zip(sorts), needed.len());
                    needed.extend(parts.clone().filter(|part| !self.terms.contains_key(part)));
                    if needed.len() > before {
                        return Ok(());
                    }
                    let args = Vec::from_iter(
                        operator.into_iter().chain(parts.map(|part| self.terms[&part])),
                    );
                    if form.shape == Shape::Set {
                        terms.collection(form, args)
                    } else if is_list {
                        terms.list(form, &args)
                    } else {
                        let args = terms.pack(form, args);
                        terms.make(form, &args)
                    }
                }
                _ => return refuse("the term is another builder's".to_owned()),
            };
            self.terms.insert((handle, sort), term);
            Ok(())
        })?;
        Ok(self.terms[&(root, sort)])
    }
}

fn integer(terms: &mut Terms, digits: &str) -> Result<Term, Error> {
    let n: IBig =
        digits.parse().or_else(|_| refuse(format!("{} is no integer", quoted(digits))))?;
    Ok(terms.number(n))
}
