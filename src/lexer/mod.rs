//! The lexer, and the trait that the derive implements. Each module adds some of its methods.

pub(crate) mod carry_out;
pub(crate) mod checkpoint;
mod ending;
pub(crate) mod groups;
mod iterate;
pub(crate) mod modes;
mod morph;
mod partial;
pub(crate) mod resume;
pub(crate) mod spanned;
mod state;

use core::fmt;

use lexgen_machine::action::NO_MATCH;
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;

pub(crate) use ending::Ending;
pub(crate) use state::{Phase, State};

use crate::error::{Error, ErrorKind};
use crate::location::Location;
use crate::mode::Mode;
use crate::source::{Sealed, Source, Span};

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
    /// Whether the action of any rule is not plain.
    #[doc(hidden)]
    const __HAS_EFFECTS: bool = false;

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

    /// The token of an action whose variant has no field, with no callback and no change of mode.
    #[doc(hidden)]
    #[inline(always)]
    fn __unit(_action: u32) -> Option<Self> {
        None
    }

    /// The same for a variant whose field is the matched text.
    #[doc(hidden)]
    #[inline(always)]
    fn __text(_action: u32, _text: impl FnOnce() -> &'s Self::Source) -> Option<Self> {
        None
    }

    /// Whether carrying out any other action may run a callback.
    #[doc(hidden)]
    #[inline(always)]
    fn __calls_back(_action: u32) -> bool {
        false
    }

    /// The index of a token's variant. It is needed only if a rule asks for the previous token.
    #[doc(hidden)]
    #[inline(always)]
    fn __variant(_token: &Self) -> u32 {
        0
    }

    /// Carries out any other action.
    #[doc(hidden)]
    #[inline(always)]
    fn __act(_lexer: &mut Lexer<'s, Self>, _action: u32) -> Outcome<Self, Self::Error> {
        Outcome::Refuse(ErrorKind::Rejected)
    }

    /// The user's form of an error.
    #[doc(hidden)]
    fn __error(lexer: &mut Lexer<'s, Self>, error: Error) -> Self::Error;
}

/// The token of a *plain* action: one with no callback, no groups and no change of mode.
#[inline(always)]
pub(crate) fn plain<'s, T: Lex<'s>>(
    action: u32,
    text: impl FnOnce() -> &'s T::Source,
) -> Option<T> {
    match T::__unit(action) {
        None => T::__text(action, text),
        unit => unit,
    }
}

/// What became of a match.
#[derive(Debug)]
#[repr(C)] // The compiler sees through a tag of its own, but not one that shares the token's.
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// No token.
    Skip,
    /// The callback's own error.
    Fail(E),
    /// An error that the lexer makes.
    Refuse(ErrorKind),
}

/// An iterator over the tokens of an input. `Token::lexer(input)` makes one.
///
/// The *current token* is the last item that `next` returned or, in a callback, the match.
#[repr(C)] // For `logos_layout`.
pub struct Lexer<'s, T: Lex<'s>> {
    /// The state that callbacks share.
    pub extras: T::Extras,
    pub(crate) source: &'s T::Source,
    pub(crate) state: StateOf<'s, T>,
}

pub(crate) type StateOf<'s, T> = State<'s, <<T as Lex<'s>>::Mode as Mode>::Stack>;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer at the start of `source`, with default extras.
    #[inline(always)]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// A lexer at the start of `source`.
    #[inline(always)]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Lexer { extras, source, state: State::start() }
    }

    /// The whole input. In a callback of a stream, it is the part now in the buffer.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The offsets of the current token: `0..0` at first, and `len..len` after the last.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.state.cursor.span()
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.cut(self.state.cursor.range())
    }

    /// The input after the current token. In a callback of a stream, it ends where the buffer does.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.cut(self.state.cursor.range().end..self.bytes().len())
    }

    /// Makes the current token `count` bytes longer.
    ///
    /// If a callback passes the end of a partial input, the token is undecided, as with
    /// [`bump_until`](Self::bump_until).
    ///
    /// # Panics
    ///
    /// If it would otherwise end past the input, or inside a character.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.state.cursor.range().end;
        match end.checked_add(count) {
            Some(end) if self.source.can_cut_at(end) => self.state.cursor.extend(count),
            _ => self.bump_too_far(count),
        }
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    fn bump_too_far(&mut self, count: usize) {
        let left = self.bytes().len() - self.state.cursor.range().end;
        assert!(count > left, "bump({count}) ends inside a character");
        assert!(
            self.state.is_in_callback(),
            "bump({count}) passes the end of the input: {left} bytes remain"
        );
        self.run_off_end(b"", count);
    }

    /// Makes the current token `count` bytes shorter, down to empty. They are lexed again.
    ///
    /// A token with `#[end]` has no bytes. For it, `give_back(0)` makes its rule apply once more.
    ///
    /// # Panics
    ///
    /// If the token is shorter than that, or would end inside a character.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, count: usize) {
        let Span { start, end } = self.state.cursor.range();
        let length = end - start;
        assert!(
            count <= length,
            "give_back({count}) passes the start of the token: it has {length} bytes"
        );
        assert!(self.source.can_cut_at(end - count), "give_back({count}) ends inside a character");
        self.state.ending.give_back();
        if count > 0 {
            self.state.cursor.move_to(start..end - count);
        }
    }

    /// Extends the current token to the end of the first `closer`, and returns whether there is one.
    ///
    /// If there is none, the token takes the rest of the input. If that input is partial, the token
    /// is undecided: a callback's result is dropped, and it is called again when there is more.
    pub fn bump_until(&mut self, closer: impl AsRef<T::Source>) -> bool {
        let closer = closer.as_ref();
        let Some(offset) = self.remainder().offset_of(closer) else {
            self.run_off_end(closer.as_ref(), 0);
            return false;
        };
        self.bump(offset + AsRef::<[u8]>::as_ref(closer).len());
        true
    }

    /// The line and column at which the current token starts.
    ///
    /// It costs the distance from the last call, and nothing if it is never called.
    pub fn location(&mut self) -> Location {
        let input = self.bytes();
        let text_start = T::Machine::TABLES.text_start(input, self.state.cursor.origin());
        self.state.locator.locate(
            self.state.dropped(),
            self.source,
            text_start,
            self.state.cursor.range().start,
        )
    }

    /// The line and column of `offset`. Inside a character, only `byte_column` moves on.
    ///
    /// It costs the distance from the last place that was asked for. Going back to an earlier line, that
    /// is the distance to the start of the line.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the input or, in a stream, outside the buffer.
    #[track_caller]
    pub fn location_of(&mut self, offset: usize) -> Location {
        let at = self.in_source(offset, "location_of");
        if at == self.bytes().len() && self.bytes().ends_with(b"\r") {
            // An LF may follow, and keep this place on the line.
            self.state.starve();
        }
        let text_start = T::Machine::TABLES.text_start(self.bytes(), self.state.cursor.origin());
        let whole = (0..=at).rfind(|&at| self.source.can_cut_at(at)).unwrap_or(0);
        let mut location =
            self.state.locator.locate(self.state.dropped(), self.source, text_start, whole);
        location.byte_column += at.saturating_sub(whole.max(text_start));
        location
    }

    /// The place in the source of an offset that the user has given to `method`.
    #[track_caller]
    fn in_source(&self, offset: usize, method: &str) -> usize {
        let (origin, length) = (self.state.cursor.origin(), self.bytes().len());
        let (at, end) = (offset.wrapping_sub(origin), origin.wrapping_add(length));
        assert!(at <= length, "{method}({offset}) is outside the input, which is {origin}..{end}");
        at
    }

    /// An error for any `span` of the input. If a callback returns it, it is yielded as it is,
    /// whereas any other error of a callback becomes one for the whole token.
    pub fn error_at(&self, kind: ErrorKind, span: Span) -> Error {
        let origin = self.state.cursor.origin();
        let range = span.start.wrapping_sub(origin)..span.end.wrapping_sub(origin);
        Error::new(kind, self.source, range, origin).placed()
    }

    /// In an error callback or a fallback's, the error that the default error type would have given.
    ///
    /// Anywhere else it is the current token as [`ErrorKind::Rejected`], or as
    /// [`ErrorKind::TooDeep`] in a callback whose `push_mode` has failed.
    #[inline(always)]
    pub fn error(&self) -> Error {
        let kind = self.state.error_kind.unwrap_or(ErrorKind::Rejected);
        Error::new(kind, self.source, self.state.cursor.range(), self.state.cursor.origin())
    }

    /// Forgets what was wrong with the last token. Only some lexers can remember that.
    #[inline(always)]
    pub(crate) fn clear_error_kind(&mut self) {
        let has_specials = const { T::Machine::TABLES.start_conditions.has_specials() };
        // `NO_MATCH` calls back if there is an error callback, which may call `next`.
        if has_specials || <T::Mode as Mode>::Stack::HAS_MODES || T::__calls_back(NO_MATCH) {
            self.state.error_kind = None;
        }
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }
}

/// A clone has peeked at nothing and remembers no failed scans, so that it is cheap.
impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Lexer { extras: self.extras.clone(), source: self.source, state: self.state.fresh() }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields.field("span", &self.span()).field("slice", &self.slice());
        if T::Mode::ALL.len() > 1 {
            fields.field("mode", &self.mode());
        }
        fields.field("extras", &self.extras).finish_non_exhaustive()
    }
}
