//! Writes inputs by walking the automata of a rule set.

use std::collections::VecDeque;

use fastrand::Rng;
use lexgen_core::internal::{Automaton, ClassDfa, Recursion, Run, StateId};
use lexgen_oracle::Interpreter;

/// Lengths of a run around those at which a vector, a window or a block of the memory ends.
const RUN_LENGTHS: &[usize] = &[2, 3, 7, 8, 9, 14, 15, 16, 17, 18, 31, 32, 33, 62, 63, 64, 65, 97];

/// Symbols that are special to some part of the runtime, whatever the rules.
const NOISE: &[char] = &[
    ' ', ' ', ' ', '\n', '\r', '\0', '\x7F', 'a', 'Z', '_', '0', 'é', 'ſ', '\u{212A}', '\u{FEFF}',
    '😀',
];

/// A source of inputs for one rule set.
pub struct Writer<'a> {
    interpreter: &'a Interpreter,
    /// The source of every choice.
    pub rng: Rng,
}

impl<'a> Writer<'a> {
    /// The same seed gives the same inputs.
    pub fn new(interpreter: &'a Interpreter, seed: u64) -> Self {
        Writer { interpreter, rng: Rng::with_seed(seed) }
    }

    /// Any of the modes.
    pub fn mode(&mut self) -> usize {
        self.rng.usize(..self.interpreter.minimal.len())
    }

    /// At least `length` bytes of tokens, parts of tokens and noise.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::new();
        if self.rng.u32(..8) == 0 {
            text.extend("\u{FEFF}".bytes());
        }
        while text.len() < length {
            text.extend(self.fragment(true));
        }
        text
    }

    /// A token, a closer, a lookahead, a part of one of them, or noise.
    pub fn fragment(&mut self, has_runs: bool) -> Vec<u8> {
        let Interpreter { automaton, minimal, .. } = self.interpreter;
        let symbols = match self.rng.u32(..16) {
            0 | 1 => vec![self.any_symbol()],
            2 => return self.noise(),
            3 | 4 => vec![u32::from(' ')],
            5 | 6 if !automaton.closers.is_empty() => {
                let (_, dfa) = &automaton.closers[self.rng.usize(..automaton.closers.len())];
                self.walk(dfa, 0, has_runs)
            }
            7 if !automaton.lookaheads.is_empty() => {
                let lookahead = self.rng.usize(..automaton.lookaheads.len());
                self.walk(&automaton.lookaheads[lookahead], 0, has_runs)
            }
            10.. if automaton.modes.iter().any(|mode| !mode.recursions.is_empty()) => {
                let all = Vec::from_iter(automaton.modes.iter().flat_map(|mode| &mode.recursions));
                let recursion = all[self.rng.usize(..all.len())];
                self.descend(recursion, has_runs)
            }
            _ => {
                let (mode, kinds) = (self.mode(), &automaton.behind.examples);
                let kind = self.rng.usize(..kinds.len());
                let previous = self.rng.usize(..automaton.kinds.count());
                let token = self.walk(&minimal[mode], previous * kinds.len() + kind, has_runs);
                if self.rng.bool() { token } else { [&kinds[kind][..], &token].concat() }
            }
        };
        self.encode(&symbols)
    }

    /// For each transition of a mode, closers included, a text that takes it and then ends a token.
    ///
    /// Of the symbols that have no transition in a state, two are tried.
    pub fn transitions(&mut self, mode: usize) -> Vec<Vec<u8>> {
        let Interpreter { automaton, minimal, .. } = self.interpreter;
        let dfa = &minimal[mode];
        let mut texts = self.cover(dfa);
        let paths = dfa.shortest_paths();
        let mut extend = |is_wanted: &dyn Fn(StateId) -> bool, tails: Vec<Vec<u32>>| {
            if let Some(id) = dfa.ids().find(|&id| is_wanted(id)) {
                let head = paths.input(id, &automaton.alphabet);
                texts.extend(tails.iter().map(|tail| [&head[..], tail].concat()));
            }
        };
        for (action, closer) in &automaton.closers {
            extend(&|id| dfa[id].label.iter().any(|entry| entry.1 == *action), self.cover(closer));
        }
        for (index, lookahead) in automaton.lookaheads.iter().enumerate() {
            let asks = |id: StateId| dfa[id].label.iter().any(|entry| entry.0 == Some(index));
            extend(&asks, self.cover(lookahead));
        }
        texts.iter().map(|symbols| self.encode(symbols)).collect()
    }

    fn cover<L: Default + PartialEq>(&mut self, dfa: &ClassDfa<L>) -> Vec<Vec<u32>> {
        let Automaton { alphabet, behind, .. } = &self.interpreter.automaton;
        let (paths, onward) = (dfa.shortest_paths(), ways_to_accept(dfa));
        let mut texts = Vec::new();
        for id in dfa.ids() {
            let head = [
                behind.examples[paths.start(id) % behind.examples.len()].clone(),
                paths.input(id, alphabet),
            ]
            .concat();
            for edge in &dfa[id].edges {
                let class = self.rng.u32(edge.first..=edge.last);
                let (mut text, mut state) = (head.clone(), edge.target);
                text.push(self.member(class));
                while let Some(class) = onward[state.index()] {
                    text.push(self.member(class));
                    state = dfa[state].next(class);
                }
                texts.push(text);
            }
            texts.extend([0, 1].map(|_| [&head[..], &[self.any_symbol()]].concat()));
            texts.push(head);
        }
        texts
    }

    fn walk<L: Default + PartialEq>(
        &mut self,
        dfa: &ClassDfa<L>,
        start: usize,
        has_runs: bool,
    ) -> Vec<u32> {
        let mut state = dfa.starts[start];
        let (mut symbols, is_ascii) = (Vec::new(), self.rng.bool());
        while !dfa[state].edges.is_empty() {
            let edges = &dfa[state].edges;
            let loops: Vec<_> = edges.iter().filter(|edge| edge.target == state).collect();
            if has_runs && !loops.is_empty() && self.rng.u32(..6) == 0 {
                for _ in 0..RUN_LENGTHS[self.rng.usize(..RUN_LENGTHS.len())] {
                    let edge = loops[self.rng.usize(..loops.len())];
                    let class = self.rng.u32(edge.first..=edge.last);
                    let least =
                        self.interpreter.automaton.alphabet.classes()[class as usize].first();
                    let symbol = self.member(class);
                    symbols.push(least.filter(|_| is_ascii && symbol > 0x7F).unwrap_or(symbol));
                }
            }
            let edge = edges[self.rng.usize(..edges.len())];
            let class = self.rng.u32(edge.first..=edge.last);
            symbols.push(self.member(class));
            state = edge.target;
            let accepts = dfa[state].label != L::default();
            if self.rng.u32(..if accepts { 3 } else { 24 }) == 0 {
                break;
            }
        }
        symbols
    }

    /// A match of a recursive rule, or the start of one. It may be deeper than generated code goes.
    fn descend(&mut self, recursion: &Recursion, has_runs: bool) -> Vec<u32> {
        let (pushdown, mut symbols) = (&recursion.pushdown, Vec::new());
        let mut run = Run::new(pushdown.starts[self.rng.usize(..pushdown.starts.len())]);
        let mut goal = if has_runs && self.rng.u32(..8) == 0 { 70 } else { self.rng.usize(..4) };
        while symbols.len() < 400 && self.rng.usize(..30 + 10 * run.frames.len()) != 0 {
            // Of a few symbols, the one that leads nearest to that depth.
            let steps = (0..if goal == 70 { 6 } else { self.rng.usize(1..4) }).filter_map(|_| {
                let edge = self.rng.choice(&pushdown[run.state].edges)?;
                let (class, mut next) = (self.rng.u32(edge.first..=edge.last), run.clone());
                next.step(pushdown, class);
                Some((class, next))
            });
            let Some((class, next)) = steps.min_by_key(|it| it.1.frames.len().abs_diff(goal))
            else {
                break;
            };
            let loops = has_runs && next.state == run.state && next.frames == run.frames;
            let count =
                if loops && self.rng.u32(..8) == 0 { self.rng.choice(RUN_LENGTHS) } else { None };
            symbols.extend((0..*count.unwrap_or(&1)).map(|_| self.member(class)));
            run = next;
            goal *= usize::from(run.frames.len() < goal);
            if !recursion.accept_list(run.state).is_empty() && self.rng.bool() {
                break;
            }
        }
        symbols
    }

    fn noise(&mut self) -> Vec<u8> {
        NOISE[self.rng.usize(..NOISE.len())].to_string().into_bytes()
    }

    fn any_symbol(&mut self) -> u32 {
        let class = self.rng.usize(..self.interpreter.automaton.alphabet.classes().len());
        self.member(class as u32)
    }

    /// A symbol of the class, most often at an end of one of its first ranges.
    fn member(&mut self, class: u32) -> u32 {
        let ranges = self.interpreter.automaton.alphabet.classes()[class as usize].ranges();
        let among = if self.rng.u32(..4) == 0 { ranges.len() } else { ranges.len().min(4) };
        let (first, last) = ranges[self.rng.usize(..among)];
        let symbol = [first, last, self.rng.u32(first..=last)][self.rng.usize(..3)];
        if char::from_u32(symbol).is_some() { symbol } else { first }
    }

    fn encode(&self, symbols: &[u32]) -> Vec<u8> {
        self.interpreter.set.symbols.encode(symbols)
    }
}

/// For each state that does not accept, the first class of a shortest way to one that does.
fn ways_to_accept<L: Default + PartialEq>(dfa: &ClassDfa<L>) -> Vec<Option<u32>> {
    let mut sources = vec![Vec::new(); dfa.states.len()];
    for id in dfa.ids() {
        dfa[id].edges.iter().for_each(|edge| sources[edge.target.index()].push((id, edge.first)));
    }
    let accepts = |id: &StateId| dfa[*id].label != L::default();
    let mut ways = vec![None; dfa.states.len()];
    let mut pending: VecDeque<StateId> = dfa.ids().filter(accepts).collect();
    while let Some(id) = pending.pop_front() {
        for &(source, class) in &sources[id.index()] {
            if !accepts(&source) && ways[source.index()].is_none() {
                ways[source.index()] = Some(class);
                pending.push_back(source);
            }
        }
    }
    ways
}
