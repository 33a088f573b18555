//! Deterministic automata over the classes of an [`Alphabet`](crate::alphabet::Alphabet).
//!
//! `explore` builds one from terms, and `minimize` merges its equivalent states. An automaton is
//! generic in its labels, so the algorithms work on a `Graph`, which has none, and are compiled once.

mod explore;
mod minimize;
mod paths;
pub mod search;

pub use explore::{Explorer, Live};
pub use paths::Paths;

use crate::charset::CharSet;
use crate::collections::sort_by;

/// A state of one [`ClassDfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StateId(pub u32);

impl StateId {
    /// The state that accepts nothing. Every automaton has it, and no edge leads to it.
    pub const DEAD: StateId = StateId(0);

    /// The position in [`ClassDfa::states`].
    #[inline]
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
    #[inline]
    pub fn next(&self, class: u32) -> StateId {
        follow(&self.edges, class)
    }

    /// Each state that an edge leads to, once, with the classes that lead there, by least class.
    pub fn targets(&self) -> Vec<(StateId, CharSet)> {
        targets(&self.edges)
    }

    /// Adds an edge on classes above those of all others, merging it with the last if it can.
    pub fn push(&mut self, edge: Edge) {
        push_edge(&mut self.edges, edge);
    }
}

#[inline]
fn follow(edges: &[Edge], class: u32) -> StateId {
    match edges.get(edges.partition_point(|edge| edge.last < class)) {
        Some(edge) if edge.first <= class => edge.target,
        _ => StateId::DEAD,
    }
}

fn targets(edges: &[Edge]) -> Vec<(StateId, CharSet)> {
    let mut by_target = edges.to_vec();
    sort_by(&mut by_target, &|a, b| a.target.0 < b.target.0);
    let mut targets: Vec<(StateId, CharSet)> = Vec::new();
    for edge in &by_target {
        match targets.as_mut_slice() {
            [.., (target, classes)] if *target == edge.target => {
                classes.push(edge.first, edge.last)
            }
            _ => targets.push((edge.target, CharSet::range(edge.first, edge.last))),
        }
    }
    sort_by(&mut targets, &|a, b| a.1.ranges()[0].0 < b.1.ranges()[0].0);
    targets
}

/// Sorts edges by class.
pub(crate) fn sort_edges(edges: &mut [Edge]) {
    sort_by(edges, &|a, b| a.first < b.first);
}

fn push_edge(edges: &mut Vec<Edge>, edge: Edge) {
    match edges.last_mut() {
        Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
            last.last = edge.last;
        }
        _ => edges.push(edge),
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
        ids_below(self.states.len())
    }

    /// The same automaton with other labels.
    pub fn relabel<M>(&self, mut label: impl FnMut(&L) -> M) -> ClassDfa<M> {
        let mut states = Vec::with_capacity(self.states.len());
        for state in &self.states {
            states.push(State { label: label(&state.label), edges: state.edges.clone() });
        }
        ClassDfa { starts: self.starts.clone(), states }
    }

    /// Whether some state leads back to itself. In a minimal automaton: whether matches have no bound.
    pub fn has_cycle(&self) -> bool {
        self.graph().has_cycle()
    }

    /// A shortest path from a start state to each state.
    pub fn shortest_paths(&self) -> Paths<'_> {
        Paths::new(self.graph())
    }

    fn graph(&self) -> Graph<'_> {
        let mut edges = Vec::with_capacity(self.states.len());
        for state in &self.states {
            edges.push(state.edges.as_slice());
        }
        Graph { starts: &self.starts, edges }
    }
}

fn ids_below(count: usize) -> impl Iterator<Item = StateId> {
    (1..count as u32).map(StateId)
}

/// An automaton without its labels.
struct Graph<'a> {
    starts: &'a [StateId],
    /// The edges of each state.
    edges: Vec<&'a [Edge]>,
}

impl Graph<'_> {
    /// Removes states that no edge enters for as long as there are any. Only cycles keep some.
    fn has_cycle(&self) -> bool {
        let mut entries = vec![0usize; self.edges.len()];
        for &edges in &self.edges {
            for edge in edges {
                entries[edge.target.index()] += 1;
            }
        }
        let (mut free, mut left) = (Vec::new(), entries.len());
        for (state, &count) in entries.iter().enumerate() {
            if count == 0 {
                free.push(state);
            }
        }
        while let Some(state) = free.pop() {
            left -= 1;
            for edge in self.edges[state] {
                entries[edge.target.index()] -= 1;
                if entries[edge.target.index()] == 0 {
                    free.push(edge.target.index());
                }
            }
        }
        left > 0
    }
}
