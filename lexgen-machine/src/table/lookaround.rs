//! Lookahead and lookbehind.
//!
//! A state whose match depends on what follows has an *accept list* in place of an action. Under
//! `x(?=;)` and `x`, the state after `x` lists the automaton of `;` with the first rule's action,
//! and then the second rule's action. The first entry whose lookahead holds counts.
//!
//! Lookbehind only picks the start state. The text before a token is of one of a few kinds, which
//! its last symbol mostly tells.

use super::dfa::{ACCEPT_LIST, DEAD};
use super::memo::{BLOCK, entered_block};
use super::progress::{Lookahead, Walk};
use super::tables::{FURTHER, Tables};
use super::walk::SlowPath;
use crate::action::{GIVE_UP, NO_MATCH};

/// The label of a lookahead's state that holds if the input ends there.
const HOLDS_AT_END: u32 = 1;
/// The label of one that holds whatever follows. The other states have 0.
const HOLDS_ALWAYS: u32 = 2;

/// The most lookahead that direct code reads on its own, which keeps its time linear.
const MAX_DIRECT_LOOKAHEAD: usize = 64;

impl Tables<'_> {
    /// For direct code: the action at `end` of the accept list at this offset, or `NO_MATCH`. It
    /// is `GIVE_UP` if a lookahead reads far, or to the end of the input.
    pub fn decide(&self, list: usize, input: &[u8], end: usize) -> u32 {
        let limit = input.len().min(end + MAX_DIRECT_LOOKAHEAD);
        for &[lookahead, action] in &self.accept_lists[list..] {
            let (mut state, mut at) = (lookahead, end);
            while state != DEAD
                && let row = self.dfa.row(state)
                && row.label != HOLDS_ALWAYS
            {
                if at >= limit {
                    return GIVE_UP;
                }
                (state, at) = self.dfa.step_from(row, input, at);
            }
            if state != DEAD || lookahead == DEAD {
                return action;
            }
        }
        NO_MATCH
    }

    /// The kind of the text before `at`.
    #[inline]
    pub fn kind_before(&self, input: &[u8], at: usize) -> u32 {
        if self.behind.kinds == 1 || at == 0 || at == self.text_start(input, 0) {
            return 0;
        }
        match self.kind_by_last(input, self.dfa.columns.symbol_start(input, at - 1)) {
            FURTHER if self.behind.reach > 1 => self.read_behind(input, at),
            kind => kind,
        }
    }

    #[inline(always)]
    fn kind_by_last(&self, input: &[u8], last: usize) -> u32 {
        self.behind.by_last[self.dfa.columns.at(input, last).0 as usize]
    }

    /// Goes back to a symbol after which nothing earlier matters, and reads on from there.
    #[inline(never)]
    fn read_behind(&self, input: &[u8], end: usize) -> u32 {
        let (first, mut at, mut unread) = (self.text_start(input, 0), end, self.behind.reach);
        while unread > 0 && at > first {
            at = self.dfa.columns.symbol_start(input, at - 1);
            unread = if self.kind_by_last(input, at) == FURTHER { unread - 1 } else { 0 };
        }
        let mut state = self.behind.start;
        while at < end {
            (state, at) = self.dfa.step(state, input, at);
        }
        self.dfa.label(state)
    }
}

pub fn kind_before(tables: &Tables, input: &[u8], at: usize) -> u32 {
    tables.kind_before(input, at)
}

/// Lets the walk accept what its state does, if that has an accept list. It returns `false` if a
/// partial input ends too soon to tell.
pub fn settle(path: &mut SlowPath, start: usize, walk: &mut Walk) -> bool {
    let Some(first) = path.tables.dfa.label(walk.state).checked_sub(ACCEPT_LIST) else {
        return true;
    };
    match path.first_that_holds(first as usize, start, walk) {
        Some(action) => walk.accept(action),
        None => return false,
    }
    true
}

impl SlowPath<'_> {
    /// Whether the lookahead that starts in `state` holds at `end`, for a token at `start`.
    pub fn holds(&mut self, state: u32, start: usize, end: usize) -> bool {
        let mut ahead = Lookahead { entry: 0, state, length: end - start };
        self.look_ahead(start, state, end - start, &mut ahead) == Some(true)
    }

    /// The action of the first entry from `first` on whose lookahead holds after the walk.
    pub(super) fn first_that_holds(
        &mut self,
        first: usize,
        start: usize,
        walk: &mut Walk,
    ) -> Option<u32> {
        let mut resumed = walk.lookahead.take();
        let mut entry = if let Some(ahead) = resumed { ahead.entry } else { first };
        loop {
            let ([state, action], length) = (self.tables.accept_lists[entry], walk.length);
            let mut ahead = resumed.take().unwrap_or(Lookahead { entry, state, length });
            match self.look_ahead(start, state, length, &mut ahead) {
                Some(false) if state != DEAD => entry += 1,
                Some(_) => return Some(action),
                None => {
                    walk.lookahead = Some(ahead);
                    return None;
                }
            }
        }
    }

    /// Runs a lookahead to its answer. It began in the state `first`, `from` bytes into the token.
    fn look_ahead(
        &mut self,
        start: usize,
        first: u32,
        from: usize,
        ahead: &mut Lookahead,
    ) -> Option<bool> {
        let (dfa, text) = (&self.tables.dfa, &self.input[start..]);
        let holds = loop {
            let Lookahead { state, length, .. } = *ahead;
            let row = dfa.row(state);
            if state == DEAD || row.label == HOLDS_ALWAYS {
                break state != DEAD;
            } else if length == text.len() && self.is_partial {
                return None;
            } else if length == text.len() {
                break row.label == HOLDS_AT_END;
            }
            (ahead.state, ahead.length) = dfa.step_from(row, text, length);
            if let Some(boundary) = entered_block(start + length, start + ahead.length)
                && let Some(recall) = self.features.recall
                && let Some(holds) = recall(self.memo, boundary, ahead.state)
            {
                break holds;
            }
            if ahead.state == state {
                // The step into the next block has to be seen.
                let block_end = ((start + ahead.length) | (BLOCK - 1)) - start;
                let end = text.len().min(block_end);
                ahead.length = dfa.pass_loop(state, &text[..end], ahead.length);
            }
        };
        self.record(start, first, from..ahead.length, holds);
        Some(holds)
    }
}
