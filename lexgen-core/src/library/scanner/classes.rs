//! Decodes symbols for the fused table loop, and finds their classes with one load.
//!
//! The table engine's map is smaller, since generated lexers carry it, but takes a search.

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::charset::Symbols;

/// In place of a class, for a byte that is only part of a character.
const PART: u32 = u32::MAX;

/// The characters from here on are rare, and are searched for.
const MAX_LISTED: u32 = 0x1_0000;

/// An [`Alphabet`], arranged for speed.
#[derive(Debug)]
pub(super) struct Classes {
    bytes: [u32; 256],
    /// The class of each character, up to the last at which the class changes.
    listed: Vec<u32>,
    /// The first character and the class of each range, from the end of `listed` on.
    ranges: Vec<(u32, u32)>,
}

impl Classes {
    pub fn new(alphabet: &Alphabet) -> Classes {
        let mut ranges = alphabet.ranges().to_vec();
        ranges.dedup_by_key(|range| range.1);
        let near = ranges.partition_point(|range| range.0 <= MAX_LISTED);
        let mut listed = Vec::new();
        for pair in ranges[..near].windows(2) {
            listed.resize(pair[1].0 as usize, pair[0].1);
        }
        let bytes = std::array::from_fn(|byte| match alphabet.symbols() {
            Symbols::Chars if byte >= 0x80 => PART,
            _ => alphabet.class_of(byte as u32),
        });
        Classes { bytes, listed, ranges: ranges.split_off(near - 1) }
    }

    /// The class and the end of the symbol at `at`, unless the input ends there.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> Option<(u32, usize)> {
        let class = self.bytes[usize::from(*input.get(at)?)];
        if class != PART {
            return Some((class, at + 1));
        }
        let bits = |byte: u8| u32::from(byte & 0x3F);
        let (c, width) = match input[at..] {
            [a @ ..0xE0, b, ..] => (bits(a) << 6 | bits(b), 2),
            [a @ ..0xF0, b, c, ..] => (bits(a & 0xF) << 12 | bits(b) << 6 | bits(c), 3),
            [a, b, c, d, ..] => (bits(a & 7) << 18 | bits(b) << 12 | bits(c) << 6 | bits(d), 4),
            _ => return None,
        };
        let class = self.listed.get(c as usize).copied().unwrap_or_else(|| self.search(c));
        Some((class, at + width))
    }

    #[inline]
    fn search(&self, c: u32) -> u32 {
        self.ranges[self.ranges.partition_point(|range| range.0 <= c) - 1].1
    }
}
