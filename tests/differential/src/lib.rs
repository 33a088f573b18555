//! What it takes to compare a compiled lexer with the interpreter.
//!
//! The lexers themselves are compiled with the test, so that `cargo build` does without them.

mod calls;
mod check;
mod reference;
mod roam;
mod subject;
mod text;

pub use check::Reads;
pub use lexgen_core::internal::ModeChange;
pub use reference::Reference;
pub use subject::{Call, Generated, Item, Subject, Tokens, count, open, stream, waver};
pub use text::Writer;
