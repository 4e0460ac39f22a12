//! Writes an expression as a program that parses back to it.

use super::language::DIALECT;
use crate::builtin::afp::{APP, IF, LAM, PRIM};
use crate::notation::{Alphabet, Names};
use crate::program::{WORDS, precedence, which_word};
use crate::term::Term;

const APPLICATION: u8 = 7;
const ATOM: u8 = 8;

enum Piece<'a> {
    Text(&'a str),
    /// In brackets unless it binds at least this tightly.
    Exp(Term, u8),
    /// The end of the scope of a variable that is called as this one of [`WORDS`].
    Unbind(usize),
}

/// Programs have no quotes, but text that does not parse is better than text that misleads.
fn name(names: &Names, variable: Term, alphabet: Alphabet) -> String {
    let name = names.terms.name(variable).unwrap_or_default();
    let is_plain =
        name.is_ascii() || alphabet == Alphabet::Unicode && !names.needs_escapes(variable);
    if is_plain { name.to_owned() } else { names.spell(variable, alphabet).into_owned() }
}

/// `None` if no program is `e`, or if it would take more than `limit` bytes, as one with much
/// sharing may.
pub fn print(names: &Names, e: Term, alphabet: Alphabet, limit: usize) -> Option<String> {
    let mut out = String::new();
    write(names, e, alphabet, limit, &mut out).map(|()| out)
}

/// As much of `e` as [`print`] can give, with a mark if that is not all.
pub fn print_start(names: &Names, e: Term, alphabet: Alphabet, limit: usize) -> String {
    let mut out = String::new();
    if write(names, e, alphabet, limit, &mut out).is_none() {
        out.truncate(out.floor_char_boundary(limit));
        out.push_str(&alphabet.symbols("… (shortened)"));
    }
    out
}

fn write(names: &Names, e: Term, alphabet: Alphabet, limit: usize, out: &mut String) -> Option<()> {
    use Piece::{Exp, Text, Unbind};
    let terms = names.terms;
    let word = |x: Term| which_word(terms, x);
    let (mut binders, mut pending) = ([0_usize; WORDS.len()], vec![Exp(e, 0)]);
    while let Some(piece) = pending.pop().filter(|_| out.len() <= limit) {
        let (e, needed) = match piece {
            Text(text) => {
                out.push_str(&alphabet.text(text));
                continue;
            }
            Unbind(word) => {
                binders[word] -= 1;
                continue;
            }
            Exp(e, needed) => (e, needed),
        };
        let Some(node) = terms.node(e) else {
            // A free `true` would be read as 1.
            if terms.name(e).is_some_and(|name| !DIALECT.is_name(name))
                || word(e).is_some_and(|word| binders[word] == 0)
            {
                return None;
            }
            let atom = terms.value(e).map_or_else(|| name(names, e, alphabet), |n| n.to_string());
            out.push_str(&if atom.starts_with('-') && needed > 0 {
                format!("({atom})")
            } else {
                atom
            });
            continue;
        };
        let [a, b, c] = node.args;
        let (level, pieces) = if node.form == &LAM {
            if let Some(word) = word(a) {
                binders[word] += 1;
                pending.push(Unbind(word));
            }
            (0, vec![Text("\\"), Exp(a, 0), Text(". "), Exp(b, 0)])
        } else if node.form == &APP {
            (APPLICATION, vec![Exp(a, APPLICATION), Text(" "), Exp(b, ATOM)])
        } else if node.form == &IF {
            (0, vec![Text("if "), Exp(a, 0), Text(" then "), Exp(b, 0), Text(" else "), Exp(c, 0)])
        } else {
            let name = a.built_in_name().filter(|_| node.form == &PRIM)?;
            let level = precedence(name)?;
            (level, vec![Exp(b, level), Text(" "), Text(name), Text(" "), Exp(c, level + 1)])
        };
        if level < needed {
            out.push('(');
            pending.push(Text(")"));
        }
        pending.extend(pieces.into_iter().rev());
    }
    (out.len() <= limit).then_some(())
}
