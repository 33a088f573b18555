//! Finds the longest match by walking the tables, one symbol a step.
//!
//! The walk goes on until its automaton dies, and then backtracks to the last state that accepted.
//! Under `[0-9]+` and `[0-9]+\.[0-9]+`, it reads `12.` of `12.x`, and yields `12`. If no state
//! accepted, all that it read is one error. If a partial input ends first, the token is undecided,
//! and a long one is resumed from the memo once more input has come.
//!
//! Every generated lexer links this file, so it holds only what all need, and has no panics. The
//! rest is called through [`Features`]. For a *basic* lexer such as JSON's, which has no feature
//! and treats all characters past ASCII alike, it is compiled a second time without those calls.

use core::ops::Range;

use super::dfa::{ACCEPT_LIST, DEAD, Dfa};
use super::memo::{BLOCK, Memo, WORTH_MEMOIZING};
use super::progress::{Phase, Walk};
use super::tables::{BYTE_ORDER_MARK, Tables};
use crate::action::{END, NO_MATCH, SKIP, Scan, UNDECIDED, UNEXPECTED, UNTERMINATED};
use crate::start_conditions::Kind;
use crate::steps;

/// The table engine, set up for one input.
#[derive(Debug)]
pub struct SlowPath<'a> {
    /// The lexer.
    pub tables: &'a Tables<'a>,
    /// [`Features::of`] those tables.
    pub features: &'a Features,
    /// UTF-8, unless it is a lexer of bytes.
    pub input: &'a [u8],
    /// Whether more input may follow.
    pub is_partial: bool,
    /// The kind of the previous token.
    pub previous: Kind,
    /// What earlier scans of this input have left.
    pub memo: &'a mut Memo,
}

/// An action and a length, or `None` if the answer depends on input that has not come.
pub(super) type Decision = Option<(u32, usize)>;

/// The code for what only some lexers have. As a constant, it keeps the rest out of a program.
///
/// Each function that takes an offset and a walk is given the token's start and its progress.
#[derive(Debug)]
#[expect(clippy::type_complexity, reason = "each type is written once")]
pub struct Features {
    /// Whether the lexer has no feature, and one column for all characters past ASCII.
    pub is_basic: bool,
    /// The kind of the text before an offset.
    pub(super) lookbehind: Option<fn(&Tables, &[u8], usize) -> u32>,
    /// Settles what the walk's state accepts, and returns whether the input was enough for that.
    pub(super) lookahead: Option<fn(&mut SlowPath, usize, &mut Walk) -> bool>,
    /// [`Memo::recall`].
    pub(super) recall: Option<fn(&Memo, usize, u32) -> Option<bool>>,
    /// [`Memo::record`].
    pub(super) record: Option<fn(&mut Memo, &Dfa, &[u8], usize, u32, Range<usize>, bool)>,
    /// Stands in for [`SlowPath::longest_match`]. It also takes the index of the start state.
    pub(super) recursion: Option<fn(&mut SlowPath, usize, &mut Walk, usize) -> Decision>,
    /// Takes the walk's match on to its closer, if it has one.
    pub(super) closer: Option<fn(&mut SlowPath, usize, &mut Walk) -> Decision>,
    /// The action of the keyword that a match in some mode spells, or else its own.
    pub(super) keyword: Option<fn(&SlowPath, usize, Scan) -> u32>,
    /// Whether a state has an edge for some character that begins with a byte.
    pub(super) may_begin: Option<fn(&Dfa, u32, u8) -> bool>,
}

impl Features {
    pub(super) const BASIC: Features = Features {
        is_basic: true,
        lookbehind: None,
        lookahead: None,
        recall: None,
        record: None,
        recursion: None,
        closer: None,
        keyword: None,
        may_begin: None,
    };
}

impl<'a> SlowPath<'a> {
    /// The first token or error from `at` on. Text that is only skipped is passed over.
    #[inline(always)]
    pub fn find(&mut self, mut at: usize, mode: usize) -> Scan {
        // This is inlined where the tables and the features are constants, so it mostly folds away.
        if self.tables.skips_bom && at == 0 {
            let is_short = self.input.len() < BYTE_ORDER_MARK.len();
            if self.is_partial && is_short && BYTE_ORDER_MARK.starts_with(self.input) {
                return (UNDECIDED, 0, 0);
            }
            at = self.tables.text_start(self.input, 0);
        }
        if self.features.is_basic { self.find_basic(at, mode) } else { self.find_any(at, mode) }
    }

    #[inline(never)]
    fn find_basic(&mut self, mut start: usize, mode: usize) -> Scan {
        loop {
            match self.token_in::<true>(start, mode) {
                (SKIP, end) => start = end,
                (action, end) => return (action, start, end),
            }
        }
    }

    #[inline(never)]
    fn find_any(&mut self, mut start: usize, mode: usize) -> Scan {
        loop {
            let (action, end) = self.token(start, mode);
            match (action, self.features.keyword) {
                (SKIP, _) => start = end,
                (..NO_MATCH, Some(keyword)) => {
                    return (keyword(self, mode, (action, start, end)), start, end);
                }
                _ => return (action, start, end),
            }
        }
    }

    /// The action and the end of the token, the error or the skipped text at `start`.
    pub fn token(&mut self, start: usize, mode: usize) -> (u32, usize) {
        self.token_in::<false>(start, mode)
    }

    #[inline(always)]
    fn token_in<const IS_BASIC: bool>(&mut self, start: usize, mode: usize) -> (u32, usize) {
        if start >= self.input.len() {
            return (if self.is_partial { UNDECIDED } else { END }, start);
        }
        let index = match IS_BASIC {
            true => self.tables.start_conditions.index(mode, self.previous),
            false => self.start_index(start, mode),
        };
        let mut walk = Walk::new(self.start_state(index));
        self.memo.resume(start, index, &mut walk);
        let decision = match IS_BASIC {
            true => self.longest_match_in::<true>(start, &mut walk),
            false => self.decide(start, &mut walk, index),
        };
        if let Some((action, length)) = decision {
            return (action, start + length);
        }
        if self.may_suspend(start) {
            self.memo.suspend(start, index, &walk);
        }
        (UNDECIDED, start)
    }

    /// The index in [`Tables::starts`] for a token at `start`.
    #[inline(always)]
    pub(super) fn start_index(&self, start: usize, mode: usize) -> usize {
        let index = self.tables.start_conditions.index(mode, self.previous);
        let Some(kind_before) = self.features.lookbehind else { return index };
        index * self.tables.behind.kinds + kind_before(self.tables, self.input, start) as usize
    }

    #[inline(always)]
    pub(super) fn start_state(&self, index: usize) -> u32 {
        if index < self.tables.starts.len() { self.tables.starts[index] } else { DEAD }
    }

    /// Whether the token at `start`, if it is undecided, is worth saving for more input.
    #[inline(always)]
    pub(super) fn may_suspend(&self, start: usize) -> bool {
        self.is_partial && self.input.len() - start > WORTH_MEMOIZING
    }

    #[inline(always)]
    fn decide(&mut self, start: usize, walk: &mut Walk, index: usize) -> Decision {
        if walk.phase != Phase::Closing {
            let found = match self.features.recursion {
                Some(longest_match) => longest_match(self, start, walk, index),
                None => self.longest_match(start, walk),
            };
            walk.phase = Phase::Matching;
            (walk.last_accept.action, walk.last_accept.length) = found?;
        }
        match self.features.closer {
            Some(close) => close(self, start, walk),
            None => Some((walk.last_accept.action, walk.last_accept.length)),
        }
    }

    /// The longest match at `start` of the rules that are not recursive, or else the error there.
    #[inline(never)]
    pub(super) fn longest_match(&mut self, start: usize, walk: &mut Walk) -> Decision {
        let decision = self.longest_match_in::<false>(start, walk)?;
        if walk.has_match() {
            let accept = walk.last_accept;
            self.record(start, accept.state, accept.length..walk.length, false);
        }
        Some(decision)
    }

    #[inline(always)]
    fn longest_match_in<const IS_BASIC: bool>(
        &mut self,
        start: usize,
        walk: &mut Walk,
    ) -> Decision {
        let features: &'a Features = if IS_BASIC { &Features::BASIC } else { self.features };
        let (dfa, text) = (&self.tables.dfa, self.input.get(start..)?);
        loop {
            if let Some(look_ahead) = features.lookahead
                && !look_ahead(self, start, walk)
            {
                return None;
            }
            if walk.length >= text.len() {
                if self.is_partial && (!walk.has_match() || dfa.has_edges(walk.state)) {
                    return None;
                }
                break;
            }
            // With no match so far, the walk has to go on, to find the extent of the error.
            let at = start + walk.length;
            let recall = if self.memo.reaches(at) { features.recall } else { None };
            let boundary = if recall.is_some() { at - at % BLOCK + BLOCK } else { usize::MAX };
            if !advance::<IS_BASIC>(dfa, text, boundary - start, walk) {
                break;
            }
            if let Some(recall) = recall
                && start + walk.length >= boundary
                && walk.has_match()
                && recall(self.memo, boundary, walk.state).is_some()
            {
                break;
            }
        }
        if walk.has_match() {
            return Some((walk.last_accept.action, walk.last_accept.length));
        }
        let Some(&next) = text.get(walk.length) else { return Some((UNTERMINATED, walk.length)) };
        let is_begun = matches!(features.may_begin, Some(test) if test(dfa, walk.state, next));
        let width = if walk.length == 0 || is_begun { dfa.columns.width(next) } else { 0 };
        Some((UNEXPECTED, walk.length + width))
    }

    /// Memoizes whether an automaton came to a match, after it read from `state` over `lengths` of
    /// the token at `start`. Nothing is done for a short stretch.
    #[inline(always)]
    pub(super) fn record(&mut self, start: usize, state: u32, lengths: Range<usize>, holds: bool) {
        if let Some(record) = self.features.record
            && lengths.end - lengths.start > WORTH_MEMOIZING
        {
            record(self.memo, &self.tables.dfa, self.input, start, state, lengths, holds);
        }
    }
}

/// Reads `text` up to `limit`, or up to the next state with an accept list. It returns `false` if
/// the automaton dies first.
#[inline(never)]
fn advance<const IS_BASIC: bool>(dfa: &Dfa, text: &[u8], limit: usize, walk: &mut Walk) -> bool {
    let (from, limit) = (walk.length, limit.min(text.len()));
    while walk.state != DEAD {
        let (state, row, mut at) = (walk.state, dfa.row(walk.state), walk.length);
        let has_list = !IS_BASIC && row.label >= ACCEPT_LIST;
        if has_list && at > from {
            return true;
        }
        // The row is loaded once for as long as the state stays the same.
        let exit = loop {
            if at >= limit {
                break None;
            }
            steps::count(1);
            let (column, width) = match IS_BASIC {
                true => dfa.columns.by_first_byte(text[at]),
                false => dfa.columns.at(text, at),
            };
            // Only rows of hundreds of columns are sparse.
            let next =
                if IS_BASIC { dfa.dense_target(row, column) } else { dfa.target(row, column) };
            if next != state || has_list {
                break Some((next, at + width));
            }
            at = if IS_BASIC {
                at + width
            } else {
                dfa.pass_loop(state, &text[..limit], at + width)
            };
        };
        walk.length = at;
        if !has_list {
            walk.accept(row.label);
        }
        match exit {
            None => return true,
            Some((DEAD, _)) => break,
            Some(next) => (walk.state, walk.length) = next,
        }
    }
    false
}
