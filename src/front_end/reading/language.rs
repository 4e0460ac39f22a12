//! A system's notation with all that its rules may add, and how a line of it is read.

use std::cell::RefCell;

use foldhash::HashMap;

use super::ellipses;
use super::expression::{Expr, Item, Node, Op};
use super::operations::{Operation, Operations};
use super::words::Words;
use crate::format::{Document, as_text, closest, quoted};
use crate::front_end::declarations::Declarations;
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Meta;
use crate::front_end::signature::Signature;
use crate::kernel::load::Mistake;
use crate::kernel::{Certificate, Judgment, System, Theory};
use crate::notation::reader::{Dialect, Production, productions};
use crate::notation::words::first_word;
use crate::notation::{Alphabet, Printer, Style, operator_notation, placeholder};
use crate::report::codes;
use crate::term::{Domain, Form, JUDGMENT, Kind, Law, Piece, Shape, Sort, Term, Terms};

/// Bounds the recursion of the compiler.
const MAX_DEPTH: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// The alternatives of subsorts and contexts.
    Grammar,
    Rules,
}

pub struct Language<'d> {
    pub(super) words: Words<'d>,
    meanings: HashMap<&'static Form, Operation>,
    productions: Vec<Production>,
    document: Document,
}

/// A goal's short forms would let a slip pass, as a forgotten `Γ ⊢` would.
fn productions_of(
    system: &System,
    terms: &mut Terms,
    meanings: &HashMap<&Form, Operation>,
) -> Vec<Production> {
    let mut all = productions(system, terms);
    all.retain(|it| {
        it.liberties == 0
            || matches!(it.form.shape, Shape::List(_))
            || matches!(it.form.law, Some(Law::Set | Law::Map(_)))
    });
    all.iter_mut()
        .for_each(|it| it.liberties += meanings.get(it.form).map_or(0, |it| it.liberties));
    let any_operator = operator_notation(placeholder::metavariable(terms, "⊕"));
    for &form in system.syntax {
        if form.shape == Shape::Operation {
            all.push(Production { liberties: 1, ..Production::new(form, any_operator) });
        }
    }
    all
}

impl<'d> Language<'d> {
    /// It has the forms of this layer and of those that it extends.
    pub fn new(
        signature: Signature,
        declarations: &'d Declarations,
        (mode, layer): (Mode, usize),
        holes: &[(&'static str, &'static str)],
    ) -> Result<Language<'d>, Mistake> {
        let mut operations = Operations::new(signature, declarations);
        match (mode, declarations.are_on_paper) {
            (Mode::Grammar, _) => operations.in_grammars(),
            (_, true) => operations.on_paper(layer, holes)?,
            (_, false) => operations.as_printed(),
        }
        let is_visible = |form: &&Form| {
            let is_frame = declarations.context(form.sort.name).is_some() && mode == Mode::Grammar;
            !is_frame
                && declarations
                    .layers
                    .get(&(form.sort.name, form.keyword))
                    .is_none_or(|&own| own <= layer)
        };
        let own = signature
            .0
            .forms()
            .filter(is_visible)
            .filter(|it| mode == Mode::Rules || it.sort != &JUDGMENT);
        let (judgments, syntax): (Vec<_>, Vec<_>) =
            own.chain(operations.forms).partition(|it| it.sort == &JUDGMENT);
        let theory: &Theory = Box::leak(Box::new(Theory {
            title: "",
            source: "",
            judgments: judgments.leak(),
            is_lemmas: false,
        }));
        let system = System {
            syntax: syntax.leak(),
            theories: vec![theory].leak(),
            rules: &[],
            ..*signature.0
        };
        let mut document = Document::new(Certificate::new(
            Box::leak(Box::new(system)),
            Terms::new(Domain::Int, u64::MAX),
        ));
        let Certificate { system, terms, .. } = &mut document.certificate;
        let productions = productions_of(system, terms, &operations.meanings);
        let words = Words {
            signature,
            declarations,
            mode,
            nodes: RefCell::default(),
            shown: HashMap::default(),
        };
        Ok(Language { words, meanings: operations.meanings, productions, document })
    }

    fn printer(&self, style: Style) -> Printer<'_> {
        let Certificate { system, terms, .. } = &self.document.certificate;
        Printer { style: Some(style), ..Printer::new(system, terms, Alphabet::Unicode, usize::MAX) }
    }

    /// `None` stands for dots.
    fn items(&self, mut list: Term, sort: &'static Sort, place: Place) -> Done<Vec<Option<Item>>> {
        let (terms, mut items) = (&self.document.certificate.terms, Vec::new());
        loop {
            let node = terms.node(list).map(|it| {
                (it.form.shape, self.meanings.get(it.form).map(|it| it.op), it.form, it.args)
            });
            list = match node {
                Some((Shape::List(_), ..)) => return Ok(items),
                Some((Shape::Cell, _, cell, [member, rest, _])) => {
                    items.push(Some(Item::One(self.expr(member, cell.args[0], place)?)));
                    rest
                }
                Some((_, Some(Op::Dots), _, [rest, ..])) => {
                    items.push(None);
                    if rest == Term::NONE {
                        return Ok(items);
                    }
                    rest
                }
                Some((_, Some(Op::Append), _, [first, rest, _])) => {
                    items.extend(self.items(first, sort, place.deeper()?)?);
                    rest
                }
                _ => {
                    items.push(Some(Item::Splice(self.expr(list, sort, place)?)));
                    return Ok(items);
                }
            };
        }
    }

    fn node(&self, form: &'static Form, args: &[Term], place: Place) -> Done<Node> {
        let args = self.document.certificate.terms.unpack(form, args).into_iter().zip(form.sorts());
        let args = args.map(|(arg, sort)| self.expr(arg, sort, place)).collect::<Done<_>>()?;
        Ok(match self.meanings.get(form) {
            Some(&Operation { op, is_negated: true, .. }) => Node::Op(
                Op::Not,
                vec![Expr {
                    sort: form.sort.name,
                    node: Node::Op(op, args),
                    text: place.text.to_owned(),
                }],
            ),
            Some(operation) => Node::Op(operation.op, args),
            None => Node::Form(form, args),
        })
    }

    fn expr(&self, term: Term, sort: &'static Sort, place: Place) -> Done<Expr> {
        let (terms, place) = (&self.document.certificate.terms, place.deeper()?);
        let is_list = |form: &Form| {
            matches!(form.shape, Shape::Cell | Shape::List(_))
                || self.meanings.get(form).is_some_and(|it| matches!(it.op, Op::Dots | Op::Append))
        };
        let text = self.printer(Style::Plain).term(term);
        let node = match (terms.node(term), term.kind()) {
            (Some(node), _) if is_list(node.form) => {
                let mut items = self.items(term, sort, place)?;
                if self.words.declarations.is_environment(sort.name) {
                    items.reverse();
                }
                if as_text(terms, term, MAX_DEPTH * 2).is_none() && items.len() > MAX_DEPTH * 2 {
                    return Err(place.too_large());
                }
                Node::List(
                    ellipses::resolve(items, self.words.mode == Mode::Grammar)
                        .ok_or_else(|| unlike(place.text, &text))?,
                )
            }
            (Some(node), _) if node.form.shape == Shape::Set => {
                let flaw = Flaw::declaration(
                    place.text,
                    "a rule has a metavariable for a collection, and conditions for its elements",
                );
                return Err(flaw.help("a sort that is declared with `set` can be written out"));
            }
            (Some(node), _) => self.node(node.form, &node.args, place)?,
            (_, Kind::Small(_) | Kind::Operator(_)) => Node::Word(text.clone()),
            _ => self.words.nodes.borrow().get(&term).cloned().ok_or_else(|| {
                Flaw::new(&codes::SYSTEM_LIMIT, place.text, "a number in a rule is below 2^28")
            })?,
        };
        Ok(Expr { sort: sort.name, node, text })
    }

    fn with_dialect<T>(
        &mut self,
        only: Option<&str>,
        read: impl FnOnce(&Dialect, &mut Document) -> T,
    ) -> T {
        let is_wanted = |it: &&Production| {
            it.form.sort != &JUDGMENT || it.form.args[0].name == only.unwrap_or("")
        };
        let some = only.map(|_| Vec::from_iter(self.productions.iter().filter(is_wanted).cloned()));
        let metavariable =
            &|terms: &mut Terms, text: &str, sort| self.words.read(terms, text, sort);
        read(
            &Dialect { productions: some.as_ref().unwrap_or(&self.productions), metavariable },
            &mut self.document,
        )
    }

    /// A judgment or a test, or in a grammar a term of the sort `only`. `None` if it is none.
    pub fn try_to_read(&mut self, text: &'static str, only: Option<&str>) -> Done<Option<Expr>> {
        let place = Place { text, depth: 0 };
        let readings =
            self.with_dialect(only, |dialect, document| dialect.readings(text, document));
        let readings = readings.ok_or_else(|| place.too_large())?;
        let as_expr = |Judgment { form, args }: &Judgment| {
            Ok(Expr {
                sort: JUDGMENT.name,
                node: self.node(form, args, place)?,
                text: one_line(text),
            })
        };
        match &readings.iter().map(as_expr).collect::<Done<Vec<_>>>()?[..] {
            [one, other] if one != other => {
                let [one, other] =
                    [0, 1].map(|at| self.printer(Style::Bracketed).judgment(&readings[at]));
                let help = match one == other {
                    true => "it fits several sorts or forms; use a metavariable that only one of them has".to_owned(),
                    false => format!("write the brackets of the one that you mean:\n  {one}\n  {other}"),
                };
                Err(Flaw::syntax(text, "this can be read in more than one way").help(help))
            }
            all => Ok(all.first().cloned()),
        }
    }

    /// Why [`Language::try_to_read`] has found nothing.
    pub fn complaint(&mut self, text: &'static str, only: Option<&str>) -> Flaw {
        let Some(error) =
            self.with_dialect(only, |dialect, document| dialect.complaint(text, document))
        else {
            return Flaw::syntax(text, "the levels of the notation give this no reading")
                .help("add brackets");
        };
        let at = text.get(error.span.clone()).filter(|it| !it.is_empty()).unwrap_or(text);
        let (word, stems) = (first_word(at), &self.words.declarations.stems);
        let symbols = self.productions.iter().flat_map(|it| &it.pieces);
        let mut symbols = symbols
            .filter_map(|it| if let Piece::Symbols(text) = it { Some(text.trim()) } else { None });
        let message = error.message.replace("the end of the goal", "the end").replace(".seq`", "`");
        let message =
            if only.is_some() { message.replace("a judgment", "a term") } else { message };
        match Meta::scan(at, stems).filter(|_| self.words.declarations.are_on_paper) {
            Some(_) if message.ends_with("the end") => {
                Flaw::syntax(text, "this is no judgment and no test")
                    .help("a rule writes all of a judgment; only a goal may leave out `∅ ⊢`")
            }
            Some((meta, _)) => Flaw::new(&codes::SYSTEM_SORT, at, message)
                .help(format!("`{meta}` is a metavariable of sort `{}`", meta.stem.sort)),
            None if !word.is_empty() && !symbols.clone().any(|it| it.contains(word)) => {
                let help = closest(word, symbols.by_ref().map(first_word))
                    .map(|it| format!("did you mean `{it}`?"));
                let known = Vec::from_iter(stems.iter().map(|stem| stem.word)).join(" ");
                let help = help.unwrap_or(format!(
                    "a sort declares its metavariables after `as`; there are: {known}"
                ));
                Flaw::new(
                    &codes::SYSTEM_UNKNOWN,
                    at,
                    format!("{} is no metavariable, and no word of a notation", quoted(word)),
                )
                .help(help)
            }
            None => Flaw::syntax(at, message),
        }
    }

    /// An alternative of a subsort or a context.
    pub fn term(&mut self, text: &'static str, sort: &str) -> Done<Expr> {
        match self.try_to_read(text, Some(sort))? {
            Some(whole) => Ok(whole.parts()[0].clone()),
            None => Err(self.complaint(text, Some(sort))),
        }
    }
}

/// The line that is being read, and how deep in it.
#[derive(Clone, Copy)]
struct Place {
    text: &'static str,
    depth: usize,
}

impl Place {
    fn deeper(self) -> Done<Place> {
        if self.depth < MAX_DEPTH {
            Ok(Place { depth: self.depth + 1, ..self })
        } else {
            Err(self.too_large())
        }
    }

    fn too_large(self) -> Flaw {
        let message = format!(
            "a term of a rule may be {MAX_DEPTH} levels deep, with lists of {} members",
            2 * MAX_DEPTH
        );
        Flaw::new(&codes::SYSTEM_LIMIT, self.text, message)
    }
}

pub fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

pub fn unlike(at: &'static str, text: &str) -> Flaw {
    Flaw::syntax(at, format!("the two sides of the dots in `{text}` are not alike"))
        .help("they may differ only in their indices, each by the same amount: `l₁=t₁, …, lₙ=tₙ`")
}
