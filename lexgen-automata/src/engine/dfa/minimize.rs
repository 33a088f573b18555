//! Merges equivalent states, by Hopcroft's partition refinement on edges that carry sets.
//!
//! States start in blocks by label. A block is split when its states differ in the classes that
//! lead into some other block, the splitter. Of the parts of a split, all but the largest become
//! splitters in turn, which bounds the work by O(m log n). States that cannot reach acceptance go
//! first: `a*b&a*c` matches nothing without being ∅.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{ClassDfa, Edge, State, StateId};

impl<L: Clone + Default + Eq + Hash> ClassDfa<L> {
    /// The smallest automaton that gives each input the same label, numbered breadth first.
    pub fn minimize(&self) -> ClassDfa<L> {
        let sources = self.sources();
        let mut blocks = Blocks::by_label(self, &self.live_states(&sources));
        // Stamps, so that nothing has to be cleared between splitters.
        let mut round = 0;
        let mut in_splitter = vec![0; self.states.len()];
        let mut visited = vec![0; self.states.len()];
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
            let mut parts: FxHashMap<Vec<u32>, Vec<usize>> = FxHashMap::default();
            for source in touched {
                let mut key = vec![blocks.block_of[source] as u32];
                for edge in &self.states[source].edges {
                    if in_splitter[edge.target.index()] != round {
                        continue;
                    }
                    match &mut key[..] {
                        [_, .., last] if *last + 1 == edge.first => *last = edge.last,
                        _ => key.extend([edge.first, edge.last]),
                    }
                }
                parts.entry(key).or_default().push(source);
            }
            for part in parts.into_values() {
                blocks.split_off(part);
            }
        }
        self.quotient(&blocks)
    }

    /// For each state, the states with an edge to it.
    fn sources(&self) -> Vec<Vec<usize>> {
        let mut sources = vec![Vec::new(); self.states.len()];
        for (source, state) in self.states.iter().enumerate() {
            for edge in &state.edges {
                let known = &mut sources[edge.target.index()];
                if known.last() != Some(&source) {
                    known.push(source);
                }
            }
        }
        sources
    }

    fn live_states(&self, sources: &[Vec<usize>]) -> Vec<bool> {
        let rejecting = L::default();
        let mut live: Vec<bool> =
            (self.states.iter()).map(|state| state.label != rejecting).collect();
        let mut pending: Vec<usize> = (0..live.len()).filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            for &source in &sources[state] {
                if !std::mem::replace(&mut live[source], true) {
                    pending.push(source);
                }
            }
        }
        live
    }

    /// One state for each block that a start state leads to.
    fn quotient(&self, blocks: &Blocks) -> ClassDfa<L> {
        let mut ids = vec![None; blocks.members.len()];
        ids[Blocks::DEAD] = Some(StateId::DEAD);
        let mut id_of = |old: StateId, representatives: &mut Vec<StateId>| {
            *ids[blocks.block_of[old.index()]].get_or_insert_with(|| {
                representatives.push(old);
                StateId(representatives.len() as u32 - 1)
            })
        };
        let mut representatives = vec![StateId::DEAD];
        let starts =
            (self.starts.iter()).map(|&start| id_of(start, &mut representatives)).collect();
        let mut states = Vec::new();
        while let Some(&old) = representatives.get(states.len()) {
            let mut state = State { label: self[old].label.clone(), edges: Vec::new() };
            for &edge in &self[old].edges {
                let target = id_of(edge.target, &mut representatives);
                if target != StateId::DEAD {
                    state.push(Edge { target, ..edge });
                }
            }
            states.push(state);
        }
        ClassDfa { starts, states }
    }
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

    fn by_label<L: Eq + Hash>(dfa: &ClassDfa<L>, live: &[bool]) -> Blocks {
        let mut members = vec![Vec::new()];
        let mut block_of = vec![Self::DEAD; live.len()];
        let mut position = vec![0; live.len()];
        let mut by_label = FxHashMap::default();
        for (index, state) in dfa.states.iter().enumerate().filter(|(index, _)| live[*index]) {
            let block = *by_label.entry(&state.label).or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            (block_of[index], position[index]) = (block, members[block].len());
            members[block].push(index);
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
    fn split_off(&mut self, part: Vec<usize>) {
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
        self.members.push(part);
        self.is_splitter.push(false);
        let splitter = if is_smaller || self.is_splitter[old] { new } else { old };
        self.is_splitter[splitter] = true;
        self.splitters.push(splitter);
    }
}
