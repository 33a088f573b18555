//! The last accepting point, for a scan that may have to back up.

use crate::action::{CAREFUL, NO_MATCH};
use crate::steps;

/// The furthest that generated code backs up on its own, which keeps its time linear.
const MAX_RETREAT: usize = 32;

/// The most bytes that generated code compares at once.
pub const MAX_CHAIN: usize = 16;

/// An action, and where its match ends.
#[derive(Clone, Copy, Debug)]
pub struct Mark(pub u32, pub usize);

impl Mark {
    /// Nothing has matched yet.
    pub const NONE: Mark = Mark(CAREFUL, 0);

    /// Takes the result of [`Tables::decide`](crate::table::Tables::decide) at `at` into account.
    #[inline(always)]
    #[must_use]
    pub fn or_later(self, action: u32, at: usize) -> Mark {
        if action == NO_MATCH { self } else { Mark(action, at) }
    }

    /// The action and the end of the token, for a scan that failed at `at`.
    ///
    /// The tables take over if the scan may have met the end of the input, which could be partial.
    #[inline(always)]
    pub fn retreat(self, input: &[u8], at: usize) -> (u32, usize) {
        let Mark(action, end) = self;
        let distance = at.wrapping_sub(end);
        if action == CAREFUL || distance > MAX_RETREAT || input.len().wrapping_sub(at) < MAX_CHAIN {
            return (CAREFUL, at);
        }
        steps::count(distance);
        (action, end)
    }
}
