//! Reads a rule into patterns, and checks their sorts.
//!
//! ```text
//! name: premise, ... [for table element in collection] ⊢ conclusion [if condition, ...];
//! ```
//!
//! Recursion follows brackets, of which a statement has few.

use alloc::vec::Vec;

use super::{Fault, Limit, Loaded, Signature, Statement, keep};
use crate::negation::FACT;
use crate::term::{BUILT_IN_OPERATORS, Form, JUDGMENT, OP, Shape, Sort, Term, WILD};
use crate::{Condition, Pattern, Range, Repeated, Rule, Sequence, Theory};

pub struct Parser<'s> {
    pub signature: &'s Signature,
    /// How many of its forms the rule may name.
    visible: usize,
    pub statement: Statement,
    pub metavariables: Vec<(&'static str, &'static Sort)>,
    /// Those in brackets before the condition that is being read.
    pub stated_sorts: Vec<&'static Sort>,
    /// Inside a negated premise, how many wildcards it has had.
    wildcards: Option<i64>,
}

/// One letter, then digits, primes and perhaps `_` and a word; or `op` in place of the letter. A
/// longer word must be a keyword, so that a misspelt constant does not come to match anything.
fn is_metavariable(word: &str) -> bool {
    let is_letter =
        |c: char| c.is_ascii_alphabetic() || matches!(c, 'α'..='ω' | 'Α'..='Ρ' | 'Σ'..='Ω');
    let rest = word.strip_prefix("op").or(word.strip_prefix(is_letter));
    let Some((marks, suffix)) = rest.map(|rest| rest.split_once('_').unwrap_or((rest, ""))) else {
        return false;
    };
    marks.bytes().all(|byte| byte.is_ascii_digit() || byte == b'\'')
        && suffix.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'\'')
}

pub fn is_operator(word: &str) -> bool {
    BUILT_IN_OPERATORS.contains(&word) || word.starts_with("op") && is_metavariable(word)
}

pub fn rule(
    signature: &Signature,
    visible: usize,
    theory: &'static Theory,
    mut statement: Statement,
) -> Loaded<Rule> {
    let name = statement.name("rule", "_-'.")?;
    if name == "sorry" {
        return Err(Fault::BadName("rule").at(name));
    }
    statement.expect(":")?;
    let text = statement.rest();
    let mut parser = Parser::new(signature, visible, statement);
    let (mut premises, mut sequences, mut bound) = (Vec::new(), Vec::new(), 0);
    let has_premises = !matches!(parser.statement.peek(), "⊢" | "|-");
    while has_premises && (premises.is_empty() || parser.statement.eat(",")) {
        premises.push(parser.premise()?);
        if signature.is_core
            && parser.statement.peek() == "for"
            && parser.statement.word(parser.statement.at + 1) == "("
        {
            sequences.push(parser.sequence(&premises)?);
        }
    }
    let is_repeated = has_premises && sequences.is_empty() && parser.statement.eat("for");
    let repeated = premises.pop_if(|_| is_repeated).map(|it| parser.repeated(it)).transpose()?;
    if !parser.statement.eat("|-") {
        parser.statement.expect("⊢")?;
    }
    let conclusion = parser.compound(&JUDGMENT)?;

    let is_single = |&(at, _): &(usize, _)| sequences.iter().all(|it: &Sequence| it.premise != at);
    let single = premises.iter().enumerate().filter(is_single).map(|it| it.1);
    for pattern in single.clone().filter(|it| it.denied().is_none()).chain([&conclusion]) {
        bound |= pattern.metavariables();
    }
    for Sequence { premise, element, list, .. } in &sequences {
        let others = premises.iter().enumerate().filter(|it| it.0 != *premise);
        let others = others.fold(bound, |all, it| all | it.1.metavariables());
        let own = premises[*premise].metavariables();
        if (others | own) >> list & 1 == 1 || element.metavariables() & (others | !own) != 0 {
            let law = "the metavariables of a sequence's element are in its premise alone, and its list is new";
            return Err(Fault::Breaks(law).at(name));
        }
        bound |= 1 << list;
    }
    let conditions = parser.conditions("if", &mut bound)?;
    if let Some(Repeated { premise, element, collection, .. }) = repeated {
        parser.require(collection, bound, 0)?;
        parser.require(element, bound | premise.metavariables(), 0)?;
    }
    // Else it would not be clear whether it is denied for some term or for all.
    bound = sequences.iter().fold(bound, |all, it| all | it.element.metavariables());
    let last = repeated.map(|it| (&it.premise, bound | it.element.metavariables()));
    for (premise, bound) in premises.iter().map(|it| (it, bound)).chain(last) {
        let Some(denied) = premise.denied() else { continue };
        parser.require(denied, bound, 0).map_err(|it| Fault::OnlyDenied.at(it.at))?;
    }
    parser.statement.end()?;
    let (metavariables, premises) = (parser.metavariables.leak(), premises.leak());
    let (sequences, conditions) = (sequences.leak(), conditions.leak());
    Ok(Rule {
        name,
        theory,
        text,
        metavariables,
        premises,
        sequences,
        repeated,
        conclusion,
        conditions,
    })
}

impl<'s> Parser<'s> {
    pub fn new(signature: &'s Signature, visible: usize, statement: Statement) -> Parser<'s> {
        Parser {
            signature,
            visible,
            statement,
            metavariables: Vec::new(),
            stated_sorts: Vec::new(),
            wildcards: None,
        }
    }

    /// A judgment, or `not (JUDGMENT)`, in which each `?` is any term.
    fn premise(&mut self) -> Loaded<Pattern> {
        let not = self.signature.negation.map(|it| it.not);
        let Some(not) = not.filter(|not| self.statement.eat(not.keyword)) else {
            return self.compound(&JUDGMENT);
        };
        self.statement.expect("(")?;
        self.wildcards = Some(0);
        let fact = self.compound(&FACT)?;
        self.wildcards = None;
        self.statement.expect(")").map(|()| Pattern::Form(not, Vec::from([fact]).leak()))
    }

    /// Those after `keyword`, if that follows. Adds what they compute to the metavariables that are `bound`.
    pub fn conditions(
        &mut self,
        keyword: &str,
        bound: &mut u32,
    ) -> Loaded<Vec<(&'static Condition, &'static [Pattern])>> {
        let mut conditions = Vec::new();
        while self.statement.eat(if conditions.is_empty() { keyword } else { "," }) {
            let start = self.statement.at;
            let (condition, args) = self.condition()?;
            args[..condition.inputs()].iter().try_for_each(|it| self.require(it, *bound, start))?;
            *bound |= args[args.len() - 1].metavariables();
            conditions.push((condition, args));
        }
        Ok(conditions)
    }

    /// `for (SORT) ELEMENT in LIST`, after the last of these premises.
    fn sequence(&mut self, premises: &[Pattern]) -> Loaded<Sequence> {
        self.statement.at += 2;
        let lists = Vec::from_iter(self.forms().filter_map(|form| match form.shape {
            Shape::List(cell) => Some((form.sort.name, (form, cell))),
            _ => None,
        }));
        let (empty, cell) = self.statement.one_of("list", lists.into_iter())?;
        self.statement.expect(")")?;
        let element = self.term(cell.args[0])?;
        self.statement.expect("in")?;
        let place = self.statement.peek();
        let Pattern::Meta(list, _) = self.term(empty.sort)? else {
            return Err(Fault::Expected("a metavariable").at(place));
        };
        Ok(Sequence { premise: premises.len() - 1, element, list, empty })
    }

    pub fn forms(&self) -> impl Iterator<Item = &'static Form> + Clone {
        self.signature.forms().take(self.visible)
    }

    fn forms_of(&self, sort: &Sort) -> impl Iterator<Item = &'static Form> + Clone {
        let facts = self.signature.negation.into_iter().flat_map(|it| it.facts).map(|it| it.1);
        self.forms().chain(facts).filter(move |form| form.sort == sort)
    }

    /// All its metavariables must be `bound`. One that is not is shown at or after word `start`.
    pub fn require(&self, pattern: &Pattern, bound: u32, start: usize) -> Loaded<()> {
        let loose = (pattern.metavariables() & !bound).trailing_zeros() as usize;
        let Some(&(name, _)) = self.metavariables.get(loose) else { return Ok(()) };
        let mut words = (start..self.statement.at).map(|at| self.statement.word(at));
        Err(Fault::Unbound.at(words.find(|&word| word == name).unwrap_or(name)))
    }

    fn repeated(&mut self, premise: Pattern) -> Loaded<&'static Repeated> {
        let sets = self.forms().filter(|form| form.shape == Shape::Set);
        let sets = Vec::from_iter(sets.map(|form| (form.keyword, form)));
        let form = self.statement.one_of("collection", sets.into_iter())?;
        let element = self.term(form.args[0])?;
        self.statement.expect("in")?;
        Ok(keep(Repeated { premise, element, collection: self.term(form.sort)?, form }))
    }

    /// Whether another argument follows in the same list.
    pub fn has_argument(&self) -> bool {
        match self.statement.peek() {
            "where" => !self.signature.is_core,
            word => !matches!(word, ")" | "," | ";" | "⊢" | "|-" | "if" | "for"),
        }
    }

    /// A form with its arguments, without the brackets around them.
    fn compound(&mut self, sort: &'static Sort) -> Loaded<Pattern> {
        let word = self.statement.peek();
        let named =
            self.forms_of(sort).find(|form| form.keyword == word && form.shape != Shape::Operation);
        let headless = self.forms_of(sort).find(|form| {
            form.shape == Shape::Tuple || form.shape == Shape::Operation && is_operator(word)
        });
        let form = named.or(headless).ok_or_else(|| self.no_term(sort, word))?;
        if form.shape == Shape::Set {
            let law = "a rule has a metavariable for a collection, and conditions for its elements";
            return Err(Fault::Breaks(law).at(word));
        }
        self.statement.at += usize::from(named.is_some());
        let mut args = Vec::new();
        while self.has_argument() {
            let is_next_rule = self.statement.word(self.statement.at + 1) == ":";
            match form.sorts().nth(args.len()) {
                Some(sort) => args.push(self.term(sort)?),
                None if is_next_rule => return Err(Fault::Missing(";").at(self.statement.peek())),
                None => return Err(Fault::Arity(form).at(self.statement.peek())),
            }
        }
        if args.len() < form.sorts().count() {
            return Err(Fault::Arity(form).at(word));
        }
        form.pack(&mut args, &mut |rest, later| Pattern::Form(rest, later.leak()));
        Ok(Pattern::Form(form, args.leak()))
    }

    fn no_term(&self, sort: &'static Sort, word: &'static str) -> super::Mistake {
        Fault::NoTerm(sort, self.forms().collect()).at(word)
    }

    pub fn term(&mut self, sort: &'static Sort) -> Loaded<Pattern> {
        if self.statement.eat("(") {
            let pattern = self.compound(sort)?;
            return self.statement.expect(")").map(|()| pattern);
        }
        let word = self.statement.next();
        if let Some(count) = self.wildcards.as_mut().filter(|_| word == "?" && sort.may_be_wild()) {
            *count += 1;
            return Ok(Pattern::Form(
                &WILD,
                Vec::from_iter(Term::small(*count).map(Pattern::Constant)).leak(),
            ));
        }
        let operator = BUILT_IN_OPERATORS.iter().position(|&name| name == word && sort == &OP);
        let number =
            word.parse().ok().filter(|&n| sort.has_numbers && (n >= 0 || sort.has_negatives));
        let mut given = self.signature.given.iter();
        let given =
            given.position(|it| it.0 == word && sort.has_variables && it.1.space == sort.space);
        let given = given.and_then(|at| Term::variable(at).in_space(sort.space));
        if let Some(constant) =
            operator.map(Term::operator).or(number.and_then(Term::small)).or(given)
        {
            return Ok(Pattern::Constant(constant));
        }
        match self.forms_of(sort).find(|form| form.keyword == word) {
            Some(form) if form.args.is_empty() => return Ok(Pattern::Form(form, &[])),
            None if is_metavariable(word) => {}
            _ => return Err(self.no_term(sort, word)),
        }
        self.metavariable(word, sort)
    }

    fn metavariable(&mut self, name: &'static str, sort: &'static Sort) -> Loaded<Pattern> {
        let has_sets = self.forms_of(sort).any(|form| form.shape == Shape::Set);
        let (range, suits) = match name.as_bytes()[0] {
            b'n' => (Range::Number, sort.has_numbers),
            b'x' | b'y' => (Range::Variable, sort.has_variables),
            b't' if has_sets => (Range::Collection, true),
            _ => (Range::Any, name.starts_with("op") == (sort == &OP)),
        };
        let number =
            self.metavariables.iter().position(|known| known.0 == name).unwrap_or_else(|| {
                self.metavariables.push((name, sort));
                self.metavariables.len() - 1
            });
        Limit::Metavariables.admit(number + 1, name)?;
        Limit::Bytes.admit(name.len(), name)?;
        let first = self.metavariables[number];
        // A number or a variable is the same term in every sort that has it.
        if !suits {
            Err(Fault::WrongSort(sort, None).at(name))
        } else if first.1 != sort && matches!(range, Range::Any | Range::Collection)
            || first.1.space != sort.space && range == Range::Variable
        {
            Err(Fault::WrongSort(sort, Some(first)).at(name))
        } else {
            Ok(Pattern::Meta(number, range))
        }
    }
}
