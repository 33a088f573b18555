//! Finds a shortest input for each state of an automaton, breadth first, as an example for messages.

use super::{Graph, StateId};
use crate::alphabet::Alphabet;
use crate::charset::CharSet;

/// A shortest path from a start state to each state of an automaton.
pub struct Paths<'a> {
    graph: Graph<'a>,
    /// The state before each on its path. One that has none has the dead state.
    parents: Vec<usize>,
}

impl<'a> Paths<'a> {
    pub(super) fn new(graph: Graph<'a>) -> Paths<'a> {
        let mut parents = vec![0; graph.edges.len()];
        let mut seen = vec![false; graph.edges.len()];
        let mut queue = Vec::new();
        for start in graph.starts {
            if !std::mem::replace(&mut seen[start.index()], true) {
                queue.push(start.index());
            }
        }
        let mut next = 0;
        while let Some(&state) = queue.get(next) {
            for edge in graph.edges[state] {
                if !std::mem::replace(&mut seen[edge.target.index()], true) {
                    parents[edge.target.index()] = state;
                    queue.push(edge.target.index());
                }
            }
            next += 1;
        }
        Paths { graph, parents }
    }

    /// The symbols of a shortest input that leads to `state`.
    pub fn input(&self, state: StateId, alphabet: &Alphabet) -> Vec<u32> {
        self.end_of_input(state, alphabet, usize::MAX)
    }

    /// The first index in [`starts`](super::ClassDfa::starts) at which the path to `state` begins.
    pub fn start(&self, mut state: StateId) -> usize {
        while let Some(parent) = self.parent(state) {
            state = parent;
        }
        self.graph.starts.iter().position(|&start| start == state).unwrap_or(0)
    }

    /// The last `count` symbols of a shortest input that leads to `state`.
    pub fn end_of_input(&self, mut state: StateId, alphabet: &Alphabet, count: usize) -> Vec<u32> {
        let mut symbols = Vec::new();
        while let Some(parent) = self.parent(state)
            && symbols.len() < count
        {
            let mut classes = CharSet::default();
            for edge in self.graph.edges[parent.index()] {
                if edge.target == state {
                    classes.push(edge.first, edge.last);
                }
            }
            if let Some(symbol) = alphabet.example(&classes) {
                symbols.push(symbol);
            }
            state = parent;
        }
        symbols.reverse();
        symbols
    }

    fn parent(&self, state: StateId) -> Option<StateId> {
        match StateId(self.parents[state.index()] as u32) {
            StateId::DEAD => None,
            parent => Some(parent),
        }
    }
}
