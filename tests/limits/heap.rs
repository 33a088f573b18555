//! An allocator that counts what each thread takes.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    /// The bytes in use, and the most that have been.
    static IN_USE: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: each call is passed on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        let (now, peak) = IN_USE.get();
        IN_USE.set((now + layout.size() as isize, peak.max(now + layout.size() as isize)));
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        let (now, peak) = IN_USE.get();
        IN_USE.set((now - layout.size() as isize, peak));
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// The result of `work`, and the sum of the bytes that it allocates.
pub fn measured<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATED.get();
    (work(), ALLOCATED.get() - before)
}

/// The result of `work`, and the most bytes that it has in use at once.
pub fn peak<T>(work: impl FnOnce() -> T) -> (T, usize) {
    IN_USE.set((0, 0));
    (work(), IN_USE.get().1 as usize)
}
