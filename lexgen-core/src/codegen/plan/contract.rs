//! What the plan has to know about the runtime, which the derive does not depend on.
//!
//! The special actions are emitted by name, so their numbers here matter to nothing else. The limits
//! stand in both, and a test compares them.

use lexgen_automata::rules::set::Action;

/// A state accepts nothing.
pub const NO_MATCH: Action = Action::LIMIT;
/// The token is left to the tables.
pub const GIVE_UP: Action = Action(NO_MATCH.0 + 1);
/// The input is at its end.
pub const END: Action = Action(NO_MATCH.0 + 2);
/// No rule starts with the next symbol.
pub const UNEXPECTED: Action = Action(NO_MATCH.0 + 3);
/// A recursive rule has the longest match, if it has any.
pub const RECURSIVE: Action = Action(NO_MATCH.0 + 4);

/// The most bytes that are compared at once.
pub const MAX_CHAIN: usize = 16;
/// The most bytes in a keyword.
pub const MAX_KEYWORD_LEN: usize = 63;
