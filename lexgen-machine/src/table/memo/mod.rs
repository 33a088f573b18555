//! What a lexer keeps between scans, so as not to read the same text again and again.
//!
//! | Part | Spares |
//! |---|---|
//! | `outcomes` | Scans that backtrack far, and long lookahead. |
//! | `summaries` | The same for recursive rules. |
//! | The suspended token | Reading a long token from its start after each read of a stream. |
//! | `awaited` | Running a callback after each read, while the text that it needs has not come. |
//!
//! The memo is one word, and allocates at its first use. Without `alloc` it keeps nothing.

#[cfg(not(feature = "alloc"))]
mod absent;
#[cfg(feature = "std")]
mod awaited;
#[cfg(feature = "alloc")]
mod outcomes;
#[cfg(feature = "alloc")]
mod store;
#[cfg(feature = "alloc")]
mod summaries;

use core::any::Any;
use core::panic::{RefUnwindSafe, UnwindSafe};

#[cfg(not(feature = "alloc"))]
pub use absent::{Memo, Trail};
#[cfg(feature = "std")]
pub use awaited::Awaited;
#[cfg(feature = "alloc")]
pub use {store::Memo, summaries::Trail};

/// A scan consults the memo only where it enters a new block of this many bytes.
pub const BLOCK: usize = 32;

/// Work on no more bytes than this is cheaper to repeat than to memoize.
pub const WORTH_MEMOIZING: usize = 2 * BLOCK;

/// What the memo can hold. A lexer has these traits, whatever is in its memo.
pub trait Storable: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Storable for T {}

/// What becomes of the top frame of a recursive rule, with no match on the way.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    /// The offset at which it is popped, or past which the rule cannot read.
    pub end: usize,
    /// The state that pops it there, or else the dead state.
    pub state: u32,
    /// The most frames that are pushed above it before that.
    pub rise: u32,
}

/// The start of the block that a step from `before` to `after` enters, if it leaves one.
#[inline(always)]
pub fn entered_block(before: usize, after: usize) -> Option<usize> {
    if before / BLOCK == after / BLOCK { None } else { Some(after - after % BLOCK) }
}
