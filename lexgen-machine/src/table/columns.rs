//! The classes of symbols that the automata of a rule's groups, or of its closer, tell apart.

/// The column of each symbol.
#[derive(Debug)]
pub struct Columns {
    /// That of each byte or, in text, of each ASCII character.
    pub bytes: &'static [u32],
    /// The first character of each range of other characters.
    pub range_starts: &'static [u32],
    /// That of each of those ranges.
    pub ranges: &'static [u32],
}

impl Columns {
    /// The column and the width of the symbol at `at`.
    #[inline]
    pub fn at(&self, input: &[u8], at: usize) -> (u32, usize) {
        let first = input[at];
        if let Some(&column) = self.bytes.get(usize::from(first)) {
            return (column, 1);
        }
        let width = first.leading_ones() as usize;
        let add = |high: u32, byte: &u8| high << 6 | u32::from(byte & 0x3F);
        let character =
            input[at + 1..at + width].iter().fold(u32::from(first) & 0x7F >> width, add);
        (self.ranges[self.range_starts.partition_point(|&start| start <= character) - 1], width)
    }

    /// Whether `at` lies inside a character.
    #[inline(always)]
    pub(super) fn splits(&self, input: &[u8], at: usize) -> bool {
        self.bytes.len() < 256 && input.get(at).is_some_and(|byte| byte & 0xC0 == 0x80)
    }
}
