//! Vectors on AArch64.
//!
//! SAFETY: this module is built only where NEON is enabled, which is all that its intrinsics need,
//! apart from the load.

use core::arch::aarch64::*;

use super::vector::{Lanes, Vector, operators};

#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

operators!(Neon, |a, b| unsafe { vorrq_u8(a, b) }, unsafe { vandq_u8(a, b) }, unsafe {
    vmvnq_u8(a)
});

impl Lanes for Neon {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Neon(unsafe { vceqq_u8(self.0, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let width = last.wrapping_sub(first);
        Neon(unsafe { vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(first)), vdupq_n_u8(width)) })
    }

    #[inline(always)]
    fn lowered(self) -> Self {
        Neon(unsafe { vorrq_u8(self.0, vdupq_n_u8(0x20)) })
    }
}

impl Vector for Neon {
    const BITS_PER_LANE: u32 = 4;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: the pointer is valid for 16 bytes, and the load needs no alignment.
        Neon(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn misses(self) -> u64 {
        // NEON has no instruction for a bit a lane. Narrowing keeps half of each.
        unsafe {
            let halves = vshrn_n_u16::<4>(vreinterpretq_u16_u8((!self).0));
            vget_lane_u64::<0>(vreinterpret_u64_u8(halves))
        }
    }
}
