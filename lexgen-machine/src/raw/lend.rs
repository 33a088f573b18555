//! Returns a borrow from one branch, and keeps mutating in the other.
//!
//! That is sound, but the borrow checker rejects it (problem case 3 of the RFC on non-lexical
//! lifetimes). A stream needs it, as only a callback can tell whether a match yields a token.

/// A type with a lifetime still to be filled in.
pub trait Borrowing {
    type Of<'b>;
}

/// Calls `attempt` with `owner`. If that fails, `owner` is given back.
#[inline(always)]
pub fn lend<'a, O, B: Borrowing, E>(
    owner: &'a mut O,
    attempt: impl for<'b> FnOnce(&'b O) -> Result<B::Of<'b>, E>,
) -> Result<B::Of<'a>, (E, &'a mut O)> {
    let pointer: *const O = owner;
    // SAFETY: `attempt` works for every lifetime, so the borrow can leave it only in the `Ok` value.
    // `owner` is used again only when there is no such value.
    match attempt(unsafe { &*pointer }) {
        Ok(borrowing) => Ok(borrowing),
        Err(error) => Err((error, owner)),
    }
}
