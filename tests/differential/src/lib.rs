//! What it takes to compare a compiled lexer with the interpreter.
//!
//! The lexers themselves are compiled with the test, so that `cargo build` does without them.

mod check;
mod reference;
mod subject;
mod text;

pub use check::Reads;
pub use reference::Reference;
pub use subject::{Generated, Item, Subject, Tokens, count, open, stream};
pub use text::Writer;
