//! Memoizes recursive rules, so that `((((…` is not read again from each opener.
//!
//! What happens until the top frame is popped depends only on the place and the state, and not on
//! the frames below (Cook, 1972). So a long scan that leads to no token is run once more, and
//! records that *fate* at some places. A later scan that comes to one of them in the same state
//! skips to the pop, or fails at once.
//!
//! One place in each stretch of input is enough: the first at which the lowest frame of that
//! stretch is on top. In `…))(()(…` it lies after the second `)`. Every scan that crosses the
//! stretch passes it, and skips from there to where that frame is popped. Stretches are short just
//! after the token's start, where the next scans will begin, and long beyond, to save memory.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::store::{Memo, Part};
use super::{BLOCK, Fate};

/// The bytes in a long stretch. Within this distance of the token's start, a stretch is a block.
const LONG_STRETCH: usize = 16 * BLOCK;

/// By offset and state.
type Fates = BTreeMap<(usize, u32), Fate>;

/// The places that a scan has passed, and whose fate is still open.
pub struct Trail {
    start: usize,
    places: Vec<Place>,
}

struct Place {
    at: usize,
    state: u32,
    /// The frames on the stack there, and the most from there to the next place.
    depth: u32,
    peak: u32,
}

impl Memo {
    /// What became of the top frame of a scan that was in `state` at `at`, if that is known.
    pub(crate) fn fate(&self, at: usize, state: u32) -> Option<Fate> {
        self.get::<Fates>(Part::Fates)?.get(&(at, state)).copied()
    }
}

impl Trail {
    /// The trail of a scan from `start` on. The fates of earlier places are dropped.
    pub fn new(memo: &mut Memo, start: usize) -> Option<Trail> {
        let fates: &mut Fates = memo.get_or_default(Part::Fates);
        while let Some(first) = fates.first_entry()
            && first.key().0 < start
        {
            first.remove();
        }
        Some(Trail { start, places: Vec::new() })
    }

    /// The scan is at a place where it has consulted the memo in vain, with `depth` frames.
    pub fn pass(&mut self, at: usize, state: u32, depth: usize) {
        if !matches!(self.places.last(), Some(lower) if self.is_in_stretch(at, lower.at)) {
            self.places.push(Place { at, state, depth: depth as u32, peak: depth as u32 });
        }
    }

    /// The stack has grown to `depth`.
    pub fn reach(&mut self, depth: usize) {
        if let Some(last) = self.places.last_mut() {
            last.peak = last.peak.max(depth as u32);
        }
    }

    /// The rule has matched, so no place so far is one from which no match follows.
    pub fn forget(&mut self) {
        self.places.clear();
    }

    /// Records for the places with `depth` frames or more that their frame ends at `end`, where
    /// `state` pops it. The dead state means that the scan fails there.
    pub fn end(&mut self, memo: &mut Memo, depth: usize, end: usize, state: u32) {
        while let Some(place) = self.places.pop_if(|place| place.depth as usize >= depth) {
            if !self.is_in_stretch(place.at, end) {
                let fate = Fate { end, state, rise: place.peak - place.depth };
                memo.get_or_default::<Fates>(Part::Fates).insert((place.at, place.state), fate);
                memo.store(place.at);
            }
            self.reach(place.peak as usize);
        }
    }

    /// Whether the stretch that holds `at` also holds `other`.
    fn is_in_stretch(&self, at: usize, other: usize) -> bool {
        let stretch = if at - self.start < LONG_STRETCH { BLOCK } else { LONG_STRETCH };
        at / stretch == other / stretch
    }
}
