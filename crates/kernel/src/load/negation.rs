//! Makes the forms and rules by which a loaded system says what it cannot derive.

use alloc::format;
use alloc::vec::Vec;

use super::{Loaded, Signature, keep};
use crate::negation::{FACT, Negation};
use crate::term::{Form, JUDGMENT, Notation, Piece, Shape, Sort, WILD};
use crate::{Pattern, Range, Rule, Theory};

static ANSWERS: Sort = Sort { abbreviation: "as", ..Sort::new(":answers") };
static ENTRY: Sort = Sort::new(":entry");
static ENTRIES: Sort = Sort { abbreviation: "es", ..Sort::new(":entries") };
static THEORY: Theory = Theory { title: "Negation", source: "", judgments: &[], is_lemmas: false };

fn form(
    keyword: &'static str,
    args: &[&'static Sort],
    sort: &'static Sort,
    notation: &'static str,
) -> Form {
    let notation = Notation::parse(Notation::ATOM, notation).expect("a short notation");
    Form { notation, ..Form::new(keyword, args.to_vec().leak(), sort) }
}

/// The empty one, and the cell.
fn list(sort: &'static Sort, member: &'static Sort, notation: &'static str) -> [&'static Form; 2] {
    let cell = keep(Form { shape: Shape::Cell, ..form("cons", &[member, sort], sort, notation) });
    [keep(Form { shape: Shape::List(cell), ..form("list", &[], sort, "") }), cell]
}

/// Its metavariables, after the table, are for the figure. The check has no use for them.
fn rule(name: &'static str, table: Option<&'static Form>, concluded: &'static Form) -> Rule {
    let meta = |at| Pattern::Meta(at, Range::Any);
    let own = (0..concluded.args.len()).map(|at| meta(at + usize::from(table.is_some())));
    let premise = table.map(|table| Pattern::Form(table, Vec::from([meta(0)]).leak()));
    Rule {
        name,
        theory: &THEORY,
        text: "",
        metavariables: Vec::from([("T", &ENTRIES), ("Q", &FACT), ("A", &ANSWERS)]).leak(),
        premises: Vec::from_iter(premise).leak(),
        sequences: &[],
        repeated: None,
        conclusion: Pattern::Form(concluded, Vec::from_iter(own).leak()),
        conditions: &[],
    }
}

impl Signature {
    /// For when all judgments have been declared.
    pub(super) fn negation(&mut self) -> Loaded<&'static Negation> {
        let judgments = Vec::from_iter(self.forms().filter(|form| form.sort == &JUDGMENT));
        let (known, mut facts) = (self.forms.len(), Vec::new());
        for &judgment in &judgments {
            let args = Vec::from_iter(judgment.sorts()).leak();
            let fact =
                Form { notation: judgment.notation, ..Form::new(judgment.keyword, args, &FACT) };
            facts.push((judgment, keep(self.narrow(fact, 3, "")?)));
        }
        let own = |keyword: &'static str, args: &[&'static Sort], notation| {
            // No user's keyword has a `?`.
            let is_taken = judgments.iter().any(|it| it.keyword == keyword);
            let keyword = if is_taken { format!("{keyword}?").leak() } else { keyword };
            keep(form(keyword, args, &JUDGMENT, notation))
        };
        // The sign must not be one that the system's own terms could begin with.
        let is_sign = |form: &Form| matches!(form.notation.pieces(), [Piece::Symbols(it), ..] if it.trim_start().starts_with(['¬', '~', '∼']) || it.trim_start().starts_with("not"));
        let not = own(
            "not",
            &[&FACT],
            if self.forms().any(is_sign) { "underivable({1})" } else { "¬({1})" },
        );
        let only = own("only", &[&FACT, &ANSWERS], "({1}) only as [{2}]");
        let table = own("table", &[&ENTRIES], "table [{1}]");
        let entry = keep(Form {
            shape: Shape::Tuple,
            ..form("", only.args, &ENTRY, "({1}) only as [{2}]")
        });
        let (answers, entries) =
            (list(&ANSWERS, &FACT, "({1}), {2}"), list(&ENTRIES, &ENTRY, "{1}, {2}"));
        let rests = self.forms.drain(known..).map(|it| it.0);
        let forms = facts.iter().map(|it| it.1).chain(rests).chain(answers).chain(entries);
        Ok(keep(Negation {
            forms: Vec::from_iter(forms.chain([not, only, table, entry, &WILD])).leak(),
            facts: facts.leak(),
            not,
            only,
            table,
            entry,
            no_answers: answers[0],
            no_entries: entries[0],
            rules: [
                rule("closed", None, table),
                rule("by_table", Some(table), not),
                rule("by_table", Some(table), only),
            ],
        }))
    }
}
