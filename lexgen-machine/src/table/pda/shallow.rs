//! What direct code uses to run a recursive rule with a small stack of fixed size.
//!
//! It takes `f(g(x))` whole. It leaves a token to the table engine if the stack is full, if it
//! would have to backtrack far, or if two rules tie.

use crate::action::{GIVE_UP, Match, NO_MATCH, RECURSIVE, SKIP, matched, unit};
use crate::steps;

/// The frames that need no allocation.
pub(super) const SHALLOW: usize = 63;

/// The most that direct code reads past a match, which keeps its time linear.
const MAX_BACKTRACK: usize = 64;

/// The action and the end of a rule's longest match. The action may be `NO_MATCH` or `GIVE_UP`.
pub type Found = (u32, usize);

/// The stack of a recursive rule's direct code.
#[derive(Debug)]
pub struct Shallow<'a> {
    frames: &'a mut [u16; SHALLOW],
    depth: usize,
}

impl<'a> Shallow<'a> {
    /// Room for the frames. It lies apart, so that the depth can stay in a register.
    pub const ROOM: [u16; SHALLOW] = [0; SHALLOW];

    /// An empty stack.
    #[inline(always)]
    pub fn new(frames: &'a mut [u16; SHALLOW]) -> Self {
        Shallow { frames, depth: 0 }
    }

    /// Pushes `frame`, and returns whether there was room.
    #[inline(always)]
    pub fn push(&mut self, frame: u16) -> bool {
        let Some(slot) = self.frames.get_mut(self.depth) else { return false };
        (*slot, self.depth) = (frame, self.depth + 1);
        true
    }

    /// Takes the top frame.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<u16> {
        self.depth = self.depth.wrapping_sub(1);
        self.frames.get(self.depth).copied()
    }
}

/// The result of a rule that read from `start` to `at`, and whose longest match is `best`. It is
/// `GIVE_UP` if backtracking is long, or starts at the end of an input that could be partial.
#[inline(always)]
pub fn settle(best: Found, input: &[u8], start: usize, at: usize) -> Found {
    steps::count(at - start);
    let may_backtrack = at < input.len() && at - best.1 <= MAX_BACKTRACK;
    if best.1 == at || may_backtrack { best } else { (GIVE_UP, start) }
}

/// The longer of two rules' matches. It is `GIVE_UP` if they tie.
#[inline(always)]
pub fn longer(a: Found, b: Found) -> Found {
    match (a, b) {
        ((NO_MATCH, _), only) | (only, (NO_MATCH, _)) => only,
        _ if a.0 == GIVE_UP || b.0 == GIVE_UP || a.1 == b.1 => (GIVE_UP, a.1),
        _ if a.1 > b.1 => a,
        _ => b,
    }
}

/// Finds a token with a mode's `scan`. Where that gives `RECURSIVE`, it runs the mode's recursive
/// rules with `descend`.
#[inline(always)]
pub fn with_recursion(
    input: &[u8],
    mut at: usize,
    descend: impl Fn(&[u8], usize) -> Found,
    mut scan: impl FnMut(&[u8], usize) -> Match,
) -> Match {
    loop {
        let start = match scan(input, at) {
            Match { action: RECURSIVE, start, .. } => start,
            found => return found,
        };
        match descend(input, start) {
            (SKIP, end) => at = end,
            (NO_MATCH | GIVE_UP, _) => return matched(GIVE_UP, start, start),
            (action, end) => return unit(action, start, end),
        }
    }
}
