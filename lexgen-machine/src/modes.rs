//! The stack of modes, each as its index.

use core::hash::{Hash, Hasher};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The most modes that can be pushed and not yet popped: 65,536, or 64 without `alloc`.
pub const MAX_MODE_DEPTH: usize = if cfg!(feature = "alloc") { 65_536 } else { INLINE_DEPTH };

/// The depth up to which the stack needs no allocation.
const INLINE_DEPTH: usize = 64;

/// The option `push`, `pop` or `switch` of a rule.
#[derive(Clone, Copy, Debug)]
pub enum Change<M> {
    /// `push = M`.
    Push(M),
    /// `pop`.
    Pop,
    /// `switch = M`.
    Switch(M),
    /// `switch` to the first, and `push` of the second.
    SwitchAndPush(M, M),
    /// `pop, switch = M`.
    PopAndSwitch(M),
}

/// What a lexer keeps of its modes: a [`Stack`], or `()` if it has only one.
///
/// The auto traits are stated, so that a lexer has them in generic code too.
pub trait Current:
    Clone + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
    /// Whether there are several modes.
    const HAS_MODES: bool;

    /// The mode `Initial`, with nothing pushed.
    fn initial() -> Self;

    /// The mode that the next token is read in.
    fn current(&self) -> usize;

    /// How many modes are remembered.
    fn depth(&self) -> usize;

    /// The mode that is remembered below `depth`, which is not 0.
    fn remembered(&self, depth: usize) -> u8;

    /// Takes back the pushes and switches since the stack had this depth and this mode.
    fn unwind(&mut self, depth: usize, mode: usize);
}

impl Current for () {
    const HAS_MODES: bool = false;

    #[inline(always)]
    fn initial() {}

    #[inline(always)]
    fn current(&self) -> usize {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    #[inline(always)]
    fn remembered(&self, _: usize) -> u8 {
        0
    }

    #[inline(always)]
    fn unwind(&mut self, _: usize, _: usize) {}
}

/// The current mode, and those to return to.
#[derive(Clone, Debug)]
pub struct Stack {
    current: u8,
    depth: usize,
    shallow: [u8; INLINE_DEPTH],
    #[cfg(feature = "alloc")]
    deep: alloc::vec::Vec<u8>,
}

impl Current for Stack {
    const HAS_MODES: bool = true;

    #[inline(always)]
    fn initial() -> Stack {
        Stack {
            current: 0,
            depth: 0,
            shallow: [0; INLINE_DEPTH],
            #[cfg(feature = "alloc")]
            deep: alloc::vec::Vec::new(),
        }
    }

    #[inline(always)]
    fn current(&self) -> usize {
        self.current as usize
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth
    }

    #[inline]
    fn remembered(&self, depth: usize) -> u8 {
        #[cfg(feature = "alloc")]
        if depth > INLINE_DEPTH {
            return self.deep[depth - 1 - INLINE_DEPTH];
        }
        self.shallow[depth - 1]
    }

    fn unwind(&mut self, depth: usize, mode: usize) {
        while self.depth > depth {
            self.pop();
        }
        self.current = mode as u8;
    }
}

impl PartialEq for Stack {
    fn eq(&self, other: &Stack) -> bool {
        self.parts() == other.parts()
    }
}

impl Eq for Stack {}

impl Hash for Stack {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.parts().hash(hasher);
    }
}

impl Stack {
    /// The current mode, and those that are remembered, without what has been popped.
    fn parts(&self) -> (u8, &[u8], &[u8]) {
        #[cfg(feature = "alloc")]
        let deep = &self.deep[..];
        #[cfg(not(feature = "alloc"))]
        let deep = &[][..];
        (self.current, &self.shallow[..self.depth.min(INLINE_DEPTH)], deep)
    }

    /// Returns whether there was room. If not, nothing is changed.
    #[inline(always)]
    pub fn change<M>(&mut self, change: Change<M>, index: impl Fn(M) -> u8) -> bool {
        match change {
            Change::Push(mode) => return self.push(index(mode)),
            Change::Pop => _ = self.pop(),
            Change::Switch(mode) => self.switch(index(mode)),
            Change::SwitchAndPush(..) if self.depth == MAX_MODE_DEPTH => return false,
            Change::SwitchAndPush(back, mode) => {
                self.switch(index(back));
                return self.push(index(mode));
            }
            Change::PopAndSwitch(mode) => {
                self.pop();
                self.switch(index(mode));
            }
        }
        true
    }

    /// Returns whether there was room.
    #[inline]
    pub fn push(&mut self, mode: u8) -> bool {
        match self.shallow.get_mut(self.depth) {
            Some(slot) => *slot = self.current,
            #[cfg(feature = "alloc")]
            None if self.depth < MAX_MODE_DEPTH => self.deep.push(self.current),
            None => return false,
        }
        self.depth += 1;
        self.current = mode;
        true
    }

    /// Returns the mode that was left.
    #[inline]
    pub fn pop(&mut self) -> Option<u8> {
        self.depth = self.depth.checked_sub(1)?;
        let outer = self.shallow.get(self.depth).copied();
        #[cfg(feature = "alloc")]
        let outer = outer.or_else(|| self.deep.pop());
        Some(core::mem::replace(&mut self.current, outer?))
    }

    #[inline]
    pub fn switch(&mut self, mode: u8) {
        self.current = mode;
    }
}
