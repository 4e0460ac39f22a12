//! Spells loaded systems as Rust. What two systems declare alike becomes one static, so that the
//! provers that they share see one form.

use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;

use certcheck_kernel::term::{Form, JUDGMENT, NUMBER, OP, Shape, Sort, VAR};
use certcheck_kernel::{Condition, Pattern, Repeated, Rule, System, Theory};

#[derive(Default)]
pub struct Tables {
    /// The name of the static with each value.
    names: HashMap<String, String>,
    systems: Vec<String>,
    rule_names: BTreeSet<&'static str>,
    out: String,
}

fn identifier(name: &str) -> String {
    name.replace("->", "arrow").replace('-', "_")
}

fn export(item: &str, alias: &str) -> String {
    format!("pub use crate::tables::{} as {};\n", &item[1..], alias.to_uppercase())
}

impl Tables {
    /// A reference to a static with this value.
    fn item(&mut self, kind: &str, value: String) -> String {
        let fresh = format!("ITEM_{}", self.names.len());
        let name = self.names.entry(format!("{kind} = {value}")).or_insert_with_key(|item| {
            let _ = writeln!(self.out, "pub static {fresh}: {item};");
            fresh
        });
        format!("&{name}")
    }

    fn list<T>(&mut self, all: &[T], spell: impl Fn(&mut Tables, &T) -> String) -> String {
        format!("&[{}]", Vec::from_iter(all.iter().map(|one| spell(self, one))).join(", "))
    }

    fn forms(&mut self, forms: &[&Form]) -> String {
        self.list(forms, |tables, form| tables.form(form))
    }

    fn patterns(&mut self, patterns: &[Pattern]) -> String {
        let list = self.list(patterns, Tables::pattern);
        self.item(&format!("[Pattern; {}]", patterns.len()), list[1..].to_owned())
    }

    fn sort(&mut self, sort: &Sort) -> String {
        let given = [(&JUDGMENT, "JUDGMENT"), (&VAR, "VAR"), (&NUMBER, "NUMBER"), (&OP, "OP")];
        if let Some((_, name)) = given.iter().find(|known| known.0 == sort) {
            return format!("&certcheck_kernel::term::{name}");
        }
        let Sort { name, abbreviation, has_numbers, has_negatives, has_variables, .. } = sort;
        let value = format!(
            "Sort {{ name: {name:?}, abbreviation: {abbreviation:?}, has_numbers: {has_numbers}, \
             has_negatives: {has_negatives}, has_variables: {has_variables}, ..Sort::new(\"\") }}"
        );
        self.item("Sort", value)
    }

    fn form(&mut self, form: &Form) -> String {
        let value = self.form_value(form);
        self.item("Form", value)
    }

    fn form_value(
        &mut self,
        Form { keyword, shape, args, sort, binds, notation, .. }: &Form,
    ) -> String {
        let shape = match shape {
            Shape::Bindings(bind) => format!("Bindings({})", self.form(bind)),
            other => format!("{other:?}"),
        };
        let (args, sort) = (self.list(args, |tables, sort| tables.sort(sort)), self.sort(sort));
        let (level, pieces) = (notation.level, notation.pieces());
        format!(
            "Form {{ keyword: {keyword:?}, shape: Shape::{shape}, args: {args}, sort: {sort}, \
             binds: {binds:?}, law: None, rest: None, notation: Notation::of({level}, &{pieces:?}) }}"
        )
    }

    fn pattern(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Meta(meta, range) => format!("Pattern::Meta({meta}, Range::{range:?})"),
            Pattern::Constant(term) => {
                format!("Pattern::Constant(Term::from_bits({}))", term.bits())
            }
            Pattern::Form(form, parts) => {
                format!("Pattern::Form({}, {})", self.form(form), self.patterns(parts))
            }
        }
    }

    fn condition(&mut self, Condition { form, primitive, builds, .. }: &Condition) -> String {
        let place = crate::conditions::GROUPS.iter().enumerate().find_map(|(group, all)| {
            Some((group, all.iter().position(|it| it.keyword == primitive.keyword)?))
        });
        let (group, at) = place.expect("one of the library's");
        let (form, builds) = (self.form_value(form), self.forms(builds));
        let value = format!(
            "Condition {{ form: {form}, primitive: &GROUPS[{group}][{at}], builds: {builds}, \
             function: 0 }}"
        );
        self.item("Condition", value)
    }

    fn theory(&mut self, Theory { title, source, judgments, is_lemmas }: &Theory) -> String {
        let judgments = self.forms(judgments);
        let value = format!(
            "Theory {{ title: {title:?}, source: {source:?}, judgments: {judgments}, \
             is_lemmas: {is_lemmas} }}"
        );
        self.item("Theory", value)
    }

    fn repeated(&mut self, Repeated { premise, element, collection, form }: &Repeated) -> String {
        let [premise, element, collection] =
            [premise, element, collection].map(|it| self.pattern(it));
        let form = self.form(form);
        format!(
            "Some(&Repeated {{ premise: {premise}, element: {element}, collection: {collection}, \
             form: {form} }})"
        )
    }

    fn rule(&mut self, rule: &Rule) -> String {
        let Rule {
            name,
            theory,
            text,
            metavariables,
            premises,
            repeated,
            conclusion,
            conditions,
            ..
        } = rule;
        self.rule_names.insert(name);
        let metavariables = self.list(metavariables, |tables, (name, sort)| {
            format!("({name:?}, {})", tables.sort(sort))
        });
        let conditions = self.list(conditions, |tables, (condition, args)| {
            format!("({}, {})", tables.condition(condition), tables.patterns(args))
        });
        let repeated = repeated.map_or("None".to_owned(), |it| self.repeated(it));
        let (theory, premises) = (self.theory(theory), self.patterns(premises));
        let conclusion = self.pattern(conclusion);
        format!(
            "Rule {{ name: {name:?}, theory: {theory}, text: {text:?}, \
             metavariables: {metavariables}, premises: {premises}, repeated: {repeated}, \
             conclusion: {conclusion}, conditions: {conditions}, sequences: &[] }}"
        )
    }

    /// Adds a static for the system, and a module that has its forms and sorts by name.
    pub fn system(&mut self, system: &System) {
        let System { name, text, syntax, without_numbers, theories, rules, .. } = system;
        let [syntax, without_numbers] = [syntax, without_numbers].map(|forms| self.forms(forms));
        let theories = self.list(theories, |tables, theory| tables.theory(theory));
        let rules = self.list(rules, Tables::rule);
        let (module, upper) = (identifier(name), identifier(name).to_uppercase());
        let _ = writeln!(
            self.out,
            "pub static {upper}: System = System {{ name: {name:?}, file: None, text: {text:?}, \
             syntax: {syntax}, without_numbers: {without_numbers}, theories: {theories}, \
             rules: {rules}, core: None, negation: None }};"
        );
        self.systems.push(format!("&{upper}"));
        let (mut forms, mut sorts) = (BTreeSet::new(), BTreeSet::new());
        for form in system.forms() {
            let alias = match form.shape {
                Shape::Tuple => form.sort.name.to_owned(),
                Shape::Operation => "prim".to_owned(),
                Shape::Bindings(bind) => format!("no_{}s", bind.args[1].name),
                _ if form.keyword == "bind" => format!("bind_{}", form.args[1].name),
                _ => identifier(form.keyword),
            };
            forms.insert(export(&self.form(form), &alias));
            if form.sort != &JUDGMENT {
                sorts.insert(export(&self.sort(form.sort), form.sort.name));
            }
        }
        let [forms, sorts] = [forms, sorts].map(String::from_iter);
        let _ = writeln!(self.out, "pub mod {module} {{\n{forms}pub mod sort {{\n{sorts}}}}}");
    }

    pub fn finish(mut self) -> String {
        let _ =
            writeln!(self.out, "pub static SYSTEMS: &[&System] = &[{}];", self.systems.join(", "));
        self.out.push_str("#[expect(non_upper_case_globals)]\npub mod rule {\n");
        for name in self.rule_names {
            let _ = writeln!(self.out, "pub const {name}: &str = {name:?};");
        }
        self.out + "}\n"
    }
}
