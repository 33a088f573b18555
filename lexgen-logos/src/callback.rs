//! What generated code needs to give a callback's result the meaning that it has in logos.

use crate::internal::LexerInternal;
use crate::lexer::{Lexer, Logos};

/// The type of a closure that always ends in `Ok(…)`, on a variant whose field is a `V`.
///
/// It decides the closure's error type: that of the field if the `Result` is the field's value,
/// and else the lexer's own, `E`.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant needs `{V}`",
    label = "returns `{Self}`"
)]
pub trait AlwaysOk<V, E> {}

impl<V, E> AlwaysOk<V, E> for Result<V, E> {}

impl<T, F, E> AlwaysOk<Result<T, F>, E> for Result<T, F> {}

/// Returns `result`, whose type the bound completes. `_variant` tells the type of the field.
#[inline(always)]
pub fn always_ok<E, V, T, R: AlwaysOk<V, E>>(_variant: fn(V) -> T, result: R) -> R {
    result
}

/// Extends an error to the end of its character. A custom source is lexed as bytes, even if it is text.
#[inline]
pub fn end_error_at_boundary<'source, Token: Logos<'source>>(lexer: &mut Lexer<'source, Token>) {
    lexer.end_to_boundary(lexer.span().end);
}
