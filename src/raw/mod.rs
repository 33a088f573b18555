//! All of the runtime's `unsafe`, behind functions that are sound for any arguments.

#![allow(unsafe_code)]

#[cfg(feature = "std")]
mod lend;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
#[cfg_attr(not(test), allow(dead_code))] // Where there is a vector unit, only the tests use it.
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod sse2;

use core::mem::ManuallyDrop;
use core::ops::{BitAnd, BitOr, Not};

#[cfg(feature = "std")]
pub use lend::{Borrowing, lend};
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
pub use neon::Neon as Native;
#[cfg(test)]
pub use portable::Words;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
pub use portable::Words as Native;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub use sse2::Sse2 as Native;

/// Some bytes side by side, or the answers of a test on each. `|`, `&` and `!` combine answers.
pub trait Lanes: Copy + BitOr<Output = Self> + BitAnd<Output = Self> + Not<Output = Self> {
    /// Which are `byte`.
    fn is(self, byte: u8) -> Self;

    /// Which are in `first..=last`, a range of fewer than 256 bytes.
    fn within(self, first: u8, last: u8) -> Self;

    /// Each with bit 5 set, which makes a capital letter small.
    fn lowered(self) -> Self;
}

/// Sixteen lanes.
pub trait Vector: Lanes {
    /// How many bits of [`misses`](Self::misses) stand for a lane.
    const BITS_PER_LANE: u32;

    fn load(bytes: &[u8; 16]) -> Self;

    /// The lanes whose answer is no, the first in the lowest bits.
    fn misses(self) -> u64;

    /// One bit for each lane whose answer is yes.
    fn hits(answers: [Self; 4]) -> u64;
}

/// The `N` bytes from `at` on. Unlike slicing, this compiles to a single comparison.
#[inline(always)]
pub fn chunk<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at < (input.len() + 1).saturating_sub(N) {
        // SAFETY: `at + N <= input.len()`, and an array of bytes needs no alignment.
        Some(unsafe { &*input.as_ptr().add(at).cast() })
    } else {
        None
    }
}

/// Moves one item out of `items`, and forgets the others.
///
/// Given a constant, this compiles to one load. A `match` may become a jump, which is often mispredicted.
#[inline(always)]
pub fn pick<T, const N: usize>(items: [Option<T>; N], index: u32) -> Option<T> {
    let items = ManuallyDrop::new(items);
    // SAFETY: the item is owned here, and is neither used again nor dropped.
    unsafe { core::ptr::read(items.get(index as usize)?) }
}

/// `chosen` if `test` is 0, and else `other`, with no branch.
#[inline(always)]
pub fn choose_if_zero(test: u64, chosen: u32, other: u32) -> u32 {
    // In a loop on x86-64, the compiler turns even `select_unpredictable` into a branch.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    {
        let mut result = other;
        // SAFETY: every x86-64 processor has these instructions, and they touch only registers.
        unsafe {
            core::arch::asm!(
                "test {test:r}, {test:r}",
                "cmovz {result:e}, {chosen:e}",
                test = in(reg) test,
                chosen = in(reg) chosen,
                result = inout(reg) result,
                options(pure, nomem, nostack),
            );
        }
        result
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri))))]
    core::hint::select_unpredictable(test == 0, chosen, other)
}

/// Implements `|`, `&` and `!` for a tuple struct of one field.
macro_rules! operators {
    ($lanes:ident, |$a:ident, $b:ident| $or:expr, $and:expr, $not:expr) => {
        $crate::raw::operators!(@binary $lanes, BitOr, bitor, |$a, $b| $or);
        $crate::raw::operators!(@binary $lanes, BitAnd, bitand, |$a, $b| $and);

        impl core::ops::Not for $lanes {
            type Output = Self;

            #[inline(always)]
            fn not(self) -> Self {
                let $a = self.0;
                $lanes($not)
            }
        }
    };
    (@binary $lanes:ident, $operator:ident, $method:ident, |$a:ident, $b:ident| $result:expr) => {
        impl core::ops::$operator for $lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                $lanes($result)
            }
        }
    };
}
pub(crate) use operators;
