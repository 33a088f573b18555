//! Vectors on WebAssembly, where the build has the target feature `simd128`.

use core::arch::wasm32::*;

use super::vector::{Lanes, Vector, operators};

#[derive(Clone, Copy)]
pub struct Simd128(v128);

operators!(Simd128, |a, b| v128_or(a, b), v128_and(a, b), v128_not(a));

impl Lanes for Simd128 {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Simd128(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let width = u8x16_splat(last.wrapping_sub(first));
        Simd128(u8x16_le(u8x16_sub(self.0, u8x16_splat(first)), width))
    }

    #[inline(always)]
    fn lowered(self) -> Self {
        self | Simd128(u8x16_splat(0x20))
    }
}

impl Vector for Simd128 {
    const BITS_PER_LANE: u32 = 1;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes of any value.
        Simd128(unsafe { core::mem::transmute::<[u8; 16], v128>(*bytes) })
    }

    #[inline(always)]
    fn misses(self) -> u64 {
        (!u8x16_bitmask(self.0)).into()
    }
}
