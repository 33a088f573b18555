//! The stack of a recursive rule, and what is remembered of such rules between scans.

#[cfg(feature = "alloc")]
use alloc::collections::BTreeMap;

use super::progress::{Contest, Walk};
use super::shallow::SHALLOW;
use crate::modes::MAX_MODE_DEPTH;

/// The outermost level has no frame.
pub const MAX_FRAMES: usize = MAX_MODE_DEPTH - 1;

#[derive(Debug)]
pub struct Frames {
    pub depth: usize,
    shallow: [u16; SHALLOW],
    #[cfg(feature = "alloc")]
    deep: alloc::vec::Vec<u16>,
}

impl Frames {
    pub fn new() -> Frames {
        Frames {
            depth: 0,
            shallow: [0; SHALLOW],
            #[cfg(feature = "alloc")]
            deep: alloc::vec::Vec::new(),
        }
    }

    /// Returns whether there was room.
    pub fn push(&mut self, frame: u16) -> bool {
        match self.shallow.get_mut(self.depth) {
            Some(slot) => *slot = frame,
            #[cfg(feature = "alloc")]
            None if self.depth < MAX_FRAMES => self.deep.push(frame),
            None => return false,
        }
        self.depth += 1;
        true
    }

    pub fn pop(&mut self) -> Option<u16> {
        self.depth = self.depth.checked_sub(1)?;
        let frame = self.shallow.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let frame = frame.or_else(|| self.deep.pop());
        frame
    }
}

/// How far one rule has come with a token.
#[derive(Debug)]
pub struct Descent {
    pub walk: Walk,
    pub frames: Frames,
    /// How many of them have been pushed in the present block.
    pub fresh: usize,
    /// The bytes that notes have saved reading.
    pub saved: usize,
}

/// A descent that waits for more input, and the rules before it.
#[derive(Debug)]
pub struct Suspended {
    pub rule: usize,
    pub so_far: Contest,
    pub descent: Descent,
}

/// What becomes of the top frame, with no match on the way.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "nothing is noted"))]
pub enum Fate {
    /// The rule can read no further than this.
    Dies { at: usize },
    /// This state pops it.
    Pops { at: usize, state: u32 },
}

#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
pub struct Notes {
    /// By offset and state: the fate, and the most frames that are added before it.
    pub fates: BTreeMap<(usize, u32), (Fate, usize)>,
    /// With the start of its token.
    pub suspended: Option<(usize, Suspended)>,
}

#[cfg(feature = "std")]
impl Notes {
    /// Gets ready for an input that lacks the first `count` bytes of this one, and returns the start
    /// of the token that is undecided.
    pub fn drop_front(&mut self, count: usize) -> Option<usize> {
        self.fates.clear();
        let suspended = self.suspended.take();
        self.suspended = suspended.and_then(|(start, it)| Some((start.checked_sub(count)?, it)));
        self.suspended.as_ref().map(|(start, _)| *start)
    }
}
