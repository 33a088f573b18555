//! What generated code needs to find the groups of a token.
//!
//! A scan gives only the two ends of a token. Its groups are found when it is taken, in a second
//! pass over its text. For `<b>x</b>`, that pass learns from here that the opener is `<b>` and the
//! closer `</b>`, and runs the rule's tagged automaton over the opener with [`Tags`].

mod tags;

use core::ops::Range;

pub use tags::{Tags, length_of};

use super::closer::{FindCloser, Opened};
use super::progress::Walk;
use super::walk::SlowPath;

/// A token whose groups are asked for, with what it takes to read it again.
#[derive(Debug)]
pub struct CaptureContext<'a> {
    path: SlowPath<'a>,
    range: Range<usize>,
    mode: usize,
}

impl<'a> CaptureContext<'a> {
    /// For the token in `range`, which was read in `mode`.
    #[inline(always)]
    pub fn new(path: SlowPath<'a>, range: Range<usize>, mode: usize) -> Self {
        CaptureContext { path, range, mode }
    }

    /// The input from the token's start on.
    #[inline(always)]
    pub fn input(&self) -> &'a [u8] {
        &self.path.input[self.range.start..]
    }

    /// The length of the token.
    #[inline(always)]
    pub fn length(&self) -> usize {
        self.range.end - self.range.start
    }

    /// The length of the token's opener.
    #[inline]
    pub fn opener_length(&mut self) -> usize {
        let (path, start) = (&mut self.path, self.range.start);
        let mut walk = Walk::new(path.start_state(path.start_index(start, self.mode)));
        path.longest_match(start, &mut walk);
        walk.last_accept.length
    }

    /// Where in the token its closer starts, after an opener of this `length`.
    #[inline]
    pub fn closer_start(&self, find: FindCloser, length: usize) -> usize {
        find(Opened::whole(self.input(), length)).expect("the closer has been found before").start
    }
}
