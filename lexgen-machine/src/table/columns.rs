//! Decodes symbols, and maps each to its column: the class of symbols that an automaton treats alike.
//!
//! A symbol is a character, or a byte in a lexer of bytes. Under `[a-z]+` and `é`, there are three
//! columns: one for the small letters, one for `é`, and one for all else.

/// The column of each symbol.
#[derive(Clone, Copy, Debug)]
pub struct Columns<'a> {
    /// The column of each ASCII character or, in a lexer of bytes, of each byte.
    pub bytes: &'a [u8],
    /// The first character of each range of other characters, in order.
    pub range_starts: &'a [u32],
    /// The column of each of those ranges.
    pub range_columns: &'a [u32],
    /// For each 64 characters below U+10000, the range of the first. It is empty if ranges are few.
    pub blocks: &'a [u16],
}

impl Columns<'_> {
    /// The column and the width of the symbol at `at`.
    #[inline(always)]
    pub fn at(&self, input: &[u8], at: usize) -> (u32, usize) {
        let byte = input[at] as usize;
        if byte < self.bytes.len() {
            (self.bytes[byte] as u32, 1)
        } else if self.range_columns.len() == 1 {
            // Where the columns are a constant, this leaves the loop around it with no call.
            (self.range_columns[0], self.width(byte as u8))
        } else {
            self.search(input, at)
        }
    }

    /// The column and the width of the symbol that begins with `byte`, if there is at most one range.
    #[inline(always)]
    pub(super) fn by_first_byte(&self, byte: u8) -> (u32, usize) {
        match self.bytes.get(byte as usize) {
            Some(&column) => (column as u32, 1),
            None => (*self.range_columns.first().unwrap_or(&0), self.width(byte)),
        }
    }

    /// The width of the symbol that begins with `byte`.
    #[inline(always)]
    pub(super) fn width(&self, byte: u8) -> usize {
        if (byte as usize) < self.bytes.len() {
            1
        } else {
            2 + (byte >= 0xE0) as usize + (byte >= 0xF0) as usize
        }
    }

    /// The column and the width of the character at `at`, which is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn character(&self, input: &[u8], at: usize) -> (u32, usize) {
        // Most letters lie in a block of 64 that is all in one range. The last byte adds nothing there.
        let (block, width) = match input[at..] {
            [a @ ..0xE0, ..] => (usize::from(a & 0x1F), 2),
            [a @ ..0xF0, b, ..] => (usize::from(a & 0x0F) << 6 | usize::from(b & 0x3F), 3),
            _ => return self.search(input, at),
        };
        match self.blocks.get(block..block + 2) {
            Some(&[range, next]) if range == next => (self.range_columns[range as usize], width),
            _ => self.search(input, at),
        }
    }

    #[inline(never)]
    fn search(&self, input: &[u8], at: usize) -> (u32, usize) {
        let low = |byte: u8| u32::from(byte & 0x3F);
        let (character, width) = match input.get(at..) {
            Some(&[a @ ..0xE0, b, ..]) => ((low(a) & 0x1F) << 6 | low(b), 2),
            Some(&[a @ ..0xF0, b, c, ..]) => ((low(a) & 0x0F) << 12 | low(b) << 6 | low(c), 3),
            Some(&[a, b, c, d, ..]) => {
                ((low(a) & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d), 4)
            }
            // Text does not end inside a character. A panic would add its message to every lexer.
            _ => return (0, 1),
        };
        (self.range_columns.get(self.range_of(character)).copied().unwrap_or(0), width)
    }

    /// The index of the range that holds `character`, which is not ASCII.
    #[inline(always)]
    pub(super) fn range_of(&self, character: u32) -> usize {
        let block = (character >> 6) as usize;
        let (mut low, mut high) = match self.blocks.get(block..block + 2) {
            Some(&[range, next]) => (range as usize, next as usize + 1),
            _ => (0, self.range_starts.len()),
        };
        while low + 1 < high {
            let middle = (low + high) / 2;
            match self.range_starts.get(middle) {
                Some(&start) if start <= character => low = middle,
                _ => high = middle,
            }
        }
        low
    }

    /// Whether `at` lies inside a character.
    #[inline(always)]
    pub(super) fn splits(&self, input: &[u8], at: usize) -> bool {
        self.bytes.len() < 256 && at < input.len() && input[at] & 0xC0 == 0x80
    }

    /// The start of the symbol that has the byte at `at`.
    #[inline(always)]
    pub(super) fn symbol_start(&self, input: &[u8], mut at: usize) -> usize {
        while self.splits(input, at) {
            at -= 1;
        }
        at
    }
}

/// The width of the character at `at`, which is not ASCII.
#[inline(always)]
pub fn character_width(input: &[u8], at: usize) -> usize {
    input[at].leading_ones() as usize
}
