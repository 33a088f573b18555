//! Looking ahead, and going back.

use core::borrow::Borrow;
use core::fmt;

use lexgen_machine::action::Scan;
use lexgen_machine::modes::Current;
use lexgen_machine::raw::rarely;
use lexgen_machine::start_conditions::Kind;

use super::carry_out::Step;
use super::{Ending, Lex, Lexer, Phase, plain};
use crate::error::ErrorKind;
use crate::mode::Mode;
use crate::source::{Sealed, Span};

/// A place that a lexer can [`rewind`](Lexer::rewind) to, with its extras, modes and previous token.
pub struct Checkpoint<'s, T: Lex<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    previous: Kind,
    ending: Ending,
    error_kind: Option<ErrorKind>,
    modes: <T::Mode as Mode>::Stack,
    extras: T::Extras,
}

impl<'s, T: Lex<'s, Extras: Clone>> Lexer<'s, T> {
    /// The next item, without moving. The span, the modes and the extras stay as they are.
    ///
    /// If it has a callback, that runs now and again in `next`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<Result<T, T::Error>> {
        let (input, mode) = (self.bytes(), self.state.modes.current());
        let (action, start, end) = self.state.cursor.peek_inline::<T::Machine>(input, mode);
        match plain(action, || self.source.cut(start..end)) {
            Some(token) => Some(Ok(token)),
            None => {
                rarely();
                self.peek_out_of_line()
            }
        }
    }

    #[inline(never)]
    fn peek_out_of_line(&mut self) -> Option<Result<T, T::Error>> {
        self.step_and_return(0).map(|(item, _)| item)
    }

    /// The item that `count + 1` calls of `next` would reach, and its span, with nothing changed.
    ///
    /// The callbacks on the way run now, and again in `next`.
    pub fn lookahead(&mut self, count: usize) -> Option<(Result<T, T::Error>, Span)> {
        self.step_and_return(count)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_and_return(&mut self, mut count: usize) -> Option<(Result<T, T::Error>, Span)> {
        let (range, previous) =
            (self.state.cursor.range(), self.state.cursor.previous::<T::Machine>());
        let mut action = self.advance();
        let first = (action, self.state.cursor.range().start, self.state.cursor.range().end);
        let mut detour = Detour { lexer: self, range, previous, first, state: None, extras: None };
        let Detour { lexer, state: saved, extras, .. } = &mut detour;
        loop {
            let step = if let Some(token) = plain(action, || lexer.slice()) {
                lexer.state.cursor.pass::<T::Machine>(action);
                Step::Yield(Ok(token))
            } else {
                let state = &lexer.state;
                saved.get_or_insert_with(|| {
                    (state.modes.clone(), state.ending, state.error_kind, state.phase)
                });
                if T::__calls_back(action) {
                    extras.get_or_insert_with(|| lexer.extras.clone());
                }
                lexer.clear_error_kind();
                lexer.carry_out(action)
            };
            match step {
                Step::Yield(item) if count == 0 => return Some((item, lexer.span())),
                Step::Yield(_) => count -= 1,
                Step::Skip => {}
                Step::Stop => return None,
            }
            action = lexer.advance();
        }
    }

    /// Moves to the next match, and returns its action.
    #[inline(always)]
    fn advance(&mut self) -> u32 {
        let (input, mode) = (self.bytes(), self.state.modes.current());
        self.state.cursor.advance::<T::Machine>(input, mode)
    }

    /// The present place, for [`rewind`](Self::rewind).
    pub fn checkpoint(&self) -> Checkpoint<'s, T> {
        Checkpoint {
            source: self.source,
            start: self.state.cursor.range().start,
            end: self.state.cursor.range().end,
            previous: self.state.cursor.previous::<T::Machine>(),
            ending: self.state.ending,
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
        self.state.cursor.move_to(checkpoint.start..checkpoint.end);
        self.state.cursor.set_previous::<T::Machine>(checkpoint.previous);
        self.state.ending = checkpoint.ending;
        self.state.error_kind = checkpoint.error_kind;
        self.state.modes = checkpoint.modes.clone();
        self.extras = checkpoint.extras.clone();
    }
}

/// A lexer that is looking ahead. It goes back when this is dropped, even if a callback panics.
struct Detour<'l, 's, T: Lex<'s>> {
    lexer: &'l mut Lexer<'s, T>,
    range: Span,
    previous: Kind,
    /// The next match, which need not be scanned again.
    first: Scan,
    /// Saved only before the first action that can change them.
    state: Option<SavedState<T::Mode>>,
    extras: Option<T::Extras>,
}

type SavedState<M> = (<M as Mode>::Stack, Ending, Option<ErrorKind>, Phase);

impl<'s, T: Lex<'s>> Drop for Detour<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        let state = &mut self.lexer.state;
        state.cursor.move_to(self.range.clone());
        state.cursor.set_previous::<T::Machine>(self.previous);
        state.cursor.set_peeked(self.first);
        if let Some((modes, ending, error_kind, phase)) = self.state.take() {
            (state.modes, state.ending, state.error_kind) = (modes, ending, error_kind);
            // A callback that has looked past the end of a partial input stays starved.
            if phase == Phase::Idle {
                state.phase = phase;
            }
        }
        if let Some(extras) = self.extras.take() {
            self.lexer.extras = extras;
        }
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
