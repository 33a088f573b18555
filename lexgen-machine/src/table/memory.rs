//! What a lexer remembers so as not to read the same text again and again.
//!
//! Under the rules `a` and `a+b`, each token of `aaa…` would read to the end before it backs up. So
//! a long failed scan notes its state on entering each block of the input, and a later scan that
//! enters a block in a noted state stops there (Reps, 1998). Long lookahead is noted in the same way,
//! whether it holds or fails. A long token that a partial input leaves undecided keeps its progress.
//! Without `alloc` nothing is remembered.

#[cfg(feature = "alloc")]
use {alloc::boxed::Box, alloc::vec::Vec, core::mem::ManuallyDrop};

#[cfg(feature = "std")]
use super::closer::MissingCloser;
#[cfg(feature = "alloc")]
use super::frames;
use super::kept::Kept;
use super::progress::Progress;

/// The bytes in a block.
pub const BLOCK: usize = 32;

/// The blocks in a page.
#[cfg(feature = "alloc")]
const PAGE: usize = 64;

/// One word, so that a lexer stays small.
#[derive(Debug, Default)]
pub struct Memory {
    #[cfg(feature = "alloc")]
    notes: ManuallyDrop<Option<Box<Notes>>>,
}

#[cfg(feature = "alloc")]
#[derive(Debug, Default)]
struct Notes {
    /// The offset before which they may matter.
    horizon: usize,
    /// The outcomes in each page from `first_page` on.
    pages: Vec<Vec<Outcomes>>,
    first_page: usize,
    /// The start and the start state of an undecided token, and the progress on it.
    suspended: Option<(usize, u32, Progress)>,
    /// What goes with `Progress::Searching`.
    kept: Kept,
    #[cfg(feature = "std")]
    closer: Option<MissingCloser>,
    recursion: Option<Box<frames::Notes>>,
}

/// What follows from one state, with a bit for each block of a page.
#[cfg(feature = "alloc")]
#[derive(Debug)]
struct Outcomes {
    state: u32,
    known: u64,
    matches: u64,
}

/// Small enough to be inlined wherever a lexer is dropped.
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
    #[inline(always)]
    pub fn new() -> Memory {
        Memory { notes: ManuallyDrop::new(None) }
    }

    /// Whether a scan from `at` has to consult the notes.
    #[inline(always)]
    pub fn reaches(&self, at: usize) -> bool {
        matches!(&*self.notes, Some(notes) if at < notes.horizon)
    }

    /// Whether a walk that entered `block` in `state` came to a match, if one is noted.
    pub fn recall(&self, block: usize, state: u32) -> Option<bool> {
        let notes = self.notes.as_ref()?;
        let page = notes.pages.get((block / PAGE).checked_sub(notes.first_page)?)?;
        let outcomes = page.iter().find(|outcomes| outcomes.state == state)?;
        let bit = 1 << (block % PAGE);
        (outcomes.known & bit != 0).then_some(outcomes.matches & bit != 0)
    }

    /// Gets ready for notes from `at` on. The old ones go if they all lie behind, or do not reach back.
    pub fn make_room(&mut self, at: usize) {
        let (notes, page) = (self.notes.get_or_insert_default(), at / BLOCK / PAGE);
        if at >= notes.horizon || page < notes.first_page || notes.pages.is_empty() {
            notes.pages.clear();
            notes.first_page = page;
        }
    }

    pub fn note(&mut self, block: usize, state: u32, is_match: bool) {
        let Some(notes) = self.notes.as_mut() else { return };
        notes.horizon = notes.horizon.max(block * BLOCK);
        let (index, bit) = (block / PAGE - notes.first_page, 1 << (block % PAGE));
        while notes.pages.len() <= index {
            notes.pages.push(Vec::new());
        }
        let (page, matches) = (&mut notes.pages[index], if is_match { bit } else { 0 });
        match page.iter_mut().find(|outcomes| outcomes.state == state) {
            Some(outcomes) => {
                outcomes.known |= bit;
                outcomes.matches |= matches;
            }
            None => page.push(Outcomes { state, known: bit, matches }),
        }
    }

    pub(super) fn recursion(&self) -> Option<&frames::Notes> {
        self.notes.as_ref()?.recursion.as_deref()
    }

    /// The notes on recursive rules, for one that matters before the offset `horizon`.
    pub(super) fn recursion_mut(&mut self, horizon: usize) -> &mut frames::Notes {
        let notes = self.notes.get_or_insert_default();
        notes.horizon = notes.horizon.max(horizon);
        notes.recursion.get_or_insert_default()
    }

    pub(super) fn suspend(&mut self, start: usize, state: u32, progress: Progress) {
        let notes = self.notes.get_or_insert_default();
        notes.horizon = notes.horizon.max(start + 1);
        notes.suspended = Some((start, state, progress));
    }

    pub(super) fn resume(&mut self, start: usize, state: u32) -> Option<Progress> {
        let (known_start, known_state, progress) = self.notes.as_mut()?.suspended.take()?;
        ((known_start, known_state) == (start, state)).then_some(progress)
    }

    pub(super) fn kept(&mut self) -> Option<&mut Kept> {
        Some(&mut self.notes.get_or_insert_default().kept)
    }
}

/// What only a stream needs.
#[cfg(feature = "std")]
impl Memory {
    /// Gets ready for an input that lacks the first `count` bytes of this one.
    pub fn drop_front(&mut self, count: usize) {
        let Some(notes) = self.notes.as_mut() else { return };
        notes.pages.clear();
        let descent = notes.recursion.as_mut().and_then(|notes| notes.drop_front(count));
        notes.horizon = descent.map_or(0, |start| start + 1);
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
    #[inline(always)]
    pub fn new() -> Memory {
        Memory {}
    }

    #[inline(always)]
    pub fn reaches(&self, _at: usize) -> bool {
        false
    }

    pub fn recall(&self, _block: usize, _state: u32) -> Option<bool> {
        None
    }

    pub fn make_room(&mut self, _at: usize) {}

    pub fn note(&mut self, _block: usize, _state: u32, _is_match: bool) {}

    pub(super) fn suspend(&mut self, _start: usize, _state: u32, _progress: Progress) {}

    pub(super) fn resume(&mut self, _start: usize, _state: u32) -> Option<Progress> {
        None
    }

    pub(super) fn kept(&mut self) -> Option<&mut Kept> {
        None
    }
}
