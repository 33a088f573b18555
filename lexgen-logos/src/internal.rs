//! The part of logos 0.16's hidden module that published crates use in their callbacks.

use crate::lexer::{Lexer, Logos};
use crate::source::{Chunk, Source};

/// Reads the input and moves the ends of the current token, by offsets in the input.
pub trait LexerInternal<'source> {
    /// The type of the tokens.
    type Token: Logos<'source>;

    /// Where the current token starts.
    fn offset(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if all of it is inside the input.
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T>;

    /// Moves the start of the current token to its end, so that it is empty.
    fn trivia(&mut self);

    /// Makes the current token end at the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);

    /// Makes the current token end at `offset`.
    ///
    /// # Panics
    ///
    /// If that is before its start, past the input, or inside a character.
    fn end(&mut self, offset: usize);

    /// Whether the lexer was made for the beginning of a longer input.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn offset(&self) -> usize {
        self.span().start
    }

    #[inline]
    fn read<T: Chunk<'source>>(&self, offset: usize) -> Option<T> {
        self.source().read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        let (end, state) = (self.span().end, self.state());
        self.resume(end, &state);
    }

    #[inline]
    #[track_caller]
    fn end_to_boundary(&mut self, offset: usize) {
        self.end(self.source().find_boundary(offset));
    }

    #[inline]
    #[track_caller]
    fn end(&mut self, offset: usize) {
        let end = self.span().end;
        if offset < end { self.give_back(end - offset) } else { self.bump(offset - end) }
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        crate::lexer::is_partial(self)
    }
}
