//! What callbacks may return, and what each value means.

use lexgen_machine::raw::{Timeless, cast};

use crate::error::{Error, ErrorKind};
use crate::lexer::{Lex, Lexer, Outcome};

/// Returned by a callback, it passes over the match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// A callback that passes over every match.
pub fn skip<'s, T: Lex<'s>>(_: &mut Lexer<'s, T>) -> Skip {
    Skip
}

/// A callback's choice between a token and none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields the token, with this value.
    Emit(T),
    /// Passes over the match.
    Skip,
}

/// A callback's choice between a token, none, and an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields the token, with this value.
    Emit(T),
    /// Passes over the match.
    Skip,
    /// Yields this error.
    Error(E),
}

impl<T, E> Outcome<T, E> {
    const REJECTED: Self = Outcome::Refuse(ErrorKind::Rejected);
}

/// Calls a callback. The bound gives a closure's parameter its type.
#[inline]
pub fn call<'s, T: Lex<'s>, R>(
    lexer: &mut Lexer<'s, T>,
    callback: impl FnOnce(&mut Lexer<'s, T>) -> R,
) -> R {
    callback(lexer)
}

/// What follows from the result of a callback whose variant has a field.
///
/// `token` comes first so that the field decides `V`, and a mismatch is the callback's fault.
#[inline]
pub fn with_value<T, V, E, P>(
    token: impl FnOnce(V) -> T,
    policy: P,
    result: impl Value<V, E, P>,
) -> Outcome<T, E> {
    result.outcome(policy, token)
}

/// What follows from the result of any other callback. `usual` comes first to decide `T`.
#[inline]
pub fn without_value<T, E, P>(
    usual: Outcome<T, E>,
    policy: P,
    result: impl Unit<T, E, P>,
) -> Outcome<T, E> {
    result.outcome(policy, usual)
}

/// A field that can hold the matched text, of type `S`.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot hold the matched text",
    label = "without a callback, it must be `{S}`",
    note = "give the rule a callback that makes the value, as in `|lex| lex.slice().parse().ok()`"
)]
pub trait Field<S> {
    /// The field's value.
    fn from_text(text: S) -> Self;
}

impl<S> Field<S> for S {
    #[inline(always)]
    fn from_text(text: S) -> S {
        text
    }
}

/// The one coercion that a reference to the matched text has.
#[diagnostic::do_not_recommend]
impl<S: ?Sized> Field<&S> for *const S {
    #[inline(always)]
    fn from_text(text: &S) -> *const S {
        text
    }
}

/// What `?` turns any error into, in a closure that names no error type.
#[derive(Clone, Copy)]
pub struct Rejection(Option<Error>);

// SAFETY: neither has a generic parameter.
#[allow(unsafe_code)]
const _: () = {
    #[doc(hidden)]
    unsafe impl Timeless for Error {}
    unsafe impl Timeless for Rejection {}
};

impl<E: core::fmt::Debug> From<E> for Rejection {
    #[inline]
    fn from(error: E) -> Self {
        Rejection(cast(&error))
    }
}

/// A way to turn a callback's error, of type `F`, into the lexer's.
pub trait Policy<F, E> {
    fn fail<T>(error: F) -> Outcome<T, E>;
}

/// The policy of the default error type: any error but one from `error_at` rejects the match.
#[derive(Debug)]
pub struct AnyError;

/// The policy of a custom error type.
#[derive(Debug)]
pub struct IntoError;

impl<F> Policy<F, Error> for AnyError {
    #[inline]
    fn fail<T>(error: F) -> Outcome<T, Error> {
        let error = cast(&error).or_else(|| cast::<F, Rejection>(&error)?.0);
        error.and_then(Error::take_placed).map_or(Outcome::REJECTED, Outcome::Fail)
    }
}

impl<F: Into<E>, E> Policy<F, E> for IntoError {
    fn fail<T>(error: F) -> Outcome<T, E> {
        Outcome::Fail(error.into())
    }
}

/// What a callback may return when the token needs a `V`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{V}`",
    label = "returns `{Self}`",
    note = "return `{V}`, or an `Option`, `Result`, `Filter` or `FilterResult` of it"
)]
pub trait Value<V, E, P> {
    /// `token` makes the token from the value.
    fn outcome<T>(self, policy: P, token: impl FnOnce(V) -> T) -> Outcome<T, E>;
}

impl<V, E, P> Value<V, E, P> for V {
    #[inline]
    fn outcome<T>(self, _: P, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
        Outcome::Emit(token(self))
    }
}

impl<V, E, P> Value<V, E, P> for Option<V> {
    #[inline]
    fn outcome<T>(self, _: P, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
        self.map_or(Outcome::REJECTED, |value| Outcome::Emit(token(value)))
    }
}

impl<V, E, F, P: Policy<F, E>> Value<V, E, P> for Result<V, F> {
    #[inline]
    fn outcome<T>(self, _: P, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
        self.map_or_else(P::fail, |value| Outcome::Emit(token(value)))
    }
}

impl<V, E, P> Value<V, E, P> for Filter<V> {
    #[inline]
    fn outcome<T>(self, _: P, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
        match self {
            Filter::Emit(value) => Outcome::Emit(token(value)),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<V, E, F, P: Policy<F, E>> Value<V, E, P> for FilterResult<V, F> {
    #[inline]
    fn outcome<T>(self, _: P, token: impl FnOnce(V) -> T) -> Outcome<T, E> {
        match self {
            FilterResult::Emit(value) => Outcome::Emit(token(value)),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => P::fail(error),
        }
    }
}

/// What the callback of a unit variant or of a skip rule may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no field to hold that",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Option<()>`, `Skip` or the token, \
            or a `Result`, `Filter` or `FilterResult` of one of them"
)]
pub trait Unit<T, E, P> {
    /// `usual` is what the rule gives without a callback.
    fn outcome(self, policy: P, usual: Outcome<T, E>) -> Outcome<T, E>;
}

impl<T, E, P> Unit<T, E, P> for () {
    #[inline]
    fn outcome(self, _: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        usual
    }
}

impl<T, E, P> Unit<T, E, P> for bool {
    #[inline]
    fn outcome(self, _: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        if self { usual } else { Outcome::REJECTED }
    }
}

impl<T, E, P> Unit<T, E, P> for Option<()> {
    #[inline]
    fn outcome(self, policy: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        Unit::outcome(self.is_some(), policy, usual)
    }
}

impl<T, E, P> Unit<T, E, P> for Skip {
    #[inline]
    fn outcome(self, _: P, _: Outcome<T, E>) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<'s, T: Lex<'s>, E, P> Unit<T, E, P> for T {
    #[inline]
    fn outcome(self, _: P, _: Outcome<T, E>) -> Outcome<T, E> {
        Outcome::Emit(self)
    }
}

impl<'s, T: Lex<'s>, E, F, P: Policy<F, E>, U: Unit<T, E, P>> Unit<T, E, P> for Result<U, F> {
    #[inline]
    fn outcome(self, policy: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        self.map_or_else(P::fail, |unit| unit.outcome(policy, usual))
    }
}

impl<T, E, P, U: Unit<T, E, P>> Unit<T, E, P> for Filter<U> {
    #[inline]
    fn outcome(self, policy: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        match self {
            Filter::Emit(unit) => unit.outcome(policy, usual),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<T, E, F, P: Policy<F, E>, U: Unit<T, E, P>> Unit<T, E, P> for FilterResult<U, F> {
    #[inline]
    fn outcome(self, policy: P, usual: Outcome<T, E>) -> Outcome<T, E> {
        match self {
            FilterResult::Emit(unit) => unit.outcome(policy, usual),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => P::fail(error),
        }
    }
}
