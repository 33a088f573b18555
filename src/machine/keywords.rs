//! Tells keywords from other words with a perfect hash, which the generator has found.

use crate::raw::{choose_if_zero, chunk};

/// Bit 5 of every byte, in which a letter's two cases differ.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// Every keyword is shorter than this. The generator has the same limit.
const LENGTHS: usize = 64;

/// A slot of the table.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// The first eight bytes, padded with zeros.
    head: u64,
    /// The bits of `head` that may be clear in the input.
    case_bits: u64,
    text: &'static [u8],
    action: u16,
    ignores_case: bool,
}

impl Keyword {
    /// A keyword with one spelling.
    pub const fn exact(text: &'static [u8], action: u32) -> Keyword {
        Keyword::new(text, action, false)
    }

    /// A keyword whose ASCII letters, given in lower case, may be in either.
    pub const fn any_case(text: &'static [u8], action: u32) -> Keyword {
        Keyword::new(text, action, true)
    }

    const fn new(text: &'static [u8], action: u32, ignores_case: bool) -> Keyword {
        let (mut head, mut case_bits) = (0, 0);
        let mut index = if text.len() < 8 { text.len() } else { 8 };
        while index > 0 {
            index -= 1;
            let byte = text[index];
            head = head << 8 | byte as u64;
            case_bits =
                case_bits << 8 | ((ignores_case & (byte >= b'a') & (byte <= b'z')) as u64) << 5;
        }
        Keyword { head, case_bits, text, action: action as u16, ignores_case }
    }

    #[inline(never)]
    fn is(&self, word: &[u8]) -> bool {
        if self.ignores_case { word.eq_ignore_ascii_case(self.text) } else { word == self.text }
    }
}

/// A table with each keyword in the slot given for it.
pub const fn place<const SLOTS: usize>(mut keywords: &[(usize, Keyword)]) -> [Keyword; SLOTS] {
    let mut slots = [Keyword::exact(b"", 0); SLOTS];
    while let [(slot, keyword), rest @ ..] = keywords {
        slots[*slot] = *keyword;
        keywords = rest;
    }
    slots
}

/// A table and its hash function. It is a constant, so the unused options cost nothing.
#[derive(Debug)]
pub struct Keywords {
    /// A power of two of them, and at least two.
    pub slots: &'static [Keyword],
    /// What each bucket's slots are moved by. A power of two of them, or none.
    pub displacements: &'static [u16],
    /// What spreads the keys.
    pub multiplier: u64,
    /// Whether any keyword ignores case.
    pub ignores_case: bool,
    /// Whether any keyword is longer than eight bytes.
    pub has_long: bool,
    /// Whether the last eight bytes are needed to tell the keywords apart.
    pub hashes_tail: bool,
}

impl Keywords {
    /// The action of the keyword `input[start..end]`, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        const MASKS: [u64; LENGTHS] = {
            let (mut masks, mut length) = ([0; LENGTHS], 1);
            while length < LENGTHS {
                masks[length] = masks[length - 1] << 8 | 0xFF;
                length += 1;
            }
            masks
        };
        let length = end - start;
        let mask = MASKS[length % LENGTHS];
        let head = word_at(input, start) & mask;
        let folded = if self.ignores_case { CASE_BITS } else { 0 };

        // The generator computes the same hash.
        let mut key = (head | folded).wrapping_add(length as u64);
        if self.hashes_tail {
            let tail = word_at(input, start + length.saturating_sub(8)) & mask;
            key = key
                .wrapping_add((tail | folded).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32));
        }
        let product = u128::from(key) * u128::from(self.multiplier);
        let mut slot = (product as u64 >> (64 - self.slots.len().trailing_zeros())) as usize;
        if !self.displacements.is_empty() {
            let bucket = (product >> 64) as usize % self.displacements.len();
            slot = (slot ^ usize::from(self.displacements[bucket])) % self.slots.len();
        }

        let keyword = &self.slots[slot];
        let case_bits = if self.ignores_case { keyword.case_bits } else { 0 };
        let difference = ((head | case_bits) ^ keyword.head) | (length ^ keyword.text.len()) as u64;
        if self.has_long
            && difference | u64::from(length <= 8) == 0
            && !keyword.is(&input[start..end])
        {
            return otherwise;
        }
        choose_if_zero(difference, keyword.action.into(), otherwise)
    }
}

/// The eight bytes from `at` on, padded with zeros.
#[inline(always)]
fn word_at(input: &[u8], at: usize) -> u64 {
    match (chunk(input, at), input.last_chunk()) {
        (Some(bytes), _) => u64::from_le_bytes(*bytes),
        (None, Some(last)) => {
            u64::from_le_bytes(*last).wrapping_shr(8 * (at + 8 - input.len()) as u32)
        }
        (None, None) => {
            input.iter().skip(at).rev().fold(0, |word, &byte| word << 8 | u64::from(byte))
        }
    }
}
