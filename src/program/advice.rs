//! What to write instead, when a program is in the syntax of another language.

use super::operators::precedence;
use super::tokens::Tokens;
use crate::format::quoted;

const FUNCTION: &str = "a function is written `\\x. e` or `fun x -> e`";
const TYPED_FUNCTION: &str = "a function is written `\\x:A. e` or `fun (x:A) -> e`";
const DEFINITION: &str = "a definition is written `let f x = e`, or `let rec f x = e`";
const NO_PATTERNS: &str =
    "there is no pattern matching; test a number with `if n = 0 then a else b`";
const PLAIN_PARAMETERS: &str = "parameters are plain variables, as in `f x y = e`: there are no \
                                patterns or tuples, so test a number with `if`";
const CONDITIONAL: &str = "a conditional is written `if c then a else b`";
const COMMENTS: &str = "a comment is written `-- text` or `(* text *)`";
const NO_LISTS: &str = "there are no lists, only numbers and functions";
const NO_OUTPUT: &str = "there is no output; `certcheck run` prints the program's value";
const NEEDS_TYPES: &str = "types need `--system system-f`";
const AND: &str = "`and` only joins the functions of a `let rec`; give other definitions a `let` \
                   each, and write a conjunction as `&&`";
const AND_IS_BOUND: &str = "`and` is a variable here, so it joins no functions; rename it";
const DEFINED_LATER: &str = "is defined only later; move it up, or join functions that call each \
                             other by `let rec f x = a and g y = b`";
pub const NO_MUTUAL_RECURSION: &str = "`fix` defines one function, so System F has no \
                                       mutual recursion; define one function inside the other";

/// The words with which other languages begin a definition.
const DEFINERS: [&str; 10] =
    ["def", "define", "defun", "val", "var", "const", "letrec", "func", "function", "fn"];

/// How many mentions of a variable are looked at for a definition. Each may take a long look ahead.
const MAX_MENTIONS: usize = 20;

impl Tokens<'_> {
    fn function_syntax(&self) -> &'static str {
        if self.dialect.has_types { TYPED_FUNCTION } else { FUNCTION }
    }

    /// For a token that stands where `expected` should.
    pub(super) fn advice_on_token(&self, expected: &str) -> Option<&'static str> {
        let (token, previous, typed) = (self.current(), self.previous(), self.dialect.has_types);
        let touches_digit = self.after().first().is_some_and(u8::is_ascii_digit);
        let is_in_head = matches!(expected, "`=`" | "`.`" | "a variable");
        Some(match token {
            "::" => "there are no lists, and no type signatures on lines of their own",
            ":=" => "a definition is written with `=`, and nothing can be assigned to",
            _ if expected == "`then`" && matches!(token, ":" | "{" | "else") => CONDITIONAL,
            ":" if typed => "a type is given only to a variable, where that is bound",
            ":" => NEEDS_TYPES,
            "/" if self.after().starts_with(b"\\") => NEEDS_TYPES,
            "/" | "÷" => "division is `div`",
            "//" => "division is `div`, and a comment is written `-- text`",
            "%" => "the remainder is `mod`",
            "#" => COMMENTS,
            "^" | "**" => "there is no power operator; define one with `let rec`",
            "!" | "¬" | "~" => "negation is `not`, and inequality is `!=`",
            "&" | "∧" => "conjunction is `&&`",
            "|" | "∨" => "disjunction is `||`; there are no guards or patterns, so use `if`",
            "?" => CONDITIONAL,
            "\"" | "'" | "“" | "”" | "‘" | "’" => {
                "there are no strings or characters, only numbers and functions"
            }
            "`" => "backticks are no syntax: write `a div b`, or `f a b`",
            "[" | "]" if !typed || expected == "an expression" => NO_LISTS,
            "++" | "@" => NO_LISTS,
            "{" | "}" => "only round brackets group; there are no blocks, records or sets",
            "$" => "there is no `$`; put the argument in brackets",
            "," => "there are no tuples; arguments follow one by one, as in `f a b`",
            ";" | ";;" => "`;` only ends a top-level definition; an inner `let` needs `in`",
            "–" | "—" => "this is a dash; minus is `-`, and a comment begins with `--`",
            "·" | "⋅" | "∗" => "multiplication is `*`",
            "=>" | "↦" | "⇒" => self.function_syntax(),
            "->" | "→" if expected != "a variable" => self.function_syntax(),
            "." if previous.at_number() && touches_digit => {
                "numbers are whole: there are no fractions"
            }
            _ if expected == "`->`" => self.function_syntax(),
            "=" if matches!(previous.current(), "==" | "!=") => {
                "equality is `=` or `==`, and inequality is `!=`"
            }
            "==" if expected == "`=`" => "a definition is written with one `=`",
            ")" if previous.current() == "(" => "there is no `()`; use any number in its place",
            "(" if !typed && self.at_typed_parameter() => NEEDS_TYPES,
            "and" if !is_in_head => AND,
            "in" if expected.contains("the end of") => "this `in` belongs to no `let`",
            _ if expected == "`else`" => "every `if` needs an `else`, since it must have a value",
            _ if expected == "`in`" && self.has_layout() => {
                "only a definition at the top level, on a line that is not indented, needs no `in`"
            }
            _ if expected == "a number" && self.at_number() => {
                "a number is written in decimal digits alone, and a product needs `*`"
            }
            _ if expected == "a number" && previous.at_minus() => {
                "`-` negates only a literal; write `0 - e`"
            }
            _ if is_in_head && !typed && (token == "(" || self.at_number()) => PLAIN_PARAMETERS,
            _ if expected == "`=`" && typed && (token == "(" || self.at_name()) => {
                "a parameter needs its type, as in `let f (x:int) = e`"
            }
            _ if previous.current() == "(" && precedence(token).is_some() => {
                "an operator stands between its operands; as a function, `+` is `\\a b. a + b`"
            }
            _ => return None,
        })
    }

    /// For a variable that is not bound, if it is a word of another language.
    pub(super) fn advice_on_word(&self) -> Option<&'static str> {
        let next = self.next();
        Some(match self.current() {
            "fun" if self.at_equation() => DEFINITION,
            "lambda" | "lam" | "fun" | "fn" | "function" => self.function_syntax(),
            word if DEFINERS.contains(&word) => DEFINITION,
            "match" | "case" | "switch" | "with" | "of" | "otherwise" => NO_PATTERNS,
            "where" => "there is no `where`; put the definitions first",
            "and" => AND,
            "or" => "disjunction is `||`",
            "True" | "False" => "the truth values are `true` and `false`",
            "elif" | "elsif" | "elseif" => "write `else if`",
            "begin" | "end" | "fi" | "endif" | "do" => {
                "only round brackets group, and nothing closes an `if` or a `let`"
            }
            "return" => "there is no `return`; a function's value is that of its body",
            "while" | "for" => "there are no loops; use `let rec`",
            "print" | "println" | "printf" | "print_int" | "putStrLn" => NO_OUTPUT,
            "import" | "module" | "open" => "there are no modules; a program is one file",
            "data" | "type" => "types cannot be declared; there are only numbers and functions",
            "fix" | "forall" => "this word needs `--system system-f`; `let rec` gives recursion",
            word if word.starts_with('Λ') => NEEDS_TYPES,
            "certificate" => "this is a certificate, which `certcheck check` reads",
            _ if matches!(next.current(), "::" | ":=" | ":") => return next.advice_on_token(""),
            _ if self.at_arrow_function() => self.function_syntax(),
            _ => return None,
        })
    }

    /// Whether this begins `x => e`, `(x, y) => e` or `x -> e`.
    fn at_arrow_function(&self) -> bool {
        let mut rest =
            self.onwards().skip_while(|at| at.at_name() || matches!(at.current(), "," | ")"));
        rest.next().is_some_and(|at| matches!(at.current(), "=>" | "↦" | "->" | "→"))
            && !self.names_onwards().any(|at| at.current() == "fun")
    }

    /// For a variable that is not bound, if the file tries to define it elsewhere.
    pub(super) fn advice_on_definition(&self, is_and_bound: bool) -> Option<String> {
        let (name, shown) = (self.current(), quoted(self.current()));
        let starts_item =
            |at: &Tokens| at.at_item() || at.previous_end == 0 || at.previous().at_separator();
        if let Some(advice) = self.why_no_definition().filter(|_| starts_item(self)) {
            return Some(advice.to_owned());
        }
        let mentions = self.restarted().onwards().filter(|at| at.current() == name);
        mentions.take(MAX_MENTIONS).find_map(|at| {
            let is_later = at.span.start > self.span.start;
            let is_defined =
                |word| matches!(word, "let" | "rec") || starts_item(&at) && at.at_equation();
            Some(match at.previous().current() {
                "where" => format!("there is no `where`; define {shown} before it is used"),
                "and" if is_later && self.dialect.has_types => NO_MUTUAL_RECURSION.to_owned(),
                "and" if is_and_bound && at.span.start >= self.span.start && at.at_equation() => {
                    AND_IS_BOUND.to_owned()
                }
                word if DEFINERS.contains(&word) => format!("`{word}` is no keyword; {DEFINITION}"),
                word if is_later && is_defined(word) => format!("{shown} {DEFINED_LATER}"),
                _ => return None,
            })
        })
    }

    /// If the line that begins here is like `f 0 = 1` or `f(x) = x`.
    pub(super) fn why_no_definition(&self) -> Option<&'static str> {
        let is_pattern = |at: &Tokens| {
            at.at_name() && at.current() != "where"
                || at.at_number()
                || matches!(at.current(), "(" | ")" | "," | "[" | "]" | ":")
        };
        let end = self.onwards().skip(1).find(|at| !is_pattern(at) || at.indent.is_some())?;
        (self.at_name() && end.current() == "=" && !self.at_equation()).then_some(PLAIN_PARAMETERS)
    }
}
