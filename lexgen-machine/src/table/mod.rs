//! The table-driven slow path.

mod behind;
mod careful;
#[cfg(feature = "std")]
mod closer;
mod columns;
mod frames;
mod kept;
mod memory;
mod needle;
mod progress;
mod recursion;
mod search;
mod shallow;
mod tables;
mod tags;
mod taken;

pub use behind::{Behind, FURTHER};
pub use careful::{Careful, Descender};
pub use columns::Columns;
pub use memory::Memory;
pub use recursion::{POP, PUSH, RUN, Recursion, Recursions};
pub use search::{Begins, Branch, Closed, Closer, Opened, Segment, pass};
pub use shallow::{Shallow, longer, settle, with_recursion};
pub use tables::*;
pub use tags::{Bounds, Tags, UNSET, length_of};
pub use taken::Taken;
