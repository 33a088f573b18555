//! Finds the end of a token whose rule has `until`, once its opener has won.
//!
//! The delimiter that ends first counts. A *plain* closer is a regular language, so one automaton
//! finds it: that of "any text, and then a closer or an inner opener, not after an escape". A
//! closer with lookaround or `\k` needs a [search].
//!
//! Neither needs the memo for linear time: closed or not, the token covers all that was read.

mod needle;
mod search;

pub use search::{
    Begins, Bounds, Branch, Closed, Closer, FindCloser, Opened, Segment, UNSET, pass,
};

use super::dfa::Dfa;

/// The label of a plain closer's state in which a closer ends.
const CLOSER: u32 = 1;
/// The label of one in which an inner opener ends. The other states have 0.
const OPENER: u32 = 2;

/// How far the automaton of a plain closer has come. It starts afresh after each delimiter.
#[derive(Clone, Copy, Debug)]
pub struct Nesting {
    start: u32,
    state: u32,
    at: usize,
    /// The openers that are not yet closed.
    depth: usize,
}

impl Nesting {
    /// In the state `start`, after an opener that ends at `at`.
    #[inline(always)]
    pub fn new(start: u32, at: usize) -> Nesting {
        Nesting { start, state: start, at, depth: 1 }
    }

    /// Goes on to the end of the last closer, unless `input` ends first. `pass` may pass over
    /// symbols that leave the start state as it is.
    #[inline(always)]
    pub fn close(
        &mut self,
        dfa: &Dfa,
        input: &[u8],
        pass: impl Fn(&[u8], usize) -> usize,
    ) -> Option<usize> {
        while self.depth > 0 {
            if self.state == self.start {
                self.at = pass(input, self.at);
            }
            if self.at >= input.len() {
                return None;
            }
            (self.state, self.at) = dfa.step(self.state, input, self.at);
            match dfa.label(self.state) {
                CLOSER => (self.state, self.depth) = (self.start, self.depth - 1),
                OPENER => (self.state, self.depth) = (self.start, self.depth + 1),
                _ => {}
            }
        }
        Some(self.at)
    }
}
