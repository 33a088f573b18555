//! What is remembered of recursive rules, so that `((((…` is not read again from each opener.
//!
//! What happens until the top frame is popped depends only on the place and the state, and not on
//! the frames below (Cook, 1972). So a long scan that leads to no token is run once more, and notes
//! that for each frame, at the first place in each block where the frame is on top. A later scan
//! that gets there in the same state skips to the pop, or fails at once.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::table::frames::{Fate, Suspended};
use crate::table::memory::Memory;

/// The places that a scan has passed, whose fate is not yet known.
pub(super) struct Trail {
    #[cfg(feature = "alloc")]
    places: Vec<Place>,
}

#[cfg(feature = "alloc")]
struct Place {
    key: (usize, u32),
    depth: usize,
    /// The greatest depth from here to the next place.
    peak: usize,
}

#[cfg(feature = "alloc")]
impl Trail {
    /// Gets `memory` ready for the notes of a scan from `start` on.
    pub fn new(memory: &mut Memory, start: usize) -> Option<Trail> {
        let fates = &mut memory.recursion_mut(start + 1).fates;
        while fates.first_entry().filter(|it| it.key().0 < start).map(|it| it.remove()).is_some() {}
        Some(Trail { places: Vec::new() })
    }

    pub fn pass(&mut self, at: usize, state: u32, depth: usize) {
        self.places.push(Place { key: (at, state), depth, peak: depth });
    }

    pub fn reach(&mut self, depth: usize) {
        if let Some(last) = self.places.last_mut() {
            last.peak = last.peak.max(depth);
        }
    }

    /// There has been a match, so no place so far is one from which none follows.
    pub fn forget(&mut self) {
        self.places.clear();
    }

    /// Notes the fate of the places at `depth` or deeper.
    pub fn end(&mut self, memory: &mut Memory, depth: usize, fate: Fate) {
        while let Some(Place { key, depth, peak }) = self.places.pop_if(|it| it.depth >= depth) {
            memory.recursion_mut(key.0).fates.insert(key, (fate, peak - depth));
            self.reach(peak);
        }
    }
}

#[cfg(feature = "alloc")]
impl Memory {
    pub(super) fn fate(&self, at: usize, state: u32) -> Option<(Fate, usize)> {
        self.recursion()?.fates.get(&(at, state)).copied()
    }

    pub(super) fn suspend_descent(&mut self, start: usize, suspended: Suspended) {
        self.recursion_mut(start + 1).suspended = Some((start, suspended));
    }

    pub(super) fn resume_descent(&mut self, start: usize) -> Option<Suspended> {
        self.recursion()?;
        let (known, suspended) = self.recursion_mut(0).suspended.take()?;
        (known == start).then_some(suspended)
    }
}

#[cfg(not(feature = "alloc"))]
impl Trail {
    pub fn new(_: &mut Memory, _start: usize) -> Option<Trail> {
        None
    }

    pub fn pass(&mut self, _at: usize, _state: u32, _depth: usize) {}

    pub fn reach(&mut self, _depth: usize) {}

    pub fn forget(&mut self) {}

    pub fn end(&mut self, _: &mut Memory, _depth: usize, _: Fate) {}
}

#[cfg(not(feature = "alloc"))]
impl Memory {
    pub(super) fn fate(&self, _at: usize, _state: u32) -> Option<(Fate, usize)> {
        None
    }

    pub(super) fn suspend_descent(&mut self, _start: usize, _: Suspended) {}

    pub(super) fn resume_descent(&mut self, _start: usize) -> Option<Suspended> {
        None
    }
}
