//! The position in the input, and the choice among the three ways to find a token.

use core::mem;
use core::ops::Range;

use super::careful::Careful;
use super::lane::Window;
use super::memory::Memory;
use super::{BYTE_ORDER_MARK, CAREFUL, END, Machine, SKIP, Scan, UNDECIDED, rarely, steps};

/// Where a lexer stands. `start` and `end` may be set to any boundaries.
///
/// They lie apart, or the compiler would read both with one load, which stalls after two stores.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Cursor {
    pub start: usize,
    window: Window,
    pub memory: Memory,
    pub end: usize,
    /// Whether more input may follow.
    pub is_partial: bool,
}

impl Cursor {
    pub const START: Cursor =
        Cursor { start: 0, end: 0, is_partial: false, window: Window::NONE, memory: Memory::EMPTY };

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// A cursor at the same place, without what it has learnt under these rules.
    #[inline]
    pub fn for_other_rules(&self) -> Cursor {
        Cursor { start: self.start, end: self.end, is_partial: self.is_partial, ..Cursor::START }
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, count: usize) {
        self.start -= count;
        self.end -= count;
        self.window = Window::NONE;
        self.memory.drop_front(count);
    }

    /// Moves to the next match that is not plainly skipped, and returns its action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if let Some((action, start, end)) = self.scan_quickly::<M>(input, mode) {
            (self.start, self.end) = (start, end);
            return action;
        }
        rarely();
        // The call gets a copy. With no pointer to it, a lexer in a loop can stay in registers.
        let memory = mem::replace(&mut self.memory, Memory::EMPTY);
        let mut copy = Cursor { start: 0, memory, window: Window::NONE, ..*self };
        let action = copy.scan_carefully::<M>(input, mode);
        (self.start, self.end, self.memory) = (copy.start, copy.end, copy.memory);
        action
    }

    /// The next match, unless it is left to the tables. They go on from `self.end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_quickly<M: Machine>(&mut self, input: &[u8], mode: usize) -> Option<Scan> {
        let from = self.end;
        if M::TABLES.skips_bom && from == 0 {
            return None;
        }
        let at = match if mode == 0 { self.window.token::<M>(input, from) } else { Err(from) } {
            Ok(scan) => {
                steps::count(scan.2 - from);
                return Some(scan);
            }
            Err(at) => at,
        };
        if (M::TABLES.may_rescan || self.is_partial) && self.memory.reaches(at) {
            return None;
        }
        let (action, start, end) = if M::IS_SMALL {
            M::scan(input, at, mode)
        } else if at == input.len() {
            (END, at, at)
        } else {
            let (end, packed) = scan_out_of_line::<M>(input, at, mode);
            (u32::from(packed as u16), end - (packed >> 16) as usize, end)
        };
        steps::count(end - from);
        if action == CAREFUL || self.is_partial && end == input.len() {
            // At the end, it is the last of the skips that more input could change.
            if action != END {
                self.end = start;
            }
            return None;
        }
        Some((action, start, end))
    }

    #[cold]
    #[inline(never)]
    fn scan_carefully<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if M::TABLES.skips_bom && self.end == 0 {
            if self.is_partial
                && input.len() < BYTE_ORDER_MARK.len()
                && BYTE_ORDER_MARK.starts_with(input)
            {
                return UNDECIDED;
            }
            self.end = M::TABLES.text_start(input, 0);
        }
        let mut careful = Careful {
            tables: M::TABLES,
            input,
            is_partial: self.is_partial,
            memory: &mut self.memory,
        };
        loop {
            self.start = self.end;
            let action;
            (action, self.end) = careful.token(self.start, mode);
            if action != SKIP {
                return if action < super::NO_MATCH {
                    M::keyword(input, self.start, self.end, mode, action)
                } else {
                    action
                };
            }
        }
    }
}

/// The end of a match, and its length above its action. Two words are returned in registers.
#[inline(never)]
fn scan_out_of_line<M: Machine>(input: &[u8], at: usize, mode: usize) -> (usize, u64) {
    let (action, start, end) = M::scan(input, at, if M::TABLES.has_modes() { mode } else { 0 });
    (end, ((end - start) as u64) << 16 | u64::from(action))
}
