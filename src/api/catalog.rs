//! Systems and their rules.

use std::{fmt, ptr};

use crate::front_end::extended;
use crate::kernel::load::words::words;
use crate::notation::Alphabet;
use crate::notation::written::{Written, WrittenRule, core_text};
use crate::options::{Options, System};
use crate::registry::loaded;
use crate::report::{Error, Problem};
use crate::search::modes::Modes;
use crate::term::Domain;
use crate::view::Figure;
use crate::{builtin, format, gate, kernel};

impl System {
    /// The most bytes that a system file may have.
    pub const MAX_BYTES: usize = loaded::MAX_BYTES;

    /// Reads the contents of a system file. The system is named after the stem of `file`, and
    /// verdicts name that file. Put it in [`Options::systems`] for certificates to use it.
    ///
    /// It stays in memory until the process ends, and so does the text of one that is refused.
    /// The same arguments give the same system again.
    ///
    /// ```
    /// use certcheck::{Options, Prover, System};
    ///
    /// let rules = "judgment even number;
    ///              zero:             |- even 0;
    ///              more: even n1     |- even n  if nonzero n, computes - n 2 n1, computes + n1 2 n;";
    /// let mut prover = Prover::default();
    /// prover.system = System::load("parity.system", rules, &Options::default())?;
    /// let certificate = prover.decide("even(6)")?;
    /// assert_eq!(certificate.report().system_file(), Some("parity.system"));
    /// assert_eq!(certificate.report().step_count(), 4);
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn load(
        file: &str,
        contents: impl AsRef<[u8]>,
        options: &Options,
    ) -> Result<System, Error> {
        let others = Vec::from_iter(options.systems.iter().map(|it| it.0));
        loaded::load(file, contents.as_ref(), &others, options.alphabet()).map(System)
    }

    /// The likely slips in its file, in their order there: what is legal, but was probably not
    /// meant. Their places are in [`System::text`]. A built-in system has none.
    ///
    /// ```
    /// use certcheck::{Options, System};
    ///
    /// let rules = "sort ty with variables; form ty: top; judgment sub ty ty; var: |- sub X X;";
    /// let system = System::load("capital.system", rules, &Options::default())?;
    /// assert_eq!(system.warnings(&Options::default())[0].error_code(), "W0803");
    /// # Ok::<(), certcheck::Error>(())
    /// ```
    pub fn warnings(&self, options: &Options) -> Vec<Problem> {
        loaded::slips::warnings(self.0, options.alphabet())
    }

    /// Every built-in system.
    pub fn all() -> impl Iterator<Item = System> {
        builtin::SYSTEMS.iter().copied().map(System)
    }

    /// The built-in one that a certificate calls `name`.
    pub fn named(name: &str) -> Option<System> {
        builtin::named(name).map(System)
    }

    /// Such as `afp` or `system-f`.
    pub fn name(&self) -> &str {
        self.0.name
    }

    /// The file that it was [loaded](System::load) from. `None` if it is built in.
    pub fn file(&self) -> Option<&str> {
        self.0.file
    }

    /// A system file that defines it.
    pub fn text(&self) -> &str {
        crate::registry::loaded::text_of(self.0)
    }

    /// `sha256:` and a hash of its syntax and rules, without comments, notation and order.
    pub fn digest(&self) -> String {
        gate::digest(self.0)
    }

    /// The same system in the core, which is what the kernel has loaded. That is [`System::text`],
    /// unless the file needed compiling.
    pub fn core_text(&self) -> &str {
        core_text(self.0)
    }

    /// A `mode` statement for each judgment: the one that the file declares, or else the one that
    /// the search goes by.
    pub fn modes(&self) -> String {
        Modes::of(self.0).listing(self.0)
    }

    /// The clauses of its functions and predicates, as they were written.
    pub fn clauses(&self, alphabet: Alphabet) -> impl Iterator<Item = String> + use<> {
        Written::of(self.0)
            .into_iter()
            .flat_map(|it| &it.clauses)
            .map(move |it| alphabet.symbols(it))
    }

    /// The name of the system that a system file extends. If that is not built in, it must be among
    /// the [`Options::systems`] when the file is loaded.
    pub fn base_of(contents: impl AsRef<[u8]>) -> Option<String> {
        extended(&String::from_utf8_lossy(&format::decode(contents.as_ref()))).map(str::to_owned)
    }

    /// Its syntax and rules as one S-expression, which `minicheck` reads.
    pub fn to_sexp(&self) -> String {
        super::rules_as_data::write(self.0)
    }

    /// In the order of the rule reference.
    pub fn rules(&self) -> impl Iterator<Item = Rule> + use<> {
        let system = self.0;
        system.rules.iter().map(move |rule| Rule(rule, system))
    }
}

/// The numbers that a certificate computes with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbers {
    /// The naturals, where subtraction stops at 0.
    #[default]
    Nat,
    /// The integers.
    Int,
}

impl Numbers {
    pub(crate) fn domain(self) -> Domain {
        if self == Numbers::Nat { Domain::Nat } else { Domain::Int }
    }
}

/// An inference rule. A rule that several systems share is equal to itself in each of them.
#[derive(Clone, Copy)]
pub struct Rule(pub(crate) &'static kernel::Rule, pub(crate) &'static kernel::System);

impl Rule {
    /// What a step calls it.
    pub fn name(&self) -> &str {
        self.0.name
    }

    /// The keyword of the judgment that it concludes.
    pub fn judgment(&self) -> &str {
        self.0.concludes().keyword
    }

    /// Whether it is a theorem about the other rules.
    pub fn is_lemma(&self) -> bool {
        self.0.theory.is_lemmas
    }

    /// Whether it takes one premise for each element of a collection or a sequence.
    pub fn has_repeated_premise(&self) -> bool {
        self.0.takes_more()
    }

    /// The names of its side conditions. Each that is written in the notation is a `test`.
    pub fn conditions(&self) -> impl Iterator<Item = &str> {
        let written = WrittenRule::of(self.1, self.0);
        let tests = written.and_then(|it| it.figure.as_ref()).map_or(0, |it| it.conditions.len());
        let own = self.0.conditions.len() - written.map_or(0, |it| it.origins.len());
        let named = self.0.conditions[..own].iter().map(|(condition, _)| condition.form.keyword);
        named.chain(std::iter::repeat_n("test", tests))
    }

    /// The title of the group of rules that it belongs to.
    pub fn group(&self) -> &str {
        if self.0.theory.title.is_empty() { "Rules" } else { self.0.theory.title }
    }

    /// Where that group comes from, in a sentence. A system file need not say.
    pub fn source(&self) -> &str {
        self.0.theory.source
    }

    /// The rule on one line, with the keywords of a certificate unless it was written without.
    pub fn text(&self, alphabet: Alphabet) -> String {
        let written = WrittenRule::of(self.1, self.0);
        if written.is_some_and(|it| it.figure.is_some()) {
            let Figure { premises, conclusion, conditions, .. } = self.figure(alphabet);
            let bar = if premises.is_empty() { "" } else { "  ---  " };
            let tests = if conditions.is_empty() { "" } else { "  if " };
            return [&premises.join("    "), bar, &conclusion, tests, &conditions.join(" and ")]
                .concat();
        }
        let whole = written
            .and_then(|it| it.source.split_once(':'))
            .map_or(self.0.text, |it| it.1.trim_end_matches(';'));
        let comments = words(whole).filter(|word| word.starts_with('#'));
        let text = comments.fold(whole.to_owned(), |text, it| text.replacen(it, "", 1));
        alphabet.symbols(&Vec::from_iter(text.split_whitespace()).join(" "))
    }

    /// The rule as it reads on paper.
    pub fn figure(&self, alphabet: Alphabet) -> Figure {
        Figure::new(self.1, self.0, alphabet)
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Rule) -> bool {
        self.0.name == other.0.name && ptr::eq(self.0.theory, other.0.theory)
    }
}

impl Eq for Rule {}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
