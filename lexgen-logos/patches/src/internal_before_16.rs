//! The part of the hidden module of logos 0.14 and 0.15 that is of use in a callback.

use drop_in::source::{Chunk, Source};
use drop_in::{Lexer, Logos};

/// Reads the input after the current token, and moves the ends of that token.
pub trait LexerInternal<'source> {
    /// The type of the tokens.
    type Token: Logos<'source>;

    /// The byte or the array of bytes that lies `distance` bytes after the current token.
    fn read_at<T: Chunk<'source>>(&self, distance: usize) -> Option<T>;

    /// The byte or the array of bytes that follows the current token.
    fn read<T: Chunk<'source>>(&self) -> Option<T> {
        self.read_at(0)
    }

    /// The byte that lies `distance` bytes after the current token. It panics if there is none.
    #[cfg(feature = "forbid_unsafe")]
    fn read_byte(&self, distance: usize) -> u8 {
        self.read_at(distance).expect("the byte is inside the source")
    }

    /// The byte that lies `distance` bytes after the current token.
    ///
    /// # Safety
    ///
    /// There must be one.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn read_byte_unchecked(&self, distance: usize) -> u8 {
        self.read_at(distance).expect("the byte is inside the source")
    }

    /// Whether a chunk follows the current token, and `test` holds for it.
    fn test<T: Chunk<'source>, F: FnOnce(T) -> bool>(&self, test: F) -> bool {
        self.read().is_some_and(test)
    }

    /// The same as `bump`, and so it panics inside a character.
    fn bump_unchecked(&mut self, count: usize);

    /// Moves the start of the current token to its end, so that it is empty.
    fn trivia(&mut self);
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn read_at<T: Chunk<'source>>(&self, distance: usize) -> Option<T> {
        self.source().read(self.span().end.checked_add(distance)?)
    }

    #[inline]
    fn bump_unchecked(&mut self, count: usize) {
        self.bump(count);
    }

    #[inline]
    fn trivia(&mut self) {
        drop_in::internal::LexerInternal::trivia(self);
    }
}
