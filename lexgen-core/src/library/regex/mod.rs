//! The pattern library: a [`Regex`] is a set of strings.

mod eliminate;
mod expression;
mod lazy;
mod matcher;
mod minimal;

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

pub use matcher::{Matcher, Status};
pub use minimal::Dfa;

use lexgen_automata::charset::Symbols;
use lexgen_automata::error::Error;
use lexgen_automata::limits::{Budget, DEFAULT_MAX_STATES};
use lexgen_automata::pattern::{Case, Pattern, Reader, Text};
use lexgen_automata::tdfa::Groups;
use lexgen_automata::term::{Form, Term, Terms};

use super::captures::Captures;
use super::wording::explain;
use expression::{Expression, Operator};
use lazy::{LazyDfa, Pool};

/// A regular expression, with intersection and complement.
///
/// It stands for a set of strings, and always matches a text as a whole. It is immutable, cheap to
/// clone, and can be shared between threads.
///
/// ```
/// use lexgen_core::Regex;
///
/// let words = Regex::new("foo|bar|baz")?;
/// assert!(words.is_match("baz"));
/// assert_eq!(words.longest_prefix("barn"), Some(3));
/// assert!(words.derivative('b').is_equivalent(&Regex::new("ar|az")?)?);
/// assert_eq!(words.to_dfa()?.state_count(), 6);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Regex {
    expression: Arc<Expression>,
    max_states: Option<usize>,
    caches: Arc<Caches>,
    /// The pattern as it was written, if it has named groups, and what finds them.
    written: Option<Arc<(Pattern, OnceLock<Groups>)>>,
}

/// The transitions that matching has worked out so far.
#[derive(Default)]
struct Caches {
    forwards: OnceLock<Box<Pool>>,
    backwards: OnceLock<Box<Pool>>,
}

impl Regex {
    /// Reads a pattern in the regex crate's syntax. After a leading `(?b)`, `r&s` is intersection
    /// and `~(r)` is complement.
    ///
    /// # Errors
    ///
    /// If the pattern is malformed, passes a limit, or has lookaround such as `^`, `\b` or `(?=…)`,
    /// which only a [`Rule`](crate::Rule) can have.
    pub fn new(pattern: &str) -> Result<Regex, Error> {
        let pattern = Reader::standalone(&Text::Str(pattern.into()), Case::Exact, Symbols::Chars)
            .map_err(explain)?;
        let mut terms = Terms::new(Symbols::Chars, Budget::default());
        let term = pattern.language(&mut terms).map_err(explain)?;
        // `reverse` cannot fail, so what it will need of a lazy repetition is tried here.
        for part in terms.subterms(term) {
            if matches!(terms.form(part), Form::First(_)) {
                eliminate::unordered(&mut terms, part)?;
            }
        }
        terms.budget.check(0)?;
        let has_groups = !pattern.group_names().is_empty();
        let written = has_groups.then(|| Arc::new((pattern, OnceLock::new())));
        Ok(Regex { written, ..Regex::from_term(&terms, term, None) })
    }

    /// The same pattern with another limit on the states that one question may explore.
    ///
    /// The default is 100,000. What is made from this pattern inherits the limit, and of two that
    /// were set, the greater.
    #[must_use]
    pub fn with_max_states(&self, max_states: usize) -> Regex {
        Regex { max_states: Some(max_states), ..self.clone() }
    }

    /// The strings that both patterns match.
    #[must_use]
    pub fn and(&self, other: &Regex) -> Regex {
        Regex::apply(Operator::And, &[self, other])
    }

    /// The strings that either pattern matches.
    #[must_use]
    pub fn or(&self, other: &Regex) -> Regex {
        Regex::apply(Operator::Or, &[self, other])
    }

    /// The strings that this pattern matches and `other` does not.
    #[must_use]
    pub fn minus(&self, other: &Regex) -> Regex {
        self.and(&other.not())
    }

    /// A match of this pattern, and then one of `other`.
    #[must_use]
    pub fn concat(&self, other: &Regex) -> Regex {
        Regex::apply(Operator::Concat, &[self, other])
    }

    /// Every string that this pattern does not match.
    #[must_use]
    pub fn not(&self) -> Regex {
        Regex::apply(Operator::Not, &[self])
    }

    /// Any number of matches in a row.
    #[must_use]
    pub fn star(&self) -> Regex {
        Regex::apply(Operator::Star, &[self])
    }

    /// The matches of this pattern, each with its characters in reverse order.
    #[must_use]
    pub fn reverse(&self) -> Regex {
        Regex::apply(Operator::Reverse, &[self])
    }

    /// What may follow `c` in a match that begins with it.
    #[must_use]
    pub fn derivative(&self, c: char) -> Regex {
        let (mut terms, term) = self.to_term();
        let derivative = terms.derivative(term, c.into());
        Regex::from_term(&terms, derivative, self.max_states)
    }

    /// What may follow `prefix` in a match that begins with it: its completions.
    #[must_use]
    pub fn derivative_str(&self, prefix: &str) -> Regex {
        self.forwards().with(|dfa| {
            let state = dfa.run(dfa.start(), prefix, |_, _| ());
            Regex::from_term(dfa.terms(), dfa.term(state), self.max_states)
        })
    }

    /// Whether the pattern matches the empty string.
    pub fn is_nullable(&self) -> bool {
        self.expression.is_nullable()
    }

    /// Whether the pattern matches the whole of `text`.
    ///
    /// Takes linear time and bounded memory, however large the pattern's automaton would be.
    pub fn is_match(&self, text: &str) -> bool {
        self.forwards().with(|dfa| {
            let state = dfa.run(dfa.start(), text, |_, _| ());
            dfa.accepts(state)
        })
    }

    /// The named groups, if the pattern matches the whole of `text`.
    ///
    /// They hold what the regex crate gives for `^(?:pattern)$`, and take linear time to find. Only
    /// a pattern straight from [`new`](Self::new) has groups, and none inside `&` or `~`.
    ///
    /// ```
    /// let date = lexgen_core::Regex::new("(?<year>[0-9]{4})(-(?<month>[0-9]{2}))?")?;
    /// let groups = date.captures("2024").unwrap();
    /// assert_eq!((groups.name("year"), groups.span("year")), (Some("2024"), Some(0..4)));
    /// assert_eq!(groups.name("month"), None);
    /// # Ok::<(), lexgen_core::Error>(())
    /// ```
    pub fn captures<'t>(&self, text: &'t str) -> Option<Captures<'t>> {
        if !self.is_match(text) {
            return None;
        }
        let Some((pattern, groups)) = self.written.as_deref() else {
            return Some(Captures::new(text, Arc::new([]), Vec::new()));
        };
        let groups = groups.get_or_init(|| {
            Groups::all(pattern, Symbols::Chars).expect("`new` has lowered the same parts")
        });
        Some(Captures::new(text, groups.names.clone(), groups.find(text.as_bytes())))
    }

    /// The length in bytes of the longest prefix of `text` that the pattern matches.
    pub fn longest_prefix(&self, text: &str) -> Option<usize> {
        let mut longest = self.is_nullable().then_some(0);
        self.forwards().with(|dfa| {
            dfa.run(dfa.start(), text, |accepts, end| {
                if accepts {
                    longest = Some(end);
                }
            })
        });
        longest
    }

    /// The length in bytes of the longest suffix of `text` that the pattern matches.
    ///
    /// Reads from the right, and only as far as a match is possible.
    pub fn longest_suffix(&self, text: &str) -> Option<usize> {
        let pool = self.caches.backwards.get_or_init(|| Pool::new(self.reverse().to_term()));
        pool.with(|dfa| {
            let mut longest = self.is_nullable().then_some(0);
            let mut state = dfa.start();
            for (at, c) in text.char_indices().rev() {
                state = dfa.step(state, c);
                if state == LazyDfa::DEAD {
                    break;
                }
                if dfa.accepts(state) {
                    longest = Some(text.len() - at);
                }
            }
            longest
        })
    }

    /// A matcher for a text that arrives in pieces.
    pub fn matcher(&self) -> Matcher {
        Matcher::new(self.forwards().fresh(), self.budget())
    }

    /// A shortest string that the pattern matches, if there is any.
    ///
    /// A shortest string on which two patterns differ is `a.minus(&b).or(&b.minus(&a)).example()`.
    ///
    /// # Errors
    ///
    /// If the search passes the [limit on states](Self::with_max_states).
    pub fn example(&self) -> Result<Option<String>, Error> {
        let (mut terms, term) = self.to_explore();
        let symbols = terms.shortest_match(term)?;
        Ok(symbols.map(|symbols| symbols.into_iter().filter_map(char::from_u32).collect()))
    }

    /// Whether the pattern matches no string at all.
    ///
    /// # Errors
    ///
    /// As for [`example`](Self::example).
    pub fn is_empty(&self) -> Result<bool, Error> {
        Ok(self.example()?.is_none())
    }

    /// Whether `other` matches every string that this pattern matches.
    ///
    /// # Errors
    ///
    /// As for [`example`](Self::example).
    pub fn is_subset(&self, other: &Regex) -> Result<bool, Error> {
        self.minus(other).is_empty()
    }

    /// Whether the two patterns match the same strings.
    ///
    /// # Errors
    ///
    /// As for [`example`](Self::example).
    pub fn is_equivalent(&self, other: &Regex) -> Result<bool, Error> {
        self.minus(other).or(&other.minus(self)).is_empty()
    }

    /// The minimal automaton.
    ///
    /// # Errors
    ///
    /// If it passes the [limit on states](Self::with_max_states) before it is minimised.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        let (mut terms, term) = self.to_explore();
        Dfa::new(&mut terms, term, self.max_states)
    }

    fn from_term(terms: &Terms, term: Term, max_states: Option<usize>) -> Regex {
        Regex {
            expression: Expression::leaf(terms, term),
            max_states,
            caches: Arc::default(),
            written: None,
        }
    }

    fn apply(operator: Operator, operands: &[&Regex]) -> Regex {
        let expressions = operands.iter().map(|operand| operand.expression.clone());
        Regex {
            expression: Expression::apply(operator, expressions.collect()),
            max_states: operands.iter().filter_map(|operand| operand.max_states).max(),
            caches: Arc::default(),
            written: None,
        }
    }

    /// The pattern in a new arena, with no limit on work.
    fn to_term(&self) -> (Terms, Term) {
        let mut terms = Terms::new(Symbols::Chars, Budget::unlimited());
        let term = self.expression.lower(&mut terms);
        (terms, term)
    }

    /// The pattern in a new arena, with its limit on work.
    fn to_explore(&self) -> (Terms, Term) {
        let (mut terms, term) = self.to_term();
        terms.budget = self.budget();
        (terms, term)
    }

    fn budget(&self) -> Budget {
        budget(self.max_states)
    }

    fn forwards(&self) -> &Pool {
        self.caches.forwards.get_or_init(|| Pool::new(self.to_term()))
    }
}

fn budget(max_states: Option<usize>) -> Budget {
    Budget::new(max_states.unwrap_or(DEFAULT_MAX_STATES)).moved_by("with_max_states")
}

/// Writes a pattern that [`Regex::new`] reads back as an equivalent one.
///
/// The combinators can build what `Regex::new` refuses as too deep or too long. Text past 16 MiB
/// is cut off with `(…`.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut terms, mut term) = self.to_term();
        let half_taken = terms.half_taken(term);
        if !half_taken.is_empty() {
            let plain = |first| Some((first, eliminate::unordered(&mut terms, first).ok()?));
            let replacements = half_taken.into_iter().filter_map(plain).collect();
            term = terms.replace(term, replacements);
        }
        terms.display(term).fmt(f)
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.to_string()).finish()
    }
}

impl FromStr for Regex {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Regex, Error> {
        Regex::new(pattern)
    }
}
