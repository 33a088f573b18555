//! All of a lexer that knows nothing of its tokens.

use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;

use super::Ending;
use crate::cursor::Cursor;
use crate::error::ErrorKind;
use crate::location::{Dropped, Locator};
use crate::window::Window;

/// The state of a lexer whose stack of modes is an `S`.
#[repr(C)] // For `logos_layout`.
pub(crate) struct State<'s, S> {
    pub cursor: Cursor,
    pub locator: Locator,
    /// The stream whose buffer the source is.
    pub window: Option<&'s Window>,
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
            window: None,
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
            window: self.window,
            ending: if has_ended { Ending::PASSED_BY_OTHER } else { Ending::AHEAD },
            phase: self.phase,
            error_kind: None,
            modes: Modes::initial(),
        }
    }

    /// What a stream has dropped before the source.
    #[inline]
    pub fn dropped(&self) -> &'s Dropped {
        self.window.map_or(&Dropped::NOTHING, |window| &window.dropped)
    }

    #[inline(always)]
    pub fn is_in_callback(&self) -> bool {
        self.phase != Phase::Idle
    }

    /// Whether the running callback has needed more input than there is.
    #[inline(always)]
    pub fn is_starved(&self) -> bool {
        self.is_in_callback()
            && (self.phase == Phase::Starved || self.window.is_some_and(Window::is_starved))
    }

    /// Notes that the input is too short for what is asked of it. Only a callback minds.
    #[inline]
    pub fn starve(&mut self) {
        if self.is_in_callback() {
            self.set_phase(Phase::Starved);
        }
    }

    #[inline]
    pub fn set_phase(&mut self, phase: Phase) {
        self.phase = phase;
        if let Some(window) = self.window {
            window.set_starved(phase == Phase::Starved);
        }
    }
}
