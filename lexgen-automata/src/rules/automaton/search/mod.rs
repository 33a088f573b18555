//! The automata of a closer that has context or repeats text of its opener.
//!
//! Such a closer is no regular language, but between its references it is. Each of those *segments*
//! has three kinds of state: those that read what stands before it, its own, and those that read
//! what follows it. A state's *exit* leads from each kind to the next.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::closer::{Delimiter, empty_closer};
use crate::engine::alphabet::Alphabet;
use crate::engine::charset::Symbols;
use crate::engine::dfa::{Explorer, StateId};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::intern::Interned;
use crate::engine::limits::Budget;
use crate::engine::pattern::{Pattern, Text};
use crate::engine::term::{Emptiness, Term, Terms};
use crate::rules::set::Closer;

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
    /// The choices.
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
    /// The state of a context that holds, whatever follows.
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
        let mut lowered = Vec::new();
        for branch in closer.pattern.branches()? {
            let mut segments = Vec::new();
            for (name, pattern) in branch {
                let group = names.iter().position(|known| Some(known) == name.as_ref());
                segments.push((group, pattern.greedy_in_context(&mut terms)?, pattern.reach()?));
            }
            if matches!(segments[..], [(_, only, _)] if terms.emptiness(only) == Emptiness::Always)
            {
                return Err(empty_closer());
            }
            lowered.push((Delimiter::Closer, segments));
        }
        if closer.nested {
            let except =
                except.map_or(Ok(Term::NOTHING), |except| except.in_context(&mut terms))?;
            let inner = opener.in_context(&mut terms)?;
            let inner = terms.minus(inner, except);
            lowered.push((Delimiter::Opener, vec![(None, terms.without_context(inner), 0)]));
        }

        let sets =
            terms.sets_in(lowered.iter().flat_map(|branch| &branch.1).map(|segment| segment.1));
        let alphabet = Alphabet::new(symbols, sets.iter().map(|set| &**set), &mut terms.budget)?;
        let rows = [Self::DEAD, Self::HOLDS].map(|state| vec![state; alphabet.classes().len() + 1]);
        let mut builder =
            Builder { terms, alphabet, rows: rows.into(), contexts: FxHashMap::default() };
        let mut branches = Vec::new();
        for (delimiter, segments) in lowered {
            let segments = segments.into_iter().map(|segment| builder.segment(segment));
            branches.push((delimiter, segments.collect::<Result<_, _>>()?));
        }
        let Builder { alphabet, rows, .. } = builder;
        Ok(Search {
            alphabet,
            rows,
            escape: closer.escape.iter().flat_map(Text::as_bytes).copied().collect(),
            branches,
        })
    }

    /// The state after `state` of the next kind.
    pub fn exit(&self, state: u32) -> u32 {
        self.rows[state as usize][self.alphabet.classes().len()]
    }
}

struct Builder {
    terms: Terms,
    alphabet: Alphabet,
    rows: Vec<Vec<u32>>,
    contexts: FxHashMap<Term, u32>,
}

impl Builder {
    fn segment(
        &mut self,
        (group, term, reach): (Option<usize>, Term, usize),
    ) -> Result<Segment, Error> {
        let (entries, entry_states) = self.explore(&[term], Terms::advance)?;
        let (own, own_states) =
            self.explore(&entries.iter().copied().collect::<Vec<_>>(), Terms::derivative)?;
        for (state, term) in entry_states.clone().zip(&entries) {
            let exit = own
                .get_index_of(term)
                .map_or(Search::DEAD, |index| own_states.start + index as u32);
            self.rows[state as usize].push(exit);
        }
        for (state, &term) in own_states.zip(&own) {
            let condition = self.terms.condition(term);
            let exit = self.context(condition)?;
            self.rows[state as usize].push(exit);
        }
        if entries.is_empty() {
            return Err(Error::new(ErrorKind::InvalidRule, "the closer matches nothing")
                .help("change `until`"));
        }
        Ok(Segment { group, entries: entry_states, reach, states: own.len() })
    }

    /// Adds a row, with no exit yet, for each term that `next` leads to from `roots`.
    fn explore(
        &mut self,
        roots: &[Term],
        next: fn(&mut Terms, Term, u32) -> Term,
    ) -> Result<(Interned<Term>, Range<u32>), Error> {
        let mut found: Interned<Term> =
            roots.iter().copied().filter(|&root| root != Term::NOTHING).collect();
        let first = self.rows.len();
        while let Some(&term) = found.get_index(self.rows.len() - first) {
            let targets = self.alphabet.classes().iter().map(|class| {
                match class
                    .first()
                    .map_or(Term::NOTHING, |symbol| next(&mut self.terms, term, symbol))
                {
                    Term::NOTHING => Search::DEAD,
                    target => (first + found.insert_full(target).0) as u32,
                }
            });
            self.rows.push(targets.collect());
            self.terms.budget.check(self.rows.len())?;
        }
        Ok((found, first as u32..self.rows.len() as u32))
    }

    /// The start state of the automaton that tells whether the rest of the input matches `condition`.
    fn context(&mut self, condition: Term) -> Result<u32, Error> {
        if let Some(&known) = self.contexts.get(&condition) {
            return Ok(known);
        }
        let mut explorer = Explorer::new(&mut self.terms, &self.alphabet);
        let (mut dfa, classes) =
            (explorer.minimal(condition)?, self.alphabet.classes().len() as u32);
        let holds = dfa
            .ids()
            .find(|&id| dfa[id].label && (0..classes).all(|class| dfa[id].next(class) == id));
        let open: Interned<StateId> = dfa.ids().filter(|&id| Some(id) != holds).collect();
        let first = self.rows.len();
        let state = |id| match open.get_index_of(&id) {
            Some(index) => (first + index) as u32,
            None => u32::from(Some(id) == holds),
        };
        for &id in &open {
            let targets = (0..classes).map(|class| state(dfa[id].next(class)));
            self.rows.push(targets.chain([dfa[id].label.into()]).collect());
        }
        self.terms.budget.check(self.rows.len())?;
        if let Some(holds) = holds {
            dfa.states[holds.index()].edges.clear();
        }
        if dfa.has_cycle() {
            let message = "a lookahead in a closer needs a bound on its length";
            return Err(Error::new(ErrorKind::Unsupported, message).help(
                "give each repetition in it a greatest count, or make it part of the closer",
            ));
        }
        self.contexts.insert(condition, state(dfa.starts[0]));
        Ok(state(dfa.starts[0]))
    }
}
