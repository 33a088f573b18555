//! The interface of logos 0.14, 0.15 and 0.16, on lexers that lexgen generates.
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Number(u8),
//!     // lexgen's own options work too.
//!     #[token("/*", until = "*/", nested)]
//!     Comment,
//! }
//!
//! let items: Vec<_> = Token::lexer("7 /* /* */ */ 700").collect();
//! assert_eq!(items, [Ok(Token::Number(7)), Ok(Token::Comment), Err(())]);
//! ```
//!
//! # Features
//!
//! - `export_derive` (default): the derive.
//! - `std` (default): linear time on every input, and a deep stack of modes.
//! - `forbid_unsafe` changes nothing. Generated code never has `unsafe`, and the runtime keeps its own.
//! - `state_machine_codegen` and `debug` change nothing. No lexer recurses, and the command `lexgen graph` draws one.

#![no_std]

mod callback;
#[doc(hidden)]
pub mod internal;
mod lexer;
mod readable;
pub mod source;
mod spanned;

pub use lexer::{Lexer, Logos, skip};
pub use lexgen::{Filter, FilterResult, Skip, Span};
#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;
pub use source::Source;
pub use spanned::SpannedIter;

/// What generated code calls. Not a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use lexgen;
    pub use lexgen::__private::check;

    pub use crate::callback::{always_ok, end_error_at_boundary};
    pub use crate::lexer::{as_logos_lexer, call};
    pub use crate::readable::{Extras, HoldsBytes};
}
