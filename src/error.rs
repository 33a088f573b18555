//! The default error.

use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_machine::modes::MAX_MODE_DEPTH;
use lexgen_machine::table::BYTE_ORDER_MARK;

use crate::source::{Source, Span};

/// Input that gave no token. Lexing goes on after it.
// Each field is a word. In a `Result`, a token lies in the same place, and the compiler would copy it
// in pieces as small as the fields here.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Error {
    start: usize,
    end: usize,
    cause: Cause,
    culprit: Culprit,
}

/// An [`ErrorKind`] as a word. Its spare values tell `Ok` and `None` from an error.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(usize)]
enum Cause {
    Unexpected = 1,
    Unterminated,
    Rejected,
    TooDeep,
}

/// The character to blame, or `NONE` unless there is just one.
#[derive(Clone, Copy, Eq)]
struct Culprit(Word);

/// A whole word, so that an error has no padding, and wide enough for a character.
#[cfg(target_pointer_width = "64")]
type Word = u64;
#[cfg(not(target_pointer_width = "64"))]
type Word = u32;

impl Culprit {
    const NONE: u32 = char::MAX as u32 + 1;
    /// Set if the error comes from `error_at`, and has not yet been yielded. It is no part of its value.
    const PLACED: Word = 1 << 31;

    fn value(self) -> Word {
        self.0 & !Culprit::PLACED
    }
}

impl PartialEq for Culprit {
    fn eq(&self, other: &Culprit) -> bool {
        self.value() == other.value()
    }
}

impl Hash for Culprit {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.value().hash(hasher);
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    Unexpected = 1, // This leaves 0 for `None`.
    /// The input ended inside a token.
    Unterminated,
    /// A rule matched, and its callback refused the text, or a field could not be parsed from its group.
    Rejected,
    /// A mode was pushed on a stack that holds [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) already, or a recursive rule
    /// nests deeper than that.
    TooDeep,
}

impl Error {
    /// The error for a span of `source`, which begins at `origin` in the whole input.
    ///
    /// It cannot panic, so it costs nothing where nobody looks at the error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn new<S: Source + ?Sized>(
        kind: ErrorKind,
        source: &S,
        span: Span,
        origin: usize,
    ) -> Self {
        let (start, end) = (span.start.wrapping_add(origin), span.end.wrapping_add(origin));
        let culprit = Error::culprit(source, span, start == 0);
        let cause = match kind {
            ErrorKind::Unexpected => Cause::Unexpected,
            ErrorKind::Unterminated => Cause::Unterminated,
            ErrorKind::Rejected => Cause::Rejected,
            ErrorKind::TooDeep => Cause::TooDeep,
        };
        Error { start, end, cause, culprit: Culprit(Word::from(culprit)) }
    }

    #[inline]
    fn culprit<S: Source + ?Sized>(source: &S, span: Span, is_first: bool) -> u32 {
        let is_mark = is_first && source.as_ref().starts_with(BYTE_ORDER_MARK);
        if is_mark { 0xFEFF } else { source.only_character(span).unwrap_or(Culprit::NONE) }
    }

    pub(crate) fn placed(self) -> Error {
        Error { culprit: Culprit(self.culprit.0 | Culprit::PLACED), ..self }
    }

    /// The error to yield, if it comes from `error_at`. To an outer lexer it is like any other.
    #[inline]
    pub(crate) fn take_placed(self) -> Option<Error> {
        let culprit = Culprit(self.culprit.value());
        (culprit.0 != self.culprit.0).then_some(Error { culprit, ..self })
    }

    /// The bytes of the input that the error covers.
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The cause.
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        match self.cause {
            Cause::Unexpected => ErrorKind::Unexpected,
            Cause::Unterminated => ErrorKind::Unterminated,
            Cause::Rejected => ErrorKind::Rejected,
            Cause::TooDeep => ErrorKind::TooDeep,
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Error").field("kind", &self.kind()).field("span", &self.span()).finish()
    }
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind(), char::from_u32(self.culprit.value() as u32)) {
            (ErrorKind::Unexpected | ErrorKind::Unterminated, Some('\u{FEFF}')) => {
                f.write_str("unexpected byte-order mark")
            }
            (ErrorKind::Unexpected, Some(culprit)) => write!(f, "unexpected character {culprit:?}"),
            (ErrorKind::Unexpected, None) => f.write_str("unexpected input"),
            (ErrorKind::Unterminated, _) => f.write_str("unterminated token"),
            (ErrorKind::Rejected, _) => f.write_str("invalid token"),
            // The error of a recursive rule covers all its levels.
            (ErrorKind::TooDeep, _) if self.span().len() >= MAX_MODE_DEPTH => {
                write!(f, "nesting past the limit of {MAX_MODE_DEPTH}")
            }
            (ErrorKind::TooDeep, _) => {
                write!(f, "modes nested past the limit of {MAX_MODE_DEPTH}")
            }
        }?;
        write!(f, " at bytes {}..{}", self.start, self.end)
    }
}

impl core::error::Error for Error {}

/// What an error callback may return when the error type is `E`.
#[diagnostic::on_unimplemented(
    message = "this error callback returns `{Self}`, but the error type is `{E}`",
    label = "returns `{Self}`",
    note = "return `{E}`, or implement `From<{Self}>` for it"
)]
pub trait MadeError<E> {
    /// The lexer's error.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<E, F: Into<E>> MadeError<E> for F {
    #[inline]
    fn into_error(self) -> E {
        self.into()
    }
}

/// An error type that needs no callback.
#[diagnostic::on_unimplemented(
    message = "lexgen cannot make an error of type `{Self}` for input that matches no rule",
    note = "implement `Default` for it, or write `error({Self}, callback = …)`"
)]
pub trait FromUnmatched {
    /// What stands for `error`.
    fn from_unmatched(error: Error) -> Self;
}

impl FromUnmatched for Error {
    #[inline]
    fn from_unmatched(error: Error) -> Self {
        error
    }
}

#[diagnostic::do_not_recommend]
impl<E: Default> FromUnmatched for E {
    #[inline]
    fn from_unmatched(_: Error) -> Self {
        E::default()
    }
}
