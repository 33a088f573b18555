//! Lexing from a reader, through a buffer that holds little more than the current token.

use core::marker::PhantomData;
use core::ops::{Deref, Range};
use core::{fmt, mem};
use std::boxed::Box;
use std::io::{self, Read};
use std::string::String;
use std::vec::Vec;

use crate::lexer::{State, Step};
use crate::machine::{Machine, UNDECIDED};
use crate::mode::{Current, Mode};
use crate::raw::{Borrowing, lend};
use crate::source::Sealed;
use crate::{Lex, Lexer, Location, Streamable};

const READ_SIZE: usize = 64 << 10;
const DEFAULT_MAX_TOKEN_LEN: usize = 64 << 20;

/// Bytes kept before a token. They hold the character that `^` and `\b` look back at, and keep the
/// token away from the offsets where an input starts.
const LEFT_CONTEXT: usize = 8;

/// A lexer over an [`io::Read`]. It yields the same tokens as a [`Lexer`] over the whole input.
///
/// Tokens may borrow from the buffer, so this is no `Iterator`. The reader needs no buffer of its own.
///
/// ```
/// #[derive(lexgen::Lexer, Debug, PartialEq)]
/// #[lexer(skip " +")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = lexgen::Stream::<Token, _>::new("to be".as_bytes());
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Word("to")), 0..2)));
/// assert_eq!(stream.next_token()?, Some((Ok(Token::Word("be")), 3..5)));
/// assert_eq!(stream.next_token()?, None);
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Stream<T: Streamable, R> {
    buffer: <T::Source as Sealed>::Buffer,
    feed: Feed<T, R>,
}

/// All of a stream that tokens do not borrow.
struct Feed<T: Streamable, R> {
    reader: R,
    /// Where reads land.
    chunk: Box<[u8]>,
    /// How many bytes at the start of `chunk` are left over, as they end inside a character.
    leftover: usize,
    /// Whether what follows the buffer is not UTF-8.
    is_invalid: bool,
    /// The offset of the buffer in the input.
    origin: u64,
    max_token_len: usize,
    state: State<<T::Mode as Mode>::Stack>,
    /// Absent only while a callback has them.
    extras: Option<T::Extras>,
}

/// Why a [`Stream`] cannot go on. Input that matches no rule is not among the causes.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. The next call tries it again.
    #[non_exhaustive]
    Io {
        /// How many bytes it had given.
        offset: u64,
        /// Its error, which is never `Interrupted`.
        error: io::Error,
    },
    /// A lexer of text met bytes that are not UTF-8.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The offset of the first of them.
        offset: u64,
    },
    /// A token passes the limit of [`Stream::max_token_len`].
    #[non_exhaustive]
    TokenTooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
}

type TokenOf<'b, T> = <T as Streamable>::Token<'b>;
type Spanned<'b, T> = (Result<TokenOf<'b, T>, <TokenOf<'b, T> as Lex<'b>>::Error>, Range<u64>);

struct Items<T>(PhantomData<T>);

impl<T: Streamable> Borrowing for Items<T> {
    type Of<'b> = Spanned<'b, T>;
}

/// Why a step gave no item.
enum Pause {
    Skipped,
    Stopped,
    TooLong,
}

impl<T: Streamable, R: Read> Stream<T, R> {
    /// A stream at the start of `reader`, with default extras.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, T::Extras::default())
    }

    /// A stream at the start of `reader`.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        let mut state = State::default();
        state.cursor.is_partial = true;
        let feed = Feed {
            reader,
            chunk: std::vec![0; READ_SIZE].into(),
            leftover: 0,
            is_invalid: false,
            origin: 0,
            max_token_len: DEFAULT_MAX_TOKEN_LEN,
            state,
            extras: Some(extras),
        };
        Stream { buffer: Default::default(), feed }
    }

    /// Sets the limit on a token's length, in bytes, which bounds the buffer. The default is 64 MiB.
    ///
    /// It also holds for skipped text and for lookahead that has to be kept from read to read.
    #[must_use]
    pub fn max_token_len(mut self, limit: usize) -> Self {
        self.feed.max_token_len = limit;
        self
    }

    /// The next token or lexing error with its offsets, or `None` at the end of the input.
    ///
    /// It reads only when the buffer cannot decide the token.
    #[inline]
    pub fn next_token(&mut self) -> Result<Option<Spanned<'_, T>>, StreamError> {
        let Stream { buffer, feed } = self;
        let mut buffer = buffer;
        loop {
            let pause;
            (pause, buffer) = match lend::<_, Items<T>, _>(buffer, |buffer| feed.step(buffer)) {
                Ok(item) => return Ok(Some(item)),
                Err(returned) => returned,
            };
            match pause {
                Pause::Skipped => {}
                Pause::TooLong => return Err(feed.too_long()),
                Pause::Stopped if feed.state.cursor.is_partial => feed.refill(buffer)?,
                Pause::Stopped => return Ok(None),
            }
        }
    }

    /// The text of the last token.
    pub fn slice(&self) -> &T::Source {
        &self.buffer[self.feed.state.cursor.span()]
    }

    /// The line and column at which the last token starts.
    pub fn location(&mut self) -> Location {
        self.feed.with_lexer(&self.buffer, |lexer| lexer.location())
    }

    /// The state that callbacks share.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.feed.extras.as_mut().expect(POISONED)
    }

    /// Calls `action` with a lexer over the buffer, through which a parser can change the mode.
    pub fn with_lexer<'b, O>(
        &'b mut self,
        action: impl FnOnce(&mut Lexer<'b, T::Token<'b>>) -> O,
    ) -> O {
        self.feed.with_lexer(&self.buffer, action)
    }
}

const POISONED: &str = "the stream cannot be used after a callback has panicked";

impl<T: Streamable, R: Read> Feed<T, R> {
    #[inline(always)]
    fn step<'b>(&mut self, source: &'b T::Source) -> Result<Spanned<'b, T>, Pause> {
        let State { cursor, modes, .. } = &mut self.state;
        let action = cursor.advance_in_stream::<T::Machine>(source.as_ref(), modes.current());
        if cursor.end - cursor.start > self.max_token_len {
            return Err(Pause::TooLong);
        }
        let item = match TokenOf::<T>::__plain(action, || &source[cursor.span()]) {
            Some(token) => Ok(token),
            None if action == UNDECIDED => return Err(Pause::Stopped),
            None => match self.with_lexer(source, |lexer| lexer.carry_out(action)) {
                Step::Yield(item) => item,
                Step::Skip => return Err(Pause::Skipped),
                Step::Stop => return Err(Pause::Stopped),
            },
        };
        let span = self.state.cursor.span();
        Ok((item, self.offset(span.start)..self.offset(span.end)))
    }

    #[inline(never)]
    fn with_lexer<'b, O>(
        &mut self,
        source: &'b T::Source,
        action: impl FnOnce(&mut Lexer<'b, T::Token<'b>>) -> O,
    ) -> O {
        let extras = self.extras.take().expect(POISONED);
        let mut lexer = Lexer { extras, source, state: mem::take(&mut self.state) };
        let result = action(&mut lexer);
        (self.extras, self.state) = (Some(lexer.extras), lexer.state);
        result
    }

    /// Adds to the buffer, or finds the end of the input.
    #[cold]
    fn refill(&mut self, buffer: &mut <T::Source as Sealed>::Buffer) -> Result<(), StreamError> {
        if (**buffer).as_ref().len() - self.state.cursor.start > self.max_token_len {
            return Err(self.too_long());
        }
        self.drop_front(buffer);
        let offset = self.offset((**buffer).as_ref().len());
        if self.is_invalid {
            return Err(StreamError::InvalidUtf8 { offset });
        }
        match self.reader.read(&mut self.chunk[self.leftover..]) {
            Ok(0) if self.leftover > 0 => self.is_invalid = true,
            Ok(0) => self.state.cursor.is_partial = false,
            Ok(count) => {
                let filled = self.leftover + count;
                let taken;
                (taken, self.is_invalid) = buffer.append(&self.chunk[..filled]);
                self.chunk.copy_within(taken..filled, 0);
                self.leftover = filled - taken;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => {
                return Err(StreamError::Io { offset: offset + self.leftover as u64, error });
            }
        }
        Ok(())
    }

    /// Drops what lies before the undecided token, if that frees more than it moves.
    fn drop_front(&mut self, buffer: &mut <T::Source as Sealed>::Buffer) {
        let input = (**buffer).as_ref();
        let latest = self.state.cursor.start.saturating_sub(LEFT_CONTEXT);
        let count = (0..=latest).rfind(|&offset| buffer.can_cut_at(offset)).unwrap_or(0);
        if count < input.len() - count {
            return;
        }
        let text_start = T::Machine::TABLES.text_start(input, self.state.origin);
        self.state.locator.drop_front(input, text_start, count);
        self.state.cursor.drop_front(count);
        self.origin += count as u64;
        self.state.origin = self.origin as usize;
        buffer.drop_front(count);
    }

    /// Steps back before the token, so that every later call refuses it too.
    #[cold]
    fn too_long(&mut self) -> StreamError {
        self.state.cursor.end = self.state.cursor.start;
        StreamError::TokenTooLong {
            offset: self.offset(self.state.cursor.start),
            limit: self.max_token_len,
        }
    }

    #[inline]
    fn offset(&self, in_buffer: usize) -> u64 {
        self.origin + in_buffer as u64
    }
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.feed.origin + self.feed.state.cursor.end as u64;
        f.debug_struct("Stream").field("offset", &offset).finish_non_exhaustive()
    }
}

impl StreamError {
    /// The offset in the input at which the stream stopped.
    pub fn offset(&self) -> u64 {
        match *self {
            StreamError::Io { offset, .. }
            | StreamError::InvalidUtf8 { offset }
            | StreamError::TokenTooLong { offset, .. } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Io { offset, error } => write!(f, "cannot read at byte {offset}: {error}"),
            StreamError::InvalidUtf8 { offset } => write!(f, "not UTF-8 at byte {offset}"),
            StreamError::TokenTooLong { offset, limit } => {
                write!(f, "the token at byte {offset} passes the limit of {limit} bytes")
            }
        }
    }
}

impl core::error::Error for StreamError {}

/// The owned form of a source.
pub trait Buffer: Deref + Default {
    /// Adds as many of `bytes` as are whole. Returns their number, and whether the rest is invalid.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);

    fn drop_front(&mut self, count: usize);
}

impl Buffer for String {
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        // Checked apart from the rest, so that a cut character does not cost a second pass.
        let last_start =
            (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&at| bytes[at] >= 0xC0);
        let (most, last) = bytes.split_at(last_start.unwrap_or(bytes.len()));
        let before = self.len();
        for part in [most, last] {
            match str::from_utf8(part) {
                Ok(text) => self.push_str(text),
                Err(error) => {
                    self.extend(part.utf8_chunks().next().map(|chunk| chunk.valid()));
                    let taken = self.len() - before;
                    let is_cut =
                        error.error_len().is_none() && (last.is_empty() || taken >= most.len());
                    return (taken, !is_cut);
                }
            }
        }
        (bytes.len(), false)
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}

impl Buffer for Vec<u8> {
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}
