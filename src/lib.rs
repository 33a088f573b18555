//! A fast lexer generator. Put [`#[derive(Lexer)]`](derive@Lexer) on an enum, and iterate.
//!
//! ```
//! use lexgen::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"[ \t\r\n]+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Name(&'s str),
//!     #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
//!     Int(u64),
//!     #[token("/*", until = "*/", nested)]
//!     Comment,
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let größe /* … */ 42").collect();
//! assert_eq!(tokens?, [Token::Let, Token::Name("größe"), Token::Comment, Token::Int(42)]);
//! # Ok::<(), lexgen::Error>(())
//! ```
//!
//! # Features
//!
//! - `std` (default): `Stream` and `read_source`.
//! - `alloc` (default): linear time on every input, and a deep stack of modes.

// This crate is built last, when no other can be built beside it. Its larger functions are generic
// or `#[inline]`, so that only a program which calls them compiles them.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod advice;
#[cfg(feature = "std")]
mod buffer;
mod callback;
mod cursor;
mod error;
#[cfg(feature = "std")]
mod file;
mod lexer;
mod location;
mod logos_layout;
#[cfg(all(doctest, feature = "std"))]
mod manual;
mod mode;
mod source;
mod starvation;
#[cfg(feature = "std")]
mod stream;
mod streamable;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{Error, ErrorKind};
#[cfg(feature = "std")]
pub use file::{decode_source, read_source};
pub use lexer::checkpoint::Checkpoint;
pub use lexer::resume::LexerState;
pub use lexer::spanned::{SpannedIter, Triples};
pub use lexer::{Lex, Lexer};
pub use lexgen_macro::Lexer;
pub use location::Location;
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::{Stream, StreamError};
pub use streamable::Streamable;

/// The most modes that can be pushed and not yet popped: 65,536, or 64 without `alloc`.
pub const MAX_MODE_DEPTH: usize = lexgen_machine::modes::MAX_MODE_DEPTH;

/// What generated code and the `lexgen` command call. Not a stable interface.
#[doc(hidden)]
pub mod __private {
    pub use core::option::Option::{self, None, Some};
    // The machine imports all of this, so that no name of the user's can take their place.
    pub use core::primitive::{bool, u8, u16, u32, u64, usize};

    pub use lexgen_machine::action::*;
    pub use lexgen_machine::direct::*;
    pub use lexgen_machine::generated::{Machine, Stub, locals::*};
    pub use lexgen_machine::modes::{Change, Stack};
    pub use lexgen_machine::raw::pick;
    pub use lexgen_machine::start_conditions::{KEPT, Kind, StartConditions};
    #[cfg(feature = "_count-steps")]
    pub use lexgen_machine::steps::take_steps;
    pub use lexgen_machine::table::*;

    pub use crate::advice::check;
    pub use crate::callback::{
        AnyError, Field, IntoError, Rejection, call, with_value, without_value,
    };
    pub use crate::error::{FromUnmatched, MadeError};
    pub use crate::lexer::groups::{call_with, field, groups, optional_field, with_fields};
    pub use crate::lexer::{Outcome, modes::change_mode};
    pub use crate::location::{Dropped, Locator};
    pub use crate::logos_layout::Rest;
    pub use crate::mode::{Declared, Mode};
}
