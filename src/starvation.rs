//! Tells a callback on a partial input that a clone of its lexer has run out of input.
//!
//! The clone may be dropped before the callback returns, and a lexer has no room for state that it
//! shares with its clones. So they report to a flag of the thread. Without `std` there is none.

#[cfg(feature = "std")]
std::thread_local! {
    static IS_STARVED: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// Whether any lexer of the running callback has needed more input than there is.
#[inline]
pub fn is_reported() -> bool {
    #[cfg(feature = "std")]
    return IS_STARVED.get();
    #[cfg(not(feature = "std"))]
    false
}

/// Sets the flag, and returns what it was.
#[inline]
pub fn replace(_is_starved: bool) -> bool {
    #[cfg(feature = "std")]
    return IS_STARVED.replace(_is_starved);
    #[cfg(not(feature = "std"))]
    false
}
