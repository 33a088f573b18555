//! The memo's block on the heap, and the token that waits in it for more input.

use alloc::boxed::Box;
use core::any::Any;
use core::mem::ManuallyDrop;

use super::Storable;
use crate::table::progress::Walk;

/// What a lexer keeps between scans of one input, so that its time stays linear.
#[derive(Default)]
pub struct Memo(ManuallyDrop<Option<Box<Store>>>);

#[derive(Default)]
pub struct Store {
    /// No scan from this offset on can use anything here.
    pub horizon: usize,
    /// The start of an undecided token, the index of its start state, and its progress.
    suspended: Option<(usize, usize, Walk)>,
    /// By [`Part`]. Their types are erased, so that a lexer links no code for one that it never fills.
    parts: ManuallyDrop<[Option<Box<dyn Storable>>; 4]>,
    /// Drops the parts. It is set with the first, so that other lexers do not link that loop either.
    drop_parts: Option<fn(&mut Store)>,
}

#[derive(Clone, Copy)]
pub enum Part {
    Outcomes,
    Summaries,
    /// More of the progress of the suspended token: a search for a closer, or a stack.
    Saved,
    #[cfg(feature = "std")]
    Awaited,
}

impl Memo {
    /// A memo that knows nothing.
    #[inline(always)]
    pub fn new() -> Memo {
        Memo(ManuallyDrop::new(None))
    }

    /// Whether a scan from `at` on has to consult the memo.
    #[inline(always)]
    pub fn reaches(&self, at: usize) -> bool {
        matches!(&*self.0, Some(store) if at < store.horizon)
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[inline]
    pub fn drop_front(&mut self, count: usize) {
        let Some(store) = &mut *self.0 else { return };
        (store.parts[Part::Outcomes as usize], store.parts[Part::Summaries as usize]) =
            (None, None);
        store.horizon = 0;
        match &mut store.suspended {
            Some((start, ..)) if *start >= count => {
                *start -= count;
                store.horizon = *start + 1;
            }
            suspended => *suspended = None,
        }
    }

    /// Keeps the progress of the undecided token at `start`, whose start state has this index.
    #[inline(never)]
    pub(crate) fn suspend(&mut self, start: usize, index: usize, walk: &Walk) {
        self.store(start + 1).suspended = Some((start, index, *walk));
    }

    /// Sets `walk` to what was suspended with the same arguments, if anything was.
    #[inline]
    pub(crate) fn resume(&mut self, start: usize, index: usize, walk: &mut Walk) {
        let Some(store) = &mut *self.0 else { return };
        if let Some(suspended) = &store.suspended
            && (suspended.0, suspended.1) == (start, index)
        {
            *walk = suspended.2;
        }
        store.suspended = None;
    }

    /// Keeps what the token that is about to be suspended needs besides its walk.
    pub(crate) fn save<T: Storable>(&mut self, progress: T) {
        self.set(Part::Saved, Some(Box::new(progress)));
    }

    /// Takes what was saved. It is meant only for a token that has been resumed.
    pub(crate) fn take_saved<T: Storable>(&mut self) -> Option<T> {
        let saved: Box<dyn Any> = self.0.as_mut()?.parts[Part::Saved as usize].take()?;
        Some(*saved.downcast().ok()?)
    }

    /// The store, for something that matters to scans before `horizon`.
    #[inline]
    pub(super) fn store(&mut self, horizon: usize) -> &mut Store {
        let store = self.0.get_or_insert_default();
        store.horizon = store.horizon.max(horizon);
        store
    }

    pub(super) fn set(&mut self, part: Part, value: Option<Box<dyn Storable>>) {
        if value.is_some() || self.0.is_some() {
            let store = self.store(0);
            store.parts[part as usize] = value;
            store.drop_parts = Some(|store| *store.parts = Default::default());
        }
    }

    #[inline]
    pub(super) fn get<T: Storable>(&self, part: Part) -> Option<&T> {
        (self.0.as_ref()?.parts[part as usize].as_deref()? as &dyn Any).downcast_ref()
    }

    #[inline]
    pub(super) fn get_mut<T: Storable>(&mut self, part: Part) -> Option<&mut T> {
        (self.0.as_mut()?.parts[part as usize].as_deref_mut()? as &mut dyn Any).downcast_mut()
    }

    pub(super) fn get_or_default<T: Storable + Default>(&mut self, part: Part) -> &mut T {
        if self.get::<T>(part).is_none() {
            self.set(part, Some(Box::new(T::default())));
        }
        self.get_mut(part).expect("the part has just been set")
    }
}

/// Small enough to be inlined wherever a lexer is dropped.
impl Drop for Memo {
    #[inline(always)]
    fn drop(&mut self) {
        #[cold]
        #[inline(never)]
        fn free(mut store: Box<Store>) {
            if let Some(drop_parts) = store.drop_parts {
                drop_parts(&mut store);
            }
        }

        if let Some(store) = self.0.take() {
            free(store);
        }
    }
}

impl core::fmt::Debug for Memo {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Memo").finish_non_exhaustive()
    }
}
