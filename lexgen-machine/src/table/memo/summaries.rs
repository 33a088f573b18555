//! Memoizes recursive rules, so that `((((…` is not read again from each opener.
//!
//! What happens until the top frame is popped depends only on the place and the state, and not on
//! the frames below (Cook, 1972). So a long scan that leads to no token is run once more, and
//! records a *summary* of that at some places. A later scan that comes to one of them in the same
//! state skips to the pop, or fails at once.
//!
//! One place in each stretch of input is enough: the first at which the lowest frame of that
//! stretch is on top. In `…))(()(…` it lies after the second `)`. Every scan that crosses the
//! stretch passes it, and skips from there to where that frame is popped. Stretches are short just
//! after the token's start, where the next scans will begin, and long beyond, to save memory.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::store::{Memo, Part};
use super::{BLOCK, Summary};

/// The bytes in a long stretch. Within this distance of the token's start, a stretch is a block.
const LONG_STRETCH: usize = 16 * BLOCK;

/// By offset and state.
type Summaries = BTreeMap<(usize, u32), Summary>;

/// The places that a scan has passed, and whose summary is still open.
pub struct Trail {
    start: usize,
    places: Vec<Visit>,
}

struct Visit {
    at: usize,
    state: u32,
    /// The frames on the stack there, and the most from there to the next place.
    depth: u32,
    peak: u32,
}

impl Memo {
    /// What became of the top frame of a scan that was in `state` at `at`, if that is known.
    #[inline]
    pub(crate) fn summary(&self, at: usize, state: u32) -> Option<Summary> {
        self.get::<Summaries>(Part::Summaries)?.get(&(at, state)).copied()
    }
}

impl Trail {
    /// The trail of a scan from `start` on. The summaries of earlier places are dropped.
    #[inline]
    pub fn new(memo: &mut Memo, start: usize) -> Option<Trail> {
        let summaries: &mut Summaries = memo.get_or_default(Part::Summaries);
        while let Some(first) = summaries.first_entry()
            && first.key().0 < start
        {
            first.remove();
        }
        Some(Trail { start, places: Vec::new() })
    }

    /// The scan is at a place where it has consulted the memo in vain, with `depth` frames.
    #[inline]
    pub fn pass(&mut self, at: usize, state: u32, depth: usize) {
        if !matches!(self.places.last(), Some(lower) if self.is_in_stretch(at, lower.at)) {
            self.places.push(Visit { at, state, depth: depth as u32, peak: depth as u32 });
        }
    }

    /// The stack has grown to `depth`.
    #[inline]
    pub fn reach(&mut self, depth: usize) {
        if let Some(last) = self.places.last_mut() {
            last.peak = last.peak.max(depth as u32);
        }
    }

    /// The rule has matched, so no place so far is one from which no match follows.
    #[inline]
    pub fn forget(&mut self) {
        self.places.clear();
    }

    /// Records for the places with `depth` frames or more that their frame ends at `end`, where
    /// `state` pops it. The dead state means that the scan fails there.
    #[inline]
    pub fn end(&mut self, memo: &mut Memo, depth: usize, end: usize, state: u32) {
        while let Some(place) = self.places.pop_if(|place| place.depth as usize >= depth) {
            if !self.is_in_stretch(place.at, end) {
                let summary = Summary { end, state, rise: place.peak - place.depth };
                memo.get_or_default::<Summaries>(Part::Summaries)
                    .insert((place.at, place.state), summary);
                memo.store(place.at);
            }
            self.reach(place.peak as usize);
        }
    }

    /// Whether the stretch that holds `at` also holds `other`.
    #[inline]
    fn is_in_stretch(&self, at: usize, other: usize) -> bool {
        let stretch = if at - self.start < LONG_STRETCH { BLOCK } else { LONG_STRETCH };
        at / stretch == other / stretch
    }
}
