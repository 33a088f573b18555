//! Tells the common tokens apart by their first byte, with one table lookup.

use core::ops::RangeInclusive;

use crate::action::NO_MATCH;
use crate::raw::byte;

// The values for bytes that begin a longer token.

/// The first arm after that of the tokens of one byte.
pub const BRANCH_1: u32 = NO_MATCH + 1;
/// The second.
pub const BRANCH_2: u32 = NO_MATCH + 2;
/// The third.
pub const BRANCH_3: u32 = NO_MATCH + 3;

/// A table with these values, and `NO_MATCH` for every other byte.
pub const fn byte_table(mut values: &[(RangeInclusive<u8>, u32)]) -> [u16; 256] {
    let mut table = [NO_MATCH as u16; 256];
    while let [(bytes, value), rest @ ..] = values {
        let mut byte = *bytes.start() as usize;
        while byte <= *bytes.end() as usize {
            table[byte] = *value as u16;
            byte += 1;
        }
        values = rest;
    }
    table
}

/// The value of the byte at `at`, or at the end `NO_MATCH`.
#[inline(always)]
pub fn first(table: &[u16; 256], input: &[u8], at: usize) -> u32 {
    match byte(input, at) {
        Some(byte) => table[byte as usize] as u32,
        None => NO_MATCH,
    }
}
