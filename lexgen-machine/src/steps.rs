//! Counts the bytes that lexers look at, so that tests can show linear time without a clock.

#[cfg(feature = "_count-steps")]
std::thread_local! {
    static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub fn count(_bytes: usize) {
    // Cargo passes the tests' feature on to the examples, whose release builds should stay fast.
    #[cfg(all(feature = "_count-steps", debug_assertions))]
    STEPS.set(STEPS.get() + _bytes);
}

/// The bytes looked at on this thread since the last call. In a release build it is 0.
#[cfg(feature = "_count-steps")]
pub fn take_steps() -> usize {
    STEPS.take()
}
