//! The tagged automaton (Laurikari), with tags set one symbol late (Trofimovich's TDFA(1)).
//!
//! A state is a list of threads, each with the register that holds each of its tags. Registers are
//! numbered in order of use, so the states are finite, and a transition moves offsets to match.
//! The text is known to match. So a missing transition is never taken, and once all threads agree
//! and no tag lies ahead, the rest need not be read.

use super::ways::{Behind, Step, Thread, Ways};
use crate::engine::alphabet::Alphabet;
use crate::engine::charset::CharSet;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::intern::{Interned, InternedMap};

/// The most transitions and moves in one automaton. Each is a line of generated code.
pub const MAX_SIZE: usize = 20_000;

/// Finds the offsets of tags in a text that matches.
#[derive(Clone, Debug)]
pub struct Tagged {
    /// The classes that the transitions are on.
    pub alphabet: Alphabet,
    /// The first is the start.
    pub states: Vec<State>,
    /// How many there are. At the end, the first ones hold the tags.
    pub registers: usize,
}

/// A state of a [`Tagged`].
#[derive(Clone, Debug)]
pub struct State {
    /// The classes of each transition.
    pub edges: Vec<(CharSet, Transition)>,
    /// What is done at the end of the text, if it can end here.
    pub end: Option<Vec<Move>>,
}

/// What is done before a symbol is passed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Transition {
    /// In order.
    pub moves: Vec<Move>,
    /// The next state. There is none once all tags are known.
    pub target: Option<usize>,
}

/// Sets a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The register.
    pub to: usize,
    /// The one that is copied, or else the present offset.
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
    ways: &'a mut Ways,
    tags: &'a [usize],
    keys: Interned<Key>,
    /// The index of a tag, and which of its values the register holds.
    registers: Interned<(usize, usize)>,
}

impl Tagged {
    /// The automaton that leaves `tags` in its first registers, in that order.
    pub fn new(ways: &mut Ways, start: Thread, tags: &[usize]) -> Result<Tagged, Error> {
        let alphabet = ways.alphabet()?;
        let start =
            Key { behind: None, threads: vec![start], registers: vec![(0..tags.len()).collect()] };
        let registers = (0..tags.len()).map(|tag| (tag, 0)).collect();
        let mut builder = Builder { ways, tags, keys: [start].into_iter().collect(), registers };
        let (mut states, mut size) = (Vec::new(), 0);
        while let Some(key) = builder.keys.get_index(states.len()).cloned() {
            let mut edges: InternedMap<Transition, CharSet> = InternedMap::default();
            for (class, members) in (0..).zip(alphabet.classes()) {
                if let Some(transition) =
                    members.first().and_then(|symbol| builder.step(&key, symbol))
                {
                    edges.entry(transition).or_default().push(class, class);
                }
                if builder.ways.terms.budget.is_spent() {
                    return Err(too_large());
                }
            }
            size += edges.keys().map(|transition| 1 + transition.moves.len()).sum::<usize>();
            if size > MAX_SIZE {
                return Err(too_large());
            }
            let edges = edges.into_iter().map(|(transition, classes)| (classes, transition));
            states.push(State { edges: edges.collect(), end: builder.end(&key)? });
        }
        Ok(Tagged { alphabet, states, registers: builder.registers.len() })
    }
}

impl Builder<'_> {
    fn step(&mut self, key: &Key, symbol: u32) -> Option<Transition> {
        let steps = self.ways.derive(&key.threads, key.behind, Some(symbol));
        let (moves, registers) = self.renumber(key, &steps);
        let (first, threads) = (registers.first()?, steps.into_iter().map(|step| step.thread));
        let threads: Vec<Thread> = threads.collect();
        let is_settled = registers.iter().all(|other| other == first)
            && !threads.iter().any(|thread| self.ways.has_tags(thread));
        let target = (!is_settled).then(|| {
            let behind = self.ways.behind(&threads, key.behind, symbol);
            self.keys.insert_full(Key { behind, threads, registers }).0
        });
        Some(Transition { moves, target })
    }

    fn end(&mut self, key: &Key) -> Result<Option<Vec<Move>>, Error> {
        let mut steps = self.ways.derive(&key.threads, key.behind, None);
        if let Some(certain) = steps.iter().position(|step| step.thread.is_certain()) {
            steps.truncate(certain + 1);
        }
        let (moves, registers) = self.renumber(key, &steps);
        if registers.iter().any(|other| *other != registers[0]) {
            let message = "what the groups take depends on text outside the token";
            return Err(Error::new(ErrorKind::Unsupported, message)
                .help("write a rule for each choice that has context of its own"));
        }
        Ok((!steps.is_empty()).then_some(moves))
    }

    /// The registers of the new threads, and the moves that fill them.
    fn renumber(&mut self, key: &Key, steps: &[Step]) -> (Vec<Move>, Vec<Vec<usize>>) {
        self.ways.terms.budget.spend(steps.len() * self.tags.len());
        let (mut moves, mut registers) = (Vec::new(), vec![Vec::new(); steps.len()]);
        for (index, tag) in self.tags.iter().enumerate() {
            let mut sources = Interned::default();
            for (step, registers) in steps.iter().zip(&mut registers) {
                let from = (!step.tags.contains(tag)).then(|| key.registers[step.parent][index]);
                let (value, is_new) = sources.insert_full(from);
                let to = self.registers.insert_full((index, value)).0;
                registers.push(to);
                if is_new && from != Some(to) {
                    moves.push(Move { to, from });
                }
            }
        }
        (self.in_order(moves), registers)
    }

    /// Orders moves that are meant to happen at once, so that each register is read before it is set.
    fn in_order(&mut self, mut moves: Vec<Move>) -> Vec<Move> {
        self.ways.terms.budget.spend(moves.len() * moves.len() / 8);
        let mut ordered = Vec::new();
        while let Some(&Move { to: first, .. }) = moves.first() {
            let is_free = |it: &Move| moves.iter().all(|other| other.from != Some(it.to));
            if let Some(free) = moves.iter().rposition(is_free) {
                ordered.push(moves.remove(free));
                continue;
            }
            // Only cycles are left.
            let spare = self.registers.insert_full((self.tags.len(), 0)).0;
            ordered.push(Move { to: spare, from: Some(first) });
            for waiting in moves.iter_mut().filter(|it| it.from == Some(first)) {
                waiting.from = Some(spare);
            }
        }
        ordered
    }
}

fn too_large() -> Error {
    let message = format!(
        "the automaton that finds the groups passes the limit of {MAX_SIZE} transitions and moves, \
         or takes too long to build"
    );
    Error::new(ErrorKind::Limit, message)
        .help("make it plain from the next character where each group ends, or write `+` for a large count")
}
