//! Merges equivalent states, by Hopcroft's partition refinement on edges that carry sets.
//!
//! States start in blocks by label. A block is split when its states differ in the classes that
//! lead into some other block, the splitter. Of the parts of a split, all but the largest become
//! splitters in turn, which bounds the work by O(m log n). States that cannot reach acceptance go
//! first: `a*b&a*c` matches nothing without being ∅.

use std::hash::Hash;

use super::{ClassDfa, Edge, Graph, State, StateId};
use crate::collections::{Interner, Map};

impl<L: Clone + Default + Eq + Hash> ClassDfa<L> {
    /// The smallest automaton that gives each input the same label, numbered breadth first.
    pub fn minimize(&self) -> ClassDfa<L> {
        let rejecting = L::default();
        let mut labels = Interner::of(&rejecting);
        let mut numbers = Vec::with_capacity(self.states.len());
        for state in &self.states {
            numbers.push(labels.intern(&state.label));
        }
        self.graph().minimize(&numbers).relabel(|&old| self.states[old].label.clone())
    }
}

impl Graph<'_> {
    /// The minimal automaton for states with these `labels`, of which 0 accepts nothing.
    ///
    /// Each of its states is labelled with the index of an old one that it stands for.
    fn minimize(&self, labels: &[usize]) -> ClassDfa<usize> {
        let sources = self.sources();
        let mut blocks = Blocks::by_label(labels, &live_states(labels, &sources));
        // Stamps, so that nothing has to be cleared between splitters.
        let mut round = 0usize;
        let mut in_splitter = vec![0; labels.len()];
        let mut visited = vec![0; labels.len()];
        while let Some(splitter) = blocks.next_splitter() {
            round += 1;
            let mut touched = Vec::new();
            for &state in &blocks.members[splitter] {
                in_splitter[state] = round;
                for &source in &sources[state] {
                    let is_alone = blocks.members[blocks.block_of[source]].len() == 1;
                    if !is_alone && std::mem::replace(&mut visited[source], round) != round {
                        touched.push(source);
                    }
                }
            }
            // The key of a part is its block, and then the ranges that lead into the splitter.
            let mut parts: Map<Vec<u32>, Vec<usize>> = Map::default();
            for &source in &touched {
                let mut key = vec![blocks.block_of[source] as u32];
                for edge in self.edges[source] {
                    if in_splitter[edge.target.index()] != round {
                        continue;
                    }
                    match key.as_mut_slice() {
                        [_, .., last] if *last + 1 == edge.first => *last = edge.last,
                        _ => key.extend_from_slice(&[edge.first, edge.last]),
                    }
                }
                parts.get_or_insert(key, Vec::new()).push(source);
            }
            for part in parts.values() {
                blocks.split_off(part);
            }
        }
        self.quotient(&blocks)
    }

    /// For each state, the states with an edge to it.
    fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.edges.len()];
        for source in 0..self.edges.len() {
            for edge in self.edges[source] {
                let known = &mut sources[edge.target.index()];
                if !matches!(known.as_slice(), [.., last] if *last == source) {
                    known.push(source);
                }
            }
        }
        sources
    }

    /// One state for each block that a start state leads to.
    fn quotient(&self, blocks: &Blocks) -> ClassDfa<usize> {
        // The new number of each block, once it has been reached.
        let mut numbers = vec![usize::MAX; blocks.members.len()];
        numbers[Blocks::DEAD] = StateId::DEAD.index();
        let mut id_of = |old: StateId, representatives: &mut Vec<usize>| {
            let number = &mut numbers[blocks.block_of[old.index()]];
            if *number == usize::MAX {
                *number = representatives.len();
                representatives.push(old.index());
            }
            StateId(*number as u32)
        };
        let mut representatives = vec![StateId::DEAD.index()];
        let mut dfa = ClassDfa { starts: Vec::new(), states: Vec::new() };
        for &start in self.starts {
            dfa.starts.push(id_of(start, &mut representatives));
        }
        while let Some(&old) = representatives.get(dfa.states.len()) {
            let mut state = State { label: old, edges: Vec::new() };
            for &edge in self.edges[old] {
                let target = id_of(edge.target, &mut representatives);
                if target != StateId::DEAD {
                    state.push(Edge { target, ..edge });
                }
            }
            dfa.states.push(state);
        }
        dfa
    }
}

/// Whether each state can reach one that accepts.
fn live_states(labels: &[usize], sources: &[Vec<usize>]) -> Vec<bool> {
    let (mut live, mut pending) = (vec![false; labels.len()], Vec::new());
    for (state, &label) in labels.iter().enumerate() {
        if label != 0 {
            live[state] = true;
            pending.push(state);
        }
    }
    while let Some(state) = pending.pop() {
        for &source in &sources[state] {
            if !std::mem::replace(&mut live[source], true) {
                pending.push(source);
            }
        }
    }
    live
}

/// A partition of the states.
struct Blocks {
    members: Vec<Vec<usize>>,
    block_of: Vec<usize>,
    /// Where each state stands in its block's members.
    position: Vec<usize>,
    splitters: Vec<usize>,
    is_splitter: Vec<bool>,
}

impl Blocks {
    /// The block of all dead states. It is never a splitter, so it is never split.
    const DEAD: usize = 0;

    fn by_label(labels: &[usize], live: &[bool]) -> Blocks {
        let mut members = vec![Vec::new()];
        let mut block_of = vec![Self::DEAD; live.len()];
        let mut position = vec![0; live.len()];
        let mut block_of_label = vec![Self::DEAD; live.len() + 1];
        for (state, &label) in labels.iter().enumerate() {
            if !live[state] {
                continue;
            }
            if block_of_label[label] == Self::DEAD {
                block_of_label[label] = members.len();
                members.push(Vec::new());
            }
            let block = block_of_label[label];
            (block_of[state], position[state]) = (block, members[block].len());
            members[block].push(state);
        }
        Blocks {
            splitters: (1..members.len()).collect(),
            is_splitter: vec![true; members.len()],
            members,
            block_of,
            position,
        }
    }

    fn next_splitter(&mut self) -> Option<usize> {
        let splitter = self.splitters.pop()?;
        self.is_splitter[splitter] = false;
        Some(splitter)
    }

    /// Gives `part`, whose states share a block, a block of its own.
    fn split_off(&mut self, part: &[usize]) {
        let (old, new) = (self.block_of[part[0]], self.members.len());
        if part.len() == self.members[old].len() {
            return;
        }
        for (index, &state) in part.iter().enumerate() {
            let hole = self.position[state];
            self.members[old].swap_remove(hole);
            if let Some(&moved) = self.members[old].get(hole) {
                self.position[moved] = hole;
            }
            (self.block_of[state], self.position[state]) = (new, index);
        }
        let is_smaller = part.len() <= self.members[old].len();
        self.members.push(part.to_vec());
        self.is_splitter.push(false);
        let splitter = if is_smaller || self.is_splitter[old] { new } else { old };
        self.is_splitter[splitter] = true;
        self.splitters.push(splitter);
    }
}
