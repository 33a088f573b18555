//! What a lexer means: its rules, their ranking, and how they cut input into tokens.

pub mod automaton;
#[cfg(feature = "_library")]
pub mod interpreter;
pub mod set;
pub mod situations;
