//! The position in the input, and the choice among the three ways to find a token.

use core::ops::Range;

use super::careful::Careful;
use super::lane::Window;
use super::memory::Memory;
use super::{BYTE_ORDER_MARK, CAREFUL, END, Machine, SKIP, UNDECIDED, steps};

/// Where a lexer stands. `start` and `end` may be set to any boundaries.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub start: usize,
    pub end: usize,
    /// Whether more input may follow.
    pub is_partial: bool,
    window: Window,
    memory: Memory,
}

impl Cursor {
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// A cursor at the same place, without what it has learnt under these rules.
    #[inline]
    pub fn for_other_rules(&self) -> Cursor {
        Cursor {
            start: self.start,
            end: self.end,
            is_partial: self.is_partial,
            ..Cursor::default()
        }
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, count: usize) {
        self.start -= count;
        self.end -= count;
        self.window = Window::default();
        self.memory.drop_front(count);
    }

    /// Moves to the next match that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if mode == 0
            && let Some(action) = self.take_guess::<M>(input)
        {
            return action;
        }
        if M::IS_SMALL {
            self.scan::<M>(input, mode)
        } else {
            self.scan_out_of_line::<M>(input, mode)
        }
    }

    #[inline(never)]
    fn scan_out_of_line<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        self.scan::<M>(input, if M::TABLES.has_modes() { mode } else { 0 })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_guess<M: Machine>(&mut self, input: &[u8]) -> Option<u32> {
        let (lane, at) = (M::LANE?, self.end);
        let (start, end) = self.window.guess(at)?;
        let action = lane.confirm::<M>(input, at, (start, end))?;
        steps::count(end);
        (self.start, self.end) = (at + start, at + end);
        Some(action)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        let mut at = self.end;
        if self.memory.reaches(at) || M::TABLES.skips_bom && at == 0 {
            return self.scan_carefully::<M>(input, mode);
        }
        if let (Some(lane), 0) = (M::LANE, mode) {
            if self.window.guess(at).is_none()
                && let Some(window) = Window::load::<M>(lane, input, at)
            {
                self.window = window;
                if let Some(action) = self.take_guess::<M>(input) {
                    return action;
                }
            }
            if let Some((blanks, _)) = self.window.guess(at)
                && input.get(at + blanks).is_some_and(|&byte| !lane.continues_blank(byte))
            {
                at += blanks;
            }
        }
        let (action, start, end) = M::scan(input, at, mode);
        steps::count(end - self.end);
        if action == CAREFUL || end + usize::from(self.is_partial) > input.len() {
            // At the end, it is the last of the skips that more input could change.
            if action != END {
                self.end = start;
            }
            return self.scan_carefully::<M>(input, mode);
        }
        (self.start, self.end) = (start, end);
        action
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
