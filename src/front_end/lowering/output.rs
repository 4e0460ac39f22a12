//! Writes conditions as text, and collects the sorts and functions that they need.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::code::{Clause, Cond, Function, Head, Pat, TRUTH, Variable};
use super::library::{FUNCTIONS, SUBSTITUTE_ALL};
use crate::front_end::core_text::{Line, sequence_name, short_name};
use crate::front_end::declarations::Declarations;
use crate::front_end::signature::Signature;
use crate::term::{Form, JUDGMENT, Law, Shape};

pub struct Output<'d> {
    pub signature: Signature,
    pub declarations: &'d Declarations,
    /// Each hidden sort that may be needed, with its declaration and the sorts in that.
    sorts: HashMap<&'static str, (String, Vec<&'static str>)>,
    /// Each function that has been written, by name.
    functions: BTreeMap<&'static str, Line>,
    /// How many functions each rule has had made for it.
    counts: HashMap<String, usize>,
    /// The statement that is being compiled.
    pub origin: &'static str,
}

/// What is being written.
#[derive(Clone, Copy)]
pub struct Scope<'s> {
    pub variables: &'s [Variable],
    /// The name of the rule or function that it is for.
    pub owner: &'s str,
    pub itself: &'s str,
}

impl Scope<'_> {
    pub fn pattern(&self, pat: &Pat) -> String {
        let (keyword, parts) = match pat {
            Pat::Var(var) => return self.variables[*var].name.clone(),
            Pat::Word(word) => return word.clone(),
            Pat::Form(form, parts) if form.shape == Shape::Operation => ("", parts),
            Pat::Form(form, parts) => (form.keyword, parts),
            Pat::Made(keyword, parts) => (*keyword, parts),
        };
        let is_judgment = matches!(pat, Pat::Form(form, _) if form.sort == &JUDGMENT);
        let whole = format!("{keyword} {}", self.patterns(parts));
        match parts.is_empty() && !matches!(keyword, "if" | "for" | "where") || is_judgment {
            true => whole.trim().to_owned(),
            false => format!("({})", whole.trim()),
        }
    }

    pub fn patterns(&self, all: &[Pat]) -> String {
        Vec::from_iter(all.iter().map(|it| self.pattern(it))).join(" ")
    }
}

impl<'d> Output<'d> {
    pub fn new(signature: Signature, declarations: &'d Declarations) -> Output<'d> {
        let truth = format!("sort {TRUTH} hidden; form {TRUTH}: yes; form {TRUTH}: no;");
        let sorts = HashMap::from_iter([(TRUTH, (truth, Vec::new()))]);
        let mut output = Output {
            signature,
            declarations,
            sorts,
            functions: BTreeMap::new(),
            counts: HashMap::default(),
            origin: "",
        };
        // The tests of a rule may have a sequence of any sort.
        signature.sorts().for_each(|sort| _ = output.sequence_of(sort.name));
        output
    }

    pub fn sequence_of(&mut self, member: &'static str) -> &'static str {
        let name = sequence_name(member);
        self.sorts.insert(name, (format!("list {name} hidden of {member};"), vec![member]));
        name
    }

    /// The sort of a [`Pat::group`] of terms of these sorts.
    pub fn group_of(&mut self, parts: &[&'static str]) -> &'static str {
        if parts.len() < 2 {
            return parts.first().unwrap_or(&TRUTH);
        }
        let name = short_name(&format!("of{}.{}", parts.len(), parts.join(".")));
        self.hidden_sort(name, &[("group", parts.to_vec())]);
        name
    }

    pub fn hidden_sort(&mut self, name: &'static str, forms: &[(&str, Vec<&'static str>)]) {
        let declared = forms.iter().map(|(keyword, args)| {
            format!(" form {name}: {};", [&[*keyword], &args[..]].concat().join(" "))
        });
        let text = format!("sort {name} hidden;{}", String::from_iter(declared));
        self.sorts.insert(name, (text, forms.iter().flat_map(|it| it.1.clone()).collect()));
    }

    /// The sorts of the members of a list, and of their parts.
    fn member_sorts(&self, list: &str) -> (&'static str, Vec<&'static str>) {
        let member =
            self.signature.member(list).map_or_else(|| self.sorts[list].1[0], |it| it.name);
        let declared = self
            .signature
            .with_shape(member, Shape::Tuple)
            .map(|it| it.sorts().map(|it| it.name).collect());
        (member, declared.or_else(|| Some(self.sorts.get(member)?.1.clone())).unwrap_or_default())
    }

    pub fn define(
        &mut self,
        name: &'static str,
        text: impl FnOnce(&mut Self) -> String,
    ) -> &'static str {
        if !self.functions.contains_key(name) {
            // It may call itself, or one that calls it.
            self.functions.insert(name, Line::new("", ""));
            let text = text(self).replace('?', "α_").replace('#', "n'_");
            self.functions.insert(name, Line::new(text, self.origin));
        }
        name
    }

    /// The name of a function of the library, which is written if it is new.
    pub fn library(&mut self, kind: &'static str, sorts: &[&'static str]) -> &'static str {
        let name = short_name(&format!("{kind}.{}", sorts.join(".")));
        self.define(name, |this| match kind {
            "find" => this.find(name, sorts[0], sorts[1]),
            "locate" => this.locate(name, sorts[0], sorts[1], sorts[2]),
            "guess" => {
                let ([within, names, value], locate) = ([sorts[0], sorts[1], sorts[2]], this.library("locate", sorts));
                format!(
                    "function {name} {within} {names} {within}: {value};\n\
                     clause {name} ?e x'_x ?f = ?v if call {locate} ?e x'_x ?f ?v;\nclause {name} ?e x'_x ?f = x'_x;"
                )
            }
            _ => this.on_lists(kind, sorts),
        })
    }

    fn on_lists(&mut self, kind: &str, sorts: &[&'static str]) -> String {
        let mut text =
            FUNCTIONS.iter().find(|it| it.0 == kind).map_or(SUBSTITUTE_ALL, |it| it.1).to_owned();
        let (list, second, (member, parts)) =
            (sorts[0], sorts[sorts.len() - 1], self.member_sorts(sorts[0]));
        let (cut, with) = (self.group_of(&[list, list]), self.group_of(&[second, list]));
        let (cuts, part) =
            (self.sequence_of(cut), |at: usize| parts.get(at).copied().unwrap_or(""));
        for (mark, sort) in [
            ("$CUTS", cuts),
            ("$CUT", cut),
            ("$WITH", with),
            ("$L", list),
            ("$M", member),
            ("$K", part(0)),
            ("$V", part(1)),
            ("$2", second),
        ] {
            text = text.replace(mark, sort);
        }
        for other in FUNCTIONS.iter().map(|it| it.0).chain(["substitute_all"]) {
            let mark = format!("@{other} ");
            if text.contains(&mark) {
                text = text.replace(
                    &mark,
                    &format!(
                        "{} ",
                        self.library(other, if other == kind { sorts } else { &sorts[..1] })
                    ),
                );
            }
        }
        text
    }

    /// The form, with these metavariables numbered for its arguments.
    pub(super) fn spelt(form: &'static Form, stem: &str) -> String {
        let args = Vec::from_iter(form.sorts().enumerate().map(|(at, sort)| match sort.name {
            "operator" => Pat::Word(format!("op_{stem}")),
            _ => Pat::Word(format!("?{stem}{at}")),
        }));
        Scope { variables: &[], owner: "", itself: "" }.pattern(&Pat::Form(form, args))
    }

    /// The newest entry of an environment that begins with a name.
    fn find(&self, name: &str, list: &str, key: &str) -> String {
        let entry = self.member_sorts(list).0;
        let clauses = self.signature.forms_of(entry).filter_map(|form| {
            let at = self
                .signature
                .key_of(form)
                .filter(|&at| form.sorts().nth(at).is_some_and(|it| it.name == key))?;
            let own = Output::spelt(form, "a");
            Some(format!("clause {name} (cons {own} ?r) ?a{at} = {own};\n"))
        });
        format!(
            "function {name} {list} {key}: {entry};\n{}clause {name} (cons ?x ?r) ?k = ?e where call {name} ?r ?k ?e;",
            String::from_iter(clauses)
        )
    }

    /// What a second term has where a name is first free in the first.
    fn locate(
        &mut self,
        name: &str,
        within: &'static str,
        names: &'static str,
        value: &'static str,
    ) -> String {
        let mut text = format!("function {name} {within} {names} {within}: {value};");
        if within == value {
            text += &format!("\nclause {name} x'_x x'_x ?v = ?v;");
        }
        let (signature, sought) =
            (self.signature, self.signature.sort(names).expect("a sort of names"));
        for form in
            signature.forms_of(within).filter(|it| !matches!(it.shape, Shape::Set | Shape::Rest))
        {
            let scopes = if let Some(Law::Binds(scopes)) = form.law { scopes } else { &[] };
            for (at, sort) in form.sorts().enumerate().filter(|it| signature.can_have(it.1, sought))
            {
                let binders = form
                    .sorts()
                    .zip(scopes)
                    .enumerate()
                    .filter(|(own, it)| it.1 >> at & 1 == 1 || *own == at && *it.1 != 0);
                let unbound = binders
                    .map(|(own, it)| format!("({} {names}) avoids ?a{own} x'_x, ", it.0.name));
                let (inner, unbound) = (
                    self.library("locate", &[sort.name, names, value]),
                    String::from_iter(unbound),
                );
                let [one, other] = ["a", "b"].map(|stem| Output::spelt(form, stem));
                text += &format!(
                    "\nclause {name} {one} x'_x {other} = ?v if {unbound}call {inner} ?a{at} x'_x ?b{at} ?v;"
                );
            }
        }
        text
    }

    pub fn clause(
        &mut self,
        scope: Scope,
        Clause { inputs, guards, later, result }: &Clause,
    ) -> String {
        let [guards, later] = [(" if ", guards), (" where ", later)]
            .map(|(word, all)| self.conditions(scope, word, all));
        format!(
            "clause {} {} = {}{guards}{later};",
            scope.itself,
            scope.patterns(inputs),
            scope.pattern(result)
        )
    }

    pub fn function(
        &mut self,
        scope: Scope,
        Function { args, result, clauses }: &Function,
    ) -> String {
        let clauses =
            String::from_iter(clauses.iter().map(|it| format!("\n{}", self.clause(scope, it))));
        format!("function {} {}: {result};{clauses}", scope.itself, args.join(" "))
    }

    /// With `word` before them, if there are any.
    pub fn conditions(&mut self, scope: Scope, word: &str, all: &[Cond]) -> String {
        let texts = Vec::from_iter(all.iter().map(|Cond { head, inputs, output, .. }| {
            let head = match head {
                Head::Primitive(keyword, sorts) if sorts.is_empty() => (*keyword).to_owned(),
                Head::Primitive(keyword, sorts) => format!("({}) {keyword}", sorts.join(" ")),
                Head::Library(kind, sorts) => format!("call {}", self.library(kind, sorts)),
                Head::Named(name) => format!("call {name}"),
                Head::Itself => format!("call {}", scope.itself),
                Head::Local(function) => {
                    let count = self.counts.entry(scope.owner.to_owned()).or_default();
                    *count += 1;
                    let itself = short_name(&format!("{}.{count}", scope.owner));
                    format!(
                        "call {}",
                        self.define(itself, |this| this
                            .function(Scope { itself, ..scope }, function))
                    )
                }
            };
            format!(
                "{head} {}",
                scope.patterns(&Vec::from_iter(inputs.iter().chain(output).cloned()))
            )
        }));
        if texts.is_empty() { String::new() } else { format!("{word}{}", texts.join(", ")) }
    }

    /// The functions, and the hidden sorts that they or these other lines mention.
    pub fn finish(self, others: &[Line]) -> Vec<Line> {
        let texts = others.iter().chain(self.functions.values()).map(|line| &line.text);
        let words = texts.flat_map(|text| text.split([' ', '(', ')', ':', ';', '\n']));
        let mut pending =
            Vec::from_iter(words.filter_map(|word| self.sorts.get_key_value(word)).map(|it| *it.0));
        let mut used = HashSet::default();
        while let Some(name) = pending.pop() {
            if let Some((_, inner)) = self.sorts.get(name).filter(|_| used.insert(name)) {
                pending.extend(inner);
            }
        }
        let used = BTreeMap::from_iter(
            used.into_iter().map(|name| (name, Line::new(&self.sorts[name].0, ""))),
        );
        used.into_values().chain(self.functions.into_values()).collect()
    }
}
