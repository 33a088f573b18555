//! Lets `lexgen-logos` declare a type with the layout of a [`Lexer`], and methods of its own.

use core::mem::offset_of;

use crate::lexer::{Lex, Lexer, State, StateOf};

/// The fields of a [`Lexer`] that follow its extras.
#[repr(C)]
pub struct Rest<'s, T: Lex<'s>> {
    source: &'s T::Source,
    state: StateOf<'s, T>,
}

impl<'s, T: Lex<'s>> Rest<'s, T> {
    /// At the start of `source`.
    #[inline(always)]
    pub fn new(source: &'s T::Source) -> Self {
        Rest { source, state: State::start() }
    }

    /// At the start of `source`, which is the beginning of a longer input.
    pub fn new_partial(source: &'s T::Source) -> Self {
        let mut rest = Self::new(source);
        rest.state.cursor.set_partial::<T::Machine>(true);
        rest
    }

    /// Whether the source is only the beginning of the input.
    pub fn is_partial(&self) -> bool {
        self.state.cursor.is_partial()
    }

    /// The fields of a clone.
    #[inline(always)]
    pub fn fresh(&self) -> Self {
        Rest { source: self.source, state: self.state.fresh() }
    }

    /// The fields after a morph.
    #[inline(always)]
    pub fn for_other_rules<U: Lex<'s, Source = T::Source>>(&self) -> Rest<'s, U> {
        Rest { source: self.source, state: self.state.for_other_rules::<U::Machine, _>() }
    }

    /// Whether an `Other` with the extras first, and these fields at `offset`, is laid out as a lexer.
    pub const fn completes<Other>(offset: usize) -> bool {
        // This stops compiling if a lexer's fields or their types change.
        let _: fn(Lexer<'s, T>) -> Self =
            |Lexer { extras: _, source, state }| Rest { source, state };

        size_of::<Other>() == size_of::<Lexer<'s, T>>()
            && align_of::<Other>() == align_of::<Lexer<'s, T>>()
            && offset_of!(Lexer<'s, T>, extras) == 0
            && offset_of!(Lexer<'s, T>, source) == offset + offset_of!(Self, source)
            && offset_of!(Lexer<'s, T>, state) == offset + offset_of!(Self, state)
    }
}
