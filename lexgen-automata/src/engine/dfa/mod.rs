//! Deterministic automata over the classes of an [`Alphabet`].

mod explore;
mod minimize;
pub mod search;

use std::collections::VecDeque;

pub use explore::{Explorer, Live};

use crate::engine::alphabet::Alphabet;
use crate::engine::charset::CharSet;

/// A state of one [`ClassDfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// The state that accepts nothing. Every automaton has it, and no edge leads to it.
    pub const DEAD: StateId = StateId(0);

    /// The position in [`ClassDfa::states`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A transition on the classes `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    /// The least class.
    pub first: u32,
    /// The greatest class.
    pub last: u32,
    /// Where they lead.
    pub target: StateId,
}

/// A state, with a label that tells what it accepts. The default label accepts nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State<L> {
    /// What the state accepts.
    pub label: L,
    /// In order of class. A class with no edge leads to [`StateId::DEAD`].
    pub edges: Vec<Edge>,
}

impl<L> State<L> {
    /// Where a symbol of `class` leads.
    pub fn next(&self, class: u32) -> StateId {
        match (self.edges).get(self.edges.partition_point(|edge| edge.last < class)) {
            Some(edge) if edge.first <= class => edge.target,
            _ => StateId::DEAD,
        }
    }

    /// Each state that an edge leads to, once, with the classes that lead there.
    pub fn targets(&self) -> Vec<(StateId, CharSet)> {
        let mut edges = self.edges.clone();
        edges.sort_by_key(|edge| edge.target);
        let mut targets: Vec<_> = (edges.chunk_by(|a, b| a.target == b.target))
            .map(|run| {
                let classes = run.iter().map(|edge| (edge.first, edge.last));
                (run[0].target, CharSet::from_ranges(classes))
            })
            .collect();
        targets.sort_by_key(|(_, classes)| classes.first());
        targets
    }

    /// Adds an edge on classes above those of all others, merging it with the last if it can.
    pub fn push(&mut self, edge: Edge) {
        match self.edges.last_mut() {
            Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
                last.last = edge.last;
            }
            _ => self.edges.push(edge),
        }
    }
}

/// An automaton with one or more start states.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ClassDfa<L> {
    /// The start states, which may repeat, and may be dead.
    pub starts: Vec<StateId>,
    /// The dead state, and then the others.
    pub states: Vec<State<L>>,
}

impl<L> std::ops::Index<StateId> for ClassDfa<L> {
    type Output = State<L>;

    fn index(&self, id: StateId) -> &State<L> {
        &self.states[id.index()]
    }
}

impl<L> ClassDfa<L> {
    /// All states but the dead one.
    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<L> {
        (1..self.states.len() as u32).map(StateId)
    }

    /// The same automaton with other labels.
    pub fn relabel<M>(&self, mut label: impl FnMut(&L) -> M) -> ClassDfa<M> {
        let states = self
            .states
            .iter()
            .map(|state| State { label: label(&state.label), edges: state.edges.clone() });
        ClassDfa { starts: self.starts.clone(), states: states.collect() }
    }

    /// Whether some state leads back to itself. In a minimal automaton: whether matches have no bound.
    pub fn has_cycle(&self) -> bool {
        let mut entries = vec![0; self.states.len()];
        for edge in self.states.iter().flat_map(|state| &state.edges) {
            entries[edge.target.index()] += 1;
        }
        let mut free: Vec<StateId> = self.ids().filter(|id| entries[id.index()] == 0).collect();
        while let Some(id) = free.pop() {
            for target in self[id].edges.iter().map(|edge| edge.target) {
                entries[target.index()] -= 1;
                free.extend((entries[target.index()] == 0).then_some(target));
            }
        }
        entries.iter().any(|&count| count > 0)
    }

    /// A shortest way to each state.
    pub fn shortest_paths(&self) -> Paths<'_, L> {
        let mut parents = vec![None; self.states.len()];
        let mut seen = vec![false; self.states.len()];
        let mut is_new = |id: &StateId| !std::mem::replace(&mut seen[id.index()], true);
        let mut pending: VecDeque<StateId> =
            self.starts.iter().copied().filter(&mut is_new).collect();
        while let Some(id) = pending.pop_front() {
            for target in self[id].edges.iter().map(|edge| edge.target).filter(&mut is_new) {
                parents[target.index()] = Some(id);
                pending.push_back(target);
            }
        }
        Paths { dfa: self, parents }
    }
}

/// A shortest way from a start state to each state of an automaton.
#[derive(Debug)]
pub struct Paths<'a, L> {
    dfa: &'a ClassDfa<L>,
    parents: Vec<Option<StateId>>,
}

impl<L> Paths<'_, L> {
    /// The symbols of a shortest input that leads to `state`.
    pub fn input(&self, state: StateId, alphabet: &Alphabet) -> Vec<u32> {
        self.end_of_input(state, alphabet, usize::MAX)
    }

    /// The first index in [`ClassDfa::starts`] of the state that such an input is read from.
    pub fn start(&self, mut state: StateId) -> usize {
        while let Some(parent) = self.parents[state.index()] {
            state = parent;
        }
        self.dfa.starts.iter().position(|&start| start == state).unwrap_or(0)
    }

    /// The last `count` of those symbols.
    pub fn end_of_input(&self, mut state: StateId, alphabet: &Alphabet, count: usize) -> Vec<u32> {
        let mut symbols = Vec::new();
        while let Some(parent) = self.parents[state.index()].filter(|_| symbols.len() < count) {
            let edges = self.dfa[parent].edges.iter().filter(|edge| edge.target == state);
            let classes = CharSet::from_ranges(edges.map(|edge| (edge.first, edge.last)));
            symbols.extend(alphabet.example(&classes));
            state = parent;
        }
        symbols.reverse();
        symbols
    }
}
