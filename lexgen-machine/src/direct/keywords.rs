//! Tells keywords from other words with a perfect hash, which the generator has found.

use crate::action::{Match, unit};
use crate::raw::{choose_if_zero, chunk, rarely};

/// Bit 5 of every byte, in which a letter's two cases differ.
const CASE_BITS: u64 = 0x2020_2020_2020_2020;

/// The most bytes in a keyword.
pub const MAX_KEYWORD_LEN: usize = 63;
const LENGTHS: usize = MAX_KEYWORD_LEN + 1;

/// More than any length.
const LONG: u8 = LENGTHS as u8;

/// A text, and its action.
#[derive(Clone, Copy, Debug)]
pub struct Keyword {
    /// The first eight bytes, padded with 0xFF.
    head: u64,
    /// The bits of `head` that may be clear in the input.
    case_bits: u64,
    text: &'static [u8],
    action: u16,
    /// The length, with [`LONG`] added if `head` is not all of the text.
    length: u8,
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
        let (mut head, mut case_bits) = (u64::MAX, 0);
        let mut index = if text.len() < 8 { text.len() } else { 8 };
        while index > 0 {
            index -= 1;
            let byte = text[index];
            head = head << 8 | byte as u64;
            case_bits =
                case_bits << 8 | ((ignores_case & (byte >= b'a') & (byte <= b'z')) as u64) << 5;
        }
        let length = text.len() as u8 | if text.len() > 8 { LONG } else { 0 };
        Keyword { head, case_bits, text, action: action as u16, length, ignores_case }
    }

    /// Whether the `length` bytes at `start` are this keyword.
    #[inline(never)]
    fn is_at(&self, input: &[u8], start: usize, length: usize) -> bool {
        let word = &input[start..start + length];
        match (word.last_chunk::<8>(), self.text.last_chunk::<8>()) {
            _ if self.ignores_case => word.eq_ignore_ascii_case(self.text),
            (Some(ours), Some(theirs)) if length <= 16 && length == self.text.len() => {
                ours == theirs && word[..8] == self.text[..8]
            }
            _ => word == self.text,
        }
    }
}

/// For each slot, the index of its keyword, given the slot of each keyword.
///
/// A free slot names the first. No text is taken for that there, as it has a slot of its own.
pub const fn place<const SLOTS: usize>(places: &[u16]) -> [u16; SLOTS] {
    let (mut slots, mut index) = ([0; SLOTS], 0);
    while index < places.len() {
        slots[places[index] as usize] = index as u16;
        index += 1;
    }
    slots
}

/// A table and its hash function. It is a constant, so the unused options cost nothing.
#[derive(Debug)]
pub struct Keywords {
    /// At least one. They lie apart from the slots, most of which are free, so that they stay cached.
    pub keywords: &'static [Keyword],
    /// The index of a keyword in each. A power of two of them, and at least two.
    pub slots: &'static [u16],
    /// What each bucket's slots are moved by. A power of two of them, or none.
    pub displacements: &'static [u16],
    /// What spreads the keys.
    pub multiplier: u64,
    /// Whether any keyword ignores case.
    pub ignores_case: bool,
    /// Whether all keywords fit in eight bytes, and the input is text, in which no byte is padding.
    pub heads_suffice: bool,
    /// Whether the last eight bytes are needed to tell the keywords apart.
    pub hashes_tail: bool,
}

impl Keywords {
    /// The action of the keyword `input[start..end]`, or else `otherwise`.
    #[inline]
    pub fn find(&self, input: &[u8], start: usize, end: usize, otherwise: u32) -> u32 {
        self.or(input, unit(otherwise, start, end)).action
    }

    /// The keyword that has the text of `word`, or else `word`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn or(&self, input: &[u8], word: Match) -> Match {
        let Match { start, end, .. } = word;
        let length = end - start;
        if length >= LENGTHS {
            rarely();
            return word;
        }
        let paddings =
            if self.heads_suffice { &const { paddings(u64::MAX) } } else { &const { paddings(0) } };
        let padding = paddings[length];
        let head = match chunk(input, start) {
            Some(bytes) => u64::from_le_bytes(*bytes) | padding,
            None => last_bytes(input, start) | padding,
        };
        let folded = if self.ignores_case { CASE_BITS } else { 0 };

        // The generator computes the same hash.
        let mut key = head | folded;
        if !self.heads_suffice {
            key = key.wrapping_add(length as u64);
        }
        if self.hashes_tail {
            let tail = match chunk(input, start + length.saturating_sub(8)) {
                Some(bytes) => u64::from_le_bytes(*bytes) | padding,
                None => head,
            };
            key = key
                .wrapping_add((tail | folded).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(32));
        }
        let product = (key as u128).wrapping_mul(self.multiplier as u128);
        let mut slot = (product as u64 >> (64 - self.slots.len().trailing_zeros())) as usize;
        if let [_, ..] = self.displacements {
            let bucket = (product >> 64) as usize % self.displacements.len();
            slot = (slot ^ usize::from(self.displacements[bucket])) % self.slots.len();
        }

        let keyword = &self.keywords[self.slots[slot] as usize];
        let case_bits = if self.ignores_case { keyword.case_bits } else { 0 };
        let mut difference = (head | case_bits) ^ keyword.head;
        if !self.heads_suffice {
            difference |= length as u64 ^ keyword.length as u64;
            if difference == LONG as u64 {
                rarely();
                difference = !keyword.is_at(input, start, length) as u64;
            }
        }
        // A token with a field or a callback needs a branch anyway, and gets it soonest here.
        match (word.is_unit, difference) {
            (true, _) => {
                unit(choose_if_zero(difference, keyword.action as u32, word.action), start, end)
            }
            (false, 0) => unit(keyword.action as u32, start, end),
            (false, _) => word,
        }
    }
}

/// For each length, the bits of a head that lie past the word. `long` is for those over eight.
const fn paddings(long: u64) -> [u64; LENGTHS] {
    let (mut paddings, mut length) = ([long; LENGTHS], 1);
    while length <= 8 {
        paddings[length] = u64::MAX << 8 << (8 * (length - 1));
        length += 1;
    }
    paddings
}

/// The fewer than eight bytes from `at` on as a number, with the first in its lowest bits.
#[inline]
fn last_bytes(input: &[u8], at: usize) -> u64 {
    let bytes = input.get(at..).unwrap_or_default();
    let length = bytes.len();
    let byte = |index: usize| u64::from(bytes[index]) << (8 * index);
    let four = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(first), Some(last)) => four(first) | four(last) << (8 * (length - 4)),
        _ if length == 0 => 0,
        _ => byte(0) | byte(length / 2) | byte(length - 1),
    }
}
