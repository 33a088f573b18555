//! The paths under which `lexgen-core` imports the modules of this crate.

pub use crate::{alphabet, charset, collections, dfa, error, grammar, limits, pattern, term};
pub use crate::{pda as pushdown, tdfa as groups, unicode};
