//! Callbacks on a partial input. One that runs out of input leaves its token undecided.

#[cfg(feature = "std")]
use lexgen_machine::{modes::Current, table::Awaited};

use super::{Lex, Lexer, Phase};
use crate::mode::Mode;
use crate::starvation;

/// Where to go back to, if a callback starves.
pub(super) struct Retry<M: Mode> {
    start: usize,
    modes: M::Stack,
    /// Unless a callback has called this lexer: whether another lexer's callback had starved.
    outside: Option<bool>,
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
    pub(super) fn enter_callback(&mut self) -> Retry<T::Mode> {
        let state = &mut self.state;
        let outside = (!state.is_in_callback()).then(|| {
            state.phase = Phase::InCallback;
            starvation::replace(false)
        });
        Retry { start: state.cursor.range().start, modes: state.modes.clone(), outside }
    }

    /// Returns whether the callback's result stands. If not, its token is the next one again.
    #[inline(always)]
    pub(super) fn leave_callback(&mut self, retry: Retry<T::Mode>) -> bool {
        let state = &mut self.state;
        let is_starved = state.is_starved();
        if is_starved {
            state.cursor.move_to(retry.start..retry.start);
            state.modes = retry.modes;
        }
        // A callback that has called `next` depends on what that has met.
        if let Some(was_starved) = retry.outside {
            state.phase = Phase::Idle;
            starvation::replace(was_starved);
        }
        !is_starved
    }

    /// Takes the rest of the input, for lack of a closer that stands `gap` or more bytes ahead.
    #[cfg_attr(not(feature = "std"), allow(unused_variables))]
    pub(super) fn run_off_end(&mut self, closer: &[u8], gap: usize) {
        #[cfg(feature = "std")]
        if self.is_first_to_starve() {
            // Half of the offsets is further than any buffer reaches, and does not wrap into it.
            let from = self.span().end.wrapping_add(gap.min(usize::MAX / 2));
            self.state.cursor.memo.wait_for(Awaited::Closer { closer: closer.into(), from });
        }
        let (length, state) = (self.bytes().len(), &mut self.state);
        state.cursor.move_to(state.cursor.range().start..length);
        state.starve();
    }

    /// Notes that the scan from the current place on needs more input.
    #[inline]
    pub(super) fn stop_undecided(&mut self) {
        #[cfg(feature = "std")]
        if T::__HAS_EFFECTS && self.is_first_to_starve() {
            let (from, mode) = (self.span().start, self.state.modes.current());
            let previous = self.state.cursor.previous::<T::Machine>();
            self.state.cursor.memo.wait_for(Awaited::Scan { from, mode, previous });
        }
        self.state.starve();
    }

    /// Whether a stream's callback is running, and has lacked nothing so far.
    #[cfg(feature = "std")]
    #[inline]
    fn is_first_to_starve(&self) -> bool {
        self.state.dropped.is_some() && self.state.is_in_callback() && !self.state.is_starved()
    }
}
