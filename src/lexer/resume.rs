//! Saves what a lexer knows between two tokens, and goes on from it, as an editor does.

use core::fmt;
use core::hash::{Hash, Hasher};

use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;
use lexgen_machine::start_conditions::Kind;

use super::ending::Ending;
use super::{Lex, Lexer};
use crate::mode::Mode;
use crate::source::Sealed;

/// The modes and the previous token of a lexer, from [`Lexer::state`]. `M` is its enum of modes.
///
/// It holds neither a place nor the extras. Previous tokens that no rule tells apart give equal
/// states, and the default is the state at the start.
#[derive(Clone, PartialEq, Eq)]
pub struct LexerState<M: Mode = ()> {
    modes: M::Stack,
    previous: Kind,
    ending: Ending,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The state after the current token, for [`resume`](Self::resume).
    pub fn state(&self) -> LexerState<T::Mode> {
        let (modes, previous) =
            (self.state.modes.clone(), self.state.cursor.previous::<T::Machine>());
        LexerState { modes, previous, ending: self.state.ending }
    }

    /// Goes on from `offset` in `state`, with an empty current token. The extras stay as they are.
    ///
    /// The state may come from a lexer of another text, but must be one of the same enum.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the input, or inside a character.
    #[track_caller]
    pub fn resume(&mut self, offset: usize, state: &LexerState<T::Mode>) {
        let at = self.in_source(offset, "resume");
        assert!(self.source.can_cut_at(at), "resume({offset}) is inside a character");
        let kinds = T::Machine::TABLES.start_conditions.kinds;
        assert!(usize::from(state.previous) < kinds, "the state is of another enum");
        // A text that has grown has not yet ended.
        let is_at_end = at == self.bytes().len() && !self.state.cursor.is_partial();
        self.state.ending = if is_at_end { state.ending } else { Ending::AHEAD };
        self.state.error_kind = None;
        self.state.modes.clone_from(&state.modes);
        self.state.cursor.move_to(at..at);
        self.state.cursor.set_previous::<T::Machine>(state.previous);
    }
}

impl<M: Mode> Default for LexerState<M> {
    fn default() -> Self {
        LexerState { modes: Current::initial(), previous: 0, ending: Ending::AHEAD }
    }
}

impl<M: Mode> Hash for LexerState<M> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.modes, self.previous, self.ending).hash(hasher);
    }
}

impl<M: Mode> fmt::Debug for LexerState<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// From the outermost to the current one.
        struct Modes<'a, M: Mode>(&'a M::Stack);

        impl<M: Mode> fmt::Debug for Modes<'_, M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                // The stack can be walked only from the inside out.
                #[cfg(feature = "alloc")]
                let mut room = alloc::vec![0; self.0.depth()];
                #[cfg(not(feature = "alloc"))]
                let mut room = [0; lexgen_machine::modes::MAX_MODE_DEPTH];
                let outer = &mut room[..self.0.depth()];
                for (slot, mode) in outer.iter_mut().rev().zip(self.0.outward()) {
                    *slot = mode;
                }
                let modes = outer.iter().map(|&it| usize::from(it)).chain([self.0.current()]);
                f.debug_list().entries(modes.map(|it| M::ALL[it])).finish()
            }
        }

        let mut fields = f.debug_struct("LexerState");
        if M::Stack::HAS_MODES {
            fields.field("modes", &Modes::<M>(&self.modes));
        }
        fields.field("previous", &self.previous).field("end", &self.ending).finish()
    }
}
