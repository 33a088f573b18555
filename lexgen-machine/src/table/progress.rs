//! How far the scan of one token has come. Where a partial input ends, it is saved in the memo.
//!
//! Lengths count from the token's start, so they stay right when a stream drops earlier text.

use crate::action::NO_MATCH;

/// The progress of one automaton through a token.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    /// The last state that was not dead, and the bytes that led to it.
    pub state: u32,
    pub length: usize,
    /// The longest match so far.
    pub last_accept: Accept,
    /// Whether a recursive rule has matched, so that the token is no error even if this walk fails.
    pub has_rival: bool,
    /// The lookahead that has yet to tell what `state` accepts.
    pub lookahead: Option<Lookahead>,
    pub phase: Phase,
}

/// A match, with the state that accepted it. The action is `NO_MATCH` until there is one.
#[derive(Clone, Copy, Debug)]
pub struct Accept {
    pub action: u32,
    pub state: u32,
    pub length: usize,
}

/// The progress of the lookahead of one entry in an accept list. The earlier entries have failed.
#[derive(Clone, Copy, Debug)]
pub struct Lookahead {
    /// The index of the entry in the lexer's accept lists.
    pub entry: usize,
    pub state: u32,
    pub length: usize,
}

/// What a scan was doing when a partial input ended.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    /// It has only just begun.
    Fresh,
    /// Looking for the longest match.
    Matching,
    /// Looking for the closer of that match.
    Closing,
}

impl Walk {
    #[inline(always)]
    pub fn new(state: u32) -> Walk {
        let last_accept = Accept { action: NO_MATCH, state, length: 0 };
        Walk {
            state,
            length: 0,
            last_accept,
            has_rival: false,
            lookahead: None,
            phase: Phase::Fresh,
        }
    }

    /// Makes the text so far the longest match, unless `action` is `NO_MATCH`.
    #[inline(always)]
    pub fn accept(&mut self, action: u32) {
        if action != NO_MATCH {
            self.last_accept = Accept { action, state: self.state, length: self.length };
        }
    }

    /// Whether any rule has matched.
    #[inline(always)]
    pub fn has_match(&self) -> bool {
        self.last_accept.action != NO_MATCH || self.has_rival
    }
}
