//! Reads the declarations of forms and judgments.

use alloc::vec::Vec;

use super::{Fault, Limit, Loaded, Signature, Statement, keep, notations};
use crate::term::{BUILT_IN_OPERATORS, Binder, Form, JUDGMENT, NUMBER, Shape, Sort, VAR};

/// It must be an atom of a certificate that is no number and no `$name`, and no word of a rule.
fn keyword(statement: &mut Statement, sort: &Sort) -> Loaded<&'static str> {
    let (is_word, keyword) = (statement.has_word(), statement.next());
    Limit::Bytes.admit(keyword.len(), keyword)?;
    let unsigned = keyword.trim_start_matches(['+', '-', '.']);
    let is_keyword = is_word
        && keyword.bytes().all(|byte| byte.is_ascii_graphic() && !b"$?`".contains(&byte))
        && !unsigned.starts_with(|c: char| c.is_ascii_digit())
        && !matches!((keyword, sort == &JUDGMENT), ("..." | "|-", _) | ("for", true));
    if is_keyword { Ok(keyword) } else { Err(Fault::BadName("form").at(keyword)) }
}

/// `binds VARIABLE in SCOPE`, after the `binds`.
fn binder(statement: &mut Statement, args: &[&Sort]) -> Loaded<Binder> {
    let position = |statement: &mut Statement| {
        let positions = ["1", "2", "3"].into_iter().zip(0..args.len());
        statement.one_of("argument", positions)
    };
    let (place, variable) = (statement.peek(), position(statement)?);
    statement.expect("in")?;
    let scope = position(statement)?;
    if args[variable] != &VAR || scope == variable {
        let law = "a form binds an argument of sort `variable`, in another argument";
        return Err(Fault::Breaks(law).at(place));
    }
    Ok(Binder { variable, scope })
}

/// Why a file could not tell these two forms of one sort apart, if it could not.
fn clash(one: &Form, other: &Form) -> Option<&'static str> {
    Some(match one.shape {
        Shape::Tuple => "a tuple is the only form of its sort",
        Shape::Cell if !matches!(other.shape, Shape::List(_)) => "a list has no other forms",
        Shape::Set if other.shape == Shape::Set => "a sort has at most one collection",
        Shape::Set if other.keyword == "union" => "in a sort with a collection, `union` is taken",
        Shape::Bindings(_) if other.shape == Shape::Set => "an environment has no collection",
        Shape::Operation if BUILT_IN_OPERATORS.contains(&other.keyword) => {
            "in a sort with operators, the name of an operator is taken"
        }
        _ => return None,
    })
}

impl Signature {
    /// `form SORT: KEYWORD SORT... `, `form SORT: KEYWORD SORT ...`, `form SORT: (SORT...)` or
    /// `judgment KEYWORD SORT...`; then a notation and a binder.
    pub(super) fn form(&mut self, statement: &mut Statement) -> Loaded<()> {
        let (mut sort, mut limit) = (&JUDGMENT, Limit::JudgmentArguments);
        if statement.next() == "form" {
            (sort, limit) = (self.known_sort(statement)?, Limit::TermArguments);
            statement.expect(":")?;
        }
        let width = limit.most();
        let limit = if self.is_core { Limit::CoreArguments } else { limit };
        let (place, is_tuple) = (statement.peek(), sort != &JUDGMENT && statement.eat("("));
        let keyword = if is_tuple { "" } else { keyword(statement, sort)? };
        let mut args = Vec::new();
        while statement.has_word() && !matches!(statement.peek(), "..." | "binds") {
            limit.admit(args.len() + 1, statement.peek())?;
            args.push(self.known_sort(statement)?);
        }
        let mut form = Form::new(keyword, args.leak(), sort);
        if form.args.is_empty() && (is_tuple || sort == &JUDGMENT) {
            return Err(statement.expected("the sort of an argument"));
        } else if sort != &JUDGMENT && !is_tuple && form.args.len() == 1 && statement.eat("...") {
            self.add(Form { shape: Shape::Set, ..form }, place)?;
            return statement.end();
        } else if is_tuple {
            statement.expect(")")?;
            form.shape = Shape::Tuple;
        }
        form.notation = notations::of_form(statement, &form)?;
        if sort != &JUDGMENT && statement.eat("binds") {
            let binder = statement
                .peek()
                .parse()
                .ok()
                .and_then(|at: usize| form.args.get(at.wrapping_sub(1)));
            if self.is_core && (binder != Some(&&VAR) || form.args.len() > width) {
                form.law = Some(Signature::scopes(statement, form.args)?);
            } else {
                form.binds = Some(self::binder(statement, form.args)?);
            }
        } else if self.is_core && sort != &JUDGMENT && statement.eat("is") {
            form.law = Some(self.unordered(statement, form.args)?);
        }
        let form = self.narrow(form, width, place)?;
        self.add(form, place)?;
        statement.end()
    }

    pub(super) fn add(&mut self, form: Form, place: &'static str) -> Loaded<&'static Form> {
        let (sort, is_hidden) = (form.sort, |sort: &&Sort| self.hidden.contains(sort));
        if !(self.is_core && is_hidden(&sort)) {
            self.counted_forms += 1;
            Limit::Forms.admit(self.counted_forms, place)?;
        }
        let mut law = None;
        for &(other, first) in self.forms.iter().filter(|(other, _)| other.sort == sort) {
            if other.keyword == form.keyword {
                let what = if sort == &JUDGMENT { "judgment" } else { "form" };
                return Err(Fault::Repeated(what, first).at(place));
            }
            law = law.or(clash(&form, other)).or(clash(other, &form));
        }
        // A tuple gets no `def`, so nested ones would be written out as trees.
        let nests = |other: &Form| {
            other.sorts().any(|it| it == sort) || form.sorts().any(|it| it == other.sort)
        };
        let tuples = || self.forms().filter(|other| other.shape == Shape::Tuple);
        if [&VAR, &NUMBER].contains(&sort) {
            law = Some("the sorts `variable` and `number` have no forms");
        } else if self.names_of(sort) == Some(sort) {
            law = Some("a sort of names has no forms");
        } else if form.shape == Shape::Set && form.keyword == "union" {
            law = Some("`union` joins collections, and cannot name one");
        } else if !is_hidden(&sort) && form.args.iter().any(is_hidden) {
            law = Some("a hidden sort is an argument only in another hidden sort");
        } else if form.shape == Shape::Tuple && (sort.has_numbers || sort.has_variables) {
            law = Some("the sort of a tuple has no numbers and no variables");
        } else if form.shape == Shape::Tuple && (nests(&form) || tuples().any(nests)) {
            law = Some("a tuple has no tuple directly inside it");
        }
        law.map_or(Ok(()), |law| Err(Fault::Breaks(law).at(place)))?;
        let form = keep(form);
        self.forms.push((form, place));
        Ok(form)
    }

    /// `forbid numbers in KEYWORD, ...`
    pub(super) fn forbid(&self, statement: &mut Statement) -> Loaded<Vec<&'static Form>> {
        ["forbid", "numbers", "in"].into_iter().try_for_each(|word| statement.expect(word))?;
        let plain = self.forms().filter(|form| form.shape == Shape::Plain);
        let mut forms = Vec::new();
        while forms.is_empty() || statement.eat(",") {
            let keywords = plain.clone().map(|form| (form.keyword, form.keyword));
            let keyword = statement.one_of("form", keywords)?;
            let named = plain.clone().filter(|form| form.keyword == keyword);
            forms.extend(named.flat_map(|form| core::iter::successors(Some(form), |it| it.rest)));
        }
        statement.end().map(|()| forms)
    }
}
