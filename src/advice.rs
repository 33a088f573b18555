//! Shows the right signature to the author of a callback whose lifetimes cannot work.
//!
//! For `fn f(lex: &mut Lexer<T>) -> &str`, rustc suggests one lifetime for everything, and then
//! refuses the call with an error that says nothing of use. No attribute can add to such an error.
//! But a method is found on the first of these types whose bound holds, and can be deprecated.

use core::marker::PhantomData;
use core::ops::Deref;

/// Begins the search for `checked`, which gives `callback` back.
///
/// `T` is `fn(&()) -> &mut Lexer<'_, Token<'_>>`: the parameter with one lifetime for everything.
#[inline(always)]
pub fn check<'f, T, F, L>(callback: &'f F, _lexer: &L) -> Borrows<'f, T, F, L> {
    Borrows(Sound(Tied(Other(callback, PhantomData))))
}

/// A function of an `A`, whatever it returns.
pub trait Takes<A> {
    /// What it returns.
    type Output;
}

impl<F: FnOnce(A) -> R, A, R> Takes<A> for F {
    type Output = R;
}

macro_rules! steps {
    ($($(#[$doc:meta])* $step:ident => $next:ident,)*) => {$(
        $(#[$doc])*
        pub struct $step<'f, T, F, L>($next<'f, T, F, L>);

        impl<'f, T, F, L> Deref for $step<'f, T, F, L> {
            type Target = $next<'f, T, F, L>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    )*};
}

steps! {
    /// Fits a callback whose result borrows from the lexer, and not from the input.
    Borrows => Sound,
    /// Fits a callback that takes the lexer for any time, however short.
    Sound => Tied,
    /// Fits a callback that takes the lexer for exactly as long as the input lives.
    Tied => Other,
}

/// Fits any other callback, such as a generic one. The call itself will show whether it is right.
pub struct Other<'f, T, F, L>(&'f F, PhantomData<(T, L)>);

macro_rules! refused {
    ($($path:tt)*) => {
        #[deprecated = "this callback ties its `&mut` to the lifetime of its text\n\
            help: write `fn f<'s>(lex: &mut Lexer<'s, Token<'s>>) -> &'s str`, with no lifetime after `&`"]
        pub fn checked(&self) -> &'f F {
            self.$($path)*
        }
    };
}

impl<'f, T, F: FnOnce(&mut L) -> &S, S: ?Sized, L> Borrows<'f, T, F, L> {
    refused!(0.0.0.0);
}

impl<'f, T, F: for<'a> Takes<&'a mut L>, L> Sound<'f, T, F, L> {
    #[inline(always)]
    pub fn checked(&self) -> &'f F {
        self.0.0.0
    }
}

// The search ignores all lifetimes but those of a `for`, so only `T` can say that two are the same.
impl<'f, T, F, L> Tied<'f, T, F, L>
where
    T: for<'a> Takes<&'a ()>,
    F: for<'a> Takes<<T as Takes<&'a ()>>::Output>,
{
    refused!(0.0);
}

impl<'f, T, F, L> Other<'f, T, F, L> {
    #[inline(always)]
    pub fn checked(&self) -> &'f F {
        self.0
    }
}
