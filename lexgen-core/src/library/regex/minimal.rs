//! The minimal automaton of a pattern, open to inspection.

use std::fmt;
use std::ops::RangeInclusive;

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::charset::{CharSet, Symbols};
use lexgen_automata::dfa::{ClassDfa, Explorer, State, StateId};
use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::limits::MAX_PARTS;
use lexgen_automata::pattern::{Case, Reader, Text};
use lexgen_automata::term::{Term, Terms};

use super::eliminate::eliminate;
use super::{Regex, budget};

/// The minimal deterministic automaton of a [`Regex`], over characters.
///
/// The states are the numbers below [`state_count`](Self::state_count), breadth first from the
/// start. Every one of them can reach acceptance: the dead state is `None`. A method that is given
/// any other number panics.
///
/// ```
/// let dfa = lexgen_core::Regex::new("[a-z][0-9]*")?.to_dfa()?;
/// assert_eq!(dfa.transitions(0), [('a'..='z', 1)]);
/// assert_eq!(dfa.next(1, '7'), Some(1));
/// assert_eq!(dfa.to_string(), "0: [a-z] → 1\n1 accepts: [0-9] → 1\n");
/// # Ok::<(), lexgen_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Dfa {
    alphabet: Alphabet,
    minimal: ClassDfa<bool>,
    max_states: Option<usize>,
}

impl Dfa {
    pub(super) fn new(
        terms: &mut Terms,
        term: Term,
        max_states: Option<usize>,
    ) -> Result<Dfa, Error> {
        let alphabet = Alphabet::of_term(term, terms)?;
        let minimal = Explorer::new(terms, &alphabet).minimal(term)?;
        Ok(Dfa { alphabet, minimal, max_states })
    }

    /// The number of states. The dead state is not counted.
    pub fn state_count(&self) -> usize {
        self.minimal.states.len() - 1
    }

    /// The start state: 0, unless the pattern matches nothing.
    pub fn start(&self) -> Option<usize> {
        number(self.minimal.starts[0])
    }

    /// Whether the texts that lead to `state` match.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.state(state).label
    }

    /// Where `c` leads from `state`.
    pub fn next(&self, state: usize, c: char) -> Option<usize> {
        number(self.state(state).next(self.alphabet.class_of(c.into())))
    }

    /// The ranges of characters that lead on from `state`, in order, each with its target.
    pub fn transitions(&self, state: usize) -> Vec<(RangeInclusive<char>, usize)> {
        let mut transitions = Vec::new();
        for (target, members) in self.targets(state) {
            let chars = |&(first, last)| Some(char::from_u32(first)?..=char::from_u32(last)?);
            transitions.extend(members.ranges().iter().filter_map(chars).map(|on| (on, target)));
        }
        transitions.sort_by_key(|(range, _)| *range.start());
        transitions
    }

    /// Whether the automaton accepts the whole of `text`.
    pub fn is_match(&self, text: &str) -> bool {
        let run = |start| text.chars().try_fold(start, |state, c| self.next(state, c));
        self.start().and_then(run).is_some_and(|state| self.is_accepting(state))
    }

    /// An equivalent pattern without `&` or `~`, for tools that have neither.
    ///
    /// # Errors
    ///
    /// If the pattern would pass the limits of [`Regex::new`]. Its length can be exponential in
    /// the number of states.
    pub fn to_regex(&self) -> Result<Regex, Error> {
        let mut terms = Terms::new(Symbols::Chars, budget(self.max_states));
        let term = eliminate(&self.minimal, &self.alphabet, &mut terms, MAX_PARTS)?;
        let regex = Regex::from_term(&terms, term, self.max_states);
        match Reader::standalone(&Text::Str(regex.to_string()), Case::Exact, Symbols::Chars) {
            Ok(_) => Ok(regex),
            Err(error) => Err(Error::new(ErrorKind::Limit, error.message)),
        }
    }

    fn state(&self, state: usize) -> &State<bool> {
        &self.minimal.states[1..][state]
    }

    fn targets(&self, state: usize) -> impl Iterator<Item = (usize, CharSet)> {
        (self.state(state).targets().into_iter()).filter_map(|(target, classes)| {
            Some((number(target)?, self.alphabet.members(&classes)))
        })
    }
}

fn number(state: StateId) -> Option<usize> {
    state.index().checked_sub(1)
}

/// Writes a line for each state, for people to read. Long classes are cut off with `…`.
impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for state in 0..self.state_count() {
            write!(f, "{state}{}", if self.is_accepting(state) { " accepts" } else { "" })?;
            for (index, (target, members)) in self.targets(state).enumerate() {
                let separator = if index == 0 { ':' } else { ',' };
                write!(f, "{separator} {} → {target}", members.label(Symbols::Chars))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
