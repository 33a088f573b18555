//! Lexing from a reader, through a buffer that holds little more than the current token.

mod error;
mod feed;
mod intake;

use core::fmt;
use core::marker::PhantomData;
use std::io::Read;

use lexgen_machine::raw::{Borrowing, lend, rarely};

pub use error::StreamError;

use crate::lexer::Lexer;
use crate::location::Location;
use crate::streamable::Streamable;
use feed::{Feed, Pause, Spanned, Text};

/// A lexer over an [`io::Read`](Read). It yields the same tokens as a [`Lexer`](struct@Lexer) over
/// the whole input.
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
    text: Text<T>,
    feed: Feed<T, R>,
}

struct Items<T>(PhantomData<T>);

impl<T: Streamable> Borrowing for Items<T> {
    type Of<'b> = Spanned<'b, T>;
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
        Stream { text: Text::new(), feed: Feed::new(reader, extras) }
    }

    /// Sets the limit on a token's length, in bytes, which bounds the buffer. The default is 64 MiB.
    ///
    /// It also holds for skipped text and for lookahead, and does not depend on where reads are cut.
    #[must_use]
    pub fn max_token_len(mut self, limit: usize) -> Self {
        self.feed.max_token_len = limit;
        self
    }

    /// Gives the stream the text that stands before its reader's, for `^`, `\b` and lookbehind.
    ///
    /// The end of that text is enough, as far back as any rule looks. Offsets still count from the
    /// reader's start. Lines and columns count from the start of `text`.
    ///
    /// ```
    /// #[derive(lexgen::Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("(?m:^)#", priority = 3)]
    ///     Heading,
    ///     #[token("#")]
    ///     Hash,
    /// }
    ///
    /// let mut stream = lexgen::Stream::<Token, _>::new("#".as_bytes()).preceded_by("C");
    /// assert_eq!(stream.next_token()?, Some((Ok(Token::Hash), 0..1)));
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// If the stream has such a text already, or has read any of its input.
    #[must_use]
    #[track_caller]
    pub fn preceded_by(mut self, text: &T::Source) -> Self {
        self.feed.start_after(&mut self.text, text.as_ref());
        self
    }

    /// The next token or lexing error with its offsets, or `None` at the end of the input.
    ///
    /// It reads only when the buffer cannot decide the token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_token(&mut self) -> Result<Option<Spanned<'_, T>>, StreamError> {
        let Stream { text, feed } = self;
        match lend::<_, Items<T>, _>(
            text,
            #[inline(always)]
            |text| feed.take(text),
        ) {
            Ok(item) => Ok(Some(item)),
            Err(((), text)) => {
                rarely();
                Self::next_out_of_line(text, feed)
            }
        }
    }

    #[inline(never)]
    fn next_out_of_line<'b>(
        mut text: &'b mut Text<T>,
        feed: &mut Feed<T, R>,
    ) -> Result<Option<Spanned<'b, T>>, StreamError> {
        loop {
            let pause;
            (pause, text) = match lend::<_, Items<T>, _>(text, |text| feed.step(text)) {
                Ok(item) => return Ok(Some(item)),
                Err(returned) => returned,
            };
            match pause {
                Pause::Skipped => {}
                Pause::TooLong => return Err(feed.refuse_token(text)),
                Pause::Stopped if feed.cursor.is_partial() => feed.refill(text)?,
                Pause::Stopped => return Ok(None),
            }
        }
    }

    /// The text of the last token.
    pub fn slice(&self) -> &T::Source {
        &self.text.buffer[self.feed.cursor.range()]
    }

    /// The line and column at which the last token starts.
    pub fn location(&mut self) -> Location {
        self.feed.location(&self.text)
    }

    /// The state that callbacks share.
    pub fn extras(&mut self) -> &mut T::Extras {
        self.feed.extras()
    }

    /// Calls `action` with a lexer over the buffer, through which a parser can change the mode.
    pub fn with_lexer<'b, O>(
        &'b mut self,
        action: impl FnOnce(&mut Lexer<'b, T::Token<'b>>) -> O,
    ) -> O {
        let result = self.feed.with_lexer(&self.text, action);
        // The next token may now be another than the one whose callback waits.
        self.feed.cursor.memo.stop_waiting();
        result
    }
}

impl<T: Streamable, R> Stream<T, R> {
    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.feed.intake.reader
    }

    /// The reader. What you read from it yourself, the stream does not see.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.feed.intake.reader
    }

    /// The reader. As with a `BufReader`, what has been read ahead of the last token is lost.
    pub fn into_inner(self) -> R {
        self.feed.intake.reader
    }
}

impl<T: Streamable, R> fmt::Debug for Stream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let offset = self.feed.offset(self.feed.cursor.range().end);
        f.debug_struct("Stream").field("offset", &offset).finish_non_exhaustive()
    }
}
