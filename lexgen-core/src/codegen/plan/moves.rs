//! An automaton as generated code sees it: what each next byte does in each state.
//!
//! A lookahead that one symbol decides is folded in here, so it costs no more than an edge.

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::charset::{CharSet, Symbols};
use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::{AcceptList, Automaton};
use lexgen_automata::rules::set::Action;

use super::bytes::{ByteSet, Class, Test};

/// Whether a state accepts, given the next symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accept {
    No,
    Yes(Action),
    /// It takes more than one symbol to tell.
    Depends,
}

/// What some symbols do in a state.
#[derive(Debug)]
pub struct Move {
    /// Whether the text before the symbol is a token.
    pub accept: Accept,
    pub target: StateId,
    /// The symbols of one byte.
    pub bytes: ByteSet,
    /// The classes of the longer symbols.
    pub wide: CharSet,
}

/// What all symbols do in a state.
#[derive(Debug)]
pub struct Moves {
    /// What holds at the end of the input. Symbols that are not listed end the token in the same way.
    pub at_end: Accept,
    pub listed: Vec<Move>,
}

impl Move {
    /// The bytes that its symbols can start with, or more.
    pub fn first_bytes(&self) -> ByteSet {
        if self.wide.is_empty() { self.bytes } else { self.bytes | ByteSet::NON_ASCII }
    }
}

/// Splits an alphabet's classes into symbols of one byte and longer ones.
pub struct Classes {
    /// The classes that have a symbol of several bytes.
    pub wide: CharSet,
    bytes: Vec<ByteSet>,
}

impl Classes {
    pub fn new(alphabet: &Alphabet) -> Self {
        let last_byte = if alphabet.symbols() == Symbols::Bytes { u8::MAX } else { 0x7F };
        let mut bytes = vec![ByteSet::EMPTY; alphabet.classes().len()];
        for byte in 0..=last_byte {
            let members = &mut bytes[alphabet.class_of(byte.into()) as usize];
            *members = *members | ByteSet::single(byte);
        }
        let mut wide = CharSet::default();
        for index in 0..bytes.len() as u32 {
            let ranges = alphabet.classes()[index as usize].ranges();
            if matches!(ranges, [.., (_, last)] if *last > last_byte.into()) {
                wide.push(index, index);
            }
        }
        Classes { wide, bytes }
    }

    /// The symbols of one byte in `classes`.
    pub fn bytes_of(&self, classes: &CharSet) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for &(first, last) in classes.ranges() {
            // Classes are numbered by least member, so the later ones have no single bytes.
            for class in first..=last.min(255) {
                bytes = bytes | self.bytes[class as usize];
            }
        }
        bytes
    }

    /// The bytes that the symbols of `classes` can start with, or more.
    pub fn first_bytes(&self, classes: &CharSet) -> ByteSet {
        let has_wide = !classes.intersect(&self.wide).is_empty();
        self.bytes_of(classes) | if has_wide { ByteSet::NON_ASCII } else { ByteSet::EMPTY }
    }
}

/// The [`Classes`] of a lexer's automata.
pub struct Encoding<'a> {
    pub automaton: &'a Automaton,
    classes: Classes,
}

impl std::ops::Deref for Encoding<'_> {
    type Target = Classes;

    fn deref(&self) -> &Classes {
        &self.classes
    }
}

impl<'a> Encoding<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        Encoding { automaton, classes: Classes::new(&automaton.alphabet) }
    }

    pub fn moves(&self, dfa: &ClassDfa<AcceptList>, id: StateId) -> Moves {
        let state = &dfa[id];
        let at_end = self.accept(&state.label, None);
        let mut groups: Vec<(Accept, StateId, CharSet)> = Vec::new();
        if state.label.iter().all(|(lookahead, _)| lookahead.is_none()) {
            for (target, classes) in state.targets() {
                groups.push((at_end, target, classes));
            }
        } else {
            for class in 0..self.bytes.len() as u32 {
                let (accept, target) = (self.accept(&state.label, Some(class)), state.next(class));
                match groups.iter_mut().find(|group| (group.0, group.1) == (accept, target)) {
                    Some(group) => group.2.push(class, class),
                    None if (accept, target) == (at_end, StateId::DEAD) => {}
                    None => groups.push((accept, target, CharSet::single(class))),
                }
            }
        }
        let mut listed = Vec::new();
        for &(accept, target, ref classes) in &groups {
            let (bytes, wide) = (self.bytes_of(classes), classes.intersect(&self.wide));
            listed.push(Move { accept, target, bytes, wide });
        }
        Moves { at_end, listed }
    }

    /// The bytes that can be passed over, one by one, where the symbols of `classes` can.
    pub fn run_bytes(&self, classes: &CharSet) -> ByteSet {
        let has_all_wide = !self.wide.is_empty() && self.wide.minus(classes).is_empty();
        self.bytes_of(classes) | if has_all_wide { ByteSet::NON_ASCII } else { ByteSet::EMPTY }
    }

    /// The first bytes of the symbols that do not lead to one state from all of `starts`.
    pub fn disputed(&self, dfa: &ClassDfa<AcceptList>, starts: &[StateId]) -> ByteSet {
        let mut classes = CharSet::default();
        for &start in &starts[1..] {
            classes = classes.union(&self.differences(dfa, starts[0], start));
        }
        self.first_bytes(&classes)
    }

    /// The classes that lead two states to different ones.
    pub fn differences<L>(&self, dfa: &ClassDfa<L>, a: StateId, b: StateId) -> CharSet {
        let mut classes = CharSet::default();
        for class in 0..self.bytes.len() as u32 {
            if dfa[a].next(class) != dfa[b].next(class) {
                classes.push(class, class);
            }
        }
        classes
    }

    /// Whether most characters of ASCII begin no token.
    pub fn is_sparse(&self, dfa: &ClassDfa<AcceptList>) -> bool {
        let mut firsts = ByteSet::EMPTY;
        for &start in &dfa.starts {
            for step in &self.moves(dfa, start).listed {
                firsts = firsts | step.bytes;
            }
        }
        (!firsts & ByteSet::GRAPHIC).len() >= 80
    }

    /// The class of a run over `looping` in a state that accepts nothing.
    ///
    /// In a comment, `*` leads to a state that differs only on `/`. So the run can pass over every
    /// `*` that no `/` follows.
    pub fn quiet_run<L: Default + PartialEq>(
        &self,
        dfa: &ClassDfa<L>,
        id: StateId,
        looping: ByteSet,
    ) -> Class {
        const MAX_EXITS: u32 = 4;
        let (mut members, mut stops) = (looping, Vec::new());
        let alphabet = &self.automaton.alphabet;
        let exits = !looping & !ByteSet::NON_ASCII;
        for byte in 0..0x80 {
            if exits.len() > MAX_EXITS || !exits.contains(byte) {
                continue;
            }
            let next = dfa[id].next(alphabet.class_of(byte.into()));
            if next == StateId::DEAD || dfa[next].label != L::default() {
                continue;
            }
            let differing = self.differences(dfa, id, next);
            let before = self.bytes_of(&differing);
            if before.len() <= 1 && differing.intersect(&self.wide).is_empty() {
                members = members | ByteSet::single(byte);
                stops.push((byte, Test::new(before)));
            }
        }
        Class { stops, ..Class::of(members) }
    }

    /// `next` is the class of the next symbol, or nothing at the end of the input.
    fn accept(&self, accept_list: &AcceptList, next: Option<u32>) -> Accept {
        for &(lookahead, action) in accept_list {
            let Some(lookahead) = lookahead else { return Accept::Yes(action) };
            let dfa = &self.automaton.lookaheads[lookahead];
            let start = &dfa[dfa.starts[0]];
            match next.map(|class| start.next(class)) {
                None if start.label => return Accept::Yes(action),
                None | Some(StateId::DEAD) => {}
                Some(state) if self.automaton.always_holds(lookahead, state) => {
                    return Accept::Yes(action);
                }
                Some(_) => return Accept::Depends,
            }
        }
        Accept::No
    }
}

/// Whether a state with this accept list accepts, whatever follows.
pub fn always_accepts(accept_list: &AcceptList) -> bool {
    matches!(accept_list.last(), Some((None, _)))
}
