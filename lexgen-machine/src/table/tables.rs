//! The automata as tables, in the layout that the generator writes.
//!
//! A state is the offset of its row in `states`: a label, a first column, a count, and that many
//! targets. Other columns lead to the dead state, which is 0.

use super::behind::{Behind, FURTHER};
use super::recursion::Recursions;
use super::search::FindCloser;
use crate::action::{CAREFUL, NO_MATCH};
use crate::direct::Keywords;
use crate::direct::{Class, run};
use crate::situations::{Kind, Situations};
use crate::steps;

pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub(super) const DEAD: u32 = 0;

/// The labels from here on are offsets in `verdicts`. Those below are actions.
pub const VERDICT: u32 = 0x1_0000;

/// The label of a state of a context or a closer in which nothing is decided.
pub const ONGOING: u32 = 0;
/// The context holds if the input ends here.
pub const HOLDS_AT_END: u32 = 1;
/// The context holds, whatever follows.
pub const HOLDS_ALWAYS: u32 = 2;
/// A closer ends here.
pub const CLOSER: u32 = 1;
/// A nested opener ends here.
pub const OPENER: u32 = 2;

/// The most lookahead that generated code reads on its own, which keeps its time linear.
const MAX_LOOKAHEAD: usize = 64;

/// All automata of one lexer.
#[derive(Debug)]
pub struct Tables {
    /// Whether a byte-order mark at the start is passed over.
    pub skips_bom: bool,
    /// Whether an error takes in a character whose first byte could have gone on, as in logos.
    pub errors_take_begun_character: bool,
    /// Whether a scan can fail, or look ahead, over any length of text, which would be quadratic.
    pub may_rescan: bool,
    /// The column of each byte or, in text, of each ASCII character.
    pub byte_columns: &'static [u32],
    /// The first character of each range of other characters.
    pub range_starts: &'static [u32],
    /// The column of each of those ranges.
    pub range_columns: &'static [u32],
    /// For the first blocks of 64 characters, the range in which each begins.
    pub block_ranges: &'static [u32],
    /// How to tell the kind of the text before a token.
    pub behind: Behind,
    /// What else depends on the mode and the previous token.
    pub situations: &'static Situations,
    /// The start state of each situation, after each kind of text.
    pub starts: &'static [u32],
    /// The actions that have a closer, each with the closer's start state.
    pub closers: &'static [(u32, u32)],
    /// The actions whose closer has context or repeats text of the opener, each with its search.
    pub searches: &'static [(u32, FindCloser)],
    /// Lists of a context's start state and the action if it holds. The last state is dead, and its
    /// action is taken if none holds.
    pub verdicts: &'static [(u32, u32)],
    /// The recursive rules, if there are any.
    pub recursions: Option<&'static Recursions>,
    /// The rows.
    pub states: &'static [u32],
    /// The keywords of each mode.
    pub keywords: &'static [Option<&'static Keywords>],
}

/// How far the search for a closer has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Search {
    pub state: u32,
    pub at: usize,
    pub depth: usize,
}

impl Tables {
    /// The column and the width of the symbol at `at`.
    #[inline(always)]
    pub fn symbol(&self, input: &[u8], at: usize) -> (u32, usize) {
        match self.byte_columns.get(usize::from(input[at])) {
            Some(&column) => (column, 1),
            None => self.search_character(input, at),
        }
    }

    /// The column and the width of the character at `at`, which is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn character(&self, input: &[u8], at: usize) -> (u32, usize) {
        // Most letters lie in a block of 64 that is all in one range. The last byte adds nothing there.
        let (block, width) = match input[at..] {
            [a @ ..0xE0, ..] => (usize::from(a & 0x1F), 2),
            [a @ ..0xF0, b, ..] => (usize::from(a & 0x0F) << 6 | usize::from(b & 0x3F), 3),
            _ => return self.search_character(input, at),
        };
        match self.block_ranges.get(block..block + 2) {
            Some(&[range, next]) if range == next => (self.range_columns[range as usize], width),
            _ => self.search_character(input, at),
        }
    }

    #[inline(never)]
    fn search_character(&self, input: &[u8], at: usize) -> (u32, usize) {
        let low = |byte: u8| u32::from(byte & 0x3F);
        let (character, width) = match input[at..] {
            [a @ ..0xE0, b, ..] => ((low(a) & 0x1F) << 6 | low(b), 2),
            [a @ ..0xF0, b, c, ..] => ((low(a) & 0x0F) << 12 | low(b) << 6 | low(c), 3),
            [a, b, c, d, ..] => ((low(a) & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d), 4),
            _ => unreachable!("text does not end inside a character"),
        };
        let has_begun = |start: &u32| *start <= character;
        let range = match self.block_ranges.get(character as usize >> 6) {
            Some(&first) => {
                let later = &self.range_starts[first as usize + 1..];
                first as usize + later.iter().take_while(|start| has_begun(start)).count()
            }
            None => self.range_starts.partition_point(has_begun) - 1,
        };
        (self.range_columns[range], width)
    }

    /// The kind of the text before `at`.
    #[inline]
    pub fn kind_before(&self, input: &[u8], at: usize) -> u32 {
        if self.behind.reach == 0 || at == 0 || at == self.text_start(input, 0) {
            return 0;
        }
        let (column, _) = self.symbol(input, self.symbol_start(input, at - 1));
        match self.behind.by_last[column as usize] {
            FURTHER if self.behind.reach > 1 => self.read_behind(input, at),
            kind => kind,
        }
    }

    /// Goes back to a symbol after which nothing earlier matters, and reads on from there.
    #[inline(never)]
    fn read_behind(&self, input: &[u8], end: usize) -> u32 {
        let (first, mut at) = (self.text_start(input, 0), end);
        for _ in 0..self.behind.reach {
            if at <= first {
                break;
            }
            at = self.symbol_start(input, at - 1);
            if self.behind.by_last[self.symbol(input, at).0 as usize] != FURTHER {
                break;
            }
        }
        let mut state = self.behind.start;
        while at < end {
            (state, at) = self.step(state, input, at);
        }
        self.label(state)
    }

    /// The start of the symbol that has the byte at `at`.
    #[inline(always)]
    pub(super) fn symbol_start(&self, input: &[u8], mut at: usize) -> usize {
        let is_text = self.byte_columns.len() < 256;
        while is_text && input[at] & 0xC0 == 0x80 {
            at -= 1;
        }
        at
    }

    /// The action at `end` of a state whose label is a verdict, or `NO_MATCH`. It is `CAREFUL` if a
    /// context reads far, or to the end of the input.
    pub fn decide(&self, label: u32, input: &[u8], end: usize) -> u32 {
        let limit = input.len().min(end + MAX_LOOKAHEAD);
        for &(context, action) in self.verdict(label).unwrap_or_default() {
            let (mut state, mut at) = (context, end);
            while state != DEAD && self.label(state) != HOLDS_ALWAYS {
                if at >= limit {
                    return CAREFUL;
                }
                (state, at) = self.step(state, input, at);
            }
            if state != DEAD || context == DEAD {
                return action;
            }
        }
        NO_MATCH
    }

    /// The end of the closer whose automaton starts in `start`. The class has the bytes that make
    /// no difference to that state.
    #[inline]
    pub fn close<C: Class>(&self, start: u32, input: &[u8], at: usize) -> Option<usize> {
        let mut search = Search { state: start, at, depth: 1 };
        let is_closed = self.search(start, &mut search, input, run::<C>);
        is_closed.then_some(search.at)
    }

    /// The offset after a byte-order mark that is skipped, or else 0.
    #[inline]
    pub fn text_start(&self, input: &[u8], origin: usize) -> usize {
        let is_skipped = self.skips_bom && origin == 0 && input.starts_with(BYTE_ORDER_MARK);
        if is_skipped { BYTE_ORDER_MARK.len() } else { 0 }
    }

    #[inline(always)]
    pub const fn has_modes(&self) -> bool {
        self.keywords.len() > 1
    }

    /// Whether they hold nothing but plain automata that never back up far.
    pub const fn are_bare(&self) -> bool {
        let mut keywords = self.keywords;
        while let [None, rest @ ..] = keywords {
            keywords = rest;
        }
        keywords.is_empty()
            && self.closers.is_empty()
            && self.searches.is_empty()
            && self.verdicts.is_empty()
            && self.recursions.is_none()
            && self.behind.kinds == 1
            && !self.may_rescan
            && !self.errors_take_begun_character
    }

    /// The start state of a mode, after a kind of token and what stands before `at`.
    pub fn start(&self, mode: usize, previous: Kind, input: &[u8], at: usize) -> u32 {
        self.starts[self.situations.index(mode, previous) * self.behind.kinds
            + self.kind_before(input, at) as usize]
    }

    /// What a state accepts.
    #[inline(always)]
    pub fn label(&self, state: u32) -> u32 {
        self.states[state as usize]
    }

    pub(super) fn has_edges(&self, state: u32) -> bool {
        self.states[state as usize + 2] > 0
    }

    /// The state and the offset after the symbol at `at`.
    #[inline(always)]
    pub fn step(&self, state: u32, input: &[u8], at: usize) -> (u32, usize) {
        steps::count(1);
        let (column, width) = self.symbol(input, at);
        (self.next(state, column), at + width)
    }

    /// The state that a column leads to.
    #[inline(always)]
    pub(super) fn next(&self, state: u32, column: u32) -> u32 {
        let row = state as usize;
        let index = column.wrapping_sub(self.states[row + 1]);
        if index < self.states[row + 2] { self.states[row + 3 + index as usize] } else { DEAD }
    }

    /// Whether `state` has an edge for some character that begins with `first_byte`, and is not ASCII.
    pub(super) fn may_begin(&self, state: u32, first_byte: u8) -> bool {
        let (least, greatest) = match first_byte {
            0xC2..0xE0 => (0x80, 0x7FF),
            0xE0..=0xED => (0x800, 0xD7FF),
            0xEE..0xF0 => (0xE000, 0xFFFF),
            0xF0.. => (0x1_0000, 0x10_FFFF),
            _ => return false,
        };
        let width = first_byte.leading_ones();
        let later_bits = 6 * (width - 1);
        let first = u32::from(first_byte & 0x7F >> width) << later_bits;
        let [first, last] = [first.max(least), greatest.min(first + (1 << later_bits) - 1)]
            .map(|character| self.range_starts.partition_point(|start| *start <= character) - 1);

        let row = &self.states[state as usize..];
        let targets = &row[3..3 + row[2] as usize];
        self.range_columns[first..=last].iter().any(|column| {
            targets.get(column.wrapping_sub(row[1]) as usize).is_some_and(|next| *next != DEAD)
        })
    }

    /// How many of `bytes` leave a state as it is. None do if its action depends on context.
    #[inline]
    pub(super) fn run_length(&self, state: u32, bytes: &[u8]) -> usize {
        let &[0..VERDICT, first, count, ref later @ ..] = &self.states[state as usize..] else {
            return 0;
        };
        let target =
            |column: &u32| later[..count as usize].get(column.wrapping_sub(first) as usize);
        let stays = |byte: &&u8| {
            self.byte_columns.get(usize::from(**byte)).and_then(target) == Some(&state)
        };
        let length = bytes.iter().take_while(stays).count();
        steps::count(length);
        length
    }

    /// The verdict that a label stands for, and all later ones, unless it is an action.
    #[inline(always)]
    pub(super) fn verdict(&self, label: u32) -> Option<&'static [(u32, u32)]> {
        Some(&self.verdicts[label.checked_sub(VERDICT)? as usize..])
    }

    /// Goes on to the end of the closer or of the input, and returns whether it was the closer.
    #[inline(always)]
    pub(super) fn search(
        &self,
        start: u32,
        search: &mut Search,
        input: &[u8],
        pass: impl Fn(&[u8], usize) -> usize,
    ) -> bool {
        while search.depth > 0 {
            if search.state == start {
                search.at = pass(input, search.at);
            }
            if search.at >= input.len() {
                return false;
            }
            (search.state, search.at) = self.step(search.state, input, search.at);
            match self.label(search.state) {
                CLOSER => (search.state, search.depth) = (start, search.depth - 1),
                OPENER => (search.state, search.depth) = (start, search.depth + 1),
                _ => {}
            }
        }
        true
    }
}

/// The width of the character at `at`, which is not ASCII.
#[inline(always)]
pub fn character_width(input: &[u8], at: usize) -> usize {
    input[at].leading_ones() as usize
}

/// Whether `text` stands at `at`.
#[inline(always)]
pub fn starts_with<const N: usize>(input: &[u8], at: usize, text: &[u8; N]) -> bool {
    crate::raw::chunk(input, at) == Some(text)
}
