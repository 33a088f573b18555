//! The automata of a closer that has lookaround or repeats text of its opener.
//!
//! Such a closer is no regular language, but between its references it is: `\]\k<level>\]` has the
//! *segments* `\]` and `\]`. Each segment has three kinds of state: those that read its lookbehind,
//! its own, and those that read its lookahead. A state's *exit* leads from each kind to the next.

use std::ops::Range;

use super::closer::{Delimiter, empty_closer};
use crate::alphabet::Alphabet;
use crate::charset::Symbols;
use crate::collections::{Interner, Map};
use crate::dfa::{Edge, Explorer};
use crate::error::{Error, ErrorKind};
use crate::limits::Budget;
use crate::pattern::{Pattern, index_of};
use crate::rules::set::Closer;
use crate::term::{Emptiness, Term, Terms};

/// The most states of a search. The runtime keeps a thread for each on its stack.
const MAX_STATES: usize = 1000;

/// Finds the closer of one rule.
#[derive(Debug)]
pub struct Search {
    /// The classes that the rows are on.
    pub alphabet: Alphabet,
    /// For each state, a target for each class, and then its exit.
    pub rows: Vec<Vec<u32>>,
    /// The text after which no delimiter begins, or nothing.
    pub escape: Vec<u8>,
    /// The choices of the closer, and the inner opener if the rule nests.
    pub branches: Vec<(Delimiter, Vec<Segment>)>,
}

/// A part of a closer that is an ordinary pattern.
#[derive(Debug)]
pub struct Segment {
    /// The group whose text stands before it.
    pub group: Option<usize>,
    /// The states that read what stands before it. It starts in the first.
    pub entries: Range<u32>,
    /// How many symbols they read.
    pub reach: usize,
    /// How many states of its own it has.
    pub states: usize,
}

impl Search {
    /// The state that matches nothing.
    pub const DEAD: u32 = 0;
    /// The state of a lookahead that holds, whatever follows.
    pub const HOLDS: u32 = 1;

    /// `names` has every group of `opener` that `closer` refers to.
    pub(super) fn new(
        opener: &Pattern,
        except: Option<&Pattern>,
        closer: &Closer,
        names: &[String],
        symbols: Symbols,
    ) -> Result<Search, Error> {
        let mut terms = Terms::new(symbols, Budget::new(MAX_STATES));
        // The states need the alphabet of all segments, so at first they have only a term each.
        let (mut branches, mut roots) = (Vec::new(), Vec::new());
        let unexplored = |group, reach| Segment { group, entries: 0..0, reach, states: 0 };
        for branch in &closer.pattern.branches()? {
            let mut segments = Vec::new();
            for (name, pattern) in branch {
                roots.push(pattern.lower_greedy(&mut terms)?);
                let group = name.as_ref().and_then(|name| index_of(names, name));
                segments.push(unexplored(group, pattern.reach()?));
            }
            if segments.len() == 1 && terms.emptiness(roots[roots.len() - 1]) == Emptiness::Always {
                return Err(empty_closer());
            }
            branches.push((Delimiter::Closer, segments));
        }
        if closer.nested {
            let except = match except {
                Some(except) => except.lower(&mut terms)?,
                None => Term::NOTHING,
            };
            let inner = opener.lower(&mut terms)?;
            let inner = terms.minus(inner, except);
            roots.push(terms.without_lookaround(inner));
            branches.push((Delimiter::Opener, vec![unexplored(None, 0)]));
        }

        let alphabet = Alphabet::of_terms(roots.clone(), &mut terms)?;
        let width = alphabet.classes().len() + 1;
        let rows = vec![vec![Self::DEAD; width], vec![Self::HOLDS; width]];
        let mut builder = Builder { terms, alphabet, rows, lookaheads: Map::default() };
        let mut next = 0;
        for (_, segments) in &mut branches {
            for segment in segments {
                builder.segment(segment, roots[next])?;
                next += 1;
            }
        }
        let escape = match &closer.escape {
            Some(escape) => escape.as_bytes().to_vec(),
            None => Vec::new(),
        };
        Ok(Search { alphabet: builder.alphabet, rows: builder.rows, escape, branches })
    }

    /// Where `state` leads once the lookbehind, or the segment itself, has been read.
    pub fn exit(&self, state: u32) -> u32 {
        self.rows[state as usize][self.alphabet.classes().len()]
    }
}

struct Builder {
    terms: Terms,
    alphabet: Alphabet,
    rows: Vec<Vec<u32>>,
    /// The start state of each lookahead.
    lookaheads: Map<Term, u32>,
}

impl Builder {
    /// Adds the states of `segment`, which matches `term`.
    fn segment(&mut self, segment: &mut Segment, term: Term) -> Result<(), Error> {
        let first_entry = self.rows.len();
        let entries = self.explore(&[term], Terms::advance)?;
        let first_own = self.rows.len();
        let own = self.explore(&entries, Terms::derivative)?;
        for (index, term) in entries.iter().enumerate() {
            let exit = own.find(term).map_or(Search::DEAD, |own| (first_own + own) as u32);
            self.rows[first_entry + index].push(exit);
        }
        for (index, &term) in own.iter().enumerate() {
            let condition = self.terms.condition(term);
            let exit = self.lookahead(condition)?;
            self.rows[first_own + index].push(exit);
        }
        if entries.is_empty() {
            return Err(Error::new(ErrorKind::InvalidRule, "the closer matches nothing")
                .help("change `until`"));
        }
        (segment.entries, segment.states) = (first_entry as u32..first_own as u32, own.len());
        Ok(())
    }

    /// Adds a row, with no exit yet, for each term that `next` leads to from `roots`.
    fn explore(
        &mut self,
        roots: &[Term],
        next: fn(&mut Terms, Term, u32) -> Term,
    ) -> Result<Interner<Term>, Error> {
        let mut found = Interner::default();
        for &root in roots {
            if root != Term::NOTHING {
                found.insert(root);
            }
        }
        let first = self.rows.len();
        while let Some(&term) = found.get(self.rows.len() - first) {
            let mut row = Vec::new();
            for class in 0..self.alphabet.classes().len() as u32 {
                row.push(match next(&mut self.terms, term, self.alphabet.representative(class)) {
                    Term::NOTHING => Search::DEAD,
                    target => (first + found.intern(target)) as u32,
                });
            }
            self.rows.push(row);
            self.terms.budget.check(self.rows.len())?;
        }
        Ok(found)
    }

    /// The start state of the automaton that tells whether the rest of the input matches `condition`.
    fn lookahead(&mut self, condition: Term) -> Result<u32, Error> {
        if let Some(&known) = self.lookaheads.get(&condition) {
            return Ok(known);
        }
        let mut dfa = Explorer::new(&mut self.terms, &self.alphabet).minimal(condition)?;
        let classes = self.alphabet.classes().len() as u32;
        // The row of each state. The dead one, and the one that accepts all, have theirs already.
        let (mut row_of, mut next_row) = (vec![Search::DEAD], self.rows.len() as u32);
        for target in dfa.ids() {
            let state = &mut dfa.states[target.index()];
            if state.label && state.edges == [Edge { first: 0, last: classes - 1, target }] {
                state.edges.clear();
                row_of.push(Search::HOLDS);
            } else {
                row_of.push(next_row);
                next_row += 1;
            }
        }
        for id in dfa.ids() {
            if row_of[id.index()] != Search::HOLDS {
                let mut row = Vec::new();
                for class in 0..classes {
                    row.push(row_of[dfa[id].next(class).index()]);
                }
                row.push(dfa[id].label.into());
                self.rows.push(row);
            }
        }
        self.terms.budget.check(self.rows.len())?;
        if dfa.has_cycle() {
            let message = "a lookahead in a closer needs a bound on its length";
            return Err(Error::new(ErrorKind::Unsupported, message).help(
                "give each repetition in it a greatest count, or make it part of the closer",
            ));
        }
        Ok(*self.lookaheads.get_or_insert(condition, row_of[dfa.starts[0].index()]))
    }
}
