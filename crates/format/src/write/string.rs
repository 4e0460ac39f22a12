//! A list of code points as text.

use crate::term::{Kind, Shape, Term, Terms};

/// `None` unless it is a whole text of at most `longest` characters.
pub fn as_text(terms: &Terms, mut list: Term, longest: usize) -> Option<String> {
    let mut text = String::new();
    for _ in 0..=longest {
        let node = terms.node(list).filter(|node| node.form.sort.is_text)?;
        let Kind::Small(code) = node.args[0].kind() else {
            return (node.form.shape != Shape::Cell).then_some(text);
        };
        text.push(char::from_u32(code.try_into().ok()?)?);
        list = node.args[1];
    }
    None
}
