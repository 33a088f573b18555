//! A token whose groups are asked for.

use core::ops::Range;

use super::careful::Careful;
use super::search::{Closed, FindCloser, Opened};

/// The current token, with what it takes to read it again. A scan gives only its two ends.
pub struct Taken<'a> {
    careful: Careful<'a>,
    range: Range<usize>,
    mode: usize,
}

impl<'a> Taken<'a> {
    /// The token in `range`, which was read in `mode`.
    #[inline(always)]
    pub fn new(careful: Careful<'a>, range: Range<usize>, mode: usize) -> Self {
        Taken { careful, range, mode }
    }

    /// The input from its start on.
    #[inline(always)]
    pub fn input(&self) -> &'a [u8] {
        &self.careful.input[self.range.start..]
    }

    /// Its length.
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.range.end - self.range.start
    }

    /// The length of its opener.
    #[inline]
    pub fn opener_length(&mut self) -> usize {
        self.careful.match_length(self.range.start, self.mode)
    }

    /// Where its closer starts, after an opener of this `length`.
    #[inline]
    pub fn closer_start(&self, find: FindCloser, length: usize) -> usize {
        let text = self.input();
        match find(Opened { text, length, is_partial: false, is_resumed: false, kept: None }) {
            Closed::At(closer) => closer.start,
            _ => unreachable!("the closer has been found before"),
        }
    }
}

impl core::fmt::Debug for Taken<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Taken").field("range", &self.range).finish_non_exhaustive()
    }
}
