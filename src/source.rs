//! The two kinds of input.

use core::fmt::Debug;
use core::ops::{Index, Range};

/// A range of byte offsets in the input.
pub type Span = core::ops::Range<usize>;

/// What a lexer reads: `str` or `[u8]`. It cannot be implemented for other types.
pub trait Source:
    Index<Range<usize>, Output = Self> + AsRef<[u8]> + Debug + Sealed + 'static
{
}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed {
    /// The owned form.
    #[cfg(feature = "std")]
    type Buffer: crate::buffer::Buffer<Target = Self>;

    /// Whether the input can be cut at `offset`.
    fn can_cut_at(&self, offset: usize) -> bool;

    /// The same as indexing, but quicker.
    fn cut(&self, range: Span) -> &Self;

    /// The offset of the first `needle`.
    fn offset_of(&self, needle: &Self) -> Option<usize>;

    /// The same as text, if it is UTF-8.
    fn as_text(&self) -> Option<&str>;

    /// The number of the character that is all of `span`.
    fn only_character(&self, span: Span) -> Option<u32>;
}

impl Sealed for str {
    #[cfg(feature = "std")]
    type Buffer = std::string::String;

    #[inline(always)]
    fn can_cut_at(&self, offset: usize) -> bool {
        lexgen_machine::raw::is_boundary(self, offset)
    }

    #[inline(always)]
    fn cut(&self, range: Span) -> &str {
        lexgen_machine::raw::cut(self, range)
    }

    #[inline]
    fn offset_of(&self, needle: &str) -> Option<usize> {
        self.find(needle)
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn only_character(&self, span: Span) -> Option<u32> {
        // `chars` would leave traces in the code even where the result is not used.
        let low = |byte: u8| u32::from(byte & 0x3F);
        match *self.as_bytes().get(span)? {
            [a] => Some(a.into()),
            [a @ 0xC0..0xE0, b] => Some((low(a) & 0x1F) << 6 | low(b)),
            [a @ 0xE0..0xF0, b, c] => Some((low(a) & 0x0F) << 12 | low(b) << 6 | low(c)),
            [a @ 0xF0..=0xFF, b, c, d] => {
                Some((low(a) & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d))
            }
            _ => None,
        }
    }
}

impl Sealed for [u8] {
    #[cfg(feature = "std")]
    type Buffer = std::vec::Vec<u8>;

    #[inline]
    fn can_cut_at(&self, offset: usize) -> bool {
        offset <= self.len()
    }

    #[inline(always)]
    fn cut(&self, range: Span) -> &[u8] {
        &self[range]
    }

    #[inline]
    fn offset_of(&self, needle: &[u8]) -> Option<usize> {
        let Some(&first) = needle.first() else { return Some(0) };
        self.windows(needle.len()).position(|window| window[0] == first && window == needle)
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    #[inline]
    fn only_character(&self, span: Span) -> Option<u32> {
        match *self.get(span)? {
            [byte] if byte.is_ascii() => Some(byte.into()),
            _ => None,
        }
    }
}
