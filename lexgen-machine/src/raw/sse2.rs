//! Vectors on x86-64.
//!
//! SAFETY: this module is built only where SSE2 is enabled, which is all that its intrinsics need.

use core::arch::x86_64::*;

use super::vector::{Lanes, Vector, operators};

#[derive(Clone, Copy)]
pub struct Sse2(__m128i);

/// An intrinsic of two vectors. In a debug build, where that is a nest of calls, its instruction.
macro_rules! apply {
    ($intrinsic:ident, $instruction:literal, $a:expr, $b:expr) => {{
        let (mut a, b) = ($a, $b);
        if cfg!(all(debug_assertions, not(miri))) {
            unsafe {
                core::arch::asm!(
                    concat!($instruction, " {}, {}"),
                    inout(xmm_reg) a,
                    in(xmm_reg) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
        } else {
            a = unsafe { $intrinsic(a, b) };
        }
        a
    }};
}

operators!(
    Sse2,
    |a, b| apply!(_mm_or_si128, "por", a, b),
    apply!(_mm_and_si128, "pand", a, b),
    apply!(_mm_xor_si128, "pxor", a, splat(0xFF))
);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    // SAFETY: both types are 16 bytes of any value. The intrinsic is slow in a debug build.
    unsafe { core::mem::transmute([byte; 16]) }
}

impl Lanes for Sse2 {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Sse2(apply!(_mm_cmpeq_epi8, "pcmpeqb", self.0, splat(byte)))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        // Comparisons are signed, so the range is moved to end at the greatest value.
        let shift = 0x7Fu8.wrapping_sub(last);
        let below = first.wrapping_add(shift).wrapping_sub(1);
        let moved = apply!(_mm_add_epi8, "paddb", self.0, splat(shift));
        Sse2(apply!(_mm_cmpgt_epi8, "pcmpgtb", moved, splat(below)))
    }

    #[inline(always)]
    fn lowered(self) -> Self {
        self | Sse2(splat(0x20))
    }
}

impl Vector for Sse2 {
    const BITS_PER_LANE: u32 = 1;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes of any value.
        Sse2(unsafe { core::mem::transmute::<[u8; 16], __m128i>(*bytes) })
    }

    #[inline(always)]
    fn misses(self) -> u64 {
        unsafe { _mm_movemask_epi8(self.0) as u64 ^ 0xFFFF }
    }
}
