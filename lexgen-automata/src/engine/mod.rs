//! Sets, terms, derivatives, patterns and their automata. This layer knows no rules and no Rust syntax.

pub mod alphabet;
pub mod charset;
pub mod dfa;
pub mod error;
pub mod grammar;
pub mod groups;
pub mod intern;
pub mod limits;
pub mod pattern;
pub mod pushdown;
pub mod term;
pub mod unicode;
