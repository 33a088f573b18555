//! Callbacks on a partial input. One that runs out of input leaves its token undecided.

use lexgen_machine::modes::Current;

use super::{Lex, Lexer, Phase};

/// Where to go back to, if a callback starves.
pub(super) struct Retry {
    start: usize,
    depth: usize,
    mode: usize,
    is_outermost: bool,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer for the beginning of a longer input, with default extras.
    ///
    /// It returns `None` at the first token that more input could change, and its span is then
    /// empty at the start of that token.
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// A lexer for the beginning of a longer input. See [`new_partial`](Self::new_partial).
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut lexer = Self::with_extras(source, extras);
        lexer.state.cursor.set_partial::<T::Machine>(true);
        lexer
    }

    #[inline(always)]
    pub(super) fn enter_callback(&mut self) -> Retry {
        let state = &mut self.state;
        let is_outermost = !state.is_in_callback();
        if is_outermost {
            state.phase = Phase::InCallback;
        }
        let (depth, mode) = (state.modes.depth(), state.modes.current());
        Retry { start: state.cursor.range().start, depth, mode, is_outermost }
    }

    /// Returns whether the callback's result stands. If not, its token is the next one again.
    #[inline(always)]
    pub(super) fn leave_callback(&mut self, retry: Retry) -> bool {
        let state = &mut self.state;
        let is_starved = state.is_starved();
        if is_starved {
            state.cursor.move_to(retry.start..retry.start);
            state.modes.unwind(retry.depth, retry.mode);
        }
        // A callback that has called `next` depends on what that has met.
        if retry.is_outermost {
            state.set_phase(Phase::Idle);
        }
        !is_starved
    }

    /// Takes the rest of the input, for lack of a closer that stands `gap` or more bytes ahead.
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub(super) fn run_off_end(&mut self, closer: &[u8], gap: usize) {
        let (length, state) = (self.bytes().len(), &mut self.state);
        let range = state.cursor.range();
        #[cfg(feature = "std")]
        if state.is_in_callback() && !state.is_starved() {
            state.cursor.memo.wait_for(closer, range.len().saturating_add(gap));
        }
        state.cursor.move_to(range.start..length);
        state.starve();
    }
}
