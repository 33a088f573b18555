//! The tagged automaton (Laurikari), with tags set one symbol late (Trofimovich's TDFA(1)).
//!
//! A state is a list of threads, each with the register that holds each of its tags. Registers are
//! numbered in order of use, so the states are finite, and a transition moves offsets to match.
//! The text is known to match. So a missing transition is never taken, and once all threads agree
//! and no tag lies ahead, the rest need not be read. In `(?<x>a+)(?<y>b+)`, the first `b` sets the
//! register for the end of `x`, and ends the search.

use super::nfa::{Behind, Nfa, Step, Thread};
use crate::alphabet::Alphabet;
use crate::charset::CharSet;
use crate::collections::Interner;
use crate::error::{Error, ErrorKind};

/// The most transitions and moves in one automaton. Each is a line of generated code.
pub const MAX_SIZE: usize = 20_000;

/// Finds the offsets of tags in a text that matches.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The classes that the transitions are on.
    pub alphabet: Alphabet,
    /// The states, of which the first is the start.
    pub states: Vec<State>,
    /// The number of registers. At the end, the first ones hold the tags.
    pub registers: usize,
}

/// A state of a [`Tagged`].
#[derive(Clone, Debug)]
pub struct State {
    /// Each transition, after the classes that it is taken on.
    pub edges: Vec<(CharSet, Transition)>,
    /// What is done at the end of the text, if it can end here.
    pub end: Option<Vec<Move>>,
}

/// What is done before a symbol is passed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// The moves, to be made in this order.
    pub moves: Vec<Move>,
    /// The next state. There is none once all tags are known.
    pub target: Option<usize>,
}

/// Sets a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The register that is set.
    pub to: usize,
    /// The register that is copied. With none, the value is the present offset.
    pub from: Option<usize>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    behind: Behind,
    threads: Vec<Thread>,
    /// For each thread, the register of each tag.
    registers: Vec<Vec<usize>>,
}

struct Builder<'a> {
    nfa: &'a mut Nfa,
    tags: &'a [usize],
    keys: Interner<Key>,
    /// The index of a tag, and which of its values the register holds.
    registers: Interner<(usize, usize)>,
}

impl Tagged {
    /// The automaton that leaves `tags` in its first registers, in that order.
    pub fn new(nfa: &mut Nfa, start: Thread, tags: &[usize]) -> Result<Tagged, Error> {
        let alphabet = nfa.alphabet()?;
        let start =
            Key { behind: None, threads: vec![start], registers: vec![(0..tags.len()).collect()] };
        let mut builder =
            Builder { nfa, tags, keys: Interner::of(start), registers: Interner::default() };
        for tag in 0..tags.len() {
            builder.registers.insert((tag, 0));
        }
        let (mut states, mut size) = (Vec::new(), 0);
        while states.len() < builder.keys.len() {
            let key = builder.keys[states.len()].clone();
            let (mut distinct, mut edges) = (Interner::default(), Vec::new());
            for class in 0..alphabet.classes().len() as u32 {
                if let Some(transition) = builder.step(&key, alphabet.representative(class)) {
                    let number = distinct.intern(transition.clone());
                    if number == edges.len() {
                        size += 1 + transition.moves.len();
                        edges.push((CharSet::default(), transition));
                    }
                    edges[number].0.push(class, class);
                }
                if size > MAX_SIZE || builder.nfa.terms.budget.is_spent() {
                    return Err(too_large());
                }
            }
            states.push(State { edges, end: builder.end(&key)? });
        }
        Ok(Tagged { alphabet, states, registers: builder.registers.len() })
    }
}

impl Builder<'_> {
    fn step(&mut self, key: &Key, symbol: u32) -> Option<Transition> {
        let steps = self.nfa.derive(&key.threads, key.behind, Some(symbol));
        if steps.is_empty() {
            return None;
        }
        let (moves, registers) = self.renumber(key, &steps);
        let (mut threads, mut is_settled) = (Vec::new(), all_agree(&registers));
        for step in &steps {
            is_settled &= !self.nfa.has_tags(&step.thread);
            threads.push(step.thread.clone());
        }
        if is_settled {
            return Some(Transition { moves, target: None });
        }
        let behind = self.nfa.behind(&threads, key.behind, symbol);
        Some(Transition {
            moves,
            target: Some(self.keys.intern(Key { behind, threads, registers })),
        })
    }

    fn end(&mut self, key: &Key) -> Result<Option<Vec<Move>>, Error> {
        let mut steps = self.nfa.derive(&key.threads, key.behind, None);
        if let Some(certain) = steps.iter().position(|step| step.thread.is_certain()) {
            steps.truncate(certain + 1);
        }
        let (moves, registers) = self.renumber(key, &steps);
        if !all_agree(&registers) {
            let message = "what the groups take depends on text outside the token";
            return Err(Error::new(ErrorKind::Unsupported, message)
                .help("write a rule for each choice that has lookaround of its own"));
        }
        Ok((!steps.is_empty()).then_some(moves))
    }

    /// The registers of the new threads, and the moves that fill them.
    fn renumber(&mut self, key: &Key, steps: &[Step]) -> (Vec<Move>, Vec<Vec<usize>>) {
        self.nfa.terms.budget.spend(steps.len() * self.tags.len());
        let (mut moves, mut registers) = (Vec::new(), vec![Vec::new(); steps.len()]);
        for (index, tag) in self.tags.iter().enumerate() {
            // The old registers that hold the tag, and `usize::MAX` for the present offset.
            let mut sources = Interner::default();
            for thread in 0..steps.len() {
                let Step { parent, tags, .. } = &steps[thread];
                let from =
                    if tags.contains(tag) { None } else { Some(key.registers[*parent][index]) };
                let known = sources.len();
                let value = sources.intern(from.unwrap_or(usize::MAX));
                let to = self.registers.intern((index, value));
                registers[thread].push(to);
                if value == known && from != Some(to) {
                    moves.push(Move { to, from });
                }
            }
        }
        (self.in_order(moves), registers)
    }

    /// Orders moves that are meant to happen at once, so that each register is read before it is set.
    fn in_order(&mut self, mut moves: Vec<Move>) -> Vec<Move> {
        self.nfa.terms.budget.spend(moves.len() * moves.len() / 8);
        let mut ordered = Vec::new();
        while let Some(&Move { to: first, .. }) = moves.first() {
            let is_free = |it: &Move| moves.iter().all(|other| other.from != Some(it.to));
            if let Some(free) = moves.iter().rposition(is_free) {
                ordered.push(moves.remove(free));
                continue;
            }
            // Only cycles are left.
            let spare = self.registers.intern((self.tags.len(), 0));
            ordered.push(Move { to: spare, from: Some(first) });
            for waiting in &mut moves {
                if waiting.from == Some(first) {
                    waiting.from = Some(spare);
                }
            }
        }
        ordered
    }
}

/// Whether all threads have each tag in the same register.
fn all_agree(registers: &[Vec<usize>]) -> bool {
    registers.iter().all(|other| *other == registers[0])
}

fn too_large() -> Error {
    let message = format!(
        "the automaton that finds the groups passes the limit of {MAX_SIZE} transitions and moves, \
         or takes too long to build"
    );
    Error::new(ErrorKind::Limit, message)
        .help("make it plain from the next character where each group ends, or write `+` for a large count")
}
