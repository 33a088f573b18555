//! A [`Grammar`] is a set of strings, given by equations that may use each other.

mod derivative;
mod residue;

use std::fmt;
use std::sync::Arc;

use lexgen_automata::charset::Symbols;
use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::grammar::Equations;
use lexgen_automata::limits::Budget;
use lexgen_automata::pattern::{Case, Reader, Text, Unreadable};
use lexgen_automata::term::Terms;

use crate::library::subpatterns;
use crate::library::wording::explain;
use derivative::Derivative;

/// The default limit on the steps of one question. It lasts about a second.
const MAX_STEPS: usize = 100_000_000;

/// What the default grows by for each byte, so that no text is too long for a plain grammar.
const STEPS_PER_BYTE: usize = 1000;

/// A context-free grammar: patterns that use each other, and themselves, as `(?&name)`.
///
/// The equations may be ambiguous, left-recursive, empty or cyclic. Like a [`Regex`](crate::Regex),
/// it matches a text as a whole, is immutable and cheap to clone, and can be shared between threads.
///
/// ```
/// use lexgen_core::Grammar;
///
/// let sums = Grammar::new([("sum", r"(?&sum)\+(?&sum)|\((?&sum)\)|[0-9]+")])?;
/// assert!(sums.is_match("1+(2+3)")?);
/// assert_eq!(sums.longest_prefix("1+2+")?, Some(3));
/// assert_eq!(sums.derivative_str("((1")?.example()?.as_deref(), Some("))"));
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Grammar {
    system: Arc<System>,
    max_steps: Option<usize>,
}

/// Equations in an arena of their own.
struct System {
    terms: Terms,
    equations: Equations,
    is_nullable: bool,
}

impl Grammar {
    /// Reads pairs of a name and a pattern. The first is the start.
    ///
    /// # Errors
    ///
    /// If there is no equation, a name is missing or given twice, [`Regex::new`](crate::Regex::new)
    /// would refuse a pattern, or recursion stands under `~` or `&`, or beside a lazy repetition.
    pub fn new(
        equations: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Grammar, Error> {
        let named: Vec<(String, String)> = (equations.into_iter())
            .map(|(name, pattern)| (name.as_ref().into(), pattern.as_ref().into()))
            .collect();
        let is_name =
            |name: &str| !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric());
        if let Some((name, _)) = named.iter().find(|(name, _)| !is_name(name)) {
            let error = Error::new(ErrorKind::Syntax, format!("{name:?} cannot name an equation"));
            return Err(error.help("use letters, digits and `_`"));
        }
        let Some((start, _)) = named.first() else {
            return Err(Error::new(ErrorKind::Syntax, "a grammar needs at least one equation"));
        };
        let reader = subpatterns::define(Reader::new(Symbols::Chars), "equation", &named);
        let reader = reader.map_err(explain)?;
        let pattern = reader.pattern(&Text::Str(format!("(?&{start})")), Case::Exact);
        let mut terms = Terms::new(Symbols::Chars, Budget::default());
        let equations =
            pattern.map_err(Unreadable::into_error).and_then(|it| it.grammar(&mut terms));
        // The user never wrote that `(?&start)`, so no error may point into it.
        let equations = equations.map_err(|error| explain(error).unplaced().traced("equation"))?;
        terms.budget.check(0)?;
        Ok(Grammar::from_equations(&terms, &equations))
    }

    /// The same grammar with another limit on the steps that one question may take.
    ///
    /// The default is 100 million, and 1,000 more for each byte of the text. Derivatives inherit it.
    #[must_use]
    pub fn with_max_steps(&self, max_steps: usize) -> Grammar {
        Grammar { max_steps: Some(max_steps), ..self.clone() }
    }

    /// What may follow `c` in a match that begins with it.
    ///
    /// # Errors
    ///
    /// If the work passes the [limit on steps](Self::with_max_steps).
    pub fn derivative(&self, c: char) -> Result<Grammar, Error> {
        self.derivative_str(c.encode_utf8(&mut [0; 4]))
    }

    /// What may follow `prefix` in a match that begins with it: its completions.
    ///
    /// # Errors
    ///
    /// As for [`derivative`](Self::derivative).
    pub fn derivative_str(&self, prefix: &str) -> Result<Grammar, Error> {
        let (terms, equations) = residue::equations(self.run(prefix, |_| ())?);
        Ok(Grammar { max_steps: self.max_steps, ..Grammar::from_equations(&terms, &equations) })
    }

    /// Whether the grammar matches the empty string.
    pub fn is_nullable(&self) -> bool {
        self.system.is_nullable
    }

    /// Whether the grammar matches the whole of `text`.
    ///
    /// Takes cubic time at worst, and linear time if a few characters always tell how to go on.
    ///
    /// # Errors
    ///
    /// As for [`derivative`](Self::derivative).
    pub fn is_match(&self, text: &str) -> Result<bool, Error> {
        Ok(self.longest_prefix(text)? == Some(text.len()))
    }

    /// The length in bytes of the longest prefix of `text` that the grammar matches.
    ///
    /// # Errors
    ///
    /// As for [`derivative`](Self::derivative).
    pub fn longest_prefix(&self, text: &str) -> Result<Option<usize>, Error> {
        let mut longest = None;
        if self.run(text, |end| longest = Some(end))?.unfold()? {
            longest = Some(text.len());
        }
        Ok(longest)
    }

    /// A shortest string that the grammar matches, if there is any.
    ///
    /// # Errors
    ///
    /// If it has over 2²⁴ characters, or a part under `~` or `&` needs over 100,000 states.
    pub fn example(&self) -> Result<Option<String>, Error> {
        let symbols = self.system.equations.example(&mut self.arena())?;
        Ok(symbols.map(|symbols| symbols.into_iter().filter_map(char::from_u32).collect()))
    }

    /// Whether the grammar matches no string at all.
    ///
    /// # Errors
    ///
    /// If a part under `~` or `&` needs over 100,000 states.
    pub fn is_empty(&self) -> Result<bool, Error> {
        let equations = &self.system.equations;
        let shortest = equations.shortest(&mut self.arena(), Terms::shortest_match)?;
        Ok(shortest.length(equations.start).is_none())
    }

    /// For the command, whose equations may come from a lexer, and so be about bytes.
    #[doc(hidden)]
    pub fn from_equations(terms: &Terms, equations: &Equations) -> Grammar {
        let (mut terms, equations) = residue::tidy(terms, equations);
        let is_nullable = equations.roughly_shortest(&mut terms).length(equations.start) == Some(0);
        Grammar { system: Arc::new(System { terms, equations, is_nullable }), max_steps: None }
    }

    /// The derivative by `text`. `visit` is told the length of each shorter prefix that matches.
    fn run(&self, text: &str, mut visit: impl FnMut(usize)) -> Result<Derivative<'_>, Error> {
        let default = text.len().saturating_mul(STEPS_PER_BYTE).saturating_add(MAX_STEPS);
        let max_steps = self.max_steps.unwrap_or(default);
        let mut derivative = Derivative::new(self.arena(), &self.system.equations, max_steps);
        for (at, c) in text.char_indices() {
            if derivative.unfold()? {
                visit(at);
            }
            if !derivative.step(c)? {
                break;
            }
        }
        Ok(derivative)
    }

    fn arena(&self) -> Terms {
        let mut terms = self.system.terms.clone();
        terms.budget = Budget::default();
        terms
    }
}

/// Writes a line `name = pattern` for each equation, the start first. [`Grammar::new`] reads those
/// back as an equivalent grammar, unless they pass its limit on nesting. An equation that is not
/// recursive is written out where it is used.
impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&residue::lines(self.arena(), &self.system.equations).join("\n"))
    }
}

impl fmt::Debug for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Grammar").field(&self.to_string()).finish()
    }
}
