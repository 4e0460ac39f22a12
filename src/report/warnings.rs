//! Warnings: names that are legal, but that a reader could take for something else.

use std::cell::LazyCell;

use foldhash::HashMap;

use super::{Explainer, Problem, codes};
use crate::format::{Lexer, Span, Token, is_unprintable};
use crate::notation::Hazard;
use crate::options::Options;
use crate::term::Term;

struct Suspect<'d> {
    kind: &'static str,
    name: &'d str,
    /// For a variable or an operator.
    term: Option<Term>,
    hazard: Hazard,
}

impl Explainer<'_> {
    /// The first warnings in the order of the file, and how many more there are.
    pub fn warnings(&self, options: &Options) -> (Vec<Problem>, usize) {
        let suspects = self.suspects();
        let places = places(self.source.text, &suspects);
        let mut placed = Vec::from_iter(suspects.iter().map(|it| (places.get(it.name), it)));
        placed.sort_by_key(|(place, _)| place.map(|place| place.start));
        let shown = options.errors_shown(placed.len());
        let warnings = placed[..shown].iter().map(|&(place, suspect)| self.warning(suspect, place));
        (warnings.collect(), placed.len() - shown)
    }

    fn suspects(&self) -> Vec<Suspect<'_>> {
        let document = &*self.document;
        let terms = &document.certificate.terms;
        let names = self.names();
        // A table has names such as `#1` for bound ones.
        let has_table = LazyCell::new(|| {
            document.certificate.steps.node_weights().any(|it| it.rule_name() == "closed")
        });
        let is_users = |term: &Term| {
            let number = terms.name(*term).and_then(|it| it.strip_prefix('#'));
            !(number.is_some_and(|it| it.parse::<u32>().is_ok()) && *has_table)
        };
        let in_terms =
            terms.variables().filter(is_users).chain(terms.declared()).filter_map(|term| {
                let (kind, hazard) =
                    (if term.is_variable() { "variable" } else { "operator" }, names.hazard(term)?);
                Some(Suspect { kind, name: terms.name(term)?, term: Some(term), hazard })
            });
        // Nobody reads the `def`s of a binary file, and it would take time to spell them.
        let defs = document.def_names.iter().take(document.def_starts.len());
        let theorems = document.theorem_names.iter().map(|name| ("theorem", name));
        let labels = theorems.chain(defs.map(|name| ("`def`", name))).filter_map(|(kind, name)| {
            let hidden =
                (!name.is_ascii()).then(|| name.chars().find(|&c| is_unprintable(c)))??;
            Some(Suspect { kind, name, term: None, hazard: Hazard::Invisible(hidden) })
        });
        in_terms.chain(labels).collect()
    }

    fn warning(&self, suspect: &Suspect, place: Option<&Span>) -> Problem {
        let Suspect { kind, name, term, hazard } = *suspect;
        let (code, fault) = match hazard {
            Hazard::Invisible(c) => (
                &codes::INVISIBLE_NAME,
                format!("has the character U+{:04X}, which does not show by itself", u32::from(c)),
            ),
            Hazard::LikeNumber => {
                (&codes::NAME_LIKE_NUMBER, "looks like a number, and is none".to_owned())
            }
            Hazard::Keyword => (&codes::NAME_LIKE_SYNTAX, "looks like a keyword".to_owned()),
            Hazard::Symbols => (&codes::NAME_LIKE_SYNTAX, "could be read as syntax".to_owned()),
            Hazard::LikeName(other) => {
                (&codes::NAME_LIKE_ANOTHER, format!("looks like `{}`", self.term(other)))
            }
        };
        let shown = term.map_or_else(|| self.quoted(name), |term| format!("`{}`", self.term(term)));
        let mut problem = Problem::new(code, format!("the {kind} {shown} {fault}"));
        problem.help.push(
            match hazard {
                Hazard::LikeNumber => "a number is the digits 0 to 9, after an optional ASCII `-`",
                _ if term.is_some() => "it is printed between double quotes; a plain name is safer",
                _ => "it is printed with an escape; a plain name is safer",
            }
            .to_owned(),
        );
        place.into_iter().for_each(|place| self.source.label(&mut problem, place.clone(), "here"));
        problem
    }
}

/// Where each name is first used. A variable may be spelt as a keyword or a step is, so an atom
/// inside a term, and not at its head, is preferred.
fn places<'d>(text: &[u8], suspects: &[Suspect<'d>]) -> HashMap<&'d str, Span> {
    let wanted = HashMap::from_iter(suspects.iter().map(|it| (it.name.as_bytes(), it)));
    let (mut found, mut settled) = (HashMap::<&str, (Span, bool)>::default(), 0);
    let (mut lexer, mut depth, mut previous) = (Lexer::new(text, 0), 0_usize, Token::End);
    while settled < wanted.len() {
        let token = lexer.next();
        match token {
            Token::End => break,
            Token::Open => depth += 1,
            Token::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if let Some(suspect) = wanted.get(lexer.atom()) {
            let is_sure = suspect.kind != "variable" || depth > 2 && previous != Token::Open;
            if found.get(suspect.name).is_none_or(|&(_, was_sure)| is_sure && !was_sure) {
                found.insert(suspect.name, (lexer.span(), is_sure));
                settled += usize::from(is_sure);
            }
        }
        previous = token;
    }
    found.into_iter().map(|(name, (span, _))| (name, span)).collect()
}
