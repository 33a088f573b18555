//! Finds simple tokens from bit masks, with no branch on their kind or their length.
//!
//! A window has a bit for each of 64 bytes. A guess at the next token is read off the masks: after
//! any blanks, a whole word or else one byte. It is right unless the byte after it could continue
//! a token that starts with its first byte, which two table lookups tell.

use core::num::NonZero;
use core::ops::RangeInclusive;

use super::run::mask;
use super::{Machine, NO_MATCH, SKIP, Scan, rarely};
use crate::raw::chunk;

/// A window is loaded only this far from the end, so that a token and its keyword lookup fit.
const MARGIN: usize = 80;

/// The tokens that start with some bytes and are simple, unless one of `longer_before` follows.
#[derive(Debug)]
pub struct Simple {
    /// The first bytes, each with its action.
    pub starts: &'static [(RangeInclusive<u8>, u32)],
    /// The bytes that could continue such a token.
    pub longer_before: &'static [RangeInclusive<u8>],
}

/// What the masks cannot tell.
#[derive(Debug)]
pub struct Lane {
    /// For each first byte, the bit of its group.
    groups: [u32; 256],
    /// For each byte, the groups whose tokens it could continue.
    continues: [u32; 256],
    /// For each first byte, its action. It is `SKIP` for a byte that could continue a blank.
    actions: [u16; 256],
    /// Whether blanks are skipped. If not, they are a second kind of word.
    skips_blanks: bool,
}

impl Lane {
    /// The group of the bytes that start no simple token.
    const NEVER: u32 = 1 << 31;

    /// There may be up to 31 groups. `longer_blanks` are the bytes that could continue a blank.
    pub const fn new(
        simple: &[Simple],
        skips_blanks: bool,
        mut longer_blanks: &[RangeInclusive<u8>],
    ) -> Lane {
        let mut lane = Lane {
            groups: [Lane::NEVER; 256],
            continues: [Lane::NEVER; 256],
            actions: [NO_MATCH as u16; 256],
            skips_blanks,
        };
        macro_rules! for_each_byte {
            ($byte:ident in $range:ident: $body:expr) => {
                let (mut $byte, last) = (*$range.start() as usize, *$range.end() as usize);
                while $byte <= last {
                    $body;
                    $byte += 1;
                }
            };
        }
        let mut group = 0;
        while group < simple.len() {
            let Simple { mut starts, mut longer_before } = simple[group];
            while let [(bytes, action), rest @ ..] = starts {
                for_each_byte!(byte in bytes: (lane.groups[byte], lane.actions[byte]) = (1 << group, *action as u16));
                starts = rest;
            }
            while let [bytes, rest @ ..] = longer_before {
                for_each_byte!(byte in bytes: lane.continues[byte] |= 1 << group);
                longer_before = rest;
            }
            group += 1;
        }
        while let [bytes, rest @ ..] = longer_blanks {
            for_each_byte!(byte in bytes: (lane.groups[byte], lane.actions[byte]) = (Lane::NEVER, SKIP as u16));
            longer_blanks = rest;
        }
        lane
    }
}

/// The masks of the 64 bytes from `base` on. They depend on nothing but the input.
#[derive(Clone, Copy, Debug)]
pub struct Window {
    base: usize,
    /// The bytes that are not skipped.
    solid: u64,
    /// The bytes with which a guess ends.
    lasts: u64,
}

impl Window {
    pub const NONE: Window = Window { base: 0, solid: 0, lasts: 0 };

    /// The next token from `at` on, if it is simple. If not, an offset from which a scan finds it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token<M: Machine>(&mut self, input: &[u8], at: usize) -> Result<Scan, usize> {
        let (Some(lane), Some(bytes)) = (M::LANE, chunk::<MARGIN>(input, at)) else {
            return Err(at);
        };
        let offset = at.wrapping_sub(self.base);
        let (solid, lasts) =
            match (offset < 64).then(|| self.lasts >> offset).and_then(NonZero::new) {
                Some(lasts) => (self.solid >> offset, lasts),
                None => {
                    rarely();
                    let (solid, lasts) = masks::<M>(&bytes.as_chunks().0[0]);
                    *self = Window { base: at, solid, lasts };
                    (solid, NonZero::new(lasts).ok_or(at)?)
                }
            };
        // The lowest of `lasts` is solid anyway, and tells the compiler that there is a bit.
        let start = (lasts | solid).trailing_zeros() as usize;
        let end = lasts.trailing_zeros() as usize + 1;
        let (first, next) = (usize::from(bytes[start]), usize::from(bytes[end]));
        if lane.groups[first] & lane.continues[next] != 0 {
            return Err(if lane.actions[first] == SKIP as u16 { at } else { at + start });
        }
        Ok((M::keyword(bytes, start, end, 0, lane.actions[first].into()), at + start, at + end))
    }
}

/// The `solid` and the `lasts` of a window.
#[inline(never)]
fn masks<M: Machine>(bytes: &[u8; 64]) -> (u64, u64) {
    let (blanks, words) = (mask::<M::Blank>(bytes), mask::<M::Word>(bytes));
    // What follows the last byte is unknown, so a run may go on there.
    let inner = |run: u64| run & (run >> 1 | 1 << 63);
    let skips_blanks = M::LANE.is_some_and(|lane| lane.skips_blanks);
    let (skipped, inner_blanks) = if skips_blanks { (blanks, blanks) } else { (0, inner(blanks)) };
    (!skipped, !(inner_blanks | inner(words)))
}
