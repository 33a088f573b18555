//! Small operations for which the compiler, left alone, makes slower code.

use core::mem::ManuallyDrop;
use core::ops::Range;

/// The byte at `at`. Unlike `get`, this tells the compiler that the end is rare, and is quick in a
/// debug build.
#[inline(always)]
pub fn byte(input: &[u8], at: usize) -> Option<u8> {
    if at < input.len() {
        Some(input[at])
    } else {
        rarely();
        None
    }
}

/// The same for the `N` bytes from `at` on.
#[inline(always)]
pub fn chunk<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    if at <= input.len() && input.len() - at >= N {
        // SAFETY: `at + N <= input.len()`, and an array of bytes needs no alignment.
        Some(unsafe { &*input.as_ptr().add(at).cast() })
    } else {
        rarely();
        None
    }
}

/// Moves one item out of `items`, and forgets the others.
///
/// Given a constant, this compiles to one load. A `match` may become a jump, which is often mispredicted.
#[inline(always)]
pub fn pick<T, const N: usize>(items: [Option<T>; N], index: u32) -> Option<T> {
    let items = ManuallyDrop::new(items);
    // SAFETY: the item is owned here, and is neither used again nor dropped.
    unsafe { core::ptr::read(items.get(index as usize)?) }
}

/// `chosen` if `test` is 0, and else `other`, with no branch.
#[inline(always)]
pub fn choose_if_zero(test: u64, chosen: u32, other: u32) -> u32 {
    // In a loop on x86-64, the compiler turns even `select_unpredictable` into a branch.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    {
        let mut result = other;
        // SAFETY: every x86-64 processor has these instructions, and they touch only registers.
        unsafe {
            core::arch::asm!(
                "test {test:r}, {test:r}",
                "cmovz {result:e}, {chosen:e}",
                test = in(reg) test,
                chosen = in(reg) chosen,
                result = inout(reg) result,
                options(pure, nomem, nostack),
            );
        }
        result
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri))))]
    core::hint::select_unpredictable(test == 0, chosen, other)
}

/// Marks a path as rare, so that the others get the registers. What it calls is still built for speed.
#[cold]
#[inline]
pub fn rarely() {}

/// The same number, of which the compiler knows nothing. Given a loop's offset, it would keep
/// several counters that follow from it, and set them all up before a first step that is often the last.
#[inline(always)]
#[allow(unused_mut)]
pub fn opaque(mut number: usize) -> usize {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", inout(reg) number, options(pure, nomem, nostack, preserves_flags));
    }
    number
}

/// `text.is_char_boundary(at)`, with no test for the start, and with the end as the rare case.
#[inline(always)]
pub fn is_boundary(text: &str, at: usize) -> bool {
    match byte(text.as_bytes(), at) {
        Some(byte) => byte.cast_signed() >= -0x40,
        None => at == text.len(),
    }
}

/// `&text[range]`, which takes no branch in the usual case.
#[inline(always)]
pub fn cut(text: &str, range: Range<usize>) -> &str {
    if range.start <= range.end && is_boundary(text, range.end) && is_boundary(text, range.start) {
        // SAFETY: both ends are in order, inside the text and between characters.
        return unsafe { text.get_unchecked(range) };
    }
    panic!("a token is cut inside a character")
}
