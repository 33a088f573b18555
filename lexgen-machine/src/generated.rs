//! The traits that generated code implements.

use crate::action::{END, Match, matched};
use crate::start_conditions::Kind;
use crate::table::Tables;

/// The generated part of a lexer that knows nothing of the user's types.
pub trait Machine {
    /// The automata.
    const TABLES: &'static Tables<'static>;
    /// Whether errors are the usual items of any mode.
    const IS_SPARSE: bool = false;
    /// Whether the direct code is small enough to be copied into every caller.
    const IS_SMALL: bool = false;

    /// The direct code. It finds the first match from `at` on, as if the input were whole.
    fn scan(input: &[u8], at: usize, mode: usize, previous: Kind) -> Match;
}

/// The names of the machine's variables. As functions, they hide any constant or variant of the
/// user's, which would turn a binding into a pattern.
pub mod locals {
    macro_rules! functions {
        ($($name:ident)*) => { $(#[doc(hidden)] pub fn $name() {})* };
    }
    functions!(action at end entry frames here input mark mode next previous start width);
}

/// Stands in for the machine of an enum that has errors, so that they are the only ones.
#[derive(Debug)]
pub enum Stub {}

impl Machine for Stub {
    const TABLES: &'static Tables<'static> = &Tables::EMPTY;

    fn scan(input: &[u8], _: usize, _: usize, _: Kind) -> Match {
        matched(END, input.len(), input.len())
    }
}
