//! The last accepting point, for a scan that may have to backtrack.

use crate::action::{GIVE_UP, NO_MATCH};
use crate::steps;

/// The furthest that generated code backtracks on its own, which keeps its time linear.
const MAX_BACKTRACK: usize = 32;

/// The most bytes that generated code compares at once.
pub const MAX_CHAIN: usize = 16;

/// An action, and where its match ends.
#[derive(Clone, Copy, Debug)]
pub struct LastAccept(pub u32, pub usize);

impl LastAccept {
    /// Nothing has matched yet.
    pub const NONE: LastAccept = LastAccept(GIVE_UP, 0);

    /// Takes the result of [`Tables::decide`](crate::table::Tables::decide) at `at` into account.
    #[inline(always)]
    #[must_use]
    pub fn or_later(self, action: u32, at: usize) -> LastAccept {
        if action == NO_MATCH { self } else { LastAccept(action, at) }
    }

    /// The action and the end of the token, for a scan that failed at `at`.
    ///
    /// The tables take over if the scan may have met the end of the input, which could be partial.
    #[inline(always)]
    pub fn backtrack(self, input: &[u8], at: usize) -> (u32, usize) {
        let LastAccept(action, end) = self;
        let distance = at.wrapping_sub(end);
        if action == GIVE_UP || distance > MAX_BACKTRACK || input.len().wrapping_sub(at) < MAX_CHAIN
        {
            return (GIVE_UP, at);
        }
        steps::count(distance);
        (action, end)
    }
}
