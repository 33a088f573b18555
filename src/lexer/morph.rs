//! Goes on with the rules of another enum.

use super::{Lex, Lexer};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// A lexer of other tokens at the same place, with the extras converted.
    #[inline(always)]
    pub fn morph<U: Lex<'s, Source = T::Source>>(self) -> Lexer<'s, U>
    where
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// A lexer of other tokens at the same place, with these extras.
    #[inline(always)]
    pub fn morph_with_extras<U: Lex<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// A lexer of other tokens at the same place, with default extras.
    #[inline(always)]
    pub fn morph_default_extras<U: Lex<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Lexer<'s, U> {
        self.morph_map_extras(|_| U::Extras::default())
    }

    /// A lexer of other tokens at the same place, with extras made from the present ones.
    ///
    /// It starts in its mode `Initial`, as after each method of this family.
    #[inline(always)]
    pub fn morph_map_extras<U, F>(self, map: F) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        Lexer {
            extras: map(self.extras),
            source: self.source,
            state: self.state.for_other_rules::<U::Machine, _>(),
        }
    }
}
