//! Sets of symbols, as sorted ranges.

use crate::collections::sort_by;

/// What a lexer reads: its symbols are characters or bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// The characters of a `str`.
    Chars,
    /// The bytes of a `[u8]`.
    Bytes,
}

impl Symbols {
    /// Every symbol there is.
    pub fn all(self) -> CharSet {
        match self {
            Symbols::Chars => CharSet(vec![(0, 0xD7FF), (0xE000, char::MAX as u32)]),
            Symbols::Bytes => CharSet::range(0, 0xFF),
        }
    }

    /// The bytes that stand for `symbols` in the input.
    pub fn encode(self, symbols: &[u32]) -> Vec<u8> {
        let mut bytes = Vec::new();
        for &symbol in symbols {
            if self == Symbols::Bytes {
                bytes.push(symbol as u8);
            } else if let Some(c) = char::from_u32(symbol) {
                bytes.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        bytes
    }

    /// The number of bytes that stand for `symbol`.
    pub fn width(self, symbol: u32) -> usize {
        match char::from_u32(symbol) {
            Some(c) if self == Symbols::Chars => c.len_utf8(),
            _ => 1,
        }
    }

    /// The offset and the value of each symbol in `input`. Characters end at the first invalid UTF-8.
    pub fn decode(self, input: &[u8]) -> impl Iterator<Item = (usize, u32)> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let at = next;
            let (mut symbol, mut width) = (u32::from(*input.get(at)?), 1);
            if self == Symbols::Chars && symbol >= 0x80 {
                width = input[at].leading_ones() as usize;
                symbol = str::from_utf8(input.get(at..at + width)?).ok()?.chars().next()?.into();
            }
            next += width;
            Some((at, symbol))
        })
    }

    /// `symbols` as a Rust literal, for messages.
    pub fn quote(self, symbols: &[u32]) -> String {
        let bytes = self.encode(symbols);
        match self {
            Symbols::Chars => format!("{:?}", String::from_utf8_lossy(&bytes)),
            Symbols::Bytes => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }
}

/// A set of characters, of bytes, or of an alphabet's classes.
///
/// The ranges are inclusive, sorted and never touch, so equal sets have equal representations.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    /// The set of one symbol.
    pub fn single(symbol: u32) -> Self {
        Self::range(symbol, symbol)
    }

    /// The set `first..=last`.
    pub fn range(first: u32, last: u32) -> Self {
        CharSet(vec![(first, last)])
    }

    /// The characters whose UTF-8 begins with `byte`, which must begin one of several bytes.
    #[cfg(feature = "_library")]
    pub fn with_first_byte(byte: u8) -> Self {
        let width = byte.leading_ones();
        let later_bits = 6 * (width - 1);
        let first = u32::from(byte & 0x7F >> width) << later_bits;
        // Lesser characters have a shorter encoding.
        let least = [0x80, 0x800, 0x1_0000][width as usize - 2];
        Self::range(first.max(least), first + (1 << later_bits) - 1)
            .intersect(&Symbols::Chars.all())
    }

    /// The union of inclusive ranges in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut list = Vec::new();
        for range in ranges {
            list.push(range);
        }
        Self::from_list(&mut list)
    }

    /// The union of a list of inclusive ranges, which it leaves sorted.
    pub fn from_list(ranges: &mut [(u32, u32)]) -> Self {
        sort_ranges(ranges);
        let mut set = CharSet(Vec::with_capacity(ranges.len()));
        for &(first, last) in &*ranges {
            set.push(first, last);
        }
        set
    }

    /// Adds a range that starts no earlier than any range in the set.
    pub fn push(&mut self, first: u32, last: u32) {
        match self.0.last_mut() {
            Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
            _ => self.0.push((first, last)),
        }
    }

    /// The inclusive ranges, in order.
    #[inline]
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl Iterator<Item = u32> + '_ {
        Members { ranges: &self.0, next: 0 }
    }

    /// The least symbol.
    pub fn first(&self) -> Option<u32> {
        Some(self.0.first()?.0)
    }

    /// The greatest symbol.
    pub fn last(&self) -> Option<u32> {
        Some(self.0.last()?.1)
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        let mut length = 0;
        for &(first, last) in &self.0 {
            length += (last - first + 1) as usize;
        }
        length
    }

    /// Whether the set has no symbol.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `symbol` is in the set.
    #[inline]
    pub fn contains(&self, symbol: u32) -> bool {
        matches!(self.first_from(symbol), Some(found) if found == symbol)
    }

    /// The least member that is not below `symbol`.
    fn first_from(&self, symbol: u32) -> Option<u32> {
        let ranges = self.0.as_slice();
        let (mut low, mut high) = (0, ranges.len());
        while low < high {
            let middle = (low + high) / 2;
            if ranges[middle].1 < symbol { low = middle + 1 } else { high = middle }
        }
        if low < ranges.len() { Some(symbol.max(ranges[low].0)) } else { None }
    }

    /// The symbols in either set.
    pub fn union(&self, other: &CharSet) -> CharSet {
        let mut ranges = self.0.clone();
        ranges.extend_from_slice(&other.0);
        Self::from_list(&mut ranges)
    }

    /// The symbols in both sets.
    pub fn intersect(&self, other: &CharSet) -> CharSet {
        let (mut left, mut right) = (0, 0);
        let mut common = Vec::new();
        while let (Some(a), Some(b)) = (self.0.get(left), other.0.get(right)) {
            let (first, last) = (a.0.max(b.0), a.1.min(b.1));
            if first <= last {
                common.push((first, last));
            }
            if a.1 < b.1 {
                left += 1;
            } else {
                right += 1;
            }
        }
        CharSet(common)
    }

    /// The symbols of this set that are not in `other`.
    pub fn minus(&self, other: &CharSet) -> CharSet {
        let mut gaps = Vec::with_capacity(other.0.len() + 1);
        let mut next = 0;
        for &(first, last) in &other.0 {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        gaps.push((next, u32::MAX));
        self.intersect(&CharSet(gaps))
    }

    /// The member that reads best in an example: a letter, a digit, other visible ASCII, or the least.
    pub fn example(&self) -> Option<u32> {
        for &(low, high) in &[(b'a', b'z'), (b'A', b'Z'), (b'0', b'9'), (b'!', b'~'), (b' ', b' ')]
        {
            match self.first_from(low.into()) {
                Some(symbol) if symbol <= high.into() => return Some(symbol),
                _ => {}
            }
        }
        self.first()
    }
}

impl FromIterator<u32> for CharSet {
    fn from_iter<I: IntoIterator<Item = u32>>(symbols: I) -> Self {
        Self::from_ranges(symbols.into_iter().map(|symbol| (symbol, symbol)))
    }
}

/// Sorts pairs by their first numbers.
pub(crate) fn sort_ranges(ranges: &mut [(u32, u32)]) {
    sort_by(ranges, &|a, b| a.0 < b.0);
}

/// The symbols of some sorted ranges, from `next` on.
struct Members<'a> {
    ranges: &'a [(u32, u32)],
    next: u32,
}

impl Iterator for Members<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        let [(first, last), later @ ..] = self.ranges else { return None };
        let symbol = self.next.max(*first);
        if symbol == *last {
            self.ranges = later;
        }
        self.next = symbol.wrapping_add(1);
        Some(symbol)
    }
}
