//! Lines and columns, worked out only when someone asks.

use core::any::TypeId;
use core::fmt;
use core::ops::Range;

use crate::source::Source;

/// A place in the input. Every field counts from 1.
///
/// A line ends after LF, CRLF or a lone CR. Bytes that are not UTF-8 take a column for each U+FFFD
/// that `String::from_utf8_lossy` puts in their place. It is displayed as `line:column`.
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
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// The width of some text without a line break: in characters, bytes and UTF-16 units.
#[derive(Clone, Copy, Debug, Default)]
struct Width([usize; 3]);

impl Width {
    const ZERO: Width = Width([0; 3]);

    #[inline]
    fn combine(self, other: Width, operation: fn(usize, usize) -> usize) -> Width {
        Width(core::array::from_fn(|unit| operation(self.0[unit], other.0[unit])))
    }
}

/// A part of the input. What a byte counts for depends only on the three before it, so the counts
/// of parts add up wherever they are cut, even inside a character or a CRLF.
#[derive(Clone, Copy)]
struct Stretch<'a> {
    before: [u8; 3],
    bytes: &'a [u8],
    /// Whether it is known to be whole characters, which are counted many times faster.
    is_utf8: bool,
}

/// Sums that fit in a byte are vectorised with a byte to a lane.
const CHUNK: usize = 224;

impl<'a> Stretch<'a> {
    #[inline]
    fn part(self, range: Range<usize>) -> Stretch<'a> {
        let before = match &self.bytes[..range.start] {
            &[.., a, b, c] => [a, b, c],
            few => few.iter().fold(self.before, |[_, a, b], &c| [a, b, c]),
        };
        Stretch { before, bytes: &self.bytes[range], ..self }
    }

    /// A lone CR is counted with the byte after it, since only that shows it to be alone.
    #[inline]
    fn line_ends(self) -> usize {
        self.count(|_, _, previous, byte| (byte == b'\n') | (previous == b'\r'))
    }

    /// What follows the last of the [`line_ends`](Self::line_ends), if there is one.
    #[inline]
    fn last_line(self) -> Option<Stretch<'a>> {
        let settled = self.bytes.strip_suffix(b"\r").unwrap_or(self.bytes);
        match settled.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
            Some(end) => Some(self.part(end + 1..self.bytes.len())),
            None => Some(self).filter(|_| self.before[2] == b'\r' && !self.bytes.is_empty()),
        }
    }

    #[inline]
    fn width(self) -> Width {
        let length = self.bytes.len();
        let (characters, pairs) = if self.bytes.is_ascii() {
            (length, 0)
        } else if self.is_utf8 {
            let continuations = self.count(|_, _, _, byte| is_continuation(byte));
            (length - continuations, self.count(|_, _, _, byte| byte >= 0xF0))
        } else {
            let middles = self.count(|_, a, b, c| is_second(b, c) | is_third(a, b, c));
            let fourths = self.count(is_fourth);
            (length - middles - fourths, fourths)
        };
        Width([characters, length, characters + pairs])
    }

    /// How many bytes pass `test`, which gets each after the three before it.
    ///
    /// As one array, the four would be packed into a word, and take four lanes of a vector.
    #[inline(always)]
    fn count(self, test: impl Fn(u8, u8, u8, u8) -> bool) -> usize {
        let ([mut a, mut b, mut c], mut total) = (self.before, 0);
        for &byte in self.bytes.iter().take(3) {
            total += usize::from(test(a, b, c, byte));
            (a, b, c) = (b, c, byte);
        }
        let sum = |bytes: &[u8]| {
            let passes = bytes.windows(4).map(|four| test(four[0], four[1], four[2], four[3]));
            usize::from(passes.fold(0u8, |sum, passes| sum + u8::from(passes)))
        };
        let mut rest = self.bytes;
        while let Some(chunk) = rest.first_chunk::<{ 3 + CHUNK }>() {
            total += sum(chunk);
            rest = &rest[CHUNK..];
        }
        total + sum(rest)
    }
}

// Whether the last byte has that place in a character of UTF-8. With `&&`, loops would branch.

#[inline(always)]
fn is_second(first: u8, byte: u8) -> bool {
    let is_overlong = ((first == 0xE0) & (byte < 0xA0)) | ((first == 0xF0) & (byte < 0x90));
    let is_no_character = ((first == 0xED) & (byte >= 0xA0)) | ((first == 0xF4) & (byte >= 0x90));
    matches!(first, 0xC2..=0xF4) & is_continuation(byte) & !is_overlong & !is_no_character
}

#[inline(always)]
fn is_third(first: u8, second: u8, byte: u8) -> bool {
    (first >= 0xE0) & is_second(first, second) & is_continuation(byte)
}

#[inline(always)]
fn is_fourth(first: u8, second: u8, third: u8, byte: u8) -> bool {
    (first >= 0xF0) & is_third(first, second, third) & is_continuation(byte)
}

#[inline(always)]
fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// What lay before a text that begins in the middle of an input.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dropped {
    /// The part of the text's first line that is gone.
    width: Width,
    last_bytes: [u8; 3],
}

impl Dropped {
    /// That of a text which begins with its input.
    pub const NOTHING: Dropped = Dropped { width: Width::ZERO, last_bytes: [0; 3] };

    fn stretch<'a, S: Source + ?Sized>(&self, input: &'a S) -> Stretch<'a> {
        let is_utf8 = TypeId::of::<S>() == TypeId::of::<str>();
        Stretch { before: self.last_bytes, bytes: input.as_ref(), is_utf8 }
    }
}

/// The last place whose location was asked for. The next answer costs only the distance from there.
#[derive(Clone, Copy, Debug, Default)]
pub struct Locator {
    offset: usize,
    line_ends: usize,
    width: Width,
}

impl Locator {
    pub(crate) const START: Locator = Locator { offset: 0, line_ends: 0, width: Width::ZERO };

    /// The location of `target`. Bytes before `text_start` take no column.
    pub fn locate<S: Source + ?Sized>(
        &mut self,
        dropped: &Dropped,
        input: &S,
        text_start: usize,
        target: usize,
    ) -> Location {
        self.move_to(dropped.width, dropped.stretch(input), text_start, target)
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[cfg(feature = "std")]
    pub fn drop_front<S: Source + ?Sized>(
        &mut self,
        dropped: &mut Dropped,
        input: &S,
        text_start: usize,
        count: usize,
    ) {
        self.locate(dropped, input, text_start, count);
        let last_bytes = dropped.stretch(input).part(count..count).before;
        (self.offset, *dropped) = (0, Dropped { width: self.width, last_bytes });
    }

    #[inline]
    fn move_to(
        &mut self,
        dropped: Width,
        text: Stretch,
        text_start: usize,
        target: usize,
    ) -> Location {
        let (from, to) = (self.offset.max(text_start), target.max(text_start));
        let between = text.part(from.min(to)..from.max(to));
        let line_ends = between.line_ends();
        let step = if from <= to { usize::wrapping_add } else { usize::wrapping_sub };
        self.offset = to;
        self.line_ends = step(self.line_ends, line_ends);
        self.width = if line_ends == 0 {
            self.width.combine(between.width(), step)
        } else {
            let passed = if from <= to { between } else { text.part(text_start..to) };
            let first_line = || dropped.combine(passed.width(), usize::wrapping_add);
            passed.last_line().map_or_else(first_line, Stretch::width)
        };

        let follows_lone_cr =
            text.part(to..to).before[2] == b'\r' && text.bytes.get(to) != Some(&b'\n');
        let (line, width) = match follows_lone_cr {
            true => (self.line_ends.wrapping_add(2), Width::ZERO),
            false => (self.line_ends.wrapping_add(1), self.width),
        };
        let [column, byte_column, utf16_column] = width.0.map(|width| width.wrapping_add(1));
        Location { line, column, byte_column, utf16_column }
    }
}
