//! The stack of modes, each as its index.

#[cfg(feature = "alloc")]
mod spill;

use core::fmt;
use core::hash::{Hash, Hasher};
use core::panic::{RefUnwindSafe, UnwindSafe};

/// The most modes that can be pushed and not yet popped: 65,536, or 64 without `alloc`.
pub const MAX_MODE_DEPTH: usize = BLOCK * MAX_BLOCKS;

/// With 16 bits, the depth has to fit a `usize`.
const MAX_BLOCKS: usize = match usize::BITS {
    _ if cfg!(not(feature = "alloc")) => 1,
    16 => 256,
    _ => 1024,
};

/// How many modes a stack remembers with no allocation.
const BLOCK: usize = 64;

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

    /// The remembered modes, from the innermost one out.
    fn outward(&self) -> impl Iterator<Item = u8>;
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
    fn outward(&self) -> impl Iterator<Item = u8> {
        core::iter::empty()
    }
}

/// The current mode, and those to return to. A clone takes constant time.
#[derive(Clone)]
pub struct Stack {
    current: u8,
    /// How much of `top` is in use.
    filled: u8,
    /// The innermost of the remembered modes, from the outside in.
    top: [u8; BLOCK],
    /// The rest of them.
    #[cfg(feature = "alloc")]
    spilled: spill::Blocks,
}

impl Current for Stack {
    const HAS_MODES: bool = true;

    #[inline(always)]
    fn initial() -> Stack {
        Stack {
            current: 0,
            filled: 0,
            top: [0; BLOCK],
            #[cfg(feature = "alloc")]
            spilled: spill::Blocks::default(),
        }
    }

    #[inline(always)]
    fn current(&self) -> usize {
        self.current as usize
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        #[cfg(feature = "alloc")]
        return self.spilled.len() * BLOCK + usize::from(self.filled);
        #[cfg(not(feature = "alloc"))]
        usize::from(self.filled)
    }

    #[inline]
    fn outward(&self) -> impl Iterator<Item = u8> {
        let top = self.top[..usize::from(self.filled)].iter().rev();
        #[cfg(feature = "alloc")]
        let top = top.chain(self.spilled.last_to_first().flat_map(|block| block.iter().rev()));
        top.copied()
    }
}

impl PartialEq for Stack {
    #[inline]
    fn eq(&self, other: &Stack) -> bool {
        (self.current, self.depth()) == (other.current, other.depth())
            && self.outward().eq(other.outward())
    }
}

impl Eq for Stack {}

impl Hash for Stack {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.current, self.depth()).hash(hasher);
        self.outward().for_each(|mode| mode.hash(hasher));
    }
}

impl fmt::Debug for Stack {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entry(&self.current).entries(self.outward()).finish()
    }
}

impl Stack {
    /// Returns whether there was room. If not, nothing is changed.
    #[inline(always)]
    pub fn change<M>(&mut self, change: Change<M>, index: impl Fn(M) -> u8) -> bool {
        match change {
            Change::Push(mode) => return self.push(index(mode)),
            Change::Pop => _ = self.pop(),
            Change::Switch(mode) => self.switch(index(mode)),
            Change::SwitchAndPush(..) if self.depth() == MAX_MODE_DEPTH => return false,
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
        if usize::from(self.filled) >= BLOCK {
            if self.depth() == MAX_MODE_DEPTH {
                return false;
            }
            #[cfg(feature = "alloc")]
            self.spilled.push(self.top);
            self.filled = 0;
        }
        self.top[usize::from(self.filled)] = self.current;
        self.filled += 1;
        self.current = mode;
        true
    }

    /// Returns the mode that was left.
    #[inline]
    pub fn pop(&mut self) -> Option<u8> {
        #[cfg(feature = "alloc")]
        if self.filled == 0 {
            (self.top, self.filled) = (self.spilled.pop()?, BLOCK as u8);
        }
        self.filled = self.filled.checked_sub(1)?;
        Some(core::mem::replace(&mut self.current, self.top[usize::from(self.filled) % BLOCK]))
    }

    #[inline]
    pub fn switch(&mut self, mode: u8) {
        self.current = mode;
    }
}
