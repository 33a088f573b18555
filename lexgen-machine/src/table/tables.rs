//! All that the table engine knows of one lexer.
//!
//! The derive writes it as a constant, and the run-time lexer lends it from vectors of its own.

use super::closer::{FindCloser, Nesting};
use super::columns::Columns;
use super::dfa::Dfa;
use crate::direct::{Class, Keywords, run};
use crate::start_conditions::StartConditions;

/// U+FEFF in UTF-8.
pub const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// In `Lookbehind::by_last`, for a symbol that does not tell the kind of the text alone.
pub const FURTHER: u32 = u32::MAX;

/// The automata of one lexer. A field for a feature that it lacks is as in [`Tables::EMPTY`].
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The states of its modes, lookarounds, plain closers and recursive rules.
    pub dfa: Dfa<'a>,
    /// The start states: by mode, then by kind of previous token, then by kind of text before.
    pub starts: &'a [u32],
    /// What else depends on the mode and the previous token.
    pub start_conditions: &'a StartConditions,
    /// Whether a byte-order mark at the start is passed over.
    pub skips_bom: bool,
    /// Whether an error takes in a character whose first byte could have gone on, as in logos.
    pub errors_take_begun_character: bool,
    /// Whether a scan can fail, or look ahead, over any length of text. It then needs the memo.
    pub may_rescan: bool,
    /// How to tell the kind of the text before a token.
    pub behind: Lookbehind<'a>,
    /// For the states whose match depends on lookahead, lists of a lookahead's start state and the
    /// action if it holds. Each list ends with the dead state, and the action if none holds.
    pub accept_lists: &'a [[u32; 2]],
    /// For each plain closer: the action of its opener, and its start state.
    pub closers: &'a [[u32; 2]],
    /// The actions whose closer has lookaround or `\k`, each with its search.
    pub searches: &'a [(u32, FindCloser)],
    /// The recursive rules.
    pub recursions: Option<&'a Recursions<'a>>,
    /// The keywords of each mode, which the automata leave to a hash table.
    pub keywords: &'a [Option<&'a Keywords>],
}

/// Sorts the text before a token into the kinds that the rules can tell apart.
#[derive(Clone, Copy, Debug)]
pub struct Lookbehind<'a> {
    /// How many kinds there are. The start of the input is of kind 0.
    pub kinds: usize,
    /// How many symbols before a token can matter.
    pub reach: usize,
    /// The kind of a text that ends in each column, or `u32::MAX` if earlier symbols can matter.
    pub by_last: &'a [u32],
    /// The start state of an automaton that reads earlier symbols, and whose labels are kinds.
    pub start: u32,
}

/// The recursive rules of a lexer.
#[derive(Clone, Copy, Debug)]
pub struct Recursions<'a> {
    /// For each index in [`Tables::starts`], in order, and each recursive rule of that mode: the
    /// index, the rule's start state there, and the start and the end of its list in `beats`.
    pub rules: &'a [[u32; 4]],
    /// Lists of the actions that a rule wins a tie against.
    pub beats: &'a [u32],
    /// Given the number of a class of bytes, an input and an offset: the end of the run there.
    pub pass: fn(u32, &[u8], usize) -> usize,
}

impl Tables<'_> {
    /// The tables of a lexer with no rules.
    pub const EMPTY: Tables<'static> = Tables {
        dfa: Dfa {
            columns: Columns { bytes: &[], range_starts: &[], range_columns: &[], blocks: &[] },
            rows: &[],
            cell_bytes: 1,
            row_shift: 0,
        },
        starts: &[],
        start_conditions: &StartConditions::NONE,
        skips_bom: false,
        errors_take_begun_character: false,
        may_rescan: false,
        behind: Lookbehind { kinds: 1, reach: 0, by_last: &[], start: 0 },
        accept_lists: &[],
        closers: &[],
        searches: &[],
        recursions: None,
        keywords: &[],
    };

    /// The column and the width of the character at `at`, which is not ASCII.
    #[inline(always)]
    pub fn character(&self, input: &[u8], at: usize) -> (u32, usize) {
        self.dfa.columns.character(input, at)
    }

    /// The end of the plain closer whose automaton starts in `start`, for an opener that ends at
    /// `at`. The class has the bytes that leave that state as it is.
    #[inline]
    pub fn close<C: Class>(&self, start: u32, input: &[u8], at: usize) -> Option<usize> {
        Nesting::new(start, at).close(&self.dfa, input, run::<C>)
    }

    /// The offset after a byte-order mark that is skipped, or else 0. `origin` is the number of
    /// bytes that a stream has dropped before `input`.
    #[inline]
    pub fn text_start(&self, input: &[u8], origin: usize) -> usize {
        let is_skipped = self.skips_bom && origin == 0 && input.starts_with(BYTE_ORDER_MARK);
        if is_skipped { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// Whether the lexer has more than one mode.
    #[inline(always)]
    pub const fn has_modes(&self) -> bool {
        self.starts.len() > self.start_conditions.kinds * self.behind.kinds
    }
}

/// Whether `text` stands at `at`.
#[inline(always)]
pub fn starts_with<const N: usize>(input: &[u8], at: usize, text: &[u8; N]) -> bool {
    crate::raw::chunk(input, at) == Some(text)
}
