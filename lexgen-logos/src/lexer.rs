//! The trait that the derive implements, and the iterator over tokens.
//!
//! [`Lexer`] cannot be lexgen's own, whose further methods would hide those of a user's traits. Nor
//! can it wrap that, since `extras` must be a field which can be moved and borrowed by itself. So it
//! has the same layout, and a reference to the one is cast to the other.

#![allow(unsafe_code)]

use core::fmt::{self, Debug};
use core::iter::FusedIterator;
use core::mem::offset_of;
use core::ops::{Deref, DerefMut};

use lexgen::__private::{Outcome, Rest};
use lexgen::{Lex, Skip, Span};

use crate::readable::{Extras, Readable, Reference};
use crate::source::Source;

/// A token type whose input lives for `'source`. Only the derive can implement it.
pub trait Logos<'source>: Sized {
    /// The state that callbacks share: `()`, or the type given as `extras`.
    type Extras;
    /// `str`, `[u8]`, or the type given as `source`.
    type Source: Source + Readable<'source> + ?Sized + 'source;
    /// `()`, or the type given as `error`.
    type Error: Default + Clone + PartialEq + Debug + 'source;
    /// `Self`. As a supertrait, `Lex` would make `T::Error` ambiguous.
    #[doc(hidden)]
    type __Lex: Lex<
            'source,
            Source = Native<'source, Self>,
            Extras = Extras<'source, Self::Source, Self::Extras>,
        >;

    /// The same as `lexer.next()`.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// The text or the bytes that `source` holds.
    #[doc(hidden)]
    fn __native(source: &'source Self::Source) -> &'source Native<'source, Self>;

    /// The callbacks, which `Lex` forwards to.
    #[doc(hidden)]
    fn __act(_lexer: &mut Original<'source, Self>, _action: u32) -> Outcome<Self, Self::Error> {
        Outcome::Skip
    }

    #[doc(hidden)]
    fn __error(lexer: &mut Original<'source, Self>, error: lexgen::Error) -> Self::Error;

    /// A lexer at the start of `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// A lexer at the start of `source`.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// An iterator over the tokens of an input. `Token::lexer(input)` makes one.
///
/// It derefs to lexgen's lexer, which adds methods such as `peek`, `location` and `push_mode`.
#[repr(C)]
pub struct Lexer<'source, Token: Logos<'source>> {
    /// The state that callbacks share.
    pub extras: Token::Extras,
    custom: Reference<'source, Token::Source>,
    /// In lexgen's lexer the fields above are one struct, which is padded to this alignment.
    padding: [Token::Extras; 0],
    rest: Rest<'source, Token::__Lex>,
}

type Native<'source, Token> = <<Token as Logos<'source>>::Source as Readable<'source>>::__Native;

type Original<'source, Token> = lexgen::Lexer<'source, <Token as Logos<'source>>::__Lex>;

impl<'source, Token: Logos<'source>> Lexer<'source, Token> {
    /// What makes the casts sound. Each names it, so a build in which it is false fails.
    const HAS_SAME_LAYOUT: () =
        assert!(Rest::<Token::__Lex>::completes::<Self>(offset_of!(Self, rest)));

    #[inline(always)]
    fn of(
        extras: Token::Extras,
        custom: <Token::Source as Readable<'source>>::__Reference,
        rest: Rest<'source, Token::__Lex>,
    ) -> Self {
        Lexer { extras, custom: Reference(custom), padding: [], rest }
    }

    /// A lexer at the start of `source`, with default extras.
    #[inline]
    pub fn new(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A lexer at the start of `source`.
    #[inline]
    pub fn with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer::of(extras, source.__reference(), Rest::new(Token::__native(source)))
    }

    /// A lexer for the beginning of a longer input, with default extras.
    ///
    /// It returns `None` at the first token that more input could change.
    pub fn new_partial(source: &'source Token::Source) -> Self
    where
        Token::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// A lexer for the beginning of a longer input. See [`new_partial`](Self::new_partial).
    pub fn partial_with_extras(source: &'source Token::Source, extras: Token::Extras) -> Self {
        Lexer::of(extras, source.__reference(), Rest::new_partial(Token::__native(source)))
    }

    /// The whole input.
    #[inline(always)]
    pub fn source(&self) -> &'source Token::Source {
        Token::Source::__whole(self.custom.0, (**self).source())
    }

    /// The offsets of the current token.
    #[inline(always)]
    pub fn span(&self) -> Span {
        (**self).span()
    }

    #[doc(hidden)]
    #[deprecated = "write `span`"]
    pub fn range(&self) -> Span {
        self.span()
    }

    /// The text of the current token.
    #[inline(always)]
    pub fn slice(&self) -> <Token::Source as Source>::Slice<'source> {
        Token::Source::__part(self.custom.0, (**self).slice(), self.span())
    }

    /// The input after the current token.
    #[inline(always)]
    pub fn remainder(&self) -> <Token::Source as Source>::Slice<'source> {
        let span = self.span().end..self.source().len();
        Token::Source::__part(self.custom.0, (**self).remainder(), span)
    }

    /// Makes the current token `count` bytes longer.
    ///
    /// # Panics
    ///
    /// If it would end past the input, or inside a character.
    #[inline(always)]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        (**self).bump(count);
    }

    /// A lexer of other tokens at the same place, with the extras converted.
    #[inline(always)]
    pub fn morph<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        Token::Extras: Into<Other::Extras>,
    {
        Lexer::of(self.extras.into(), self.custom.0, self.rest.for_other_rules())
    }

    /// A lexer of other tokens at the same place, with these extras.
    #[inline(always)]
    pub fn morph_with_extras<Other>(self, extras: Other::Extras) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
    {
        Lexer::of(extras, self.custom.0, self.rest.for_other_rules())
    }

    /// A lexer of other tokens at the same place, with extras made from the present ones.
    #[inline(always)]
    pub fn morph_map_extras<Other, F>(self, map: F) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source>,
        F: FnOnce(Token::Extras) -> Other::Extras,
    {
        Lexer::of(map(self.extras), self.custom.0, self.rest.for_other_rules())
    }

    /// A lexer of other tokens at the same place, with default extras.
    #[inline(always)]
    pub fn morph_default_extras<Other>(self) -> Lexer<'source, Other>
    where
        Other: Logos<'source, Source = Token::Source, Extras: Default>,
    {
        Lexer::of(Default::default(), self.custom.0, self.rest.for_other_rules())
    }
}

impl<'source, Token: Logos<'source>> Deref for Lexer<'source, Token> {
    type Target = lexgen::Lexer<'source, Token::__Lex>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        let () = Self::HAS_SAME_LAYOUT;
        // SAFETY: the two have the same fields at the same offsets.
        unsafe { &*(self as *const Self as *const Self::Target) }
    }
}

impl<'source, Token: Logos<'source>> DerefMut for Lexer<'source, Token> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        let () = Self::HAS_SAME_LAYOUT;
        // SAFETY: as in `deref`.
        unsafe { &mut *(self as *mut Self as *mut Self::Target) }
    }
}

/// The lexer as a callback sees it.
#[inline(always)]
pub fn as_logos_lexer<'a, 'source, Token>(
    lexer: &'a mut lexgen::Lexer<'source, Token>,
) -> &'a mut Lexer<'source, Token>
where
    Token: Lex<'source> + Logos<'source, __Lex = Token>,
{
    let () = Lexer::<Token>::HAS_SAME_LAYOUT;
    // SAFETY: as in `deref`.
    unsafe { &mut *(lexer as *mut lexgen::Lexer<'source, Token> as *mut Lexer<'source, Token>) }
}

/// Whether `lexer` was made for the beginning of a longer input.
pub(crate) fn is_partial<'source, Token: Logos<'source>>(lexer: &Lexer<'source, Token>) -> bool {
    lexer.rest.is_partial()
}

/// Calls a callback. The bound gives a closure's parameter its type.
#[inline]
pub fn call<'s, T: Logos<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// A callback that passes over every match.
#[inline]
pub fn skip<'source, Token: Logos<'source>>(_: &mut Lexer<'source, Token>) -> Skip {
    Skip
}

impl<'source, Token: Logos<'source>> Iterator for Lexer<'source, Token> {
    type Item = Result<Token, Token::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Token::lex(self)
    }
}

impl<'source, Token: Logos<'source>> FusedIterator for Lexer<'source, Token> {}

impl<'source, Token: Logos<'source, Extras: Clone>> Clone for Lexer<'source, Token> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Lexer::of(self.extras.clone(), self.custom.0, self.rest.fresh())
    }
}

impl<'source, Token: Logos<'source, Extras: Debug>> Debug for Lexer<'source, Token> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexer");
        fields
            .field("source", &(**self).source())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
