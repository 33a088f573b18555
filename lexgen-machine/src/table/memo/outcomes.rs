//! Memoizes failed scans and long lookahead (Reps, 1998).
//!
//! Under the rules `a` and `a+b`, each token of `aaa…` would read to the end before it backtracks.
//! But an automaton that comes to the same place in the same state has the same future. So a long
//! scan records its state on entering each block of the input, with whether it came to a match. A
//! later scan that enters a block in a recorded state stops there.
//!
//! Under `a` and `(a{200})+b`, 200 states fail in each block. Where so many do, the blocks are
//! doubled and recording begins again, which keeps the memo under a quarter of the text's length.

use alloc::vec::Vec;
use core::ops::Range;

use super::store::{Memo, Part};
use super::{BLOCK, WORTH_MEMOIZING, entered_block};
use crate::table::dfa::{DEAD, Dfa};

/// The blocks in a page.
const PAGE: usize = 64;

/// The most entries in a page, before any doubling. It doubles with the blocks.
const MAX_ENTRIES: usize = 16;

#[derive(Default)]
struct Outcomes {
    /// The entries of each page from `first_page` on.
    pages: Vec<Vec<Entry>>,
    first_page: usize,
    /// How often the blocks have been doubled.
    doublings: u32,
    /// The start of the last block with an entry.
    end: usize,
}

/// What is known of one state, with a bit for each block of a page.
struct Entry {
    state: u32,
    known: u64,
    matches: u64,
}

impl Memo {
    /// Whether a scan that entered the block at `boundary` in `state` came to a match, if known.
    pub(crate) fn recall(&self, boundary: usize, state: u32) -> Option<bool> {
        let outcomes: &Outcomes = self.get(Part::Outcomes)?;
        let (page, bit) = outcomes.place(boundary)?;
        for entry in outcomes.pages.get(page)? {
            if entry.state == state && entry.known & bit != 0 {
                return Some(entry.matches & bit != 0);
            }
        }
        None
    }

    /// Reads `lengths` of the token at `start` again, from `state`, and records for each block
    /// whether that scan came to a match.
    pub(crate) fn record(
        &mut self,
        dfa: &Dfa,
        input: &[u8],
        start: usize,
        state: u32,
        lengths: Range<usize>,
        is_match: bool,
    ) {
        let outcomes: &mut Outcomes = self.get_or_default(Part::Outcomes);
        if start >= outcomes.end || outcomes.page_of(start) < outcomes.first_page {
            outcomes.clear(start, 0);
        }
        let (from, end) = (start + lengths.start, start + lengths.end);
        let (mut current, mut at) = (state, from);
        while at < end && end - from > WORTH_MEMOIZING << outcomes.doublings {
            let before = at;
            (current, at) = dfa.step(current, input, at);
            if let Some(boundary) = entered_block(before, at)
                && current != DEAD
                && !outcomes.add(boundary, current, is_match)
            {
                outcomes.clear(start, outcomes.doublings + 1);
                (current, at) = (state, from);
            }
        }
        let horizon = outcomes.end;
        self.store(horizon);
    }
}

impl Outcomes {
    /// Forgets all entries, and gets ready for scans from `start` on.
    fn clear(&mut self, start: usize, doublings: u32) {
        self.pages.clear();
        (self.doublings, self.end) = (doublings, start + 1);
        self.first_page = self.page_of(start);
    }

    fn page_of(&self, at: usize) -> usize {
        (at / BLOCK / PAGE) >> self.doublings
    }

    /// The index in `pages` and the bit of the block at `boundary`, if one starts there.
    fn place(&self, boundary: usize) -> Option<(usize, u64)> {
        let block = (boundary / BLOCK) >> self.doublings;
        if (block << self.doublings) * BLOCK != boundary {
            return None;
        }
        Some((self.page_of(boundary).checked_sub(self.first_page)?, 1 << (block % PAGE)))
    }

    /// Returns `false` if the page is full.
    fn add(&mut self, boundary: usize, state: u32, is_match: bool) -> bool {
        let Some((page, bit)) = self.place(boundary) else { return true };
        self.end = self.end.max(boundary);
        while self.pages.len() <= page {
            self.pages.push(Vec::new());
        }
        let (page, matches) = (&mut self.pages[page], if is_match { bit } else { 0 });
        for entry in page.iter_mut() {
            if entry.state == state {
                (entry.known, entry.matches) = (entry.known | bit, entry.matches | matches);
                return true;
            }
        }
        let has_room = page.len() < MAX_ENTRIES << self.doublings;
        if has_room {
            page.push(Entry { state, known: bit, matches });
        }
        has_room
    }
}
