//! What a stream shares with the lexers that it makes over its buffer.

#[cfg(feature = "std")]
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::location::Dropped;

/// The facts about a stream's buffer that a lexer has no room for.
#[derive(Default)]
pub(crate) struct Window {
    /// What lay before the buffer, as far as lines and columns go.
    pub dropped: Dropped,
    /// Whether the running callback has needed more than the buffer holds. Clones of its lexer
    /// report here too, so that it is known after they are dropped.
    #[cfg(feature = "std")]
    is_starved: AtomicBool,
}

#[cfg(feature = "std")]
impl Window {
    #[inline(always)]
    pub fn is_starved(&self) -> bool {
        self.is_starved.load(Relaxed)
    }

    #[inline(always)]
    pub fn set_starved(&self, is_starved: bool) {
        self.is_starved.store(is_starved, Relaxed);
    }
}

/// There are no streams without `std`, and there may be no atomics.
#[cfg(not(feature = "std"))]
impl Window {
    pub fn is_starved(&self) -> bool {
        false
    }

    pub fn set_starved(&self, _is_starved: bool) {}
}
