//! Holds what certificates prove against a statements file.

use super::claims::is_same;
use super::claims::{Claim, Claims, Graphs, Point};
use super::operators::OperatorSearch;
use crate::format::{self, Contents, Copier, Document, Lexer, Token, closest, item_span, quoted};
use crate::kernel::Judgment;
use crate::notation::Alphabet;
use crate::options::Options;
use crate::registry;
use crate::report::{Explainer, Problem, Report, Source, Verdict, codes};
use crate::term::Terms;

/// Each suggestion for a misspelt name reads all the names there are.
const MAX_SUGGESTIONS: usize = 20;

/// Why a statement is not met, from the farthest miss to the nearest.
#[derive(Clone, Copy)]
enum Miss<'c> {
    Absent,
    Setting(&'c Claims, &'c Claim),
    Judgment(Judgment, &'c Claim),
    Operator(&'c str, &'c [Point], &'c Claim),
}

impl Miss<'_> {
    fn nearness(&self) -> u8 {
        match self {
            Miss::Absent => 0,
            Miss::Setting(..) => 1,
            Miss::Judgment(..) => 2,
            Miss::Operator(..) => 3,
        }
    }
}

/// The report on a statements file: `valid` if every theorem in it is among `proved`.
pub fn expect(bytes: &[u8], proved: &[Claims], options: &Options) -> Report {
    let alphabet = Alphabet::new(options.ascii);
    let (mut text, read) =
        format::open(bytes, &options.limits, Contents::Statements, &options.loaded());
    let mut document = match read {
        Ok(document) => document,
        Err(error) => return registry::source(&text, alphabet).unreadable(*error),
    };
    if format::is_binary(bytes) {
        text = format::list(&mut document, Contents::Statements).into_bytes().into();
    }
    let source = registry::source(&text, alphabet);
    if let Some(problem) = other_rules(&document, &source) {
        let (system, terms) = (document.certificate.system, &document.certificate.terms);
        return Report {
            system: Some(system.name),
            system_file: system.file,
            numbers: Some(terms.domain.name()),
            ..Report::refusal(problem)
        };
    }
    // Before the certificates' names are copied in.
    let (mut warnings, mut omitted_warnings) =
        Explainer::new(&mut document, registry::source(&text, alphabet)).warnings(options);
    let expected_graphs = Graphs::of(&document);
    let (misses, namesakes) = misses(&mut document, &expected_graphs, proved);
    let (system, numbers) = (document.certificate.system, document.certificate.terms.domain.name());
    let mut explainer = Explainer::new(&mut document, source);
    let shown = options.errors_shown(warnings.len() + namesakes.len()) - warnings.len();
    warnings.extend(
        namesakes[..shown]
            .iter()
            .map(|(at, miss)| namesake(problem(&explainer, *at, miss, &expected_graphs, &[]))),
    );
    omitted_warnings += namesakes.len() - shown;
    let shown = options.errors_shown(misses.len());
    Report {
        verdict: if misses.is_empty() { Verdict::Valid } else { Verdict::Invalid },
        system: Some(system.name),
        system_file: system.file,
        numbers: Some(numbers),
        steps: 0,
        holes: 0,
        errors: misses[..shown]
            .iter()
            .enumerate()
            .map(|(count, (at, miss))| {
                let candidates = if count < MAX_SUGGESTIONS { proved } else { &[] };
                problem(&explainer, *at, miss, &expected_graphs, candidates)
            })
            .collect(),
        theorem_count: explainer.document.certificate.theorems.len(),
        theorems: if misses.is_empty()
            && explainer.document.certificate.theorems.len() <= options.max_listed
        {
            explainer.theorems(0)
        } else {
            Vec::new()
        },
        omitted_errors: misses.len() - shown,
        warnings,
        omitted_warnings,
    }
}

/// Statements in a loaded system hold only for the rules that they pin.
fn other_rules(document: &Document, source: &Source) -> Option<Problem> {
    let system = document.certificate.system;
    let (file, name, digest) = (quoted(system.file?), system.name, super::digest(system));
    let (message, help) = match &document.digest {
        Some(pinned) if *pinned == digest => return None,
        Some(_) => (
            format!("the rules of `{name}` in {file} are not those that the statements pin"),
            "if they are meant to have changed, review the change, and then pin them with",
        ),
        None => (
            format!("the statements do not pin the rules of `{name}`, which are in {file}"),
            "review the rules, and then put this after the `system`:",
        ),
    };
    let mut problem = Problem::new(&codes::OTHER_RULES, source.alphabet.text(&message));
    problem.help.push(format!("{help} `(rules {digest})`"));
    let (mut lexer, wanted) =
        (Lexer::new(source.text, 0), document.digest.as_deref().unwrap_or(name));
    while lexer.next() != Token::End && lexer.atom() != wanted.as_bytes() {}
    source.label(&mut problem, lexer.span(), "expected here");
    Some(problem)
}

/// The warning for what would be this error, if no other file met the statement.
fn namesake(mut problem: Problem) -> Problem {
    problem.code = &codes::OTHER_THEOREM_TOO;
    problem.message += ", though another file proves it as expected";
    problem.help.push("rename that theorem, or remove its file if it is out of date".to_owned());
    problem
}

/// Each with the position of its statement.
type Misses<'c> = Vec<(usize, Miss<'c>)>;

/// The nearest miss of each statement that no claim meets, and every miss of the others.
fn misses<'c>(
    document: &mut Document,
    expected_graphs: &Graphs,
    proved: &'c [Claims],
) -> (Misses<'c>, Misses<'c>) {
    let Document { certificate: expected, theorem_names, .. } = document;
    let (mut nearest, mut all) = (vec![Some(Miss::Absent); expected.theorems.len()], Vec::new());
    for claims in proved {
        let same_setting = claims.is_in(expected.system, expected.terms.domain);
        let (mut copier, mut operators) = (Copier::new(&claims.terms), OperatorSearch::new(claims));
        for claim in &claims.theorems {
            let Some(at) = theorem_names.find(claim.name.as_bytes()) else { continue };
            let judgment =
                same_setting.then(|| copier.judgment(&mut expected.terms, &claim.judgment));
            let miss = match judgment {
                None => Some(Miss::Setting(claims, claim)),
                Some(judgment)
                    if !is_same(
                        &judgment,
                        &expected.theorems[at].judgment,
                        &mut expected.terms,
                    ) =>
                {
                    Some(Miss::Judgment(judgment, claim))
                }
                Some(_) => operators
                    .first(claim, |name, graph| {
                        declared(&expected.terms, expected_graphs, name) != Some(graph)
                    })
                    .map(|(name, graph)| Miss::Operator(name, graph, claim)),
            };
            let nearness = |miss: &Option<Miss>| miss.as_ref().map_or(u8::MAX, Miss::nearness);
            if nearness(&miss) > nearness(&nearest[at]) {
                nearest[at] = miss;
            }
            all.extend(miss.map(|miss| (at, miss)));
        }
    }
    all.retain(|&(at, _)| nearest[at].is_none());
    all.sort_by_key(|&(at, _)| at);
    (nearest.into_iter().enumerate().filter_map(|(at, miss)| Some((at, miss?))).collect(), all)
}

fn problem(
    explainer: &Explainer,
    at: usize,
    miss: &Miss,
    expected_graphs: &Graphs,
    proved: &[Claims],
) -> Problem {
    let (document, alphabet) = (&*explainer.document, explainer.source.alphabet);
    let name = document.theorem_names.get(at);
    let (code, fault) = match miss {
        Miss::Absent => (&codes::NOT_PROVED, "is proved by no valid certificate".to_owned()),
        Miss::Setting(claims, claim) => (
            &codes::OTHER_SETTING,
            format!("is proved in {}, at {}", claims.setting(), claim.place),
        ),
        Miss::Judgment(_, claim) => {
            (&codes::OTHER_THEOREM, format!("says something else at {}", claim.place))
        }
        Miss::Operator(operator, _, claim) => (
            &codes::OTHER_OPERATOR,
            format!("depends on another graph for {} at {}", quoted(operator), claim.place),
        ),
    };
    let mut problem =
        Problem::new(code, alphabet.text(&format!("theorem {} {fault}", quoted(name))));
    problem.step = Some(name.to_owned());
    let span = item_span(explainer.source.text, document.theorem_starts[at] as usize);
    explainer.source.label(&mut problem, span, "expected here");
    match miss {
        Miss::Absent => {
            let names =
                proved.iter().flat_map(|claims| &claims.theorems).map(|claim| claim.name.as_str());
            problem.help.extend(
                closest(name, names)
                    .map(|meant| format!("there is a theorem called {}", explainer.quoted(meant))),
            );
        }
        Miss::Judgment(found, _) => explainer.compare_judgments(
            &mut problem,
            &document.certificate.theorems[at].judgment,
            found,
        ),
        Miss::Operator(operator, found, _) => {
            let expected = declared(&document.certificate.terms, expected_graphs, operator);
            problem.notes.push(graph_difference(expected, found))
        }
        Miss::Setting(..) => {}
    }
    problem
}

fn declared<'g>(terms: &Terms, graphs: &'g Graphs, name: &str) -> Option<&'g [Point]> {
    graphs.get(terms.operator(name.as_bytes())?)
}

fn graph_difference(expected: Option<&[Point]>, found: &[Point]) -> String {
    let Some(expected) = expected else { return "the statements do not declare it".to_owned() };
    let only_in = |these: &[Point], those: &[Point], whose: &str| {
        let [left, right, result] =
            these.iter().find(|point| those.binary_search(point).is_err())?;
        Some(format!(
            "only {whose} {}",
            format::printable(&format!("({left} {right} {result})"), 100)
        ))
    };
    let lines = [
        only_in(expected, found, "the statements list"),
        only_in(found, expected, "the certificate lists"),
    ];
    lines.into_iter().flatten().collect::<Vec<String>>().join("\n")
}
