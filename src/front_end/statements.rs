//! Cuts a file into declarations, rules and clauses.
//!
//! A rule in the declared notation may have `;` and `#` among its symbols, so this goes by lines
//! where the kernel's loader goes by words.

use super::flaw::{Done, Flaw, offset};
use crate::kernel::load::Limit;
use crate::kernel::load::words::words;
use crate::report::codes;

/// In bytes, since a line is read in many ways.
const MAX_RULE: usize = 4000;
const MAX_STATEMENT: usize = 1 << 15;
const DECLARATIONS: [&str; 22] = [
    "extends",
    "sort",
    "environment",
    "form",
    "judgment",
    "mode",
    "forbid",
    "rules",
    "lemmas",
    "names",
    "atoms",
    "naturals",
    "integers",
    "strings",
    "pattern",
    "list",
    "set",
    "map",
    "subsort",
    "context",
    "function",
    "predicate",
];

#[derive(Clone, Copy)]
pub struct Statement {
    pub text: &'static str,
    /// How many files its own file extends, one after another.
    pub layer: usize,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Declaration,
    KeywordRule,
    Rule(RuleText),
    Clause,
}

#[derive(Clone, Copy)]
pub struct RuleText {
    pub name: &'static str,
    pub above: &'static str,
    pub below: &'static str,
    /// What follows the `if` on the bar. `None` on one line, where `below` may have an `if`.
    pub conditions: Option<&'static str>,
}

impl Statement {
    /// Whether it is a declaration that the kernel's loader does not know.
    pub fn is_on_paper(&self) -> bool {
        let words = Vec::from_iter(words(self.text));
        match (self.keyword(), words.get(2..).unwrap_or_default()) {
            ("" | "extends" | "form" | "mode" | "forbid" | "rules" | "lemmas", _) => false,
            ("judgment", rest) => rest.first().is_some_and(|it| it.starts_with('"')),
            ("sort" | "environment", ["as", stem, next, ..])
                if !stem.is_ascii() || *next == "," =>
            {
                true
            }
            ("sort" | "environment", _) => words.windows(3).any(|it| it == [":", ":", "="]),
            _ => true,
        }
    }

    /// The first word of a declaration.
    pub fn keyword(&self) -> &'static str {
        if matches!(self.kind, Kind::Declaration) {
            words(self.text).next().unwrap_or("")
        } else {
            ""
        }
    }
}

pub fn statement_keywords() -> impl Iterator<Item = &'static str> {
    DECLARATIONS.into_iter().chain(["conjecture"])
}

/// Whether a notation has `#`, which then begins a comment only before a space or on its own line.
pub fn has_hash_symbol(text: &str) -> bool {
    words(text).any(|word| word.starts_with('"') && word.contains('#'))
}

/// The text with a space for each byte of a comment, and `\n` for each line ending.
pub fn without_comments(text: &str, has_hash_symbol: bool) -> String {
    let mut clean = String::with_capacity(text.len());
    for line in text.replace("\r\n", " \n").split_inclusive(['\n', '\r']) {
        let (body, mut is_quoted) = (line.trim_end_matches(['\n', '\r']), false);
        let comment = body.char_indices().find(|&(at, c)| {
            is_quoted ^= c == '"';
            let stands_alone =
                || body[..at].trim().is_empty() || !body[at + 1..].starts_with(|c| c != ' ');
            c == '#' && !is_quoted && (!has_hash_symbol || stands_alone())
        });
        let kept = comment.map_or(body.len(), |it| it.0);
        // A line that is only a comment does not part the lines of a figure.
        let is_joined = comment.is_some() && body[..kept].trim().is_empty();
        clean.push_str(&body[..kept]);
        clean.push_str(&" ".repeat(body.len() - kept));
        clean.extend((body.len() < line.len()).then_some(if is_joined { ' ' } else { '\n' }));
    }
    clean
}

/// What follows a bar at the beginning of this text.
fn after_bar(text: &str) -> Option<&str> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(['-', '─']);
    let is_long = text[..text.len() - rest.len()].chars().count() >= 3;
    (is_long && !rest.starts_with('>')).then_some(rest)
}

fn stretch(text: &'static str, first: &str, last: &str) -> &'static str {
    let [start, end] = [first, last].map(|it| offset(text, it).expect("a line of the text"));
    text[start..end + last.len()].trim()
}

/// The figure that `text` begins with, and all its text.
fn figure(text: &'static str) -> Done<Option<(RuleText, &'static str)>> {
    let ends = |line: &str| line.trim_end().ends_with(';');
    let mut lines = text.split_inclusive('\n').take_while(|line| !line.trim().is_empty());
    let Some(bar) = lines.by_ref().find(|line| after_bar(line).is_some() || ends(line)) else {
        return Ok(None);
    };
    let Some(label) = after_bar(bar).filter(|_| !ends(bar)) else { return Ok(None) };
    let (name, conditions) =
        label.trim().split_once([',', ' ']).unwrap_or((label.trim(), &label[label.len()..]));
    let name = name.trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
    let conditions = conditions.trim_start_matches([',', ' ']);
    let mut below = Vec::from_iter(lines.take(MAX_RULE));
    if below.iter().any(|line| after_bar(line).is_some() || ends(line)) {
        below.truncate(1);
    }
    let (Some(first), Some(last)) =
        (below.first().filter(|it| after_bar(it).is_none()), below.last())
    else {
        return Err(Flaw::syntax(bar.trim(), "the figure has no conclusion")
            .help("it goes on the line under the bar"));
    };
    if name.is_empty() {
        return Err(Flaw::syntax(bar.trim(), "the figure has no name")
            .help("it follows the bar: `------- t_app`"));
    } else if !conditions.is_empty() && !conditions.starts_with("if ") {
        return Err(Flaw::syntax(conditions, "expected `if` or the end of the line")
            .help("a rule's name is one word"));
    }
    let rule = RuleText {
        name,
        above: text[..offset(text, bar).expect("a line of the text")].trim(),
        below: stretch(text, first, last),
        conditions: Some(conditions.strip_prefix("if ").unwrap_or(conditions)),
    };
    Ok(Some((rule, stretch(text, &text[..0], last))))
}

fn missing_end(text: &'static str) -> Flaw {
    let line = text.lines().next().unwrap_or(text).trim_end();
    Flaw::syntax(line, "this statement has no `;` at its end")
        .help("a figure needs none, but has a bar of three or more `-`, and no blank line")
}

/// Up to the first `;` that is a word.
fn by_words(text: &'static str) -> Done<&'static str> {
    let end = words(text).find(|&word| word == ";").ok_or_else(|| missing_end(text))?;
    Ok(stretch(text, &text[..0], end))
}

/// Up to the first `;` at the end of a line or before two spaces.
fn by_lines(text: &'static str) -> Done<&'static str> {
    let is_end = |rest: &str| {
        rest.starts_with("  ")
            || rest.trim_start_matches(' ').is_empty()
            || rest.trim_start_matches([' ', '\t']).starts_with('\n')
    };
    let end = text.match_indices(';').map(|it| it.0).find(|&at| is_end(&text[at + 1..]));
    let whole =
        end.map(|end| &text[..=end]).filter(|it| !it.lines().any(|line| line.trim().is_empty()));
    whole.ok_or_else(|| missing_end(text))
}

fn on_one_line(name: &'static str, body: &'static str) -> RuleText {
    let starts =
        body.char_indices().filter(|&(at, _)| at == 0 || body[..at].ends_with(char::is_whitespace));
    let bar = starts
        .filter(|it| !it.1.is_whitespace())
        .find_map(|(at, _)| Some((at, after_bar(&body[at..])?)));
    let (above, below) = bar.map_or((&body[..0], body), |(at, rest)| (&body[..at], rest));
    RuleText { name, above: above.trim(), below: below.trim(), conditions: None }
}

fn has_keywords(body: &str, judgments: &[&str]) -> bool {
    let words = Vec::from_iter(words(body).take_while(|&word| word != ";").take(2 * MAX_RULE));
    let is_turnstile = |word: &str| matches!(word, "⊢" | "|-");
    let is_denial =
        matches!(words[..], ["not" | "not?", "(", keyword, ..] if judgments.contains(&keyword));
    words.first().is_some_and(|first| is_turnstile(first) || judgments.contains(first) || is_denial)
        && words.windows(2).any(|pair| is_turnstile(pair[0]) && judgments.contains(&pair[1]))
}

fn next(text: &'static str, judgments: &[&str]) -> Done<(Kind, &'static str)> {
    let mut first = words(text);
    let (word, second) = (first.next().unwrap_or(""), first.next().unwrap_or(""));
    let is_spaced = |rest: &str| rest.starts_with(char::is_whitespace);
    let is_declaration =
        DECLARATIONS.contains(&word) && second != ":" && is_spaced(&text[word.len()..]);
    // A function may be written `mode x`.
    let mut rest = first.take_while(|&it| word == "mode" && it != ";").peekable();
    let is_mode = judgments.contains(&second)
        || rest.peek().is_some() && rest.all(|it| matches!(it, "in" | "out"));
    let is_declaration = is_declaration && (word != "mode" || is_mode);
    // The first premise of a figure may begin with any word.
    if let Some((rule, whole)) = figure(text)? {
        return Ok((Kind::Rule(rule), whole));
    } else if is_declaration {
        return Ok((Kind::Declaration, by_words(text)?));
    } else if second != ":" {
        return Ok((Kind::Clause, by_lines(text)?));
    }
    let start = offset(text, second).expect("a word of the text") + 1;
    if has_keywords(&text[start..], judgments) {
        return Ok((Kind::KeywordRule, by_words(text)?));
    }
    let whole = by_lines(text)?;
    Ok((Kind::Rule(on_one_line(word, &whole[start..whole.len() - 1])), whole))
}

/// `judgments` has the keywords of those that are inherited, and gains this text's.
pub fn split(
    mut text: &'static str,
    layer: usize,
    judgments: &mut Vec<&'static str>,
) -> Done<Vec<Statement>> {
    let all = Vec::from_iter(words(text));
    judgments.extend(all.windows(2).filter(|pair| pair[0] == "judgment").map(|pair| pair[1]));
    let mut statements = Vec::new();
    loop {
        text = text.trim_start();
        if text.is_empty() {
            return Ok(statements);
        }
        let (kind, whole) = next(&text[..text.floor_char_boundary(MAX_STATEMENT)], judgments)?;
        if statements.len() == Limit::CoreStatements.most() / 4 {
            let message = format!("a system may have at most {} statements", statements.len());
            return Err(Flaw::new(&codes::SYSTEM_LIMIT, whole, message));
        }
        if whole.len() > MAX_RULE && matches!(kind, Kind::Rule(_) | Kind::Clause) {
            let message = format!("a rule or a clause may have at most {MAX_RULE} bytes");
            return Err(Flaw::new(
                &codes::SYSTEM_LIMIT,
                whole.lines().next().unwrap_or(whole),
                message,
            ));
        }
        statements.push(Statement { text: whole, layer, kind });
        text = &text[whole.len()..];
    }
}
