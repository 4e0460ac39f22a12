//! Text to S-expressions and back.

use std::fmt;

use sexp::{Atom, Sexp};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Tree {
    Atom(String),
    Quoted(String),
    List(Vec<Tree>),
}

impl Tree {
    pub fn atom(&self) -> Option<&str> {
        if let Tree::Atom(text) = self { Some(text) } else { None }
    }

    pub fn list(&self) -> Option<&[Tree]> {
        if let Tree::List(items) = self { Some(items) } else { None }
    }

    /// The head and arguments of `(head argument ...)`.
    pub fn form(&self) -> Option<(&str, &[Tree])> {
        let (head, arguments) = self.list()?.split_first()?;
        Some((head.atom()?, arguments))
    }

    /// The way, as child indices, to this tree and to each tree inside it.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let mut paths = vec![Vec::new()];
        for (index, child) in self.list().unwrap_or_default().iter().enumerate() {
            paths.extend(child.paths().into_iter().map(|rest| [vec![index], rest].concat()));
        }
        paths
    }

    pub fn at(&self, path: &[usize]) -> &Tree {
        path.iter().fold(self, |tree, &index| &tree.list().expect("a path into lists")[index])
    }

    pub fn at_mut(&mut self, path: &[usize]) -> &mut Tree {
        path.iter().fold(self, |tree, &index| match tree {
            Tree::List(items) => &mut items[index],
            _ => panic!("a path into lists"),
        })
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Tree::Atom(text) => f.write_str(text),
            Tree::Quoted(text) => write!(f, "\"{}\"", escape(text)),
            Tree::List(items) => {
                f.write_str("(")?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index == 0 { "" } else { " " })?;
                    item.fmt(f)?;
                }
                f.write_str(")")
            }
        }
    }
}

/// The one S-expression that the text is, if it is one.
pub fn parse(text: &str) -> Option<Tree> {
    let guarded = guard(text.strip_prefix('\u{feff}').unwrap_or(text))?;
    Some(unguard(&sexp::parse(&guarded).ok()?))
}

/// `sexp` rounds big integers, drops the zeros of `007` and takes `nan` for a float. So it is
/// given every atom as a string that starts with `a`, and every string as one that starts with `q`.
fn guard(text: &str) -> Option<String> {
    let mut guarded = String::new();
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        let mut token = String::new();
        match c {
            '(' | ')' => guarded.push(c),
            ';' => while chars.next_if(|&c| c != '\n' && c != '\r').is_some() {},
            _ if c.is_whitespace() => {}
            '"' => {
                token.push('q');
                loop {
                    match chars.next()? {
                        '"' => break,
                        '\\' => {
                            token.push(chars.next_if(|&c| c == '"' || c == '\\').unwrap_or('\\'))
                        }
                        c => token.push(c),
                    }
                }
            }
            _ => {
                token.extend(['a', c]);
                while let Some(c) = chars.next_if(|&c| !ends_atom(c)) {
                    token.push(c);
                }
            }
        }
        if token.chars().any(is_forbidden) {
            return None;
        }
        if !token.is_empty() {
            guarded.extend(["\"", &escape(&token), "\""]);
        }
    }
    Some(guarded)
}

fn unguard(guarded: &Sexp) -> Tree {
    match guarded {
        Sexp::List(items) => Tree::List(items.iter().map(unguard).collect()),
        Sexp::Atom(Atom::S(token)) => match token.split_at(1) {
            ("a", text) => Tree::Atom(text.to_owned()),
            (_, text) => Tree::Quoted(text.to_owned()),
        },
        Sexp::Atom(_) => unreachable!("every atom was quoted"),
    }
}

fn ends_atom(c: char) -> bool {
    c.is_whitespace() || matches!(c, '(' | ')' | ';' | '"')
}

fn is_forbidden(c: char) -> bool {
    let overrides_direction = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    overrides_direction || (c.is_control() && !c.is_whitespace())
}

fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"")
}
