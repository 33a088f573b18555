//! Matches a text that arrives in pieces.

use std::fmt;

use lexgen_automata::charset::Symbols;
use lexgen_automata::dfa::search::shortest_match;
use lexgen_automata::error::Error;
use lexgen_automata::limits::Budget;
use lexgen_automata::term::{Form, Terms};

use super::lazy::{LazyDfa, Row};

/// Matches a text that arrives in pieces, without keeping it. Made by [`Regex::matcher`].
///
/// ```
/// use lexgen_core::{Regex, Status};
///
/// let mut matcher = Regex::new("[0-9]{4}-[0-9]{2}")?.matcher();
/// assert_eq!(matcher.feed("2024-").status()?, Status::Partial);
/// assert_eq!(matcher.feed("12").status()?, Status::Match);
/// assert_eq!(matcher.feed("3").status()?, Status::Dead);
/// # Ok::<(), lexgen_core::Error>(())
/// ```
///
/// [`Regex::matcher`]: super::Regex::matcher
#[derive(Clone)]
pub struct Matcher {
    dfa: LazyDfa,
    state: Row,
    budget: Budget,
    /// Whether a derivative can match nothing without being ∅, as `a*b&a*c` does.
    may_hide_emptiness: bool,
}

/// How the text so far stands to a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// It matches.
    Match,
    /// It does not match, but some longer text that begins with it does.
    Partial,
    /// Neither it nor any text that begins with it matches.
    Dead,
}

impl Matcher {
    pub(super) fn new(dfa: LazyDfa, budget: Budget) -> Matcher {
        let (terms, state) = (dfa.terms(), dfa.start());
        let may_hide_emptiness = (terms.subterms(dfa.term(state)).into_iter())
            .any(|term| matches!(terms.form(term), Form::And(_) | Form::Not(_) | Form::First(_)));
        Matcher { dfa, state, budget, may_hide_emptiness }
    }

    /// Reads the next piece of the text.
    pub fn feed(&mut self, piece: &str) -> &mut Matcher {
        self.state = self.dfa.run(self.state, piece, |_, _| ());
        self
    }

    /// Begins a new text, and keeps the transitions that have been worked out.
    pub fn reset(&mut self) -> &mut Matcher {
        self.state = self.dfa.start();
        self
    }

    /// Whether the text so far matches.
    pub fn is_match(&self) -> bool {
        self.dfa.accepts(self.state)
    }

    /// Whether the text so far matches, may still match, or never can.
    ///
    /// # Errors
    ///
    /// With `&`, `~` or lazy repetition, it takes a search to tell the last two apart, and that
    /// can pass the limit on states. For other patterns this takes constant time and cannot fail.
    pub fn status(&self) -> Result<Status, Error> {
        Ok(if self.is_match() {
            Status::Match
        } else if self.state == LazyDfa::DEAD || self.may_hide_emptiness && self.is_stuck()? {
            Status::Dead
        } else {
            Status::Partial
        })
    }

    fn is_stuck(&self) -> Result<bool, Error> {
        let mut terms = Terms::new(Symbols::Chars, self.budget.clone());
        let rest = terms.copy(self.dfa.terms(), self.dfa.term(self.state));
        Ok(shortest_match(&mut terms, rest, self.dfa.alphabet())?.is_none())
    }
}

impl fmt::Debug for Matcher {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rest = self.dfa.terms().display(self.dfa.term(self.state));
        f.debug_struct("Matcher").field("rest", &rest.to_string()).finish()
    }
}
