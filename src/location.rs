//! Lines and columns, worked out only when someone asks.

use core::fmt;

/// A place in the input. Every field counts from 1.
///
/// A line ends after `\n`, so LF and CRLF give the same numbers. It is displayed as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// The column, in bytes.
    pub byte_column: usize,
    /// The column, in UTF-16 code units, as language servers count.
    pub utf16_column: usize,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The width of some text without a line break: in characters, bytes and UTF-16 units.
#[derive(Clone, Copy, Debug)]
struct Width([usize; 3]);

impl Width {
    fn of(text: &[u8]) -> Width {
        if text.is_ascii() {
            return Width([text.len(); 3]);
        }
        let characters = count(text, |byte| byte & 0xC0 != 0x80);
        Width([characters, text.len(), characters + count(text, |byte| byte >= 0xF0)])
    }

    fn combine(self, other: Width, operation: fn(usize, usize) -> usize) -> Width {
        Width(core::array::from_fn(|unit| operation(self.0[unit], other.0[unit])))
    }

    /// The width of the last line, once `text` is added to a line of this width.
    fn followed_by(self, text: &[u8]) -> Width {
        match text.iter().rposition(|&byte| byte == b'\n') {
            Some(line_feed) => Width::of(&text[line_feed + 1..]),
            None => self.combine(Width::of(text), usize::wrapping_add),
        }
    }
}

fn count(text: &[u8], test: impl Fn(u8) -> bool) -> usize {
    // Sums that fit in a byte are vectorised with a byte to a lane.
    let sum = |bytes: &[u8]| bytes.iter().fold(0u8, |sum, &byte| sum + u8::from(test(byte)));
    let (chunks, rest) = text.as_chunks::<224>();
    chunks.iter().map(|chunk| usize::from(sum(chunk))).sum::<usize>() + usize::from(sum(rest))
}

/// The last place asked for. The next answer costs only the distance from there.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    offset: usize,
    line_feeds: usize,
    width: Width,
    /// The part of the first line that a stream has dropped.
    dropped: Width,
}

impl Default for Locator {
    fn default() -> Self {
        Locator::START
    }
}

impl Locator {
    pub(crate) const START: Locator =
        Locator { offset: 0, line_feeds: 0, width: Width([0; 3]), dropped: Width([0; 3]) };

    /// The location of `target`. Bytes before `text_start` take no column.
    pub fn locate(&mut self, input: &[u8], text_start: usize, target: usize) -> Location {
        let (from, to) = (self.offset.max(text_start), target.max(text_start));
        let between = &input[from.min(to)..from.max(to)];
        let line_feeds = count(between, |byte| byte == b'\n');
        if from <= to {
            self.line_feeds = self.line_feeds.wrapping_add(line_feeds);
            self.width = match line_feeds {
                0 => self.width.combine(Width::of(between), usize::wrapping_add),
                _ => self.width.followed_by(between),
            };
        } else if line_feeds == 0 {
            self.width = self.width.combine(Width::of(between), usize::wrapping_sub);
        } else {
            self.line_feeds = self.line_feeds.wrapping_sub(line_feeds);
            self.width = self.dropped.followed_by(&input[text_start..to]);
        }
        self.offset = to;
        let [column, byte_column, utf16_column] = self.width.0.map(|width| width.wrapping_add(1));
        Location { line: self.line_feeds.wrapping_add(1), column, byte_column, utf16_column }
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, input: &[u8], text_start: usize, count: usize) {
        self.locate(input, text_start, count);
        (self.offset, self.dropped) = (0, self.width);
    }
}
