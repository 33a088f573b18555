//! Patterns, their derivatives, and the automata of a lexer's rules.
//!
//! This crate is internal to `lexgen-rs` and `lexgen-core`. Only the error types are stable, under
//! the paths at which `lexgen-core` exports them.
//!
//! A `pattern` is lowered to a `term`, whose derivatives are the states of a `dfa`. A `tdfa` finds
//! its groups, and a `pda` runs it if it recurses. `rules` puts these together for a whole lexer.
//!
//! Every user of the derive compiles this crate, unoptimised, before anything of their own, and
//! most of that time goes to instances of generic code. So it prefers loops to iterator adapters,
//! `dyn` closures to generic ones, and the sort and the tables of `collections` to those of `std`.

#[doc(hidden)]
pub mod alphabet;
#[doc(hidden)]
pub mod charset;
#[doc(hidden)]
pub mod collections;
#[doc(hidden)]
pub mod dfa;
pub mod error;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod pattern;
#[doc(hidden)]
pub mod pda;
#[doc(hidden)]
pub mod rules;
#[doc(hidden)]
pub mod tdfa;
#[doc(hidden)]
pub mod term;
#[doc(hidden)]
pub mod unicode;

pub use error::{Error, ErrorKind};
