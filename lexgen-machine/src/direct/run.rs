//! Passes over a run of bytes of one class, sixteen at a step.

use crate::raw::{Lanes, Native, Vector, byte, chunk, opaque, operators, rarely};

/// A set of bytes, given as a test that works on any number of them at once.
pub trait Class {
    /// Whether `holds` looks at `next`.
    const LOOKS_AHEAD: bool = false;

    /// How many bytes are first tested one by one: 0, 1 or 2. After spaces, one always is.
    const PEEKS: usize = 0;

    /// Whether spaces, which are in the set, are first passed over with a quicker test of their own.
    const TRIES_SPACES: bool = false;

    /// Whether runs are often longer than a vector, as in strings and comments.
    const IS_LONG: bool = false;

    /// Which bytes of `here` are in the set. `next` has the byte after each, or 0 at the end.
    fn holds<V: Lanes>(here: V, next: V) -> V;
}

/// The empty class.
#[derive(Debug)]
pub struct Nothing;

impl Class for Nothing {
    #[inline(always)]
    fn holds<V: Lanes>(here: V, _: V) -> V {
        here.is(0) & here.is(1)
    }
}

/// The offset of the first byte from `at` on that is not in the class, or else the input's length.
#[inline(always)]
pub fn run<C: Class>(input: &[u8], at: usize) -> usize {
    run_on::<Native, C>(input, at)
}

/// Only the usual case is inline: one vector, or for a long class two at a step.
#[cfg_attr(not(debug_assertions), inline(always))]
fn run_on<V: Vector, C: Class>(input: &[u8], mut at: usize) -> usize {
    if C::TRIES_SPACES {
        if let Some(b' ') = byte(input, at) {
            at = pass_spaces(input, at + 1);
        }
        if !holds_at::<C>(input, at) {
            return at;
        }
        rarely();
        at += 1;
    } else {
        // Written out, since the compiler makes worse code of a loop.
        if C::PEEKS >= 1 && !holds_at::<C>(input, at) {
            return at;
        }
        if C::PEEKS >= 2 && !holds_at::<C>(input, at + 1) {
            return at + 1;
        }
        at += C::PEEKS;
    }
    if C::IS_LONG && V::BITS_PER_LANE == 1 {
        while let Some(misses) = misses_in_two::<V, C>(input, at) {
            if misses != 0 {
                return at + misses.trailing_zeros() as usize;
            }
            at = opaque(at + 32);
        }
    } else if let Some(misses) = misses_at::<V, C>(input, at) {
        if misses != 0 {
            return at + (misses.trailing_zeros() / V::BITS_PER_LANE) as usize;
        }
        at += 16;
    }
    rarely();
    run_out_of_line::<V, C>(input, at)
}

/// It may stop short near the end. A word's answer comes in half the time of a vector's.
#[inline(always)]
fn pass_spaces(input: &[u8], mut at: usize) -> usize {
    while let Some(bytes) = chunk(input, at) {
        let others = u64::from_le_bytes(*bytes) ^ u64::from_le_bytes([b' '; 8]);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at = opaque(at + 8);
    }
    at
}

#[inline(never)]
fn run_out_of_line<V: Vector, C: Class>(input: &[u8], mut at: usize) -> usize {
    while let Some(misses) = misses_at::<V, C>(input, at) {
        if misses != 0 {
            return at + (misses.trailing_zeros() / V::BITS_PER_LANE) as usize;
        }
        at = opaque(at + 16);
    }
    if !C::LOOKS_AHEAD
        && let Some(last) = input.last_chunk()
        && at < input.len()
    {
        let (bytes, behind) = (V::load(last), (at + 16 - input.len()) as u32);
        return match C::holds(bytes, bytes).misses() >> (behind * V::BITS_PER_LANE) {
            0 => input.len(),
            misses => at + (misses.trailing_zeros() / V::BITS_PER_LANE) as usize,
        };
    }
    while holds_at::<C>(input, at) {
        at += 1;
    }
    at
}

/// Which of the sixteen bytes from `at` on are not in the class, if there are that many.
#[inline(always)]
#[expect(clippy::question_mark, reason = "it is two calls in a debug build")]
fn misses_at<V: Vector, C: Class>(input: &[u8], at: usize) -> Option<u64> {
    if C::LOOKS_AHEAD {
        let Some(bytes) = chunk::<17>(input, at) else { return None };
        let ([here @ .., _], [_, next @ ..]) = (bytes, bytes);
        Some(C::holds(V::load(here), V::load(next)).misses())
    } else {
        let Some(bytes) = chunk(input, at) else { return None };
        let here = V::load(bytes);
        Some(C::holds(here, here).misses())
    }
}

/// The same for 32 bytes, with a bit for each.
#[inline(always)]
#[expect(clippy::question_mark, reason = "it is two calls in a debug build")]
fn misses_in_two<V: Vector, C: Class>(input: &[u8], at: usize) -> Option<u64> {
    let Some(bytes) = chunk::<33>(input, at) else { return None };
    match (misses_at::<V, C>(bytes, 0), misses_at::<V, C>(bytes, 16)) {
        (Some(low), Some(high)) => Some(low | high << 16),
        _ => None,
    }
}

#[inline(always)]
fn holds_at<C: Class>(input: &[u8], at: usize) -> bool {
    let Some(here) = byte(input, at) else { return false };
    let next = if C::LOOKS_AHEAD && at + 1 < input.len() { input[at + 1] } else { 0 };
    C::holds(Byte(here), Byte(next)).0 & 1 == 1
}

/// A single lane. An answer is its lowest bit.
#[derive(Clone, Copy)]
struct Byte(u8);

operators!(Byte, |a, b| a | b, a & b, a ^ 1);

impl Lanes for Byte {
    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        Byte((self.0 == byte) as u8)
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Byte((first <= self.0 && self.0 <= last) as u8)
    }

    #[inline(always)]
    fn lowered(self) -> Self {
        Byte(self.0 | 0x20)
    }
}

#[cfg(test)]
mod tests;
