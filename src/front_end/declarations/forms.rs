//! The second part of each declaration: its forms, and the lists and tuples that those need.

use super::binders;
use super::templates::{Argument, Template};
use super::{Cursor, Declarations, Empty, FunctionDeclaration, List};
use crate::front_end::core_text::{Line, short_name};
use crate::front_end::flaw::{Done, Flaw};
use crate::front_end::metavariables::Meta;
use crate::front_end::statements::Statement;
use crate::report::codes;

impl Declarations {
    fn unused_name(&self, wanted: &str) -> &'static str {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut names = [wanted.to_owned()].into_iter().chain(numbered).map(|it| short_name(&it));
        names.find(|name| !self.has_sort(name)).expect("one of so many")
    }

    fn template(&self, cursor: &mut Cursor) -> Done<Template> {
        let text = cursor.string().ok_or_else(|| cursor.expected("a notation in quotes"))?;
        Template::read(text, &self.stems)
    }

    /// The sort of all that the template stands for: that of its one argument, or else a tuple.
    fn whole(&mut self, template: &Template, binds: &str, origin: &'static str) -> &'static str {
        let args = self.arguments(template, &[], origin);
        if template.only().is_some() {
            return args[0];
        }
        let form = format!("({}) \"{}\"{binds}", args.join(" "), template.notation);
        self.tuples.iter().find(|tuple| tuple.0 == form).map(|tuple| tuple.1).unwrap_or_else(|| {
            let name = self.unused_name(&args.join("-"));
            self.tuples.push((form, name, origin));
            name
        })
    }

    fn list(
        &mut self,
        name: Option<&'static str>,
        (member, separator): (&Template, &str),
        binds: &str,
        origin: &'static str,
    ) -> &'static str {
        let member = self.whole(member, binds, origin);
        let cell = format!(
            "{}{separator}{{2}}",
            if separator.trim().is_empty() { "{1:9}" } else { "{1}" }
        );
        let known = self
            .lists
            .iter()
            .find(|list| (list.member, &list.cell) == (member, &cell) && name.is_none());
        known.map(|list| list.name).unwrap_or_else(|| {
            let name = name.unwrap_or_else(|| self.unused_name(&format!("{member}-list")));
            self.lists.push(List { name, member, cell, empty: Empty::Nothing, origin });
            name
        })
    }

    fn arguments(
        &mut self,
        template: &Template,
        binds: &[String],
        origin: &'static str,
    ) -> Vec<&'static str> {
        let sort = |(at, (argument, is_enclosed)): (usize, &(Argument, bool))| {
            let sort = match argument {
                Argument::One(meta) => meta.stem.sort,
                Argument::Sequence(member, separator) => self.list(
                    None,
                    (member, separator),
                    binds.get(at).map_or("", String::as_str),
                    origin,
                ),
            };
            let is_bare = |list: &&mut List| {
                list.name == sort && list.empty == Empty::Nothing && !is_enclosed
            };
            self.lists.iter_mut().filter(is_bare).for_each(|list| list.empty = Empty::Bullet);
            self.arguments.push(sort);
            sort
        };
        template.args.iter().enumerate().map(sort).collect()
    }

    fn may_bind(&self, sort: &str) -> bool {
        let has_binders = |kinds: &[&str]| kinds.contains(&"names") || kinds.contains(&"patterns");
        sort == "variable"
            || self.sorts.iter().any(|it| it.name == sort && has_binders(&it.kinds))
            || self.lists.iter().any(|it| it.name == sort && it.empty != Empty::Text)
    }

    fn binders(&self, cursor: &mut Cursor, template: &Template) -> Done<binders::Binders> {
        let is_plain = |it: &super::SortDeclaration| {
            matches!(it.statement.keyword(), "atoms" | "naturals" | "integers")
        };
        let has_parts = |sort: &str| !self.sorts.iter().any(|it| it.name == sort && is_plain(it));
        binders::read(cursor, template, &self.stems, |sort| self.may_bind(sort), has_parts)
    }

    /// `"NOTATION" [LEVEL] [binds ...]`, as the core has it after a keyword.
    fn compound(&mut self, cursor: &mut Cursor, origin: &'static str) -> Done<String> {
        let template = self.template(cursor)?;
        let level = cursor.level();
        let binders = self.binders(cursor, &template)?;
        let args = self.arguments(&template, &binders.of_members, origin);
        let args = String::from_iter(args.iter().map(|sort| format!(" {sort}")));
        Ok(format!("{args} \"{}\"{level}{}{}", template.notation, cursor.level(), binders.own))
    }

    /// Makes the names or the numbers of one sort terms of another. False if it has other terms.
    fn include(&mut self, sort: &'static str, meta: &Meta, word: &'static str) -> Done<bool> {
        let kinds = self
            .sorts
            .iter()
            .find(|it| it.name == meta.stem.sort)
            .filter(|it| it.statement.keyword() != "sort");
        let kind = match (meta.stem.sort, kinds.and_then(|it| it.kinds.first())) {
            ("variable", _) => "variables",
            ("number", _) => "numbers",
            (own, Some(&("names" | "atoms"))) => own,
            (_, Some(&kind @ ("numbers" | "indices"))) => kind,
            _ => return Ok(false),
        };
        let has_names =
            |it: &&str| !matches!(*it, "numbers" | "indices" | "operators" | "patterns");
        match self.sorts.iter_mut().find(|it| it.name == sort) {
            Some(own) if has_names(&kind) && own.kinds.iter().any(has_names) => {
                let message = format!(
                    "`{sort}` already has names or atoms of another sort, and `{word}` would look like them"
                );
                Err(Flaw::declaration(word, message)
                    .help(format!("give it a form of its own, such as `at \"@{word}\"`")))
            }
            Some(own) => {
                own.kinds.push(kind);
                Ok(true)
            }
            None => Err(Flaw::declaration(word, "a sort of a built-in system can gain only forms")),
        }
    }

    fn alternatives(
        &mut self,
        cursor: &mut Cursor,
        sort: &'static str,
        statement: &Statement,
    ) -> Done<Vec<Line>> {
        let (mut lines, mut is_first) = (Vec::new(), !(cursor.eat("...") || cursor.eat("…")));
        while cursor.eat("|") | std::mem::take(&mut is_first) {
            let word = cursor
                .word("a keyword")
                .map_err(|flaw| flaw.help("certificates need one for each form: `app \"t t\"`"))?;
            let meta = Meta::scan(word, &self.stems).filter(|it| it.1 == word.len()).map(|it| it.0);
            let (keyword, rest) = match meta {
                _ if cursor.peek().starts_with('"') => {
                    (word, self.compound(cursor, statement.text)?)
                }
                Some(meta) if self.include(sort, &meta, word)? => continue,
                Some(Meta { stem, .. }) if stem.sort == sort || stem.subsort.is_some() => {
                    return Err(Flaw::declaration(
                        word,
                        format!("`{word}` is a metavariable of `{}`, and no form", stem.sort),
                    )
                    .help("a constant needs a keyword that is no metavariable"));
                }
                Some(Meta { stem, .. }) => (stem.sort, format!(" {} \"{{1}}\"", stem.sort)),
                None => (word, String::new()),
            };
            self.layers.insert((sort, keyword), statement.layer);
            lines.push(Line::new(
                format!("form {sort}: {keyword}{rest};"),
                &statement.text
                    [crate::front_end::flaw::offset(statement.text, word).unwrap_or(0)..],
            ));
        }
        Ok(lines)
    }

    fn environment(
        &mut self,
        cursor: &mut Cursor,
        name: &'static str,
        statement: &Statement,
    ) -> Done<Vec<Line>> {
        let (entries, origin) = (short_name(&format!("{name}-entry")), statement.text);
        let only = Meta::scan(cursor.peek(), &self.stems)
            .filter(|it| it.1 == cursor.peek().len() && cursor.ahead(1) == ";");
        let (member, lines) = if matches!(cursor.peek(), "..." | "…") {
            return self.alternatives(cursor, entries, statement);
        } else if let Some((meta, _)) = only {
            cursor.take();
            (meta.stem.sort, Vec::new())
        } else if cursor.peek().starts_with('"') {
            let template = self.template(cursor)?;
            (self.whole(&template, "", origin), Vec::new())
        } else {
            self.add_sort(entries, Vec::new(), statement);
            (entries, self.alternatives(cursor, entries, statement)?)
        };
        self.lists.push(List {
            name,
            member,
            cell: "{2}, {1}".to_owned(),
            empty: Empty::Environment,
            origin,
        });
        Ok(lines)
    }

    fn function(&mut self, cursor: &mut Cursor, statement: &Statement) -> Done {
        let name = cursor.name(statement.keyword())?;
        let (template, mut level) = (self.template(cursor)?, cursor.level());
        let mut result = None;
        if statement.keyword() == "function" {
            cursor.expect("=")?;
            let text =
                cursor.string().map_or_else(|| cursor.word("a metavariable for the result"), Ok)?;
            let mut whole = Template::read(text, &self.stems)?;
            if whole.args.is_empty() {
                return Err(Flaw::new(
                    &codes::SYSTEM_UNKNOWN,
                    text,
                    format!("`{text}` has no metavariable to show the sort of the result"),
                ));
            }
            // No goal has a result, so its list needs no sign for when it is empty.
            whole.args.iter_mut().for_each(|arg| arg.1 = true);
            result = Some(self.whole(&whole, "", statement.text));
            level += &cursor.level();
        }
        // So `[Γ]A → B` is an arrow, as `f(A) → B` is.
        if level.is_empty() && !template.notation.starts_with("{1}") {
            level += " at 9";
        }
        let args = self.arguments(&template, &[], statement.text);
        let notation = format!("\"{}\"{level};", template.notation).leak();
        self.functions.push(FunctionDeclaration {
            name,
            args,
            result,
            notation,
            statement: *statement,
        });
        Ok(())
    }

    /// `cursor` is where [`Declarations::sort`] left it.
    pub(super) fn forms_of(
        &mut self,
        statement: &Statement,
        mut cursor: Cursor,
    ) -> Done<Vec<Line>> {
        let (origin, mut lines) = (statement.text, Vec::new());
        let whole = Cursor::new(origin);
        let (keyword, name) = (whole.peek(), whole.ahead(1));
        let is_defined = cursor.eat_definition();
        match keyword {
            "extends" | "subsort" | "context" => return Ok(lines),
            "judgment" if cursor.ahead(1).starts_with('"') => {
                cursor.take();
                let compound = self.compound(&mut cursor, origin)?;
                if compound.starts_with(" \"") {
                    let flaw = Flaw::new(
                        &codes::SYSTEM_UNKNOWN,
                        name,
                        format!("the notation of `{name}` has no metavariable"),
                    );
                    return Err(flaw.help("declare them with their sort: `sort ty as T, U`"));
                }
                lines.push(Line::new(format!("judgment {name}{compound};"), origin));
            }
            "form" | "judgment" | "mode" | "forbid" | "rules" | "lemmas" => {
                lines.push(Line::copied(origin))
            }
            "environment" if cursor.peek() == "of" => {
                let is_ascii = |it: &&&str| it.is_ascii() && whole.ahead(2) == "as";
                let stem = [whole.ahead(3)]
                    .iter()
                    .find(is_ascii)
                    .map_or(String::new(), |it| format!(" as {it}"));
                return Ok(vec![Line::new(
                    format!("environment {name}{stem} {}", cursor.rest()),
                    origin,
                )]);
            }
            "function" | "predicate" => self.function(&mut cursor, statement)?,
            "sort" | "pattern" if is_defined => {
                lines = self.alternatives(&mut cursor, name, statement)?
            }
            "environment" if is_defined => {
                lines = self.environment(&mut cursor, name, statement)?
            }
            "list" | "set" | "map" if is_defined => {
                self.container(&mut cursor, keyword, name, origin)?
            }
            "list" | "set" | "map" => return Err(cursor.expected("`::=`")),
            _ => {}
        }
        match keyword {
            "judgment" => _ = self.layers.insert(("judgment", name), statement.layer),
            "form" => _ = self.layers.insert((name, whole.ahead(3)), statement.layer),
            _ => {}
        }
        if lines.first().is_none_or(|line| !line.is_copy) {
            cursor.expect(";").map_err(|flaw| {
                flaw.help(
                    "a form is a keyword, then its notation in quotes; forms have ` | ` between them",
                )
            })?;
        }
        Ok(lines)
    }

    fn container(
        &mut self,
        cursor: &mut Cursor,
        keyword: &str,
        name: &'static str,
        origin: &'static str,
    ) -> Done {
        let (place, template) = (cursor.peek(), self.template(cursor)?);
        let example = match (keyword, &template.args[..]) {
            ("list", [(Argument::Sequence(member, separator), _)]) if template.only().is_some() => {
                let binders = self.binders(cursor, &template)?;
                self.list(Some(name), (member, separator), &binders.of_members[0], origin);
                return Ok(());
            }
            ("set" | "map", [(Argument::Sequence(member, _), _)])
                if keyword == "set" || member.args.len() == 2 =>
            {
                let list = self.arguments(&template, &[], origin)[0];
                let mut default = String::new();
                if keyword == "map" && cursor.eat("default") {
                    default = format!(
                        " default {}",
                        cursor.word("a number, or the keyword of a constant")?
                    );
                }
                let form = format!(
                    "form {name}: {name} {list} \"{}\" is {keyword}{default};",
                    template.notation
                );
                self.unordered.push(Line::new(form, origin));
                return Ok(());
            }
            ("list", _) => "t₁, …, tₙ",
            ("set", _) => "{l₁, …, lₙ}",
            _ => "{x₁ ↦ v₁, …, xₙ ↦ vₙ}",
        };
        Err(Flaw::declaration(place, format!("this is not the notation of a {keyword}"))
            .help(format!("it is one sequence, as in \"{example}\"")))
    }
}
