//! The first part of each declaration: its sort and its metavariables.

use super::{Cursor, Declarations, Empty, List, SortDeclaration, Subset};
use crate::format::{closest, quoted};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Stem;
use crate::front_end::statements::Statement;
use crate::notation::Alphabet;
use crate::notation::subscripts::raised;
use crate::report::codes;

impl Declarations {
    pub(super) fn has_sort(&self, name: &str) -> bool {
        self.inherited_sorts.contains(&name)
            || self.sorts.iter().any(|sort| sort.name == name)
            || self.lists.iter().any(|list| list.name == name)
            || self.tuples.iter().any(|tuple| tuple.1 == name)
            || self.stems.iter().any(|stem| stem.sort == name)
    }

    pub fn unknown_sort(&self, name: &'static str) -> Flaw {
        let known =
            self.sorts.iter().map(|sort| sort.name).chain(self.inherited_sorts.iter().copied());
        let flaw =
            Flaw::new(&codes::SYSTEM_UNKNOWN, name, format!("unknown sort {}", quoted(name)));
        Flaw { help: closest(name, known).map(|it| format!("did you mean `{it}`?")), ..flaw }
    }

    pub(super) fn add_sort(
        &mut self,
        name: &'static str,
        kinds: Vec<&'static str>,
        statement: &Statement,
    ) {
        // New names are made from it, so `α` gives `a`.
        let spelt = self.stems.iter().filter(|stem| stem.sort == name).map(|stem| {
            let letters = Alphabet::Ascii.symbols(stem.word);
            if stem.word.is_ascii() { letters } else { letters[..1].to_owned() }
        });
        let abbreviation = spelt
            .into_iter()
            .find(|it| it.bytes().all(|it| it.is_ascii_alphabetic()))
            .map(|it| &*it.leak());
        self.sorts.push(SortDeclaration {
            name,
            abbreviation,
            kinds,
            is_hidden: false,
            statement: *statement,
        });
    }

    fn add_stems(
        &mut self,
        cursor: &mut Cursor,
        sort: &'static str,
        subsort: Option<&'static str>,
    ) -> Done<usize> {
        let words = cursor.list_after("as", "a metavariable")?;
        for &word in &words {
            let is_letter = |c: char| c.is_alphabetic() && raised(c).is_none();
            if !word.chars().all(is_letter) {
                let flaw = Flaw::syntax(word, format!("{} cannot be a metavariable", quoted(word)));
                return Err(
                    flaw.help("declare the letters alone: a rule adds the primes and indices")
                );
            }
            self.stems.push(Stem { word, sort, subsort });
        }
        Ok(words.len())
    }

    /// No two sorts may have one stem, once stems mean something.
    pub fn check_stems(&self) -> Done {
        for (at, stem) in self.stems.iter().enumerate().filter(|_| self.are_on_paper) {
            if let Some(first) = self.stems[..at].iter().find(|first| first.word == stem.word) {
                let owner = first.subsort.unwrap_or(first.sort);
                let message = format!("`{}` is already a metavariable of `{owner}`", stem.word);
                return Err(Flaw::declaration(stem.word, message));
            }
        }
        Ok(())
    }

    fn subset(&mut self, cursor: &mut Cursor, statement: &Statement) -> Done {
        let is_context = statement.keyword() == "context";
        let name = cursor.name(statement.keyword())?;
        let known =
            self.subsets.iter().position(|it| it.name == name && it.is_context == is_context);
        let goes_on = cursor.clone().eat_definition() && matches!(cursor.ahead(3), "..." | "…");
        let at = match known {
            Some(at) if goes_on => at,
            Some(_) => return Err(repeated(name, statement.keyword())),
            None if goes_on => {
                return Err(Flaw::declaration(
                    name,
                    format!("there is no `{name}` before this to add to"),
                ));
            }
            None => {
                cursor.expect("of")?;
                let of = cursor.name("sort")?;
                self.add_stems(
                    cursor,
                    if is_context { name } else { of },
                    (!is_context).then_some(name),
                )?;
                if is_context {
                    self.add_sort(name, Vec::new(), statement);
                }
                self.subsets.push(Subset { name, of, is_context, alternatives: Vec::new() });
                self.subsets.len() - 1
            }
        };
        cursor.eat_definition().then_some(()).ok_or_else(|| cursor.expected("`::=`"))?;
        let mut is_first = !(goes_on && (cursor.eat("...") || cursor.eat("…")));
        while cursor.eat("|") | std::mem::take(&mut is_first) {
            let text = cursor
                .string()
                .map_or_else(|| cursor.word("a term, in quotes if it has spaces"), Ok)?;
            self.subsets[at].alternatives.push((text, statement.layer));
        }
        cursor.expect(";").map_err(|flaw| flaw.help("a term of more than one word goes in quotes"))
    }

    /// Gives the place where the forms of the declaration begin.
    pub(super) fn sort(&mut self, statement: &Statement) -> Done<Cursor> {
        let mut cursor = Cursor::new(statement.text);
        let keyword = cursor.take();
        self.are_on_paper |= statement.is_on_paper();
        match keyword {
            "subsort" | "context" => return self.subset(&mut cursor, statement).map(|()| cursor),
            "extends" | "form" | "mode" | "forbid" | "rules" | "lemmas" | "judgment"
            | "function" | "predicate" => return Ok(cursor),
            _ => {}
        }
        let name = cursor.name("sort")?;
        let earlier =
            self.sorts.iter().find(|sort| sort.name == name).map(|sort| sort.statement.layer);
        let (is_known, is_inherited) = (
            self.has_sort(name),
            self.inherited_sorts.contains(&name) || earlier.is_some_and(|it| it < statement.layer),
        );
        let stems = self.add_stems(&mut cursor, name, None)?;
        let goes_on = cursor.clone().eat_definition() && matches!(cursor.ahead(3), "..." | "…");
        if is_known
            && matches!(keyword, "sort" | "pattern" | "environment")
            && (goes_on || is_inherited && stems > 0 && cursor.peek() == ";")
        {
            self.are_on_paper = true;
            return Ok(cursor);
        } else if is_known {
            return Err(repeated(name, "sort")
                .help(format!("to add to it, write `{keyword} {name} ::= ... | MORE;`")));
        } else if goes_on {
            return Err(self.unknown_sort(name));
        }
        match keyword {
            "names" | "atoms" => {
                self.add_sort(name, vec![keyword], statement);
                self.given
                    .extend(cursor.list_after("given", "a name")?.into_iter().map(|it| (it, name)));
            }
            "naturals" => self.add_sort(name, vec!["indices"], statement),
            "integers" => {
                self.has_integers = true;
                self.add_sort(name, vec!["numbers"], statement);
            }
            "strings" => {
                let member = format!("{name}.code").leak();
                self.add_sort(member, vec!["indices"], statement);
                self.lists.push(List {
                    name,
                    member,
                    cell: "{1} :: {2}".to_owned(),
                    empty: Empty::Text,
                    origin: statement.text,
                });
            }
            "sort" | "pattern" | "set" | "map" => {
                let mut kinds = cursor.list_after("with", "a kind of term")?;
                kinds.extend((keyword == "pattern").then_some("patterns"));
                self.add_sort(name, kinds, statement);
                self.sorts.last_mut().expect("just added").is_hidden = cursor.eat("hidden");
            }
            _ => self.inherited_sorts.extend((stems == 0).then_some(name)),
        }
        Ok(cursor)
    }
}

fn repeated(name: &'static str, what: &str) -> Flaw {
    Flaw::declaration(name, format!("there is already a {what} called `{name}`"))
}
