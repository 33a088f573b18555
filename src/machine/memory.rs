//! What a lexer remembers so as not to read the same text again and again.
//!
//! Under the rules `a` and `a+b`, each token of `aaa…` would read to the end before it backs up. So
//! a long failed scan notes its state on entering each block of the input, and a later scan that
//! enters a block in a noted state stops there (Reps, 1998). A long token that a partial input
//! leaves undecided keeps its progress. Without `alloc` nothing is remembered.

#[cfg(feature = "alloc")]
use {alloc::boxed::Box, alloc::collections::BTreeMap, core::mem::ManuallyDrop};

use super::careful::Progress;
#[cfg(feature = "std")]
use super::closer::MissingCloser;

/// The bytes in a block.
pub const BLOCK: usize = 32;

#[derive(Debug)]
pub struct Memory {
    /// The offset before which the notes may matter.
    #[cfg(feature = "alloc")]
    horizon: usize,
    #[cfg(feature = "alloc")]
    notes: ManuallyDrop<Option<Box<Notes>>>,
}

#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
struct Notes {
    /// For 64 blocks and a state, a bit for each block in which nothing matches from that state.
    failures: BTreeMap<(usize, u32), u64>,
    /// The start and the start state of an undecided token, and the progress on it.
    suspended: Option<(usize, u32, Progress)>,
    #[cfg(feature = "std")]
    closer: Option<MissingCloser>,
}

/// A clone starts afresh, so that cloning a lexer takes constant time.
impl Clone for Memory {
    #[inline]
    fn clone(&self) -> Self {
        Memory::EMPTY
    }
}

/// Small enough to be inlined anywhere, so that no pointer to the lexer is needed to drop it.
#[cfg(feature = "alloc")]
impl Drop for Memory {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(_: Box<Notes>) {}

        if let Some(notes) = self.notes.take() {
            free(notes);
        }
    }
}

#[cfg(feature = "alloc")]
impl Memory {
    pub const EMPTY: Memory = Memory { horizon: 0, notes: ManuallyDrop::new(None) };

    /// Whether a scan from `at` has to consult the notes.
    #[inline(always)]
    pub fn reaches(&self, at: usize) -> bool {
        at < self.horizon
    }

    #[inline]
    pub fn has_failed(&self, block: usize, state: u32) -> bool {
        let blocks = self.notes.as_ref().and_then(|notes| notes.failures.get(&(block / 64, state)));
        blocks.is_some_and(|blocks| blocks >> (block % 64) & 1 == 1)
    }

    pub fn note_failure(&mut self, block: usize, state: u32) {
        self.horizon = self.horizon.max(block * BLOCK);
        let failures = &mut self.notes.get_or_insert_default().failures;
        *failures.entry((block / 64, state)).or_default() |= 1 << (block % 64);
    }

    pub fn forget_if_behind(&mut self, at: usize) {
        if let Some(notes) = self.notes.as_mut().filter(|_| at >= self.horizon) {
            notes.failures.clear();
        }
    }

    pub fn suspend(&mut self, start: usize, state: u32, progress: Progress) {
        self.horizon = self.horizon.max(start + 1);
        self.notes.get_or_insert_default().suspended = Some((start, state, progress));
    }

    pub fn resume(&mut self, start: usize, state: u32) -> Option<Progress> {
        let (known_start, known_state, progress) = self.notes.as_mut()?.suspended.take()?;
        ((known_start, known_state) == (start, state)).then_some(progress)
    }
}

/// What only a stream needs.
#[cfg(feature = "std")]
impl Memory {
    /// Gets ready for an input that lacks the first `count` bytes of this one.
    pub fn drop_front(&mut self, count: usize) {
        self.horizon = 0;
        let Some(notes) = self.notes.as_mut() else { return };
        notes.failures.clear();
        let suspended = notes.suspended.take();
        if let Some((start, state, progress)) = suspended.filter(|(start, ..)| *start >= count) {
            self.suspend(start - count, state, progress);
        }
    }

    /// Notes that the current token needs `closer`, at its offset `from` or later.
    #[inline]
    pub fn wait_for(&mut self, closer: &[u8], from: usize) {
        self.notes.get_or_insert_default().closer = Some(MissingCloser::new(closer, from));
    }

    /// Whether a closer is waited for, and is not yet in `text`, which begins with its token.
    #[inline]
    pub fn still_waits(&mut self, text: &[u8]) -> bool {
        self.notes.as_mut().is_some_and(|notes| {
            notes.closer.take_if(|closer| closer.has_come(text));
            notes.closer.is_some()
        })
    }

    pub fn stop_waiting(&mut self) {
        if let Some(notes) = self.notes.as_mut() {
            notes.closer = None;
        }
    }
}

#[cfg(not(feature = "alloc"))]
impl Memory {
    pub const EMPTY: Memory = Memory {};

    #[inline(always)]
    pub fn reaches(&self, _at: usize) -> bool {
        false
    }

    pub fn has_failed(&self, _block: usize, _state: u32) -> bool {
        false
    }

    pub fn note_failure(&mut self, _block: usize, _state: u32) {}

    pub fn forget_if_behind(&mut self, _at: usize) {}

    pub fn suspend(&mut self, _start: usize, _state: u32, _progress: Progress) {}

    pub fn resume(&mut self, _start: usize, _state: u32) -> Option<Progress> {
        None
    }
}
