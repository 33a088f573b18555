//! What a scan finds. The actions of rules are the numbers below [`NO_MATCH`].

use crate::raw::rarely;

/// An action, and the start and end of the text that it is for.
pub type Scan = (u32, usize, usize);

/// What the direct code returns: a [`Scan`], and a hint on how to make its token.
///
/// Each exit of the code has a constant hint, so the compiler leads it straight to the code for
/// its token, and no token is dispatched twice.
#[derive(Clone, Copy, Debug)]
#[repr(C)] // Side by side, the action and the hint would become one word, and no longer be constants.
pub struct Match {
    pub action: u32,
    pub start: usize,
    /// Whether the token may be a variant with no fields and no callback, which a table has.
    pub is_unit: bool,
    pub end: usize,
}

/// A match whose token is likely a variant with no fields and no callback.
#[inline(always)]
pub fn unit(action: u32, start: usize, end: usize) -> Match {
    Match { action, start, end, is_unit: true }
}

/// A match whose token is no such variant.
#[inline(always)]
pub fn matched(action: u32, start: usize, end: usize) -> Match {
    Match { action, start, end, is_unit: false }
}

/// Leaves the token at `start` to the table engine. The direct code has read up to `at`.
#[inline(always)]
pub fn give_up(start: usize, at: usize) -> Match {
    rarely();
    matched(GIVE_UP, start, at)
}

/// No rule matches the symbol in `start..end`.
#[inline(always)]
pub fn unexpected(start: usize, end: usize) -> Match {
    rarely();
    matched(UNEXPECTED, start, end)
}

/// The input ends at `at`.
#[inline(always)]
pub fn end_of_input(at: usize) -> Match {
    rarely();
    matched(END, at, at)
}

/// A state accepts nothing.
pub const NO_MATCH: u32 = 0xFFF0;
/// The generated code leaves this token to the tables.
pub const GIVE_UP: u32 = 0xFFF1;
/// The input is partial, and more of it could change the token.
pub const UNDECIDED: u32 = 0xFFF2;
/// The input is at its end.
pub const END: u32 = 0xFFF3;
/// No rule matches.
pub const UNEXPECTED: u32 = 0xFFF4;
/// The input ends inside a token.
pub const UNTERMINATED: u32 = 0xFFF5;
/// A recursive rule nests past the limit.
pub const TOO_DEEP: u32 = 0xFFF6;
/// The generated code leaves this token to the recursive rules.
pub const RECURSIVE: u32 = 0xFFF7;
/// The match is passed over.
pub const SKIP: u32 = 0xFFFF;
