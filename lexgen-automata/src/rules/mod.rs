//! What a lexer means: its rules, their ranking, and how they cut input into tokens.

pub mod automaton;
pub mod set;
pub mod start_conditions;
