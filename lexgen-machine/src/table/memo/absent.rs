//! The memo where there is no heap. It keeps nothing.

use core::ops::Range;

use super::{Storable, Summary};
use crate::table::dfa::Dfa;
use crate::table::progress::Walk;

/// What a lexer keeps between scans: without `alloc`, nothing.
#[derive(Debug, Default)]
pub struct Memo;

/// Would record the summaries of frames. There never is one.
pub enum Trail {}

#[expect(missing_docs, reason = "the methods do nothing")]
impl Memo {
    #[inline(always)]
    pub fn new() -> Memo {
        Memo
    }

    #[inline(always)]
    pub fn reaches(&self, _: usize) -> bool {
        false
    }

    pub(crate) fn recall(&self, _: usize, _: u32) -> Option<bool> {
        None
    }

    pub(crate) fn summary(&self, _: usize, _: u32) -> Option<Summary> {
        None
    }

    pub(crate) fn take_saved<T: Storable>(&mut self) -> Option<T> {
        None
    }

    pub(crate) fn record(&mut self, _: &Dfa, _: &[u8], _: usize, _: u32, _: Range<usize>, _: bool) {
    }

    pub(crate) fn save<T: Storable>(&mut self, _: T) {}

    pub(crate) fn suspend(&mut self, _: usize, _: usize, _: &Walk) {}

    pub(crate) fn resume(&mut self, _: usize, _: usize, _: &mut Walk) {}
}

impl Trail {
    pub fn new(_: &mut Memo, _: usize) -> Option<Trail> {
        None
    }

    pub fn pass(&mut self, _: usize, _: u32, _: usize) {}

    pub fn reach(&mut self, _: usize) {}

    pub fn forget(&mut self) {}

    pub fn end(&mut self, _: &mut Memo, _: usize, _: usize, _: u32) {}
}
