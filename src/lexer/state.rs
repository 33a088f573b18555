//! All of a lexer that knows nothing of its tokens.

use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;

use super::Ending;
use crate::cursor::Cursor;
use crate::error::ErrorKind;
use crate::location::{Dropped, Locator};
use crate::starvation;

/// The state of a lexer whose stack of modes is an `S`.
#[repr(C)] // For `logos_layout`.
pub(crate) struct State<'s, S> {
    pub cursor: Cursor,
    pub locator: Locator,
    /// What a stream has dropped before the source.
    pub dropped: Option<&'s Dropped>,
    pub ending: Ending,
    pub phase: Phase,
    /// What is wrong with the current token, if the lexer itself has found something.
    pub error_kind: Option<ErrorKind>,
    pub modes: S,
}

/// Whether a callback is running on a partial input. Clones and morphs keep it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Phase {
    Idle,
    InCallback,
    /// In a callback that has needed more input than there is.
    Starved,
}

impl<'s, S: Current> State<'s, S> {
    /// At the start of a whole input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn start() -> Self {
        State {
            cursor: Cursor::new(),
            locator: Locator::START,
            dropped: None,
            ending: Ending::AHEAD,
            phase: Phase::Idle,
            error_kind: None,
            modes: S::initial(),
        }
    }

    /// The state of a clone.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fresh(&self) -> Self {
        State { cursor: self.cursor.fresh(), modes: self.modes.clone(), ..*self }
    }

    /// The state after a morph.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn for_other_rules<M: Machine, Modes: Current>(&self) -> State<'s, Modes> {
        let has_ended = self.ending != Ending::AHEAD;
        State {
            cursor: self.cursor.for_other_rules::<M>(),
            locator: self.locator,
            dropped: self.dropped,
            ending: if has_ended { Ending::PASSED_BY_OTHER } else { Ending::AHEAD },
            phase: self.phase,
            error_kind: None,
            modes: Modes::initial(),
        }
    }

    #[inline]
    pub fn dropped(&self) -> &'s Dropped {
        self.dropped.unwrap_or(&Dropped::NOTHING)
    }

    #[inline(always)]
    pub fn is_in_callback(&self) -> bool {
        self.phase != Phase::Idle
    }

    /// Whether the running callback has needed more input than there is.
    #[inline(always)]
    pub fn is_starved(&self) -> bool {
        self.is_in_callback() && (self.phase == Phase::Starved || starvation::is_reported())
    }

    /// Notes that the input is too short for what is asked of it. Only a callback minds.
    #[inline]
    pub fn starve(&mut self) {
        if self.is_in_callback() {
            self.phase = Phase::Starved;
            starvation::replace(true);
        }
    }
}
