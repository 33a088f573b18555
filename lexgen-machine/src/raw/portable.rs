//! Vectors made of two machine words, for every other target. An answer is a lane's top bit.

#![forbid(unsafe_code)]

use super::vector::{Lanes, Vector, operators};

const TOPS: u64 = splat(0x80);

#[derive(Clone, Copy)]
pub struct Words([u64; 2]);

operators!(Words, |a, b| [a[0] | b[0], a[1] | b[1]], [a[0] & b[0], a[1] & b[1]], [!a[0], !a[1]]);

const fn splat(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// Which bytes are at most `limit`. The top bits are left out of the sum, so that no carry crosses.
#[inline(always)]
fn at_most(word: u64, limit: u8) -> u64 {
    let low_bits_exceed = (word & !TOPS) + splat(!limit & 0x7F);
    if limit < 0x80 { !(low_bits_exceed | word) } else { !(low_bits_exceed & word) }
}

/// Each byte less `amount`, wrapping.
#[inline(always)]
fn minus(word: u64, amount: u8) -> u64 {
    ((word | TOPS) - splat(amount & 0x7F)) ^ ((word ^ !splat(amount)) & TOPS)
}

impl Words {
    #[inline(always)]
    fn each(self, operation: impl Fn(u64) -> u64) -> Self {
        Words([operation(self.0[0]), operation(self.0[1])])
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // The product gathers the eight top bits in its top byte.
        let Words([low, high]) =
            self.each(|word| (word & TOPS).wrapping_mul(0x0002_0408_1020_4081) >> 56);
        low | high << 8
    }
}

impl Lanes for Words {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        self.each(|word| at_most(word ^ splat(byte), 0))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        self.each(|word| at_most(minus(word, first), last.wrapping_sub(first)))
    }

    #[inline(always)]
    fn lowered(self) -> Self {
        self.each(|word| word | splat(0x20))
    }
}

impl Vector for Words {
    const BITS_PER_LANE: u32 = 1;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        let both = u128::from_le_bytes(*bytes);
        Words([both as u64, (both >> 64) as u64])
    }

    #[inline(always)]
    fn misses(self) -> u64 {
        (!self).bits()
    }
}
