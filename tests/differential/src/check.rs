//! The comparisons. Each panics with the enum, the input and the first difference.

use std::fmt::Debug;
use std::io::{self, Read};

use lexgen_core::internal::{Outcome, Recursion, Run, StateId};

use crate::reference::Reference;
use crate::subject::{Call, Item};

/// A reader that gives `first` bytes, and then `later` at a time.
pub struct Reads<'a> {
    /// What is still to be read.
    pub input: &'a [u8],
    /// The size of the next read, which is not 0.
    pub first: usize,
    /// The size of the others.
    pub later: usize,
}

impl Read for Reads<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = std::mem::replace(&mut self.first, self.later).min(buffer.len());
        self.input.read(&mut buffer[..size])
    }
}

/// What a message needs to make a failure reproducible. It also speaks if the lexer panics.
pub(crate) struct Trial<'a> {
    pub reference: &'a Reference,
    pub input: &'a [u8],
    pub mode: usize,
}

impl Drop for Trial<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let (source, input) = (self.reference.subject.source, self.input.escape_ascii());
            eprintln!("{source}from mode {}, on b\"{input}\"", self.mode);
        }
    }
}

#[track_caller]
fn assert_same(found: &[Item], expected: &[Item], how: impl Debug) {
    for index in 0..found.len().max(expected.len()) {
        assert_eq!(found.get(index), expected.get(index), "item {index}, with {how:?}");
    }
}

impl Reference {
    /// Compares all items.
    pub fn check(&self, input: &[u8], mode: usize) {
        self.check_up_to(input, mode, usize::MAX);
    }

    /// Compares the items up to the first that reaches past `limit`.
    pub fn check_up_to(&self, input: &[u8], mode: usize, limit: usize) {
        let _trial = Trial { reference: self, input, mode };
        let mut lexer = (self.subject.open)(input, mode, false);
        for expected in self.items(input, mode) {
            assert_eq!(lexer.next().as_ref(), Some(&expected));
            if expected.span.end > limit {
                return;
            }
        }
        for _ in 0..2 {
            assert_eq!((lexer.next(), lexer.span()), (None, input.len()..input.len()));
        }
    }

    /// Compares all items, with a `peek` before each.
    pub fn check_peeking(&self, input: &[u8], mode: usize) {
        let _trial = Trial { reference: self, input, mode };
        let mut lexer = (self.subject.open)(input, mode, false);
        for expected in self.items(input, mode) {
            assert_eq!(lexer.peek(), Some(expected.kind), "a peek at {expected:?}");
            assert_eq!(lexer.next(), Some(expected));
        }
        assert_eq!((lexer.peek(), lexer.next()), (None, None));
    }

    /// Saves the state after every item. From each, a new lexer or a used one must give the rest.
    pub fn check_resuming(&self, input: &[u8], mode: usize) {
        let _trial = Trial { reference: self, input, mode };
        let expected: Vec<Item> = self.items(input, mode).collect();
        let mut lexer = (self.subject.open)(input, mode, false);
        for _ in 0..=expected.len() {
            lexer.call(Call::Save);
            lexer.next();
        }
        for index in 0..=expected.len() {
            if index % 2 == 0 {
                lexer.call(Call::Renew);
            }
            lexer.call(Call::Resume(index));
            let found: Vec<Item> = std::iter::from_fn(|| lexer.next()).collect();
            assert_same(&found, &expected[index..], ("the state before item", index));
        }
    }

    /// Compares a stream for each pair of the size of its first read and that of the others.
    pub fn check_streams(&self, input: &[u8], mode: usize, sizes: &[(usize, usize)]) {
        let _trial = Trial { reference: self, input, mode };
        let expected: Vec<Item> = self.items(input, mode).collect();
        for &(first, later) in sizes {
            let found = (self.subject.stream)(&mut Reads { input, first, later }, mode);
            assert_same(&found, &expected, ("reads of", first, later));
        }
    }

    /// A partial lexer of the text before each cut must give the whole input's items, up to a token
    /// that more input could change.
    pub fn check_partial(&self, input: &[u8], mode: usize, cuts: &[usize]) {
        let _trial = Trial { reference: self, input, mode };
        let expected: Vec<Item> = self.items(input, mode).collect();
        let pieces: Vec<_> = self.pieces(input, mode).collect();
        for &cut in cuts {
            let mut lexer = (self.subject.open)(&input[..cut], mode, true);
            let found: Vec<Item> = std::iter::from_fn(|| lexer.next()).collect();
            let stop = lexer.span();
            assert!(stop.is_empty(), "cut at {cut}, it stops with the span {stop:?}");
            let is_before = |item: &&Item| item.span.start < stop.start;
            let decided = expected.iter().take_while(is_before).count();
            assert_same(&found, &expected[..decided], ("a cut at", cut));
            if stop.start < cut {
                let piece = pieces.iter().find(|piece| piece.span.start == stop.start);
                let piece = piece.unwrap_or_else(|| panic!("cut at {cut}, it stops at {stop:?}"));
                let is_unmatched =
                    matches!(piece.outcome, Outcome::Unterminated | Outcome::Fallback(_));
                let is_closing =
                    piece.span.end > cut || is_unmatched && piece.span.end == input.len();
                assert!(
                    is_closing || self.may_be_open(&input[stop.start..cut], piece.mode),
                    "cut at {cut}, it stops at {stop:?}, where the token is decided"
                );
            }
        }
    }

    /// Whether something after `text` could have a say in the token that it starts with.
    fn may_be_open(&self, text: &[u8], mode: usize) -> bool {
        let (automaton, dfa) = (&self.interpreter.automaton, &self.interpreter.minimal[mode]);
        let symbols: Vec<u32> = match str::from_utf8(text) {
            Ok(text) if self.is_text() => text.chars().map(u32::from).collect(),
            _ => text.iter().copied().map(u32::from).collect(),
        };
        let step = |state: StateId, &symbol| dfa[state].next(automaton.alphabet.class_of(symbol));
        let is_alive = |&start: &StateId| symbols.iter().fold(start, step) != StateId::DEAD;
        let may_be_mark = self.interpreter.set.skip_bom && "\u{FEFF}".as_bytes().starts_with(text);
        let is_descending = |Recursion { pushdown, .. }: &Recursion| {
            pushdown.starts.iter().map(|&start| Run::new(start)).any(|mut run| {
                for &symbol in &symbols {
                    run.step(pushdown, automaton.alphabet.class_of(symbol));
                }
                run.state != StateId::DEAD
            })
        };
        let is_alive = dfa.starts.iter().any(is_alive)
            || automaton.modes[mode].recursions.iter().any(is_descending);
        may_be_mark || !automaton.lookaheads.is_empty() || is_alive
    }
}
