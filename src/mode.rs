//! Modes, and the stack of them.

use core::fmt::Debug;

use crate::callback::Outcome;
use crate::{Error, ErrorKind, Lex, Lexer};

/// The most modes that can be pushed and not yet popped: 65,536, or 64 without `alloc`.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_536 } else { INLINE_DEPTH };

/// The depth up to which the stack needs no allocation.
const INLINE_DEPTH: usize = 64;

/// The modes of a lexer: a generated enum, or `()` if there are none.
pub trait Mode: Copy + Debug + Eq + 'static {
    /// What a lexer keeps of them.
    type Stack: Current;
    /// Every mode, in order of index.
    const ALL: &'static [Self];

    /// The position in `ALL`.
    fn index(self) -> u8;
}

impl Mode for () {
    type Stack = ();
    const ALL: &'static [()] = &[()];

    fn index(self) -> u8 {
        0
    }
}

/// The modes of a lexer that has some besides `Initial`.
#[diagnostic::on_unimplemented(
    message = "this lexer has no modes",
    note = "declare them with `#[lexer(modes(…))]` on the enum"
)]
pub trait Declared: Mode<Stack = Stack> {}

/// Knows the index of the current mode.
pub trait Current: Clone {
    const INITIAL: Self;

    fn current(&self) -> usize;
}

impl Current for () {
    const INITIAL: () = ();

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }
}

/// The current mode, and those to return to.
#[derive(Clone, Debug)]
pub struct Stack {
    current: u8,
    depth: usize,
    shallow: [u8; INLINE_DEPTH],
    #[cfg(feature = "alloc")]
    deep: alloc::vec::Vec<u8>,
}

impl Current for Stack {
    const INITIAL: Stack = Stack {
        current: 0,
        depth: 0,
        shallow: [0; INLINE_DEPTH],
        #[cfg(feature = "alloc")]
        deep: alloc::vec::Vec::new(),
    };

    #[inline(always)]
    fn current(&self) -> usize {
        self.current.into()
    }
}

impl Stack {
    /// Returns whether there was room.
    #[inline]
    fn push(&mut self, mode: u8) -> bool {
        match self.shallow.get_mut(self.depth) {
            Some(slot) => *slot = self.current,
            #[cfg(feature = "alloc")]
            None if self.depth < MAX_MODE_DEPTH => self.deep.push(self.current),
            None => return false,
        }
        self.depth += 1;
        self.current = mode;
        true
    }

    /// Returns the mode that was left.
    #[inline]
    fn pop(&mut self) -> Option<u8> {
        self.depth = self.depth.checked_sub(1)?;
        let outer = self.shallow.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let outer = outer.or_else(|| self.deep.pop());
        Some(core::mem::replace(&mut self.current, outer?))
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The mode that the next token is read in.
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.state.modes.current()]
    }

    /// Enters `mode`, and remembers the current one for [`pop_mode`](Self::pop_mode).
    ///
    /// Past [`MAX_MODE_DEPTH`] it changes nothing, and fails with [`ErrorKind::TooDeep`].
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), Error>
    where
        T::Mode: Declared,
    {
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
        self.state.modes.pop().map(|left| T::Mode::ALL[usize::from(left)])
    }

    /// Enters `mode` in place of the current one.
    pub fn switch_mode(&mut self, mode: T::Mode)
    where
        T::Mode: Declared,
    {
        self.state.modes.current = mode.index();
    }

    /// The number of modes that have been pushed and not popped.
    pub fn mode_depth(&self) -> usize
    where
        T::Mode: Declared,
    {
        self.state.modes.depth
    }
}

/// The option `push`, `pop` or `switch` of a rule.
#[derive(Debug)]
pub enum Change<M> {
    /// `push = M`.
    Push(M),
    /// `pop`.
    Pop,
    /// `switch = M`.
    Switch(M),
}

/// Makes a rule's change of mode, unless its match came to nothing.
#[inline]
pub fn change_mode<'s, T: Lex<'s, Mode: Declared>>(
    outcome: Outcome<T, T::Error>,
    lexer: &mut Lexer<'s, T>,
    change: Change<T::Mode>,
) -> Outcome<T, T::Error> {
    if matches!(outcome, Outcome::Emit(_) | Outcome::Skip) && !lexer.state.lacks_input {
        match change {
            Change::Push(mode) => {
                if let Err(error) = lexer.push_mode(mode) {
                    return Outcome::Refuse(error.kind());
                }
            }
            Change::Pop => _ = lexer.pop_mode(),
            Change::Switch(mode) => lexer.switch_mode(mode),
        }
    }
    outcome
}
