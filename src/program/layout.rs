//! Where the items of a file begin: its top-level definitions, and its final expression.
//!
//! Line breaks matter only in a file that cannot be one expression: it has a `let` that no `in`
//! answers, or it begins with an equation.

use super::tokens::Tokens;

impl<'t> Tokens<'t> {
    /// Lets line breaks end definitions, if the file that begins here needs that.
    pub fn with_layout(mut self) -> Tokens<'t> {
        let unanswered = self.onwards().map(|at| match at.current() {
            "let" => 1,
            "in" => -1,
            _ => 0_i64,
        });
        if self.at_equation() || unanswered.sum::<i64>() > 0 {
            self.margin = self.indent;
        }
        self
    }

    pub fn has_layout(&self) -> bool {
        self.margin.is_some()
    }

    /// Whether a line begins here that is not indented, and that the line before does not need.
    pub fn at_item(&self) -> bool {
        self.indent.zip(self.margin).is_some_and(|(indent, margin)| indent <= margin)
            && self.open_brackets == 0
            && self.previous().ends_operand()
            && (self.at_atom()
                || matches!(self.current(), "min" | "max")
                || self.at_minus() && self.after().first().is_some_and(u8::is_ascii_digit))
    }

    pub fn at_separator(&self) -> bool {
        matches!(self.current(), ";" | ";;")
    }

    /// Whether this is the last item of the file.
    pub fn is_last_item(&self) -> bool {
        let follows_separator = |at: &Tokens| at.previous().at_separator() && !at.at_separator();
        !self.onwards().skip(1).any(|at| at.at_item() || follows_separator(&at))
    }

    /// The run of names that begins here, within this item.
    pub fn names_onwards(&self) -> impl Iterator<Item = Tokens<'t>> + use<'t> {
        let start = self.span.start;
        self.onwards()
            .take_while(move |at| at.at_name() && (at.span.start == start || !at.at_item()))
    }

    /// Whether `f x y =` begins here, or the like with types.
    pub fn at_equation(&self) -> bool {
        self.names_onwards().last().map(|last| last.next()).is_some_and(|after| {
            after.current() == "="
                || self.dialect.has_types
                    && (after.current() == ":"
                        || after.at_typed_parameter() && self.current() != "fun")
        })
    }

    /// Whether `(x :` begins here.
    pub fn at_typed_parameter(&self) -> bool {
        self.current() == "(" && self.next().at_name() && self.next().next().current() == ":"
    }
}
