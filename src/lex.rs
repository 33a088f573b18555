//! The traits that the derive implements.

use crate::callback::Outcome;
use crate::machine::Machine;
use crate::mode::Mode;
use crate::{Error, Lexer, Source};

/// A token type whose input lives for `'s`. [`#[derive(Lexer)]`](derive@crate::Lexer) implements
/// it; name it only in generic code.
///
/// ```
/// fn count<'s, T: lexgen::Lex<'s, Source = str, Extras = ()>>(text: &'s str) -> usize {
///     T::lexer(text).count()
/// }
/// ```
pub trait Lex<'s>: Sized {
    /// `str`, or `[u8]` with `utf8 = false`.
    type Source: Source + ?Sized;
    /// The state that callbacks share: `()`, or the type given as `extras`.
    type Extras;
    /// [`Error`], or the type given as `error`.
    type Error;
    /// `()`, or with `modes(…)` the generated enum of modes.
    type Mode: Mode;
    #[doc(hidden)]
    type Machine: Machine;

    /// A lexer at the start of `source`, with default extras.
    fn lexer(source: &'s Self::Source) -> Lexer<'s, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`.
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Lexer<'s, Self> {
        Lexer::with_extras(source, extras)
    }

    /// The token of an action that has no callback and no change of mode.
    #[doc(hidden)]
    fn __plain(action: u32, text: impl FnOnce() -> &'s Self::Source) -> Option<Self>;

    /// Carries out any other action.
    #[doc(hidden)]
    fn __act(lexer: &mut Lexer<'s, Self>, action: u32) -> Outcome<Self, Self::Error>;

    /// The user's form of an error.
    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;
}

/// A token type that a `Stream` can yield.
///
/// The derive implements it for the enum with `'static` as the input's lifetime, unless the extras
/// or a bound mention that lifetime, or another parameter stays generic.
pub trait Streamable: Lex<'static> {
    /// The enum, borrowing from a buffer that lives for `'b`.
    type Token<'b>: Lex<'b, Source = Self::Source, Extras = Self::Extras, Mode = Self::Mode>;
}
