//! Reads and changes the mode of a lexer.

use lexgen_machine::modes::{Change, Current};

use super::{Lex, Lexer, Outcome};
use crate::error::{Error, ErrorKind};
use crate::mode::{Declared, Mode};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode that the next token is read in.
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.state.modes.current()]
    }

    /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
    ///
    /// Past [`MAX_MODE_DEPTH`](crate::MAX_MODE_DEPTH) it changes nothing, and fails with [`ErrorKind::TooDeep`].
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error>
    where
        T::Mode: Declared,
    {
        self.state.cursor.forget_peeked();
        if self.state.modes.push(mode.index()) {
            Ok(())
        } else {
            self.state.error_kind = Some(ErrorKind::TooDeep);
            Err(self.error())
        }
    }

    /// Goes back to the last mode remembered, and returns the mode that it leaves.
    ///
    /// With none remembered it stays in the same mode, and returns `None`.
    pub fn pop_mode(&mut self) -> Option<T::Mode>
    where
        T::Mode: Declared,
    {
        self.state.cursor.forget_peeked();
        self.state.modes.pop().map(|left| T::Mode::ALL[usize::from(left)])
    }

    /// Enters `mode` in place of the current one.
    pub fn switch_mode(&mut self, mode: T::Mode)
    where
        T::Mode: Declared,
    {
        if self.mode() != mode {
            self.state.cursor.forget_peeked();
            self.state.modes.switch(mode.index());
        }
    }

    /// The number of modes that have been pushed and not popped.
    pub fn mode_depth(&self) -> usize
    where
        T::Mode: Declared,
    {
        self.state.modes.depth()
    }
}

/// Makes a rule's change of mode, unless its match came to nothing.
///
/// The change `is_certain` if the rule has no callback.
#[inline(always)]
pub fn change_mode<'s, T: Lex<'s, Mode: Declared>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    change: Change<T::Mode>,
    is_certain: bool,
) -> Outcome<T, T::Error> {
    let state = &mut lexer.state;
    if !is_certain {
        if !matches!(outcome, Outcome::Emit(_) | Outcome::Skip) || state.is_starved() {
            return outcome;
        }
        // The callback may have looked at later tokens.
        state.cursor.forget_peeked();
    }
    if !state.modes.change(change, Mode::index) {
        return Outcome::Refuse(ErrorKind::TooDeep);
    }
    outcome
}
