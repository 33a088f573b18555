//! Sixteen bytes, tested against ranges at once.

use core::ops::{BitAnd, BitOr, Not};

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
