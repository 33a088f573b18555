//! Looking ahead, and going back.

use core::borrow::Borrow;
use core::fmt;

use crate::mode::Mode;
use crate::{ErrorKind, Lex, Lexer};

/// A place that a lexer can [`rewind`](Lexer::rewind) to, with its extras and its modes.
pub struct Checkpoint<'s, T: Lex<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    has_ended: bool,
    lacks_input: bool,
    error_kind: Option<ErrorKind>,
    modes: <T::Mode as Mode>::Stack,
    extras: T::Extras,
}

impl<'s, T: Lex<'s, Extras: Clone>> Lexer<'s, T> {
    /// The next item, without moving. The span, the modes and the extras stay as they are.
    ///
    /// The token is read again by `next`, so its callback runs twice.
    pub fn peek(&mut self) -> Option<Result<T, T::Error>> {
        let checkpoint = self.checkpoint();
        let item = self.next();
        self.restore(checkpoint);
        item
    }

    /// The present place, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            source: self.source,
            start: self.state.cursor.start,
            end: self.state.cursor.end,
            has_ended: self.state.has_ended,
            lacks_input: self.state.lacks_input,
            error_kind: self.state.error_kind,
            modes: self.state.modes.clone(),
            extras: self.extras.clone(),
        }
    }

    /// Goes to a checkpoint, given by value or by reference, and restores its extras and modes.
    ///
    /// # Panics
    ///
    /// If the checkpoint was taken on another input.
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: impl Borrow<Checkpoint<'s, T>>) {
        let checkpoint = checkpoint.borrow();
        assert!(
            core::ptr::eq(checkpoint.source, self.source),
            "the checkpoint is of another input"
        );
        self.restore(checkpoint.clone());
    }

    fn restore(&mut self, checkpoint: Checkpoint<'s, T>) {
        self.state.cursor.start = checkpoint.start;
        self.state.cursor.end = checkpoint.end;
        self.state.has_ended = checkpoint.has_ended;
        self.state.lacks_input = checkpoint.lacks_input;
        self.state.error_kind = checkpoint.error_kind;
        self.state.modes = checkpoint.modes;
        self.extras = checkpoint.extras;
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Checkpoint { modes: self.modes.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lex<'s, Extras: Copy, Mode = ()>> Copy for Checkpoint<'s, T> {}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &(self.start..self.end)).finish_non_exhaustive()
    }
}
