//! The public face of `lexgen-automata`, for patterns that are known only at run time.

pub mod captures;
pub mod grammar;
pub mod lexer;
pub mod regex;
pub mod scanner;
mod subpatterns;
pub mod wording;
