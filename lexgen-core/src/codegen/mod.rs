//! From an annotated enum to the Rust code of its lexer.

pub mod attributes;
pub mod emit;
pub mod passes;
pub mod plan;
mod work;
