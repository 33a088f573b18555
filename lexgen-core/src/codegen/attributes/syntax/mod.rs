//! Just enough of Rust's grammar to find the parts of an enum and the ends of types and expressions.
//!
//! The user's code stays a token stream, and rustc checks what is inside its brackets. syn's syntax
//! trees would do too, but every user would wait for them to compile.

mod cursor;
mod grammar;
mod item;
mod tokens;

pub use cursor::Cursor;
pub use grammar::{Closure, Context};
pub use item::{Attribute, Form, Item, Parameter, ParameterKind, Shape, Variant};
pub use tokens::{any, compact, flattened, regroup, rename_lifetime, rewrite, trees};
