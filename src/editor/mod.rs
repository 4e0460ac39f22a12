//! What an editor needs: answers about a text that may be half typed, and its layout.
//!
//! Places are byte offsets. Nothing here is trusted: a change is only a proposal for the text,
//! which is then checked like any other.
//!
//! ```
//! use certcheck::editor::Draft;
//! use certcheck::{Options, Prover};
//!
//! let text = "(certificate (version 1) (system afp)
//!   (step sum (wt (env) (+ 1 2) 3) sorry)
//!   (theorem three (wt (env) (+ 1 2) 3) sum))";
//! let (draft, hole) = (Draft::new(text.to_owned(), &Options::default()), text.find("sorry").unwrap());
//! assert_eq!(draft.hover(hole - 3).unwrap().1, "∅ ⊢ 1 + 2 : 3");
//! let edits = draft.apply(hole, "wt_prim", &Prover::default())?;
//! assert_eq!(edits[0].text, "wt_prim sum.1 sum.2");
//! # Ok::<(), certcheck::Error>(())
//! ```

mod assumptions;
mod completion;
mod holes;
mod hover;
mod layout;
mod navigation;
mod premises;
mod problems;
mod repairs;
mod skeleton;
mod syntax;

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

pub use completion::Completion;
pub use layout::format;
pub use navigation::{Occurrences, Symbol};
pub use syntax::SymbolKind;

use self::skeleton::Skeleton;
use self::syntax::Item;
use crate::options::Options;

/// The text of a certificate or of a statements file, however unfinished.
pub struct Draft {
    text: String,
    options: Options,
    items: OnceLock<Vec<Item>>,
    skeleton: OnceLock<Option<Skeleton>>,
}

/// New text for a part of a draft. The edits of one change do not overlap, and are in order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes.
    pub span: Range<usize>,
    /// What comes.
    pub text: String,
}

/// A change that would put a problem right.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// For a menu.
    pub title: String,
    /// The change.
    pub edits: Vec<Edit>,
}

impl Draft {
    /// Does no work yet. The text must have no byte-order mark.
    pub fn new(text: String, options: &Options) -> Draft {
        let options = Options { max_listed: 0, ..options.clone() };
        Draft { text, options, items: OnceLock::new(), skeleton: OnceLock::new() }
    }

    /// The text that places are in.
    pub fn text(&self) -> &str {
        &self.text
    }

    fn items(&self) -> &[Item] {
        self.items.get_or_init(|| syntax::items(&self.text))
    }

    fn skeleton(&self) -> Option<&Skeleton> {
        self.skeleton.get_or_init(|| Skeleton::of(self)).as_ref()
    }
}

impl fmt::Debug for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Draft").field("bytes", &self.text.len()).finish_non_exhaustive()
    }
}
