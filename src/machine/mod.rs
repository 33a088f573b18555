//! What a generated machine is made of, and the cursor that drives it.
//!
//! A token is found in the first of three ways that can decide it: from the masks of a 64-byte
//! window (`lane`), by the generated `match` code, or by walking the tables (`careful`). The first
//! two give up on whatever is rare, so that they stay small.

mod careful;
#[cfg(feature = "std")]
mod closer;
mod cursor;
mod first;
mod keywords;
mod lane;
mod mark;
mod memory;
mod run;
mod steps;
mod tables;

pub(crate) use cursor::Cursor;
pub use first::{BRANCH_1, BRANCH_2, BRANCH_3, byte_table, first};
pub use keywords::{Keyword, Keywords, place};
pub use lane::{Lane, Simple};
pub use mark::Mark;
pub use run::{Class, Nothing, run};
#[cfg(feature = "_count-steps")]
pub use steps::take_steps;
pub use tables::{Tables, character_width, starts_with};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

// The actions of rules are below these. The generator knows `NO_MATCH` and `SKIP` by number.

/// A state accepts nothing.
pub const NO_MATCH: u32 = 0xFFF0;
/// The generated code leaves this token to the tables.
pub const CAREFUL: u32 = 0xFFF1;
/// The input is partial, and more of it could change the token.
pub const UNDECIDED: u32 = 0xFFF2;
/// The input is at its end.
pub const END: u32 = 0xFFF3;
/// No rule matches.
pub const UNEXPECTED: u32 = 0xFFF4;
/// The input ends inside a token.
pub const UNTERMINATED: u32 = 0xFFF5;
/// The match is passed over.
pub const SKIP: u32 = 0xFFFF;

/// The generated part of a lexer that knows nothing of the user's types.
pub trait Machine {
    /// The automata.
    const TABLES: &'static Tables;
    /// The simple tokens of the first mode, if it has enough of them.
    const LANE: Option<&'static Lane>;
    /// Whether `scan` is small enough to be copied into each caller of `next`.
    const IS_SMALL: bool = false;
    /// The bytes of blanks, for the lane.
    type Blank: Class;
    /// The bytes of words, for the lane.
    type Word: Class;

    /// Finds the first token from `at` on, as if the input were whole.
    fn scan(input: &[u8], at: usize, mode: usize) -> Scan;

    /// The action of the keyword `input[start..end]`, or else `action`.
    fn keyword(input: &[u8], start: usize, end: usize, mode: usize, action: u32) -> u32;
}

/// An action, and the start and end of the text that it is for.
pub type Scan = (u32, usize, usize);

/// Marks a path as rare, so that the others get the registers. What it calls is still built for speed.
#[cold]
#[inline]
pub(crate) fn rarely() {}

/// The names of the machine's variables. As functions, they hide any constant or variant of the
/// user's, which would turn a binding into a pattern.
pub mod locals {
    macro_rules! functions {
        ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
    }
    functions!(action at end entry here input mark mode next start width);
}

/// Stands in for the machine of an enum that has errors, so that they are the only ones.
#[derive(Debug)]
pub enum Stub {}

impl Machine for Stub {
    const TABLES: &'static Tables = &Tables {
        skips_bom: false,
        may_rescan: false,
        byte_columns: &[],
        range_starts: &[],
        range_columns: &[],
        block_ranges: &[],
        neighbours: &[],
        starts: &[],
        closers: &[],
        verdicts: &[],
        states: &[],
    };
    const LANE: Option<&'static Lane> = None;
    type Blank = Nothing;
    type Word = Nothing;

    fn scan(input: &[u8], _: usize, _: usize) -> Scan {
        (END, input.len(), input.len())
    }

    fn keyword(_: &[u8], _: usize, _: usize, _: usize, action: u32) -> u32 {
        action
    }
}
