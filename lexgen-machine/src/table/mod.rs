//! The table-driven slow path: one engine for every rule and any input, in linear time.
//!
//! Generated lexers call it where their direct code gives up, and the run-time lexer of
//! `lexgen-core` where its fused table loop does. Start reading at `walk`.
//!
//! | Module | Job |
//! |---|---|
//! | `columns`, `dfa`, `tables` | The data that the generator writes. |
//! | `walk` | Finds the longest match, or the extent of an error. |
//! | `features` | Gives the walk the code of those modules below that a lexer needs. |
//! | `lookaround` | Lookahead and lookbehind. |
//! | `memo` | What a lexer keeps between scans, so as not to read the same text again and again. |
//! | `closer` | Rules with `until`. |
//! | `pda` | Recursive rules. |
//! | `captures` | What generated code needs to find a token's groups. |

mod captures;
mod closer;
mod columns;
mod dfa;
mod features;
mod lookaround;
mod memo;
mod pda;
mod progress;
mod tables;
mod walk;

pub use captures::{CaptureContext, Tags, length_of};
pub use closer::{
    Begins, Bounds, Branch, Closed, Closer, FindCloser, Opened, Segment, UNSET, pass,
};
pub use columns::{Columns, character_width};
pub use dfa::Dfa;
#[cfg(feature = "std")]
pub use memo::Awaited;
pub use memo::Memo;
pub use pda::{Shallow, longer, settle, with_recursion};
pub use tables::{BYTE_ORDER_MARK, Lookbehind, Recursions, Tables, starts_with};
pub use walk::{Features, SlowPath};
