//! The tables of recursive rules. Each has an automaton of its own, whose states may push or pop.
//!
//! Generated code takes the tokens that are [shallow](super::shallow), and the tables all others.

/// A label plus so many times a number is that of a state with the run of that number.
pub const RUN: u32 = 1 << 24;
/// This plus a frame is the label of a state that pushes it, and goes on by column 0.
pub const PUSH: u32 = 0xFE * RUN;
/// The label of a state that pops a frame, and goes on by the column of that number.
pub const POP: u32 = 0xFF * RUN;

/// Given the number of a run, an input and an offset: the end of that run from there on.
pub type Pass = fn(u32, &[u8], usize) -> usize;

/// A recursive rule in one mode.
#[derive(Debug)]
pub struct Recursion {
    /// Its start state for each of the mode's.
    pub starts: &'static [u32],
    /// The actions that it wins a tie against.
    pub beats: &'static [u32],
}

/// The recursive rules of a lexer.
#[derive(Debug)]
pub struct Recursions {
    /// The rules of each mode.
    pub modes: &'static [&'static [Recursion]],
    /// Passes over the runs of their states.
    pub pass: Pass,
}
